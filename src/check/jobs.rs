//! What `check` and `diff` share: comparing many files on all cores, and writing the reports.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::entry::{Outcome, Pictures};
use super::listing::{DRAWINGS, IMAGES};
use super::paths::resolved;
use super::{Checker, Entry, Report, ReportOptions, artifacts, html, junit, markdown};
use crate::files::save::create_parent;
use crate::files::{has_extension, refuse_overwrite, save};
use crate::limits;
use crate::sort::IndirectSort;
use crate::{Error, Result, Warnings, parallel};

/// How many files are compared before pictures that will not fit in the report are let go.
const BATCH: usize = 256;
/// A draft among the artifacts that has lain for this long belongs to no run that is still going.
const LOST_AFTER: Duration = Duration::from_secs(60);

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
        outputs.extend(self.reports.files().map(Path::to_owned));
        if let Some(folder) = &self.reports.artifacts {
            outputs.extend(jobs.iter().flat_map(|job| artifacts::paths(folder, &job.stem)));
        }
        if outputs.is_empty() { Ok(()) } else { refuse_overwrite(outputs, inputs) }
    }

    /// Takes out of `files`, which are under `root`, the reports of an earlier run and the file of `rules`.
    pub(super) fn drop_own_files(&self, root: &Path, files: &mut Vec<PathBuf>, rules: Option<&Path>) {
        let root = resolved(root);
        let own = self
            .reports
            .files()
            .chain(rules)
            .filter_map(|path| Some(resolved(path).strip_prefix(&root).ok()?.to_owned()));
        // A report that is named as a source is stays one, so that it is refused.
        let own: Vec<_> =
            own.filter(|name| rules.is_some_and(|it| it.file_name() == name.file_name()) || !is_source(name)).collect();
        files.retain(|name| !own.contains(name));
    }

    /// Passes on the warnings about a whole run. In a strict run, a warning is an error.
    pub(super) fn take_warnings(&self, own: Warnings, warnings: &mut Warnings) -> Result<()> {
        if self.strict {
            own.deny()?;
        }
        warnings.extend(own);
        Ok(())
    }

    /// Does `work`, and names a file in its errors and warnings. In a strict run, a warning is an error.
    pub(super) fn named<T>(
        &self,
        name: &str,
        warnings: &mut Warnings,
        work: impl FnOnce(&mut Warnings) -> Result<T>,
    ) -> Result<T> {
        let mut own = Warnings::new();
        let result = work(&mut own);
        if self.strict && result.is_ok() {
            own.deny().map_err(|error| error.in_file(name))?;
        }
        warnings.absorb(own, name);
        result.map_err(|error| error.in_file(name))
    }

    /// Processes each job. One that fails becomes an entry too, so that the rest go on. So do artifacts that fail.
    pub(super) fn run_jobs<T: Sync>(
        &self,
        jobs: &[Job<T>],
        process: impl Fn(&Job<T>, &mut Warnings) -> Result<Entry> + Sync,
        warnings: &mut Warnings,
    ) -> Vec<Entry> {
        // All old artifacts go before any is written. Where case is ignored, the job of a removed `A.png` would
        // otherwise delete those of an added `a.png`.
        let artifacts = self.reports.artifacts.as_deref();
        if let Some(folder) = artifacts {
            jobs.iter().for_each(|job| artifacts::remove(folder, &job.stem));
            save::remove_lost_drafts(folder, LOST_AFTER);
        }
        let done = AtomicUsize::new(0);
        let work = |job: &Job<T>| {
            let mut warnings = Warnings::new();
            let entry =
                process(job, &mut warnings).unwrap_or_else(|e| Entry::from_outcome(&job.name, Outcome::Error(e)));
            let fault = artifacts.and_then(|folder| {
                let error = artifacts::write(folder, &job.stem, &entry).err()?;
                Some(Entry::from_outcome(folder, Outcome::Error(error)))
            });
            if let Some(progress) = &self.progress {
                progress.0(done.fetch_add(1, Ordering::Relaxed) + 1, jobs.len());
            }
            (entry, warnings, fault)
        };
        let (mut entries, mut first_fault) = (Vec::with_capacity(jobs.len()), None);
        // The bytes of pictures that the page can still take.
        let mut room = match (self.is_for_review, &self.reports.report) {
            (true, _) => limits::REVIEW_PICTURE_BYTES,
            (false, Some(_)) => limits::REPORT_PICTURE_BYTES,
            (false, None) => 0,
        };
        for batch in jobs.chunks(BATCH) {
            for (mut entry, more, fault) in parallel::map(batch.iter().collect(), work) {
                let picture_bytes = entry.pictures.each().map(|(_, picture)| picture.png.len()).sum();
                match room.checked_sub(picture_bytes) {
                    Some(left) => room = left,
                    None => entry.pictures = Pictures { left_out: true, ..Pictures::default() },
                }
                warnings.extend(more);
                entries.push(entry);
                first_fault = first_fault.or(fault);
            }
        }
        entries.extend(first_fault);
        entries
    }

    /// Puts the entries in order, and writes the reports that were asked for. One that fails does not stop the others.
    pub(super) fn finish(&self, mut report: Report) -> Result<Report> {
        report.entries.sort_indirectly_by(|a, b| (a.status, &a.name).cmp(&(b.status, &b.name)));
        report.find_renamed();
        let save = |path: &Option<PathBuf>, write: fn(&Report, &mut dyn Write) -> io::Result<()>| {
            let Some(path) = path else { return Ok(()) };
            create_parent(path)?;
            save::write_with(path, |out| write(&report, out))
        };
        let ReportOptions { report: page, junit, markdown, .. } = &self.reports;
        save(page, html::write).and(save(junit, junit::write)).and(save(markdown, markdown::write))?;
        Ok(report)
    }
}

fn is_source(name: &Path) -> bool {
    has_extension(name, &DRAWINGS) || has_extension(name, &IMAGES)
}
