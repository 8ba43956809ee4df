//! Names that differ only in letter case, which are one file on the usual disks of Windows and macOS.

use std::path::Path;

/// A path without its letter case. Two are equal when Unicode's full case folding makes the paths equal.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct CaselessPath(Vec<u8>);

impl CaselessPath {
    pub fn new(path: impl AsRef<Path>) -> Self {
        let mut bytes = Vec::new();
        for part in path.as_ref() {
            for chunk in part.as_encoded_bytes().utf8_chunks() {
                bytes.extend(fold_case(chunk.valid()).bytes());
                // Bytes that are not text have no case, but still tell two names apart.
                bytes.extend(chunk.invalid());
            }
            bytes.push(b'/');
        }
        Self(bytes)
    }
}

/// Lower case alone would keep `ς` from `σ`, and upper case alone `ẞ` from `ß`. The dotless `ı` is a letter of its
/// own, although its capital is `I`.
fn fold_case(text: &str) -> String {
    let parts: Vec<String> = text.split('ı').map(|part| part.to_lowercase().to_uppercase()).collect();
    parts.join("ı")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_is_folded_in_every_script_and_in_folders() {
        for (a, b) in [("Icons/A.png", "icons/a.png"), ("É", "é"), ("ΟΔΟΣ", "οδοσ"), ("ς", "σ"), ("ẞ", "ss")]
        {
            assert_eq!(CaselessPath::new(a), CaselessPath::new(b), "{a} {b}");
        }
    }

    #[test]
    fn other_differences_stay() {
        for (a, b) in [("é", "e"), ("sır", "sir"), ("a/b", "ab")] {
            assert_ne!(CaselessPath::new(a), CaselessPath::new(b), "{a} {b}");
        }
    }

    #[test]
    #[cfg(unix)]
    fn names_that_are_not_text_stay_apart() {
        use std::os::unix::ffi::OsStrExt;

        let caseless = |bytes: &[u8]| CaselessPath::new(std::ffi::OsStr::from_bytes(bytes));
        assert_ne!(caseless(b"a\xe8"), caseless(b"a\xe9"));
        assert_eq!(caseless(b"a\xe8"), caseless(b"A\xe8"));
    }
}
