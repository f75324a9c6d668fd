//! How many states a DFA has, and how many of them accept.

use super::nfa_rules::NfaRules;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::paper::nouns;
use crate::notation::answers::short::numbers;
use crate::notation::{Fault, Piece};
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::minimize;
use crate::tutor::generate::{always, subjects};
use crate::tutor::mark::Aspect;
use crate::tutor::shapes::language::Language;
use crate::tutor::shapes::short;
use crate::tutor::shapes::short::Miscount;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Setting, Task};
use crate::wording::{Line, phrase, say, say_counted};

pub(in crate::tutor) static DFA_COUNT: Kind = Kind {
    ask: "dfa-count",
    title: phrase!("How many states, and how many accept"),
    topics: &[TopicId::Automata],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Method],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Number,
    rule: phrase!(
        "Build only what the start reaches. A subset accepts if one of its members does."
    ),
    set,
    draw: subjects::given_nfa,
    is_worth_asking: always,
};

#[derive(Clone, Copy)]
enum Counted {
    Subsets,
    Minimal,
}

struct Counts {
    counted: Counted,
    /// The dead state, if there is one, is among them.
    states: usize,
    has_dead_state: bool,
    accepting: usize,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Counts::of(setting)?;
    let (method, question) = match key.counted {
        Counted::Subsets => (
            &methods::SUBSET,
            say!("How many states does the subset construction give, and how many of them accept?"),
        ),
        Counted::Minimal => (
            &methods::MINIMIZE,
            say!("How many states does the minimal DFA have, and how many of them accept?"),
        ),
    };
    let text = TaskText {
        prompt: question.then(say!("The dead state may be counted or not.")),
        example: say!("two numbers, such as 9, 7"),
        model: format!("{}, {}", key.states, key.accepting),
    };
    Task::new(setting, method, text, move |answer, _| key.mark(answer))
}

impl Counts {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let options = [("subset", Counted::Subsets), ("minimize", Counted::Minimal)];
        let counted = setting.question.option(Parameter::Method, &options)?;
        let has_dead_state;
        let dfa;
        match counted {
            Counted::Subsets => {
                let subsets = determinize(&NfaRules::of(setting)?.automaton, setting.limits())?;
                has_dead_state = subsets
                    .dfa
                    .states()
                    .any(|state| subsets.of(state).is_empty());
                dfa = subsets.dfa;
            }
            Counted::Minimal => {
                let subsets = determinize(&Language::of(setting)?.automaton, setting.limits())?;
                dfa = minimize(&subsets.dfa, setting.limits())?.dfa;
                has_dead_state = dfa.states().any(|state| dfa.is_trap(state));
            }
        }
        Ok(Self {
            counted,
            states: dfa.len(),
            has_dead_state,
            accepting: dfa.accepting.iter().filter(|&&accepts| accepts).count(),
        })
    }

    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        let [mut states, mut accepting] = numbers(answer)[..] else {
            return Err(answer.trim().fault(say!("two numbers are expected here")));
        };
        // A label stands after its number if the answer opens with one, and else before it.
        let label_end = if answer.trim().at == states.at {
            accepting.at
        } else {
            states.at
        };
        let first_label = answer.before(label_end - answer.at).text.to_lowercase();
        if first_label.contains("acce") || first_label.contains("final") {
            std::mem::swap(&mut states, &mut accepting);
        }

        let keys = [self.states, self.states - usize::from(self.has_dead_state)];
        let mut mark = short::number(states, nouns::STATES, &keys, Aspect::States, |miscount| {
            self.wrong_states(miscount)
        })?;
        let of_accepting = short::number(
            accepting,
            nouns::STATES,
            &[self.accepting],
            Aspect::AcceptingStates,
            |miscount| self.wrong_accepting(miscount),
        )?;
        mark.flaws.extend(of_accepting.flaws);
        mark.tally(2 - mark.flaws.len(), 2);
        Ok(mark)
    }

    fn wrong_states(&self, miscount: Miscount) -> Line {
        let fault = match miscount {
            Miscount::TooFew(given) => say_counted!(
                given,
                "There is more than one state.",
                "There are more than {count} states."
            ),
            Miscount::TooMany(given) => say!("There are fewer than {given} states.", given),
        };
        match self.counted {
            Counted::Subsets => fault.then(say!(
                "Count every subset that the start reaches, and no other."
            )),
            Counted::Minimal => fault.then(say!(
                "Reachable states that no word tells apart count as one."
            )),
        }
    }

    fn wrong_accepting(&self, miscount: Miscount) -> Line {
        let fault = match miscount {
            Miscount::TooFew(given) => say_counted!(
                given,
                "There is more than one accepting state.",
                "There are more than {count} accepting states."
            ),
            Miscount::TooMany(given) => say_counted!(
                given,
                "There is no accepting state.",
                "There are fewer than {count} accepting states."
            ),
        };
        match self.counted {
            Counted::Subsets => fault.then(say!("A subset accepts if any of its members does.")),
            Counted::Minimal => fault.then(say!(
                "A block of the last partition accepts if its states do."
            )),
        }
    }
}
