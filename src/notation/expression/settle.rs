//! Signs that textbooks and programmers use differently. Each gets one meaning in one expression.

use super::class::SymbolClass;
use super::token::{Enclosure, ExpressionToken, Meaning, Neighbours};
use super::{ExpressionOptions, Habits, braces, doubts};
use crate::notation::fault::Notes;
use crate::notation::{Fault, Piece};
use crate::wording::say;

/// Afterwards no token is a `Plus`, a `FullStop` or a `Caret`. `text` holds all the tokens.
pub(super) fn settle<'a>(
    mut tokens: Vec<ExpressionToken<'a>>,
    text: Piece<'a>,
    given: ExpressionOptions<'_>,
    notes: &mut Notes,
) -> Result<Vec<ExpressionToken<'a>>, Fault> {
    let mut options = given;
    if tokens.iter().any(is_programmers) {
        options.habits = Habits::Programmer;
    }
    if options.habits == Habits::Programmer {
        tokens = without_anchors(tokens, options, notes)?;
        take_escaped_braces_as_symbols(&mut tokens);
    }
    tokens = braces::settle(tokens, text, options, notes);
    if options.habits == Habits::Programmer {
        take_loose_commas_as_symbols(&mut tokens);
    }
    settle_full_stops(&mut tokens, text, options, notes)?;

    // A full stop may have turned out to be a class.
    if tokens.iter().any(is_programmers) {
        options.habits = Habits::Programmer;
    }
    settle_plus(&mut tokens, options.habits, notes);
    drop_lazy_marks(&mut tokens, notes);
    if options.known.is_some() && !options.knows("$") {
        take_lone_dollars_as_epsilon(&mut tokens, notes);
    }

    doubts::about_powers(&tokens, options, notes)?;
    // Where the habits were not guessed, punctuation is a symbol as a matter of course.
    if given.habits == Habits::Textbook {
        doubts::about_symbols(&tokens, options, notes);
    }
    if options.habits == Habits::Programmer {
        doubts::about_spaces(&tokens, notes);
    }
    Ok(tokens)
}

/// Whether no textbook would write this token.
fn is_programmers(token: &ExpressionToken<'_>) -> bool {
    match token.meaning {
        Meaning::Class(_) => !matches!(token.piece.text, "Σ" | "\\Sigma"),
        Meaning::Open(_) => token.piece.text.starts_with("(?"),
        Meaning::Caret => true,
        _ => false,
    }
}

/// `^` may open and `$` may close an alternative of the whole expression, where they say nothing new.
fn without_anchors<'a>(
    tokens: Vec<ExpressionToken<'a>>,
    options: ExpressionOptions<'_>,
    notes: &mut Notes,
) -> Result<Vec<ExpressionToken<'a>>, Fault> {
    let mut kept = Vec::new();
    let mut depth = 0_usize;
    for (index, token) in tokens.iter().enumerate() {
        match token.meaning {
            Meaning::Open(Enclosure::Group) => depth += 1,
            Meaning::Close(Enclosure::Group) => depth = depth.saturating_sub(1),
            _ => {}
        }
        let neighbours = Neighbours::of(&tokens, index);
        let is_first = matches!(neighbours.before, None | Some(Meaning::Union));
        let is_last = matches!(neighbours.after, None | Some(Meaning::Union));
        let is_caret = token.meaning == Meaning::Caret;
        let opens = is_caret && token.piece.text == "^" && is_first;
        let closes = token.piece.text == "$" && is_last && !options.knows("$");
        if depth == 0 && (opens || closes) {
            notes.add(say!(
                "The anchors ^ and $ are not needed and were dropped: an expression here always describes whole words."
            ));
        } else if is_caret {
            return Err(misplaced_caret(token.piece, neighbours));
        } else {
            kept.push(token.clone());
        }
    }
    Ok(kept)
}

fn misplaced_caret(caret: Piece<'_>, neighbours: Neighbours<'_>) -> Fault {
    if caret.text != "^" || neighbours.before.is_some_and(Meaning::closes_operand) {
        return caret.fault(say!(
            "a power in a regular expression is a number, as in a^3; for any number of repetitions, write a* or a^+"
        ));
    }
    caret.fault(say!(
        "the anchor ^ can only open the whole expression; as a symbol it goes in quotes"
    ))
}

/// In LaTeX `\{` opens a set, but a programmer escapes a brace to have the symbol.
fn take_escaped_braces_as_symbols(tokens: &mut [ExpressionToken<'_>]) {
    for token in tokens {
        if let Some(brace @ ("{" | "}")) = token.piece.text.strip_prefix('\\') {
            token.meaning = Meaning::Symbol(brace.to_owned());
        }
    }
}

fn take_loose_commas_as_symbols(tokens: &mut [ExpressionToken<'_>]) {
    let mut open_sets = 0_usize;
    for token in tokens {
        match token.meaning {
            Meaning::Open(Enclosure::Set) => open_sets += 1,
            Meaning::Close(Enclosure::Set) => open_sets = open_sets.saturating_sub(1),
            Meaning::Comma if open_sets == 0 => token.meaning = Meaning::Symbol(",".to_owned()),
            _ => {}
        }
    }
}

fn settle_full_stops(
    tokens: &mut [ExpressionToken<'_>],
    text: Piece<'_>,
    options: ExpressionOptions<'_>,
    notes: &mut Notes,
) -> Result<(), Fault> {
    let mut has_stops = false;
    let mut all_join = true;
    for (index, token) in tokens.iter().enumerate() {
        if token.meaning != Meaning::FullStop {
            continue;
        }
        has_stops = true;
        let neighbours = Neighbours::of(tokens, index);
        refuse_full_stop(text.after(token.piece.at - text.at), neighbours, options)?;
        let has_left = neighbours
            .before
            .is_some_and(|before| before.closes_operand() || *before == Meaning::Plus);
        all_join &= has_left && neighbours.after.is_some_and(Meaning::opens_operand);
    }
    if !has_stops {
        return Ok(());
    }

    let meaning = full_stop_meaning(
        all_join && options.habits == Habits::Textbook,
        options,
        notes,
    );
    for token in tokens {
        if token.meaning == Meaning::FullStop {
            token.meaning = meaning.clone();
        }
    }
    Ok(())
}

fn full_stop_meaning(
    could_join: bool,
    options: ExpressionOptions<'_>,
    notes: &mut Notes,
) -> Meaning {
    let wildcard = Meaning::Class(Box::new(SymbolClass::wildcard()));
    match (options.known, options.any_of) {
        (None, Some(_)) => wildcard,
        (Some(_), None) => Meaning::Concatenation,
        (Some(_), Some(_)) if could_join => {
            notes.add(say!(
                "The full stop was read as concatenation. For any symbol, write Σ or \\Sigma."
            ));
            Meaning::Concatenation
        }
        (Some(_), Some(_)) => {
            notes.add(say!("Each full stop was read as any one symbol."));
            wildcard
        }
        (None, None) => {
            notes.add(say!(
                "The full stop was read as a symbol. Concatenation needs no sign, and with no alphabet given, any symbol is written as a class such as [ab]."
            ));
            Meaning::Symbol(".".to_owned())
        }
    }
}

/// `text` opens with the full stop.
fn refuse_full_stop(
    text: Piece<'_>,
    neighbours: Neighbours<'_>,
    options: ExpressionOptions<'_>,
) -> Result<(), Fault> {
    let is_alternative = matches!(
        neighbours.before,
        Some(Meaning::Union | Meaning::Comma | Meaning::Plus)
    );
    if text.text.starts_with("...") && is_alternative && options.habits == Habits::Textbook {
        return Err(text.before(3).fault(say!(
            "an expression cannot trail off in dots; say how it goes on with a star"
        )));
    }
    let is_repeated = match neighbours.after {
        Some(Meaning::Star | Meaning::OneOrMore | Meaning::Count(_)) => true,
        Some(Meaning::Plus) => options.habits == Habits::Programmer || text.text.trim_end() == ".+",
        _ => false,
    };
    if is_repeated && options.known.is_none() && options.any_of.is_none() {
        return Err(text.first_char().fault(say!(
            "a full stop stands for any symbol of an alphabet, and none is given here; list the symbols, as in [ab], or write \\. for the full stop itself"
        )));
    }
    Ok(())
}

/// `+` is union, unless `|` does that job, some `+` has nothing after it, or a programmer wrote the expression.
fn settle_plus(tokens: &mut [ExpressionToken<'_>], habits: Habits, notes: &mut Notes) {
    let mut could_be_union = false;
    let mut must_repeat = false;
    for (index, token) in tokens.iter().enumerate() {
        let has_right = Neighbours::of(tokens, index)
            .after
            .is_some_and(Meaning::opens_operand);
        match token.meaning {
            Meaning::Plus if has_right => could_be_union = true,
            Meaning::Plus => must_repeat = true,
            Meaning::Union if token.piece.text == "|" => must_repeat = true,
            _ => {}
        }
    }

    let meaning = if habits == Habits::Programmer || !could_be_union {
        Meaning::OneOrMore
    } else if must_repeat {
        notes.add(say!(
            "Every + was read as one or more, since the expression has | or a + with nothing after it."
        ));
        Meaning::OneOrMore
    } else {
        notes.add(say!(
            "+ between two operands was read as union. For one or more, write ^+."
        ));
        Meaning::Union
    };
    for token in tokens {
        if token.meaning == Meaning::Plus {
            token.meaning = meaning.clone();
        }
    }
}

/// To a programmer `a{2,3}?` and `a+?` prefer a short match, but match the same words. The course has no counts, but
/// in its notation `a+?` is an option, and so it stays. After `*` or `?`, both readings agree.
fn drop_lazy_marks(tokens: &mut Vec<ExpressionToken<'_>>, notes: &mut Notes) {
    let mut kept: Vec<ExpressionToken<'_>> = Vec::with_capacity(tokens.len());
    for token in tokens.drain(..) {
        if token.meaning == Meaning::Optional
            && let Some(before) = kept.last()
            && before.meaning.is_postfix()
            && before.piece.span().end == token.piece.at
        {
            if before.piece.text.starts_with('{') {
                notes.add(say!(
                    "A ? right after a count was read as making it lazy, which leaves the language the same. For an option, write (a{{2}})?."
                ));
                continue;
            }
            if before.piece.text.starts_with('+') {
                notes.add(say!(
                    "+? was read as one or more, or none. If you mean a programmer's lazy +, leave the ? out."
                ));
            }
        }
        kept.push(token);
    }
    *tokens = kept;
}

fn take_lone_dollars_as_epsilon(tokens: &mut [ExpressionToken<'_>], notes: &mut Notes) {
    for index in 0..tokens.len() {
        if tokens[index].piece.text == "$" && Neighbours::of(tokens, index).enclose_an_alternative()
        {
            notes.add(say!("$ was read as ε, since it is not one of the symbols."));
            tokens[index].meaning = Meaning::Epsilon;
        }
    }
}
