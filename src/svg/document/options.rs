//! The options for reading a document.

use std::path::PathBuf;

use crate::options::options;

options! {
    /// Which fonts and files an SVG document may use, and which part of it is wanted.
    ///
    /// ```
    /// let options = fairline::svg::DocumentOptions::new().id("logo").serif_family("DejaVu Sans");
    /// assert_ne!(options, Default::default());
    /// ```
    pub struct DocumentOptions {
        /// A font file for a document's text; repeat it for more. Default: the built-in DejaVu Sans, Serif and Sans Mono.
        font[into]: Vec<PathBuf> = "FILE",
        /// A folder of fonts for a document's text; repeat it for more.
        font_dir[into]: Vec<PathBuf> = "DIR",
        /// Uses this machine's fonts too, so that the result may differ on another.
        system_fonts: bool = "",
        /// The family that `serif` means, which also stands in for any that is missing. Default: DejaVu Serif.
        serif_family[into]: String = "FAMILY",
        /// The family that `sans-serif` means. Default: DejaVu Sans.
        sans_serif_family[into]: String = "FAMILY",
        /// The family that `monospace` means. Default: DejaVu Sans Mono.
        monospace_family[into]: String = "FAMILY",
        /// The family that `cursive` means.
        cursive_family[into]: String = "FAMILY",
        /// The family that `fantasy` means.
        fantasy_family[into]: String = "FAMILY",
        /// A folder that links may load files from, beside the document's own.
        resources_dir[into]: PathBuf = "DIR",
        /// Takes only the element with this id, where it lies on the page. Default: the whole document.
        id[into]: String = "ID",
        /// Takes what is painted as the geometry: fills by their rules and strokes at their widths, cut by clips and the page.
        ink: bool = "",
    }
}
