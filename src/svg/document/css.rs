//! The syntax of CSS, as far as is needed to cut it into rules and declarations.
//!
//! usvg's own parser gives up on the rest of a block at the first thing it does not know, such as `--ink: red`.

use std::borrow::Cow;

/// One `name: value`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    pub important: bool,
}

/// The bytes of `text` that are neither quoted nor escaped, with their offsets.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut quote, mut is_escaped) = (None, false);
    text.bytes().enumerate().filter(move |&(_, byte)| {
        match (std::mem::take(&mut is_escaped), quote, byte) {
            (true, ..) => {}
            (_, _, b'\\') => is_escaped = true,
            (_, None, b'"' | b'\'') => quote = Some(byte),
            (_, None, _) => return true,
            (_, Some(open), _) if byte == open || byte == b'\n' => quote = None,
            _ => {}
        }
        false
    })
}

/// The text before and after the first of `stops` that is outside all quotes and brackets, and which one it is.
pub(super) fn cut<'a>(text: &'a str, stops: &[u8]) -> (&'a str, Option<u8>, &'a str) {
    let mut depth = 0_usize;
    for (at, byte) in unquoted(text) {
        match byte {
            _ if depth == 0 && stops.contains(&byte) => return (&text[..at], Some(byte), &text[at + 1..]),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    (text, None, "")
}

/// The parts of `text` between separators that are outside all quotes and brackets, trimmed.
pub(super) fn split(mut text: &str, separator: u8) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (part, _, rest) = cut(Some(text).filter(|text| !text.is_empty())?, &[separator]);
        text = rest;
        Some(part.trim())
    })
}

pub(super) fn without_comments(text: &str) -> Cow<'_, str> {
    if !text.contains("/*") {
        return text.into();
    }
    let (mut kept, mut rest) = (String::new(), text);
    while let Some((at, _)) = unquoted(rest).find(|&(at, byte)| byte == b'/' && rest[at..].starts_with("/*")) {
        kept.extend([&rest[..at], " "]);
        rest = rest[at + 2..].split_once("*/").map_or("", |(_, after)| after);
    }
    (kept + rest).into()
}

/// The statements of a sheet without comments: the selectors or the `@` rule that opens each, and its block.
pub(super) fn statements(mut sheet: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (opening, stop, rest) = cut(sheet, b"{;");
        let (block, _, rest) = if stop? == b'{' { cut(rest, b"}") } else { ("", None, rest) };
        sheet = rest;
        // Old files hide their sheets in what looks like an XML comment.
        Some((opening.trim_start().trim_start_matches("<!--").trim(), block))
    })
}

/// The declarations in a block or a `style` attribute without comments.
pub(super) fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    split(block, b';').filter_map(|part| {
        let (name, value) = part.split_once(':')?;
        let marked = value.rsplit_once('!').filter(|(_, word)| word.trim().eq_ignore_ascii_case("important"));
        let value = marked.map_or(value, |(value, _)| value).trim();
        Some(Declaration { name: name.trim(), value, important: marked.is_some() })
    })
}

/// What each `url(…)` in a value names.
pub(super) fn urls(value: &str) -> impl Iterator<Item = &str> {
    value.split("url(").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.trim().trim_matches(['"', '\''])))
}

/// Whether usvg reads all of `block` as these same declarations, and knows every colour function in it.
pub(super) fn usvg_reads(block: &str) -> bool {
    let read = simplecss::DeclarationTokenizer::from(block);
    let read = read.map(|it| Declaration { name: it.name, value: it.value, important: it.important });
    // It would paint `color-mix(…)` black, where CSS goes back to the declaration before.
    let is_known = |it: &Declaration| {
        !super::properties::is_paint(it.name) || !it.value.contains('(') || svgtypes::Paint::from_str(it.value).is_ok()
    };
    read.filter(is_known).eq(declarations(block))
}
