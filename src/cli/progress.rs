//! Progress on a terminal, and a clean end on an interrupt.
//!
//! There is one line of progress for the whole process. It appears once a command has run for a second, as a spinner,
//! or as a bar if the command counts its work. It is never written to a pipe or a file.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::files::save;

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
/// The status that shells give to a process ended by Ctrl-C.
const INTERRUPTED: i32 = 130;

static LINE: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn line() -> MutexGuard<'static, Option<ProgressBar>> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Shows progress until it is dropped.
pub(super) struct Watch(());

impl Drop for Watch {
    fn drop(&mut self) {
        hide();
    }
}

/// Starts watching a command. From now on, an interrupt also removes any half-written file.
#[must_use]
pub(super) fn watch() -> Watch {
    // This fails where some signal is being ignored, as in a background job or under `nohup`, and that one should stay so.
    if ctrlc::try_set_handler(stop).is_err() {
        #[cfg(unix)]
        if let Ok(mut signals) = signal_hook::iterator::Signals::new([signal_hook::consts::SIGTERM]) {
            let _ = thread::Builder::new().spawn(move || signals.forever().for_each(|_| stop()));
        }
    }
    if io::stderr().is_terminal() {
        *line() = Some(ProgressBar::hidden().with_style(style("{spinner} working, {elapsed}")));
        // The work goes on just as well if there is no thread to show it.
        let _ = thread::Builder::new().spawn(animate);
    }
    Watch(())
}

fn stop() {
    let _stopped = save::abandon_drafts();
    // The line may be held by a write that waits for its reader.
    if let Ok(Some(bar)) = LINE.try_lock().as_deref() {
        bar.finish_and_clear();
    }
    std::process::exit(INTERRUPTED);
}

fn animate() {
    thread::sleep(DELAY);
    line().iter().for_each(|bar| bar.set_draw_target(ProgressDrawTarget::stderr()));
    while line().as_ref().map(ProgressBar::tick).is_some() {
        thread::sleep(TICK);
    }
}

fn style(template: &str) -> ProgressStyle {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    style.tick_chars("-\\|/ ").progress_chars("=> ")
}

/// Counts one more of `total` `things` (a plural, such as "files") as done. Any thread may call it.
pub(super) fn advance(things: &'static str, total: usize) {
    if let Some(bar) = &*line() {
        if bar.length() != Some(total as u64) || bar.message() != things {
            bar.set_style(style("[{bar:30}] {human_pos} of {human_len} {msg}, {eta} left"));
            bar.set_message(things);
            bar.set_length(total as u64);
            bar.set_position(0);
        }
        bar.inc(1);
    }
}

/// Clears the line for good: for a command that waits for its user, or whose results have begun.
pub(super) fn hide() {
    if let Some(bar) = line().take() {
        bar.finish_and_clear();
    }
}

/// Clears the line while `print` writes to the terminal.
pub(super) fn suspend<T>(print: impl FnOnce() -> T) -> T {
    match &*line() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}
