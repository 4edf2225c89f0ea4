//! What a summary says of the measures.

use lct_algebra::Scope;
use lct_algebra::text::excerpt;
use lct_questions::{Caveat, Type, Value};
use serde_json::{Map, json};

use super::ReportOf;
use super::sheet::{Cell, Sheet, grouped, text};
use crate::betti::BettiTable;
use crate::layout::{self, counted};
use crate::statistics::{MOST_VALUES, MeasureTally, Occurrences, Share};

/// One measure of a run.
pub(crate) struct Measured<'a> {
    pub(crate) name: &'a str,
    pub(crate) expression: &'a str,
    pub(crate) tally: &'a MeasureTally,
    pub(crate) kind: Type,
    cases: u64,
}

impl<'a> Measured<'a> {
    /// Its expression, unless it was given a name.
    pub(crate) fn title(&self) -> &'a str {
        if layout::is_numbered("measure", self.name) { self.expression } else { self.name }
    }

    fn subject(&self) -> String {
        format!("The {}", layout::typed("measure", self.name, self.expression))
    }

    /// Each value with its cases, unless there are too many.
    pub(crate) fn counts(
        &self,
    ) -> impl Iterator<Item = (&'a Value, &'a Occurrences)> + Clone + use<'a> {
        let is_whole = !self.tally.is_past_limit;
        self.tally.values.iter().filter(move |_| is_whole)
    }

    pub(crate) fn sheet(&self) -> Sheet {
        let rows = self.counts().map(|(value, Occurrences { cases, first })| {
            let name = first
                .name
                .as_deref()
                .map_or(Cell::Empty, |name| text(&crate::layout::short_name(name)));
            let share = Cell::Figure(Share(*cases, self.cases).percent());
            vec![
                text(&value.to_string()),
                Cell::Count(*cases),
                share,
                Cell::Figure(first.index.to_string()),
                name,
            ]
        });
        let columns = [
            ("value", self.title()),
            ("cases", "cases"),
            ("share", "share"),
            ("first", "first case"),
            ("name", "its name"),
        ];
        let has_names = self.counts().any(|(_, occurrences)| occurrences.first.name.is_some());
        Sheet::new("measure", &columns, rows).without(if has_names { &[] } else { &["name"] })
    }

    /// In place of the [sheet](Self::sheet), if its values are Betti tables: each under a heading with its cases.
    pub(crate) fn betti_tables(&self) -> Option<Vec<(String, Option<BettiTable>)>> {
        let headed = |(value, Occurrences { cases, first }): (&Value, &Occurrences)| {
            let table = BettiTable::of_json(&value.json());
            let heading = format!(
                "{}{} on {} ({}), first on {}{}",
                self.title(),
                if table.is_some() { "" } else { " is null" },
                counted(*cases, "case"),
                Share(*cases, self.cases).percent(),
                first.label(),
                if table.is_some() { ":" } else { "." }
            );
            (heading, table)
        };
        (self.kind == Type::Betti).then(|| self.counts().map(headed).collect())
    }

    /// Those for a terminal.
    pub(super) fn betti_text(&self) -> Option<String> {
        let block = |(heading, table): (String, Option<BettiTable>)| {
            let table = table.map(|table| layout::indented(&table.text())).unwrap_or_default();
            format!("{}\n{table}", layout::prose(&heading, layout::WIDTH))
        };
        Some(self.betti_tables()?.into_iter().map(block).collect::<Vec<_>>().join("\n"))
    }

    /// What stands in place of a table with more than `most` rows.
    pub(crate) fn range(&self, most: usize) -> Option<String> {
        let [least, greatest] = self.tally.range()?.map(|(value, own)| {
            format!("{} on {}", excerpt(&value.to_string()), own.first.label())
        });
        let subject = self.subject();
        let count = self.tally.values.len();
        if self.tally.is_past_limit {
            return Some(format!(
                "{subject} has more than {} different values, so only their range is given: from {least} to {greatest}.",
                grouped(MOST_VALUES as u64)
            ));
        }
        (count > most).then(|| format!("{subject} has {count} different values, and more than {most} are not listed here. They range from {least} to {greatest}; report.html and --format json count each."))
    }

    /// On how many cases its value is missing, or says less than it seems to.
    pub(super) fn caveats(&self) -> impl Iterator<Item = String> {
        self.tally.caveats.iter().map(|(&caveat, &cases)| {
            let what = match caveat {
                Caveat::Empty => "is true",
                Caveat::NoSumFound => "is false",
                Caveat::PastLimit if self.kind == Type::List => {
                    "was not computed, and so counts as null or has `?` for an entry,"
                }
                _ if caveat.is_not_computed() => "was not computed, and so counts as null,",
                _ => "is null",
            };
            format!(
                "{} {what} on {} of {}, where {}.{}",
                self.subject(),
                grouped(cases),
                counted(self.cases, "case"),
                caveat.reason(),
                if caveat == Caveat::Undefined { " `harness replay` shows the error." } else { "" }
            )
        })
    }
}

impl<D: Scope> ReportOf<D> {
    pub(crate) fn measures(&self) -> impl Iterator<Item = Measured<'_>> {
        let cases = self.statistics.tested();
        let measures = self.manifest.measures.iter().zip(&self.statistics.measures);
        measures.map(move |((name, measure), tally)| Measured {
            name,
            expression: &measure.expression,
            tally,
            kind: measure.kind,
            cases,
        })
    }

    /// All the counts in one table, for programs.
    pub(super) fn measure_counts(&self) -> Option<Sheet> {
        let rows = self.measures().flat_map(|measure| {
            measure.counts().map(move |(value, Occurrences { cases, first })| {
                vec![
                    text(measure.name),
                    text(&value.to_string()),
                    Cell::Count(*cases),
                    Cell::Count(first.index),
                    first.name.as_deref().map_or(Cell::Empty, text),
                ]
            })
        });
        let columns = ["measure", "value", "cases", "first", "name"].map(|key| (key, key));
        (!self.manifest.measures.is_empty()).then(|| Sheet::new("measures", &columns, rows))
    }

    /// The fields `measures` and `measure_ranges`. A measure with too many values has a range, and no list.
    pub(super) fn measures_in_json(&self) -> [Map<String, serde_json::Value>; 2] {
        let entry = |(value, own): (&Value, &Occurrences)| json!({"value": value.json(), "cases": own.cases, "first": own.first.index});
        let lists = self
            .measures()
            .map(|measure| (measure.name.to_owned(), measure.counts().map(entry).collect()));
        let ranges =
            self.measures().filter(|measure| measure.tally.is_past_limit).filter_map(|measure| {
                let [least, greatest] = measure.tally.range()?.map(entry);
                Some((measure.name.to_owned(), json!({"least": least, "greatest": greatest})))
            });
        [lists.collect(), ranges.collect()]
    }
}
