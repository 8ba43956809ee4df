//! The arguments of a function. Each object is used up by the function that it is given to.

use fairline::bindings::{self, Language};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Call(pub(crate) bindings::Call);

#[wasm_bindgen]
pub struct Input(pub(crate) bindings::Input);

#[wasm_bindgen]
impl Call {
    /// `options` holds names and values in turn. There is no disk, so the files are always those in memory.
    #[wasm_bindgen(constructor)]
    pub fn new(options: Vec<String>) -> Self {
        let mut texts = options.into_iter();
        let options = std::iter::from_fn(|| texts.next().zip(texts.next())).collect();
        Self(bindings::Call {
            options,
            files: cfg!(feature = "whole").then(Default::default),
            ..bindings::Call::new(Language::JavaScript)
        })
    }

    #[cfg(feature = "whole")]
    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(&mut self, name: &str, bytes: Vec<u8>) {
        self.0.files = self.0.files.take().map(|files| files.with(name, bytes));
    }

    #[cfg(feature = "whole")]
    #[wasm_bindgen(js_name = addInput)]
    pub fn add_input(&mut self, option: String, input: Input) {
        self.0.others.push((option, input.0));
    }
}

#[wasm_bindgen]
impl Input {
    pub fn numbers(values: Vec<f64>, width: usize) -> Self {
        Self(bindings::Input::Numbers(values, width))
    }

    #[cfg(feature = "whole")]
    pub fn bytes(bytes: Vec<u8>, name: String) -> Self {
        Self(bindings::Input::Bytes { bytes, name, folder: None })
    }

    pub fn curve(packed: Vec<f64>) -> Self {
        Self(bindings::Input::Curve(packed))
    }

    #[cfg(feature = "whole")]
    pub fn pixels(width: u32, height: u32, rgba: Vec<u8>) -> Self {
        Self(bindings::Input::Pixels(width, height, rgba))
    }
}
