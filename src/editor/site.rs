//! The editor's addresses: the page's files, its requests and its downloads.

use serde_json::Value;

use super::session::Session;
use crate::Result;
use crate::server::{HTML, SCRIPT, Site, TEXT};

/// The name, the type and the text of each of the page's files.
const PAGE: [(&str, &str, &str); 17] = [
    ("", HTML, include_str!("page/index.html")),
    ("style.css", "text/css; charset=utf-8", include_str!("page/style.css")),
    ("grips.css", "text/css; charset=utf-8", include_str!("page/grips.css")),
    ("icon.svg", "image/svg+xml", include_str!("page/icon.svg")),
    ("main.js", SCRIPT, include_str!("page/main.js")),
    ("link.js", SCRIPT, include_str!("page/link.js")),
    ("morph.js", SCRIPT, include_str!("page/morph.js")),
    ("queue.js", SCRIPT, include_str!("page/queue.js")),
    ("grips.js", SCRIPT, include_str!("page/grips.js")),
    ("player.js", SCRIPT, include_str!("page/player.js")),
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
        let kind = match name {
            "figure.svg" => "image/svg+xml",
            "figure.png" => "image/png",
            _ => TEXT,
        };
        Ok(self.download(name)?.map(|bytes| (kind, bytes)))
    }

    fn post(&mut self, body: &[u8]) -> Result<Value> {
        self.answer(body)
    }
}
