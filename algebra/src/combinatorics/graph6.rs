//! Brendan McKay's formats graph6 and sparse6, as `formats.txt` in nauty describes them.

use super::graph::Graph;
use crate::Error;
use crate::error::excerpt;

/// Each character holds six bits, added to this.
const BIAS: u8 = 63;
const LAST: u8 = 126;
/// It divides the 64 bits of a word, and leaves room there for one more character.
const PAIRS_AT_ONCE: usize = 32;

/// The bits of some characters, the highest of each first.
fn bits(characters: &[u8]) -> impl Iterator<Item = bool> + '_ {
    characters.iter().flat_map(|&c| (0..6).rev().map(move |bit| (c - BIAS) >> bit & 1 == 1))
}

fn number(bits: impl Iterator<Item = bool>) -> usize {
    bits.fold(0, |number, bit| number << 1 | usize::from(bit))
}

/// The number of vertices at the start, and the characters after it.
fn order(characters: &[u8]) -> Result<(usize, &[u8]), Error> {
    if let Some(stray) = characters.iter().position(|c| !(BIAS..=LAST).contains(c)) {
        let rest = excerpt(&String::from_utf8_lossy(&characters[stray..]));
        return Err(Error::invalid(format!(
            "a line of graph6 or sparse6 has only the characters ? to ~, and this one goes on with `{rest}`"
        )));
    }
    let (skipped, length) = match characters {
        [LAST, LAST, ..] => (2, 6),
        [LAST, ..] => (1, 3),
        _ => (0, 1),
    };
    let (digits, rest) = characters[skipped..]
        .split_at_checked(length)
        .ok_or_else(|| Error::invalid("the line ends before its number of vertices"))?;
    Ok((number(bits(digits)), rest))
}

impl Graph {
    /// Reads one line of graph6 or sparse6, without a header.
    pub fn from_graph6(line: &str) -> Result<Self, Error> {
        match line.as_bytes() {
            [b'&', ..] => Err(Error::invalid(
                "this is digraph6, and only an undirected graph has an edge ideal; nauty's underlyingg converts it",
            )),
            [b';', ..] => Err(Error::invalid(
                "this is incremental sparse6, whose lines do not stand alone; nauty's `copyg -s` converts it",
            )),
            [b':', sparse @ ..] => Self::from_sparse(sparse),
            dense => Self::from_dense(dense),
        }
    }

    fn from_dense(characters: &[u8]) -> Result<Self, Error> {
        let (order, matrix) = order(characters)?;
        let mut graph = Self::empty(order)?;
        let needed = (order * order.saturating_sub(1) / 2).div_ceil(6);
        if matrix.len() != needed {
            return Err(Error::invalid(format!(
                "in graph6 a graph on {order} vertices has {needed} characters after that number, and this line has {}",
                matrix.len()
            )));
        }
        let padding = 6 * needed - order * order.saturating_sub(1) / 2;
        if matrix.last().is_some_and(|last| ((last - BIAS).trailing_zeros() as usize) < padding) {
            return Err(Error::invalid(
                "in graph6 the bits after the last pair of vertices are 0, and here they are not",
            ));
        }
        // The pairs (u, v) come by rising v, and then by rising u. `pending` has the next `count`, lowest first.
        let mut sixes = matrix.iter().map(|character| (character - BIAS).reverse_bits() >> 2);
        let mut pending = 0_u64;
        let mut count = 0;
        for v in 1..order {
            for first in (0..v).step_by(PAIRS_AT_ONCE) {
                let pairs = PAIRS_AT_ONCE.min(v - first);
                while count < pairs {
                    pending |= u64::from(sixes.next().unwrap_or(0)) << count;
                    count += 6;
                }
                graph.join_to_earlier(v, first, pending % (1 << pairs));
                pending >>= pairs;
                count -= pairs;
            }
        }
        Ok(graph)
    }

    fn from_sparse(characters: &[u8]) -> Result<Self, Error> {
        let (order, list) = order(characters)?;
        let mut graph = Self::empty(order)?;
        let width = order.next_power_of_two().ilog2() as usize;
        let mut bits = bits(list);
        let mut left = 6 * list.len();
        let mut v = 0;
        while left > width {
            v += usize::from(bits.next() == Some(true));
            let x = number(bits.by_ref().take(width));
            if v >= order || x >= order {
                break;
            }
            left -= 1 + width;
            if x > v {
                v = x;
            } else if x == v {
                return Err(Graph::refusal_of_loop(v));
            } else if graph.has_edge(x, v) {
                return Err(Error::invalid(format!(
                    "the graph has a multiple edge from {x} to {v}; only simple graphs are read"
                )));
            } else {
                graph.join(x, v);
            }
        }
        // Only the last character may be padded.
        if left >= 6 {
            return Err(Error::invalid(format!(
                "this line of sparse6 goes on past the last of its {order} vertices"
            )));
        }
        Ok(graph)
    }

    /// The line of graph6.
    pub fn to_graph6(&self) -> String {
        let order = self.order();
        let mut digits: Vec<u8> = match order {
            ..63 => vec![order as u8],
            _ => [LAST - BIAS]
                .into_iter()
                .chain([12, 6, 0].map(|shift| (order >> shift & 63) as u8))
                .collect(),
        };
        let start = digits.len();
        digits.resize(start + (order * order.saturating_sub(1) / 2).div_ceil(6), 0);
        for (u, v) in self.edges() {
            let bit = v * (v - 1) / 2 + u;
            digits[start + bit / 6] |= 32 >> (bit % 6);
        }
        digits.into_iter().map(|digit| char::from(digit + BIAS)).collect()
    }
}
