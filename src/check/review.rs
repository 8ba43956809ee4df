//! `review`: the report as a page on which each failure is accepted or rejected.
//!
//! The page names entries by number, so nothing but their goldens can be written. What is written is the very picture
//! that the page showed, and only while the golden is still what it was compared with.

use std::collections::HashMap;
use std::path::PathBuf;

use serde_json::{Value, json};

use super::input::Input;
use super::lock::GoldenLock;
use super::{Entry, Report, Status, html};
use crate::error::grouped;
use crate::files::open;
use crate::server::{HTML, SCRIPT, Site};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Decision {
    Open,
    Accepted,
    Rejected,
}

/// The failures of a check, and what has been decided about them.
pub(crate) struct Review {
    report: Report,
    golden_folder: PathBuf,
    /// For each entry, if it can be accepted.
    decisions: Vec<Option<Decision>>,
    /// The bytes that the golden of each accepted entry had before, if it was there.
    replaced: HashMap<usize, Option<Vec<u8>>>,
    /// For each step, the entries that it changed and what they were.
    history: Vec<Vec<(usize, Decision)>>,
    is_done: bool,
}

impl Review {
    pub fn new(report: Report, golden_folder: PathBuf) -> Self {
        let is_open = |entry: &Entry| entry.status.is_failure() && entry.golden.is_some() && !entry.pictures.left_out;
        let decisions = report.entries.iter().map(|entry| is_open(entry).then_some(Decision::Open)).collect();
        Self { report, golden_folder, decisions, replaced: HashMap::new(), history: Vec::new(), is_done: false }
    }

    /// The gravest status among the failures that have not been accepted.
    pub fn remaining(&self) -> Option<Status> {
        let entries = self.report.entries.iter().zip(&self.decisions);
        let remaining =
            entries.filter(|(entry, decision)| entry.status.is_failure() && **decision != Some(Decision::Accepted));
        remaining.map(|(entry, _)| entry.status).min()
    }

    /// How many failures were accepted, rejected and left open.
    pub fn summary(&self) -> String {
        let count = |decision| self.decisions.iter().filter(|it| **it == Some(decision)).count();
        let (accepted, rejected) = (count(Decision::Accepted), count(Decision::Rejected));
        let open = self.report.entries.iter().filter(|entry| entry.status.is_failure()).count() - accepted - rejected;
        let [accepted, rejected, open] = [accepted, rejected, open].map(|count| grouped(count as u64));
        format!("{accepted} accepted, {rejected} rejected, {open} left open")
    }

    /// Carries out the `wanted` decisions. Gives those that they replaced, and a message for each that failed.
    fn decide(&mut self, wanted: Vec<(usize, Decision)>) -> (Vec<(usize, Decision)>, Vec<String>) {
        let (mut earlier, mut faults, folder) = (Vec::new(), Vec::new(), self.golden_folder.clone());
        let mut lock = None;
        for (index, decision) in wanted {
            let Some(old) = self.decisions[index].filter(|old| *old != decision) else { continue };
            let outcome = match [old, decision].contains(&Decision::Accepted) {
                true => match lock.get_or_insert_with(|| GoldenLock::take(&folder)) {
                    Ok(lock) => self.swap_golden(index, lock),
                    Err(error) => Err(error.clone()),
                },
                false => Ok(()),
            };
            match outcome {
                Ok(()) => {
                    self.decisions[index] = Some(decision);
                    earlier.push((index, old));
                }
                Err(error) => faults.push(error.to_string()),
            }
        }
        (earlier, faults)
    }

    /// Puts the new picture in the golden's place, or the old one back if that has been done.
    fn swap_golden(&mut self, index: usize, lock: &GoldenLock) -> Result<()> {
        let Entry { golden: Some(golden), pictures, status, .. } = &self.report.entries[index] else { return Ok(()) };
        let path = self.golden_folder.join(golden);
        let [before, after] = [&pictures.before, &pictures.after].map(|picture| picture.as_ref().map(|it| &it.png[..]));
        let found = path.exists().then(|| open::read(&path)).transpose()?;
        let stale = || {
            Error::input(format!("{} has changed since this review began, and is left as it is", path.display()))
                .with_help("start the review again")
        };
        if let Some(old) = self.replaced.get(&index) {
            (found.as_deref() == after).then_some(()).ok_or_else(stale)?;
            lock.set(golden, old.as_deref())?;
            self.replaced.remove(&index);
            return Ok(());
        }
        let is_as_shown = match before {
            Some(shown) => Input::image_file(&path).and_then(|input| input.png()).is_ok_and(|png| png == shown),
            // An obsolete golden that is damaged has no picture.
            None => found.is_some() == (*status == Status::Obsolete),
        };
        is_as_shown.then_some(()).ok_or_else(stale)?;
        lock.set(golden, after)?;
        self.replaced.insert(index, found);
        Ok(())
    }

    /// The numbers in a request, each of which is that of an entry that can be accepted.
    fn entries_in(&self, request: &Value) -> Result<Vec<usize>> {
        let entry = |value: &Value| {
            usize::try_from(value.as_u64()?).ok().filter(|&index| matches!(self.decisions.get(index), Some(Some(_))))
        };
        let entries = request["entries"].as_array().and_then(|list| list.iter().map(entry).collect());
        entries.ok_or_else(|| Error::usage("`entries` has to list the numbers of entries that can be accepted"))
    }
}

impl Site for Review {
    fn get(&mut self, name: &str) -> Result<Option<(&'static str, Vec<u8>)>> {
        let picture = || {
            let (index, wanted) = name.strip_prefix("pictures/")?.split_once('/')?;
            let pictures = &self.report.entries.get(index.parse::<usize>().ok()?)?.pictures;
            pictures.each().find(|(kind, _)| *kind == wanted).map(|(_, picture)| ("image/png", picture.png.clone()))
        };
        Ok(match name {
            "" => Some((HTML, html::served(&self.report).into())),
            html::SCRIPT_NAME => Some((SCRIPT, html::script().into())),
            _ => picture(),
        })
    }

    fn post(&mut self, body: &[u8]) -> Result<Value> {
        let request: Value =
            serde_json::from_slice(body).map_err(|cause| Error::usage(format!("the request is not JSON: {cause}")))?;
        let (mut changed, mut faults) = (Vec::new(), Vec::new());
        match request["do"].as_str() {
            Some(verb @ ("accept" | "reject")) => {
                let decision = if verb == "accept" { Decision::Accepted } else { Decision::Rejected };
                (changed, faults) =
                    self.decide(self.entries_in(&request)?.into_iter().map(|index| (index, decision)).collect());
                self.history.extend((!changed.is_empty()).then(|| changed.clone()));
            }
            Some("undo") => {
                let last = self.history.pop().unwrap_or_default();
                (changed, faults) = self.decide(last);
            }
            Some("finish") => self.is_done = true,
            Some("look") => {}
            _ => return Err(Error::usage("`do` has to be `look`, `accept`, `reject`, `undo` or `finish`")),
        }
        let name = |decision: &Option<Decision>| decision.map(|decision| format!("{decision:?}").to_lowercase());
        Ok(json!({
            "decisions": self.decisions.iter().map(name).collect::<Vec<_>>(),
            "changed": changed.iter().map(|(index, _)| index).collect::<Vec<_>>(),
            "undo": !self.history.is_empty(),
            "faults": faults,
            "summary": self.summary(),
        }))
    }

    fn is_done(&self) -> bool {
        self.is_done
    }
}
