//! The proof of Theorem 4.6, carried out on the module. It never looks at the table.
//!
//! H⁰(M) is a sum of twists of k. The torsion of M/H⁰ has the table of a sum of twists of k\[x\]
//! (Theorem 3.1). What is left embeds in a free module with a cokernel of finite length, and so is
//! built from m-primary ideals, one for each summand of the free module; Lemma 4.3 splits each.

use lct_algebra::{
    Case, Decomposition, Degree, HilbertSeries, Int, Monomial, MonomialIdeal, Piece, Presentation,
    Ray, Subquotient, Summand, Term, fraction,
};

use crate::{NoAnswer, Strategy};

/// Splits off H⁰ and the torsion, then takes the ideals of the rest one at a time.
#[derive(Clone, Copy, Debug, Default)]
pub struct ModuleProof;

impl Strategy for ModuleProof {
    fn name(&self) -> &str {
        "module"
    }

    fn description(&self) -> &str {
        "the proof of Theorem 4.6, working from the module and not from its table"
    }

    fn decompose(&self, case: &Case) -> Result<Decomposition, NoAnswer> {
        let module =
            case.module().ok_or(NoAnswer::Skipped("the table comes without a module".into()))?;
        let mut terms = Vec::with_capacity(32);
        let mut counts = Vec::with_capacity(32);
        for summand in module.summands() {
            let mut part = Part { summand, terms: &mut terms };
            match &summand.piece {
                Piece::Monomial(piece) => part.monomial(piece, &mut counts),
                Piece::Presented(matrix) => part.presented(matrix)?,
                _ => {
                    return Err(NoAnswer::Skipped(
                        "the module is over more than two variables".into(),
                    ));
                }
            }
        }
        Ok(Decomposition::new(terms))
    }
}

/// Collects the terms of one summand. Degrees are those before its twist.
struct Part<'a> {
    summand: &'a Summand,
    terms: &'a mut Vec<Term>,
}

impl Part<'_> {
    #[inline]
    fn add(
        &mut self,
        numerator: Int,
        denominator: u32,
        ray: impl FnOnce(Degree) -> Ray,
        degree: Degree,
    ) {
        if !numerator.is_zero() {
            let coefficient = fraction(numerator * &self.summand.copies, denominator);
            self.terms.push(Term::new(coefficient, ray(self.summand.twist - degree)));
        }
    }

    /// Lemma 4.3, for an m-primary ideal I(−degree) such that R/I has this Hilbert function.
    fn primary_ideal(&mut self, degree: Degree, function: impl Iterator<Item = Int>) {
        let mut function = function.peekable();
        if function.peek().is_none_or(Int::is_zero) {
            return self.add(Int::ONE, 1, Ray::ring, degree);
        }
        for t in 1_u32.. {
            let Some(value) = function.next() else { break };
            let numerator =
                value * Int::from(t + 1) - function.peek().unwrap_or(&Int::ZERO) * Int::from(t);
            self.add(numerator, t * (t + 1), |twist| Ray::maximal(t, twist), degree);
        }
    }

    fn monomial(&mut self, piece: &Subquotient, counts: &mut Vec<i32>) {
        let (ideal, relations) = (piece.ideal(), piece.relations());
        let Some(origin) = ideal.gcd() else { return };
        let Some(corner) = relations.gcd() else {
            // I is a monomial times an m-primary ideal.
            count_between(origin, |_| origin.y, ideal, counts);
            return self.primary_ideal(
                origin.degree() as Degree,
                counts.iter().map(|&count| count.into()),
            );
        };

        // The monomials of I/J that x^a·y^b = gcd(J) divides are killed by a power of m.
        count_between(
            corner,
            |x| height(ideal, x).unwrap_or(u32::MAX).max(corner.y),
            relations,
            counts,
        );
        for (degree, &count) in (corner.degree() as Degree..).zip(counts.iter()) {
            self.add(count.into(), 1, Ray::field, degree);
        }
        // The others lie on the half-lines left of that monomial and below it.
        for x in origin.x..corner.x {
            if let Some(y) = height(ideal, x) {
                self.add(Int::ONE, 1, Ray::line, (x + y) as Degree);
            }
        }
        for y in origin.y..corner.y {
            if let Some(start) = ideal.generators().iter().find(|generator| generator.y <= y) {
                let x = start.x.max(corner.x);
                self.add(Int::ONE, 1, Ray::line, (x + y) as Degree);
            }
        }
    }

    fn presented(&mut self, matrix: &Presentation) -> Result<(), NoAnswer> {
        let unexpected =
            |what: &str| NoAnswer::Crashed(format!("{what} has too large a dimension"));
        let (whole, saturated) = matrix.series_and_saturated_series();
        for (degree, count) in
            (whole - &saturated).finite_function().ok_or_else(|| unexpected("H0"))?
        {
            self.add(count, 1, Ray::field, degree);
        }

        // M modulo its torsion is the image P of M in its double dual, which is free. Its summands
        // go lowest first: a change of basis cannot mix those with higher ones.
        let mut torsion = saturated;
        if torsion.over_line().is_none() {
            let embedding = matrix.transpose().kernel().transpose();
            let mut cokernel = HilbertSeries::default();
            for (&degree, quotient) in
                embedding.generator_degrees().iter().zip(quotients(&embedding))
            {
                let function =
                    quotient.finite_function().ok_or_else(|| unexpected("the cokernel of P"))?;
                self.primary_ideal(degree, function.into_values());
                cokernel = cokernel + &quotient;
            }
            let free = embedding.select_columns(|_| false).hilbert_series();
            torsion = torsion - &free + &cokernel;
        }
        for (degree, count) in torsion.over_line().ok_or_else(|| unexpected("the torsion"))? {
            self.add(count, 1, Ray::line, degree);
        }
        Ok(())
    }
}

/// For each row, the series of R/I, where the ideal I holds the entries in that row of those vectors
/// of the image that vanish in all earlier rows. Halving spares a Gröbner basis for each row.
fn quotients(matrix: &Presentation) -> Vec<HilbertSeries> {
    match matrix.generator_degrees().len() {
        0 => Vec::new(),
        1 => vec![matrix.hilbert_series()],
        rows => {
            let (earlier, later) = matrix.split_rows(rows / 2);
            [quotients(&earlier), quotients(&later)].concat()
        }
    }
}

/// The least y such that the ideal holds the monomial with exponents x and y.
fn height(ideal: &MonomialIdeal, x: u32) -> Option<u32> {
    ideal.generators().iter().rfind(|generator| generator.x <= x).map(|generator| generator.y)
}

/// Counts by degree, from that of `corner` = gcd(`ceiling`) on, the multiples of `corner` that are
/// outside `ceiling` and whose exponent of y is at least `floor` of their exponent of x.
fn count_between(
    corner: Monomial,
    floor: impl Fn(u32) -> u32,
    ceiling: &MonomialIdeal,
    counts: &mut Vec<i32>,
) {
    let degree_above_corner = |x: u32, y: u32| (x + y - corner.x - corner.y) as usize;
    let stairs = ceiling.generators().windows(2).map(|pair| (pair[0], pair[1]));
    let outer_corners = stairs.clone().map(|(left, right)| degree_above_corner(right.x, left.y));
    counts.clear();
    counts.resize(outer_corners.max().unwrap_or(0), 0);
    // Each column of monomials adds 1 over a range of degrees: mark its ends, then accumulate.
    for (left, right) in stairs {
        for x in left.x..right.x {
            counts[degree_above_corner(x, floor(x).min(left.y))] += 1;
            counts[degree_above_corner(x, left.y)] -= 1;
        }
    }
    let mut total = 0;
    for count in counts {
        total += *count;
        *count = total;
    }
}
