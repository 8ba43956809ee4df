//! Reads a formula, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/" | "%") signed}
//! signed  = ("+" | "-") signed | atom ["^" signed]
//! atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
//! ```

use std::ops::Range;

use super::functions::{CONSTANTS, FUNCTIONS, modulo, power};
use super::instruction::Instruction;
use super::parse_error::ParseError;
use super::token::{self, Token};
use crate::error::suggestion;
use crate::{Error, limits};

type Result<T = ()> = std::result::Result<T, ParseError>;

/// The instructions of `text`. An equation may have one `=`, and comes to its left side minus its right.
pub(super) fn compile(
    text: &str,
    variables: &[&str],
    constants: &[(&str, f64)],
    is_equation: bool,
) -> Result<Vec<Instruction>> {
    limits::check("characters in the formula", text.chars().count() as f64, limits::FORMULA_CHARACTERS)
        .map_err(|error| ParseError { error, span: 0..text.len() })?;
    let (token, span) = token::next(text, 0)?;
    let mut parser = Parser { text, variables, constants, token, span, depth: 0, instructions: Vec::new() };
    parser.sum()?;
    if is_equation && parser.take('=')? {
        parser.sum()?;
        parser.instructions.push(Instruction::Binary(|left, right| left - right));
    }
    if parser.token != Token::End {
        return Err(parser.unexpected("an operator"));
    }
    Ok(parser.instructions)
}

struct Parser<'a> {
    text: &'a str,
    variables: &'a [&'a str],
    constants: &'a [(&'a str, f64)],
    /// The token that is next, and its bytes.
    token: Token<'a>,
    span: Range<usize>,
    depth: usize,
    instructions: Vec<Instruction>,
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
        self.chain(&[('+', Instruction::Binary(|a, b| a + b)), ('-', Instruction::Binary(|a, b| a - b))], Self::product)
    }

    fn product(&mut self) -> Result {
        let operators = [
            ('*', Instruction::Binary(|a, b| a * b)),
            ('/', Instruction::Binary(|a, b| a / b)),
            ('%', Instruction::Binary(modulo)),
        ];
        self.chain(&operators, Self::signed)
    }

    /// Operands with `operators` between them, grouped from the left.
    fn chain(&mut self, operators: &[(char, Instruction)], operand: fn(&mut Self) -> Result) -> Result {
        operand(self)?;
        while let Some(&(_, instruction)) = operators.iter().find(|(sign, _)| self.token == Token::Sign(*sign)) {
            self.advance()?;
            operand(self)?;
            self.instructions.push(instruction);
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
        if self.take('+')? {
            self.signed()?;
        } else if self.take('-')? {
            self.signed()?;
            self.instructions.push(Instruction::Unary(|value| -value));
        } else {
            self.atom()?;
            if self.take('^')? {
                self.signed()?;
                self.instructions.push(Instruction::Binary(power));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn atom(&mut self) -> Result {
        let instruction = match self.token {
            Token::Number(number) => self.advance().map(|_| Instruction::Number(number))?,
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
        self.instructions.push(instruction);
        Ok(())
    }

    /// The instruction for a variable, a constant, or a function whose arguments come next.
    fn named(&mut self, name: &str, span: Range<usize>) -> Result<Instruction> {
        let is_call = self.token == Token::Sign('(');
        let variable = self.variables.iter().position(|&variable| variable == name).map(Instruction::Variable);
        let constant = self.constants.iter().chain(CONSTANTS).find(|(known, _)| *known == name);
        let value = variable.or(constant.map(|&(_, number)| Instruction::Number(number)));
        match (value, FUNCTIONS.iter().find(|(known, _)| *known == name)) {
            (_, Some(&(_, instruction))) if is_call => self.arguments(name, instruction, span).map(|()| instruction),
            (Some(instruction), _) => Ok(instruction),
            (None, Some(_)) => {
                Err(ParseError::new(format!("the function `{name}` needs brackets round its argument"), span)
                    .with_help(format!("write `{name}(x)`, and for a power of it `{name}(x)^2`")))
            }
            (None, None) if is_call => Err(ParseError::new(format!("there is no function `{name}`"), span)
                .with_help(suggestion(name, FUNCTIONS.iter().map(|(known, _)| known)))),
            (None, None) => {
                let constants = self.constants.iter().chain(CONSTANTS).map(|&(known, _)| known);
                let help = suggestion(name, self.variables.iter().copied().chain(constants));
                Err(ParseError::new(format!("there is no variable or constant `{name}`"), span).with_help(help))
            }
        }
    }

    fn arguments(&mut self, name: &str, function: Instruction, span: Range<usize>) -> Result {
        let (opening, mut count) = (self.advance()?, 0);
        while count == 0 || self.take(',')? {
            self.sum()?;
            count += 1;
        }
        self.close(opening)?;
        let (wanted, words) =
            if matches!(function, Instruction::Binary(_)) { (2, "2 arguments") } else { (1, "1 argument") };
        if count == wanted {
            Ok(())
        } else {
            Err(ParseError::new(format!("`{name}` takes {words}, not {count}"), span))
        }
    }

    fn close(&mut self, opening: Range<usize>) -> Result {
        match self.token {
            Token::Sign(')') => self.advance().map(drop),
            Token::End => Err(ParseError::new("this bracket is never closed", opening).with_help("add a `)`")),
            _ => Err(self.unexpected("an operator or `)`")),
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
            _ => error,
        }
    }
}
