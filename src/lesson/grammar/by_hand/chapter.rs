//! A derivation in which each step may apply any production at any position.

use super::{choice_of, spelt_form};
use crate::figure::{Block, List, Panel};
use crate::lesson::grammar::trees::{draw_tree, form_block};
use crate::lesson::json::Json;
use crate::lesson::voice::{GrammarFact, Voice};
use crate::lesson::{Chapter, Expected, Fork, ForkOption, Step};
use crate::notation::Alphabet;
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::tree::Tree;
use crate::theory::grammar::unrestricted::{Application, Letter, Unrestricted};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, text};
use std::sync::Arc;

/// The student is offered at most this many ways to go on.
const MOST_OPTIONS: usize = 500;

/// Who picks the steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Chooser {
    Student,
    Search,
}

/// Step i makes application i to form i, and so makes form i + 1.
pub(super) struct RewritesChapter {
    grammar: Arc<Unrestricted>,
    /// Only if the grammar is context-free, and so has trees.
    voice: Option<Voice>,
    applications: Vec<Application>,
    forms: Vec<Vec<Letter>>,
    chooser: Chooser,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum RewriteFact {
    Form(usize),
    /// What this step does, and so also the node that it expands.
    Application(usize),
}

impl RewritesChapter {
    pub fn new(
        grammar: Arc<Unrestricted>,
        voice: Option<Voice>,
        applications: Vec<Application>,
        chooser: Chooser,
    ) -> Self {
        let mut forms = vec![vec![grammar.start()]];
        for (step, &application) in applications.iter().enumerate() {
            let next = grammar.apply(&forms[step], application);
            forms.push(next);
        }
        Self {
            grammar,
            voice,
            applications,
            forms,
            chooser,
        }
    }

    fn spelt(&self, letters: &[Letter]) -> Span {
        spelt_form(&self.grammar, letters)
    }

    fn linked_form(&self, index: usize) -> Span {
        Span::fact(self.spelt(&self.forms[index]), RewriteFact::Form(index))
    }

    fn production(&self, id: ProductionId) -> Span {
        let rule = self.grammar.rule(id);
        let text = text![self.spelt(&rule.left), " → ", self.spelt(&rule.right)];
        Span::fact(text, GrammarFact::Production(id))
    }

    /// How a list or a menu names an application.
    fn label(&self, application: Application) -> Line {
        say!(
            "{production} at {position}",
            production = self.production(application.rule),
            position = application.position + 1,
        )
    }

    /// Every symbol that some production has.
    fn alphabet(&self) -> Alphabet {
        let mut names = Vec::new();
        for (_, rule) in self.grammar.rules() {
            names.extend(self.grammar.spell(&rule.left));
            names.extend(self.grammar.spell(&rule.right));
        }
        Alphabet::new(names)
    }

    /// The applications of the first `done` steps.
    fn taken(&self, done: usize) -> &[Application] {
        &self.applications[..done.min(self.len())]
    }

    fn forms_panel(&self, done: usize) -> Panel<'_> {
        let last_form = self.taken(done).len();
        let list = List::new(last_form + 1, move |index| self.form(index, done));
        Panel::new(self.name(), list)
            .focus(Some(last_form))
            .locating(|fact| match *fact.fact()? {
                RewriteFact::Form(index) => Some(index),
                RewriteFact::Application(_) => None,
            })
    }

    fn form(&self, index: usize, done: usize) -> Block<'_> {
        let form = self.linked_form(index);
        if index == 0 {
            return form_block(form, Tone::Plain, None);
        }
        let tone = if index == done {
            Tone::New
        } else {
            Tone::Plain
        };
        form_block(form, tone, Some(self.label(self.applications[index - 1])))
    }

    fn tree_panel(&self, voice: &Voice, done: usize) -> Panel<'_> {
        let mut tree = Tree::seed(&voice.grammar);
        let mut expanded = Vec::new();
        for application in self.taken(done) {
            // The frontier spells the sentential form, so a place in one is a place in the other.
            let leaf = tree.frontier()[application.position];
            tree.expand(&voice.grammar, leaf, application.rule);
            expanded.push(leaf);
        }
        let figure = draw_tree(voice, &tree, |node, label| {
            match expanded.iter().position(|&other| other == node) {
                Some(step) => Span::fact(label, RewriteFact::Application(step)).into(),
                None => label.into(),
            }
        });
        Panel::new(phrase!("Tree"), figure)
    }
}

impl Chapter for RewritesChapter {
    fn name(&self) -> Phrase {
        match self.chooser {
            Chooser::Student => phrase!("By hand"),
            Chooser::Search => phrase!("Derivation"),
        }
    }

    fn len(&self) -> usize {
        self.applications.len()
    }

    fn step(&self, index: usize) -> Step {
        let application = self.applications[index];
        let production = self.production(application.rule);
        let position = application.position + 1;
        let before = self.linked_form(index);
        let after = &self.forms[index + 1];

        let explanation = say!(
            "{after} comes from applying {production} at position {position} of {before}.",
            production,
            position,
            before,
            after = self.linked_form(index + 1),
        );
        let question = say!(
            "Apply {production} at position {position} of {before}. Which form do you get?",
            production,
            position,
            before,
        );
        let expected = Expected::Sequence {
            symbols: self.grammar.spell(after),
            among: self.alphabet(),
        };
        Step::told(explanation)
            .about(Link::new(RewriteFact::Application(index)))
            .asking(question, expected)
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let reason = match *fact.fact()? {
            RewriteFact::Form(0) => say!("Every derivation begins with the start symbol."),
            RewriteFact::Form(index) => self.step(index - 1).sentence,
            RewriteFact::Application(step) => self.step(step).sentence,
        };
        Some(vec![reason])
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let mut panels = vec![self.forms_panel(done)];
        if let Some(voice) = &self.voice {
            panels.push(self.tree_panel(voice, done));
        }
        panels
    }

    fn fork(&self, done: usize) -> Option<Fork> {
        if self.chooser == Chooser::Search {
            return None;
        }
        let taken = self.taken(done);
        let choices_so_far: Vec<String> = taken.iter().copied().map(choice_of).collect();
        let form = &self.forms[taken.len()];

        let mut options = Vec::new();
        for application in self.grammar.applications(form).take(MOST_OPTIONS) {
            let mut choices = choices_so_far.clone();
            choices.push(choice_of(application));
            options.push(ForkOption {
                label: self.label(application),
                choices,
            });
        }
        Some(Fork { options })
    }

    fn json(&self, json: &mut Json) {
        let forms = self.forms.iter().map(|form| self.grammar.spell(form));
        json.insert("forms".to_owned(), forms.collect());
    }
}
