//! All decompositions of a table, as far as the limits allow.

use lct_algebra::{Atom, Case, Decomposition, Error, Polytope, Rational, Term};
use lct_reports::{AllDecompositions, CaseReport, CoefficientRange, Finding, Kind};

use super::certificates::check;

/// Adds the answer to `--all` to the report of `case`.
pub(crate) fn add_all(report: &mut CaseReport, case: &Case) {
    let mut all = AllDecompositions::default();
    let found = match (report.freedom, report.distinct_answers().first()) {
        (None, _) => Ok(()),
        (Some(0), Some((_, only))) => {
            unique(only, &mut all);
            Ok(())
        }
        _ => explore(case, &mut all),
    };
    match found {
        Ok(()) => {}
        Err(Error::Limit { what, limit, .. }) => {
            let lacking = match (&all.ranges, &all.shared) {
                (None, _) => "The coefficients' ranges and the vertices",
                (_, None) => "The least coefficients and the vertices",
                _ => "The vertices",
            };
            let why = match report.freedom {
                Some(freedom) if what.contains("steps") => {
                    format!("the polytope, of dimension {freedom}, takes too long to search")
                }
                _ => format!("{what} is past the limit of {limit}"),
            };
            report.notes.push(format!(
                "{lacking} are not given, and so no decomposition is known to be shortest: {why}."
            ));
            let given =
                report.decompositions.values().flatten().chain(&report.alternative).cloned();
            all.shortest_met = all
                .shortest_met
                .take()
                .into_iter()
                .chain(given)
                .min_by_key(|sum| sum.terms().len());
        }
        Err(cause) => {
            report.findings.push(Finding::new(Kind::Theorem, "all", None, cause.to_string()))
        }
    }
    report.all = Some(all);
}

/// A polytope that is a point needs no search, and so has no limit.
fn unique(only: &Decomposition, all: &mut AllDecompositions) {
    let range = |term: &Term| {
        CoefficientRange::new(
            term.ray.candidate(),
            Some(term.coefficient.to_string()),
            term.coefficient.to_string(),
        )
    };
    all.ranges = Some(only.terms().iter().map(range).collect());
    all.shared = Some(only.clone());
    all.shortest = Some(only.clone());
    all.vertices = Some(vec![only.clone()]);
}

/// Fills `all` from what is cheapest to what is dearest, so that an error leaves what came before.
fn explore(case: &Case, all: &mut AllDecompositions) -> Result<(), Error> {
    let polytope = Polytope::of(case.table())?;
    let ranges = polytope.rays().iter().zip(polytope.maxima()?);
    let ranges =
        ranges.map(|(ray, most)| CoefficientRange::new(ray.candidate(), None, most.to_string()));
    let ranges = all.ranges.insert(ranges.collect());

    let minima: Vec<Rational> = polytope.minima()?;
    for (range, least) in ranges.iter_mut().zip(&minima) {
        range.min = Some(least.to_string());
    }
    let least =
        minima.into_iter().zip(polytope.rays()).filter(|(least, _)| !least.numer().is_zero());
    all.shared = Some(least.map(|(least, &ray)| Term::new(least, ray)).collect());

    let mut shortest: Option<Decomposition> = None;
    let vertices = polytope.vertices_with(|vertex| {
        if shortest.as_ref().is_none_or(|known| vertex.terms().len() < known.terms().len()) {
            shortest = Some(vertex.clone());
        }
    });
    all.shortest_met = shortest.filter(|met| vertices.is_err() && check(case, met).is_ok());
    let vertices = vertices?;
    vertices.iter().try_for_each(|vertex| check(case, vertex)).map_err(Error::Invalid)?;
    all.shortest = vertices.first().cloned();
    all.vertices = Some(vertices);
    Ok(())
}
