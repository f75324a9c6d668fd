//! Viable prefixes: their NFA, their expression, handles, and the grammar behind an NFA of items.

use super::derivations::trees_of;
use super::{Kind, automata, kind, languages};
use crate::lesson::lr::prefixes::{Handle, handles};
use crate::lesson::{Refusal, regular};
use crate::notation::answers::short::says_none;
use crate::notation::signs::spelt;
use crate::notation::table::{self, Separator};
use crate::notation::{Document, Piece};
use crate::theory::grammar::tree::{Order, Tree};
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::lr::LrMethod;
use crate::theory::lr::item_nfa::{as_finite, item_nfa, recover};
use crate::theory::lr::table::Table;
use crate::theory::regular::FiniteAutomaton;
use crate::tutor::shapes::language::Language;
use crate::tutor::shapes::{grammar, short};
use crate::tutor::task::unsuited;
use crate::tutor::{Flaw, Mark, Setting, Task, Tick};
use std::sync::Arc;

const LONGEST_LIST: usize = 100;
const NFA: &str = "Each item is a state, and all accept. A → α • X β moves on X to A → α X • β; if X is a nonterminal, it also has an ε-move to each X → • γ.";

pub(super) static KINDS: &[Kind] = &[
    kind("item-nfa", "The NFA of items", "viable-prefixes", 4, nfa).rule(NFA),
    kind("viable-prefixes", "The viable prefixes", "viable-prefixes", 4, expression).rule("They are the words of the LR(0) automaton with every state accepting. Write its equations, and use Arden's lemma."),
    kind("is-viable", "Is it a viable prefix", "viable-prefixes", 1, is_viable).keys(&["path"]).rule("A string is a viable prefix just if the LR(0) automaton has a path that spells it."),
    kind("handles", "Handles", "viable-prefixes", 3, handle_table)
        .keys(&["word"])
        .rule("Write the rightmost derivation and read it backwards. A form's handle is the body that the step into it wrote."),
    kind("recover-grammar", "Recovering a grammar", "viable-prefixes", 3, recovered).rule("A state that moves on X has an ε-move to each production of X. From there, the chain of moves spells the body."),
];

fn nfa(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = item_nfa(setting.request.grammar()?, &setting.request.limits)?.automaton;
    let (language, result) = (
        Language::new(Arc::new(key.clone())),
        Document::Automaton(Arc::new(key.clone())),
    );
    let texts = (
        "Build the NFA of items, with any names for its states. All of them accept, which you need not mark.",
        automata::EXAMPLE,
        result.print(),
    );
    let task = Task::new(setting, "item-nfa", texts, move |answer| {
        let mut typed = language.read_automaton(answer)?;
        if !typed.automaton.accepting.contains(&true) {
            typed.automaton = Arc::new(FiniteAutomaton {
                accepting: vec![true; typed.automaton.state_count()],
                ..FiniteAutomaton::clone(&typed.automaton)
            });
            (typed.document, typed.notes) =
                (Document::Automaton(typed.automaton.clone()), Vec::new());
        }
        let mut mark = language.compare(&typed)?;
        let fault = format!(
            "the language is right, but these are not the {} items with their moves. {NFA}",
            key.state_count()
        );
        mark.lacking_form(
            (mark.is_right() && !typed.automaton.has_shape_of(&key)).then(|| {
                Flaw::new(
                    "the states and moves",
                    fault,
                    "Start with S' → • S and S' → S •, then add a chain for each production.",
                )
            }),
        );
        Ok(mark)
    });
    Ok(task.yielding(result))
}

fn prefixes(setting: &Setting<'_>) -> Result<Arc<FiniteAutomaton>, Refusal> {
    Ok(Arc::new(as_finite(
        &Table::build(
            setting.request.grammar()?,
            LrMethod::Lr0,
            &setting.request.limits,
        )?
        .automaton,
    )))
}

fn expression(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let language = Language::new(prefixes(setting)?);
    let key = Document::Expression(regular::expression(
        &Document::Automaton(language.automaton.clone()),
        &setting.request.limits,
    )?);
    let example = "x*(Y|eps), or a set such as {eps, x, x Y}; a symbol that is a bracket, | or * goes in quotes";
    Ok(Task::new(
        setting,
        "viable-prefixes",
        (
            "Give the set of viable prefixes, as a regular expression or as a list.",
            example,
            key.print(),
        ),
        move |answer| {
            let listed = |fault| {
                language
                    .read_expression(Piece::whole(&format!(
                        "{{{}}}",
                        answer.text.trim().replace('\n', ",")
                    )))
                    .map_err(|_| fault)
            };
            let on_lines = listed(answer.fault(""))
                .ok()
                .filter(|_| answer.trim().text.contains('\n'));
            let typed =
                on_lines.map_or_else(|| language.read_expression(answer).or_else(listed), Ok)?;
            let mut mark = language.compare(&typed)?;
            if let (Some(word), Some(flaw)) = (&mark.word, mark.flaws.first_mut()) {
                let fault = match typed.automaton.accepts(word) {
                    true => "your answer has it, but no path of the LR(0) automaton spells it.",
                    false => "it is a viable prefix, but your answer lacks it.",
                };
                (flaw.place, flaw.fault) =
                    (format!("the string {}", spelt(word)), fault.to_owned());
            }
            if let (Some(key), Some(own)) = (
                language.automaton.finite_words(LONGEST_LIST),
                typed.automaton.finite_words(LONGEST_LIST),
            ) {
                let common = own.iter().filter(|word| key.contains(word)).count();
                mark.tally(common, key.len() + own.len() - common);
            }
            Ok(mark)
        },
    ))
}

fn is_viable(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (path, automaton) = (
        setting.request.grammar()?.spell(setting.path()?),
        prefixes(setting)?,
    );
    let reach = (0..=path.len())
        .take_while(|&length| automaton.accepts(&path[..length]))
        .count()
        - 1;
    let reason = path.get(reach).map_or_else(
        || "The LR(0) automaton has a path that spells it.".to_owned(),
        |next| {
            format!(
                "After {}, no item has the dot before {next}.",
                spelt(&path[..reach])
            )
        },
    );
    let texts = (
        format!("Is {} a viable prefix?", spelt(&path)),
        "yes or no",
        short::said(reach == path.len()),
    );
    Ok(Task::new(
        setting,
        "viable-prefixes",
        texts,
        move |answer| short::yes_or_no(answer, reach == path.len(), "the LR(0) automaton", &reason),
    ))
}

fn handle_table(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let (voice, vocabulary, (word, trees)) = (
        setting.voice()?,
        setting.vocabulary()?,
        trees_of(setting, 2)?,
    );
    let [only] = &trees[..] else {
        return Err(unsuited("the word must have just one tree"));
    };
    let key = handles(
        &voice,
        &Tree::of(&voice.grammar, only).derivation(Order::Rightmost),
    );
    let row = {
        let voice = voice.clone();
        move |own: &Handle| {
            vec![
                voice.string(&own.form),
                voice.production(own.production).text,
                voice.string(&own.form[..own.end]),
            ]
        }
    };
    let prompt = format!(
        "List the right-sentential forms of {}, from the word back. Give each one's handle, and its longest viable prefix: the stack at that reduction.",
        voice.string(&word)
    );
    let texts = (
        prompt,
        "a line for each form, such as x y z | X -> y | x y",
        table::print(&key.iter().map(&row).collect::<Vec<_>>()),
    );
    Ok(Task::new(
        setting,
        "viable-prefixes",
        texts,
        move |answer| {
            let (mut mark, mut found) = (Mark::default(), vec![false; key.len()]);
            for (index, cells) in table::framed(&table::content_lines(answer), Separator::Sign('|'))
                .into_iter()
                .enumerate()
            {
                let form = vocabulary.string(cells[0])?;
                if form == [Symbol::from(voice.grammar.start())]
                    && cells[1..]
                        .iter()
                        .all(|cell| cell.is_empty() || says_none(cell.text))
                {
                    continue;
                }
                let [_, handle, prefix] = cells[..] else {
                    return Err(
                    cells[0].fault("a line has a form, its handle and its longest viable prefix, with | between them")
                );
                };
                let (own, prefix) = (
                    key.iter().position(|own| own.form == form),
                    vocabulary.string(prefix)?,
                );
                let fault = match own.map(|own| &key[own]) {
                    None => Some("this is not a form of the rightmost derivation."),
                    Some(own)
                        if vocabulary
                            .production(handle, Some(voice.grammar.head(own.production)))
                            != Ok(own.production) =>
                    {
                        Some("its handle is the body that the last rightmost step wrote.")
                    }
                    Some(own) => (prefix != own.form[..own.end]).then_some(
                        "a viable prefix goes up to the end of the handle, and no further.",
                    ),
                };
                own.into_iter().for_each(|own| found[own] = true);
                mark.ticks.push((
                    cells[0].at,
                    if fault.is_none() {
                        Tick::Right
                    } else {
                        Tick::Wrong
                    },
                ));
                mark.flaws.extend(fault.map(|fault| {
                    Flaw::new(
                        format!("line {}", index + 1),
                        fault,
                        own.map_or_else(
                            || "Take it out.".to_owned(),
                            |own| format!("Write: {}", row(&key[own]).join(" | ")),
                        ),
                    )
                }));
            }
            let standing = mark.ticks.len() - mark.flaws.len();
            mark.flaws
                .extend(found.iter().position(|found| !found).map(|own| {
                    Flaw::new(
                        "the rightmost derivation",
                        "one of its forms is missing.",
                        format!("Write: {}", row(&key[own]).join(" | ")),
                    )
                }));
            mark.tally(standing, key.len().max(mark.ticks.len()));
            Ok(mark)
        },
    ))
}

fn recovered(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Arc::new(
        recover(&Language::of(setting)?.automaton)
            .map_err(|_| unsuited("the automaton is not an NFA of items"))?
            .grammar,
    );
    let result = Document::Grammar(key.clone());
    let task = Task::new(
        setting,
        "recover-grammar",
        (
            "This is the NFA of items of a grammar. Recover the grammar.",
            languages::EXAMPLE,
            result.print(),
        ),
        move |answer| {
            let (mut mark, own) = grammar::mark(answer, &key, grammar::Form::Any)?;
            let has = |grammar: &Grammar, text: &String| {
                grammar
                    .productions()
                    .any(|(id, _)| crate::notation::grammar::production(grammar, id) == *text)
            };
            let texts = |grammar: &Grammar| {
                grammar
                    .productions()
                    .map(|(id, _)| crate::notation::grammar::production(grammar, id))
                    .collect::<Vec<_>>()
            };
            let is_added = |text: &String| {
                text.ends_with(&format!("→ {}", key.name(key.start())))
                    && key
                        .symbol(text.split(' ').next().unwrap_or_default())
                        .is_none()
            };
            let odd = texts(&key)
                .into_iter()
                .find(|text| !has(&own, text))
                .or(texts(&own)
                    .into_iter()
                    .find(|text| !has(&key, text) && !is_added(text)));
            mark.lacking_form(odd.filter(|_| mark.is_right()).map(|text| {
                Flaw::new(
                    "the chains of the NFA",
                    "the language is right, but the productions are not just those that they spell.",
                    format!("Look at {text}."),
                )
            }));
            Ok(mark)
        },
    );
    Ok(task.yielding(result))
}
