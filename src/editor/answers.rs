//! What a page can ask of a session, whatever carries its requests.

use serde_json::Value;

use super::reply;
use super::request::Message;
use super::session::Session;
use crate::Result;

impl Session {
    /// The answer to the `request`, which is JSON.
    pub fn answer(&mut self, request: &[u8]) -> Result<Value> {
        Ok(reply::answer(self, Message::parse(request)?))
    }

    /// The file that the page offers under `name`, with the edits so far.
    pub fn download(&mut self, name: &str) -> Result<Option<Vec<u8>>> {
        Ok(match name {
            "figure.svg" => Some(self.settled()?.to_svg()?),
            "figure.png" => Some(self.settled()?.to_png()?),
            "figure.toml" => {
                let view = self.settled()?;
                Some(self.store.standalone(&view.draft)?.figure.as_bytes().to_vec())
            }
            _ => {
                let table = name.strip_prefix("tables/").and_then(|index| self.edited_table(index.parse().ok()?));
                table.map(|text| text.as_bytes().to_vec())
            }
        })
    }
}
