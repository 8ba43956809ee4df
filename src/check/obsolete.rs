//! The goldens that have no source, and which of them may be deleted.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::listing::{FolderSearch, spelt};
use super::paths::resolved;
use super::suite::{Suite, golden_of};
use crate::error::counted;
use crate::files::CaselessPath;
use crate::{Result, Warning, Warnings};

/// The endings of the pictures that `assert_golden!` keeps, perhaps in the same folder.
const SNAPSHOTS: [&str; 2] = [".snap.png", ".snap.new.png"];

impl Suite<'_> {
    /// The goldens that belong to no source.
    pub fn obsolete(&self, artifacts: Option<&Path>, warnings: &mut Warnings) -> Result<Vec<PathBuf>> {
        let mut files = self.unclaimed(artifacts)?;
        let of_excluded: HashSet<_> = self.excluded.iter().map(|name| golden_of(name)).collect();
        let spared: Vec<_> = files.extract_if(.., |name| of_excluded.contains(name)).collect();
        if let Some((count, first)) = count_and_first(&spared, "golden") {
            warnings.push(Warning::note(format!("excluded sources leave {count} unchecked, such as {first}")));
        }
        // A folder that holds the sources holds other things too.
        if self.inside.is_some() {
            let mut strangers: Vec<_> = files.extract_if(.., |name| !self.has_source_folder(name)).collect();
            strangers.retain(|name| !self.rules.excludes(name));
            if let Some((count, first)) = count_and_first(&strangers, "picture") {
                let message = format!("no folder of sources matches the folder of {count}, such as {first}");
                let help = "delete them if they are old goldens; if not, `--exclude` them or give the goldens their own folder";
                warnings.push(Warning::new(message).with_help(help));
            }
        }
        Ok(files)
    }

    /// Whether the golden is reached through a link to a folder that may belong to something else.
    pub fn is_in_borrowed_folder(&self, golden: &Path) -> bool {
        let is_link = |folder: &Path| !folder.as_os_str().is_empty() && self.golden_folder.join(folder).is_symlink();
        golden.ancestors().skip(1).any(is_link) && !self.has_source_folder(golden)
    }

    fn has_source_folder(&self, golden: &Path) -> bool {
        golden.parent().is_some_and(|folder| self.source_folder.join(folder).is_dir())
    }

    /// The PNG files among the goldens that no source uses, under any name.
    fn unclaimed(&self, artifacts: Option<&Path>) -> Result<Vec<PathBuf>> {
        let root = self.golden_folder;
        if !root.exists() {
            return Ok(Vec::new());
        }
        let mut files = FolderSearch { root, other: self.source_folder, artifacts }.files()?;
        files.retain(|name| {
            let text = name.to_string_lossy();
            text.ends_with(".png")
                && !SNAPSHOTS.iter().any(|end| text.ends_with(end))
                && !self.sources.contains_key(name)
        });
        if files.is_empty() {
            return Ok(files);
        }
        // A golden may be in use under another name, through a link. A source may be a link to an image here, too.
        let sources = self.sources.values().chain(&self.excluded).map(|name| self.source_folder.join(name));
        let used = self.sources.keys().map(|golden| root.join(golden)).chain(sources);
        let used: HashSet<_> = used.filter_map(|path| fs::canonicalize(path).ok()).collect();
        // A link that is itself obsolete can go without harm to the file that it leads to.
        let is_own_link = |name: &Path| {
            root.join(name).is_symlink() && !name.ancestors().skip(1).any(|folder| root.join(folder).is_symlink())
        };
        files.retain(|name| is_own_link(name) || !used.contains(&resolved(&root.join(name))));

        // A source that was renamed only in case keeps its old golden, if the disk ignores case. Resolving the
        // paths does not show that on every system, nor for a golden that is a link.
        let goldens: HashMap<_, _> = self.sources.keys().map(|golden| (CaselessPath::new(golden), golden)).collect();
        files.retain(|name| {
            let namesake = goldens.get(&CaselessPath::new(name));
            !namesake.is_some_and(|golden| may_be_one_file(&root.join(golden), &root.join(name)))
        });
        Ok(files)
    }
}

fn count_and_first(names: &[PathBuf], noun: &str) -> Option<(String, String)> {
    Some((counted(names.len() as u64, noun), spelt(names.first()?)))
}

/// Whether both paths lead to one file. If they exist but cannot be opened, it is safer to say so than to prune.
fn may_be_one_file(a: &Path, b: &Path) -> bool {
    a.exists() && same_file::is_same_file(a, b).unwrap_or(true)
}
