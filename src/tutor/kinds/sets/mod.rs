//! Nullable, FIRST and FOLLOW.

mod rules;

use super::{Afterwards, Kind, TopicId};
use crate::lesson::grammar::sets::SetsChapter;
use crate::lesson::voice::{self, Voice};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::short::{labelled_sets, says_none};
use crate::notation::signs::{braced, shown};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::grammar::sets::{SetKind, Sets};
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalSet};
use crate::tutor::generate::{Aim, Dice, Drawn, always, subjects};
use crate::tutor::mark::{Aspect, OwnWork, Spot};
use crate::tutor::shapes::cells::{Cell, Difference, Members, members};
use crate::tutor::shapes::{cells, short};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Mistake, Setting, Task};
use crate::wording::{Line, phrase, say};
use rules::{EPSILON, Rules};

pub(in crate::tutor) static NULLABLE: Kind = Kind {
    ask: "nullable",
    title: phrase!("Nullable symbols"),
    topics: &[TopicId::FirstFollow],
    points: 1,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Set,
    rule: phrase!(
        "A is nullable if it has a production whose body is empty, or holds only nullable symbols. Repeat until none is new."
    ),
    set: set_nullable,
    draw: |aim, dice| subjects::grammar_with_nullables(aim, dice, aim.level + 2),
    is_worth_asking: has_several_nullables,
};

pub(in crate::tutor) static FIRST: Kind = Kind {
    ask: "first",
    title: phrase!("FIRST"),
    topics: &[TopicId::FirstFollow],
    points: 2,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Lines,
    rule: phrase!(
        "FIRST(A) takes FIRST of each body's first symbol, and of the next while those before are nullable. It holds ε if a whole body is."
    ),
    set: set_first,
    draw: draw_for_sets,
    is_worth_asking: always,
};

pub(in crate::tutor) static FOLLOW: Kind = Kind {
    ask: "follow",
    title: phrase!("FOLLOW"),
    topics: &[TopicId::FirstFollow],
    points: 2,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Lines,
    rule: phrase!(
        "FOLLOW(start) holds $. In A → α B β, FOLLOW(B) takes FIRST(β) without ε, and also FOLLOW(A) if β is empty or nullable."
    ),
    set: set_follow,
    draw: draw_for_sets,
    is_worth_asking: always,
};

fn has_several_nullables(_: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    Ok(nullables(setting.request.grammar()?).len() > 1)
}

fn draw_for_sets(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    subjects::grammar_with_nullables(aim, dice, aim.level + 1)
}

fn nullables(grammar: &Grammar) -> Vec<String> {
    grammar.spell(Sets::of(grammar).nullable.members())
}

fn set_nullable(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let reasons = SetsChapter::new(&voice);
    let key = nullables(&voice.grammar);
    let text = TaskText {
        prompt: say!("Which nonterminals are nullable?"),
        example: say!("{{X, Y}}, or none"),
        model: braced(&key),
    };
    Task::new(setting, &methods::FIRST_FOLLOW, text, move |answer, _| {
        mark_nullable(answer, &voice.grammar, &key, &reasons)
    })
}

fn mark_nullable(
    answer: Piece<'_>,
    grammar: &Grammar,
    key: &[String],
    reasons: &SetsChapter,
) -> Result<Mark, Fault> {
    let nonterminals = Alphabet::new(grammar.spell(grammar.nonterminals()));
    let given = if says_none(answer.text) {
        Vec::new()
    } else {
        nonterminals.set(answer)?
    };
    let why = |name: &String| {
        let nonterminal = grammar.symbol(name).and_then(Symbol::nonterminal);
        match nonterminal.and_then(|nonterminal| reasons.why_nullable(nonterminal)) {
            Some(why) => why,
            None => say!("Each of its bodies has a symbol that cannot vanish."),
        }
    };
    Ok(short::set(
        &given,
        key,
        nonterminals.names().count(),
        Aspect::Productions,
        why,
    ))
}

/// For each nonterminal, the student's set and its offset, unless they left it out.
fn read_sets(answer: Piece<'_>, grammar: &Grammar) -> Result<Vec<Option<(Members, usize)>>, Fault> {
    let names = grammar.spell(grammar.nonterminals());
    // A set for the added start symbol is allowed, and ignored.
    let added_start = grammar.name(grammar.head(ProductionId::AUGMENTED));
    let labels = Alphabet::new(names.iter().map(String::as_str).chain([added_start]));
    let mut given = vec![None; names.len()];
    for typed in labelled_sets(answer, &labels, &Alphabet::lookaheads(grammar))? {
        if let Some(index) = names.iter().position(|name| *name == typed.label) {
            let (set, _) = given[index].get_or_insert((Members::new(), typed.line.at));
            set.extend(typed.members);
        }
    }
    Ok(given)
}

/// The student's FOLLOW sets of an earlier part, for a table to be marked on.
pub(super) struct OwnFollowSets {
    pub part: String,
    sets: Vec<Option<TerminalSet>>,
}

impl OwnFollowSets {
    pub fn of(setting: &Setting<'_>, grammar: &Grammar) -> Option<Self> {
        let answer = setting.own_answers(&FOLLOW).next()?;
        let terminals = |(names, _): (Members, usize)| {
            grammar.no_terminals().with(
                names
                    .iter()
                    .filter_map(|name| grammar.symbol(name)?.terminal()),
            )
        };
        let typed = read_sets(answer.piece(), grammar).ok()?;
        Some(Self {
            part: answer.part(),
            sets: typed.into_iter().map(|set| set.map(terminals)).collect(),
        })
    }

    /// None if it is left out.
    pub fn get(&self, nonterminal: NonterminalId) -> Option<&TerminalSet> {
        self.sets.get(nonterminal.index())?.as_ref()
    }
}

struct SetsKey {
    asked: SetKind,
    voice: Voice,
    reasons: SetsChapter,
    first: Vec<Members>,
    follow: Vec<Members>,
}

fn set_first(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = SetsKey::of(setting, SetKind::First)?;
    let text = TaskText {
        prompt: say!("Give FIRST of every nonterminal."),
        example: say!("a line for each, such as X = {{x, y, eps}}"),
        model: key.print(&key.first),
    };
    Task::new(setting, &methods::FIRST_FOLLOW, text, move |answer, _| {
        key.compare(answer, &key.first, &key.first)
    })
}

fn set_follow(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = SetsKey::of(setting, SetKind::Follow)?;
    let own_first = own_first_sets(setting, &key.voice.grammar);
    let text = TaskText {
        prompt: say!("Give FOLLOW of every nonterminal."),
        example: say!("a line for each, such as X = {{x, y, $}}"),
        model: key.print(&key.follow),
    };
    Task::new(setting, &methods::FIRST_FOLLOW, text, move |answer, _| {
        let mark = key.compare(answer, &key.follow, &key.first)?;
        if !mark.is_right()
            && let Some((first, work)) = &own_first
        {
            let follow = key.solve(None, first);
            return Ok(mark.or_following(key.compare(answer, &follow, first)?, work));
        }
        Ok(mark)
    })
}

/// None unless an earlier part gives all of them.
fn own_first_sets(setting: &Setting<'_>, grammar: &Grammar) -> Option<(Vec<Members>, OwnWork)> {
    let answer = setting.own_answers(&FIRST).next()?;
    let mut sets = Vec::new();
    for typed in read_sets(answer.piece(), grammar).ok()? {
        let (set, _) = typed?;
        sets.push(set);
    }
    Some((sets, OwnWork::FirstSets(answer.part())))
}

impl SetsKey {
    fn of(setting: &Setting<'_>, asked: SetKind) -> Result<Self, Refusal> {
        let voice = setting.voice()?;
        let grammar = &voice.grammar;
        let sets = Sets::of(grammar);
        let mut first = Vec::new();
        let mut follow = Vec::new();
        for nonterminal in grammar.nonterminals() {
            let mut set = members(grammar.spell(sets.first(nonterminal).iter()));
            if sets.nullable.contains(nonterminal) {
                set.insert(EPSILON.to_owned());
            }
            first.push(set);
            follow.push(members(grammar.spell(sets.follow(nonterminal).iter())));
        }
        Ok(Self {
            asked,
            reasons: SetsChapter::new(&voice),
            voice,
            first,
            follow,
        })
    }

    fn label(&self, nonterminal: NonterminalId) -> String {
        match self.asked {
            SetKind::First => self.voice.first(self.voice.symbol(nonterminal)).text,
            SetKind::Follow => self.voice.follow(nonterminal).text,
        }
    }

    fn line(&self, nonterminal: NonterminalId, sets: &[Members]) -> String {
        let grammar = &self.voice.grammar;
        let set = &sets[nonterminal.index()];
        let mut listed = Vec::new();
        for terminal in grammar.lookaheads() {
            if set.contains(grammar.name(terminal)) {
                listed.push(self.voice.member(terminal));
            }
        }
        if set.contains(EPSILON) {
            listed.push(EPSILON.into());
        }
        format!("{} = {}", self.label(nonterminal), voice::set(listed))
    }

    fn print(&self, sets: &[Members]) -> String {
        self.voice
            .grammar
            .nonterminals()
            .map(|nonterminal| self.line(nonterminal, sets) + "\n")
            .collect()
    }

    /// One of the sets asked for, by applying the rules once to all of them.
    fn derive(
        &self,
        mistake: Option<Mistake>,
        index: usize,
        sets: &[Members],
        first: &[Members],
    ) -> Members {
        let rules = Rules {
            grammar: &self.voice.grammar,
            mistake,
        };
        match self.asked {
            SetKind::First => rules.first(NonterminalId::new(index), sets),
            SetKind::Follow => rules.follow(NonterminalId::new(index), sets, first),
        }
    }

    fn solve(&self, mistake: Option<Mistake>, first: &[Members]) -> Vec<Members> {
        cells::solve(first.len(), |index, sets| {
            self.derive(mistake, index, sets, first)
        })
    }

    /// `first` has the FIRST sets that FOLLOW is computed from.
    fn compare(
        &self,
        answer: Piece<'_>,
        wanted: &[Members],
        first: &[Members],
    ) -> Result<Mark, Fault> {
        let grammar = &self.voice.grammar;
        let mut sheet = Vec::new();
        for (nonterminal, given) in grammar.nonterminals().zip(read_sets(answer, grammar)?) {
            sheet.push(Cell {
                place: Spot::Set(self.label(nonterminal)),
                key: wanted[nonterminal.index()].clone(),
                given,
            });
        }
        let tell = |difference: &Difference<'_>| {
            let line = self.line(NonterminalId::new(difference.cell), wanted);
            difference.flaw(self.fault(difference), say!("Write {line}.", line))
        };
        let mut mark = cells::compare(
            &sheet,
            |index, sets| self.derive(None, index, sets, first),
            tell,
        );

        if sheet.iter().all(|cell| cell.given.is_some()) {
            for mistake in [Mistake::FirstNotCarried, Mistake::EndMissing] {
                cells::recognise(
                    &mut mark,
                    &sheet,
                    mistake,
                    &self.solve(Some(mistake), first),
                );
            }
        }
        let has_epsilon = sheet
            .iter()
            .flat_map(|cell| &cell.given)
            .any(|(set, _)| set.contains(EPSILON));
        if self.asked == SetKind::Follow && has_epsilon {
            mark.name(Mistake::EpsilonInFollow);
        }
        Ok(mark)
    }

    fn fault(&self, difference: &Difference<'_>) -> Line {
        let nonterminal = NonterminalId::new(difference.cell);
        if difference.left_out {
            return say!("You do not give it.");
        }
        if let Some(extra) = difference.extra.first() {
            return self.why_not(nonterminal, extra);
        }
        let why = difference
            .missing
            .first()
            .and_then(|missing| self.why(nonterminal, missing));
        say!("A member is missing.").then(why)
    }

    fn why(&self, nonterminal: NonterminalId, member: &str) -> Option<Line> {
        match self.voice.grammar.symbol(member).and_then(Symbol::terminal) {
            Some(terminal) => self.reasons.why_in_set(terminal, self.asked, nonterminal),
            None => self.reasons.why_nullable(nonterminal),
        }
    }

    fn why_not(&self, nonterminal: NonterminalId, member: &str) -> Line {
        let name = self.voice.symbol(nonterminal);
        let terminal = shown(member);
        match (self.asked, member) {
            (SetKind::First, EPSILON) => say!(
                "ε does not belong: each body of {name} has a symbol that cannot vanish.",
                name
            ),
            (SetKind::Follow, EPSILON) => say!("ε does not belong."),
            (SetKind::First, _) => say!(
                "{terminal} does not belong: nothing that {name} derives begins with it.",
                terminal,
                name
            ),
            (SetKind::Follow, _) => say!(
                "{terminal} does not belong: it never comes right after {name}, nor after a head whose body {name} can end.",
                terminal,
                name,
            ),
        }
    }
}
