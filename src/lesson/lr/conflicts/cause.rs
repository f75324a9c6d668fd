//! What is said of one conflict: where it is, what causes it, and in which words each action is right.

use super::{Canonical, ConflictsChapter, Evidence, cause_key};
use crate::lesson::lr::table::cell_codes;
use crate::lesson::lr::{LrFact, LrLayer};
use crate::lesson::voice::GrammarFact;
use crate::theory::grammar::{NonterminalId, TerminalId};
use crate::theory::lr::conflicts::{ActionExample, Cause, Explanation};
use crate::theory::lr::table::{ActionCell, ConflictKind};
use crate::theory::lr::{Action, LrMethod, StateId};
use crate::wording::{Ink, Line, Span, Tone, say};

impl ConflictsChapter {
    /// The cell, the kind of its conflict, and a shortest path into its state.
    pub(super) fn heading(&self, conflict: &Explanation) -> Line {
        let voice = &self.voice;
        let (row, column) = conflict.cell;
        let actions = self.actions_in(conflict.cell);
        let kind = ConflictKind::of(&actions);
        let fact = LrFact::Cell(row, column.into());
        let cell = Span::fact(cell_codes(voice, &actions), fact).toned(Tone::Conflict);
        let state = voice.state(LrLayer::Main, row);
        let terminal = voice.symbol(column);

        if row == StateId::FIRST {
            return heading_without_path(kind, cell, state, terminal);
        }
        let path = voice.string(&self.table.automaton.path_to(row));
        match kind {
            ConflictKind::ShiftReduce => say!(
                "{cell} in {state} on {terminal}: a shift/reduce conflict, reached along {path}",
                cell,
                state,
                terminal,
                path,
            ),
            ConflictKind::AcceptReduce => say!(
                "{cell} in {state} on {terminal}: an accept/reduce conflict, reached along {path}",
                cell,
                state,
                terminal,
                path,
            ),
            ConflictKind::ReduceReduce => say!(
                "{cell} in {state} on {terminal}: a reduce/reduce conflict, reached along {path}",
                cell,
                state,
                terminal,
                path,
            ),
        }
    }

    /// The cause by its name, what it means here, and whether a stronger method helps.
    pub fn cause(&self, conflict: &Explanation) -> Line {
        let name = say!(
            "Cause: {name}.",
            name = Span::new(cause_key(conflict.cause), Tone::Strong),
        );
        let meaning = match conflict.cause {
            Cause::NoLookahead => self.due_to_no_lookahead(conflict.cell),
            Cause::Follow => self.due_to_follow(conflict.cell),
            Cause::Merge => self.due_to_merging(conflict.cell),
            Cause::Ambiguous | Cause::Lookahead => self.beyond_lr1(conflict),
        };
        name.then(meaning)
    }

    /// The heads of a cell's reductions that no word calls for.
    fn needless_heads(&self, cell: ActionCell) -> Vec<NonterminalId> {
        let mut heads = Vec::new();
        for action in self.actions_in(cell) {
            if let Action::Reduce(production) = action
                && !self.conflicts.is_possible(cell, action)
            {
                heads.push(self.voice.grammar.head(production));
            }
        }
        heads
    }

    fn due_to_no_lookahead(&self, cell: ActionCell) -> Line {
        let (_, terminal) = cell;
        let mut sets = Vec::new();
        for head in self.needless_heads(cell) {
            if !self.table.automaton.sets.follow(head).contains(terminal) {
                sets.push(self.voice.follow(head));
            }
        }
        say!(
            "LR(0) reduces without looking ahead, but {terminal} is outside {sets}. SLR(1) settles it.",
            terminal = self.voice.symbol(terminal),
            sets = Line::listed(sets),
        )
    }

    fn due_to_follow(&self, cell: ActionCell) -> Line {
        let (_, terminal) = cell;
        let mut heads = Vec::new();
        for head in self.needless_heads(cell) {
            // Only an SLR(1) table is read from the FOLLOW sets.
            let name = self.voice.symbol(head);
            if self.table.method == LrMethod::Slr {
                heads.push(Span::fact(name, GrammarFact::Follow(head, terminal)));
            } else {
                heads.push(name);
            }
        }
        say!(
            "FOLLOW holds what can come next anywhere, but in this state {terminal} cannot follow {heads}. \
             LALR(1) settles it.",
            terminal = self.voice.symbol(terminal),
            heads = Line::listed(heads),
        )
    }

    fn due_to_merging(&self, cell: ActionCell) -> Line {
        let (state, terminal) = cell;
        let mut meaning = Line::default();
        if self.table.method == LrMethod::Slr {
            meaning.add_sentence(say!(
                "{terminal} is in {sets}, and LALR(1) does no better.",
                terminal = self.voice.symbol(terminal),
                sets = self.follow_sets_behind(cell),
            ));
        }
        meaning.add_sentence(say!(
            "On each way into this state only one action can have {terminal} next, \
             but the state does not tell the ways apart.",
            terminal = self.voice.symbol(terminal),
        ));
        if let Some(canonical) = &self.canonical {
            let members = canonical.members[state.index()].iter();
            let states = members.map(|&member| self.canonical_state(canonical, member, terminal));
            meaning.add_sentence(say!(
                "It stands for the LR(1) states {states}.",
                states = Line::listed(states),
            ));
        }
        meaning.then(say!("LR(1) settles it."))
    }

    /// The FOLLOW sets that put a cell's reductions there, each linked to why it has the cell's terminal.
    fn follow_sets_behind(&self, cell: ActionCell) -> Line {
        let (_, terminal) = cell;
        let mut sets = Vec::new();
        for action in self.actions_in(cell) {
            if let Action::Reduce(production) = action {
                let head = self.voice.grammar.head(production);
                let fact = GrammarFact::Follow(head, terminal);
                sets.push(Span::fact(self.voice.follow(head), fact));
            }
        }
        Line::listed(sets)
    }

    /// An LR(1) state, a way into it, and the reduction that it has on a terminal.
    fn canonical_state(&self, lr1: &Canonical, member: StateId, terminal: TerminalId) -> Line {
        let state = self.voice.state_name(member);
        let path = self.voice.string(&lr1.automaton.path_to(member));
        for (production, lookahead) in lr1.automaton.complete(member) {
            if lookahead.terminals.contains(terminal) {
                let action = self.voice.action(Action::completing(production));
                return say!("{state} (along {path}: {action})", state, path, action);
            }
        }
        say!("{state} (along {path}: no action)", state, path)
    }

    fn beyond_lr1(&self, conflict: &Explanation) -> Line {
        if let Some(parses) = &conflict.ambiguity {
            return say!(
                "{word} has two trees, one by {first} and one by {second}. No method settles it.",
                word = self.dotted(&parses.first),
                first = self.voice.action(parses.first.action),
                second = self.voice.action(parses.second.action),
            );
        }

        let evidence = self.find_evidence(conflict);
        if evidence.iter().any(|evidence| evidence.example.is_none()) {
            return say!(
                "The conflict stays in LR(1), but one of its items leads to a symbol that derives no word. \
                 Cleaning the grammar takes that item out."
            );
        }

        let (_, terminal) = conflict.cell;
        say!(
            "Seeing {terminal} is not enough to choose, so the conflict stays in LR(1). \
             A limited search found no word with two trees.",
            terminal = self.voice.symbol(terminal),
        )
    }

    pub(super) fn evidence_line(&self, evidence: &Evidence) -> Line {
        let action = self.voice.action(evidence.action);
        match &evidence.example {
            Some(example) => say!(
                "{action} is right in {word}",
                action,
                word = self.dotted(example),
            ),
            None => say!("{action} is right in no word", action),
        }
    }

    /// The word, with a dot where the parser stands at the conflict.
    fn dotted(&self, example: &ActionExample) -> Span {
        let (read, unread) = example.word.split_at(example.position);
        let mut parts = Vec::new();
        if !read.is_empty() {
            parts.push(self.voice.string(read));
        }
        parts.push(Span::inked("•", Ink::Dot));
        if !unread.is_empty() {
            parts.push(self.voice.string(unread));
        }
        Span::new(Line::joined(parts, " "), Tone::Strong)
    }
}

/// The heading of a conflict in the initial state, which is reached along nothing.
fn heading_without_path(kind: ConflictKind, cell: Span, state: Span, terminal: Span) -> Line {
    match kind {
        ConflictKind::ShiftReduce => say!(
            "{cell} in {state} on {terminal}: a shift/reduce conflict",
            cell,
            state,
            terminal,
        ),
        ConflictKind::AcceptReduce => say!(
            "{cell} in {state} on {terminal}: an accept/reduce conflict",
            cell,
            state,
            terminal,
        ),
        ConflictKind::ReduceReduce => say!(
            "{cell} in {state} on {terminal}: a reduce/reduce conflict",
            cell,
            state,
            terminal,
        ),
    }
}
