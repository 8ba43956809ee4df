//! How long a seeded test runs.

use std::time::Instant;

/// The numbers below `count`. With `FAIRLINE_SECONDS=300`, they go on for five minutes.
pub fn rounds(count: usize) -> impl Iterator<Item = usize> {
    let seconds: u64 = std::env::var("FAIRLINE_SECONDS").map_or(0, |seconds| seconds.parse().unwrap());
    let start = Instant::now();
    (0..).take_while(move |&round| {
        let goes_on = round < count || start.elapsed().as_secs() < seconds;
        if !goes_on && seconds > 0 {
            println!("{round} rounds");
        }
        goes_on
    })
}
