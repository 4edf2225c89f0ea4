//! Whether a run passed, and what may be said of it.

use lct_algebra::Scope;
use lct_questions::Caveat;

use super::ReportOf;
use crate::Outcome;
use crate::layout::{conjecture, counted, grouped};
use crate::setting::{CANDIDATES, Setting};
use crate::statistics::Share;

impl<D: Scope> ReportOf<D> {
    /// Whether nothing failed, and all of a list was read. A strict run must also have tested each conjecture and refuted none,
    /// have used its `--characteristic` throughout, and no signal may have stopped it.
    pub fn passed(&self) -> bool {
        let was_stopped =
            matches!(self.progress.outcome, Outcome::Interrupted | Outcome::Unfinished);
        self.statistics.failed() == 0
            && self.statistics.refused() == 0
            && self.progress.outcome != Outcome::BrokenList
            && self.progress.corpus_failed == 0
            && !self.has_searched_in_vain()
            && !(self.progress.strict && (self.is_in_doubt() || was_stopped))
    }

    /// Each statement that is not proved, with the cases that refute it of those that test it.
    pub(super) fn open_statements(&self) -> impl Iterator<Item = (&String, Share)> {
        let shares =
            self.manifest.conjectures.keys().zip(self.statistics.conjectures.iter().copied());
        shares.filter(|(name, _)| !self.manifest.is_proved(name))
    }

    /// A run of a corpus alone is not meant to test anything anew.
    fn untested(&self) -> impl Iterator<Item = &String> {
        let is_corpus_alone = self.statistics.cases() == 0 && self.progress.corpus_cases > 0;
        self.open_statements()
            .filter(move |(name, share)| {
                share.1 == self.with_caveat(name, Caveat::Empty) && !is_corpus_alone
            })
            .map(|(name, _)| name)
    }

    fn with_caveat(&self, conjecture: &str, caveat: Caveat) -> u64 {
        let position = self.manifest.conjectures.get_index_of(conjecture);
        position.map_or(0, |position| self.statistics.with_caveat(position, caveat))
    }

    fn caveats(&self, conjecture: &str) -> impl Iterator<Item = (Caveat, u64)> {
        self.manifest
            .conjectures
            .get_index_of(conjecture)
            .into_iter()
            .flat_map(|position| self.statistics.caveats(position))
    }

    /// What the cases that tested an open statement say of it.
    fn findings_on(&self, name: &str, Share(false_on, tested): Share) -> Vec<String> {
        let subject = self.subject(name);
        let of_all = counted(tested, "case");
        let [empty, unfound] =
            [Caveat::Empty, Caveat::NoSumFound].map(|caveat| self.with_caveat(name, caveat));
        let mut sentences = Vec::new();
        if false_on > unfound {
            sentences.push(format!(
                "{subject} is refuted by {} of {of_all}.",
                grouped(false_on - unfound)
            ));
        }
        if unfound > 0 {
            sentences.push(format!(
                "{subject} is not confirmed on {} of {of_all}: no finite sum was found there, though there may be one.",
                grouped(unfound)
            ));
        }
        if 0 < empty && empty < tested {
            sentences.push(format!(
                "{subject} was empty on {} of {of_all}: it is true there only as nothing in its range applied.",
                grouped(empty)
            ));
        }
        for (caveat, cases) in self
            .caveats(name)
            .filter(|(caveat, _)| caveat.is_not_computed() || (caveat.is_lack() && tested > empty))
        {
            let what = if caveat.is_lack() { "was not tested" } else { "was not computed" };
            sentences.push(format!(
                "{subject} {what} on {}, where {}.",
                counted(cases, "case"),
                caveat.reason()
            ));
        }
        if false_on == 0 && tested > empty && self.was_asked(name) {
            sentences.push(format!(
                "{subject} held on the {} that tested it.",
                counted(tested - empty, "case")
            ));
        }
        sentences
    }

    /// Whether the user typed this conjecture, or gave it as a plugin on the command line.
    fn was_asked(&self, name: &str) -> bool {
        self.manifest.expressions.iter().any(|typed| typed == name)
            || self.manifest.check_plugins.contains_key(name)
    }

    /// Whether the run is for the user's questions, and not a test of the strategies.
    pub(super) fn has_questions(&self) -> bool {
        let run = &self.manifest;
        !run.measures.is_empty()
            || run.filter.is_some()
            || run.conjectures.keys().any(|name| self.was_asked(name))
    }

    /// Whether a conjecture was refuted, never tested, or not computed on some case, or a case was over another field
    /// than the user asked for.
    pub(crate) fn is_in_doubt(&self) -> bool {
        self.progress.corpus_refuted > 0
            || self.over_other_fields() > 0
            || self.has_undecided_members()
            || self
                .open_statements()
                .any(|(name, share)| share.0 > 0 || self.with_caveat(name, Caveat::PastLimit) > 0)
            || self.untested().next().is_some()
    }

    /// The start of a sentence about a conjecture.
    fn subject(&self, name: &str) -> String {
        let statement = self
            .manifest
            .conjectures
            .get(name)
            .filter(|_| self.manifest.expressions.iter().any(|typed| typed == name));
        let conjecture = conjecture(name, statement.map(String::as_str));
        match self.manifest.restriction() {
            Some(candidates) if name == CANDIDATES => {
                format!("Restricted to sums {candidates}, {name}")
            }
            Some(candidates) => format!("With candidates {candidates}, the {conjecture}"),
            None => format!("The {conjecture}"),
        }
    }

    fn why_untested(&self, name: &String) -> String {
        let manifest = &self.manifest;
        let statement = &manifest.conjectures[name];
        let words: Vec<&str> = statement.split(|c: char| !c.is_alphanumeric()).collect();
        let mut answers = manifest.strategies.iter().zip(&self.statistics.strategies);
        let silent = answers.find(|(strategy, tally)| {
            tally.terms.is_empty() && statement.contains(&format!("\"{strategy}\""))
        });
        let reason = match silent {
            _ if self.statistics.tested() == 0 => "there was no case",
            _ if !manifest.expressions.contains(name) => "it applied to no case",
            _ if self.with_caveat(name, Caveat::Empty) > 0 => {
                "it was empty, and true only as nothing in its range applied"
            }
            _ if let Some((caveat, _)) = self.caveats(name).max_by_key(|&(_, cases)| cases) => {
                caveat.reason()
            }
            Some((strategy, _)) => {
                return format!("{strategy} gave no answer, so the expression was null");
            }
            _ if words.contains(&"freedom") && !manifest.separating.is_empty() => {
                "`freedom` is null beside products or --rays"
            }
            _ if words.contains(&"freedom") && manifest.setting() != Setting::Two => {
                "`freedom` is null above --dim 2"
            }
            _ if words.contains(&"isFinite") && !manifest.decomposes() => {
                "`isFinite` is null under --strategy none"
            }
            _ if words.contains(&"distinct") && !manifest.decomposes() => {
                "`distinct` is null under --strategy none"
            }
            _ if words.contains(&"margin")
                && self.statistics.total().solid.is_none_or(|three| three.margins.is_empty()) =>
            {
                "`margin` is null unless lp answers under --dim 3"
            }
            _ if words.contains(&"if") => {
                "it was null on every case, most likely as the condition of an `if` never held"
            }
            _ => "it was null on every case, as it uses what none of them has",
        };
        reason.to_owned()
    }

    /// The outcome in a few sentences, the weightiest first.
    pub(crate) fn verdict(&self) -> Vec<String> {
        let statements =
            self.verdicts_on_statements().into_iter().flat_map(|(_, sentences)| sentences);
        let opening = self.outcome_of_search().into_iter().chain(self.unused_characteristic());
        opening.chain(statements).chain(self.rest_of_verdict("")).collect()
    }

    /// The name of each statement that is not proved, with what is to be said of it: first those that are refuted,
    /// and last those that were never tested.
    pub(super) fn verdicts_on_statements(&self) -> Vec<(&String, Vec<String>)> {
        let is_untested = |name: &String| self.untested().any(|own| own == name);
        let mut statements = Vec::from_iter(self.open_statements());
        statements.sort_by_key(|&(name, share)| (share.0 == 0, is_untested(name)));
        let mut verdicts = Vec::new();
        for (name, share) in statements {
            let mut sentences = self.findings_on(name, share);
            if is_untested(name) {
                sentences.push(format!(
                    "{} was never tested: {}.",
                    self.subject(name),
                    self.why_untested(name)
                ));
            }
            verdicts.push((name, sentences));
        }
        verdicts
    }

    /// Whether a sentence about a statement or a search gives the number of cases.
    pub(super) fn has_told_the_count(&self) -> bool {
        let is_told = |(name, share): (&String, Share)| {
            share.1 == self.statistics.tested()
                && self.with_caveat(name, Caveat::Empty) == 0
                && !self.findings_on(name, share).is_empty()
        };
        self.manifest.search.is_some() || self.open_statements().any(is_told)
    }

    /// `hint` follows the sentence that the decompositions were sound.
    pub(super) fn rest_of_verdict(&self, hint: &str) -> Vec<String> {
        let cases = self.statistics.tested();
        let failed = self.statistics.failed();
        let progress = &self.progress;
        let mut sentences = Vec::new();
        let corpus = counted(progress.corpus_cases, "saved case");
        if progress.corpus_refuted > 0 {
            sentences.push(format!(
                "A conjecture is refuted by {} of the corpus's {corpus}.",
                grouped(progress.corpus_refuted)
            ));
        }
        if progress.corpus_failed > 0 {
            sentences.push(format!(
                "{} of the corpus's {corpus} failed.",
                grouped(progress.corpus_failed)
            ));
        }
        let answered = self.statistics.strategies.iter().any(|tally| !tally.terms.is_empty());
        sentences.extend(match (cases, failed) {
            (0, _) if self.manifest.search.is_some() => None,
            (0, _) if progress.corpus_cases > 0 => Some("No new case was run.".to_owned()),
            (0, _) if self.statistics.filtered() > 0 => None,
            (0, _) => Some("The run has no cases, so it shows nothing.".to_owned()),
            (_, 0) if !self.manifest.decomposes() => (!self.has_told_the_count()
                && !self.knows_all_members())
            .then(|| format!("{}.", counted(cases, "case"))),
            (_, 0) if !answered => Some(format!(
                "No strategy answered on the {}, so no decomposition was checked. `harness replay` says why.",
                counted(cases, "case")
            )),
            (_, 0) if self.has_told_the_count() => {
                Some(format!("0 failures: every decomposition passed its checks.{hint}"))
            }
            (_, 0) => Some(format!(
                "{}, 0 failures: every answer passed every check.{hint}",
                counted(cases, "case")
            )),
            _ => Some(format!("{} of {} failed.", grouped(failed), counted(cases, "case"))),
        });
        sentences.extend(self.remarks_on_search());
        sentences.extend(self.members());
        sentences.extend(self.selection());
        if progress.corpus_cases > 0 && progress.corpus_failed == 0 {
            sentences.push(format!("No check failed on the corpus's {corpus}."));
        }
        if progress.corpus_left_out > 0 {
            sentences.push(format!(
                "Left out of the corpus: {}, unreadable or of a dimension above {}.",
                counted(progress.corpus_left_out, "input"),
                self.manifest.dim
            ));
        }
        sentences.extend(self.what_was_left_out());
        for measure in self.measures() {
            sentences.extend(measure.caveats());
        }
        sentences.extend_from_slice(&self.scope);
        sentences.extend(progress.shortfall(&self.manifest, self.statistics.cases()));
        sentences
    }

    fn what_was_left_out(&self) -> Vec<String> {
        let list = &self.statistics.list;
        let mut sentences = Vec::new();
        let all = match self.manifest.space {
            Some(_) => self.left_out + self.manifest.n.unwrap_or(self.statistics.cases()),
            None => self.statistics.cases(),
        };
        let all = counted(all, self.noun_of_members());
        if let above @ 1.. = self.left_out + list.above_dim {
            sentences.push(format!(
                "Left out: {} of {all}, whose dimension is above --dim {}.",
                grouped(above),
                self.manifest.dim
            ));
        }
        if let Some(untabled) = &list.untabled {
            sentences.push(format!(
                "No table: {} of {all}. There nothing was decomposed, and only the questions that need no table were answered. The first is case {}, where {}.",
                grouped(untabled.cases),
                untabled.first,
                untabled.cause
            ));
        }
        if list.refused > 0 {
            let which = if list.refused > list.causes.len() as u64 {
                format!(". The first {}", list.causes.len())
            } else {
                String::new()
            };
            let why = if self.manifest.selects() {
                "with an error"
            } else {
                "unreadable or past a limit"
            };
            sentences.push(format!("Left out: {} of {all}, {why}{which}:", grouped(list.refused)));
            sentences.extend_from_slice(&list.causes);
        }
        sentences
    }
}
