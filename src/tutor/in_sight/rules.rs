//! A grammar with its attribute rules, laid out so that a row ends between rules and not inside one.

use crate::notation::attributes::{print, print_production, print_rule};
use crate::theory::attributes::{Definition, RuleId};
use crate::theory::grammar::Grammar;
use crate::wording::{Line, text};

const INDENT: &str = "  ";

#[derive(Clone, Default, PartialEq, Eq)]
pub(in crate::tutor) struct RuleListing {
    entries: Vec<Entry>,
}

#[derive(Clone, PartialEq, Eq)]
struct Entry {
    /// A production. Where something stands among or after its rules, it is the whole line.
    opening: String,
    rules: Vec<String>,
}

impl RuleListing {
    pub fn of(definition: &Definition, grammar: &Grammar) -> Self {
        let printed = print(definition, grammar);
        let mut entries = Vec::new();
        for line in printed.lines() {
            entries.push(Entry {
                opening: line.to_owned(),
                rules: Vec::new(),
            });
        }

        // The declarations come first, and then a line for each production.
        let declarations = entries.len().saturating_sub(grammar.production_count());
        for (entry, (production, _)) in entries[declarations..]
            .iter_mut()
            .zip(grammar.productions())
        {
            let rules = definition.rules(production);
            let end = grammar.body(production).len();
            if rules.iter().all(|rule| rule.position == end)
                && grammar.ranked_as(production).is_none()
            {
                entry.opening = print_production(definition, grammar, production);
                for index in 0..rules.len() {
                    let id = RuleId { production, index };
                    entry.rules.push(print_rule(definition, grammar, id));
                }
            }
        }
        Self { entries }
    }

    /// A row for each production, with the braces under each other.
    pub fn lined_up(&self) -> Vec<Line> {
        let with_rules = self.entries.iter().filter(|entry| !entry.rules.is_empty());
        let widths = with_rules.map(|entry| Line::from(&entry.opening).width());
        let column = widths.max().unwrap_or(0);
        self.entries.iter().map(|entry| entry.row(column)).collect()
    }

    /// Rules that do not fit beside their production stand under it.
    pub fn rows(&self, width: usize) -> Vec<Line> {
        let lined_up = self.lined_up();
        if lined_up.iter().all(|row| row.width() <= width) {
            return lined_up;
        }
        let mut rows = Vec::new();
        for entry in &self.entries {
            if entry.row(0).width() <= width {
                rows.push(entry.row(0));
                continue;
            }
            rows.push(Line::from(&entry.opening));
            let mut filled: Vec<Line> = Vec::new();
            for rule in &entry.rules {
                let more = text!["; ", rule];
                match filled.last_mut() {
                    Some(row) if row.width() + more.width() <= width => row.push(more),
                    _ => filled.push(text![INDENT, rule]),
                }
            }
            rows.append(&mut filled);
        }
        rows
    }
}

impl Entry {
    fn row(&self, column: usize) -> Line {
        let opening = Line::from(&self.opening);
        if self.rules.is_empty() {
            return opening;
        }
        text![opening.padded(column), " { ", self.rules.join("; "), " }"]
    }
}
