//! `check`: each source against its golden.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::input::Input;
use super::jobs::Job;
use super::listing::{DRAWINGS, FolderSearch, drop_loaded};
use super::paths::{create_parent, resolved};
use super::reader::{Kind, Reader};
use super::{CheckOptions, Checker, Entry, Report, Status};
use crate::error::listed;
use crate::files::CaselessPath;
use crate::files::save;
use crate::{Error, Result, Warning, Warnings};

/// The endings of the pictures that `assert_golden!` keeps, perhaps in the same folder.
const SNAPSHOTS: [&str; 2] = [".snap.png", ".snap.new.png"];

enum Task {
    Source,
    Obsolete,
}

impl Checker {
    /// Compares each source `a/b.csv` in the folder `sources` with the image `a/b.png` in the folder `golden`.
    ///
    /// A source ends in `.csv`, `.tsv`, `.json`, `.jsonl`, `.toml`, `.svg`, `.svgz` or `.png`. Hidden files, and those
    /// that a figure or a document loads, are not sources. Either folder may lie inside the other.
    ///
    /// # Errors
    /// There are no sources, two of them have one golden or goldens that differ only in letter case, or a folder or a
    /// report cannot be read or written. A file that cannot be used is not an error of the run: its entry has
    /// [`Status::Error`].
    pub fn check(
        &self,
        sources: impl AsRef<Path>,
        golden: impl AsRef<Path>,
        options: &CheckOptions,
        warnings: &mut Warnings,
    ) -> Result<Report> {
        let (sources, golden) = (sources.as_ref(), golden.as_ref());
        if resolved(sources) == resolved(golden) {
            return Err(Error::usage(format!("the sources and the goldens are both in {}", sources.display()))
                .with_help("each golden would be taken for a source; give the goldens a folder of their own"));
        }
        self.keep_artifacts_apart([sources, golden])?;
        let suite = Suite::find(self, sources, golden, options)?;
        let jobs = suite.jobs()?;
        if jobs.is_empty() {
            warnings.push(Warning::note("there are fewer sources than shares, and none falls to this one"));
        }
        // Nothing may replace a source, and no report or artifact may replace a golden.
        let written = suite.sources.keys().filter(|_| options.update == Some(true)).map(|name| golden.join(name));
        self.refuse_overwrite(suite.sources.values().map(|name| sources.join(name)), &jobs, written.collect())?;
        self.refuse_overwrite(suite.sources.keys().map(|name| golden.join(name)), &jobs, Vec::new())?;

        let process = |job: &Job<Task>, warnings: &mut Warnings| match job.task {
            Task::Source => suite.check_source(&job.name, warnings),
            Task::Obsolete => suite.check_obsolete(&job.name),
        };
        let entries = self.run_jobs(&jobs, process, warnings)?;
        let subject = format!("{} against the goldens in {}", sources.display(), golden.display());
        self.sort_and_write_reports(Report { subject, labels: ["Golden", "Actual"], entries })
    }
}

/// A folder of sources and a folder of goldens.
struct Suite<'a> {
    checker: &'a Checker,
    options: &'a CheckOptions,
    reader: Reader<'a>,
    source_folder: &'a Path,
    golden_folder: &'a Path,
    /// Every source, whatever the filter and the shard, by the path of its golden.
    sources: BTreeMap<PathBuf, PathBuf>,
}

fn source_extensions() -> Vec<&'static str> {
    [&DRAWINGS[..], &["png"]].concat()
}

/// The error for two sources whose goldens are one file, on every disk or on some.
fn shared_golden(names: [&Path; 2], source_folder: &Path, golden_folder: &Path) -> Error {
    let [first, second] = names.map(|name| source_folder.join(name));
    let both = format!("{} and {}", first.display(), second.display());
    let [other, golden] = names.map(|name| golden_folder.join(name.with_extension("png")));
    let message = format!("{both} would both have the golden {}", golden.display());
    if golden == other {
        return Error::input(message).with_help("rename one of them");
    }
    Error::input(format!("{message} on Windows and macOS, which ignore letter case"))
        .with_help("rename one of them, so that the names differ in more than case")
}

impl<'a> Suite<'a> {
    fn find(
        checker: &'a Checker,
        source_folder: &'a Path,
        golden_folder: &'a Path,
        options: &'a CheckOptions,
    ) -> Result<Self> {
        let reader = Reader::new(checker)?;
        let (extensions, artifacts) = (&source_extensions(), checker.reports.artifacts.as_deref());
        let search =
            FolderSearch { root: source_folder, extensions, other: golden_folder, artifacts, follow_links: true };
        let mut files = search.files()?;
        drop_loaded(source_folder, &mut files, |path| reader.loads(path));
        if files.is_empty() {
            let endings = listed(extensions.iter().map(|extension| format!(".{extension}")));
            return Err(Error::input(format!("there are no sources in {}", source_folder.display()))
                .with_help(format!("the endings of sources are {endings}")));
        }

        reader.refuse_unused_options(files.iter().map(|name| Kind::by_name(name)))?;

        // Where the sources lie inside the goldens' folder, this is their place in it.
        let inside = resolved(source_folder).strip_prefix(resolved(golden_folder)).ok().map(Path::to_owned);
        let mut sources = BTreeMap::new();
        // Goldens are committed and used on other machines, so case is ignored whatever this disk does.
        let mut owners = HashMap::new();
        for name in files {
            let (golden, path) = (name.with_extension("png"), source_folder.join(&name));
            if inside.as_ref().is_some_and(|inside| golden.starts_with(inside)) {
                return Err(Error::usage(format!("the golden of {} would be among the sources", path.display()))
                    .with_help("keep the sources outside the folder of goldens"));
            }
            if let Some(earlier) = owners.insert(CaselessPath::new(&golden), name.clone()) {
                return Err(shared_golden([&earlier, &name], source_folder, golden_folder));
            }
            sources.insert(golden, name);
        }
        Ok(Self { checker, options, reader, source_folder, golden_folder, sources })
    }

    /// The sources and the obsolete goldens that the filter and the shard leave in.
    fn jobs(&self) -> Result<Vec<Job<Task>>> {
        let globs = self.options.globs()?;
        let is_taken = |name: &Path| globs.as_ref().is_none_or(|globs| globs.is_match(name));
        let in_shard = |number: usize| self.options.shard.is_none_or(|shard| shard.holds(number));
        let job = |name: &Path, task| Job { name: name.to_owned(), stem: name.with_extension(""), task };

        let taken: Vec<_> = self.sources.values().filter(|name| is_taken(name)).collect();
        if taken.is_empty() {
            let example = self.sources.values().next().map(|name| name.display().to_string()).unwrap_or_default();
            return Err(Error::usage(format!("`--filter` matches no source in {}", self.source_folder.display()))
                .with_help(format!("it is matched against the whole path under that folder, such as `{example}`")));
        }
        let sources = taken.iter().enumerate().filter(|&(number, _)| in_shard(number));

        // Its source is gone, so a golden is only taken if the filter would take that source whatever its kind. And its
        // share depends on its name alone, so that one shard's pruning does not move it to another.
        let obsolete = self.obsolete()?.into_iter().filter(|name| {
            source_extensions().iter().all(|extension| is_taken(&name.with_extension(extension)))
                && in_shard(crc32fast::hash(Entry::new(name, Status::Obsolete).name.as_bytes()) as usize)
        });
        let sources = sources.map(|(_, name)| job(name, Task::Source));
        Ok(sources.chain(obsolete.map(|name| job(&name, Task::Obsolete))).collect())
    }

    /// The goldens that belong to no source.
    fn obsolete(&self) -> Result<Vec<PathBuf>> {
        if !self.golden_folder.exists() {
            return Ok(Vec::new());
        }
        let (root, artifacts) = (self.golden_folder, self.checker.reports.artifacts.as_deref());
        let search =
            FolderSearch { root, extensions: &["png"], other: self.source_folder, artifacts, follow_links: false };
        let mut files = search.files()?;
        files.retain(|name| {
            let text = name.to_string_lossy();
            text.ends_with(".png")
                && !SNAPSHOTS.iter().any(|end| text.ends_with(end))
                && !self.sources.contains_key(name)
        });
        if !files.is_empty() {
            // A golden may be in use under another name, through a link. A source may be a link to an image here, too.
            let used =
                self.sources.iter().flat_map(|(golden, source)| [root.join(golden), self.source_folder.join(source)]);
            let used: HashSet<_> = used.filter_map(|path| fs::canonicalize(path).ok()).collect();
            files.retain(|name| root.join(name).is_symlink() || !used.contains(&resolved(&root.join(name))));

            // A source that was renamed only in case keeps its old golden, if the disk ignores case. Resolving the
            // paths does not show that on every system, nor for a golden that is a link.
            let goldens: HashMap<_, _> =
                self.sources.keys().map(|golden| (CaselessPath::new(golden), golden)).collect();
            files.retain(|name| {
                let namesake = goldens.get(&CaselessPath::new(name));
                !namesake.is_some_and(|golden| may_be_one_file(&root.join(golden), &root.join(name)))
            });
        }
        Ok(files)
    }

    fn check_source(&self, name: &Path, warnings: &mut Warnings) -> Result<Entry> {
        let actual = self.reader.open(&self.source_folder.join(name))?.pixels(warnings)?;
        let golden = self.golden_folder.join(name.with_extension("png"));
        let (mut entry, updated_status) = if golden.try_exists().map_err(|cause| Error::io("read", &golden, &cause))? {
            (self.checker.compare(name, &Input::image_file(&golden)?, &actual)?, Status::Updated)
        } else {
            (self.checker.only_after(name, Status::Missing, &actual)?, Status::Created)
        };
        if entry.status.is_failure() && self.options.update == Some(true) {
            create_parent(&golden)?;
            save::write(&golden, &actual.png()?)?;
            entry.status = updated_status;
        }
        Ok(entry)
    }

    fn check_obsolete(&self, name: &Path) -> Result<Entry> {
        let golden = self.golden_folder.join(name);
        let mut entry = self.checker.only_before(name, Status::Obsolete, || Input::image_file(&golden));
        if self.options.prune == Some(true) {
            fs::remove_file(&golden).map_err(|cause| Error::io("delete", &golden, &cause))?;
            entry.status = Status::Pruned;
        }
        Ok(entry)
    }
}

/// Whether both paths lead to one file. If they exist but cannot be opened, it is safer to say so than to prune.
fn may_be_one_file(a: &Path, b: &Path) -> bool {
    a.exists() && same_file::is_same_file(a, b).unwrap_or(true)
}
