//! The scripts that each glyph is written in.
//!
//! Text is shaped one script at a time. So it is no change if a font drops its Latin kerning from the rules for Greek,
//! as compilers do, or a pair of one Latin and one Greek letter.

use skrifa::Tag;
use unicode_script::{Script, ScriptExtension, UnicodeScript};

use super::rules::Rule;
use crate::font::diff::versions::Versions;

/// How many substitutions in a row are followed from a character.
const DEPTH: usize = 4;

pub(super) fn any() -> ScriptExtension {
    Script::Common.into()
}

/// The scripts of each shared glyph: those of its characters, or of the glyphs that `substitutions` make it from.
pub(super) fn of_glyphs(versions: &Versions, substitutions: &[Vec<Vec<Rule>>; 2]) -> Vec<ScriptExtension> {
    let mut scripts: Vec<Option<ScriptExtension>> = vec![None; versions.shared.len()];
    let widen = |known: &mut Option<ScriptExtension>, more: ScriptExtension| {
        *known = Some(known.map_or(more, |it| it.union(more)))
    };
    for (side, font) in versions.fonts.into_iter().enumerate() {
        for (character, id) in font.characters() {
            versions
                .index(side, id)
                .into_iter()
                .for_each(|index| widen(&mut scripts[index as usize], of_character(character)));
        }
    }
    for _ in 0..DEPTH {
        for (side, lookups) in substitutions.iter().enumerate() {
            for rule in lookups.iter().flatten() {
                let Rule::Replace { input, output, .. } = rule else { continue };
                let common = |all: ScriptExtension, &id: &u32| {
                    Some(all.intersection(scripts[versions.index(side, id)? as usize]?))
                };
                let Some(made) = input.iter().try_fold(any(), common).filter(|it| !it.is_empty()) else { continue };
                output
                    .iter()
                    .filter_map(|&id| versions.index(side, id))
                    .for_each(|index| widen(&mut scripts[index as usize], made));
            }
        }
    }
    scripts.into_iter().map(|known| known.unwrap_or_else(any)).collect()
}

fn of_character(character: char) -> ScriptExtension {
    let (own, kana) =
        (character.script_extension(), ScriptExtension::from(Script::Hiragana).union(Script::Katakana.into()));
    if own.is_empty() || own.is_common() || own.is_inherited() {
        any()
    } else if own.intersection(kana).is_empty() {
        own
    } else {
        own.union(kana)
    }
}

/// The scripts that the fonts have letters of, Latin first. `Common` stands for a text of digits and signs alone.
pub(super) fn in_use(versions: &Versions) -> Vec<Script> {
    let mut scripts = vec![Script::Common];
    for script in versions.shared.iter().filter_map(|glyph| glyph.character).map(|character| character.script()) {
        if !scripts.contains(&script) && !matches!(script, Script::Inherited | Script::Unknown) {
            scripts.insert(scripts.len() - 1, script);
        }
    }
    scripts
}

/// The OpenType tags of `script`, the preferred first, and whether it runs from right to left.
pub(super) fn tags(script: Script) -> (Vec<Tag>, bool) {
    let tag = Tag::new_checked(script.short_name().as_bytes()).ok().filter(|_| script != Script::Common);
    let Some(script) = tag.and_then(harfrust::Script::from_iso15924_tag) else { return (Vec::new(), false) };
    let mut buffer = harfrust::Buffer::new();
    buffer.set_script(Some(script));
    buffer.guess_segment_properties();
    (script.tags().as_slice().to_vec(), buffer.direction() == harfrust::Direction::RightToLeft)
}

/// A set that meets only the glyphs that go with any script. It is that of a script which no font has in this role.
pub(super) fn only_signs() -> ScriptExtension {
    Script::Braille.into()
}
