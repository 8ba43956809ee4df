//! Expanding `*` and `?` in the names of inputs, which the shells of Windows leave to the program.
//!
//! Only inputs are expanded, so the pattern of `--filter` and a text with a question mark stay as they are. No name of
//! a file on Windows holds either mark.

use std::path::{Component, Path, PathBuf};

use globset::GlobBuilder;

use crate::files::{Files, WholeDisk};
use crate::sort::IndirectSort;

/// The paths that `pattern` matches, sorted. As in a Unix shell, one that matches nothing stands for itself.
pub(super) fn expand(pattern: &Path) -> Vec<PathBuf> {
    let mut found = vec![PathBuf::new()];
    for component in pattern.components() {
        // The `?` in the prefix `\\?\C:` is no wildcard.
        let wildcard = component.as_os_str().to_str().filter(|name| name.contains(['*', '?']));
        match (component, wildcard) {
            (Component::Normal(_), Some(name)) => found = found.iter().flat_map(|at| matching(at, name)).collect(),
            _ => found.iter_mut().for_each(|path| path.push(component)),
        }
    }
    found.retain(|path| path.exists());
    found.sort_indirectly_by(Ord::cmp);
    if found.is_empty() { vec![pattern.to_owned()] } else { found }
}

/// The entries of `folder` whose names match `pattern`, in any letter case. Hidden ones need a pattern with their dot.
fn matching(folder: &Path, pattern: &str) -> Vec<PathBuf> {
    // Brackets and braces are ordinary in names.
    let escaped = |mark: char| if "*?".contains(mark) { mark.to_string() } else { globset::escape(&mark.to_string()) };
    let glob = GlobBuilder::new(&pattern.chars().map(escaped).collect::<String>()).case_insensitive(true).build();
    let (Ok(glob), Ok(entries)) = (glob.map(|glob| glob.compile_matcher()), WholeDisk.list(folder)) else {
        return Vec::new();
    };
    let names = entries.iter().filter_map(|entry| entry.file_name());
    let shown = names.filter(|name| pattern.starts_with('.') || !name.as_encoded_bytes().starts_with(b"."));
    shown.filter(|name| glob.is_match(name)).map(|name| folder.join(name)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wildcards_match_as_on_windows() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["b.svg", "A.SVG", ".hidden.svg", "c.csv", "plot[1].svg", "one/x.svg", "two/x.svg", "two/y.svg"] {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, "").unwrap();
        }
        let cases: [(&str, &[&str]); 6] = [
            ("*.svg", &["A.SVG", "b.svg", "plot[1].svg"]),
            ("?.svg", &["A.SVG", "b.svg"]),
            ("plot[1].*", &["plot[1].svg"]),
            ("*/x.svg", &["one/x.svg", "two/x.svg"]),
            ("*.png", &["*.png"]),
            ("missing.svg", &["missing.svg"]),
        ];
        for (pattern, names) in cases {
            let expected: Vec<_> = names.iter().map(|name| folder.path().join(name)).collect();
            assert_eq!(expand(&folder.path().join(pattern)), expected, "{pattern}");
        }
    }
}
