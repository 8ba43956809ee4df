//! The options of `check`, `accept` and `diff`.

use std::path::{Path, PathBuf};

use crate::options::{Kind, Setting, options};
use crate::{Error, Result};

options! {
    /// Which goldens a check looks at, and what it may mend.
    pub struct CheckOptions {
        /// Writes the goldens that are missing or changed, and leaves the rest untouched.
        update: bool = "",
        /// Deletes the goldens that no longer have a source.
        prune: bool = "",
        /// Only says what --update and --prune would do.
        dry_run: bool = "",
        /// Takes only the sources whose path under SOURCES is this, or matches it as 'icons/*' does. Repeat it for more.
        filter[strings]: Vec<String> = "GLOB",
        /// Leaves out the sources whose path matches. Their goldens are kept. Repeat it for more.
        exclude[strings]: Vec<String> = "GLOB",
        /// A TOML file of rules for single files. Default: rules.toml among the goldens, if it is there.
        rules[into]: PathBuf = "FILE",
        /// Takes only share I of N, counted from 1, to split a run over several machines.
        shard: Shard = "I/N",
    }
}

options! {
    /// Which of the pictures of a run become goldens.
    pub struct AcceptOptions {
        /// Takes only the goldens whose path is this, or matches it as 'icons/*' does. Repeat it for more.
        filter[strings]: Vec<String> = "GLOB",
        /// Only says what would be written.
        dry_run: bool = "",
    }
}

options! {
    /// What a diff compares, and where its picture goes.
    pub struct DiffOptions {
        /// Writes a PNG picture of where the two differ.
        output[into]: PathBuf = "FILE",
        /// Compares the curves of two drawings by their Hausdorff distance, with no pixels involved.
        geometry: bool = "",
        /// With --geometry, the greatest distance that is no change. Default: 1e-4 of the diagonal, and at most 0.02 px
        /// for SVG documents.
        tolerance: f64 = "T",
        /// In folders, leaves out the files whose path matches. Repeat it for more.
        exclude[strings]: Vec<String> = "GLOB",
        /// For folders, a TOML file of rules for single files.
        rules[into]: PathBuf = "FILE",
    }
}

options! {
    /// The files that a run leaves for people and for CI to read.
    pub struct ReportOptions {
        /// Writes NAME.actual.png, NAME.expected.png and NAME.diff.png into this folder for each failure.
        artifacts[into]: PathBuf = "DIR",
        /// Writes one self-contained HTML page with the pictures of all that differs.
        report[into]: PathBuf = "FILE",
        /// Writes the results as JUnit XML.
        junit[into]: PathBuf = "FILE",
        /// Writes a summary in Markdown, as for a pull request.
        markdown[into]: PathBuf = "FILE",
    }
}

impl ReportOptions {
    /// The reports that are single files.
    pub(super) fn files(&self) -> impl Iterator<Item = &Path> {
        [&self.report, &self.junit, &self.markdown].into_iter().flatten().map(PathBuf::as_path)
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
