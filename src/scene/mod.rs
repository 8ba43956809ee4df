//! What to paint: shapes, styles and groups, in order. Plain data.

mod color;
#[cfg(feature = "figure")]
mod length;
#[cfg(feature = "figure")]
pub(crate) mod lettering;
#[cfg(feature = "figure")]
mod magnify;
mod mapping;
#[cfg(feature = "figure")]
mod picture;
#[cfg(feature = "figure")]
mod scaled_mapping;
mod style;
mod theme;
mod theme_color;
pub(crate) mod visible;

use std::borrow::Cow;

use kurbo::Rect;

#[cfg(feature = "figure")]
pub use crate::curve::scales::Scale;
pub use color::Color;
#[cfg(feature = "figure")]
pub use length::{Length, Unit};
#[cfg(feature = "figure")]
pub(crate) use length::{PER_INCH, TrueSize};
pub(crate) use mapping::Mapping;
pub use mapping::{Aspect, YAxis};
#[cfg(feature = "figure")]
pub(crate) use picture::{Artwork, Picture};
#[cfg(feature = "figure")]
pub(crate) use scaled_mapping::ScaledMapping;
pub(crate) use style::Paint;
pub use style::Style;
pub(crate) use theme::Palette;
pub use theme::Theme;

use crate::curve::{Bounds, Curve};
use crate::{Error, Result, limits};

/// A picture yet to be drawn: curves with their styles, painted in order.
///
/// `render` turns it into pixels and [`Scene::to_svg`] into a document. As in SVG, y points down unless
/// [`Scene::y_axis`] says otherwise.
///
/// ```
/// use fairline::{Color, Curve, Scene, Style};
///
/// let leaf = Curve::from_svg_path("M0 0Q10 -8 20 0Q10 8 0 0Z")?;
/// let scene = Scene::fit(200, 100).fill(&leaf, Style::new().fill(Color::rgb(0, 158, 115)));
/// assert!(scene.to_svg()?.contains(r##"fill="#009e73""##));
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Scene {
    pub(crate) width: u32,
    pub(crate) height: u32,
    frame: Frame,
    y_up: bool,
    pub(crate) theme: Theme,
    pub(crate) background: Option<Color>,
    /// Only if it was asked for in more than whole pixels.
    #[cfg(feature = "figure")]
    pub(crate) true_size: Option<TrueSize>,
    pub(crate) title: Option<String>,
    pub(crate) alt: Option<String>,
    pub(crate) items: Vec<Item>,
}

/// How the curves' coordinates become pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Frame {
    Pixels,
    Fit(Aspect),
    View(Rect),
}

/// One thing in a scene.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Item {
    pub curve: Curve,
    /// A colour that is not set paints nothing.
    pub style: Style,
    /// The words that the curve is the outline of, for readers who cannot see it.
    pub text: Option<String>,
    /// The pixels outside which nothing is painted. Neighbours with the same clip form a group.
    pub clip: Option<Rect>,
    /// Colour glyphs, which are drawn over the curve. The fill gives them their opacity and their colour of the text.
    #[cfg(feature = "figure")]
    pub pictures: Vec<Picture>,
    /// The letters that the curve is made of, if it is words.
    #[cfg(feature = "figure")]
    pub lettering: Option<Box<lettering::Lettering>>,
}

impl Item {
    pub fn new(curve: impl Into<Curve>, style: Style) -> Self {
        Self {
            curve: curve.into(),
            style,
            text: None,
            clip: None,
            #[cfg(feature = "figure")]
            pictures: Vec::new(),
            #[cfg(feature = "figure")]
            lettering: None,
        }
    }

    /// The box around its curve and its pictures, without the width of the line.
    pub fn bounds(&self) -> Option<Bounds> {
        let bounds = self.curve.bounds().into_iter();
        #[cfg(feature = "figure")]
        let bounds = bounds.chain(self.pictures.iter().map(|picture| picture.bounds().into()));
        bounds.reduce(Bounds::union)
    }
}

impl Scene {
    /// An empty picture whose coordinates are its pixels.
    pub fn new(width: u32, height: u32) -> Self {
        Self {
            width,
            height,
            frame: Frame::Pixels,
            y_up: false,
            theme: Theme::Light,
            background: None,
            #[cfg(feature = "figure")]
            true_size: None,
            title: None,
            alt: None,
            items: Vec::new(),
        }
    }

    /// An empty picture that scales whatever is added to fit, with a margin, and keeps its shape.
    pub fn fit(width: u32, height: u32) -> Self {
        Self::new(width, height).aspect(Aspect::Equal)
    }

    /// Fits the content to the picture in this way.
    pub fn aspect(self, aspect: Aspect) -> Self {
        Self { frame: Frame::Fit(aspect), ..self }
    }

    /// Maps exactly this rectangle of the curves' coordinates onto the whole picture.
    pub fn view(self, view: Rect) -> Self {
        Self { frame: Frame::View(view), ..self }
    }

    /// Sets which way y points.
    pub fn y_axis(self, way: YAxis) -> Self {
        Self { y_up: way == YAxis::Up, ..self }
    }

    /// Sets the colours that the background, and curves added from now on, have by default.
    pub fn theme(self, theme: Theme) -> Self {
        Self { theme, ..self }
    }

    /// Sets the colour behind everything. [`Color::NONE`] leaves the picture clear.
    pub fn background(self, color: Color) -> Self {
        Self { background: Some(color), ..self }
    }

    /// Names the picture, in an SVG's `<title>`.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Describes the picture for readers who cannot see it, in an SVG's `<desc>`.
    pub fn alt(self, alt: impl Into<String>) -> Self {
        Self { alt: Some(alt.into()), ..self }
    }

    /// Draws `curve` as a line, in the theme's first colour unless `style` has another. It is filled if `style` says so.
    pub fn stroke(self, curve: &Curve, mut style: Style) -> Self {
        style.stroke.get_or_insert(self.theme.palette().series(0));
        self.with(Item::new(curve.clone(), style))
    }

    /// Fills `curve`, in the theme's first colour unless `style` has another. It is stroked if `style` says so.
    pub fn fill(self, curve: &Curve, mut style: Style) -> Self {
        style.fill.get_or_insert(self.theme.palette().series(0));
        self.with(Item::new(curve.clone(), style))
    }

    pub(crate) fn with(mut self, item: Item) -> Self {
        self.items.push(item);
        self
    }

    /// The width and the height, in pixels.
    pub fn size(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    pub(crate) fn paper(&self) -> Color {
        self.background.map_or(self.theme.palette().paper, |color| self.theme.color(color))
    }

    pub(crate) fn area(&self) -> Rect {
        Rect::new(0.0, 0.0, self.width.into(), self.height.into())
    }

    /// The items with their coordinates in pixels, once the size proves sound.
    pub(crate) fn in_pixels(&self) -> Result<Cow<'_, [Item]>> {
        if self.width == 0 || self.height == 0 {
            return Err(Error::usage(format!("a picture of {} × {} has no pixels", self.width, self.height))
                .with_help("each side must be at least 1"));
        }
        limits::check_image(self.width.into(), self.height.into())?;
        let area = self.area();
        let is_themed =
            |item: &Item| [item.style.stroke, item.style.fill].into_iter().flatten().any(Color::is_of_theme);
        let mapping = match self.frame {
            Frame::Pixels if !self.y_up && !self.items.iter().any(is_themed) => return Ok(Cow::Borrowed(&self.items)),
            Frame::Pixels if !self.y_up => Mapping::IDENTITY,
            Frame::Pixels => Mapping::view(area, area, true)?,
            Frame::View(view) => Mapping::view(view, area, self.y_up)?,
            Frame::Fit(aspect) => {
                let content = self.items.iter().filter_map(Item::bounds).reduce(Bounds::union);
                let fit = |reach: f64| {
                    let inner = area.inset(-margin(area, reach));
                    content.map_or(Mapping::IDENTITY, |content| Mapping::fit(content, inner, aspect, self.y_up))
                };
                // The length of a miter depends on how the corner is stretched, but not on the scale.
                let (trial, mut reach) = (fit(0.0), 0.0_f64);
                for item in &self.items {
                    let paint = item.style.paint()?;
                    let miters =
                        paint.long_miters(&item.curve, |way| trial.direction(way)).map(|[_, tip]| tip.length());
                    reach = miters.fold(reach.max(paint.room()), f64::max);
                }
                fit(reach)
            }
        };
        let mapped = |item: &Item| {
            Ok(Item {
                curve: item.curve.mapped(|point| mapping.apply(point))?,
                style: self.theme.style(item.style.clone()),
                text: item.text.clone(),
                clip: item.clip,
                #[cfg(feature = "figure")]
                pictures: Picture::all_moved(&item.pictures, mapping.to_affine()),
                #[cfg(feature = "figure")]
                lettering: item.lettering.clone().map(|it| Box::new(it.moved(mapping.to_affine()))),
            })
        };
        self.items.iter().map(mapped).collect()
    }
}

/// The room left round a fitted drawing whose ink lies up to `reach` from its curves.
pub(crate) fn margin(area: Rect, reach: f64) -> f64 {
    let side = area.size().min_side();
    (0.05 * side + reach).min(0.4 * side)
}
