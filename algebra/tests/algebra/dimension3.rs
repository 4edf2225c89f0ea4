//! Tables and candidates of dimension 3.

use lct_algebra::text::{self, Contents};
use lct_algebra::{Candidate, CaseOf, Degree, TableOf, TermOf, Three, fraction};

fn read(source: &str) -> Result<CaseOf<Three>, lct_algebra::Error> {
    let Contents::One(reading) = text::read_all(source, None)? else { panic!("{source}") };
    Ok(reading.case)
}

fn sum(terms: &[(i32, Candidate)]) -> TableOf<Three> {
    TableOf::from_terms(
        &terms.iter().map(|&(c, ray)| TermOf::new(fraction(c, 1), ray)).collect::<Vec<_>>(),
    )
    .unwrap()
}

#[test]
fn modules_have_the_tables_that_macaulay2_computed() {
    let mut answered = 0;
    for line in include_str!("../data/dimension-3.jsonl").lines() {
        let json: serde_json::Value = serde_json::from_str(line).unwrap();
        let expected = read(&format!("{{\"differences\": {}}}", json["differences"])).unwrap();
        let Ok(case) = read(json["input"].as_str().unwrap()) else {
            assert_eq!(json["family"], "general");
            continue;
        };
        assert_eq!(case.table(), expected.table(), "{line}");
        assert_eq!(read(&case.plain_input().unwrap()).unwrap().table(), expected.table(), "{line}");
        answered += 1;
    }
    assert!(answered >= 90);
}

#[test]
fn the_candidates_are_the_tables_of_their_modules() {
    // From power 2 on, no grading by monomials fits B.
    for candidate in Candidate::untwisted(9)
        .filter(|c| c.name() != "B" || c.power() == 1)
        .map(|c| c.with_twist(2))
    {
        let (module, table) = (
            read(&format!("S = QQ[x,y,z]; {}", candidate.to_macaulay2())).unwrap(),
            sum(&[(1, candidate)]),
        );
        assert_eq!(module.table(), &table, "{candidate}");
        assert_eq!(candidate.degrees(), table.lowest().into()..=table.highest().into());
    }
    let expected = r#"[[1,-1,"-4"],[1,0,"4"],[2,-5,"2"],[2,-4,"-2"],[2,-3,"-2"],[2,-2,"2"],[3,-6,"-2"],[3,-5,"4"]]"#;
    assert_eq!(
        serde_json::json!(sum(&[(1, Candidate::B { power: 2, truncation: 1, twist: 0 })]))
            .to_string(),
        expected
    );
}

#[test]
fn the_candidates_are_as_many_as_stated_and_not_all_extremal() {
    let count = |d: u16| {
        Candidate::untwisted(d).map(|c| usize::from(d) + 2 - c.degrees().count()).sum::<usize>()
    };
    assert_eq!([5, 10, 20, 30].map(count), [61, 346, 2_591, 8_736]);
    for s in 1..8 {
        let j = |power: u16| Candidate::J { power, truncation: 0, twist: Degree::from(power) };
        let b = Candidate::B { power: s, truncation: 0, twist: 0 };
        assert_eq!(sum(&[(i32::from(s) + 2, j(s))]), sum(&[(s.into(), j(s + 1)), (1, b)]));
    }
}

#[test]
fn the_field_matters_and_the_released_reader_stays_in_dimension_2() {
    let plane = |field: &str| {
        format!("R = {field}[a..f]; R/ideal\"abc,abe,acf,ade,adf,bcd,bdf,bef,cde,cef\"")
    };
    assert_eq!(read(&plane("QQ")).unwrap().table().depth(), Some(3));
    assert_eq!(read(&plane("ZZ/2")).unwrap().table().depth(), Some(2));
    for source in
        [&plane("QQ"), "R = QQ[x,y,z]; ker vars R", "n,h3\n0,1", "{\"differences\": [[3,0,1]]}"]
    {
        assert!(read(source).is_ok() && text::read(source).is_err(), "{source}");
    }
}
