//! Derivations: one of a given word, or two that show a grammar to be ambiguous.

use super::trees::first_trees;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::voice::Voice;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::derivation as typed;
use crate::notation::answers::derivation::{Derivation, Derivations, NO_DERIVATION};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::{Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::grammar::{ProductionId, TerminalId};
use crate::theory::limits::Limits;
use crate::theory::parsing::earley;
use crate::theory::parsing::words::{Ambiguity, shortest_ambiguous};
use crate::tutor::blanks::picking::{DerivationBlank, Wanted};
use crate::tutor::generate::subjects::Proportions;
use crate::tutor::generate::{Aim, Dice, Drawn, ideas, subjects};
use crate::tutor::mark::{Aspect, quoted};
use crate::tutor::shapes::derivation::{Goal, compare, print};
use crate::tutor::shapes::grammar::BUDGET;
use crate::tutor::shapes::parse_tree::{self, compare_several, false_remark, word_of};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Phrase, phrase, say};

pub(in crate::tutor) static DERIVATION: Kind = Kind {
    ask: "derivation",
    title: phrase!("A derivation"),
    topics: &[TopicId::Grammars],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Word, Parameter::Order],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(|setting| Ok(DerivationBlank::blank(setting.voice()?, Wanted::Derivation))),
    rule: phrase!(
        "Each step rewrites one nonterminal by one production: the first nonterminal if the derivation is leftmost, the last if it is rightmost."
    ),
    set: set_derivation,
    draw: draw_derivation,
    is_worth_asking: ideas::words::word_suits,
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
    shape: Shape::Form(|setting| {
        Ok(DerivationBlank::blank(
            setting.voice()?,
            Wanted::TreesOfAnyWord,
        ))
    }),
    rule: phrase!(
        "Look for a word with two operators, or with something optional that could belong to either of two others."
    ),
    set: set_ambiguous,
    draw: draw_ambiguous,
    is_worth_asking: is_ambiguous_as_the_level_asks,
};

pub(super) const TREES_EXAMPLE: Phrase = phrase!(
    "a line for each tree: its leftmost derivation, such as X => y Z => y w, or the tree in brackets, such as X(y Z(w))"
);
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

fn draw_ambiguous(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = Proportions::at(aim.level).clean_grammar(aim, dice)?;
    Some(Drawn::grammar(&grammar))
}

/// The grammar is judged by the trees of its shortest ambiguous word, which are the model answer.
fn is_ambiguous_as_the_level_asks(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    const MOST_TREES: usize = 8;
    let grammar = setting.request.grammar()?;
    let word = subjects::short_ambiguous_word(aim, grammar);
    let Some(word) = word.and_then(|word| grammar.terminals_of(&word)) else {
        return Ok(false);
    };
    let trees = earley::parse(grammar, &word, &aim.limits)?.trees(MOST_TREES, &aim.limits)?;
    Ok(trees.len() < MOST_TREES && ideas::trees::of_ambiguity(grammar, &trees).end_at_level(aim))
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
        example: say!(
            "the forms with arrows between, such as X => y Z => y w; or the words not in the language"
        ),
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
        let word = self.voice.grammar.spell(self.word.iter().copied());
        let typed = typed::read(answer, self.order, Some(&word), &self.vocabulary)?;
        let goal = Goal {
            word: Some(&self.word),
            steps: self.productions.as_ref().map_or(0, Vec::len),
        };
        let mut mark = match &typed.given[..] {
            [] => self.mark_without_steps(typed.denies),
            [Derivation::Steps(steps)] => compare(&self.voice, steps, self.order, goal),
            [Derivation::Tree(nodes)] if self.order.is_none() => {
                parse_tree::compare(&self.voice, nodes, goal)
            }
            [Derivation::Tree(_)] => {
                return Err(answer.trim().fault(say!("a tree does not show the order of the steps; give the forms, with arrows between")));
            }
            [_, _, ..] => {
                return Err(answer
                    .trim()
                    .fault(say!("this has several derivations; give one")));
            }
        };

        if self.productions.is_none()
            && !typed.given.is_empty()
            && let Some(flaw) = mark.flaws.first_mut()
        {
            flaw.fix = say!("No derivation can work: the word is not in the language.");
            flaw.fault = flaw.fault.clone().then(flaw.fix.clone());
        }
        if let Some(flaw) = false_remark(&typed, &word, typed.given.len()) {
            // A denial of another word answers nothing.
            if typed.denies {
                return Ok(Mark::flawed(flaw, 0.0));
            }
            mark.flaws.push(flaw);
        }
        Ok(mark)
    }

    fn mark_without_steps(&self, denies: bool) -> Mark {
        let fix = match &self.productions {
            None if denies => return Mark::right(),
            None => say!("The word is not in the language."),
            Some(productions) => {
                let first_steps = &productions[..productions.len().min(2)];
                say!(
                    "Begin: {steps}.",
                    steps = print(&self.voice.grammar, self.model_order(), first_steps)
                )
            }
        };
        let fault = if denies {
            say!("The word is in the language: one of the start symbol's productions derives it.")
        } else {
            say!("You give no derivation, and do not say that there is none.")
        };
        let nudge = say!("Try each production of the start symbol on the word.");
        Mark::flawed(
            Flaw::of_whole(Aspect::StartProductions, fault, fix).nudging(nudge),
            0.0,
        )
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
        prompt: say!("Show that the grammar is ambiguous: give two parse trees of one word."),
        example: TREES_EXAMPLE.into(),
        model: model.join("\n"),
    };
    let word = voice.grammar.spell(word);
    Task::new(setting, &methods::AMBIGUITY, text, move |answer, limits| {
        let typed = typed::read(answer, None, None, &vocabulary)?;
        Ok(mark_ambiguity(&voice, &typed, &word, limits))
    })
}

/// The first of the student's words that has two trees, with the number of steps in the smaller of two.
fn ambiguous_among(
    voice: &Voice,
    words: &[Vec<TerminalId>],
    limits: &Limits,
) -> Option<(Vec<TerminalId>, usize)> {
    const LONGEST_WORD: usize = 100;
    for word in words
        .iter()
        .take(2)
        .filter(|word| word.len() <= LONGEST_WORD)
    {
        let chart = earley::parse(&voice.grammar, word, limits).ok()?;
        if let [first, second] = &chart.trees(2, limits).ok()?[..] {
            return Some((word.clone(), first.len().min(second.len())));
        }
    }
    None
}

fn mark_ambiguity(voice: &Voice, typed: &Derivations, suggested: &Word, limits: &Limits) -> Mark {
    let words: Vec<Vec<TerminalId>> = typed.given.iter().filter_map(word_of).collect();
    let ambiguous = ambiguous_among(voice, &words, limits);
    let goal = Goal {
        word: None,
        steps: ambiguous.as_ref().map_or(0, |&(_, steps)| steps),
    };
    let several = compare_several(voice, &typed.given, goal);
    let mut mark = several.mark;
    let trees = several.right.len() + several.flawed.len();

    let have_one_word = words.windows(2).all(|pair| pair[0] == pair[1]);
    let fault = if !have_one_word && mark.is_right() {
        Some(say!("Both trees must be of the same word."))
    } else if trees < 2 && several.has_one_twice {
        Some(say!(
            "You give one and the same tree twice. Two different trees are needed."
        ))
    } else if trees < 2 {
        Some(say!("Two different trees of one word are needed."))
    } else {
        None
    };
    let has_two_trees = fault.is_none();
    if let Some(fault) = fault {
        let fix = match &ambiguous {
            Some((word, _)) => say!(
                "{word} has another tree: group its parts the other way.",
                word = quoted(&voice.grammar.spell(word.iter().copied()))
            ),
            None => say!("Try {word}.", word = quoted(suggested)),
        };
        mark.flaws
            .push(Flaw::of_whole(Aspect::WordsInside, fault, fix).told_at_once());
    }
    if mark.is_right() {
        let word = voice.grammar.spell(words[0].iter().copied());
        mark.flaws.extend(false_remark(typed, &word, trees));
    }

    // The work is in finding a word that has two trees, so a tree of any other word earns nothing.
    if ambiguous.is_some() {
        let mut scores = vec![1.0; several.right.len()];
        scores.extend(several.flawed);
        mark.credit = if has_two_trees {
            (scores[0] + scores[1]).min(1.8) / 2.0
        } else {
            scores[0] / 3.0
        };
    }
    mark
}
