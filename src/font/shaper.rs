//! From the characters of a run to its glyphs, and the choice of a font for each cluster.

use std::collections::HashMap;
use std::ops::Range;

use harfrust::{Buffer, Direction, Language, Script, ShapeOptions, ShapePlan, ShaperFont};

use super::charmap::MacVariant;
use super::runs::TextRun;
use super::{Feature, Font, TextOptions};
use crate::{Error, Result, Warning, Warnings};

/// A long run is shaped this many bytes at a time, which bounds the time and memory that a font's rules can take.
const WINDOW: usize = 4096;
/// How far before the end of a window the next may start at the latest, so that rules have seen what follows.
const OVERLAP: usize = 512;

/// A glyph as the shaper leaves it, in font units with y up.
#[derive(Clone, Copy, Debug)]
pub(super) struct ShapedGlyph {
    pub id: u32,
    /// The byte of the line at which its cluster starts.
    pub cluster: usize,
    pub offset: [f64; 2],
    pub advance: f64,
    /// Whether shaping could start afresh at this cluster with the same result.
    is_safe_start: bool,
}

/// Shapes runs in a list of fonts, keeping what can serve again.
pub(super) struct Shaper<'a> {
    fonts: &'a [Font],
    language: Option<Language>,
    features: Vec<harfrust::Feature>,
    plans: HashMap<(usize, Option<Script>, Direction), ShapePlan>,
    /// The first font that has each cluster met so far.
    choices: HashMap<&'a str, Option<usize>>,
    /// For each font, whether its rules once passed the shaper's limits. They are then not tried again.
    has_endless_rules: Vec<bool>,
    /// Whether glyphs may be drawn as pictures.
    in_color: bool,
}

impl<'a> Shaper<'a> {
    pub fn new(fonts: &'a [Font], options: &TextOptions, in_color: bool) -> Result<Self> {
        // A ligature would stand out among spaced letters. Later features overrule earlier ones.
        let is_spaced = options.letter_spacing.is_some_and(|spacing| spacing != 0.0);
        let unjoined = ["liga", "clig"].into_iter().filter(|_| is_spaced).map(|tag| Feature::new(tag, 0));
        let features = unjoined.chain(options.feature.iter().flatten().cloned());
        Ok(Self {
            fonts,
            language: options.language.as_deref().map(language).transpose()?,
            features: features.map(|feature| feature.for_shaper()).collect::<Result<_>>()?,
            plans: HashMap::new(),
            choices: HashMap::new(),
            has_endless_rules: vec![false; fonts.len()],
            in_color,
        })
    }

    /// The index of the first font that can draw all of `cluster`, unless a later one suits it better.
    pub fn font_for(&mut self, cluster: &'a str) -> Option<usize> {
        if let Some(&known) = self.choices.get(cluster) {
            return known;
        }
        let mut choice = None;
        for font in 0..self.fonts.len() {
            let Some(glyphs) = self.glyphs_for(cluster, font) else { continue };
            if self.suits(cluster, font, &glyphs) {
                choice = Some(font);
                break;
            }
            choice.get_or_insert(font);
        }
        self.choices.insert(cluster, choice);
        choice
    }

    /// The ids of the glyphs that a font has for `cluster`, if it has them all.
    fn glyphs_for(&mut self, cluster: &str, font: usize) -> Option<Vec<u32>> {
        let face = &self.fonts[font];
        let nominal: Option<Vec<u32>> = cluster.chars().map(|letter| face.glyph_id(letter)).collect();
        if cluster.len() > WINDOW || (nominal.is_some() && !face.has_pictures()) {
            return nominal;
        }
        // The shaper can do without some characters: it composes and decomposes accents, makes up spaces, and hides
        // joiners and selectors. It also makes one emoji of several. So it has the last word.
        let level = unicode_bidi::Level::ltr();
        let run = TextRun { range: 0..cluster.len(), level, script: None, font, is_upright: false };
        let shaped = self.shape_window(cluster, &run, run.range.clone());
        let ids = shaped.map(|glyphs| glyphs.iter().map(|glyph| glyph.id).collect::<Vec<_>>());
        ids.filter(|ids| !ids.contains(&0)).or(nominal)
    }

    /// Whether a font's `glyphs` for `cluster` are of the kind that is wanted: pictures or outlines.
    fn suits(&self, cluster: &str, font: usize, glyphs: &[u32]) -> bool {
        const AS_TEXT: char = '\u{FE0E}';
        const AS_EMOJI: char = '\u{FE0F}';
        let font = &self.fonts[font];
        let mut pictures = glyphs.iter().filter(|&&id| font.has_pictures() && font.picture_kind(id).is_some());
        if !self.in_color {
            pictures.all(|&id| font.outline(id).is_ok_and(|glyph| !glyph.curve().is_empty()))
        } else if cluster.contains([AS_TEXT, AS_EMOJI]) {
            pictures.next().is_some() == cluster.contains(AS_EMOJI)
        } else if cluster.is_ascii() {
            // A font of emoji has digits and a space, but only to make keycaps of.
            !font.has_pictures()
                || font.glyph_id('A').or(font.glyph_id('a')).is_some()
                || font.glyph_id('\u{20E3}').is_none()
        } else {
            // A font with a face and a joiner, but no rule to join them, does not have the emoji.
            let is_sequence = cluster.contains('\u{200D}') && cluster.starts_with(|first| first >= '\u{1F000}');
            !is_sequence || pictures.next().is_some()
        }
    }

    /// The hyphen that ends a line which is broken after `run`, at the soft hyphen at the byte `cluster`.
    pub fn hyphen(&mut self, run: &TextRun, cluster: usize) -> Vec<ShapedGlyph> {
        let glyphs = self.shape_window("-", run, 0..1).into_iter().flatten();
        glyphs.filter(|glyph| glyph.id != 0).map(|glyph| ShapedGlyph { cluster, ..glyph }).collect()
    }

    /// The glyphs of one `run` of `line`, from left to right.
    pub fn shape(&mut self, line: &str, run: &TextRun, warnings: &mut Warnings) -> Result<Vec<ShapedGlyph>> {
        let (mut glyphs, mut start) = (Vec::new(), run.range.start);
        while start < run.range.end {
            let mut end = line.floor_char_boundary(start + WINDOW).min(run.range.end);
            let mut window = self.shape_window(line, run, start..end).unwrap_or_else(|| {
                let font = &self.fonts[run.font];
                let message =
                    format!("the shaping rules of {} do not come to an end, so they are left out", font.label());
                warnings.push(Warning::new(message).with_help("the font is faulty; its letters are set one by one"));
                unshaped(font, line, start..end, run.is_upright)
            });
            if end < run.range.end {
                // More follows, so keep the glyphs up to a late cluster, a safe one if there is one, and go on from it.
                let late = |glyph: &&ShapedGlyph| (start + WINDOW / 4..end - OVERLAP).contains(&glyph.cluster);
                let cut = window.iter().filter(late).max_by_key(|glyph| (glyph.is_safe_start, glyph.cluster));
                end = cut.map_or(end, |glyph| glyph.cluster);
                window.retain(|glyph| glyph.cluster < end);
            }
            glyphs.append(&mut window);
            crate::limits::check("glyphs in the text", glyphs.len() as f64, crate::limits::TEXT_GLYPHS)?;
            start = end;
        }
        if run.level.is_rtl() {
            glyphs.reverse();
        }
        Ok(glyphs)
    }

    /// The glyphs for the bytes `range` of a run, in reading order, or `None` if the font's rules do not end.
    fn shape_window(&mut self, line: &str, run: &TextRun, range: Range<usize>) -> Option<Vec<ShapedGlyph>> {
        if self.has_endless_rules[run.font] {
            return None;
        }
        let font = &self.fonts[run.font];
        let across = if run.level.is_rtl() { Direction::RightToLeft } else { Direction::LeftToRight };
        let direction = if run.is_upright { Direction::TopToBottom } else { across };
        let plan = self.plans.entry((run.font, run.script, direction)).or_insert_with(|| {
            ShapePlan::new(&font.model, direction, run.script, self.language.as_ref(), &self.features)
        });

        let mut buffer = Buffer::new();
        buffer.push_str(&line[range.clone()]);
        // A letter at the edge of the window takes its joining form from the letters outside.
        buffer.set_pre_context(&line[..range.start]);
        buffer.set_post_context(&line[range.end..]);
        buffer.set_direction(direction);
        buffer.set_script(run.script);
        buffer.set_language(self.language.clone());
        let charmap = MacVariant::of(font);
        let shaper = ShaperFont::new(&font.model).with_font_funcs(charmap.as_ref().map(|it| it as _));
        let outcome =
            harfrust::shape(&shaper, &mut buffer, ShapeOptions::new().plan(Some(plan)).features(&self.features));
        if outcome.is_err() || !buffer.allocation_successful() {
            self.has_endless_rules[run.font] = true;
            return None;
        }
        if run.level.is_rtl() {
            buffer.reverse();
        }
        let glyphs = buffer.glyph_infos().iter().zip(buffer.glyph_positions()).map(|(glyph, place)| ShapedGlyph {
            id: glyph.glyph_id,
            cluster: range.start + glyph.cluster as usize,
            offset: [place.x_offset.into(), place.y_offset.into()],
            advance: if run.is_upright { 0.0 - f64::from(place.y_advance) } else { place.x_advance.into() },
            is_safe_start: !glyph.unsafe_to_break(),
        });
        Some(glyphs.collect())
    }
}

/// A glyph for each character, with none of the font's rules.
fn unshaped(font: &Font, line: &str, range: Range<usize>, is_upright: bool) -> Vec<ShapedGlyph> {
    let glyph = |(at, letter): (usize, char)| {
        let id = font.glyph_id(letter).unwrap_or(0);
        let metrics = font.model.glyph_metrics();
        let (offset, advance) = match is_upright {
            true => (
                [-font.advance(id) / 2.0, (-metrics.v_origin_y(id.into())).into()],
                metrics.v_advance(id.into()).into(),
            ),
            false => ([0.0; 2], font.advance(id)),
        };
        ShapedGlyph { id, cluster: range.start + at, offset, advance, is_safe_start: true }
    };
    line[range.clone()].char_indices().map(glyph).collect()
}

fn language(tag: &str) -> Result<Language> {
    let is_subtag = |part: &str| (1..=8).contains(&part.len()) && part.bytes().all(|it| it.is_ascii_alphanumeric());
    let is_tag = tag.split(['-', '_']).all(is_subtag) && tag.split(['-', '_']).next().is_some_and(|it| it.len() <= 3);
    Language::new(tag).filter(|_| is_tag).ok_or_else(|| {
        Error::usage(format!("`{tag}` is not a language tag"))
            .with_help("use a BCP 47 tag, such as `sr`, `tr` or `zh-Hant`")
    })
}
