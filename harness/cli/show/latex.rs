//! A whole LaTeX document, which needs only the AMS packages.

use lct_algebra::text::Latex;

use lct_algebra::Scope;
use lct_reports::AllDecompositions;

use super::answer::Answer;

pub(super) fn render<D: Scope>(answer: &Answer<'_, D>) -> String {
    let dossier = answer.dossier;
    let mut blocks = vec![
        "\\documentclass{article}\n\\usepackage{amsmath,amssymb}\n\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n\\begin{document}\n\\raggedright".to_owned(),
    ];
    blocks.extend(dossier.input.iter().map(|input| format!("The module:\n\n{}", code(input))));
    blocks.push("The table:".to_owned());
    blocks.extend(
        answer.case.table().latex().split("\n\n").map(|array| format!("\\[\n{array}\n\\]")),
    );
    blocks.extend(answer.invariants().map(|invariants| {
        format!(
            "{invariants} The Hilbert series:\n\n{}",
            code(&answer.case.table().hilbert_series())
        )
    }));
    blocks.extend(dossier.notes.iter().map(|note| escaped(note)));
    if let Some(violation) = &answer.violation {
        let (facet, value) = (violation.facet.latex(), violation.value.latex());
        blocks.push(format!("The table is outside the cone: ${facet} = {value} < 0$."));
    } else {
        blocks.push(escaped(&answer.standing()));
        blocks.extend(answer.separator().map(|separator| format!("${separator}$")));
        let given =
            dossier.distinct_answers().into_iter().map(|(names, valid)| (names.join(", "), valid));
        for (names, valid) in
            given.chain(dossier.further_answers().map(|(name, valid)| (format!("({name})"), valid)))
        {
            blocks.push(format!("\\textbf{{{}}}:\n${}$", escaped(&names), valid.latex()));
        }
        for (name, reply) in dossier
            .strategies
            .iter()
            .filter(|(_, reply)| reply.status != "ok" && dossier.separator.is_none())
        {
            let why = format!("{} ({})", reply.status, reply.reason.as_deref().unwrap_or_default());
            blocks.push(format!("\\textbf{{{}}}:\n{}", escaped(name), escaped(&why)));
        }
        for candidate in answer.candidates() {
            blocks.push(format!(
                "Over $S = k[x,y,z]$, ${}$ is\n\n{}",
                candidate.latex(),
                code(&candidate.to_macaulay2())
            ));
        }
        blocks.extend(dossier.all.iter().flat_map(all));
        blocks.extend(answer.realizability().map(str::to_owned));
        blocks.extend(dossier.realization.as_deref().map(code));
    }
    blocks.extend(answer.conjectures().map(|sentence| escaped(&sentence)));
    blocks.extend(
        answer.findings().map(|finding| format!("\\textbf{{Failed}}: {}", escaped(&finding))),
    );
    blocks.join("\n\n") + "\n\n\\end{document}\n"
}

fn all(all: &AllDecompositions) -> Vec<String> {
    let mut blocks = Vec::new();
    for range in all.ranges.iter().flatten() {
        let least =
            range.min.as_ref().map(|min| format!("at least ${min}$ and ")).unwrap_or_default();
        blocks.push(format!(
            "The coefficient of ${}$ is {least}at most ${}$.",
            range.ray.latex(),
            range.max
        ));
    }
    blocks.extend(
        all.shared
            .iter()
            .map(|shared| format!("Every decomposition holds at least ${}$.", shared.latex())),
    );
    blocks.extend(
        all.vertices
            .iter()
            .map(|vertices| format!("The number of vertices is {}.", vertices.len())),
    );
    blocks.extend(
        all.shortest
            .iter()
            .map(|shortest| format!("A shortest decomposition is ${}$.", shortest.latex())),
    );
    blocks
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
