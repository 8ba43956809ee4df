//! The results as JUnit XML, which CI services show beside those of other tests.

use std::io::{self, Write};

use super::{Report, Status};
use crate::svg::write::escaped;

pub(super) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let errors = report.entries.iter().filter(|entry| entry.status == Status::Error).count();
    let failures = report.entries.iter().filter(|entry| entry.status.is_failure()).count() - errors;
    let totals = format!(r#"tests="{}" failures="{failures}" errors="{errors}""#, report.entries.len());
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<testsuites name="fairline" {totals}>"#)?;
    writeln!(out, r#"  <testsuite name="{}" {totals}>"#, escaped(&report.subject))?;
    for entry in &report.entries {
        write!(out, r#"    <testcase classname="fairline" name="{}""#, escaped(&entry.name))?;
        if !entry.status.is_failure() {
            writeln!(out, "/>")?;
            continue;
        }
        let (tag, message) = (if entry.status == Status::Error { "error" } else { "failure" }, entry.message());
        let (kind, headline) = (entry.status.name(), escaped(message.lines().next().unwrap_or_default()));
        writeln!(out, ">")?;
        writeln!(out, r#"      <{tag} type="{kind}" message="{headline}">{}</{tag}>"#, escaped(&message))?;
        writeln!(out, "    </testcase>")?;
    }
    writeln!(out, "  </testsuite>\n</testsuites>")
}
