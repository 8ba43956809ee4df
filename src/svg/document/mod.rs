//! SVG documents as curves or pixels.
