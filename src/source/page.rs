//! An SVG document on the pixels, or the paper, that it goes onto.

use kurbo::{Affine, Rect, Size};

use super::RenderOptions;
use crate::bitmap::encode;
use crate::curve::Digits;
use crate::figure::picture_size;
use crate::options::{Options, positive};
use crate::scene::{Length, Mapping, PER_INCH, TrueSize, Unit};
use crate::svg::Document;
use crate::{Color, Error, Image, Result, Warnings, limits};

#[derive(Debug)]
pub(super) struct Page {
    pub document: Document,
    size: [u32; 2],
    /// Only if the document or the options have one.
    true_size: Option<TrueSize>,
    /// Whether a density or a size on paper was asked for, so that a PNG states it.
    states_density: bool,
    transform: Affine,
    background: Option<Color>,
}

/// The size of `document` in pixels. If it has a unit, what single precision has added to its sides is taken away.
pub(super) fn exact_size(document: &Document) -> Size {
    let exact = |side: f64| {
        let side = side / document.unit.pixels();
        Digits::keeping(5e-7 * side).round(side) * document.unit.pixels()
    };
    let size = document.size();
    if document.unit == Unit::Px { size } else { Size::new(exact(size.width), exact(size.height)) }
}

impl Page {
    /// Sizes a document as the resvg command does: one scale for both axes, and sides rounded up.
    pub fn new(read: impl FnOnce() -> Result<Document>, options: &RenderOptions) -> Result<Self> {
        let (RenderOptions { figure, panel, .. }, subject) = (options, "an SVG document");
        figure.allow_only(&["width", "height", "scale", "background", "dpi", "units"], subject)?;
        panel.allow_only(&["view"], subject)?;
        options.draw.allow_only(&[], subject)?;
        options.style.allow_only(&[], subject)?;
        if options.engine.is_some() {
            return Err(Error::usage("`--engine` does not apply to an SVG document, which resvg draws")
                .with_help("leave it out"));
        }
        let per_inch = positive("dpi", figure.dpi.unwrap_or(PER_INCH))?;
        let scale = positive("scale", figure.scale.unwrap_or(1.0))? * (per_inch / PER_INCH);
        let one = Some(Length::from(1.0));
        let asked_unit = picture_size((1.0, 1.0), figure.width.or(one), figure.height.or(one))?.unit;
        let document = read()?;
        let [width, height] = [figure.width, figure.height].map(|side| side.map(|side| side.to(Unit::Px)));
        let unit = figure.units.unwrap_or(if width.or(height).is_some() { asked_unit } else { document.unit });
        let states_density = figure.dpi.is_some() || figure.units.is_some() || asked_unit != Unit::Px;

        let view = panel.view.unwrap_or(if states_density { exact_size(&document) } else { document.size() }.to_rect());
        let natural = view.abs().size();
        let asked = [width.map(|width| width / natural.width), height.map(|height| height / natural.height)];
        let zoom = asked.into_iter().flatten().reduce(f64::min).unwrap_or(1.0);
        let exact = Size::new(width.unwrap_or(natural.width * zoom), height.unwrap_or(natural.height * zoom)) * scale;
        let whole = |side: f64| if states_density { side.round() } else { (side * (1.0 - 1e-7)).ceil() }.max(1.0);
        let [width, height] = [exact.width, exact.height].map(whole);
        // A view fills the image. A whole document keeps its proportions, and is centred where both sides are given.
        let area = match panel.view {
            Some(_) if states_density => exact.to_rect(),
            Some(_) => Rect::new(0.0, 0.0, width, height),
            None => Rect::from_center_size(exact.to_rect().center(), natural * zoom * scale),
        };
        let transform = Mapping::view(view, area, false)?.to_affine();
        limits::check_image(width, height)?;
        let pixels = match panel.view {
            Some(_) => area.size(),
            None if states_density || unit == Unit::Px => exact,
            None => exact_size(&document) * scale,
        };
        let true_size = (states_density || (unit != Unit::Px && panel.view.is_none())).then_some(TrueSize {
            pixels,
            per_inch,
            unit,
        });
        let size = [width as u32, height as u32];
        Ok(Self { document, size, true_size, states_density, transform, background: figure.background })
    }

    pub fn render(&self, warnings: &mut Warnings) -> Result<Image> {
        self.document.render(self.size[0], self.size[1], self.transform, self.background, warnings)
    }

    pub fn png_of(&self, image: &Image) -> Vec<u8> {
        encode::png(image, self.true_size.filter(|_| self.states_density).map(|size| size.per_inch))
    }

    pub fn to_svg(&self) -> Result<String> {
        match self.true_size {
            Some(size) => {
                let covered = [size.pixels.width, size.pixels.height].map(|side| side.ceil() as u32);
                self.document.to_svg_sized(&size.to_svg(), covered, self.transform, self.background)
            }
            None => self.document.to_svg(self.size[0], self.size[1], self.transform, self.background),
        }
    }
}
