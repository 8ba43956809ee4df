//! The files of the built-in fonts.
//!
//! They are part of the program, except in the JavaScript package, which holds only the default one, packed, and
//! loads each other when it is first needed.

pub(crate) use implementation::{FontFile, default_font, font_file};

#[cfg(not(all(target_family = "wasm", feature = "bindings")))]
mod implementation {
    pub(crate) fn default_font() -> &'static [u8] {
        dejavu::sans::regular()
    }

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

    pub(crate) fn default_font() -> &'static [u8] {
        static PLAIN: OnceLock<Vec<u8>> = OnceLock::new();
        let unpacked = || crate::font::container::unpack(include_bytes!("../../fonts/DejaVuSans.woff2"));
        PLAIN.get_or_init(|| unpacked().expect("the built-in fonts are sound").into_owned())
    }

    pub(crate) struct FontFile(pub &'static str, pub OnceLock<Vec<u8>>);

    impl FontFile {
        pub fn bytes(&'static self) -> &'static [u8] {
            self.1.get_or_init(|| (crate::host::get().load_font)(self.0))
        }
    }

    macro_rules! font_file {
        ($name:expr, $bytes:expr) => {
            FontFile($name, std::sync::OnceLock::new())
        };
    }
    pub(crate) use font_file;
}

#[cfg(test)]
mod tests {
    use crate::font::Font;

    #[test]
    fn the_packed_default_font_has_the_glyphs_of_the_plain_one() {
        let packed = Font::from_bytes(include_bytes!("../../fonts/DejaVuSans.woff2").to_vec()).unwrap();
        let plain = Font::builtin();
        assert_eq!(packed.glyph_count(), plain.glyph_count());
        for id in 0..plain.glyph_count() {
            let [ours, theirs] = [&packed, &plain].map(|font| font.outline(id as _).unwrap());
            assert_eq!((ours.curve(), ours.advance()), (theirs.curve(), theirs.advance()), "glyph {id}");
        }
    }
}
