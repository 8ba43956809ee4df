//! mdBook's `{{#include}}`, which is filled in only after this preprocessor has run, unless the book says otherwise.

use std::ops::Range;

/// One `{{#include …}}`.
pub(super) struct Include<'a> {
    pub span: Range<usize>,
    pub file: &'a str,
    /// Whether it takes only some lines, or an anchor.
    pub is_partial: bool,
}

/// The help for an include that cannot be followed here.
pub(super) const RUN_LATER: &str = "add `after = [\"links\"]` under `[preprocessor.fairline]` in `book.toml`";

/// The includes of `markdown`, but for those that a backslash escapes.
pub(super) fn of(markdown: &str) -> Vec<Include<'_>> {
    let at = |(start, _): (usize, &str)| {
        let (inside, _) = markdown[start + 2..].split_once("}}").filter(|_| !markdown[..start].ends_with('\\'))?;
        let target = inside.trim_start().strip_prefix("#include")?.strip_prefix(char::is_whitespace)?.trim();
        let file = target.split(':').next()?;
        Some(Include { span: start..start + inside.len() + 4, file, is_partial: file != target })
    };
    markdown.match_indices("{{").filter_map(at).collect()
}
