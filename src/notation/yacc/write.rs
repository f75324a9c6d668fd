//! Writing a grammar as a file that Bison reads as the same grammar.

use super::literal::{character, character_literal, character_name, string_literal};
use crate::notation::grammar::directive;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, useful};
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

/// A token's name becomes a constant in C, so it cannot be one of these.
#[rustfmt::skip]
const RESERVED_IN_C: &[&str] = &[
    "alignas", "alignof", "asm", "auto", "bool", "break", "case", "char", "const", "constexpr", "continue", "default",
    "do", "double", "else", "enum", "extern", "false", "float", "for", "goto", "if", "inline", "int", "long",
    "nullptr", "register", "restrict", "return", "short", "signed", "sizeof", "static", "static_assert", "struct",
    "switch", "thread_local", "true", "typedef", "typeof", "union", "unsigned", "void", "volatile", "while",
    "EOF", "FILE", "NULL", "exit", "free", "main", "malloc", "printf", "size_t",
];

pub(crate) fn write(grammar: &Grammar) -> Result<String, String> {
    if !useful::productive(grammar).contains(grammar.start()) {
        return Err(say!("Bison refuses a grammar whose language is empty").into());
    }
    let writer = Writer::of(grammar);
    let mut lines = writer.renamings();
    lines.extend(writer.declarations());
    lines.extend(writer.levels());
    lines.push(format!("%start {}", writer.nonterminal(grammar.start())));
    lines.push("%%".to_owned());
    lines.extend(writer.rules());
    Ok(lines.join("\n") + "\n")
}

struct Writer<'a> {
    grammar: &'a Grammar,
    /// The terminals, and the names that stand only in a level or after `%prec`.
    tokens: IndexSet<&'a str>,
    /// The name in the file of each nonterminal.
    nonterminals: IndexSet<String>,
}

impl<'a> Writer<'a> {
    fn of(grammar: &'a Grammar) -> Self {
        let mut tokens = IndexSet::new();
        tokens.extend(grammar.terminals().map(|terminal| grammar.name(terminal)));
        for level in grammar.levels() {
            tokens.extend(level.names.iter().map(String::as_str));
        }
        for (production, _) in grammar.productions() {
            tokens.extend(grammar.ranked_as(production));
        }

        let mut nonterminals = IndexSet::new();
        for nonterminal in grammar.nonterminals() {
            let name = grammar.name(nonterminal);
            if is_nonterminal_name(name) {
                nonterminals.insert(name.to_owned());
                continue;
            }
            let mut fresh = identifier_for(name);
            while grammar.symbol(&fresh).is_some()
                || tokens.contains(fresh.as_str())
                || nonterminals.contains(&fresh)
            {
                // The nonterminal's number nearly always gives a free name at once.
                fresh += &format!("_{}", nonterminal.index());
            }
            nonterminals.insert(fresh);
        }
        Self {
            grammar,
            tokens,
            nonterminals,
        }
    }

    fn nonterminal(&self, nonterminal: NonterminalId) -> &str {
        &self.nonterminals[nonterminal.index()]
    }

    /// Whether the token is written as an identifier, which `%token` must declare.
    fn is_named(&self, token: &str) -> bool {
        // A letter is written as a character, unless that is another token.
        let is_letter = token.len() == 1 && !self.tokens.contains(format!("'{token}'").as_str());
        is_token_name(token) && !is_letter && !self.nonterminals.contains(token)
    }

    /// A spelling that is read back under the same name.
    fn token(&self, name: &str) -> String {
        if name == "error" || self.is_named(name) {
            return name.to_owned();
        }
        if let Some(byte) = character_called(name) {
            return character_literal(byte);
        }
        if self.is_kept_in_quotes(name) {
            return name.to_owned();
        }
        string_literal(name)
    }

    /// Whether the name is a literal that has kept its quotes because another symbol has the bare name.
    fn is_kept_in_quotes(&self, name: &str) -> bool {
        let Some(bare) = name.get(1..name.len().saturating_sub(1)) else {
            return false;
        };
        let is_token = self.tokens.contains(bare);
        let is_identifier = if is_token {
            self.is_named(bare)
        } else {
            self.nonterminals.contains(bare)
        };
        let byte = character_called(bare);
        if byte.is_some_and(|byte| character_literal(byte) == name) {
            return is_identifier;
        }
        let is_character = is_token && byte.is_some();
        string_literal(bare) == name && (is_identifier || is_character || bare == "error")
    }

    fn renamings(&self) -> Vec<String> {
        let mut comments = Vec::new();
        for nonterminal in self.grammar.nonterminals() {
            let old = self.grammar.name(nonterminal);
            let new = self.nonterminal(nonterminal);
            if new != old {
                let old = old.replace('\n', " ");
                let sentence = say!("{new} stands for the nonterminal {old}.", new, old);
                comments.push(format!("// {sentence}"));
            }
        }
        comments
    }

    fn declarations(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for token in &self.tokens {
            if self.is_named(token) {
                lines.push(format!("%token {token}"));
            }
        }
        for nonterminal in self.grammar.nonterminals() {
            if self.grammar.alternatives(nonterminal).is_empty() {
                lines.push(format!("%nterm {}", self.nonterminal(nonterminal)));
            }
        }
        lines
    }

    /// Bison refuses a token in two levels. In a typed grammar the last holds, so the levels are taken from the last.
    fn levels(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let mut ranked = FxHashSet::default();
        for level in self.grammar.levels().iter().rev() {
            let mut tokens = Vec::new();
            for name in &level.names {
                if ranked.insert(name) {
                    tokens.push(self.token(name));
                }
            }
            if !tokens.is_empty() {
                let directive = directive(level.associativity);
                lines.push(format!("%{directive} {}", tokens.join(" ")));
            }
        }
        lines.reverse();
        lines
    }

    fn rules(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (id, production) in self.grammar.productions() {
            let mut words = Vec::new();
            for &symbol in &production.body {
                words.push(match symbol {
                    Symbol::Terminal(_) => self.token(self.grammar.name(symbol)),
                    Symbol::Nonterminal(nonterminal) => self.nonterminal(nonterminal).to_owned(),
                });
            }
            if words.is_empty() {
                words.push("%empty".to_owned());
            }
            if let Some(rank) = self.grammar.ranked_as(id) {
                words.push(format!("%prec {}", self.token(rank)));
            }
            let head = self.nonterminal(production.head);
            lines.push(format!("{head}: {} ;", words.join(" ")));
        }
        lines
    }
}

/// The character whose terminal has this name, such as `+` or `\n`.
fn character_called(name: &str) -> Option<u8> {
    if name == "\\" {
        return Some(b'\\');
    }
    character(name).filter(|&byte| character_name(byte) == name)
}

fn is_nonterminal_name(name: &str) -> bool {
    let is_in_name = |sign: char| sign.is_ascii_alphanumeric() || matches!(sign, '_' | '.' | '-');
    let is_reserved = name == "error" || name.starts_with("YY");
    name.starts_with(|sign: char| sign.is_ascii_alphabetic() || sign == '_')
        && name.chars().all(is_in_name)
        && !is_reserved
}

fn is_token_name(name: &str) -> bool {
    let is_reserved = RESERVED_IN_C.contains(&name) || name.starts_with("yy");
    is_nonterminal_name(name)
        && !name.contains(['.', '-'])
        && !name.starts_with('_')
        && !is_reserved
}

fn identifier_for(name: &str) -> String {
    if let Some(number) = name.strip_prefix("$@")
        && number.chars().all(|digit| digit.is_ascii_digit())
    {
        return format!("midrule_{number}");
    }
    let name = name.replace('\'', "_prime");
    let name = name.replace(|sign: char| !sign.is_ascii_alphanumeric(), "_");
    format!("nt_{name}")
}
