//! Figure files: TOML that describes a [`Figure`].

mod draw;
mod filling;
mod keys;
mod names;
mod points;
mod reading;
mod references;
mod schema;
mod values;

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml_edit::Document;

#[cfg(feature = "bindings")]
pub(crate) use values::{is_date, seconds};

use super::entries::origin::{Origin, as_keys};
use super::{Animation, Draw, Figure, FigureOptions, Panel, PanelOptions};
use crate::figure::labels::markup::QUOTING;
use crate::files::{FileAccess, Files, open};

use crate::formula::Names;
use crate::options::Options;
use crate::{Error, Place, Result, Warnings, limits, table};
use names::{Definition, Definitions};
use reading::Reading;
use values::Section;

/// The version of the format that this release writes and reads.
const VERSION: i64 = 1;

/// A figure file, parsed. Its keys are checked when a [`Figure`] is asked for.
///
/// ```
/// use fairline::{Warnings, figure::FigureFile};
///
/// let file = FigureFile::parse("[[draw]]\ny = 'x^2'\nrange = [-1, 1]", ".")?;
/// let image = file.figure(0.0, &mut Warnings::new())?.scene(&mut Warnings::new())?.render()?;
/// assert_eq!((image.width(), image.height()), (800, 500));
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FigureFile {
    document: Arc<Document<Arc<str>>>,
    text: Arc<str>,
    folder: PathBuf,
    resources_dir: Option<PathBuf>,
    access: FileAccess,
}

/// A figure, and what was learnt in reading it.
pub(crate) struct Read {
    pub figure: Figure,
    pub moves: bool,
    pub files: Vec<PathBuf>,
    #[cfg(feature = "bindings")]
    pub sliders: Vec<ConstantSlider>,
}

/// A constant that has a slider.
#[cfg(feature = "bindings")]
pub(crate) struct ConstantSlider {
    pub name: String,
    pub range: [f64; 2],
    pub value: f64,
    pub moves: bool,
}

impl FigureFile {
    /// Reads the file at `path`.
    ///
    /// # Errors
    /// The file cannot be read, or as for [`Self::parse`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::parse(&table::decode(&open::read(path)?), path.parent().unwrap_or(Path::new("")))
            .map_err(|error| error.in_file(path.display()))
    }

    /// Parses `text`. The files that it names are relative to `folder`, and load only from under it.
    ///
    /// # Errors
    /// The text is not TOML, or is of a later version of the format.
    pub fn parse(text: &str, folder: impl Into<PathBuf>) -> Result<Self> {
        let text: Arc<str> = text.into();
        let document = Document::parse(text.clone()).map_err(|cause| {
            let mut error = Error::input(format!("broken TOML: {}", cause.message().trim()));
            if cause.message().contains("escape") {
                error = error.with_help(QUOTING);
            }
            error.at(cause.span().map_or_else(Place::default, |span| Place::in_text(&text, span)))
        })?;
        if let Some(version) = document.get("version").filter(|version| version.as_integer() != Some(VERSION)) {
            let error = match version.as_integer().filter(|&version| version > VERSION) {
                Some(later) => {
                    Error::input(format!("the figure is of version {later}, and this fairline reads version {VERSION}"))
                        .with_help("install a newer fairline")
                }
                None => {
                    Error::input("this is no version of the format").with_help(format!("write `version = {VERSION}`"))
                }
            };
            return Err(error.at(Place::in_text(&text, version.span().unwrap_or(0..0))));
        }
        Ok(Self {
            document: Arc::new(document),
            text,
            folder: folder.into(),
            resources_dir: None,
            access: FileAccess::default(),
        })
    }

    /// Lets the figure load files from under this folder too.
    #[must_use]
    pub fn resources_dir(self, folder: impl Into<PathBuf>) -> Self {
        Self { resources_dir: Some(folder.into()), ..self }
    }

    /// Takes the figure's tables, documents and fonts from `files`, and from nowhere else. The figure's names for them
    /// are still relative to its folder.
    #[must_use]
    pub fn with_files(self, files: Arc<dyn Files>) -> Self {
        Self { access: FileAccess(Some(files)), ..self }
    }

    /// The figure at `phase`, which runs from 0 to 1 over an animation. A still is the same at any.
    ///
    /// # Errors
    /// A key is unknown, has a bad value or does not apply, or a file cannot be used. The error has the line.
    pub fn figure(&self, phase: f64, warnings: &mut Warnings) -> Result<Figure> {
        Ok(self.read(phase, warnings)?.figure)
    }

    /// All the frames. A figure in which nothing moves has one.
    ///
    /// # Errors
    /// As for [`Self::figure`] and [`Animation::new`].
    pub fn animation(&self, warnings: &mut Warnings) -> Result<Animation> {
        self.animation_with(|figure| figure, warnings)
    }

    /// The frames of the figure as `adjust` leaves it.
    pub(crate) fn animation_with(
        &self,
        adjust: impl Fn(Figure) -> Figure + Send + Sync + 'static,
        warnings: &mut Warnings,
    ) -> Result<Animation> {
        let (mut own, file) = (Warnings::new(), self.clone());
        let Read { figure, moves, .. } = self.read(0.0, &mut own)?;
        let first = adjust(figure);
        let figure_at = move |phase: f64| {
            let when = |error: Error| error.within(&format!("the frame {:.0}% of the way through", 100.0 * phase));
            file.figure(phase, &mut Warnings::new()).map(&adjust).map_err(when)
        };
        let animation = match moves {
            true => Animation::new(figure_at, &mut own),
            false => Animation::still(first, &mut own),
        };
        warnings.extend(own.into_iter().map(|warning| warning.reworded(as_keys)));
        animation.map_err(|error| self.blame(error))
    }

    /// Places `error` at a key at the top of the file, if it names one and has no place yet.
    fn blame(&self, error: Error) -> Error {
        let values = self.document.iter().filter_map(|(key, item)| Some((key.to_owned(), item.span()?))).collect();
        let origin = Origin { text: self.text.clone(), span: 0..0, values };
        if origin.named_by(&error).is_some() { origin.blame(error) } else { error }
    }

    pub(crate) fn read(&self, phase: f64, warnings: &mut Warnings) -> Result<Read> {
        // Text lies one way or the other as y points, which is known only once all is read. If a formula refers to text,
        // and the guess was wrong, the file is read again.
        let mut own = Warnings::new();
        let (first, has_assumed) = self.read_assuming(phase, &[], &mut own);
        let ways = |read: &Read| read.figure.panels.iter().map(Panel::y_up).collect::<Vec<_>>();
        let found = first.as_ref().map_or_else(|_| vec![false; limits::PANELS], ways);
        if has_assumed && found.contains(&false) {
            let second = self.read_assuming(phase, &found, warnings).0;
            if first.is_ok() || second.as_ref().is_ok_and(|read| !ways(read).contains(&true)) {
                return second;
            }
        }
        warnings.extend(own);
        first
    }

    /// The figure, and whether it depends on `y_up`: the way that y is taken to point in each panel.
    fn read_assuming(&self, phase: f64, y_up: &[bool], warnings: &mut Warnings) -> (Result<Read>, bool) {
        let top = self.document.as_table();
        let names = match Definitions::of(top, &self.text) {
            Ok(names) => names,
            Err(error) => return (Err(error), false),
        };
        let reading = Reading {
            text: self.text.clone(),
            folder: &self.folder,
            resources_dir: self.resources_dir.as_deref(),
            access: &self.access,
            phase,
            top,
            names,
            y_up,
            has_assumed: Cell::new(false),
            draw_keys: keys::names(keys::DRAW),
            moves: Cell::new(false),
            files: RefCell::default(),
        };
        let top = Section::new(top, None, &reading);
        let read = top.figure(warnings).and_then(|figure| {
            top.check_definitions()?;
            Ok(Read {
                #[cfg(feature = "bindings")]
                sliders: top.sliders(),
                figure,
                moves: reading.moves.get(),
                files: reading.files.take(),
            })
        });
        (read, reading.has_assumed.get())
    }

    /// A JSON Schema of the format, with which editors complete and check the keys.
    pub fn schema() -> String {
        schema::schema()
    }

    /// Every key with its meaning, as tables of Markdown.
    #[doc(hidden)]
    pub fn reference() -> String {
        schema::reference()
    }
}

impl Section<'_> {
    fn figure(&self, warnings: &mut Warnings) -> Result<Figure> {
        self.refuse_unknown(&keys::names(keys::TOP), keys::proper_place)?;
        if self.peek("points").is_some_and(|item| !item.is_table_like()) {
            return Err(self.at_key(
                "points",
                Error::input("`points` at the top is a table of named lists")
                    .with_help("write `[points]`, and under it `p = [[0, 0], …]`"),
            ));
        }
        if self.peek("constants").is_some_and(|item| !item.is_table_like()) {
            let error = Error::input("`constants` is a table").with_help("write `[constants]`, and under it `a = 1`");
            return Err(self.at_key("constants", error));
        }
        self.admit_fonts("label-font")?;
        let mut options: FigureOptions = self.options()?;
        if let Some(fonts) = options.label_font.take() {
            let loaded = fonts
                .with_italics(self.reading.access.for_user(), self.reading.folder, warnings)
                .map_err(|error| error.at(self.origin.of("label-font")))?;
            options.label_font = Some(loaded.into());
        }
        let shared = Panel { title: None, options: self.options()?, draws: self.draws(warnings)?, enlarges: None };
        let entries = self.entries("panel")?;
        let panel = |(index, entry): (usize, &Section)| {
            entry.refuse_unknown(&keys::names(keys::PANEL), keys::proper_place)?;
            let draws = [shared.draws.clone(), entry.draws(warnings)?].concat();
            let panel = Panel {
                title: entry.filled_text("title")?,
                options: entry.options::<PanelOptions>()?.or(&shared.options),
                draws,
                enlarges: entry.value("enlarges")?.map(|value| entry.whole_number(value)).transpose()?,
            };
            panel.check_enlarges(index, entries.len()).map_err(|error| error.at(entry.origin.of("enlarges")))?;
            Ok(panel)
        };
        let panels: Vec<Panel> = entries.iter().enumerate().map(panel).collect::<Result<_>>()?;
        let figure =
            Figure { options, layout: self.options()?, panels: if panels.is_empty() { vec![shared] } else { panels } };
        if figure.draws().next().is_none() {
            return Err(Error::input("the figure draws nothing")
                .with_help("add an entry: `[[draw]]`, and under it `points = [[0, 0], [1, 2], [3, 1]]`"));
        }
        Ok(figure)
    }

    /// Works out every constant and every formula for points, so that a mistake shows even in one that is not used yet.
    fn check_definitions(&self) -> Result<()> {
        let names = &self.reading.names;
        let is_checked = |name: &&&str| match names.get(name) {
            Some(Definition::Points(item)) => item.is_str(),
            other => matches!(other, Some(Definition::Constant(_))),
        };
        names.names.iter().filter(is_checked).try_for_each(|name| Names::value(self, name).map(drop))
    }

    #[cfg(feature = "bindings")]
    fn sliders(&self) -> Vec<ConstantSlider> {
        let slider = |&name: &&str| {
            let Definition::Constant(item) = self.reading.names.get(name)? else { return None };
            let table = self.at_top().with_slider(item)?;
            let ((value, range), moves) = self.reading.watching_motion(|| table.slider()).ok()?;
            Some(ConstantSlider { name: name.to_owned(), range: range?, value, moves })
        };
        self.reading.names.names.iter().filter_map(slider).collect()
    }

    fn draws(&self, warnings: &mut Warnings) -> Result<Vec<Draw>> {
        self.entries("draw")?
            .iter()
            .map(|entry| entry.draw(warnings).map_err(|error| entry.origin.blame(error)))
            .collect()
    }
}
