//! The live editor: a page, and what answers its requests. The same answers `<fairline-figure>`, with no server.
//!
//! Text is the only state. Each edit changes a few bytes of a [`draft::Draft`], undo is a stack of drafts, and the
//! picture is always what the draft renders. So a saved file keeps its comments and its layout, and draws what was on
//! screen. The page holds no geometry: it reports how far something was dragged, and is sent the new picture.

mod answers;
mod draft;
mod figure_toml;
mod folder;
mod handle_edits;
mod handles;
mod motion;
mod patch;
mod path_points;
mod points;
mod reply;
mod request;
mod rows;
mod session;
mod settings;
#[cfg(feature = "cli")]
mod site;
mod sliders;
mod spot_edits;
mod spots;
mod standalone;
mod store;
mod view;

pub use session::Session;
