//! Reads a formula into terms in postfix order, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/" | "%") signed}
//! signed  = ("+" | "-") signed | part ["^" signed]
//! part    = atom {"." name | "[" sum "]"}
//! atom    = number | name | name "(" list ")" | "[" list "]" | "(" sum ")"
//! list    = sum {"," sum}
//! ```

use std::ops::Range;

use super::parse_error::ParseError;
use super::token::{self, Token};
use crate::{Error, limits};

type Result<T = ()> = std::result::Result<T, ParseError>;

/// A value, or something to do to the values before it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Term<'a> {
    Number(f64),
    Name(&'a str),
    /// A function or a curve, and how many arguments it is given.
    Call(&'a str, usize),
    Negate,
    /// One of `+ - * / % ^`.
    Operator(char),
    /// A list of this many values.
    List(usize),
    Index,
    Part(&'a str),
}

/// The terms of a formula with their bytes, as far as it could be read, and what stopped that.
pub(super) struct Parsed<'a> {
    pub terms: Vec<(Term<'a>, Range<usize>)>,
    pub outcome: Result,
}

/// An equation may have one `=`, and comes to its left side minus its right.
pub(super) fn parse(text: &str, is_equation: bool) -> Parsed<'_> {
    let mut parser = Parser { text, token: Token::End, span: 0..0, depth: 0, terms: Vec::new() };
    let outcome = parser.whole(is_equation);
    Parsed { terms: parser.terms, outcome }
}

struct Parser<'a> {
    text: &'a str,
    /// The token that is next, and its bytes.
    token: Token<'a>,
    span: Range<usize>,
    depth: usize,
    terms: Vec<(Term<'a>, Range<usize>)>,
}

impl Parser<'_> {
    fn whole(&mut self, is_equation: bool) -> Result {
        limits::check("characters in the formula", self.text.chars().count() as f64, limits::FORMULA_CHARACTERS)
            .map_err(|error| ParseError { error, span: 0..self.text.len() })?;
        self.advance()?;
        self.sum()?;
        if is_equation && self.token == Token::Sign('=') {
            let span = self.advance()?;
            self.sum()?;
            self.terms.push((Term::Operator('-'), span));
        }
        if self.token == Token::End { Ok(()) } else { Err(self.unexpected("an operator")) }
    }

    /// Moves past the next token, and returns its bytes.
    fn advance(&mut self) -> Result<Range<usize>> {
        let (token, span) = token::next(self.text, self.span.end)?;
        self.token = token;
        Ok(std::mem::replace(&mut self.span, span))
    }

    /// Moves past the next token if it is `sign`, and returns its bytes.
    fn take(&mut self, sign: char) -> Result<Option<Range<usize>>> {
        (self.token == Token::Sign(sign)).then(|| self.advance()).transpose()
    }

    fn sum(&mut self) -> Result {
        self.chain(&['+', '-'], Self::product)
    }

    fn product(&mut self) -> Result {
        self.chain(&['*', '/', '%'], Self::signed)
    }

    /// Operands with `operators` between them, grouped from the left.
    fn chain(&mut self, operators: &[char], operand: fn(&mut Self) -> Result) -> Result {
        operand(self)?;
        while let Some(&sign) = operators.iter().find(|&&sign| self.token == Token::Sign(sign)) {
            let span = self.advance()?;
            operand(self)?;
            self.terms.push((Term::Operator(sign), span));
        }
        Ok(())
    }

    /// All recursion passes through here, so this is where nesting is counted.
    fn signed(&mut self) -> Result {
        if self.depth > limits::NESTING {
            let message = format!("the formula is nested too deeply: the limit is {} levels", limits::NESTING);
            return Err(ParseError { error: Error::limit(message), span: self.span.clone() });
        }
        self.depth += 1;
        if self.take('+')?.is_some() {
            self.signed()?;
        } else if let Some(span) = self.take('-')? {
            self.signed()?;
            self.terms.push((Term::Negate, span));
        } else {
            self.part()?;
            if let Some(span) = self.take('^')? {
                self.signed()?;
                self.terms.push((Term::Operator('^'), span));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn part(&mut self) -> Result {
        self.atom()?;
        loop {
            let term = if let Some(opening) = self.take('[')? {
                self.sum()?;
                (Term::Index, opening.start..self.close(opening, ']')?.end)
            } else if let (Some(_), Token::Name(name)) = (self.take('.')?, self.token) {
                (Term::Part(name), self.advance()?)
            } else {
                return Ok(());
            };
            self.terms.push(term);
        }
    }

    fn atom(&mut self) -> Result {
        let term = match self.token {
            Token::Number(number) => (Term::Number(number), self.advance()?),
            Token::Name(name) => match (self.advance()?, self.take('(')?) {
                (span, Some(opening)) => (Term::Call(name, self.list(opening, ')')?.0), span),
                (span, None) => (Term::Name(name), span),
            },
            Token::Sign('[') => {
                let opening = self.advance()?;
                let (count, span) = self.list(opening, ']')?;
                (Term::List(count), span)
            }
            Token::Sign('(') => {
                let opening = self.advance()?;
                self.sum()?;
                return self.close(opening, ')').map(drop);
            }
            _ => return Err(self.unexpected("a number, a name or `(`")),
        };
        self.terms.push(term);
        Ok(())
    }

    /// Values with commas between them, up to `closing`: how many there are, and the bytes from bracket to bracket.
    fn list(&mut self, opening: Range<usize>, closing: char) -> Result<(usize, Range<usize>)> {
        let mut count = 0;
        while count == 0 || self.take(',')?.is_some() {
            self.sum()?;
            count += 1;
        }
        Ok((count, opening.start..self.close(opening, closing)?.end))
    }

    fn close(&mut self, opening: Range<usize>, closing: char) -> Result<Range<usize>> {
        match self.token {
            Token::Sign(sign) if sign == closing => self.advance(),
            Token::End => {
                Err(ParseError::new("this bracket is never closed", opening).with_help(format!("add a `{closing}`")))
            }
            _ => Err(self.unexpected(&format!("an operator or `{closing}`"))),
        }
    }

    fn unexpected(&self, wanted: &str) -> ParseError {
        let found = match self.token {
            Token::End => "the formula ends".to_owned(),
            _ => format!("found `{}`", &self.text[self.span.clone()]),
        };
        let error = ParseError::new(format!("expected {wanted}, but {found}"), self.span.clone());
        match self.token {
            Token::Number(_) | Token::Name(_) | Token::Sign('(') => {
                error.with_help("write a product with `*`, as in `2*x`")
            }
            Token::Sign('=') => error.with_help("only an implicit curve is an equation, and it has one `=`"),
            Token::Sign(',') if wanted.ends_with("`)`") => {
                error.with_help("write a point in square brackets, as `[1, 2]`")
            }
            _ => error,
        }
    }
}
