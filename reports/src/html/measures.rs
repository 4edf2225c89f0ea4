//! The measures on the page: bars for one quantity, and a grid of counts for a pair.

use std::collections::BTreeSet;

use lct_algebra::Scope;
use lct_questions::{Type, Value};
use maud::{Markup, html};

use super::axes::{Axis, BOTTOM, LEFT, Percentages, RIGHT, TOP, px};
use super::figure::{Figure, Key};
use super::parts::{numbers, sentence, table};
use crate::ReportOf;
use crate::layout::counted;
use crate::statistics::Share;
use crate::summary::measures::Measured;
use crate::summary::sheet::{Cell, Sheet, grouped, text};

/// A longer table is folded away.
const OPEN_ROWS: usize = 30;
/// About the width of a character, as a share of the size of its font.
const CHARACTER: f64 = 0.6;

pub(super) fn section<D: Scope>(report: &ReportOf<D>) -> Markup {
    html! {
        @if !report.manifest.measures.is_empty() { h2 { "Measures" } }
        @for measure in report.measures() {
            @let sheet = measure.sheet();
            h3 { code { (measure.expression) } }
            div.measure {
                @if let Some(figure) = figure(&measure) { (figure) }
                @if let Some(range) = measure.range(usize::MAX) { p { (sentence(&range)) } }
                @else if let Some(tables) = measure.betti_tables() {
                    @for (heading, table) in tables {
                        div { p.facts { (heading) } @if let Some(table) = table { pre.betti { (table.text()) } } }
                    }
                }
                @else if sheet.rows.len() <= OPEN_ROWS { (table(report, &sheet)) }
                @else { (numbers(report, "Cases by value", &sheet)) }
            }
        }
    }
}

pub(super) fn figure(measure: &Measured<'_>) -> Option<Figure> {
    let counts: Vec<(&Value, u64)> =
        measure.counts().map(|(value, own)| (value, own.cases)).collect();
    let known = counts.iter().filter(|(value, _)| **value != Value::Null);
    known.clone().next().filter(|_| measure.kind != Type::Betti)?;
    let pairs = known.map(|&(value, cases)| match value {
        Value::List(items) if let [first, second] = &items[..] => Some(([first, second], cases)),
        _ => None,
    });
    Some(
        pairs
            .collect::<Option<Vec<_>>>()
            .map_or_else(|| bars(measure, &counts), |pairs| grid(measure, &pairs)),
    )
}

/// The values along one side of a plot, in order.
struct Side(Vec<Value>);

impl Side {
    /// An integer that does not occur leaves a gap, so that distances are true.
    fn new<'a>(values: impl Iterator<Item = &'a Value>) -> Self {
        let mut values: BTreeSet<Value> = values.cloned().collect();
        let mut numbers = values.iter().filter(|value| **value != Value::Null);
        if numbers.clone().all(|value| matches!(value, Value::Small(_)))
            && let (Some(&Value::Small(least)), Some(&Value::Small(greatest))) =
                (numbers.next(), numbers.next_back())
            && greatest.abs_diff(least) < 1_000
        {
            values.extend((least..greatest).map(Value::Small));
        }
        Self(values.into_iter().collect())
    }

    /// The middle of a value's place, from 0 to 1.
    fn middle(&self, value: &Value) -> f64 {
        (self.0.partition_point(|other| other < value) as f64 + 0.5) * self.share()
    }

    fn share(&self) -> f64 {
        1.0 / self.0.len() as f64
    }

    /// With as many labels as there is room for. `room` says how many fit if each has so many characters.
    fn axis(&self, title: &str, room: fn(usize) -> usize) -> Axis {
        let label = |value: &Value| shortened(&value.to_string(), 14);
        let longest = self.0.iter().map(|value| label(value).chars().count()).max().unwrap_or(1);
        let ticks = self
            .0
            .iter()
            .step_by(self.0.len().div_ceil(room(longest)))
            .map(|value| (self.middle(value), label(value)));
        Axis(shortened(title, 44), ticks.collect())
    }
}

fn side_by_side(characters: usize) -> usize {
    50 / (characters + 1)
}

fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        text.to_owned()
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}

/// A count in the middle of a place of this size, if it can be read there.
fn count_label(
    cases: u64,
    [x, y]: [f64; 2],
    [width, height]: [f64; 2],
    is_on_dark: bool,
) -> Markup {
    let label = grouped(cases);
    let size = (width / (CHARACTER * label.len() as f64)).min(height).min(12.0);
    html! { @if size >= 6.0 { text.inverse[is_on_dark] x=(px(x)) y=(px(y + size / 3.0)) text-anchor="middle" style=(format!("font-size: {size:.1}px")) { (label) } } }
}

fn bars(measure: &Measured<'_>, counts: &[(&Value, u64)]) -> Figure {
    let side = Side::new(counts.iter().map(|count| count.0));
    let total = counts.iter().map(|count| count.1).sum();
    let scale = Percentages::up_to(
        Share(counts.iter().map(|count| count.1).max().unwrap_or(0), total).ratio(),
    );
    let place = (RIGHT - LEFT) * side.share();
    let width = (0.8 * place).min(60.0);
    let marks = html! {
        @for &(value, cases) in counts {
            @let x = LEFT + (RIGHT - LEFT) * side.middle(value);
            @let top = scale.y(Share(cases, total).ratio()).min(BOTTOM - 1.0);
            rect.mark x=(px(x - width / 2.0)) y=(px(top)) width=(px(width)) height=(px(BOTTOM - top)) { title { (value) ": " (grouped(cases)) } }
            (count_label(cases, [x, top - 6.0], [place, 12.0], false))
        }
    };
    let rows =
        counts.iter().map(|&(value, cases)| vec![text(&value.to_string()), Cell::Count(cases)]);
    Figure {
        title: format!("Cases by {}", measure.title()),
        axes: [side.axis(measure.title(), side_by_side), scale.axis("share of cases")],
        marks,
        legend: Vec::new(),
        data: Sheet::new("figure", &[("value", ""), ("cases", "")], rows),
    }
}

/// The two halves of `(a, b)`.
fn halves(expression: &str) -> Option<[&str; 2]> {
    let inside = expression.strip_prefix('(')?.strip_suffix(')')?;
    let is_balanced = |text: &str| text.matches('(').count() == text.matches(')').count();
    let (comma, _) = inside.match_indices(',').find(|&(comma, _)| is_balanced(&inside[..comma]))?;
    Some([inside[..comma].trim(), inside[comma + 1..].trim()])
}

/// The least count of each shade: the powers of the least base with which five shades reach `most`.
fn steps_of_shades(most: u64) -> Vec<u64> {
    const SHADES: u32 = 5;
    let reaches = |base: &u64| base.checked_pow(SHADES).is_none_or(|top| top > most);
    let base = [2, 3, 5, 10, 100, 1_000].into_iter().find(reaches).unwrap_or(10_000);
    (0..SHADES).map(|power| base.pow(power)).take_while(|&least| least <= most).collect()
}

fn grid(measure: &Measured<'_>, pairs: &[([&Value; 2], u64)]) -> Figure {
    let [across, up] = [0, 1].map(|k| Side::new(pairs.iter().map(|pair| pair.0[k])));
    let size @ [width, height] = [(RIGHT - LEFT) * across.share(), (BOTTOM - TOP) * up.share()];
    let steps = steps_of_shades(pairs.iter().map(|pair| pair.1).max().unwrap_or(1));
    let shade = |cases: u64| steps.partition_point(|&least| least <= cases);
    let marks = html! {
        @for &([first, second], cases) in pairs {
            @let middle @ [x, y] = [LEFT + (RIGHT - LEFT) * across.middle(first), BOTTOM - (BOTTOM - TOP) * up.middle(second)];
            rect.cell.(format!("shade{}", shade(cases))) x=(px(x - 0.48 * width)) y=(px(y - 0.48 * height)) width=(px(0.96 * width)) height=(px(0.96 * height)) { title { "(" (first) ", " (second) "): " (grouped(cases)) } }
            (count_label(cases, middle, size, shade(cases) > 3))
        }
    };
    let [x, y] = halves(measure.expression).unwrap_or(["first entry", "second entry"]);
    let rows = pairs.iter().map(|&([first, second], cases)| {
        vec![text(&first.to_string()), text(&second.to_string()), Cell::Count(cases)]
    });
    Figure {
        title: format!("Cases by {}", measure.title()),
        axes: [across.axis(x, side_by_side), up.axis(y, |_| 15)],
        marks,
        legend: (1..)
            .zip(&steps)
            .map(|(shade, &least)| (Key::Shade(shade), format!("from {}", counted(least, "case"))))
            .collect(),
        data: Sheet::new("figure", &[("x", ""), ("y", ""), ("cases", "")], rows),
    }
}
