//! The grammar after some of the steps, with what the latest step added and removed.

use super::{HeadFact, RewritingChapter, RuleFact};
use crate::figure::{List, Panel};
use crate::theory::grammar::NonterminalId;
use crate::theory::grammar::rewrite::RuleId;
use crate::wording::{Line, Span, Tone, phrase, say, text};

/// How a rule stands after some of the steps.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RuleStatus {
    /// It is not added yet, or an earlier step removed it.
    Absent,
    JustAdded,
    Present,
    /// It is shown one last time, crossed out.
    JustRemoved,
}

impl RewritingChapter {
    pub(super) fn grammar_panel(&self, done: usize) -> Panel<'_> {
        let title = if done > self.rewriting.changes.len() {
            phrase!("Result")
        } else {
            phrase!("The grammar so far")
        };

        let mut heads = self.heads.clone();
        heads.retain(|&head| self.has_rule_to_show(head, done));

        let mut focus = None;
        if let Some(changed) = self.head_just_changed(done) {
            focus = heads.iter().position(|&head| head == changed);
        }

        let row_heads = heads.clone();
        let list = List::new(heads.len(), move |row| {
            vec![self.alternatives_line(heads[row], done)]
        });
        Panel::new(title, list.flowing())
            .focus(focus)
            .when_empty(say!("No production is left, so the language is empty."))
            .locating(move |fact| {
                let head = match fact.fact() {
                    Some(&RuleFact(rule)) => self.rewriting.head(rule),
                    None => fact.fact::<HeadFact>()?.0,
                };
                row_heads.iter().position(|&listed| listed == head)
            })
    }

    fn status(&self, id: RuleId, done: usize) -> RuleStatus {
        // The change with index i is the latest one when i + 1 steps are done.
        let rule = self.rewriting.rule(id);
        match rule.removed_in {
            Some(index) if index + 1 < done => return RuleStatus::Absent,
            Some(index) if index + 1 == done => return RuleStatus::JustRemoved,
            Some(_) | None => {}
        }
        match rule.added_in {
            Some(index) if index + 1 > done => RuleStatus::Absent,
            Some(index) if index + 1 == done => RuleStatus::JustAdded,
            Some(_) | None => RuleStatus::Present,
        }
    }

    fn has_rule_to_show(&self, head: NonterminalId, done: usize) -> bool {
        let rules = self.rewriting.history_of(head);
        rules
            .iter()
            .any(|&rule| self.status(rule, done) != RuleStatus::Absent)
    }

    /// The head of the first rule that the latest step added, or else of the first that it removed.
    fn head_just_changed(&self, done: usize) -> Option<NonterminalId> {
        let latest = self.rewriting.changes.get(done.checked_sub(1)?)?;
        let &rule = latest.added.first().or(latest.removed.first())?;
        Some(self.rewriting.head(rule))
    }

    /// A → α | β.
    fn alternatives_line(&self, head: NonterminalId, done: usize) -> Line {
        let mut bodies = Vec::new();
        for &rule in self.rewriting.history_of(head) {
            bodies.push(match self.status(rule, done) {
                RuleStatus::Absent => continue,
                RuleStatus::JustAdded => self.body_span(rule).toned(Tone::New),
                RuleStatus::Present => self.body_span(rule),
                RuleStatus::JustRemoved => crossed_out(&self.body_span(rule)),
            });
        }
        text![self.head(head), " → ", Line::joined(bodies, " | ")]
    }

    fn body_span(&self, rule: RuleId) -> Span {
        Span::fact(self.string(self.rewriting.body(rule)), RuleFact(rule))
    }
}

fn crossed_out(body: &Span) -> Span {
    body.with_text(text!["✗ ", body]).toned(Tone::Conflict)
}
