//! Greedy in any dimension: the columns from the last down, each time with one more variable.

use lct_algebra::limits::{MAX_CHAIN_STEPS, MAX_COEFFICIENT_DIGITS, MAX_TERMS, Steps};
use lct_algebra::{
    Any, AnyRay, Candidates, CaseOf, Chain, DecompositionOf, Degree, Error, Int, Rho, Roots, Scope,
    TableOf, TermOf, factorial, fraction,
};

use crate::{NoAnswer, Strategy};

/// Algorithm 5.13, carried to any dimension. Its sums are exact. Where it has none, that proves nothing.
#[derive(Clone, Copy, Debug)]
pub struct Lifting {
    margin: u32,
}

impl Lifting {
    /// The strategy's name.
    pub const NAME: &str = "greedy";

    /// The strategy that, where it is stuck, tries the chain with this margin.
    pub fn new(margin: u32) -> Self {
        Self { margin }
    }
}

impl Default for Lifting {
    fn default() -> Self {
        Self::new(Candidates::default().margin)
    }
}

impl<D: Scope> Strategy<D> for Lifting {
    fn name(&self) -> &str {
        Self::NAME
    }

    fn description(&self) -> &str {
        "a finite sum, by adding one variable at a time and truncating to meet column 1"
    }

    fn in_all(&self) -> bool {
        D::HIGHEST == Any::HIGHEST
    }

    fn decompose(&self, case: &CaseOf<D>) -> Result<DecompositionOf<D>, NoAnswer> {
        self.decompose_and_credit(case).0
    }

    fn decompose_and_credit(
        &self,
        case: &CaseOf<D>,
    ) -> (Result<DecompositionOf<D>, NoAnswer>, bool) {
        let mut uses_chain = false;
        let answer =
            match case.table().in_dimension().and_then(|table| self.terms(&table, &mut uses_chain))
            {
                Ok(Some(sum)) => sum
                    .in_dimension()
                    .ok_or_else(|| NoAnswer::Crashed("a ray has too many roots".into())),
                Ok(None) => {
                    Err(NoAnswer::Skipped("it found no finite sum, which proves nothing".into()))
                }
                Err(limit) => Err(NoAnswer::past(&limit)),
            };
        (answer, uses_chain)
    }
}

impl Lifting {
    fn terms(
        &self,
        table: &TableOf<Any>,
        uses_chain: &mut bool,
    ) -> Result<Option<DecompositionOf<Any>>, Error> {
        lct_algebra::limits::check_decomposable(table.last_column())?;
        let mut steps = Steps::new("the number of steps of greedy", MAX_CHAIN_STEPS);
        let mut sum = Some(Sum { pieces: Vec::new(), unit: Int::ONE });
        for column in (1..=table.last_column()).rev() {
            // Steps 1 and 2.
            if let Some(lower) = sum.take() {
                sum = lower.lifted(table, column, &mut steps)?;
            }
            // Step 3.
            if sum.is_none() {
                *uses_chain = true;
                sum = self.along_chain(table, column)?;
            }
        }
        let Some(Sum { pieces, unit }) = sum else { return Ok(None) };
        let denominator = unit * table.denominator();
        let mut terms = Vec::new();
        for piece in pieces {
            let coefficient =
                fraction(piece.weight * factorial(piece.base - 1), denominator.clone());
            terms.push(TermOf::new(
                coefficient,
                AnyRay::Rho(Rho::new(Roots::new(piece.roots)?, piece.base)?),
            ));
        }
        let finite = table.differences().take_while(|&(column, ..)| column == 0);
        terms.extend(finite.map(|(_, degree, value)| TermOf::new(value, AnyRay::field(-degree))));
        Ok(Some(DecompositionOf::new(terms)))
    }

    /// The chain of the columns from `column` on, moved down to column 1, if it is exact.
    fn along_chain(&self, table: &TableOf<Any>, column: usize) -> Result<Option<Sum>, Error> {
        let rows = table.rows().iter().map(|row| [&[Int::ZERO], &row[column..]].concat());
        let moved = TableOf::<Any>::from_rows(table.lowest(), rows.collect(), Int::ONE)?;
        let Chain::Sum(sum) = Chain::best(&moved, self.margin)? else { return Ok(None) };
        if sum.floor().is_some() {
            return Ok(None);
        }
        let denominator = |term: &TermOf<Any>| term.coefficient.denom() * term.ray.denominator();
        let unit = sum.terms().iter().fold(Int::ONE, |unit, term| unit.lcm(&denominator(term)));
        let pieces = sum.terms().iter().filter_map(|term| {
            let weight = term.coefficient.numer() * (&unit / denominator(term));
            Some(Piece::of(term.ray.rho()?, weight, table.highest()))
        });
        Ok(Some(Sum { pieces: pieces.collect(), unit }))
    }
}

/// A multiple of (base − 1)! · ρ(roots; base).
#[derive(Clone)]
struct Piece {
    roots: Vec<Degree>,
    base: usize,
    weight: Int,
    /// The Hilbert function, from the first root up to the top of the table.
    hilbert: Vec<Int>,
}

impl Piece {
    fn sigma(roots: &[Degree], weight: Int, top: Degree) -> Self {
        let p = |j: Degree| {
            roots[1..].iter().fold(Int::ONE, |product, root| product * Int::from(j - root))
        };
        Self {
            roots: roots.to_vec(),
            base: roots.len(),
            weight,
            hilbert: (roots[0]..=top).map(p).collect(),
        }
    }

    fn of(rho: &Rho, weight: Int, top: Degree) -> Self {
        let (added, own) = rho.roots().split_at(rho.roots().len() - rho.base());
        let mut piece = Self::sigma(own, weight, top);
        for &root in added.iter().rev() {
            piece.add_variable();
            piece.truncate(root);
        }
        piece
    }

    fn add_variable(&mut self) {
        self.roots.insert(0, self.roots[0] + 1);
        self.hilbert.pop();
        for k in 1..self.hilbert.len() {
            self.hilbert[k] = &self.hilbert[k] + &self.hilbert[k - 1];
        }
    }

    fn truncate(&mut self, first: Degree) {
        self.hilbert.drain(..self.hilbert.len().min((first - self.roots[0]) as usize));
        self.roots[0] = first;
    }

    fn at(&self, degree: Degree) -> &Int {
        usize::try_from(degree - self.roots[0]).map_or(&Int::ZERO, |place| &self.hilbert[place])
    }
}

/// Pieces that add up to `unit` times the rows of a table.
struct Sum {
    pieces: Vec<Piece>,
    unit: Int,
}

impl Sum {
    /// From a sum for the columns past `column`, one for those from it on. `None` if the need is
    /// ever negative.
    fn lifted(
        self,
        table: &TableOf<Any>,
        column: usize,
        steps: &mut Steps,
    ) -> Result<Option<Self>, Error> {
        let Self { pieces: mut whole, mut unit } = self;
        whole.iter_mut().for_each(Piece::add_variable);
        let top = table.highest();
        let bottom = whole.iter().map(|piece| piece.roots[0]).fold(table.lowest(), Degree::min);

        // From the top down. A line serves every lower degree, so `lines` stands apart.
        let mut needs = Vec::new();
        let mut h1 = Int::ZERO;
        let mut lines = Int::ZERO;
        for depth in 0..=(top - bottom) as usize {
            h1 += table.rows().iter().rev().nth(depth).map_or(&Int::ZERO, |row| &row[column]);
            needs.push(&h1 * &unit);
        }

        let mut done: Vec<Piece> = Vec::new();
        for (depth, j) in (bottom..=top).rev().enumerate() {
            let mut need = &needs[depth] - &lines;
            if need.is_negative() {
                return Ok(None);
            }
            if need.is_zero() {
                continue;
            }
            let words = 2 + unit.bits() as usize / 64;
            steps.spend(words * (needs.len() + done.len()) + 40 * whole.len())?;
            done.extend(whole.extract_if(.., |piece| piece.roots[0] > j));
            // The first to be truncated stands last.
            whole.sort_by(|a, b| {
                (b.at(j - 1) * a.at(j))
                    .cmp(&(a.at(j - 1) * b.at(j)))
                    .then_with(|| a.roots.cmp(&b.roots))
            });
            while need.is_positive()
                && let Some(mut piece) = whole.pop()
            {
                if &piece.weight * piece.at(j) > need {
                    let common = need.gcd(piece.at(j));
                    let (part, factor) = (&need / &common, piece.at(j) / &common);
                    if !factor.is_one() {
                        let weights = whole
                            .iter_mut()
                            .chain(&mut done)
                            .chain([&mut piece])
                            .map(|piece| &mut piece.weight);
                        for number in weights
                            .chain(&mut needs[depth..])
                            .chain([&mut need, &mut lines, &mut unit])
                        {
                            *number *= &factor;
                        }
                    }
                    whole.push(Piece { weight: &piece.weight - &part, ..piece.clone() });
                    piece.weight = part;
                }
                need -= &piece.weight * piece.at(j);
                steps.spend(words * (j + 1 - piece.roots[0]) as usize)?;
                for (lower, degree) in needs[depth + 1..].iter_mut().zip((piece.roots[0]..j).rev())
                {
                    *lower -= &piece.weight * piece.at(degree);
                }
                piece.truncate(j + 1);
                done.push(piece);
            }
            if need.is_positive() {
                lines += &need;
                done.push(Piece::sigma(&[j + 1], need, top));
            }
            check_size(table, done.len() + whole.len(), &unit)?;
        }
        done.append(&mut whole);
        Ok(Some(Self { pieces: done, unit }))
    }
}

fn check_size(table: &TableOf<Any>, terms: usize, unit: &Int) -> Result<(), Error> {
    if terms > MAX_TERMS && table.last_column() > 3 {
        return Err(Error::past("the number of terms", MAX_TERMS));
    }
    if unit.has_more_digits_than(MAX_COEFFICIENT_DIGITS / 2) {
        return Err(Error::past(
            "the number of digits of a coefficient",
            MAX_COEFFICIENT_DIGITS / 2,
        ));
    }
    Ok(())
}
