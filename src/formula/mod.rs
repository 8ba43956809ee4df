//! Formulas fitted with cubics.
