//! Regression tests for whole folders: render each source, compare it with its golden, and report what changed.
//!
//! A [`Checker`] does the work of `fairline check`, `accept` and `diff`. Sources are images, or anything that fairline
//! can draw.
//!
//! ```
//! use fairline::Warnings;
//! use fairline::check::{CheckOptions, Checker, Status};
//!
//! # let folder = tempfile::tempdir()?;
//! # let (sources, golden) = (folder.path().join("sources"), folder.path().join("golden"));
//! # std::fs::create_dir(&sources)?;
//! std::fs::write(sources.join("wave.csv"), "x,y\n0,0\n1,2\n2,1\n")?;
//! let (checker, warnings) = (Checker::new(), &mut Warnings::new());
//! let report = checker.check(&sources, &golden, &CheckOptions::new(), warnings)?;
//! assert_eq!(report.entries()[0].status(), Status::Missing);
//!
//! checker.check(&sources, &golden, &CheckOptions::new().update(true), warnings)?;
//! assert!(checker.check(&sources, &golden, &CheckOptions::new(), warnings)?.is_match());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod accept;
mod artifacts;
mod diff;
mod entry;
mod geometry;
mod goldens;
mod html;
mod input;
mod jobs;
mod junit;
mod listing;
mod lock;
mod markdown;
mod obsolete;
mod options;
mod pair;
mod paths;
mod patterns;
mod reader;
mod report;
#[cfg(feature = "cli")]
mod review;
mod rules;
#[cfg(feature = "bindings")]
pub(crate) mod single;
mod suite;

pub use entry::{Entry, Status};
pub use options::{AcceptOptions, CheckOptions, DiffOptions, ReportOptions, Shard};
pub use report::Report;
#[cfg(feature = "cli")]
pub(crate) use review::Review;

use crate::golden::CompareOptions;
use crate::source::RenderOptions;
use crate::spline::SplineOptions;
use crate::svg::DocumentOptions;
use crate::table::TableOptions;

/// Compares files and folders: see [`Checker::check`], [`Checker::accept`] and [`Checker::diff`].
///
/// The options for tables and for documents each apply to the files of that kind. It is an error if there are none.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Checker {
    rule: CompareOptions,
    reports: ReportOptions,
    render: RenderOptions,
    table: TableOptions,
    spline: SplineOptions,
    document: DocumentOptions,
    strict: bool,
    progress: Option<Progress>,
    /// The flags that stand for these options, for the command that a report builds.
    pub(crate) flags: Vec<String>,
    /// Whether the pictures of all failures are kept, though no report is written.
    pub(crate) is_for_review: bool,
}

#[derive(Clone)]
struct Progress(std::sync::Arc<dyn Fn(usize, usize) + Send + Sync>);

impl std::fmt::Debug for Progress {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Progress")
    }
}

impl Checker {
    /// A checker with the default rule, which draws as `fairline render` does and writes no reports.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the rule by which two images match.
    pub fn comparison(self, rule: CompareOptions) -> Self {
        Self { rule, ..self }
    }

    /// Sets the reports and pictures that each run writes.
    pub fn reports(self, reports: ReportOptions) -> Self {
        Self { reports, ..self }
    }

    /// Sets how drawings are rendered.
    pub fn render(self, render: RenderOptions) -> Self {
        Self { render, ..self }
    }

    /// Sets how tables are read.
    pub fn table(self, table: TableOptions) -> Self {
        Self { table, ..self }
    }

    /// Sets how the points of tables become curves.
    pub fn spline(self, spline: SplineOptions) -> Self {
        Self { spline, ..self }
    }

    /// Sets how SVG documents are read. Its `resources_dir` also serves figures.
    pub fn document(self, document: DocumentOptions) -> Self {
        Self { document, ..self }
    }

    /// Makes each warning an error. One about a single file, such as a missing font, is an error of that file.
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Calls `progress` each time a file is done, on any thread, with how many are done and how many there are.
    pub fn progress(self, progress: impl Fn(usize, usize) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Progress(std::sync::Arc::new(progress))), ..self }
    }
}
