//! Putting numbers into the texts of a figure file: `{alpha}` for a key or a constant, and `{=length(c)}` for a formula.

use toml_edit::Value;

use super::keys::{self, Use};
use super::names::Definition;
use super::values::Section;
use crate::curve::Digits;
use crate::figure::labels::placeholders::{Placeholder, number, replaced};
use crate::formula::{self, Names, ParseError};
use crate::{Error, Result};

/// Those that stand for something else in the labels of points.
const OF_POINTS: [&str; 5] = ["i", "j", "x", "y", "knot"];

impl<'a> Section<'a> {
    /// The text of `key`, filled in.
    pub fn filled_text(&self, key: &str) -> Result<Option<String>> {
        self.value(key)?.map(|value| self.filled(value, Use::of(key))).transpose()
    }

    /// The text `value` with each placeholder replaced by its present value.
    pub fn filled(&self, value: &'a Value, usage: Use) -> Result<String> {
        let text = value.as_str().ok_or_else(|| self.mistyped(value, "text in quotes"))?;
        #[cfg(feature = "math")]
        if usage == Use::Markup {
            self.check_quoting(value)?;
            self.check_math(value, text)?;
        }
        replaced(text, |found| {
            let is_in_math = found.is_in_math && usage == Use::Markup;
            // Braces keep a number together as a script, and apart from a `$`, which would then close no mathematics.
            let needs_braces = usage == Use::Markup && (found.is_script || text[..found.span.start].ends_with("${"));
            let braced = |shown: String| if needs_braces { format!("{{{shown}}}") } else { shown };
            match found.inside.strip_prefix('=') {
                // In TeX, braces take the space from round a sign.
                Some("") if is_in_math => Ok(None),
                Some(formula) => {
                    let start = found.span.start + 1;
                    let placed =
                        |it: ParseError| self.within(value, start + it.span.start..start + it.span.end, it.error);
                    let shown = self.worked_out(formula, usage).map_err(placed)?;
                    Ok(Some(if is_in_math { format!("{{{}}}", shown.replace('−', "-")) } else { braced(shown) }))
                }
                // After `_` or `^` the braces are a script's, and in mathematics they are TeX's.
                None if found.is_script || is_in_math => Ok(None),
                None => Ok(self.named_number(&found, usage).map(braced)),
            }
        })
    }

    /// The value of a key of this table, or of a constant, where it is a number.
    fn named_number(&self, found: &Placeholder, usage: Use) -> Option<String> {
        let name = found.inside;
        let own = self.peek(name).or_else(|| self.own_constants()?.get(name));
        let is_shared =
            matches!(self.reading.names.get(name), Some(Definition::Constant(_))) && !OF_POINTS.contains(&name);
        let value = || match own {
            Some(item) => self.constant(name, item)?.number(),
            None => Names::value(self, name)?.ok_or_else(|| Error::input("no such constant"))?.number(),
        };
        let (number, moves) = (own.is_some() || is_shared).then(|| self.reading.watching_motion(value).ok())??;
        let shown = match moves {
            _ if usage == Use::Syntax && own.is_none() => return Some(number.to_string()),
            true if keys::is_whole(name) => Digits::Decimals(0).text(number),
            // A number that moves keeps its width.
            true => format!("{number:.2}"),
            false => Digits::Decimals(4).text(number),
        };
        Some(if usage == Use::Syntax { shown } else { shown.replace('-', "−") })
    }

    /// The value of `formula` in words. It may end in a number of decimals, as `:.2`.
    fn worked_out(&self, formula: &str, usage: Use) -> Result<String, ParseError> {
        let (formula, decimals) = match formula.split_once(':') {
            Some((before, format)) => {
                let count = format.strip_prefix('.').and_then(|count| count.parse::<u8>().ok());
                let error = Error::input(format!("`:{format}` is no number of decimals")).with_help("`:.2` gives two");
                (before, Some(count.ok_or(ParseError { error, span: before.len()..formula.len() })?.into()))
            }
            None => (formula, None),
        };
        let (value, moves) = self.reading.watching_motion(|| formula::evaluate(formula, self))?;
        let shown = |value: &f64| match decimals {
            None if usage == Use::Syntax => value.to_string(),
            Some(decimals) if usage == Use::Syntax => format!("{value:.decimals$}"),
            _ => number(*value, decimals.or(moves.then_some(2))),
        };
        let all = |numbers: &[f64]| numbers.iter().map(shown).collect::<Vec<_>>().join(", ");
        match &value {
            formula::Value::Number(number) => Ok(shown(number)),
            formula::Value::Numbers(numbers) if usage == Use::Syntax => Ok(all(numbers)),
            formula::Value::Numbers(numbers) => Ok(format!("({})", all(numbers))),
            other => Err(ParseError { error: other.is_not("a number or a point"), span: 0..formula.len() }),
        }
    }

    /// Refuses a command such as `\nu` or `\frac` in double quotes, where TOML has taken its start for an escape.
    #[cfg(feature = "math")]
    fn check_quoting(&self, value: &Value) -> Result<()> {
        use crate::figure::labels::{markup, math};
        let whole = value.span().unwrap_or(0..0);
        let written = Some(&self.reading.text[whole.clone()]).filter(|it| it.starts_with('"')).unwrap_or_default();
        // A doubled backslash is a true one.
        let written = written.replace(r"\\", "..");
        for (range, _) in markup::stretches(&written).into_iter().filter(|stretch| stretch.1) {
            for (at, _) in written[range.clone()].match_indices('\\') {
                let rest = &written[range.start + at + 1..];
                let name = &rest[..rest.find(|it: char| !it.is_ascii_alphabetic()).unwrap_or(rest.len())];
                if name.len() > 1 && math::parse(&format!(r"\{name}{{1}}{{1}}")).is_ok() {
                    let start = whole.start + range.start + at;
                    let error = Error::input(format!(r"in double quotes, `\{name}` starts with a control character"));
                    return Err(error.with_help(markup::QUOTING).at(self.origin.place(start..start + 1 + name.len())));
                }
            }
        }
        Ok(())
    }

    /// Refuses mathematics that cannot be read, at its place in the file.
    #[cfg(feature = "math")]
    fn check_math(&self, value: &Value, text: &str) -> Result<()> {
        use crate::figure::labels::{markup, math};
        // A formula is no TeX, so digits of the same length take its place.
        let blank =
            |found: Placeholder| found.inside.starts_with('=').then(|| format!("{{{}}}", "0".repeat(found.span.len())));
        let text = replaced(text, |found| Ok::<_, Error>(blank(found)))?;
        for (range, _) in markup::stretches(&text).into_iter().filter(|stretch| stretch.1) {
            let start = range.start;
            math::parse(&text[range])
                .map_err(|(error, span)| self.within(value, start + span.start..start + span.end, error))?;
        }
        Ok(())
    }
}
