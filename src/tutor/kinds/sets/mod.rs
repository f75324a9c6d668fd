//! Nullable, FIRST and FOLLOW.

mod key;
mod rules;
mod typed;

use super::{Afterwards, Kind, Parameter, TopicId, only};
use crate::lesson::grammar::sets::SetsChapter;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::paper::Claims;
use crate::notation::answers::value;
use crate::notation::signs::braced;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::sets::{SetKind, Sets};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::sets::{SetLabel, SetsBlank};
use crate::tutor::generate::{Aim, Dice, Drawn, ideas, subjects};
use crate::tutor::mark::{Aspect, OwnWork};
use crate::tutor::shapes::short;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Setting, Task};
use crate::wording::{Ink, phrase, say};
use key::{SetsKey, true_sets};

pub(super) use typed::OwnFollowSets;

pub(in crate::tutor) static NULLABLE: Kind = Kind {
    ask: "nullable",
    title: phrase!("Nullable symbols"),
    topics: &[TopicId::FirstFollow],
    points: 1,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Form(nullable_blank),
    rule: phrase!(
        "A is nullable if it has a production whose body is empty, or holds only nullable symbols. Repeat until none is new."
    ),
    set: set_nullable,
    draw: |aim, dice| subjects::grammar_with_nullables(aim, dice, aim.level + 2),
    is_worth_asking: |aim, setting| {
        Ok(ideas::sets::of_nullable(setting.request.grammar()?).end_at_level(aim))
    },
};

pub(in crate::tutor) static FIRST: Kind = Kind {
    ask: "first",
    title: phrase!("FIRST"),
    topics: &[TopicId::FirstFollow],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Only],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Form(|setting| sets_blank(setting, SetKind::First)),
    rule: phrase!(
        "FIRST(A) takes FIRST of each body's first symbol, and of the next while those before are nullable. It holds ε if a whole body is."
    ),
    set: set_first,
    draw: |aim, dice| draw_for_sets(aim, dice, SetKind::First),
    is_worth_asking: |aim, setting| is_worth_asking(aim, setting, SetKind::First),
};

pub(in crate::tutor) static FOLLOW: Kind = Kind {
    ask: "follow",
    title: phrase!("FOLLOW"),
    topics: &[TopicId::FirstFollow],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Only],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Form(|setting| sets_blank(setting, SetKind::Follow)),
    rule: phrase!(
        "FOLLOW(start) holds $. In A → α B β, FOLLOW(B) takes FIRST(β) without ε, and also FOLLOW(A) if β is empty or nullable."
    ),
    set: set_follow,
    draw: |aim, dice| draw_for_sets(aim, dice, SetKind::Follow),
    is_worth_asking: |aim, setting| is_worth_asking(aim, setting, SetKind::Follow),
};

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>, kind: SetKind) -> Result<bool, Refusal> {
    let grammar = setting.request.grammar()?;
    let asked = only::asked(setting.question, grammar)?;

    // To tick every terminal in every set is a guess, so it must not be right.
    let sets = true_sets(grammar, kind);
    let is_full = |head: &NonterminalId| {
        let mut terminals = grammar.terminals();
        terminals.all(|terminal| sets[head.index()].contains(grammar.name(terminal)))
    };
    if asked.iter().all(is_full) {
        return Ok(false);
    }

    let ideas = match kind {
        SetKind::First => ideas::sets::of_first(grammar, &asked),
        SetKind::Follow => ideas::sets::of_follow(grammar, &asked),
    };
    Ok(ideas.end_at_level(aim))
}

fn draw_for_sets(aim: &Aim, dice: &mut Dice, kind: SetKind) -> Option<Drawn> {
    let drawn = subjects::grammar_with_nullables(aim, dice, aim.level + 1)?;
    let grammar = drawn.given_grammar()?;
    let sets = true_sets(grammar, kind);
    only::draw(aim, dice, grammar, |head| sets[head.index()].len())
}

fn nullables(grammar: &Grammar) -> Vec<String> {
    grammar.spell(Sets::of(grammar).nullable.members())
}

fn nullable_blank(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let grammar = setting.request.grammar()?;
    let nonterminals = Alphabet::new(grammar.spell(grammar.nonterminals()));
    Ok(Blank::Sets(SetsBlank::unlabelled(
        nonterminals,
        Ink::Nonterminal,
    )))
}

/// FIRST and FOLLOW offer the same members, since to tell which of $ and ε may be in which is the student's part.
fn sets_blank(setting: &Setting<'_>, kind: SetKind) -> Result<Blank, Refusal> {
    let voice = setting.voice()?;
    let mut labels = Vec::new();
    for head in only::asked(setting.question, &voice.grammar)? {
        let name = voice.symbol(head);
        let (label, function) = match kind {
            SetKind::First => (voice.first(&name), "FIRST"),
            SetKind::Follow => (voice.follow(head), "FOLLOW"),
        };
        labels.push(
            SetLabel::equation(label)
                .also_named(format!("{function}({name})"))
                .also_named(name.text),
        );
    }
    let blank = SetsBlank::labelled(labels, Alphabet::lookaheads(&voice.grammar), Ink::Terminal);
    Ok(Blank::Sets(blank.with_epsilon()))
}

fn set_nullable(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let reasons = SetsChapter::new(&voice);
    let key = nullables(&voice.grammar);
    let text = TaskText {
        prompt: say!("Which nonterminals are nullable?"),
        example: say!("a set such as {{X, Y}}, or none"),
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
    let given = read_nullables(answer, &nonterminals)?;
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

/// A set, or a statement on each nonterminal: "A: yes, B: no", "S and A are nullable, but B is not".
fn read_nullables(answer: Piece<'_>, nonterminals: &Alphabet) -> Result<Word, Fault> {
    #[rustfmt::skip]
    const NOUNS: &[&str] = &[
        "nullable", "nullables", "null", "nonterminal", "nonterminals", "variables", "annullabile", "annullabili",
        "nonterminali", "variabili",
    ];
    let fault = match value::members(answer, nonterminals, NOUNS) {
        Ok(set) => return Ok(set),
        Err(fault) => fault,
    };
    // The nouns are blanked out, so that "not nullable" denies the nonterminal.
    let mut plain = answer.text.to_owned();
    for word in answer.split(|sign| !sign.is_alphabetic()) {
        if NOUNS.contains(&word.text.to_lowercase().as_str())
            && nonterminals.find(word.text).is_none()
        {
            let start = word.at - answer.at;
            plain.replace_range(start..start + word.text.len(), &" ".repeat(word.text.len()));
        }
    }
    let nonterminal = |text| {
        let (name, rest) = nonterminals.openings(text).next()?;
        (!rest.text.starts_with(char::is_alphanumeric)).then_some((name.to_owned(), rest))
    };
    let Ok(claims) = Claims::read(Piece::whole(&plain), nonterminal) else {
        return Err(fault);
    };
    let mut nullable = Word::new();
    for claim in &claims.terms {
        if claims
            .terms
            .iter()
            .filter(|other| other.term == claim.term)
            .count()
            > 1
        {
            return Err(fault);
        }
        if !claim.is_denied {
            nullable.push(claim.term.clone());
        }
    }
    if claims.terms.is_empty() || !claims.verdicts.is_empty() {
        return Err(fault);
    }
    Ok(nullable)
}

fn set_first(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = SetsKey::of(setting, SetKind::First)?;
    let text = TaskText {
        prompt: match only::listed(&key.voice, &key.asked) {
            Some(names) => say!("Give FIRST of {names}.", names),
            None => say!("Give FIRST of every nonterminal."),
        },
        example: say!("a line for each set, such as X = {{x, y, eps}}"),
        model: key.print(&key.first),
    };
    Task::new(setting, &methods::FIRST_FOLLOW, text, move |answer, _| {
        key.compare(answer, &key.first, &key.first)
    })
}

fn set_follow(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = SetsKey::of(setting, SetKind::Follow)?;
    let own_first = typed::own_sets(setting, &key.voice.grammar, SetKind::First);
    let text = TaskText {
        prompt: match only::listed(&key.voice, &key.asked) {
            Some(names) => say!("Give FOLLOW of {names}.", names),
            None => say!("Give FOLLOW of every nonterminal."),
        },
        example: say!("a line for each set, such as X = {{x, y, $}}"),
        model: key.print(&key.follow),
    };
    Task::new(setting, &methods::FIRST_FOLLOW, text, move |answer, _| {
        let mark = key.compare(answer, &key.follow, &key.first)?;
        if !mark.is_right()
            && let Some((first, part)) = &own_first
        {
            let follow = key.solve(None, first);
            let work = OwnWork::FirstSets(part.clone());
            return Ok(mark.or_following(key.compare(answer, &follow, first)?, &work));
        }
        Ok(mark)
    })
}
