//! What a file's name says of it.

use std::path::Path;

/// Whether the name ends in one of `extensions`, in either case.
pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

/// Whether it ends as a font's does.
pub(crate) fn is_font_name(path: &Path) -> bool {
    has_extension(path, &["ttf", "otf", "ttc", "otc", "woff", "woff2"])
}
