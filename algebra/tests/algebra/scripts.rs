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

#[test]
fn statements_end_where_macaulay2s_parser_ends_them() {
    for statement in [
        "for i from 1 to 2\n  do I = I*J",
        "while i < 3\n\n  list i",
        "if a\n and b\n then c",
        "if try a else b\n then c",
        "for i in for j to 3 list j\n list i",
        "eps = 1.",
        "a ?\n b",
        "a #?\n b",
        "s = /// a //// \nI = ideal z\n//// b ///",
        "s = /// a /////",
        "s = symbol +",
        "n = 3!",
        "I_*",
        "<|a,\nb|>",
        "1,",
        "throw",
        "for example this",
        "if a then b",
    ] {
        let script = Script::new(&format!("{statement}\nnext"));
        let found: Vec<&str> = script.sessions()[0].iter().map(|one| script.text(one)).collect();
        assert_eq!(found, [statement, "next"]);
    }
}

#[test]
fn a_subscript_of_a_name_with_a_value_is_no_variable() {
    for text in [
        "R=QQ[x_0..x_3]; x=ideal(x_3^2,x_2^3); ideal(x_0,x_1)",
        "u=ideal(x,y); R=QQ[u_0,u_1]; ideal(u_0)",
        "R=QQ[u_0,u_1]; S=QQ[u,v]; ideal(u_0)",
    ] {
        assert!(refusal(text).contains("has a value of its own"), "{text}");
    }
    assert!(refusal("R=QQ[x_0,x_1]; ideal(x)").contains("unknown name `x`"));
    assert_eq!(table("S=QQ[x,y]; R=QQ[x_0,x_1]; ideal(x_0^2,x_1^2)"), table("ideal(x^2,y^2)"));
}
