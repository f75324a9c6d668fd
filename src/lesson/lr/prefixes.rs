//! Viable prefixes: the NFA of items, its language, the handles of a word, and the grammar recovered from such an NFA.

use super::Layer;
use super::automaton::AutomatonChapter;
use super::state_view::StateView;
use crate::figure::{List, Panel, Table};
use crate::lesson::regular::arden::ArdenChapter;
use crate::lesson::regular::view::{self, Showing, View, tone_at};
use crate::lesson::voice::{Voice, counted};
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step, regular};
use crate::notation::signs::spelt;
use crate::notation::{Alphabet, expression};
use crate::theory::grammar::tree::{Order, Tree};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::theory::limits::Stopped;
use crate::theory::lr::LrMethod;
use crate::theory::lr::item::Item;
use crate::theory::lr::item_nfa::{NotItems, Recovered, as_finite, item_nfa, recover};
use crate::theory::lr::table::Table as LrTable;
use crate::theory::parsing::earley;
use crate::theory::regular::{State, arden};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::sync::Arc;

const MOST_TO_LIST: usize = 100;
const LONGEST_DERIVATION: usize = 1000;

fn items_chapter(request: &Request) -> Result<ItemsChapter, Refusal> {
    let (voice, nfa) = (
        request.voice()?,
        item_nfa(request.grammar()?, &request.limits)?,
    );
    Ok(ItemsChapter {
        voice,
        view: View::new(Arc::new(nfa.automaton), view::Layer::Result),
        items: nfa.items,
    })
}

pub(in crate::lesson) fn teach_item_nfa(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, chapter) = (
        Lesson::new("The NFA of items", Given::one(request.input()?)),
        items_chapter(request)?,
    );
    regular::yield_automaton(&mut lesson, request, chapter.view.automaton.clone());
    lesson.conclude(
        "Every state accepts, and the words are the viable prefixes. Its subset construction is the LR(0) automaton.",
    );
    lesson.add(chapter);
    Ok(lesson)
}

pub(in crate::lesson) fn teach_prefixes(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, voice) = (
        Lesson::new("Viable prefixes", Given::one(request.input()?)),
        request.voice()?,
    );
    let automaton = LrTable::build(&voice.grammar, LrMethod::Lr0, &request.limits)?.automaton;
    let finite = Arc::new(as_finite(&automaton));
    regular::yield_automaton(&mut lesson, request, finite.clone());
    lesson.add(items_chapter(request)?);
    lesson.add(AutomatonChapter::new(
        phrase!("LR(0) automaton"),
        StateView {
            voice: voice.clone(),
            automaton,
            layer: Layer::Main,
            table: None,
        },
    ));
    match arden::solve(&finite, &request.limits) {
        Ok(solved) => {
            let view = View::new(finite.clone(), view::Layer::Input(1));
            let chapter = ArdenChapter::new(view.clone(), solved);
            let printed = expression::print(&chapter.expression());
            lesson.conclude(text![
                "Every state accepts. By Arden's lemma the viable prefixes are ",
                Span::new(&printed, Tone::Strong)
            ]);
            lesson.report("expression", printed);
            lesson.reasons.push(Box::new(SameStates(view)));
            lesson.add(chapter);
        }
        Err(Stopped::Cancelled) => return Err(Stopped::Cancelled.into()),
        Err(stopped) => {
            lesson.report("expression", serde_json::Value::Null);
            lesson
                .notes
                .push(format!("No expression is given, since {stopped}."));
        }
    }
    lesson
        .verdict
        .extend(finite.finite_words(MOST_TO_LIST).map(|words| {
            format!(
                "There are just {}: {}.",
                words.len(),
                words.iter().map(spelt).collect::<Vec<_>>().join(", ")
            )
            .into()
        }));
    if let Some(word) = request.terminals(&voice.grammar)? {
        let leftmost =
            earley::parse(&voice.grammar, &word, &request.limits)?.trees(2, &request.limits)?;
        lesson.report("accepted", !leftmost.is_empty());
        let Some(first) = leftmost.first() else {
            lesson.conclude(format!(
                "{} is not in the language, so it has no right-sentential forms.",
                voice.string(&word)
            ));
            return Ok(lesson);
        };
        request.limits.allow(
            first.len(),
            LONGEST_DERIVATION,
            "steps in a table of handles",
        )?;
        lesson.notes.extend(
            (leftmost.len() > 1).then(|| {
                "The word has several trees, and the handles are those of one.".to_owned()
            }),
        );
        lesson.add(Handles {
            rows: handles(
                &voice,
                &Tree::of(&voice.grammar, first).derivation(Order::Rightmost),
            ),
            voice,
        });
    }
    Ok(lesson)
}

/// Leads from the states of the equations to those of the LR(0) automaton.
struct SameStates(View);

impl Chapter for SameStates {
    fn name(&self) -> Phrase {
        phrase!("LR(0) automaton")
    }

    fn panels(&self, _: usize) -> Vec<Panel<'_>> {
        Vec::new()
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let (state, step) = self.0.subject(fact)?;
        let own = Span::fact(
            format!("state {state}"),
            super::LrFact::State(Layer::Main, crate::theory::lr::StateId::new(state.index())),
        );
        Some(vec![text![
            if step.is_some() {
                "This is a move of "
            } else {
                "This is "
            },
            own,
            " of the LR(0) automaton."
        ]])
    }
}

struct ItemsChapter {
    voice: Voice,
    view: View,
    items: Vec<Item>,
}

impl ItemsChapter {
    fn sentence(&self, state: State) -> Line {
        let (voice, view, item) = (&self.voice, &self.view, self.items[state.index()]);
        let opening = text![
            "State ",
            view.state(state),
            format!(" is the item {} of ", voice.core(item)),
            voice.production(item.production)
        ];
        let Some(symbol) = item.next(&voice.grammar) else {
            return text![opening, ". It is complete, so it has no move."];
        };
        let on = view.automaton.input(voice.grammar.name(symbol));
        let openings: Vec<_> = view
            .automaton
            .targets(state, None)
            .map(|to| view.arrow((state, None, to)))
            .collect();
        let opens = (!openings.is_empty()).then(|| {
            text![
                format!(
                    " An ε-move leads to the first item of each production of {}: ",
                    voice.symbol(symbol)
                ),
                Line::listed(openings),
                "."
            ]
        });
        text![
            opening,
            format!(". Reading {} moves the dot: ", voice.symbol(symbol)),
            view.arrow((state, on, State::new(state.index() + 1))),
            ".",
            opens
        ]
    }
}

impl Chapter for ItemsChapter {
    fn name(&self) -> Phrase {
        phrase!("NFA of items")
    }

    fn len(&self) -> usize {
        self.items.len()
    }

    fn step(&self, index: usize) -> Step {
        let (step, targets) = (
            Step::told(self.sentence(State::new(index))),
            &self.view.automaton.moves[index],
        );
        let items = targets
            .iter()
            .map(|own| (self.items[own.1.index()], Default::default()))
            .collect();
        let expected = Expected::Items {
            grammar: self.voice.grammar.clone(),
            items,
            lookaheads: false,
        };
        if targets.is_empty() {
            step
        } else {
            step.asking(
                format!(
                    "To which items does {} move, on its symbol or on ε?",
                    self.voice.core(self.items[index])
                ),
                expected,
            )
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let showing = Showing::row_by_row(done, self.len());
        vec![self.view.clone().panel(
            self.name(),
            showing.remarking("item", |state| {
                self.voice.core(self.items[state.index()]).into()
            }),
        )]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        Some(vec![self.sentence(self.view.subject(fact)?.0)])
    }
}

/// A right-sentential form, with where its handle ends and the production that reduces it.
pub(crate) struct Handle {
    pub form: Vec<Symbol>,
    pub end: usize,
    pub production: ProductionId,
}

/// From the word back towards the start symbol.
pub(crate) fn handles(voice: &Voice, rightmost: &[ProductionId]) -> Vec<Handle> {
    let forms: Vec<_> = Order::Rightmost.forms(&voice.grammar, rightmost).collect();
    let handle = |(pair, &production): (&[Vec<Symbol>], _)| Handle {
        form: pair[1].clone(),
        end: Order::Rightmost.position(&pair[0]).unwrap_or(0)
            + voice.grammar.body(production).len(),
        production,
    };
    forms.windows(2).zip(rightmost).map(handle).rev().collect()
}

struct Handles {
    voice: Voice,
    rows: Vec<Handle>,
}

impl Chapter for Handles {
    fn name(&self) -> Phrase {
        phrase!("Handles")
    }

    fn len(&self) -> usize {
        self.rows.len()
    }

    fn step(&self, index: usize) -> Step {
        let (
            voice,
            Handle {
                form,
                end,
                production,
            },
        ) = (&self.voice, &self.rows[index]);
        let (whole, stack) = (voice.string(form), voice.string(&form[..*end]));
        let said = format!(
            ". Its viable prefixes go up to the handle's end, {stack}. That is the parser's stack when it reduces, so the stack always holds a viable prefix."
        );
        let longest = Expected::Sequence {
            symbols: voice.grammar.spell(form[..*end].iter().copied()),
            among: Alphabet::symbols(&voice.grammar),
        };
        Step::told(text![
            format!("In {whole} the handle is what the last rightmost step wrote, by "),
            voice.production(*production),
            said
        ])
        .asking(
            format!("By which production is the handle of {whole} reduced?"),
            Expected::productions(&voice.grammar, &[*production]),
        )
        .asking("What is its longest viable prefix?", longest)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let row = move |index: usize| {
            let (
                voice,
                Handle {
                    form,
                    end,
                    production,
                },
            ) = (&self.voice, &self.rows[index]);
            let start = end - voice.grammar.body(*production).len();
            let part = |symbols: &[Symbol]| (!symbols.is_empty()).then(|| voice.string(symbols));
            let handle = Span::new(
                format!("[{}]", voice.string(&form[start..*end])),
                Tone::Strong,
            );
            let form_shown = text![
                part(&form[..start]).map(|own| own + " "),
                handle,
                part(&form[*end..]).map(|own| format!(" {own}"))
            ];
            let lengths = (0..=*end).filter(|&length| *end < 12 || length < 2 || length == *end);
            vec![
                form_shown,
                voice.production(*production).into(),
                Line::joined(
                    lengths.map(|length| voice.string(&form[..length])),
                    if *end < 12 { ", " } else { ", …, " },
                ),
            ]
        };
        let table = Table::titled(
            &["form, with its [handle]", "reduced by", "viable prefixes"],
            done.min(self.len()),
            row,
        );
        vec![
            Panel::new("Right-sentential forms", table)
                .focus(done.checked_sub(1).filter(|&last| last < self.len())),
        ]
    }
}

pub(in crate::lesson) fn teach_recovery(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(
        "The grammar behind an NFA of items",
        Given::one(request.input()?),
    );
    let view = View::new(
        regular::automaton(request.input()?, &request.limits)?,
        view::Layer::Input(0),
    );
    let name = |state| view.state(state).text;
    let Recovered { grammar, chains } = recover(&view.automaton).map_err(|fault| {
        let cause = match fault {
            NotItems::TwoSymbols(state) => format!("state {} has two moves on symbols, and an item has one", name(state)),
            NotItems::NoSymbol(state) => format!("state {} has ε-moves, but no move on the nonterminal that they would open", name(state)),
            NotItems::Circle(state) => format!("the moves on symbols from state {} go in a circle, and a body ends", name(state)),
            NotItems::Disagree(one, other) => format!("states {} and {} move on one symbol, but their ε-moves differ", name(one), name(other)),
            NotItems::NoStart => "its start is not S' → • S, with one move on the start symbol to a last state and ε-moves to that symbol's productions".to_owned(),
        };
        Refusal::Unsuited(format!("this is not an NFA of items: {cause}"))
    })?;
    let voice = Voice::new(&Arc::new(grammar), request.conventions);
    lesson.conclude(format!(
        "The grammar has {}. Its start symbol is {}, on which the first state moves.",
        counted(chains.len(), "production"),
        voice.symbol(voice.grammar.start())
    ));
    lesson.yield_grammar(&voice.grammar);
    lesson.add(Recovery {
        view,
        voice,
        chains,
    });
    Ok(lesson)
}

struct Recovery {
    view: View,
    voice: Voice,
    chains: Vec<(State, Vec<State>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct ChainFact(usize);

impl Recovery {
    fn production(&self, index: usize) -> Span {
        Span::fact(
            self.voice.production(ProductionId::new(index + 1)).text,
            ChainFact(index),
        )
    }

    fn opening(&self, index: usize) -> Line {
        let ((mover, chain), head) = (
            &self.chains[index],
            self.voice
                .symbol(self.voice.grammar.head(ProductionId::new(index + 1))),
        );
        text![
            "State ",
            self.view.state(*mover),
            format!(" moves on {head}, so "),
            self.view.arrow((*mover, None, chain[0])),
            format!(" leads to a production of {head}.")
        ]
    }

    fn sentence(&self, index: usize) -> Line {
        let chain = Line::joined(
            self.chains[index]
                .1
                .iter()
                .take(30)
                .map(|&state| self.view.state(state)),
            ", ",
        );
        text![
            self.opening(index),
            " The chain ",
            chain,
            " spells its body: ",
            self.production(index),
            "."
        ]
    }
}

impl Chapter for Recovery {
    fn name(&self) -> Phrase {
        phrase!("Grammar")
    }

    fn len(&self) -> usize {
        self.chains.len()
    }

    fn step(&self, index: usize) -> Step {
        Step::told(self.sentence(index)).asking(
            self.opening(index).and(" Which?"),
            Expected::productions(&self.voice.grammar, &[ProductionId::new(index + 1)]),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let line = move |index| {
            vec![
                self.production(index)
                    .toned(tone_at(index, done).unwrap_or_default())
                    .into(),
            ]
        };
        vec![
            Panel::new("Recovered grammar", List::new(done.min(self.len()), line))
                .focus(done.checked_sub(1).filter(|&last| last < self.len())),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        Some(vec![self.sentence(fact.fact::<ChainFact>()?.0)])
    }
}
