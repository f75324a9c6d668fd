//! Which words are in a language.

use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Detail, Method, Refusal, methods};
use crate::notation::answers::language_claims::{claimed_words, is_said_to_be_in};
use crate::notation::signs::spelt;
use crate::notation::{Alphabet, Document, Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::tutor::generate::{Aim, Dice, Drawn, ideas, subjects};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::shapes::{short, words};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Line, phrase, say};
use std::collections::BTreeSet;
use std::sync::Arc;

pub(in crate::tutor) static MEMBER: Kind = Kind {
    ask: "member",
    title: phrase!("Is the word in the language"),
    topics: &[TopicId::Grammars],
    points: 1,
    inputs: 1,
    parameters: &[Parameter::Word],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::YesNo,
    rule: phrase!("Try to derive or to accept it from the left, and see where each try fails."),
    set: set_member,
    draw: draw_member,
    is_worth_asking: ideas::words::word_suits,
};

pub(in crate::tutor) static WORDS: Kind = Kind {
    ask: "words",
    title: phrase!("Words in and out of a language"),
    topics: &[TopicId::Grammars],
    points: 2,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Take the shortest ways first. For a word outside, change one symbol of a word inside, and check it."
    ),
    set: set_words,
    draw: subjects::given_grammar,
    is_worth_asking: |aim, setting| {
        Ok(ideas::words::of_language(setting.request.grammar()?).include_level(aim))
    },
};

fn draw_member(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = subjects::plain_grammar(aim, dice)?;
    let word = subjects::word(aim, dice, &grammar, aim.membership())?;
    Some(Drawn::grammar(&grammar).with_word(&word))
}

/// The method that decides whether a word is in this input's language.
fn deciding_method(input: &Document) -> &'static Method {
    match input {
        Document::Grammar(_) | Document::Unrestricted(_) => &methods::DERIVE,
        Document::Automaton(_) | Document::Expression(_) | Document::Scanner(_) => &methods::RUN,
    }
}

fn set_member(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let word = setting.word()?;
    let method = deciding_method(setting.request.input()?);
    let undecided = || {
        Refusal::unsuited(say!(
            "it cannot be decided whether the word is in the language"
        ))
    };
    let mut request = setting.request.clone();
    request.detail = Detail::Summary;
    let lesson = method.teach(&request)?;
    let is_member = lesson
        .summary
        .get("accepted")
        .and_then(|value| value.as_bool())
        .ok_or_else(undecided)?;
    let why = lesson.verdict.first().ok_or_else(undecided)?.clone();

    let text = short::yes_or_no_text(
        say!("Is {word} in the language?", word = quoted(&word)),
        is_member,
    );
    Task::new(setting, method, text, move |answer, _| {
        let given = short::unless_blank(answer, |text| is_said_to_be_in(text, &word))?;
        Ok(short::yes_or_no(
            given,
            is_member,
            Spot::Word(word.clone()),
            &why,
        ))
    })
}

/// How many words are asked for in the language, and how many outside it.
const WANTED: usize = 2;

struct Examples {
    grammar: Arc<Grammar>,
    symbols: Alphabet,
    inside: Vec<Word>,
    outside: Vec<Word>,
}

fn set_words(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Examples::of(setting)?;
    let mut model = String::new();
    for word in &key.inside[..WANTED] {
        model += &format!("in: {}\n", spelt(word));
    }
    for word in &key.outside[..WANTED] {
        model += &format!("out: {}\n", spelt(word));
    }
    let text = TaskText {
        prompt: say!(
            "Give two words that are in the language, and two words of its symbols that are not."
        ),
        example: say!("a line such as in: xy, xxy and a line such as out: y, eps"),
        model,
    };
    let worked_word = key.inside[1].clone();
    let method = deciding_method(setting.request.input()?);
    let mut task = Task::new(setting, method, text, move |answer, limits| {
        key.mark(answer, limits)
    })?;
    task.request.word = Some(worked_word);
    Ok(task)
}

/// The first few hundred words over these symbols, the shorter first.
fn short_words(symbols: &Alphabet) -> Vec<Word> {
    const ENOUGH: usize = 300;
    let mut all = vec![Word::new()];
    let mut next = 0;
    while next < all.len() && all.len() < ENOUGH {
        for symbol in symbols.names() {
            let mut longer = all[next].clone();
            longer.push(symbol.to_owned());
            all.push(longer);
        }
        next += 1;
    }
    all
}

impl Examples {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        const LONGEST: usize = 20;
        let limits = setting.wide_limits();
        let grammar = setting.request.input()?.as_input().to_grammar(&limits)?;
        let symbols = setting.request.input()?.alphabet();
        let inside = words::first(&grammar, WANTED, LONGEST, &limits);
        let outside: Vec<_> = short_words(&symbols)
            .into_iter()
            .filter(|word| !words::derives(&grammar, word, &limits))
            .take(WANTED)
            .collect();
        limits.go_on()?;
        if inside.len() < WANTED || outside.len() < WANTED {
            return Err(Refusal::unsuited(say!(
                "the language needs two short words in it, and two outside it"
            )));
        }
        Ok(Self {
            grammar,
            symbols,
            inside,
            outside,
        })
    }

    fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let mut mark = Mark::default();
        let mut right_inside = BTreeSet::new();
        let mut right_outside = BTreeSet::new();
        let mut misplaced = BTreeSet::new();
        for claimed in claimed_words(answer, &self.symbols)? {
            let word = claimed.word;
            let is_inside = words::derives(&self.grammar, &word, limits);
            if is_inside != claimed.is_said_to_be_in {
                mark.check(claimed.at, Some(self.false_claim(&word, is_inside)));
                mark.word.get_or_insert(word.clone());
                misplaced.insert(word);
                continue;
            }
            mark.check(claimed.at, None);
            if is_inside {
                right_inside.insert(word);
            } else {
                right_outside.insert(word);
            }
        }

        if right_inside.len() < WANTED {
            let fault = say!("Two different words in the language are asked for.");
            let fix = suggestion(&self.inside, &right_inside);
            mark.flaws
                .push(Flaw::of_whole(Aspect::WordsInside, fault, fix).told_at_once());
        }
        if right_outside.len() < WANTED {
            let fault = say!("Two different words outside the language are asked for.");
            let fix = suggestion(&self.outside, &right_outside);
            mark.flaws
                .push(Flaw::of_whole(Aspect::WordsOutside, fault, fix).told_at_once());
        }

        // A word that is listed on both sides is bound to be right once, so it earns nothing.
        let standing = right_inside.difference(&misplaced).take(WANTED).count()
            + right_outside.difference(&misplaced).take(WANTED).count();
        mark.weigh(standing, misplaced.len().max(2 * WANTED - standing));
        Ok(mark)
    }

    fn false_claim(&self, word: &Word, is_inside: bool) -> Flaw {
        let (fault, examples) = if is_inside {
            (
                say!("{word} is in the language.", word = quoted(word)),
                &self.outside,
            )
        } else {
            (
                say!("{word} is not in the language.", word = quoted(word)),
                &self.inside,
            )
        };
        let fix = suggestion(examples, &BTreeSet::new());
        Flaw::new(Spot::Word(word.clone()), fault, fix).told_at_once()
    }
}

fn suggestion(examples: &[Word], given: &BTreeSet<Word>) -> Line {
    match examples.iter().find(|word| !given.contains(*word)) {
        Some(word) => say!("Try {word}.", word = quoted(word)),
        None => Line::default(),
    }
}
