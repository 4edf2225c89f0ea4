//! The script with which Macaulay2 finds the quantities behind a verdict again, without this program.

use std::sync::Arc;

use lct_algebra::combinatorics::Ideal;
use lct_algebra::text::escape;
use lct_algebra::{Description, Field};

use crate::Expression;
use crate::arithmetic::Binary;
use crate::explain::Quantity;
use crate::tree::Node;
use crate::value::Value;
use crate::words::{Fold, Word, least_column_of_rank};

/// What the words' definitions build on, each after the text that shows it to be needed. One may use those above it.
const HELPERS: [(&str, &str); 17] = [
    ("variablesOf(", "variablesOf = X -> if ring X === ring M then variables else numgens ring X;"),
    (
        "polynomials(",
        "polynomials = memoize((k, n) -> k(monoid [Variables => n]));",
    ),
    (
        "ringWith(",
        "ringWith = n -> if numgens S == n then S else polynomials(coefficientRing S, n);",
    ),
    (
        "primesOf(",
        "primesOf = I -> if I == 0 then {{}} else if I == 1 then {} else apply(associatedPrimes monomialIdeal I, P -> P_*);",
    ),
    (
        "resolved(",
        "-- The Betti numbers of a module, or of the quotient by an ideal, as a hash table from (i, j).
resolved = memoize(X -> (
    M := prune(if instance(X, Ideal) then coker gens X else X);
    hashTable(plus, apply(pairs betti res M, (key, count) -> (key#0, key#2) => count))));",
    ),
    ("entry(", "entry = (B, i, j) -> if B#?(i, j) then B#(i, j) else 0;"),
    (
        "rowsOf(",
        "rowsOf = B -> table(1 + max apply(keys B, (i, j) -> j - i), 1 + max apply(keys B, first), (r, i) -> entry(B, i, i + r));",
    ),
    (
        "ext(",
        "-- By local duality this is dual to the i-th local cohomology.
ext = memoize((i, M) -> (n := numgens ring M; if i < 0 or i > n then (ring M)^0 else prune Ext^(n - i)(M, (ring M)^{-n})));",
    ),
    (
        "differences(",
        "-- The triples {i, n, a(i,n)} that are not zero.
differences = M -> flatten apply(max(0, dim M + 1), i -> (
    p := poincare ext(i, M);
    if p == 0 then {} else (
        series := reduceHilbert hilbertSeries ext(i, M);
        apply(listForm(numerator series * (1 - (ring p)_0)^(i - dim ext(i, M))), (e, c) -> {i, -e#0, c}))));",
    ),
    ("numerator'", "numerator' = M -> listForm numerator reduceHilbert hilbertSeries M;"),
    ("whole(", "whole = c -> if instance(c, QQ) and denominator c == 1 then numerator c else c;"),
    (
        "leaves(",
        "leaves = X -> if instance(X, VisibleList) then flatten apply(toList X, leaves) else {X};",
    ),
    ("applying(", "applying = (range, f) -> delete(null, apply(toList range, f));"),
    ("adjacent(", "adjacent = (G, u, v) -> member({u, v}, G#1) or member({v, u}, G#1);"),
    (
        "neighbours(",
        "neighbours = G -> apply(G#0, v -> set delete(v, flatten select(G#1, e -> member(v, e))));",
    ),
    (
        "canRemoveAll(",
        "-- Whether the vertices can be removed in turn, each when its remaining neighbours pass the test.
canRemoveAll = (N, test) -> (
    left := set(0 .. #N - 1);
    while (found := select(1, toList left, v -> test toList(N#v * left)); #found > 0) do left = left - set found;
    #left == 0);",
    ),
    (
        "productsOf(",
        "productsOf = pairs' -> (T := ringWith(G#0); monomialIdeal matrix(T, {apply(pairs', e -> T_(e#0) * T_(e#1))}));",
    ),
];

const QUOTIENT_BY_NEW_IDEAL: &str = "S = ring I; M = S^1/I; variables = numgens S;";

/// A word on arguments that are code already, unless Macaulay2 cannot compute it.
pub(crate) fn call(word: &Word, mut arguments: Vec<String>) -> Option<String> {
    if word.macaulay2.is_empty() {
        return None;
    }
    if word.takes_the_case(arguments.len()) {
        arguments.push("M".to_owned());
    }
    Some(match &arguments[..] {
        [] => word.macaulay2.to_owned(),
        [left, right] if word.is_operator() => {
            word.macaulay2.replace("$1", left).replace("$2", right)
        }
        _ => format!("{}'({})", word.name, arguments.join(", ")),
    })
}

/// A part of an expression as code. It stands inside `depth` functions, and the variables of the outermost have these values.
pub(crate) fn translated(node: &Node, values: &[i64], depth: usize) -> Option<String> {
    let each = |nodes: &[Node]| -> Option<Vec<String>> {
        nodes.iter().map(|node| translated(node, values, depth)).collect()
    };
    Some(match node {
        Node::Constant(Value::Name(_)) | Node::Expected(..) | Node::Measure(..) => return None,
        Node::Over(parts) => {
            let parts = each(&parts[..])?;
            over(&parts[0], &parts[1])
        }
        Node::Constant(value) => format!("({value})"),
        Node::Variable(place) => {
            values.get(*place).map_or_else(|| format!("n{place}"), |value| format!("({value})"))
        }
        Node::Call(word, arguments) => call(word, each(arguments)?)?,
        Node::Binary(operation, operands) => arithmetic(*operation, &each(&operands[..])?),
        Node::Connective(deciding, operands) => {
            format!("({})", each(&operands[..])?.join(if *deciding { " or " } else { " and " }))
        }
        Node::Not(operand) => format!("(not {})", translated(operand, values, depth)?),
        Node::If(parts) => {
            let parts = each(&parts[..])?;
            format!("(if {} then {} else {})", parts[0], parts[1], parts[2])
        }
        Node::Absent => "null".to_owned(),
        Node::List(items) => format!("{{{}}}", each(items)?.join(", ")),
        Node::Fold(fold, _, parts) => {
            let range = each(&parts[..2])?.join(" .. ");
            let function = format!("n{depth} -> {}", translated(&parts[2], values, depth + 1)?);
            match fold {
                Fold::All => format!("all(applying({range}, {function}), identity)"),
                Fold::Any => format!("any(applying({range}, {function}), identity)"),
                Fold::Sum => format!("whole(sum applying({range}, {function}))"),
                Fold::Count => format!("number(applying({range}, {function}), identity)"),
                Fold::Apply => format!("apply(toList({range}), {function})"),
            }
        }
    })
}

/// Code that is evaluated over another field.
pub(crate) fn over(characteristic: &str, code: &str) -> String {
    format!("over'({characteristic}, () -> {code})")
}

/// Here 4/2 is the integer 2, and so each result is made whole where it can be.
fn arithmetic(operation: Binary, operands: &[String]) -> String {
    let number = |operator: &str| format!("(whole({}))", operands.join(operator));
    let truth = |operator: &str| format!("({})", operands.join(operator));
    let function = |name: &str| format!("({name}({}))", operands.join(", "));
    let operands: Vec<String> = operands.iter().map(|code| format!("({code})")).collect();
    match operation {
        Binary::Plus => number(" + "),
        Binary::Minus => number(" - "),
        Binary::Times => number(" * "),
        Binary::Over => number(" / "),
        Binary::Quotient => number(" // "),
        Binary::Remainder => number(" % "),
        // Macaulay2 would take f(x)^k for f(x^k).
        Binary::Power => format!("(whole({}))", operands.join("^")),
        Binary::Max => function("max"),
        Binary::Min => function("min"),
        Binary::Binomial => function("binomial"),
        Binary::Equal => truth(" == "),
        Binary::Unequal => truth(" != "),
        Binary::Less => truth(" < "),
        Binary::AtMost => truth(" <= "),
        Binary::Greater => truth(" > "),
        Binary::AtLeast => truth(" >= "),
    }
}

/// It prints each quantity that has code, beside a comment with the value that was found here.
pub(crate) fn of(
    expression: &Expression,
    quantities: &[Quantity],
    case: &Description,
) -> Option<String> {
    let known = quantities
        .iter()
        .filter(|quantity| !quantity.value.has_null() && !quantity.value.has_unknown());
    // Only `S` and `I` can be moved to another field.
    let can_run = |line: &String| case.quotient().is_some() || !line.contains("over'(");
    let prints: Vec<String> = known.filter_map(print).filter(can_run).collect();
    let mut lines = definitions_of_case(case).filter(|_| !prints.is_empty())?;
    let rule = case.derived().and_then(|derived| Expression::new(&derived.expression, &[]).ok());
    let rule = rule.and_then(|rule| Some((translated(&rule.root, &[], 0)?, rule)));
    let mut words = expression.words.clone();
    let mut statements = Vec::new();
    if let Some((code, rule)) = rule {
        words.extend(&rule.words);
        statements.push(format!("I = {code};"));
        statements.push(QUOTIENT_BY_NEW_IDEAL.to_owned());
    } else if let Some(derived) = case.derived() {
        // Macaulay2 cannot evaluate this rule, and is given its value.
        let ideal = &derived.quotient.ideal;
        statements.push(ring(derived.quotient.field, ideal));
        statements.push(format!("I = {};", written_ideal(ideal)));
        statements.push(QUOTIENT_BY_NEW_IDEAL.to_owned());
    }
    statements.extend(prints);
    let is_used = |text: &str| statements.iter().any(|line| line.contains(text));
    if is_used("leastColumn") {
        lines.push(format!("leastColumn = {};", least_column_of_rank(expression.dim)));
    }
    let mut definitions = Vec::new();
    for (word, _) in words {
        let definition = format!("{}' = {};", word.name, word.macaulay2);
        if is_used(&format!("{}'(", word.name)) && !definitions.contains(&definition) {
            definitions.push(definition);
        }
    }
    for (word, package) in
        [("symbolicPower'(", "SymbolicPowers"), ("integralClosure'(", "Normaliz")]
    {
        if is_used(word) {
            lines.insert(0, format!("needsPackage \"{package}\";"));
        }
    }
    let mut rest = [definitions, statements].concat();
    for (sign, helper) in HELPERS.iter().rev() {
        if rest.iter().any(|line| line.contains(sign)) {
            rest.insert(0, (*helper).to_owned());
        }
    }
    Some([lines, rest].concat().join("\n") + "\n")
}

fn print(Quantity { label, code, value, .. }: &Quantity) -> Option<String> {
    // The label of a range is the user's text, which may have several lines, and comments.
    let label = label.split_whitespace().collect::<Vec<_>>().join(" ");
    let lead = escape::macaulay2(&format!("{label} = "));
    Some(format!("print({lead} | toString({})); -- {value}", code.as_ref()?))
}

/// The lines that assign `M`, and `S`, `I` and `G` where the case has them. Of the quotient by another ideal, they
/// give what that is made from.
fn definitions_of_case(case: &Description) -> Option<Vec<String>> {
    let source = case.derived().map(|derived| Arc::clone(&derived.source));
    let Some(quotient) = source.or_else(|| case.quotient()) else {
        let variables = case.variables().map(|count| format!("variables = {count};"));
        let input = case.plain_input()?;
        let (ring, module) = input.trim_end().rsplit_once('\n')?;
        return Some(
            [ring.to_owned(), format!("M = {module};")].into_iter().chain(variables).collect(),
        );
    };
    let ideal = quotient.ideal().ok()?;
    let mut lines = vec![
        ring(quotient.field(), &ideal),
        format!("I = {};", written_ideal(&ideal)),
        if case.subject().is_some() { "M = S^1/I;" } else { "M = module I;" }.to_owned(),
    ];
    lines.extend(quotient.graph().map(|graph| {
        let edges: Vec<String> = graph.edges().map(|(u, v)| format!("{{{u},{v}}}")).collect();
        format!(
            "G = {{{}, {{{}}}}}; -- the number of vertices, and the edges",
            graph.order(),
            edges.join(",")
        )
    }));
    lines.push(format!("variables = {};", ideal.variables()));
    Some(lines)
}

fn ring(field: Field, ideal: &Ideal) -> String {
    format!("S = {field}[x_0..x_{}];", ideal.variables() - 1)
}

fn written_ideal(ideal: &Ideal) -> String {
    let generators = ideal.written_generators(0, "1_S");
    format!(
        "ideal({})",
        if generators.is_empty() { "0_S".to_owned() } else { generators.join(", ") }
    )
}
