//! The editor's addresses: the page's files, its requests and its downloads.

use serde_json::Value;

use super::reply;
use super::request::Message;
use super::session::Session;
use crate::Result;
use crate::server::{HTML, SCRIPT, Site, TEXT};

/// The name, the type and the text of each of the page's files.
const PAGE: [(&str, &str, &str); 12] = [
    ("", HTML, include_str!("page/index.html")),
    ("style.css", "text/css; charset=utf-8", include_str!("page/style.css")),
    ("icon.svg", "image/svg+xml", include_str!("page/icon.svg")),
    ("main.js", SCRIPT, include_str!("page/main.js")),
    ("link.js", SCRIPT, include_str!("page/link.js")),
    ("picture.js", SCRIPT, include_str!("page/picture.js")),
    ("controls.js", SCRIPT, include_str!("page/controls.js")),
    ("coordinates.js", SCRIPT, include_str!("page/coordinates.js")),
    ("playback.js", SCRIPT, include_str!("page/playback.js")),
    ("sliders.js", SCRIPT, include_str!("page/sliders.js")),
    ("zoom.js", SCRIPT, include_str!("page/zoom.js")),
    ("notices.js", SCRIPT, include_str!("page/notices.js")),
];

impl Site for Session {
    fn get(&mut self, name: &str) -> Result<Option<(&'static str, Vec<u8>)>> {
        if let Some((_, kind, text)) = PAGE.into_iter().find(|file| file.0 == name) {
            return Ok(Some((kind, text.into())));
        }
        Ok(match name {
            "figure.svg" => Some(("image/svg+xml", self.settled()?.to_svg()?)),
            "figure.png" => Some(("image/png", self.settled()?.to_png()?)),
            "figure.toml" => {
                let view = self.settled()?;
                Some((TEXT, self.store.standalone(&view.draft)?.figure.as_bytes().to_vec()))
            }
            _ => {
                let table = name.strip_prefix("tables/").and_then(|index| self.edited_table(index.parse().ok()?));
                table.map(|text| (TEXT, text.as_bytes().to_vec()))
            }
        })
    }

    fn post(&mut self, body: &[u8]) -> Result<Value> {
        Ok(reply::answer(self, Message::parse(body)?))
    }
}
