//! The functions of the packages, which do what the commands of the same names do.

use std::path::{Path, PathBuf};

use super::call::Checked;
use super::signature::{GOLDEN, NONE, PATH, RENDER, SPLINE, TEXT};
use super::{Call, Geometry, Input, Outcome, Stored, Verdict};
use crate::check::single::{self, Actual};
use crate::figure::{DrawOptions, FigureOptions, PanelOptions};
use crate::files::{Files, WholeDisk};
use crate::flags::{Flags, TEXT_PICTURE};
use crate::font::{Text, TextOptions};
use crate::golden::ImageInput;
use crate::options::{Options, Setting};
use crate::source::{PictureFormat, RenderOptions, Source};
use crate::{Error, Image, Result, Style, Warnings};

/// What the command would write.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Output {
    /// Path data, SVG, JSON or TeX.
    Text(String),
    /// PNG, PDF or GIF.
    Bytes(Vec<u8>),
}

/// The keys that overrule those of a figure file, so that `false` means something.
const OF_PICTURES: &[&[crate::options::Key]] =
    &[FigureOptions::KEYS, PanelOptions::KEYS, DrawOptions::KEYS, Style::KEYS];

impl Call {
    /// What `fairline path` prints, without its last line break.
    pub fn path(self, input: Input) -> Outcome<String> {
        self.run((&PATH, &[]), |call, warnings| {
            let source = call.reworked(call.source(input)?)?;
            listed(&source, call, warnings)
        })
    }

    /// The curve that `fairline path` would print.
    pub fn spline(self, input: Input) -> Outcome<Geometry> {
        self.run((&SPLINE, &[]), |call, warnings| {
            call.reworked(call.source(input)?)?.any_curve(warnings).map(Geometry::of)
        })
    }

    /// What `fairline render` writes. A picture that `is_on_page` takes the page's colours, unless it has its own.
    pub fn render(self, input: Input, is_on_page: bool) -> Outcome<Output> {
        self.run((&RENDER, OF_PICTURES), |call, warnings| {
            call.refuse_others()?;
            let mut options = call.arguments.picture_options()?;
            options.is_on_page = is_on_page;
            let format = call.arguments.chosen("format")?.unwrap_or(PictureFormat::Svg);
            drawn(&call.source(input)?, &options, format, call, warnings)
        })
    }

    /// The other files that a figure or a document loads.
    pub fn files_of(self, input: Input) -> Outcome<Vec<PathBuf>> {
        self.run((&RENDER, &[]), |call, _| call.source(input)?.files())
    }

    /// What `fairline text` prints or draws.
    pub fn text(self, words: &str) -> Outcome<Output> {
        self.run((&TEXT, &[]), |call, warnings| {
            let picture = text_picture(call)?;
            let files = call.files.as_ref().map_or(&WholeDisk as &dyn Files, |files| files);
            let options = call.arguments.read::<TextOptions>()?.loaded_in(files, Path::new(""), warnings)?;
            let text = if picture.is_some() { Text::shape_in_color } else { Text::shape }(words, &options, warnings)?;
            let (has_curves, along) = (!call.others.is_empty(), call.take_others("along")?.pop());
            let source = call.with_files(call.arguments.text_source(text, along, has_curves, warnings)?);
            let source = call.reworked(source)?;
            match picture {
                Some(format) => drawn(&source, &call.arguments.picture_options()?, format, call, warnings),
                None => listed(&source, call, warnings).map(Output::Text),
            }
        })
    }

    /// Holds an image, or a drawing, against its golden as `fairline check` does.
    pub fn golden(self, input: Input, stored: Stored) -> Outcome<Verdict> {
        self.run((&GOLDEN, &[]), |call, warnings| {
            call.refuse_others()?;
            let input = match input {
                Input::File(path) => {
                    let (name, folder) = (path.display().to_string(), path.parent().map(Path::to_owned));
                    Input::Bytes { bytes: crate::files::open::read(&path)?, name, folder }
                }
                other => other,
            };
            let actual = match input {
                Input::Pixels(width, height, rgba) => {
                    Actual::Image(ImageInput::Pixels(std::borrow::Cow::Owned(Image::from_rgba(width, height, rgba)?)))
                }
                Input::Bytes { bytes, name, .. } if single::is_image(&bytes) => {
                    Actual::Image(ImageInput::file(bytes.into(), name))
                }
                drawing => Actual::Drawing(Box::new(call.source(drawing)?)),
            };
            single::check(actual, stored, &call.arguments.read()?, warnings)
        })
    }

    /// The curve of rows of a code, x and y, as [`Geometry::commands`] gives them.
    pub fn curve_of_commands(self, rows: &[f64]) -> Outcome<Geometry> {
        self.run((&NONE, &[]), |_, _| super::commands::curve_of(rows).map(Geometry::planar))
    }
}

/// The format of the picture that a call of `text` asks for, unless it asks for outlines.
fn text_picture(call: &Checked) -> Result<Option<PictureFormat>> {
    let flags = &call.arguments;
    let kind = TEXT.keys().find(|key| key.field == "format").map(|key| key.kind);
    let format = flags.values("format").pop().unwrap_or("d");
    kind.map(|kind| kind.choose(format)).transpose()?;
    let picture = PictureFormat::parse(format).ok();
    let picture =
        picture.filter(|&format| format != PictureFormat::Svg || TEXT_PICTURE.iter().any(|name| flags.has(name)));
    match picture {
        Some(_) => flags.refuse(["relative", "quadratic", "digits"], "a picture")?,
        None => flags.refuse(TEXT_PICTURE, "path data; `--format svg`, `png` or `pdf` draws a picture")?,
    }
    Ok(picture)
}

fn listed(source: &Source, call: &Checked, warnings: &mut Warnings) -> Result<String> {
    let mut text = source.path(&call.arguments.read()?, warnings)?.to_text()?;
    text.truncate(text.trim_end_matches('\n').len());
    Ok(text)
}

fn drawn(
    source: &Source,
    options: &RenderOptions,
    format: PictureFormat,
    call: &Checked,
    warnings: &mut Warnings,
) -> Result<Output> {
    let mut bytes = Vec::new();
    let written = call.arguments.picture(source, options, warnings)?.write(&mut bytes, format, warnings);
    written.map_err(|cause| Error::unwrap_io("write", "the picture".as_ref(), cause))?;
    Ok(match format {
        PictureFormat::Svg | PictureFormat::Tex => Output::Text(crate::curve::number::into_string(bytes)),
        _ => Output::Bytes(bytes),
    })
}
