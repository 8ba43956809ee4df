//! From options that are given by name, as flags or as keyword arguments, to the library's own.
//!
//! The command and the packages for other languages both read them here, so a name means the same in all three.

use crate::figure::file::{is_date, seconds};
use crate::font::Text;
use crate::options::{Key, Kind, Options, Setting, store};
use crate::raster::Engine;
use crate::scene::{Length, Unit};
use crate::source::{Picture, RenderOptions, Source};
use crate::spline::SplineOptions;
use crate::table::TableOptions;
use crate::{Error, Result, Warnings};

// The flags that are no field of any options.
pub(crate) const STRICT: Key =
    Key { field: "strict", hint: "", doc: "Makes every warning an error.", kind: Kind::Switch };
pub(crate) const ENGINE: Key = Key {
    field: "engine",
    hint: "ENGINE",
    doc: "The rasteriser, for everything but SVG documents. Default: exact.",
    kind: Engine::KIND,
};
pub(crate) const FRAME: Key = Key {
    field: "frame",
    hint: "N",
    doc: "Draws only this frame of an animation, counted from 0.",
    kind: Kind::Integer,
};
pub(crate) const ALONG_OFFSET: Key = Key {
    field: "along_offset",
    hint: "D",
    doc: "Moves the text this far along the curve. Default: 0.",
    kind: Kind::Number,
};

/// The flags of `render` that suit text, but for those that `path` has too.
pub(crate) const TEXT_PICTURE: [&str; 19] = [
    "dpi",
    "width",
    "height",
    "scale",
    "theme",
    "background",
    "title",
    "alt",
    "engine",
    "view",
    "axes",
    "grid",
    "stroke",
    "stroke-width",
    "fill",
    "dash",
    "dash-offset",
    "opacity",
    "show",
];

/// The flags whose values are lengths in the coordinates.
const LENGTHS: [&str; 12] = [
    "size",
    "letter-spacing",
    "wrap",
    "fit",
    "trim",
    "round-corners",
    "parallel",
    "outline",
    "offset",
    "simplify",
    "step",
    "tolerance",
];

/// The options of one command or call. Each goes by its flag, without the dashes.
pub(crate) trait Flags {
    /// The text of each time that `name` was given. A switch that is on gives `true`.
    fn values(&self, name: &str) -> Vec<&str>;

    fn has(&self, name: &str) -> bool {
        !self.values(name).is_empty()
    }

    /// The options of `T` that were given. A command may offer only some of them.
    fn read<T: Options>(&self) -> Result<T> {
        read(self)
    }

    /// The value of a flag that is no field of any options.
    fn chosen<T: Setting>(&self, name: &str) -> Result<Option<T>> {
        let mut value = None;
        self.values(name).into_iter().try_for_each(|text| store(&mut value, name, text))?;
        Ok(value)
    }

    /// Refuses any of `names` that was given, as it does not apply to `subject`.
    fn refuse(&self, names: impl IntoIterator<Item = impl AsRef<str>>, subject: &str) -> Result<()> {
        let Some(name) = names.into_iter().find(|name| self.has(name.as_ref())) else { return Ok(()) };
        Err(Error::usage(format!("`--{}` does not apply to {subject}", name.as_ref())).with_help("leave it out"))
    }

    /// Refuses to go on if there are warnings and `--strict` was given. The first of them is then the error.
    fn enforce_strict(&self, warnings: &mut Warnings) -> Result<()> {
        if !self.values("strict").contains(&"true") {
            return Ok(());
        }
        warnings.deny().inspect_err(|_| *warnings = Warnings::new())
    }

    /// `source` with the operations on its shape, which take the shapes to `subtract` and to `intersect` with.
    fn shaped(&self, mut source: Source, subtract: Vec<Source>, intersect: Vec<Source>) -> Result<Source> {
        for other in subtract {
            let other = source.lend_options(other);
            source = source.subtract(other);
        }
        for other in intersect {
            let other = source.lend_options(other);
            source = source.intersect(other);
        }
        Ok(source.shape(self.read()?))
    }

    /// How a picture looks.
    fn picture_options(&self) -> Result<RenderOptions> {
        let options = RenderOptions::new().figure(self.read()?).panel(self.read()?).draw(self.read()?);
        Ok(self.chosen("engine")?.into_iter().fold(options.style(self.read()?), RenderOptions::engine))
    }

    /// The picture of `source`, or the one frame of it that is asked for.
    fn picture(&self, source: &Source, options: &RenderOptions, warnings: &mut Warnings) -> Result<Picture> {
        let picture = source.picture(options, warnings)?;
        let picture = self.chosen("frame")?.into_iter().try_fold(picture, Picture::frame)?;
        self.enforce_strict(warnings).map(|()| picture)
    }

    /// `text` as a source, laid `along` a curve if there is one. `has_curves` says whether any is read at all.
    fn text_source(
        &self,
        text: Text,
        along: Option<Source>,
        has_curves: bool,
        warnings: &mut Warnings,
    ) -> Result<Source> {
        if !has_curves {
            let for_curves = SplineOptions::KEYS.iter().chain(TableOptions::KEYS).chain([&ALONG_OFFSET]);
            self.refuse(for_curves.map(Key::name), "text without `--along`")?;
        }
        let source = Source::from(text).table(self.read()?).spline(self.read()?);
        match along {
            Some(track) => source.along(track, self.chosen("along-offset")?.unwrap_or(0.0), warnings),
            None => Ok(source),
        }
    }
}

/// The options of `T` among `flags`.
pub(crate) fn read<T: Options>(flags: &(impl Flags + ?Sized)) -> Result<T> {
    let units = flags.values("units").last().and_then(|unit| unit.parse().ok()).unwrap_or_default();
    let mut options = T::default();
    for key in T::KEYS {
        let name = key.name();
        for value in flags.values(&name) {
            options.set(&name, &without_units(key, &without_dates(&name, value), units))?;
        }
    }
    Ok(options)
}

/// The value of a flag, with any length that has a unit as a bare number: of pixels, or of `units`.
fn without_units(key: &Key, value: &str, units: Unit) -> String {
    match key.name().as_str() {
        _ if key.is_in_pixels() => Length::all_as(value, Unit::Px),
        "fit" if Length::with_unit(value.rsplit(['x', '×']).next().unwrap_or_default()).is_some() => {
            Length::all_as(&value.replacen(['x', '×'], ",", 1), units)
        }
        name if LENGTHS.contains(&name) => Length::all_as(value, units),
        _ => value.to_owned(),
    }
}

/// The value of the flag `name`, with any dates among its coordinates, or a span of time, as seconds.
fn without_dates(name: &str, value: &str) -> String {
    let units = [("s", 1.0), ("min", 60.0), ("h", 3600.0), ("d", 86_400.0), ("w", 604_800.0)];
    let span = |&(unit, seconds): &(&str, f64)| Some(value.strip_suffix(unit)?.trim().parse::<f64>().ok()? * seconds);
    if let Some(seconds) = units.iter().find_map(span).filter(|_| name == "step-x") {
        return seconds.to_string();
    }
    let has_coordinates = ["view", "at-x", "at-y", "nearest", "fill-to", "knots", "x-ticks", "y-ticks"].contains(&name);
    let as_seconds = |part: &str| Some(part.trim()).filter(|part| has_coordinates && is_date(part)).and_then(seconds);
    let parts = value.split(',').map(|part| as_seconds(part).map_or(part.to_owned(), |seconds| seconds.to_string()));
    parts.collect::<Vec<_>>().join(",")
}
