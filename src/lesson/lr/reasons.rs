//! Why a state, an item or a lookahead is where it is. Every chain of reasons ends in the grammar.

use super::{Layer, LrFact};
use crate::lesson::voice::Voice;
use crate::theory::grammar::{Symbol, TerminalId};
use crate::theory::lr::StateId;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::item::Item;
use crate::theory::lr::provenance::{Source, source_of_lookahead};
use crate::wording::{Line, Span, text};

pub(crate) struct Reasons<'a> {
    pub voice: &'a Voice,
    pub automaton: &'a Automaton,
    pub layer: Layer,
}

impl Reasons<'_> {
    pub fn why(&self, fact: LrFact) -> Option<Vec<Line>> {
        let state = fact.state(self.layer)?;
        Some(vec![match fact {
            LrFact::State(..) => self.state(state),
            LrFact::Item(.., item) => self.item(state, item)?,
            LrFact::Lookahead(.., item, terminal) => self.lookahead(state, item, terminal)?,
            LrFact::Move(.., symbol) => self.transition(state, symbol)?,
            LrFact::Cell(..) | LrFact::Variable(_) => return None,
        }])
    }

    fn shown(&self, state: StateId, item: Item) -> Span {
        self.voice.item(self.layer, state, item)
    }

    fn named(&self, state: StateId) -> Span {
        self.voice.state(self.layer, state)
    }

    fn kernel(&self, state: StateId) -> Line {
        Line::listed(
            self.automaton
                .kernel(state)
                .map(|(item, _)| self.shown(state, item)),
        )
    }

    pub fn state(&self, state: StateId) -> Line {
        let Some((parent, symbol)) = self.automaton.origin(state) else {
            return text![
                "The first state is the closure of ",
                self.kernel(state),
                ": nothing has been read yet."
            ];
        };
        let path = self.voice.string(&self.automaton.path_to(state));
        let opening = format!(
            "State {} was first reached from ",
            self.voice.state_name(state)
        );
        text![
            opening,
            self.named(parent),
            format!(" on {}. Its kernel is ", self.voice.symbol(symbol)),
            self.kernel(state),
            format!(". A shortest way in is {path}.")
        ]
    }

    /// The items of a state that have this symbol after the dot.
    pub fn movers(&self, state: StateId, symbol: Symbol) -> Line {
        let closure = self.automaton.closure(state);
        Line::listed(
            closure
                .iter()
                .filter(|(item, _)| item.next(&self.voice.grammar) == Some(symbol))
                .map(|(item, _)| self.shown(state, item)),
        )
    }

    fn transition(&self, state: StateId, symbol: Symbol) -> Option<Line> {
        let target = self.automaton.target(state, symbol)?;
        let moved = format!(
            ". Moving the dot over {} gives the kernel of ",
            self.voice.symbol(symbol)
        );
        Some(text![
            "In ",
            self.named(state),
            " stands ",
            self.movers(state, symbol),
            moved,
            self.named(target),
            "."
        ])
    }

    pub fn item(&self, state: StateId, item: Item) -> Option<Line> {
        let (voice, core) = (self.voice, self.voice.core(item));
        let production = voice.production(item.production);
        if item == Item::START {
            return Some(text![
                core,
                " is where every parse starts: the dot is before the whole of ",
                production,
                "."
            ]);
        }
        if let (Some(before), Some((parent, symbol))) =
            (item.retreated(), self.automaton.origin(state))
        {
            let moved = format!(", with the dot moved over {}.", voice.symbol(symbol));
            return Some(text![
                core,
                " is in the kernel of ",
                self.named(state),
                ": it is ",
                self.shown(parent, before),
                " of ",
                self.named(parent),
                moved
            ]);
        }
        let head = voice.grammar.head(item.production);
        let closure = self.automaton.closure(state);
        let (cause, _) = closure
            .iter()
            .find(|(cause, _)| cause.next(&voice.grammar) == Some(head.into()))?;
        let rule = format!(
            " has the dot before {}, which brings in ",
            voice.symbol(head)
        );
        Some(text![
            core,
            " is in the closure of ",
            self.named(state),
            ": ",
            self.shown(state, cause),
            rule,
            production,
            " with the dot in front."
        ])
    }

    pub fn lookahead(&self, state: StateId, item: Item, terminal: TerminalId) -> Option<Line> {
        let (voice, name) = (self.voice, self.voice.symbol(terminal));
        let head = voice.symbol(voice.grammar.head(item.production));
        let held = |state, item| {
            Span::fact(
                format!("has the lookahead {name}"),
                LrFact::Lookahead(self.layer, state, item, terminal),
            )
        };
        let reason = match source_of_lookahead(self.automaton, state, item, terminal)? {
            Source::Start => "the end of the input follows a whole word".into(),
            Source::Moved(parent, before) => {
                text![
                    "a move keeps lookaheads, and ",
                    self.shown(parent, before),
                    " in ",
                    self.named(parent),
                    " ",
                    held(parent, before)
                ]
            }
            Source::Follows(cause) => {
                let beta = cause.beyond(&voice.grammar);
                let at = beta.iter().position(|&symbol| {
                    self.automaton.sets.first_of(&[symbol]).contains(terminal)
                })?;
                let skipped = (at > 0).then(|| text![" (", voice.nullable(&beta[..at]), ")"]);
                let through = beta[at]
                    .nonterminal()
                    .map(|of| text![", and ", voice.in_first(of, terminal)]);
                text![
                    format!("{} comes after {head} in ", voice.symbol(beta[at])),
                    self.shown(state, cause),
                    skipped,
                    through
                ]
            }
            Source::Inherited(cause) => {
                let beta = cause.beyond(&voice.grammar);
                let skipped = (!beta.is_empty()).then(|| text![" (", voice.nullable(beta), ")"]);
                text![
                    format!("nothing need come after {head} in "),
                    self.shown(state, cause),
                    skipped,
                    ", and that item ",
                    held(state, cause)
                ]
            }
        };
        Some(text![
            format!("{name} is a lookahead of "),
            self.shown(state, item),
            " because ",
            reason,
            "."
        ])
    }
}
