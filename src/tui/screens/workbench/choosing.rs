//! Choosing what to do with the text: the method, its options and the word.

use super::job::VERSUS;
use super::{Arrival, Workbench};
use crate::lesson::{METHODS, Method, Request, Switch, WordUse};
use crate::notation::Fault;
use crate::notation::signs::spelt;
use crate::theory::scanner::Scanner;
use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::tui::screens::pop_ups::{Menu, Prompt, Suggestion};
use crate::wording::{Line, Span, Tone, say, text};
use std::sync::Arc;

const TITLE_WIDTH: usize = 24;
const MOST_SYMBOLS_NAMED: usize = 30;

impl Workbench {
    fn suitable_methods(&self) -> Vec<&'static Method> {
        let mut methods = METHODS.to_vec();
        if let Some(document) = self.document() {
            methods.retain(|method| method.suits(document));
        }
        methods
    }

    pub(super) fn switches(&self) -> &'static [Switch] {
        self.current_method().map_or(&[], |method| method.switches)
    }

    pub(super) fn ask_method(&self, context: &mut Context) {
        let mut items = Vec::new();
        let mut current = 0;
        for (index, method) in self.suitable_methods().into_iter().enumerate() {
            let title = Line::from(method.title).padded(TITLE_WIDTH);
            let line = text![title, Span::new(method.about, Tone::Dim)];
            items.push((line, method.name.to_owned()));
            if self.current_method() == Some(method) {
                current = index;
            }
        }
        context.open(Menu::searching(say!("Method"), Command::Method, items).at(current));
    }

    pub(super) fn take_method(&mut self, picked: usize, context: &mut Context) {
        let Some(&method) = self.suitable_methods().get(picked) else {
            return;
        };
        self.method = Some(method);
        self.words.meeting_conflict = None;

        // A result is compared with the text that it was made from.
        if let Some(read) = &self.read
            && let Some(origin) = &self.origin
            && read.documents.len() < method.inputs
        {
            self.clean = format!("{}\n{VERSUS}\n{origin}", self.editor.text());
            self.editor.replace(&self.clean);
            self.follow_text();
        }

        let word = self.word.as_deref();
        let has_word = word.is_some_and(|word| self.check_word(word).is_ok());
        if method.word == WordUse::Required && !has_word {
            self.ask_word(context);
        }
        self.restart(context);
    }

    fn scanner(&self) -> Option<&Arc<Scanner>> {
        self.read.as_ref()?.scanner()
    }

    pub(super) fn ask_word(&self, context: &mut Context) {
        let word = self.word.as_deref().unwrap_or_default();
        if let Some(scanner) = self.scanner() {
            let mut advice = say!("The scanner reads it as it is typed, spaces and all.");
            let names = scanner.token_names();
            if !names.is_empty() {
                let tokens = Line::listed(names);
                advice.add_sentence(say!("It knows {tokens}.", tokens));
            }
            return context.open(Prompt::new(say!("Text"), Command::Word, word, advice));
        }
        let mut advice = Line::default();
        if let Some(document) = self.document() {
            let alphabet = document.alphabet();
            let symbols = spelt(alphabet.names().take(MOST_SYMBOLS_NAMED));
            advice.add_sentence(say!("Its symbols are {symbols}.", symbols));
        }
        advice.add_sentence(say!(
            "Spaces are optional. Nothing, or eps, is the empty word."
        ));
        let prompt = Prompt::new(say!("Word"), Command::Word, word, advice);
        context.open(prompt.suggesting(self.suggestions()));
    }

    fn suggestions(&self) -> Vec<Suggestion> {
        let mut suggestions = Vec::new();
        if let Some(word) = &self.words.meeting_conflict {
            suggestions.push(Suggestion {
                text: spelt(word),
                remark: say!("its parse meets a conflict"),
            });
        }
        for word in &self.words.short {
            if self.words.meeting_conflict.as_ref() != Some(word) {
                suggestions.push(Suggestion {
                    text: spelt(word),
                    remark: say!("in the language"),
                });
            }
        }
        suggestions
    }

    fn check_word(&self, word: &str) -> Result<(), Fault> {
        // Building a scanner's DFA may be slow, so a text is left to the job.
        if let Some(read) = &self.read
            && read.scanner().is_none()
        {
            let mut request = Request::of(read.documents[0].clone());
            request.annex = read.annex.clone();
            request.take_word(word)?;
        }
        Ok(())
    }

    pub(super) fn take_word(&mut self, word: String, context: &Context) -> Result<(), Fault> {
        self.check_word(&word)?;
        self.word = Some(word);
        self.on_arrival = match self.current_method() {
            Some(method) if method.word == WordUse::Optional => Some(Arrival::Word),
            _ => None,
        };
        self.restart(context);
        Ok(())
    }

    /// Opens the lesson's result in a workbench of its own, for the next method.
    pub(super) fn use_result(&self, context: &mut Context) {
        let Some(result) = &self.stepper.lesson.result else {
            return;
        };
        let mut next = Self::on(&result.print(), None, self.word.clone());
        next.on_arrival = Some(Arrival::AskMethod);
        next.origin = self.origin.clone().or_else(|| {
            let input = self.document()?.print();
            Some(input.trim_end().to_owned())
        });
        context.open(next);
    }
}
