//! The rounds of a minimisation, a partition on each line: `Π0 = {p, q} {r}`, `(p q)(r)`, `p q | r`, or `p ≡ q`.

use super::lexicon::STABLE;
use super::paper::{entries, formal_part, is_heading};
use super::value;
use crate::notation::signs::{is_empty_set, is_name_char};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;
use crate::wording::say;

const NOUNS: &[&str] = &[
    "round",
    "rounds",
    "step",
    "pass",
    "iteration",
    "partition",
    "partitions",
    "classes",
    "blocks",
    "equivalence",
    "equivalent",
    "initial",
    "first",
    "second",
    "third",
    "last",
    "final",
    "new",
    "start",
    "state",
    "states",
    "passo",
    "giro",
    "iterazione",
    "partizione",
    "partizioni",
    "classi",
    "blocchi",
    "equivalenza",
    "iniziale",
    "finale",
    "stati",
];
const EQUIVALENCE_SIGNS: &str = "≡~∼≈";

#[derive(Clone)]
pub(crate) struct TypedRound<'a> {
    pub blocks: Vec<Word>,
    /// It names only the states that are equivalent, so each of the others is alone.
    pub omits_singletons: bool,
    pub line: Piece<'a>,
    label: Option<Piece<'a>>,
}

/// Sets side by side: `{p, q} {r}`, `[p q] [r]`, or `p q | r`.
pub(crate) fn groups(text: Piece<'_>, among: &Alphabet) -> Result<Vec<Word>, Fault> {
    let mut groups = Vec::new();
    for group in text.split(|sign| "{}[]()|".contains(sign)) {
        let group = group.trim_by(|sign| sign.is_whitespace() || ",;".contains(sign));
        if is_empty_set(group.text) && among.find("∅").is_none() {
            groups.push(Word::new());
        } else if !group.is_empty() {
            groups.push(among.set(group)?);
        }
    }
    Ok(groups)
}

pub(crate) fn read<'a>(answer: Piece<'a>, states: &Alphabet) -> Result<Vec<TypedRound<'a>>, Fault> {
    let mut lines = entries(answer, states);
    if let Some(last) = lines.pop() {
        let last = without_remark(last, states);
        if !last.is_empty() {
            lines.push(last);
        }
    }

    let mut rounds: Vec<TypedRound<'a>> = Vec::new();
    for line in lines {
        let is_title = is_label(line.strip_suffix(":").unwrap_or(line))
            && (line.text.ends_with(':') || is_heading(line, NOUNS))
            && states.set(line).is_err();
        if !is_title {
            let round = round(line, states, &rounds)?;
            rounds.push(round);
        }
    }
    if rounds.is_empty() && !answer.trim().is_empty() {
        return Err(answer.trim().fault(say!("a partition is expected here")));
    }
    Ok(rounds)
}

/// One set of states among these nouns: `{p, q}`, `[p, q]` or `p ≡ q`.
pub(crate) fn block(answer: Piece<'_>, states: &Alphabet, nouns: &[&str]) -> Result<Word, Fault> {
    let formal = formal_part(answer, states, nouns);
    if formal.text.contains('≡')
        && let [only] = &equivalences(formal, states)?[..]
    {
        return Ok(only.clone());
    }
    match formal.inside("[", "]") {
        Some(inside) if states.find(formal.text).is_none() => states.set(inside),
        _ => value::members(answer, states, nouns),
    }
}

fn without_remark<'a>(line: Piece<'a>, states: &Alphabet) -> Piece<'a> {
    let bare = line.text.trim_end_matches([')', '.']);
    for remark in STABLE {
        if let Some(start) = bare.len().checked_sub(remark.len())
            && bare
                .get(start..)
                .is_some_and(|end| end.eq_ignore_ascii_case(remark))
            && states.find(&bare[start..]).is_none()
            && !bare[..start].ends_with(is_name_char)
        {
            let kept = bare[..start].trim_end_matches([' ', '(', ',', '-', ':']);
            return line.before(kept.len());
        }
    }
    line
}

fn round<'a>(
    line: Piece<'a>,
    states: &Alphabet,
    earlier: &[TypedRound<'a>],
) -> Result<TypedRound<'a>, Fault> {
    // An earlier round may be named, as in Π2 = Π1, and then this one is said to be the same.
    let named = |label: Piece<'_>| {
        let has_it =
            |round: &&TypedRound<'a>| round.label.is_some_and(|known| known.text == label.text);
        earlier.iter().rfind(has_it)
    };
    let mut label = None;
    let mut same_as = None;
    let mut rest = line;
    while let Some((before, after)) = rest.split_once(&[":", "="])
        && is_label(before)
    {
        match label {
            None => label = Some(before),
            Some(_) => same_as = named(before),
        }
        rest = after;
    }
    if let Some((before, after)) = rest.split_once(&["="])
        && named(after).is_some()
    {
        same_as = named(after);
        rest = before;
    }
    if let Some(repeated) = named(rest) {
        return Ok(TypedRound {
            line,
            label,
            ..repeated.clone()
        });
    }

    // Before a bracket, a label needs no colon.
    if let Some(bracket) = rest.text.find(['{', '['])
        && is_label(rest.before(bracket))
        && states.set(rest.before(bracket)).is_err()
    {
        rest = rest.after(bracket);
    }
    let rest = formal_part(rest, states, NOUNS);
    let omits_singletons = rest.text.contains(|sign| EQUIVALENCE_SIGNS.contains(sign))
        && !states
            .names()
            .any(|name| name.contains(|sign| EQUIVALENCE_SIGNS.contains(sign)));
    let blocks = if omits_singletons {
        equivalences(rest, states)?
    } else {
        groups(rest, states)?
    };
    if same_as.is_some_and(|other| sorted(&other.blocks) != sorted(&blocks)) {
        return Err(line.fault(say!(
            "this partition is not the same as the one that it is said to equal"
        )));
    }
    Ok(TypedRound {
        blocks,
        omits_singletons,
        line,
        label,
    })
}

fn sorted(blocks: &[Word]) -> Vec<Word> {
    let mut blocks = blocks.to_vec();
    for block in &mut blocks {
        block.sort_unstable();
    }
    blocks.sort_unstable();
    blocks
}

/// Whether a text only names a round: "Round 2", "Π0", "P_1", "≡2", "0-equivalence".
fn is_label(text: Piece<'_>) -> bool {
    if text.text.contains(['{', '[', '|', ',']) || text.trim().is_empty() {
        return false;
    }
    let mut short_words = 0;
    for word in text.split(|sign| !sign.is_alphabetic()) {
        let is_plain = word.is_empty() || is_heading(word, NOUNS);
        if is_plain || word.text.eq_ignore_ascii_case("the") {
            continue;
        }
        if word.text.chars().count() > 2 {
            return false;
        }
        short_words += 1;
    }
    short_words <= 1
}

/// The classes of `1 ≡ 6, 2 ≡ 3 ≡ 4`. Chains that share a state are one class.
fn equivalences(text: Piece<'_>, states: &Alphabet) -> Result<Vec<Word>, Fault> {
    let mut classes: Vec<Word> = Vec::new();
    let mut is_chained = false;
    let mut rest = text.trim();
    while !rest.is_empty() {
        let mut openings = states.openings(rest);
        let Some((state, after)) =
            openings.find(|(_, after)| !after.text.starts_with(is_name_char))
        else {
            return Err(states.foreign(rest));
        };
        let mut class = Word::new();
        if is_chained {
            class = classes.pop().unwrap_or_default();
        }
        let state = state.to_owned();
        if let Some(place) = classes.iter().position(|other| other.contains(&state)) {
            class.extend(classes.remove(place));
        } else if !class.contains(&state) {
            class.push(state);
        }
        classes.push(class);

        let (gap, after) =
            after.take_while(|sign| " ,;".contains(sign) || EQUIVALENCE_SIGNS.contains(sign));
        is_chained = gap.text.contains(|sign| EQUIVALENCE_SIGNS.contains(sign));
        rest = after.strip_any(&["and "]).unwrap_or(after).trim();
    }
    if is_chained {
        return Err(text.end().fault(say!("a state is expected here")));
    }
    Ok(classes)
}
