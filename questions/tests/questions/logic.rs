//! Null in expressions, against a plain model.

use crate::Dice;
use crate::expressions::value;

#[derive(Clone, Copy, PartialEq)]
enum Plain {
    Number(i64),
    Truth(bool),
    Null,
    /// An `if` without `else` that does not apply.
    Absent,
}
use Plain::{Absent, Null, Number, Truth};

/// The text, and its value for each n from 0 to 2.
type Written = (String, [Plain; 3]);

fn join(
    text: String,
    a: &Written,
    b: &Written,
    operation: impl Fn(Plain, Plain) -> Plain,
) -> Written {
    let used = |value| if value == Absent { Null } else { value };
    (text, [0, 1, 2].map(|n| operation(used(a.1[n]), used(b.1[n]))))
}

/// `deciding` is false for a conjunction.
fn connect(deciding: bool, values: &[Plain]) -> Plain {
    if values.contains(&Truth(deciding)) {
        Truth(deciding)
    } else if values.contains(&Null) {
        Null
    } else {
        Truth(!deciding)
    }
}

fn total(values: &[Plain]) -> Plain {
    let term = |value: &Plain| match *value {
        Number(number) => number,
        other => (other == Truth(true)).into(),
    };
    if values.contains(&Null) { Null } else { Number(values.iter().map(term).sum()) }
}

fn choice(dice: &mut Dice, depth: usize, branch: fn(&mut Dice, usize) -> Written) -> Written {
    let (condition, then) = (truth(dice, depth), branch(dice, depth));
    let otherwise = (dice.below(2) == 0).then(|| branch(dice, depth));
    let values = [0, 1, 2].map(|n| match condition.1[n] {
        Truth(true) => then.1[n],
        Truth(false) => otherwise.as_ref().map_or(Absent, |otherwise| otherwise.1[n]),
        _ => Null,
    });
    let tail = otherwise.map(|otherwise| format!(" else {}", otherwise.0)).unwrap_or_default();
    (format!("(if {} then {}{tail})", condition.0, then.0), values)
}

fn number(dice: &mut Dice, depth: usize) -> Written {
    let next = depth.saturating_sub(1);
    let fold = |name: &str, body: Written| {
        (format!("({name}(0..2, n -> {}))", body.0), [total(&body.1); 3])
    };
    match dice.below(if depth == 0 { 5 } else { 8 }) {
        0 => ("margin".to_owned(), [Null; 3]),
        1 | 2 => ("1".to_owned(), [Number(1); 3]),
        3 | 4 => ("n".to_owned(), [0, 1, 2].map(Number)),
        5 => choice(dice, next, number),
        6 => fold("sum", number(dice, next)),
        _ => fold("number", truth(dice, next)),
    }
}

fn truth(dice: &mut Dice, depth: usize) -> Written {
    let next = depth.saturating_sub(1);
    match dice.below(if depth == 0 { 1 } else { 7 }) {
        0 => {
            let (a, b) = (number(dice, next), number(dice, next));
            join(format!("({} <= {})", a.0, b.0), &a, &b, |a, b| {
                if let (Number(a), Number(b)) = (a, b) { Truth(a <= b) } else { Null }
            })
        }
        kind @ (1 | 2) => {
            let (a, b) = (truth(dice, next), truth(dice, next));
            join(format!("({} {} {})", a.0, ["and", "or"][kind - 1], b.0), &a, &b, |a, b| {
                connect(kind == 2, &[a, b])
            })
        }
        kind @ (3 | 4) => {
            let body = truth(dice, next);
            (
                format!("({}(0..2, n -> {}))", ["all", "any"][kind - 3], body.0),
                [connect(kind == 4, &body.1); 3],
            )
        }
        5 => {
            let a = truth(dice, next);
            join(
                format!("(not {})", a.0),
                &a,
                &a,
                |a, _| if let Truth(a) = a { Truth(!a) } else { Null },
            )
        }
        _ => choice(dice, next, truth),
    }
}

#[test]
fn random_expressions_have_the_value_of_the_plain_model() {
    let (mut dice, mut seen) = (Dice::new(7), std::collections::BTreeSet::new());
    for _ in 0..5_000 {
        let (text, values) = truth(&mut dice, 4);
        let expected = match connect(false, &values[1..2]) {
            Truth(truth) => truth.to_string(),
            _ => "null".to_owned(),
        };
        assert_eq!(value(&format!("all(1..1, n -> {text})")), expected, "{text}");
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 3);
}
