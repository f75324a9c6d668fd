//! Questions on a language as a whole: its words, and a grammar for it in some form.

use super::{Kind, kind};
use crate::lesson::Refusal;
use crate::lesson::grammar::classify::chomsky_type;
use crate::lesson::grammar::comparison::as_grammar;
use crate::notation::signs::spelt;
use crate::notation::{Document, Piece};
use crate::theory::Word;
use crate::theory::grammar::rewrite::{Goal, rewrite};
use crate::theory::grammar::{Draft, Grammar, Production, useful};
use crate::theory::parsing::earley;
use crate::theory::parsing::words::Words;
use crate::theory::regular::linear;
use crate::tutor::shapes::grammar::{self, Form, agrees};
use crate::tutor::shapes::language::{Language, limits};
use crate::tutor::shapes::short;
use crate::tutor::task::unsuited;
use crate::tutor::{Flaw, Mark, Mistake, Setting, Task};
use std::sync::Arc;

pub(super) static KINDS: &[Kind] = &[
    kind("member", "Is the word in the language", "grammars", 1, member).keys(&["word"]).rule("Try to derive or to accept it from the left, and see where each try fails."),
    kind("words", "Words in and out of a language", "grammars", 2, words).rule("Take the shortest ways first. For a word outside, change one symbol of a word inside, and check it."),
    kind("chomsky-type", "The Chomsky type", "grammars", 1, kind_of_grammar)
        .rule("Type 3: a nonterminal only at one end of a body, the same end throughout. Type 2: one nonterminal on each left side. Type 1: no production shrinks."),
    kind("grammar", "A grammar for a language", "grammars", 4, any_grammar)
        .keys(&["form", "model"])
        .rule("Say in words what each nonterminal derives. Things that must match are written by one production, on both sides of a nonterminal."),
    kind("regular-grammar", "A regular grammar", "expressions", 3, regular).rule("Take a nonterminal for each state. A move p -a-> q gives P → a Q, and an accepting state gives P → ε."),
    kind("clean", "Cleaning a grammar", "normal-forms", 3, |setting| rewritten(setting, Goal::Clean))
        .rule("First drop what derives no word of terminals, with every production that has it. Only then drop what the start cannot reach."),
    kind("remove-epsilon", "Removing ε-productions", "normal-forms", 3, |setting| rewritten(setting, Goal::NoEpsilon))
        .rule("Find the nullable symbols. Give each body a variant for every choice of them to leave out, then drop the ε-productions; only the start keeps one."),
    kind("remove-units", "Removing unit productions", "normal-forms", 3, |setting| rewritten(setting, Goal::NoUnits))
        .rule("For each A, find every B that unit productions lead to. Give A the other bodies of those, and drop the unit productions."),
    kind("cnf", "Chomsky normal form", "normal-forms", 5, |setting| rewritten(setting, Goal::NormalForm))
        .rule("Remove ε-productions, then unit productions. Name the terminals in long bodies, and split those bodies into pairs."),
    kind("remove-left-recursion", "Removing left recursion", "top-down", 3, |setting| rewritten(setting, Goal::NoLeftRecursion))
        .rule("A → A α | β becomes A → β R with R → α R | ε. Where the recursion goes through another nonterminal, put that one's bodies in first."),
    kind("left-factor", "Left factoring", "top-down", 2, |setting| rewritten(setting, Goal::LeftFactored)).rule("A → α β | α γ becomes A → α R with R → β | γ. Take the longest common prefix, and repeat."),
];

pub(super) const EXAMPLE: &str =
    "a line for each nonterminal, such as X -> y Z | eps, with the start symbol first";

pub(crate) fn derives(grammar: &Grammar, word: &[String]) -> bool {
    grammar.terminals_of(word).is_some_and(|word| {
        earley::parse(grammar, &word, &limits()).is_ok_and(|chart| chart.accepts())
    })
}

fn deciding_method(setting: &Setting<'_>) -> &'static str {
    if matches!(
        setting.request.input(),
        Ok(Document::Grammar(_) | Document::Unrestricted(_))
    ) {
        "derive"
    } else {
        "run"
    }
}

fn member(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (word, mut request) = (setting.word()?, setting.request.clone());
    request.detail = crate::lesson::Detail::Summary;
    let lesson = crate::lesson::Method::named(deciding_method(setting))
        .map(|method| method.teach(&request))
        .transpose()?;
    let (holds, reason) = lesson
        .and_then(|own| {
            Some((
                own.summary.get("accepted")?.as_bool()?,
                own.verdict.first()?.to_string(),
            ))
        })
        .ok_or_else(|| unsuited("it cannot be decided whether the word is in the language"))?;
    let texts = (
        format!("Is {} in the language?", spelt(&word)),
        "yes or no",
        short::said(holds),
    );
    Ok(Task::new(
        setting,
        deciding_method(setting),
        texts,
        move |answer| {
            short::yes_or_no(
                answer,
                holds,
                &format!("the word {}", spelt(&word)),
                &reason,
            )
        },
    ))
}

/// The first words of a language, the shorter first.
pub(crate) fn first_words(grammar: &Grammar, most: usize, longest: usize) -> Vec<Word> {
    let (mut words, mut found) = (Words::new(grammar, 300_000), Vec::new());
    while found.len() < most
        && words.level <= longest
        && let Ok(Some(level)) = words.advance(&limits())
    {
        found.extend(level.iter().map(|word| grammar.spell(word.iter().copied())));
    }
    found
}

fn words(setting: &Setting<'_>) -> Result<Task, Refusal> {
    const WANTED: usize = 2;
    let (grammar, among) = (
        as_grammar(setting.request.input()?, &limits())?,
        setting.request.input()?.alphabet(),
    );
    let (mut all, mut next) = (vec![Word::new()], 0);
    while let Some(word) = all.get(next).filter(|_| all.len() < 300).cloned() {
        all.extend(
            among
                .names()
                .map(|symbol| [&word[..], &[symbol.to_owned()]].concat()),
        );
        next += 1;
    }
    let key = [
        first_words(&grammar, WANTED, 20),
        all.into_iter()
            .filter(|word| !derives(&grammar, word))
            .take(WANTED)
            .collect(),
    ];
    if key.iter().any(|words| words.len() < WANTED) {
        return Err(unsuited(
            "the language needs two short words in it, and two outside it",
        ));
    }
    let model: String = ["in", "out"]
        .iter()
        .zip(&key)
        .flat_map(|(side, words)| {
            words[..WANTED]
                .iter()
                .map(move |word| format!("{side}: {}\n", spelt(word)))
        })
        .collect();
    let mut task = Task::new(
        setting,
        deciding_method(setting),
        (
            "Give two words that are in the language, and two words of its symbols that are not.",
            "lines such as in: x y and out: eps",
            model,
        ),
        {
            let key = key.clone();
            move |answer: Piece<'_>| {
                let (mut mark, mut good) = (
                    Mark::default(),
                    [
                        std::collections::BTreeSet::new(),
                        std::collections::BTreeSet::new(),
                    ],
                );
                for line in answer.filled_lines() {
                    let (side, rest) = line
                        .split_once(&[":"])
                        .filter(|(side, _)| {
                            ["in", "out"].contains(&side.text.to_lowercase().as_str())
                        })
                        .ok_or_else(|| line.fault("a line starts with in: or out:"))?;
                    let is_in = side.text.len() == 2;
                    for word in rest
                        .split(|sign| sign == ',' && among.find(",").is_none())
                        .map(|word| among.split(word))
                    {
                        let word: Word = word?;
                        let is_right = derives(&grammar, &word) == is_in;
                        mark.flaws.extend((!is_right).then(|| {
                            Flaw::new(
                                format!("the word {}", spelt(&word)),
                                format!(
                                    "it is {}in the language.",
                                    if is_in { "not " } else { "" }
                                ),
                                format!("Try {}.", spelt(&key[usize::from(!is_in)][0])),
                            )
                        }));
                        mark.word = mark.word.take().or((!is_right).then(|| word.clone()));
                        good[usize::from(!is_in)].extend(is_right.then_some(word));
                    }
                }
                for (side, name) in ["the words in it", "the words outside it"]
                    .into_iter()
                    .enumerate()
                    .filter(|&(side, _)| good[side].len() < WANTED)
                {
                    mark.flaws.push(Flaw::new(
                        name,
                        "two different ones are asked for.",
                        format!(
                            "Try {}.",
                            key[side]
                                .iter()
                                .find(|word| !good[side].contains(*word))
                                .map(spelt)
                                .unwrap_or_default()
                        ),
                    ));
                }
                mark.tally(
                    good.iter().map(|own| own.len().min(WANTED)).sum(),
                    2 * WANTED,
                );
                Ok(mark)
            }
        },
    );
    task.request.word = Some(key[0][1].clone());
    Ok(task)
}

fn kind_of_grammar(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (kind, reason) = chomsky_type(setting.request.input()?)?;
    Ok(Task::new(
        setting,
        "classify",
        (
            "Which is the highest Chomsky type that the grammar has?",
            "a number from 0 to 3",
            kind.to_string(),
        ),
        move |answer| {
            Ok(Mark::unless(
                crate::notation::answers::short::number(answer)? == kind,
                || Flaw::new("the productions", &reason, &reason),
            ))
        },
    ))
}

fn grammar_task(
    setting: &Setting<'_>,
    (method, prompt): (&'static str, &str),
    key: Arc<Grammar>,
    form: Form,
    mistaken: Vec<(Mistake, Grammar)>,
) -> Task {
    let result = Document::Grammar(key.clone());
    let marker = move |answer: Piece<'_>| {
        let (mut mark, own) = grammar::mark(answer, &key, form)?;
        for (mistake, produced) in &mistaken {
            let names = |grammar: &Grammar| {
                grammar
                    .productions()
                    .map(|(id, _)| crate::notation::grammar::production(grammar, id))
                    .collect::<std::collections::BTreeSet<_>>()
            };
            let fits = if *mistake == Mistake::UnreachableFirst {
                names(produced) == names(&own)
            } else {
                mark.word.is_some() && mark.mistakes.is_empty() && agrees(&own, produced)
            };
            mark.name(*mistake, fits);
        }
        Ok(mark)
    };
    Task::new(setting, method, (prompt, EXAMPLE, result.print()), marker).yielding(result)
}

fn regular(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Arc::new(linear::to_grammar(&Language::of(setting)?.automaton).grammar);
    Ok(grammar_task(
        setting,
        ("to-grammar", "Give a regular grammar for the language."),
        key,
        Form::Regular,
        Vec::new(),
    ))
}

/// No algorithm makes a grammar unambiguous, so there the exercise has a `model`, which is checked like any answer.
fn any_grammar(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (form, prompt) = setting.option(
        "form",
        &[
            ("any", (Form::Any, "Write a grammar for the language.")),
            (
                "unambiguous",
                (
                    Form::Unambiguous,
                    "Write an unambiguous grammar for the language.",
                ),
            ),
            (
                "ll1",
                (Form::Ll1, "Write an LL(1) grammar for the language."),
            ),
        ],
    )?;
    let given = as_grammar(setting.request.input()?, &limits())?;
    let computed = |goals: &[Goal]| {
        goals
            .iter()
            .try_fold(Grammar::clone(&given), |grammar, &goal| {
                Ok::<_, Refusal>(rewrite(&grammar, goal, &limits())?.grammar().0)
            })
    };
    let model = match setting.question.key("model") {
        Some(text) => text.to_owned(),
        None => Document::Grammar(Arc::new(computed(if form == Form::Ll1 {
            &[Goal::NoLeftRecursion, Goal::LeftFactored]
        } else {
            &[]
        })?))
        .print(),
    };
    let key = grammar::mark(Piece::whole(&model), &given, form)
        .ok()
        .filter(|(mark, _)| mark.is_right())
        .ok_or_else(|| unsuited("it needs a `model` that has this form and the language"))?
        .1;
    let mut task = grammar_task(
        setting,
        (if form == Form::Ll1 { "ll1" } else { "classify" }, prompt),
        key.clone(),
        form,
        Vec::new(),
    );
    task.solved_on = Some(Document::Grammar(key));
    Ok(task)
}

fn rebuilt(
    grammar: &Grammar,
    bodies: impl Fn(&Production) -> Vec<Vec<crate::theory::grammar::Symbol>>,
) -> Grammar {
    let mut draft = Draft::with_symbols_of(grammar);
    grammar.productions().for_each(|(_, own)| {
        bodies(own)
            .into_iter()
            .for_each(|body| _ = draft.add(own.head, body))
    });
    draft.finish(grammar.start())
}

/// What the usual mistakes would make of a grammar.
fn mistaken(given: &Grammar, goal: Goal) -> Result<Vec<(Mistake, Grammar)>, Refusal> {
    let (nullable, productive, reachable) = (
        useful::nullable(given),
        useful::productive(given),
        useful::reachable(given),
    );
    if goal == Goal::Clean {
        let keeps = |own: &Production| {
            reachable.contains(own.head)
                && own
                    .body
                    .iter()
                    .all(|&symbol| symbol.terminal().is_some() || productive.contains(symbol))
        };
        return Ok(vec![(
            Mistake::UnreachableFirst,
            rebuilt(given, |own| {
                Vec::from_iter(keeps(own).then(|| own.body.clone()))
            }),
        )]);
    }
    let without_empty = rebuilt(
        &rewrite(given, Goal::NoEpsilon, &limits())?.grammar().0,
        |own| Vec::from_iter((!own.body.is_empty()).then(|| own.body.clone())),
    );
    let mut produced = Vec::from_iter(
        nullable
            .contains(given.start())
            .then_some((Mistake::EmptyWordLost, without_empty)),
    );
    for one_at_a_time in [true, false]
        .into_iter()
        .filter(|_| matches!(goal, Goal::NoEpsilon | Goal::NormalForm))
    {
        let variants = |own: &Production| {
            let without = |dropped: &dyn Fn(usize) -> bool| {
                (0..own.body.len())
                    .filter(|&at| !(nullable.contains(own.body[at]) && dropped(at)))
                    .map(|at| own.body[at])
                    .collect::<Vec<_>>()
            };
            let dropped: Vec<_> = if one_at_a_time {
                (0..own.body.len())
                    .map(|only| without(&|at| at == only))
                    .collect()
            } else {
                vec![without(&|_| true)]
            };
            let keeps_empty = own.head == given.start()
                && !crate::theory::grammar::shape::start_is_in_a_body(given);
            dropped
                .into_iter()
                .chain([own.body.clone()])
                .filter(|body| keeps_empty || !body.is_empty())
                .collect()
        };
        produced.push((Mistake::SomeNullablesKept, rebuilt(given, variants)));
    }
    Ok(produced)
}

fn rewritten(setting: &Setting<'_>, goal: Goal) -> Result<Task, Refusal> {
    let given = setting.request.grammar()?;
    let (form, asked) = match goal {
        Goal::Clean => (
            Form::Clean,
            ("clean", "Clean the grammar: drop every useless symbol."),
        ),
        Goal::NoEpsilon => (
            Form::NoEpsilon,
            (
                "remove-epsilon",
                "Remove the ε-productions, and keep the language.",
            ),
        ),
        Goal::NoUnits => (
            Form::NoUnits,
            (
                "remove-units",
                "Remove the unit productions, and keep the language.",
            ),
        ),
        Goal::NormalForm => (
            Form::Normal,
            ("cnf", "Put the grammar in Chomsky normal form."),
        ),
        Goal::NoLeftRecursion => (
            Form::NoLeftRecursion,
            (
                "remove-left-recursion",
                "Remove the left recursion, and keep the language.",
            ),
        ),
        Goal::LeftFactored => (
            Form::LeftFactored,
            ("left-factor", "Left-factor the grammar."),
        ),
    };
    Ok(grammar_task(
        setting,
        asked,
        Arc::new(rewrite(given, goal, &setting.request.limits)?.grammar().0),
        form,
        mistaken(given, goal)?,
    ))
}
