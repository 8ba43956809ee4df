//! The result for one file.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::listing::spelt;
use super::lock::GoldenLock;
use crate::golden::{Comparison, GeometryComparison};
use crate::{Error, Image, Result};

/// What became of one file. The order is that of a report: the gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Status {
    /// A file could not be read, drawn or written.
    Error,
    /// The two do not match.
    Changed,
    /// The source has no golden.
    Missing,
    /// The golden has no source.
    Obsolete,
    /// Only the second of two folders has the file.
    Added,
    /// Only the first of two folders has the file.
    Removed,
    /// The golden had changed, and was written again.
    Updated,
    /// The golden was missing, and was written.
    Created,
    /// The golden was obsolete, and was deleted.
    Pruned,
    /// The two match.
    Same,
}

impl Status {
    /// The word that reports use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Changed => "changed",
            Self::Missing => "missing",
            Self::Obsolete => "obsolete",
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Updated => "updated",
            Self::Created => "created",
            Self::Pruned => "pruned",
            Self::Same => "same",
        }
    }

    /// Whether it fails the run. What was mended does not.
    pub fn is_failure(self) -> bool {
        self < Self::Updated
    }
}

/// The result for one file.
#[derive(Clone, Debug)]
pub struct Entry {
    pub(super) name: String,
    pub(super) status: Status,
    pub(super) outcome: Outcome,
    pub(super) pictures: Pictures,
    /// A difference that the pixels do not show.
    pub(super) unseen: Option<String>,
    /// What else has to be said, such as what was not compared.
    pub(super) remarks: Vec<String>,
    /// The path of its golden under their folder, if writing or deleting that would mend a failure.
    pub(super) golden: Option<PathBuf>,
    /// What the status would have become, but for a dry run.
    pub(super) would_be: Option<Status>,
    /// For an image with nothing to be compared with, a hash of its pixels.
    pub(super) pixel_hash: Option<u64>,
    pub(super) renamed_from: Option<String>,
}

/// What came of comparing a file.
#[derive(Clone, Debug)]
pub(super) enum Outcome {
    None,
    Pixels(Comparison),
    Geometry(GeometryComparison),
    Error(Error),
}

/// What there is to look at. Only pictures that something will show are made.
#[derive(Clone, Debug, Default)]
pub(super) struct Pictures {
    pub before: Option<PngPicture>,
    pub after: Option<PngPicture>,
    pub diff: Option<PngPicture>,
    /// Whether they were dropped because the report is full.
    pub left_out: bool,
}

impl Pictures {
    pub fn each(&self) -> impl Iterator<Item = (&'static str, &PngPicture)> {
        let all = [("before", &self.before), ("after", &self.after), ("diff", &self.diff)];
        all.into_iter().filter_map(|(kind, picture)| Some((kind, picture.as_ref()?)))
    }
}

#[derive(Clone, Debug)]
pub(super) struct PngPicture {
    pub size: [u32; 2],
    pub png: Vec<u8>,
}

impl From<&Image> for PngPicture {
    fn from(image: &Image) -> Self {
        Self { size: [image.width(), image.height()], png: image.to_png() }
    }
}

impl Entry {
    pub(super) fn new(path: &Path, status: Status) -> Self {
        Self {
            name: spelt(path),
            status,
            outcome: Outcome::None,
            pictures: Pictures::default(),
            unseen: None,
            remarks: Vec::new(),
            golden: None,
            would_be: None,
            pixel_hash: None,
            renamed_from: None,
        }
    }

    pub(super) fn from_outcome(path: &Path, outcome: Outcome) -> Self {
        let status = match &outcome {
            Outcome::Error(_) => Status::Error,
            Outcome::Pixels(comparison) if !comparison.is_match() => Status::Changed,
            Outcome::Geometry(comparison) if !comparison.is_match() => Status::Changed,
            _ => Status::Same,
        };
        Self { outcome, ..Self::new(path, status) }
    }

    /// Writes the golden, or with no `png` deletes it, and takes the status `mended`. Without a lock it is a dry run.
    pub(super) fn mend(&mut self, mended: Status, lock: Option<&GoldenLock>, png: Option<&[u8]>) -> Result<()> {
        match (&self.golden, lock) {
            (Some(golden), Some(lock)) => self.status = lock.set(golden, png).map(|()| mended)?,
            (Some(_), None) => self.would_be = Some(mended),
            (None, _) => {}
        }
        Ok(())
    }

    /// The file's path under its folder, with `/` between the parts: the source's, or the golden's if it has none.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What became of the file.
    pub fn status(&self) -> Status {
        self.status
    }

    /// How the pixels differ, if pixels were compared.
    pub fn comparison(&self) -> Option<&Comparison> {
        if let Outcome::Pixels(comparison) = &self.outcome { Some(comparison) } else { None }
    }

    /// How the curves differ, if curves were compared.
    pub fn geometry(&self) -> Option<&GeometryComparison> {
        if let Outcome::Geometry(comparison) = &self.outcome { Some(comparison) } else { None }
    }

    /// What went wrong, if the status is [`Status::Error`].
    pub fn error(&self) -> Option<&Error> {
        if let Outcome::Error(error) = &self.outcome { Some(error) } else { None }
    }

    /// For an image that is new, the name of one that is gone and had the same pixels.
    pub fn renamed_from(&self) -> Option<&str> {
        self.renamed_from.as_deref()
    }

    /// Whether there is more to say than the status.
    pub(super) fn is_remarkable(&self) -> bool {
        let passed_over = self.comparison().is_some_and(Comparison::has_passed_over);
        self.status != Status::Same
            || !self.remarks.is_empty()
            || passed_over
            || self.geometry().is_some_and(|it| it.styles_differ())
    }

    /// The result in words, on one line or a few.
    pub fn message(&self) -> String {
        let text = match (&self.outcome, self.status) {
            (Outcome::Error(error), _) => error.to_string(),
            (Outcome::Geometry(comparison), _) => comparison.to_string(),
            (Outcome::Pixels(comparison), _) => comparison.to_string(),
            (_, Status::Missing) if self.would_be.is_some() => "it has no golden".to_owned(),
            (_, Status::Missing) => "it has no golden; `--update` writes one".to_owned(),
            (_, Status::Obsolete) if self.would_be.is_some() || self.golden.is_none() => {
                "this golden has no source".to_owned()
            }
            (_, Status::Obsolete) => "this golden has no source; `--prune` deletes it".to_owned(),
            (_, Status::Added) => "only the second side has it".to_owned(),
            (_, Status::Removed) => "only the first side has it".to_owned(),
            (_, Status::Same) => "the two files have the same bytes".to_owned(),
            (_, Status::Pruned) => "this golden had no source".to_owned(),
            _ => "it had no golden".to_owned(),
        };
        let renamed = self.renamed_from.as_ref().map(|old| format!("it has the pixels of {old}, and so was renamed"));
        let would_be = self.would_be.map(|status| format!("its golden would be {}", status.name()));
        let would_be =
            would_be.map(|text| if self.status == Status::Obsolete { "it would be deleted".to_owned() } else { text });
        // Once the golden is updated, the line on what would have passed is moot.
        let is_mended = self.status == Status::Updated || self.would_be.is_some();
        let own =
            self.unseen.iter().map(String::as_str).chain(text.lines()).take(if is_mended { 1 } else { usize::MAX });
        own.chain(self.remarks.iter().chain(&renamed).chain(&would_be).map(String::as_str))
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The result as one JSON object: the keys of the comparison, if there was one, then `name`, `status` and `message`.
    pub fn to_json(&self) -> String {
        self.json().to_string()
    }

    pub(super) fn json(&self) -> Value {
        let mut object = match &self.outcome {
            Outcome::Pixels(comparison) => comparison.json(),
            Outcome::Geometry(comparison) => comparison.json(),
            Outcome::None | Outcome::Error(_) => json!({ "match": false }),
        };
        if self.unseen.is_some() {
            object["match"] = false.into();
        }
        for (key, value) in [("renamed_from", self.renamed_from()), ("would_be", self.would_be.map(Status::name))] {
            value.into_iter().for_each(|value| object[key] = value.into());
        }
        object["name"] = self.name().into();
        object["status"] = self.status.name().into();
        object["message"] = self.message().into();
        object
    }
}
