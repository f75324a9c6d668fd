//! What each step of the subset construction says. It takes the textbook's two stages: move, and then ε-closure.

use super::{SubsetMembers, SubsetsChapter};
use crate::theory::regular::determinize::{DfaCell, move_on};
use crate::theory::regular::{AutomatonMove, Dfa, State};
use crate::wording::{Line, Link, Span, Tone, say, say_counted, text};

impl SubsetsChapter {
    /// `A = {p, q}`, with no link, so that it can be part of the words that name a cell.
    fn row_name(&self, state: State) -> Span {
        Span::new(
            text![self.dfa().state(state), " = ", self.subset(state)],
            Tone::Plain,
        )
    }

    /// The move of the DFA that a cell holds.
    fn cell_link(&self, cell: DfaCell) -> Link {
        self.dfa().move_link(AutomatonMove {
            from: cell.state,
            on: Some(cell.on),
            to: self.subsets.dfa.target(cell.state, cell.on),
        })
    }

    pub(super) fn first_state_sentence(&self) -> Line {
        let state = self.dfa().state(Dfa::START);
        let subset = self.subset(Dfa::START);
        let closure_adds_nothing = self.subsets.of(Dfa::START).len() == 1;
        let sentence = match self.members {
            SubsetMembers::Positions => say!(
                "The first state holds the positions that can come first: {state} = {subset}.",
                state,
                subset,
            ),
            SubsetMembers::States if closure_adds_nothing => say!(
                "The first state holds just the start state: {state} = {subset}.",
                state,
                subset,
            ),
            SubsetMembers::States => say!(
                "[The first state]({fact}) is the ε-closure of the start state {start}: {state} = {subset}.",
                fact = self.dfa().state_link(Dfa::START),
                start = self.nfa.state(self.nfa.automaton.start),
                state,
                subset,
            ),
        };
        sentence.then(self.acceptance_sentence(Dfa::START))
    }

    /// How the subset in a cell is worked out, and which state of the DFA it is.
    pub(super) fn cell_sentence(&self, cell: DfaCell) -> Line {
        let target = self.subsets.dfa.target(cell.state, cell.on);
        let moves = self.nfa.moves_on(self.subsets.of(cell.state), cell.on);
        let working = if moves.is_empty() {
            say!(
                "No member of [{row} has a move on {symbol}]({cell}), so it goes to ∅.",
                row = self.row_name(cell.state),
                cell = self.cell_link(cell),
                symbol = self.nfa.symbol(Some(cell.on)),
            )
        } else {
            match self.members {
                SubsetMembers::States => self.moves_sentence(cell, &moves, target),
                SubsetMembers::Positions => self.positions_sentence(cell, &moves, target),
            }
        };

        let name = self.dfa().state(target);
        let is_new = self.origin(target) == Some(cell);
        if !is_new {
            return working.then(say!("That set is {name}.", name));
        }
        working
            .then(say!(
                "That set is new: call it {name}. It is open until its row is filled.",
                name,
            ))
            .then(self.acceptance_sentence(target))
    }

    fn moves_sentence(&self, cell: DfaCell, moves: &[AutomatonMove], target: State) -> Line {
        let moved = move_on(&self.nfa.automaton, self.subsets.of(cell.state), cell.on);
        let by_moves = say_counted!(
            moves.len(),
            "[From {row} on {symbol}]({cell}), the move {arrows} leads to {moved}.",
            "[From {row} on {symbol}]({cell}), the moves {arrows} lead to {moved}.",
            row = self.row_name(cell.state),
            cell = self.cell_link(cell),
            symbol = self.nfa.symbol(Some(cell.on)),
            arrows = self.nfa.arrows(moves),
            moved = self.nfa.states(&moved),
        );

        let closure_adds_nothing = moved.len() == self.subsets.of(target).len();
        if closure_adds_nothing {
            return by_moves;
        }
        by_moves.then(say!(
            "Its ε-closure is {closure}.",
            closure = self.subset(target),
        ))
    }

    fn positions_sentence(&self, cell: DfaCell, moves: &[AutomatonMove], target: State) -> Line {
        // The moves of one position stand together.
        let mut positions: Vec<State> = moves.iter().map(|one_move| one_move.from).collect();
        positions.dedup();
        say_counted!(
            positions.len(),
            "[In {row}]({cell}), position {positions} has the symbol {symbol}. It may be followed by {followers}.",
            "[In {row}]({cell}), positions {positions} have the symbol {symbol}. They may be followed by {followers}.",
            row = self.row_name(cell.state),
            cell = self.cell_link(cell),
            positions = Line::listed(positions.iter().map(|&position| self.nfa.state(position))),
            symbol = self.nfa.symbol(Some(cell.on)),
            followers = self.subset(target),
        )
    }

    /// Says that a new state accepts, or that it is the dead state. Of any other there is nothing to say.
    fn acceptance_sentence(&self, state: State) -> Line {
        let members = self.subsets.of(state);
        if members.is_empty() {
            return say!("The empty set is the dead state: no word leads from it to acceptance.");
        }
        match self.nfa.automaton.accepting_member(members) {
            Some(member) => say!(
                "It accepts, because it contains {member}.",
                member = self.nfa.state(member),
            ),
            None => Line::default(),
        }
    }
}
