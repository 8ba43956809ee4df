//! Telling what an input is from its content.
