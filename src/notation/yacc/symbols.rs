//! Which spellings in a yacc file are one symbol, and what each symbol is called in the grammar.

use super::literal::{
    character, character_literal, character_name, has_valid_escapes, string_name,
};
use super::parse::YaccFile;
use super::remarks::Remarks;
use crate::notation::Piece;
use crate::notation::fault::cited;
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// What tells one symbol from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Identity<'a> {
    Name(&'a str),
    /// `'+'`, `'\x2b'` and `'\053'` are one token.
    Character(u8),
    /// With its quotes. Bison compares strings as they are spelt.
    String(&'a str),
}

pub(super) const ERROR: Identity<'static> = Identity::Name("error");
const BUILT_IN_END: Identity<'static> = Identity::Name("YYEOF");

impl<'a> Identity<'a> {
    fn of(symbol: Piece<'a>) -> Self {
        if let Some(inside) = symbol.inside("'", "'")
            && let Some(byte) = character(inside.text)
        {
            return Self::Character(byte);
        }
        if symbol.text.starts_with(['\'', '"']) {
            return Self::String(symbol.text);
        }
        if symbol.text == "YYerror" {
            return ERROR;
        }
        Self::Name(symbol.text)
    }

    pub fn spelling(self) -> String {
        match self {
            Self::Name(text) | Self::String(text) => text.to_owned(),
            Self::Character(byte) => character_literal(byte),
        }
    }

    fn without_quotes(self) -> String {
        match self {
            Self::Name(name) => name.to_owned(),
            Self::Character(byte) => character_name(byte),
            Self::String(literal) => string_name(&literal[1..literal.len() - 1]),
        }
    }
}

pub(super) struct Symbols<'a> {
    nonterminals: FxHashSet<&'a str>,
    /// From a string to the token that it is another name of.
    aliases: FxHashMap<&'a str, Identity<'a>>,
    /// The name in the grammar of everything that the file mentions.
    names: FxHashMap<Identity<'a>, String>,
    /// The token with the code 0.
    pub end: Identity<'a>,
}

impl<'a> Symbols<'a> {
    pub fn of(file: &YaccFile<'a>, remarks: &mut Remarks) -> Self {
        let heads = file.rules.iter().map(|rule| rule.head);
        let nonterminals = heads.chain(file.declarations.nonterminals.iter().copied());
        let nonterminals = nonterminals.map(|name| name.text).collect();
        let tokens = &file.declarations.tokens;
        let end = tokens.iter().find(|token| token.code == Some(0));
        let mut symbols = Self {
            aliases: aliases(file, &nonterminals, remarks),
            nonterminals,
            names: FxHashMap::default(),
            end: end.map_or(BUILT_IN_END, |token| Identity::of(token.symbol)),
        };

        let mut mentioned = IndexSet::with_hasher(FxBuildHasher);
        for symbol in mentions(file) {
            mentioned.insert(symbols.identity(symbol));
        }
        let mentioned: Vec<_> = mentioned.into_iter().collect();
        symbols.give_names(&mentioned, remarks);
        symbols.check_declared(file, &mentioned, remarks);
        check_literals(&mentioned, remarks);
        check_codes(file, &mentioned, remarks);
        symbols
    }

    pub fn identity(&self, symbol: Piece<'a>) -> Identity<'a> {
        match self.aliases.get(symbol.text) {
            Some(&token) => token,
            None => Identity::of(symbol),
        }
    }

    pub fn is_nonterminal(&self, symbol: Piece<'a>) -> bool {
        self.nonterminals.contains(symbol.text)
    }

    pub fn name(&self, symbol: Piece<'a>) -> String {
        let name = self.names.get(&self.identity(symbol));
        name.map_or(symbol.text, String::as_str).to_owned()
    }

    /// How the file writes each symbol, by the symbol's name.
    pub fn spellings(&self) -> FxHashMap<String, String> {
        let names = self.names.iter();
        names
            .map(|(identity, name)| (name.clone(), identity.spelling()))
            .collect()
    }

    /// A literal loses its quotes, unless it would then pass for another symbol. Names choose first, and strings last.
    fn give_names(&mut self, mentioned: &[Identity<'a>], remarks: &mut Remarks) {
        let mut in_order = mentioned.to_vec();
        in_order.sort_by_key(|identity| match identity {
            Identity::Name(_) => 0,
            Identity::Character(_) => 1,
            Identity::String(_) => 2,
        });

        let mut owners: FxHashMap<String, Identity<'a>> = FxHashMap::default();
        for &name in &self.nonterminals {
            owners.insert(name.to_owned(), Identity::Name(name));
        }
        for identity in in_order {
            let mut name = identity.without_quotes();
            let rival = owners
                .get(&name)
                .copied()
                .filter(|&owner| owner != identity);
            if let Some(rival) = rival {
                remarks.note(say!(
                    "To Bison, {first} and {second} are two different symbols. The second is shown with its quotes.",
                    first = cited(&rival.spelling()),
                    second = cited(&identity.spelling())
                ));
            }

            // Bison's own symbols keep their names, even where the file does not use them.
            let is_reserved = (name == "error" && identity != ERROR) || name.starts_with("$@");
            if rival.is_some() || name.is_empty() || is_reserved {
                name = identity.spelling();
                while owners.contains_key(&name) {
                    name.push('\'');
                }
            }
            owners.insert(name.clone(), identity);
            self.names.insert(identity, name);
        }
    }

    /// Each name must be a token or a nonterminal, and not both.
    fn check_declared(
        &self,
        file: &YaccFile<'a>,
        mentioned: &[Identity<'a>],
        remarks: &mut Remarks,
    ) {
        let declared = file.declarations.tokens.iter().map(|token| token.symbol);
        let mut tokens: FxHashSet<_> = declared.map(Identity::of).collect();
        tokens.extend([ERROR, Identity::Name("YYUNDEF"), self.end]);
        // %prec makes a token of its argument.
        let ranks = file.rules.iter().filter_map(|rule| rule.ranked_as);
        tokens.extend(ranks.map(Identity::of));

        for identity in mentioned {
            let &Identity::Name(name) = identity else {
                continue;
            };
            let is_token = tokens.contains(identity);
            let is_nonterminal = self.nonterminals.contains(name);
            if is_token && is_nonterminal {
                remarks.note_refusal(say!(
                    "{name} is both a token and a nonterminal, which Bison refuses. It was read as a nonterminal.",
                    name = cited(name)
                ));
            } else if !is_token && !is_nonterminal {
                remarks.note_refusal(say!(
                    "{name} is neither declared with %token nor heads a rule, which Bison refuses. It was read as a terminal.",
                    name = cited(name)
                ));
            } else if !name.is_ascii() {
                remarks.note_refusal(say!(
                    "Bison refuses the name {name}, because it takes only ASCII letters.",
                    name = cited(name)
                ));
            }
        }
    }
}

/// Every symbol in the declarations of tokens and in the rules.
fn mentions<'a>(file: &YaccFile<'a>) -> Vec<Piece<'a>> {
    let tokens = &file.declarations.tokens;
    let mut mentions: Vec<_> = tokens.iter().map(|token| token.symbol).collect();
    for level in &file.declarations.levels {
        mentions.extend(&level.symbols);
    }
    for rule in &file.rules {
        let symbols = rule.body.iter().filter(|lexeme| lexeme.is_symbol());
        mentions.push(rule.head);
        mentions.extend(symbols.map(|lexeme| lexeme.piece));
        mentions.extend(rule.ranked_as);
    }
    mentions
}

/// A token has one alias at most, and an alias one token. The first declaration holds.
fn aliases<'a>(
    file: &YaccFile<'a>,
    nonterminals: &FxHashSet<&str>,
    remarks: &mut Remarks,
) -> FxHashMap<&'a str, Identity<'a>> {
    let mut aliases = FxHashMap::default();
    let mut aliased = FxHashSet::default();
    for declared in &file.declarations.tokens {
        let Some(alias) = declared.alias else {
            continue;
        };
        let token = Identity::of(declared.symbol);
        let is_repeated = aliases.get(alias.text) == Some(&token);
        if is_repeated || nonterminals.contains(declared.symbol.text) {
            continue;
        }
        if aliases.contains_key(alias.text) || aliased.contains(&token) {
            remarks.note(say!(
                "As in Bison, {alias} is not an alias of {token}, because one of the two is already paired with another.",
                alias = cited(alias.text),
                token = cited(declared.symbol.text)
            ));
            continue;
        }
        aliases.insert(alias.text, token);
        aliased.insert(token);
    }
    aliases
}

fn check_literals(mentioned: &[Identity<'_>], remarks: &mut Remarks) {
    for identity in mentioned {
        let &Identity::String(literal) = identity else {
            continue;
        };
        if literal.starts_with('\'') {
            remarks.note_refusal(say!(
                "Bison refuses {literal}, because single quotes hold one ASCII character or one escape of C. It was read as one terminal.",
                literal = cited(literal)
            ));
        } else if !has_valid_escapes(literal) {
            remarks.note_refusal(say!(
                "Bison refuses an escape in {literal}. It was read as it is written.",
                literal = cited(literal)
            ));
        }
    }
}

/// No two tokens may have one code. A character's code is its byte.
fn check_codes<'a>(file: &YaccFile<'a>, mentioned: &[Identity<'a>], remarks: &mut Remarks) {
    let mut owners = FxHashMap::default();
    for &identity in mentioned {
        if let Identity::Character(byte) = identity {
            owners.insert(usize::from(byte), identity);
        }
    }
    for declared in &file.declarations.tokens {
        let Some(code) = declared.code else {
            continue;
        };
        let token = Identity::of(declared.symbol);
        let owner = *owners.entry(code).or_insert(token);
        if owner != token {
            remarks.note_refusal(say!(
                "{first} and {second} both have the code {code}, which Bison refuses. They were read as two terminals.",
                first = cited(&owner.spelling()),
                second = cited(declared.symbol.text),
                code
            ));
        }
    }
}
