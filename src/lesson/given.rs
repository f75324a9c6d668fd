//! The first chapter of every lesson: the input as it was read.

use super::json::{self, Json};
use super::lr::class_badges;
use super::regular::view::{Layer, Showing, View};
use super::voice::{GrammarFact, Voice, counted};
use super::{Chapter, Conventions};
use crate::figure::{Block, List, Panel};
use crate::notation::Document;
use crate::notation::expression::{print_part, symbol};
use crate::notation::signs::spelt;
use crate::theory::grammar::ProductionId;
use crate::theory::limits::Limits;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};

pub(crate) struct Given(pub Vec<Document>);

impl Given {
    pub fn one(document: &Document) -> Self {
        Self(vec![document.clone()])
    }

    /// The production of the first input that a fact is, so that the editor can light it up.
    pub fn production(fact: &Link) -> Option<ProductionId> {
        if let Some(&GrammarFact::Production(id)) = fact.fact() {
            Some(id)
        } else {
            None
        }
    }
}

/// A line that sums a document up, whatever the method.
pub(crate) fn overview(document: &Document, limits: &Limits) -> Line {
    match document {
        Document::Grammar(grammar) => class_badges(grammar, limits),
        _ => Line::default(),
    }
}

const TERMINALS_IN_A_LINE: usize = 40;

/// The productions of the second input are not facts of the lesson.
pub(crate) fn panel<'a>(title: &str, document: &Document, side: usize) -> Panel<'a> {
    let linked = side == 0;
    let listed = |names: Vec<String>| {
        if names.is_empty() {
            "none".to_owned()
        } else {
            spelt(names)
        }
    };
    let terminals = move |names| text![Span::new("terminals  ", Tone::Dim), listed(names)];
    match document {
        Document::Grammar(grammar) => {
            let (voice, count) = (
                Voice {
                    is_given: linked,
                    ..Voice::new(grammar, Conventions::default())
                },
                grammar.production_count(),
            );
            let digits = count.to_string().len();
            let row = move |index: usize| match index.checked_sub(1) {
                None => {
                    let (grammar, count) =
                        (voice.grammar.clone(), voice.grammar.terminals().count());
                    let line = move |line: usize| -> Line {
                        let names = grammar.spell(
                            grammar
                                .terminals()
                                .skip(line * TERMINALS_IN_A_LINE)
                                .take(TERMINALS_IN_A_LINE),
                        );
                        if line == 0 {
                            terminals(names)
                        } else {
                            spelt(names).into()
                        }
                    };
                    Block {
                        len: count.div_ceil(TERMINALS_IN_A_LINE).max(1),
                        row: Box::new(move |index| line(index).into()),
                        text_width: 0,
                        new: None,
                    }
                }
                Some(_) => {
                    let production = voice.production(ProductionId::new(index));
                    vec![text![
                        Span::new(format!("{index:>digits$} "), Tone::Dim),
                        production
                    ]]
                    .into()
                }
            };
            let panel =
                Panel::new(title, List::new(count + 1, row)).aside(counted(count, "production"));
            panel.locating(move |fact| {
                Given::production(fact)
                    .filter(|_| linked)
                    .map(ProductionId::index)
            })
        }
        Document::Automaton(automaton) => {
            View::new(automaton.clone(), Layer::Input(side)).panel(title, Showing::all())
        }
        Document::Expression(expression) => {
            let text = print_part(expression, expression.root(), 4000, &mut symbol);
            Panel::new(
                title,
                vec![
                    text.into(),
                    text![
                        Span::new("symbols  ", Tone::Dim),
                        listed(expression.alphabet.clone())
                    ],
                ],
            )
        }
        Document::Unrestricted(grammar) => {
            let rules = grammar.rules().map(|(id, rule)| {
                let rule = format!(
                    "{} → {}",
                    spelt(grammar.spell(&rule.left)),
                    spelt(grammar.spell(&rule.right))
                );
                text![
                    Span::new(format!("{id} "), Tone::Dim),
                    Span::fact(rule, GrammarFact::Production(id))
                ]
            });
            Panel::new(
                title,
                [terminals(grammar.terminals())]
                    .into_iter()
                    .chain(rules)
                    .collect::<Vec<_>>(),
            )
        }
    }
}

impl Chapter for Given {
    fn name(&self) -> Phrase {
        phrase!("Given")
    }

    fn panels(&self, _: usize) -> Vec<Panel<'_>> {
        let titles: &[&str] = if self.0.len() == 1 {
            &["Given"]
        } else {
            &["First", "Second"]
        };
        self.0
            .iter()
            .zip(titles)
            .enumerate()
            .map(|(index, (document, title))| panel(title, document, index))
            .collect()
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let automata = self.0.iter().enumerate().filter_map(|(side, own)| {
            if let Document::Automaton(own) = own {
                Some(View::new(own.clone(), Layer::Input(side)))
            } else {
                None
            }
        });
        if let Some(reason) = automata
            .into_iter()
            .find_map(|view| view.given(fact, "as it was given"))
        {
            return Some(reason);
        }
        Some(vec![match Self::production(fact)? {
            ProductionId::AUGMENTED => {
                "Production 0 is added to every grammar, so that the parser knows when the whole word is done.".into()
            }
            id => format!("This is production {id} of the grammar as it was given. Every reason ends here.").into(),
        }])
    }

    fn json(&self, json: &mut Json) {
        if let Some(Document::Grammar(grammar)) = self.0.first() {
            json.insert("grammar".to_owned(), json::grammar(grammar));
        }
    }
}
