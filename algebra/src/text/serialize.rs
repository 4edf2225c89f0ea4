//! The JSON forms of values. Numbers that can be fractions or large are written as strings.

use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::json::{FROM_MACAULAY2, unquoted};
use crate::error::excerpt;
use crate::limits::{MAX_COEFFICIENT_DIGITS, MAX_DIMENSION, MAX_WINDOW};
use crate::numbers::parse_within;
use crate::{
    AnyRay, Atom, Candidate, CaseOf, Construction, DecompositionOf, Degree, Inequality, Int,
    OwnRay, Product, Ray, Rho, Roots, Scope, Separator, TableOf, TermOf, Violation,
};

/// `[[column, degree, "value"], …]`.
impl<D: Scope> Serialize for TableOf<D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(
            self.differences().map(|(column, degree, value)| (column, degree, value.to_string())),
        )
    }
}

impl<D: Scope> TableOf<D> {
    /// The table whose JSON has these triples.
    #[doc(hidden)]
    pub fn from_written(differences: &[(usize, Degree, String)]) -> Result<Self, crate::Error> {
        let entries = differences
            .iter()
            .map(|(i, n, value)| Ok((*i, *n, parse_within(value, MAX_COEFFICIENT_DIGITS)?)));
        Self::from_differences(entries.collect::<Result<Vec<_>, crate::Error>>()?)
    }
}

impl<D: Scope> CaseOf<D> {
    /// `"macaulay2"`, if Macaulay2 gave the table of a module that this crate cannot compute with.
    pub fn table_from(&self) -> Option<&'static str> {
        self.description().is_from_macaulay2().then_some(FROM_MACAULAY2)
    }
}

/// `{"differences": …, "input": …}`, which [`read_json`](super::read_json) reads back.
impl<D: Scope> Serialize for CaseOf<D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        #[serde(bound = "")]
        struct Fields<'a, D: Scope> {
            differences: &'a TableOf<D>,
            input: Option<String>,
            #[serde(skip_serializing_if = "Option::is_none")]
            table_from: Option<&'static str>,
        }
        Fields { differences: self.table(), input: self.input(), table_from: self.table_from() }
            .serialize(serializer)
    }
}

/// `{"ray": "m", "power": 2, "twist": 0}`; only m has a power.
impl Serialize for Ray {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.candidate().serialize(serializer)
    }
}

/// As a ray, or `{"ray": "B", "power": 2, "truncation": 1, "twist": 0}`.
impl Serialize for Candidate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields {
            ray: &'static str,
            #[serde(skip_serializing_if = "Option::is_none")]
            power: Option<u32>,
            #[serde(skip_serializing_if = "Option::is_none")]
            truncation: Option<u32>,
            twist: Degree,
        }
        let truncation = self.truncation();
        let power = Some(self.power()).filter(|&power| power > 0 || truncation.is_some());
        Fields { ray: self.name(), power, truncation, twist: self.twist() }.serialize(serializer)
    }
}

impl Candidate {
    /// The candidate with these fields of its JSON, where a field that is left out is 0.
    pub fn named(
        name: &str,
        power: u32,
        truncation: u32,
        twist: Degree,
    ) -> Result<Self, crate::Error> {
        let narrow = |value: u32| {
            let narrow =
                u16::try_from(value).ok().filter(|&value| usize::from(value) <= MAX_WINDOW);
            narrow.ok_or_else(|| crate::Error::limit("a power or truncation", value, MAX_WINDOW))
        };
        let cause = match (name, power, truncation) {
            ("k", 0, 0) => return Ok(Self::Ray(Ray::field(twist))),
            ("k[x]", 0, 0) => return Ok(Self::Ray(Ray::line(twist))),
            ("R", 0, 0) | ("m", 1.., 0) => return Ok(Self::Ray(Ray::maximal(power, twist))),
            ("J", ..) => {
                return Ok(Self::J {
                    power: narrow(power)?,
                    truncation: narrow(truncation)?,
                    twist,
                });
            }
            ("B", 1.., _) => {
                return Ok(Self::B {
                    power: narrow(power)?,
                    truncation: narrow(truncation)?,
                    twist,
                });
            }
            ("m" | "B", 0, _) => format!("the ray {name} needs a `power` of at least 1"),
            ("k" | "k[x]" | "R" | "m", _, 1..) => "only J and B have a `truncation`".to_owned(),
            ("k" | "k[x]" | "R", ..) => {
                "of the rays k, k[x], R and m, only the ray m has a `power`".to_owned()
            }
            _ => format!(
                "the ray `{}` is not k, k[x], R or m, nor J or B in dimension 3, nor rho, product or own above it",
                excerpt(name)
            ),
        };
        Err(crate::Error::Invalid(cause))
    }
}

impl Serialize for AnyRay {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Rho(rho) => rho.serialize(serializer),
            Self::Product(product) => product.serialize(serializer),
            Self::Own(own) => own.serialize(serializer),
            Self::Candidate(candidate) => candidate.serialize(serializer),
        }
    }
}

/// `{"ray": "own", "name": "cubic", "twist": -1, "differences": …}`, with the table before the twist.
impl Serialize for OwnRay {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_json::json!({"ray": Self::NAME, "name": self.name(), "twist": self.twist(), "differences": self.untwisted()})
            .serialize(serializer)
    }
}

/// `{"ray": "rho", "roots": [4, 1, 0, -2], "base": 3}`.
impl Serialize for Rho {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a> {
            ray: &'static str,
            roots: &'a [Degree],
            base: usize,
        }
        Fields { ray: Self::NAME, roots: self.roots(), base: self.base() }.serialize(serializer)
    }
}

impl Inequality {
    /// `{"functional": "L", "column": 2, "degrees": [1, 0, -1, -5], "value": "-1/2"}`, with its value on a table.
    pub fn json<D: Scope>(&self, table: &TableOf<D>) -> serde_json::Value {
        let value = self.value(table).to_string();
        serde_json::json!({"functional": self.name(), "column": self.column(), "degrees": self.degrees(), "value": value})
    }

    /// The inverse of [`Self::json`].
    pub fn from_json(fields: &serde_json::Value) -> Option<Self> {
        let column = usize::deserialize(&fields["column"]).ok()?;
        let degrees = Vec::<Degree>::deserialize(&fields["degrees"]).ok()?;
        match (fields["functional"].as_str()?, &degrees[..]) {
            ("h", &[degree]) => Some(Self::entry(column, degree)),
            ("L", _) => Self::functional(column, degrees).ok(),
            _ => None,
        }
    }
}

/// The fields of the ray, and `"coefficient"`.
impl<D: Scope> Serialize for TermOf<D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields {
            #[serde(flatten)]
            ray: AnyRay,
            coefficient: String,
        }
        Fields { ray: D::widen(&self.ray), coefficient: self.coefficient.to_string() }
            .serialize(serializer)
    }
}

/// A factor of a product is written likewise, without a coefficient.
#[derive(Deserialize)]
#[serde(expecting = "a term with `ray`, `twist` and `coefficient`")]
struct WrittenTerm {
    ray: String,
    power: Option<u32>,
    truncation: Option<u32>,
    twist: Option<Degree>,
    roots: Option<Vec<i64>>,
    base: Option<usize>,
    coefficient: Option<Box<RawValue>>,
    // Beside another ray these may be a plugin's own fields, of any type.
    operation: Option<Box<RawValue>>,
    factors: Option<Box<RawValue>>,
    degree: Option<Box<RawValue>>,
    name: Option<Box<RawValue>>,
    differences: Option<Box<RawValue>>,
}

/// Each operation but a truncation raises the dimension, and two truncations in a row are one.
const DEEPEST_PRODUCT: usize = 2 * MAX_DIMENSION;

fn missing(field: &str) -> crate::Error {
    crate::Error::invalid(format!("missing field `{field}`"))
}

fn field<T: DeserializeOwned>(name: &str, raw: Option<&RawValue>) -> Result<T, crate::Error> {
    serde_json::from_str(raw.ok_or_else(|| missing(name))?.get())
        .map_err(|cause| crate::Error::invalid(format!("in `{name}`, {cause}")))
}

impl WrittenTerm {
    fn ray(&self) -> Result<AnyRay, crate::Error> {
        match self.ray.as_str() {
            Rho::NAME => self.rho(),
            Product::NAME => self.product(0).map(AnyRay::Product),
            OwnRay::NAME => self.own().map(AnyRay::Own),
            _ => self.candidate().map(AnyRay::Candidate),
        }
    }

    fn candidate(&self) -> Result<Candidate, crate::Error> {
        let twist = self.twist.ok_or_else(|| missing("twist"))?;
        Candidate::named(&self.ray, self.power.unwrap_or(0), self.truncation.unwrap_or(0), twist)
    }

    /// It is a factor of `depth` others.
    fn product(&self, depth: usize) -> Result<Product, crate::Error> {
        if depth > DEEPEST_PRODUCT {
            return Err(crate::Error::past("the nesting of a product", DEEPEST_PRODUCT));
        }
        if self.ray != Product::NAME {
            let ray = Ray::from_candidate(self.candidate()?)
                .ok_or_else(|| crate::Error::invalid("a factor is k[x], R, m or a product"))?;
            return Product::new(Construction::Ray(ray));
        }
        if self.twist.is_some() || self.power.is_some() || self.truncation.is_some() {
            return Err(crate::Error::invalid(
                "a product has its twists and powers in its `factors`",
            ));
        }
        let operation: String = field("operation", self.operation.as_deref())?;
        let factors: Vec<Self> = field("factors", self.factors.as_deref())?;
        let factors: Result<Vec<_>, _> =
            factors.iter().take(3).map(|factor| factor.product(depth + 1)).collect();
        let degree = self.degree.as_deref().map(|raw| field("degree", Some(raw))).transpose()?;
        Product::named(&operation, &factors?, degree)
    }

    fn own(&self) -> Result<OwnRay, crate::Error> {
        let written: Vec<(usize, Degree, String)> =
            field("differences", self.differences.as_deref())?;
        let table = TableOf::from_written(&written)?;
        let ray = OwnRay::new(field("name", self.name.as_deref())?, table)?;
        Ok(ray.with_twist(self.twist.ok_or_else(|| missing("twist"))?))
    }

    fn rho(&self) -> Result<AnyRay, crate::Error> {
        if self.twist.is_some() || self.power.is_some() || self.truncation.is_some() {
            return Err(crate::Error::invalid("the ray rho has only `roots` and a `base`"));
        }
        let roots =
            Roots::new(self.roots.as_ref().ok_or_else(|| missing("roots"))?.iter().copied())?;
        Rho::new(roots, self.base.ok_or_else(|| missing("base"))?).map(AnyRay::Rho)
    }

    fn parse<D: Scope>(self) -> Result<TermOf<D>, crate::Error> {
        let coefficient = self.coefficient.as_ref().ok_or_else(|| missing("coefficient"))?;
        let ray = D::narrow(self.ray()?).ok_or_else(|| {
            crate::Error::invalid(format!(
                "the ray `{}` is not k, k[x], R or m, and is no answer in dimension {}",
                self.ray,
                D::HIGHEST
            ))
        })?;
        Ok(TermOf::new(parse_within(&unquoted(coefficient), MAX_COEFFICIENT_DIGITS)?, ray))
    }
}

impl<'de, D: Scope> Deserialize<'de> for TermOf<D> {
    fn deserialize<S: Deserializer<'de>>(deserializer: S) -> Result<Self, S::Error> {
        WrittenTerm::deserialize(deserializer)?.parse().map_err(S::Error::custom)
    }
}

/// A list of terms.
impl<D: Scope> Serialize for DecompositionOf<D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.terms().serialize(serializer)
    }
}

/// The common denominator is held to the limit of one coefficient, or adding up might never end.
impl<'de, D: Scope> Deserialize<'de> for DecompositionOf<D> {
    fn deserialize<S: Deserializer<'de>>(deserializer: S) -> Result<Self, S::Error> {
        let mut terms = Vec::new();
        let mut common = Int::ONE;
        for written in Vec::<WrittenTerm>::deserialize(deserializer)? {
            let term: TermOf<D> = written.parse().map_err(S::Error::custom)?;
            common = common.lcm(term.coefficient.denom());
            if common.has_more_digits_than(MAX_COEFFICIENT_DIGITS) {
                let what = "the number of digits of the coefficients' common denominator";
                return Err(S::Error::custom(crate::Error::past(what, MAX_COEFFICIENT_DIGITS)));
            }
            terms.push(term);
        }
        Ok(Self::new(terms))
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

#[derive(Serialize, Deserialize)]
struct WrittenSeparator {
    margin: u32,
    functional: Vec<(usize, Degree, String)>,
}

/// `{"margin": 3, "functional": [[column, degree, "value"], …]}`.
impl Serialize for Separator {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let functional =
            self.functional.iter().map(|(i, n, value)| (*i, *n, value.to_string())).collect();
        WrittenSeparator { margin: self.margin, functional }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Separator {
    fn deserialize<S: Deserializer<'de>>(deserializer: S) -> Result<Self, S::Error> {
        let written = WrittenSeparator::deserialize(deserializer)?;
        let mut functional = Vec::new();
        for (i, n, value) in written.functional {
            let value = parse_within(&value, MAX_COEFFICIENT_DIGITS)
                .ok()
                .filter(|value| value.is_integer());
            functional.push((
                i,
                n,
                value.ok_or_else(|| S::Error::custom("a weight must be an integer"))?.to_integer(),
            ));
        }
        Ok(Self::new(written.margin, functional))
    }
}
