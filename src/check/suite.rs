//! Which files of a folder are sources, and which golden belongs to each.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use super::listing::{DRAWINGS, FolderSearch, IMAGES, drop_loaded};
use super::paths::resolved;
use super::reader::{Kind, Reader};
use super::rules::{self, Rules};
use super::{CheckOptions, Checker};
use crate::error::listed;
use crate::files::{CaselessPath, has_extension};
use crate::sort::IndirectSort;
use crate::{Error, Result, Warnings};

/// A folder of sources and a folder of goldens.
pub(super) struct Suite<'a> {
    pub source_folder: &'a Path,
    pub golden_folder: &'a Path,
    /// Where the sources lie inside the goldens' folder, their place in it.
    pub inside: Option<PathBuf>,
    pub rules: Rules,
    pub rules_file: Option<PathBuf>,
    /// Every source, whatever the filter and the shard, by the path of its golden.
    pub sources: BTreeMap<PathBuf, PathBuf>,
    /// The files that would be sources if they were not excluded.
    pub excluded: Vec<PathBuf>,
    /// The files of other kinds.
    pub others: Vec<PathBuf>,
}

/// Whether a source keeps its extension in the name of its golden, as `p.jpg` does in `p.jpg.png`.
pub(super) fn is_foreign_image(name: &Path) -> bool {
    has_extension(name, &IMAGES[1..])
}

/// The path of a source's golden, without `.png`.
pub(super) fn stem(name: &Path) -> PathBuf {
    if is_foreign_image(name) { name.to_owned() } else { name.with_extension("") }
}

pub(super) fn golden_of(name: &Path) -> PathBuf {
    stem(name).with_added_extension("png")
}

/// The names that a source with this golden could have.
pub(super) fn possible_sources(golden: &Path) -> Vec<PathBuf> {
    let stem = golden.with_extension("");
    if is_foreign_image(&stem) {
        return vec![stem];
    }
    DRAWINGS.iter().chain(&["png"]).map(|extension| golden.with_extension(extension)).collect()
}

impl<'a> Suite<'a> {
    pub fn find(
        checker: &Checker,
        reader: &Reader,
        [source_folder, golden_folder]: [&'a Path; 2],
        options: &CheckOptions,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let rules_file =
            options.rules.clone().or(Some(golden_folder.join(rules::FILE_NAME)).filter(|path| path.is_file()));
        let artifacts = checker.reports.artifacts.as_deref();
        let mut files = FolderSearch { root: source_folder, other: golden_folder, artifacts }.files()?;
        checker.drop_own_files(source_folder, &mut files, rules_file.as_deref());
        drop_loaded(source_folder, &mut files, |path| reader.loads(path));
        let names = files.iter().map(PathBuf::as_path).collect();
        let rules = Rules::new(&checker.rule, options.exclude.as_deref(), rules_file.as_deref(), &names, warnings)?;

        let extensions = [&DRAWINGS[..], &IMAGES].concat();
        let (files, others): (Vec<_>, _) = files.into_iter().partition(|name| has_extension(name, &extensions));
        let (excluded, files): (Vec<_>, Vec<_>) = files.into_iter().partition(|name| rules.excludes(name));
        if files.is_empty() {
            let endings = listed(extensions.iter().map(|extension| format!(".{extension}")));
            let help = if excluded.is_empty() {
                format!("the endings of sources are {endings}")
            } else {
                "all are excluded".into()
            };
            return Err(Error::input(format!("there are no sources in {}", source_folder.display())).with_help(help));
        }
        reader.refuse_unused_options(files.iter().map(|name| Kind::by_name(name)))?;

        let inside = resolved(source_folder).strip_prefix(resolved(golden_folder)).ok().map(Path::to_owned);
        let mut suite = Self {
            source_folder,
            golden_folder,
            inside,
            rules,
            rules_file,
            sources: BTreeMap::new(),
            excluded,
            others,
        };
        suite.assign_goldens(files)?;
        Ok(suite)
    }

    fn assign_goldens(&mut self, mut files: Vec<PathBuf>) -> Result<()> {
        // Goldens are committed and used on other machines, so case is ignored whatever this disk does.
        let mut owners = HashMap::<_, PathBuf>::new();
        // An image of another format gives way to any other source with its golden.
        files.sort_indirectly_by_key(|name| is_foreign_image(name));
        for name in files {
            let golden = golden_of(&name);
            let is_among_sources = self.inside.as_ref().is_some_and(|inside| golden.starts_with(inside));
            match owners.get(&CaselessPath::new(&golden)) {
                None if !is_among_sources => {
                    owners.insert(CaselessPath::new(&golden), name.clone());
                    self.sources.insert(golden, name);
                }
                _ if is_foreign_image(&name) => self.others.push(name),
                Some(earlier) => return Err(self.shared_golden([earlier, &name])),
                None => {
                    let path = self.source_folder.join(&name);
                    return Err(Error::usage(format!("the golden of {} would be among the sources", path.display()))
                        .with_help("keep the sources outside the folder of goldens"));
                }
            }
        }
        Ok(())
    }

    /// The error for two sources whose goldens are one file, on every disk or on some.
    fn shared_golden(&self, names: [&Path; 2]) -> Error {
        let [first, second] = names.map(|name| self.source_folder.join(name));
        let both = format!("{} and {}", first.display(), second.display());
        let [other, golden] = names.map(|name| self.golden_folder.join(golden_of(name)));
        let message = format!("{both} would both have the golden {}", golden.display());
        if golden == other {
            return Error::input(message).with_help("rename one of them, or leave one out with `--exclude`");
        }
        Error::input(format!("{message} on Windows and macOS, which ignore letter case"))
            .with_help("rename one of them, so that the names differ in more than case")
    }
}
