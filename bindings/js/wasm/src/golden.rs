//! Golden tests, which only the module for Node has.

use fairline::bindings::{self, Stored};
use wasm_bindgen::prelude::*;

use crate::call::{Call, Input};
use crate::host::settle;

/// Gives the PNG, and why the test fails if it does.
#[wasm_bindgen(unchecked_return_type = "[Uint8Array, string | undefined]")]
pub fn golden(
    call: Call,
    input: Input,
    folder: String,
    name: String,
    golden: Option<Vec<u8>>,
    rules: Option<Vec<u8>>,
) -> Result<Vec<JsValue>, JsValue> {
    let verdict = settle(call.0.golden(input.0, Stored { folder, name, golden, rules }))?;
    Ok(vec![verdict.png.into(), verdict.failure.into()])
}

#[wasm_bindgen(js_name = fileStem)]
pub fn file_stem(name: &str) -> String {
    bindings::file_stem(name)
}
