//! Running usvg and resvg with stack enough, their panics caught and their log lines kept.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use crate::error::brief;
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
    static LOGGED: RefCell<Option<Warnings>> = const { RefCell::new(None) };
}

/// Makes warnings of the faults that usvg and resvg only log, such as a value that they cannot parse.
///
/// This takes the place of the process's logger, so it is for programs that have none. It returns false, and does
/// nothing, if there is one already: those lines then go to that logger. It also keeps the panic hook from printing
/// their panics, which are always returned as errors.
pub fn capture_log() -> bool {
    if log::set_logger(&Logger).is_err() {
        return false;
    }
    log::set_max_level(log::LevelFilter::Warn);
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let is_caught = LOGGED.try_with(|logged| logged.try_borrow().is_ok_and(|logged| logged.is_some()));
        if is_caught != Ok(true) {
            hook(panic);
        }
    }));
    true
}

struct Logger;

impl log::Log for Logger {
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        ["usvg", "resvg", "tiny_skia"].iter().any(|name| metadata.target().starts_with(name))
    }

    fn log(&self, record: &log::Record) {
        if self.enabled(record.metadata())
            && let Some(warning) = reworded(&record.args().to_string())
        {
            LOGGED.with_borrow_mut(|logged| logged.as_mut().map(|logged| logged.push(warning)));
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
pub(super) fn catching<T>(warnings: &mut Warnings, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = LOGGED.replace(Some(Warnings::new()));
    let result = catch_unwind(AssertUnwindSafe(work));
    warnings.extend(LOGGED.replace(outer).into_iter().flatten());
    result.unwrap_or_else(|_| {
        Err(Error::input("resvg cannot cope with this document")
            .with_help("look for numbers that are absurdly large or small"))
    })
}

/// As [`catching`], on a thread whose stack is large enough whatever the caller's is. Where no thread can be spawned,
/// as in a browser, it runs on this one.
///
/// `work` must not use rayon, all of whose threads may be waiting here.
pub(super) fn on_large_stack<T: Send>(warnings: &mut Warnings, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    on_stack_of(STACK_BYTES, warnings, work)
}

fn on_stack_of<T: Send>(bytes: usize, warnings: &mut Warnings, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    // A failed spawn drops its closure, so the work is only lent to it.
    let mut waiting = Some(work);
    let mut run = || waiting.take().map(|work| catching(warnings, work));
    let on_thread = thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(bytes).spawn_scoped(scope, &mut run).ok()?;
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    on_thread.or_else(run).expect("the work is still waiting if no thread took it")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_work_is_done_here_when_no_thread_can_be_spawned() {
        let (here, warnings) = (thread::current().id(), &mut Warnings::new());
        let worker = || Ok(thread::current().id());
        assert_ne!(on_stack_of(STACK_BYTES, warnings, worker), Ok(here));
        // No machine can map a stack of half its address space.
        assert_eq!(on_stack_of(usize::MAX / 2, warnings, worker), Ok(here));
    }
}
