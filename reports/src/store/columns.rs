//! Rows as Polars' arrays, and back. `docs/reference/run-folder.md` describes the columns.

use std::num::NonZeroI64;

use lct_algebra::{
    Any, AnyRay, Candidate, Rational, Rho, Roots, Scope, TermOf, fraction, parse_rational,
};
use polars_arrow::array::{Int64Array, Utf8ViewArray};
use polars_error::{PolarsResult, polars_err};

use super::frame::{Column, Filler, column, flags, numbers, texts};
use super::{details, measures, members, own, sums};
use crate::{Answer, CountedCheck, Fault, Manifest, Row, Status};

/// A way to turn rows into columns.
pub(super) type Frame = fn(&[&Row], &Manifest) -> Vec<Column>;

/// The frame of `cases/`.
pub(super) fn cases(rows: &[&Row], manifest: &Manifest) -> Vec<Column> {
    let mut columns = without_measures(rows, manifest);
    columns.extend(measures::write(rows, manifest, &columns));
    if manifest.has_kinds() {
        columns.extend(members::write(rows, manifest));
    }
    columns
}

fn without_measures(rows: &[&Row], manifest: &Manifest) -> Vec<Column> {
    let is_whole = |row: &Row| row.rank.denom().is_one() && row.whole_rank().is_some();
    let mut columns = vec![
        numbers("index", rows, |row| row.index.try_into().ok()),
        texts("generator", rows, |row| {
            Some(&manifest.generators[manifest.generator_of(row.index)])
        }),
        numbers("window", rows, |row| row.has_table().then_some(row.window.into())),
        numbers("rank", rows, |row| row.whole_rank().filter(|_| row.has_table())),
        texts("rank_exact", rows, |row| (!is_whole(row)).then(|| row.rank.to_string())),
        flags("has_module", rows, |row| Some(row.has_module)),
        numbers("freedom", rows, |row| row.freedom.map(i64::from)),
        numbers("distinct", rows, |row| Some(row.distinct().into())),
        numbers("disagreement", rows, |row| Some(row.disagreement.into())),
        flags("failed", rows, |row| Some(row.failed())),
        texts("check", rows, |row| row.fault.map(|fault| fault.check(manifest))),
    ];
    columns.extend(own::write(rows, manifest));
    columns.extend(sums::write(rows, manifest));
    for (s, name) in manifest.strategies.iter().enumerate() {
        let valid = |row: &Row| Some(row.answers[s]).filter(|answer| answer.status == Status::Ok);
        columns.extend([
            texts(&format!("{name}_status"), rows, |row| Some(row.answers[s].status.name())),
            texts(&format!("{name}_check"), rows, |row| row.answers[s].status.check(manifest)),
            numbers(&format!("{name}_terms"), rows, |row| Some(valid(row)?.terms.into())),
            numbers(&format!("{name}_answer"), rows, |row| Some(valid(row)?.class.into())),
            numbers(&format!("{name}_denominator"), rows, |row| {
                Some(valid(row)?.denominator?.get())
            }),
        ]);
    }
    for (c, name) in manifest.conjectures.keys().enumerate() {
        columns.push(flags(&format!("{name}_holds"), rows, |row| row.conjectures[c]));
    }
    columns.push(texts("case", rows, |row| row.case.as_deref()));
    if manifest.has_details() {
        columns.extend(details::write(rows, manifest));
    }
    columns
}

/// The frame of `terms/`.
pub(super) fn terms(rows: &[&Row], manifest: &Manifest) -> Vec<Column> {
    let mut owned: Vec<(u64, &str, AnyRay, &Rational)> = Vec::new();
    for row in rows {
        owned.extend(row.terms().map(|(s, ray, coefficient)| {
            (row.index, manifest.strategies[s].as_str(), ray, coefficient)
        }));
    }
    let terms: Vec<_> = owned.iter().collect();
    let mut columns = vec![
        numbers("index", &terms, |&(index, ..)| index.try_into().ok()),
        texts("strategy", &terms, |(_, strategy, ..)| Some(strategy)),
        texts("ray", &terms, |(.., ray, _)| Some(ray.name())),
        numbers("power", &terms, |(.., ray, _)| Some(ray.candidate()?.power().into())),
        numbers("twist", &terms, |(.., ray, _)| Some(ray.candidate()?.twist().into())),
        texts("coefficient", &terms, |(.., coefficient)| Some(coefficient.to_string())),
    ];
    if manifest.dimension_of_setting() > 2 {
        columns.push(numbers("truncation", &terms, |(.., ray, _)| {
            Some(ray.candidate()?.truncation().unwrap_or(0).into())
        }));
    }
    if manifest.dimension_of_setting() > 3 {
        let roots =
            |rho: &Rho| rho.roots().iter().map(ToString::to_string).collect::<Vec<_>>().join(",");
        columns.push(texts("roots", &terms, |(.., ray, _)| ray.rho().map(roots)));
        columns.push(numbers("base", &terms, |(.., ray, _)| Some(ray.rho()?.base() as i64)));
    }
    let needs_json = |ray: &AnyRay| ray.candidate().is_none() && ray.rho().is_none();
    // The parts of an older format lack the column, and so it comes only where it is needed.
    if (manifest.format >= 5 && manifest.may_keep_products())
        || terms.iter().any(|(.., ray, _)| needs_json(ray))
    {
        columns.push(texts("term", &terms, |(.., ray, coefficient)| {
            let term = || TermOf::<Any>::new((*coefficient).clone(), ray.clone());
            needs_json(ray).then(|| serde_json::json!(term()).to_string())
        }));
    }
    columns
}

/// The terms of one strategy in a frame of `terms/`, each with the index of its case.
pub(super) fn terms_of<D: Scope>(
    frame: &[Column],
    strategy: &str,
) -> PolarsResult<Vec<(u64, TermOf<D>)>> {
    let [strategies, rays, coefficients] =
        ["strategy", "ray", "coefficient"].map(|name| column::<Utf8ViewArray>(frame, name));
    let [indices, powers, twists, truncations] =
        ["index", "power", "twist", "truncation"].map(|name| column::<Int64Array>(frame, name));
    let (rays, coefficients, indices, powers, twists) =
        (rays?, coefficients?, indices?, powers?, twists?);
    let roots = column::<Utf8ViewArray>(frame, "roots");
    let bases = column::<Int64Array>(frame, "base");
    let written = column::<Utf8ViewArray>(frame, "term");
    let ray = |i: usize| {
        if let Some(json) = written.as_ref().ok().and_then(|column| column.get(i)) {
            return serde_json::from_str(json).ok().map(|term: TermOf<Any>| term.ray);
        }
        if rays.value(i) == Rho::NAME {
            let roots: Option<Vec<i64>> =
                roots.as_ref().ok()?.value(i).split(',').map(|root| root.parse().ok()).collect();
            let base = bases.as_ref().ok()?.value(i).try_into().ok()?;
            return Rho::new(Roots::new(roots?).ok()?, base).ok().map(AnyRay::Rho);
        }
        let truncation =
            truncations.as_ref().map_or(0, |column| column.value(i)).try_into().ok()?;
        let power = powers.value(i).try_into().ok()?;
        let twist = twists.value(i).try_into().ok()?;
        Candidate::named(rays.value(i), power, truncation, twist).ok().map(AnyRay::Candidate)
    };
    let term = |i: usize| {
        let coefficient: Rational = coefficients.value(i).parse().ok()?;
        Some((indices.value(i).try_into().ok()?, TermOf::new(coefficient, D::narrow(ray(i)?)?)))
    };
    let own = strategies?.values_iter().enumerate().filter(|(_, name)| *name == strategy);
    own.map(|(i, _)| term(i).ok_or_else(|| polars_err!(ComputeError: "a row is not a term")))
        .collect()
}

/// The inverse of [`cases`].
pub(super) fn rows(frame: &[Column], manifest: &Manifest) -> PolarsResult<Vec<Row>> {
    let mut blank = Row::new(0);
    blank.answers.resize(manifest.strategies.len(), Answer::new(Status::Skipped));
    blank.conjectures.resize(manifest.conjectures.len(), None);
    let mut filler =
        Filler { frame, rows: vec![blank; frame.first().map_or(0, |column| column.1.len())] };
    let theorem =
        |name: &str| manifest.theorems.iter().position(|theorem| theorem == name)?.try_into().ok();

    filler.numbers("index", |row, index| row.index = index)?;
    let named = |row: &mut Row, name: &str| {
        (manifest.generators[manifest.generator_of(row.index)] == name).then_some(())
    };
    filler.fill("generator", column::<Utf8ViewArray>(frame, "generator")?.iter(), named)?;
    filler.numbers("window", |row, window: u16| row.window = window.into())?;
    filler.numbers("rank", |row, rank: i64| row.rank = fraction(rank, 1))?;
    filler.texts("rank_exact", |row| &mut row.rank, |_, text| parse_rational(text).ok())?;
    filler.flags("has_module", |row, flag| row.has_module = flag)?;
    filler.numbers("freedom", |row, freedom| row.freedom = Some(freedom))?;
    filler.numbers("disagreement", |row, rays| row.disagreement = rays)?;
    let fault = |name: &str| {
        let mut named = [Fault::Generator, Fault::Crashed].into_iter();
        named
            .find(|fault| fault.check(manifest) == name)
            .or_else(|| theorem(name).map(Fault::Theorem))
            .or_else(|| {
                Some(Fault::Counted(CountedCheck(
                    manifest.conjectures.get_index_of(name)?.try_into().ok()?,
                )))
            })
    };
    own::read(&mut filler, manifest)?;
    sums::read(&mut filler, manifest)?;
    filler.texts("check", |row| &mut row.fault, |_, name| fault(name).map(Some))?;
    for (s, name) in manifest.strategies.iter().enumerate() {
        let statuses =
            [Status::Ok, Status::Skipped, Status::Wrong(0), Status::Crashed, Status::Timeout];
        filler.texts(
            &format!("{name}_status"),
            |row| &mut row.answers[s].status,
            |_, text| statuses.into_iter().find(|status| status.name() == text),
        )?;
        filler.texts(
            &format!("{name}_check"),
            |row| &mut row.answers[s].status,
            |row, text| match row.answers[s].status {
                Status::Wrong(_) => theorem(text).map(Status::Wrong),
                status => Some(status),
            },
        )?;
        filler.numbers(&format!("{name}_terms"), |row, terms| row.answers[s].terms = terms)?;
        filler.numbers(&format!("{name}_answer"), |row, class| row.answers[s].class = class)?;
        filler.numbers(&format!("{name}_denominator"), |row, value| {
            row.answers[s].denominator = NonZeroI64::new(value)
        })?;
    }
    for (c, name) in manifest.conjectures.keys().enumerate() {
        filler.flags(&format!("{name}_holds"), |row, holds| row.conjectures[c] = Some(holds))?;
    }
    filler.texts("case", |row| &mut row.case, |_, text| Some(Some(text.into())))?;
    if manifest.has_details() {
        details::read(&mut filler, manifest)?;
        measures::read(&mut filler, manifest, &without_measures(&[], manifest))?;
    }
    if manifest.has_kinds() {
        members::read(&mut filler, manifest)?;
    }
    Ok(filler.rows)
}
