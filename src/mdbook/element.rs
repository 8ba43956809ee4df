//! A figure that the reader can drag, as the `<fairline-figure>` of the JavaScript package.

use std::path::Path;
use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Map, Value};

use crate::figure::FigureFile;
use crate::files::{AllowedFolders, Files, RecordedFiles};
use crate::{Error, Result, Warnings};

const SET_UP: &str = "copy the folder `dist` of the npm package `fairline` into the book's source as `fairline`, and add \
                      `element = \"fairline/element.js\"` under `[preprocessor.fairline]` in `book.toml`";

pub(super) struct Element<'a> {
    root: &'a Path,
    /// The folder of the chapters, within the root.
    source: &'a Path,
    /// The script that defines the element: a file under that folder, or an address.
    script: Option<&'a str>,
}

impl<'a> Element<'a> {
    /// That of the book which mdBook's `context` describes, unless its renderer makes no web pages.
    pub fn of(context: &'a Value, root: &'a Path, source: &'a Path) -> Option<Self> {
        let script = context["config"]["preprocessor"]["fairline"]["element"].as_str();
        (context["renderer"].as_str().unwrap_or("html") == "html").then_some(Self { root, source, script })
    }

    /// The element for a figure in `chapter`. It holds the figure's text and files, and shows `svg` until it has loaded.
    pub fn around(&self, svg: &str, (toml, file, folder): (&str, FigureFile, &Path), chapter: &Path) -> Result<String> {
        let [script, toml, files] = [&self.script_from(chapter)?, toml, &self.files_of(file, folder)?].map(attribute);
        let element = format!(r#"<fairline-figure source="{toml}" files="{files}">{svg}</fairline-figure>"#);
        Ok(format!(r#"<script type="module" src="{script}"></script>{element}"#))
    }

    fn script_from(&self, chapter: &Path) -> Result<String> {
        let script =
            self.script.ok_or_else(|| Error::input("an interactive figure needs its script").with_help(SET_UP))?;
        if script.starts_with('/') || script.contains("://") {
            return Ok(script.to_owned());
        } else if !self.root.join(self.source).join(script).is_file() {
            return Err(Error::input(format!("there is no `{script}` in {}", self.source.display())).with_help(SET_UP));
        }
        let depth = chapter.strip_prefix(self.source).unwrap_or(chapter).components().count().saturating_sub(1);
        Ok("../".repeat(depth) + script)
    }

    /// A JSON object with a `data:` address for each file that the figure names.
    fn files_of(&self, file: FigureFile, folder: &Path) -> Result<String> {
        let files = Arc::new(RecordedFiles::new(AllowedFolders::new([self.root])));
        file.with_files(files.clone()).read(0.0, &mut Warnings::new())?;
        let mut addresses = Map::new();
        for path in files.asked(true) {
            let Ok(name) = path.strip_prefix(folder) else { continue };
            let address = format!("data:;base64,{}", BASE64_STANDARD.encode(files.read(&path)?));
            addresses.insert(name.to_string_lossy().replace('\\', "/"), address.into());
        }
        Ok(Value::Object(addresses).to_string())
    }
}

/// `text` as the value of an attribute, on one line, and with nothing that a later preprocessor would act on.
fn attribute(text: &str) -> String {
    let safe = |character: char| match character {
        '&' | '"' | '<' | '>' | '{' | '$' | '\\' | '\n' | '\r' => format!("&#{};", u32::from(character)),
        _ => character.to_string(),
    };
    text.chars().map(safe).collect()
}
