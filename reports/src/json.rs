//! The layout of JSON that people read too.

use serde_json::Value;

/// JSON with one line for each value that is short or has no parts worth a line.
pub fn readable_json(value: &Value) -> String {
    fn layout(value: &Value, indent: usize) -> String {
        let compact = value.to_string();
        let (parts, [open, close]): (Vec<String>, _) = match value {
            _ if indent > 0 && compact.len() <= 96 => return compact,
            Value::Array(items) if !items.iter().all(Value::is_number) => {
                (items.iter().map(|item| layout(item, indent + 2)).collect(), ['[', ']'])
            }
            Value::Object(fields) => {
                let field = |(key, value): (&String, &Value)| {
                    format!("{}: {}", Value::from(&**key), layout(value, indent + 2))
                };
                (fields.iter().map(field).collect(), ['{', '}'])
            }
            _ => return compact,
        };
        let margin = " ".repeat(indent);
        format!("{open}\n{margin}  {}\n{margin}{close}", parts.join(&format!(",\n{margin}  ")))
    }
    layout(value, 0) + "\n"
}
