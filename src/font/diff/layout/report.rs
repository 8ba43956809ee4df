//! Gathering the findings that one edit caused, so that each edit is about one line.

use std::collections::HashMap;
use std::hash::Hash;

use super::finding::{Core, Finding};
use super::samples::Sample;

/// A finding, after its sample and the number of others that it stands for.
pub(super) type Found<'a> = (&'a Sample, usize, Finding);

/// The first of each group of like findings, standing for the rest.
pub(super) fn grouped(found: Vec<Found>) -> Vec<Found> {
    // An anchor that moves on a letter moves all its marks. One that moves on a mark does so on all letters.
    let base = |(sample, _, finding): &Found| matches!(finding.core, Some(Core::Mark(_))).then(|| sample.glyphs[0]);
    let mut marks: HashMap<(Option<Core>, u32), Vec<u32>> = HashMap::new();
    for one in &found {
        base(one)
            .into_iter()
            .for_each(|base| marks.entry((one.2.core.clone(), base)).or_default().push(one.0.glyphs[1]));
    }
    merged(found, |one| Some((one.2.core.clone()?, base(one).map(|base| &marks[&(one.2.core.clone(), base)]))))
}

/// Keeps the first of the findings that have the same `key`, and all that have none.
fn merged<'a, K: Eq + Hash>(found: Vec<Found<'a>>, key: impl Fn(&Found) -> Option<K>) -> Vec<Found<'a>> {
    let (mut kept, mut firsts) = (Vec::<Found>::new(), HashMap::new());
    for one in found {
        let first = key(&one).map_or(kept.len(), |key| *firsts.entry(key).or_insert(kept.len()));
        match kept.get_mut(first) {
            Some((_, alike, _)) => *alike += 1 + one.1,
            None => kept.push(one),
        }
    }
    kept
}
