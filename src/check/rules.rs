//! Which files are left out, and how each of the others is compared: `--exclude` and `rules.toml`.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use toml_edit::{Document, Table, Value};

use super::patterns::Patterns;
use crate::error::suggestion;
use crate::files::open;
use crate::golden::CompareOptions;
use crate::options::Options;
use crate::{Error, Place, Result, Warning, Warnings};

/// The name of the file of rules in a folder of goldens.
pub(super) const FILE_NAME: &str = "rules.toml";

/// Whether a file has the usual name and holds nothing but rules. A figure may have that name too.
pub(super) fn is_rules_file(path: &Path) -> bool {
    let has_only_rules = |bytes: Vec<u8>| {
        Document::parse(String::from_utf8_lossy(&bytes))
            .is_ok_and(|document| document.iter().all(|(key, _)| key == "rule"))
    };
    path.ends_with(FILE_NAME) && open::read(path).is_ok_and(has_only_rules)
}

/// The flags of a run, and the rules that override them for single files.
pub(super) struct Rules {
    flags: CompareOptions,
    excluded: Patterns,
    rules: Vec<Rule>,
}

struct Rule {
    files: Patterns,
    options: CompareOptions,
    exclude: Option<bool>,
}

impl Rules {
    /// The rules in `file`, if there is one, for a folder that holds the files `names`.
    pub fn new(
        flags: &CompareOptions,
        excluded: Option<&[String]>,
        file: Option<&Path>,
        names: &HashSet<&Path>,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let rules = file.map(|path| Self::parse(flags, &open::read(path)?, path, names, warnings)).transpose()?;
        let rules = rules.map_or_else(Vec::new, |parsed| parsed.rules);
        Ok(Self {
            flags: flags.clone(),
            excluded: Patterns::new("--exclude", excluded.unwrap_or_default(), names)?,
            rules,
        })
    }

    /// The rules in the `bytes` of the file at `path`.
    pub fn parse(
        flags: &CompareOptions,
        bytes: &[u8],
        path: &Path,
        names: &HashSet<&Path>,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let (text, mut own) = (String::from_utf8_lossy(bytes), Warnings::new());
        let file = RulesFile { text: text.trim_start_matches('\u{feff}'), names };
        let rules = file.rules(&mut own).map_err(|error| error.in_file(path.display()))?;
        warnings.absorb(own, path.display());
        Ok(Self { flags: flags.clone(), excluded: Patterns::default(), rules })
    }

    fn matching(&self, name: &Path) -> impl DoubleEndedIterator<Item = &Rule> {
        self.rules.iter().filter(move |rule| rule.files.matches(name))
    }

    pub fn excludes(&self, name: &Path) -> bool {
        self.matching(name).rev().find_map(|rule| rule.exclude).unwrap_or_else(|| self.excluded.matches(name))
    }

    /// How the file is compared. The last rule that matches wins, key by key.
    pub fn comparison(&self, name: &Path) -> CompareOptions {
        self.matching(name).fold(self.flags.clone(), |earlier, rule| rule.options.clone().or(&earlier))
    }
}

struct RulesFile<'a> {
    text: &'a str,
    names: &'a HashSet<&'a Path>,
}

impl RulesFile<'_> {
    fn place(&self, span: Option<Range<usize>>) -> Place {
        span.map_or_else(Place::default, |span| Place::in_text(self.text, span))
    }

    fn rules(&self, warnings: &mut Warnings) -> Result<Vec<Rule>> {
        let document = Document::parse(self.text).map_err(|cause| {
            Error::input(format!("broken TOML: {}", cause.message().trim())).at(self.place(cause.span()))
        })?;
        let mut rules = Vec::new();
        for (key, item) in document.iter() {
            let Some(tables) = item.as_array_of_tables().filter(|_| key == "rule") else {
                return Err(Error::input(format!("`{key}` does not belong here"))
                    .at(self.place(document.key(key).and_then(toml_edit::Key::span)))
                    .with_help("head each rule with `[[rule]]`, in double brackets"));
            };
            rules = tables.iter().map(|table| self.rule(table, warnings)).collect::<Result<_>>()?;
        }
        Ok(rules)
    }

    fn rule(&self, table: &Table, warnings: &mut Warnings) -> Result<Rule> {
        let known: Vec<_> =
            CompareOptions::KEYS.iter().map(|key| key.name()).chain(["files", "exclude"].map(Into::into)).collect();
        let (mut files, mut options, mut exclude) = (None, CompareOptions::new(), None);
        for (key, item) in table {
            if !known.iter().any(|known| known == key) {
                let place = self.place(table.key(key).and_then(toml_edit::Key::span));
                return Err(Error::input(format!("there is no key `{key}`"))
                    .at(place)
                    .with_help(suggestion(key, &known)));
            }
            let placed = |error: Error| error.reworded(|text| text.replace("`--", "`")).at(self.place(item.span()));
            let mistyped = |wanted: &str| placed(Error::input(format!("`{key}` takes {wanted}")));
            let value = item.as_value().ok_or_else(|| mistyped("a value, not a table"))?;
            match key {
                "files" => {
                    let globs = texts(value)
                        .filter(|globs| !globs.is_empty())
                        .ok_or_else(|| mistyped("a pattern in quotes"))?;
                    let patterns = Patterns::new(key, &globs, self.names).map_err(placed)?;
                    let note = |glob| {
                        Warning::note(format!("no file matches the rule for `{glob}`")).at(self.place(item.span()))
                    };
                    warnings.extend(patterns.unmatched(self.names).map(note));
                    files = Some(patterns);
                }
                "exclude" => exclude = Some(value.as_bool().ok_or_else(|| mistyped("true or false"))?),
                "ignore" => {
                    // An empty list takes back the rectangles of the flags and of earlier rules.
                    options.ignore = Some(Vec::new());
                    let rectangles = rectangles(value).ok_or_else(|| mistyped("[X, Y, W, H], or a list of those"))?;
                    rectangles.iter().try_for_each(|text| options.set(key, text)).map_err(placed)?;
                }
                _ => options.set(key, &text(value).ok_or_else(|| mistyped("a single value"))?).map_err(placed)?,
            }
        }
        let no_files = || {
            Error::input("this rule has no `files`")
                .at(self.place(table.span()))
                .with_help("add one, such as `files = \"ui/*\"`")
        };
        Ok(Rule { files: files.ok_or_else(no_files)?, options, exclude })
    }
}

/// A single value, as a flag would be given it.
fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.value().clone()),
        Value::Integer(number) => Some(number.value().to_string()),
        Value::Float(number) => Some(number.value().to_string()),
        Value::Boolean(switch) => Some(switch.value().to_string()),
        _ => None,
    }
}

/// A single value, or each of a list.
fn texts(value: &Value) -> Option<Vec<String>> {
    value.as_array().map_or_else(|| Some(vec![text(value)?]), |values| values.iter().map(text).collect())
}

/// `X,Y,W,H` for one rectangle, or for each of a list.
fn rectangles(value: &Value) -> Option<Vec<String>> {
    let rectangle = |value: &Value| Some(texts(value)?.join(","));
    match value.as_array() {
        Some(list) if !list.iter().any(Value::is_integer) => list.iter().map(rectangle).collect(),
        _ => Some(vec![rectangle(value)?]),
    }
}
