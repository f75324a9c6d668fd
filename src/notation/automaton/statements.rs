//! A line as a run of statements: moves and declarations, with commas, semicolons or full stops between them.

use super::declarations::{self, Naming};
use super::lexicon::TITLE_NOUNS;
use super::lines::{Declaration, WrittenMove};
use super::moves::{self, MoveOpening};
use super::names::is_no_move;
use super::not_understood;
use super::symbols::Symbols;
use super::tokens::{self, Taken, after_group, after_separator, marked_state, taken};
use super::tuple;
use crate::notation::answers::paper::is_heading;
use crate::notation::{Fault, Piece};

pub(super) enum Statement<'a> {
    Move(WrittenMove<'a>),
    /// The q0 of M = (Q, Σ, δ, q0, F). It is a state, unless a line such as `q0 = A` defines it.
    StartOfDefinition(Piece<'a>),
    Declares {
        kind: Declaration,
        value: Piece<'a>,
        /// The keyword, if the line could also be a row of a table.
        doubtful: Option<Piece<'a>>,
    },
}

pub(super) struct StatementReader<'a, 's> {
    symbols: Symbols<'s>,
    /// Within `δ = { … }`, which may run over several lines.
    is_in_braces: bool,
    /// Within a tuple that holds its moves.
    is_in_tuple: bool,
    found: Vec<Statement<'a>>,
    /// What the letters of the tuple stand for.
    letters: Vec<Letter<'a>>,
    /// The tuple's name for the transition function.
    function: Option<&'a str>,
}

struct Letter<'a> {
    name: &'a str,
    kind: Declaration,
}

impl<'a, 's> StatementReader<'a, 's> {
    pub fn new(symbols: Symbols<'s>) -> Self {
        Self {
            symbols,
            is_in_braces: false,
            is_in_tuple: false,
            found: Vec::new(),
            letters: Vec::new(),
            function: None,
        }
    }

    pub fn line(&mut self, line: Piece<'a>) -> Result<Vec<Statement<'a>>, Fault> {
        self.found.clear();
        self.run_of_statements(line)?;
        Ok(std::mem::take(&mut self.found))
    }

    /// Whether a line opens by defining a letter of the tuple.
    pub fn has_a_role_for(&self, line: Piece<'a>) -> bool {
        self.defined_letter(line).is_some()
    }

    fn defined_letter(&self, text: Piece<'a>) -> Option<Naming<'a>> {
        for letter in &self.letters {
            if let Some(after_name) = text.strip_prefix(letter.name)
                && let Some(value) = after_name.trim().strip_prefix("=")
            {
                return Some(Naming {
                    kinds: vec![letter.kind],
                    doubtful: None,
                    rest: value.trim(),
                });
            }
        }
        None
    }

    fn run_of_statements(&mut self, text: Piece<'a>) -> Result<(), Fault> {
        let mut rest = text;
        while !rest.is_empty() {
            let Some(after) = self.statement(rest) else {
                return Err(not_understood(rest));
            };
            rest = after_separator(after.strip_prefix(".").unwrap_or(after));
            if let Some(after_and) = rest.strip_prefix("e ")
                && !self.opens_a_move(rest)
            {
                rest = after_and.trim();
            }
        }
        Ok(())
    }

    /// Reads the statement that opens a text, and gives what follows it.
    fn statement(&mut self, text: Piece<'a>) -> Option<Piece<'a>> {
        if self.is_in_braces
            && let Some(rest) = text.strip_prefix("}")
        {
            self.is_in_braces = false;
            return Some(rest.trim());
        }
        match moves::opening(text, self.symbols) {
            Some((MoveOpening::Whole(found), rest)) => {
                self.found.push(Statement::Move(found));
                return Some(rest);
            }
            Some((MoveOpening::BeforeTargets { from, on }, rest)) => {
                return self.targets(from, on, rest);
            }
            None => {}
        }
        if let Some(rest) = self.definition(text) {
            return Some(rest);
        }
        if let Some(naming) = self
            .defined_letter(text)
            .or_else(|| declarations::before_states(text))
        {
            return self.named_states(&naming);
        }
        after_signature(text)
            .or_else(|| self.title(text))
            .or_else(|| self.states_then_role(text))
    }

    /// The targets of a move, and the moves that go on from it: `p -a-> q -b-> r`, or `p: a -> q, b -> r`.
    fn targets(
        &mut self,
        mut from: Piece<'a>,
        mut on: Piece<'a>,
        mut text: Piece<'a>,
    ) -> Option<Piece<'a>> {
        loop {
            let (to, rest) = self.state_list(text)?;
            self.found
                .push(Statement::Move(WrittenMove { from, on, to }));
            let next = after_separator(rest);
            if let Some(further) = moves::labelled_arrow(rest) {
                from = to;
                (on, text) = further;
            } else if !self.opens_a_move(next)
                && let Some(further) = moves::label_then_arrow(next, self.symbols)
            {
                (on, text) = further;
            } else {
                return Some(rest);
            }
        }
    }

    fn opens_a_move(&self, text: Piece<'a>) -> bool {
        moves::opening(text, self.symbols).is_some()
    }

    fn opens_a_statement(&self, text: Piece<'a>) -> bool {
        if self.opens_a_move(text) || moves::label_then_arrow(text, self.symbols).is_some() {
            return true;
        }
        if let Some(naming) = declarations::before_states(text) {
            return naming.doubtful.is_none() || tokens::state(naming.rest).is_some();
        }
        let Some((_, rest)) = tokens::state(text) else {
            return false;
        };
        let has_sign = rest.text.starts_with(['=', ':']);
        let has_role = declarations::after_states(rest)
            .is_some_and(|naming| tokens::state(naming.rest).is_none());
        has_sign || has_role
    }

    /// One or more states, up to the next statement; or a sign for none.
    fn state_list(&self, text: Piece<'a>) -> Option<Taken<'a>> {
        let Some((_, mut rest)) = marked_state(text) else {
            let (sign, rest) = text.take_while(|sign| !" \t\n,;.".contains(sign));
            return is_no_move(sign.text).then_some((sign, rest.trim()));
        };
        loop {
            let next = after_separator(rest);
            match marked_state(next) {
                Some((_, after)) if !self.opens_a_statement(next) => rest = after,
                _ => return Some(taken(text, rest)),
            }
        }
    }

    fn declare(&mut self, naming: &Naming<'a>, value: Piece<'a>) {
        for &kind in &naming.kinds {
            self.found.push(Statement::Declares {
                kind,
                value,
                doubtful: naming.doubtful,
            });
        }
    }

    fn named_states(&mut self, naming: &Naming<'a>) -> Option<Piece<'a>> {
        let text = naming.rest;
        let (value, rest) = if naming.kinds != [Declaration::Alphabet] {
            self.state_list(text)?
        } else if text.text.starts_with('{') {
            taken(text, after_group(text)?)
        } else {
            let mut rest = text;
            while let Some(after) = self.symbols.after_one(after_separator(rest))
                && declarations::before_states(after_separator(rest)).is_none()
            {
                rest = after;
            }
            taken(text, rest)
        };
        self.declare(naming, value);
        Some(rest)
    }

    /// "p is the start state", or "q and r are final".
    fn states_then_role(&mut self, text: Piece<'a>) -> Option<Piece<'a>> {
        let (_, mut rest) = tokens::state(text)?;
        loop {
            if let Some(naming) = declarations::after_states(rest) {
                self.declare(&naming, taken(text, rest).0);
                return Some(naming.rest);
            }
            (_, rest) = tokens::state(after_separator(rest))?;
        }
    }

    /// "Transitions:", "The minimal DFA", or `δ = {`.
    fn title(&mut self, text: Piece<'a>) -> Option<Piece<'a>> {
        let (title, rest) = text.split_once(&[":", "="]).unwrap_or((text, text.end()));
        let has_a_symbol = title.words().any(|word| self.symbols.has(word.text));
        let names_the_function = self.function == Some(title.text);
        if !names_the_function && (has_a_symbol || !is_heading(title, TITLE_NOUNS)) {
            return None;
        }
        if let Some(inside) = rest.strip_prefix("{")
            && !self.opens_a_move(rest)
        {
            self.is_in_braces = true;
            return Some(inside.trim());
        }
        Some(rest)
    }

    /// `M = (Q, Σ, δ, q0, F)`. A part may be a letter that is defined elsewhere, or the thing itself.
    fn definition(&mut self, text: Piece<'a>) -> Option<Piece<'a>> {
        // No tuple stands among moves, which also bounds the nesting.
        if self.is_in_tuple {
            return None;
        }
        let tuple = tuple::opening(text)?;
        let definition = tuple.definition()?;

        self.letters.clear();
        self.found
            .push(Statement::StartOfDefinition(definition.start));
        self.letters.push(Letter {
            name: definition.start.text,
            kind: Declaration::Start,
        });
        for (kind, value) in [
            (Declaration::States, definition.states),
            (Declaration::Alphabet, definition.alphabet),
            (Declaration::Accepting, definition.accepting),
        ] {
            if tuple::is_set(value) {
                let doubtful = None;
                self.found.push(Statement::Declares {
                    kind,
                    value,
                    doubtful,
                });
            } else if value
                .text
                .starts_with(|sign: char| sign.is_uppercase() || sign == '∑')
            {
                let name = value.text;
                self.letters.push(Letter { name, kind });
            } else if kind == Declaration::Accepting && matches!(self.symbols, Symbols::Any) {
                // One accepting state has lost its braces.
                let doubtful = None;
                self.found.push(Statement::Declares {
                    kind,
                    value,
                    doubtful,
                });
            } else {
                return None;
            }
        }

        if let Some(moves) = definition.function.inside("{", "}") {
            self.is_in_tuple = true;
            let outcome = self.run_of_statements(moves.trim());
            self.is_in_tuple = false;
            outcome.ok()?;
        } else {
            self.function = Some(definition.function.text);
        }
        Some(tuple.rest)
    }
}

/// `δ: Q × Σ → Q` says nothing about this automaton.
fn after_signature(text: Piece<'_>) -> Option<Piece<'_>> {
    let signature = text
        .strip_any(&["δ", "Δ"])?
        .trim()
        .strip_prefix(":")?
        .trim();
    let after_states = signature.strip_prefix("Q")?.trim();
    after_states.strip_any(&["×", "x", "*"])?;
    Some(signature.trim_start_by(|sign| !",;".contains(sign)))
}
