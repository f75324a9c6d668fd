//! Automata and expressions as answers. They are marked by exact equivalence, with a shortest word that tells them apart.

use crate::lesson::regular::run;
use crate::lesson::{Refusal, Request};
use crate::notation::answers::regular;
use crate::notation::fault::Notes;
use crate::tutor::mark::{Spot, quoted};
use crate::wording::say;

use crate::notation::{Alphabet, Document, Fault, Piece, automaton, expression, jflap};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::FiniteAutomaton;
use crate::theory::regular::equivalence::difference;
use crate::tutor::{Flaw, Mark, Setting};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Language {
    pub automaton: Arc<FiniteAutomaton>,
    alphabet: Alphabet,
}

pub(crate) fn too_large(cause: impl Into<Refusal>) -> Fault {
    let message = match cause.into() {
        // The student cannot raise this limit, so nothing is said of how to.
        Refusal::Stopped(Stopped::States(limit)) => say!(
            "it is too large to mark (the automaton passes the limit of {limit} states)",
            limit
        ),
        refusal => say!(
            "it is too large to mark ({cause})",
            cause = refusal.to_string()
        ),
    };
    Fault::at_start(message)
}

fn read_jflap(answer: Piece<'_>, notes: &mut Notes) -> Result<Document, Fault> {
    let reading = jflap::read_answer(answer)?;
    for note in reading.notes {
        notes.add(note);
    }
    Ok(reading.document)
}

/// An answer, as it was typed and as an automaton.
pub(crate) struct Typed {
    pub document: Document,
    pub automaton: Arc<FiniteAutomaton>,
    pub notes: Vec<String>,
}

impl Language {
    pub fn new(automaton: Arc<FiniteAutomaton>) -> Self {
        Self {
            alphabet: Alphabet::new(&automaton.alphabet),
            automaton,
        }
    }

    pub fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let input = setting.request.input()?;
        let automaton = input.as_input().to_automaton(setting.limits())?;
        // A symbol of the exercise may be in no word of its language.
        let mut symbols = automaton.alphabet.clone();
        symbols.extend(input.alphabet().names().map(str::to_owned));
        Ok(Self {
            alphabet: Alphabet::new(symbols),
            automaton,
        })
    }

    pub fn symbols(&self) -> Vec<String> {
        self.alphabet.names().map(str::to_owned).collect()
    }

    /// It uses only the language's symbols.
    pub fn expression_reader(
        &self,
    ) -> impl Fn(Piece<'_>, &Limits) -> Result<(Document, Vec<String>), Fault> + use<> {
        let language = self.clone();
        move |answer, limits| {
            let typed = language.read_expression(answer, limits)?;
            Ok((typed.document, typed.notes))
        }
    }

    pub fn read_expression(&self, answer: Piece<'_>, limits: &Limits) -> Result<Typed, Fault> {
        let mut notes = Notes::default();
        let document = if jflap::is_meant_by(answer.text) {
            read_jflap(answer, &mut notes)?
        } else {
            let typed = regular::expression_in(answer, &self.alphabet);
            let read = expression::read(typed, Some(&self.alphabet), &mut notes)?;
            Document::Expression(Arc::new(read))
        };
        let Document::Expression(read) = &document else {
            let cause = say!("this JFLAP file holds no regular expression");
            return Err(answer.trim().first_char().fault(cause));
        };
        if jflap::is_meant_by(answer.text) {
            self.refuse_foreign_symbols(answer, &read.alphabet)?;
        }
        Ok(Typed {
            automaton: document
                .as_input()
                .to_automaton(limits)
                .map_err(too_large)?,
            document,
            notes: notes.finish(),
        })
    }

    /// Strictly: a symbol that the exercise lacks, or a line that is not understood, is a fault.
    pub fn read_automaton(&self, answer: Piece<'_>) -> Result<Typed, Fault> {
        let mut notes = Notes::default();
        let read = if jflap::is_meant_by(answer.text) {
            let Document::Automaton(read) = read_jflap(answer, &mut notes)? else {
                return Err(answer
                    .trim()
                    .first_char()
                    .fault(say!("this JFLAP file holds no finite automaton")));
            };
            self.refuse_foreign_symbols(answer, &read.alphabet)?;
            read.renamed(|symbol| self.alphabet.find(symbol).unwrap_or(symbol))
        } else {
            automaton::read_answer(answer, &self.alphabet, &mut notes)?
        };
        let automaton = Arc::new(read);
        Ok(Typed {
            document: Document::Automaton(automaton.clone()),
            automaton,
            notes: notes.finish(),
        })
    }

    /// The answer is a JFLAP file, and these are its symbols.
    fn refuse_foreign_symbols(&self, answer: Piece<'_>, symbols: &[String]) -> Result<(), Fault> {
        for symbol in symbols {
            if self.alphabet.find(symbol).is_none() {
                let cause = self.alphabet.foreign(Piece::whole(symbol)).message;
                let offset = answer.text.find(&format!(">{symbol}</read"));
                let place = answer.after(offset.map_or(0, |offset| offset + 1));
                return Err(place.first_char().fault(cause));
            }
        }
        Ok(())
    }

    /// Whether an answer has this language. No if that cannot be decided within the limits.
    pub fn is_that_of(&self, typed: &Typed, limits: &Limits) -> bool {
        difference(&typed.automaton, &self.automaton, limits) == Ok(None)
    }

    /// The verdict and a word that shows it. The credit of a wrong answer is left to the caller.
    pub fn compare(&self, typed: &Typed, limits: &Limits) -> Result<Mark, Fault> {
        let mut mark = Mark {
            product: Some(typed.document.clone()),
            remarks: typed.notes.clone(),
            ..Mark::default()
        };
        let Some(word) =
            difference(&typed.automaton, &self.automaton, limits).map_err(too_large)?
        else {
            return Ok(mark);
        };
        mark.flaws.push(self.flaw_shown_by(&word));
        let request = Request {
            word: Some(word.clone()),
            limits: limits.clone(),
            ..Request::of(typed.document.clone())
        };
        mark.replay = run::teach(&request).ok().map(Arc::new);
        mark.word = Some(word);
        Ok(mark)
    }

    fn flaw_shown_by(&self, telling: &[String]) -> Flaw {
        let word = quoted(telling);
        let (fault, fix) = if self.automaton.accepts(telling) {
            (
                say!("{word} is in the language, but your answer lacks it.", word),
                say!(
                    "Add a way to make {word}, and check each shorter word again.",
                    word
                ),
            )
        } else {
            (
                say!(
                    "Your answer has {word}, which is not in the language.",
                    word
                ),
                say!(
                    "Find how your answer makes {word}, and close that way.",
                    word
                ),
            )
        };
        Flaw::new(
            Spot::Word(telling.to_vec()),
            fault.then(say!("No shorter word tells the two apart.")),
            fix,
        )
        .told_at_once()
    }
}
