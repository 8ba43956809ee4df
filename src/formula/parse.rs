//! Reads a formula, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/" | "%") signed}
//! signed  = ("+" | "-") signed | atom ["^" signed]
//! atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
//! ```

use std::ops::Range;

use super::expression::{Fault, Formula, Step};
use super::functions::{CONSTANTS, FUNCTIONS, modulo, power};
use super::token::{self, Token};
use crate::error::suggestion;
use crate::{Error, limits};

type Result<T = ()> = std::result::Result<T, Fault>;

pub(super) fn formula(text: &str, variables: &[&str], constants: &[(&str, f64)], is_equation: bool) -> Result<Formula> {
    limits::check("characters in the formula", text.chars().count() as f64, limits::FORMULA_CHARACTERS)
        .map_err(|error| Fault { error, span: 0..text.len() })?;
    let (token, span) = token::next(text, 0)?;
    let mut parser = Parser { text, variables, constants, token, span, depth: 0, steps: Vec::new() };
    parser.sum()?;
    if is_equation && parser.take('=')? {
        parser.sum()?;
        parser.steps.push(Step::Binary(|left, right| left - right));
    }
    if parser.token != Token::End {
        return Err(parser.unexpected("an operator"));
    }
    Ok(Formula { steps: parser.steps })
}

struct Parser<'a> {
    text: &'a str,
    variables: &'a [&'a str],
    constants: &'a [(&'a str, f64)],
    /// The token that is next, and its bytes.
    token: Token<'a>,
    span: Range<usize>,
    depth: usize,
    steps: Vec<Step>,
}

impl Parser<'_> {
    /// Moves past the next token, and returns its bytes.
    fn advance(&mut self) -> Result<Range<usize>> {
        let (token, span) = token::next(self.text, self.span.end)?;
        self.token = token;
        Ok(std::mem::replace(&mut self.span, span))
    }

    /// Moves past the next token if it is `sign`.
    fn take(&mut self, sign: char) -> Result<bool> {
        if self.token == Token::Sign(sign) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn sum(&mut self) -> Result {
        self.chain(&[('+', Step::Binary(|a, b| a + b)), ('-', Step::Binary(|a, b| a - b))], Self::product)
    }

    fn product(&mut self) -> Result {
        let operators =
            [('*', Step::Binary(|a, b| a * b)), ('/', Step::Binary(|a, b| a / b)), ('%', Step::Binary(modulo))];
        self.chain(&operators, Self::signed)
    }

    /// Operands with `operators` between them, grouped from the left.
    fn chain(&mut self, operators: &[(char, Step)], operand: fn(&mut Self) -> Result) -> Result {
        operand(self)?;
        while let Some(&(_, step)) = operators.iter().find(|(sign, _)| self.token == Token::Sign(*sign)) {
            self.advance()?;
            operand(self)?;
            self.steps.push(step);
        }
        Ok(())
    }

    /// All recursion passes through here, so this is where nesting is counted.
    fn signed(&mut self) -> Result {
        if self.depth > limits::NESTING {
            let message = format!("the formula is nested too deeply: the limit is {} levels", limits::NESTING);
            return Err(Fault { error: Error::limit(message), span: self.span.clone() });
        }
        self.depth += 1;
        if self.take('+')? {
            self.signed()?;
        } else if self.take('-')? {
            self.signed()?;
            self.steps.push(Step::Unary(|value| -value));
        } else {
            self.atom()?;
            if self.take('^')? {
                self.signed()?;
                self.steps.push(Step::Binary(power));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn atom(&mut self) -> Result {
        let step = match self.token {
            Token::Number(number) => self.advance().map(|_| Step::Number(number))?,
            Token::Name(name) => {
                let span = self.advance()?;
                self.named(name, span)?
            }
            Token::Sign('(') => {
                let opening = self.advance()?;
                self.sum()?;
                return self.close(opening);
            }
            _ => return Err(self.unexpected("a number, a name or `(`")),
        };
        self.steps.push(step);
        Ok(())
    }

    /// The step for a variable, a constant, or a function whose arguments come next.
    fn named(&mut self, name: &str, span: Range<usize>) -> Result<Step> {
        let is_call = self.token == Token::Sign('(');
        let variable = self.variables.iter().position(|&variable| variable == name).map(Step::Variable);
        let constant = self.constants.iter().chain(CONSTANTS).find(|(known, _)| *known == name);
        let value = variable.or(constant.map(|&(_, number)| Step::Number(number)));
        match (value, FUNCTIONS.iter().find(|(known, _)| *known == name)) {
            (_, Some(&(_, step))) if is_call => self.arguments(name, step, span).map(|()| step),
            (Some(step), _) => Ok(step),
            (None, Some(_)) => {
                Err(Fault::new(format!("the function `{name}` needs brackets round its argument"), span)
                    .with_help(format!("write `{name}(x)`, and for a power of it `{name}(x)^2`")))
            }
            (None, None) if is_call => Err(Fault::new(format!("there is no function `{name}`"), span)
                .with_help(suggestion(name, FUNCTIONS.iter().map(|(known, _)| known)))),
            (None, None) => {
                let constants = self.constants.iter().chain(CONSTANTS).map(|&(known, _)| known);
                let help = suggestion(name, self.variables.iter().copied().chain(constants));
                Err(Fault::new(format!("there is no variable or constant `{name}`"), span).with_help(help))
            }
        }
    }

    fn arguments(&mut self, name: &str, function: Step, span: Range<usize>) -> Result {
        let (opening, mut count) = (self.advance()?, 0);
        while count == 0 || self.take(',')? {
            self.sum()?;
            count += 1;
        }
        self.close(opening)?;
        let (wanted, words) = if matches!(function, Step::Binary(_)) { (2, "2 arguments") } else { (1, "1 argument") };
        if count == wanted { Ok(()) } else { Err(Fault::new(format!("`{name}` takes {words}, not {count}"), span)) }
    }

    fn close(&mut self, opening: Range<usize>) -> Result {
        match self.token {
            Token::Sign(')') => self.advance().map(drop),
            Token::End => Err(Fault::new("this bracket is never closed", opening).with_help("add a `)`")),
            _ => Err(self.unexpected("an operator or `)`")),
        }
    }

    fn unexpected(&self, wanted: &str) -> Fault {
        let found = match self.token {
            Token::End => "the formula ends".to_owned(),
            _ => format!("found `{}`", &self.text[self.span.clone()]),
        };
        let fault = Fault::new(format!("expected {wanted}, but {found}"), self.span.clone());
        match self.token {
            Token::Number(_) | Token::Name(_) | Token::Sign('(') => {
                fault.with_help("write a product with `*`, as in `2*x`")
            }
            Token::Sign('=') => fault.with_help("only an implicit curve is an equation, and it has one `=`"),
            _ => fault,
        }
    }
}
