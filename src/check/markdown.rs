//! The results as Markdown, for a pull request or the summary of a CI job.

use std::io::{self, Write};

use super::{Entry, Report};
use crate::error::grouped;
use crate::limits;

pub(super) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let verdict = if report.is_match() { "passed" } else { "failed" };
    writeln!(out, "### Pictures {verdict}: {}\n\n{}\n", report.totals(), code(&report.subject))?;
    let remarkable = report.entries.iter().filter(|entry| entry.is_remarkable()).map(item);
    let skipped = report.skipped.iter().map(|name| format!("- skipped {}\n", code(name)));
    let (mut items, mut room) = (remarkable.chain(skipped), limits::MARKDOWN_BYTES);
    while let Some(item) = items.next() {
        let Some(left) = room.checked_sub(item.len()) else {
            return writeln!(out, "- and {} more", grouped(items.count() as u64 + 1));
        };
        room = left;
        out.write_all(item.as_bytes())?;
    }
    Ok(())
}

/// A message may quote the user's files, so it is a block of code.
fn item(entry: &Entry) -> String {
    let message = entry.message();
    let fence = fence(&message, 3);
    let lines: String = message.lines().map(|line| format!("  {}\n", printable(line))).collect();
    format!("- **{}** {}\n  {fence}text\n{lines}  {fence}\n", entry.status.name(), code(&entry.name))
}

/// `text` as a span of code, in which nothing is markup, a mention or a link.
fn code(text: &str) -> String {
    let fence = fence(text, 1);
    let padding = if text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']) { " " } else { "" };
    format!("{fence}{padding}{}{padding}{fence}", printable(text))
}

/// More backticks than `text` has in a row, and at `least` so many.
fn fence(text: &str, least: usize) -> String {
    "`".repeat(text.split(|character| character != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
