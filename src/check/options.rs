//! The options of `check` and `diff`.

use std::path::PathBuf;

use globset::{Glob, GlobSet};

use crate::options::{Kind, Setting, options};
use crate::{Error, Result};

options! {
    /// Which goldens a check looks at, and what it may mend.
    pub struct CheckOptions {
        /// Write the goldens that are missing or changed, and leave the rest untouched.
        update: bool = "",
        /// Delete the goldens that no longer have a source.
        prune: bool = "",
        /// Take only the sources whose path under SOURCES matches, such as 'icons/*'. Repeat it for more.
        filter[strings]: Vec<String> = "GLOB",
        /// Take only share I of N, counted from 1, to split a run over several machines.
        shard: Shard = "I/N",
    }
}

options! {
    /// What a diff compares, and where its picture goes.
    pub struct DiffOptions {
        /// Write a PNG picture of where the two differ.
        output[into]: PathBuf = "FILE",
        /// Compare the curves of two drawings by their Hausdorff distance, with no pixels involved.
        geometry: bool = "",
        /// With --geometry, the greatest distance that is no change. Default: 1e-4 of the diagonal, and at most 0.02 px
        /// for SVG documents.
        tolerance: f64 = "T",
    }
}

options! {
    /// The files that a run leaves for people and for CI to read.
    pub struct ReportOptions {
        /// Write NAME.actual.png and NAME.diff.png into this folder for each failure.
        artifacts[into]: PathBuf = "DIR",
        /// Write one self-contained HTML page with the pictures of all that differs.
        report[into]: PathBuf = "FILE",
        /// Write the results as JUnit XML.
        junit[into]: PathBuf = "FILE",
    }
}

impl CheckOptions {
    /// The patterns of `filter`, or `None` if everything is taken.
    pub(super) fn globs(&self) -> Result<Option<GlobSet>> {
        let Some(patterns) = &self.filter else { return Ok(None) };
        let globs = patterns.iter().map(|pattern| Glob::new(pattern.trim_start_matches("./")));
        globs.collect::<Result<Vec<_>, _>>().and_then(GlobSet::new).map(Some).map_err(|cause| {
            Error::usage(format!("bad value for `--filter`: {cause}"))
                .with_help("a pattern may hold `*`, `?`, `[abc]` and `{one,other}`")
        })
    }
}

/// One of several equal shares of the sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    /// Share number `index`, counted from 1, of `count`.
    ///
    /// # Errors
    /// There is no such share.
    pub fn new(index: usize, count: usize) -> Result<Self> {
        if (1..=count).contains(&index) {
            return Ok(Self { index, count });
        }
        Err(Error::usage(format!("there is no share {index} of {count}"))
            .with_help("shares are counted from 1, as in 1/3, 2/3 and 3/3"))
    }

    /// Whether the item with this number falls to the share, when items are dealt out in turn.
    pub(super) fn holds(self, number: usize) -> bool {
        number % self.count == self.index - 1
    }
}

impl Setting for Shard {
    const KIND: Kind = Kind::Text;

    fn parse(text: &str) -> Result<Self> {
        let malformed = || Error::usage(format!("`{text}` is not a share")).with_help("write it as I/N, such as 2/3");
        let (index, count) = text.split_once('/').ok_or_else(malformed)?;
        Self::new(usize::parse(index)?, usize::parse(count)?)
    }
}
