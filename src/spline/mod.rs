//! Points to curves, with a file for each basis.
