//! The results as one HTML page that needs no other file. They are JSON inside it, which its script shows.

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::{Entry, Report};

pub(super) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let [before, after] = report.labels;
    let data = json!({
        "subject": report.subject,
        "labels": { "before": before, "after": after, "diff": "Difference" },
        "entries": report.entries.iter().map(with_pictures).collect::<Vec<_>>(),
    });
    write!(
        out,
        include_str!("page.html"),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        // Only a `<` could end the element that holds the data.
        data = data.to_string().replace('<', "\\u003c"),
    )
}

fn with_pictures(entry: &Entry) -> Value {
    let mut object = entry.json();
    object["failed"] = entry.status.is_failure().into();
    object["pictures_left_out"] = entry.pictures.left_out.into();
    object["pictures"] = json!({});
    for (kind, picture) in entry.pictures.each() {
        let source = format!("data:image/png;base64,{}", BASE64_STANDARD.encode(&picture.png));
        object["pictures"][kind] = json!({ "size": picture.size, "source": source });
    }
    object
}
