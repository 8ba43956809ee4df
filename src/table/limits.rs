//! Limits of tables.

/// The most cells for each byte of JSON, or of a mebibyte if it is shorter. Only objects that share few keys come near.
pub(crate) const JSON_CELLS_PER_BYTE: usize = 4;
