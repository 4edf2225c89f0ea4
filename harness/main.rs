//! The `harness` program, with the built-in plugins.

use std::process::ExitCode;

// A case is a few small allocations, on which this allocator is much the faster.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    harness::main(harness::Registry::standard())
}
