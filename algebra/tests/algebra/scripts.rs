//! Files as people keep them: sessions, `restart` and `end`.

use lct_algebra::text::Script;

use crate::{refusal, table};

#[test]
fn only_what_macaulay2_would_evaluate_is_read() {
    let session = "Macaulay2, version 1.21\nwith packages: ConwayPolynomials,\n               Elimination\n\n\
        i1 : S = QQ[u,v];\n\ni2 : ideal(u^2,\n           v^2) -- two\n\n             2   2\no2 = ideal (u , v )\n\no2 : Ideal of S\n\n";
    for source in [
        format!("{session}i3 : "),
        format!("{session}i3 : module oo\n\no3 = image | u2 v2 |\n"),
        format!("{session}i3 : S^1;\n\ni4 : o2\n"),
        format!("{session}ideal(v^2,u^2)\n"),
        "R^7\nrestart\nideal(x^2,y^2);\nrestart\n".to_owned(),
        "ideal(x^2,y^2)\nend--\nrestart\ni1 : R^1\n)(".to_owned(),
        "-* i1 : R^1\nend *-\nideal(x^2) +\n  y^2".to_owned(),
    ] {
        assert_eq!(table(&source), table("ideal(x^2,y^2)"), "{source}");
    }
    let error = refusal(&format!("{session}i3 : ideal(w)"));
    assert!(error.starts_with("line 15, column 11"), "{error}");
    assert!(refusal("I = ideal(x)\nrestart\nI").contains("unknown name `I`"));
}

#[test]
fn strings_and_comments_hide_what_they_hold() {
    for code in
        ["f \"a\\\"\nend\n\"\ng", "f ///\nend\n///\ng", "f(1,\nend)\ng", "if a then\nend\ng"]
    {
        assert_eq!(Script::new(&format!("{code}; -- c\nend\nh")).code(), code);
    }
}
