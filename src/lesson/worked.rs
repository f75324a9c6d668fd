//! A whole lesson, and how it is put on a page.

use super::json::Json;
use super::lr::advice::Advice;
use super::{Chapter, Detail};
use crate::figure::page::Page;
use crate::notation::Document;
use crate::theory::grammar::{Grammar, useful};
use crate::wording::{Line, Link, Tone, say};
use serde_json::Value;
use std::any::{Any, TypeId};
use std::io;
use std::sync::Arc;

pub(crate) struct Lesson {
    pub title: String,
    /// Said before all else, where the lesson is the solution of an exercise.
    pub opening: Vec<Line>,
    pub notes: Vec<String>,
    /// The first shows what was given, and has no steps.
    pub chapters: Vec<Box<dyn Chapter>>,
    /// Chapters that are not shown, but whose facts can be asked about.
    pub reasons: Vec<Box<dyn Chapter>>,
    /// The outcome, in a few sentences.
    pub verdict: Vec<Line>,
    /// Counts and verdicts.
    pub summary: Json,
    /// What can be the next method's input.
    pub result: Option<Document>,
    /// Declarations that would settle a conflict of its table.
    pub advice: Vec<Advice>,
}

impl Lesson {
    pub fn new(title: impl Into<String>, given: impl Chapter + 'static) -> Self {
        let chapters: Vec<Box<dyn Chapter>> = vec![Box::new(given)];
        Self {
            title: title.into(),
            opening: Vec::new(),
            notes: Vec::new(),
            chapters,
            reasons: Vec::new(),
            verdict: Vec::new(),
            summary: Json::new(),
            result: None,
            advice: Vec::new(),
        }
    }

    pub fn add(&mut self, chapter: impl Chapter + 'static) {
        self.chapters.push(Box::new(chapter));
    }

    pub fn report(&mut self, key: &str, value: impl Into<Value>) {
        self.summary.insert(key.to_owned(), value.into());
    }

    pub fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }

    pub fn conclude(&mut self, sentence: impl Into<Line>) {
        self.verdict.push(sentence.into());
    }

    pub fn yield_grammar(&mut self, grammar: &Arc<Grammar>) {
        if !useful::productive(grammar).contains(grammar.start()) {
            self.note(say!(
                "The language is empty: {start} derives no word of terminals.",
                start = grammar.name(grammar.start()),
            ));
        }
        self.report("productions", grammar.production_count());
        self.result = Some(Document::Grammar(grammar.clone()));
    }

    /// How many chapters there are before the appendices.
    pub fn main_chapters(&self) -> usize {
        self.chapters
            .iter()
            .take_while(|chapter| !chapter.is_appendix())
            .count()
    }

    /// The chapter in which the work on the word begins, if it is one that says so.
    pub fn opening_of_the_word(&self) -> Option<usize> {
        let mut chapters = self.chapters.iter();
        chapters.position(|chapter| chapter.opens_the_word())
    }

    /// Whether the two have main chapters of the same kinds, so that a place in one is a place in the other.
    pub fn is_laid_out_like(&self, other: &Self) -> bool {
        self.chapter_kinds() == other.chapter_kinds()
    }

    fn chapter_kinds(&self) -> Vec<TypeId> {
        let mut kinds = Vec::new();
        for chapter in &self.chapters[..self.main_chapters()] {
            let chapter: &dyn Any = chapter.as_ref();
            kinds.push(chapter.type_id());
        }
        kinds
    }

    /// Asks the latest chapter first, since a chapter may know more about an earlier one's fact.
    pub fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        for chapter in self.chapters.iter().rev().chain(&self.reasons) {
            if let Some(reason) = chapter.why(fact) {
                return Some(reason);
            }
        }
        None
    }

    /// These facts, then their companions, each of them once.
    pub fn with_companions(&self, facts: &[Link]) -> Vec<Link> {
        let mut candidates = facts.to_vec();
        for fact in facts {
            for chapter in self.chapters.iter().chain(&self.reasons) {
                candidates.extend(chapter.companions(fact));
            }
        }
        let mut distinct = Vec::new();
        for fact in candidates {
            if !distinct.contains(&fact) {
                distinct.push(fact);
            }
        }
        distinct
    }

    /// Puts the notes on reading before the method's own, and says none twice.
    pub fn noting(mut self, mut notes: Vec<String>) -> Self {
        self.notes.retain(|note| !notes.contains(note));
        notes.append(&mut self.notes);
        Self { notes, ..self }
    }

    /// Does the work that stepping would otherwise do at the first key.
    pub fn prepared(self) -> Self {
        for chapter in &self.chapters {
            chapter.len();
        }
        self
    }

    pub fn json(&self, detail: Detail) -> Json {
        let mut json = Json::new();
        json.insert("notes".to_owned(), self.notes.clone().into());
        json.extend(self.summary.clone());
        if detail > Detail::Summary {
            for chapter in &self.chapters {
                chapter.json(&mut json);
            }
        }
        if let Some(result) = &self.result {
            let result = result.as_input();
            if detail > Detail::Summary || result.fits_in_summary() {
                json.insert("result".to_owned(), result.json());
            }
        }
        if detail == Detail::Steps {
            let mut steps = Vec::new();
            for chapter in &self.chapters {
                for sentence in sentences(chapter.as_ref()) {
                    steps.push(sentence.to_string());
                }
            }
            json.insert("steps".to_owned(), steps.into());
        }
        json
    }

    /// Everything but the title, so that a sheet can hold several lessons.
    pub fn write(&self, page: &mut dyn Page, detail: Detail) -> io::Result<()> {
        for sentence in &self.opening {
            page.paragraph(sentence.clone())?;
        }
        for note in &self.notes {
            page.paragraph(say!(
                "[Note:]({strong}) {note}",
                strong = Tone::Strong,
                note
            ))?;
        }
        if detail > Detail::Summary {
            for chapter in &self.chapters {
                write_chapter(chapter.as_ref(), page, detail)?;
            }
        }
        for sentence in &self.verdict {
            page.paragraph(sentence.clone())?;
        }
        Ok(())
    }
}

fn write_chapter(chapter: &dyn Chapter, page: &mut dyn Page, detail: Detail) -> io::Result<()> {
    if detail == Detail::Steps && chapter.len() > 0 {
        let heading = say!("{chapter}, step by step", chapter = chapter.name());
        page.heading(&heading.to_string())?;
        page.numbered(&mut sentences(chapter))?;
    }
    for panel in chapter.printed() {
        page.panel(&panel)?;
    }
    Ok(())
}

/// The sentence of each step, made only when it is taken.
fn sentences(chapter: &dyn Chapter) -> impl ExactSizeIterator<Item = Line> {
    (0..chapter.len()).map(|index| chapter.step(index).sentence)
}
