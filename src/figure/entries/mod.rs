//! What a figure is made of: a [`Figure`] has [`Panel`]s, and a panel has [`Draw`] entries.

mod draw;
mod figure;
pub(crate) mod origin;
mod paint;
mod panel;
mod unused_options;

pub use draw::Draw;
pub use figure::Figure;
pub use panel::Panel;
