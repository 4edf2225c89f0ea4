//! From the parser's tree to one that can be computed, or to the mistake that is in it.

use super::evaluate::constant;
use super::rays;
use super::tree::{Fold, Node, QUANTITIES, Quantity, Type};
use super::value::{Binary, Value};
use lct_algebra::limits::MAX_NESTING;
use lct_algebra::text::parser::{APPLY, Expression, Form, Step};
use lct_algebra::text::unknown;
use lct_algebra::{Error, parse_rational};

/// Each function, and how it is written.
const FUNCTIONS: [(&str, &str); 15] = [
    ("h", "h(i,n)"),
    ("a", "a(i,n)"),
    ("hilbert", "hilbert(n)"),
    ("terms", "terms(\"greedy\")"),
    ("denominator", "denominator(\"greedy\")"),
    (
        "coefficient",
        "coefficient(\"greedy\", \"m\", power, twist), or with a truncation before the twist, \
        or coefficient(\"chain\", \"rho\", base, z1, z2, …)",
    ),
    ("holds", "holds(\"NAME\")"),
    ("all", "all(lo..hi, n -> …)"),
    ("any", "any(lo..hi, n -> …)"),
    ("sum", "sum(lo..hi, n -> …)"),
    ("number", "number(lo..hi, n -> …)"),
    ("max", "max(a, b, …)"),
    ("min", "min(a, b, …)"),
    ("abs", "abs(a)"),
    ("binomial", "binomial(n, k)"),
];

/// The most operators and arguments in an expression, which bounds the depth of its tree.
const MAX_PARTS: usize = 10 * MAX_NESTING;

type Checked = Result<(Node, Type), Error>;

/// What an expression may speak of.
pub struct Vocabulary<'a> {
    pub strategies: &'a [&'a str],
    /// The most that the dimension of a case may be.
    pub dim: usize,
    /// In a search of a stored run, the names that it has.
    pub run: Option<RunNames<'a>>,
}

pub struct RunNames<'a> {
    pub generators: &'a [&'a str],
    pub conjectures: &'a [&'a str],
}

pub(super) struct Checker<'a> {
    text: &'a str,
    vocabulary: &'a Vocabulary<'a>,
    pub(super) asks_for_verdicts: bool,
    variables: Vec<&'a str>,
    parts: usize,
}

/// The start of `text`, up to the bracket that closes its first.
fn call_text(text: &str) -> &str {
    let mut depth = 0;
    let end = text.find(|c| {
        depth += i32::from("({".contains(c)) - i32::from(")}".contains(c));
        depth == 0 && ")}".contains(c)
    });
    end.map_or(text, |end| &text[..=end])
}

fn truth(value: bool) -> Node {
    Node::Constant(Value::Truth(value))
}

fn binary(operation: Binary, left: Node, right: Node) -> Node {
    Node::Binary(operation, Box::new([left, right]))
}

fn choice(condition: Node, then: Node, otherwise: Node) -> Node {
    Node::If(Box::new([condition, then, otherwise]))
}

impl<'a> Checker<'a> {
    pub(super) fn new(text: &'a str, vocabulary: &'a Vocabulary<'a>) -> Self {
        Self { text, vocabulary, asks_for_verdicts: false, variables: Vec::new(), parts: 0 }
    }

    fn mistake(&self, at: usize, cause: impl Into<String>) -> Error {
        Error::invalid(cause).at(self.text, at)
    }

    fn require(&self, (node, found): (Node, Type), wanted: Type, at: usize) -> Result<Node, Error> {
        match (found, wanted) {
            (Type::Truth, Type::Number) => {
                Err(self.mistake(at, "expected a number, found a truth value; write `a < b and b < c` for a chain of comparisons"))
            }
            (Type::Number, Type::Truth) => Err(self.mistake(at, "expected a truth value, found a number; compare it, as in `… > 0`")),
            _ if found != wanted => Err(self.mistake(at, "a generator can only be compared with a name, as in generator == \"monomial\"")),
            _ => Ok(node),
        }
    }

    fn run(&self, name: &str, at: usize) -> Result<&'a RunNames<'a>, Error> {
        self.vocabulary.run.as_ref().ok_or_else(|| {
            self.mistake(at, format!("`{name}` is known only to `find`, in a stored run"))
        })
    }

    fn typed(&mut self, expression: &Expression<'a>, wanted: Type) -> Result<Node, Error> {
        let checked = self.check(expression)?;
        self.require(checked, wanted, expression.at)
    }

    fn number(&mut self, expression: &Expression<'a>) -> Result<Node, Error> {
        self.typed(expression, Type::Number)
    }

    pub(super) fn check(&mut self, expression: &Expression<'a>) -> Checked {
        let at = expression.at;
        self.parts += 1;
        if self.parts > MAX_PARTS {
            return Err(
                Error::past("the number of parts of an expression", MAX_PARTS).at(self.text, at)
            );
        }
        match &expression.form {
            Form::Number(digits) => {
                let number = parse_rational(digits).map_err(|error| error.at(self.text, at))?;
                Ok((Node::Constant(number.into()), Type::Number))
            }
            Form::Name(name) => self.name(name, at),
            Form::Negated(operand) => Ok((
                binary(Binary::Minus, Node::Constant(Value::Small(0)), self.number(operand)?),
                Type::Number,
            )),
            Form::Not(operand) => {
                Ok((Node::Not(Box::new(self.typed(operand, Type::Truth)?)), Type::Truth))
            }
            Form::If(parts) => {
                let condition = self.typed(&parts[0], Type::Truth)?;
                let (then, kind) = self.check(&parts[1])?;
                let otherwise =
                    parts.get(2).map_or(Ok(Node::Absent), |part| self.typed(part, kind))?;
                Ok((choice(condition, then, otherwise), kind))
            }
            Form::Chain(first, steps) => self.chain(first, steps),
            Form::Text(_) => match &self.vocabulary.run {
                Some(run) => {
                    let name = self.one_of(expression, "generator", run.generators)?;
                    Ok((Node::Constant(Value::Name(name.to_owned().into())), Type::Name))
                }
                None => Err(self.mistake(
                    at,
                    "a string can only name a strategy or a ray, as in terms(\"greedy\")",
                )),
            },
            Form::Nothing => Err(self.mistake(at, "a value is missing")),
            Form::List(_) | Form::Sequence(_) => {
                Err(self.mistake(at, "expected one value, found a list"))
            }
        }
    }

    fn name(&mut self, name: &str, at: usize) -> Checked {
        if let Some(depth) = self.variables.iter().rposition(|variable| *variable == name) {
            return Ok((Node::Variable(depth), Type::Number));
        }
        if let Some(&(_, quantity)) = QUANTITIES.iter().find(|known| known.0 == name) {
            if quantity.is_of_run() {
                self.run(name, at)?;
            }
            self.asks_for_verdicts |= matches!(quantity, Quantity::Failed);
            return Ok((Node::Quantity(quantity), quantity.kind()));
        }
        if let Ok(value) = name.parse() {
            return Ok((truth(value), Type::Truth));
        }
        Err(self.misused(name, at))
    }

    fn misused(&self, name: &str, at: usize) -> Error {
        if let Some((_, usage)) = FUNCTIONS.iter().find(|known| known.0 == name) {
            return self.mistake(at, format!("`{name}` is written {usage}"));
        }
        let names = QUANTITIES.iter().map(|known| known.0).chain(FUNCTIONS.map(|known| known.0));
        let known: Vec<&str> =
            self.variables.iter().copied().chain(names).chain(["true", "false"]).collect();
        self.mistake(at, unknown("name", name, &known))
    }

    fn chain(&mut self, first: &Expression<'a>, steps: &[Step<'a>]) -> Checked {
        let is_function = |name: &str| {
            FUNCTIONS.iter().any(|known| known.0 == name) && !self.variables.contains(&name)
        };
        let (mut left, rest) = match (&first.form, steps) {
            (Form::Name(name), [Step { operator: APPLY, operand, .. }, rest @ ..])
                if is_function(name) =>
            {
                (self.call(name, first.at, operand)?, rest)
            }
            _ => (self.check(first)?, steps),
        };
        for step in rest {
            left = self.operate(left, first.at, step)?;
        }
        Ok(left)
    }

    fn operate(&mut self, left: (Node, Type), left_at: usize, step: &Step<'a>) -> Checked {
        let (operation, kind) = match step.operator {
            "and" | "or" => {
                let left = self.require(left, Type::Truth, left_at)?;
                let right = self.typed(&step.operand, Type::Truth)?;
                return Ok((
                    Node::Connective(step.operator == "or", Box::new([left, right])),
                    Type::Truth,
                ));
            }
            "==" | "!=" => {
                let right = self.typed(&step.operand, left.1)?;
                let operation = if step.operator == "==" { Binary::Equal } else { Binary::Unequal };
                return Ok((binary(operation, left.0, right), Type::Truth));
            }
            "+" => (Binary::Plus, Type::Number),
            "-" => (Binary::Minus, Type::Number),
            "*" => (Binary::Times, Type::Number),
            "/" => (Binary::Over, Type::Number),
            "//" => (Binary::Quotient, Type::Number),
            "%" => (Binary::Remainder, Type::Number),
            "^" => (Binary::Power, Type::Number),
            "<" => (Binary::Less, Type::Truth),
            "<=" => (Binary::AtMost, Type::Truth),
            ">" => (Binary::Greater, Type::Truth),
            ">=" => (Binary::AtLeast, Type::Truth),
            other => {
                let advice = match other {
                    APPLY => "an operator is missing here; write a product with `*`",
                    "=" | ":=" => "an expression cannot assign; did you mean `==`?",
                    "||" | "|" => "there is no such operator; did you mean `or`?",
                    "=>" | "->" => "an implication is written `if A then B`, and at least is `>=`",
                    "**" => "there is no such operator; did you mean `^`?",
                    ".." => "a range belongs in all, any, sum or number, as in all(lo..hi, n -> …)",
                    _ => "there is no such operator; the entries are h(i,n) and a(i,n)",
                };
                return Err(self.mistake(step.at, advice));
            }
        };
        Ok((
            binary(
                operation,
                self.require(left, Type::Number, left_at)?,
                self.number(&step.operand)?,
            ),
            kind,
        ))
    }

    fn call(&mut self, name: &str, at: usize, argument: &Expression<'a>) -> Checked {
        // Macaulay2 reads f(x)^2 as f(x^2), which is seldom what is meant.
        if let (first, [Step { operator: "^", at, .. }, ..]) = argument.chain()
            && first.at == argument.at
        {
            return Err(self.mistake(
                *at,
                format!("this power would go inside `{name}`; write ({name}(…))^k or {name}(…^k)"),
            ));
        }
        let arguments = match &argument.form {
            Form::Sequence(items) | Form::List(items) => items,
            _ => std::slice::from_ref(argument),
        };
        let node = match (name, arguments) {
            ("h", [i, n]) => Node::Entry(Box::new([self.number(i)?, self.number(n)?])),
            ("a", [i, n]) => Node::Difference(Box::new([self.number(i)?, self.number(n)?])),
            ("hilbert", [n]) => Node::Hilbert(Box::new(self.number(n)?)),
            ("abs", [x]) => Node::Abs(Box::new(self.number(x)?)),
            ("binomial", [n, k]) => binary(Binary::Binomial, self.number(n)?, self.number(k)?),
            ("terms", [strategy]) => Node::Terms(
                self.one_of(strategy, "strategy", self.vocabulary.strategies)?.to_owned(),
            ),
            ("denominator", [strategy]) => Node::Denominator(
                self.one_of(strategy, "strategy", self.vocabulary.strategies)?.to_owned(),
            ),
            ("coefficient", [strategy, ray, numbers @ ..]) if numbers.len() >= 2 => {
                let strategy =
                    self.one_of(strategy, "strategy", self.vocabulary.strategies)?.to_owned();
                let (name, dim) = (self.one_of(ray, "ray", &rays::NAMES)?, self.vocabulary.dim);
                let numbers = numbers
                    .iter()
                    .map(|number| self.number(number))
                    .collect::<Result<Vec<_>, _>>()?;
                let known = numbers.iter().map(|number| {
                    constant(number).map(|value| value.integer("the number of a ray")).transpose()
                });
                let known = known
                    .collect::<Result<Vec<_>, _>>()
                    .map_err(|cause| cause.at(self.text, ray.at))?;
                rays::named(name, &known, dim).map_err(|cause| cause.at(self.text, ray.at))?;
                Node::Coefficient(strategy, name, numbers, dim)
            }
            ("holds", [conjecture]) => {
                let name =
                    self.one_of(conjecture, "conjecture", self.run(name, at)?.conjectures)?;
                self.asks_for_verdicts = true;
                return Ok((Node::Holds(name.to_owned()), Type::Truth));
            }
            ("max" | "min", [first, rest @ ..]) => {
                let operation = if name == "max" { Binary::Max } else { Binary::Min };
                let first = self.number(first)?;
                rest.iter().try_fold(first, |best, next| {
                    self.number(next).map(|next| binary(operation, best, next))
                })?
            }
            ("all" | "any" | "sum" | "number", [range, function]) => {
                return self.fold(name, at, range, function);
            }
            _ => return Err(self.misused(name, at)),
        };
        Ok((node, Type::Number))
    }

    fn one_of<'k>(
        &self,
        argument: &Expression<'a>,
        kind: &str,
        known: &[&'k str],
    ) -> Result<&'k str, Error> {
        let Form::Text(name) = argument.form else {
            let example = known.first().unwrap_or(&"name");
            return Err(self.mistake(
                argument.at,
                format!("expected the name of a {kind} in quotes, such as \"{example}\""),
            ));
        };
        let found = known.iter().find(|known| **known == name).copied();
        found.ok_or_else(|| self.mistake(argument.at, unknown(kind, name, known)))
    }

    fn fold(
        &mut self,
        name: &str,
        at: usize,
        range: &Expression<'a>,
        function: &Expression<'a>,
    ) -> Checked {
        let (first, [start @ .., Step { operator: "..", operand: end, .. }]) = range.chain() else {
            return Err(self.misused(name, range.at));
        };
        let (
            Expression { form: Form::Name(variable), .. },
            [Step { operator: "->", operand: body, .. }],
        ) = function.chain()
        else {
            return Err(self.misused(name, function.at));
        };
        let from = self.chain(first, start)?;
        let (from, to) = (self.require(from, Type::Number, range.at)?, self.number(end)?);
        let (fold, takes, gives) = match name {
            "all" => (Fold::All, Type::Truth, Type::Truth),
            "any" => (Fold::Any, Type::Truth, Type::Truth),
            "number" => (Fold::Count, Type::Truth, Type::Number),
            _ => (Fold::Sum, Type::Number, Type::Number),
        };
        self.variables.push(variable);
        let body = self.typed(body, takes)?;
        self.variables.pop();
        Ok((
            Node::Fold(fold, call_text(&self.text[at..]).to_owned(), Box::new([from, to, body])),
            gives,
        ))
    }
}
