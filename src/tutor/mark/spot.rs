//! Where a flaw is, and the sentences that point there.

use crate::notation::Piece;
use crate::notation::signs::spelt;
use crate::theory::Word;
use crate::wording::{Line, say, say_counted};
use std::mem::discriminant;

/// A place in an answer. Lines, steps and positions count from 1, and names are as the student sees them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Spot {
    /// No one place: the flaw is in the answer as a whole.
    Whole(Aspect),
    /// A word that shows the flaw.
    Word(Word),
    Line(usize),
    /// The partition on this line.
    Round(usize),
    /// A step of the only derivation.
    Step(usize),
    /// One of several derivations, with the step if the flaw is in one.
    Derivation {
        number: usize,
        step: Option<usize>,
    },
    /// One of several trees.
    Tree(usize),
    /// One of a list of tokens.
    Token(usize),
    State(String),
    /// The LR state that these symbols lead to.
    StateAlong(Word),
    /// A part of the only LR state.
    Part(StatePart),
    /// A part of one of several LR states.
    InState {
        state: String,
        part: StatePart,
    },
    Move {
        state: String,
        symbol: String,
    },
    Row(String),
    /// A cell of a table that has only one row.
    Column(String),
    Cell {
        row: String,
        column: String,
    },
    /// The cell of a CYK table for the part of the word that starts at this position.
    CykCell {
        part: Word,
        position: usize,
    },
    /// The states that are active after this much of the word.
    ActiveSet(Word),
    /// A set of a nonterminal, such as FOLLOW(A).
    Set(String),
    /// A nonterminal, or the variable of an equation.
    Variable(String),
    Production(String),
    Equation(String),
    /// A class of grammars, such as LL(1).
    Class(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StatePart {
    Item(String),
    Kernel,
    /// The items that the closure adds for this nonterminal.
    ItemsOf(String),
}

/// What to think about when a flaw is in the answer as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aspect {
    Beginning,
    End,
    Members,
    States,
    AcceptingStates,
    StatesAndMoves,
    Kernels,
    Cores,
    Conflicts,
    CompleteItems,
    Lr0Automaton,
    Productions,
    StartProductions,
    LeftRecursion,
    Cycles,
    Splits,
    Tree,
    RightmostDerivation,
    TableShape,
    ShortWords,
    WordsInside,
    WordsOutside,
    Options,
    /// What a lesson does next.
    NextStep,
}

/// A word or a path as it stands in a sentence: in quotes, unless it is ε.
pub(crate) fn quoted(word: &[String]) -> String {
    if word.is_empty() {
        return spelt(word);
    }
    format!("\"{}\"", spelt(word))
}

impl Aspect {
    fn look_at(self) -> Line {
        match self {
            Self::Beginning => say!("Look at how the answer has to begin."),
            Self::End => say!("Look at how your answer ends."),
            Self::Members => say!("Check the members one by one."),
            Self::States => say!("Look at the states."),
            Self::AcceptingStates => say!("Look at the accepting states."),
            Self::StatesAndMoves => say!("Look at the states and moves."),
            Self::Kernels => say!("Look at the kernels."),
            Self::Cores => say!("Compare the cores of the LR(1) states."),
            Self::Conflicts => say!("Look for conflicts in the table."),
            Self::CompleteItems => say!("Look at the complete items of that state."),
            Self::Lr0Automaton => say!("Look at the LR(0) automaton."),
            Self::Productions => say!("Look at the productions."),
            Self::StartProductions => say!("Look at the productions of the start symbol."),
            Self::LeftRecursion => say!("Look at the productions that are tried first."),
            Self::Cycles => say!("Look for a nonterminal that derives itself."),
            Self::Splits => say!("Look at the ways to split the word."),
            Self::Tree => say!("Draw the tree, and follow your list on it."),
            Self::RightmostDerivation => say!("Look at the rightmost derivation."),
            Self::TableShape => say!("Look at the shape of the table."),
            Self::ShortWords => say!("Try the shortest words on both."),
            Self::WordsInside => say!("Look for words that are in the language."),
            Self::NextStep => say!("Look again at what is lit."),
            Self::Options => say!("Rule the other options out, one by one."),
            Self::WordsOutside => say!("Look for words that are not in the language."),
        }
    }
}

impl Spot {
    /// The line of an answer that has this offset.
    pub fn line_at(answer: Piece<'_>, at: usize) -> Self {
        let before = answer.before(at - answer.at);
        Self::Line(before.text.matches('\n').count() + 1)
    }

    /// The hint that says where to look.
    pub fn look_at(&self) -> Line {
        match self {
            Self::Whole(aspect) => aspect.look_at(),
            Self::Word(word) => say!("Try the word {word}.", word = quoted(word)),
            Self::Line(line) => say!("Look at line {line}.", line),
            Self::Round(line) => say!("Look at the partition on line {line}.", line),
            Self::Step(step) => say!("Look at step {step}.", step),
            Self::Derivation { number, step } => match step {
                Some(step) => say!("Look at step {step} of derivation {number}.", step, number),
                None => say!("Look at derivation {number}.", number),
            },
            Self::Tree(number) => say!("Look at tree {number}.", number),
            Self::Token(number) => say!("Look at token {number}.", number),
            Self::State(state) => say!("Look at state {state}.", state),
            Self::StateAlong(path) if path.is_empty() => say!("Look at the initial state."),
            Self::StateAlong(path) => say!(
                "Look at the state that {path} leads to.",
                path = quoted(path)
            ),
            Self::Part(part) => match part {
                StatePart::Item(item) => say!("Look at the item {item}.", item),
                StatePart::Kernel => say!("Look at the kernel."),
                StatePart::ItemsOf(head) => say!("Look at the items of {head}.", head),
            },
            Self::InState { state, part } => match part {
                StatePart::Item(item) => {
                    say!("Look at the item {item} in state {state}.", item, state)
                }
                StatePart::Kernel => say!("Look at the kernel of state {state}.", state),
                StatePart::ItemsOf(head) => {
                    say!("Look at the items of {head} in state {state}.", head, state)
                }
            },
            Self::Move { state, symbol } => say!(
                "Look at the move from state {state} on {symbol}.",
                state,
                symbol
            ),
            Self::Row(row) => say!("Look at row {row}.", row),
            Self::Column(column) => say!("Look at the cell under {column}.", column),
            Self::Cell { row, column } => say!("Look at row {row} under {column}.", row, column),
            Self::CykCell { part, position } => say!(
                "Look at the cell of {part} at position {position}.",
                part = quoted(part),
                position
            ),
            Self::ActiveSet(read) if read.is_empty() => say!("Look at the first set."),
            Self::ActiveSet(read) => say!("Look at the set after {word}.", word = quoted(read)),
            Self::Equation(equation) => say!("Look at the equation {equation}.", equation),
            Self::Set(name) | Self::Variable(name) | Self::Production(name) | Self::Class(name) => {
                say!("Look at {name}.", name)
            }
        }
    }

    /// What feedback says before the fault. It is empty where the fault has to name its own subject.
    pub fn opening(&self) -> Line {
        if matches!(self, Self::Whole(_) | Self::Word(_) | Self::Class(_)) {
            return Line::default();
        }
        self.look_at()
    }

    /// This place as it is named after the first: a state or a derivation stands for all that is in it.
    pub(super) fn widened(&self) -> Self {
        if let Self::InState { state, .. } = self {
            return Self::State(state.clone());
        }
        if let Self::Derivation { number, .. } = *self {
            return Self::Derivation { number, step: None };
        }
        self.clone()
    }

    /// Whether one sentence can name both.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        if let (Self::Part(part), Self::Part(other)) = (self, other) {
            return discriminant(part) == discriminant(other);
        }
        discriminant(self) == discriminant(other)
    }

    /// What tells it from others of its like, in notation only.
    fn label(&self) -> String {
        match self {
            Self::Whole(_) | Self::Part(StatePart::Kernel) => String::new(),
            Self::Line(number)
            | Self::Round(number)
            | Self::Step(number)
            | Self::Tree(number)
            | Self::Token(number)
            | Self::Derivation { number, .. } => number.to_string(),
            Self::Word(word) | Self::StateAlong(word) | Self::ActiveSet(word) => quoted(word),
            Self::Move { state, symbol } => format!("({state}, {symbol})"),
            Self::Cell { row, column } => format!("[{row}, {column}]"),
            Self::CykCell { part, position } => format!(
                "{} ({position}–{})",
                quoted(part),
                position + part.len() - 1
            ),
            Self::State(name)
            | Self::InState { state: name, .. }
            | Self::Part(StatePart::Item(name) | StatePart::ItemsOf(name))
            | Self::Row(name)
            | Self::Column(name)
            | Self::Set(name)
            | Self::Variable(name)
            | Self::Production(name)
            | Self::Equation(name)
            | Self::Class(name) => name.clone(),
        }
    }
}

/// Points at further places, which are all alike.
pub(super) fn look_also_at(spots: &[Spot]) -> Line {
    let count = spots.len();
    let names = Line::listed(spots.iter().map(Spot::label));
    let Some(first) = spots.first() else {
        return Line::default();
    };
    match first {
        Spot::Whole(aspect) => aspect.look_at(),
        Spot::Word(_) => say!("Try {names} too.", names),
        Spot::Line(_) | Spot::Round(_) => say_counted!(
            count,
            "Look also at line {names}.",
            "Look also at lines {names}.",
            names
        ),
        Spot::Step(_) => say_counted!(
            count,
            "Look also at step {names}.",
            "Look also at steps {names}.",
            names
        ),
        Spot::Token(_) => say_counted!(
            count,
            "Look also at token {names}.",
            "Look also at tokens {names}.",
            names
        ),
        Spot::Tree(_) => say_counted!(
            count,
            "Look also at tree {names}.",
            "Look also at trees {names}.",
            names
        ),
        Spot::Derivation { .. } => say_counted!(
            count,
            "Look also at derivation {names}.",
            "Look also at derivations {names}.",
            names
        ),
        Spot::State(_) | Spot::InState { .. } => say_counted!(
            count,
            "Look also at state {names}.",
            "Look also at states {names}.",
            names
        ),
        Spot::StateAlong(_) => say_counted!(
            count,
            "Look also at the state that {names} leads to.",
            "Look also at the states that {names} lead to.",
            names
        ),
        Spot::Part(StatePart::Item(_)) => say_counted!(
            count,
            "Look also at the item {names}.",
            "Look also at the items {names}.",
            names
        ),
        Spot::Part(StatePart::Kernel) => say!("Look also at the kernel."),
        Spot::Part(StatePart::ItemsOf(_)) => say!("Look also at the items of {names}.", names),
        Spot::Move { .. } => say_counted!(
            count,
            "Look also at the move {names}.",
            "Look also at the moves {names}.",
            names
        ),
        Spot::Row(_) => say_counted!(
            count,
            "Look also at row {names}.",
            "Look also at rows {names}.",
            names
        ),
        Spot::Column(_) => say_counted!(
            count,
            "Look also at the cell under {names}.",
            "Look also at the cells under {names}.",
            names
        ),
        Spot::Cell { .. } => say_counted!(
            count,
            "Look also at the cell {names}.",
            "Look also at the cells {names}.",
            names
        ),
        Spot::CykCell { .. } => say_counted!(
            count,
            "Look also at the cell of {names}.",
            "Look also at the cells of {names}.",
            names
        ),
        Spot::ActiveSet(_) => say_counted!(
            count,
            "Look also at the set after {names}.",
            "Look also at the sets after {names}.",
            names
        ),
        Spot::Set(_)
        | Spot::Variable(_)
        | Spot::Production(_)
        | Spot::Equation(_)
        | Spot::Class(_) => say!("Look also at {names}.", names),
    }
}

/// Says that these places differ from the key only because of an earlier slip.
pub(super) fn following_a_slip(spots: &[Spot]) -> Line {
    const MOST_NAMED: usize = 4;
    let count = spots.len();
    let names = Line::listed(spots.iter().map(Spot::label));
    let are_alike = spots.windows(2).all(|pair| pair[0].is_like(&pair[1]));
    match spots.first() {
        Some(first) if are_alike && count <= MOST_NAMED => named_as_following(first, count, names),
        _ => counted_as_following(count),
    }
}

fn named_as_following(first: &Spot, count: usize, names: Line) -> Line {
    match first {
        Spot::Set(_) | Spot::Variable(_) => say_counted!(
            count,
            "{names} follows correctly from your earlier slip, at no further cost.",
            "{names} follow correctly from your earlier slip, at no further cost.",
            names,
        ),
        Spot::State(_) => say_counted!(
            count,
            "State {names} follows correctly from your earlier slip, at no further cost.",
            "States {names} follow correctly from your earlier slip, at no further cost.",
            names,
        ),
        Spot::Part(StatePart::Item(_)) => say_counted!(
            count,
            "The item {names} follows correctly from your earlier slip, at no further cost.",
            "The items {names} follow correctly from your earlier slip, at no further cost.",
            names,
        ),
        Spot::CykCell { .. } => say_counted!(
            count,
            "The cell of {names} follows correctly from your earlier slip, at no further cost.",
            "The cells of {names} follow correctly from your earlier slip, at no further cost.",
            names,
        ),
        Spot::ActiveSet(_) => say_counted!(
            count,
            "The set after {names} follows correctly from your earlier slip, at no further cost.",
            "The sets after {names} follow correctly from your earlier slip, at no further cost.",
            names,
        ),
        // A count is true of any place.
        _ => counted_as_following(count),
    }
}

fn counted_as_following(count: usize) -> Line {
    say_counted!(
        count,
        "One other place follows correctly from your earlier slip, at no further cost.",
        "{count} other places follow correctly from your earlier slip, at no further cost.",
    )
}
