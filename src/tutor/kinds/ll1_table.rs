//! The LL(1) table.

use super::sets::OwnFollowSets;
use super::{Afterwards, Kind, Parameter, TopicId, only};
use crate::lesson::grammar::ll1::Ll1Chapter;
use crate::lesson::grammar::prediction;
use crate::lesson::voice::Voice;
use crate::lesson::{Given, Lesson, Refusal, Request, methods};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::{Document, Fault, Piece, table};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalId, TerminalSet};
use crate::theory::limits::Limits;
use crate::theory::parsing::ll1::{Ll1Action, Ll1Table};
use crate::tutor::blanks::grid::{Entries, GridShape, Rows};
use crate::tutor::generate::{Aim, Dice, Drawn, ideas, subjects};
use crate::tutor::mark::{OwnWork, quoted};
use crate::tutor::shapes::ll1_table::TypedLl1Table;
use crate::tutor::shapes::words;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Mistake, Setting, Task};
use crate::wording::{Line, phrase, say, say_counted, text};
use std::sync::Arc;

pub(in crate::tutor) static LL1_TABLE: Kind = Kind {
    ask: "ll1-table",
    title: phrase!("An LL(1) table"),
    topics: &[TopicId::TopDown],
    points: 4,
    inputs: 1,
    parameters: &[Parameter::Only],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Grid(lay_out),
    rule: phrase!(
        "A → α goes in row A under each terminal of FIRST(α). If α is nullable, it also goes under each of FOLLOW(A)."
    ),
    set,
    draw,
    is_worth_asking,
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = subjects::ll1_grammar(aim, dice)?;
    let table = Ll1Table::of(&grammar, &Sets::of(&grammar));
    only::draw(aim, dice, &grammar, |head| {
        table.filled_columns(&grammar, head).iter().count()
    })
}

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let grammar = setting.request.grammar()?;
    let mut productions = Vec::new();
    for head in only::asked(setting.question, grammar)? {
        productions.extend(grammar.alternatives(head));
    }
    // A row with one production leaves nothing to decide.
    Ok(productions.len() > 1
        && ideas::sets::of_predictions(grammar, &productions).end_at_level(aim))
}

fn headings(voice: &Voice) -> Vec<String> {
    voice
        .grammar
        .lookaheads()
        .map(|terminal| voice.symbol(terminal).text)
        .collect()
}

fn lay_out(setting: &Setting<'_>) -> Result<GridShape, Refusal> {
    let voice = setting.voice()?;
    let mut labels = Vec::new();
    let mut of_rows = Vec::new();
    for head in only::asked(setting.question, &voice.grammar)? {
        labels.push(voice.symbol(head).text);
        let mut numbered = Vec::new();
        for (id, production) in voice.grammar.augmented_productions() {
            if production.head == head {
                numbered.push(text![format!("({id}) "), voice.production(id)]);
            }
        }
        of_rows.push(Line::joined(numbered, "   "));
    }
    Ok(GridShape {
        captions: headings(&voice),
        corner: String::new(),
        labels,
        rows: Rows::Fixed,
        entries: Entries::Productions {
            of_rows,
            numbers_need_brackets: headings(&voice)
                .iter()
                .any(|name| name.contains(char::is_numeric)),
        },
    })
}

struct Ll1Key {
    voice: Voice,
    vocabulary: Vocabulary,
    asked: Vec<NonterminalId>,
    /// It has the table, and says why each cell holds what it does.
    chapter: Ll1Chapter,
    mistaken: Vec<(Mistake, Ll1Table)>,
    /// The table that follows from the student's own FOLLOW sets.
    following: Option<(Ll1Table, OwnWork)>,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let sets = Sets::of(&voice.grammar);
    let key = Ll1Key {
        vocabulary: setting.vocabulary()?,
        asked: only::asked(setting.question, &voice.grammar)?,
        chapter: Ll1Chapter::new(&voice),
        mistaken: mistaken_tables(&voice.grammar, &sets),
        following: on_own_follow_sets(setting, &voice.grammar, &sets),
        voice,
    };
    let text = TaskText {
        prompt: match only::listed(&key.voice, &key.asked) {
            Some(names) => say_counted!(
                key.asked.len(),
                "Fill in row {names} of the LL(1) table.",
                "Fill in rows {names} of the LL(1) table.",
                names
            ),
            None => say!("Fill in the LL(1) table."),
        },
        example: say!(
            "a heading such as | y | z | $, then a row for each nonterminal, such as X | X -> y Z | | X -> eps; two productions in one cell have / between them"
        ),
        model: key.print(),
    };
    Task::new(setting, &methods::LL1, text, move |answer, limits| {
        key.mark(answer, limits)
    })
}

/// The table in which a production stands under `first` of its body and, if that is nullable, under `follow` of it.
fn table_from(
    grammar: &Grammar,
    sets: &Sets,
    first: impl Fn(&[Symbol]) -> TerminalSet,
    follow: impl Fn(&Production) -> Vec<TerminalId>,
) -> Ll1Table {
    let mut predicted = Vec::new();
    for (_, production) in grammar.augmented_productions() {
        let mut terminals = first(&production.body);
        if sets.is_nullable(&production.body) {
            terminals = terminals.with(follow(production));
        }
        predicted.push(terminals);
    }
    Ll1Table::predicting(grammar, predicted)
}

fn mistaken_tables(grammar: &Grammar, sets: &Sets) -> Vec<(Mistake, Ll1Table)> {
    let first = |body: &[Symbol]| sets.first_of(body);
    let first_of_one_symbol = |body: &[Symbol]| sets.first_of(&body[..body.len().min(1)]);
    let follow = |production: &Production| sets.follow(production.head).iter().collect::<Vec<_>>();
    let follow_only_for_epsilon = |production: &Production| {
        if production.body.is_empty() {
            follow(production)
        } else {
            Vec::new()
        }
    };
    let follow_without_end = |production: &Production| {
        let mut terminals = follow(production);
        terminals.retain(|&terminal| terminal != grammar.end());
        terminals
    };
    vec![
        (
            Mistake::FollowCellsEmpty,
            table_from(grammar, sets, first, |_| Vec::new()),
        ),
        (
            Mistake::FollowCellsEmpty,
            table_from(grammar, sets, first, follow_only_for_epsilon),
        ),
        (
            Mistake::EndMissing,
            table_from(grammar, sets, first, follow_without_end),
        ),
        (
            Mistake::FirstNotCarried,
            table_from(grammar, sets, first_of_one_symbol, follow),
        ),
    ]
}

fn on_own_follow_sets(
    setting: &Setting<'_>,
    grammar: &Grammar,
    sets: &Sets,
) -> Option<(Ll1Table, OwnWork)> {
    let own = OwnFollowSets::of(setting, grammar)?;
    let follow = |production: &Production| match own.get(production.head) {
        Some(terminals) => terminals.iter().collect(),
        None => Vec::new(),
    };
    let table = table_from(grammar, sets, |body| sets.first_of(body), follow);
    Some((table, OwnWork::FollowSets(own.part)))
}

impl Ll1Key {
    fn print(&self) -> String {
        let grammar = &self.voice.grammar;
        let mut rows = vec![[vec![String::new()], headings(&self.voice)].concat()];
        for &head in &self.asked {
            let mut row = vec![self.voice.symbol(head).text];
            for terminal in grammar.lookaheads() {
                let productions = self.chapter.table.cell(grammar, head, terminal);
                let numbered: Vec<_> = productions.iter().map(|id| format!("({id})")).collect();
                row.push(numbered.join("/"));
            }
            rows.push(row);
        }
        table::print(&rows)
    }

    fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let typed = TypedLl1Table::read(answer, &self.asked, &self.vocabulary)?;
        let mut mark = typed.compare(&self.voice, &self.chapter.table, |head, terminal| {
            self.chapter.account(head, terminal)
        });
        if mark.is_right() {
            return Ok(mark);
        }
        for (mistake, produced) in &self.mistaken {
            if !answer.is_empty()
                && typed
                    .compare(&self.voice, produced, |_, _| Line::default())
                    .is_right()
            {
                mark.name(*mistake);
            }
        }
        let own = typed.laid_over(&self.voice.grammar, &self.chapter.table);
        self.add_evidence(&mut mark, &own, limits);

        let Some((following, work)) = &self.following else {
            return Ok(mark);
        };
        let account = |_, _| say!("It does not follow from your own sets.");
        Ok(mark.or_following(typed.compare(&self.voice, following, account), work))
    }

    /// A word that tells the student's table from the key, and its parse on theirs.
    fn add_evidence(&self, mark: &mut Mark, own: &Ll1Table, limits: &Limits) {
        const MOST_WORDS: usize = 500;
        const LONGEST_WORD: usize = 14;
        let grammar = &self.voice.grammar;
        let accepts = |table: &Ll1Table, word: &[String]| {
            let Some(word) = grammar.terminals_of(word) else {
                return false;
            };
            table
                .parse(grammar, &word, |_| None, limits)
                .is_ok_and(|run| run.outcome() == Ll1Action::Accept)
        };
        // Either table accepts only words of the language, so those are the ones to try.
        let mut candidates = words::first(grammar, MOST_WORDS, LONGEST_WORD, limits).into_iter();
        let Some(word) =
            candidates.find(|word| accepts(own, word) != accepts(&self.chapter.table, word))
        else {
            return;
        };
        if accepts(own, &word) {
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

        let request = Request {
            word: Some(word.clone()),
            limits: limits.clone(),
            ..Request::of(Document::Grammar(grammar.clone()))
        };
        let mut lesson = Lesson::new(
            say!("Your own table at work"),
            Given(request.inputs.clone()),
        );
        lesson.add(Ll1Chapter::with_table(&self.voice, own.clone()));
        if prediction::add(&mut lesson, &request, own).is_ok() {
            mark.word = Some(word);
            mark.replay = Some(Arc::new(lesson));
        }
    }
}
