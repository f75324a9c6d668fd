//! Why a cell of the LL(1) table holds what it does, and where a conflict comes from.

use crate::lesson::grammar::prediction::Ll1Cell;
use crate::lesson::voice::{GrammarFact, Voice};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId, shape};
use crate::theory::parsing::ll1::Ll1Table;
use crate::wording::{Line, Link, say};

const MOST_PRODUCTIONS_TOLD: usize = 6;

/// What a cell should hold, and why. For a conflict, also its cause and its cure. The cell's name gets the `link`.
pub(super) fn account(voice: &Voice, sets: &Sets, cell: Ll1Cell, link: Option<Link>) -> Line {
    let productions = Ll1Table::predicted(&voice.grammar, sets, cell.head, cell.terminal);
    let head = voice.symbol(cell.head);
    let terminal = voice.symbol(cell.terminal);
    if productions.is_empty() {
        return say!(
            "Row {head} under {terminal} is empty: no body of {head} can begin with {terminal}, or vanish and be followed by it.",
            head,
            terminal
        );
    }

    let mut account = say!(
        "[Row {head} under {terminal}]({link}) has {productions}.",
        link,
        head,
        terminal,
        productions = Line::listed(productions.iter().map(|&id| voice.production(id))),
    );
    for &production in productions.iter().take(MOST_PRODUCTIONS_TOLD) {
        account.add_sentence(why_predicted(voice, sets, production, cell.terminal));
    }
    if productions.len() > 1 {
        account.add_sentence(cause_of_conflict(&voice.grammar, sets, cell, &productions));
    }
    account
}

fn why_predicted(
    voice: &Voice,
    sets: &Sets,
    production: ProductionId,
    terminal: TerminalId,
) -> Line {
    let head = voice.grammar.head(production);
    let body = voice.grammar.body(production);

    // The first symbol of the body from which the terminal can come, with only nullable symbols before it.
    let source = sets
        .leading_symbols(body)
        .iter()
        .find(|&&symbol| sets.first_of(&[symbol]).contains(terminal));
    match source {
        Some(Symbol::Terminal(_)) if body[0] == Symbol::Terminal(terminal) => say!(
            "The body {body} begins with {terminal}.",
            body = voice.string(body),
            terminal = voice.symbol(terminal),
        ),
        Some(Symbol::Terminal(_)) => say!(
            "The body {body} can begin with {terminal}.",
            body = voice.string(body),
            terminal = voice.symbol(terminal),
        ),
        Some(&Symbol::Nonterminal(nonterminal)) => say!(
            "The body {body} can begin with {terminal}, since [{terminal} is in {first}]({fact}).",
            body = voice.string(body),
            terminal = voice.symbol(terminal),
            first = voice.first(voice.symbol(nonterminal)),
            fact = Link::new(GrammarFact::First(nonterminal, terminal)),
        ),
        None => say!(
            "The body {body} is nullable, and [{terminal} is in {follow}]({fact}).",
            body = voice.string(body),
            terminal = voice.symbol(terminal),
            follow = voice.follow(head),
            fact = Link::new(GrammarFact::Follow(head, terminal)),
        ),
    }
}

/// The cell has at least two productions. The causes that have a cure are tried first.
fn cause_of_conflict(
    grammar: &Grammar,
    sets: &Sets,
    cell: Ll1Cell,
    productions: &[ProductionId],
) -> Line {
    let left_recursive = shape::left_recursive(grammar);
    if left_recursive
        .iter()
        .any(|group| group.contains(&cell.head))
    {
        return say!("This conflict comes from left recursion, so remove that.");
    }
    if grammar.body(productions[0]).first() == grammar.body(productions[1]).first() {
        return say!("This conflict comes from a common prefix, which left factoring takes out.");
    }

    // A production that is not here by its FIRST is here by FOLLOW.
    let mut here_by_first = 0;
    for &production in productions {
        let first = sets.first_of(grammar.body(production));
        if first.contains(cell.terminal) {
            here_by_first += 1;
        }
    }
    match here_by_first {
        0 => say!("This conflict comes from having two nullable bodies."),
        1 => say!(
            "This is a FIRST/FOLLOW conflict: the terminal may begin this nonterminal, or come after it has vanished."
        ),
        _ => say!("This is a FIRST/FIRST conflict: one terminal does not tell the bodies apart."),
    }
}
