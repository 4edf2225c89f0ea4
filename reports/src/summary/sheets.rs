//! The summary tables, once, for every format to render.

use lct_algebra::Scope;
use lct_questions::Caveat;

use super::ReportOf;
use super::sheet::Cell::{Count, Empty, Figure};
use super::sheet::{Cell, Own, Sheet, occupied, text};

use crate::statistics::{GeneratorTally, Share, StrategyTally, pairs};
use crate::{Kind, Statistics, Status};

impl<D: Scope> ReportOf<D> {
    pub(super) fn own(&self) -> Own {
        if self.manifest.dimension_of_setting() == 2 {
            self.own_of_two()
        } else {
            self.own_above_two()
        }
    }

    /// The tables that people are shown, beside those of failures and measures.
    pub(super) fn printed_sheets(&self) -> Vec<Sheet> {
        let statements = self.statements().without(&["statement"]);
        match (self.statistics.tested(), self.has_decomposed()) {
            (0, _) => Vec::new(),
            (_, false) => vec![statements],
            (_, true) => [self.generators_shown(), self.agreement_by_generator(), statements]
                .into_iter()
                .chain(self.own().printed)
                .collect(),
        }
    }

    /// Every table that is exported.
    pub(crate) fn sheets(&self) -> Vec<Sheet> {
        if !self.manifest.decomposes() {
            return [self.conjectures(), self.failure_groups()]
                .into_iter()
                .chain(self.measure_counts())
                .collect();
        }
        let Own { generators, exported, .. } = self.own();
        let mut sheets = vec![
            generators,
            self.agreement(),
            self.strategies(),
            self.conjectures(),
            self.failure_groups(),
        ];
        sheets.extend(exported);
        sheets.extend(self.distributions(&self.statistics.strategies));
        sheets.extend([self.notable_cases(), self.compared()]);
        sheets.extend(self.measure_counts());
        sheets
    }

    /// The table of the generators, without what it takes two strategies to say.
    pub(crate) fn generators_shown(&self) -> Sheet {
        let sheet = self.own().generators.without_weak_comparisons();
        sheet.without(if self.compares() {
            &[]
        } else {
            &["differ%", "hidden%", "independent_differ%"]
        })
    }

    /// Each generator, and then all of them if there are several.
    pub(crate) fn tallies(&self) -> Vec<(&str, GeneratorTally)> {
        let each = self
            .manifest
            .generators
            .iter()
            .map(String::as_str)
            .zip(self.statistics.generators.iter().cloned());
        each.chain((self.manifest.generators.len() > 1).then(|| ("all", self.statistics.total())))
            .collect()
    }

    /// For each pair of strategies, the equal answers among those whose agreement is evidence.
    fn independent_agreement(&self, tally: &GeneratorTally) -> Vec<Share> {
        let mut shares = if self.manifest.dimension_of_setting() > 2 {
            &tally.independent
        } else {
            &tally.agreement
        }
        .clone();
        shares.resize(tally.agreement.len(), Share::default());
        shares
    }

    fn agreement(&self) -> Sheet {
        let names = &self.manifest.strategies;
        let mut rows = Vec::new();
        for (generator, tally) in self.tallies() {
            let shares = tally.agreement.iter().zip(self.independent_agreement(&tally));
            rows.extend(pairs(names.len()).zip(shares).map(|((a, b), (&all, independent))| {
                vec![
                    text(generator),
                    text(&names[a]),
                    text(&names[b]),
                    Cell::Share(all),
                    Cell::Share(independent),
                ]
            }));
        }
        Sheet::new(
            "agreement",
            &["generator", "first", "second", "agree%", "independent_agree%"].map(|key| (key, "")),
            rows,
        )
    }

    /// [`Self::agreement`] with a column for each pair of strategies, for reading.
    pub(crate) fn agreement_by_generator(&self) -> Sheet {
        let names = &self.manifest.strategies;
        let mut headings = vec!["agreement".to_owned()];
        let is_compared =
            |(a, b)| self.manifest.has_usual_rays(a) && self.manifest.has_usual_rays(b);
        let compared = pairs(names.len()).filter(|&pair| is_compared(pair));
        headings.extend(compared.map(|(a, b)| format!("{} = {}", names[a], names[b])));
        let rows =
            self.tallies().into_iter().filter(|_| self.compares()).map(|(generator, tally)| {
                let shares = pairs(names.len()).zip(self.independent_agreement(&tally));
                let shares = shares.filter(|&(pair, _)| is_compared(pair));
                [text(generator)]
                    .into_iter()
                    .chain(shares.map(|(_, share)| Cell::Share(share)))
                    .collect()
            });
        Sheet::new(
            "agreement",
            &headings.iter().map(|heading| ("", heading.as_str())).collect::<Vec<_>>(),
            rows,
        )
    }

    /// The answers, on the cases where every strategy gave a valid one.
    pub(crate) fn compared(&self) -> Sheet {
        let tallies = self.statistics.compared.as_deref().unwrap_or_default();
        Sheet { name: "compared", ..self.strategies_of(tallies).without(&Status::NAMES[1..]) }
    }

    pub(crate) fn strategies(&self) -> Sheet {
        self.strategies_of(&self.statistics.strategies)
    }

    fn strategies_of(&self, tallies: &[StrategyTally]) -> Sheet {
        let mut columns = vec![("strategy", "strategy")];
        columns.extend(Status::NAMES.map(|name| (name, name)));
        columns.extend([
            ("mean_terms", "mean terms"),
            ("most_terms", "most terms"),
            ("integral%", "integral"),
        ]);
        columns.push(("largest_denominator", "largest denominator"));
        let rows = self.manifest.strategies.iter().zip(tallies).map(|(name, tally)| {
            let count = |list: &[u64], place: usize| list.get(place).copied().unwrap_or(0);
            let valid = count(&tally.statuses, 0);
            let terms: f64 =
                occupied(&tally.terms).map(|(terms, cases)| terms as f64 * cases as f64).sum();
            let mut row = vec![text(name)];
            row.extend((0..Status::NAMES.len()).map(|place| Count(count(&tally.statuses, place))));
            row.push(if valid == 0 {
                Empty
            } else {
                Figure(format!("{:.2}", terms / valid as f64))
            });
            row.push(occupied(&tally.terms).last().map_or(Empty, |(terms, _)| Count(terms)));
            row.push(Cell::Share(Share(count(&tally.denominators, 0), valid)));
            row.push(match tally.denominators.len() {
                0 => Empty,
                64.. => Figure("2^63 or more".to_owned()),
                _ => Figure(tally.largest.to_string()),
            });
            row
        });
        Sheet::new("strategies", &columns, rows)
    }

    pub(crate) fn conjectures(&self) -> Sheet {
        let keys = [
            "conjecture",
            "tested",
            "held",
            "refuted",
            "statement",
            "status",
            "restriction",
            "empty",
            "no_sum_found",
            "verdict",
        ];
        let tallies =
            self.manifest.conjectures.iter().zip(&self.statistics.conjectures).enumerate();
        let rows = tallies.map(|(c, ((name, statement), &Share(refuted, tested)))| {
            let [empty, unfound] = [Caveat::Empty, Caveat::NoSumFound]
                .map(|caveat| self.statistics.with_caveat(c, caveat));
            let status = match (self.manifest.is_proved(name), refuted) {
                (true, _) => "proved",
                (false, 0) if tested == empty => "never tested",
                (false, 0) => "open",
                (false, _) => "refuted",
            };
            let verdict = match status {
                "proved" => "proved by us, unrefereed",
                "refuted" if refuted == unfound => "no finite sum was found",
                status => status,
            };
            vec![
                text(name),
                Count(tested),
                Count(tested - refuted),
                Count(refuted),
                text(statement),
                text(status),
                self.manifest
                    .restriction()
                    .map_or(Empty, |candidates| text(&candidates.to_string())),
                Count(empty),
                Count(unfound),
                text(verdict),
            ]
        });
        Sheet::new("conjectures", &keys.map(|key| (key, key)), rows)
    }

    /// [`Self::conjectures`] for reading, where it holds theorems too. What no case tested is left out
    /// if it is proved.
    pub(crate) fn statements(&self) -> Sheet {
        let mut sheet = self.conjectures();
        "check".clone_into(&mut sheet.columns[0].1);
        "false".clone_into(&mut sheet.columns[3].1);
        sheet.rows.retain(|row| {
            !(matches!(row[1], Count(0)) && self.manifest.is_proved(&row[0].shown()))
        });
        // Whether it is open in the literature is not ours to say.
        for row in sheet.rows.iter_mut().filter(|row| row[9].shown() == "open") {
            row[9] = text("not refuted here");
        }
        let has_empty = sheet.rows.iter().any(|row| !matches!(row[7], Count(0)));
        let sheet = sheet.without(&["status", "no_sum_found"]).without(if has_empty {
            &[]
        } else {
            &["empty"]
        });
        sheet.without(if self.manifest.restriction().is_some() { &[] } else { &["restriction"] })
    }

    pub(crate) fn failure_groups(&self) -> Sheet {
        let columns = [
            ("strategy", "strategy"),
            ("check", "check"),
            ("cases", "failures"),
            ("first_index", "first case"),
        ];
        let rows = self.statistics.groups().iter().filter(|group| group.kind == Kind::Theorem).map(
            |group| {
                let first = group
                    .first()
                    .first()
                    .map_or(Empty, |example| Figure(example.index.to_string()));
                vec![
                    group.strategy.as_deref().map_or(Empty, text),
                    text(&group.check),
                    Count(group.count),
                    first,
                ]
            },
        );
        Sheet::new("failures", &columns, rows)
    }

    pub(crate) fn distributions(&self, tallies: &[StrategyTally]) -> [Sheet; 2] {
        let strategies = self.manifest.strategies.iter().zip(tallies);
        let terms = strategies.clone().flat_map(|(name, tally)| {
            occupied(&tally.terms)
                .map(|(terms, cases)| vec![text(name), Count(terms), Count(cases)])
        });
        let denominators = strategies.flat_map(|(name, tally)| {
            let power = |k: u64| if k < 64 { Figure((1_u64 << k).to_string()) } else { Empty };
            occupied(&tally.denominators)
                .map(move |(k, cases)| vec![text(name), power(k), power(k + 1), Count(cases)])
        });
        let bounds = [
            ("strategy", "strategy"),
            ("from", "largest denominator from"),
            ("below", "below"),
            ("cases", "cases"),
        ];
        [
            Sheet::new("terms", &["strategy", "terms", "cases"].map(|key| (key, key)), terms),
            Sheet::new("denominators", &bounds, denominators),
        ]
    }

    fn notable_cases(&self) -> Sheet {
        let columns = ["list", "index", "generator", "window", "rank", "freedom", "disagreement"]
            .map(|key| (key, key));
        let lists = Statistics::lists(&self.manifest).into_iter().zip(&self.statistics.notable);
        let rows = lists.flat_map(|((list, _), examples)| {
            examples.0.iter().map(move |example| {
                vec![
                    text(list),
                    Count(example.index),
                    text(&self.manifest.generators[self.manifest.generator_of(example.index)]),
                    Count(example.window.into()),
                    text(&example.rank),
                    example.freedom.map_or(Empty, |freedom| Count(freedom.into())),
                    Count(example.disagreement.into()),
                ]
            })
        });
        Sheet::new("notable", &columns, rows)
    }
}
