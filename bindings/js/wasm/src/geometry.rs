//! A curve, and what can be asked of it.

use fairline::bindings::{self, Language, Lookup};
use wasm_bindgen::prelude::*;

use crate::call::Call;
use crate::host::settle;

#[wasm_bindgen]
pub struct Geometry(pub(crate) bindings::Geometry<{ cfg!(feature = "whole") }>);

fn bare() -> bindings::Call {
    bindings::Call::new(Language::JavaScript)
}

#[wasm_bindgen]
impl Geometry {
    pub fn unpacked(packed: &[f64]) -> Result<Self, JsValue> {
        settle(bindings::Geometry::unpacked(packed, bare())).map(Self)
    }

    pub fn packed(&self) -> Vec<f64> {
        self.0.packed()
    }

    #[wasm_bindgen(js_name = segmentCount)]
    pub fn segment_count(&self) -> usize {
        self.0.segment_count()
    }

    pub fn length(&self) -> f64 {
        self.0.length()
    }

    pub fn bounds(&self) -> Vec<f64> {
        self.0.bounds()
    }

    pub fn area(&self) -> Result<f64, JsValue> {
        settle(self.0.area(bare()))
    }

    pub fn commands(&self) -> Result<Vec<f64>, JsValue> {
        settle(self.0.commands(bare()))
    }

    pub fn places(&self, lookup: &str, values: &[f64]) -> Result<Vec<f64>, JsValue> {
        settle(self.0.places(Lookup::named(lookup), values, bare()))
    }

    pub fn sample(&self, call: Call) -> Result<Vec<f64>, JsValue> {
        settle(self.0.sample(call.0))
    }

    #[wasm_bindgen(js_name = yAt)]
    pub fn y_at(&self, xs: &[f64]) -> Result<Vec<f64>, JsValue> {
        settle(self.0.y_at(xs, bare()))
    }

    pub fn flatten(&self, call: Call) -> Result<Vec<f64>, JsValue> {
        settle(self.0.flatten(call.0))
    }

    pub fn between(&self, from: f64, to: f64) -> Result<Vec<f64>, JsValue> {
        settle(self.0.between(from, to, bare()))
    }

    pub fn reversed(&self) -> Vec<f64> {
        self.0.reversed()
    }
}

#[cfg(feature = "whole")]
#[wasm_bindgen]
impl Geometry {
    pub fn info(&self) -> String {
        self.0.info()
    }

    pub fn crossings(&self, other: &Self) -> Result<Vec<f64>, JsValue> {
        settle(self.0.crossings(&other.0, bare()))
    }

    pub fn union(&self, other: &Self, call: Call) -> Result<Self, JsValue> {
        settle(self.0.union(&other.0, call.0)).map(Self)
    }
}
