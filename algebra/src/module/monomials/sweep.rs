//! S/I where I has few generators, or few irreducible components.
//!
//! By Alexander duality, the cohomology in a multidegree depends only on a small *pattern*. So the
//! variables are taken in turn, and multidegrees with the same pattern so far are added up. A variable
//! brings the factor t − 1 to their series, which makes that of its negative exponents 1.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::boxes::{Differences, Side};
use super::pair::{Cohomology, Dimensions};
use super::sets::{Set, Sets, holds_any, members};
use crate::combinatorics::{Exponents, Ideal};
use crate::limits::Steps;
use crate::module::field::Field;
use crate::{Degree, Error, Int};

/// The terms that are not zero, by rising exponent.
type Series = Vec<(Degree, Int)>;

/// The sides of a variable's boxes, which end where one of the monomials has an exponent.
fn sides(monomials: &[Exponents], variable: usize) -> Vec<Side> {
    let mut ends: Vec<Degree> =
        monomials.iter().map(|monomial| monomial[variable] as Degree).chain([-1, 0]).collect();
    ends.sort_unstable();
    ends.dedup();
    ends.windows(2).map(|pair| Side { start: pair[0], end: pair[1] }).collect()
}

/// Adds terms with rising exponents to `total`. `spare` only lends its memory.
fn add(total: &mut Series, terms: impl Iterator<Item = (Degree, Int)>, spare: &mut Series) {
    std::mem::swap(total, spare);
    let mut earlier = spare.drain(..).peekable();
    for (n, mut value) in terms {
        total.extend(std::iter::from_fn(|| earlier.next_if(|term| term.0 < n)));
        if let Some((_, other)) = earlier.next_if(|term| term.0 == n) {
            value += &other;
        }
        if !value.is_zero() {
            total.push((n, value));
        }
    }
    total.extend(earlier);
}

/// `narrow` gives the pattern after one more variable, or `None` where there can be no cohomology.
fn sweep<P: Hash + Eq>(
    monomials: &[Exponents],
    start: P,
    steps: &mut Steps,
    narrow: impl Fn(&P, usize, Side) -> Option<P>,
) -> Result<FxHashMap<P, Series>, Error> {
    let mut patterns = FxHashMap::from_iter([(start, vec![(0, Int::ONE)])]);
    let mut spare = Series::new();
    for variable in 0..monomials[0].len() {
        let (mut next, sides) = (FxHashMap::<P, Series>::default(), sides(monomials, variable));
        for (pattern, series) in &patterns {
            steps.spend(sides.len() * (300 + 80 * series.len()))?;
            for &side in &sides {
                let Some(total) = narrow(pattern, variable, side)
                    .map(|narrowed| next.entry(narrowed).or_default())
                else {
                    continue;
                };
                steps.spend(10 * total.len())?;
                add(
                    total,
                    series.iter().map(|(n, value)| (n + side.end, value.clone())),
                    &mut spare,
                );
                if side != Side::NEGATIVE {
                    add(
                        total,
                        series.iter().map(|(n, value)| (n + side.start, -value)),
                        &mut spare,
                    );
                }
            }
        }
        next.retain(|_, series| !series.is_empty());
        patterns = next;
    }
    Ok(patterns)
}

/// `columns` gives each column in which a pattern has cohomology, with its dimension.
fn differences<P>(
    patterns: FxHashMap<P, Series>,
    variables: usize,
    steps: &mut Steps,
    mut columns: impl FnMut(&P, &mut Steps) -> Result<Dimensions, Error>,
) -> Result<Differences, Error> {
    let mut sums = vec![Vec::<Int>::new(); variables + 1];
    for (pattern, series) in &patterns {
        for (column, dimension) in columns(pattern, steps)? {
            let sum = &mut sums[column as usize];
            sum.resize(
                sum.len().max(series.last().map_or(0, |term| term.0 as usize + 1)),
                Int::ZERO,
            );
            series.iter().for_each(|(n, value)| sum[*n as usize] += value * &dimension);
        }
    }
    let mut differences = Differences::default();
    for (column, sum) in sums.into_iter().enumerate().filter(|(_, sum)| !sum.is_empty()) {
        steps.spend(10 * sum.len() * variables)?;
        differences.add_quotient(column, sum, variables - column);
    }
    Ok(differences)
}

/// For at most 128 generators. Each variable whose exponent is not negative marks those that exceed it
/// there, and the pattern is the least of these sets. They are the non-faces of a complex on the generators.
pub(super) fn by_generators(
    ideal: &Ideal,
    field: Field,
    steps: &mut Steps,
) -> Result<Differences, Error> {
    let (generators, mut cohomology) = (ideal.generators(), Cohomology::new(field));
    let patterns = sweep(generators, Sets::new(), steps, |least, variable, side| {
        let exceeding = generators
            .iter()
            .rev()
            .fold(0, |set: Set, m| set << 1 | Set::from(m[variable] as Degree >= side.end));
        if side == Side::NEGATIVE || holds_any(exceeding, least) {
            return Some(least.clone());
        }
        let mut larger: Sets = least.iter().copied().filter(|set| exceeding & !set != 0).collect();
        larger.insert(larger.partition_point(|&set| set < exceeding), exceeding);
        Some(larger)
    })?;
    let (variables, count) = (ideal.variables() as u32, generators.len() as u32);
    differences(patterns, ideal.variables(), steps, |least, steps| {
        let dimensions = cohomology.of(Set::MAX >> (Set::BITS - count), &[0], least, steps)?;
        Ok(dimensions
            .into_iter()
            .map(|(size, dimension)| (variables + size - count, dimension))
            .collect())
    })
}

/// For at most 128 irreducible components. The pattern is the variables whose exponents are not negative,
/// and the components that lack the monomial. Their supports are the non-faces of a complex on those variables.
pub(super) fn by_components(
    components: &[Exponents],
    field: Field,
    steps: &mut Steps,
) -> Result<Differences, Error> {
    let (variables, mut cohomology) = (components[0].len(), Cohomology::new(field));
    let supports: Vec<Set> = components.iter().map(|component| Ideal::support(component)).collect();
    let those = |test: &dyn Fn(usize) -> bool| {
        (0..components.len()).filter(|&c| test(c)).map(|c| 1 << c).sum::<Set>()
    };
    let having: Vec<Set> =
        (0..variables).map(|variable| those(&|c| components[c][variable] > 0)).collect();
    let first_alike: Vec<usize> = supports
        .iter()
        .map(|own| supports.iter().take_while(|other| *other != own).count())
        .collect();
    let all = those(&|_| true);

    let patterns = sweep(
        components,
        (0, all),
        steps,
        |&(vertices, mut lacking): &(Set, Set), variable, side| {
            for c in members(lacking & having[variable]) {
                lacking &= !(Set::from(
                    side == Side::NEGATIVE || (components[c][variable] as Degree) < side.end,
                ) << c);
            }
            // Once its last variable is passed, only the support of a component matters.
            for c in members(lacking & having[variable]).filter(|&c| supports[c] >> variable == 1) {
                lacking = lacking & !(1 << c) | 1 << first_alike[c];
            }
            let vertices = vertices | Set::from(side != Side::NEGATIVE) << variable;
            // A vertex that is in no support is the apex of a cone.
            (lacking != 0 && members(vertices).all(|vertex| having[vertex] & lacking != 0))
                .then_some((vertices, lacking))
        },
    )?;
    differences(patterns, variables, steps, |&(vertices, lacking), steps| {
        let own: Sets = members(lacking).map(|c| supports[c]).collect();
        let least: Sets = own
            .iter()
            .copied()
            .filter(|set| own.iter().all(|other| other == set || other & !set != 0))
            .collect();
        let dimensions = cohomology.of(vertices, &[0], &least, steps)?;
        Ok(dimensions
            .into_iter()
            .map(|(size, dimension)| (variables as u32 - 1 - size, dimension))
            .collect())
    })
}
