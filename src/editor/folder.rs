//! The files that a draft is drawn from: its tables as they are being edited, and the rest as they are stored.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::draft::Draft;
use super::figure_toml::FigureToml;
use crate::Result;
use crate::figure::FigureFile;
use crate::files::{Files, Refusal};

/// Where a figure stands.
pub(super) struct Folder {
    pub path: PathBuf,
    pub files: Arc<dyn Files>,
    /// Whether that is in a web page, whose colours it takes.
    pub is_on_page: bool,
}

impl Folder {
    /// The true path of the file that the figure calls `name`.
    pub fn locate(&self, name: &str) -> Option<PathBuf> {
        self.files.locate(&self.path.join(name)).ok()
    }

    /// The true paths of the tables of `figure`. Whatever is wrong with it or with them is reported when it is drawn.
    pub fn tables_of(&self, figure: &Arc<str>) -> std::vec::IntoIter<PathBuf> {
        let toml = FigureToml::parse(figure);
        let names = toml.iter().flat_map(FigureToml::entries).filter_map(|(_, entry)| entry.text("data"));
        names.filter_map(|name| self.locate(name)).collect::<Vec<_>>().into_iter()
    }

    pub fn file_of(&self, draft: &Draft) -> Result<FigureFile> {
        let files = UnsavedFiles { stored: self.files.clone(), tables: draft.tables.clone() };
        Ok(FigureFile::parse(&draft.figure, &self.path)?.with_files(Arc::new(files)))
    }
}

#[derive(Debug)]
struct UnsavedFiles {
    stored: Arc<dyn Files>,
    /// The texts to read in place of the files at these true paths.
    tables: BTreeMap<PathBuf, Arc<str>>,
}

impl Files for UnsavedFiles {
    fn locate(&self, path: &Path) -> Result<PathBuf, Refusal> {
        self.stored.locate(path)
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>> {
        let edited = self.locate(path).ok().and_then(|real| self.tables.get(&real));
        edited.map_or_else(|| self.stored.read(path), |text| Ok(text.as_bytes().to_vec()))
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>, Refusal> {
        self.stored.list(folder)
    }

    fn fonts(&self) -> Vec<PathBuf> {
        self.stored.fonts()
    }

    fn is_on_disk(&self) -> bool {
        self.stored.is_on_disk()
    }
}
