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
    // Cancelling keeps short entries within a word. Long ones gain little by it, and pay more.
    let largest_scale = N::small(if terms.unit > N::small(1 << 24) { 1_i64 << 50 } else { 1 << 8 });
    let mut w = d;
    'window: while w > 0 {
        if a.scale > largest_scale {
            a.cancel(w);
        }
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

/// A value for each pair of degrees s ≤ e.
struct Triangle<N> {
    values: Vec<N>,
}

impl<N: Number> Triangle<N> {
    fn zero(degrees: usize) -> Self {
        Self { values: vec![N::ZERO; Self::start_of_row(degrees)] }
    }

    fn start_of_row(e: usize) -> usize {
        e * (e + 1) / 2
    }

    fn get(&self, s: usize, e: usize) -> &N {
        &self.values[Self::start_of_row(e) + s]
    }

    /// The values for s = 0, …, e.
    fn row(&self, e: usize) -> &[N] {
        &self.values[Self::start_of_row(e)..=Self::start_of_row(e) + e]
    }

    /// Row e − 1, which is empty for e = 0, and row e to be filled from it.
    fn previous_and_row(&mut self, e: usize) -> (&[N], &mut [N]) {
        let (before, rest) = self.values.split_at_mut(Self::start_of_row(e));
        (&before[before.len() - e..], &mut rest[..=e])
    }
}

/// What is left of the table, as the values of its facets.
struct Remainder<N> {
    /// At (s,e), the least πₙ,ₛ of the given table with s + n ≤ e.
    least: Triangle<N>,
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
        // Step 2 reads πₙ,ₛ only where some Γ is positive: from two degrees above a generator on.
        let first = degrees.iter().position(|at| !at.phi.is_zero()).map_or(rows.len(), |g| g + 2);
        let mut least = Triangle::<N>::zero(rows.len());
        let mut h1 = rows.iter().fold(N::ZERO, |h1, row| h1.plus(&N::of(&row[1])));
        for (e, a1) in rows.iter().map(|row| N::of(&row[1])).enumerate() {
            let (previous, row) = least.previous_and_row(e);
            row[e] = h1.clone();
            // Lemma 6.7: as s falls with s + n = e, the second difference of πₙ,ₛ is φₛ.
            let mut pi = h1.clone();
            let mut slope = a1.clone();
            for s in (first..e).rev() {
                slope += &degrees[s].phi;
                pi += &slope;
                row[s] = std::cmp::min(&pi, &previous[s]).clone();
            }
            h1 -= &a1;
        }
        Self { least, scale: N::ONE, degrees }
    }

    /// π₀,ₛ, which at the top of the window is a(1,s).
    #[inline]
    fn h1(&self, s: usize) -> N {
        self.least.get(s, s).times(&self.scale).minus(&self.degrees[s].taken)
    }

    fn take_phi(&mut self, s: usize) -> N {
        std::mem::take(&mut self.degrees[s].phi)
    }

    /// Brings the degrees up to w to lowest terms. Left alone, `scale` grows like lcm(1, …, d).
    #[inline(never)]
    fn cancel(&mut self, w: usize) {
        let mut common = self.scale.clone();
        for value in self.values(w) {
            common = value.gcd(&common);
            if common == N::ONE {
                return;
            }
        }
        self.scale = self.scale.over(&common);
        for value in self.values(w) {
            *value = value.over(&common);
        }
    }

    /// The non-zero numerators in the degrees up to w.
    fn values(&mut self, w: usize) -> impl Iterator<Item = &mut N> {
        let all = self.degrees[..=w].iter_mut().flat_map(|at| [&mut at.phi, &mut at.taken]);
        all.filter(|value| !value.is_zero())
    }

    /// Subtracts the multiple m of Γ(k) that Step 2 prescribes, and returns it.
    #[inline]
    fn take_gamma(&mut self, w: usize, k: usize) -> N {
        // Γ(k) has its generator at g, and πₙ,ₛ is 1, 2, …, k on it for s = first, …, w.
        let g = w - 1 - k;
        let first = g + 2;

        // m/divisor is the least of φ at g and the ratios π(A)/π(Γ).
        let mut m = self.degrees[g].phi.clone();
        let mut divisor = N::ONE;
        let h1 = self.h1(w);
        if h1 < m.times(&N::small(k)) {
            m = h1;
            divisor = N::small(k);
        }
        // The test is π·divisor < m·π(Γ). Both sides are updated in place, as they may be long.
        let mut left = N::ZERO;
        let mut right = N::ZERO;
        let least = &self.least.row(w - 1)[first..];
        for ((least, at), on_gamma) in least.iter().zip(&self.degrees[first..w]).zip(1..k) {
            left.clone_from(least);
            left *= &self.scale;
            left -= &at.taken;
            left *= &divisor;
            right += &m;
            if left < right {
                m = left.over(&divisor);
                divisor = N::small(on_gamma);
                right = m.times(&divisor);
            }
        }

        if divisor != N::ONE {
            let common = m.gcd(&divisor);
            m = m.over(&common);
            self.expand(w, &divisor.over(&common));
        }
        self.degrees[g].phi -= &m;
        let mut amount = N::ZERO;
        for at in &mut self.degrees[first..=w] {
            amount += &m;
            at.taken += &amount;
        }
        m
    }

    /// Puts the degrees up to w over a denominator `factor` times as large.
    #[inline]
    fn expand(&mut self, w: usize, factor: &N) {
        if *factor == N::ONE {
            return;
        }
        self.scale *= factor;
        for value in self.values(w) {
            *value *= factor;
        }
    }
}
