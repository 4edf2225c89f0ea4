//! A plot with its data: on the page, and as files for a paper.

use std::path::{Path, PathBuf};

use lct_algebra::Scope;
use maud::{Markup, PreEscaped, Render, html};

use super::axes::{self, Axis};
use crate::error::At;
use crate::summary::sheet::Sheet;
use crate::{Error, ReportOf};

pub(super) struct Figure {
    pub(super) title: String,
    pub(super) axes: [Axis; 2],
    pub(super) marks: Markup,
    pub(super) legend: Vec<(Key, String)>,
    pub(super) data: Sheet,
}

/// What stands before an entry of a legend.
pub(super) enum Key {
    Shade(usize),
    /// With its class.
    Line(String),
    Nothing,
}

impl Key {
    /// It fills 36 by 12.
    fn drawing(&self) -> Markup {
        match self {
            Self::Shade(shade) => {
                html! { rect.cell.(format!("shade{shade}")) x="23" width="12" height="12" {} }
            }
            Self::Line(class) => html! { path class=(class) d="M0 6h36" {} },
            Self::Nothing => html! {},
        }
    }
}

impl Render for Figure {
    fn render(&self) -> Markup {
        let [x, y] = &self.axes;
        html! {
            figure {
                figcaption { (self.title) }
                svg.plot viewBox="0 0 420 266" role="img" aria-label=(format!("{}: {} against {}", self.title, y.0, x.0)) { (axes::frame(x, y, &self.marks)) }
                @if !self.legend.is_empty() {
                    p.legend { @for (key, label) in &self.legend { span { svg viewBox="0 0 36 12" width="36" height="12" aria-hidden="true" { (key.drawing()) } (label) } } }
                }
            }
        }
    }
}

impl Figure {
    /// It has its own colours and legend, and leaves the caption to the paper.
    fn alone(&self) -> String {
        let ([x, y], height) = (&self.axes, 266 + 18 * self.legend.len().div_ceil(2));
        let svg = html! {
            svg xmlns="http://www.w3.org/2000/svg" viewBox=(format!("0 0 420 {height}")) width="420" height=(height) {
                title { (self.title) }
                style { (PreEscaped(include_str!("figure.css"))) }
                rect width="420" height=(height) fill="#fff" {}
                (axes::frame(x, y, &self.marks))
                @for (place, (key, label)) in self.legend.iter().enumerate() {
                    g transform=(format!("translate({} {})", 10 + 190 * (place % 2), 268 + 18 * (place / 2))) { (key.drawing()) text x="42" y="10" { (label) } }
                }
            }
        };
        // XML has no place for control characters, even escaped.
        crate::printable(&svg.into_string()).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}") + "\n"
    }

    /// The letters and digits of its title.
    fn stem(&self) -> String {
        let words =
            self.title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(60).collect()
    }
}

impl<D: Scope> ReportOf<D> {
    /// Writes each plot of the page to `directory` as SVG, with its data as CSV. Returns the paths of the plots.
    pub fn write_figures(&self, directory: &Path) -> Result<Vec<PathBuf>, Error> {
        std::fs::create_dir_all(directory).at(directory)?;
        let mut paths = Vec::new();
        for (number, figure) in (1..).zip(super::figures(self)) {
            let path = directory.join(format!("{number}-{}.svg", figure.stem()));
            let data = path.with_extension("csv");
            std::fs::write(&path, figure.alone()).at(&path)?;
            self.csv(&figure.data).and_then(|bytes| std::fs::write(&data, bytes)).at(&data)?;
            paths.push(path);
        }
        Ok(paths)
    }
}
