//! What `fairline/curves` lacks: pictures, text and figures to drag.

use fairline::bindings::{self, Output};
use wasm_bindgen::prelude::*;

use crate::call::{Call, Input};
use crate::host::{self, settle};

pub fn start() {
    fairline::svg::capture_log();
    std::panic::set_hook(Box::new(|panic| host::keepPanic(panic.payload_as_str().unwrap_or("it failed a check"))));
}

fn string_or_bytes(output: Output) -> JsValue {
    match output {
        Output::Text(text) => text.into(),
        Output::Bytes(bytes) => bytes.into(),
    }
}

#[wasm_bindgen(unchecked_return_type = "string | Uint8Array")]
pub fn render(call: Call, input: Input) -> Result<JsValue, JsValue> {
    settle(call.0.render(input.0, false)).map(string_or_bytes)
}

#[wasm_bindgen(unchecked_return_type = "string | Uint8Array")]
pub fn text(call: Call, words: &str) -> Result<JsValue, JsValue> {
    settle(call.0.text(words)).map(string_or_bytes)
}

/// A figure that a reader can drag.
#[wasm_bindgen]
pub struct Figure {
    session: Result<bindings::Session, JsValue>,
    missing: Vec<String>,
}

#[wasm_bindgen]
impl Figure {
    /// A fault in the figure is thrown only by `answer`, so that the missing files can be asked for first.
    #[wasm_bindgen(constructor)]
    pub fn new(call: Call, figure: &str, name: &str) -> Self {
        let (outcome, missing) = bindings::open_figure(call.0, figure, name);
        Self { session: settle(outcome), missing: missing.iter().map(|path| path.display().to_string()).collect() }
    }

    /// The files that it names, and was not given.
    pub fn missing(&self) -> Vec<String> {
        self.missing.clone()
    }

    /// The JSON that answers a request of the editor's page.
    pub fn answer(&mut self, request: &str) -> Result<String, JsValue> {
        let answer = self.session.as_mut().map_err(|error| error.clone())?.answer(request.as_bytes());
        answer.map(|json| json.to_string()).map_err(|error| JsError::new(error.message()).into())
    }

    /// The figure file, with all that has been dragged.
    pub fn source(&mut self) -> Option<String> {
        String::from_utf8(self.session.as_mut().ok()?.download("figure.toml").ok()??).ok()
    }
}
