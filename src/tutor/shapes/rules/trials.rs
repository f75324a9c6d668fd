//! The words on which rules are tried, each with its tree and the key's value.

use super::{Translator, are_alike};
use crate::lesson::Request;
use crate::theory::Word;
use crate::theory::attributes::{FormulaKind, Lexical, Number, Parsed, Value};
use crate::theory::grammar::shortest::Shortest;
use crate::theory::grammar::tree::Tree;
use crate::theory::grammar::{Grammar, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::parsing::words::Words;
use crate::tutor::generate::Dice;
use std::sync::Arc;

/// The first choice for the numbers of a word. They are small, and no two give a sum that is also their product.
const FIRST_NUMERALS: [usize; 8] = [2, 3, 7, 4, 9, 5, 8, 6];
const NAMES: [&str; 4] = ["x", "y", "z", "w"];
/// For listing the words of the grammar.
const BUDGET: usize = 300_000;

/// How much to try.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    /// Longer words are listed until there are this many.
    words: usize,
    longest: usize,
    /// About how many trials there are in all, where the words have numbers or names to choose.
    trials: usize,
}

impl Extent {
    pub const MARKING: Self = Self {
        words: 250,
        longest: 13,
        trials: 1200,
    };
    const EXAMPLES: Self = Self {
        words: 25,
        longest: 7,
        trials: 0,
    };
}

#[derive(Clone)]
pub(in crate::tutor) struct Trial {
    terminals: Vec<TerminalId>,
    /// The text of each terminal.
    pub lexemes: Word,
    pub(super) tree: Arc<Tree>,
    pub value: Value,
}

impl Trial {
    /// Makes it the word of a lesson.
    pub fn put_into(&self, request: &mut Request, grammar: &Grammar) {
        request.word = Some(grammar.spell(self.terminals.iter().copied()));
        request.text = Some(self.lexemes.join(" "));
        request.lexemes.clone_from(&self.lexemes);
    }

    pub(super) fn is_passed_by(&self, rules: &Translator, limits: &Limits) -> bool {
        let value = rules.value(&self.tree, &self.lexemes, limits);
        value.is_ok_and(|value| are_alike(&value, &self.value))
    }
}

pub(super) struct Trials {
    /// The shorter words first. One on which the key has no value, as by dividing by zero, is left out.
    pub all: Vec<Trial>,
    /// Every word of up to this length is among them.
    pub length: usize,
    /// Whether some terminal stands for a number or a name.
    pub has_choices: bool,
}

impl Trials {
    pub fn of(key: &Translator, extent: Extent, limits: &Limits) -> Result<Self, Stopped> {
        let grammar = &key.grammar;
        let (mut words, length) = short_words(grammar, extent, limits);
        for word in one_for_each_production(grammar) {
            if word.len() > length && !words.contains(&word) {
                words.push(word);
            }
        }
        words.sort_by_key(Vec::len);

        let mut chooser = Chooser::new(key);
        let table = Parsed::table_for(grammar, limits)?;
        let choices = match extent.trials {
            0 => 1,
            trials => (trials / words.len().max(1)).clamp(3, 40),
        };
        let mut trials = Self {
            all: Vec::new(),
            length,
            has_choices: false,
        };
        for terminals in words {
            let Some(tree) = Parsed::with_table(&table, &terminals, |_| None, limits)?.tree else {
                continue;
            };
            let tree = Arc::new(tree);
            let choices = chooser.choices(&terminals, choices);
            trials.has_choices |= choices.len() > 1;
            for lexemes in choices {
                if let Ok(value) = key.value(&tree, &lexemes, limits) {
                    trials.all.push(Trial {
                        terminals: terminals.clone(),
                        lexemes,
                        tree: tree.clone(),
                        value,
                    });
                }
            }
        }
        limits.go_on()?;
        Ok(trials)
    }
}

/// A few short words, of growing length and with different values where there are such.
pub(in crate::tutor) fn examples(
    key: &Translator,
    wanted: usize,
    limits: &Limits,
) -> Result<Vec<Trial>, Stopped> {
    let all = Trials::of(key, Extent::EXAMPLES, limits)?.all;
    let mut chosen: Vec<Trial> = Vec::new();

    // Each example comes from a stretch of its own, and the last stretch has the longest words.
    for stretch in 0..wanted {
        let start = all.len() * stretch / wanted;
        let end = all.len() * (stretch + 1) / wanted;
        let middle = (start + end) / 2;
        let mut candidates = all[middle..end].iter().chain(&all[start..middle]);
        let is_new = |trial: &&Trial| chosen.iter().all(|other| other.value != trial.value);
        let found = candidates.find(is_new).or(all[middle..end].first());
        chosen.extend(found.cloned());
    }
    Ok(chosen)
}

/// All words up to some length, and that length.
fn short_words(
    grammar: &Grammar,
    extent: Extent,
    limits: &Limits,
) -> (Vec<Vec<TerminalId>>, usize) {
    let mut listing = Words::new(grammar, BUDGET);
    let mut words = Vec::new();
    let mut covered = 0;
    for length in 0..=extent.longest {
        match listing.advance(limits) {
            Ok(Some(level)) if words.len() + level.len() <= 6 * extent.words => {
                words.extend(level.iter().map(|word| word.to_vec()));
                covered = length;
            }
            // The language has no longer word.
            Ok(None) => return (words, extent.longest),
            Ok(Some(_)) | Err(_) => break,
        }
        if words.len() >= extent.words {
            break;
        }
    }
    (words, covered)
}

/// So that no rule goes untried, even if only long words use its production.
fn one_for_each_production(grammar: &Grammar) -> Vec<Vec<TerminalId>> {
    const LONGEST: usize = 60;
    let shortest = Shortest::of(grammar);
    let mut words = Vec::new();
    for (_, production) in grammar.productions() {
        if shortest.around(production.head) <= LONGEST {
            let form = shortest.in_context(production.head, production.body.clone());
            words.extend(shortest.word(&form, LONGEST));
        }
    }
    words
}

/// Picks the numbers and names that terminals stand for. It picks the same ones every time.
struct Chooser<'a> {
    key: &'a Translator,
    numerals: Vec<String>,
    dice: Dice,
}

impl<'a> Chooser<'a> {
    fn new(key: &'a Translator) -> Self {
        let mut numerals: Vec<String> = (0..=10).chain([25, 1000]).map(|n| n.to_string()).collect();

        // A comparison with a constant changes its outcome at that constant, so it is tried with its neighbours.
        let definition = &key.definition;
        let rules = definition.all_rules().into_iter();
        let mut waiting: Vec<_> = rules.map(|id| &definition.rule(id).formula).collect();
        while let Some(formula) = waiting.pop() {
            waiting.extend(formula.operands());
            let FormulaKind::Constant(Value::Number(constant)) = &formula.kind else {
                continue;
            };
            for step in ["-1", "0", "1"].into_iter().filter_map(Number::of_numeral) {
                if let Ok(near) = constant.plus(&step)
                    && !near.is_negative()
                    && !numerals.contains(&near.to_string())
                {
                    numerals.push(near.to_string());
                }
            }
        }
        Self {
            key,
            numerals,
            dice: Dice::new(0, "numerals", 1),
        }
    }

    /// What is chosen for a terminal. One that is itself a numeral stands for that.
    fn lexical(&self, terminal: TerminalId) -> Option<Lexical> {
        if Number::of_numeral(self.key.grammar.name(terminal)).is_some() {
            return None;
        }
        [Lexical::Lexval, Lexical::Lexeme]
            .into_iter()
            .find(|&lexical| self.key.definition.reads(terminal, lexical))
    }

    /// About so many different ways to write a word.
    fn choices(&mut self, word: &[TerminalId], wanted: usize) -> Vec<Word> {
        let lexicals: Vec<_> = word
            .iter()
            .map(|&terminal| self.lexical(terminal))
            .collect();
        let open = lexicals.iter().flatten().count();
        // A word with one number is tried with them all.
        let rounds = match open {
            0 => 1,
            1 if wanted > 1 => 1 + self.numerals.len(),
            _ => wanted,
        };

        let mut choices = Vec::new();
        for round in 0..rounds {
            let mut lexemes = Word::new();
            let mut chosen = 0;
            for (&terminal, lexical) in word.iter().zip(&lexicals) {
                let pick = match (round, open) {
                    (0, _) => chosen,
                    (_, 1) => round - 1,
                    _ => self.dice.below(self.numerals.len()),
                };
                lexemes.push(match lexical {
                    Some(Lexical::Lexval) if round == 0 => {
                        FIRST_NUMERALS[pick % FIRST_NUMERALS.len()].to_string()
                    }
                    Some(Lexical::Lexval) => self.numerals[pick].clone(),
                    Some(Lexical::Lexeme) => NAMES[pick % NAMES.len()].to_owned(),
                    None => self.key.grammar.name(terminal).to_owned(),
                });
                chosen += usize::from(lexical.is_some());
            }
            if !choices.contains(&lexemes) {
                choices.push(lexemes);
            }
        }
        choices
    }
}
