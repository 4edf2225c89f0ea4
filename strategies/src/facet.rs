//! Algorithm 6.8, with its two tests in Step 2 in the order that makes it correct.
//!
//! By Lemma 6.6, subtracting Γ lowers πₙ,ₛ by an amount that does not depend on n. So the least
//! πₙ,ₛ for each s is found once, on the table as given, and only the amount taken from it is kept
//! up to date. That makes a step O(d). Degrees count from the bottom of the window.

use lct_algebra::word::Number;
use lct_algebra::{Case, Decomposition, Degree, Int, Ray, Table, Term, exactly};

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
    let (rows, d) = (table.rows(), table.width());
    let twist = |s: usize, lag: Degree| -(table.lowest() + s as Degree + lag);
    let mut a = Remainder::<N>::new(rows);
    let mut terms =
        Terms { list: Vec::with_capacity(2 * rows.len()), unit: N::of(table.denominator()) };

    // Step 0, but for column 0, which no other step reads and which is listed last.
    terms.add(a.take_phi(d), &a.scale, Ray::ring(twist(d, 2)));
    let mut w = d;
    'window: while w > 0 {
        // Step 1.
        terms.add(a.take_phi(w - 1), &a.scale, Ray::ring(twist(w - 1, 2)));
        // Step 2. The paper tests k = w first, and so loses what is left of column 2.
        let mut k = 1;
        while !a.h1(w).is_zero() {
            // Where φ is zero, so is m.
            while k < w && a.degrees[w - 1 - k].phi.is_zero() {
                k += 1;
            }
            if k == w {
                break 'window;
            }
            let m = a.take_gamma(w, k);
            terms.add(m, &a.scale, Ray::maximal(k as u32, twist(w - 1 - k, 2)));
            k += 1;
        }
        w -= 1;
    }
    terms.list.reverse();

    // Step 3.
    for s in 0..=w {
        let a1 = if s < w { a.h1(s).minus(&a.h1(s + 1)) } else { a.h1(s) };
        terms.add(a1, &a.scale, Ray::line(twist(s, 1)));
    }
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

/// What is left of the table, as the values of its facets.
struct Remainder<N> {
    /// Row e of this triangle holds, for s = 0, …, e, the least πₙ,ₛ of the given table with s + n ≤ e.
    least: Vec<N>,
    /// The common denominator of the values in `degrees`.
    scale: N,
    degrees: Vec<AtDegree<N>>,
}

struct AtDegree<N> {
    phi: N,
    /// How much has been subtracted from every πₙ,ₛ with this s.
    taken: N,
}

impl<N: Number> Remainder<N> {
    fn new(rows: &[[Int; 3]]) -> Self {
        let degrees: Vec<_> =
            rows.iter().map(|row| AtDegree { phi: N::of(&row[2]), taken: N::ZERO }).collect();
        let mut least = vec![N::ZERO; rows.len() * (rows.len() + 1) / 2];
        let mut h1 = rows.iter().fold(N::ZERO, |h1, row| h1.plus(&N::of(&row[1])));
        for (e, a1) in rows.iter().map(|row| N::of(&row[1])).enumerate() {
            let (before, row) = least.split_at_mut(e * (e + 1) / 2);
            let (mut pi, mut slope) = (h1.clone(), a1.clone());
            row[e] = h1.clone();
            let previous = &before[before.len() - e..];
            for ((entry, previous), at) in
                row[..e].iter_mut().zip(previous).zip(&degrees[..e]).rev()
            {
                slope += &at.phi;
                pi += &slope;
                *entry = pi.clone().min(previous.clone());
            }
            h1 -= &a1;
        }
        Self { least, scale: N::ONE, degrees }
    }

    /// π₀,ₛ, which at the top of the window is a(1,s).
    #[inline]
    fn h1(&self, s: usize) -> N {
        self.least[s * (s + 3) / 2].times(&self.scale).minus(&self.degrees[s].taken)
    }

    fn take_phi(&mut self, s: usize) -> N {
        std::mem::take(&mut self.degrees[s].phi)
    }

    /// Subtracts the multiple m of Γ(k) that Step 2 prescribes, and returns it.
    #[inline]
    fn take_gamma(&mut self, w: usize, k: usize) -> N {
        let g = w - 1 - k;
        let (mut m, mut divisor) = (self.degrees[g].phi.clone(), N::ONE);
        let mut lower_to = |pi: N, on_gamma: N| {
            if pi.times(&divisor) < m.times(&on_gamma) {
                (m, divisor) = (pi, on_gamma);
            }
        };
        lower_to(self.h1(w), N::small(k));
        let least = &self.least[w * (w - 1) / 2..][g + 2..w];
        for ((least, at), on_gamma) in least.iter().zip(&self.degrees[g + 2..w]).zip(1..k) {
            lower_to(least.times(&self.scale).minus(&at.taken), N::small(on_gamma));
        }

        let common = m.gcd(&divisor);
        let (m, factor) = (m.over(&common), divisor.over(&common));
        if factor != N::ONE {
            self.scale *= &factor;
            for at in &mut self.degrees[..=w] {
                at.phi *= &factor;
                at.taken *= &factor;
            }
        }
        self.degrees[g].phi -= &m;
        let mut amount = N::ZERO;
        for at in &mut self.degrees[g + 2..=w] {
            amount += &m;
            at.taken += &amount;
        }
        m
    }
}
