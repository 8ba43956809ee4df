//! The options of what a source is turned into.

use crate::curve::Digits;
use crate::figure::{DrawOptions, FigureOptions, PanelOptions, Projection};
use crate::options::{Kind, Setting, choices, options};
use crate::raster::Engine;
use crate::scene::{Aspect, Style, Unit};
use crate::{Error, Result};

options! {
    /// The coordinates and the tolerance of a source's curves.
    pub struct GeometryOptions {
        /// Maps the input into a box of this size before the spline is built. A table's y is flipped to point down.
        fit[into]: Fit = "WxH",
        /// Whether the axes share a scale in that box. Default: stretch for a series whose x only rises, and otherwise equal.
        aspect: Aspect = "ASPECT",
        /// What one unit of the geometry is. A document's is given in it, and an SVG or a PDF is written at true size.
        units: Unit = "UNIT",
        /// Projects a curve of three or more dimensions onto the plane.
        project: Projection = "VIEW",
        /// The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size.
        tolerance: f64 = "T",
        /// The most decimals, or `full`. Default: enough to keep a millionth of each axis's extent.
        digits[into]: Digits = "N|full",
    }
}

options! {
    /// How a curve is written.
    pub struct PathOptions {
        /// SVG path data, JSON, TikZ or an SVG document. Default: the extension of the output, or else d.
        format: PathFormat = "FORMAT",
        /// Writes relative commands and shorthands wherever they are shorter, with no drift.
        relative: bool = "",
        /// Writes quadratics, as TrueType needs, within the tolerance.
        quadratic: bool = "",
    }
}

options! {
    /// How polylines are written.
    pub struct FlattenOptions {
        /// SVG path data, JSON or CSV. Default: the extension of the output, or else d.
        format: FlattenFormat = "FORMAT",
    }
}

options! {
    /// How the facts about a curve are written.
    pub struct InfoOptions {
        /// Writes JSON, complete and at full precision.
        json: bool = "",
        /// Adds each segment's coefficients of 1, t, t² and t³.
        coefficients: bool = "",
    }
}

choices! {
    /// A notation for curves.
    pub enum PathFormat {
        /// SVG path data.
        PathData = "d",
        /// Every segment as a cubic, in any dimension.
        Json = "json",
        /// A `\draw` command.
        Tikz = "tikz",
        /// An SVG document. From a document, each element keeps its id and its paint.
        Svg = "svg",
    }
}

choices! {
    /// A notation for polylines.
    pub enum FlattenFormat {
        /// SVG path data.
        PathData = "d",
        /// The points of each subpath, in any dimension.
        Json = "json",
        /// A row for each point, after the number of its subpath.
        Csv = "csv",
    }
}

choices! {
    /// A kind of file that a picture can be saved as.
    pub enum PictureFormat {
        /// Pixels. Of an animation, the first frame.
        Png = "png",
        /// Curves, which move if the picture does.
        Svg = "svg",
        /// An animated PNG.
        Apng = "apng",
        /// An animated GIF.
        Gif = "gif",
        /// One page of vectors, with words that can be searched. It needs the feature `pdf`.
        Pdf = "pdf",
        /// A TikZ picture, whose labels TeX sets.
        Tex = "tex",
    }
}

/// The width and the height of a box. It converts from `[width, height]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fit(pub(super) [f64; 2]);

impl From<[f64; 2]> for Fit {
    fn from(size: [f64; 2]) -> Self {
        Self(size)
    }
}

impl Setting for Fit {
    const KIND: Kind = Kind::Text;

    fn parse(text: &str) -> Result<Self> {
        let size = <[f64; 2]>::parse(&text.replace(['x', 'X', '×'], ","));
        size.map(Self).map_err(|_| {
            Error::usage(format!("`{text}` is not a size")).with_help("write the width and the height, as in `800x500`")
        })
    }
}

/// How a source is drawn. For a figure file, whatever is set here overrules the file.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct RenderOptions {
    pub(super) figure: FigureOptions,
    pub(super) panel: PanelOptions,
    pub(super) draw: DrawOptions,
    pub(super) style: Style,
    pub(super) engine: Option<Engine>,
    /// Whether the picture will stand in a web page, whose colours it then takes unless it has its own.
    pub(crate) is_on_page: bool,
}

impl RenderOptions {
    /// Every option at its default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the size, the theme, the title and the timing.
    pub fn figure(self, figure: FigureOptions) -> Self {
        Self { figure, ..self }
    }

    /// Sets the view and the axes.
    pub fn panel(self, panel: PanelOptions) -> Self {
        Self { panel, ..self }
    }

    /// Sets the overlays, the labels and the tolerance.
    pub fn draw(self, draw: DrawOptions) -> Self {
        Self { draw, ..self }
    }

    /// Sets the paint and the pen.
    pub fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Chooses the rasteriser, for everything but SVG documents.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine: Some(engine), ..self }
    }
}
