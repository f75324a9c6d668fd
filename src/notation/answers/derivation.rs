//! Derivations: forms with arrows between, or the numbers of the productions.

use super::productions::Vocabulary;
use crate::notation::signs::ARROWS;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::theory::grammar::tree::DerivationOrder;

/// Each form, with where it stands.
pub(crate) type Forms = Vec<(Vec<Symbol>, usize)>;

pub(crate) fn says_no_derivation(text: Piece<'_>) -> bool {
    let said = text.text.trim().to_lowercase();
    said == "no"
        || said.contains('∉')
        || super::short::says_none(&said)
        || ["not ", "no ", "no,", "non ", "it is not", "rejected"]
            .iter()
            .any(|opening| said.starts_with(opening))
}

/// One derivation or several. A line that opens with the start symbol alone, and not with an arrow, begins the next.
pub(crate) fn read(
    text: Piece<'_>,
    order: DerivationOrder,
    vocabulary: &Vocabulary,
) -> Result<Vec<Forms>, Fault> {
    let (mut all, start): (Vec<Forms>, _) =
        (Vec::new(), [Symbol::from(vocabulary.grammar.start())]);
    let arrows: Vec<_> = ARROWS
        .iter()
        .copied()
        .filter(|arrow| vocabulary.symbols.split(Piece::whole(arrow)).is_err())
        .collect();
    let mut goes_on = false;
    // The word may be stated before it is derived.
    let states_the_word = |line: Piece<'_>| {
        let word = line
            .strip_any(&["word:", "w:", "w =", "w="])
            .unwrap_or(line);
        vocabulary.lookaheads.split(word).is_ok() && by_numbers(line, order, vocabulary).is_none()
    };
    let skipped = text.filled_lines().nth(1).is_some()
        && text.filled_lines().next().is_some_and(states_the_word);
    for line in text.filled_lines().skip(usize::from(skipped)) {
        if let Some(forms) = by_numbers(line, order, vocabulary).filter(|_| {
            all.last()
                .is_none_or(|last| last[0].1 == last[last.len() - 1].1 && last.len() > 1)
        }) {
            all.push(forms);
            continue;
        }
        let (mut rest, mut opens_line) = (Some(line), true);
        while let Some(piece) = rest {
            let (form, after) = piece
                .split_once(&arrows)
                .map_or((piece, None), |(form, after)| (form, Some(after)));
            rest = after;
            let form = form.split_once(&["  by "]).map_or(form, |(form, _)| form);
            let form = form
                .strip_any(&["lm ", "rm ", "_lm", "_rm"])
                .filter(|_| vocabulary.string(form).is_err())
                .unwrap_or(form);
            if form.is_empty() {
                goes_on = true;
            } else {
                let symbols = vocabulary.string(form)?;
                if all.is_empty() || (opens_line && !goes_on && symbols == start) {
                    all.push(Vec::new());
                }
                all.last_mut()
                    .into_iter()
                    .for_each(|forms| forms.push((symbols.clone(), form.at)));
                goes_on = false;
            }
            opens_line = false;
        }
    }
    Ok(all)
}

/// A number that does not fit is applied all the same, so that marking finds that step wrong.
fn by_numbers(line: Piece<'_>, order: DerivationOrder, vocabulary: &Vocabulary) -> Option<Forms> {
    let grammar = &vocabulary.grammar;
    let numbers = line
        .trim_by(|sign| "[]()".contains(sign))
        .split(|sign| ", ".contains(sign))
        .filter(|own| !own.is_empty());
    let ids = numbers
        .map(|own| {
            own.text
                .parse::<usize>()
                .ok()
                .and_then(|_| vocabulary.production(own, None).ok())
        })
        .collect::<Option<Vec<_>>>()?;
    let mut forms = vec![vec![Symbol::from(grammar.start())]];
    for id in Some(ids).filter(|ids| !ids.is_empty())? {
        let form = &forms[forms.len() - 1];
        let at = order
            .position(form)
            .filter(|&at| form[at] == grammar.head(id).into());
        forms.push(at.map_or_else(
            || vec![grammar.end().into()],
            |at| [&form[..at], grammar.body(id), &form[at + 1..]].concat(),
        ));
    }
    Some(forms.into_iter().map(|form| (form, line.at)).collect())
}
