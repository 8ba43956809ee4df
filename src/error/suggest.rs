//! "Did you mean": help for a name that is not among those on offer.

/// How many names a message lists before it only counts the rest.
const MOST_LISTED: usize = 24;

/// The choice that `given` is most likely a slip for, if any is close.
pub(crate) fn likeliest<'a, S: AsRef<str>>(given: &str, choices: &'a [S]) -> Option<&'a str> {
    let shortened = |name: &str| name.to_lowercase().chars().take(100).collect::<String>();
    let given = shortened(given);
    let likeness = |choice: &str| {
        let choice = shortened(choice);
        let bonus = if given.len() > 2 && choice.contains(&given) { 0.4 } else { 0.0 };
        strsim::normalized_damerau_levenshtein(&given, &choice) + bonus
    };
    let scored = choices.iter().rev().map(|choice| (likeness(choice.as_ref()), choice.as_ref()));
    scored.filter(|(score, _)| *score >= 0.6).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, choice)| choice)
}

/// Help for an unknown name: the likeliest one meant, if any is close, and the choices.
pub(crate) fn suggestion<S: AsRef<str>>(given: &str, choices: impl IntoIterator<Item = S>) -> String {
    let choices: Vec<S> = choices.into_iter().collect();
    match likeliest(given, &choices) {
        Some(best) if choices.len() > MOST_LISTED => format!("did you mean `{best}`?"),
        Some(best) => format!("did you mean `{best}`? The choices are {}", listed(&choices)),
        None if choices.is_empty() => "there are none to choose from".to_owned(),
        None => format!("the choices are {}", listed(&choices)),
    }
}

/// Names as a sentence would list them: "`a`, `b` and `c`".
pub(crate) fn listed<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<String> = names.by_ref().take(MOST_LISTED).map(|name| format!("`{}`", name.as_ref())).collect();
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_is_matched_and_a_stranger_is_not() {
        let names = ["catmull-rom", "natural", "hobby"];
        assert!(suggestion("natrual", names).starts_with("did you mean `natural`?"));
        assert!(suggestion("catmull", names).starts_with("did you mean `catmull-rom`?"));
        assert_eq!(suggestion("zebra", names), "the choices are `catmull-rom`, `natural` and `hobby`");
    }
}
