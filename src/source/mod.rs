//! Any input, recognised by content.

mod recognise;
