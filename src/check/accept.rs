//! `accept`: the new pictures that a run on another machine left, as goldens.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::entry::Outcome;
use super::input::Input;
use super::listing::FolderSearch;
use super::lock::GoldenLock;
use super::patterns::Patterns;
use super::suite::possible_sources;
use super::{AcceptOptions, Checker, Entry, Report, Status, artifacts};
use crate::files::open;
use crate::golden::CompareOptions;
use crate::{Error, Result, Warning, Warnings, parallel};

impl Checker {
    /// Makes each `NAME.actual.png` under the folder `artifacts` the golden `NAME.png` in the folder `golden`.
    ///
    /// # Errors
    /// There is no such picture, the filter matches none, or a folder or a report cannot be read or written. A picture
    /// that cannot be used has an entry with [`Status::Error`] instead.
    pub fn accept(
        &self,
        artifacts: impl AsRef<Path>,
        golden: impl AsRef<Path>,
        options: &AcceptOptions,
        warnings: &mut Warnings,
    ) -> Result<Report> {
        let (folder, golden, mut own) = (artifacts.as_ref(), golden.as_ref(), Warnings::new());
        let files = FolderSearch { root: folder, other: golden, artifacts: None }.files()?;
        let names: Vec<_> = files.iter().filter_map(|file| artifacts::golden_of_actual(file)).collect();
        if names.is_empty() {
            return Err(Error::input(format!("there is no NAME.actual.png in {}", folder.display()))
                .with_help("name the folder that `check --artifacts` wrote"));
        }
        let names = filtered(names, options.filter.as_deref().unwrap_or_default(), &mut own)?;
        self.take_warnings(own, warnings)?;

        let lock = (options.dry_run != Some(true)).then(|| GoldenLock::take(golden)).transpose()?;
        let outcomes = parallel::map(names, |name| {
            let mut own = Warnings::new();
            let entry = self.accept_one(&name, [folder, golden], lock.as_ref(), &mut own);
            (entry.unwrap_or_else(|error| Entry::from_outcome(&name, Outcome::Error(error))), own)
        });
        let (entries, more): (_, Vec<_>) = outcomes.into_iter().unzip();
        warnings.extend(more.into_iter().flatten());
        let subject = format!("{} as the goldens in {}", folder.display(), golden.display());
        self.finish(Report { subject, labels: ["Golden", "Actual"], entries, skipped: Vec::new(), command: Vec::new() })
    }

    fn accept_one(
        &self,
        name: &Path,
        [folder, golden]: [&Path; 2],
        lock: Option<&GoldenLock>,
        warnings: &mut Warnings,
    ) -> Result<Entry> {
        let [actual, _, expected] = artifacts::paths(folder, &name.with_extension(""));
        let (actual, path) = (Input::image_file(&actual)?, golden.join(name));
        // A download that was cut short must not become a golden.
        actual.image.image()?;
        let (png, exactly) = (actual.png()?, CompareOptions::new().threshold(0));
        let (mut entry, mended) = if path.exists() {
            let old = Input::image_file(&path)?;
            let mut entry =
                Entry::from_outcome(name, Outcome::Pixels(exactly.compare_inputs([&old.image, &actual.image])?));
            entry.status = if old.png()? == png { Status::Same } else { Status::Changed };
            if entry.status == Status::Changed && expected.exists() && open::read(&expected)? != old.png()? {
                let warning = Warning::new("this golden is not the one that the run compared with, and may be newer")
                    .with_help("if it is, restore it from version control");
                self.named(&path.display().to_string(), warnings, |warnings| {
                    warnings.push(warning);
                    Ok(())
                })?;
            }
            (entry, Status::Updated)
        } else if expected.exists() {
            return Err(Error::input(format!(
                "the run compared this with a golden, but there is no {}",
                path.display()
            ))
            .with_help("name the very folders that `check` had as `--artifacts` and `--golden`"));
        } else {
            (Entry::new(name, Status::Missing), Status::Created)
        };
        if entry.status.is_failure() {
            entry.golden = Some(name.to_owned());
            entry.mend(mended, lock, Some(&png))?;
        }
        Ok(entry)
    }
}

/// The goldens that the patterns take: by their own names, those of their sources, or those of their artifacts.
fn filtered(mut goldens: Vec<PathBuf>, patterns: &[String], warnings: &mut Warnings) -> Result<Vec<PathBuf>> {
    let spellings = |golden: &PathBuf| {
        [possible_sources(golden), vec![golden.clone(), golden.with_extension("actual.png"), golden.with_extension("")]]
            .concat()
    };
    let all: Vec<_> = goldens.iter().flat_map(spellings).collect();
    let all: HashSet<_> = all.iter().map(PathBuf::as_path).collect();
    let filter = Patterns::new("--filter", patterns, &all)?;
    let example = goldens[0].clone();
    goldens.retain(|golden| spellings(golden).iter().any(|name| filter.admits(name)));
    if goldens.is_empty() {
        return Err(Error::usage("`--filter` matches none of the pictures")
            .with_help(format!("it is matched against the whole path of a golden, such as `{}`", example.display())));
    }
    warnings.extend(filter.mistyped(&all));
    Ok(goldens)
}
