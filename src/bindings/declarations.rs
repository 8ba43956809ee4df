//! The types and the docs of the options, for TypeScript and for Python, made from their keys.

use super::Language;
use super::signature::{GOLDEN, PATH, PLANAR_PATH, PLANAR_SPLINE, RENDER, SAMPLE, SPLINE, Signature, TEXT, TOLERANCE};
use crate::options::{Key, Kind};

const SHARED: [&Signature; 7] = [&SPLINE, &PATH, &RENDER, &TEXT, &SAMPLE, &TOLERANCE, &GOLDEN];
const ORIGIN: &str = "Made from the definitions of the options. `INSTA_UPDATE=always cargo test` writes it again.";

/// The `.d.ts` file of the options.
pub fn typescript() -> String {
    let mut text = format!("// {ORIGIN}\n");
    for signature in SHARED.into_iter().chain([&PLANAR_SPLINE, &PLANAR_PATH]) {
        text += &format!("\nexport interface {} {{\n", signature.name);
        // The modules read no spreadsheets.
        for key in signature.keys().filter(|key| key.field != "sheet") {
            let (name, doc) = (Language::JavaScript.name_of(key), doc(key, signature, Language::JavaScript));
            text += &format!(
                "  /** {} */\n  {name}?: {};\n",
                doc.replace("*/", "*\\/"),
                type_of(key, Language::JavaScript)
            );
        }
        text += "}\n";
    }
    text
}

/// The `.pyi` file of the options. `format` is left to the overloads of the functions whose result it decides.
pub fn python() -> String {
    let mut text = format!("# {ORIGIN}\n\n");
    text += "from collections.abc import Mapping, Sequence\nfrom os import PathLike\nfrom typing import Literal, TypedDict\n\n";
    text += "from numpy.typing import ArrayLike\n";
    for signature in SHARED {
        text += &format!("\nclass {}(TypedDict, total=False):\n", signature.name);
        for key in signature.keys().filter(|key| key.field != "format" || signature.name == PATH.name) {
            let (name, doc) = (Language::Python.name_of(key), doc(key, signature, Language::Python));
            let doc = doc.replace('\\', r"\\").replace("\"\"\"", r#"\"\"\""#);
            text += &format!("    {name}: {} | None\n    \"\"\"{doc}\"\"\"\n", type_of(key, Language::Python));
        }
    }
    text
}

/// The Python name and the doc of each option of the type `name`, for `help()`.
pub fn described(name: &str) -> Vec<(String, String)> {
    let signature = SHARED.into_iter().filter(|signature| signature.name == name);
    let all = signature.flat_map(|signature| signature.keys().map(move |key| (key, signature)));
    all.map(|(key, signature)| (Language::Python.name_of(key), doc(key, signature, Language::Python))).collect()
}

fn doc(key: &Key, signature: &Signature, language: Language) -> String {
    let text = language.reworded(&key.help(), &signature.keys().collect::<Vec<_>>());
    let lists = [("; repeat it for more", "; a list gives more"), ("Repeat it for", "Give a list for")];
    lists.into_iter().fold(text, |text, (flag, list)| text.replace(flag, list))
}

/// Every option takes its flag's text too, which is the only way to give a unit, a fraction or a date.
fn type_of(key: &Key, language: Language) -> String {
    let is_python = language == Language::Python;
    let pick = |python: &str, typescript: &str| if is_python { python } else { typescript }.to_owned();
    let choice = |names: &[&str]| {
        let quoted: Vec<_> = names.iter().map(|name| format!("\"{name}\"")).collect();
        if is_python { format!("Literal[{}]", quoted.join(", ")) } else { quoted.join(" | ") }
    };
    let or_list = |item: String| pick(&format!("{item} | Sequence[{item}]"), &format!("{item} | readonly ({item})[]"));
    let (switch, scalar) = (pick("bool", "boolean"), pick("float | str", "number | string"));
    let path = pick("str | PathLike[str]", "string");
    match key.kind {
        Kind::Switch => switch,
        Kind::Integer => pick("int", "number"),
        Kind::Choice(names) if names.contains(&"none") || names.contains(&"no") => {
            format!("{} | {switch}", choice(names))
        }
        Kind::Choice(names) => choice(names),
        Kind::Path => path,
        Kind::Text if ["fit", "y"].contains(&key.field) => or_list(scalar),
        Kind::Number | Kind::NumberOrText | Kind::NumberOrShare | Kind::Text | Kind::Nested => scalar,
        Kind::List(Kind::Choice(names)) => or_list(choice(names)),
        Kind::List(Kind::Path) => or_list(path),
        Kind::List(Kind::Text) if key.hint.contains('=') => {
            format!("{} | {}", or_list(scalar), pick("Mapping[str, float]", "Record<string, number>"))
        }
        Kind::List(Kind::Text) => or_list(scalar),
        Kind::List(Kind::Switch) => pick("ArrayLike", "ArrayLike<boolean>"),
        Kind::Numbers(_) | Kind::List(_) => pick(
            "ArrayLike | Sequence[float | str]",
            "number | string | ArrayLike<number | string | Date | ArrayLike<number>>",
        ),
    }
}
