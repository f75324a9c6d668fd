//! Naming a production of a known grammar: by its number, in full, or by its body.

use super::paper::numbered;
use super::paper::says_none;
use crate::notation::fault::cited;
use crate::notation::signs::ARROWS;
use crate::notation::table::{Separator, cells};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::wording::say;
use std::sync::Arc;

/// A grammar, with what it takes to read answers about it.
#[derive(Clone)]
pub(crate) struct Vocabulary {
    pub grammar: Arc<Grammar>,
    pub symbols: Alphabet,
    pub lookaheads: Alphabet,
}

impl Vocabulary {
    pub fn new(grammar: &Arc<Grammar>) -> Self {
        Self {
            grammar: grammar.clone(),
            symbols: Alphabet::symbols(grammar),
            lookaheads: Alphabet::lookaheads(grammar),
        }
    }

    /// `#` and `⊣` are the end marker too, unless they are terminals.
    pub fn symbol(&self, text: &str) -> Option<Symbol> {
        let whole = self
            .symbols
            .openings(Piece::whole(text))
            .find(|(_, rest)| rest.is_empty());
        match whole.map(|(name, _)| name).or_else(|| {
            self.symbols.find(
                text.strip_prefix('\\')
                    .or_else(|| text.strip_prefix('<')?.strip_suffix('>'))?,
            )
        }) {
            Some(name) => self.grammar.symbol(name),
            None => matches!(text, "#" | "⊣" | "-|").then(|| self.grammar.end().into()),
        }
    }

    pub fn string(&self, text: Piece<'_>) -> Result<Vec<Symbol>, Fault> {
        Ok(self
            .symbols
            .split(text)?
            .iter()
            .filter_map(|name| self.grammar.symbol(name))
            .collect())
    }

    /// What is left after this symbol, if the text opens with it.
    pub fn after<'a>(&self, text: Piece<'a>, symbol: Symbol) -> Option<Piece<'a>> {
        self.symbols
            .openings(text.trim())
            .find(|(name, _)| *name == self.grammar.name(symbol))
            .map(|(_, rest)| rest.trim())
    }

    /// The head before an arrow, and the rest. A name that the grammar lacks is taken for the added start symbol.
    pub fn head<'a>(&self, text: Piece<'a>) -> Option<(NonterminalId, Piece<'a>)> {
        let (head, body) = text
            .split_once(ARROWS)
            .filter(|(head, _)| !head.is_empty())?;
        Some((
            self.symbol(head.text).map_or(
                Some(self.grammar.head(ProductionId::AUGMENTED)),
                Symbol::nonterminal,
            )?,
            body,
        ))
    }

    /// Every production that a text can name: in full, by its number, or by its body alone. There are none if its
    /// symbols are the grammar's but make no production.
    pub fn productions_named(&self, text: Piece<'_>) -> Result<Vec<ProductionId>, Fault> {
        // A number may stand before the production, and then the two must agree.
        if let Some((number, rest)) = numbered(text)
            && let Ok(production) = self.production(rest, None)
            && rest.split_once(ARROWS).is_some()
        {
            let agrees = production.index() == number;
            return Ok(if agrees { vec![production] } else { Vec::new() });
        }
        let (head, body) = text.split_once(ARROWS).unwrap_or((text.before(0), text));
        let mut named = Vec::new();
        for nonterminal in self.grammar.nonterminals() {
            if let Ok(production) = self.production(text, Some(nonterminal))
                && production != ProductionId::AUGMENTED
                && !named.contains(&production)
            {
                named.push(production);
            }
        }
        if named.is_empty() {
            self.string(head)?;
            self.string(body)?;
        }
        Ok(named)
    }

    /// A body alone names a production only where the head is known.
    pub fn production(
        &self,
        text: Piece<'_>,
        head: Option<NonterminalId>,
    ) -> Result<ProductionId, Fault> {
        let text = text.trim();
        let with_body = |head: NonterminalId, body: Piece<'_>| {
            let spells = |&id: &ProductionId| match self.grammar.body(id) {
                [] => {
                    self.string(body).is_ok_and(|symbols| symbols.is_empty()) && !body.is_empty()
                        || body.is_empty() && text.at < body.at
                }
                symbols => symbols
                    .iter()
                    .try_fold(body, |rest, &symbol| self.after(rest, symbol))
                    .is_some_and(Piece::is_empty),
            };
            self.grammar.alternatives(head).iter().copied().find(spells)
        };
        let bare = text.inside("(", ")").unwrap_or(text).trim();
        let number = bare
            .text
            .trim_start_matches(['p', 'P'])
            .parse()
            .ok()
            .filter(|&number| number <= self.grammar.production_count());
        let in_full = |text| {
            self.head(text)
                .and_then(|(head, body)| with_body(head, body))
        };
        let found = head
            .and_then(|head| with_body(head, text))
            .or_else(|| in_full(text))
            .or_else(|| in_full(bare));
        found.or(number.map(ProductionId::new)).ok_or_else(|| {
            text.fault(say!(
                "{text} is not a production of the grammar",
                text = cited(text.text)
            ))
        })
    }
}

/// Productions over known symbols, each as its head and then its body. A semicolon may stand for a new line.
pub(crate) fn spelt(text: Piece<'_>, among: &Alphabet) -> Result<Vec<Word>, Fault> {
    let mut productions = Vec::new();
    let separates =
        |sign: char| sign == '\n' || ",;".contains(sign) && among.find(&sign.to_string()).is_none();
    for rule in text.split(separates).map(Piece::trim) {
        if rule.is_empty() || says_none(rule, among, &["production", "productions"]) {
            continue;
        }
        let Some((head, bodies)) = rule.split_once(ARROWS) else {
            return Err(rule.fault(say!("a production has a head, an arrow and a body")));
        };
        for body in cells(bodies, Separator::Sign('|')) {
            productions.push([among.split(head)?, among.split(body)?].concat());
        }
    }
    Ok(productions)
}
