//! Choosing files by name or by glob.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use globset::Glob;
use regex_lite::RegexBuilder;

use crate::{Error, Result, Warning};

/// The values of a flag such as `--filter`. A file matches if any of them does.
#[derive(Default)]
pub(super) struct Patterns(Vec<(String, Pattern)>);

enum Pattern {
    Name(PathBuf),
    Glob(GlobMatcher),
}

/// Matches by the regular expression that globset makes of a glob. Its own engine is ten times the size of this one.
struct GlobMatcher(regex_lite::Regex);

impl GlobMatcher {
    fn new(text: &str) -> Result<Self, String> {
        let glob = Glob::new(text).map_err(|cause| cause.to_string())?;
        let expression = RegexBuilder::new(glob.regex().trim_start_matches("(?-u)")).dot_matches_new_line(true).build();
        expression.map(Self).map_err(|cause| cause.to_string())
    }

    fn is_match(&self, path: &Path) -> bool {
        // The expression is one of bytes, so each stands as a character.
        let character = |&byte: &u8| if std::path::is_separator(byte.into()) { '/' } else { char::from(byte) };
        self.0.is_match(&path.as_os_str().as_encoded_bytes().iter().map(character).collect::<String>())
    }
}

impl Pattern {
    fn matches(&self, path: &Path) -> bool {
        match self {
            Self::Name(name) => name == path,
            Self::Glob(glob) => glob.is_match(path),
        }
    }
}

impl Patterns {
    /// A text that is one of the `names` means just that file, as `plot[a-1].png` does. `key` is named in errors.
    pub fn new(key: &str, texts: &[String], names: &HashSet<&Path>) -> Result<Self> {
        let pattern = |text: &String| {
            let bare = text.trim_start_matches("./");
            if names.contains(Path::new(bare)) {
                return Ok((text.clone(), Pattern::Name(bare.into())));
            }
            let glob = GlobMatcher::new(bare).map_err(|cause| {
                Error::usage(format!("bad value for `{key}`: {cause}"))
                    .with_help("give the path of a file, or a pattern with `*`, `?`, `[abc]` and `{one,other}`")
            })?;
            Ok((text.clone(), Pattern::Glob(glob)))
        };
        texts.iter().map(pattern).collect::<Result<_>>().map(Self)
    }

    pub fn matches(&self, path: &Path) -> bool {
        self.0.iter().any(|(_, pattern)| pattern.matches(path))
    }

    /// Whether a filter of these patterns takes a file. With none, it takes all.
    pub fn admits(&self, path: &Path) -> bool {
        self.0.is_empty() || self.matches(path)
    }

    /// Whether one of the patterns is exactly this name.
    pub fn names(&self, path: &Path) -> bool {
        self.0.iter().any(|(_, pattern)| matches!(pattern, Pattern::Name(name) if name == path))
    }

    /// The patterns that match none of the `paths`.
    pub fn unmatched<'a>(&'a self, paths: &'a HashSet<&Path>) -> impl Iterator<Item = &'a str> {
        let is_idle = |(_, pattern): &&(String, Pattern)| match pattern {
            Pattern::Name(name) => !paths.contains(name.as_path()),
            Pattern::Glob(glob) => !paths.iter().any(|path| glob.is_match(path)),
        };
        self.0.iter().filter(is_idle).map(|(text, _)| text.as_str())
    }

    /// A warning for each pattern of `--filter` that matches none of the `paths`.
    pub fn mistyped<'a>(&'a self, paths: &'a HashSet<&Path>) -> impl Iterator<Item = Warning> {
        let help = "it is matched against the whole path under the folder";
        self.unmatched(paths)
            .map(move |text| Warning::new(format!("`--filter {text}` matches nothing")).with_help(help))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_glob_matches_what_globsets_own_matcher_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut text = |parts: &[&str], most| -> String {
            (0..random.usize(1..most)).map(|_| parts[random.usize(..parts.len())]).collect()
        };
        let marks =
            ["a", "é", "/", ".", "*", "**", "?", "[a-c]", "[!é]", "[[:digit:]]", "[]^&&~-]", "{a,b*}", "(", "\\*"];
        let mut matches = 0;
        for _ in 0..1000 {
            let pattern = text(&marks, 5);
            let (ours, theirs) = (GlobMatcher::new(&pattern).unwrap(), Glob::new(&pattern).unwrap().compile_matcher());
            for _ in 0..30 {
                let name = text(&["a", "b", "é", "/", ".", "1", "*", "&", "\n", "("], 5);
                assert_eq!(ours.is_match(name.as_ref()), theirs.is_match(&name), "{pattern} on {name}");
                matches += usize::from(theirs.is_match(&name));
            }
        }
        assert!(matches > 1000);
    }
}
