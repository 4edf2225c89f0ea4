//! Counters that can be added to one another, as merging shards needs.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub(crate) trait Absorb {
    fn absorb(&mut self, other: &Self);
}

impl Absorb for u64 {
    fn absorb(&mut self, other: &Self) {
        *self += other;
    }
}

impl<T: Absorb + Default> Absorb for Vec<T> {
    fn absorb(&mut self, other: &Self) {
        for (i, value) in other.iter().enumerate() {
            slot(self, i).absorb(value);
        }
    }
}

impl<K: Clone + Ord, T: Absorb + Default> Absorb for BTreeMap<K, T> {
    fn absorb(&mut self, other: &Self) {
        for (key, value) in other {
            self.entry(key.clone()).or_default().absorb(value);
        }
    }
}

/// The counter at `position`, in a list that grows to hold it.
#[inline]
pub(super) fn slot<T: Default>(list: &mut Vec<T>, position: usize) -> &mut T {
    if position >= list.len() {
        list.resize_with(position + 1, T::default);
    }
    &mut list[position]
}

/// So many out of so many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Share(pub(crate) u64, pub(crate) u64);

impl Share {
    #[inline]
    pub(super) fn add(&mut self, hit: bool) {
        self.0 += u64::from(hit);
        self.1 += 1;
    }

    /// For display only, like all that follows.
    pub(crate) fn ratio(self) -> f64 {
        self.0 as f64 / self.1.max(1) as f64
    }

    /// Wilson's 95% score interval.
    pub(crate) fn interval(self) -> (f64, f64) {
        const Z: f64 = 1.959_964;
        let (p, n) = (self.ratio(), self.1.max(1) as f64);
        let (centre, scale) = (p + Z * Z / (2.0 * n), 1.0 + Z * Z / n);
        let radius = Z * (p * (1.0 - p) / n + Z * Z / (4.0 * n * n)).sqrt();
        (((centre - radius) / scale).clamp(0.0, p), ((centre + radius) / scale).clamp(p, 1.0))
    }

    /// A percentage that says 0% or 100% only where that is exact.
    pub(crate) fn percent(self) -> String {
        match (self, format!("{:.1}%", 100.0 * self.ratio())) {
            (Self(_, 0), _) => "-".to_owned(),
            (Self(0, _), _) => "0%".to_owned(),
            (Self(hits, all), _) if hits == all => "100%".to_owned(),
            (_, text) if text == "0.0%" => "<0.1%".to_owned(),
            (_, text) if text == "100.0%" => ">99.9%".to_owned(),
            (_, text) => text,
        }
    }
}

impl Absorb for Share {
    fn absorb(&mut self, other: &Self) {
        *self = Self(self.0 + other.0, self.1 + other.1);
    }
}

#[cfg(test)]
mod tests {
    use super::Share;

    #[test]
    fn rounding_never_claims_all_or_none() {
        let shown = [(0, 0), (0, 9), (1, 9999), (1, 3), (9998, 9999), (9, 9)]
            .map(|(k, n)| Share(k, n).percent());
        assert_eq!(shown, ["-", "0%", "<0.1%", "33.3%", ">99.9%", "100%"]);
    }

    #[test]
    fn wilson_intervals() {
        let rounded = |(low, high): (f64, f64)| format!("{low:.4} {high:.4}");
        assert_eq!(rounded(Share(50, 100).interval()), "0.4038 0.5962");
        assert_eq!(rounded(Share(0, 20).interval()), "0.0000 0.1611");
    }
}
