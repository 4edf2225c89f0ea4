//! The frame of a plot. Colours and fonts are left to the style sheet, which is what lets one
//! drawing serve light, dark and print.

use maud::{Markup, html};

use crate::statistics::Absorb;

pub(super) const LEFT: f64 = 52.0;
pub(super) const RIGHT: f64 = 408.0;
pub(super) const TOP: f64 = 12.0;
pub(super) const BOTTOM: f64 = 222.0;

/// A coordinate, short enough to write.
pub(super) fn px(value: f64) -> String {
    format!("{value:.1}")
}

/// The integers from 0, gathered into runs of equal length and laid along a side of the plot.
#[derive(Clone, Copy)]
pub(super) struct Bins {
    size: usize,
    pub(super) count: usize,
    /// Whether the last bin also holds all that is beyond it.
    open: bool,
}

impl Bins {
    /// At most `most` bins for values that occur so many times. The rarest twentieth may share the
    /// last bin, so that a long tail does not blur the small values, where uniqueness is decided.
    pub(super) fn new(counts: &[u64], most: usize) -> Self {
        let (total, mut tail) = (counts.iter().sum::<u64>(), 0);
        let rare = counts.iter().rev().take_while(|&&count| {
            tail += count;
            tail <= total / 20
        });
        let size = round_step((counts.len() - rare.count()).div_ceil(most));
        let needed = counts.len().div_ceil(size).max(1);
        Self { size, count: needed.min(most), open: needed > most }
    }

    /// The total of `values` in each bin.
    pub(super) fn gather<T: Absorb + Default>(self, values: &[T]) -> Vec<T> {
        let mut totals: Vec<T> = std::iter::repeat_with(T::default).take(self.count).collect();
        for (position, value) in values.iter().enumerate() {
            totals[(position / self.size).min(self.count - 1)].absorb(value);
        }
        totals
    }

    /// `7`, `10–14` or `19+`.
    pub(super) fn label(self, bin: usize) -> String {
        let first = bin * self.size;
        if self.open && bin + 1 == self.count {
            format!("{first}+")
        } else if self.size == 1 {
            first.to_string()
        } else {
            format!("{first}–{}", first + self.size - 1)
        }
    }

    pub(super) fn width(self) -> f64 {
        (RIGHT - LEFT) / self.count as f64
    }

    pub(super) fn centre(self, bin: usize) -> f64 {
        LEFT + (bin as f64 + 0.5) * self.width()
    }

    /// The side for `quantity`, with a few round values on it.
    pub(super) fn axis(self, quantity: &str) -> Axis {
        let values = self.count * self.size;
        let step = round_step(values.div_ceil(9));
        let place = |value: usize| (value as f64 + 0.5) / values as f64;
        let end = if self.open { values - self.size - step / 2 } else { values };
        let mut ticks: Vec<_> =
            (0..end).step_by(step).map(|value| (place(value), value.to_string())).collect();
        ticks
            .extend(self.open.then(|| (1.0 - 0.5 / self.count as f64, self.label(self.count - 1))));
        match self.size {
            1 => Axis(quantity.to_owned(), ticks),
            size => Axis(format!("{quantity}, in bins of {size}"), ticks),
        }
    }
}

/// The least of 1, 2, 5, 10, 20, … that is at least `step`.
fn round_step(step: usize) -> usize {
    let steps = (0..9).flat_map(|zeros| [1, 2, 5].map(|digit| digit * 10_usize.pow(zeros)));
    steps.into_iter().find(|&round| round >= step).unwrap_or(step)
}

/// A vertical axis of percentages.
#[derive(Clone, Copy)]
pub(super) struct Percentages {
    step: usize,
    top: usize,
}

impl Percentages {
    /// From 0 to a round value at or above the ratio `most`.
    pub(super) fn up_to(most: f64) -> Self {
        let most = ((100.0 * most).ceil() as usize).clamp(1, 100);
        let step = round_step(most.div_ceil(5));
        Self { step, top: most.next_multiple_of(step) }
    }

    pub(super) fn y(self, ratio: f64) -> f64 {
        BOTTOM - (BOTTOM - TOP) * 100.0 * ratio / self.top as f64
    }

    pub(super) fn axis(self, quantity: &str) -> Axis {
        let tick = |value: usize| (value as f64 / self.top as f64, format!("{value}%"));
        Axis(quantity.to_owned(), (0..=self.top).step_by(self.step).map(tick).collect())
    }
}

/// The title of a side, and its ticks, each with its distance along the side, from 0 to 1.
pub(super) struct Axis(pub(super) String, pub(super) Vec<(f64, String)>);

/// The marks between their axes. It fills 420 by 266.
pub(super) fn frame(x: &Axis, y: &Axis, marks: &Markup) -> Markup {
    html! {
                @for (height, label) in &y.1 {
                    @let at = BOTTOM - height * (BOTTOM - TOP);
                    line.grid x1=(LEFT) x2=(RIGHT) y1=(px(at)) y2=(px(at)) {}
                    text x=(LEFT - 5.0) y=(px(at + 4.0)) text-anchor="end" { (label) }
                }
                @for (distance, label) in &x.1 {
                    @let at = px(LEFT + distance * (RIGHT - LEFT));
                    line.axis x1=(at) x2=(at) y1=(BOTTOM) y2=(BOTTOM + 4.0) {}
                    text x=(at) y=(BOTTOM + 17.0) text-anchor="middle" { (label) }
                }
                (marks)
                line.axis x1=(LEFT) x2=(RIGHT) y1=(BOTTOM) y2=(BOTTOM) {}
                text x=((LEFT + RIGHT) / 2.0) y="259" text-anchor="middle" { (x.0) }
                text transform=(format!("translate(11 {}) rotate(-90)", (TOP + BOTTOM) / 2.0)) text-anchor="middle" { (y.0) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rare_tail_shares_the_last_bin_and_wide_bins_are_named() {
        let counts = [vec![1000, 500], vec![1; 48]].concat();
        let bins = Bins::new(&counts, 20);
        assert_eq!(bins.gather(&counts), [vec![1000, 500], vec![1; 17], vec![31]].concat());
        assert_eq!([0, 19].map(|bin| bins.label(bin)), ["0", "19+"]);

        let bins = Bins::new(&[1; 100], 20);
        assert_eq!(bins.gather(&[1_u64; 100]), [5; 20]);
        assert_eq!([bins.axis("rank").0, bins.label(19)], ["rank, in bins of 5", "95–99"]);
    }
}
