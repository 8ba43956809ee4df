//! The figure of a `<fairline-figure>`: the editor's session, with files in memory.

use std::path::PathBuf;
use std::sync::Arc;

use super::signature::NONE;
use super::{Call, Outcome};
pub use crate::editor::Session;
use crate::files::RecordedFiles;

/// Opens the `figure` called `name`. It also gives the files that it asked for in vain, so that a page can fetch them.
pub fn open_figure(mut call: Call, figure: &str, name: &str) -> (Outcome<Session>, Vec<PathBuf>) {
    let files = Arc::new(RecordedFiles::new(call.files.take().unwrap_or_default()));
    (call.run((&NONE, &[]), |_, _| Session::on_page(figure, name, files.clone())), files.asked(false))
}
