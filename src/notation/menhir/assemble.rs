//! From the expanded productions to a grammar, with notes on what Menhir would make of them.

use super::MenhirAnnex;
use super::instances::{InstanceId, Instances, Production};
use super::scope::{Meaning, Scope};
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::{GrammarToken, Written, context_free};
use crate::notation::{Fault, Piece, Reading};
use crate::wording::{say, say_counted};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

/// The first symbol that `%start` names, or else the first head that can be one.
pub(super) fn start<'a>(
    scope: &Scope<'_, 'a>,
    text: &str,
    notes: &mut Notes,
) -> Result<&'a str, Fault> {
    let mut starts = IndexSet::new();
    for &start in &scope.declarations.starts {
        let name = cited(start.text);
        let Some(rule) = scope.definitions(start.text).first() else {
            return Err(start.fault(say!("the start symbol {name} heads no rule", name)));
        };
        if rule.is_inline || !rule.parameters.is_empty() {
            return Err(start.fault(say!(
                "the start symbol {name} cannot be inlined or have parameters",
                name
            )));
        }
        starts.insert(start.text);
    }
    if let Some(&first) = starts.first() {
        if starts.len() > 1 {
            notes.add(say!(
                "There are several start symbols: {names}. Menhir makes a parser for each, but dotto took only {first}. To see another, name it first.",
                names = short_list(&starts),
                first = cited(first)
            ));
        }
        return Ok(first);
    }
    for rule in &scope.rules.named {
        if !rule.is_inline && rule.parameters.is_empty() {
            notes.add(say!(
                "There is no %start, which ocamlyacc and Menhir need. {name} was taken as the start symbol.",
                name = cited(rule.head.text)
            ));
            return Ok(rule.head.text);
        }
    }
    let section = Piece::whole(text)
        .after(scope.declarations.rules_start)
        .before(2);
    Err(section.fault(say!(
        "no rule after `%%` can be the start symbol: it needs one without %inline or parameters"
    )))
}

pub(super) struct Expansion<'e, 's, 'a> {
    pub scope: &'e Scope<'s, 'a>,
    pub instances: &'e Instances<'a>,
    pub productions: Vec<Production<'a>>,
}

impl Expansion<'_, '_, '_> {
    pub fn reading(&self, start: &str, text: &str, mut notes: Notes) -> Result<Reading, Fault> {
        self.note_inlined(&mut notes);
        self.note_anonymous(text, &mut notes);
        self.note_unreachable(&mut notes);

        let mut written = Vec::new();
        let mut seen = FxHashSet::default();
        for production in &self.productions {
            if !seen.insert((production.head, &production.body)) {
                let note = say!(
                    "{head} gets the same production twice. It counts once here, but Menhir keeps both, which usually gives a reduce/reduce conflict.",
                    head = cited(self.name(production.head))
                );
                notes.add_at(text, production.place.start, note);
                continue;
            }
            let mut ranked_as = None;
            if let Some(rank) = production.rank {
                ranked_as = Some(self.scope.unaliased(rank)?.to_owned());
            }
            written.push(Written {
                head: vec![self.token(production.head)],
                body: production
                    .body
                    .iter()
                    .map(|&symbol| self.token(symbol))
                    .collect(),
                span: production.place.clone(),
                ranked_as,
            });
        }
        let mut reading = context_free(start, &written, self.scope.levels.clone(), text, notes)?;
        let starts = &self.scope.declarations.starts;
        let has_one_start = starts.iter().all(|named| named.text == start);
        reading.annex.menhir = Some(MenhirAnnex {
            is_whole: has_one_start && written.len() == self.productions.len(),
            is_expanded: self.has_instances(),
        });
        Ok(reading)
    }

    fn has_instances(&self) -> bool {
        let mut heads = self.productions.iter().map(|production| production.head);
        heads.any(|head| !self.instances.arguments(head).is_empty())
    }

    fn name(&self, symbol: InstanceId) -> &str {
        &self.instances.get(symbol).name
    }

    fn token(&self, symbol: InstanceId) -> GrammarToken {
        let name = self.name(symbol).to_owned();
        if matches!(self.instances.get(symbol).meaning, Meaning::Token(_)) {
            return GrammarToken::Terminal(name);
        }
        GrammarToken::Nonterminal(name)
    }

    fn note_inlined(&self, notes: &mut Notes) {
        let mut names = IndexSet::new();
        for rule in &self.scope.rules.named {
            if rule.is_inline {
                names.insert(rule.head.text);
            }
        }
        if !names.is_empty() {
            notes.add(say_counted!(
                names.len(),
                "{names} is inlined: its productions stand wherever it was used.",
                "These rules are inlined, so their productions stand wherever they were used: {names}.",
                names = short_list(&names)
            ));
        }
    }

    /// An anonymous rule is inlined, but the name of an instance may still show it.
    fn note_anonymous(&self, text: &str, notes: &mut Notes) {
        for production in &self.productions {
            if let Some(&group) = self.instances.anonymous_arguments(production.head).first() {
                let note = say!(
                    "the anonymous rule here is called {group}, as in {instance}. Any others are numbered likewise.",
                    group = cited(self.name(group)),
                    instance = cited(self.name(production.head))
                );
                notes.add_at(text, self.instances.get(group).place.start, note);
                return;
            }
        }
    }

    fn note_unreachable(&self, notes: &mut Notes) {
        let mut names = IndexSet::new();
        for production in &self.productions {
            if !self.instances.get(production.head).is_reached {
                names.insert(self.name(production.head));
            }
        }
        if !names.is_empty() {
            notes.add(say_counted!(
                names.len(),
                "{names} cannot be reached from a start symbol. Menhir drops it, but dotto keeps it.",
                "{names} cannot be reached from a start symbol. Menhir drops them, but dotto keeps them.",
                names = short_list(&names)
            ));
        }
    }
}

fn short_list(names: &IndexSet<&str>) -> String {
    const LISTED: usize = 6;
    let mut listed: Vec<String> = names.iter().take(LISTED).map(|name| cited(name)).collect();
    if names.len() > LISTED {
        listed.push("…".to_owned());
    }
    listed.join(", ")
}
