//! Algorithm 6.8, with its two tests in Step 2 in the order that makes it correct.
//! Degrees count from the bottom of the window.

mod remainder;
mod triangle;

use lct_algebra::word::{Number, overflowed};
use lct_algebra::{Case, Decomposition, Degree, Ray, Table, Term, exactly};

use self::remainder::Remainder;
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
        Ok(Decomposition::new(exactly!(terms(case.table()))))
    }
}

fn terms<N: Number>(table: &Table) -> Vec<Term> {
    if table.is_zero() {
        return Vec::new();
    }
    let rows = table.rows();
    let twist = |s: usize, lag: Degree| -(table.lowest() + s as Degree + lag);
    let mut terms =
        Terms { list: Vec::with_capacity(2 * rows.len()), unit: N::of(table.denominator()) };
    let mut a = Remainder::<N>::new(rows, &terms.unit);

    // Step 0, but for column 0, which no other step reads and which is listed last.
    terms.add(a.take_phi(a.w), &a.scale, Ray::ring(twist(a.w, 2)));
    // Above this degree, column 2 is used up.
    let mut g = a.w;
    'window: while a.w > 0 && !overflowed() {
        let w = a.w;
        // Step 1.
        terms.add(a.take_phi(w - 1), &a.scale, Ray::ring(twist(w - 1, 2)));
        // Step 2. The paper tests k = w first, and so loses what is left of column 2.
        while g > 0 && a.phi(g).is_zero() {
            g -= 1;
        }
        // Where φ is zero, so is m.
        let mut k = w.saturating_sub(g + 1).max(1);
        while !a.h1().is_zero() {
            while k < w && a.phi(w - 1 - k).is_zero() {
                k += 1;
            }
            if k == w {
                break 'window;
            }
            let m = a.take_gamma(k);
            terms.add(m, &a.scale, Ray::maximal(k as u32, twist(w - 1 - k, 2)));
            k += 1;
        }
        a.lower_w();
    }
    terms.list.reverse();

    // Step 3.
    let first_line = terms.list.len();
    let mut above = N::ZERO;
    for (s, h1) in a.h1_downwards() {
        terms.add(h1.minus(&above), &a.scale, Ray::line(twist(s, 1)));
        above = h1;
    }
    terms.list[first_line..].reverse();
    for (s, row) in rows.iter().enumerate() {
        terms.add(N::of(&row[0]), &N::ONE, Ray::field(twist(s, 0)));
    }
    terms.list
}

/// The answer so far. `unit` is the denominator of the table.
struct Terms<N> {
    list: Vec<Term>,
    unit: N,
}

impl<N: Number> Terms<N> {
    #[inline(always)]
    fn add(&mut self, numerator: N, scale: &N, ray: Ray) {
        if !numerator.is_zero() {
            self.list.push(Term::new(numerator.fraction(scale.times(&self.unit)), ray));
        }
    }
}
