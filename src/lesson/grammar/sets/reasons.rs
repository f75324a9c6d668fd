//! Why a nonterminal is nullable, why a set grew, and why one terminal is in a set.

use super::SetsChapter;
use crate::lesson::voice::GrammarFact;
use crate::theory::grammar::sets::{Growth, Occurrence, SetKind, SetRule};
use crate::theory::grammar::{NonterminalId, Symbol, TerminalId};
use crate::wording::{Line, Link, Span, say, say_counted};
use indexmap::IndexSet;

/// A set of a real grammar gains hundreds of terminals at once. Only so many are traced to where they came from.
const MOST_TO_TRACE: usize = 12;

/// A production A → α X β, cut around the X that a rule is about.
struct CutProduction<'a> {
    /// The whole production, as it is shown.
    production: Span,
    head: NonterminalId,
    alpha: &'a [Symbol],
    symbol: Symbol,
    beta: &'a [Symbol],
}

impl SetsChapter {
    /// Nothing if it is not nullable.
    pub fn why_nullable(&self, nonterminal: NonterminalId) -> Option<Line> {
        let witness = self.record().sets.nullable.witness(nonterminal)?;
        let head = self.voice.symbol(nonterminal);
        let production = self.voice.production(witness);

        let nullable = self.nullable_facts(self.voice.grammar.body(witness));
        if nullable.is_empty() {
            return Some(say!("{head} derives ε by {production}.", head, production));
        }
        Some(say_counted!(
            nullable.len(),
            "{head} derives ε by {production}, because {names} is nullable.",
            "{head} derives ε by {production}, because {names} are nullable.",
            head,
            production,
            names = Line::listed(nullable),
        ))
    }

    /// The rule that made a set grow, without giving away what it brought.
    pub(super) fn why_growth(&self, growth: &Growth) -> Line {
        let voice = &self.voice;
        let name = voice.symbol(growth.nonterminal);
        match growth.rule {
            SetRule::Begins(occurrence) => {
                let cut = self.cut(occurrence);
                let begins = say!(
                    "{production} can begin with {symbol}.",
                    production = cut.production,
                    symbol = voice.symbol(cut.symbol),
                );
                begins.then(self.why_skipped(cut.alpha))
            }
            SetRule::Start => {
                say!(
                    "{name} is the start symbol, so the end of the input follows it.",
                    name
                )
            }
            SetRule::Precedes(occurrence) => {
                let cut = self.cut(occurrence);
                say!(
                    "In {production}, {beta} comes after {name}.",
                    beta = voice.string(cut.beta),
                    name,
                    production = cut.production,
                )
            }
            SetRule::Ends(occurrence) => {
                let cut = self.cut(occurrence);
                let ends = say!(
                    "{name} can end {production}, so what follows {head} also follows {name}.",
                    name,
                    production = cut.production,
                    head = voice.symbol(cut.head),
                );
                ends.then(self.why_skipped(cut.beta))
            }
        }
    }

    /// The members of other sets that a growth copies.
    pub(super) fn sources_of(&self, growth: &Growth) -> Vec<GrammarFact> {
        let mut sources = Vec::new();
        for terminal in growth.gained.iter().take(MOST_TO_TRACE) {
            let source = match growth.rule {
                SetRule::Start => None,
                SetRule::Begins(occurrence) => {
                    self.first_fact(&[self.cut(occurrence).symbol], terminal)
                }
                SetRule::Precedes(occurrence) => {
                    self.first_fact(self.cut(occurrence).beta, terminal)
                }
                SetRule::Ends(occurrence) => {
                    Some(GrammarFact::Follow(self.cut(occurrence).head, terminal))
                }
            };
            sources.extend(source);
        }
        sources
    }

    /// The FIRST set from which a string gets a terminal. There is none if the terminal itself stands there.
    fn first_fact(&self, symbols: &[Symbol], terminal: TerminalId) -> Option<GrammarFact> {
        let sets = &self.record().sets;
        let source = symbols
            .iter()
            .find(|&&symbol| sets.first_of(&[symbol]).contains(terminal))?;
        Some(GrammarFact::First(source.nonterminal()?, terminal))
    }

    /// Why a terminal is in FIRST or in FOLLOW of a nonterminal. Nothing if it is not.
    pub fn why_in_set(
        &self,
        terminal: TerminalId,
        kind: SetKind,
        nonterminal: NonterminalId,
    ) -> Option<Line> {
        let mut growths = self.record().growths_of(kind, nonterminal);
        let brought_by = growths.find(|numbered| numbered.growth.gained.contains(terminal))?;
        match brought_by.growth.rule {
            SetRule::Begins(occurrence) => Some(self.why_in_first(terminal, occurrence)),
            SetRule::Start => Some(say!(
                "{terminal} is in {set} because {name} is the start symbol, so the end of the input follows it.",
                terminal = self.voice.symbol(terminal),
                set = self.set_name(kind, nonterminal),
                name = self.voice.symbol(nonterminal),
            )),
            SetRule::Precedes(occurrence) => {
                self.why_follows_from_beta(terminal, nonterminal, occurrence)
            }
            SetRule::Ends(occurrence) => {
                Some(self.why_follows_from_head(terminal, nonterminal, occurrence))
            }
        }
    }

    /// For A → α X β with α nullable, the terminal is in FIRST(A) because it is in FIRST(X).
    fn why_in_first(&self, terminal: TerminalId, occurrence: Occurrence) -> Line {
        let cut = self.cut(occurrence);
        let member = self.voice.symbol(terminal);
        let set = self.set_name(SetKind::First, cut.head);
        let reason = match cut.symbol {
            Symbol::Terminal(_) => say!(
                "{member} is in {set} because {production} can begin with {member}.",
                member,
                set,
                production = cut.production,
            ),
            Symbol::Nonterminal(leading) => say!(
                "{member} is in {set} because {production} can begin with {leading}, and [{member} is in {first}]({fact}).",
                member,
                set,
                production = cut.production,
                leading = self.voice.symbol(leading),
                first = self.set_name(SetKind::First, leading),
                fact = Link::new(GrammarFact::First(leading, terminal)),
            ),
        };
        reason.then(self.why_skipped(cut.alpha))
    }

    /// For A → α B β, the terminal is in FOLLOW(B) because it is in FIRST(β).
    fn why_follows_from_beta(
        &self,
        terminal: TerminalId,
        nonterminal: NonterminalId,
        occurrence: Occurrence,
    ) -> Option<Line> {
        let cut = self.cut(occurrence);
        let member = self.voice.symbol(terminal);
        let name = self.voice.symbol(nonterminal);
        let set = self.set_name(SetKind::Follow, nonterminal);

        // The first symbol of β that can begin with the terminal has only nullable ones before it.
        let sets = &self.record().sets;
        let can_begin_with_terminal =
            |&symbol: &Symbol| sets.first_of(&[symbol]).contains(terminal);
        let position = cut.beta.iter().position(can_begin_with_terminal)?;

        let reason = match cut.beta[position] {
            Symbol::Terminal(_) => say!(
                "{member} is in {set} because {member} comes after {name} in {production}.",
                member,
                set,
                name,
                production = cut.production,
            ),
            Symbol::Nonterminal(next) => say!(
                "{member} is in {set} because {next} comes after {name} in {production}, and [{member} is in {first}]({fact}).",
                member,
                set,
                name,
                production = cut.production,
                next = self.voice.symbol(next),
                first = self.set_name(SetKind::First, next),
                fact = Link::new(GrammarFact::First(next, terminal)),
            ),
        };
        Some(reason.then(self.why_skipped(&cut.beta[..position])))
    }

    /// For A → α B β with β nullable, the terminal is in FOLLOW(B) because it is in FOLLOW(A).
    fn why_follows_from_head(
        &self,
        terminal: TerminalId,
        nonterminal: NonterminalId,
        occurrence: Occurrence,
    ) -> Line {
        let cut = self.cut(occurrence);
        let reason = say!(
            "{member} is in {set} because {name} can end {production}, and [{member} is in {follow}]({fact}).",
            member = self.voice.symbol(terminal),
            set = self.set_name(SetKind::Follow, nonterminal),
            name = self.voice.symbol(nonterminal),
            production = cut.production,
            follow = self.set_name(SetKind::Follow, cut.head),
            fact = Link::new(GrammarFact::Follow(cut.head, terminal)),
        );
        reason.then(self.why_skipped(cut.beta))
    }

    /// Why a rule may look past these symbols. Nothing is said if there are none.
    fn why_skipped(&self, skipped: &[Symbol]) -> Line {
        let nullable = self.nullable_facts(skipped);
        if nullable.is_empty() {
            return Line::default();
        }
        say_counted!(
            nullable.len(),
            "{names} is nullable, so it can be skipped.",
            "{names} are nullable, so they can be skipped.",
            names = Line::listed(nullable),
        )
    }

    /// The names in a nullable string, each once, and each linked to the reason why it is nullable.
    pub(super) fn nullable_facts(&self, symbols: &[Symbol]) -> Vec<Span> {
        let distinct: IndexSet<NonterminalId> = symbols
            .iter()
            .filter_map(|symbol| symbol.nonterminal())
            .collect();
        let mut facts = Vec::new();
        for nonterminal in distinct {
            let name = self.voice.symbol(nonterminal);
            facts.push(Span::fact(name, GrammarFact::Nullable(nonterminal)));
        }
        facts
    }

    fn cut(&self, occurrence: Occurrence) -> CutProduction<'_> {
        let Occurrence {
            production,
            position,
        } = occurrence;
        let body = self.voice.grammar.body(production);
        CutProduction {
            production: self.voice.production(production),
            head: self.voice.grammar.head(production),
            alpha: &body[..position],
            symbol: body[position],
            beta: &body[position + 1..],
        }
    }
}
