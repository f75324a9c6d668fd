//! Where one symbol ends and the next begins. This is decided from the whole grammar.
//!
//! A grammar is compact when every head is a capital, and either a head is glued to something or no alternative
//! has a space. Compact text is taken apart; otherwise each run between spaces is one symbol.

use super::alternatives::{Alternative, Chunk, Form};
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::{
    ARROWS, capital_length, is_capital, is_epsilon, is_epsilon_sign, is_lettered, is_name_char,
};
use crate::notation::{Alphabet, Piece};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

/// Runs that lecture notes use as one terminal even in compact text.
const KEYWORDS: &[&str] = &[
    "id", "num", "int", "if", "then", "else", "while", "true", "false", "not", "and", "begin",
    "end", "var", "const", "float", "real", "bool", "char", "print", "other", "digit", "number",
];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Token {
    Terminal(String),
    Nonterminal(String),
}

pub(super) struct Splitter<'a> {
    heads: &'a IndexSet<String>,
    declared: &'a IndexSet<String>,
    /// The heads that were written in angle brackets.
    angled: &'a FxHashSet<String>,
    known: Alphabet,
    compact: bool,
    /// Every terminal is known beforehand, so any run that they and the heads spell is taken apart.
    pub knows_all: bool,
    /// The lower-case runs of compact text that stay whole.
    whole: FxHashSet<String>,
}

enum Part<'a> {
    Token(Token),
    LowerCase(&'a str),
    Epsilon,
}

impl<'a> Splitter<'a> {
    pub fn new(
        heads: &'a IndexSet<String>,
        angled: &'a FxHashSet<String>,
        declared: &'a IndexSet<String>,
        alternatives: &[Alternative<'_>],
        notes: &mut Notes,
    ) -> Self {
        let known = Alphabet::new(heads.iter().chain(declared));
        let mut splitter = Self {
            heads,
            declared,
            angled,
            known,
            compact: false,
            knows_all: false,
            whole: FxHashSet::default(),
        };
        splitter.compact = heads.iter().all(|head| is_capital(head))
            && (!alternatives.iter().any(Alternative::has_space)
                || splitter.has_glued_head(alternatives, notes));
        let glues_lettered_heads = |run: Piece<'_>| {
            let names = splitter.known.split(run).unwrap_or_default();
            names.len() > 1
                && names.iter().all(|name| heads.contains(name))
                && names.iter().any(|name| is_lettered(name))
        };
        splitter.compact |= heads
            .iter()
            .all(|head| is_capital(head) || is_lettered(head))
            && alternatives
                .iter()
                .flat_map(Alternative::bare)
                .any(glues_lettered_heads);
        if splitter.compact {
            splitter.whole = splitter.whole_runs(alternatives, notes);
        }
        splitter
    }

    pub fn is_compact(&self) -> bool {
        self.compact
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.heads.contains(name) || self.declared.contains(name)
    }

    fn has_glued_head(&self, alternatives: &[Alternative<'_>], notes: &mut Notes) -> bool {
        let holds_head = |run: &Piece<'_>| {
            let opens = |(offset, _)| {
                self.known
                    .openings(run.after(offset))
                    .any(|(name, _)| self.heads.contains(name))
            };
            !self.is_known(run.text)
                && !is_capital(run.text)
                && !is_epsilon(run.text)
                && run.text.char_indices().any(opens)
        };
        // TRUE holds an E, but its other capitals head nothing: it is a token's name.
        let is_token_name = |run: &str| {
            let strangers = run
                .chars()
                .filter(|sign| !self.heads.contains(&sign.to_string()))
                .count();
            run.chars().all(|sign| sign.is_uppercase() || sign == '_') && strangers >= 2
        };
        let (names, glued): (Vec<_>, Vec<_>) = alternatives
            .iter()
            .flat_map(Alternative::bare)
            .filter(holds_head)
            .partition(|run| is_token_name(run.text));
        for name in names.iter().filter(|_| glued.is_empty()) {
            notes.add(format!(
                "{} was read as one terminal. If it is several symbols, space them.",
                cited(name.text)
            ));
        }
        !glued.is_empty()
    }

    fn whole_runs(&self, alternatives: &[Alternative<'_>], notes: &mut Notes) -> FxHashSet<String> {
        #[derive(Default)]
        struct Seen {
            touches: bool,
            spaced: bool,
        }
        let mut runs: IndexMap<&str, Seen> = IndexMap::new();
        for alternative in alternatives {
            let spaced = alternative.has_space();
            for chunk in alternative.bare() {
                let parts = self.compact_parts(chunk);
                for (index, part) in parts.iter().enumerate() {
                    let Part::LowerCase(run) = part else { continue };
                    let beside =
                        [index.checked_sub(1), Some(index + 1)].map(|index| parts.get(index?));
                    let seen = runs.entry(run).or_default();
                    seen.touches |= beside
                        .iter()
                        .any(|part| matches!(part, Some(Part::Token(Token::Nonterminal(_)))));
                    seen.spaced |= spaced && parts.len() == 1;
                }
            }
        }
        let mut runs_with: FxHashMap<char, usize> = FxHashMap::default();
        for letter in runs
            .keys()
            .flat_map(|run| run.chars().collect::<FxHashSet<_>>())
        {
            *runs_with.entry(letter).or_default() += 1;
        }
        let mut whole = FxHashSet::default();
        for (&run, seen) in runs
            .iter()
            .filter(|(run, _)| run.chars().any(|letter| !run.starts_with(letter)))
        {
            let shares = run.chars().any(|letter| runs_with[&letter] > 1);
            let all_single = run
                .chars()
                .all(|letter| runs.contains_key(letter.to_string().as_str()));
            let keyword = KEYWORDS.contains(&run) && !all_single;
            let stays = if seen.touches {
                keyword && !shares
            } else {
                !shares || keyword || (seen.spaced && !all_single)
            };
            if stays && (!keyword || seen.touches) {
                notes.add(format!(
                    "{} was read as one terminal. If it is several, put spaces between them.",
                    cited(run)
                ));
            } else if !stays
                && !all_single
                && (keyword || run.len() > 3 || matches!(run, "or" | "do" | "to" | "of"))
            {
                notes.add(format!(
                    "{} was read letter by letter. If it is one terminal, put it in quotes.",
                    cited(run)
                ));
            }
            whole.extend(stays.then(|| run.to_owned()));
        }
        whole
    }

    fn compact_parts<'t>(&self, mut rest: Piece<'t>) -> Vec<Part<'t>> {
        if is_epsilon(rest.text) && !self.is_known(rest.text) {
            return vec![Part::Epsilon];
        }
        let mut parts = Vec::new();
        while let Some(sign) = rest.text.chars().next() {
            // In S0 with the head S, the 0 is a terminal; a prime or a subscript is never one.
            let known = self
                .known
                .openings(rest)
                .find(|(_, after)| !after.text.starts_with(['\'', '_']));
            let arrow = ARROWS.iter().find(|arrow| rest.text.starts_with(**arrow));
            let is_letter = |sign: char| sign.is_lowercase() && !is_epsilon_sign(sign);
            let (part, length) = match (known, capital_length(rest.text), arrow) {
                (Some((name, after)), ..) => (Part::Token(self.named(name)), after.at - rest.at),
                (None, length @ 1.., _) => (
                    Part::Token(Token::Nonterminal(rest.text[..length].to_owned())),
                    length,
                ),
                (.., Some(arrow)) => (
                    Part::Token(Token::Terminal((*arrow).to_owned())),
                    arrow.len(),
                ),
                _ if is_epsilon_sign(sign) => (Part::Epsilon, sign.len_utf8()),
                _ if is_letter(sign) => {
                    let ends = |&(offset, sign): &(usize, char)| {
                        !is_letter(sign) || self.known.openings(rest.after(offset)).next().is_some()
                    };
                    let length = rest
                        .text
                        .char_indices()
                        .skip(1)
                        .find(ends)
                        .map_or(rest.text.len(), |end| end.0);
                    (Part::LowerCase(&rest.text[..length]), length)
                }
                _ => (
                    Part::Token(Token::Terminal(sign.to_string())),
                    sign.len_utf8(),
                ),
            };
            parts.push(part);
            rest = rest.after(length);
        }
        parts
    }

    fn named(&self, name: &str) -> Token {
        let is_nonterminal = match self.heads.contains(name) {
            true => !self.angled.contains(name) || is_capital(name),
            false => is_capital(name) && !self.declared.contains(name) && self.angled.is_empty(),
        };
        if is_nonterminal {
            Token::Nonterminal(name.to_owned())
        } else {
            Token::Terminal(name.to_owned())
        }
    }

    /// A chunk's symbols. None stands for an ε among them.
    pub fn tokens(&self, chunk: &Chunk<'_>, notes: &mut Notes) -> Vec<Option<Token>> {
        let run = chunk.piece.text;
        match &chunk.form {
            Form::Quoted(name) => vec![(!name.is_empty()).then(|| Token::Terminal(name.clone()))],
            Form::Angled(name) => vec![Some(Token::Nonterminal(name.clone()))],
            Form::Bare if self.compact => {
                let spell = |part| match part {
                    Part::Epsilon => vec![None],
                    Part::Token(token) => vec![Some(token)],
                    Part::LowerCase(run) if self.whole.contains(run) => {
                        vec![Some(Token::Terminal(run.to_owned()))]
                    }
                    Part::LowerCase(run) => run
                        .chars()
                        .map(|sign| Some(Token::Terminal(sign.to_string())))
                        .collect(),
                };
                self.compact_parts(chunk.piece)
                    .into_iter()
                    .flat_map(spell)
                    .collect()
            }
            Form::Bare if self.is_known(run) => vec![Some(self.named(run))],
            Form::Bare if is_epsilon(run) => vec![None],
            Form::Bare
                if let Some(names) = self
                    .known
                    .split(chunk.piece)
                    .ok()
                    .filter(|_| self.knows_all) =>
            {
                names.iter().map(|name| Some(self.named(name))).collect()
            }
            Form::Bare => self
                .unglued(chunk.piece, notes)
                .into_iter()
                .map(|name| Some(self.named(name)))
                .collect(),
        }
    }

    /// `(Expr)` in a spaced grammar is three symbols, since no terminal is likely to hold a head's name.
    fn unglued<'t>(&self, run: Piece<'t>, notes: &mut Notes) -> Vec<&'t str> {
        let (mut parts, mut rest) = (Vec::new(), run);
        while !rest.is_empty() {
            let in_name = |sign| is_name_char(sign) || sign == '\'';
            let head = self.known.openings(rest).find(|(name, after)| {
                self.heads.contains(*name) && !after.text.starts_with(in_name)
            });
            let name = head.map_or_else(
                || rest.take_while(in_name).0,
                |(_, after)| rest.before(after.at - rest.at),
            );
            let part = if name.is_empty() {
                rest.first_char()
            } else {
                name
            };
            parts.push(part.text);
            rest = rest.after(part.text.len());
        }
        if parts.len() == 1
            || !parts
                .iter()
                .any(|part| self.heads.contains(*part) && !self.angled.contains(*part))
        {
            return vec![run.text];
        }
        notes.add(format!(
            "{} was read as {}. If it is one terminal, put it in quotes.",
            cited(run.text),
            cited(&parts.join(" "))
        ));
        parts
    }
}
