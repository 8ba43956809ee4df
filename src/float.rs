//! Floats to and from text. In the npm package JavaScript does this, since Rust's code and tables are 20 KB gzipped.
//!
//! All that `fairline/curves` reaches writes its floats through [`Float`].

use std::fmt;

/// Formats as the `f64` does, with `{}` or `{:e}` and perhaps a precision.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Float(pub f64);

#[cfg(not(all(target_family = "wasm", feature = "bindings")))]
impl Float {
    pub fn parse(text: &str) -> Option<f64> {
        text.parse().ok()
    }

    fn write(self, is_scientific: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if is_scientific { fmt::LowerExp::fmt(&self.0, f) } else { fmt::Display::fmt(&self.0, f) }
    }
}

#[cfg(all(target_family = "wasm", feature = "bindings"))]
impl Float {
    pub fn parse(text: &str) -> Option<f64> {
        // JavaScript would also take an empty text, and other bases.
        let is_decimal = !text.is_empty() && text.bytes().all(|byte| b"0123456789+-.eE".contains(&byte));
        is_decimal.then(|| (crate::host::get().read_float)(text))
    }

    fn write(self, is_scientific: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&(crate::host::get().write_float)(self.0, is_scientific, f.precision()))
    }
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(false, f)
    }
}

impl fmt::LowerExp for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(true, f)
    }
}

/// As [`f64::clamp`], whose message of panic would bring in Rust's own writing of floats.
#[inline]
pub(crate) fn clamp(value: f64, least: f64, most: f64) -> f64 {
    let value = if value < least { least } else { value };
    if value > most { most } else { value }
}
