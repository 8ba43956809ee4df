//! The marks in braces that a label has in place of numbers, such as `{i+1}` and `{x}`.

use std::ops::Range;

use super::markup::{is_in_math, stretches};
use crate::curve::Digits;

/// A pair of braces with no other inside.
pub(crate) struct Placeholder<'a> {
    /// What is between them, and its bytes.
    pub inside: &'a str,
    pub span: Range<usize>,
    pub is_in_math: bool,
    /// Whether they follow `_` or `^`.
    pub is_script: bool,
}

/// `markup` with each placeholder, braces and all, replaced by what `fill` gives for it, if anything.
pub(crate) fn replaced<E>(
    markup: &str,
    mut fill: impl FnMut(Placeholder) -> Result<Option<String>, E>,
) -> Result<String, E> {
    let (stretches, mut filled, mut reached) = (stretches(markup), String::new(), 0);
    for (opening, _) in markup.match_indices('{') {
        let (before, start) = (&markup[..opening], opening + 1);
        let end = markup[start..].find(['{', '}']).map(|length| start + length);
        let Some(end) = end.filter(|&end| markup[end..].starts_with('}')) else { continue };
        let (is_in_math, is_script) = (is_in_math(&stretches, opening), before.ends_with(['_', '^']));
        let is_escaped = (before.len() - before.trim_end_matches('\\').len()) % 2 == 1;
        let found = Placeholder { inside: &markup[start..end], span: start..end, is_in_math, is_script };
        if let Some(text) = if is_escaped { None } else { fill(found)? } {
            filled.extend([&markup[reached..opening], &text]);
            reached = end + 1;
        }
    }
    Ok(filled + &markup[reached..])
}

/// `template` with its `counters`, such as `{i}` or `{i-2}`, filled in; and outside mathematics, the `values` too.
pub(crate) fn numbered(template: &str, counters: &[(char, isize)], values: &dyn Fn(&str) -> Option<String>) -> String {
    let fill = |found: Placeholder| {
        let counted = counters.iter().find_map(|&(letter, count)| {
            let shift = match found.inside.strip_prefix(letter)? {
                "" => 0,
                shift if shift.starts_with(['+', '-']) => shift.parse::<i32>().ok()?,
                _ => return None,
            };
            Some((count as i64 + i64::from(shift)).to_string().replace('-', if found.is_in_math { "-" } else { "−" }))
        });
        let value = counted.or_else(|| values(found.inside).filter(|_| !found.is_in_math));
        Ok::<_, std::convert::Infallible>(value.map(|value| format!("{{{value}}}")))
    };
    let Ok(filled) = replaced(template, fill);
    filled
}

/// Whether `template` has the counter `{i}` in any form.
pub(crate) fn is_numbered(template: &str) -> bool {
    numbered(template, &[('i', 0)], &|_| None) != template
}

/// A number that was worked out, with so many `decimals`; or else to four figures, but with all of its whole part.
pub(crate) fn number(value: f64, decimals: Option<usize>) -> String {
    let text = match decimals {
        Some(decimals) => format!("{value:.decimals$}"),
        // What is left of a zero is rounding.
        None => Digits::Decimals((3.0 - libm::log10(value.abs()).floor()).clamp(0.0, 12.0) as _).text(value),
    };
    let is_zero = !text.contains(|digit: char| ('1'..='9').contains(&digit));
    text.replace('-', if is_zero { "" } else { "−" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counters_count_in_mathematics_and_values_do_not() {
        let filled = |template| numbered(template, &[('i', 1)], &|name| (name == "x").then(|| "7".to_owned()));
        assert_eq!(filled("P_{i+2} {i-3} {x} {y} {it}"), "P_{3} {−2} {7} {y} {it}");
        assert_eq!(filled(r"$\frac{x}{i-3}$ \{i}"), r"$\frac{x}{-2}$ \{i}");
    }

    #[test]
    fn numbers_have_four_figures() {
        let shown = [0.552_284_75, 12.345_67, 123_456.7, -2.0, -1e-16, 0.0].map(|value| number(value, None));
        assert_eq!(shown, ["0.5523", "12.35", "123457", "−2", "0", "0"]);
        assert_eq!([number(-0.001, Some(2)), number(0.5, Some(2))], ["0.00", "0.50"]);
    }
}
