//! What `check` and `diff` share: comparing many files on all cores, and writing the reports.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::entry::{Outcome, Pictures, PngPicture};
use super::input::Input;
use super::paths::{create_parent, resolved};
use super::{Checker, Entry, Report, Status, artifacts, html, junit};
use crate::files::{refuse_overwrite, save};
use crate::limits;
use crate::{Error, Result, Warnings, parallel};

/// How many files are compared before pictures that will not fit in the report are let go.
const BATCH: usize = 256;

/// One file to compare.
pub(super) struct Job<T> {
    /// Its path under its folder.
    pub name: PathBuf,
    /// What its artifacts are named after.
    pub stem: PathBuf,
    pub task: T,
}

impl Checker {
    /// Refuses a folder of artifacts that is one of the two being compared.
    pub(super) fn keep_artifacts_apart(&self, folders: [&Path; 2]) -> Result<()> {
        match &self.reports.artifacts {
            Some(artifacts) if folders.map(resolved).contains(&resolved(artifacts)) => {
                Err(Error::usage(format!("`--artifacts` names {}, which is being compared", artifacts.display()))
                    .with_help("give the artifacts a folder of their own"))
            }
            _ => Ok(()),
        }
    }

    /// Refuses to begin if a report, an artifact of `jobs` or one of `outputs` would replace one of `inputs`.
    pub(super) fn refuse_overwrite<T>(
        &self,
        inputs: impl IntoIterator<Item = PathBuf>,
        jobs: &[Job<T>],
        mut outputs: Vec<PathBuf>,
    ) -> Result<()> {
        outputs.extend([&self.reports.report, &self.reports.junit].into_iter().flatten().cloned());
        if let Some(folder) = &self.reports.artifacts {
            outputs.extend(jobs.iter().flat_map(|job| artifacts::paths(folder, &job.stem)));
        }
        if outputs.is_empty() { Ok(()) } else { refuse_overwrite(outputs, inputs) }
    }

    /// Processes each job. One that fails becomes an entry too, so that the rest go on.
    pub(super) fn run_jobs<T: Sync>(
        &self,
        jobs: &[Job<T>],
        process: impl Fn(&Job<T>, &mut Warnings) -> Result<Entry> + Sync,
        warnings: &mut Warnings,
    ) -> Result<Vec<Entry>> {
        // All old artifacts go before any is written. Where case is ignored, the job of a removed `A.png` would
        // otherwise delete those of an added `a.png`.
        if let Some(folder) = &self.reports.artifacts {
            jobs.iter().for_each(|job| artifacts::remove(folder, &job.stem));
        }
        let done = AtomicUsize::new(0);
        let work = |job: &Job<T>| {
            let mut warnings = Warnings::new();
            let entry =
                process(job, &mut warnings).unwrap_or_else(|e| Entry::from_outcome(&job.name, Outcome::Error(e)));
            if let Some(folder) = &self.reports.artifacts {
                artifacts::write(folder, &job.stem, &entry)?;
            }
            if let Some(progress) = &self.progress {
                progress.0(done.fetch_add(1, Ordering::Relaxed) + 1, jobs.len());
            }
            Ok((entry, warnings))
        };
        let mut entries = Vec::with_capacity(jobs.len());
        // The bytes of pictures that the HTML report can still take. Without a report, none are kept.
        let mut room = if self.reports.report.is_some() { limits::REPORT_PICTURE_BYTES } else { 0 };
        for batch in jobs.chunks(BATCH) {
            for result in parallel::map(batch.iter().collect(), work) {
                let (mut entry, more) = result?;
                let picture_bytes = entry.pictures.each().map(|(_, picture)| picture.png.len()).sum();
                match room.checked_sub(picture_bytes) {
                    Some(left) => room = left,
                    None => entry.pictures = Pictures { left_out: true, ..Pictures::default() },
                }
                warnings.extend(more);
                entries.push(entry);
            }
        }
        Ok(entries)
    }

    /// Puts the entries in order, and writes the reports that were asked for.
    pub(super) fn sort_and_write_reports(&self, mut report: Report) -> Result<Report> {
        report.entries.sort_by(|a, b| (a.status, &a.name).cmp(&(b.status, &b.name)));
        if let Some(path) = &self.reports.report {
            create_parent(path)?;
            save::write_with(path, |out| html::write(&report, out))?;
        }
        if let Some(path) = &self.reports.junit {
            create_parent(path)?;
            save::write_with(path, |out| junit::write(&report, out))?;
        }
        Ok(report)
    }

    fn shows_pictures(&self) -> bool {
        self.reports.report.is_some() || self.reports.artifacts.is_some()
    }

    /// Compares the pixels of two inputs.
    pub(super) fn compare(&self, name: &Path, before: &Input, after: &Input) -> Result<Entry> {
        let comparison = self.rule.compare_rows([before.rows()?, after.rows()?])?;
        self.with_change_pictures(Entry::from_outcome(name, Outcome::Pixels(comparison)), before, after)
    }

    /// Adds the pictures of a change, if anything will show them.
    pub(super) fn with_change_pictures(&self, mut entry: Entry, before: &Input, after: &Input) -> Result<Entry> {
        if entry.status == Status::Changed && self.shows_pictures() {
            let (before, after) = (before.image()?, after.image()?);
            entry.pictures = Pictures {
                before: self.reports.report.is_some().then(|| PngPicture::from(&*before)),
                after: Some(PngPicture::from(&*after)),
                // Two images at right angles may have no picture that covers both.
                diff: self.rule.diff_picture(&before, &after).ok().as_ref().map(PngPicture::from),
                left_out: false,
            };
        }
        Ok(entry)
    }

    /// The entry for a new image that has nothing to be compared with. A damaged one is an error all the same.
    pub(super) fn only_after(&self, name: &Path, status: Status, after: &Input) -> Result<Entry> {
        let (mut entry, image) = (Entry::new(name, status), after.image()?);
        entry.pictures.after = self.shows_pictures().then(|| PngPicture::from(&*image));
        Ok(entry)
    }

    /// The entry for an old image that has nothing to be compared with. It is only read if a report will show it.
    pub(super) fn only_before(&self, name: &Path, status: Status, before: impl FnOnce() -> Result<Input>) -> Entry {
        let mut entry = Entry::new(name, status);
        if self.reports.report.is_some() {
            entry.pictures.before = before().and_then(|before| Ok(PngPicture::from(&*before.image()?))).ok();
        }
        entry
    }
}
