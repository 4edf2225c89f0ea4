//! The plots. None relies on hue: shades differ in lightness, and lines in their dashes.

use maud::{Markup, html};

use super::axes::{BOTTOM, Bins, LEFT, Percentages, TOP, px};
use super::figure::{Figure, Key};
use crate::statistics::{Absorb, Share};
use crate::summary::sheet::{Cell, Sheet, grouped, text};

/// The exact count behind a share, or its confidence interval.
pub(super) fn precision(share: Share, exact: bool) -> String {
    let (low, high) = share.interval();
    if exact {
        format!("{} of {}", grouped(share.0), grouped(share.1))
    } else {
        format!("{:.1}–{:.1}", (1000.0 * low).floor() / 10.0, (1000.0 * high).ceil() / 10.0)
    }
}

fn tooltip(place: &str, share: Share, exact: bool) -> Markup {
    html! { title { (place) ": " (share.percent()) ", " (precision(share, true)) @if !exact { " (" (precision(share, false)) "%)" } } }
}

/// How many cases lie behind each share.
fn sizes(shares: &[Share]) -> Vec<u64> {
    shares.iter().map(|share| share.1).collect()
}

/// Each bin's share of all the counts.
fn shares(counts: &[u64], bins: Bins) -> Vec<Share> {
    let total = counts.iter().sum();
    bins.gather(counts).into_iter().map(|count| Share(count, total)).collect()
}

fn scale_for<'a>(shares: impl Iterator<Item = &'a Share>) -> Percentages {
    Percentages::up_to(shares.map(|share| share.ratio()).fold(0.0, f64::max))
}

/// The data of one share for each bin.
fn data(bins: Bins, shares: &[Share]) -> Sheet {
    let rows = shares
        .iter()
        .enumerate()
        .map(|(bin, &share)| vec![text(&bins.label(bin)), Cell::Share(share)]);
    Sheet::new("figure", &[("value", ""), ("cases%", "")], rows)
}

pub(super) fn distribution(quantity: &str, counts: &[u64]) -> Figure {
    let bins = Bins::new(counts, 60);
    let shares = shares(counts, bins);
    let scale = scale_for(shares.iter());
    let width = (0.8 * bins.width()).min(40.0);
    let marks = html! {
        @for (bin, &share) in shares.iter().enumerate().filter(|(_, share)| share.0 > 0) {
            @let height = (BOTTOM - scale.y(share.ratio())).max(1.0);
            rect.mark x=(px(bins.centre(bin) - width / 2.0)) y=(px(BOTTOM - height)) width=(px(width)) height=(px(height)) {
                (tooltip(&format!("{quantity} {}", bins.label(bin)), share, true))
            }
        }
    };
    let axes = [bins.axis(quantity), scale.axis("share of tables")];
    Figure {
        title: format!("The distribution of {quantity}"),
        axes,
        marks,
        legend: Vec::new(),
        data: data(bins, &shares),
    }
}

pub(super) fn share_by(what: &str, by: &str, shares: &[Share], exact: bool) -> Figure {
    let (bins, scale) = (Bins::new(&sizes(shares), 40), Percentages::up_to(1.0));
    let marks = html! {
        @for (bin, share) in bins.gather(shares).into_iter().enumerate().filter(|(_, share)| share.1 > 0) {
            @let (x, (low, high)) = (px(bins.centre(bin)), share.interval());
            @if !exact { line.whisker x1=(x) x2=(x) y1=(px(scale.y(low))) y2=(px(scale.y(high))) {} }
            circle.mark cx=(x) cy=(px(scale.y(share.ratio()))) r="3.2" { (tooltip(&format!("{by} {}", bins.label(bin)), share, exact)) }
        }
    };
    let axes = [bins.axis(by), scale.axis("share of tables")];
    Figure {
        title: format!("{what}, by {by}"),
        axes,
        marks,
        legend: Vec::new(),
        data: data(bins, &bins.gather(shares)),
    }
}

pub(super) fn heat_map(
    cells: &[Vec<Share>],
    [ranks, windows]: [&[Share]; 2],
    exact: bool,
) -> Figure {
    const SHADES: [&str; 6] = ["none", "under 25%", "25–50%", "50–75%", "over 75%", "all"];
    const FEW: u64 = 10;
    let shade = |share: Share| match share {
        Share(0, _) => 0,
        Share(hits, all) => 1 + (4 * u128::from(hits) / u128::from(all)) as usize,
    };
    let (ranks, windows) = (Bins::new(&sizes(ranks), 20), Bins::new(&sizes(windows), 32));
    let height = (BOTTOM - TOP) / ranks.count as f64;
    let marks = html! {
        @for (rank, row) in ranks.gather(cells).iter().enumerate() {
            @for (window, share) in windows.gather(row).into_iter().enumerate().filter(|(_, share)| share.1 > 0) {
                @let inset = if exact || share.1 >= FEW { 0.0 } else { 0.25 };
                rect.cell.(format!("shade{}", shade(share)))
                    x=(px(LEFT + (window as f64 + inset) * windows.width())) y=(px(BOTTOM - (rank as f64 + 1.0 - inset) * height))
                    width=(px((1.0 - 2.0 * inset) * windows.width())) height=(px((1.0 - 2.0 * inset) * height)) {
                    (tooltip(&format!("rank {}, window {}", ranks.label(rank), windows.label(window)), share, exact))
                }
            }
        }
    };
    let mut legend: Vec<_> = SHADES
        .iter()
        .enumerate()
        .map(|(shade, &label)| (Key::Shade(shade), label.to_owned()))
        .collect();
    legend.extend((!exact).then(|| (Key::Nothing, format!("small cell: under {FEW} cases"))));
    let rows = ranks.gather(cells).into_iter().enumerate().flat_map(|(rank, row)| {
        let shares = windows.gather(&row).into_iter().enumerate().filter(|(_, share)| share.1 > 0);
        shares.map(move |(window, share)| {
            vec![text(&ranks.label(rank)), text(&windows.label(window)), Cell::Share(share)]
        })
    });
    Figure {
        title: "Heat map: non-unique by rank × window".to_owned(),
        axes: [windows.axis("window"), ranks.axis("rank, rounded up")],
        marks,
        legend,
        data: Sheet::new("figure", &[("rank", ""), ("window", ""), ("non_unique%", "")], rows),
    }
}

/// One line for each strategy's distribution.
pub(super) fn by_strategy(title: &str, quantity: &str, series: &[(&str, &[u64])]) -> Figure {
    let mut total = Vec::new();
    for (_, counts) in series.iter() {
        total.absorb(&counts.to_vec());
    }
    let bins = Bins::new(&total, 50);
    let lines: Vec<Vec<Share>> = series.iter().map(|(_, counts)| shares(counts, bins)).collect();
    let scale = scale_for(lines.iter().flatten());
    let class = |place: usize| format!("series series{}", place % 6);
    let marks = html! {
        @for (place, line) in lines.iter().enumerate() {
            @let points: Vec<String> = line.iter().enumerate().map(|(bin, share)| format!("{:.1} {:.1}", bins.centre(bin), scale.y(share.ratio()))).collect();
            // The last step keeps a line of one point visible.
            path class=(class(place)) d=(format!("M{}h3", points.join("L"))) { title { (series[place].0) } }
        }
    };
    let legend = series
        .iter()
        .enumerate()
        .map(|(place, &(name, _))| (Key::Line(class(place)), name.to_owned()));
    let rows = series.iter().zip(&lines).flat_map(|((name, _), line)| {
        line.iter()
            .enumerate()
            .map(|(bin, &share)| vec![text(name), text(&bins.label(bin)), Cell::Share(share)])
    });
    Figure {
        title: title.to_owned(),
        axes: [bins.axis(quantity), scale.axis("share of valid answers")],
        marks,
        legend: legend.collect(),
        data: Sheet::new("figure", &[("strategy", ""), ("value", ""), ("answers%", "")], rows),
    }
}
