//! The quantities behind a verdict: in words, and as a script with which Macaulay2 finds them again.

use lct_algebra::combinatorics::Ideal;
use lct_algebra::text::excerpt;

use crate::Expression;
use crate::evaluate::Evaluation;
use crate::facts::{AnyCase, Facts};
use crate::tree::Node;
use crate::value::Value;
use crate::words::{self, Word};

const MOST_QUANTITIES: usize = 20;

/// What the words' definitions in Macaulay2 build on. By local duality `ext(i, M)` is dual to the i-th local cohomology.
const HELPERS: [(&str, &str); 4] = [
    (
        "ext(",
        "ext = (i, M) -> (n := numgens ring M; if i < 0 or i > n then (ring M)^0 else prune Ext^(n - i)(M, (ring M)^{-n}));",
    ),
    ("numerator'", "numerator' = M -> listForm numerator reduceHilbert hilbertSeries M;"),
    ("adjacent(", "adjacent = (G, u, v) -> member({u, v}, G#1) or member({v, u}, G#1);"),
    (
        "largest(",
        "largest = (L, fits) -> if #L == 0 then 0 else max(largest(drop(L, 1), fits), 1 + largest(select(drop(L, 1), x -> fits(L#0, x)), fits));",
    ),
];

pub(crate) struct Quantity {
    /// As a user would write it, with the numbers filled in.
    pub(crate) label: String,
    /// The same in Macaulay2, if that can compute it.
    pub(crate) code: Option<String>,
    pub(crate) value: Value,
}

impl Evaluation<'_> {
    pub(crate) fn quantity(&mut self, word: &Word, arguments: &[Node], value: Value) -> Quantity {
        let trace = self.trace.take();
        let (label, code) = self.written_call(word, arguments);
        self.trace = trace;
        Quantity { label, code, value }
    }

    fn written_call(&mut self, word: &Word, arguments: &[Node]) -> (String, Option<String>) {
        let (labels, codes): (Vec<String>, Vec<Option<String>>) =
            arguments.iter().map(|argument| self.written(argument)).unzip();
        let label = match &labels[..] {
            [] => word.name.to_owned(),
            [left, right] if word.is_operator() => {
                let (left, right) =
                    (bracketed(left, &arguments[0], word), bracketed(right, &arguments[1], word));
                match word.name {
                    "==" | "!=" => format!("({left} {} {right})", word.name),
                    name => format!("{left}{name}{right}"),
                }
            }
            [only] if only.chars().all(char::is_alphabetic) => format!("{} {only}", word.name),
            _ => format!("{}({})", word.name, labels.join(",")),
        };
        let codes: Option<Vec<String>> = codes.into_iter().collect();
        let code = codes.filter(|_| !word.macaulay2.is_empty()).map(|mut codes| {
            if word.takes_the_case(codes.len()) {
                codes.push("M".to_owned());
            }
            match &codes[..] {
                [] => word.macaulay2.to_owned(),
                [left, right] if word.is_operator() => {
                    word.macaulay2.replace("$1", left).replace("$2", right)
                }
                _ => format!("{}'({})", word.name, codes.join(", ")),
            }
        });
        (label, code)
    }

    /// An ideal, a module or a graph as it was built, and anything else by its value.
    fn written(&mut self, node: &Node) -> (String, Option<String>) {
        match node {
            Node::Call(word, arguments) if !word.gives.is_printable() => {
                self.written_call(word, arguments)
            }
            Node::If(parts) if let Ok(Value::Truth(truth)) = self.value(&parts[0]) => {
                self.written(&parts[if truth { 1 } else { 2 }])
            }
            _ => {
                let text = self.value(node).unwrap_or(Value::Null).exact();
                (text.clone(), Some(format!("({text})")))
            }
        }
    }
}

fn bracketed(text: &str, operand: &Node, outer: &Word) -> String {
    let is_loose = match operand {
        Node::Call(inner, _) if inner.is_operator() => inner.name != "^" || outer.name == "^",
        Node::Call(_, arguments) => !arguments.is_empty() && outer.name == "^",
        _ => !text.chars().all(char::is_alphanumeric),
    };
    if is_loose { format!("({text})") } else { text.to_owned() }
}

/// First the bare words, in the order of their table, and then what was looked up on the way to the value.
pub(crate) fn quantities(expression: &Expression, facts: &dyn Facts) -> Vec<Quantity> {
    let mut evaluation = Evaluation::new(facts, expression.dim);
    evaluation.trace = Some(Vec::new());
    let mut bare: Vec<&'static Word> = expression
        .words
        .iter()
        .filter(|(word, is_bare)| *is_bare && word.is_quantity())
        .map(|(word, _)| *word)
        .collect();
    bare.sort_by_key(|word| words::all().position(|known| std::ptr::eq(known, *word)));
    for word in bare {
        let _ = evaluation.value(&Node::Call(word, Vec::new()));
    }
    let _ = evaluation.value(&expression.root);
    let mut distinct: Vec<Quantity> = Vec::new();
    for quantity in evaluation.trace.into_iter().flatten() {
        if distinct.len() < MOST_QUANTITIES
            && distinct.iter().all(|earlier| earlier.label != quantity.label)
        {
            distinct.push(quantity);
        }
    }
    distinct
}

pub(crate) fn in_words(quantities: &[Quantity]) -> String {
    let equations = quantities
        .iter()
        .map(|quantity| format!("{} = {}", quantity.label, excerpt(&quantity.value.to_string())));
    equations.collect::<Vec<_>>().join(", ")
}

pub(crate) fn in_macaulay2(
    expression: &Expression,
    quantities: &[Quantity],
    case: &dyn AnyCase,
) -> Option<String> {
    let known = quantities.iter().filter(|quantity| quantity.value != Value::Null);
    let prints: Vec<String> = known
        .filter_map(|Quantity { label, code, value }| {
            Some(format!("print(\"{label} = \" | toString({})); -- {value}", code.as_ref()?))
        })
        .collect();
    let mut lines = definitions_of_case(case).filter(|_| !prints.is_empty())?;
    let mut definitions = Vec::new();
    for (word, _) in expression
        .words
        .iter()
        .filter(|(word, _)| prints.iter().any(|line| line.contains(&format!("{}'(", word.name))))
    {
        let definition = format!("{}' = {};", word.name, word.macaulay2);
        if !definitions.contains(&definition) {
            definitions.push(definition);
        }
    }
    if definitions.iter().any(|line| line.starts_with("symbolicPower'")) {
        lines.insert(0, "needsPackage \"SymbolicPowers\";".to_owned());
    }
    let helpers =
        HELPERS.iter().filter(|(call, _)| definitions.iter().any(|line| line.contains(call)));
    lines.extend(helpers.map(|(_, helper)| (*helper).to_owned()));
    Some([lines, definitions, prints].concat().join("\n") + "\n")
}

/// The lines that assign `M`, and `S`, `I` and `G` where the case has them.
fn definitions_of_case(case: &dyn AnyCase) -> Option<Vec<String>> {
    let variables = case.variables().map(|count| format!("variables = {count};"));
    let Some(subject) = case.subject() else {
        let input = case.plain_input()?;
        let (ring, module) = input.trim_end().rsplit_once('\n')?;
        return Some(
            [ring.to_owned(), format!("M = {module};")].into_iter().chain(variables).collect(),
        );
    };
    let mut lines = vec![
        format!("S = {}[x_0..x_{}];", subject.field(), subject.variables() - 1),
        format!("I = {};", written_ideal(&subject.ideal().ok()?)),
        "M = S^1/I;".to_owned(),
    ];
    lines.extend(subject.graph().map(|graph| {
        let edges: Vec<String> = graph.edges().map(|(u, v)| format!("{{{u},{v}}}")).collect();
        format!(
            "G = {{{}, {{{}}}}}; -- the number of vertices, and the edges",
            graph.order(),
            edges.join(",")
        )
    }));
    Some(lines.into_iter().chain(variables).collect())
}

fn written_ideal(ideal: &Ideal) -> String {
    let monomial = |exponents: &Vec<u32>| {
        let factors = exponents.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
        let factors: Vec<String> = factors
            .map(|(i, &e)| if e == 1 { format!("x_{i}") } else { format!("x_{i}^{e}") })
            .collect();
        if factors.is_empty() { "1_S".to_owned() } else { factors.join("*") }
    };
    let generators: Vec<String> = ideal.generators().iter().map(monomial).collect();
    format!(
        "ideal({})",
        if generators.is_empty() { "0_S".to_owned() } else { generators.join(", ") }
    )
}
