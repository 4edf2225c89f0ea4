//! `harness list`.

use super::Held;
use crate::system::output;

use lct_questions::Word;
use lct_reports::layout;

use crate::checking::setting::Setting;
use crate::plugins::registry::Plugins;
use crate::system::error::Result;
use crate::{Kind, Registry};

/// Describe the words of questions, and the generators, spaces, strategies and checks
#[derive(clap::Args)]
#[command(after_help = "Example:\n  harness list")]
pub(super) struct List {}

impl List {
    pub(super) fn execute(self, registry: &Registry) -> Result<Held> {
        let three = sections(&registry.three).replace(":\n", ", with --dim 3:\n");
        let any = sections(&registry.any).replace(":\n", ", with --dim 4 or more:\n");
        output::print([sections(&registry.two), three, any, words()].join("\n")).map(|()| true)
    }
}

fn words() -> String {
    let group = |(heading, words): &(&str, &[Word])| {
        let rows: Vec<_> =
            words.iter().map(|word| (word.usage.to_owned(), word.help.to_owned())).collect();
        format!("{heading}:\n{}", layout::columns(&rows, layout::prose))
    };
    let groups: Vec<String> = lct_questions::GROUPS.iter().map(group).collect();
    format!("The words of --conjecture, --measure and find\n\n{}", groups.join("\n"))
}

fn sections<D: Setting>(registry: &Plugins<D>) -> String {
    let row = |name: &str, starred: bool, text: &str| {
        (format!("{name}{}", if starred { " *" } else { "" }), text.to_owned())
    };
    let samplers = registry
        .samplers()
        .map(|plugin| row(plugin.name(), plugin.by_default(), plugin.description()));
    let built_in = registry.spaces.iter().map(|space| {
        row(space.name, false, &format!("{} (--{})", space.description, space.bounds.join(", --")))
    });
    let own = registry.enumerators().map(|plugin| row(plugin.name(), false, plugin.description()));
    let strategies = registry
        .strategies
        .iter()
        .map(|plugin| row(plugin.name(), plugin.in_all(), plugin.description()));
    let checks = |kind: Kind| {
        let checks = registry.checks.iter().filter(|check| check.kind() == kind);
        let proof = |check: &dyn crate::Check<D>| {
            check.proof().map(|proof| format!(" ({proof})")).unwrap_or_default()
        };
        checks
            .map(|check| {
                row(check.name(), false, &format!("{}{}", check.statement(), proof(&**check)))
            })
            .collect()
    };
    let sections: [(&str, Vec<_>); 5] = [
        ("Generators, for `run --generator` (* in the default mix)", samplers.collect()),
        ("Spaces, for `enumerate`", built_in.chain(own).collect()),
        ("Strategies, for `--strategy` (* in `all`)", strategies.collect()),
        ("Theorems, which every case must pass", checks(Kind::Theorem)),
        ("Conjectures, which fail a run only under --strict", checks(Kind::Conjecture)),
    ];
    let filled = sections.iter().filter(|(_, rows)| !rows.is_empty());
    filled
        .map(|(title, rows)| format!("{title}:\n{}", layout::columns(rows, layout::prose)))
        .collect::<Vec<_>>()
        .join("\n")
}
