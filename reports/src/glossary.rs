//! The glossary of the manual, for the report and the terminal.

const PAGE: &str = include_str!("glossary.md");

/// One word of ours.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// That of its section.
    pub heading: &'static str,
    pub word: &'static str,
    pub meaning: &'static str,
    pub example: &'static str,
}

/// The sentence that sends a reader there.
pub const POINTER: &str = "`harness glossary` explains the words used here.";

pub fn entries() -> impl Iterator<Item = Entry> {
    PAGE.split("\n## ").skip(1).flat_map(|section| {
        let heading = section.lines().next().unwrap_or_default();
        let rows =
            section.lines().filter_map(|line| line.strip_prefix("| ")?.strip_suffix(" |")).skip(2);
        rows.filter_map(move |row| {
            let [word, meaning, example] = row.split(" | ").collect::<Vec<_>>().try_into().ok()?;
            Some(Entry { heading, word, meaning, example })
        })
    })
}
