//! Running usvg and resvg with stack enough, their panics caught and their log lines kept.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use super::xml::brief;
use crate::{Error, Result, Warning, Warnings};

/// Room for the deepest recursion that the limits allow, unoptimised. Only what is used is ever paged in.
const STACK_BYTES: usize = 64 << 20;

/// The beginnings of log lines that report no loss, or one that is reported better elsewhere.
const HARMLESS: [&str; 7] = [
    "No fonts with a",
    "empty paths and horizontal/vertical lines",
    "path stroking failed",
    "path dashing failed",
    "Clipping of zero-sized",
    "Masking of zero-sized",
    "Filters on zero-sized",
];

thread_local! {
    /// What has been logged during the work in hand on this thread.
    static HEARD: RefCell<Option<Warnings>> = const { RefCell::new(None) };
}

/// Makes warnings of the faults that usvg and resvg only log, such as a value that they cannot parse.
///
/// This takes the place of the process's logger, so it is for programs that have none. It returns false, and does
/// nothing, if there is one already: those lines then go to that logger. It also keeps the panic hook from printing
/// their panics, which are always returned as errors.
pub fn capture_log() -> bool {
    if log::set_logger(&Listener).is_err() {
        return false;
    }
    log::set_max_level(log::LevelFilter::Warn);
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let is_watched = HEARD.try_with(|heard| heard.try_borrow().is_ok_and(|heard| heard.is_some()));
        if is_watched != Ok(true) {
            hook(panic);
        }
    }));
    true
}

struct Listener;

impl log::Log for Listener {
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        ["usvg", "resvg", "tiny_skia"].iter().any(|name| metadata.target().starts_with(name))
    }

    fn log(&self, record: &log::Record) {
        if self.enabled(record.metadata())
            && let Some(warning) = reworded(&record.args().to_string())
        {
            HEARD.with_borrow_mut(|heard| heard.as_mut().map(|heard| heard.push(warning)));
        }
    }

    fn flush(&self) {}
}

/// A log line in the manner of the other warnings, unless it is harmless.
fn reworded(line: &str) -> Option<Warning> {
    // Editors write empty shapes, and `none` or `normal` where usvg expects a link or a number. All draw as meant.
    let is_empty_shape = ["Rect '", "Circle '", "Ellipse '"].iter().any(|start| line.starts_with(start));
    let is_default =
        ["none", "normal", "auto", "initial", "unset", ""].iter().any(|word| line.ends_with(&format!(": '{word}'.")));
    if is_empty_shape || is_default || HARMLESS.iter().any(|start| line.starts_with(start)) {
        return None;
    }
    let line = line.replace(" ''", "").replace('\'', "`").replace(". Skipped", ", and is left out");
    let mut letters = line.trim_end_matches('.').chars();
    let line: String = letters.next()?.to_lowercase().chain(letters).collect();
    Some(Warning::new(brief(&line, 200)))
}

/// Does `work` on this thread, and adds what it logs to `warnings`.
pub(super) fn watched<T>(warnings: &mut Warnings, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = HEARD.replace(Some(Warnings::new()));
    let result = catch_unwind(AssertUnwindSafe(work));
    warnings.extend(HEARD.replace(outer).into_iter().flatten());
    result.unwrap_or_else(|_| {
        Err(Error::input("resvg cannot cope with this document")
            .with_help("look for numbers that are absurdly large or small"))
    })
}

/// As [`watched`], on a thread whose stack is large enough whatever the caller's is.
///
/// `work` must not use rayon, all of whose threads may be waiting here.
pub(super) fn sheltered<T: Send>(warnings: &mut Warnings, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || watched(warnings, work));
        let worker = worker.map_err(|cause| Error::io("start", "a thread".as_ref(), &cause))?;
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
