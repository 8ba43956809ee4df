//! `fairline edit` and `review`, through their server. The pages themselves are tested in `tests/browser`.
#![cfg(feature = "cli")]

mod client;
mod figures;
mod files;
mod following;
mod guards;
mod mutation;
mod review;
#[path = "../common/rounds.rs"]
mod rounds;
mod tables;
