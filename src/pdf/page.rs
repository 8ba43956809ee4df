//! The content of the page: a scene's items, in its own pixels.

use std::collections::BTreeSet;

use kurbo::{Affine, Cap, Join, Rect};
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Name};

use super::fonts::{self, Fonts};
use super::pictures::Pictures;
use super::{path, text};
use crate::curve::{Digits, FillRule};
use crate::scene::lettering::Letter;
use crate::scene::visible::{self, Painting};
use crate::scene::{Item, Paint};
use crate::{Color, Result, Scene, Warnings};

/// Thousandths of a pixel.
const DIGITS: Digits = Digits::Decimals(3);

pub(super) struct Page {
    pub content: Content,
    pub fonts: Fonts,
    pub pictures: Pictures,
    /// Each pair of the alphas of a fill and a stroke that is used.
    pub opacities: BTreeSet<[u8; 2]>,
    per_inch: f64,
}

pub(super) fn opacity_name([fill, stroke]: [u8; 2]) -> String {
    format!("A{fill}_{stroke}")
}

fn channels(color: Color) -> [f32; 3] {
    let [red, green, blue, _] = color.to_rgba();
    // Four decimals tell the 256 levels apart.
    [red, green, blue].map(|level| Digits::Decimals(4).round(f64::from(level) / 255.0) as f32)
}

impl Page {
    pub fn of(scene: &Scene, warnings: &mut Warnings) -> Result<Self> {
        let (size, items) = (scene.extent(), scene.in_pixels()?);
        let (fonts, pictures, opacities) = Default::default();
        let mut page = Self { content: Content::new(), fonts, pictures, opacities, per_inch: size.per_inch };
        page.content.begin_marked_content_with_properties(Name(b"Figure")).properties().identify(0);
        let (points, area) = (72.0 / size.per_inch, size.pixels.to_rect());
        page.content.save_state().transform(path::matrix(Affine::new([
            points,
            0.0,
            0.0,
            -points,
            0.0,
            points * area.y1,
        ])));
        let paper = crate::Curve::from_elements(kurbo::Shape::path_elements(&area, 0.0))?;
        page.add(&Item::new(paper, crate::Style::new().fill(scene.paper())), area, warnings)?;
        for group in items.chunk_by(|a, b| a.clip == b.clip) {
            page.content.save_state();
            if let Some(clip) = group[0].clip {
                let [x, y, width, height] = [clip.x0, clip.y0, clip.width(), clip.height()].map(|it| it as f32);
                page.content.rect(x, y, width, height).clip_nonzero().end_path();
            }
            group.iter().try_for_each(|item| page.add(item, item.clip.unwrap_or(area), warnings))?;
            page.content.restore_state();
        }
        page.content.restore_state().end_marked_content();
        Ok(page)
    }

    fn add(&mut self, item: &Item, view: Rect, warnings: &mut Warnings) -> Result<()> {
        let mut paint = item.style.paint()?;
        let fill = paint.fill;
        if let Some(lettering) = &item.lettering {
            // Letters that are painted one by one would show where they overlap, unless they are opaque. Otherwise the
            // curve is painted, and the letters are there unseen.
            let are_seen = (fill.alpha() == 255 || item.text.is_some()) && paint.fill_rule == FillRule::NonZero;
            self.add_letters(&lettering.letters, if are_seen { fill } else { Color::NONE }, view);
            paint.fill = if are_seen { Color::NONE } else { fill };
        }
        for painting in visible::paintings_for_print(&item.curve, &paint, view.into())? {
            self.add_painting(&painting, &paint);
        }
        for picture in item.pictures.iter().filter(|picture| picture.bounds().overlaps(view)) {
            let (name, area) = self.pictures.add(picture, fill.with_alpha(255), view, self.per_inch, warnings)?;
            self.begin(fill, Color::BLACK);
            let onto = Affine::new([area.width(), 0.0, 0.0, -area.height(), area.x0, area.y1]);
            self.content.transform(path::matrix(onto)).x_object(Name(name.as_bytes())).restore_state();
        }
        Ok(())
    }

    /// Saves the state, and sets the two colours.
    fn begin(&mut self, fill: Color, stroke: Color) {
        self.content.save_state();
        let alphas = [fill.alpha(), stroke.alpha()];
        if alphas != [255; 2] {
            self.opacities.insert(alphas);
            self.content.set_parameters(Name(opacity_name(alphas).as_bytes()));
        }
        for (operator, color) in [("rg", fill), ("RG", stroke)].into_iter().filter(|it| it.1 != Color::BLACK) {
            self.content.op(operator).operands(channels(color));
        }
    }

    /// The fill and the stroke are painted apart. Together, a translucent stroke would knock the fill out.
    fn add_painting(&mut self, Painting { curve, is_filled, dash_offset }: &Painting, paint: &Paint) {
        if *is_filled {
            self.begin(paint.fill, Color::BLACK);
            path::add(curve, 1.0, DIGITS, &mut self.content);
            self.content.op(if paint.fill_rule == FillRule::EvenOdd { "f*" } else { "f" });
            self.content.restore_state();
        }
        let (Some(offset), pen) = (dash_offset, &paint.pen) else { return };
        self.begin(Color::BLACK, paint.stroke);
        self.content.set_line_width(pen.width as f32).set_line_cap(match pen.start_cap {
            Cap::Butt => LineCapStyle::ButtCap,
            Cap::Round => LineCapStyle::RoundCap,
            Cap::Square => LineCapStyle::ProjectingSquareCap,
        });
        match pen.join {
            Join::Miter => self.content.set_miter_limit(pen.miter_limit as f32),
            Join::Round => self.content.set_line_join(LineJoinStyle::RoundJoin),
            Join::Bevel => self.content.set_line_join(LineJoinStyle::BevelJoin),
        };
        if !pen.dash_pattern.is_empty() {
            let phase = offset.rem_euclid(pen.dash_pattern.iter().sum());
            self.content.set_dash_pattern(paint.dashes().into_iter().map(|length| length as f32), phase as f32);
        }
        path::add(curve, 1.0, DIGITS, &mut self.content);
        self.content.stroke().restore_state();
    }

    fn add_letters(&mut self, letters: &[Letter], color: Color, view: Rect) {
        let is_near = |letter: &&Letter| view.inset(view.size().max_side()).overlaps(fonts::reach(letter));
        let (glyphs, strokes): (Vec<_>, Vec<_>) =
            letters.iter().filter(is_near).partition(|letter| letter.advance != 0.0 || !letter.characters.is_empty());
        self.begin(color, Color::BLACK);
        for letter in strokes {
            self.content.save_state().transform(path::matrix(letter.place));
            path::add(&letter.outline.curve, 1.0, Digits::Decimals(1), &mut self.content);
            self.content.fill_nonzero().restore_state();
        }
        text::add(&glyphs, &mut self.fonts, &mut self.content);
        self.content.restore_state();
    }
}
