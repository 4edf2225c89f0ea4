use lct_algebra::{
    Branch, Cone, Face, FaceLattice, Facet, Int, Rational, Ray, Table, Term, fraction,
};

use crate::{Recipe, check, differences, point, table};

fn rank(mut rows: Vec<Vec<i64>>) -> usize {
    let mut rows: Vec<Vec<Rational>> =
        rows.drain(..).map(|row| row.into_iter().map(|v| fraction(v, 1)).collect()).collect();
    let mut rank = 0;
    while let Some(pivot) = rows.pop() {
        let Some(j) = pivot.iter().position(|value| !value.numer().is_zero()) else { continue };
        rank += 1;
        for row in rows.iter_mut().filter(|row| !row[j].numer().is_zero()) {
            let factor = &row[j] / &pivot[j];
            row.iter_mut().zip(&pivot).for_each(|(value, p)| *value = &*value - &factor * p);
        }
    }
    rank
}

fn at_zero(table: &Table) -> (Table, Cone) {
    (table.twist(table.lowest()).unwrap(), Cone::new(table.width()).unwrap())
}

/// The face and the freedom by their definitions.
fn assert_plain_face(table: &Table) {
    let (table, cone) = at_zero(table);
    let face = Face::of(&table).unwrap();
    let vanishing: Vec<_> =
        cone.facets().iter().filter(|facet| facet.value(&table).numer().is_zero()).collect();
    let mut rays = cone.rays().to_vec();
    rays.retain(|&ray| vanishing.iter().all(|facet| facet.value_on_ray(ray).is_zero()));
    let mut found: Vec<Ray> = face.rays().collect();
    found.sort();
    rays.sort();
    assert_eq!(found, rays, "{table}");
    let rank = rank(rays.iter().map(|&ray| cone.ray_vector(ray)).collect());
    assert_eq!(face.freedom() as usize, rays.len() - rank, "{table}");
}

#[test]
fn freedom_is_the_number_of_rays_less_their_rank() {
    check(1500, (|recipe| assert_plain_face(&point(&recipe))) as fn(Recipe));
}

#[test]
fn freedom_is_right_on_every_face_of_the_smaller_cone_of_window_five() {
    let cone = Cone::new(5).unwrap();
    let inner =
        |ray: &&Ray| *ray.degrees().start() < 4 && ray.family() != lct_algebra::Family::Field;
    let rays: Vec<Ray> = cone
        .rays()
        .iter()
        .filter(inner)
        .chain([&Ray::line(-5), &Ray::line(-6)])
        .copied()
        .filter(|&ray| ray != Ray::line(-1))
        .collect();
    let zeros = |ray: &Ray| {
        cone.facets()
            .iter()
            .enumerate()
            .map(|(i, f)| u64::from(f.value_on_ray(*ray).is_zero()) << i)
            .sum::<u64>()
    };
    let mut faces = std::collections::BTreeMap::from([(u64::MAX, Vec::new())]);
    for ray in &rays {
        for (mask, terms) in faces.clone() {
            faces
                .entry(mask & zeros(ray))
                .or_insert([terms, vec![Term::new(fraction(1, 1), *ray)]].concat());
        }
    }
    assert_eq!(faces.len(), 16 * 132);
    faces.values().for_each(|terms| assert_plain_face(&Table::from_terms(terms).unwrap()));
}

#[test]
fn membership_is_the_sign_of_every_facet() {
    fn property(recipe: Recipe, column: u8, degree: u8, size: u8) {
        let dent = (
            usize::from(column % 3),
            i32::from(degree % 12) - 7,
            fraction(-i32::from(size % 4), 1),
        );
        let (table, cone) =
            at_zero(&Table::from_differences(point(&recipe).differences().chain([dent])).unwrap());
        let inside = cone.facets().iter().all(|facet| !facet.value(&table).numer().is_negative());
        assert_eq!(Face::of(&table).is_ok(), inside);
        if let Err(violation) = Face::of(&table) {
            assert!(
                violation.value.numer().is_negative() && cone.facets().contains(&violation.facet)
            );
        }
    }
    check(2000, property as fn(Recipe, u8, u8, u8));
}

#[test]
fn the_capacity_of_a_ray_reaches_the_boundary_and_no_further() {
    fn property(recipe: Recipe) {
        let table = point(&recipe);
        let face = Face::of(&table).unwrap();
        for ray in face.rays().step_by(5) {
            let most = face.capacity(ray);
            assert!(most.numer().is_positive());
            assert!(Face::of(&face.subtract(&most, ray).unwrap()).is_ok());
            assert!(Face::of(&face.subtract(&(most + fraction(1, 1000)), ray).unwrap()).is_err());
        }
    }
    check(200, property as fn(Recipe));
}

#[test]
fn scaling_across_the_end_of_a_word_changes_no_face_and_no_verdict() {
    fn property(recipe: Recipe, bits: u8, flaw: i8) {
        let entries = point(&recipe)
            .differences()
            .chain([(1, -2, fraction(i32::from(flaw % 2), 1))])
            .collect::<Vec<_>>();
        let small = Table::from_differences(entries).unwrap();
        let small = small.scale(&small.denominator().clone().into()).unwrap();
        let big = small.scale(&fraction((1_i128 << (52 + bits % 14)) - 1, 1)).unwrap();
        let face = |table| {
            Face::of(table)
                .map(|face| (face.freedom(), face.rays().collect::<Vec<_>>()))
                .map_err(|v| v.facet)
        };
        assert_eq!(face(&big), face(&small));
        assert_eq!(big.is_realizable(), big.realization().is_some());
    }
    check(1000, property as fn(Recipe, u8, i8));
}

#[test]
fn erratum_a_window_of_one_degree_needs_tau() {
    let violation = Face::of(&differences(&[(1, 3, -1)])).unwrap_err();
    assert_eq!((violation.facet, violation.value), (Facet::Tau { s: 3 }, fraction(-1, 1)));
}

#[test]
fn known_freedoms() {
    let example = include_str!("../data/example-5.15.m2");
    for (source, freedom) in
        [("ideal(x^2,y^2)", 0), ("module ideal(x^2,y^2) ++ R^{-2}", 1), (example, 10)]
    {
        assert_eq!(Face::of(&table(source)).unwrap().freedom(), freedom);
    }
}

#[test]
fn rays_and_facets_are_equally_many() {
    for d in 0..=10 {
        let cone = Cone::new(d).unwrap();
        assert_eq!([cone.rays().len(), cone.facets().len()], [(d * d + 5 * d + 6) / 2; 2]);
        assert_eq!(
            rank(cone.rays().iter().map(|&ray| cone.ray_vector(ray)).collect()),
            3 * (d + 1)
        );
    }
}

#[test]
fn remark_6_4_the_cone_of_window_four_is_not_self_dual() {
    let cone = Cone::new(4).unwrap();
    let incidence = cone.incidence();
    let facets: Vec<_> = cone
        .facets()
        .iter()
        .zip(&incidence)
        .filter(|(_, on)| on.len() == 14)
        .map(|pair| *pair.0)
        .collect();
    assert_eq!(facets, [Facet::Tau { s: 3 }]);
    let on_fourteen = |i: &usize| incidence.iter().filter(|on| on.contains(i)).count() == 14;
    let rays: Vec<_> = (0..21).filter(on_fourteen).map(|i| cone.rays()[i]).collect();
    assert_eq!(rays, [Ray::line(-4), Ray::line(-5)]);
}

#[test]
fn known_f_vectors() {
    let f_vector = |d| {
        let lattice = FaceLattice::new(&Cone::new(d).unwrap()).unwrap();
        (
            lattice.apexes(),
            lattice.f_vector(|branches| branches.iter().map(Branch::count).collect()),
        )
    };
    let ints = |values: &[i64]| values.iter().map(|&v| Int::from(v)).collect::<Vec<_>>();
    assert_eq!(f_vector(0).1, ints(&[1, 3, 3, 1]));
    assert_eq!(f_vector(1).1, ints(&[1, 6, 15, 20, 15, 6, 1]));
    assert_eq!(f_vector(2), (6, ints(&[1, 10, 43, 105, 161, 161, 105, 43, 10, 1])));
    assert_eq!(f_vector(3).1, ints(&[1, 15, 96, 355, 855, 1422, 1680, 1422, 855, 355, 96, 15, 1]));
    assert_eq!(
        f_vector(4).1,
        ints(&[
            1, 21, 185, 945, 3191, 7623, 13387, 17655, 17655, 13387, 7623, 3191, 945, 185, 21, 1
        ])
    );
    let (apexes, mut seven) = f_vector(7);
    assert_eq!(apexes, 11);
    for _ in 0..apexes {
        (1..seven.len()).for_each(|i| seven[i] = &seven[i] - &seven[i - 1]);
        seven.pop();
    }
    assert_eq!(
        seven,
        ints(&[1, 34, 379, 2106, 6945, 14832, 21463, 21463, 14832, 6945, 2106, 379, 34, 1])
    );
}
