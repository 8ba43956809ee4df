//! Choosing files by name or by glob.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use globset::{Glob, GlobMatcher};

use crate::{Error, Result, Warning};

/// The values of a flag such as `--filter`. A file matches if any of them does.
#[derive(Default)]
pub(super) struct Patterns(Vec<(String, Pattern)>);

enum Pattern {
    Name(PathBuf),
    Glob(GlobMatcher),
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
            let glob = Glob::new(bare).map_err(|cause| {
                Error::usage(format!("bad value for `{key}`: {cause}"))
                    .with_help("give the path of a file, or a pattern with `*`, `?`, `[abc]` and `{one,other}`")
            })?;
            Ok((text.clone(), Pattern::Glob(glob.compile_matcher())))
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
