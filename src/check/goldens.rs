//! `check`: each source against its golden.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::input::Input;
use super::jobs::Job;
use super::listing::spelt;
use super::lock::GoldenLock;
use super::paths::resolved;
use super::patterns::Patterns;
use super::reader::Reader;
use super::suite::{Suite, golden_of, is_foreign_image, possible_sources, stem};
use super::{CheckOptions, Checker, Entry, Report, Status};
use crate::sort::IndirectSort;
use crate::{Error, Result, Warning, Warnings};

enum Task {
    Source,
    /// A golden with no source, and why it may not be deleted, if it may not.
    Obsolete(Option<&'static str>),
}

impl Checker {
    /// Compares each source `a/b.csv` in the folder `sources` with the image `a/b.png` in the folder `golden`.
    ///
    /// A source is a drawing (`.csv`, `.tsv`, `.json`, `.jsonl`, `.toml`, `.svg` or `.svgz`) or an image. An image
    /// that is no PNG file keeps its ending, so `p.jpg` has the golden `p.jpg.png`. Hidden files, and those that a
    /// figure or a document loads, are not sources. Either folder may lie inside the other.
    ///
    /// # Errors
    /// There are no sources, two of them have one golden or goldens that differ only in letter case, the rules are
    /// not sound, or a folder or a report cannot be read or written. A file that cannot be used is not an error of the
    /// run: its entry has [`Status::Error`].
    pub fn check(
        &self,
        sources: impl AsRef<Path>,
        golden: impl AsRef<Path>,
        options: &CheckOptions,
        warnings: &mut Warnings,
    ) -> Result<Report> {
        let (sources, golden) = (sources.as_ref(), golden.as_ref());
        let [updates, prunes, is_dry] = [options.update, options.prune, options.dry_run].map(|flag| flag == Some(true));
        if is_dry && !updates && !prunes {
            return Err(
                Error::usage("`--dry-run` applies only with `--update` or `--prune`").with_help("add one of them")
            );
        }
        if resolved(sources) == resolved(golden) {
            return Err(Error::usage(format!("the sources and the goldens are both in {}", sources.display()))
                .with_help("each golden would be taken for a source; give the goldens a folder of their own"));
        }
        self.keep_artifacts_apart([sources, golden])?;

        let (reader, mut own) = (Reader::new(self)?, Warnings::new());
        let suite = Suite::find(self, &reader, [sources, golden], options, &mut own)?;
        let writes = !is_dry && (updates || (prunes && golden.exists()));
        let lock = writes.then(|| GoldenLock::take(golden)).transpose()?;
        let run = Run { checker: self, options, reader, suite, lock };
        let (jobs, skipped) = run.jobs(&mut own)?;
        self.take_warnings(own, warnings)?;

        // Nothing may replace a source, and no report or artifact may replace a golden.
        let suite = &run.suite;
        let written = suite.sources.keys().filter(|_| updates).map(|name| golden.join(name));
        let read = suite.sources.values().chain(&suite.excluded).map(|name| sources.join(name));
        self.refuse_overwrite(read.chain(suite.rules_file.clone()), &jobs, written.collect())?;
        self.refuse_overwrite(suite.sources.keys().map(|name| golden.join(name)), &jobs, Vec::new())?;

        let process = |job: &Job<Task>, warnings: &mut Warnings| match job.task {
            Task::Source => run.check_source(&job.name, warnings),
            Task::Obsolete(doubt) => run.check_obsolete(&job.name, doubt),
        };
        let entries = self.run_jobs(&jobs, process, warnings);
        let subject = format!("{} against the goldens in {}", sources.display(), golden.display());
        let mut command =
            ["fairline", "check", &spelt(sources), "--golden", &spelt(golden)].map(str::to_owned).to_vec();
        command.extend(self.flags.iter().cloned());
        self.finish(Report { subject, labels: ["Golden", "Actual"], entries, skipped, command })
    }
}

struct Run<'a> {
    checker: &'a Checker,
    options: &'a CheckOptions,
    reader: Reader<'a>,
    suite: Suite<'a>,
    /// It is held if anything may be written.
    lock: Option<GoldenLock<'a>>,
}

impl Run<'_> {
    /// The sources and the obsolete goldens that the filter and the shard leave in, and the files that are passed over.
    fn jobs(&self, warnings: &mut Warnings) -> Result<(Vec<Job<Task>>, Vec<String>)> {
        let (suite, in_shard) =
            (&self.suite, |number: usize| self.options.shard.is_none_or(|shard| shard.holds(number)));
        let obsolete = suite.obsolete(self.checker.reports.artifacts.as_deref(), warnings)?;
        let filter = self.filter(&obsolete, warnings)?;
        let passed_over = suite.others.iter().chain(&suite.excluded).filter(|name| filter.admits(name));
        let (mut jobs, mut skipped) = (Vec::new(), passed_over.map(|name| spelt(name)).collect::<Vec<_>>());

        // Images of other formats are dealt out last, so that one more of them moves no other source to another share.
        let mut sources: Vec<_> = suite.sources.values().filter(|name| filter.admits(name)).collect();
        sources.sort_indirectly_by_key(|name| is_foreign_image(name));
        let has_other_sources = suite.sources.values().any(|name| !is_foreign_image(name));
        for (_, name) in sources.into_iter().enumerate().filter(|&(number, _)| in_shard(number)) {
            match self.reason_to_skip(name).filter(|_| has_other_sources && !filter.names(name)) {
                Some(warning) => {
                    warnings.push(warning);
                    skipped.push(spelt(name));
                }
                None => jobs.push(Job { name: name.clone(), stem: stem(name), task: Task::Source }),
            }
        }

        // A golden's share depends on its name alone, so that one shard's pruning does not move it to another.
        for name in obsolete.into_iter().filter(|name| in_shard(crc32fast::hash(spelt(name).as_bytes()) as usize)) {
            let taken: Vec<_> = possible_sources(&name).iter().map(|source| filter.admits(source)).collect();
            let doubt = match (filter.names(&name), taken.contains(&true), taken.contains(&false)) {
                (true, ..) => None,
                (_, false, _) => continue,
                (_, _, true) => Some("its source may have been of a kind that the filter leaves out"),
                _ => suite
                    .is_in_borrowed_folder(&name)
                    .then_some("it lies behind a link, in a folder that the sources lack"),
            };
            jobs.push(Job { stem: name.with_extension(""), name, task: Task::Obsolete(doubt) });
        }
        if jobs.is_empty() && skipped.is_empty() {
            warnings.push(Warning::note("there are fewer sources than shares, and none falls to this one"));
        }
        skipped.sort_indirectly_by(Ord::cmp);
        Ok((jobs, skipped))
    }

    /// The patterns of `--filter`, of which at least one matches a source or an `obsolete` golden.
    fn filter(&self, obsolete: &[PathBuf], warnings: &mut Warnings) -> Result<Patterns> {
        let Some(texts) = &self.options.filter else { return Ok(Patterns::default()) };
        let mut names: HashSet<_> = self.suite.sources.values().chain(obsolete).map(PathBuf::as_path).collect();
        let filter = Patterns::new("--filter", texts, &names)?;
        let lost: Vec<_> = obsolete.iter().flat_map(|golden| possible_sources(golden)).collect();
        names.extend(lost.iter().map(PathBuf::as_path));
        if filter.unmatched(&names).count() == texts.len() {
            let example = self.suite.sources.values().next().map(|name| spelt(name)).unwrap_or_default();
            return Err(Error::usage(format!(
                "`--filter` matches no source in {}",
                self.suite.source_folder.display()
            ))
            .with_help(format!("it is matched against the whole path under that folder, such as `{example}`")));
        }
        warnings.extend(filter.mistyped(&names));
        Ok(filter)
    }

    /// An image that is no PNG file takes part once it has a golden. Until then, this is the warning for it.
    fn reason_to_skip(&self, name: &Path) -> Option<Warning> {
        if !is_foreign_image(name) || self.suite.golden_folder.join(golden_of(name)).exists() {
            return None;
        }
        let path = self.suite.source_folder.join(name);
        let (cause, help) = if self.options.update == Some(true) || self.checker.is_for_review {
            let fault = Input::image_file(&path).and_then(|input| input.image.image().map(drop)).err()?;
            (fault.message().to_owned(), "`--exclude` leaves it out")
        } else {
            ("it has no golden".to_owned(), "`--update` writes one, and `--exclude` leaves it out")
        };
        Some(Warning::new(format!("{} is not checked: {cause}", path.display())).with_help(help))
    }

    fn check_source(&self, name: &Path, warnings: &mut Warnings) -> Result<Entry> {
        let actual = self.reader.open(&self.suite.source_folder.join(name))?.pixels(warnings)?;
        let golden = golden_of(name);
        let path = self.suite.golden_folder.join(&golden);
        let (mut entry, mended) = if path.try_exists().map_err(|cause| Error::io("read", &path, &cause))? {
            let rule = self.suite.rules.comparison(name);
            (self.checker.compare(name, &rule, [&Input::image_file(&path)?, &actual], warnings)?, Status::Updated)
        } else {
            (self.checker.only_after(name, Status::Missing, &actual)?, Status::Created)
        };
        if entry.status.is_failure() {
            entry.golden = Some(golden);
            if self.options.update == Some(true) {
                entry.mend(mended, self.lock.as_ref(), Some(&actual.png()?))?;
            }
        }
        Ok(entry)
    }

    fn check_obsolete(&self, name: &Path, doubt: Option<&str>) -> Result<Entry> {
        let read = || Input::image_file(&self.suite.golden_folder.join(name));
        let mut entry = self.checker.only_before(name, Status::Obsolete, read);
        match doubt {
            Some(doubt) => entry.remarks.push(format!("{doubt}, so `--prune` deletes it only if `--filter` names it")),
            None => entry.golden = Some(name.to_owned()),
        }
        if self.options.prune == Some(true) {
            entry.mend(Status::Pruned, self.lock.as_ref(), None)?;
        }
        Ok(entry)
    }
}
