//! Which brackets and signs are operators, and which are terminals.
//!
//! A text that quotes its terminals leaves no doubt. In any other, a sign is an operator only where the grammar would
//! be odd with it as a terminal, and each such guess gets a note.

use super::doubt::{Doubt, Doubts};
use super::outline::Definer;
use super::rules::Rules;
use super::shape::{Pair, Shape, is_glued_postfix};
use super::token::{Bracket, Kind, Token};
use super::{Claim, iso, words};
use crate::notation::signs::is_capital;
use crate::theory::grammar::extended::Times;
use rustc_hash::FxHashSet;

/// What the whole text tells of its writer's habits.
struct Habits {
    claim: Claim,
    is_iso: bool,
    has_quotes: bool,
    /// No punctuation stands as a terminal without quotes.
    quotes_signs: bool,
    /// No word does either.
    quotes_all: bool,
    quoted: FxHashSet<String>,
    /// Postfix signs that are plainly terminals somewhere.
    terminal_signs: FxHashSet<String>,
    /// The brackets that are plainly operators somewhere.
    operator_brackets: FxHashSet<Bracket>,
}

pub(super) struct Settled {
    /// Something in the text makes sense only as EBNF.
    pub is_plainly_ebnf: bool,
    /// Its terminals have quotes, so a bare word without a rule is worth a note.
    pub quotes_signs: bool,
    pub is_iso: bool,
}

/// Gives each operator its kind, and makes a `Sign` of each bracket that is a terminal.
pub(super) fn settle(rules: &mut Rules<'_>, claim: Claim, doubts: &mut Doubts) -> Settled {
    let may_be_iso = rules.has_quotes || (claim == Claim::Declared && rules.is_terminated());
    let has_iso_sign = iso::has_other_sign(rules);
    let has_special = rules.tokens().any(|token| token.kind == Kind::Special);
    let is_iso = (may_be_iso && iso::joins_with_commas(rules))
        || (has_iso_sign && (may_be_iso || has_special));
    if is_iso {
        iso::settle_signs(rules);
        words::join_phrases(rules);
    } else {
        words::split_compact(rules, doubts);
    }

    let shapes: Vec<Shape> = rules.rules.iter().map(Shape::of).collect();
    let habits = Habits::of(rules, &shapes, claim, is_iso);
    let mut is_plainly_ebnf = !habits.operator_brackets.is_empty()
        || (is_iso && rules.definer == Definer::Equals && rules.is_terminated());
    for (index, shape) in shapes.iter().enumerate() {
        let mut body = std::mem::take(&mut rules.rules[index].body);
        is_plainly_ebnf |= habits.settle_postfixes(rules, &mut body, shape, doubts);
        habits.settle_brackets(&mut body, shape, doubts);
        is_plainly_ebnf |= habits.settle_the_rest(rules, &mut body, doubts);
        rules.rules[index].body = body;
    }
    Settled {
        is_plainly_ebnf,
        quotes_signs: habits.quotes_signs,
        is_iso,
    }
}

/// Whether the sign at this place could be an operator in a text that quotes its terminals.
fn may_be_operator(body: &[Token<'_>], index: usize) -> bool {
    let Some(before) = body[..index].last() else {
        return false;
    };
    let follows_operand = before.ends_operand() || before.as_postfix().is_some();
    let sign = &body[index];
    let is_infix = !before.touches(sign)
        && before.is_name()
        && body.get(index + 1).is_some_and(Token::is_name);
    follows_operand && (sign.is_sign("-") || (sign.as_postfix().is_some() && !is_infix))
}

impl Habits {
    fn of(rules: &Rules<'_>, shapes: &[Shape], claim: Claim, is_iso: bool) -> Self {
        let mut quoted = FxHashSet::default();
        let mut has_literals = false;
        let mut has_bare_sign = false;
        let mut has_bare_word = false;
        for rule in &rules.rules {
            for (index, token) in rule.body.iter().enumerate() {
                // A range such as `0 | … | 9` has no quotes, and so shows no habit.
                let is_bare = token.piece.text.starts_with(char::is_alphanumeric);
                has_literals |= token.is_literal() && !is_bare;
                match &token.kind {
                    Kind::Quoted(name) if name.len() == 1 => _ = quoted.insert(name.clone()),
                    Kind::Sign => has_bare_sign |= !may_be_operator(&rule.body, index),
                    Kind::Word => has_bare_word |= !rules.is_nonterminal(token),
                    _ => {}
                }
            }
        }
        let quotes_signs = is_iso || (has_literals && !has_bare_sign);
        let mut habits = Self {
            claim,
            is_iso,
            has_quotes: rules.has_quotes,
            quotes_signs,
            quotes_all: is_iso || (quotes_signs && rules.has_quotes && !has_bare_word),
            quoted,
            terminal_signs: FxHashSet::default(),
            operator_brackets: FxHashSet::default(),
        };

        for (rule, shape) in rules.rules.iter().zip(shapes) {
            for &place in &shape.terminal_postfixes {
                let sign = rule.body[place].piece.text;
                if claim == Claim::Guessed && !habits.quotes_all && !habits.quoted.contains(sign) {
                    habits.terminal_signs.insert(sign.to_owned());
                }
            }
            for pair in &shape.pairs {
                if habits.is_plainly_operator(rules, &rule.body, pair) {
                    habits.operator_brackets.insert(pair.bracket);
                }
            }
        }
        habits
    }

    fn is_quoted(&self, token: &Token<'_>) -> bool {
        self.quoted.contains(token.piece.text)
    }

    /// Whether a note would tell the writer nothing.
    fn is_sure(&self) -> bool {
        self.claim == Claim::Declared || self.quotes_signs
    }

    fn is_plainly_operator(&self, rules: &Rules<'_>, body: &[Token<'_>], pair: &Pair) -> bool {
        let inside = &body[pair.open + 1..pair.close];
        let (Some(first), Some(last)) = (inside.first(), inside.last()) else {
            return false;
        };
        if pair.is_about_head {
            return false;
        }
        if pair.has_bar {
            return !pair.has_empty_alternative || self.quotes_all;
        }
        if pair.bracket == Bracket::Round {
            return false;
        }
        let is_formal = rules.definer != Definer::Arrow && self.has_quotes && self.quotes_signs;
        if is_formal || self.quotes_all || self.is_quoted(&body[pair.open]) {
            return true;
        }

        // What is left is known by its pattern: `T { op T }`, and `stmt [ else stmt ]`.
        let Some(before) = body[..pair.open]
            .last()
            .filter(|before| before.kind != Kind::Bar)
        else {
            return false;
        };
        let repeats = before.is_name() && before.piece.text == last.piece.text;
        let opens_with_terminal = !rules.is_nonterminal(first) && inside.len() > 1;
        (repeats && pair.bracket == Bracket::Curly && rules.is_nonterminal(last))
            || (opens_with_terminal && (repeats || rules.is_nonterminal(last)))
    }

    /// Tells whether one of them is plainly an operator.
    fn settle_postfixes(
        &self,
        rules: &Rules<'_>,
        body: &mut [Token<'_>],
        shape: &Shape,
        doubts: &mut Doubts,
    ) -> bool {
        let mut choice_ends = FxHashSet::default();
        for pair in shape.pairs.iter().filter(|pair| pair.has_bar) {
            choice_ends.insert(pair.close);
        }
        let mut is_plain = false;
        for index in 1..body.len() {
            let before = &body[index - 1];
            let sign = &body[index];
            let Some(times) = sign.as_postfix().filter(|_| before.ends_operand()) else {
                continue;
            };
            let text = sign.piece.text.to_owned();
            let next = body.get(index + 1).filter(|next| next.starts_operand());
            let follows_group = matches!(before.kind, Kind::Close(_));
            let is_glued = is_glued_postfix(body, index);
            let is_between = is_glued && next.is_some_and(|next| sign.touches(next));

            let is_operator = if self.terminal_signs.contains(&text) {
                false
            } else if self.is_quoted(sign) || self.is_iso {
                true
            } else if is_between {
                // In `E+T` the sign is a terminal, and in `(a|b)*c` it is not.
                let joins_nonterminals = rules.is_nonterminal(before)
                    && next.is_some_and(|next| rules.is_nonterminal(next));
                before.is_literal()
                    || choice_ends.contains(&(index - 1))
                    || (self.claim == Claim::Declared && !joins_nonterminals)
            } else if is_glued {
                true
            } else if next.is_some() {
                self.quotes_signs && (follows_group || before.is_literal())
            } else {
                self.is_sure() || follows_group
            };

            if is_operator {
                // A compact grammar glues every terminal to its neighbour, as in `S -> AB+`.
                let is_spaced = next.is_some()
                    || body[..index - 1].last().is_some_and(|earlier| {
                        earlier.kind != Kind::Bar && !earlier.touches(before)
                    });
                let may_be_glued_terminal = times == Times::OneOrMore
                    && !self.has_quotes
                    && !is_spaced
                    && !follows_group
                    && is_capital(rules.rules[0].head.piece.text);
                is_plain |= (is_glued && !is_between && !may_be_glued_terminal)
                    || (follows_group && self.quotes_all);
                if !self.is_sure() {
                    doubts.add(Doubt::SignAsOperator(text));
                }
                body[index].kind = Kind::Postfix(times);
            } else if is_glued || self.has_quotes {
                doubts.add(Doubt::SignAsTerminal(text));
            }
        }
        is_plain
    }

    fn settle_brackets(&self, body: &mut [Token<'_>], shape: &Shape, doubts: &mut Doubts) {
        for pair in &shape.pairs {
            if !self.is_operator(body, shape, pair) {
                doubts.add(Doubt::BracketsAsTerminals(pair.bracket));
                body[pair.open].kind = Kind::Sign;
                body[pair.close].kind = Kind::Sign;
            } else if !self.is_sure() {
                doubts.add(Doubt::BracketsAsOperator(pair.bracket));
            }
        }
        // Where brackets are known to be operators, one without a partner is a fault, which the parser finds.
        if !self.is_sure() {
            for &place in &shape.unpaired {
                doubts.add(Doubt::BareSign(body[place].piece.text.to_owned()));
                body[place].kind = Kind::Sign;
            }
        }
    }

    fn is_operator(&self, body: &[Token<'_>], shape: &Shape, pair: &Pair) -> bool {
        let is_postfix = |token: &Token<'_>| matches!(token.kind, Kind::Postfix(_));
        if self.is_iso
            || self.is_quoted(&body[pair.open])
            || body.get(pair.close + 1).is_some_and(is_postfix)
        {
            return true;
        }
        if pair.has_bar {
            return self.is_sure() || !(pair.has_empty_alternative || pair.is_about_head);
        }
        if pair.bracket == Bracket::Round {
            let holds_one_token = pair.close == pair.open + 2;
            return (self.quotes_signs && pair.has_literal)
                || (self.quotes_all && !holds_one_token);
        }
        if self.claim == Claim::Declared || self.quotes_all {
            return true;
        }

        // `{ stmt* }` and `{ stmts }` are blocks: what they hold is a list already.
        let inside = &body[pair.open + 1..pair.close];
        let Some(last) = inside.last() else {
            return false;
        };
        let holds_list = is_postfix(last) || (inside.len() == 1 && names_list(&last.name()));
        if pair.is_about_head || (pair.bracket == Bracket::Curly && holds_list) {
            return false;
        }
        let is_in_use = self.operator_brackets.contains(&pair.bracket);
        if pair.is_whole_alternative {
            return is_in_use && (shape.alternative_count == 1 || self.quotes_signs);
        }
        is_in_use || self.quotes_signs || self.operator_brackets.contains(&Bracket::Curly)
    }

    /// Whether a bare terminal is worth a note, and has none yet as a bracket or a postfix sign.
    fn is_unexpected(&self, sign: &Token<'_>) -> bool {
        let text = sign.piece.text;
        let is_noted = sign.as_postfix().is_some() || "()[]{}".contains(text);
        ["…", "..."].contains(&text) || (self.quotes_signs && !is_noted)
    }

    /// Finds the exceptions, and tells whether a class or a range shows the text to be EBNF.
    fn settle_the_rest(
        &self,
        rules: &Rules<'_>,
        body: &mut [Token<'_>],
        doubts: &mut Doubts,
    ) -> bool {
        let mut is_plain = false;
        for index in 0..body.len() {
            let token = &body[index];
            let is_minus = token.is_sign("-")
                && body[..index].last().is_some_and(Token::ends_operand)
                && body.get(index + 1).is_some_and(Token::starts_operand);
            if is_minus && self.quotes_signs && rules.definer != Definer::Arrow {
                is_plain |= self.quotes_all && body[index + 1].is_literal();
                body[index].kind = Kind::Except;
                continue;
            }
            match token.kind {
                Kind::Class => is_plain |= rules.definer == Definer::Backus,
                Kind::Range(..) => is_plain |= token.piece.text.starts_with(['"', '\'']),
                Kind::Sign if self.is_unexpected(token) || (is_minus && self.has_quotes) => {
                    doubts.add(Doubt::BareSign(token.piece.text.to_owned()));
                }
                _ => {}
            }
        }
        is_plain
    }
}

fn names_list(name: &str) -> bool {
    let name = name.to_lowercase();
    name.ends_with("list") || (name.len() > 2 && name.ends_with('s') && !name.ends_with("ss"))
}
