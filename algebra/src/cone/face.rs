//! Membership in the cone, the smallest face that holds a table, and the table's freedom.
//!
//! Degrees here count from the bottom of the window. π(s,e) stands for πₙ,ₛ with e = s + n, and
//! Γ(g,w) for the power of m whose differences run from degree g to degree w ≥ g + 2.
//!
//! # The rays of the face
//!
//! A ray lies in the face of a table A exactly when every facet that is positive on it is positive
//! on A. R_g has a(2,g) = 1, and L_j is the twist of k\[x\] with a(1,j) = 1. Putting each ray into
//! the definitions gives:
//!
//! | ray | the facets that are positive on it |
//! | --- | --- |
//! | k(−s) | μ(s) |
//! | L_j | τ(j); π(s,e) for e ≤ j |
//! | R_g | φ(g); τ(s) for s > g; π(s,e) for s ≤ g < e |
//! | Γ(g,w) | φ(g); τ(s) for s ≥ w; π(s,e) for e = w, for e < w and s ≥ g+2, and for e > w and s ≤ g |
//!
//! Call w a *top* if no τ(s) with s ≥ w and no π(s,w) vanishes on A. Then Γ(g,w) is in the face when
//! φ(g) > 0, w is a top, and g lies in an interval that the other vanishing π(s,e) fix. Both ends of
//! that interval rise with w. So the tops that go with one g are consecutive tops.
//!
//! # Their rank
//!
//! A twist of k is alone in its entry of column 0, so it is in no relation. Order the rays with one g
//! by their tops, with R_g first, and replace each but the first by its difference from the one
//! before. The first is now alone in its entry of column 2, and is in no relation either. Replace the
//! L_j by differences in the same way.
//!
//! What is left has only h¹. The vectors that end at or below the first top are in echelon form. Each
//! of the others is supported on one gap v < n ≤ w between two successive tops, where it equals 1 or
//! max(0, n−g−1). Those with g > v vanish at v+1 and v+2 and begin in different degrees, so they are
//! independent of each other and of the linear functions. The rest are linear, and no two are
//! proportional unless the gap is a single degree. If a gap has c of these, then
//!
//! freedom = Σ over the gaps of max(0, c − min(2, w − v)).
//!
//! This takes O(d²) additions. The tests compare it with Gaussian elimination on the rays of the face.

use super::{Facet, Violation};
use crate::tables::{Two, add_ray, zero_rows};
use crate::word::Number;
use crate::{Degree, Int, Rational, Ray, Table, exactly, fraction};

/// The smallest face of the cone that holds a table. Its rays are those that some decomposition
/// of the table uses.
#[derive(Clone, Debug)]
pub struct Face<'a> {
    table: &'a Table,
    levels: Vec<Level>,
    /// One more than the highest s with τₛ = 0, or 0 if there is none.
    past_tau: u32,
}

/// What the vanishing facets allow in one degree, called w.
#[derive(Clone, Copy, Debug, Default)]
struct Level {
    /// φ at w is positive.
    generator: bool,
    /// k\[x\] with its difference at w is in the face.
    line: bool,
    /// No π(s,w) vanishes.
    open: bool,
    /// The highest s of a vanishing π(s,e) with e < w, or 0.
    floor: u32,
    /// The lowest s of a vanishing π(s,e) with e > w, or `u32::MAX`.
    ceiling: u32,
}

impl<'a> Face<'a> {
    /// The face of `table`, or a facet that it violates (Theorem 6.2). Takes O(d²) additions.
    pub fn of(table: &'a Table) -> Result<Self, Violation> {
        exactly!(face(table)).map_err(|facet| Violation { facet, value: facet.value(table) })
    }

    fn has_ring(&self, g: usize) -> bool {
        let level = self.levels[g];
        // R at g is positive on τₛ for s > g, and on π(s,e) for s ≤ g < e.
        let meets_zero_tau = g as u32 + 1 < self.past_tau;
        let meets_zero_pi = level.ceiling <= g as u32;
        level.generator && !meets_zero_tau && !meets_zero_pi
    }

    /// Whether any Γ(g,w) can end in degree w.
    fn is_top(&self, w: usize) -> bool {
        self.levels[w].open && w as u32 >= self.past_tau
    }

    /// The g for which Γ(g,w) is in the face, provided that φ at g is positive and w is a top.
    fn bottoms(&self, w: usize) -> std::ops::Range<usize> {
        let level = self.levels[w];
        // Γ(g,w) is positive on π(s,e) for e < w and s ≥ g + 2, and for e > w and s ≤ g.
        let lowest = level.floor.saturating_sub(1) as usize;
        let too_near_the_top = w.saturating_sub(1);
        lowest..too_near_the_top.min(level.ceiling as usize)
    }

    /// The rays of the face.
    pub fn rays(&self) -> impl Iterator<Item = Ray> + '_ {
        let twist = |i: usize, lag: Degree| -(self.table.lowest() + i as Degree + lag);
        (0..self.levels.len()).flat_map(move |w| {
            let single = [
                (!self.table.rows()[w][0].is_zero()).then(|| Ray::field(twist(w, 0))),
                self.levels[w].line.then(|| Ray::line(twist(w, 1))),
                self.has_ring(w).then(|| Ray::ring(twist(w, 2))),
            ];
            let bottoms =
                self.bottoms(w).filter(move |&g| self.is_top(w) && self.levels[g].generator);
            let gamma = move |g: usize| Ray::maximal((w - g - 1) as u32, twist(g, 2));
            let powers = bottoms.map(gamma);
            single.into_iter().flatten().chain(powers)
        })
    }

    /// The dimension of the polytope of all decompositions: the number of rays less their rank.
    /// It is 0 exactly when the decomposition is unique.
    pub fn freedom(&self) -> u32 {
        // Successive rays with one generator differ only in h¹, between two successive tops v < w.
        // All relations are among the differences that are linear functions on such a gap.
        let mut tops = (0..self.levels.len()).filter(|&w| self.is_top(w));
        let Some(mut v) = tops.next() else { return 0 };
        let mut freedom = 0;
        for w in tops {
            let (here, before) = (self.bottoms(w), self.bottoms(v));
            let shared = self.levels.get(here.start..before.end).unwrap_or_default();
            let powers = shared.iter().filter(|level| level.generator).count();
            let rings =
                (v.saturating_sub(1)..=v).filter(|&g| here.contains(&g) && self.has_ring(g));
            let lines = self.levels[v].line && self.levels[w].line;
            let linear = powers + rings.count() + usize::from(lines);
            let their_rank = linear.min(w - v).min(2);
            freedom += (linear - their_rank) as u32;
            v = w;
        }
        freedom
    }

    /// The most of `ray` that can be subtracted from the table without leaving the cone.
    pub fn capacity(&self, ray: Ray) -> Rational {
        let table = self.table;
        let window = ray.degrees();
        let inside =
            *window.start() >= table.lowest().into() && *window.end() <= table.highest().into();
        if table.is_zero() || !inside {
            return Int::ZERO.into();
        }
        let mut rows = zero_rows::<Two>(table.rows().len(), 2);
        add_ray::<Two>(&mut rows, table.lowest(), ray, &Int::ONE);
        let (mut held, mut needed) = (Int::ONE, Int::ZERO);
        for (value, on_ray) in facet_values(table.rows()).zip(facet_values(&rows)) {
            if on_ray.is_positive() && &value * &needed < &held * &on_ray {
                (held, needed) = (value, on_ray);
            }
        }
        fraction(held, needed * table.denominator())
    }

    /// The table less `multiple` times `ray`.
    pub fn subtract(&self, multiple: &Rational, ray: Ray) -> Result<Table, crate::Error> {
        let taken = Table::from_terms(&[crate::Term::new(-multiple, ray)])?;
        Table::from_differences(self.table.differences().chain(taken.differences()))
    }
}

fn face<N: Number>(table: &Table) -> Result<Face<'_>, Facet> {
    let rows = table.rows();
    let d = table.width();
    let degree = |s: usize| table.lowest() + s as Degree;

    let mut levels = Vec::with_capacity(rows.len());
    let mut generators = N::ZERO;
    let mut past_tau = 0;
    for (s, [a0, a1, a2]) in rows.iter().enumerate() {
        if a0.is_negative() {
            return Err(Facet::Mu { s: degree(s) });
        }
        if a2.is_negative() {
            return Err(Facet::Phi { s: degree(s) });
        }
        let mut line = true;
        // The paper's list leaves a(1,0) free when d = 0; τ₀ is needed there too.
        if s < d || d == 0 {
            let tau = N::of(a1).plus(&generators);
            if tau < N::ZERO {
                return Err(Facet::Tau { s: degree(s) });
            }
            line = !tau.is_zero();
            past_tau = if line { past_tau } else { s as u32 + 1 };
        }
        generators += &N::of(a2);
        levels.push(Level { generator: !a2.is_zero(), line, ..Level::default() });
    }

    let mut h1 = N::ZERO;
    let mut ceiling = u32::MAX;
    for (e, level) in levels.iter_mut().enumerate().rev() {
        let a1 = N::of(&rows[e][1]);
        h1 += &a1;
        level.open = true;
        level.ceiling = ceiling;
        let (mut pi, mut slope) = (h1.clone(), a1);
        for s in (1..=e).rev() {
            if pi < N::ZERO {
                return Err(Facet::Pi { n: (e - s) as u32, s: degree(s) });
            }
            if pi.is_zero() {
                // `floor` holds the highest zero of this degree until the pass below.
                level.open = false;
                level.floor = level.floor.max(s as u32);
                ceiling = ceiling.min(s as u32);
            }
            slope += &N::of(&rows[s - 1][2]);
            pi += &slope;
            // π(s,e) is convex in s (Lemma 6.7): once positive and rising, it stays positive.
            if e == d || (pi > N::ZERO && slope >= N::ZERO) {
                break;
            }
        }
    }

    let mut floor = 0;
    for level in &mut levels {
        let own = std::mem::replace(&mut level.floor, floor);
        floor = floor.max(own);
        level.line &= floor == 0;
    }
    Ok(Face { table, levels, past_tau })
}

/// Every μ, φ, τ and π whose degrees lie in the window of `rows`, by running sums.
fn facet_values(rows: &[[Int; 3]]) -> impl Iterator<Item = Int> + '_ {
    let mut generators = Int::ZERO;
    let mut h1 = rows.iter().map(|row| &row[1]).sum::<Int>();
    rows.iter().enumerate().flat_map(move |(e, [a0, a1, a2])| {
        let first = [a0.clone(), a2.clone(), a1 + &generators, h1.clone()];
        let (mut pi, mut slope) = (h1.clone(), a1.clone());
        generators += a2;
        h1 -= a1;
        first.into_iter().chain(rows[..e].iter().rev().map(move |row| {
            slope += &row[2];
            pi += &slope;
            pi.clone()
        }))
    })
}
