//! A table of results, for every format to render.

pub(crate) use crate::layout::grouped;
use crate::statistics::Share;

/// A table of results.
pub(crate) struct Sheet {
    /// Its key in JSON, and the stem of its CSV file.
    pub(crate) name: &'static str,
    /// The key and the heading of each column. A key ending in `%` holds shares.
    pub(crate) columns: Vec<(&'static str, String)>,
    pub(crate) rows: Vec<Vec<Cell>>,
}

#[derive(Clone)]
pub(crate) enum Cell {
    /// May be a user's text.
    Text(String),
    Count(u64),
    /// A number that is not a plain count.
    Figure(String),
    Share(Share),
    Empty,
}
use Cell::{Count, Empty, Figure};

pub(crate) fn text(text: &str) -> Cell {
    Cell::Text(text.to_owned())
}

impl Cell {
    /// For people to read.
    pub(crate) fn shown(&self) -> String {
        match self {
            Self::Text(text) | Figure(text) => text.replace(['\n', '\t'], " "),
            Count(count) => grouped(*count),
            Self::Share(Share(_, 0)) => "-".to_owned(),
            Self::Share(share) => format!("{} of {}", share.percent(), grouped(share.1)),
            Empty => "-".to_owned(),
        }
    }
}

impl Sheet {
    /// The sheet without the columns that have these keys.
    pub(crate) fn without(mut self, keys: &[&str]) -> Self {
        for column in (0..self.columns.len()).rev() {
            if keys.contains(&self.columns[column].0) {
                self.columns.remove(column);
                for row in self.rows.iter_mut() {
                    row.remove(column);
                }
            }
        }
        self
    }

    /// The sheet without the released columns that count comparisons which are no evidence.
    pub(crate) fn without_weak_comparisons(self) -> Self {
        let has_better = self.columns.iter().any(|column| column.0 == "independent_differ%");
        self.without(if has_better { &["differ%", "finite_differ%"] } else { &[] })
    }

    pub(crate) fn new(
        name: &'static str,
        columns: &[(&'static str, &str)],
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        let columns = columns.iter().map(|&(key, heading)| (key, heading.to_owned())).collect();
        Self { name, columns, rows: rows.into_iter().collect() }
    }

    /// That of the longest cell of a column, or of its heading, in characters.
    pub(super) fn width(&self, column: usize) -> usize {
        let cells = self.rows.iter().map(|row| row[column].shown().chars().count());
        cells.fold(self.columns[column].1.chars().count(), usize::max)
    }

    /// The columns, in groups that fit a `line` where a cell takes at most `cell`. Each begins with the first column.
    pub(super) fn blocks(&self, line: usize, cell: usize) -> Vec<Vec<usize>> {
        let width = |column: usize| self.width(column).min(cell);
        let (mut blocks, mut block) = (Vec::new(), vec![0]);
        for column in 1..self.columns.len() {
            if block.len() > 1
                && block.iter().map(|&earlier| width(earlier) + 2).sum::<usize>() + width(column)
                    > line
            {
                blocks.push(std::mem::replace(&mut block, vec![0]));
            }
            block.push(column);
        }
        blocks.extend((!self.rows.is_empty()).then_some(block));
        blocks
    }

    /// Whether a column holds words, and so is set flush left.
    pub(crate) fn is_text(&self, column: usize) -> bool {
        self.rows.iter().any(|row| matches!(row[column], Cell::Text(_)))
    }
}

/// The places of `list` that are in use, with their values.
pub(super) fn occupied<T: Copy + Default + PartialEq>(
    list: &[T],
) -> impl Iterator<Item = (u64, T)> + '_ {
    (0..).zip(list.iter().copied()).filter(|(_, value)| *value != T::default())
}

/// What a summary has only in its setting.
pub(super) struct Own {
    pub(super) generators: Sheet,
    /// The further tables of the JSON and the CSV.
    pub(super) exported: Vec<Sheet>,
    /// Those that a terminal shows.
    pub(super) printed: Vec<Sheet>,
    /// The main count, as a sentence.
    pub(super) headline: String,
}
