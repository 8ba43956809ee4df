//! The results of a run, as text and as JSON.

use std::collections::HashMap;
use std::fmt;

use serde_json::{Map, Value, json};

use super::{Entry, Status};
use crate::error::grouped;

/// The results of a run. It displays as a few lines for each file that is not the same, and then the totals.
#[derive(Clone, Debug)]
pub struct Report {
    /// What was compared with what.
    pub(super) subject: String,
    /// What to call the old and the new side.
    pub(super) labels: [&'static str; 2],
    pub(super) entries: Vec<Entry>,
    pub(super) skipped: Vec<String>,
    /// The words of the command that makes this check again. There are none for a diff.
    pub(super) command: Vec<String>,
}

impl Report {
    /// The result for each file: by [`Status`], so that failures come first, and then by name.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The paths of the files that were passed over: those that are excluded, or of no kind that is compared.
    pub fn skipped(&self) -> &[String] {
        &self.skipped
    }

    /// Pairs each image that is new with one that is gone and had the same pixels.
    pub(super) fn find_renamed(&mut self) {
        let is_gone = |entry: &Entry| matches!(entry.status, Status::Obsolete | Status::Pruned | Status::Removed);
        let mut gone = HashMap::<u64, Vec<String>>::new();
        for entry in self.entries.iter().rev().filter(|entry| is_gone(entry)) {
            entry.pixel_hash.into_iter().for_each(|hash| gone.entry(hash).or_default().push(entry.name.clone()));
        }
        for entry in self.entries.iter_mut().filter(|entry| !is_gone(entry)) {
            entry.renamed_from = entry.pixel_hash.and_then(|hash| gone.get_mut(&hash)?.pop());
        }
    }

    /// The totals, as in `1 changed, 12 same`.
    pub(super) fn totals(&self) -> String {
        let total = |(status, count): (Status, usize)| match status {
            Status::Error => crate::error::counted(count as u64, status.name()),
            _ => format!("{} {}", grouped(count as u64), status.name()),
        };
        let skipped = (!self.skipped.is_empty()).then(|| format!("{} skipped", grouped(self.skipped.len() as u64)));
        let totals: Vec<_> = self.counts().map(total).chain(skipped).collect();
        if totals.is_empty() { "nothing to compare".to_owned() } else { totals.join(", ") }
    }

    /// Whether nothing failed.
    pub fn is_match(&self) -> bool {
        self.entries.iter().all(|entry| !entry.status.is_failure())
    }

    /// Each status that occurs, and how often.
    fn counts(&self) -> impl Iterator<Item = (Status, usize)> {
        self.entries.chunk_by(|a, b| a.status == b.status).map(|alike| (alike[0].status, alike.len()))
    }

    /// The results as one JSON object, with the keys `match`, `counts`, `entries` and `skipped`.
    pub fn to_json(&self) -> String {
        let counts: Map<_, _> = self.counts().map(|(status, count)| (status.name().to_owned(), count.into())).collect();
        let entries: Vec<Value> = self.entries.iter().map(Entry::json).collect();
        json!({ "match": self.is_match(), "counts": counts, "entries": entries, "skipped": self.skipped }).to_string()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for entry in self.entries.iter().filter(|entry| entry.is_remarkable()) {
            writeln!(f, "{:<9}{}", entry.status.name(), entry.name.replace(char::is_control, "\u{fffd}"))?;
            // An error has its own place among the messages, and a mended golden needs no more words.
            if !matches!(entry.status, Status::Error | Status::Created | Status::Pruned) {
                entry.message().lines().try_for_each(|line| writeln!(f, "{:9}{line}", ""))?;
            }
        }
        write!(f, "{}: {}", if self.is_match() { "passed" } else { "failed" }, self.totals())
    }
}
