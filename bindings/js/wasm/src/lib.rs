//! `fairline::bindings`, for wasm-bindgen. The JavaScript in `../src` is its only user.

mod call;
mod geometry;
#[cfg(feature = "golden")]
mod golden;
mod host;
#[cfg(feature = "whole")]
mod whole;

use wasm_bindgen::prelude::*;

use call::{Call, Input};
use geometry::Geometry;
use host::settle;

/// It is smaller and faster than the standard allocator.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

#[wasm_bindgen(start)]
fn start() {
    #[cfg(target_family = "wasm")]
    host::lend();
    #[cfg(feature = "whole")]
    whole::start();
}

#[wasm_bindgen]
pub fn path(call: Call, input: Input) -> Result<String, JsValue> {
    #[cfg(feature = "whole")]
    return settle(call.0.path(input.0));
    #[cfg(not(feature = "whole"))]
    settle(fairline::bindings::planar::path(call.0, input.0))
}

#[wasm_bindgen]
pub fn spline(call: Call, input: Input) -> Result<Geometry, JsValue> {
    #[cfg(feature = "whole")]
    return settle(call.0.spline(input.0)).map(Geometry);
    #[cfg(not(feature = "whole"))]
    settle(fairline::bindings::planar::spline(call.0, input.0)).map(Geometry)
}
