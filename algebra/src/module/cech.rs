//! What the modules with a grading by monomials share: their Čech complex is the same all through
//! a box of multidegrees, and each box adds a polynomial to one column of the differences.

use std::collections::BTreeMap;

use crate::limits::{MAX_CECH_STEPS, Steps};
use crate::{Degree, Error, Int, Scope, TableOf};

pub(super) const STEPS: Steps =
    Steps::new("the number of steps for this monomial module", MAX_CECH_STEPS);

/// The side of a box, in one variable.
#[derive(Clone, Copy)]
pub(super) enum Side {
    /// All exponents below this one.
    Below(Degree),
    /// The exponents from the first, and below the second.
    Between(Degree, Degree),
}

#[derive(Default)]
pub(super) struct Differences {
    entries: BTreeMap<(usize, Degree), Int>,
    series: Vec<Int>,
}

impl Differences {
    /// Adds a box in each of whose multidegrees Hⁱ has this dimension.
    pub(super) fn add_box(
        &mut self,
        i: usize,
        dimension: usize,
        sides: &[Side],
        steps: &mut Steps,
    ) -> Result<(), Error> {
        // Column i is differenced i times, and an endless side takes up one of the factors 1 − t⁻¹.
        let (mut lowest, mut differences) = (-(i as Degree), i);
        let series = &mut self.series;
        series.clear();
        series.push(dimension.into());
        for &side in sides {
            match side {
                Side::Below(end) => {
                    lowest += end;
                    differences -= 1;
                }
                Side::Between(start, end) if end - start == 1 => lowest += start,
                Side::Between(start, end) => {
                    lowest += start;
                    let length = (end - start) as usize;
                    steps.spend(40 * (series.len() + length))?;
                    times_t_power_less_one(series, length);
                    over_t_less_one(series);
                }
            }
        }
        for _ in 0..differences {
            times_t_power_less_one(series, 1);
        }
        for (degree, value) in (lowest..).zip(series) {
            *self.entries.entry((i, degree)).or_default() += &*value;
        }
        Ok(())
    }

    pub(super) fn table<D: Scope>(self) -> Result<TableOf<D>, Error> {
        if self.entries.keys().any(|&(i, _)| i > D::HIGHEST) {
            return Err(Error::above_dimension("the module", D::HIGHEST));
        }
        TableOf::from_differences(
            self.entries.into_iter().map(|((i, n), value)| (i, n, value.into())),
        )
    }
}

fn times_t_power_less_one(series: &mut Vec<Int>, power: usize) {
    series.resize(series.len() + power, Int::ZERO);
    for n in (0..series.len()).rev() {
        let lower = n.checked_sub(power).map_or(&Int::ZERO, |lower| &series[lower]);
        series[n] = lower - &series[n];
    }
}

/// There must be no remainder.
fn over_t_less_one(series: &mut Vec<Int>) {
    series.pop();
    let mut sum = Int::ZERO;
    for value in series {
        sum -= &*value;
        *value = sum.clone();
    }
}
