//! Nullable, FIRST and FOLLOW, pass by pass.

mod panel;
mod reasons;
mod record;

use crate::figure::Panel;
use crate::lesson::json::Json;
use crate::lesson::voice::{GrammarFact, Voice, set};
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::notation::Alphabet;
use crate::theory::grammar::sets::{Growth, SetKind};
use crate::theory::grammar::useful::Marking;
use crate::theory::grammar::{NonterminalId, Symbol, TerminalId};
use crate::wording::{Ink, Line, Link, Phrase, Span, phrase, say, say_counted};
use record::{SetsEvent, SetsRecord};
use std::sync::OnceLock;

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let voice = request.voice()?;
    let mut lesson = Lesson::new(phrase!("FIRST and FOLLOW"), Given::one(request.input()?));
    let chapter = SetsChapter {
        is_subject: true,
        ..SetsChapter::new(&voice)
    };

    let nullable = &chapter.record().sets.nullable;
    let nullable: Vec<Symbol> = nullable.members().map(Symbol::from).collect();
    if nullable.is_empty() {
        lesson.conclude(say!("No nonterminal is nullable."));
    } else {
        lesson.conclude(say_counted!(
            nullable.len(),
            "{names} is nullable.",
            "{names} are nullable.",
            names = Line::listed(chapter.nullable_facts(&nullable)),
        ));
    }

    lesson.add(chapter);
    Ok(lesson)
}

pub(crate) struct SetsChapter {
    voice: Voice,
    /// Made when it is first needed: a parser's lesson has this chapter too, and may never show it.
    record: OnceLock<SetsRecord>,
    /// Whether the sets are what the lesson is about, and not just a preparation for it.
    is_subject: bool,
}

impl SetsChapter {
    pub fn new(voice: &Voice) -> Self {
        Self {
            voice: voice.clone(),
            record: OnceLock::new(),
            is_subject: false,
        }
    }

    fn record(&self) -> &SetsRecord {
        self.record
            .get_or_init(|| SetsRecord::of(&self.voice.grammar))
    }

    /// FIRST(A) or FOLLOW(A), in the student's notation.
    fn set_name(&self, kind: SetKind, nonterminal: NonterminalId) -> Span {
        match kind {
            SetKind::First => self.voice.first(self.voice.symbol(nonterminal)),
            SetKind::Follow => self.voice.follow(nonterminal),
        }
    }

    /// A terminal of a set, linked to the reason why it is there.
    fn member(&self, kind: SetKind, nonterminal: NonterminalId, terminal: TerminalId) -> Span {
        let fact = match kind {
            SetKind::First => GrammarFact::First(nonterminal, terminal),
            SetKind::Follow => GrammarFact::Follow(nonterminal, terminal),
        };
        Span::fact(self.voice.member(terminal), fact)
    }

    fn nullable_step(&self, marking: Marking) -> Step {
        let grammar = &self.voice.grammar;
        let finding = say!(
            "Nullable, pass {pass}: [ε is in {set}]({fact}).",
            pass = marking.pass,
            set = self.set_name(SetKind::First, marking.nonterminal),
            fact = Link::new(GrammarFact::Nullable(marking.nonterminal)),
        );
        let sentence = finding.then(self.why_nullable(marking.nonterminal));

        let question =
            say!("Go down the productions. Which nonterminal turns out to be nullable next?");
        let expected = Expected::Set {
            members: grammar.spell([marking.nonterminal]),
            among: Alphabet::new(grammar.spell(grammar.nonterminals())),
            ink: Ink::Nonterminal,
        };
        Step::told(sentence).asking(question, expected)
    }

    fn growth_step(&self, growth: &Growth) -> Step {
        let grammar = &self.voice.grammar;
        let kind = growth.rule.set_kind();
        let name = self.set_name(kind, growth.nonterminal);
        let gained = growth.gained.iter();
        let finding = say!(
            "Pass {pass}: {set} gains {terminals}.",
            pass = growth.pass,
            set = &name,
            terminals = set(gained.map(|terminal| self.member(kind, growth.nonterminal, terminal))),
        );
        let reason = self.why_growth(growth);
        let mut step = Step::told(finding.then(reason.clone()));
        for source in self.sources_of(growth) {
            step = step.about(Link::new(source));
        }

        let question = say!("Pass {pass}:", pass = growth.pass)
            .then(reason)
            .then(say!("What is new in {set}?", set = name));
        let expected = Expected::Set {
            members: grammar.spell(growth.gained.iter()),
            among: Alphabet::lookaheads(grammar),
            ink: Ink::Terminal,
        };
        step.asking(question, expected)
    }
}

impl Chapter for SetsChapter {
    fn name(&self) -> Phrase {
        phrase!("Sets")
    }

    fn len(&self) -> usize {
        self.record().step_count()
    }

    fn step(&self, index: usize) -> Step {
        match self.record().event(index) {
            SetsEvent::Nullable(marking) => self.nullable_step(marking),
            SetsEvent::Growth(growth) => self.growth_step(growth),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.sets_panel(done)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let reason = match *fact.fact()? {
            GrammarFact::Nullable(nonterminal) => self.why_nullable(nonterminal)?,
            GrammarFact::First(nonterminal, terminal) => {
                self.why_in_set(terminal, SetKind::First, nonterminal)?
            }
            GrammarFact::Follow(nonterminal, terminal) => {
                self.why_in_set(terminal, SetKind::Follow, nonterminal)?
            }
            GrammarFact::Production(_) => return None,
        };
        Some(vec![reason])
    }

    fn is_preliminary(&self) -> bool {
        !self.is_subject
    }

    fn json(&self, json: &mut Json) {
        if !self.is_subject {
            return;
        }
        let grammar = &self.voice.grammar;
        let sets = &self.record().sets;

        let mut first_sets = Json::new();
        let mut follow_sets = Json::new();
        for nonterminal in grammar.nonterminals() {
            let mut first = grammar.spell(sets.first(nonterminal).iter());
            if sets.nullable.contains(nonterminal) {
                first.push("ε".to_owned());
            }
            let follow = grammar.spell(sets.follow(nonterminal).iter());

            let name = grammar.name(nonterminal);
            first_sets.insert(name.to_owned(), first.into());
            follow_sets.insert(name.to_owned(), follow.into());
        }
        json.insert("first".to_owned(), first_sets.into());
        json.insert("follow".to_owned(), follow_sets.into());
    }
}
