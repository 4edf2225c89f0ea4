//! Algorithm 5.13, taking all generators of one degree at once, so that it works on any point of
//! the cone and its cost does not grow with the rank.

use lct_algebra::{Case, Decomposition, Degree, Int, Ray, Term, fraction};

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
        let table = case.table();
        let rows = table.rows();
        let degree = |i: usize| table.lowest() + i as Degree;
        // Terms arise in the reverse of the order in which they are listed.
        let mut terms = Vec::with_capacity(2 * rows.len());
        let mut emit = |numerator: Int, denominator: usize, ray: Ray| {
            if !numerator.is_zero() {
                terms.push(Term::new(
                    fraction(numerator, table.denominator() * Int::from(denominator)),
                    ray,
                ));
            }
        };

        let mut h1 = Vec::with_capacity(rows.len());
        let mut height: Int = rows.iter().map(|row| &row[1]).sum();
        for row in rows {
            h1.push(height.clone());
            height -= &row[1];
        }

        // Step 2: the generators of degree a have their difference in degree g = a − 2.
        for (g, [_, _, generators]) in
            rows.iter().enumerate().rev().filter(|(_, row)| !row[2].is_zero())
        {
            while h1.pop_if(|top| top.is_zero()).is_some() {}
            let a = degree(g) + 2;
            // Step 3: K(n) = min(h¹(n), generators·t) with t = n − a + 1. By Lemma 4.3, mᵗ(−a) has
            // the coefficient K(n)/t − K(n+1)/(t+1).
            let mut above = Int::ZERO;
            for (n, h) in h1.iter_mut().enumerate().skip(g + 2).rev() {
                let t = n - g - 1;
                let k = (generators * Int::from(t)).min(h.clone());
                *h -= &k;
                emit(
                    &k * Int::from(t + 1) - above * Int::from(t),
                    t * (t + 1),
                    Ray::maximal(t as u32, -a),
                );
                above = k;
            }
            emit(generators - above, 1, Ray::ring(-a));
        }
        terms.reverse();

        let mut emit = |numerator: Int, ray: Ray| {
            if !numerator.is_zero() {
                terms.push(Term::new(fraction(numerator, table.denominator().clone()), ray));
            }
        };
        // Step 4: what is left of h¹ is monotone.
        for (n, h) in h1.iter().enumerate() {
            emit(h - h1.get(n + 1).unwrap_or(&Int::ZERO), Ray::line(-degree(n) - 1));
        }
        // Step 1, which touches no other column and so can come last.
        for (n, [h0, _, _]) in rows.iter().enumerate() {
            emit(h0.clone(), Ray::field(-degree(n)));
        }
        Ok(Decomposition::new(terms))
    }
}
