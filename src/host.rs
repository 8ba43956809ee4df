//! What the WebAssembly of the npm package leaves to JavaScript, so as to be smaller.

use std::sync::OnceLock;

/// The functions that JavaScript lends.
#[derive(Debug)]
pub struct Host {
    /// Gives the bytes of the font file with a name. If it cannot, it does not return.
    pub load_font: fn(&str) -> Vec<u8>,
    /// Gives the float that is nearest to a decimal, or NaN if the text is none.
    pub read_float: fn(&str) -> f64,
    /// Writes a float as Rust would: with an exponent or not, and perhaps to a number of decimals.
    pub write_float: fn(f64, bool, Option<usize>) -> String,
}

/// The package sets this as it starts.
pub static HOST: OnceLock<Host> = OnceLock::new();

pub(crate) fn get() -> &'static Host {
    HOST.get().expect("the package has started")
}
