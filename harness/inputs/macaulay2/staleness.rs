//! Which names a failed statement may have left with another value than was meant.
//!
//! It errs towards refusing: whatever a spoilt statement could have assigned is stale, until a
//! sound one assigns it afresh.

use std::collections::{BTreeMap, BTreeSet};

use lct_algebra::text::RESULTS;

use super::names::Names;

/// A stale name.
#[derive(Clone, Copy)]
struct Stale {
    /// The failure to blame, by its number.
    failure: usize,
    /// Whether it is a variable of a ring, which a new ring may declare again.
    is_variable: bool,
}

#[derive(Default)]
pub(super) struct Staleness {
    stale: BTreeMap<String, Stale>,
    /// For each name that may hold a function, the statement that defined it.
    functions: BTreeMap<String, Names>,
}

impl Staleness {
    /// The names of a statement, with those of the functions that it may call.
    pub(super) fn reach(&self, own: &Names) -> Names {
        let mut all = own.clone();
        let mut waiting = Vec::from_iter(own.reads.iter().cloned());
        while let Some(name) = waiting.pop() {
            let Some(function) = self.functions.get(&name) else { continue };
            all.assigns.extend(
                function
                    .assigns
                    .iter()
                    .filter(|assigned| !function.replaces.contains(assigned))
                    .cloned(),
            );
            all.declared.extend(&function.declared - &all.reads);
            waiting.extend(
                function.reads.iter().filter(|read| all.reads.insert((*read).clone())).cloned(),
            );
        }
        all
    }

    pub(super) fn is_stale(&self, name: &str) -> bool {
        self.stale.contains_key(name)
    }

    /// A stale name that is read, with the failure to blame.
    pub(super) fn cause<'n>(&self, names: &'n Names) -> Option<(&'n str, usize)> {
        names.reads.iter().find_map(|name| {
            let stale = self
                .stale
                .get(name)
                .filter(|stale| !(stale.is_variable && names.declared.contains(name)))?;
            Some((name.as_str(), stale.failure))
        })
    }

    pub(super) fn spoil(
        &mut self,
        names: impl IntoIterator<Item = String>,
        variables: BTreeSet<String>,
        failure: usize,
    ) {
        for name in names {
            self.stale.insert(name, Stale { failure, is_variable: false });
        }
        for name in variables {
            self.stale.insert(name, Stale { failure, is_variable: true });
        }
    }

    /// After a sound statement, which gave new values to `changed`.
    pub(super) fn renew(&mut self, own: &Names, changed: &[String]) {
        for name in own.replaces.iter().chain(changed) {
            self.stale.remove(name);
            self.functions.remove(name);
        }
        if own.has_function {
            for name in own.replaces.iter().chain(changed) {
                self.functions.insert(name.clone(), own.clone());
            }
        }
    }

    /// A statement has given null, which moves the results on and leaves `oo` as it is.
    pub(super) fn repeat_result(&mut self) {
        self.push_result(self.stale.get(RESULTS[0]).map(|stale| stale.failure));
    }

    /// A statement has given a result, or failed to. `failure` is to blame if that is not sound.
    pub(super) fn push_result(&mut self, failure: Option<usize>) {
        let mut moved = failure.map(|failure| Stale { failure, is_variable: false });
        for name in RESULTS {
            moved = match moved {
                Some(stale) => self.stale.insert(name.to_owned(), stale),
                None => self.stale.remove(name),
            };
        }
    }
}
