//! Algorithm 6.8, with its two tests in Step 2 in the order that makes it correct.
//!
//! By Lemma 6.6, subtracting Γ lowers πₙ,ₛ by an amount that does not depend on n. So the least
//! πₙ,ₛ for each s is found once, on the table as given, and only the amount taken from it is kept
//! up to date. That makes the whole O(d²). Degrees count from the bottom of the window.

use lct_algebra::{Case, Decomposition, Degree, Int, Ray, Term, fraction};

use crate::{NoAnswer, Strategy};

/// Subtracts each ray, from the top of the window down, until a facet stops it.
#[derive(Clone, Copy, Debug, Default)]
pub struct FacetAlgorithm;

impl Strategy for FacetAlgorithm {
    fn name(&self) -> &str {
        "facet"
    }

    fn description(&self) -> &str {
        "Algorithm 6.8, mended: subtract each ray until a facet is reached"
    }

    fn decompose(&self, case: &Case) -> Result<Decomposition, NoAnswer> {
        let table = case.table();
        if table.is_zero() {
            return Ok(Decomposition::default());
        }
        let (rows, d) = (table.rows(), table.width());
        let twist = |s: usize, lag: Degree| -(table.lowest() + s as Degree + lag);
        let mut a = Remainder::new(rows);
        let mut terms = Vec::with_capacity(2 * rows.len());
        let mut emit = |numerator: Int, scale: &Int, ray: Ray| {
            if !numerator.is_zero() {
                terms.push(Term::new(fraction(numerator, scale * table.denominator()), ray));
            }
        };

        // Step 0, but for column 0, which no other step reads and which is listed last.
        emit(a.take_phi(d), &a.scale, Ray::ring(twist(d, 2)));
        let mut w = d;
        'window: while w > 0 {
            // Step 1.
            emit(a.take_phi(w - 1), &a.scale, Ray::ring(twist(w - 1, 2)));
            // Step 2. The paper tests k = w first, and so loses what is left of column 2.
            let mut k = 1;
            while !a.h1(w).is_zero() {
                // Where φ is zero, so is m.
                while k < w && a.phi[w - 1 - k].is_zero() {
                    k += 1;
                }
                if k == w {
                    break 'window;
                }
                let m = a.take_gamma(w, k);
                emit(m, &a.scale, Ray::maximal(k as u32, twist(w - 1 - k, 2)));
                k += 1;
            }
            w -= 1;
        }
        terms.reverse();

        let mut emit = |numerator: Int, scale: &Int, ray: Ray| {
            if !numerator.is_zero() {
                terms.push(Term::new(fraction(numerator, scale * table.denominator()), ray));
            }
        };
        // Step 3.
        for s in 0..=w {
            emit(
                if s < w { a.h1(s) - a.h1(s + 1) } else { a.h1(s) },
                &a.scale,
                Ray::line(twist(s, 1)),
            );
        }
        for (s, row) in rows.iter().enumerate() {
            emit(row[0].clone(), &Int::ONE, Ray::field(twist(s, 0)));
        }
        Ok(Decomposition::new(terms))
    }
}

/// What is left of the table, as the values of its facets.
struct Remainder {
    /// Row e of this triangle holds, for s = e, e−1, …, 0, the least πₙ,ₛ of the given table with s + n ≤ e.
    least: Vec<Int>,
    /// The common denominator of `taken` and `phi`.
    scale: Int,
    /// For each s, how much has been subtracted from every πₙ,ₛ.
    taken: Vec<Int>,
    phi: Vec<Int>,
}

impl Remainder {
    fn new(rows: &[[Int; 3]]) -> Self {
        let mut least: Vec<Int> = Vec::with_capacity(rows.len() * (rows.len() + 1) / 2);
        let mut h1: Int = rows.iter().map(|row| &row[1]).sum();
        for (e, [_, a1, _]) in rows.iter().enumerate() {
            let (mut pi, mut slope) = (h1.clone(), a1.clone());
            least.push(h1.clone());
            for [_, _, a2] in rows[..e].iter().rev() {
                slope += a2;
                pi += &slope;
                least.push((&pi).min(&least[least.len() - e - 1]).clone());
            }
            h1 -= a1;
        }
        let phi = rows.iter().map(|row| row[2].clone()).collect();
        Self { least, scale: Int::ONE, taken: vec![Int::ZERO; rows.len()], phi }
    }

    /// The least πₙ,ₛ with s + n ≤ e.
    #[inline]
    fn least_pi(&self, s: usize, e: usize) -> Int {
        &self.least[e * (e + 1) / 2 + e - s] * &self.scale - &self.taken[s]
    }

    /// π₀,ₛ, which at the top of the window is a(1,s).
    #[inline]
    fn h1(&self, s: usize) -> Int {
        self.least_pi(s, s)
    }

    fn take_phi(&mut self, s: usize) -> Int {
        std::mem::take(&mut self.phi[s])
    }

    /// Subtracts the multiple m of Γ(k) that Step 2 prescribes, and returns it.
    fn take_gamma(&mut self, w: usize, k: usize) -> Int {
        let g = w - 1 - k;
        let (mut m, mut divisor) = (self.phi[g].clone(), Int::ONE);
        for s in (g + 2..=w).rev() {
            let (pi, on_gamma) = (self.least_pi(s, s.max(w - 1)), Int::from(s - g - 1));
            if &pi * &divisor < &m * &on_gamma {
                (m, divisor) = (pi, on_gamma);
            }
        }
        if !divisor.is_one() {
            let common = m.gcd(&divisor);
            let factor = divisor / &common;
            m = m / common;
            if !factor.is_one() {
                let values =
                    self.taken[..=w].iter_mut().chain(&mut self.phi[..w]).chain([&mut self.scale]);
                values.for_each(|value| *value *= &factor);
            }
        }
        self.phi[g] -= &m;
        let mut amount = Int::ZERO;
        for taken in &mut self.taken[g + 2..=w] {
            amount += &m;
            *taken += &amount;
        }
        m
    }
}
