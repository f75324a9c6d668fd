//! A remedy in plain words.

use crate::lesson::voice::Voice;
use crate::notation::amending::{declared_name, level_line};
use crate::theory::grammar::amendment::{Amendment, LevelPlace};
use crate::theory::grammar::{Grammar, ProductionId, TerminalId};
use crate::theory::lr::Action;
use crate::theory::lr::remedies::{Promise, operators};
use crate::theory::lr::table::ParseTable;
use crate::wording::{Line, Tone, say, say_counted};

pub(super) fn meaning(voice: &Voice, table: &ParseTable, promise: Option<Promise>) -> Line {
    let Some(Promise {
        cell: (state, terminal),
        action,
    }) = promise
    else {
        return say!("The operators bind and group as usual.");
    };
    let Some(&Action::Reduce(production)) = table.cell(state, terminal.into()).last() else {
        return Line::default();
    };
    let grammar = &voice.grammar;
    let shifts = matches!(action, Action::Shift(_));
    let next = voice.symbol(terminal);

    if let Some(operator) = operators::infix(grammar, production)
        && operators::is_infix(grammar, terminal)
    {
        let earlier = voice.symbol(operator);
        return match (operator == terminal, shifts) {
            (true, true) => say!("A chain of {next} groups to the right.", next),
            (true, false) => say!("A chain of {next} groups to the left.", next),
            (false, true) => say!("After {earlier}, {next} binds tighter.", earlier, next),
            (false, false) => say!("Before {next}, {earlier} binds tighter.", earlier, next),
        };
    }
    let opener =
        opener_of_optional_part(grammar, production, terminal).map(|opener| voice.symbol(opener));
    let production = voice.production(production);
    match (opener, shifts) {
        (Some(opener), true) => say!("Each {next} goes with the nearest {opener}.", next, opener),
        (Some(opener), false) => say!(
            "The nearest {opener} ends without its {next}.",
            next,
            opener
        ),
        (None, true) => say!(
            "The parser shifts {next}, in place of reducing by {production}.",
            next,
            production
        ),
        (None, false) => say!(
            "The parser reduces by {production}, in place of shifting {next}.",
            next,
            production
        ),
    }
}

/// The `if` of S → if c S, where S → if c S else S goes on with this terminal.
fn opener_of_optional_part(
    grammar: &Grammar,
    production: ProductionId,
    terminal: TerminalId,
) -> Option<TerminalId> {
    let body = grammar.body(production);
    let goes_on = |&longer: &ProductionId| {
        let rest = grammar.body(longer).strip_prefix(body);
        rest.is_some_and(|rest| rest.first() == Some(&terminal.into()))
    };
    let is_open_ended = body.last()?.nonterminal().is_some();
    let alternatives = grammar.alternatives(grammar.head(production));
    if !is_open_ended || !alternatives.iter().any(goes_on) {
        return None;
    }
    body.first()?.terminal()
}

pub(super) fn lines(voice: &Voice, amendment: &Amendment) -> Vec<Line> {
    let declared = voice.grammar.levels();
    let mut lines = Vec::new();
    for added in &amendment.levels {
        let line = level_line(&added.level);
        lines.push(match added.place {
            LevelPlace::Within(index) => {
                let names = added.level.names.iter().map(|name| declared_name(name));
                let names = Line::joined(names, " ");
                say!(
                    "{names} added to {line}",
                    names,
                    line = level_line(&declared[index])
                )
            }
            LevelPlace::Before(index) => match (declared.get(index), declared.last()) {
                (Some(next), _) => say!("{line} above {next}", line, next = level_line(next)),
                (None, Some(_)) => say!("{line} as the last level so far", line),
                (None, None) => line.into(),
            },
        });
    }
    for rank in &amendment.ranks {
        let production = voice.production(rank.production);
        lines.push(say!(
            "%prec {name} after {production}",
            name = &rank.name,
            production
        ));
    }
    lines
}

pub(super) fn consequences(
    voice: &Voice,
    lost_word: Option<&[TerminalId]>,
    conflicts_left: usize,
) -> Line {
    let mut said = Line::default();
    if let Some(word) = lost_word {
        let word = voice.quoted_word(word);
        said.add_sentence(
            say!("Words are lost: the parser then rejects {word}.", word).toned(Tone::Conflict),
        );
    }
    if conflicts_left == 0 {
        return said.then(say!("No conflict remains."));
    }
    said.then(say_counted!(
        conflicts_left,
        "One conflict remains.",
        "{count} conflicts remain."
    ))
}
