//! "Did you mean": help for a name that is not among those on offer.

/// How many names a message lists before it only counts the rest.
const MOST_LISTED: usize = 24;

/// Help for an unknown name: the likeliest one meant, if any is close, and the choices.
pub(crate) fn suggestion<S: AsRef<str>>(given: &str, choices: impl IntoIterator<Item = S>) -> String {
    let choices: Vec<S> = choices.into_iter().collect();
    let given: String = given.to_lowercase().chars().take(100).collect();
    let likeness = |choice: &S| {
        let choice: String = choice.as_ref().to_lowercase().chars().take(100).collect();
        let bonus = if given.len() > 2 && choice.contains(&given) { 0.4 } else { 0.0 };
        strsim::normalized_damerau_levenshtein(&given, &choice) + bonus
    };
    let best = choices.iter().rev().map(|choice| (likeness(choice), choice)).max_by(|a, b| a.0.total_cmp(&b.0));
    match best {
        Some((score, best)) if score >= 0.6 && choices.len() > MOST_LISTED => {
            format!("did you mean `{}`?", best.as_ref())
        }
        Some((score, best)) if score >= 0.6 => {
            format!("did you mean `{}`? The choices are {}", best.as_ref(), listed(&choices))
        }
        Some(_) => format!("the choices are {}", listed(&choices)),
        None => "there are none to choose from".to_owned(),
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
