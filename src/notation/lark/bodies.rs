//! The body of a Lark rule or terminal.

use super::file::{Alternative, Item, Value};
use super::parse::LarkParser;
use crate::notation::fault::cited;
use crate::notation::lexemes::LexemeKind;
use crate::notation::markup::Role;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::extended::{MAX_NESTING, Times};
use crate::wording::{phrase, say};

impl<'a> LarkParser<'a> {
    /// `opener` is the colon or the bracket that was just taken, and `depth` counts the open brackets.
    pub fn alternatives(
        &mut self,
        opener: Piece<'a>,
        depth: usize,
    ) -> Result<Vec<Alternative<'a>>, Fault> {
        let mut alternatives = vec![self.alternative(opener, depth)?];
        while let Some(bar) = self.lexemes.take("|") {
            alternatives.push(self.alternative(bar, depth)?);
        }
        Ok(alternatives)
    }

    /// The sign before it is also the place of an empty one.
    fn alternative(&mut self, sign: Piece<'a>, depth: usize) -> Result<Alternative<'a>, Fault> {
        self.cast(sign, Role::Sign);
        let start = self.lexemes.peek().piece.at;
        let mut items = Vec::new();
        while let Some(atom) = self.atom(depth)? {
            items.push(match self.operator()? {
                Some(times) => Item::Repeated(Box::new(atom), times),
                None => atom,
            });
        }
        let span = if items.is_empty() {
            sign.span()
        } else {
            self.lexemes.span_from(start)
        };
        if self.lexemes.take("->").is_some() {
            self.file.skipped.add(phrase!("aliases"));
            self.file.is_more_than_bnf = true;
            self.name()?;
        }
        Ok(Alternative { items, span })
    }

    /// The body of a terminal stays an aside.
    fn cast(&mut self, piece: Piece<'a>, role: Role) {
        if self.is_in_rule {
            self.file.markup.cast(piece.span(), role);
        }
    }

    fn take_sign(&mut self) -> Piece<'a> {
        let sign = self.lexemes.advance();
        self.cast(sign, Role::Sign);
        sign
    }

    /// Whether the next lexeme touches the last. With a space between, a sign may be a typed grammar's terminal.
    fn is_glued(&self) -> bool {
        let next = self.lexemes.peek().piece.at;
        self.lexemes.span_from(next).end == next
    }

    fn operator(&mut self) -> Result<Option<Times>, Fault> {
        let times = match self.lexemes.peek().piece.text {
            "?" => Times::Optional,
            "*" => Times::ZeroOrMore,
            "+" => Times::OneOrMore,
            "~" => return self.count().map(Some),
            _ => return Ok(None),
        };
        self.file.is_more_than_bnf |= self.is_glued();
        self.take_sign();
        Ok(Some(times))
    }

    /// `~ 3` or `~ 2..5`.
    fn count(&mut self) -> Result<Times, Fault> {
        self.take_sign();
        self.file.is_more_than_bnf = true;
        let least = self.number()?;
        let mut most = least;
        if self.lexemes.take("..").is_some() {
            most = self.number()?;
        }
        let most = Some(most);
        Ok(Times::Counted { least, most })
    }

    /// None at the end of the alternative.
    fn atom(&mut self, depth: usize) -> Result<Option<Item<'a>>, Fault> {
        if self.lexemes.is_at("(") {
            return self.group(")", depth).map(Some);
        }
        if self.lexemes.is_at("[") {
            let group = self.group("]", depth)?;
            return Ok(Some(Item::Repeated(Box::new(group), Times::Optional)));
        }
        Ok(self.value(depth)?.map(Item::Value))
    }

    fn open_bracket(&mut self, depth: usize) -> Result<Piece<'a>, Fault> {
        if depth >= MAX_NESTING {
            return Err(self.lexemes.fault(say!(
                "brackets and operators are nested too deeply: the limit is {limit} levels",
                limit = MAX_NESTING
            )));
        }
        let opener = self.take_sign();
        self.file.is_more_than_bnf |= self.is_glued();
        Ok(opener)
    }

    fn close_bracket(&mut self, opener: Piece<'a>, closer: &str) -> Result<(), Fault> {
        if self.lexemes.is_at(closer) {
            self.take_sign();
            return Ok(());
        }
        match self.lexemes.peek().kind {
            LexemeKind::LineEnd | LexemeKind::End => Err(opener.fault(say!(
                "this {opener} is not closed with {closer} before its Lark rule ends",
                opener = cited(opener.text),
                closer = cited(closer)
            ))),
            _ => Err(self.stray_sign()),
        }
    }

    fn group(&mut self, closer: &str, depth: usize) -> Result<Item<'a>, Fault> {
        let opener = self.open_bracket(depth)?;
        let alternatives = self.alternatives(opener, depth + 1)?;
        self.close_bracket(opener, closer)?;
        Ok(Item::Group(alternatives))
    }

    fn value(&mut self, depth: usize) -> Result<Option<Value<'a>>, Fault> {
        let value = match self.lexemes.peek().kind {
            LexemeKind::Literal | LexemeKind::Pattern => Value::Literal(self.literal()?),
            LexemeKind::Name => {
                let name = self.name()?;
                if self.is_in_rule && !self.parameters.contains(&name.text) {
                    self.file.used_names.push(name);
                }
                if !self.lexemes.is_at("{") {
                    return Ok(Some(Value::Name(name)));
                }
                Value::Instance {
                    template: name,
                    arguments: self.arguments(depth)?,
                }
            }
            _ => return Ok(None),
        };
        Ok(Some(value))
    }

    fn arguments(&mut self, depth: usize) -> Result<Vec<Value<'a>>, Fault> {
        let opener = self.open_bracket(depth)?;
        let mut arguments = Vec::new();
        loop {
            let Some(argument) = self.value(depth + 1)? else {
                let message = say!("the argument of a Lark template is one name or one literal");
                return Err(self.lexemes.fault(message));
            };
            arguments.push(argument);
            if self.lexemes.take(",").is_none() {
                self.close_bracket(opener, "}")?;
                return Ok(arguments);
            }
        }
    }

    /// A string, a regular expression, or a range such as `"a".."z"`.
    fn literal(&mut self) -> Result<Piece<'a>, Fault> {
        let rest = self.lexemes.rest();
        let is_pattern = self.lexemes.is_at_kind(LexemeKind::Pattern);
        self.file.is_more_than_bnf |= is_pattern && !rest.text.starts_with("/ ");
        let mut literal = self.lexemes.advance();
        if matches!(literal.text, "\"\"" | "\"\"i") {
            return Err(literal.fault(say!(
                "a Lark string cannot be empty: for ε, leave the alternative empty"
            )));
        }
        if self.lexemes.take("..").is_some() {
            let Some(last) = self.lexemes.take_kind(LexemeKind::Literal) else {
                return Err(self.lexemes.fault(say!("a Lark range ends with a string")));
            };
            self.file.is_more_than_bnf = true;
            literal = rest.before(last.span().end - rest.at);
        }
        self.cast(literal, Role::Terminal);
        if self.is_in_rule {
            self.file.used_literals.push(literal);
        }
        Ok(literal)
    }

    /// Why a line can neither go on nor end at the next lexeme.
    pub fn stray_sign(&self) -> Fault {
        let message = match self.lexemes.peek().piece.text {
            "'" => say!("Lark writes a string in double quotes"),
            "/*" => say!("a Lark comment starts with // or #, and ends with its line"),
            ";" => say!("a Lark rule ends with its line, and has no semicolon"),
            ":" => say!("in Lark each rule must start a new line"),
            sign => say!(
                "{sign} cannot stand here in a Lark grammar; a sign that is a terminal goes in double quotes",
                sign = cited(sign)
            ),
        };
        self.lexemes.fault(message)
    }
}
