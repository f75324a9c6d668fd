//! Derivations: one of a given word, or two that show a grammar to be ambiguous.

use super::trees::first_trees;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::voice::Voice;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::derivation as typed;
use crate::notation::answers::derivation::{Forms, says_no_derivation};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::grammar::{ProductionId, Symbol, TerminalId};
use crate::theory::parsing::earley;
use crate::theory::parsing::words::{Ambiguity, shortest_ambiguous};
use crate::tutor::generate::subjects::Proportions;
use crate::tutor::generate::{Aim, Dice, Drawn, always, subjects};
use crate::tutor::mark::{Aspect, quoted};
use crate::tutor::shapes::derivation::{compare, compare_several, print};
use crate::tutor::shapes::grammar::BUDGET;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{phrase, say};

pub(in crate::tutor) static DERIVATION: Kind = Kind {
    ask: "derivation",
    title: phrase!("A derivation"),
    topics: &[TopicId::Grammars],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Word, Parameter::Order],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Each step rewrites one nonterminal by one production: the first nonterminal if the derivation is leftmost, the last if it is rightmost."
    ),
    set: set_derivation,
    draw: draw_derivation,
    is_worth_asking: always,
};

pub(in crate::tutor) static AMBIGUOUS: Kind = Kind {
    ask: "ambiguous",
    title: phrase!("Showing ambiguity"),
    topics: &[TopicId::Grammars],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Look for a word with two operators, or with something optional that could belong to either of two others."
    ),
    set: set_ambiguous,
    draw: draw_ambiguous,
    is_worth_asking: always,
};

pub(super) const EXAMPLE: &str = "X => y Z => y w";
const NO_DERIVATION: &str = "not in the language";
const ORDERS: [(&str, Option<DerivationOrder>); 3] = [
    ("leftmost", Some(DerivationOrder::Leftmost)),
    ("rightmost", Some(DerivationOrder::Rightmost)),
    ("any", None),
];

fn draw_derivation(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = subjects::plain_grammar(aim, dice)?;
    let word = subjects::word(aim, dice, &grammar, aim.membership())?;
    let (order, _) = aim.variant(&ORDERS[..2]);
    Some(
        Drawn::grammar(&grammar)
            .with_word(&word)
            .with(Parameter::Order, order),
    )
}

/// Its shortest word with two trees is neither obvious nor long.
fn draw_ambiguous(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    const SHORT_SEARCH: usize = 30_000;
    let grammar = Proportions::at(aim.level).clean_grammar(dice)?;
    let Ok(Ambiguity::Word(word)) = shortest_ambiguous(&grammar, SHORT_SEARCH, &aim.limits) else {
        return None;
    };
    if !(aim.level + 1..=aim.level + 3).contains(&word.len()) {
        return None;
    }
    Some(Drawn::grammar(&grammar))
}

struct DerivationKey {
    voice: Voice,
    vocabulary: Vocabulary,
    word: Vec<TerminalId>,
    /// None if any order will do.
    order: Option<DerivationOrder>,
    /// None if the word is not in the language.
    productions: Option<Vec<ProductionId>>,
}

fn set_derivation(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let mut key = DerivationKey {
        voice: setting.voice()?,
        vocabulary: setting.vocabulary()?,
        word: setting.terminals()?,
        order: setting.question.option(Parameter::Order, &ORDERS)?,
        productions: None,
    };
    if let Some(leftmost) = first_trees(setting, 1)?.first() {
        key.productions =
            Some(Tree::of(&key.voice.grammar, leftmost).derivation(key.model_order()));
    }
    let word = quoted(&setting.word()?);
    let prompt = match key.order {
        Some(DerivationOrder::Leftmost) => say!(
            "Give a leftmost derivation of {word}, or say that it is not in the language.",
            word
        ),
        Some(DerivationOrder::Rightmost) => say!(
            "Give a rightmost derivation of {word}, or say that it is not in the language.",
            word
        ),
        None => say!(
            "Give a derivation of {word}, or say that it is not in the language.",
            word
        ),
    };
    let text = TaskText {
        prompt,
        example: say!("{example}, or: not in the language", example = EXAMPLE),
        model: match &key.productions {
            Some(productions) => print(&key.voice.grammar, key.model_order(), productions),
            None => NO_DERIVATION.to_owned(),
        },
    };
    Task::new(setting, &methods::DERIVE, text, move |answer, _| {
        key.mark(answer)
    })
}

impl DerivationKey {
    fn model_order(&self) -> DerivationOrder {
        self.order.unwrap_or(DerivationOrder::Leftmost)
    }

    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        let denies = says_no_derivation(answer) && self.vocabulary.string(answer).is_err();
        if answer.is_empty() || denies {
            let fix = match &self.productions {
                None if !answer.is_empty() => return Ok(Mark::right()),
                None => say!("It is not in the language."),
                Some(productions) => {
                    let first_steps = &productions[..productions.len().min(2)];
                    say!(
                        "Begin: {steps}.",
                        steps = print(&self.voice.grammar, self.model_order(), first_steps)
                    )
                }
            };
            let fault = say!(
                "The word is in the language: one of the start symbol's productions derives it."
            );
            return Ok(Mark::flawed(
                Flaw::of_whole(Aspect::StartProductions, fault, fix),
                0.0,
            ));
        }

        let forms = typed::read(answer, self.model_order(), &self.vocabulary)?.concat();
        let mut mark = compare(&self.voice, &forms, self.order, Some(&self.word));
        if self.productions.is_none() {
            mark.credit = 0.0;
            mark.remark(say!(
                "No derivation can work: the word is not in the language."
            ));
        }
        Ok(mark)
    }
}

fn set_ambiguous(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let vocabulary = setting.vocabulary()?;
    let limits = setting.limits();
    let Ambiguity::Word(word) = shortest_ambiguous(&voice.grammar, BUDGET, limits)? else {
        return Err(Refusal::unsuited(say!("no word with two trees was found")));
    };
    let trees = earley::parse(&voice.grammar, &word, limits)?.trees(2, limits)?;
    let model: Vec<_> = trees
        .iter()
        .map(|tree| print(&voice.grammar, DerivationOrder::Leftmost, tree))
        .collect();
    let text = TaskText {
        prompt: say!(
            "Show that the grammar is ambiguous: give two leftmost derivations of one word."
        ),
        example: say!("a line for each, such as {example}", example = EXAMPLE),
        model: model.join("\n"),
    };
    let word = voice.grammar.spell(word);
    Task::new(setting, &methods::AMBIGUITY, text, move |answer, _| {
        let derivations = typed::read(answer, DerivationOrder::Leftmost, &vocabulary)?;
        Ok(mark_ambiguity(&voice, &derivations, &word))
    })
}

fn mark_ambiguity(voice: &Voice, derivations: &[Forms], ambiguous_word: &[String]) -> Mark {
    let ends: Vec<_> = derivations
        .iter()
        .map(|forms| forms.last().map(|(form, _)| form))
        .collect();
    let have_one_word = ends.windows(2).all(|pair| pair[0] == pair[1]);
    if have_one_word && are_two_rightmost(voice, derivations) {
        return Mark::right();
    }

    let several = compare_several(voice, derivations, None);
    let mut mark = several.mark;
    let fix = say!("Try {word}.", word = quoted(ambiguous_word));
    if !have_one_word {
        let fault = say!("Both derivations must end in the same word.");
        mark.flaws
            .push(Flaw::of_whole(Aspect::WordsInside, fault, fix));
    } else if several.right.len() < 2 && mark.is_right() {
        let fault = say!("Two different leftmost derivations are needed.");
        mark.flaws
            .push(Flaw::of_whole(Aspect::WordsInside, fault, fix));
    }
    mark.tally(several.right.len().min(1), 3);
    mark
}

/// Two different rightmost derivations show ambiguity just as well.
fn are_two_rightmost(voice: &Voice, derivations: &[Forms]) -> bool {
    let [first, second] = derivations else {
        return false;
    };
    let differ = first
        .iter()
        .map(|(form, _)| form)
        .ne(second.iter().map(|(form, _)| form));
    let start = [Symbol::from(voice.grammar.start())];
    let is_rightmost = |forms: &Forms| {
        forms.first().is_some_and(|(form, _)| *form == start)
            && compare(voice, forms, Some(DerivationOrder::Rightmost), None).is_right()
    };
    differ && is_rightmost(first) && is_rightmost(second)
}
