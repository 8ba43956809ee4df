//! The results of a run, as text and as JSON.

use std::fmt;

use serde_json::{Map, Value, json};

use super::{Entry, Status};
use crate::limits::grouped;

/// The results of a run. It displays as a few lines for each file that is not the same, and then the totals.
#[derive(Clone, Debug)]
pub struct Report {
    /// What was compared with what.
    pub(super) subject: String,
    /// What to call the old and the new side.
    pub(super) labels: [&'static str; 2],
    pub(super) entries: Vec<Entry>,
}

impl Report {
    /// The result for each file: by [`Status`], so that failures come first, and then by name.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Whether nothing failed.
    pub fn is_match(&self) -> bool {
        self.entries.iter().all(|entry| !entry.status.is_failure())
    }

    /// Each status that occurs, and how often.
    fn counts(&self) -> impl Iterator<Item = (Status, usize)> {
        self.entries.chunk_by(|a, b| a.status == b.status).map(|alike| (alike[0].status, alike.len()))
    }

    /// The results as one JSON object, with the keys `match`, `counts` and `entries`.
    pub fn to_json(&self) -> String {
        let counts: Map<_, _> = self.counts().map(|(status, count)| (status.name().to_owned(), count.into())).collect();
        let entries: Vec<Value> = self.entries.iter().map(Entry::json).collect();
        json!({ "match": self.is_match(), "counts": counts, "entries": entries }).to_string()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for entry in &self.entries {
            if entry.status == Status::Same && entry.geometry().is_none_or(|geometry| !geometry.styles_differ()) {
                continue;
            }
            writeln!(f, "{:<9}{}", entry.status.name(), entry.name.replace(char::is_control, "\u{fffd}"))?;
            // An error has its own place among the messages, and a mended golden needs no more words.
            if !matches!(entry.status, Status::Error | Status::Created | Status::Pruned) {
                entry.message().lines().try_for_each(|line| writeln!(f, "{:9}{line}", ""))?;
            }
        }
        let total = |(status, count): (Status, usize)| match status {
            Status::Error => crate::limits::counted(count as u64, status.name()),
            _ => format!("{} {}", grouped(count as u64), status.name()),
        };
        let totals: Vec<_> = self.counts().map(total).collect();
        let totals = if totals.is_empty() { "nothing to compare".to_owned() } else { totals.join(", ") };
        write!(f, "{}: {totals}", if self.is_match() { "passed" } else { "failed" })
    }
}
