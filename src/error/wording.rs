//! Counts, lists and users' text, as a message shows them.

/// How many names a message lists before it only counts the rest.
pub(super) const MOST_LISTED: usize = 24;

/// A count with its thousands set apart.
pub(crate) fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// "1 pixel", "1,200 pixels".
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// Names as a sentence would list them: "`a`, `b` and `c`".
pub(crate) fn listed<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    listed_from(&mut names.into_iter().map(|name| format!("`{}`", name.as_ref())))
}

fn listed_from(names: &mut dyn Iterator<Item = String>) -> String {
    let mut shown: Vec<String> = (&mut *names).take(MOST_LISTED).collect();
    let more = names.count();
    if more > 0 {
        shown.push(format!("{more} more"));
    }
    match shown.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
        None => String::new(),
    }
}

/// A user's text, cut to `most` characters and made fit for one line of a message.
#[cfg(any(feature = "font", feature = "table"))]
pub(crate) fn brief(text: &str, most: usize) -> String {
    let mut letters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let kept: String = letters.by_ref().take(most).collect();
    if letters.next().is_some() { kept + "…" } else { kept }
}
