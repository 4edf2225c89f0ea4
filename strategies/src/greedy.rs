//! Algorithm 5.13, taking all generators of one degree at once, so that it works on any point of
//! the cone and its cost does not grow with the rank.

use lct_algebra::word::Number;
use lct_algebra::{Case, Decomposition, Degree, Ray, Table, Term, exactly};

use crate::{NoAnswer, Strategy};

/// Gives each generator, highest first, the largest admissible column that h¹ still holds.
#[derive(Clone, Copy, Debug, Default)]
pub struct Greedy;

impl Strategy for Greedy {
    fn name(&self) -> &str {
        "greedy"
    }

    fn description(&self) -> &str {
        "Algorithm 5.13: the highest generators take the largest admissible column"
    }

    fn decompose(&self, case: &Case) -> Result<Decomposition, NoAnswer> {
        Ok(Decomposition::new(exactly!(terms(case.table()))))
    }
}

fn terms<N: Number>(table: &Table) -> Vec<Term> {
    let (rows, unit) = (table.rows(), N::of(table.denominator()));
    let degree = |i: usize| table.lowest() + i as Degree;
    let mut terms = Vec::with_capacity(2 * rows.len());

    let mut h1: Vec<N> = rows.iter().map(|row| N::of(&row[1])).collect();
    for n in (1..h1.len()).rev() {
        h1[n - 1] = h1[n - 1].plus(&h1[n]);
    }

    // Step 2: the generators of degree a have their difference in degree g = a − 2.
    for (g, row) in rows.iter().enumerate().rev().filter(|(_, row)| !row[2].is_zero()) {
        while h1.pop_if(|top| top.is_zero()).is_some() {}
        let (a, generators) = (degree(g) + 2, N::of(&row[2]));
        // Step 3: K(n) = min(h¹(n), generators·t) with t = n − a + 1. By Lemma 4.3, mᵗ(−a) has
        // the coefficient K(n)/t − K(n+1)/(t+1).
        let mut above = N::ZERO;
        for n in (g + 2..h1.len()).rev() {
            let t = n - g - 1;
            let k = generators.times(&N::small(t)).min(h1[n].clone());
            h1[n] -= &k;
            let numerator = k.times(&N::small(t + 1)).minus(&above.times(&N::small(t)));
            emit(
                &mut terms,
                numerator,
                &unit.times(&N::small(t * (t + 1))),
                Ray::maximal(t as u32, -a),
            );
            above = k;
        }
        emit(&mut terms, generators.minus(&above), &unit, Ray::ring(-a));
    }
    // So far the terms arose in the reverse of the order in which they are listed.
    terms.reverse();

    // Step 4: what is left of h¹ is monotone.
    for (n, h) in h1.iter().enumerate() {
        emit(
            &mut terms,
            h.minus(h1.get(n + 1).unwrap_or(&N::ZERO)),
            &unit,
            Ray::line(-degree(n) - 1),
        );
    }
    // Step 1, which touches no other column and so can come last.
    for (n, [h0, _, _]) in rows.iter().enumerate() {
        emit(&mut terms, N::of(h0), &unit, Ray::field(-degree(n)));
    }
    terms
}

#[inline(always)]
fn emit<N: Number>(terms: &mut Vec<Term>, numerator: N, denominator: &N, ray: Ray) {
    if !numerator.is_zero() {
        terms.push(Term::new(numerator.fraction(denominator.clone()), ray));
    }
}
