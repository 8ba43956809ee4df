//! Choosing a font for each piece of text, and saying when it is not the one that was asked for.
//!
//! Among the user's fonts the choice is resvg's own. The built-in ones come last, so text never vanishes.

use usvg::{Font, FontData, FontFamily, FontKey, FontResolver, Group, Node};

use super::fonts::{Fonts, MONO, SANS, SERIF};
use super::reading::Reading;
use super::xml::brief;
use crate::Warning;
use crate::error::{listed, suggestion};

/// The family of text that names none. No document can name it, since XML has no such character.
pub(super) const UNNAMED: &str = "\0";

const ADD_FONTS: &str = "add a font with `--font`, `--font-dir` or `--system-fonts`";

impl FontResolver for Reading<'_> {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        let fonts = self.fonts()?;
        let names: Vec<&str> = font.families().iter().map(|family| self.family_name(family)).collect();
        let found = names.iter().enumerate().find_map(|(rank, name)| Some((rank, fonts.find(name, font)?)));
        let (rank, face) = found.or_else(|| Some((names.len(), self.stand_in(fonts, font, &names)?)))?;
        if rank > 0 && names != [UNNAMED] {
            let missing = listed(names[..rank].iter().map(|name| brief(name, 80)));
            let message = format!("there is no font for {missing}, so the text is set in {}", fonts.family(face));
            // To go down the document's own list of families is to do as it asks.
            let warning = if found.is_some() { Warning::note(message) } else { Warning::new(message) };
            let help = match &font.families()[0] {
                FontFamily::Named(name) => format!("{ADD_FONTS}; {}", suggestion(name, fonts.families())),
                generic => format!("{ADD_FONTS}, and name its family with `--{generic}-family`"),
            };
            self.warn(warning.with_help(help));
        }
        Some(FontKey(face as u64))
    }

    fn select_fallback(&self, character: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        let fonts = self.fonts()?;
        let first = used.first()?.0 as usize;
        let base = fonts.face(first)?;
        let is_similar = |index: &usize| {
            let face = fonts.face(*index);
            face.is_some_and(|face| {
                face.style == base.style || face.weight == base.weight || face.stretch == base.stretch
            })
        };
        // The upright face of DejaVu Sans has scripts that the others lack.
        let builtin = [SANS, SERIF, MONO].into_iter().filter_map(|name| fonts.find(name, font)).chain([fonts.given]);
        let mut candidates = (0..fonts.given).filter(is_similar).chain(builtin);
        let face = candidates.find(|&index| !used.contains(&FontKey(index as u64)) && fonts.has(index, character))?;

        let (from, to) = (fonts.family(first), fonts.family(face));
        let message = format!("{from} lacks {}, so {to} stands in", described(character));
        let is_listed = font.families().iter().any(|family| self.family_name(family).eq_ignore_ascii_case(to));
        let warning = if is_listed { Warning::note(message) } else { Warning::new(message) };
        self.warn(warning.about(&format!("{to} for {from}")));
        Some(FontKey(face as u64))
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        let (fonts, face) = (self.fonts()?, key.0 as usize);
        let data = fonts.data(face);
        if data.is_none() {
            self.warn(Warning::new(format!("text is left out, because {} cannot be read", fonts.family(face))));
        }
        let stand_in = self.state().color_fonts.stand_in(key, data?, fonts.family(face));
        stand_in.map_err(|error| self.fail(error)).ok()
    }
}

impl Reading<'_> {
    fn family_name<'a>(&'a self, family: &'a FontFamily) -> &'a str {
        let options = self.options;
        let (chosen, default) = match family {
            FontFamily::Named(name) => {
                // CSS knows the generic names in any case, and usvg only in lower case.
                let generics = [&FontFamily::Serif, &FontFamily::SansSerif, &FontFamily::Monospace];
                let generic = generics.into_iter().find(|generic| generic.to_string().eq_ignore_ascii_case(name));
                return generic.map_or(name, |generic| self.family_name(generic));
            }
            FontFamily::Serif => (&options.serif_family, SERIF),
            FontFamily::SansSerif => (&options.sans_serif_family, SANS),
            FontFamily::Monospace => (&options.monospace_family, MONO),
            FontFamily::Cursive => (&options.cursive_family, "cursive"),
            FontFamily::Fantasy => (&options.fantasy_family, "fantasy"),
        };
        chosen.as_deref().unwrap_or(default)
    }

    /// The face for text whose families are all missing: the serif that the user chose, or else their first font
    /// file, or else the built-in family that the names suggest.
    fn stand_in(&self, fonts: &Fonts, font: &Font, names: &[&str]) -> Option<usize> {
        let options = self.options;
        let wanted = names.join(" ").to_lowercase();
        let hints = |words: &[&str]| words.iter().any(|word| wanted.contains(word));
        let builtin = if hints(&["mono", "courier", "consol", "menlo"]) {
            MONO
        } else if hints(&["serif", "times", "georgia", "garamond"]) && !hints(&["sans"]) {
            SERIF
        } else {
            SANS
        };
        let first_file = options.font.iter().flatten().next().map(|_| fonts.family(0));
        [options.serif_family.as_deref(), first_file, Some(builtin)]
            .into_iter()
            .find_map(|name| fonts.find(name?, font))
    }

    /// Warns of each character that came out as a font's box for the unknown.
    pub(super) fn report_missing_glyphs(&self, group: &Group) {
        for node in group.children() {
            match node {
                Node::Group(inner) => self.report_missing_glyphs(inner),
                Node::Text(text) => {
                    let glyphs = text.layouted().iter().flat_map(|span| &span.positioned_glyphs);
                    for character in
                        glyphs.filter(|glyph| glyph.id.0 == 0).filter_map(|glyph| glyph.text.chars().next())
                    {
                        let message = format!("no font has {}, so a box is drawn for it", described(character));
                        self.state().undrawn.add(&character.to_string());
                        self.warn(Warning::new(message).about("missing glyph").with_help(ADD_FONTS));
                    }
                }
                Node::Path(_) | Node::Image(_) => {}
            }
            node.subroots(|root| self.report_missing_glyphs(root));
        }
    }
}

fn described(character: char) -> String {
    format!("`{}` (U+{:04X})", character.escape_debug(), u32::from(character))
}
