//! The files behind a draft: reading them, noticing when they change, and writing them.
//!
//! Changes are found by reading the files again. Unlike a watcher, that works on every file system, and however
//! another program saves.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::draft::Draft;
use super::folder::Folder;
use super::{rows, standalone};
use crate::files::has_extension;
use crate::files::{AllowedFolders, Files, open, save};
use crate::limits::EDITED_BYTES;
use crate::source::recognise::{InputKind, recognise};
use crate::spline::Basis;
use crate::table::{TableOptions, decode};
use crate::{Error, Result, limits};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// What a file held when it was looked at.
#[derive(PartialEq)]
pub(super) enum FileState {
    Bytes(Vec<u8>),
    /// The size and the date of a file too large to read again and again.
    Large(u64, Option<SystemTime>),
    Unreadable(Error),
}

/// Files, and what they held.
#[derive(Default)]
pub(super) struct WatchedFiles(BTreeMap<PathBuf, FileState>);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Playground,
    Figure,
    Table,
}

pub(super) struct Store {
    pub kind: Kind,
    pub path: PathBuf,
    /// The draft that the files hold.
    pub saved: Draft,
    /// The files that `saved` was read from.
    seen: WatchedFiles,
    /// The files of a figure that stands in a web page. It has no others.
    handed_in: Option<Arc<dyn Files>>,
}

impl FileState {
    fn of(path: &Path) -> Self {
        match fs::metadata(path) {
            // Opening a pipe would wait for its other end.
            Ok(metadata) if !metadata.is_file() => {
                Self::Unreadable(Error::io("edit", path, &std::io::Error::other("it is not an ordinary file")))
            }
            Ok(metadata) if metadata.len() > EDITED_BYTES as u64 => {
                Self::Large(metadata.len(), metadata.modified().ok())
            }
            _ => open::read(path).map_or_else(Self::Unreadable, Self::Bytes),
        }
    }

    /// The text, if writing it back would give the same bytes.
    fn faithful_text(&self) -> Option<Arc<str>> {
        let Self::Bytes(bytes) = self else { return None };
        let text = decode(bytes);
        (text.as_bytes() == bytes.strip_prefix(BYTE_ORDER_MARK.as_bytes()).unwrap_or(bytes)).then(|| text.into())
    }
}

impl WatchedFiles {
    /// Records the state of a file, unless it is watched already.
    pub fn watch(&mut self, path: &Path) -> &FileState {
        self.0.entry(path.to_owned()).or_insert_with(|| FileState::of(path))
    }

    pub fn have_changed(&self) -> bool {
        self.0.iter().any(|(path, seen)| FileState::of(path) != *seen)
    }
}

impl Store {
    pub fn start_file(path: &Path) -> Result<bool> {
        let is_new = is_toml(path) && path.symlink_metadata().is_err_and(|cause| cause.kind() == ErrorKind::NotFound);
        if is_new {
            save::write_new(path, include_bytes!("new_figure.toml"))?;
        }
        Ok(is_new)
    }

    /// The store of the figure file or table at `path`, or else of the playground. Nothing is loaded yet.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let playground = Self::playground(include_str!("playground.toml"), "playground.toml".into());
        let Some(path) = path else { return Ok(playground) };
        let store = |kind, path| Self { kind, path, saved: Draft::default(), ..playground };
        let bytes = match FileState::of(path) {
            FileState::Bytes(bytes) => bytes,
            FileState::Large(..) => open::read(path)?,
            FileState::Unreadable(error) => return Err(error),
        };
        match if is_toml(path) {
            InputKind::Figure
        } else {
            recognise(&bytes).map_err(|error| error.in_file(path.display()))?
        } {
            InputKind::Figure => Ok(store(Kind::Figure, path.to_owned())),
            // A figure loads nothing from outside its folder, so a link is followed first.
            InputKind::Table => {
                Ok(store(Kind::Table, path.canonicalize().map_err(|cause| Error::io("read", path, &cause))?))
            }
            _ => Err(Error::input("only a figure file or a table of points can be edited")
                .in_file(path.display())
                .with_help("name it in a figure file, as the `svg` or the `d` of a `[[draw]]` entry, and edit that")),
        }
    }

    fn playground(figure: &str, path: PathBuf) -> Self {
        let saved = Draft { figure: figure.into(), ..Draft::default() };
        Self { kind: Kind::Playground, path, saved, seen: WatchedFiles::default(), handed_in: None }
    }

    /// A playground that holds the `figure` called `name`, whose other files are among `files`.
    pub fn on_page(figure: &str, name: &str, files: Arc<dyn Files>) -> Self {
        let mut store =
            Self { handed_in: Some(files.clone()), ..Self::playground(figure, file_name(name.as_ref()).into()) };
        let text = |path: &Path| FileState::Bytes(files.read(path).ok()?).faithful_text();
        store.saved.tables = store
            .folder()
            .tables_of(&store.saved.figure)
            .filter_map(|path| Some((path.clone(), text(&path)?)))
            .collect();
        store
    }

    pub fn is_on_page(&self) -> bool {
        self.handed_in.is_some()
    }

    pub fn name(&self) -> String {
        file_name(&self.path)
    }

    pub fn folder(&self) -> Folder {
        let path = self.path.parent().unwrap_or(Path::new("")).to_owned();
        let files = self.handed_in.clone().unwrap_or_else(|| Arc::new(AllowedFolders::new([&path])));
        Folder { path, files, is_on_page: self.is_on_page() }
    }

    /// Reads the files afresh.
    pub fn load(&mut self) -> Result<()> {
        self.seen = WatchedFiles::default();
        self.saved = match self.kind {
            Kind::Playground => return Ok(()),
            Kind::Figure => self.load_figure()?,
            Kind::Table => self.load_table()?,
        };
        Ok(())
    }

    fn load_figure(&mut self) -> Result<Draft> {
        let figure: Arc<str> = match self.seen.watch(&self.path) {
            FileState::Bytes(bytes) => decode(bytes).into(),
            FileState::Large(size, _) => {
                limits::check("bytes to edit", *size as f64, EDITED_BYTES).map(|()| "".into())?
            }
            FileState::Unreadable(error) => return Err(error.clone()),
        };
        let paths = self.folder().tables_of(&figure);
        let tables = paths.filter_map(|path| self.seen.watch(&path).faithful_text().map(|text| (path, text))).collect();
        Ok(Draft { figure, tables })
    }

    fn load_table(&mut self) -> Result<Draft> {
        let mut draft = Draft { figure: standalone::figure_of(&self.name()).into(), ..Draft::default() };
        let seen = self.seen.watch(&self.path);
        let is_plain = |text: &Arc<str>| rows::of_table(text, &TableOptions::new(), Basis::default()).is_ok();
        match (seen.faithful_text().filter(is_plain), seen) {
            (Some(text), _) => draft.tables = [(self.path.clone(), text)].into(),
            (_, FileState::Bytes(bytes)) => draft = standalone::with_points(&draft, bytes)?.unwrap_or(draft),
            (_, FileState::Large(..)) => {}
            (_, FileState::Unreadable(error)) => return Err(error.clone()),
        }
        Ok(draft)
    }

    /// Whether another program has changed the files since they were read or written.
    pub fn has_changed(&self) -> bool {
        self.seen.have_changed()
    }

    /// Whether `draft` is of a table, but has something that the table cannot hold.
    pub fn needs_figure_file(&self, draft: &Draft) -> bool {
        self.kind == Kind::Table && (draft.figure != self.saved.figure || draft.tables.is_empty())
    }

    /// `draft` with a figure that stands without the table being edited, where its points are few enough.
    pub fn standalone(&self, draft: &Draft) -> Result<Draft> {
        let text = draft.tables.get(&self.path).filter(|_| self.kind == Kind::Table);
        Ok(text
            .map(|text| standalone::with_points(draft, text.as_bytes()))
            .transpose()?
            .flatten()
            .unwrap_or_else(|| draft.clone()))
    }

    /// The tables of `draft` that are not as they were saved.
    pub fn edited_tables<'a>(&self, draft: &'a Draft) -> Vec<(&'a PathBuf, &'a Arc<str>)> {
        draft.tables.iter().filter(|(path, text)| self.saved.tables.get(*path) != Some(text)).collect()
    }

    /// Writes those texts of `draft` that have changed and have a file.
    pub fn save(&mut self, draft: &Draft) -> Result<()> {
        if self.has_changed() {
            return Err(Error::input("nothing was saved, because the file has changed on disk")
                .with_help("download your version, or load the one on disk"));
        }
        for (path, text) in self.edited_tables(draft) {
            self.write(path, text)?;
            self.saved.tables.insert(path.clone(), text.clone());
        }
        if self.kind == Kind::Figure && draft.figure != self.saved.figure {
            self.write(&self.path.clone(), &draft.figure)?;
            self.saved.figure = draft.figure.clone();
        }
        Ok(())
    }

    fn write(&mut self, path: &Path, text: &str) -> Result<()> {
        let seen = self.seen.watch(path);
        if seen.faithful_text().is_none() {
            return Err(Error::input("the file is not UTF-8, so saving would change more than was edited")
                .with_help("download the figure file instead"));
        }
        let is_marked = matches!(seen, FileState::Bytes(bytes) if bytes.starts_with(BYTE_ORDER_MARK.as_bytes()));
        let bytes = [if is_marked { BYTE_ORDER_MARK } else { "" }, text].concat().into_bytes();
        save::write(path, &bytes)?;
        self.seen.0.insert(path.to_owned(), FileState::Bytes(bytes));
        Ok(())
    }

    /// A name that no file has, for a figure beside the table.
    pub fn spare_path(&self) -> PathBuf {
        let stem = self.path.file_stem().unwrap_or_default().to_string_lossy();
        let mut numbered = (2..).map(|number| format!("{stem}-{number}.toml"));
        let mut path = self.path.with_extension("toml");
        while let (Ok(_), Some(name)) = (path.symlink_metadata(), numbered.next()) {
            path.set_file_name(name);
        }
        path
    }

    /// Writes `draft` as a new figure file, which from then on is the file being edited.
    pub fn save_as_figure(&mut self, draft: &Draft) -> Result<()> {
        let (path, figure) = (self.spare_path(), self.standalone(draft)?.figure);
        save::write_new(&path, figure.as_bytes())?;
        (self.kind, self.path) = (Kind::Figure, path);
        Ok(())
    }
}

fn is_toml(path: &Path) -> bool {
    has_extension(path, &["toml"])
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
