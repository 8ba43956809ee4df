//! What the module asks of JavaScript.

use fairline::bindings::{Message, Outcome};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "../src/host.js")]
extern "C" {
    fn newMessage(level: &str, text: &str, reason: &str, help: Option<&str>, place: JsValue) -> JsValue;
    fn newPlace(file: Option<&str>, line: Option<usize>, column: Option<usize>, point: Option<usize>) -> JsValue;
    fn keepWarning(warning: JsValue);
    #[cfg(feature = "whole")]
    pub fn keepPanic(text: &str);
}

/// Lends JavaScript's functions to the library.
#[cfg(target_family = "wasm")]
pub fn lend() {
    #[wasm_bindgen(raw_module = "../src/host.js")]
    extern "C" {
        fn fontBytes(name: &str) -> Vec<u8>;
        fn readFloat(text: &str) -> f64;
        fn writeFloat(value: f64, is_scientific: bool, decimals: Option<usize>) -> String;
    }
    let load_font = if cfg!(feature = "whole") { fontBytes } else { |_: &str| Vec::new() };
    let host = fairline::bindings::Host { load_font, read_float: readFloat, write_float: writeFloat };
    fairline::bindings::HOST.get_or_init(|| host);
}

/// Hands the warnings over, and gives the value or what is to be thrown.
pub fn settle<T>(outcome: Outcome<T>) -> Result<T, JsValue> {
    outcome.warnings.iter().for_each(|warning| keepWarning(object(warning)));
    outcome.value.map_err(|error| object(&error))
}

fn object(message: &Message) -> JsValue {
    let place = &message.place;
    let place = newPlace(place.file(), place.line(), place.column(), place.point());
    newMessage(message.level.name(), &message.text(), &message.cause, message.help.as_deref(), place)
}
