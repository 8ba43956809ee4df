//! "Did you mean": help for a name that is not among those on offer.

use super::wording::{MOST_LISTED, listed};

/// Brings a name to the letter case in which names are compared.
type Folding = fn(&str) -> String;

/// The choice that `given` is most likely a slip for, if any is close.
#[cfg(feature = "figure")]
pub(crate) fn likeliest<'a, S: AsRef<str>>(given: &str, choices: &'a [S]) -> Option<&'a str> {
    closest(given, &choices.iter().map(S::as_ref).collect::<Vec<_>>(), str::to_lowercase)
}

fn closest<'a>(given: &str, choices: &[&'a str], fold: Folding) -> Option<&'a str> {
    let shortened = |name: &str| fold(name).chars().take(100).collect::<String>();
    let given = shortened(given);
    let likeness = |choice: &str| {
        let choice = shortened(choice);
        let bonus = if given.len() > 2 && choice.as_bytes().windows(given.len()).any(|part| part == given.as_bytes()) {
            0.4
        } else {
            0.0
        };
        strsim::normalized_damerau_levenshtein(&given, &choice) + bonus
    };
    let scored = choices.iter().rev().map(|&choice| (likeness(choice), choice));
    scored.filter(|(score, _)| *score >= 0.6).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, choice)| choice)
}

/// Help for an unknown name: the likeliest one meant, if any is close, and the choices.
pub(crate) fn suggestion<S: AsRef<str>>(given: &str, choices: impl IntoIterator<Item = S>) -> String {
    let choices: Vec<S> = choices.into_iter().collect();
    help(given, &choices.iter().map(S::as_ref).collect::<Vec<_>>(), str::to_lowercase)
}

/// As [`suggestion`], among the names of options and their values. It spares `fairline/curves` the tables of Unicode.
pub(crate) fn ascii_suggestion(given: &str, choices: &[&str]) -> String {
    help(given, choices, str::to_ascii_lowercase)
}

fn help(given: &str, choices: &[&str], fold: Folding) -> String {
    match closest(given, choices, fold) {
        Some(best) if choices.len() > MOST_LISTED => format!("did you mean `{best}`?"),
        Some(best) => format!("did you mean `{best}`? The choices are {}", listed(choices)),
        None if choices.is_empty() => "there are none to choose from".to_owned(),
        None => format!("the choices are {}", listed(choices)),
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
