//! Adds up an answer of any dimension, from nothing but the definition of the rays.

use lct_algebra::limits::{MAX_COEFFICIENT_DIGITS, MAX_DIMENSION, MAX_TERMS, MAX_WINDOW};
use lct_algebra::{Any, CaseOf, DecompositionOf, Int, TableOf, TermOf, fraction};

use super::{Check, Kind, Verdict};

pub(super) struct Series;

impl Check<Any> for Series {
    fn name(&self) -> &str {
        "sum"
    }

    fn statement(&self) -> &str {
        "the terms add up exactly to the table; with a floor, from there up and in the Hilbert polynomial"
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn answer(&self, case: &CaseOf<Any>, answer: &DecompositionOf<Any>) -> Verdict {
        let error = match Excess::of(case.table(), answer.terms()) {
            Ok(excess) => excess.fault(case.table(), answer.floor().map(i64::from)),
            Err(cause) => Some(cause),
        };
        error.map_or(Verdict::Holds, Verdict::Fails)
    }
}

/// The differences of the sum less those of the table, times `unit`.
struct Excess {
    lowest: i64,
    /// By column, and then by degree.
    columns: Vec<Vec<Int>>,
    unit: Int,
}

impl Excess {
    fn of(table: &TableOf<Any>, terms: &[TermOf<Any>]) -> Result<Self, String> {
        // Column 0 is no work, and up to dimension 3 the window bounds the terms.
        if terms.len() > MAX_TERMS + 4 * MAX_WINDOW {
            return Err(format!("the number of terms is past the limit of {MAX_TERMS}"));
        }
        let (bottom, top) = (i64::from(table.lowest()), i64::from(table.highest()));
        let allowed = bottom - (MAX_WINDOW + MAX_DIMENSION) as i64..=top + MAX_DIMENSION as i64;
        let (mut lowest, mut highest, mut unit) = (bottom, top, table.denominator().clone());
        for TermOf { ray, coefficient, .. } in terms {
            let degrees = ray.degrees();
            if ray.dimension() > table.last_column()
                || !allowed.contains(degrees.start())
                || !allowed.contains(degrees.end())
            {
                return Err(format!("{ray} reaches outside the table"));
            }
            (lowest, highest) = (lowest.min(*degrees.start()), highest.max(*degrees.end()));
            let denominator = coefficient.denom() * ray.denominator();
            if !denominator.is_positive() {
                return Err(format!("the coefficient of {ray} is no number"));
            }
            unit = unit.lcm(&denominator);
            if unit.has_more_digits_than(MAX_COEFFICIENT_DIGITS) {
                return Err(format!(
                    "the coefficients' common denominator has more than {MAX_COEFFICIENT_DIGITS} digits"
                ));
            }
        }
        let mut columns =
            vec![vec![Int::ZERO; (highest - lowest + 1) as usize]; table.last_column() + 1];
        let scale = &unit / table.denominator();
        for (place, row) in ((bottom - lowest) as usize..).zip(table.rows()) {
            for (column, entry) in columns.iter_mut().zip(row) {
                column[place] = -(entry * &scale);
            }
        }
        for TermOf { ray, coefficient, .. } in terms {
            let multiple =
                coefficient.numer() * (&unit / (coefficient.denom() * ray.denominator()));
            ray.for_each_difference(|column, degree, value| {
                columns[column][(degree - lowest) as usize] += &multiple * value
            });
        }
        Ok(Self { lowest, columns, unit })
    }

    /// The entries from a degree up depend on just the differences from there up.
    fn fault(&self, table: &TableOf<Any>, floor: Option<i64>) -> Option<String> {
        let places = self.columns.iter().enumerate().flat_map(|(i, column)| {
            (self.lowest..).zip(column).map(move |(n, value)| (n, i, value))
        });
        let highest = places.filter(|(.., value)| !value.is_zero()).max_by_key(|&(n, ..)| n);
        match (highest, floor) {
            (None, None) => None,
            (None, Some(_)) => Some("the sum is exact, and so has no floor".to_owned()),
            (Some((n, ..)), Some(floor)) if n < floor => (!self.has_no_polynomial())
                .then(|| "the terms have another Hilbert polynomial than the table".to_owned()),
            (Some((n, i, excess)), _) => {
                let entry = table.entry(i, n);
                Some(format!(
                    "the terms give h{i}({n}) = {}, but the table has {entry}",
                    &entry + fraction(excess.clone(), self.unit.clone())
                ))
            }
        }
    }

    /// Whether the series Σ a(i,n)·tⁿ⁺ⁱ/(1−t)ⁱ has no pole, by Horner's rule.
    fn has_no_polynomial(&self) -> bool {
        let mut series = vec![Int::ZERO; self.columns[0].len()];
        self.columns[1..].iter().rev().all(|column| {
            let mut total = Int::ZERO;
            for (coefficient, difference) in series.iter_mut().zip(column) {
                let next = &total + &*coefficient + difference;
                *coefficient = std::mem::replace(&mut total, next);
            }
            total.is_zero()
        })
    }
}
