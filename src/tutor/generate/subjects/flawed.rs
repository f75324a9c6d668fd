//! Grammars that have something wrong with them, for the student to find or to mend.

use super::{Membership, Proportions, word};
use crate::theory::Word;
use crate::theory::grammar::{Draft, Grammar, Symbol, shape, useful};
use crate::theory::parsing::words::{Ambiguity, shortest_ambiguous};
use crate::tutor::generate::{Aim, Dice, Drawn};
use std::sync::Arc;

/// Its language is not empty, and it may have useless symbols.
pub(in crate::tutor) fn unclean_grammar(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let proportions = Proportions {
        nonterminals: aim.level + 3,
        terminal_percent: 45,
        ..Proportions::without_epsilon(aim.level)
    };
    let grammar = match aim.family {
        Some(_) => with_productions_lost(&*proportions.clean_grammar(aim, dice)?, dice),
        None => proportions.any_grammar(dice),
    };
    let has_words = useful::productive(&grammar).contains(grammar.start());
    has_words.then(|| Drawn::grammar(&Arc::new(grammar)))
}

/// As if its author had forgotten some. Every nonterminal keeps one.
fn with_productions_lost(grammar: &Grammar, dice: &mut Dice) -> Grammar {
    let mut draft = Draft::with_symbols_of(grammar);
    for head in grammar.nonterminals() {
        let mut alternatives = grammar.alternatives(head).to_vec();
        if alternatives.len() > 1 && dice.percent(45) {
            alternatives.remove(dice.below(alternatives.len()));
        }
        for production in alternatives {
            draft.add(head, grammar.body(production).to_vec());
        }
    }
    draft.finish(grammar.start())
}

/// At level 3 the unit productions of an abstract grammar may go round a circle.
pub(in crate::tutor) fn grammar_with_units(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = Proportions::without_epsilon(aim.level).clean_grammar(aim, dice)?;
    if aim.level < 3 || aim.family.is_some() || !aim.yes {
        return Some(Drawn::grammar(&grammar));
    }
    let mut draft = Draft::with_symbols_of(&grammar);
    let mut units = Vec::new();
    for (_, production) in grammar.productions() {
        if let [Symbol::Nonterminal(next)] = production.body[..] {
            units.push((production.head, next));
        }
    }
    let (from, to) = dice.pick(&units)?;
    for head in grammar.nonterminals() {
        for &production in grammar.alternatives(head) {
            draft.add(head, grammar.body(production).to_vec());
        }
        if head == to {
            draft.add(head, vec![from.into()]);
        }
    }
    Some(Drawn::grammar(&Arc::new(draft.finish(grammar.start()))))
}

pub(in crate::tutor) fn left_recursive_grammar(aim: &Aim, dice: &mut Dice) -> Option<Arc<Grammar>> {
    let grammar = Proportions::without_epsilon(aim.level).clean_grammar(aim, dice)?;
    let is_recursive = !shape::left_recursive(&grammar).is_empty();
    is_recursive.then_some(grammar)
}

/// A shortest word with two trees, unless it is obvious or long.
pub(in crate::tutor) fn short_ambiguous_word(aim: &Aim, grammar: &Grammar) -> Option<Word> {
    const SHORT_SEARCH: usize = 10_000;
    const SHORTEST: usize = 3;
    /// That of `if id then if id then skip else skip`.
    const LONGEST_WITH_KEYWORDS: usize = 9;
    let Ok(Ambiguity::Word(word)) = shortest_ambiguous(grammar, SHORT_SEARCH, &aim.limits) else {
        return None;
    };
    let longest = match aim.family {
        Some(_) => LONGEST_WITH_KEYWORDS,
        None => aim.level + 3,
    };
    (SHORTEST..=longest)
        .contains(&word.len())
        .then(|| grammar.spell(word))
}

/// The word is in the language, and is likely to have several trees.
pub(in crate::tutor) fn ambiguous_grammar_and_word(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = Proportions::at(aim.level).clean_grammar(aim, dice)?;
    let word = match aim.family {
        // Few words of a programming language are ambiguous, so one is looked for.
        Some(_) => short_ambiguous_word(aim, &grammar)?,
        None => word(aim, dice, &grammar, Membership::Inside)?,
    };
    Some(Drawn::grammar(&grammar).with_word(&word))
}
