//! The JSON Schema of figure files, and their reference, both made from the keys.

use serde_json::{Map, Value, json};

use super::keys::{self, Group};
use crate::options::{Key, Kind};

pub(super) fn schema() -> String {
    let number = json!({ "$ref": "#/definitions/number" });
    let numbers = json!({ "$ref": "#/definitions/numbers" });
    let range = |end: &Value| json!({ "type": "object", "properties": { "from": end, "to": end }, "required": ["from", "to"], "additionalProperties": false });
    let point = json!({ "anyOf": [numbers, { "type": "object" }] });
    let mut root = object(keys::TOP, true);
    root["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    root["title"] = json!("fairline figure");
    root["definitions"] = json!({
        "number": { "anyOf": [{ "type": ["number", "string"] }, range(&number)] },
        "numbers": { "anyOf": [{ "type": "array", "items": { "anyOf": [number, numbers] } }, { "type": "string" }, range(&numbers)] },
        "points": { "anyOf": [{ "type": "array", "items": point }, point] },
        "constant": { "anyOf": [number, numbers, { "type": "object", "properties": { "value": number, "slider": numbers }, "required": ["value"], "additionalProperties": false }] },
        "handle": { "type": "object", "properties": { "point": { "type": "integer", "minimum": 0 }, "in": numbers, "out": numbers }, "required": ["point"], "additionalProperties": false },
        "panel": object(keys::PANEL, false),
        "draw": object(keys::DRAW, false),
    });
    format!("{root:#}\n")
}

fn object(groups: &[Group], is_top: bool) -> Value {
    let property = |key: &Key| {
        let reference = |name: &str| json!({ "$ref": format!("#/definitions/{name}") });
        let mut schema = match (key.kind, key.field) {
            (Kind::Nested, "points") if is_top => {
                json!({ "type": "object", "additionalProperties": reference("points") })
            }
            (Kind::Nested, "points") => json!({ "allOf": [reference("points")] }),
            (Kind::Nested, "constants") => json!({ "type": "object", "additionalProperties": reference("constant") }),
            (Kind::Text, "y") => of_kind(Kind::List(&Kind::Text)),
            (Kind::Nested, name) => json!({ "type": "array", "items": reference(name.trim_end_matches('s')) }),
            (kind, _) => of_kind(kind),
        };
        schema["description"] = json!(key.help());
        (key.name(), schema)
    };
    let properties: Map<String, Value> =
        keys::distinct(groups).into_iter().flat_map(|(_, keys)| keys).map(property).collect();
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}

fn of_kind(kind: Kind) -> Value {
    match kind {
        Kind::Switch => json!({ "type": "boolean" }),
        Kind::Number | Kind::Integer | Kind::NumberOrText | Kind::NumberOrShare => {
            json!({ "allOf": [{ "$ref": "#/definitions/number" }] })
        }
        Kind::Numbers(_) | Kind::List(Kind::Number) => json!({ "allOf": [{ "$ref": "#/definitions/numbers" }] }),
        Kind::Text => json!({ "type": ["string", "number"] }),
        Kind::Path => json!({ "type": "string" }),
        Kind::Choice(names) if names.contains(&"none") || names.contains(&"no") => {
            json!({ "anyOf": [{ "enum": names }, { "type": "boolean" }] })
        }
        Kind::Choice(names) => json!({ "enum": names }),
        Kind::List(item) => {
            json!({ "anyOf": [{ "type": "array", "items": of_kind(*item) }, of_kind(*item), { "type": "object" }] })
        }
        Kind::Nested => json!({}),
    }
}

/// A table of Markdown for each group of keys.
pub(super) fn reference() -> String {
    let mut text = String::new();
    for (place, groups) in
        [("At the top of the file", keys::TOP), ("In a `[[panel]]`", keys::PANEL), ("In a `[[draw]]`", keys::DRAW)]
    {
        text += &format!("\n## {place}\n");
        for (heading, keys) in keys::distinct(groups) {
            text += &format!("\n### {heading}\n\n| Key | Value | Meaning |\n|---|---|---|\n");
            for key in keys {
                let value = match key.kind {
                    Kind::Switch => "`true`, `false`".to_owned(),
                    Kind::Choice(names) => format!("`{}`", names.join("`, `")),
                    Kind::List(Kind::Choice(names)) => format!("a list of `{}`", names.join("`, `")),
                    Kind::Numbers(_) | Kind::List(Kind::Number | Kind::NumberOrShare) if !key.hint.starts_with('[') => {
                        format!("`[{}]`", key.hint.replace(',', ", "))
                    }
                    _ => format!("`{}`", key.hint),
                };
                text += &format!(
                    "| `{}` | {} | {} |\n",
                    key.name(),
                    value.replace('|', r"\|"),
                    key.help().replace('|', r"\|")
                );
            }
        }
    }
    text
}
