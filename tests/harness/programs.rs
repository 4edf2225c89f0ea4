//! Random programs in the part of Macaulay2's language that the built-in reader takes.

use harness::Draw;
use harness::rand::Rng;

struct Writer {
    draw: Draw,
    variables: Vec<&'static str>,
    /// The names that hold an ideal, a matrix and a module.
    names: [Vec<&'static str>; 3],
    /// In three variables little else is read.
    is_monomial: bool,
    /// Macaulay2 has no `monomialIdeal` there.
    is_quotient: bool,
}

pub fn program(seed: u64, index: u64) -> String {
    let mut writer = Writer {
        draw: Draw::new(seed, index, 1),
        variables: Vec::new(),
        names: Default::default(),
        is_monomial: false,
        is_quotient: false,
    };
    let mut lines = writer.rings();
    // Some names look like the labels of a transcript.
    let names = [
        ["I", "J", "f", "M"],
        ["I", "J", "f", "M"],
        ["i1", "i2", "i3", "M"],
        ["i2", "o2", "o7", "oo"],
    ][index as usize / 4 % 4];
    for (kind, name) in [0, 0, 1, 2].into_iter().zip(names) {
        if writer.below(3) == 0 {
            let value = [Writer::ideal, Writer::matrix, Writer::module][kind](&mut writer, 2);
            lines.push(format!("{name} {} {value}", writer.pick(&["=", "=", ":="])));
            writer.names[kind].push(name);
        }
    }
    lines.push(match writer.below(12) {
        2 | 3 if writer.names[0].len() == 2 => writer.names[0].join(" : "),
        0 => writer.ideal(3),
        1 => format!("R/{}", writer.ideal(2)),
        _ => writer.module(3),
    });
    lines.join(writer.pick(&[";\n", "\n", "; "]))
}

/// The same statements as a session, of which some are typed in without a prompt.
pub fn as_transcript(program: &str, index: u64) -> String {
    let mut draw = Draw::new(1, index, 1);
    let mut transcript = String::new();
    let mut is_quoted = false;
    let ends_statement = |character| {
        is_quoted ^= character == '"';
        !is_quoted && matches!(character, '\n' | ';')
    };
    for (number, statement) in (20..)
        .zip(program.split(ends_statement).map(str::trim).filter(|statement| !statement.is_empty()))
    {
        transcript += &match draw.random_range(0..10_u32) {
            0 if number > 20 => format!("{statement}\n\n"),
            1 if number > 20 => format!("{statement}\n"),
            2 => format!("i{number} : {statement};\n"),
            3 | 4 => format!("i{number} : {statement};\n\n"),
            _ => format!(
                "i{number} : {statement}\n\n              2\no{number} = ideal (x , y)\n\n      0   1\n\no{number} : Ideal of R\n\n"
            ),
        };
    }
    transcript
}

impl Writer {
    fn below(&mut self, end: usize) -> usize {
        self.draw.random_range(0..end as u32) as usize
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    fn several(
        &mut self,
        least: usize,
        most: usize,
        mut item: impl FnMut(&mut Self) -> String,
    ) -> String {
        let count = least + self.below(most - least + 1);
        (0..count).map(|_| item(self)).collect::<Vec<_>>().join(",")
    }

    /// Statements after which R is the ring in use.
    fn rings(&mut self) -> Vec<String> {
        let (declared, variables): (&str, &[&str]) = match self.below(10) {
            0 => ("x", &["x"]),
            1 | 2 => ("x..z", &["x", "y", "z"]),
            3 => ("t_0..t_1", &["t_0", "t_1"]),
            4 => ("y,x,MonomialOrder=>Lex", &["y", "x"]),
            _ => ("x,y", &["x", "y"]),
        };
        self.variables = variables.to_vec();
        self.is_monomial = variables.len() == 3 || self.below(4) == 0;
        let field = self.pick(&["QQ", "QQ", "ZZ/2", "ZZ/3", "ZZ/101", "GF(5)"]);
        let mut lines = vec![match self.below(8) {
            0 => format!("R = ({field})(monoid[{declared}])"),
            _ => format!("R = {field}[{declared}]"),
        }];
        for _ in 0..[0, 0, 0, 1, 1, 2][self.below(6)] {
            self.is_quotient = true;
            let relations = self.several(1, 2, |this| {
                let degree = 1 + this.below(3);
                this.form(degree)
            });
            lines.push(match self.below(8) {
                0 => format!("P := R/({relations})"),
                1 => format!("P = R/ideal({relations}); use R"),
                2 => format!("P = R/{{{relations}}}; K = ideal P; R = ring K; R = R/(K*K)"),
                3 => format!("P := R/ideal({relations}); R = P"),
                _ => format!("R = R/ideal({relations})"),
            });
        }
        lines
    }

    fn form(&mut self, degree: usize) -> String {
        let terms = if self.is_monomial { 1 } else { 1 + self.below(2) };
        let term = |this: &mut Self| {
            let factors: Vec<&str> = (0..degree)
                .map(|_| this.variables.clone()[this.below(this.variables.len())])
                .collect();
            let monomial = if degree == 0 { "1_R".to_owned() } else { factors.join("*") };
            format!("{}{monomial}", this.pick(&["", "", "", "2*", "3*", "(-1)*"]))
        };
        (0..terms).map(|_| term(self)).collect::<Vec<_>>().join(self.pick(&["+", "-"]))
    }

    fn element(&mut self, depth: usize) -> String {
        let degree = 1 + self.below(3);
        match self.below(16) {
            0 => "0_R".to_owned(),
            1 => format!("R_{}", self.below(self.variables.len())),
            2 => format!("({})^2", self.form(1)),
            3 if depth > 0 => format!("({})_{}", self.ideal(depth - 1), self.below(2)),
            4 => format!("(-({}))", self.form(degree - 1)),
            _ => format!("({})", self.form(degree)),
        }
    }

    fn named(&mut self, kind: usize) -> Option<String> {
        let names = self.names[kind].clone();
        (!names.is_empty() && self.below(3) == 0).then(|| self.pick(&names).to_owned())
    }

    fn ideal(&mut self, depth: usize) -> String {
        if let Some(name) = self.named(0) {
            return name;
        }
        let (next, last) = (depth.saturating_sub(1), self.variables[self.variables.len() - 1]);
        let ideal = match if depth == 0 { self.below(7) } else { self.below(21) } {
            0 | 1 => format!("ideal({})", self.several(1, 3, |this| this.element(next))),
            2 | 3 => {
                let general = std::mem::replace(&mut self.is_monomial, true);
                let monomials = self.several(1, 3, |this| this.element(0));
                self.is_monomial = general;
                format!("{}({monomials})", if self.is_quotient { "ideal" } else { "monomialIdeal" })
            }
            4 => format!("ideal({}..{last})", self.variables[0]),
            5 if last.len() == 1 => format!("ideal\"{}\"", self.several(1, 3, Self::classic)),
            5 | 6 => self.pick(&["ideal vars R", "ideal gens R"]).to_owned(),
            7 | 8 => format!("{} + {}", self.ideal(next), self.ideal(next)),
            9 | 10 => format!("{} * {}", self.ideal(0), self.ideal(next)),
            11 => format!("{}^{}", self.ideal(0), self.below(4)),
            12 | 13 => format!("trim {}", self.ideal(next)),
            14 => format!("intersect({})", self.several(1, 2, |this| this.ideal(next))),
            15 => format!("{} {} {}", self.element(0), self.pick(&["*", "+"]), self.ideal(next)),
            16 => format!("{} {} {}", self.ideal(next), self.pick(&["*", "+"]), self.element(0)),
            17 => format!("{} * {}", self.below(4), self.ideal(next)),
            18 => format!("ideal {}", self.matrix(next)),
            19 => format!("ideal({}, {})", self.ideal(next), self.element(0)),
            _ => format!("ideal{{{}, {}}}", self.matrix(next), self.element(0)),
        };
        format!("({ideal})")
    }

    fn classic(&mut self) -> String {
        let variables = self.variables.clone();
        let (a, b) = (self.pick(&variables), self.pick(&variables));
        match if self.is_monomial { self.below(2) } else { self.below(5) } {
            0 => format!("{a}2"),
            1 => format!("2{a}{b}"),
            2 => format!("{a}2-3{a}{b}"),
            3 => format!("({a}+{b})2"),
            _ => format!("-{a} ({b}-2{a})"),
        }
    }

    fn twists(degrees: &[usize]) -> String {
        format!(
            "R^{{{}}}",
            degrees.iter().map(|degree| format!("-{degree}")).collect::<Vec<_>>().join(",")
        )
    }

    fn degrees(&mut self, count: usize, least: usize) -> Vec<usize> {
        (0..count).map(|_| least + self.below(2)).collect()
    }

    fn entries(&mut self, target: &[usize], source: &[usize], shift: usize) -> String {
        let mut rows = Vec::new();
        for row in target {
            let entry = |column: &usize| {
                if self.below(5) == 0 { "0_R".to_owned() } else { self.form(column + shift - row) }
            };
            rows.push(format!("{{{}}}", source.iter().map(entry).collect::<Vec<_>>().join(",")));
        }
        format!("{{{}}}", rows.join(","))
    }

    fn matrix(&mut self, depth: usize) -> String {
        if let Some(name) = self.named(1) {
            return name;
        }
        let (next, height, width, shift) =
            (depth.saturating_sub(1), 1 + self.below(2), 1 + self.below(3), self.below(3));
        let (target, source) = (self.degrees(height, 0), self.degrees(width, 1));
        let (onto, from, flat) = (Self::twists(&target), Self::twists(&source), vec![0; height]);
        let matrix = match if depth == 0 { self.below(9) } else { self.below(24) } {
            0 => format!("matrix{}", self.entries(&flat, &source, 0)),
            1 => format!("matrix(R, {})", self.entries(&flat, &source, 0)),
            2 => format!("map({onto}, , {})", self.entries(&target, &source, 0)),
            3 => format!("map({onto}, {from}, {})", self.entries(&target, &source, 0)),
            4 => format!(
                "map({onto}, {from}, {}, Degree => {shift})",
                self.entries(&target, &source, shift)
            ),
            5 => format!("map({onto}, {onto}, {})", self.element(0)),
            6 => match self.below(4) {
                0 => format!("map({onto}, {from}, 0)"),
                1 => format!("map({onto}, {onto}, {shift})"),
                2 => format!("map({onto}, {onto}, {}, Degree => {shift})", self.form(shift)),
                _ => format!("map(R^{{{shift}}}, R^1, {})", self.form(shift)),
            },
            7 if self.variables[0].len() == 1 => {
                format!("matrix\"{},{};0,{}\"", self.classic(), self.classic(), self.classic())
            }
            7 | 8 => "vars R".to_owned(),
            9..=14 => format!("{} {}", self.pick(&["gens", "generators"]), self.ideal(depth)),
            15 | 16 => format!("transpose {}", self.matrix(next)),
            17 => format!("gens {} | gens {}", self.ideal(next), self.ideal(next)),
            18 => format!("{0} {1} {0}", self.matrix(next), self.pick(&["|", "||"])),
            19 => format!("{} {} {}", self.matrix(next), self.pick(&["|", "||"]), self.matrix(0)),
            20 => format!("map({onto}, , {})", self.matrix(next)),
            23 => format!("gens {} || gens {}", self.ideal(next), self.ideal(next)),
            21 => format!("map(R^{{{shift}}}, , gens {})", self.ideal(next)),
            _ => format!("map({onto}, {from}, matrix{})", self.entries(&target, &source, 0)),
        };
        format!("({matrix})")
    }

    fn module(&mut self, depth: usize) -> String {
        if let Some(name) = self.named(2) {
            return name;
        }
        let next = depth.saturating_sub(1);
        let module = match if depth == 0 { self.below(5) } else { self.below(32) } {
            0 => self
                .pick(&["R^1", "R^2", "R^{1,-1}", "R^{2:1}", "R^{0..1}", "module R", "R^0"])
                .to_owned(),
            1 => format!("{} {}", self.pick(&["module", "comodule"]), self.ideal(next)),
            2 | 5..=9 => format!("{} {}", self.pick(&["ker", "kernel"]), self.matrix(next)),
            3 | 10 | 11 => format!("{} {}", self.pick(&["coker", "cokernel"]), self.matrix(next)),
            4 | 12 => format!("image {}", self.matrix(next)),
            13..=15 => format!("coker transpose {}", self.matrix(next)),
            16 => format!("{} / {}", self.ideal(next), self.ideal(next)),
            17 => format!("{} / {}", self.module(next), self.ideal(0)),
            18 => {
                format!("{} / ({})", self.module(next), self.several(1, 2, |this| this.element(0)))
            }
            19 => format!("{} * {}", self.ideal(0), self.module(next)),
            20 => format!("{} * {}", self.element(0), self.module(next)),
            21 => format!("{} ++ {}", self.module(next), self.module(0)),
            22 => format!("directSum({})", self.several(1, 2, |this| this.module(next))),
            23 => format!("{}^{}", self.module(next), self.below(3)),
            24 => format!("{} ** {}", self.module(next), self.pick(&["R^{1}", "R^{0,-1}", "R^2"])),
            25 => format!("R^{{-2}} ** {}", self.module(next)),
            26 | 27 => {
                format!("{} {}", self.pick(&["comodule", "comodule", "trim"]), self.module(next))
            }
            28 => format!("subquotient(gens {}, gens {})", self.ideal(next), self.ideal(0)),
            29 => format!("subquotient({}, )", self.matrix(next)),
            30 => format!(
                "{0} {1} ({2} * {0})",
                self.module(next),
                self.pick(&["/", "+"]),
                self.element(0)
            ),
            _ => format!("{} {} {}", self.module(0), self.pick(&["/", "+"]), self.module(0)),
        };
        format!("({module})")
    }
}
