//! Holding a folder of sources against its goldens.
