//! The options of a whole figure, of a panel, and of one thing drawn.

use kurbo::Rect;

use crate::any_curve::Projection;
use crate::font::Fonts;
use crate::measure::Spacing;
use crate::options::{choices, options, within};
use crate::scene::{Aspect, Color, Length, Scale, Theme, Unit, YAxis};
use crate::{Result, Vector, limits};

options! {
    /// What holds for a whole figure.
    pub struct FigureOptions {
        /// The width, in pixels or with a unit, such as 84mm. Given alone, it keeps the proportions. Default: 800.
        width[pixels]: Length = "LENGTH",
        /// The height, in pixels or with a unit. Given alone, it keeps the proportions. Default: 500.
        height[pixels]: Length = "LENGTH",
        /// What one unit of the coordinates is. The drawing is then at its true size, with no margin or background.
        units: Unit = "UNIT",
        /// The pixels in an inch of a PNG. Its size on paper stays the same. Default: 96.
        dpi: f64 = "N",
        /// Magnifies the whole picture, lines and words too, as for a dense screen. Default: 1.
        scale: f64 = "FACTOR",
        /// The colours of whatever has no style. `auto` makes an SVG follow the reader's setting, and `page` the page
/// that it stands in. Default: light.
        theme: Theme = "THEME",
        /// The colour behind everything: a CSS colour, or `none`. Default: the theme's.
        background: Color = "COLOUR",
        /// A heading, which is also an SVG's title.
        title[into]: String = "TEXT",
        /// Keeps the title out of the picture, as for a figure that has a caption.
        hide_title: bool = "",
        /// What the picture shows, for readers who cannot see it. An SVG holds it as its description.
        alt[into]: String = "TEXT",
        /// A font for titles, labels and ticks; repeat it for fallback. Default: the built-in DejaVu Sans.
        label_font[into]: Fonts = "FILE|FAMILY",
        /// The size of labels, in pixels or with a unit, such as 9pt. Titles, ticks and the legend keep in proportion.
/// Default: 14.
label_size[into]: Length = "LENGTH",
        /// The length of an animation, in seconds. Default: 4.
        duration: f64 = "SECONDS",
        /// The frames in each second of an animation. Default: 25.
        fps: f64 = "N",
        /// Runs an animation there and back, so that it loops with no jump.
        bounce: bool = "",
    }
}

options! {
    /// How the panels of a figure stand together.
    pub struct LayoutOptions {
        /// How many panels stand side by side. Default: all, up to 3; but 2 if there are 4.
        panels_per_row: usize = "N",
        /// Shows the same coordinates in every panel, so that they can be compared.
        shared_view: bool = "",
    }
}

options! {
    /// What holds for one panel.
    pub struct PanelOptions {
        /// Shows exactly this rectangle of the coordinates. Default: everything, with a margin.
        view: Rect = "X0,Y0,X1,Y1",
        /// Whether the axes share a scale. Default: stretch for a series whose x only rises, and otherwise equal.
        aspect: Aspect = "ASPECT",
        /// Which way y points. Default: up for points and formulas, and down for path data, text and SVG.
        y_axis: YAxis = "WAY",
        /// Draws axes, with round ticks. Their titles come from a table's header.
        axes: bool = "",
        /// Draws faint lines at the ticks.
        grid: bool = "",
        /// The title of the x axis.
        x_title[into]: String = "TEXT",
        /// The title of the y axis.
        y_title[into]: String = "TEXT",
        /// How x is spaced. On a logarithmic axis, a spline is built from the logarithms. Default: linear.
        x_scale: Scale = "SCALE",
        /// How y is spaced. Default: linear.
        y_scale: Scale = "SCALE",
        /// The values of x that have ticks. Multiples of π are written as such. Default: round ones.
        x_ticks[into]: Vec<f64> = "A,B,…",
        /// The values of y that have ticks. Default: round ones.
        y_ticks[into]: Vec<f64> = "A,B,…",
        /// Whether the axes run along the edges of the plot, or cross at 0. Default: edge.
        axes_at: AxesAt = "WHERE",
        /// Where the curves' labels go: in a key above them, beside each curve, or nowhere. Default: top.
        legend: Legend = "WHERE",
    }
}

options! {
    /// What is shown of one thing drawn, besides its line.
    pub struct DrawOptions {
        /// The curve's name in the legend. `{i}` is its number, where one entry draws several.
        label[into]: String = "TEXT",
        /// Overlays to draw, with commas between them.
        show[into]: Vec<Overlay> = "OVERLAY,…",
        /// Names for the points, in order. If there is one, it names them all: `{i}` is the index, and `{x}` and `{y}`
        /// the coordinates.
        point_labels[strings]: Vec<String> = "TEXT",
        /// Names for the handles, in the same way.
        handle_labels[strings]: Vec<String> = "TEXT",
        /// Names for the points that constructions find: one for each level, or one for all, in which `{j}` is the level.
        construction_labels[strings]: Vec<String> = "TEXT",
        /// The side of its point on which a label or a note goes; or a side for each point. Default: a clear one.
        anchor[into]: Vec<Anchor> = "SIDE,…",
        /// How far a label stands from its point, a dimension from what it measures, or an angle's arc from its corner,
        /// in pixels. Default: 9, 22 and 28.
        gap: f64 = "PX",
        /// Puts the heads of arrows on the curve.
        arrowheads: Arrowheads = "WHERE",
        /// Shows the points as marks of this shape, in the curve's colour. Default: dot.
        point_shape: PointShape = "SHAPE",
        /// Where `casteljau`, `split`, `weights`, `de-boor` and `osculating` work: a segment's index plus its own parameter.
/// Default: 0.5.
        t: f64 = "T",
        /// How many steps `samples`, `ticks`, `tangents`, `normals` and `comb` take along each subpath, or how many
/// arrowheads are along it.
        count: usize = "N",
        /// Whether those steps are even in length or in t. Default: length, but `samples` are even in t.
        by: Spacing = "SPACING",
        /// The length of tangents, normals and the comb's longer teeth, in pixels. Default: 40.
        spike_length: f64 = "PX",
        /// How far ink may stray, in pixels; or with `subdivision`, how far its chords may. Default: 0.02, and 4.
        tolerance: f64 = "PX",
        /// How to see points of three or more dimensions. Default: xy for points, and iso for formulas.
        project: Projection = "VIEW",
        /// Fills the area between the curve and this level of y.
        fill_to: f64 = "Y",
        /// Sends a marker along the curve, at constant speed or evenly in t.
        marker: Spacing = "SPACING",
        /// A dot, or an arrow that turns with the tangent. Default: dot.
        marker_shape: MarkerShape = "SHAPE",
        /// The share of the curve's length that is drawn, from 0 to 1. Default: 1.
        reveal: f64 = "SHARE",
    }
}

choices! {
    /// Something computed from a curve and drawn with it.
    pub enum Overlay {
        /// The points that the curve was made from.
        Points = "points",
        /// The control polygon.
        Polygon = "polygon",
        /// The Bézier handles of each segment.
        Handles = "handles",
        /// The convex hull of each segment's control points.
        Hull = "hull",
        /// The points beyond the ends that guide a spline there.
        Phantoms = "phantoms",
        /// Every level of de Casteljau's construction at `t`, and the curves that its inner points trace.
        Casteljau = "casteljau",
        /// The two parts on either side of `t`, with their control polygons.
        Split = "split",
        /// The Bernstein-weighted vectors at `t`, tip to tail.
        Weights = "weights",
        /// The hulls and chords that flattening uses at `tolerance`.
        Subdivision = "subdivision",
        /// The polyline through `count` even steps of t.
        Samples = "samples",
        /// Marks across the curve, at even steps.
        Ticks = "ticks",
        /// Unit tangents.
        Tangents = "tangents",
        /// Unit normals.
        Normals = "normals",
        /// A comb whose teeth are as long as the curvature is great.
        Comb = "comb",
        /// The smallest box that holds the curve.
        Bounds = "bounds",
        /// Each joint, with its continuity.
        Joints = "joints",
        /// The places where x or y turns back.
        Extrema = "extrema",
        /// The places where the curve passes from bending one way to bending the other.
        Inflections = "inflections",
        /// The circle that follows the curve best at `t`, with its centre and radius.
        Osculating = "osculating",
        /// Every level of de Boor's construction of a B-spline at `t`.
        DeBoor = "de-boor",
        /// The places on the curve where its pieces meet.
        Knots = "knots",
    }
}

choices! {
    /// Where a curve has the heads of arrows.
    pub enum Arrowheads {
        /// At the end of each subpath.
        End = "end",
        /// At its start, pointing back.
        Start = "start",
        /// At both.
        Both = "both",
        /// At even steps along it, pointing the way that it runs.
        Along = "along",
    }
}

choices! {
    /// The side of a point on which its label goes. North is the top of the picture.
    pub enum Anchor {
        /// Wherever it is clear.
        Auto = "auto",
        /// Above.
        North = "north",
        /// Above and to the right.
        NorthEast = "north-east",
        /// To the right.
        East = "east",
        /// Below and to the right.
        SouthEast = "south-east",
        /// Below.
        South = "south",
        /// Below and to the left.
        SouthWest = "south-west",
        /// To the left.
        West = "west",
        /// Above and to the left.
        NorthWest = "north-west",
        /// On the point itself.
        Center = "center",
    }
}

impl Anchor {
    /// The unit vector to that side in the picture, which is zero for the centre.
    pub(crate) fn direction(self) -> Option<Vector> {
        let towards = match self {
            Self::Auto => return None,
            Self::North => [0.0, -1.0],
            Self::NorthEast => [1.0, -1.0],
            Self::East => [1.0, 0.0],
            Self::SouthEast => [1.0, 1.0],
            Self::South => [0.0, 1.0],
            Self::SouthWest => [-1.0, 1.0],
            Self::West => [-1.0, 0.0],
            Self::NorthWest => [-1.0, -1.0],
            Self::Center => [0.0, 0.0],
        };
        Some(Vector(towards).unit().unwrap_or_default())
    }
}

choices! {
    /// Where the labels of curves go.
    pub enum Legend {
        /// In a key above the curves.
        Top = "top",
        /// Each beside its curve.
        Inline = "inline",
        /// Nowhere.
        None = "none",
    }
}

choices! {
    /// Where the axes of a plot run.
    pub enum AxesAt {
        /// Along its left and its bottom.
        Edge = "edge",
        /// Through the origin. An axis with no zero in view has the other at its edge.
        Origin = "origin",
    }
}

choices! {
    /// The mark of a point.
    pub enum PointShape {
        /// ●
        Dot = "dot",
        /// ■
        Square = "square",
        /// ▲
        Triangle = "triangle",
        /// ◆
        Diamond = "diamond",
        /// ×
        Cross = "cross",
    }
}

choices! {
    /// What travels along a curve.
    pub enum MarkerShape {
        /// A dot.
        Dot = "dot",
        /// An arrow that turns with the tangent.
        Arrow = "arrow",
    }
}

impl FigureOptions {
    /// Sets the width on paper, such as 84 mm.
    #[must_use]
    pub fn physical_width(self, width: Length) -> Self {
        Self { width: Some(width), ..self }
    }

    /// Sets the height on paper.
    #[must_use]
    pub fn physical_height(self, height: Length) -> Self {
        Self { height: Some(height), ..self }
    }
}

impl PanelOptions {
    /// Whether axes are drawn, as they are if they are described.
    pub(crate) fn has_axes(&self) -> bool {
        let has_ticks = self.x_ticks.is_some() || self.y_ticks.is_some();
        let has_titles = self.x_title.is_some() || self.y_title.is_some();
        self.axes.unwrap_or(has_titles || self.axes_at.is_some() || (has_ticks && self.grid != Some(true)))
    }
}

impl DrawOptions {
    pub(crate) fn shows(&self, overlay: Overlay) -> bool {
        self.show.iter().flatten().any(|&shown| shown == overlay)
            || (overlay == Overlay::Points && self.point_shape.is_some())
    }

    /// Whether something is shown that stretching would make a lie of.
    pub(crate) fn shows_construction(&self) -> bool {
        use Overlay::{Bounds, Extrema, Inflections, Knots, Points, Samples};
        self.show.iter().flatten().any(|it| !matches!(it, Points | Samples | Bounds | Extrema | Inflections | Knots))
    }

    /// Whether something is shown that only Béziers have.
    pub(crate) fn shows_controls(&self) -> bool {
        use Overlay::{Casteljau, Handles, Hull, Joints, Polygon, Split, Weights};
        [Polygon, Handles, Hull, Casteljau, Split, Weights, Joints].into_iter().any(|overlay| self.shows(overlay))
    }

    /// The side that is chosen for the label at `index`.
    pub(crate) fn side(&self, index: usize) -> Option<Vector> {
        match self.anchor.as_deref()? {
            [only] => only.direction(),
            each => each.get(index)?.direction(),
        }
    }

    pub(crate) fn gap_or(&self, usual: f64) -> Result<f64> {
        within("gap", self.gap.unwrap_or(usual), 0.0..=limits::IMAGE_SIDE as f64)
    }
}
