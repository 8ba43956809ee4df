//! How long a seeded test runs.

use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

/// The numbers below `count`. With `FAIRLINE_SECONDS=300`, they go on for five minutes.
pub fn rounds(count: usize) -> impl Iterator<Item = usize> {
    let seconds: u64 = std::env::var("FAIRLINE_SECONDS").map_or(0, |seconds| seconds.parse().unwrap());
    let (start, watch) = (Instant::now(), (seconds > 0).then(watch));
    (0..).take_while(move |&round| {
        watch.iter().for_each(|watch| watch.send(round).unwrap());
        round < count || start.elapsed().as_secs() < seconds
    })
}

/// Takes the number of each round. It ends the process if one hangs, and otherwise says how many there were.
fn watch() -> Sender<usize> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut round = 0;
        loop {
            match receiver.recv_timeout(Duration::from_secs(30)) {
                Ok(next) => round = next,
                Err(RecvTimeoutError::Disconnected) => return println!("{round} rounds"),
                Err(RecvTimeoutError::Timeout) => {
                    // `eprintln!` would be captured, and lost.
                    let _ = writeln!(std::io::stderr(), "round {round} hangs");
                    std::process::exit(1);
                }
            }
        }
    });
    sender
}
