//! Compressing a small chunk of a PNG, or a stream of a PDF.

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};

pub(crate) fn compressed(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    // Writing into memory cannot fail.
    encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap_or_default()
}
