//! Cutting the tokens into rules, and settling where their names begin and end.

use super::outline::{Definer, Outline};
use super::scan::scan;
use super::token::{Kind, Token, stretch};
use crate::notation::Piece;
use rustc_hash::FxHashSet;

pub(super) struct Rule<'a> {
    pub head: Token<'a>,
    pub definer: Piece<'a>,
    pub body: Vec<Token<'a>>,
    pub terminator: Option<Piece<'a>>,
}

pub(super) struct Rules<'a> {
    pub text: &'a str,
    pub definer: Definer,
    pub directives: Vec<Piece<'a>>,
    /// What stands before the first rule.
    pub preamble: Vec<Token<'a>>,
    pub rules: Vec<Rule<'a>>,
    /// The names that have a rule, and those of them that have one without angle brackets.
    heads: FxHashSet<String>,
    bare_heads: FxHashSet<String>,
    pub has_quotes: bool,
}

impl<'a> Rules<'a> {
    /// None if the text has no rule.
    pub fn of(text: &'a str) -> Option<Self> {
        let outline = Outline::of(text)?;
        let tokens = scan(text, &outline);
        let mut found = Self {
            text,
            definer: outline.definer,
            directives: Vec::new(),
            preamble: Vec::new(),
            rules: Vec::new(),
            heads: FxHashSet::default(),
            bare_heads: FxHashSet::default(),
            has_quotes: tokens
                .iter()
                .any(|token| matches!(&token.kind, Kind::Quoted(name) if !name.is_empty())),
        };
        for token in tokens {
            found.take(token);
        }
        if found.rules.is_empty() {
            return None;
        }
        found.drop_terminators();
        for rule in &mut found.rules {
            found.heads.insert(rule.head.name());
            if rule.head.kind == Kind::Word {
                found.bare_heads.insert(rule.head.name());
            }
            rule.body = with_ranges(text, std::mem::take(&mut rule.body));
        }
        Some(found)
    }

    pub fn is_head(&self, name: &str) -> bool {
        self.heads.contains(name)
    }

    /// Where the heads have angle brackets, a bare word is a terminal whatever its name.
    pub fn is_nonterminal(&self, token: &Token<'_>) -> bool {
        match token.kind {
            Kind::Angled => true,
            Kind::Word => self.bare_heads.contains(&token.name()),
            _ => false,
        }
    }

    pub fn is_terminated(&self) -> bool {
        self.rules.iter().any(|rule| rule.terminator.is_some())
    }

    pub fn tokens(&self) -> impl Iterator<Item = &Token<'a>> {
        self.rules.iter().flat_map(|rule| &rule.body)
    }

    /// The tokens that the next one joins.
    fn open_tokens(&mut self) -> &mut Vec<Token<'a>> {
        match self.rules.last_mut() {
            Some(rule) => &mut rule.body,
            None => &mut self.preamble,
        }
    }

    fn take(&mut self, mut token: Token<'a>) {
        if token.kind == Kind::Directive {
            self.directives.push(token.piece);
            return;
        }
        if token.kind == Kind::Definer {
            if let Some(head) = self.take_head() {
                self.rules.push(Rule {
                    head,
                    definer: token.piece,
                    body: Vec::new(),
                    terminator: None,
                });
                return;
            }
            token.kind = Kind::Sign;
        }
        self.open_tokens().push(token);
    }

    /// The name before a definer, if a rule can start there.
    fn take_head(&mut self) -> Option<Token<'a>> {
        let text = self.text;
        let definer = self.definer;
        let may_share_line = self.has_quotes || !definer.is_weak();
        let tokens = self.open_tokens();
        let last = tokens.len().checked_sub(1)?;

        // ISO's names may have several words.
        let mut first = last;
        while definer == Definer::Equals
            && first > 0
            && !tokens[first].opens_line
            && tokens[first].kind == Kind::Word
            && tokens[first - 1].kind == Kind::Word
        {
            first -= 1;
        }
        let follows_terminator = first > 0 && is_terminator(&tokens[first - 1]);
        let starts_rule = tokens[first].opens_line
            || (follows_terminator && may_share_line)
            || (definer == Definer::Backus && first > 0);
        if !starts_rule {
            return None;
        }
        let head = Token {
            piece: stretch(text, &tokens[first], &tokens[last]),
            ..tokens[first].clone()
        };
        tokens.truncate(first);
        Some(head)
    }

    /// A closing `;` or `.` is a terminal, unless the rules are all closed so. Where terminals have quotes, half will do.
    fn drop_terminators(&mut self) {
        let is_closed = |rule: &Rule<'_>| rule.body.last().is_some_and(is_terminator);
        let count = self.rules.len();
        let closed = self.rules.iter().filter(|rule| is_closed(rule)).count();
        let shares_lines = self.rules.iter().any(|rule| !rule.head.opens_line);
        let are_terminators = if self.has_quotes || shares_lines {
            2 * closed >= count
        } else {
            closed == count && (count > 1 || self.definer.is_weak())
        };
        for rule in &mut self.rules {
            if are_terminators && is_closed(rule) {
                rule.terminator = rule.body.pop().map(|token| token.piece);
            }
        }
    }
}

fn is_terminator(token: &Token<'_>) -> bool {
    token.is_sign(";") || token.is_sign(".")
}

/// Makes one token of `"a" … "z"`, and of `a | … | z`.
fn with_ranges<'a>(text: &'a str, tokens: Vec<Token<'a>>) -> Vec<Token<'a>> {
    let is_dots = |token: &Token<'_>| ["…", "...", ".."].iter().any(|dots| token.is_sign(dots));
    let mut joined: Vec<Token<'a>> = Vec::with_capacity(tokens.len());
    for last in tokens {
        let first = match &joined[..] {
            [.., _, before, dots, after]
                if before.kind == Kind::Bar && is_dots(dots) && after.kind == Kind::Bar =>
            {
                Some(joined.len() - 4)
            }
            [.., first, dots] if is_dots(dots) && first.is_literal() => Some(joined.len() - 2),
            _ => None,
        };
        if let Some(first) = first
            && let Some(from) = only_character(&joined[first])
            && let Some(to) = only_character(&last)
        {
            joined[first].piece = stretch(text, &joined[first], &last);
            joined[first].kind = Kind::Range(from, to);
            joined.truncate(first + 1);
        } else {
            joined.push(last);
        }
    }
    joined
}

fn only_character(token: &Token<'_>) -> Option<char> {
    match &token.kind {
        Kind::Quoted(name) => name.parse().ok(),
        Kind::Word => token.piece.text.parse().ok(),
        _ => None,
    }
}
