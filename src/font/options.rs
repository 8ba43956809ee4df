//! How a text is set.

use std::path::{Path, PathBuf};

use super::variation::vary;
use super::{Feature, Font, Variation};
use crate::files::{Files, WholeDisk};
use crate::options::{Kind, Setting, choices, options};
use crate::{Result, Warnings};

options! {
    /// How [`Text::shape`](super::Text::shape) sets a text.
    ///
    /// ```
    /// use fairline::font::{Align, Feature, Font, TextOptions};
    ///
    /// let options = TextOptions::new().font(Font::builtin()).feature([Feature::new("liga", 0)]).align(Align::Center);
    /// ```
    pub struct TextOptions {
        /// A font file, or an installed family, face or instance, such as 'Inter Bold'. Repeat it for fallback, in
        /// order. Default: the built-in
        /// DejaVu Sans.
        font[into]: Fonts = "FILE|FAMILY",
        /// Which face of a collection, counted from 0. Default: 0.
        face: u32 = "N",
        /// The size of an em, in output units. Default: 100.
        size: f64 = "SIZE",
        /// A place on an axis of a variable font, such as wght=700. Repeat it for other axes.
        variation[into]: Vec<Variation> = "AXIS=VALUE",
        /// A named instance of a variable font, such as Bold. A variation moves on from there.
        instance[into]: String = "NAME",
        /// An OpenType feature to turn on or off, such as smcp, liga=0 or salt=2. Repeat it for more.
        feature[into]: Vec<Feature> = "TAG[=N]",
        /// Which way each line runs as a whole; words keep their own direction. Default: auto.
        direction: Direction = "DIRECTION",
        /// The language, such as sr or tr, for fonts that have local letter forms. Default: none.
        language[into]: String = "TAG",
        /// How lines sit under one another, or along a curve. Default: start.
        align: Align = "SIDE",
        /// The distance between baselines, as a multiple of the size. Default: the first font's own.
        line_height: f64 = "FACTOR",
        /// Room added between letters, in output units. It turns optional ligatures off. Default: 0.
        letter_spacing: f64 = "D",
        /// What becomes of a character that no font has. Default: error.
        missing: Missing = "WHAT",
        /// Breaks lines so that none is longer than this, in output units, and aligns them within it.
        wrap: f64 = "WIDTH",
    }
}

choices! {
    /// Which way a line runs as a whole.
    pub enum Direction {
        /// As its first letter does.
        Auto = "auto",
        /// Left to right.
        Ltr = "ltr",
        /// Right to left.
        Rtl = "rtl",
        /// Top to bottom, in columns from right to left.
        Ttb = "ttb",
    }
}

choices! {
    /// Which part of each line is lined up.
    pub enum Align {
        /// Where reading starts: the left, or the right of a right-to-left line.
        Start = "start",
        /// The left end.
        Left = "left",
        /// The middle.
        Center = "center",
        /// The right end.
        Right = "right",
        /// Where reading ends.
        End = "end",
    }
}

choices! {
    /// What becomes of a character that no font has.
    pub enum Missing {
        /// It is an error, which names the character.
        Error = "error",
        /// It is drawn as the font's `.notdef` glyph, most often a box.
        Notdef = "notdef",
    }
}

/// Fonts in order of preference. Make it from a [`Font`], a path or a family name, or from a list of them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fonts(Vec<Choice>);

#[derive(Clone, Debug, PartialEq)]
enum Choice {
    /// A file or a family, yet to be found.
    Named(PathBuf),
    Loaded(Font),
}

impl From<Font> for Fonts {
    fn from(font: Font) -> Self {
        Self(vec![Choice::Loaded(font)])
    }
}

impl From<&Font> for Fonts {
    fn from(font: &Font) -> Self {
        font.clone().into()
    }
}

impl From<&Path> for Fonts {
    fn from(name: &Path) -> Self {
        Self(vec![Choice::Named(name.to_owned())])
    }
}

impl From<&str> for Fonts {
    fn from(name: &str) -> Self {
        Path::new(name).into()
    }
}

impl<T: Into<Self>> From<Vec<T>> for Fonts {
    fn from(fonts: Vec<T>) -> Self {
        Self(fonts.into_iter().flat_map(|font| font.into().0).collect())
    }
}

impl<T: Into<Self>, const N: usize> From<[T; N]> for Fonts {
    fn from(fonts: [T; N]) -> Self {
        Vec::from(fonts).into()
    }
}

#[cfg(feature = "figure")]
impl Fonts {
    /// The fonts, and then the italic of each that was named by its family, where there is one.
    pub(crate) fn with_italics(self, files: &dyn Files, folder: &Path, warnings: &mut Warnings) -> Result<Vec<Font>> {
        let mut fonts = TextOptions::new().font(self.clone()).fonts_in(files, folder, warnings)?;
        for choice in self.0 {
            let Choice::Named(name) = choice else { continue };
            let family = name.to_str().filter(|_| Font::is_family(files, &name, folder));
            let italic = |style: &str| Font::of_family(files, &format!("{} {style}", family?)).ok();
            fonts.extend(["Italic", "Oblique"].into_iter().find_map(italic).filter(Font::is_italic));
        }
        Ok(fonts)
    }
}

impl Setting for Fonts {
    const KIND: Kind = Kind::List(&Kind::Path);

    fn parse(text: &str) -> Result<Self> {
        Ok(text.into())
    }

    #[cfg(any(feature = "figure", test))]
    fn followed_by(self, later: Self) -> Self {
        [self, later].into()
    }
}

impl TextOptions {
    /// The fonts that these options choose, each at its face and variation. Files are relative to `folder`.
    ///
    /// `face` is for the collections among them, and an axis or an instance for those that have it.
    ///
    /// # Errors
    /// A font cannot be found or read, or none of them has the face, the instance or an axis.
    pub fn fonts(&self, folder: impl AsRef<Path>, warnings: &mut Warnings) -> Result<Vec<Font>> {
        self.fonts_in(&WholeDisk, folder.as_ref(), warnings)
    }

    pub(crate) fn fonts_in(&self, files: &dyn Files, folder: &Path, warnings: &mut Warnings) -> Result<Vec<Font>> {
        let load = |choice: &Choice| match choice {
            Choice::Named(name) => Font::find_in(files, name, folder),
            Choice::Loaded(font) => Ok(font.clone()),
        };
        let mut fonts: Vec<Font> = self.font.iter().flat_map(|fonts| &fonts.0).map(load).collect::<Result<_>>()?;
        if fonts.is_empty() {
            fonts.push(Font::builtin());
        }
        if let Some(index) = self.face {
            let any_collection = fonts.iter().any(|font| font.face_count() > 1);
            for font in fonts.iter_mut().filter(|font| font.face_count() > 1 || !any_collection) {
                *font = font.face(index)?;
            }
        }
        vary(&mut fonts, self.instance.as_deref(), self.variation.as_deref().unwrap_or_default(), warnings)?;
        Ok(fonts)
    }

    /// The same options with their [`Self::fonts`] read, so that texts set with them touch no file.
    ///
    /// # Errors
    /// As for [`Self::fonts`].
    pub fn loaded(self, folder: impl AsRef<Path>, warnings: &mut Warnings) -> Result<Self> {
        self.loaded_in(&WholeDisk, folder, warnings)
    }

    /// As [`Self::loaded`], but font files and families are looked for among `files` alone.
    ///
    /// # Errors
    /// As for [`Self::fonts`].
    pub fn loaded_in(self, files: &dyn Files, folder: impl AsRef<Path>, warnings: &mut Warnings) -> Result<Self> {
        let fonts = self.fonts_in(files, folder.as_ref(), warnings)?;
        Ok(Self { face: None, variation: None, instance: None, ..self }.font(fonts))
    }
}
