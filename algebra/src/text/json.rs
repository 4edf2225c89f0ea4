//! The JSON forms. Numbers that can be fractions or large are written as strings, and read from
//! strings or from integers of any length.

use std::collections::HashSet;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::cells::offset_in;
use super::grid::{parse_degree, parse_entry};
use super::{Reading, excerpt, macaulay2};
use crate::limits::MAX_COEFFICIENT_DIGITS;
use crate::numbers::parse_within;
use crate::{Case, Decomposition, Degree, Error, Family, Ray, Table, Term, Violation};

fn unquoted(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().to_owned())
}

#[derive(Deserialize)]
#[serde(expecting = "an object with `differences` or `input`")]
struct Input<'a> {
    #[serde(borrow)]
    differences: Option<Vec<Vec<&'a RawValue>>>,
    input: Option<String>,
}

pub(super) fn read(text: &str) -> Result<Reading, Error> {
    let start = text.len() - text.trim_start().len();
    let neither =
        || Error::invalid("expected a JSON object with `differences` or `input`").at(text, start);
    if !text[start..].starts_with('{') {
        return Err(neither());
    }
    let parsed: Input<'_> = serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |split| split.0);
        let cause = Box::new(Error::invalid(format!(
            "bad JSON: {}",
            cause.chars().take(200).collect::<String>()
        )));
        Error::At { line: error.line(), column: error.column().max(1), cause }
    })?;
    let listed = parsed
        .differences
        .map(|entries| table(text, &entries).map_err(|error| error.at(text, start)));
    let listed = listed.transpose()?;
    let Some(input) = parsed.input else {
        return Ok(Reading {
            case: Case::from_table(listed.ok_or_else(neither)?),
            notes: Vec::new(),
        });
    };
    let mut reading =
        macaulay2::read(&input).map_err(|error| Error::invalid(format!("in `input`, {error}")))?;
    if listed.is_some_and(|table| table != *reading.case.table()) {
        reading.notes.push(
            "`differences` is not the table of `input`; the module in `input` was used.".to_owned(),
        );
    }
    Ok(reading)
}

fn table(text: &str, entries: &[Vec<&RawValue>]) -> Result<Table, Error> {
    let most = 3 * super::cells::MAX_DEGREES;
    if entries.len() > most {
        return Err(Error::limit("the number of differences", entries.len(), most));
    }
    let mut seen = HashSet::new();
    let mut differences = Vec::new();
    for entry in entries {
        let place = |value: &RawValue, error: Error| error.at(text, offset_in(text, value.get()));
        let &[column, degree, value] = entry.as_slice() else {
            let error = Error::invalid("a difference must be [column, degree, value]");
            return Err(entry.first().map_or(error.clone(), |first| place(first, error)));
        };
        let i = parse_degree(&unquoted(column)).ok().filter(|i| (0..3).contains(i)).ok_or_else(
            || {
                place(
                    column,
                    Error::invalid(format!(
                        "the column `{}` is not 0, 1 or 2",
                        excerpt(column.get())
                    )),
                )
            },
        )?;
        let n = parse_degree(&unquoted(degree)).map_err(|error| place(degree, error))?;
        if !seen.insert((i, n)) {
            return Err(place(
                degree,
                Error::invalid(format!("degree {n} is repeated in column {i}")),
            ));
        }
        differences.push((
            i as usize,
            n,
            parse_entry(&unquoted(value)).map_err(|error| place(value, error))?,
        ));
    }
    Table::from_differences(differences)
}

/// `[[column, degree, "value"], …]`.
impl Serialize for Table {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(
            self.differences().map(|(column, degree, value)| (column, degree, value.to_string())),
        )
    }
}

/// `{"differences": …, "input": …}`, which [`read_json`](super::read_json) reads back.
impl Serialize for Case {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a> {
            differences: &'a Table,
            input: Option<String>,
        }
        Fields { differences: self.table(), input: self.input() }.serialize(serializer)
    }
}

/// `{"ray": "m", "power": 2, "twist": 0}`; only m has a power.
impl Serialize for Ray {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields {
            ray: &'static str,
            #[serde(skip_serializing_if = "Option::is_none")]
            power: Option<u32>,
            twist: Degree,
        }
        let power = (self.family() == Family::Power).then_some(self.power());
        Fields { ray: self.family().name(), power, twist: self.twist() }.serialize(serializer)
    }
}

/// The fields of the ray, and `"coefficient"`.
impl Serialize for Term {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields {
            #[serde(flatten)]
            ray: Ray,
            coefficient: String,
        }
        Fields { ray: self.ray, coefficient: self.coefficient.to_string() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Term {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(expecting = "a term with `ray`, `twist` and `coefficient`")]
        struct Fields {
            ray: String,
            power: Option<u32>,
            twist: Degree,
            coefficient: Box<RawValue>,
        }
        let Fields { ray, power, twist, coefficient } = Fields::deserialize(deserializer)?;
        let ray = match (ray.as_str(), power.unwrap_or(0)) {
            ("k", 0) => Ray::field(twist),
            ("k[x]", 0) => Ray::line(twist),
            ("R", 0) => Ray::ring(twist),
            ("m", power @ 1..) => Ray::maximal(power, twist),
            ("m", _) => return Err(D::Error::custom("the ray m needs a `power` of at least 1")),
            ("k" | "k[x]" | "R", _) => {
                return Err(D::Error::custom("only the ray m has a `power`"));
            }
            _ => {
                return Err(D::Error::custom(format!(
                    "the ray `{}` is not k, k[x], R or m",
                    excerpt(&ray)
                )));
            }
        };
        Ok(Self::new(
            parse_within(&unquoted(&coefficient), MAX_COEFFICIENT_DIGITS)
                .map_err(D::Error::custom)?,
            ray,
        ))
    }
}

/// A list of terms.
impl Serialize for Decomposition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.terms().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Decomposition {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::new)
    }
}

/// `{"functional": "pi", "n": 0, "s": 3, "value": "-1"}`.
impl Serialize for Violation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (functional, n, s) = self.facet.parts();
        let value = self.value.to_string();
        serde_json::json!({"functional": functional, "n": n, "s": s, "value": value})
            .serialize(serializer)
    }
}
