//! Reading modules.

use lct_algebra::{Module, Monomial, MonomialIdeal, Summand, text};

use crate::{check, differences, read, refusal, table};

const MODULES: &str = include_str!("../data/modules.jsonl");

#[test]
fn modules_have_the_tables_that_macaulay2_computed() {
    assert_eq!(MODULES.lines().count(), 120);
    for line in MODULES.lines() {
        let json: serde_json::Value = serde_json::from_str(line).unwrap();
        let expected = table(&format!("{{\"differences\": {}}}", json["differences"]));
        let case = read(json["input"].as_str().unwrap());
        assert_eq!(case.table(), &expected, "{line}");
        assert_eq!(table(&case.module().unwrap().to_macaulay2()), expected, "{line}");
        assert_eq!(expected.realization().unwrap().table().unwrap(), expected);
    }
}

#[test]
fn example_5_15_has_the_table_of_the_paper() {
    let paper = "n 5 4 3 2 1 0 -1 -2 -3 -4 -5 -6 -7 -8\nh1 0 1 2 4 7 10 13 11 9 7 5 3 2 2\nh2 0 0 0 0 0 0 0 0 0 0 0 0 1 3";
    assert_eq!(table(include_str!("../data/example-5.15.m2")), table(paper));
}

#[test]
fn the_rays_are_the_tables_of_their_modules() {
    assert_eq!(table("R^1/ideal(x,y) ** R^{-3}"), differences(&[(0, 3, 1)]));
    assert_eq!(table("S = QQ[t]; S^{-3}"), differences(&[(1, 2, 1)]));
    assert_eq!(table("R^{-3}"), differences(&[(2, 1, 1)]));
    assert_eq!(
        table("(ideal(x,y))^2"),
        differences(&[(2, -2, 1), (1, -1, -1), (1, 0, -1), (1, 1, 2)])
    );
}

#[test]
fn different_spellings_give_one_table() {
    let groups: &[&[&str]] = &[
        &[
            "ideal(x^2,y^2)",
            "S = ZZ/101[u,v]\nI = ideal(u^2,\n v^2) -- comment\n-* block *-\nmodule I;",
            "monomialIdeal map(R^1,R^{{-2}, {-2}},{{x^2, y^2}})",
            "image(map(R^1,R^{2:{-2}},{{x^2, (1/2)*y^2}}))",
            "ideal((x+y)^2, (x-y)^2)",
            "ideal(x^2) + y^2",
            "ideal{R_0^2, R_1*R_1}",
            "coker map(R^{-2,-2},,{{y^2},{-x^2}})",
            "intersect(ideal(x^2+y^2, x^2-y^2), ideal(x+y, x-y))",
            "A = (ZZ/2)[z_0..z_1, Degrees => {2:1}, Heft => {1}, MonomialOrder => VerticalList{Lex => 2}]; ideal(z_0^2, z_1^2)",
            "A = QQ(monoid[w_(1,1)..w_(1,2)]); ideal(w_(1,1)^2, w_(1,2)^2) * A^1",
        ],
        &[
            "R/ideal(x^2,x*y)",
            "comodule ideal(x^2,x*y)",
            "R^1/(x^2,x*y)",
            "QQ[u..v]/(u*(u+v), u*v)",
            "S = R/x^2; S^1/(x*y)",
            "coker gens(x*ideal vars R)",
            "R = QQ[a..d]; R^1/ideal(a^2,a*b,c,d)",
        ],
        &[
            "ideal(x,y)/ideal(x^2)",
            "subquotient(matrix{{x+y, y}}, matrix{{x^2}})",
            "S = R/(x^2); ideal(x,y)",
            "A = QQ[a,b,c]/(c,a^2); ideal(a,b)",
        ],
        &[
            "R^{1} ++ R^{1} ++ R^{2}",
            "R^{2:1,2}",
            "directSum(R^2, R^{1}) ** R^{1}",
            "(R^{1})^2 ++ ker map(R^{3},R^{2:2},{{x,x}})",
        ],
        &[
            "R^0",
            "ideal(0_R)",
            "ideal map(R^1,R^1,0)",
            "R^1/ideal(1_R)",
            "image(map(R^1,R^0,0))",
            "ideal(x)/ideal(x)",
        ],
        &["S = QQ[t]; coker matrix{{t^2},{3*t^2}}", "R^1/(x^2,y) ++ R^1/y"],
    ];
    for group in groups {
        group.iter().for_each(|source| assert_eq!(table(source), table(group[0]), "{source}"));
    }
}

#[test]
fn the_field_matters() {
    let over = |field: &str| {
        table(&format!(
            "R = {field}[x,y]; coker matrix{{{{x, x+y}}, {{x-y, x}}}} ++ R^1/(x+y, x-y)"
        ))
    };
    assert_ne!(over("QQ"), over("ZZ/2"));
    assert_eq!(over("QQ"), over("ZZ/9223372036854775783"));
}

#[test]
fn the_ring_of_a_graph_sees_its_components_and_cycles() {
    // Two disjoint edges, and a triangle.
    assert_eq!(
        table("R = QQ[a..d]; R/intersect(ideal(a,b), ideal(c,d))"),
        differences(&[(1, -1, -1), (1, 0, 1), (2, -2, 2)])
    );
    assert_eq!(table("R = QQ[a..c]; R/(a*b*c)"), differences(&[(2, -2, 1), (2, -1, 1), (2, 0, 1)]));
}

#[test]
fn refusals_name_the_place_and_the_cause() {
    let deep = format!("{}x{}", "(".repeat(5000), ")".repeat(5000));
    let doubling = format!("I = ideal(x,y);{}", "I = I + I;".repeat(60));
    for (source, expected) in [
        ("ideal(x,\n  y^2 + x)", "line 2, column 3: this polynomial is not homogeneous"),
        ("coker matrix{{x,y^2},{x^2,y^3}}", "line 1, column 23: the matrix is not homogeneous"),
        ("coker map(R^1,R^1,{{x}})", "line 1, column 21: the matrix is not homogeneous"),
        ("R = QQ[a..d];\nR^1/ideal(a*b)", "line 2, column 1: the module has dimension above 2"),
        ("R = QQ[a..c]; ideal(a,b)", "dimension above 2"),
        ("R = QQ[a..c]; R/(a^2-b*c)", "has to come from Macaulay2"),
        ("R = QQ[x,y,Degrees=>{1,2}]", "line 1, column 12: this grading is not standard"),
        ("R = QQ[x,y,Degrees=>{{1,0},{0,1}}]", "not standard"),
        ("R = ZZ/6[x,y]", "line 1, column 7: the modulus 6 is not prime"),
        ("R = ZZ[x,y]", "which is not a field"),
        ("R = ZZ/3[x,y]; ideal(x/3)", "division by zero"),
        ("res ideal(x)", "line 1, column 1: unknown name `res`"),
        ("ideal(2x)", "write a product with `*`"),
        ("ideal(x,y)^2", "(ideal(x,y))^2"),
        ("ideal(x % y)", "line 1, column 9: a polynomial `%` a polynomial is not supported"),
        ("ideal(x", "line 1, column 6: this bracket is never closed"),
        ("monomialIdeal(x+y)", "needs monomials"),
        ("I = ideal(x); S = QQ[a,b]; S^1/I", "different rings"),
        ("", "no module"),
        ("ideal(x^99999999)", "past the limit"),
        ("ideal((x+y)^9999)", "past the limit"),
        ("ideal(9^9^9^9^9*x)", "past the limit"),
        ("R^1/ideal(x^5000)", "the width of the window"),
        ("R^{0, 99999999}", "the width of the window"),
        ("R^{99999999999}", "a degree"),
        ("R^{999999999:1}", "past the limit"),
        ("QQ[x_0..x_99999999]", "the number of variables"),
        ("coker map(R^99999999999, R^0, 0)", "past the limit"),
        (&deep, "the depth of nesting"),
        (&doubling, "the number of steps"),
    ] {
        let message = refusal(source);
        assert!(
            message.starts_with("line ") && message.contains(expected),
            "{}: {message}",
            text::excerpt(source)
        );
    }
}

type Pairs = Vec<(u8, u8)>;

fn ideal(pairs: &Pairs) -> MonomialIdeal {
    MonomialIdeal::new(
        pairs.iter().take(4).map(|&(x, y)| Monomial::new(u32::from(x % 6), u32::from(y % 6))),
    )
}

#[test]
fn printing_then_reading_gives_the_same_module() {
    fn property(summands: Vec<(Pairs, Pairs, i8, u64)>) {
        let summand = |(i, j, twist, copies): &(Pairs, Pairs, i8, u64)| {
            Summand::subquotient(ideal(i), ideal(j), (*twist).into()).times((*copies).max(1).into())
        };
        let module = Module::new(summands.iter().map(summand).collect()).unwrap();
        assert_eq!(read(&module.to_macaulay2()).module(), Some(&module));
    }
    check(300, property as fn(Vec<(Pairs, Pairs, i8, u64)>));
}

#[test]
fn staircases_matrices_and_the_cech_complex_agree() {
    fn property(i: Pairs, j: Pairs) {
        let source = Module::new(vec![Summand::subquotient(ideal(&i), ideal(&j), 0)])
            .unwrap()
            .to_macaulay2();
        let body = source.lines().nth(1).unwrap();
        assert_eq!(table(&format!("R = QQ[u,v]; x = u+2*v; y = u-v; {body}")), table(&source));
        assert_eq!(table(&format!("R = QQ[x,z,y]/z; {body}")), table(&source));
    }
    check(300, property as fn(Pairs, Pairs));
}

#[test]
fn mutated_text_never_panics_and_errors_have_a_place() {
    const PIECES: [&str; 24] = [
        "(",
        ")",
        "{",
        "}",
        ",",
        "^",
        "-",
        "0",
        "99999999999",
        "R",
        "/",
        "**",
        "\n",
        "_",
        "é",
        "\"",
        "..",
        "&",
        "\\frac",
        ";",
        "[",
        ":",
        "x",
        ".",
    ];
    fn property(which: usize, edits: Vec<(usize, u8, u8)>) {
        let line = MODULES.lines().nth(which / 8 % 120).unwrap();
        let case = read(line);
        let drawn = case.table().to_string();
        let seeds =
            [line.to_owned(), drawn.replace(' ', ","), drawn, text::Latex::latex(case.table())];
        let mut source: Vec<char> =
            seeds.get(which % 8).cloned().unwrap_or(case.input().unwrap()).chars().collect();
        for &(at, cut, piece) in edits.iter().take(1 + which % 3) {
            let at = at % (source.len() + 1);
            source.splice(
                at..source.len().min(at + usize::from(cut % 3)),
                PIECES[usize::from(piece) % PIECES.len()].chars(),
            );
        }
        if let Err(error) = text::read(&source.into_iter().collect::<String>()) {
            assert!(error.to_string().contains("line "), "{error}");
        }
    }
    check(4000, property as fn(usize, Vec<(usize, u8, u8)>));
}

#[test]
fn what_depends_on_macaulay2s_lists_is_right_or_refused() {
    let mut refused = Vec::new();
    for line in include_str!("../data/misread.jsonl").lines() {
        let json: serde_json::Value = serde_json::from_str(line).unwrap();
        let expected = table(&format!("{{\"differences\": {}}}", json["differences"]));
        match text::read(json["input"].as_str().unwrap()) {
            Ok(reading) => assert_eq!(reading.case.table(), &expected, "{line}"),
            Err(error) => refused.push(error.cause().to_string()),
        }
    }
    // Which minimal generator comes first is up to Macaulay2's `trim`.
    assert!(matches!(&refused[..], [only] if only.contains("which generators Macaulay2 chooses")));
    assert!(refusal("v = {x,y}; S = QQ[v]; S^1").contains("has a value already"));
}

#[test]
fn short_notation_prime_fields_and_ranges() {
    assert_eq!(table("ideal\"x2, 3xy-y2,(x+y)2y\""), table("ideal(x^2, 3*x*y-y^2, (x+y)^2*y)"));
    assert_eq!(
        table("coker matrix\"x,y2;-y,1/2xy\""),
        table("coker matrix{{x,y^2},{-y,(1/2)*x*y}}")
    );
    assert_eq!(table("R = GF(2)[x,y]; R/(x+y,x-y)"), table("R/x"));
    assert_eq!(table("R = QQ[t_0..t_4]; R/ideal(t_1..t_3)"), table("R^1"));
    assert!(refusal("R = GF(4)[x,y]").contains("only for a prime"));
    assert!(refusal("R = QQ[a,c,b]; R/ideal(a..b)").contains("a range must run"));
    assert!(refusal("ideal\"x*y\"").contains("cannot read on at `*y`"));
}
