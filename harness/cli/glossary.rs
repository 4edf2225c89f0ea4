//! `harness glossary`.

use lct_reports::glossary::{self, Entry};
use lct_reports::layout;

use super::Held;
use crate::system::error::{Error, Result};
use crate::system::output;

/// Explain the words that this program uses, such as window and freedom
#[derive(clap::Args)]
#[command(after_help = "Example:\n  harness glossary window")]
pub(super) struct Glossary {
    /// The word to explain [default: all]
    word: Option<String>,
}

impl Glossary {
    pub(super) fn execute(self) -> Result<Held> {
        let is_wanted = |entry: &Entry| {
            self.word.as_ref().is_none_or(|word| entry.word.contains(word.trim_end_matches('s')))
        };
        let entries: Vec<Entry> = glossary::entries().filter(is_wanted).collect();
        if let (Some(word), []) = (&self.word, &entries[..]) {
            return Err(Error::unknown(
                "word",
                word,
                &glossary::entries().map(|entry| entry.word).collect::<Vec<_>>(),
            ));
        }
        let section = |entries: &[Entry]| {
            let rows: Vec<_> = entries
                .iter()
                .map(|entry| {
                    (
                        entry.word.to_owned(),
                        format!("{}\nExample: {}", entry.meaning, entry.example),
                    )
                })
                .collect();
            format!("{}:\n{}", entries[0].heading, layout::columns(&rows, layout::prose))
        };
        let sections: Vec<String> =
            entries.chunk_by(|a, b| a.heading == b.heading).map(section).collect();
        output::print(format!("R is k[x,y], and m is its ideal (x,y).\n\n{}", sections.join("\n")))
            .map(|()| true)
    }
}
