//! Where figures, documents and text get their files and fonts.
//!
//! By default that is the disk, and an input may load only what is under its own folder. Hand in other [`Files`], and
//! nothing else is read: [`MemoryFiles`] need no disk at all, and [`AllowedFolders`] are folders of your choice.
//!
//! | To read | Hand them to |
//! |---|---|
//! | any input | [`Source::open_in`](crate::source::Source::open_in), [`Source::with_files`](crate::source::Source::with_files) |
//! | a figure file | [`FigureFile::with_files`](crate::figure::FigureFile::with_files) |
//! | SVG documents | [`Reader::with_files`](crate::svg::Reader::with_files) |
//! | the fonts of a text | [`TextOptions::loaded_from`](crate::font::TextOptions::loaded_from) |

#[cfg(feature = "svg")]
mod access;
#[cfg(feature = "font")]
mod allowed_folders;
#[cfg(any(feature = "figure", feature = "insta"))]
mod letter_case;
#[cfg(feature = "font")]
mod memory;
#[cfg(any(feature = "font", feature = "golden"))]
pub(crate) mod open;
#[cfg(feature = "figure")]
mod overwrite;
#[cfg(feature = "font")]
mod provider;
#[cfg(any(feature = "bindings", feature = "mdbook"))]
mod recorded;
#[cfg(feature = "bitmap")]
pub(crate) mod save;

#[cfg(feature = "svg")]
pub(crate) use access::FileAccess;
#[cfg(any(feature = "figure", feature = "insta"))]
pub(crate) use letter_case::CaselessPath;
#[cfg(feature = "figure")]
pub(crate) use overwrite::refuse_overwrite;
#[cfg(any(feature = "bindings", feature = "mdbook"))]
pub(crate) use recorded::RecordedFiles;
#[cfg(feature = "font")]
pub use {
    allowed_folders::AllowedFolders,
    memory::MemoryFiles,
    provider::{Files, Refusal},
};
#[cfg(feature = "font")]
pub(crate) use {allowed_folders::WholeDisk, provider::is_font_name};
