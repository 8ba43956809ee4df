//! Shaping a run of glyphs, whether or not any characters lead to them.
//!
//! Each glyph is given to the shaper as a private character. The script is chosen by its OpenType tag alone, so no
//! script's own logic reorders the glyphs or picks their features.

use std::collections::BTreeSet;

use harfrust::{Buffer, Direction, Feature, FontFuncs, GlyphId, Language, ShapeOptions, ShapePlan, ShaperFont};
use skrifa::Tag;
use skrifa::raw::TableProvider;

use super::MARK_CLASS;
use crate::Vector;
use crate::font::Font;
use crate::font::diff::change::Specimen;

/// The first private character, which stands for glyph 0.
const PRIVATE: u32 = 0xF_0000;
/// The advance that every glyph has on trial. It is far above any adjustment, so the two can be told apart again.
const STEP: i32 = 1 << 20;

/// The glyphs of a shaped run in reading order, and the place of each. One more place is where the pen ends.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Outcome {
    pub ids: Vec<u32>,
    pub places: Vec<[i64; 2]>,
}

/// A distance on trial: so many advances, and an adjustment in font units.
pub(super) fn split(distance: i64) -> (i64, f64) {
    let advances = (distance + i64::from(STEP / 2)).div_euclid(STEP.into());
    (advances, (distance - advances * i64::from(STEP)) as f64)
}

/// One font, set up for one script, language and choice of features.
pub(super) struct Trial {
    font: Font,
    plan: ShapePlan,
    uniform: Uniform,
    language: Option<Language>,
    features: Vec<Feature>,
    direction: Direction,
}

/// Glyphs by their ids, with their true metrics.
struct ById;

impl FontFuncs for ById {
    fn nominal_glyph(&self, _: &ShaperFont, character: u32) -> Option<GlyphId> {
        character.checked_sub(PRIVATE).map(GlyphId::new)
    }
}

/// Glyphs by their ids, all with the same metrics, so that only the rules can make two fonts differ.
struct Uniform {
    /// The marks of a font without `GPOS`. There a shaper would move each back by its advance, as if it were attached,
    /// so they get none.
    marks: BTreeSet<u32>,
}

impl FontFuncs for Uniform {
    fn nominal_glyph(&self, font: &ShaperFont, character: u32) -> Option<GlyphId> {
        ById.nominal_glyph(font, character)
    }

    fn glyph_h_advance(&self, _: &ShaperFont, id: GlyphId) -> i32 {
        if self.marks.contains(&id.to_u32()) { 0 } else { STEP }
    }

    fn glyph_v_advance(&self, _: &ShaperFont, _: GlyphId) -> i32 {
        -STEP
    }

    fn glyph_v_origin(&self, _: &ShaperFont, _: GlyphId) -> (i32, i32) {
        (0, 0)
    }
}

impl Trial {
    pub fn new(font: Font, script: Tag, language: Option<Tag>, direction: Direction, features: Vec<Feature>) -> Self {
        let hex = |tag: Tag| format!("{:08x}", u32::from_be_bytes(tag.to_be_bytes()));
        let language =
            Language::new(format!("x-hbsc-{}-hbot-{}", hex(script), hex(language.unwrap_or(Tag::new(b"dflt")))));
        let plan = ShapePlan::new(&font.model, direction, None, language.as_ref(), &features);
        let gdef = font.model.tables().gdef().ok().filter(|_| font.table(b"GPOS").is_none());
        let classes = gdef.and_then(|gdef| gdef.glyph_class_def()?.ok());
        let marks = classes.iter().flat_map(|classes| classes.iter()).filter(|&(_, class)| class == MARK_CLASS);
        let uniform = Uniform { marks: marks.map(|(id, _)| id.to_u32()).collect() };
        Self { font, plan, uniform, language, features, direction }
    }

    /// A function that shapes the glyphs with the given ids. It keeps its memory from one run to the next.
    pub fn shaper(&self) -> impl FnMut(&mut dyn Iterator<Item = u32>, &mut Outcome) {
        let (shaper, mut buffer) =
            (ShaperFont::new(&self.font.model).with_font_funcs(Some(&self.uniform)), Buffer::new());
        move |ids, outcome| self.shape(&shaper, &mut buffer, ids, outcome)
    }

    /// The glyphs `ids` as the font really sets them.
    pub fn specimen(&self, mut ids: impl Iterator<Item = u32>) -> Specimen {
        let (shaper, mut outcome) =
            (ShaperFont::new(&self.font.model).with_font_funcs(Some(&ById)), Outcome::default());
        self.shape(&shaper, &mut Buffer::new(), &mut ids, &mut outcome);
        let mut places: Vec<Vector> = outcome.places.iter().map(|place| Vector(place.map(|it| it as f64))).collect();
        let end = places.pop().unwrap_or_default();
        Specimen { font: self.font.clone(), glyphs: outcome.ids.into_iter().zip(places).collect(), end, height: None }
    }

    /// Rules that do not come to an end leave no glyphs.
    fn shape(
        &self,
        shaper: &ShaperFont,
        buffer: &mut Buffer,
        ids: &mut dyn Iterator<Item = u32>,
        outcome: &mut Outcome,
    ) {
        buffer.clear();
        (0..).zip(ids).for_each(|(cluster, id)| buffer.push(PRIVATE + id, cluster));
        buffer.set_direction(self.direction);
        buffer.set_language(self.language.clone());
        let shaped =
            harfrust::shape(shaper, buffer, ShapeOptions::new().plan(Some(&self.plan)).features(&self.features));
        outcome.ids.clear();
        outcome.places.clear();
        let mut pen = [0, 0];
        if shaped.is_ok() && buffer.allocation_successful() {
            for (glyph, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                outcome.ids.push(glyph.glyph_id);
                outcome.places.push([pen[0] + i64::from(place.x_offset), pen[1] + i64::from(place.y_offset)]);
                pen = [pen[0] + i64::from(place.x_advance), pen[1] + i64::from(place.y_advance)];
            }
        }
        if self.direction == Direction::RightToLeft {
            outcome.ids.reverse();
            outcome.places.reverse();
        }
        outcome.places.push(pen);
    }
}
