//! The tokens of a formula.

use std::ops::Range;

use super::parse_error::ParseError;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(f64),
    Name(&'a str),
    /// An operator, a bracket or a comma, in its plain spelling.
    Sign(char),
    End,
}

/// The first token at or after the byte `from`, and its bytes.
pub(super) fn next(text: &str, from: usize) -> Result<(Token<'_>, Range<usize>), ParseError> {
    let rest = text[from..].trim_start();
    let start = text.len() - rest.len();
    let Some(first) = rest.chars().next() else { return Ok((Token::End, start..start)) };

    let (token, length) = match first {
        '.' if rest[1..].starts_with(char::is_alphabetic) => (Token::Sign('.'), 1),
        '0'..='9' | '.' => {
            let word = &rest[..number_length(rest)];
            match word.parse::<f64>() {
                Ok(number) if number.is_finite() => (Token::Number(number), word.len()),
                _ => {
                    return Err(ParseError::new(format!("`{word}` is not a finite number"), start..start + word.len()));
                }
            }
        }
        _ if is_in_name(first) => {
            let length = rest.find(|c| !is_in_name(c)).unwrap_or(rest.len());
            (Token::Name(&rest[..length]), length)
        }
        '*' if rest.starts_with("**") => (Token::Sign('^'), 2),
        '+' | '-' | '*' | '/' | '%' | '^' | '(' | ')' | '[' | ']' | ',' | '=' => (Token::Sign(first), 1),
        '−' => (Token::Sign('-'), first.len_utf8()),
        '×' | '·' | '⋅' => (Token::Sign('*'), first.len_utf8()),
        _ => {
            let message = format!("`{}` has no meaning in a formula", first.escape_debug());
            return Err(ParseError::new(message, start..start + first.len_utf8()).with_help(match first {
                '²' | '³' => "write a power with `^`, as in `x^2`",
                '|' => "write `abs(x)`",
                '{' | '}' => "use round brackets",
                _ => "the operators are `+`, `-`, `*`, `/`, `%` and `^`",
            }));
        }
    };
    Ok((token, start..start + length))
}

fn is_in_name(character: char) -> bool {
    character.is_alphabetic() || character.is_ascii_digit() || character == '_'
}

/// Whether a formula would read all of `text` as one name.
#[cfg(feature = "figure")]
pub(crate) fn is_name(text: &str) -> bool {
    matches!(next(text, 0), Ok((Token::Name(name), _)) if name == text)
}

/// The bytes of the number that `text` starts with. An `e` with no digits after it is not part of it.
fn number_length(text: &str) -> usize {
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let exponent = after_digits
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest))
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    text.len() - exponent.map_or(after_digits, |rest| rest.trim_start_matches(|c: char| c.is_ascii_digit())).len()
}
