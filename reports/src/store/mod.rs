//! The run folder on disk.

mod columns;
mod files;
mod folder;
mod merge;
mod parts;
mod recorder;

pub use folder::RunFolder;
pub use merge::merge;
pub use recorder::Recorder;
