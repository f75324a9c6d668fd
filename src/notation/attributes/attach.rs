//! Gives each block to its production, and reads its rules there.

use super::blocks::Block;
use super::labels::{Label, Labels};
use super::parse::{Parser, Scope};
use super::{Attributed, fault_of};
use crate::notation::fault::cited;
use crate::notation::markup::{Markup, Role};
use crate::notation::signs::ARROWS;
use crate::notation::{Fault, Piece, Reading};
use crate::theory::attributes::{AttributeId, Definition, Owner, RuleSet};
use crate::theory::grammar::{Grammar, ProductionId};
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// It also widens the reading's places and markup over the indices.
pub(super) fn definition(
    source: &Attributed<'_>,
    grammar: &Grammar,
    reading: &mut Reading,
) -> Result<Definition, Fault> {
    let symbols = widen_symbols(&source.labels, &mut reading.markup);
    let mut blocks = source.blocks.all.as_slice();
    let mut names = IndexSet::new();
    let mut sets = Vec::new();

    for index in 0..reading.places.len() {
        let place = reading.places[index].clone();
        let first = symbols.partition_point(|symbol| symbol.start < place.start);
        let last = symbols.partition_point(|symbol| symbol.start < place.end);
        let body = &symbols[first..last.max(first)];
        let end = body
            .last()
            .map_or(place.end, |symbol| symbol.end.max(place.end));
        reading.places[index].end = end;

        // A production has the blocks up to the arrow or the bar that opens the next one.
        let next_opens = match reading.places.get(index + 1) {
            Some(next) => source.bare[..next.start].trim_end().len(),
            None => source.bare.len(),
        };
        let (here, later) =
            blocks.split_at(blocks.partition_point(|block| block.whole.at < next_opens));
        blocks = later;

        let mut set = RuleSet {
            rules: Vec::new(),
            span: place.start..end,
        };
        if !here.is_empty() {
            refuse_strays(source, here, &set.span)?;
            let production = ProductionId::new(index + 1);
            let mut scope = Occurrences::of(&source.labels, grammar, production, body, &mut names);
            for block in here {
                let position = body.partition_point(|symbol| symbol.start < block.whole.at);
                let position = position.min(grammar.body(production).len());
                set.rules
                    .extend(Parser::new(block.inside, &mut scope).rules(position)?);
                reading.markup.cast(block.whole.span(), Role::Aside);
            }
        }
        sets.push(set);
    }

    let names = names.into_iter().collect();
    Definition::new(grammar, source.text, names, sets).map_err(|error| fault_of(&error, grammar))
}

/// Where each symbol stands with its index, in the order of the text.
fn widen_symbols(labels: &Labels, markup: &mut Markup) -> Vec<Range<usize>> {
    let mut symbols = Vec::new();
    for casting in &mut markup.castings {
        if matches!(casting.role, Role::Terminal | Role::Nonterminal) {
            if let Some(indexed) = labels.indexed_at(casting.span.clone()) {
                casting.span.end = casting.span.end.max(indexed.end);
            }
            symbols.push(casting.span.clone());
        }
    }
    symbols.sort_by_key(|symbol| symbol.start);
    symbols.dedup();
    symbols
}

/// A block may stand before every production, or in one that was dropped as a repeat.
fn refuse_strays(
    source: &Attributed<'_>,
    blocks: &[Block<'_>],
    place: &Range<usize>,
) -> Result<(), Fault> {
    let opens = source.bare[..place.start].trim_end().len();
    let mut checked = place.end;
    for block in blocks {
        if block.whole.at < opens {
            return Err(block.whole.fault(say!(
                "these rules belong to no production: put them after the arrow"
            )));
        }
        if block.whole.at > checked {
            let between = Piece::whole(&source.bare[checked..block.whole.at]);
            if between.text.contains('|') || between.split_once(ARROWS).is_some() {
                return Err(block.whole.fault(say!(
                    "this production was written before: write it once, with all its rules"
                )));
            }
            checked = block.whole.at;
        }
    }
    Ok(())
}

/// What the names in one production's rules mean.
struct Occurrences<'a> {
    labels: &'a Labels,
    owners: FxHashMap<Label, Vec<Owner>>,
    /// The head and the body, as a rule names them.
    spellings: Vec<String>,
    attributes: &'a mut IndexSet<String>,
}

impl<'a> Occurrences<'a> {
    fn of(
        labels: &'a Labels,
        grammar: &Grammar,
        production: ProductionId,
        places: &[Range<usize>],
        attributes: &'a mut IndexSet<String>,
    ) -> Self {
        let mut occurrences = Self {
            labels,
            owners: FxHashMap::default(),
            spellings: Vec::new(),
            attributes,
        };
        occurrences.add(
            Label::plain(grammar.name(grammar.head(production))),
            Owner::Head,
        );
        for (index, &symbol) in grammar.body(production).iter().enumerate() {
            let label = match places
                .get(index)
                .and_then(|place| labels.indexed_at(place.clone()))
            {
                Some(indexed) => indexed.label.clone(),
                None => Label::plain(grammar.name(symbol)),
            };
            occurrences.add(label, Owner::Body(index));
        }
        occurrences
    }

    fn add(&mut self, label: Label, owner: Owner) {
        self.spellings
            .push(format!("{}{}", label.symbol, label.index));
        self.owners.entry(label).or_default().push(owner);
    }
}

impl Scope for Occurrences<'_> {
    fn owner(&self, name: Piece<'_>) -> Result<Owner, Fault> {
        let label = self.labels.label(name.text);
        match self.owners.get(&label).map(Vec::as_slice) {
            Some([owner]) => Ok(*owner),
            Some(_) => Err(name.fault(say!(
                "{name} stands more than once in this production: number those in the body, as in E -> E1 + E2",
                name = cited(name.text)
            ))),
            None => Err(name.fault(say!(
                "{name} is unknown in this production, whose symbols are {symbols}",
                name = cited(name.text),
                symbols = cited(&self.spellings.join(" "))
            ))),
        }
    }

    fn attribute(&mut self, name: &str) -> AttributeId {
        let (index, _) = self.attributes.insert_full(name.to_owned());
        AttributeId::new(index)
    }
}
