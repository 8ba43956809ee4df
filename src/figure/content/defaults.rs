//! How a piece of content is shown where the author has not said.

use std::sync::Arc;

use crate::any_curve::Projection;
use crate::table::Quantity;

/// How content likes to be shown.
#[derive(Clone, Debug, Default)]
pub(crate) struct Defaults {
    /// Whether its own y points up, if it has a preference.
    pub y_up: Option<bool>,
    pub proportions: Proportions,
    pub paint: DefaultPaint,
    /// The headers of x and y, and what each stands for.
    pub titles: [Option<String>; 2],
    pub quantities: [Quantity; 2],
    /// The words that stand at x = 0, 1, 2 and so on, if x is a column of categories.
    pub categories: Arc<[String]>,
    /// Whether it is made from points of more than two dimensions.
    pub is_spatial: bool,
    /// How it is seen unless it is told otherwise, if that is not along z.
    pub projection: Option<Projection>,
    /// Whether it is the result of operations on a shape.
    pub is_shaped: bool,
    /// Whether it is a whole picture, which takes no style and no overlay.
    pub is_finished: bool,
    /// Whether x is only ever a whole number, as a year is, so that ticks between them would mislead.
    pub is_x_whole: bool,
    /// Whether it is a graph with no range of its own, which spans whatever else is shown.
    pub spans_panel: bool,
    /// Whether it can be found only within a view.
    pub needs_view: bool,
    /// Whether x is its parameter, so that its derivative is dy/dx.
    pub is_graph: bool,
    /// How many times it has been differentiated.
    pub order: usize,
}

/// Whether content may be stretched.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Proportions {
    #[default]
    Kept,
    /// It is all straight lines, so on a chart it marks out values. Elsewhere it is kept.
    Polygon,
    /// One quantity against another.
    Series,
    /// It goes along with the rest of the picture.
    Indifferent,
}

/// How content is painted when it has no style.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum DefaultPaint {
    /// A line in the next colour of the theme.
    #[default]
    Line,
    /// Filled in the colour of text.
    Text,
    /// A thin line in the colour of text.
    Annotation,
    /// Its curves bring their styles.
    Own,
}
