//! `fairline edit`, through its server. The page itself is tested in `tests/browser`.
#![cfg(feature = "cli")]

mod client;
mod figures;
mod files;
mod guards;
mod mutation;
mod tables;
