//! Style sheets as rules and declarations, whose selectors and values are still text.
//!
//! cssparser passes over what is broken just as a browser does, so that is no loss.

use std::borrow::Cow;

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, ParseError, Parser, ParserState, QualifiedRuleParser,
    RuleBodyItemParser, RuleBodyParser, StyleSheetParser, Token,
};

use crate::{Result, limits};

/// A little deeper than this, cssparser drops a rule.
const DEEPEST: usize = 64;

/// One `name: value`. The name is in lower case, unless it is a variable's.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Declaration<'a> {
    pub name: Cow<'a, str>,
    pub value: &'a str,
    pub important: bool,
}

/// What a sheet or a block is made of.
pub(super) enum Item<'a> {
    Declaration(Declaration<'a>),
    Rule { selectors: &'a str, items: Vec<Self> },
    AtRule { name: String, prelude: &'a str, items: Option<Vec<Self>> },
}

pub(super) fn sheet(text: &str) -> Result<Vec<Item<'_>>> {
    let mut reader = Reader { has_rules: true, ..Reader::default() };
    let items = StyleSheetParser::new(&mut Parser::new(text), &mut reader).flatten().collect();
    limits::check("rules of a style sheet inside one another", reader.deepest as f64, DEEPEST).map(|()| items)
}

/// The declarations of a `style` attribute.
pub(crate) fn declarations(text: &str) -> Vec<Declaration<'_>> {
    declarations_among(Reader::default().block(&mut Parser::new(text)))
}

pub(super) fn declarations_among(items: Vec<Item<'_>>) -> Vec<Declaration<'_>> {
    items.into_iter().filter_map(|item| if let Item::Declaration(it) = item { Some(it) } else { None }).collect()
}

/// Does `read` inside the brackets that have just opened. Gives `None` if they are nested too deeply.
pub(super) fn inside<'i, T>(input: &mut Parser<'i>, read: impl FnOnce(&mut Parser<'i>) -> T) -> Option<T> {
    let all = |input: &mut Parser<'i>| {
        let result = read(input);
        rest(input);
        Ok::<_, ParseError<()>>(result)
    };
    input.parse_nested_block(all).ok()
}

fn rest<'i>(input: &mut Parser<'i>) -> &'i str {
    let start = input.position();
    while input.next().is_ok() {}
    input.slice_from(start).trim()
}

#[derive(Default)]
struct Reader {
    has_rules: bool,
    depth: usize,
    deepest: usize,
}

type Parsed<T> = std::result::Result<T, ParseError<()>>;

impl Reader {
    fn block<'i>(&mut self, input: &mut Parser<'i>) -> Vec<Item<'i>> {
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        let items = RuleBodyParser::new(input, self).flatten().collect();
        self.depth -= 1;
        items
    }
}

impl<'i> DeclarationParser<'i> for Reader {
    type Declaration = Item<'i>;
    type Error = ();

    fn parse_value(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>, _: &ParserState) -> Parsed<Item<'i>> {
        let (start, is_variable) = (input.position(), name.starts_with("--"));
        let mut bang = None;
        while let Ok(token) = input.next() {
            match token {
                // This is a nested rule, such as `a:hover { … }`.
                Token::CurlyBracketBlock if !is_variable => return Err(ParseError::unexpected_token()),
                Token::Delim('!') => {
                    bang = input.slice_from(start).strip_suffix('!');
                    input.expect_ident_matching("important")?;
                    input.expect_exhausted()?;
                }
                _ => {}
            }
        }
        let name = if is_variable { name.to_string() } else { name.to_ascii_lowercase() }.into();
        let value = bang.unwrap_or_else(|| input.slice_from(start)).trim();
        Ok(Item::Declaration(Declaration { name, value, important: bang.is_some() }))
    }
}

impl<'i> QualifiedRuleParser<'i> for Reader {
    type Prelude = &'i str;
    type QualifiedRule = Item<'i>;
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Parsed<&'i str> {
        Ok(rest(input))
    }

    fn parse_block(&mut self, selectors: &'i str, _: &ParserState, input: &mut Parser<'i>) -> Parsed<Item<'i>> {
        Ok(Item::Rule { selectors, items: self.block(input) })
    }
}

impl<'i> AtRuleParser<'i> for Reader {
    type Prelude = (String, &'i str);
    type AtRule = Item<'i>;
    type Error = ();

    fn parse_prelude(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>) -> Parsed<Self::Prelude> {
        Ok((name.to_ascii_lowercase(), rest(input)))
    }

    fn rule_without_block(&mut self, (name, prelude): Self::Prelude, _: &ParserState) -> Result<Item<'i>, ()> {
        Ok(Item::AtRule { name, prelude, items: None })
    }

    fn parse_block(&mut self, opening: Self::Prelude, _: &ParserState, input: &mut Parser<'i>) -> Parsed<Item<'i>> {
        Ok(Item::AtRule { name: opening.0, prelude: opening.1, items: Some(self.block(input)) })
    }
}

impl<'i> RuleBodyItemParser<'i, Item<'i>, ()> for Reader {
    fn parse_declarations(&self) -> bool {
        true
    }

    fn parse_qualified(&self) -> bool {
        self.has_rules
    }
}
