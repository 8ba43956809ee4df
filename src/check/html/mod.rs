//! The results as a page: one file that needs no other, or the page of a review. They are JSON that its script shows.

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::{Entry, Report};

/// The modules of the script, each after those that it imports.
const MODULES: [&str; 6] = [
    include_str!("page.js"),
    include_str!("viewer.js"),
    include_str!("list.js"),
    include_str!("ticks.js"),
    include_str!("review.js"),
    include_str!("main.js"),
];

/// The address of the script, beside that of a page that is served.
#[cfg(feature = "cli")]
pub(super) const SCRIPT_NAME: &str = "report.js";

/// All the modules as one, since a page that is a single file can import nothing.
pub(super) fn script() -> String {
    MODULES.iter().flat_map(|module| module.split_inclusive('\n')).filter(|line| !line.starts_with("import ")).collect()
}

/// Writes the page with its script and its pictures inside it.
pub(super) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut data = data(report, |_, _, png| format!("data:image/png;base64,{}", BASE64_STANDARD.encode(png)));
    data["command"] = json!(report.command);
    let script = format!("<script type=\"module\">\n{}</script>", script());
    out.write_all(page(&data, "img-src data:; script-src 'unsafe-inline'", &script).as_bytes())
}

/// The page of a review, which fetches its script and its pictures.
#[cfg(feature = "cli")]
pub(super) fn served(report: &Report) -> String {
    let mut data = data(report, |index, kind, _| format!("pictures/{index}/{kind}"));
    data["is_review"] = true.into();
    let script = format!("<script type=\"module\" src=\"{SCRIPT_NAME}\"></script>");
    page(&data, "img-src 'self' data:; script-src 'self'; connect-src 'self'", &script)
}

fn page(data: &Value, policy: &str, script: &str) -> String {
    format!(
        include_str!("page.html"),
        policy = policy,
        style = include_str!("page.css"),
        script = script,
        // Only a `<` could end the element that holds the data.
        data = data.to_string().replace('<', "\\u003c"),
    )
}

/// `address` gives the source of a picture from the number of its entry, its kind and its bytes.
fn data(report: &Report, address: impl Fn(usize, &str, &[u8]) -> String) -> Value {
    let with_pictures = |(index, entry): (usize, &Entry)| {
        let mut object = entry.json();
        object["failed"] = entry.status.is_failure().into();
        object["can_accept"] = (entry.status.is_failure() && entry.golden.is_some()).into();
        object["pictures_left_out"] = entry.pictures.left_out.into();
        object["pictures"] = json!({});
        for (kind, picture) in entry.pictures.each() {
            object["pictures"][kind] = json!({ "size": picture.size, "source": address(index, kind, &picture.png) });
        }
        object
    };
    let [before, after] = report.labels;
    let mut data = json!({
        "subject": report.subject,
        "labels": { "before": before, "after": after, "diff": "Difference" },
        "skipped": report.skipped,
    });
    data["entries"] = report.entries.iter().enumerate().map(with_pictures).collect();
    data
}
