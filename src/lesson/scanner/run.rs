//! The text, stepped character by character: the tape, and the tokens so far.

use super::joined::{RuleFact, visible};
use super::moments::{Deed, Moment, Moments};
use super::scanning::{ScanFact, Scanning};
use super::sentences::token;
use super::tape;
use crate::figure::{Panel, Table};
use crate::lesson::{Chapter, Expected, Step, inks};
use crate::theory::Word;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say};
use std::sync::OnceLock;

pub(super) struct ScanChapter {
    scanning: Scanning,
    /// If a parser comes next: for each lexeme, the terminal that it gets, unless the lexeme is skipped.
    terminals: Option<Vec<Option<String>>>,
    moments: OnceLock<Moments>,
}

impl ScanChapter {
    /// `word` has a terminal for each token.
    pub fn new(scanning: Scanning, word: Option<&Word>) -> Self {
        let terminals = word.map(|word| {
            let mut symbols = word.iter().cloned();
            let mut terminals = Vec::new();
            for number in 0..scanning.scan.lexemes.len() {
                match scanning.token_name(number) {
                    Some(_) => terminals.push(symbols.next()),
                    None => terminals.push(None),
                }
            }
            terminals
        });
        Self {
            scanning,
            terminals,
            moments: OnceLock::new(),
        }
    }

    fn moments(&self) -> &Moments {
        self.moments.get_or_init(|| Moments::of(&self.scanning))
    }

    fn moment(&self, index: usize) -> Moment {
        self.moments().get(index, &self.scanning)
    }

    fn terminal(&self, number: usize) -> Option<Span> {
        let name = self.terminals.as_ref()?[number].as_ref()?;
        Some(inks::terminal(name))
    }

    /// What the parser gets for a lexeme, if there is a parser and it gets anything.
    fn handing_over(&self, number: usize) -> Option<Line> {
        let terminal = self.terminal(number)?;
        Some(say!("The parser gets the terminal {terminal}.", terminal))
    }

    fn token_row(&self, number: usize) -> Vec<Line> {
        let scanning = &self.scanning;
        let fact = ScanFact::Lexeme(number);
        let name = match scanning.token_name(number) {
            Some(name) => Span::fact(token(&name), fact),
            None => Span::fact(phrase!("skipped"), fact).toned(Tone::Dim),
        };
        let range = scanning.scan.lexemes[number].range.clone();
        let text = Span::new(visible(&scanning.text[range]), Tone::Plain);
        vec![name.into(), text.into(), self.terminal(number).into()]
    }

    fn tokens_panel(&self, lexemes_taken: usize) -> Panel<'_> {
        let mut headings = vec![phrase!("token"), phrase!("text")];
        if self.terminals.is_some() {
            headings.push(phrase!("terminal"));
        }
        let table = Table::titled(&headings, lexemes_taken, |number| self.token_row(number));
        Panel::new(phrase!("Tokens"), table)
            .when_empty(say!("None so far."))
            .locating(|fact| match *fact.fact()? {
                ScanFact::Lexeme(number) => Some(number),
                ScanFact::Character(_) => None,
            })
    }

    /// The next token is asked for before its first character is read.
    fn asking_token(&self, step: Step, attempt: usize) -> Step {
        let scanning = &self.scanning;
        let lexeme = scanning.scan.lexemes.get(attempt);
        let which = say!(
            "Which rule wins from character {place} on, if any does?",
            place = scanning.start_of(attempt) + 1,
        );
        let rule = lexeme.map(|lexeme| lexeme.rule);
        let step = step.asking(which, scanning.joined.expected_rule(rule));
        let Some(lexeme) = lexeme else {
            return step;
        };
        let how_long = say!("How many characters does it take?");
        step.asking(how_long, Expected::Number(lexeme.range.len()))
    }
}

impl Chapter for ScanChapter {
    fn name(&self) -> Phrase {
        phrase!("Scan")
    }

    fn len(&self) -> usize {
        self.moments().len(&self.scanning)
    }

    fn step(&self, index: usize) -> Step {
        let moment = self.moment(index);
        let mut sentence = self.scanning.sentence(moment);
        if moment.lexemes_taken() > moment.attempt {
            sentence.add_sentence(self.handing_over(moment.attempt));
        }

        let mut step = Step::told(sentence);
        if !matches!(moment.deed, Deed::Read(_)) {
            step = step.about(self.scanning.joined.view.state_link(moment.head.state));
        }
        let begins_attempt = index == 0 || self.moment(index - 1).attempt != moment.attempt;
        if begins_attempt {
            return self.asking_token(step, moment.attempt);
        }
        step
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let mut moment = None;
        let mut lexemes_taken = 0;
        if done > self.len() {
            lexemes_taken = self.scanning.scan.lexemes.len();
        } else if done > 0 {
            let latest = self.moment(done - 1);
            lexemes_taken = latest.lexemes_taken();
            moment = Some(latest);
        }
        let just_taken = moment.filter(|moment| lexemes_taken > moment.attempt);
        let tokens = self.tokens_panel(lexemes_taken);
        vec![
            tape::panel(&self.scanning, moment, lexemes_taken),
            tokens.focus(just_taken.map(|moment| moment.attempt)),
        ]
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        vec![self.tokens_panel(self.scanning.scan.lexemes.len())]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        match *fact.fact()? {
            ScanFact::Character(at) => Some(vec![self.scanning.why_character(at)]),
            ScanFact::Lexeme(number) => {
                let mut reason = self.scanning.why_lexeme(number);
                reason.extend(self.handing_over(number));
                Some(reason)
            }
        }
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(&ScanFact::Lexeme(number)) = fact.fact() else {
            return Vec::new();
        };
        vec![Link::new(RuleFact(self.scanning.scan.lexemes[number].rule))]
    }

    fn opens_the_word(&self) -> bool {
        true
    }
}
