//! The cone of dimension 2 on the degrees 0 to d.

use lct_algebra::{Branch, FaceLattice, Facet, Int, Ray};
use lct_reports::layout;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::{Format, joined};
use crate::system::error::Result;

/// The counted faces, held against the observed statements about them.
struct Faces {
    f_vector: Vec<Int>,
    apexes: usize,
    total: Int,
    symmetric: bool,
    /// The total of the closed form, which is 2^(2d+3) · Catalan(d+1).
    formula: Int,
    fits_closed_form: bool,
}

pub(super) fn describe(
    window: usize,
    f_vector: bool,
    jobs: usize,
    format: Format,
) -> Result<String> {
    let cone = lct_algebra::Cone::new(window)?;
    let faces = || f_vector.then(|| faces(&cone, jobs)).transpose();
    Ok(match format {
        Format::Text => text(&cone, faces()?),
        Format::Json => lct_reports::readable_json(&json(&cone, faces()?)),
        Format::Normaliz => normaliz(&cone, f_vector),
    })
}

fn faces(cone: &lct_algebra::Cone, jobs: usize) -> Result<Faces> {
    let lattice = FaceLattice::new(cone)?;
    let pool = crate::system::threads::thread_pool(jobs)?;
    let f_vector = lattice.f_vector(|branches| {
        pool.install(|| branches.par_iter().with_max_len(1).map(Branch::count).collect())
    });
    let observed = closed_form(cone.window());
    Ok(Faces {
        apexes: lattice.apexes(),
        total: f_vector.iter().sum(),
        symmetric: f_vector.iter().eq(f_vector.iter().rev()),
        formula: observed.iter().sum(),
        fits_closed_form: observed == f_vector,
        f_vector,
    })
}

fn columns(rows: &[(String, String)]) -> String {
    layout::columns(rows, |text, _| text.to_owned())
}

/// The coefficients of (1+x)^(2d+3) times the Narayana polynomial of d + 1. That these are the
/// f-vector is observed and not proved, so they are only ever compared with the count.
fn closed_form(d: usize) -> Vec<Int> {
    let choose =
        |k: usize| (0..k).fold(Int::ONE, |c, i| c * Int::from(d + 1 - i) / Int::from(i + 1));
    let mut coefficients: Vec<Int> =
        (0..=d).map(|k| choose(k) * choose(k + 1) / Int::from(d + 1)).collect();
    for _ in 0..2 * d + 3 {
        coefficients.push(Int::ZERO);
        for k in (1..coefficients.len()).rev() {
            coefficients[k] = &coefficients[k] + &coefficients[k - 1];
        }
    }
    coefficients
}

/// For each ray, the positions of the facets that it lies on.
fn transposed(incidence: &[Vec<usize>], rays: usize) -> Vec<Vec<usize>> {
    let mut facets = vec![Vec::new(); rays];
    for (facet, on) in incidence.iter().enumerate() {
        for &ray in on.iter() {
            facets[ray].push(facet);
        }
    }
    facets
}

fn text(cone: &lct_algebra::Cone, faces: Option<Faces>) -> String {
    let incidence = cone.incidence();
    let count = cone.rays().len();
    let mut blocks = vec![format!(
        "The cone on [0,{}] has dimension {}, {count} rays and {} facets.\n",
        cone.window(),
        cone.dimension(),
        cone.facets().len()
    )];
    let rays = cone.rays().iter().zip(transposed(&incidence, count)).enumerate();
    let rays: Vec<_> = rays
        .map(|(i, (ray, on))| (format!("{i:>3}  {ray}"), format!("on {} facets", on.len())))
        .collect();
    blocks.push(format!("Rays:\n{}", columns(&rays)));
    let row = |(facet, on): (&Facet, &Vec<usize>)| {
        let marks: String =
            (0..count).map(|ray| if on.binary_search(&ray).is_ok() { '#' } else { '.' }).collect();
        (facet.to_string(), format!("{marks}  holds {} rays", on.len()))
    };
    let facets: Vec<_> = cone.facets().iter().zip(&incidence).map(row).collect();
    blocks.push(format!(
        "Facets, with # for each ray that lies on them, in the order above:\n{}",
        columns(&facets)
    ));
    blocks.extend(faces.map(|Faces { f_vector, apexes, total, symmetric, formula, fits_closed_form }| {
        let fit = if total == formula { "fits".to_owned() } else { format!("DOES NOT FIT {formula}, the value of") };
        format!(
            "f-vector, from the apex up: {}\nIt is {}symmetric.\n\
             It {} the observed closed form, (1+x)^(2d+3) times a Narayana polynomial.\nThe total, {total}, {fit} the observed formula 2^(2d+3) Catalan(d+1).\n\
             The cone is a pyramid {apexes} times over a cone of dimension {}.\n",
            joined(&f_vector),
            if symmetric { "" } else { "NOT " },
            if fits_closed_form { "fits" } else { "DOES NOT FIT" },
            cone.dimension() - apexes,
        )
    }));
    blocks.join("\n")
}

fn json(cone: &lct_algebra::Cone, faces: Option<Faces>) -> Value {
    let incidence = cone.incidence();
    let ray = |(&ray, facets): (&Ray, Vec<usize>)| {
        let mut fields = json!(ray);
        (fields["vector"], fields["facets"]) = (json!(cone.ray_vector(ray)), json!(facets));
        fields
    };
    let facet = |(&facet, rays): (&Facet, &Vec<usize>)| {
        let (functional, n, s) = facet.parts();
        json!({"functional": functional, "n": n, "s": s, "vector": cone.facet_vector(facet), "rays": rays})
    };
    let mut fields = json!({
        "window": cone.window(),
        "dimension": cone.dimension(),
        "rays": cone.rays().iter().zip(transposed(&incidence, cone.rays().len())).map(ray).collect::<Value>(),
        "facets": cone.facets().iter().zip(&incidence).map(facet).collect::<Value>(),
    });
    if let Some(faces) = faces {
        let number = |n: &Int| n.to_i64().map_or_else(|| json!(n.to_string()), Value::from);
        fields["f_vector"] = faces.f_vector.iter().map(number).collect();
        fields["faces"] = number(&faces.total);
        fields["apexes"] = json!(faces.apexes);
        fields["symmetric"] = json!(faces.symmetric);
        fields["fits_formula"] = json!(faces.total == faces.formula);
        fields["fits_closed_form"] = json!(faces.fits_closed_form);
    }
    fields
}

/// Only the rays, so that Normaliz finds the facets by itself.
fn normaliz(cone: &lct_algebra::Cone, f_vector: bool) -> String {
    let rays: String = cone.rays().iter().map(|&ray| joined(cone.ray_vector(ray)) + "\n").collect();
    let d = cone.window();
    let goal = if f_vector { "FVector\n" } else { "" };
    format!(
        "/* Local cohomology tables, in the coordinates a(0,0..{d}), a(1,0..{d}), a(2,0..{d}) */\n\
         amb_space {}\ncone {}\n{rays}SupportHyperplanes\n{goal}",
        cone.dimension(),
        cone.rays().len(),
    )
}
