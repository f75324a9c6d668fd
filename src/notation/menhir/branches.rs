//! The productions of a rule, with their arguments and anonymous rules.

use super::cursor::Cursor;
use super::heading::{Heading, Syntax, take_heading};
use super::scan::TokenKind;
use super::syntax::{Actual, Branch, Callee, MAX_DEPTH, Rule};
use crate::notation::fault::cited;
use crate::notation::{Fault, Piece};
use crate::wording::say;

/// Reads the productions of one rule.
pub(super) struct BranchReader<'r, 't, 'a> {
    pub cursor: &'r mut Cursor<'t, 'a>,
    pub heading: &'r Heading<'a>,
    pub anonymous: &'r mut Vec<Rule<'a>>,
    pub first_without_action: &'r mut Option<usize>,
    /// How many lists of arguments are open.
    pub depth: usize,
}

impl<'a> BranchReader<'_, '_, 'a> {
    pub fn branches(&mut self) -> Result<Vec<Branch<'a>>, Fault> {
        // A first bar is only layout.
        self.cursor.take("|");
        let mut branches: Vec<Branch<'a>> = Vec::new();
        // Productions without an action share the next one. These are the ones from this index on.
        let mut sharing = 0;
        loop {
            branches.push(self.branch()?);
            let has_action = self.take_action();
            if has_action && let Some(rank) = self.take_rank()? {
                for branch in &mut branches[sharing..] {
                    if branch.rank.replace(rank).is_some() {
                        return Err(rank.fault(say!("this production already has a %prec")));
                    }
                }
            }
            if has_action || self.heading.syntax == Syntax::Let {
                sharing = branches.len();
            }
            self.cursor.skip_semicolons();
            if self.cursor.take("|").is_some() {
                continue;
            }
            if !self.is_at_last_end() {
                return Err(self.unexpected());
            }
            if let Some(branch) = branches.get(sharing)
                && self.depth == 0
            {
                self.first_without_action.get_or_insert(branch.span.start);
            }
            return Ok(branches);
        }
    }

    /// Whether the rule, or the argument, ends here.
    fn is_at_last_end(&self) -> bool {
        if self.depth > 0 {
            return self.cursor.is_at(",") || self.cursor.is_at(")");
        }
        self.cursor.is_at_end() || self.is_at_heading()
    }

    fn is_at_heading(&self) -> bool {
        let mut ahead = *self.cursor;
        take_heading(&mut ahead).is_some()
    }

    fn unexpected(&self) -> Fault {
        let here = self.cursor.here();
        let found = cited(here.text);
        if self.depth > 0 && (self.cursor.is_at_end() || self.is_at_heading()) {
            return here.fault(say!(
                "a `)` is missing before this place, to close a list of arguments"
            ));
        }
        if self.cursor.is_at_kind(TokenKind::Name) || self.cursor.is_at_kind(TokenKind::Alias) {
            return here.fault(say!(
                "{found} follows the end of a production: a `|` is missing before it, or a `:` after it",
                found
            ));
        }
        here.fault(say!(
            "{found} cannot stand here in an ocamlyacc or Menhir rule",
            found
        ))
    }

    /// A body, with the `%prec` that stands before its action.
    fn branch(&mut self) -> Result<Branch<'a>, Fault> {
        let mut span = self.cursor.passed..self.cursor.passed;
        let mut body = Vec::new();
        let mut is_separated = true;
        while self.is_at_producer() {
            if body.is_empty() {
                span.start = self.cursor.here().at;
            }
            self.skip_binding()?;
            body.push(self.actual()?);
            is_separated = self.cursor.is_at(";");
            self.cursor.skip_semicolons();
            span.end = self.cursor.passed;
        }
        let rank = self.take_rank()?;
        if let Some(rank) = rank
            && self.heading.syntax == Syntax::Let
            && !(is_separated && self.is_at_action())
        {
            return Err(rank.fault(say!(
                "in a `let` rule, %prec stands beside the action, after the last `;`"
            )));
        }
        Ok(Branch { body, rank, span })
    }

    fn is_at_producer(&self) -> bool {
        if self.cursor.is_at_kind(TokenKind::Name) {
            return !self.is_at_heading();
        }
        self.cursor.is_at_kind(TokenKind::Alias) || self.cursor.is_at("~") || self.cursor.is_at("(")
    }

    fn is_at_action(&self) -> bool {
        self.cursor.is_at_kind(TokenKind::Action) || self.cursor.is_at_kind(TokenKind::Angled)
    }

    fn take_action(&mut self) -> bool {
        if !self.is_at_action() {
            return false;
        }
        self.cursor.advance();
        true
    }

    fn take_rank(&mut self) -> Result<Option<Piece<'a>>, Fault> {
        let Some(directive) = self.cursor.take("%prec") else {
            return Ok(None);
        };
        match self.cursor.take_symbol() {
            Some(symbol) => Ok(Some(symbol)),
            None => Err(directive.fault(say!(
                "%prec needs the name of a token or of a precedence level"
            ))),
        }
    }

    /// `x =`, `~ =` or `(x, _) =` names a value for the action.
    fn skip_binding(&mut self) -> Result<(), Fault> {
        let mut ahead = *self.cursor;
        let opening = ahead.advance();
        let mut open = usize::from(opening.text == "(");
        while open > 0 && !ahead.is_at_end() {
            match ahead.advance().text {
                "(" => open += 1,
                ")" => open -= 1,
                _ => {}
            }
        }
        if ahead.take("=").is_some() {
            *self.cursor = ahead;
        } else if opening.text == "(" {
            return Err(opening.fault(say!(
                "parentheses do not group symbols in Menhir: they hold the arguments of a rule, as in `list(item)`"
            )));
        }
        Ok(())
    }

    fn actual(&mut self) -> Result<Actual<'a>, Fault> {
        let Some(name) = self.cursor.take_symbol() else {
            return Err(self
                .cursor
                .here()
                .fault(say!("a token or a nonterminal must stand here")));
        };
        let mut arguments = Vec::new();
        if let Some(open) = self.cursor.take("(") {
            if self.depth == MAX_DEPTH {
                return Err(too_deep(open));
            }
            self.depth += 1;
            arguments.push(self.argument()?);
            while self.cursor.advance().text == "," {
                arguments.push(self.argument()?);
            }
            self.depth -= 1;
        }
        let parameters = &self.heading.parameters;
        let callee = match parameters
            .iter()
            .position(|parameter| parameter.text == name.text)
        {
            Some(index) => Callee::Parameter { index, name },
            None => Callee::Symbol(name),
        };
        let mut actual = Actual {
            callee,
            arguments,
            span: name.at..self.cursor.passed,
        };
        while let Some(rule) = shorthand(self.cursor.here().text) {
            let sign = self.cursor.advance();
            if actual.depth() > MAX_DEPTH {
                return Err(too_deep(sign));
            }
            actual = Actual {
                callee: Callee::Shorthand(rule),
                arguments: vec![actual],
                span: name.at..self.cursor.passed,
            };
        }
        Ok(actual)
    }

    /// An actual, or else an anonymous rule. It leaves the cursor at a comma or a closing parenthesis.
    fn argument(&mut self) -> Result<Actual<'a>, Fault> {
        let head = self.cursor.here();
        if self.is_at_last_end() {
            return Err(head.fault(say!("an argument is missing here")));
        }
        let mut branches = self.branches()?;
        let span = head.at..self.cursor.passed;
        if let [branch] = &mut branches[..]
            && let Some(actual) = branch.body.pop_if(|actual| actual.span == span)
        {
            return Ok(actual);
        }
        self.anonymous.push(Rule {
            head,
            parameters: Vec::new(),
            is_inline: true,
            branches,
        });
        Ok(Actual {
            callee: Callee::Anonymous(self.anonymous.len() - 1),
            arguments: Vec::new(),
            span,
        })
    }
}

fn shorthand(sign: &str) -> Option<&'static str> {
    match sign {
        "?" => Some("option"),
        "*" => Some("list"),
        "+" => Some("nonempty_list"),
        _ => None,
    }
}

fn too_deep(sign: Piece<'_>) -> Fault {
    sign.fault(say!(
        "arguments are nested too deeply: the limit is {limit} levels",
        limit = MAX_DEPTH
    ))
}
