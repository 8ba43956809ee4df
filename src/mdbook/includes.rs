//! mdBook's `{{#include}}`, which is filled in only after this preprocessor has run, unless the book says otherwise.

use std::ops::Range;
use std::path::Path;

use crate::files::open;
use crate::table::decode;

/// How deep mdBook follows includes within includes.
const DEEPEST: usize = 10;

/// One `{{#include …}}`.
pub(super) struct Include<'a> {
    pub span: Range<usize>,
    pub file: &'a str,
    /// Whether it takes only some lines or an anchor, or hides some as `{{#rustdoc_include}}` does.
    pub is_partial: bool,
}

/// The help for an include that cannot be followed here.
pub(super) const RUN_LATER: &str = "add `after = [\"links\"]` under `[preprocessor.fairline]` in `book.toml`";

/// The includes of `markdown`, but for those that a backslash escapes.
pub(super) fn of(markdown: &str) -> Vec<Include<'_>> {
    let at = |(start, _): (usize, &str)| {
        let (inside, _) = markdown[start + 2..].split_once("}}").filter(|_| !markdown[..start].ends_with('\\'))?;
        let (kind, target) = inside.trim().split_once(char::is_whitespace)?;
        let target = target.split_whitespace().next()?;
        let file = target.split(':').next()?;
        let include =
            Include { span: start..start + inside.len() + 4, file, is_partial: file != target || kind != "#include" };
        ["#include", "#rustdoc_include"].contains(&kind).then_some(include)
    };
    markdown.match_indices("{{").filter_map(at).collect()
}

/// Whether the file at `path` passes `test`, or one that it includes does. They may lie anywhere, as they may for mdBook.
pub(super) fn any_within(path: &Path, test: &impl Fn(&str) -> bool) -> bool {
    let (mut seen, mut files) = (std::collections::HashSet::new(), vec![path.to_owned()]);
    for _ in 0..DEEPEST {
        for file in std::mem::take(&mut files) {
            let is_new = file.canonicalize().is_ok_and(|real| real.is_file() && seen.insert(real));
            let Some(bytes) = is_new.then(|| open::read(&file).ok()).flatten() else { continue };
            let text = decode(&bytes);
            if test(&text) {
                return true;
            }
            files.extend(of(&text).iter().map(|include| file.with_file_name("").join(include.file)));
        }
    }
    false
}
