//! Reading tables.

use lct_algebra::text::{self, Latex};
use lct_algebra::{Case, Face, Table, fraction};

use crate::{Recipe, check, differences, point, refusal, table};

const CLEAN: &str = "degree,h0,h1,h2\n2,0,1,0\n1,0,2,0\n0,0,1,0\n-1,0,0,0\n-2,0,0,1\n";

#[test]
fn every_layout_gives_the_same_table() {
    for source in [
        CLEAN,
        "H2\tN\tH1\n1\t-2\t0\n0\t-1\t0\n0\t0\t1\n0\t1\t2\n0\t2\t1",
        "My table of n, h1 and h2\n\n\"n\";\"h^1\";\"h^2\";\n;;;\n2;1,0;0;\n1;4/2;0;\n0;1;0;\n−1;0;0;\n−2;0;1;\n",
        ",n,h1,h2,note\n0,2,1,0,top\n1,1,2.0,0,\n2,0,1,0,\n3,-1,0,0,\n4,-2,0,1,\"a, b\"\n",
        "| n | h¹ | h² |\n|---|---|---|\n| 2 | 1 | 0 |\n| 1 | 2 | 0 |\n| 0 | 1 | 0 |\n| -1 | 0 | 0 |\n| -2 | 0 | 1 |",
        "n   2 1 0 -1 -2\nh1  1 2 1  .  .\nh2  . . .  .  1",
        "n,-2,-1,0,1,2\nh2,1,0,0,0,0\nh1,0,0,1,2,1",
        r"[\HH^\bullet_\m(M)]^T &= \begin{array}{|c||c|c|c|c|c|c|c|c|c|c|} \hline
          n & \cdots & \cdots & 2 & 1 & 0 & -1 & -2 & -3 & \cdots & \cdots \\ \hline
          h^0(M)_n & 0 & \cdots &0& 0 & 0 & 0 & 0 &0& \cdots & 0 \\ \hline
          h^1(M)_n & 0 & \cdots &1& \frac 42 & \frac{3}{3} & 0 & 0 & 0 & \cdots & 0 \\ \hline
          h^2(M)_n &0 & \cdots & 0 & 0 & 0 & 0 & 1 & 2 & \cdots &-n-1 \\ \hline \end{array}",
        r#"{"family": [1], "differences": [[1,2,1],[1,1,"1"],[1,0,-1],[1,-1,"-2/2"],[2,-2,1],[0,9,0]], "input": null}"#,
    ] {
        assert_eq!(table(source), table("ideal(x^2,y^2)"), "{source}");
    }
}

#[test]
fn every_encoding_gives_the_same_text() {
    let windows = CLEAN.replace('\n', "\r\n");
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{windows}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    for bytes in [
        format!("\u{feff}{windows}").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ] {
        assert_eq!(text::decode(&bytes).unwrap(), CLEAN);
    }
    assert!(text::decode(b"PK\x03\x04\0\0").unwrap_err().to_string().contains("not a text file"));
}

#[test]
fn the_assumed_tail_is_stated() {
    let notes = text::read("n,h1,h2\n0,2,1\n-1,2,3").unwrap().notes;
    assert!(
        notes[0].contains("below degree -1")
            && notes[0].contains("h1(n) = 2, h2(n) = 3 + 2*(-1 - n)"),
        "{notes:?}"
    );
}

#[test]
fn whole_numbers_with_a_point_and_fenced_blocks_are_read() {
    let fenced = lct_algebra::text::decode(b"```csv\nn,h1\n1,2\n```").unwrap();
    for source in ["n,h1\n1.0,2.0\n", &fenced] {
        assert_eq!(table(source), differences(&[(1, 1, 2)]));
    }
}

#[test]
fn json_integers_of_any_length_are_exact() {
    let huge = differences(&[(2, 0, 1)]).scale(&fraction(10_i128.pow(30) + 1, 1)).unwrap();
    assert_eq!(table(r#"{"differences": [[2, 0, 1000000000000000000000000000001]]}"#), huge);
}

#[test]
fn refusals_name_the_place_and_the_cause() {
    for (source, expected) in [
        ("n,h1\n3,1\n1,1", "line 2, column 1: degree 2 is missing"),
        ("n,h1\n1,1\n0,1\n1,2", "line 4, column 1: degree 1 is repeated"),
        ("n,h1\n1,1\n0,abc", "line 3, column 3: `abc` is not an integer"),
        ("n;h1\n1;1.000", "line 2, column 3: `1.000` is not an integer"),
        ("n,h1\n#REF!,1\n0,1", "line 2, column 1: the degree `#REF!`"),
        ("n h1\n1 1\n#### 1", "line 3, column 1: the degree `####`"),
        ("n,h1\n1,0.333333", "not an integer or a fraction"),
        ("n,h1\n1,1E+30", "not an integer or a fraction"),
        ("n,h0,h1\n1,,1", "h0 is empty in degree 1"),
        ("n,h0,hl\n1,1,1", "line 1, column 6: the heading `hl`"),
        ("n,h1,H1\n1,1,1", "repeated"),
        ("n,h1,h3\n1,1,1", "dimension above 2"),
        ("n h1 h2\n1 1", "line 2, column 1: this row has 2 cells under 3 headings"),
        ("n 2 1 0\nh1 1 1", "line 2, column 1: this row has 2 entries for 3 degrees"),
        ("n,h1\n1/2,1", "the degree `1/2` is not an integer"),
        ("n,h1\n", "lists no degrees"),
        ("{\"differences\": [[3,0,1]]}", "line 1, column 19: the column `3`"),
        ("{\"differences\": [[1,0,1],\n[1,0,2]]}", "line 2, column 4: degree 0 is repeated"),
        ("{\"differences\": [[1,0,1],[1,99999999,1]]}", "the width of the window"),
        ("{\"differences\": [[1,0,\"1/0\"]]}", "denominator 0"),
        ("{\"difference\": []}", "`differences`, `input`"),
        ("{\"differences\": [", "bad JSON"),
    ] {
        assert!(refusal(source).contains(expected), "{source}: {}", refusal(source));
    }
}

#[test]
fn printing_then_reading_gives_the_same_table() {
    fn property(recipe: Recipe, factor: i64) {
        let original = point(&recipe).scale(&fraction(factor, 7)).unwrap();
        let json = serde_json::to_string(&Case::from_table(original.clone())).unwrap();
        for printed in [original.to_string(), original.latex(), json] {
            assert_eq!(table(&printed), original, "{printed}");
        }
    }
    check(300, property as fn(Recipe, i64));
}

#[test]
fn twists_move_the_window_and_keep_the_freedom() {
    fn property(recipe: Recipe, twist: i16) {
        let (table, t) = (point(&recipe), i32::from(twist));
        let twisted = table.twist(t).unwrap();
        assert_eq!(
            Table::from_differences(table.differences().map(|(i, n, v)| (i, n - t, v))).unwrap(),
            twisted
        );
        assert_eq!(Face::of(&table).unwrap().freedom(), Face::of(&twisted).unwrap().freedom());
    }
    check(300, property as fn(Recipe, i16));
}
