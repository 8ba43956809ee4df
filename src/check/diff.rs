//! `diff`: two images, two drawings or two folders.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use super::entry::Outcome;
use super::jobs::Job;
use super::listing::{DRAWINGS, FolderSearch, IMAGES, drop_loaded, spelt};
use super::reader::{Kind, Opened, Reader};
use super::rules::{Rules, is_rules_file};
use super::{Checker, DiffOptions, Entry, Report, Status, geometry};
use crate::files::{CaselessPath, has_extension};
use crate::golden::CompareOptions;
use crate::options::{Options, positive};
use crate::parallel;
use crate::source::RenderOptions;
use crate::{Error, Result, Warnings};

/// Whether the first folder has a file, and whether the second does.
type Presence = [bool; 2];

impl Checker {
    /// Compares two files, or the files of the same name in two folders.
    ///
    /// A file is an image or anything that fairline can draw, and `-` is standard input. The report on two files has
    /// one entry. If one of them is `/dev/null`, as git names a file that is not there, the other was added or removed.
    ///
    /// # Errors
    /// An option does not apply, one of two files cannot be used, the folders hold nothing to compare, or a report
    /// cannot be written. A file in a folder that cannot be used has an entry with [`Status::Error`] instead.
    pub fn diff(
        &self,
        a: impl AsRef<Path>,
        b: impl AsRef<Path>,
        options: &DiffOptions,
        warnings: &mut Warnings,
    ) -> Result<Report> {
        let paths = [a.as_ref(), b.as_ref()];
        self.refuse_unused_options(options)?;
        let diff = Diff { checker: self, options, reader: Reader::new(self)? };
        let (entries, skipped) = match paths.map(Path::is_dir) {
            [false, false] => (diff.files(paths, warnings)?, Vec::new()),
            [true, true] => diff.folders(paths, warnings)?,
            [first_is_folder, _] => {
                let [folder, other] = if first_is_folder { paths } else { [paths[1], paths[0]] };
                other.metadata().map_err(|cause| Error::io("read", other, &cause))?;
                return Err(Error::usage(format!("{} is a folder, but {} is not", folder.display(), other.display()))
                    .with_help("give two files or two folders"));
            }
        };
        let subject = format!("{} against {}", paths[0].display(), paths[1].display());
        self.finish(Report { subject, labels: ["First", "Second"], entries, skipped, command: Vec::new() })
    }

    fn refuse_unused_options(&self, options: &DiffOptions) -> Result<()> {
        if options.geometry == Some(true) {
            let subject = "a comparison of geometry";
            options.tolerance.map(|tolerance| positive("tolerance", tolerance)).transpose()?;
            options.allow_only(&["geometry", "tolerance", "exclude"], subject)?;
            self.rule.allow_only(&[], subject)?;
            if self.render != RenderOptions::new() {
                return Err(Error::usage(format!("the options of a picture do not apply to {subject}"))
                    .with_help("leave them out"));
            }
            return self.reports.allow_only(&["report", "junit", "markdown"], subject);
        }
        if options.tolerance.is_some() {
            return Err(Error::usage("`--tolerance` does not apply to a comparison of pixels")
                .with_help("add `--geometry`, or use `--threshold` and `--allow`"));
        }
        match &options.output {
            Some(path) if path == Path::new("-") || (path.extension().is_some() && !has_extension(path, &["png"])) => {
                Err(Error::usage(format!("the diff picture is a PNG file, so it cannot be `{}`", path.display()))
                    .with_help("give it a name that ends in .png"))
            }
            _ => Ok(()),
        }
    }
}

struct Diff<'a> {
    checker: &'a Checker,
    options: &'a DiffOptions,
    reader: Reader<'a>,
}

impl Diff<'_> {
    fn is_geometric(&self) -> bool {
        self.options.geometry == Some(true)
    }

    fn files(&self, paths: [&Path; 2], warnings: &mut Warnings) -> Result<Vec<Entry>> {
        if paths == [Path::new("-"); 2] {
            return Err(Error::usage("standard input cannot be both of the inputs").with_help("save one to a file"));
        }
        self.options.allow_only(&["output", "geometry", "tolerance"], "a comparison of two files")?;
        let presence = paths.map(|path| !is_absent(path));
        if presence == [false; 2] {
            return Err(Error::usage("neither side is a file").with_help("name at least one"));
        }
        let name = paths[usize::from(presence[1])];
        let jobs = [Job { name: name.to_owned(), stem: name.file_stem().unwrap_or_default().into(), task: () }];
        self.checker.refuse_overwrite(
            paths.map(Path::to_owned),
            &jobs,
            self.options.output.iter().cloned().collect(),
        )?;
        let process = |job: &Job<()>, warnings: &mut Warnings| {
            if presence != [true; 2] {
                return self.lone(name, presence, || self.reader.open(name), warnings);
            }
            let mut second = None;
            let first = parallel::beside(|| second = Some(self.reader.open(paths[1])), || self.reader.open(paths[0]));
            let files = [first?, second.expect("both are done")?];
            self.reader.refuse_unused_options(files.iter().map(|file| file.kind))?;
            self.pair(&job.name, &self.checker.rule, files, warnings)
        };
        let entries = self.checker.run_jobs(&jobs, process, warnings);
        entries[0].error().cloned().map_or(Ok(entries), Err)
    }

    /// The entries, and the files that were passed over.
    fn folders(&self, roots: [&Path; 2], warnings: &mut Warnings) -> Result<(Vec<Entry>, Vec<String>)> {
        if self.options.output.is_some() {
            return Err(Error::usage("`--output` does not apply to folders")
                .with_help("use `--artifacts DIR` for a picture of each difference, or `--report FILE`"));
        }
        self.checker.keep_artifacts_apart(roots)?;
        let extensions = &[&DRAWINGS[..], if self.is_geometric() { &[] } else { &IMAGES }].concat();
        let artifacts = self.checker.reports.artifacts.as_deref();
        let rules_file = self.options.rules.as_deref();
        let (mut names, mut skipped) = (BTreeMap::<PathBuf, Presence>::new(), BTreeSet::new());
        for (side, root) in roots.into_iter().enumerate() {
            let mut files = FolderSearch { root, other: roots[1 - side], artifacts }.files()?;
            self.checker.drop_own_files(root, &mut files, rules_file);
            // A folder of goldens may hold its rules, which are no figure.
            skipped.extend(files.extract_if(.., |name| is_rules_file(&root.join(name))).map(|name| spelt(&name)));
            drop_loaded(root, &mut files, |path| self.reader.loads(path));
            files.into_iter().for_each(|name| names.entry(name).or_default()[side] = true);
        }
        let (all, mut own) = (names.keys().map(PathBuf::as_path).collect(), Warnings::new());
        let rules = Rules::new(&self.checker.rule, self.options.exclude.as_deref(), rules_file, &all, &mut own)?;
        self.checker.take_warnings(own, warnings)?;
        let is_skipped = |name: &PathBuf, _: &mut Presence| !has_extension(name, extensions) || rules.excludes(name);
        skipped.extend(names.extract_if(.., is_skipped).map(|(name, _)| spelt(&name)));
        if names.is_empty() {
            let message = format!("there is nothing to compare in {} and {}", roots[0].display(), roots[1].display());
            return Err(Error::input(message).with_help(format!("files must end in .{}", extensions.join(", ."))));
        }

        self.reader.refuse_unused_options(names.keys().map(|name| Kind::by_name(name)))?;

        // `a.png` and `a.svg` may stand side by side here, so only the first loses its extension.
        let stem =
            |name: &Path| if name.extension() == Some("png".as_ref()) { name.with_extension("") } else { name.into() };
        let jobs: Vec<_> = names.into_iter().map(|(name, task)| Job { stem: stem(&name), name, task }).collect();
        if artifacts.is_some() {
            refuse_artifacts_alike_but_for_case(&jobs, roots[1])?;
        }
        self.checker.refuse_overwrite(
            jobs.iter().flat_map(|job| roots.map(|root| root.join(&job.name))),
            &jobs,
            Vec::new(),
        )?;
        let process = |Job { name, task, .. }: &Job<Presence>, warnings: &mut Warnings| {
            let open = |side: usize| self.reader.open(&roots[side].join(name));
            if *task != [true; 2] {
                return self.lone(name, *task, || open(usize::from(task[1])), warnings);
            }
            let files = [open(0)?, open(1)?];
            // Such a file may be an animation or have several pages, which are refused only if they might differ.
            let is_copy = has_extension(name, &IMAGES[4..]) && files[0].bytes.all()? == files[1].bytes.all()?;
            self.pair(name, &rules.comparison(name), files, warnings)
                .or_else(|error| if is_copy { Ok(Entry::new(name, Status::Same)) } else { Err(error) })
        };
        Ok((self.checker.run_jobs(&jobs, process, warnings), skipped.into_iter().collect()))
    }

    /// The entry for a file that only one side has.
    fn lone<'r>(
        &self,
        name: &Path,
        presence: Presence,
        open: impl FnOnce() -> Result<Opened<'r>>,
        warnings: &mut Warnings,
    ) -> Result<Entry> {
        match (presence, self.is_geometric()) {
            ([true, _], true) => Ok(Entry::new(name, Status::Removed)),
            ([true, _], false) => {
                Ok(self.checker.only_before(name, Status::Removed, || open()?.pixels(&mut Warnings::new())))
            }
            (_, true) => Ok(Entry::new(name, Status::Added)),
            (_, false) => self.checker.only_after(name, Status::Added, &open()?.pixels(warnings)?),
        }
    }

    fn pair(&self, name: &Path, rule: &CompareOptions, [a, b]: [Opened; 2], warnings: &mut Warnings) -> Result<Entry> {
        if self.is_geometric() {
            let (comparison, remarks) = geometry::compare([&a, &b], self.options.tolerance, warnings)?;
            return Ok(Entry { remarks, ..Entry::from_outcome(name, Outcome::Geometry(comparison)) });
        }
        let (a, b) = (a.pixels(warnings)?, b.pixels(warnings)?);
        let entry = self.checker.compare(name, rule, [&a, &b], warnings)?;
        if let Some((output, comparison)) = self.options.output.as_ref().zip(entry.comparison()) {
            rule.draw([&a.image, &b.image], comparison)?.save(output)?;
        }
        Ok(entry)
    }
}

/// Whether this is how git names the side that a file is missing from.
fn is_absent(path: &Path) -> bool {
    path == Path::new("/dev/null") || (cfg!(windows) && path.as_os_str().eq_ignore_ascii_case("nul"))
}

/// Refuses two files whose artifacts would overwrite each other where case is ignored. Only the files of the `second`
/// folder leave any, so a file that was renamed in case between the two folders is no trouble.
fn refuse_artifacts_alike_but_for_case(jobs: &[Job<Presence>], second: &Path) -> Result<()> {
    let mut writers = HashMap::new();
    for job in jobs.iter().filter(|job| job.task[1]) {
        if let Some(earlier) = writers.insert(CaselessPath::new(&job.stem), job)
            && earlier.stem != job.stem
        {
            let both = format!("{} and {}", second.join(&earlier.name).display(), second.join(&job.name).display());
            let message =
                format!("{both} would have the same artifacts on Windows and macOS, which ignore letter case");
            return Err(Error::input(message).with_help("rename one of them, or leave out `--artifacts`"));
        }
    }
    Ok(())
}
