//! Which options each function takes.

use crate::figure::{DrawOptions, FigureOptions, PanelOptions};
use crate::flags::{ALONG_OFFSET, ENGINE, FRAME, STRICT, TEXT_PICTURE};
use crate::font::TextOptions;
use crate::golden::CompareOptions;
use crate::measure::SampleOptions;
use crate::options::{Key, Kind, Options, Setting};
use crate::scene::Style;
use crate::shape::ShapeOptions;
use crate::source::{GeometryOptions, PathOptions, PictureFormat};
use crate::spline::SplineOptions;
use crate::svg::DocumentOptions;
use crate::table::numbers::PointOptions;
use crate::table::{Numbers, TableOptions};

/// The options of one function.
pub(super) struct Signature {
    /// What the type of its options is called.
    pub name: &'static str,
    groups: &'static [Group],
}

/// Some keys, and which of them are taken.
struct Group(&'static [Key], Taken);

enum Taken {
    All,
    Only(&'static [&'static str]),
    AllBut(&'static str),
}

impl Signature {
    pub fn keys(&self) -> impl Iterator<Item = &'static Key> {
        self.groups.iter().flat_map(|Group(keys, taken)| {
            keys.iter().filter(move |key| match taken {
                Taken::All => true,
                Taken::Only(names) => names.iter().any(|name| key.is_called(name)),
                Taken::AllBut(name) => !key.is_called(name),
            })
        })
    }
}

const fn all<T: Options>() -> Group {
    Group(T::KEYS, Taken::All)
}

const fn only<T: Options>(names: &'static [&'static str]) -> Group {
    Group(T::KEYS, Taken::Only(names))
}

const fn all_but<T: Options>(name: &'static str) -> Group {
    Group(T::KEYS, Taken::AllBut(name))
}

// A call has no file whose name could choose the format, so these differ from the flags.
const PATH_FORMAT: Key =
    Key { doc: "SVG path data, JSON, TikZ or an SVG document. Default: d.", ..PathOptions::KEYS[0] };
const PICTURE_FORMAT: Key =
    Key { field: "format", hint: "", doc: "The kind of picture. Default: svg.", kind: PictureFormat::KIND };
const TEXT_FORMAT: Key = Key {
    doc: "A notation for the outlines, or png or pdf for a picture. With an option of pictures, svg is one too. Default: d.",
    kind: Kind::Choice(&["d", "json", "tikz", "svg", "png", "pdf"]),
    ..PICTURE_FORMAT
};

pub(super) const PLANAR_SPLINE: Signature = Signature {
    name: "PlanarSplineOptions",
    groups: &[
        all::<SplineOptions>(),
        all::<PointOptions>(),
        only::<TableOptions>(&Numbers::OPTIONS),
        only::<GeometryOptions>(&["tolerance"]),
        Group(&[STRICT], Taken::All),
    ],
};

pub(super) const PLANAR_PATH: Signature = Signature {
    name: "PlanarPathOptions",
    groups: &[
        all::<SplineOptions>(),
        all::<PointOptions>(),
        only::<TableOptions>(&Numbers::OPTIONS),
        only::<GeometryOptions>(&["tolerance", "digits"]),
        Group(&[STRICT], Taken::All),
    ],
};

pub(super) const SPLINE: Signature = Signature {
    name: "SplineOptions",
    groups: &[
        all::<SplineOptions>(),
        all::<PointOptions>(),
        all_but::<GeometryOptions>("digits"),
        all::<ShapeOptions>(),
        all::<TableOptions>(),
        all::<DocumentOptions>(),
        Group(&[STRICT], Taken::All),
    ],
};

pub(super) const PATH: Signature = Signature {
    name: "PathOptions",
    groups: &[
        all::<SplineOptions>(),
        all::<PointOptions>(),
        all::<GeometryOptions>(),
        Group(&[PATH_FORMAT, STRICT], Taken::All),
        all_but::<PathOptions>("format"),
        all::<ShapeOptions>(),
        all::<TableOptions>(),
        all::<DocumentOptions>(),
    ],
};

pub(super) const RENDER: Signature = Signature {
    name: "RenderOptions",
    groups: &[
        Group(&[PICTURE_FORMAT, FRAME, ENGINE, STRICT], Taken::All),
        all::<FigureOptions>(),
        all::<PanelOptions>(),
        all::<Style>(),
        all::<DrawOptions>(),
        all::<SplineOptions>(),
        all::<PointOptions>(),
        all::<TableOptions>(),
        all::<DocumentOptions>(),
    ],
};

pub(super) const TEXT: Signature = Signature {
    name: "TextOptions",
    groups: &[
        all::<TextOptions>(),
        Group(&[ALONG_OFFSET, TEXT_FORMAT, ENGINE, STRICT], Taken::All),
        all_but::<PathOptions>("format"),
        all::<ShapeOptions>(),
        all::<GeometryOptions>(),
        only::<FigureOptions>(&TEXT_PICTURE),
        only::<PanelOptions>(&TEXT_PICTURE),
        only::<Style>(&TEXT_PICTURE),
        only::<DrawOptions>(&TEXT_PICTURE),
        all::<SplineOptions>(),
        all::<TableOptions>(),
    ],
};

pub(super) const SAMPLE: Signature = Signature { name: "SampleOptions", groups: &[all_but::<SampleOptions>("dates")] };
pub(super) const TOLERANCE: Signature =
    Signature { name: "ToleranceOptions", groups: &[only::<GeometryOptions>(&["tolerance"])] };
pub(super) const GOLDEN: Signature =
    Signature { name: "GoldenOptions", groups: &[all::<CompareOptions>(), Group(&[STRICT], Taken::All)] };
/// That of a function with no options.
pub(super) const NONE: Signature = Signature { name: "", groups: &[] };

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn no_function_has_two_options_of_one_name() {
        assert_eq!(PATH_FORMAT.field, "format");
        for signature in [PLANAR_SPLINE, PLANAR_PATH, SPLINE, PATH, RENDER, TEXT, SAMPLE, GOLDEN] {
            let mut seen = HashSet::new();
            signature.keys().for_each(|key| assert!(seen.insert(key.field), "{} in {}", key.field, signature.name));
        }
    }
}
