//! The verdict on rules, a shortest word that shows a fault, the production to blame, and the credit.

use super::trials::{Extent, Trial, Trials};
use super::{NoValue, Translator, read, shown_value, shown_word};
use crate::lesson::{Request, methods};
use crate::notation::attributes::{fault_of, print_production, print_rule};
use crate::notation::{Document, Fault, Piece};
use crate::theory::attributes::{Borrowed, Definition, FormulaKind, RuleId};
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::limits::Limits;
use crate::tutor::mark::{Aspect, ONE_SLIP, Spot};
use crate::tutor::{Flaw, Mark};
use crate::wording::{Line, say};
use std::sync::Arc;

/// How many trials judge each mixture of the student's rules and the key's.
const TRIALS_OF_A_MIXTURE: usize = 120;
/// What rules earn that compute something, however wrong.
const LEAST_FOR_WORK: f64 = 0.15;

pub(in crate::tutor) fn mark(
    key: &Translator,
    answer: Piece<'_>,
    limits: &Limits,
) -> Result<Mark, Fault> {
    let definition = if answer.is_empty() {
        None
    } else {
        read(answer, &key.grammar)?
    };
    let Some(definition) = definition else {
        let fault = say!("No rule is written yet. Put each production's rules in its braces.");
        let flaw = Flaw::of_whole(Aspect::Productions, fault, first_step(key));
        return Ok(Mark::flawed(flaw.told_at_once(), 0.0));
    };
    let student = key.with(definition);
    let trials = Trials::of(key, Extent::MARKING, limits)
        .map_err(|stopped| answer.fault(stopped.to_string()))?;

    let Some(first_failed) = trials
        .all
        .iter()
        .position(|trial| !trial.is_passed_by(&student, limits))
    else {
        let mut mark = Mark::right();
        mark.remark(how_far_tested(&trials));
        return Ok(mark);
    };
    let witness = &trials.all[first_failed];
    let stride = trials.all.len().div_ceil(TRIALS_OF_A_MIXTURE);
    let mut sample = vec![witness];
    sample.extend(trials.all.iter().take(TRIALS_OF_A_MIXTURE / 4));
    sample.extend(trials.all.iter().step_by(stride));
    let comparison = Comparison {
        key,
        student: &student,
        sample,
        limits,
    };

    let to_mend = comparison.productions_to_mend();
    let mut mark = Mark::flawed(
        comparison.flaw(witness, &to_mend, answer),
        comparison.credit(&to_mend),
    );
    mark.word = Some(witness.lexemes.clone());
    let mut request = Request::of(Document::Grammar(key.grammar.clone()));
    request.annex.attributes = Some(student.definition.clone());
    request.limits = limits.clone();
    witness.put_into(&mut request, &key.grammar);
    mark.replay = methods::ATTRIBUTES.teach(&request).ok().map(Arc::new);
    Ok(mark)
}

fn how_far_tested(trials: &Trials) -> Line {
    let length = trials.length;
    if trials.has_choices {
        return say!(
            "Your rules give the right value on every word of up to {length} symbols, each tried with several numbers or names. That is a test, and no proof.",
            length
        );
    }
    say!(
        "Your rules give the right value on every word of up to {length} symbols. That is a test, and no proof.",
        length
    )
}

/// The key's rules for one production, as a hint.
fn rules_that_work(key: &Translator, production: ProductionId) -> Line {
    let mut rules = Vec::new();
    for index in 0..key.definition.rules(production).len() {
        let id = RuleId { production, index };
        rules.push(print_rule(&key.definition, &key.grammar, id));
    }
    let production = print_production(&key.definition, &key.grammar, production);
    if rules.is_empty() {
        return say!("One solution has no rule for {production}.", production);
    }
    say!(
        "For {production}, one solution has {rules}.",
        production,
        rules = rules.join("; ")
    )
}

/// The rules of a production at which the recursion ends, where there is one.
pub(in crate::tutor) fn first_step(key: &Translator) -> Line {
    let productions = key.grammar.productions();
    let simplest = productions
        .filter(|&(id, _)| !key.definition.rules(id).is_empty())
        .min_by_key(|(_, production)| {
            production
                .body
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
                .count()
        });
    match simplest {
        Some((id, _)) => rules_that_work(key, id),
        None => Line::default(),
    }
}

/// Wrong rules beside the key.
struct Comparison<'a> {
    key: &'a Translator,
    student: &'a Translator,
    sample: Vec<&'a Trial>,
    limits: &'a Limits,
}

impl Comparison<'_> {
    /// Whether the student's rules pass once these productions have the key's.
    fn is_mended_by(&self, replaced: &[ProductionId]) -> bool {
        let mut sources = Vec::new();
        for (production, _) in self.key.grammar.productions() {
            let owner = if replaced.contains(&production) {
                self.key
            } else {
                self.student
            };
            sources.push(Some(Borrowed {
                definition: &owner.definition,
                production,
            }));
        }
        let Ok(mixture) = Definition::assembled(&self.key.grammar, "", &sources) else {
            return false;
        };
        let mixture = self.key.with(mixture);
        self.sample
            .iter()
            .all(|trial| trial.is_passed_by(&mixture, self.limits))
    }

    /// Productions that need the key's rules, of which none can be spared.
    fn productions_to_mend(&self) -> Vec<ProductionId> {
        let all: Vec<_> = self.key.grammar.productions().map(|(id, _)| id).collect();
        if let Some(&only) = all.iter().find(|&&id| self.is_mended_by(&[id])) {
            return vec![only];
        }

        // Start from the key, and give the student each production back that does no harm.
        let mut replaced = all.clone();
        for id in all {
            let mut fewer = replaced.clone();
            fewer.retain(|&other| other != id);
            if self.is_mended_by(&fewer) {
                replaced = fewer;
            }
        }
        replaced
    }

    /// The better of two measures: the productions that stand, and the words that come out right.
    fn credit(&self, to_mend: &[ProductionId]) -> f64 {
        let grammar = &self.key.grammar;
        let productions = grammar.productions().map(|(id, _)| id);
        // Rules that only copy or state constants are no attempt, unless the key's do no more.
        let is_attempt = productions
            .clone()
            .any(|id| computes(&self.student.definition, id))
            || !productions
                .clone()
                .any(|id| computes(&self.key.definition, id));
        if !is_attempt {
            return 0.0;
        }
        if to_mend.len() == 1 {
            let share = 1.0 - 1.0 / grammar.production_count() as f64;
            return share.clamp(ONE_SLIP, 0.8);
        }

        let standing = productions.filter(|id| !to_mend.contains(id)).count();
        let by_productions = standing as f64 / grammar.production_count() as f64;
        let passed = self
            .sample
            .iter()
            .filter(|trial| trial.is_passed_by(self.student, self.limits));
        let by_words = passed.count() as f64 / self.sample.len() as f64;
        (by_productions.max(by_words) * ONE_SLIP).max(LEAST_FOR_WORK)
    }

    fn flaw(&self, witness: &Trial, to_mend: &[ProductionId], answer: Piece<'_>) -> Flaw {
        let word = shown_word(&witness.lexemes);
        let right = shown_value(&witness.value);
        let grammar = &self.key.grammar;
        let definition = &self.student.definition;
        let at_root = witness.tree.node(Tree::ROOT).production;
        let shown = match self
            .student
            .value(&witness.tree, &witness.lexemes, self.limits)
        {
            Ok(value) => say!(
                "On {word} your rules give {value}, but the right value is {right}.",
                word,
                value = shown_value(&value),
                right
            ),
            Err(NoValue::Rule(error)) => say!(
                "On {word} your rules give no value: {cause}.",
                word,
                cause = fault_of(&error, grammar).message
            ),
            Err(NoValue::Circle) => say!(
                "On {word} your attributes depend on each other in a circle, so they have no value.",
                word
            ),
            Err(NoValue::NotAtRoot) => say!(
                "On {word} no rule gives {attribute} a value at the root.",
                word,
                attribute = self.key.label().unwrap_or_default()
            ),
            Err(NoValue::Stopped(_)) => say!("On {word} your rules take too much work.", word),
        };

        // The blame goes to the lowest production of this word's tree that needs mending.
        let used = witness.tree.derivation(DerivationOrder::Leftmost);
        let blamed = used.into_iter().rfind(|id| to_mend.contains(id));
        let fix = match blamed.or(at_root) {
            Some(production) => rules_that_work(self.key, production),
            None => first_step(self.key),
        };
        let mut fault = shown.clone();
        let mut place = Spot::Word(witness.lexemes.clone());
        if let [only] = *to_mend {
            fault.add_sentence(say!(
                "Only the rules of {production} need to change.",
                production = print_production(definition, grammar, only)
            ));
            let span = definition.place(only);
            if !span.is_empty() {
                place = Spot::line_at(answer, answer.at + span.start);
            }
        }
        Flaw::new(place, fault, fix).nudging(shown)
    }
}

/// Whether a production's rules do more than copy a value or state a constant.
fn computes(definition: &Definition, production: ProductionId) -> bool {
    definition.rules(production).iter().any(|rule| {
        let is_plain = matches!(
            rule.formula.kind,
            FormulaKind::Attribute(_) | FormulaKind::Constant(_)
        );
        rule.target().is_none() || !is_plain
    })
}
