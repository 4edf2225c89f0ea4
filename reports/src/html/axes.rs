//! The frame of a plot. Colours and fonts are left to the style sheet, which is what lets one
//! drawing serve light, dark and print.

use maud::{Markup, html};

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
    pub(super) size: usize,
    pub(super) count: usize,
}

impl Bins {
    /// At most `most` bins for `values` integers.
    pub(super) fn new(values: usize, most: usize) -> Self {
        let size = round_step(values.div_ceil(most));
        Self { size, count: values.div_ceil(size).max(1) }
    }

    /// `7`, or `10–14`.
    pub(super) fn label(self, bin: usize) -> String {
        let first = bin * self.size;
        if self.size == 1 {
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

    /// A few round values, each with its distance along the side, from 0 to 1.
    pub(super) fn ticks(self) -> Vec<(f64, String)> {
        let values = self.count * self.size;
        let tick = |value: usize| ((value as f64 + 0.5) / values as f64, value.to_string());
        (0..values).step_by(round_step(values.div_ceil(9))).map(tick).collect()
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

    pub(super) fn ticks(self) -> Vec<(f64, String)> {
        (0..=self.top)
            .step_by(self.step)
            .map(|value| (value as f64 / self.top as f64, format!("{value}%")))
            .collect()
    }
}

/// The title of a side, and its ticks.
pub(super) struct Axis<'a>(pub(super) &'a str, pub(super) Vec<(f64, String)>);

/// A captioned plot.
pub(super) fn figure(
    title: &str,
    x: &Axis<'_>,
    y: &Axis<'_>,
    marks: &Markup,
    legend: &Markup,
) -> Markup {
    html! {
        figure {
            figcaption { (title) }
            svg.plot viewBox="0 0 420 266" role="img" aria-label=(format!("{title}: {} against {}", y.0, x.0)) {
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
            (legend)
        }
    }
}
