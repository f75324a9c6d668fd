//! Deriving by hand, in a grammar of any type: the student picks production and position. Types 0 and 1 are also searched.

use super::trees::trees;
use crate::figure::{List, Panel};
use crate::lesson::json::Json;
use crate::lesson::voice::{GrammarFact, Voice, abridged, counted};
use crate::lesson::{Chapter, Expected, Fork, Given, Lesson, Refusal, Request, Step, Switch};
use crate::notation::fault::cited;
use crate::notation::{Alphabet, Document};
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::tree::Tree;
use crate::theory::grammar::unrestricted::{Application, Letter, Search, Unrestricted};
use crate::wording::{Line, Phrase, Span, Tone, phrase, text};
use std::sync::Arc;

const MOST_OPTIONS: usize = 500;

pub(super) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Derivation", Given::one(request.input()?));
    let (Document::Unrestricted(grammar), Some(word), false) =
        (request.input()?, &request.word, request.has(Switch::ByHand))
    else {
        add(&mut lesson, request)?;
        return Ok(lesson);
    };
    let spelt = abridged(word.len(), |index| &word[index]);
    let (accepted, steps, said) = match grammar.search(word, &request.limits)? {
        Search::Found(steps) => (
            Some(true),
            steps.clone(),
            Span::new(
                format!(
                    "{spelt} is in the language, by {}.",
                    counted(steps.len(), "step")
                ),
                Tone::Good,
            ),
        ),
        Search::Impossible => (
            Some(false),
            Vec::new(),
            Span::new(
                format!(
                    "{spelt} is not in the language: every form that could lead to it was tried."
                ),
                Tone::Conflict,
            ),
        ),
        Search::Unknown(forms) => {
            lesson.notes.push(format!(
                "The search gave up after {forms} forms, the shorter first. That proves nothing either way."
            ));
            (
                None,
                Vec::new(),
                Span::new(format!("No derivation of {spelt} was found."), Tone::Strong),
            )
        }
    };
    lesson.report("accepted", accepted);
    lesson.conclude(said);
    lesson.add(ByHand::new(grammar.clone(), None, steps, false));
    Ok(lesson)
}

/// Adds the derivation that the request's choices make, each as `production@position`.
pub(super) fn add(lesson: &mut Lesson, request: &Request) -> Result<(), Refusal> {
    let (grammar, voice) = match request.input()? {
        Document::Unrestricted(grammar) => (grammar.clone(), None),
        _ => (
            Arc::new(Unrestricted::of(request.grammar()?)),
            Some(request.voice()?),
        ),
    };
    let (mut form, mut steps) = (vec![grammar.start()], Vec::new());
    for choice in &request.choices {
        let fitting = grammar
            .applications(&form)
            .find(|&step| code(step) == *choice);
        let step = fitting.ok_or_else(|| {
            Refusal::Unsuited(format!(
                "the choice {} is not production@position, both from 1, or does not apply there",
                cited(choice)
            ))
        })?;
        form = grammar.apply(&form, step);
        steps.push(step);
    }
    let chapter = ByHand::new(grammar.clone(), voice, steps, true);
    let (spelt, is_word) = (
        chapter.string(&form),
        form.iter().all(|&letter| !grammar.is_nonterminal(letter)),
    );
    lesson.conclude(match request.word.as_ref().filter(|_| is_word) {
        Some(word) if *word == grammar.spell(&form) => {
            Span::new(format!("You have derived {spelt}."), Tone::Good)
        }
        Some(_) => Span::new(
            format!("You have derived {spelt}, which is another word."),
            Tone::Conflict,
        ),
        None if is_word => Span::new(format!("You have derived the word {spelt}."), Tone::Good),
        None if grammar.applications(&form).next().is_none() => Span::new(
            format!("No production applies to {spelt}: this is a dead end."),
            Tone::Conflict,
        ),
        None => Span::new(
            format!("Derive by hand: pick a production and a place in {spelt}."),
            Tone::Plain,
        ),
    });
    lesson.add(chapter);
    Ok(())
}

fn code((production, at): Application) -> String {
    format!("{production}@{}", at + 1)
}

struct ByHand {
    grammar: Arc<Unrestricted>,
    /// If the grammar is context-free, and so has trees.
    voice: Option<Voice>,
    steps: Vec<Application>,
    forms: Vec<Vec<Letter>>,
    is_open: bool,
}

impl ByHand {
    fn new(
        grammar: Arc<Unrestricted>,
        voice: Option<Voice>,
        steps: Vec<Application>,
        is_open: bool,
    ) -> Self {
        let mut forms = vec![vec![grammar.start()]];
        steps
            .iter()
            .for_each(|&step| forms.push(grammar.apply(&forms[forms.len() - 1], step)));
        Self {
            grammar,
            voice,
            steps,
            forms,
            is_open,
        }
    }

    fn string(&self, letters: &[Letter]) -> String {
        abridged(letters.len(), |index| self.grammar.name(letters[index]))
    }

    fn rule(&self, id: ProductionId) -> Span {
        let rule = self.grammar.rule(id);
        Span::fact(
            format!("{} → {}", self.string(&rule.left), self.string(&rule.right)),
            GrammarFact::Production(id),
        )
    }

    fn applied(&self, (id, at): Application) -> Line {
        text![self.rule(id), format!(" at {}", at + 1)]
    }
}

impl Chapter for ByHand {
    fn name(&self) -> Phrase {
        if self.is_open {
            phrase!("By hand")
        } else {
            phrase!("Derivation")
        }
    }

    fn len(&self) -> usize {
        self.steps.len()
    }

    fn step(&self, index: usize) -> Step {
        let (before, after) = (self.string(&self.forms[index]), &self.forms[index + 1]);
        let step = Step::told(text![
            format!("In {before}, applying "),
            self.applied(self.steps[index]),
            format!(" gives {}.", self.string(after))
        ]);
        let among = Alphabet::new(
            self.grammar
                .rules()
                .flat_map(|(_, rule)| [&rule.left, &rule.right])
                .flat_map(|side| self.grammar.spell(side)),
        );
        step.asking(
            text![
                format!("What does {before} become by "),
                self.applied(self.steps[index]),
                "?"
            ],
            Expected::Sequence {
                symbols: self.grammar.spell(after),
                among,
            },
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let shown = done.min(self.len());
        let line = move |index: usize| {
            let form =
                Line::from(self.string(&self.forms[index])).toned(if index == done && done > 0 {
                    Tone::New
                } else {
                    Tone::Plain
                });
            vec![index.checked_sub(1).map_or_else(
                || text!["  ", form.clone()],
                |step| {
                    text![
                        "⇒ ",
                        form.clone().padded(16),
                        "  by ",
                        self.applied(self.steps[step])
                    ]
                },
            )]
        };
        let tree = self.voice.as_ref().map(|voice| {
            let mut tree = Tree::seed(&voice.grammar);
            self.steps[..shown]
                .iter()
                .for_each(|&(id, at)| _ = tree.expand(&voice.grammar, tree.frontier()[at], id));
            Panel::new(
                "Tree",
                trees(voice, &tree.forest, &[Tree::ROOT], |_, label| {
                    (label.into(), true)
                }),
            )
        });
        [Panel::new(self.name(), List::new(shown + 1, line)).focus(Some(shown))]
            .into_iter()
            .chain(tree)
            .collect()
    }

    fn fork(&self, done: usize) -> Option<Fork> {
        let earlier = &self.steps[..done.min(self.len())];
        let option = |step: Application| {
            (
                self.applied(step),
                earlier.iter().copied().chain([step]).map(code).collect(),
            )
        };
        self.is_open.then(|| Fork {
            options: self
                .grammar
                .applications(&self.forms[earlier.len()])
                .take(MOST_OPTIONS)
                .map(option)
                .collect(),
        })
    }

    fn json(&self, json: &mut Json) {
        json.insert(
            "forms".to_owned(),
            self.forms
                .iter()
                .map(|form| self.grammar.spell(form))
                .collect(),
        );
    }
}
