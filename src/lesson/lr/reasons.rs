//! Why a state, an item or a lookahead is where it is. Every chain of reasons ends in the grammar.

use super::{LrFact, LrLayer};
use crate::lesson::voice::{GrammarFact, Voice};
use crate::theory::grammar::{NonterminalId, Symbol, TerminalId};
use crate::theory::lr::StateId;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::item::Item;
use crate::theory::lr::provenance::{Provenance, provenance};
use crate::wording::{Line, Link, Span, say, say_counted};
use indexmap::IndexSet;

pub(crate) struct Reasons<'a> {
    pub voice: &'a Voice,
    pub automaton: &'a Automaton,
    pub layer: LrLayer,
}

impl Reasons<'_> {
    pub fn why(&self, fact: LrFact) -> Option<Vec<Line>> {
        let state = fact.state(self.layer)?;
        let reason = match fact {
            LrFact::State(..) => self.why_state(state),
            LrFact::Item(.., item) => self.why_item(state, item)?,
            LrFact::Lookahead(.., item, terminal) => self.why_lookahead(state, item, terminal)?,
            LrFact::Move(.., symbol) => self.why_move(state, symbol)?,
            LrFact::Cell(..) | LrFact::Variable(_) => return None,
        };
        Some(vec![reason])
    }

    fn why_state(&self, state: StateId) -> Line {
        let kernel = self.automaton.kernel(state);
        let kernel = Line::listed(kernel.map(|(item, _)| self.linked_item(state, item)));
        let Some(origin) = self.automaton.origin(state) else {
            return say!(
                "The first state is the closure of {kernel}: nothing has been read yet.",
                kernel,
            );
        };
        say!(
            "State {state} was first reached from {parent} on {symbol}. Its kernel is {kernel}. A shortest path to it is {path}.",
            state = self.voice.state_name(state),
            parent = self.linked_state(origin.parent),
            symbol = self.voice.symbol(origin.symbol),
            kernel,
            path = self.voice.string(&self.automaton.path_to(state)),
        )
    }

    fn why_move(&self, state: StateId, symbol: Symbol) -> Option<Line> {
        let target = self.automaton.target(state, symbol)?;
        Some(say!(
            "In {state}, the dot is before {symbol} in {items}. Moving it over {symbol} gives the kernel of {target}.",
            state = self.linked_state(state),
            symbol = self.voice.symbol(symbol),
            items = self.movers(state, symbol),
            target = self.linked_state(target),
        ))
    }

    fn why_item(&self, state: StateId, item: Item) -> Option<Line> {
        let voice = self.voice;
        if item == Item::START {
            return Some(say!(
                "{item} is where every parse starts: nothing of {production} has been read yet.",
                item = voice.core(item),
                production = voice.production(item.production),
            ));
        }

        // A kernel item came with the move that made the state.
        if let Some(before) = item.retreated()
            && let Some(origin) = self.automaton.origin(state)
        {
            return Some(say!(
                "{item} is in the kernel of {state}: it is {before} of {parent}, with the dot moved over {symbol}.",
                item = voice.core(item),
                state = self.linked_state(state),
                before = self.linked_item(origin.parent, before),
                parent = self.linked_state(origin.parent),
                symbol = voice.symbol(origin.symbol),
            ));
        }

        // Any other was brought in by the first item that has the dot before its head.
        let head = Symbol::from(voice.grammar.head(item.production));
        let closure = self.automaton.closure(state);
        let (cause, _) = closure
            .iter()
            .find(|(cause, _)| cause.next(&voice.grammar) == Some(head))?;
        Some(say!(
            "{item} is in the closure of {state}: {cause} has the dot before {head}, which brings in {production} with the dot in front.",
            item = voice.core(item),
            state = self.linked_state(state),
            cause = self.linked_item(state, cause),
            head = voice.symbol(head),
            production = voice.production(item.production),
        ))
    }

    fn why_lookahead(&self, state: StateId, item: Item, terminal: TerminalId) -> Option<Line> {
        match provenance(self.automaton, state, item, terminal)? {
            Provenance::Start => Some(say!(
                "{terminal} is a lookahead of {item} because the end of the input follows a whole word.",
                terminal = self.voice.symbol(terminal),
                item = self.linked_item(state, item),
            )),
            Provenance::Moved { parent, before } => Some(say!(
                "{terminal} is a lookahead of {item} because a move keeps lookaheads, and {before} in {parent} [has the lookahead {terminal}]({fact}).",
                terminal = self.voice.symbol(terminal),
                item = self.linked_item(state, item),
                before = self.linked_item(parent, before),
                parent = self.linked_state(parent),
                fact = Link::new(LrFact::Lookahead(self.layer, parent, before, terminal)),
            )),
            Provenance::Follows { cause } => self.why_it_follows(state, item, terminal, cause),
            Provenance::Inherited { cause } => {
                Some(self.why_it_is_inherited(state, item, terminal, cause))
            }
        }
    }

    /// The cause is A → α • B β, and the terminal is in FIRST(β).
    fn why_it_follows(
        &self,
        state: StateId,
        item: Item,
        terminal: TerminalId,
        cause: Item,
    ) -> Option<Line> {
        let voice = self.voice;
        let beta = cause.beyond(&voice.grammar);
        let can_begin_with_it =
            |&symbol: &Symbol| self.automaton.sets.first_of(&[symbol]).contains(terminal);
        let position = beta.iter().position(can_begin_with_it)?;

        let head = voice.symbol(voice.grammar.head(item.production));
        let follower = voice.symbol(beta[position]);
        let item = self.linked_item(state, item);
        let cause = self.linked_item(state, cause);
        let mut reason = match beta[position] {
            Symbol::Terminal(_) => say!(
                "{terminal} is a lookahead of {item} because it comes after {head} in {cause}.",
                terminal = voice.symbol(terminal),
                item,
                head,
                cause,
            ),
            Symbol::Nonterminal(nonterminal) => say!(
                "{terminal} is a lookahead of {item} because {follower} comes after {head} in {cause}, and [{terminal} is in {first}]({fact}).",
                terminal = voice.symbol(terminal),
                item,
                follower,
                head,
                cause,
                first = voice.first(&follower),
                fact = Link::new(GrammarFact::First(nonterminal, terminal)),
            ),
        };

        let between = self.linked_nullables(&beta[..position]);
        if !between.is_empty() {
            reason.add_sentence(say_counted!(
                between.len(),
                "Between {head} and {follower} there is only {between}, which is nullable.",
                "Between {head} and {follower} there are only {between}, which are nullable.",
                head,
                follower,
                between = Line::listed(between),
            ));
        }
        Some(reason)
    }

    /// The cause is A → α • B β, Δ, where β is nullable and the terminal is in Δ.
    fn why_it_is_inherited(
        &self,
        state: StateId,
        item: Item,
        terminal: TerminalId,
        cause: Item,
    ) -> Line {
        let voice = self.voice;
        let beta = self.linked_nullables(cause.beyond(&voice.grammar));
        let fact = Link::new(LrFact::Lookahead(self.layer, state, cause, terminal));
        let head = voice.symbol(voice.grammar.head(item.production));
        let terminal = voice.symbol(terminal);
        let item = self.linked_item(state, item);
        let cause = self.linked_item(state, cause);
        if beta.is_empty() {
            return say!(
                "{terminal} is a lookahead of {item} because nothing comes after {head} in {cause}, and that item [has the lookahead {terminal}]({fact}).",
                terminal,
                item,
                head,
                cause,
                fact,
            );
        }
        say_counted!(
            beta.len(),
            "{terminal} is a lookahead of {item} because only {beta}, which is nullable, comes after {head} in {cause}, and that item [has the lookahead {terminal}]({fact}).",
            "{terminal} is a lookahead of {item} because only {beta}, which are nullable, come after {head} in {cause}, and that item [has the lookahead {terminal}]({fact}).",
            terminal,
            item,
            beta = Line::listed(beta),
            head,
            cause,
            fact,
        )
    }

    /// The items of a state that have this symbol after the dot, as a list.
    pub fn movers(&self, state: StateId, symbol: Symbol) -> Line {
        let closure = self.automaton.closure(state);
        let movers = closure
            .iter()
            .filter(|(item, _)| item.next(&self.voice.grammar) == Some(symbol))
            .map(|(item, _)| self.linked_item(state, item));
        Line::listed(movers)
    }

    fn linked_item(&self, state: StateId, item: Item) -> Span {
        self.voice.item(self.layer, state, item)
    }

    fn linked_state(&self, state: StateId) -> Span {
        self.voice.state(self.layer, state)
    }

    /// The distinct symbols of a nullable string, each linked to why it is nullable.
    fn linked_nullables(&self, symbols: &[Symbol]) -> Vec<Span> {
        let distinct: IndexSet<NonterminalId> = symbols
            .iter()
            .filter_map(|symbol| symbol.nonterminal())
            .collect();
        let mut names = Vec::new();
        for nonterminal in distinct {
            let name = self.voice.symbol(nonterminal);
            names.push(Span::fact(name, GrammarFact::Nullable(nonterminal)));
        }
        names
    }
}
