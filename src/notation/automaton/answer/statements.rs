//! A line as a run of statements: moves and declarations, with commas, semicolons or full stops between them.

use super::declarations::{self, Naming};
use super::moves::{self, MoveOpening};
use super::not_understood;
use super::tokens::{self, Taken, after_group, after_separator, marked_state, taken};
use crate::notation::answers::paper::is_heading;
use crate::notation::automaton::lines::{Declaration, WrittenMove};
use crate::notation::automaton::names::is_no_move;
use crate::notation::{Alphabet, Fault, Piece};

/// A title has these and plain words, and nothing else.
const TITLE_NOUNS: &[&str] = &[
    "δ",
    "delta",
    "dfa",
    "nfa",
    "afd",
    "afn",
    "afnd",
    "automaton",
    "automa",
    "minimal",
    "minimum",
    "minimo",
    "deterministic",
    "deterministico",
    "transition",
    "transitions",
    "transizione",
    "transizioni",
    "function",
    "funzione",
    "moves",
    "mosse",
    "table",
    "tabella",
    "my",
    "mio",
    "where",
    "dove",
];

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
    symbols: &'s Alphabet,
    /// Within `δ = { … }`, which may run over several lines.
    is_in_braces: bool,
    found: Vec<Statement<'a>>,
}

impl<'a, 's> StatementReader<'a, 's> {
    pub fn new(symbols: &'s Alphabet) -> Self {
        Self {
            symbols,
            is_in_braces: false,
            found: Vec::new(),
        }
    }

    pub fn line(&mut self, line: Piece<'a>) -> Result<Vec<Statement<'a>>, Fault> {
        self.found.clear();
        let mut rest = line;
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
        Ok(std::mem::take(&mut self.found))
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
        if let Some(naming) = declarations::before_states(text) {
            return self.named_states(&naming);
        }
        self.title(text).or_else(|| self.states_then_role(text))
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
            let (sign, rest) = text.take_while(|sign| !" \t,;.".contains(sign));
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
            while let Some((_, after)) = self.symbols.openings(after_separator(rest)).next()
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
        let has_a_symbol = title
            .words()
            .any(|word| self.symbols.find(word.text).is_some());
        if has_a_symbol || !is_heading(title, TITLE_NOUNS) {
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
        let (name, rest) = tokens::state(text)?;
        let tuple = rest.strip_prefix("=")?.trim();
        if name.text.chars().count() > 3 {
            return None;
        }
        let mut rest = tuple.strip_any(&["(", "⟨", "<"])?;
        let mut parts = Vec::new();
        while let Some((part, after)) = tokens::state(after_separator(rest)) {
            parts.push(part);
            rest = after;
        }
        let rest = rest.strip_any(&[")", "⟩", ">"])?;
        let [states, alphabet, function, start, accepting] = parts[..] else {
            return None;
        };
        if !["δ", "Δ", "delta", "d"].contains(&function.text) {
            return None;
        }

        let mut declared = Vec::new();
        for (kind, value) in [
            (Declaration::States, states),
            (Declaration::Alphabet, alphabet),
            (Declaration::Accepting, accepting),
        ] {
            if value.text.starts_with(['{', '∅']) {
                declared.push((kind, value));
            } else if value.text.chars().count() > 1 && value.text != "Sigma" {
                return None;
            }
        }
        self.found.push(Statement::StartOfDefinition(start));
        for (kind, value) in declared {
            self.found.push(Statement::Declares {
                kind,
                value,
                doubtful: None,
            });
        }
        Some(rest.trim())
    }
}
