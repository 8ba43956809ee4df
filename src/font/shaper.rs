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
}

impl<'a> Shaper<'a> {
    pub fn new(fonts: &'a [Font], options: &TextOptions) -> Result<Self> {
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
        })
    }

    /// The index of the first font that can draw all of `cluster`.
    pub fn font_for(&mut self, cluster: &'a str) -> Option<usize> {
        if let Some(&known) = self.choices.get(cluster) {
            return known;
        }
        let choice = (0..self.fonts.len()).find(|&font| {
            // The shaper can do without some characters: it composes and decomposes accents, makes up spaces, and hides
            // joiners and selectors. So it has the last word.
            let run = TextRun { range: 0..cluster.len(), level: unicode_bidi::Level::ltr(), script: None, font };
            cluster.chars().all(|letter| self.fonts[font].glyph_id(letter).is_some())
                || (cluster.len() <= WINDOW
                    && self
                        .shape_window(cluster, &run, run.range.clone())
                        .is_some_and(|all| all.iter().all(|it| it.id != 0)))
        });
        self.choices.insert(cluster, choice);
        choice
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
                unshaped(font, line, start..end)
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
        let direction = if run.level.is_rtl() { Direction::RightToLeft } else { Direction::LeftToRight };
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
            advance: place.x_advance.into(),
            is_safe_start: !glyph.unsafe_to_break(),
        });
        Some(glyphs.collect())
    }
}

/// A glyph for each character, with none of the font's rules.
fn unshaped(font: &Font, line: &str, range: Range<usize>) -> Vec<ShapedGlyph> {
    let glyph = |(at, letter): (usize, char)| {
        let id = font.glyph_id(letter).unwrap_or(0);
        ShapedGlyph { id, cluster: range.start + at, offset: [0.0; 2], advance: font.advance(id), is_safe_start: true }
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
