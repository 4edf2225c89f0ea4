//! A whole LaTeX document, which needs only the AMS packages.

use lct_algebra::text::Latex;

use super::Answer;

pub(super) fn render(answer: &Answer<'_>) -> String {
    let dossier = answer.dossier;
    let mut blocks = vec![
        "\\documentclass{article}\n\\usepackage{amsmath,amssymb}\n\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n\\begin{document}\n\\raggedright".to_owned(),
    ];
    blocks.extend(dossier.input.iter().map(|input| format!("The module:\n\n{}", code(input))));
    blocks.push("The table:".to_owned());
    blocks.extend(
        answer.case.table().latex().split("\n\n").map(|array| format!("\\[\n{array}\n\\]")),
    );
    blocks.extend(dossier.notes.iter().map(|note| escaped(note)));
    if let Some(violation) = &answer.violation {
        let (facet, value) = (violation.facet.latex(), violation.value.latex());
        blocks.push(format!("The table is outside the cone: ${facet} = {value} < 0$."));
    } else {
        blocks.push(answer.freedom());
        for (name, reply) in &dossier.strategies {
            let shown = match dossier.decompositions.get(name).and_then(Option::as_ref) {
                Some(valid) => format!("${}$", valid.latex()),
                None => escaped(&format!(
                    "{} ({})",
                    reply.status,
                    reply.reason.as_deref().unwrap_or_default()
                )),
            };
            blocks.push(format!("\\textbf{{{}}}:\n{shown}", escaped(name)));
        }
        blocks.extend(
            dossier
                .alternative
                .iter()
                .map(|second| format!("\\textbf{{Another decomposition}}:\n${}$", second.latex())),
        );
        blocks.push(answer.realizability().to_owned());
        blocks.extend(dossier.realization.as_deref().map(code));
    }
    blocks.extend(
        answer.findings().map(|finding| format!("\\textbf{{Failed}}: {}", escaped(&finding))),
    );
    blocks.join("\n\n") + "\n\n\\end{document}\n"
}

/// Not `verbatim`, which a comment in the module could end.
fn code(text: &str) -> String {
    let mut lines = Vec::new();
    for line in text.trim_end().lines() {
        let characters: Vec<char> = line.chars().collect();
        lines.extend(
            characters
                .chunks(64)
                .map(|piece| format!("\\mbox{{{}}}\\par\n", escaped(&String::from_iter(piece)))),
        );
    }
    format!("{{\\ttfamily\\frenchspacing\\setlength{{\\parskip}}{{0pt}}\n{}}}", lines.concat())
}

/// Text that TeX can only print. Outside ASCII, which not every installation has, it shows the code.
fn escaped(text: &str) -> String {
    let character = |c: char| match c {
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '~' | '%' | '<' | '>' | '|' | '"' => {
            format!("\\texttt{{\\char{}}}", u32::from(c))
        }
        '`' => "'".to_owned(),
        c if c.is_whitespace() => " ".to_owned(),
        c if c.is_ascii_graphic() => c.to_string(),
        c => format!("(U+{:04X})", u32::from(c)),
    };
    text.chars().map(character).collect()
}
