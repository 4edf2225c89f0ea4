//! The values of one measure over a run.

use std::collections::BTreeMap;

use lct_questions::{Caveat, Value};
use serde::{Deserialize, Serialize};

use super::counters::Absorb;
use super::examples::Example;

/// Of a measure with more different values, only the range is kept.
pub(crate) const MOST_VALUES: usize = 1_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct MeasureTally {
    /// Past the limit, only the least, the greatest and null.
    pub(crate) values: BTreeMap<Value, Occurrences>,
    pub(crate) is_past_limit: bool,
    pub(crate) caveats: BTreeMap<Caveat, u64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Occurrences {
    pub(crate) cases: u64,
    pub(crate) first: Example,
}

impl MeasureTally {
    #[inline]
    pub(super) fn add(
        &mut self,
        (value, caveat): &(Value, Option<Caveat>),
        example: impl FnOnce() -> Example,
    ) {
        if let Some(caveat) = caveat {
            *self.caveats.entry(*caveat).or_default() += 1;
        }
        if let Some(known) = self.values.get_mut(value) {
            known.cases += 1;
        } else if !self.is_past_limit
            || self.range().is_none_or(|[least, greatest]| value < least.0 || value > greatest.0)
        {
            self.values.insert(value.clone(), Occurrences { cases: 1, first: example() });
            self.trim();
        }
    }

    /// The least and the greatest value that is not null.
    pub(crate) fn range(&self) -> Option<[(&Value, &Occurrences); 2]> {
        let values = self.values.range(..Value::Null);
        Some([values.clone().next()?, values.clone().next_back()?])
    }

    fn trim(&mut self) {
        self.is_past_limit |= self.values.len() > MOST_VALUES;
        if self.is_past_limit
            && let Some(ends) = self.range().map(|ends| ends.map(|end| end.0.clone()))
        {
            self.values.retain(|value, _| *value == Value::Null || ends.contains(value));
        }
    }
}

impl Absorb for MeasureTally {
    fn absorb(&mut self, other: &Self) {
        for (value, theirs) in &other.values {
            let mine = self
                .values
                .entry(value.clone())
                .or_insert_with(|| Occurrences { cases: 0, ..theirs.clone() });
            mine.cases += theirs.cases;
            if theirs.first.index < mine.first.index {
                mine.first = theirs.first.clone();
            }
        }
        self.is_past_limit |= other.is_past_limit;
        self.caveats.absorb(&other.caveats);
        self.trim();
    }
}
