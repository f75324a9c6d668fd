//! Settling the conflicts of one LR state by the grammar's precedence.

use super::lr_key::LrKey;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::Refusal;
use crate::lesson::lr::table::tell_ruling;
use crate::notation::answers::conflicts::{Said, TypedDecision, read_decisions};
use crate::notation::signs::shown;
use crate::notation::table;
use crate::theory::grammar::{ProductionId, TerminalId};
use crate::theory::lr::table::Decision;
use crate::theory::lr::{Action, StateId};
use crate::tutor::blanks::grid::{Entries, GridShape, Rows};
use crate::tutor::generate::Aim;
use crate::tutor::generate::operators::operator_grammar_and_state;
use crate::tutor::mark::Spot;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task, Tick};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static LR_RESOLVE: Kind = Kind {
    ask: "lr-resolve",
    title: phrase!("Conflicts and precedence"),
    topics: &[TopicId::Lalr],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Method, Parameter::Path],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Grid(lay_out),
    rule: phrase!(
        "A later declaration binds tighter, and a production has the level of its %prec or else of its last terminal. Reduce if the production binds tighter, and shift if the next terminal does. On one level, %left reduces, %right shifts and %nonassoc is an error."
    ),
    set,
    draw: operator_grammar_and_state,
    is_worth_asking: has_different_decisions,
};

const HEADING: &str = "action";

/// What precedence leaves in the cell of one terminal.
#[derive(Clone, Copy)]
struct Resolution {
    terminal: TerminalId,
    decision: Decision,
    /// The production, if it is a reduction.
    production: Option<ProductionId>,
}

struct ResolveKey {
    lr: LrKey,
    state: StateId,
    resolutions: Vec<Resolution>,
}

/// At level 1 the state's own operator associates to the left, and at level 2 to the right or not at all. At level 3
/// it is a prefix operator.
fn has_different_decisions(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = ResolveKey::of(setting)?;
    let shows_idea = match setting.path()?[..] {
        [_, operator, _] => {
            let by_level = [
                Decision::Reduce,
                aim.variant(&[Decision::Shift, Decision::Error]),
            ];
            key.resolutions.iter().any(|resolution| {
                operator.terminal() == Some(resolution.terminal)
                    && by_level.get(aim.level - 1) == Some(&resolution.decision)
            })
        }
        _ => aim.level == 3,
    };
    Ok(shows_idea && key.resolutions.len() >= 3 && key.is_mixed())
}

fn lay_out(setting: &Setting<'_>) -> Result<GridShape, Refusal> {
    let key = ResolveKey::of(setting)?;
    let labels = key
        .terminals()
        .into_iter()
        .map(|terminal| key.label(terminal));
    Ok(GridShape {
        captions: vec![HEADING.to_owned()],
        corner: String::new(),
        labels: labels.collect(),
        rows: Rows::Fixed,
        entries: Entries::Decisions,
    })
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = ResolveKey::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let state = key.state;
    let asked = key.terminals();
    let question = say!(
        "Its items ask for both a shift and a reduction on {terminals}. What does the {method} parser do on each, by the declared precedence?",
        terminals = Line::listed(asked.iter().map(|&terminal| key.label(terminal))),
        method = key.lr.name()
    );
    let discreet = key.lr.way_to_asked_state(setting)?.then(say!(
        "On some terminals its items ask for both a shift and a reduction. What does the {method} parser do on each, by the declared precedence?",
        method = key.lr.name()
    ));
    let text = TaskText {
        prompt: key.lr.way_to_asked_state(setting)?.then(question),
        example: say!("a line for each of those terminals, as in x: shift, y: reduce or z: error"),
        model: key.print(),
    };
    let task = Task::new(setting, key.lr.lesson(), text, move |answer, _| {
        Ok(key.mark(&read_decisions(answer, &asked, &vocabulary)?))
    })?;
    Ok(task.about_state(state).asked_discreetly(setting, discreet))
}

impl LrKey {
    /// The comparisons that settle a cell. It is empty if precedence has no say there.
    pub(super) fn what_precedence_says(&self, state: StateId, terminal: TerminalId) -> Line {
        let mut told = Line::default();
        if let Some(settlement) = self.table.settled.get(&(state, terminal)) {
            for ruling in &settlement.rulings {
                told.add_sentence(tell_ruling(&self.voice, terminal.into(), ruling));
            }
        }
        told
    }
}

impl ResolveKey {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let lr = LrKey::of(setting)?;
        let state = lr.asked_state(setting)?;
        let mut resolutions = Vec::new();
        for (&(row, terminal), settlement) in &lr.table.settled {
            let (decision, production) = match settlement.actions[..] {
                [] => (Decision::Error, None),
                [Action::Shift(_)] => (Decision::Shift, None),
                [Action::Reduce(production)] => (Decision::Reduce, Some(production)),
                // It is still a conflict.
                _ => continue,
            };
            if row == state {
                resolutions.push(Resolution {
                    terminal,
                    decision,
                    production,
                });
            }
        }
        if resolutions.is_empty() {
            return Err(Refusal::unsuited(say!(
                "the path must lead to a state with a conflict that %left, %right or %nonassoc settles"
            )));
        }
        Ok(Self {
            lr,
            state,
            resolutions,
        })
    }

    fn terminals(&self) -> Vec<TerminalId> {
        self.resolutions.iter().map(|cell| cell.terminal).collect()
    }

    fn label(&self, terminal: TerminalId) -> String {
        shown(self.lr.voice.grammar.name(terminal))
    }

    fn is_mixed(&self) -> bool {
        let mut pairs = self.resolutions.windows(2);
        pairs.any(|pair| pair[0].decision != pair[1].decision)
    }

    fn print(&self) -> String {
        let mut rows = vec![vec![String::new(), HEADING.to_owned()]];
        for resolution in &self.resolutions {
            let word = match resolution.decision {
                Decision::Shift => "shift",
                Decision::Reduce => "reduce",
                Decision::Error => "error",
            };
            rows.push(vec![self.label(resolution.terminal), word.to_owned()]);
        }
        table::print(&rows)
    }

    fn mark(&self, given: &[Said<TypedDecision>]) -> Mark {
        let mut mark = Mark::default();
        for &resolution in &self.resolutions {
            let mut about_it = given.to_vec();
            about_it.retain(|said| said.terminal == resolution.terminal);
            let typed: Vec<_> = about_it.iter().filter_map(|said| said.keyword).collect();
            let flaw = self.flaw(resolution, &typed);
            match about_it.first() {
                Some(said) => mark.check(said.at, flaw),
                None => mark.flaws.extend(flaw),
            }
        }
        let standing = mark.ticked(Tick::Right);

        let asked = self.terminals();
        for said in given.iter().filter(|said| !asked.contains(&said.terminal)) {
            let symbol = self.label(said.terminal);
            let fault = say!(
                "Precedence settles no conflict on {symbol} there.",
                symbol = &symbol
            );
            let fix = say!("Take {symbol} out.", symbol = &symbol);
            let flaw = Flaw::new(Spot::Row(symbol), fault, fix);
            mark.check(said.at, Some(flaw.told_at_once()));
        }

        // One word for every terminal is a guess, where the declarations ask for several.
        let decisions: Vec<_> = given.iter().filter_map(|said| said.keyword).collect();
        let is_guess = self.is_mixed()
            && decisions.len() >= asked.len()
            && decisions
                .windows(2)
                .all(|pair| pair[0].decision == pair[1].decision);
        if !is_guess {
            mark.weigh(standing, mark.flaws.len());
        }
        mark
    }

    fn flaw(&self, resolution: Resolution, typed: &[TypedDecision]) -> Option<Flaw> {
        let symbol = self.label(resolution.terminal);
        let names_another = |typed: &TypedDecision| {
            typed.production.is_some() && typed.production != resolution.production
        };
        let nudge = if typed.is_empty() {
            say!(
                "You have not said what the parser does on {symbol}.",
                symbol = &symbol
            )
        } else if typed
            .iter()
            .any(|typed| typed.decision != resolution.decision)
        {
            say!(
                "Compare the level of {symbol} with that of the production that could be reduced.",
                symbol = &symbol
            )
        } else if typed.iter().any(names_another) {
            say!("That is not the production that this state can reduce by.")
        } else {
            return None;
        };
        let order = match resolution.production {
            Some(production) => say!(
                "On {symbol}, reduce by {production}.",
                symbol = &symbol,
                production = self.lr.voice.production(production)
            ),
            None if resolution.decision == Decision::Shift => {
                say!("On {symbol}, shift.", symbol = &symbol)
            }
            None => say!(
                "On {symbol}, the parser reports an error.",
                symbol = &symbol
            ),
        };
        let reason = self
            .lr
            .what_precedence_says(self.state, resolution.terminal);
        let fault = nudge.clone().then(reason.clone());
        let flaw = Flaw::new(Spot::Row(symbol), fault, order.then(reason));
        Some(flaw.nudging(nudge))
    }
}
