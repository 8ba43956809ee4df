//! Knowing a glyph that has no name by the substitutions that lead to it.

use std::collections::{BTreeMap, BTreeSet};

use skrifa::Tag;

use super::features::{Features, Table};
use super::rules::{Rule, lookups};
use crate::font::Font;

/// A way to a glyph that two fonts have in common: the features that lead there from some characters, each with the
/// index of the glyph among its results. Rules that only other rules use have no tag.
pub(crate) type Route = (Vec<(Option<Tag>, usize)>, Vec<char>);

/// The first way to each glyph that substitutions make from `characters`. Damaged rules give none.
pub(crate) fn routes(font: &Font, characters: &BTreeMap<u32, char>) -> BTreeMap<u32, Route> {
    /// An Arabic ligature is made of forms, which are made of letters.
    const DEPTH: usize = 3;
    let lookups = lookups(font, Table::Substitutions).unwrap_or_default();
    let tags: BTreeMap<u16, BTreeSet<Tag>> =
        Features::of(font, Table::Substitutions).map(|it| it.tags_by_lookup()).unwrap_or_default();
    let mut known: BTreeMap<u32, Route> =
        characters.iter().map(|(&id, &character)| (id, (Vec::new(), vec![character]))).collect();
    for _ in 0..DEPTH {
        let mut found: BTreeMap<u32, Route> = BTreeMap::new();
        for (index, rules) in (0..=u16::MAX).zip(&lookups) {
            // `aalt` lists every alternate of the other features again.
            let tag = tags.get(&index).map(|tags| tags.iter().copied().find(|tag| tag != b"aalt"));
            for rule in rules.iter().filter(|_| tag != Some(None)) {
                let Rule::Replace { input, output, .. } = rule else { continue };
                let Some(ways) = input.iter().take(16).map(|id| known.get(id)).collect::<Option<Vec<_>>>() else {
                    continue;
                };
                for (at, id) in output.iter().enumerate().filter(|(_, id)| !known.contains_key(id)) {
                    let steps =
                        ways.iter().flat_map(|way| way.0.iter().copied()).chain([(tag.flatten(), at)]).collect();
                    let route = (steps, ways.iter().flat_map(|way| way.1.iter().copied()).collect());
                    let first = found.entry(*id).or_insert_with(|| Route::clone(&route));
                    *first = route.min(std::mem::take(first));
                }
            }
        }
        known.append(&mut found);
    }
    known
}
