//! How many states a DFA has, and how many of them accept.

use super::nfa_rules::NfaRules;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::state_counts::{self, DeadState, StateCount};
use crate::notation::{Document, Fault, Piece};
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::minimize;
use crate::tutor::generate::{Aim, Dice, Drawn, regular, subjects};
use crate::tutor::mark::Aspect;
use crate::tutor::shapes::language::Language;
use crate::tutor::shapes::short::Miscount;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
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
    draw,
    is_worth_asking,
};

/// One question in three is about the minimal DFA.
fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let drawn = subjects::given_nfa(aim, dice)?;
    Some(drawn.with(
        Parameter::Method,
        aim.variant(&["subset", "subset", "minimize"]),
    ))
}

/// The counts cannot be read off the NFA, and where the minimal DFA is asked for, some subsets merge.
fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let nfa = NfaRules::of(setting)?.automaton;
    let subsets = determinize(&nfa, setting.limits())?;
    let counts = Counts::of(setting)?;
    let takes_every_step = match counts.counted {
        Counted::Subsets => true,
        Counted::Minimal => counts.states < subsets.dfa.len(),
    };
    let live_states = counts.states - usize::from(counts.has_dead_state);
    let is_as_given = |states| counts.of_given == Some([states, counts.accepting]);
    Ok(takes_every_step
        && !is_as_given(counts.states)
        && !is_as_given(live_states)
        && regular::are_telling_subsets(aim, &nfa, &subsets))
}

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
    /// The two counts of the automaton in the question, which take no work.
    of_given: Option<[usize; 2]>,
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
        example: say!("two numbers, such as 19 states, 17 accepting"),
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
        let mut of_given = None;
        if let Document::Automaton(given) = setting.request.input()? {
            let accepting = given.accepting.iter().filter(|&&accepts| accepts).count();
            of_given = Some([given.state_count(), accepting]);
        }
        Ok(Self {
            of_given,
            counted,
            states: dfa.len(),
            has_dead_state,
            accepting: dfa.accepting.iter().filter(|&&accepts| accepts).count(),
        })
    }

    fn mark(&self, answer: Piece<'_>) -> Result<Mark, Fault> {
        if answer.is_empty() {
            let fix = say_counted!(
                self.states,
                "There is one state.",
                "There are {count} states."
            );
            let flaw = Flaw::of_whole(Aspect::States, say!("No number is given."), fix);
            return Ok(Mark::flawed(flaw, 0.0));
        }
        let counts = state_counts::read(answer)?;
        let mut of_states = None;
        let mut of_accepting = None;
        for &count in &counts {
            match count {
                StateCount::All(given, dead) => {
                    of_states = of_states.or(self.flaw_in_states(given, dead))
                }
                StateCount::Accepting(given) => {
                    of_accepting = of_accepting.or(self.flaw_in_accepting(given))
                }
                StateCount::Rejecting(given) => {
                    of_accepting = of_accepting.or(self.flaw_in_rejecting(given, &counts));
                }
            }
        }

        let mut mark = Mark::default();
        mark.flaws.extend(of_states);
        mark.flaws.extend(of_accepting);
        let is_copied = match counts[..] {
            [StateCount::All(states, _), StateCount::Accepting(accepting)] => {
                self.of_given == Some([states, accepting])
            }
            _ => false,
        };
        if !is_copied {
            mark.weigh(2 - mark.flaws.len(), mark.flaws.len());
        }
        Ok(mark)
    }

    /// The counts of all the states that are right, the least first.
    fn totals(&self, dead: DeadState) -> [usize; 2] {
        let without_dead = self.states - usize::from(self.has_dead_state);
        match dead {
            DeadState::Unsaid => [without_dead, self.states],
            DeadState::Counted => [self.states; 2],
            DeadState::LeftOut => [without_dead; 2],
        }
    }

    fn flaw_in_states(&self, given: usize, dead: DeadState) -> Option<Flaw> {
        let [least, most] = self.totals(dead);
        let fault = self.wrong_states(miscount(given, least, most)?);
        let fix = say!("The right count is {count}.", count = most);
        let nudge = say!("The number of states is not right.");
        Some(Flaw::of_whole(Aspect::States, fault, fix).nudging(nudge))
    }

    fn flaw_in_accepting(&self, given: usize) -> Option<Flaw> {
        let fault = self.wrong_accepting(miscount(given, self.accepting, self.accepting)?);
        let fix = say!("The right count is {count}.", count = self.accepting);
        let nudge = say!("The number of accepting states is not right.");
        Some(Flaw::of_whole(Aspect::AcceptingStates, fault, fix).nudging(nudge))
    }

    /// The dead state does not accept, so it must be counted here just if it is counted in a right total.
    fn flaw_in_rejecting(&self, given: usize, counts: &[StateCount]) -> Option<Flaw> {
        let mut totals = Vec::new();
        for &count in counts {
            if let StateCount::All(total, dead) = count
                && self.totals(dead).contains(&total)
            {
                totals.push(total);
            }
        }
        if totals.is_empty() {
            totals.extend(self.totals(DeadState::Unsaid));
        }
        if totals.contains(&given.saturating_add(self.accepting)) {
            return None;
        }
        let fault = say!("The number of states that do not accept is not right.");
        let fix = say!(
            "The number of accepting states is {count}.",
            count = self.accepting
        );
        Some(Flaw::of_whole(Aspect::AcceptingStates, fault, fix).told_at_once())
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

/// None if the number is from the least to the most that is right.
fn miscount(given: usize, least: usize, most: usize) -> Option<Miscount> {
    if given < least {
        Some(Miscount::TooFew(given))
    } else if given > most {
        Some(Miscount::TooMany(given))
    } else {
        None
    }
}
