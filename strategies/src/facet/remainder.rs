//! What Algorithm 6.8 has left of a table, as the values of its facets.
//!
//! By Lemma 6.6, subtracting the Γ with its generator at g lowers πₙ,ₛ by s − g − 1, if that is
//! positive, whatever n is. So the least πₙ,ₛ for each s is found once, on the table as given, and
//! what has been taken from it follows from how much of each generator is used. That makes a step
//! O(d).

use std::ops::Range;

use lct_algebra::Int;
use lct_algebra::word::Number;

use super::triangle::Triangle;

/// Column 2 in one degree.
struct Generator<N> {
    /// What is left of it.
    phi: N,
    /// What has gone into multiples of Γ.
    used: N,
}

/// How much has been subtracted from every πₙ,ₛ with one s.
#[derive(Clone)]
struct Taken<N> {
    amount: N,
    /// How much more that is than for s − 1.
    slope: N,
}

impl<N: Number> Taken<N> {
    /// Goes from s to s − 1.
    #[inline(always)]
    fn descend(&mut self, s: usize, generators: &[Generator<N>]) {
        self.amount -= &self.slope;
        if let Some(g) = s.checked_sub(2) {
            self.slope -= &generators[g].used;
        }
    }
}

pub(super) struct Remainder<N> {
    /// The top of the window.
    pub(super) w: usize,
    /// At (s,e), the least πₙ,ₛ of the given table with s + n ≤ e.
    least: Triangle<N>,
    generators: Vec<Generator<N>>,
    /// For s = w.
    taken: Taken<N>,
    /// The common denominator of `generators` and `taken`.
    pub(super) scale: N,
    /// A larger scale is brought to lowest terms. Left alone, it would grow like lcm(1, …, d).
    largest_scale: N,
}

impl<N: Number> Remainder<N> {
    pub(super) fn new(rows: &[[Int; 3]], unit: &N) -> Self {
        let generators: Vec<_> =
            rows.iter().map(|row| Generator { phi: N::of(&row[2]), used: N::ZERO }).collect();
        // Step 2 reads πₙ,ₛ only where some Γ is positive: from two degrees above a generator on.
        let first =
            generators.iter().position(|at| !at.phi.is_zero()).map_or(rows.len(), |g| g + 2);
        let mut least = Triangle::<N>::with_capacity(rows.len());
        let mut h1 = rows.iter().fold(N::ZERO, |h1, row| h1.plus(&N::of(&row[1])));
        for (e, a1) in rows.iter().map(|row| N::of(&row[1])).enumerate() {
            // From e − 1 to e, πₙ,ₛ changes by (e − s)·(a(1,e) − a(1,e−1) + a(2,e−1)).
            if e <= first || a1.plus(&generators[e - 1].phi) >= N::of(&rows[e - 1][1]) {
                least.repeat_row(h1.clone());
            } else {
                let (previous, row) = least.new_row(h1.clone());
                // As s falls with s + n = e, the second difference of πₙ,ₛ is φₛ (Lemma 6.7).
                let mut pi = h1.clone();
                let mut slope = a1.clone();
                for s in (first..e).rev() {
                    slope += &generators[s].phi;
                    pi += &slope;
                    row[s] = std::cmp::min(&pi, &previous[s]).clone();
                }
            }
            h1 -= &a1;
        }
        // Cancelling keeps short entries within a word. Long ones gain little by it, and pay more.
        let is_long = *unit > N::small(1 << 24);
        Self {
            w: rows.len() - 1,
            least,
            generators,
            taken: Taken { amount: N::ZERO, slope: N::ZERO },
            scale: N::ONE,
            largest_scale: N::small(if is_long { 1_i64 << 50 } else { 1 << 16 }),
        }
    }

    /// The least πₙ,ₛ with s + n ≤ e, given what has been `taken` at s.
    #[inline(always)]
    fn pi(&self, s: usize, e: usize, taken: &Taken<N>) -> N {
        self.least.get(s, e).times(&self.scale).minus(&taken.amount)
    }

    /// a(1,w), which is π₀ at w.
    #[inline(always)]
    pub(super) fn h1(&self) -> N {
        self.pi(self.w, self.w, &self.taken)
    }

    /// Each degree from w down, with its h¹.
    pub(super) fn h1_downwards(&self) -> impl Iterator<Item = (usize, N)> {
        let mut taken = self.taken.clone();
        (0..=self.w).rev().map(move |s| {
            let h1 = self.pi(s, s, &taken);
            taken.descend(s, &self.generators);
            (s, h1)
        })
    }

    pub(super) fn phi(&self, s: usize) -> &N {
        &self.generators[s].phi
    }

    pub(super) fn take_phi(&mut self, s: usize) -> N {
        std::mem::take(&mut self.generators[s].phi)
    }

    #[inline]
    pub(super) fn lower_w(&mut self) {
        self.taken.descend(self.w, &self.generators);
        self.w -= 1;
        if self.scale > self.largest_scale {
            self.cancel();
        }
    }

    /// Subtracts the multiple m of Γ(k) that Step 2 prescribes, and returns it. That is the least of
    /// φ and the ratios π(A)/π(Γ): so take all of φ, and give back what any π is then short of.
    #[inline]
    pub(super) fn take_gamma(&mut self, k: usize) -> N {
        let g = self.w - 1 - k;
        let mut m = self.generators[g].phi.clone();
        self.subtract(&m, g);
        let mut unchecked = g + 2..self.w + 1;
        while let Some((s, pi)) = self.highest_negative_pi(&unchecked) {
            let on_gamma = N::small(s - g - 1);
            let common = pi.gcd(&on_gamma);
            let factor = on_gamma.over(&common);
            self.expand(&factor);
            let excess = pi.over(&common);
            self.subtract(&excess, g);
            m = m.times(&factor).plus(&excess);
            unchecked.end = s;
        }
        m
    }

    /// Subtracts `multiple` times the Γ from g to w.
    #[inline(always)]
    fn subtract(&mut self, multiple: &N, g: usize) {
        self.generators[g].phi -= multiple;
        self.generators[g].used += multiple;
        self.taken.slope += multiple;
        self.taken.amount += &multiple.times(&N::small(self.w - g - 1));
    }

    /// The highest s among `degrees` for which a πₙ,ₛ of the window is negative, and the least of those.
    #[inline(always)]
    fn highest_negative_pi(&self, degrees: &Range<usize>) -> Option<(usize, N)> {
        let w = self.w;
        if degrees.contains(&w) {
            let h1 = self.h1();
            if h1 < N::ZERO {
                return Some((w, h1));
            }
        }
        let least = self.least.row(w - 1);
        let mut taken = self.taken.clone();
        // This is updated in place, as it may be long.
        let mut held = N::ZERO;
        for s in (degrees.start..w).rev() {
            taken.descend(s + 1, &self.generators);
            held.clone_from(&least[s]);
            held *= &self.scale;
            if held < taken.amount && s < degrees.end {
                return Some((s, held.minus(&taken.amount)));
            }
        }
        None
    }

    /// The numerators over `scale` that are still needed, and `scale` itself.
    fn scaled(&mut self) -> impl Iterator<Item = &mut N> {
        let generators = self.generators[..self.w].iter_mut();
        [&mut self.scale, &mut self.taken.amount, &mut self.taken.slope]
            .into_iter()
            .chain(generators.flat_map(|at| [&mut at.phi, &mut at.used]))
    }

    /// Goes over to a denominator `factor` times as large.
    #[inline]
    fn expand(&mut self, factor: &N) {
        if *factor == N::ONE {
            return;
        }
        // Zeros too, as asking which are takes longer than multiplying them.
        self.scaled().for_each(|value| *value *= factor);
    }

    #[inline(never)]
    fn cancel(&mut self) {
        let mut common = N::ZERO;
        for value in self.scaled().filter(|value| !value.is_zero()) {
            common = value.gcd(&common);
            if common == N::ONE {
                return;
            }
        }
        for value in self.scaled().filter(|value| !value.is_zero()) {
            *value = value.over(&common);
        }
    }
}
