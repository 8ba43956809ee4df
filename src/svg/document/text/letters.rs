//! The case and the direction of letters.

use std::borrow::Cow;

use unicode_bidi::{BidiClass, bidi_class};

use crate::svg::document::css::Style;

/// The text under `text-transform`, where `before` is the character that it follows.
pub(crate) fn cased<'a>(text: &'a str, style: &Style, mut before: Option<char>) -> Cow<'a, str> {
    match style.get("text-transform") {
        "uppercase" => text.to_uppercase().into(),
        "lowercase" => text.to_lowercase().into(),
        "capitalize" => {
            let mut capitalised = String::new();
            for letter in text.chars() {
                match before.replace(letter).is_some_and(|it| it.is_alphanumeric() || "'’_".contains(it)) {
                    true => capitalised.push(letter),
                    false => capitalised.extend(letter.to_uppercase()),
                }
            }
            capitalised.into()
        }
        _ => text.into(),
    }
}

/// Whether any letter runs from right to left.
pub(crate) fn has_rtl(text: &str) -> bool {
    !text.is_ascii() && text.chars().any(|letter| matches!(bidi_class(letter), BidiClass::R | BidiClass::AL))
}
