//! A value as a list of its parts.

use std::fmt;

use cssparser::{Parser, Token};

use super::is_one_of;
use super::syntax::inside;
use crate::svg::document::convert::widened;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Term {
    Word(String),
    /// What stands between quotes.
    Text(String),
    Link(String),
    Hash(String),
    /// A number and its unit, which is in lower case and may be `%` or empty.
    Number(f64, String),
    /// An operator, a comma or a colon.
    Sign(char),
    /// A function's name in lower case, and its arguments. Plain brackets have no name.
    Call(String, Vec<Self>),
}

/// The parts of `text`, unless it has one that no supported value has.
pub(crate) fn terms(text: &str) -> Option<Vec<Term>> {
    read(&mut Parser::new(text))
}

fn read(input: &mut Parser) -> Option<Vec<Term>> {
    let mut terms = Vec::new();
    while let Ok(token) = input.next().cloned() {
        terms.push(match token {
            Token::Ident(word) => Term::Word(word.to_string()),
            Token::QuotedString(text) => Term::Text(text.to_string()),
            Token::UnquotedUrl(link) => Term::Link(link.to_string()),
            Token::Hash(digits) | Token::IDHash(digits) => Term::Hash(digits.to_string()),
            Token::Number { value, .. } => Term::Number(widened(value), String::new()),
            Token::Percentage { unit_value, .. } => Term::Number(100.0 * widened(unit_value), "%".into()),
            Token::Dimension { value, unit, .. } => Term::Number(widened(value), unit.to_ascii_lowercase()),
            Token::Delim(sign) => Term::Sign(sign),
            Token::Comma => Term::Sign(','),
            Token::Colon => Term::Sign(':'),
            Token::ParenthesisBlock => Term::Call(String::new(), inside(input, read)??),
            Token::Function(name) => {
                let arguments = inside(input, read)??;
                match &arguments[..] {
                    [Term::Text(link)] if name.eq_ignore_ascii_case("url") => Term::Link(link.clone()),
                    _ => Term::Call(name.to_ascii_lowercase(), arguments),
                }
            }
            _ => return None,
        });
    }
    Some(terms)
}

impl Term {
    /// Whether this is one of the `words`, which have spaces between them, in any case.
    pub fn is(&self, words: &str) -> bool {
        matches!(self, Self::Word(word) if is_one_of(word, words))
    }

    /// The parts of a list between its commas.
    pub fn items(list: &[Self]) -> impl Iterator<Item = &[Self]> {
        list.split(|term| *term == Self::Sign(','))
    }

    /// A name that is quoted, or is written as words.
    pub fn name(terms: &[Self]) -> Option<String> {
        if let [Self::Text(name)] = terms {
            return Some(name.clone());
        }
        let words = terms.iter().map(|term| if let Self::Word(word) = term { Some(word.as_str()) } else { None });
        words.collect::<Option<Vec<_>>>().filter(|words| !words.is_empty()).map(|words| words.join(" "))
    }

    /// The terms as CSS again.
    pub fn joined<'a>(terms: impl IntoIterator<Item = &'a Self>) -> String {
        terms.into_iter().map(Self::to_string).collect::<Vec<_>>().join(" ")
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => cssparser::serialize_identifier(word, f),
            Self::Text(text) => cssparser::serialize_string(text, f),
            Self::Link(link) if link.contains([' ', '(', ')']) => write!(f, "url('{link}')"),
            Self::Link(link) => write!(f, "url({link})"),
            Self::Hash(digits) => write!(f, "#{digits}"),
            Self::Number(number, unit) => write!(f, "{}{unit}", *number as f32),
            Self::Sign(sign) => write!(f, "{sign}"),
            Self::Call(name, arguments) => write!(f, "{name}({})", Self::joined(arguments)),
        }
    }
}
