//! Writing a grammar as a file that Bison takes.

use crate::notation::grammar::directive;
use crate::theory::grammar::{Grammar, Symbol, useful};
use indexmap::{IndexMap, IndexSet};

fn is_identifier(name: &str) -> bool {
    let is_reserved = ["error", "YYEOF", "YYerror", "YYUNDEF"].contains(&name);
    !is_reserved
        && name.starts_with(|sign: char| sign.is_ascii_alphabetic() || sign == '_')
        && name
            .chars()
            .all(|sign| sign.is_ascii_alphanumeric() || sign == '_')
}

/// A terminal that is no identifier stands in quotes. Such a nonterminal gets a new name, and a comment says so.
pub(crate) fn write(grammar: &Grammar) -> Result<String, String> {
    if !useful::productive(grammar).contains(grammar.start()) {
        return Err("Bison refuses a grammar whose language is empty".to_owned());
    }
    let (mut text, mut taken, mut names) = (String::new(), IndexSet::new(), IndexMap::new());
    for symbol in grammar.nonterminals() {
        let own = grammar.name(symbol);
        let mut name = own.to_owned();
        if !is_identifier(own) {
            name = format!(
                "nt_{}",
                own.replace('\'', "_prime")
                    .replace(|sign: char| !sign.is_ascii_alphanumeric(), "_")
            );
            while grammar.symbol(&name).is_some() || !taken.insert(name.clone()) {
                name.push('_');
            }
            text += &format!("// {name} stands for the nonterminal {own}.\n");
        }
        names.insert(symbol, name);
    }
    let terminal = |name: &str| match name.chars().count() {
        1 if name.is_ascii() => format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'")),
        _ if is_identifier(name) => name.to_owned(),
        _ => format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")),
    };
    let ranks = grammar
        .productions()
        .filter_map(|(id, _)| grammar.ranked_as(id));
    let tokens: IndexSet<_> = grammar
        .terminals()
        .map(|own| grammar.name(own))
        .chain(ranks)
        .filter(|name| name.len() > 1 && is_identifier(name))
        .collect();
    text.extend(tokens.iter().map(|name| format!("%token {name}\n")));
    text.extend(
        grammar
            .nonterminals()
            .filter(|&own| grammar.alternatives(own).is_empty())
            .map(|own| format!("%nterm {}\n", names[&own])),
    );
    for level in grammar
        .levels()
        .iter()
        .filter(|level| !level.names.is_empty())
    {
        text += &format!(
            "%{} {}\n",
            directive(level.associativity),
            level
                .names
                .iter()
                .map(|name| terminal(name))
                .collect::<Vec<_>>()
                .join(" ")
        );
    }
    text += &format!("%start {}\n%%\n", names[&grammar.start()]);
    for (id, production) in grammar.productions() {
        let symbols: Vec<_> = production
            .body
            .iter()
            .map(|&symbol| {
                if let Symbol::Nonterminal(own) = symbol {
                    names[&own].clone()
                } else {
                    terminal(grammar.name(symbol))
                }
            })
            .collect();
        let rank = grammar
            .ranked_as(id)
            .map(|name| format!(" %prec {}", terminal(name)))
            .unwrap_or_default();
        text += &format!(
            "{}: {}{rank} ;\n",
            names[&production.head],
            if symbols.is_empty() {
                "%empty".to_owned()
            } else {
                symbols.join(" ")
            }
        );
    }
    Ok(text)
}
