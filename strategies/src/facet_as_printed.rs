//! Algorithm 6.8 word for word. It is wrong, and is here to be caught.

use lct_algebra::{Case, Decomposition, Degree, Int, Ray, Term, fraction};

use crate::{NoAnswer, Strategy};

/// Algorithm 6.8 with its misprint: on R ⊕ m it answers m.
#[derive(Clone, Copy, Debug, Default)]
pub struct FacetAsPrinted;

impl Strategy for FacetAsPrinted {
    fn name(&self) -> &str {
        "facet-as-printed"
    }

    fn description(&self) -> &str {
        "Algorithm 6.8 word for word, which is wrong"
    }

    fn in_all(&self) -> bool {
        false
    }

    fn decompose(&self, case: &Case) -> Result<Decomposition, NoAnswer> {
        let table = case.table();
        if table.is_zero() {
            return Ok(Decomposition::default());
        }
        let d = table.width();
        let mut a = Matrix {
            rows: table.rows().to_vec(),
            denominator: table.denominator().clone(),
            lowest: table.lowest(),
            terms: Vec::new(),
        };

        // Step 0.
        a.subtract_entry(2, d);
        for i in 0..=d {
            a.subtract_entry(0, i);
        }
        let mut w = d;
        // Step 1.
        'step_1: while w > 0 {
            a.subtract_entry(2, w - 1);
            // Step 2.
            for k in 1.. {
                if k == w {
                    break 'step_1;
                }
                if a.rows[w][1].is_zero() {
                    w -= 1;
                    continue 'step_1;
                }
                a.subtract_gamma(w, k);
            }
        }
        // Step 3.
        for i in 0..=d {
            a.subtract_entry(1, i);
        }
        Ok(Decomposition::new(a.terms))
    }
}

/// The matrix A over a common denominator, and what has been subtracted from it.
struct Matrix {
    rows: Vec<[Int; 3]>,
    denominator: Int,
    lowest: Degree,
    terms: Vec<Term>,
}

impl Matrix {
    fn record(&mut self, numerator: Int, ray: Ray) {
        if !numerator.is_zero() {
            self.terms.push(Term::new(fraction(numerator, self.denominator.clone()), ray));
        }
    }

    /// Replaces A by A − a(i,s)·E(i,s).
    fn subtract_entry(&mut self, i: usize, s: usize) {
        let entry = std::mem::take(&mut self.rows[s][i]);
        self.record(entry, [Ray::field, Ray::line, Ray::ring][i](-self.lowest - (s + i) as Degree));
    }

    /// Replaces A by A − m·Γ(k), with Γ in the degrees w − 1 − k to w.
    fn subtract_gamma(&mut self, w: usize, k: usize) {
        let g = w - 1 - k;
        let (mut m, mut divisor) = (self.rows[g][2].clone(), Int::ONE);
        if m.is_zero() {
            return;
        }
        for s in w + 1 - k..=w {
            let mut above: Int = self.rows[s..].iter().map(|row| &row[1]).sum();
            let mut weighted = Int::ZERO;
            for n in 0..=k.saturating_sub(2).min(w.saturating_sub(s + 1)) {
                let [_, a1, a2] = &self.rows[s + n];
                above -= a1;
                let pi = &above + a1 * Int::from(n + 1) + &weighted;
                weighted += a2 * Int::from(n + 1);
                if &pi * &divisor < &m * Int::from(s + k - w) {
                    (m, divisor) = (pi, Int::from(s + k - w));
                }
            }
        }
        let (m, factor): (Int, Int) = fraction(m, divisor).into();
        self.rows
            .as_flattened_mut()
            .iter_mut()
            .chain([&mut self.denominator])
            .for_each(|entry| *entry *= &factor);
        self.rows[g][2] -= &m;
        for row in self.rows[g + 1..w].iter_mut() {
            row[1] += &m;
        }
        self.rows[w][1] -= &m * Int::from(k);
        self.record(m, Ray::maximal(k as u32, -self.lowest - g as Degree - 2));
    }
}
