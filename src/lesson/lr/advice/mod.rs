//! The declarations that settle a table's conflicts, each with what it means and what it costs.

mod sentences;
#[cfg(test)]
mod tests;

use crate::figure::Panel;
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Lesson};
use crate::theory::grammar::TerminalId;
use crate::theory::grammar::amendment::Amendment;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::Action;
use crate::theory::lr::conflicts::{Cause, Conflicts, Explanation};
use crate::theory::lr::remedies::{Promise, Remedy};
use crate::theory::lr::table::ParseTable;
use crate::theory::parsing::words::Words;
use crate::wording::{Line, Phrase, Tone, phrase, say, text};
use serde_json::{Value, json};

/// Once these are settled, the next ones get their turn.
const MOST_CONFLICTS: usize = 3;
/// Only a grammar of this size has its first words listed, to see whether one is lost.
const MOST_PRODUCTIONS_TO_LIST: usize = 40;
const LISTING_BUDGET: usize = 3000;
const LONGEST_LISTED: usize = 10;

#[derive(Clone, Debug)]
pub(crate) struct Advice {
    pub amendment: Amendment,
    /// None for the usual levels of all the operators.
    pub promise: Option<Promise>,
    pub meaning: Line,
    /// What to write, line by line.
    pub lines: Vec<Line>,
    /// A word that the parser no longer accepts. Where none was found, there may still be one.
    pub lost_word: Option<Vec<TerminalId>>,
    pub conflicts_left: usize,
    pub consequences: Line,
}

/// Adds advice on the conflicts that no stronger method is rid of.
pub(super) fn add(
    lesson: &mut Lesson,
    voice: &Voice,
    table: &ParseTable,
    conflicts: &Conflicts,
    limits: &Limits,
) -> Result<(), Stopped> {
    let mut advised = Vec::new();
    let mut rivals = Vec::new();
    let mut has_two_reductions = false;
    for conflict in &conflicts.explanations {
        if !matches!(conflict.cause, Cause::Ambiguous | Cause::Lookahead) {
            continue;
        }
        // Precedence ranks a production against a terminal, in whichever state they meet.
        let (state, terminal) = conflict.cell;
        match table.cell(state, terminal.into())[..] {
            [Action::Shift(_), reduction]
                if rivals.len() < MOST_CONFLICTS && !rivals.contains(&(reduction, terminal)) =>
            {
                rivals.push((reduction, terminal));
                advised.push(conflict);
            }
            [Action::Shift(_), _] => {}
            _ => has_two_reductions = true,
        }
    }

    let advice = advice_on(&advised, voice, table, conflicts, limits)?;
    if let Some(first) = advice.first() {
        let lines = Line::joined(first.lines.clone(), "; ");
        lesson.conclude(say!(
            "Precedence can pick for the parser, as with: {lines}",
            lines
        ));
        let entries = advice.iter().map(|advice| advice.json(voice));
        lesson.report("advice", entries.collect::<Value>());
        lesson.add(AdviceChapter(advice.clone()));
    }
    if has_two_reductions {
        lesson.conclude(say!(
            "No declaration picks between two reductions: precedence only weighs a reduction against a shift."
        ));
    }
    lesson.advice = advice;
    Ok(())
}

fn advice_on(
    advised: &[&Explanation],
    voice: &Voice,
    table: &ParseTable,
    conflicts: &Conflicts,
    limits: &Limits,
) -> Result<Vec<Advice>, Stopped> {
    let mut advice = Vec::new();
    if advised.is_empty() {
        return Ok(advice);
    }
    let words = words_at_risk(advised, table, conflicts, limits)?;
    let tell = |remedy: Remedy, promise: Option<Promise>| {
        let lost_word = words.iter().find(|word| remedy.loses(table, word, limits));
        let conflicts_left = remedy.table.conflicts.len();
        Advice {
            promise,
            meaning: sentences::meaning(voice, table, promise),
            lines: sentences::lines(voice, &remedy.amendment),
            consequences: sentences::consequences(
                voice,
                lost_word.map(Vec::as_slice),
                conflicts_left,
            ),
            lost_word: lost_word.cloned(),
            conflicts_left,
            amendment: remedy.amendment,
        }
    };

    if let Some(remedy) = Remedy::for_operators(table) {
        advice.push(tell(remedy, None));
    }
    for conflict in advised {
        limits.go_on()?;
        let (state, terminal) = conflict.cell;
        for action in table.cell(state, terminal.into()) {
            let promise = Promise {
                cell: conflict.cell,
                action,
            };
            if let Some(remedy) = Remedy::keeping(table, promise) {
                advice.push(tell(remedy, Some(promise)));
            }
        }
    }
    Ok(advice)
}

/// The words that pass through the conflicts, and the first words of a small grammar. The shorter come first.
fn words_at_risk(
    advised: &[&Explanation],
    table: &ParseTable,
    conflicts: &Conflicts,
    limits: &Limits,
) -> Result<Vec<Vec<TerminalId>>, Stopped> {
    let mut words = Vec::new();
    for conflict in advised {
        let (state, terminal) = conflict.cell;
        if let Some(parses) = &conflict.ambiguity {
            words.push(parses.first.word.clone());
            continue;
        }
        for action in table.cell(state, terminal.into()) {
            let example = conflicts.example(conflict.cell, action);
            words.extend(example.map(|example| example.word));
        }
    }
    if table.grammar().production_count() <= MOST_PRODUCTIONS_TO_LIST {
        let mut listing = Words::new(table.grammar(), LISTING_BUDGET);
        while listing.level <= LONGEST_LISTED
            && let Some(level) = listing.advance(limits)?
        {
            words.extend(level.iter().map(|word| word.to_vec()));
        }
    }
    words.sort_by_key(Vec::len);
    Ok(words)
}

impl Advice {
    fn json(&self, voice: &Voice) -> Value {
        let grammar = &voice.grammar;
        let lost_word = self.lost_word.as_ref();
        json!({
            "state": self.promise.map(|promise| promise.cell.0.index()),
            "symbol": self.promise.map(|promise| grammar.name(promise.cell.1)),
            "action": self.promise.map(|promise| super::action_code(promise.action)),
            "lines": self.lines.iter().map(Line::to_string).collect::<Value>(),
            "lost_word": lost_word.map(|word| grammar.spell(word.iter().copied())),
            "conflicts_left": self.conflicts_left,
        })
    }
}

struct AdviceChapter(Vec<Advice>);

impl Chapter for AdviceChapter {
    fn name(&self) -> Phrase {
        phrase!("Advice")
    }

    fn panels(&self, _done: usize) -> Vec<Panel<'_>> {
        let mut lines = Vec::new();
        for advice in &self.0 {
            let meaning = advice.meaning.clone().toned(Tone::Strong);
            lines.push(meaning.then(advice.consequences.clone()));
            for line in &advice.lines {
                lines.push(text!["    ", line.clone()]);
            }
        }
        vec![Panel::new(say!("Ways to settle a conflict"), lines)]
    }

    fn is_appendix(&self) -> bool {
        true
    }
}
