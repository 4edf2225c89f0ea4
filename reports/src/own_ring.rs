//! A module as it is shown to a reader. It may be held over another ring than the one that `pdim` refers to.

use lct_algebra::{Any, Description, Fields, Subject, text};

/// `input`, which is a text of the module of `case`, over the case's own ring. Where only a module with the same
/// table is at hand, a comment says so.
pub fn over_own_ring(input: &str, case: &Description) -> String {
    let (Some(module), Some(field), Some(variables)) =
        (case.module(), case.field(), case.variables())
    else {
        return input.to_owned();
    };
    let (held_field, held_variables) = module.ring();
    let ring_without_field = |text: &str| Some(text.lines().next()?.split_once('[')?.1.to_owned());
    let is_users_own = ring_without_field(input) != ring_without_field(&module.to_macaulay2());
    if is_users_own || (held_field, held_variables) == (field, variables) {
        return input.to_owned();
    }
    if let Some(quotient) = case.subject().and_then(|subject| quotient(&*subject)) {
        return quotient;
    }
    let input = input.replacen(&format!("{held_field}["), &format!("{field}["), 1);
    if held_variables == variables {
        return input;
    }
    let ring = crate::layout::counted(variables as u64, "variable");
    format!("{}\n-- This has the table. The case and its pdim are over {ring}.\n", input.trim_end())
}

/// Likewise for what a report has stored: a module, and the fields of its subject.
pub(crate) fn stored_over_own_ring(input: &str, subject: &Fields) -> String {
    // Without such fields, the text is all there is to the case.
    if subject.is_empty() {
        return input.to_owned();
    }
    match stored_description(Some(input), subject) {
        Some(case) => over_own_ring(input, &case),
        None => input.to_owned(),
    }
}

/// The case with this module and these fields, without its table where that can wait.
pub(crate) fn stored_description(input: Option<&str>, subject: &Fields) -> Option<Description> {
    let mut fields = subject.clone();
    fields.insert("input".to_owned(), input.into());
    let draft =
        text::draft_stored_json::<Any>(&serde_json::Value::from(fields).to_string()).ok()?;
    Some(draft.description().clone())
}

fn quotient(subject: &dyn Subject) -> Option<String> {
    let generators = subject.ideal().ok()?.written_generators(1, "1_R");
    let relations = if generators.is_empty() {
        String::new()
    } else {
        format!("/ideal({})", generators.join(","))
    };
    Some(format!("R = {}[x_1..x_{}];\nR^1{relations}\n", subject.field(), subject.variables()))
}
