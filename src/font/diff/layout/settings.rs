//! The scripts, languages and features under which samples are set.
//!
//! A font may have hundreds of combinations, and most of them lead to the same lookups. Those are tried once.

use std::collections::{BTreeSet, HashMap};

use harfrust::Direction;
use skrifa::Tag;
use unicode_script::{Script, ScriptExtension};

use super::features::Features;
use super::rules::Rule;
use super::scripts;
use crate::sort::IndirectSort;

/// The features that apply to vertical text.
const VERTICAL: [&[u8; 4]; 9] = [b"vert", b"vrt2", b"vrtr", b"vkna", b"vkrn", b"vpal", b"valt", b"vhal", b"vchw"];

pub(super) struct Setting {
    /// The first script that has it, and that script's tag in each font.
    pub script: Script,
    pub tags: [Tag; 2],
    /// All the scripts that have it.
    pub scripts: ScriptExtension,
    pub language: Option<Tag>,
    /// The feature that is turned on, besides those that always are.
    pub feature: Option<Tag>,
    pub direction: Direction,
    /// The lookups of each font that samples are to be made for.
    pub lookups: [BTreeSet<u16>; 2],
}

/// Every setting for `in_use` scripts that has lookups of its own, those without a language first.
pub(super) fn all(in_use: &[Script], features: &[Features; 2], lookups: &[Vec<Vec<Rule>>; 2]) -> Vec<Setting> {
    let mut systems = Vec::new();
    for &script in in_use {
        let (own, is_rtl) = scripts::tags(script);
        let tags = features.each_ref().map(|it| it.script_for(&own));
        let languages: BTreeSet<Tag> = (0..2).flat_map(|side| features[side].languages(tags[side])).collect();
        systems.extend(
            [None].into_iter().chain(languages.into_iter().map(Some)).map(|language| (script, tags, is_rtl, language)),
        );
    }
    systems.sort_indirectly_by_key(|(.., language)| language.is_some());

    let has_marks = |side: usize, index: u16| {
        lookups[side].get(usize::from(index)).is_some_and(|rules| matches!(rules.first(), Some(Rule::Marks { .. })))
    };
    let (mut settings, mut known) = (Vec::<Setting>::new(), HashMap::new());
    for (script, tags, is_rtl, language) in systems {
        let mut by_feature = [0, 1].map(|side| features[side].lookups(tags[side], language));
        for (side, all) in by_feature.iter_mut().enumerate() {
            // The last lookup has the rules of tables that know no features.
            all.entry(None).or_default().insert((lookups[side].len() - 1) as u16);
        }
        // A text of digits and signs alone has no letters, so the glyphs of no script are for it.
        let scripts = if script == Script::Common { scripts::only_signs() } else { script.into() };
        for &feature in by_feature.iter().flat_map(|all| all.keys()).collect::<BTreeSet<_>>() {
            let across = if is_rtl { Direction::RightToLeft } else { Direction::LeftToRight };
            let is_vertical = feature.is_some_and(|tag| VERTICAL.iter().any(|name| tag == Tag::new(name)));
            let direction = if is_vertical { Direction::TopToBottom } else { across };
            // Scripts often have their own kerning and share their marks, so the two are taken apart.
            for are_marks in [false, true] {
                let lookups = [0, 1].map(|side| {
                    by_feature[side]
                        .get(&feature)
                        .into_iter()
                        .flatten()
                        .copied()
                        .filter(|&index| has_marks(side, index) == are_marks)
                        .collect::<BTreeSet<u16>>()
                });
                let index = *known.entry((feature, direction, lookups.clone())).or_insert(settings.len());
                match settings.get_mut(index) {
                    Some(same) => same.scripts = same.scripts.union(scripts),
                    None => settings.push(Setting { script, tags, scripts, language, feature, direction, lookups }),
                }
            }
        }
    }
    settings.retain(|setting| setting.lookups.iter().any(|lookups| !lookups.is_empty()));
    settings
}
