//! Comparing images, and keeping goldens.
