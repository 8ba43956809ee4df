//! The files of the built-in fonts other than the default one.
//!
//! They are part of the program, except in the JavaScript package, which loads each when it is first needed.

#[cfg(all(target_family = "wasm", feature = "bindings"))]
pub use implementation::FONT_LOADER;
pub(crate) use implementation::{FontFile, font_file};

#[cfg(not(all(target_family = "wasm", feature = "bindings")))]
mod implementation {
    pub(crate) struct FontFile(pub fn() -> &'static [u8]);

    impl FontFile {
        pub fn bytes(&self) -> &'static [u8] {
            self.0()
        }
    }

    /// The file that has this name in the JavaScript package, and these bytes.
    macro_rules! font_file {
        ($name:expr, $bytes:expr) => {
            FontFile(|| $bytes)
        };
    }
    pub(crate) use font_file;
}

#[cfg(all(target_family = "wasm", feature = "bindings"))]
mod implementation {
    use std::sync::OnceLock;

    /// Gives the bytes of the file with a name. If it cannot, it does not return.
    pub static FONT_LOADER: OnceLock<fn(&str) -> Vec<u8>> = OnceLock::new();

    pub(crate) struct FontFile(pub &'static str, pub OnceLock<Vec<u8>>);

    impl FontFile {
        pub fn bytes(&'static self) -> &'static [u8] {
            self.1.get_or_init(|| FONT_LOADER.get().expect("the package sets its loader first")(self.0))
        }
    }

    macro_rules! font_file {
        ($name:expr, $bytes:expr) => {
            FontFile($name, std::sync::OnceLock::new())
        };
    }
    pub(crate) use font_file;
}
