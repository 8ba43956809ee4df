//! What the JavaScript and Python packages in `bindings/` are made of. **This is no part of the API**, and may change
//! in any release.
//!
//! A package turns its language's values into an [`Input`] and a [`Call`], and turns the [`Outcome`] back. All else
//! is done here, once for both. Each function has a `Signature`, which checks the names of its options and from which
//! come its [`declarations`].
//!
//! The small JavaScript module is linked from this same code. It stays small because it calls only [`planar`] and
//! `Geometry<false>`, which never reach a table of text, a figure or a third dimension.

mod arguments;
mod call;
mod commands;
pub mod declarations;
mod functions;
mod geometry;
mod input;
mod language;
mod live;
mod message;
mod packed;
pub mod planar;
mod signature;

pub use call::{Call, Outcome};
pub use functions::Output;
pub use geometry::{Geometry, Lookup};
pub use input::Input;
pub use language::Language;
pub use live::{Session, open_figure};
pub use message::{Level, Message};

pub use crate::check::single::{Stored, Verdict, file_stem};
#[cfg(target_family = "wasm")]
pub use crate::host::{HOST, Host};
pub use crate::table::numbers::PointOptions;
