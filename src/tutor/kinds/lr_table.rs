//! A whole LR table.

use super::lr_key::{LrKey, automaton_of_method};
use super::lr_states::LR_AUTOMATON;
use super::sets::OwnFollowSets;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::lr::action_code;
use crate::lesson::lr::parse::ParseChapter;
use crate::lesson::lr::table::OwnTable;
use crate::lesson::{Given, Lesson, Refusal};
use crate::notation::answers::lr_table::TypedRows;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::{lr_automaton, lr_table};
use crate::notation::{Document, Fault, Piece, table};
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::limits::Limits;
use crate::theory::lr::item::Item;
use crate::theory::lr::parser::{Outcome, parse};
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{Action, LrMethod, StateId};
use crate::tutor::blanks::grid::{Entries, GridShape, Rows};
use crate::tutor::generate::lr;
use crate::tutor::generate::lr_subjects::small_grammar_and_method;
use crate::tutor::mark::{OwnWork, Spot, quoted};
use crate::tutor::shapes::lr_automaton::Walk;
use crate::tutor::shapes::lr_table::{KeyReasons, NamedTable, TableComparison};
use crate::tutor::task::{OwnAnswer, Shape, TaskText};
use crate::tutor::{Mark, Mistake, Setting, Task};
use crate::wording::{Line, Phrase, phrase, say};
use std::sync::Arc;

pub(super) const RULE: Phrase = phrase!(
    "A move on a terminal is a shift, and on a nonterminal a goto. A complete item reduces: in LR(0) on everything, in SLR(1) on FOLLOW of its head, in LALR(1) and LR(1) on its lookaheads. S' → S • accepts on $."
);

pub(in crate::tutor) static LR_TABLE: Kind = Kind {
    ask: "lr-table",
    title: phrase!("An LR table"),
    topics: &[TopicId::Lr0Slr, TopicId::Lalr],
    points: 6,
    inputs: 1,
    parameters: &[Parameter::Method],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Grid(lay_out),
    rule: RULE,
    set,
    draw: small_grammar_and_method,
    is_worth_asking: |aim, setting| Ok(lr::is_a_telling_table(aim, &LrKey::of(setting)?.table)),
};

/// The rows start as the states of the student's own automaton, if there is one.
fn lay_out(setting: &Setting<'_>) -> Result<GridShape, Refusal> {
    let mut labels = vec!["0".to_owned()];
    if let Some(answer) = own_automaton(setting, setting.question.lr_method()?)
        && let Ok(typed) = lr_automaton::read(answer.piece(), &setting.vocabulary()?)
        && !typed.states.is_empty()
    {
        labels = typed.states.into_keys().collect();
    }
    lr_grid(setting, phrase!("state").into(), labels, Rows::OpenEnded)
}

pub(super) fn lr_grid(
    setting: &Setting<'_>,
    corner: String,
    labels: Vec<String>,
    rows: Rows,
) -> Result<GridShape, Refusal> {
    let voice = setting.voice()?;
    let columns = voice.grammar.columns();
    Ok(GridShape {
        captions: columns.map(|symbol| voice.symbol(symbol).text).collect(),
        corner,
        labels,
        rows,
        entries: Entries::Actions {
            terminals: voice.grammar.lookaheads().count(),
        },
    })
}

/// The latest earlier answer that is the automaton which this method works from.
fn own_automaton<'s>(setting: &'s Setting<'_>, method: LrMethod) -> Option<&'s OwnAnswer<'s>> {
    setting.own_answers(&LR_AUTOMATON).find(|answer| {
        answer.question.lr_method().map(automaton_of_method) == Ok(automaton_of_method(method))
    })
}

struct TableKey {
    lr: LrKey,
    vocabulary: Vocabulary,
    table: NamedTable,
    mistaken: Vec<(Mistake, NamedTable)>,
    following: Option<FollowingTable>,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let lr = LrKey::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let table = lr.plain();
    let key = TableKey {
        mistaken: mistaken_tables(setting, &lr, &table)?,
        following: FollowingTable::of(setting, &lr, &vocabulary),
        lr,
        vocabulary,
        table,
    };
    let text = TaskText {
        prompt: say!("Fill the {method} table.", method = key.lr.name()),
        example: say!(
            "a line with the symbols, as in | x | $ | X, then a row for each state, as in 0 | s7 | r9 | 8; number the states as you like and the productions from 1; write acc to accept, and s7/r9 for a conflict"
        ),
        model: key.print(),
    };
    Task::new(setting, key.lr.lesson(), text, move |answer, limits| {
        key.mark(answer, limits)
    })
}

/// A blank answer is a table with no rows.
fn read_rows(answer: Piece<'_>, vocabulary: &Vocabulary) -> Result<TypedRows, Fault> {
    if answer.is_empty() {
        return Ok(TypedRows::new());
    }
    lr_table::read(answer, vocabulary)
}

fn mistaken_tables(
    setting: &Setting<'_>,
    lr: &LrKey,
    table: &NamedTable,
) -> Result<Vec<(Mistake, NamedTable)>, Refusal> {
    let grammar = &lr.voice.grammar;
    let reduces_by_epsilon =
        |_, action| matches!(action, Action::Reduce(id) if grammar.body(id).is_empty());
    let reduces_on_end = |symbol, action| {
        symbol == Symbol::from(grammar.end()) && matches!(action, Action::Reduce(_))
    };
    let mut mistaken = vec![(
        Mistake::EmptyItemForgotten,
        table.without(reduces_by_epsilon),
    )];
    match lr.table.method {
        LrMethod::Lr0 => {}
        LrMethod::Slr => mistaken.push((Mistake::EndMissing, table.without(reduces_on_end))),
        LrMethod::Lalr => {
            let slr = LrKey::by(setting, LrMethod::Slr)?;
            mistaken.push((Mistake::FollowAsLookahead, slr.plain()));
        }
        LrMethod::Lr1 => {
            let lalr = LrKey::by(setting, LrMethod::Lalr)?;
            mistaken.push((Mistake::StatesMerged, lalr.plain()));
            let on_follow = ParseTable::of(lr.table.automaton.clone(), LrMethod::Slr);
            mistaken.push((
                Mistake::FollowAsLookahead,
                NamedTable::numbered(PlainTable::of(&on_follow)),
            ));
        }
    }
    Ok(mistaken)
}

impl TableKey {
    fn print(&self) -> String {
        let mut rows = vec![[vec![String::new()], self.lr.headings()].concat()];
        for (name, cells) in self.table.names.iter().zip(&self.table.table.rows) {
            let mut row = vec![name.clone()];
            for actions in cells {
                let codes: Vec<_> = actions.iter().map(|&action| action_code(action)).collect();
                row.push(codes.join("/"));
            }
            rows.push(row);
        }
        table::print(&rows)
    }

    fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let typed = read_rows(answer, &self.vocabulary)?;
        let comparison = TableComparison::new(&typed, &self.table, limits);
        let mut mark = comparison.mark(&self.lr.voice, &self.lr);
        if mark.is_right() {
            return Ok(mark);
        }

        for (mistake, produced) in &self.mistaken {
            if TableComparison::new(&typed, produced, limits).is_right() {
                mark.name(*mistake);
            }
        }
        if comparison.repeats_a_state() {
            mark.name(Mistake::StateMadeTwice);
        }
        if let Some(own) = comparison.own_table() {
            self.add_evidence(&mut mark, own, limits);
        }
        if comparison.is_bare && !typed.is_empty() {
            mark.remark(say!("With no states in its shifts and no gotos, a table is read by the numbering of your automaton, or else the textbook's."));
        }

        let Some(following) = &self.following else {
            return Ok(mark);
        };
        let on_own_work =
            TableComparison::new(&typed, &following.table, limits).mark(&self.lr.voice, following);
        Ok(mark.or_following(on_own_work, &following.work))
    }

    /// A word that tells the student's table from the key, and its parse on theirs.
    fn add_evidence(&self, mark: &mut Mark, own: NamedTable, limits: &Limits) {
        let voice = &self.lr.voice;
        let Ok(Some(terminals)) = own.table.shortest_difference(&self.table.table, limits) else {
            return;
        };
        let Ok(run) = parse(&voice.grammar, &own.table, &terminals, |_| None, limits) else {
            return;
        };
        let word = voice.grammar.spell(terminals);
        if run.outcome == Outcome::Accepted {
            mark.remark(say!(
                "Your table accepts {word}, which the right one rejects.",
                word = quoted(&word)
            ));
        } else {
            mark.remark(say!(
                "Your table rejects {word}, which the right one accepts.",
                word = quoted(&word)
            ));
        }
        mark.word = Some(word);

        let given = Given::one(&Document::Grammar(voice.grammar.clone()));
        let mut lesson = Lesson::new(say!("Your own table at work"), given);
        let mut chapter = ParseChapter::new(voice, &own.table, run);
        chapter.names = Some(own.names.clone());
        lesson.add(OwnTable {
            voice: voice.clone(),
            table: own.table,
            names: own.names,
        });
        chapter.finish(&mut lesson);
        mark.replay = Some(Arc::new(lesson));
    }
}

/// The table that follows from the student's own automaton and FOLLOW sets.
pub(super) struct FollowingTable {
    pub table: NamedTable,
    pub work: OwnWork,
}

impl FollowingTable {
    pub fn of(setting: &Setting<'_>, lr: &LrKey, vocabulary: &Vocabulary) -> Option<Self> {
        let grammar = &lr.voice.grammar;
        let method = lr.table.method;
        let own_sets = if method == LrMethod::Slr {
            OwnFollowSets::of(setting, grammar)
        } else {
            None
        };
        let own_automaton = own_automaton(setting, method);
        let work = match (own_automaton, &own_sets) {
            (None, None) => return None,
            (Some(automaton), None) => OwnWork::Automaton(automaton.part()),
            (None, Some(sets)) => OwnWork::FollowSets(sets.part.clone()),
            (Some(automaton), Some(sets)) => OwnWork::AutomatonAndFollowSets {
                automaton: automaton.part(),
                sets: sets.part.clone(),
            },
        };

        let states = match own_automaton {
            Some(answer) => answer.text.clone(),
            None => lr.printed_automaton(),
        };
        let typed = lr_automaton::read(Piece::whole(&states), vocabulary).ok()?;
        let reduces_on = |item: Item, lookaheads: &TerminalSet| match method {
            LrMethod::Lr0 => grammar.no_terminals().with(grammar.lookaheads()),
            LrMethod::Slr => {
                let head = grammar.head(item.production);
                let own = own_sets.as_ref().and_then(|sets| sets.get(head));
                own.unwrap_or(lr.automaton().sets.follow(head)).clone()
            }
            LrMethod::Lalr | LrMethod::Lr1 => lookaheads.clone(),
        };
        let rules = lr.rules();
        let table = Walk::new(&rules, lr.automaton(), &typed, method)
            .ok()?
            .table(reduces_on)?;
        Some(Self { table, work })
    }
}

impl KeyReasons for FollowingTable {
    fn place(&self, state: StateId) -> Spot {
        Spot::State(self.table.names[state.index()].clone())
    }

    fn row_stands_for(&self, state: StateId) -> Line {
        say!(
            "Its row is your state {state}.",
            state = &self.table.names[state.index()]
        )
    }

    fn cell_rule(&self, _: StateId, _: Symbol) -> Line {
        say!("Read that state's items and moves again.")
    }
}
