//! Where figures, documents and text get their files and fonts.
//!
//! By default that is the disk, and an input may load only what is under its own folder. Hand in other [`Files`], and
//! nothing else is read: [`MemoryFiles`] need no disk at all, and [`AllowedFolders`] are folders of your choice.
//!
//! | To read | Hand them to |
//! |---|---|
//! | any input | [`Source::open_in`](crate::source::Source::open_in), [`Source::with_files`](crate::source::Source::with_files) |
//! | a figure file | [`FigureFile::with_files`](crate::figure::FigureFile::with_files) |
//! | SVG documents | [`Reader::new_in`](crate::svg::Reader::new_in) |
//! | the fonts of a text | [`TextOptions::loaded_in`](crate::font::TextOptions::loaded_in) |

#[cfg(feature = "svg")]
mod access;
#[cfg(feature = "font")]
mod allowed_folders;
#[cfg(any(feature = "figure", feature = "insta"))]
mod letter_case;
#[cfg(feature = "font")]
mod memory;
#[cfg(feature = "font")]
mod names;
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
#[cfg(any(feature = "bindings", feature = "mdbook"))]
pub(crate) use recorded::RecordedFiles;
#[cfg(feature = "font")]
pub use {
    allowed_folders::AllowedFolders,
    memory::MemoryFiles,
    provider::{Files, Refusal},
};
#[cfg(feature = "font")]
pub(crate) use {allowed_folders::WholeDisk, names::is_font_name};
#[cfg(feature = "figure")]
pub(crate) use {names::has_extension, overwrite::refuse_overwrite};
