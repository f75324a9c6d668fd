//! A list of tokens: `ID LE NUM`, or with their texts, as `ID(x)`, `ID:x` or `<ID, x>`.

use super::lexicon::{SKIPPED, STUCK, TOKEN_NOUNS};
use super::paper::{entries, without_opening};
use crate::notation::{Alphabet, Fault, Piece, signs};
use crate::wording::{Line, say};
use std::ops::Range;

const BRACKETS: [(&str, &str); 4] = [("<", ">"), ("⟨", "⟩"), ("〈", "〉"), ("(", ")")];

/// What a scanner reports at one place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    Token(String),
    /// It is stuck.
    Error,
}

#[derive(Clone, Debug)]
pub(crate) struct TypedToken {
    pub span: Range<usize>,
    pub label: Label,
    /// What its text may be, if one is written. Quotes may enclose a text or belong to it, so there can be two.
    pub texts: Vec<String>,
}

/// The names of a scanner's tokens, each once, in the order of its rules.
#[derive(Clone)]
pub(crate) struct TokenNames(pub Vec<String>);

impl TokenNames {
    /// A label as an answer writes it.
    pub fn spelt(&self, label: &Label) -> String {
        match label {
            Label::Token(name) if name.chars().all(is_in_a_word) => name.clone(),
            Label::Token(name) if name.starts_with('\'') && name.len() > 1 => name.clone(),
            Label::Token(name) => quoted(name),
            Label::Error => {
                // A scanner may have a token that is called error.
                let mut free = STUCK.iter().filter(|word| !self.has(word));
                free.next().copied().unwrap_or_default().to_owned()
            }
        }
    }

    /// A token with its text, or the word for an error.
    pub fn print(&self, label: &Label, text: &str) -> String {
        let name = self.spelt(label);
        if *label == Label::Error {
            return name;
        }
        let passes_for_notation = |sign: char| sign.is_whitespace() || "()'\"\\".contains(sign);
        if text.contains(passes_for_notation) {
            return format!("{name}({})", quoted(text));
        }
        format!("{name}({text})")
    }

    pub fn read(&self, answer: Piece<'_>) -> Result<Vec<TypedToken>, Fault> {
        // A name must not be passed over as a plain word, in whatever case it is written.
        let mut spellings = self.0.clone();
        spellings.extend(self.0.iter().map(|name| name.to_lowercase()));
        let symbols = Alphabet::new(spellings);

        let mut list = answer.trim();
        if self.label(list).is_none() {
            list = without_opening(list, &symbols, TOKEN_NOUNS);
            list = list.inside("[", "]").unwrap_or(list);
        }
        let mut tokens = Vec::new();
        for line in entries(list, &symbols) {
            let mut rest = line;
            loop {
                rest = rest.trim_start_by(|sign| self.is_separator(sign));
                if rest.is_empty() || (rest.text == "." && !self.has(".")) {
                    break;
                }
                let (token, after) = self.token(rest)?;
                tokens.push(token);
                rest = after;
            }
        }
        if tokens.is_empty() && !answer.trim().is_empty() {
            return Err(answer.fault(say!("no token is named here")));
        }
        Ok(tokens)
    }

    fn has(&self, name: &str) -> bool {
        self.0.iter().any(|known| known == name)
    }

    fn is_separator(&self, sign: char) -> bool {
        sign.is_whitespace() || (",;".contains(sign) && !self.has(&sign.to_string()))
    }

    /// The token that opens a piece, and what follows it.
    fn token<'a>(&self, piece: Piece<'a>) -> Result<(TypedToken, Piece<'a>), Fault> {
        let (label, texts, rest) = if let Some((label, inside, closer)) = self.pair(piece) {
            let (texts, rest) = self.text_up_to(inside, closer)?;
            (label, texts, rest)
        } else {
            let (label, after) = self.label(piece).ok_or_else(|| self.unknown(piece))?;
            let (texts, rest) = self.text_after_name(after)?;
            (label, texts, rest)
        };
        let span = piece.at..rest.at;
        Ok((TypedToken { span, label, texts }, rest))
    }

    /// The opening of `<ID, x>` or `<IF>`: its label, what follows the comma, and the bracket that will close it.
    fn pair<'a>(&self, piece: Piece<'a>) -> Option<(Label, Piece<'a>, &'static str)> {
        for (opener, closer) in BRACKETS {
            if let Some(inside) = piece.strip_prefix(opener)
                && let Some((label, after)) = self.label(inside.trim())
            {
                let after = after.trim();
                if let Some(text) = after.strip_prefix(",") {
                    return Some((label, text, closer));
                }
                if after.text.starts_with(closer) && opener != "(" {
                    return Some((label, after, closer));
                }
            }
        }
        None
    }

    /// The label that opens a piece, and what follows it.
    fn label<'a>(&self, piece: Piece<'a>) -> Option<(Label, Piece<'a>)> {
        let mut longest: Option<&String> = None;
        for name in &self.0 {
            if let Some(rest) = piece.text.strip_prefix(name.as_str())
                && !(name.ends_with(is_in_a_word) && rest.starts_with(is_in_a_word))
                && longest.is_none_or(|other| other.len() < name.len())
            {
                longest = Some(name);
            }
        }
        if let Some(name) = longest {
            return Some((Label::Token(name.clone()), piece.after(name.len())));
        }
        if let Some((name, rest)) = unquoted(piece) {
            return self.has(&name).then_some((Label::Token(name), rest));
        }

        let (word, rest) = piece.take_while(is_in_a_word);
        let word = word.text.to_lowercase();
        let mut alike = self.0.iter().filter(|name| name.to_lowercase() == word);
        if STUCK.contains(&word.as_str()) {
            return Some((Label::Error, rest));
        }
        match (alike.next(), alike.next()) {
            (Some(name), None) => Some((Label::Token(name.clone()), rest)),
            _ => None,
        }
    }

    /// The text of `ID(x)` or `ID:x`, if there is one, and what follows.
    fn text_after_name<'a>(&self, after: Piece<'a>) -> Result<(Vec<String>, Piece<'a>), Fault> {
        let next = after.trim();
        let opens_a_token = next.at > after.at && (self.has("(") || self.pair(next).is_some());
        if let Some(inside) = next.strip_prefix("(")
            && !opens_a_token
        {
            return self.text_up_to(inside, ")");
        }
        let Some(text) = after.strip_prefix(":").map(Piece::trim) else {
            return Ok((Vec::new(), after));
        };
        if text.is_empty() {
            return Err(after.fault(say!("the token's text is missing after the colon")));
        }
        if let Some((meant, rest)) = unquoted(text)
            && self.ends_a_token(rest)
        {
            let literal = text.before(rest.at - text.at);
            return Ok((vec![meant, literal.text.to_owned()], rest));
        }
        let mut end = text.text.len();
        for (offset, sign) in text.text.char_indices().skip(1) {
            if sign.is_whitespace() || (sign == ',' && self.ends_a_token(text.after(offset + 1))) {
                end = offset;
                break;
            }
        }
        Ok((vec![text.before(end).text.to_owned()], text.after(end)))
    }

    /// A text may hold the closing bracket itself, so it runs to the first one that can end the token.
    fn text_up_to<'a>(
        &self,
        inside: Piece<'a>,
        closer: &str,
    ) -> Result<(Vec<String>, Piece<'a>), Fault> {
        let inside = inside.trim();
        if let Some((meant, after)) = unquoted(inside)
            && let Some(rest) = after.trim().strip_prefix(closer)
        {
            let literal = inside.before(after.at - inside.at);
            return Ok((vec![meant, literal.text.to_owned()], rest));
        }
        for (offset, _) in inside.text.match_indices(closer) {
            let rest = inside.after(offset + closer.len());
            if self.ends_a_token(rest) {
                let text = inside.before(offset).trim();
                if text.is_empty() {
                    return Ok((Vec::new(), rest));
                }
                return Ok((vec![text.text.to_owned()], rest));
            }
        }
        Err(inside.fault(say!("this text is not closed by {closer}", closer)))
    }

    /// Whether this can come right after a token.
    fn ends_a_token(&self, rest: Piece<'_>) -> bool {
        matches!(rest.text, "" | ".")
            || rest.text.starts_with(|sign| self.is_separator(sign))
            || (rest.text.starts_with(is_in_a_word) && self.label(rest).is_some())
            || self.pair(rest).is_some()
    }

    fn unknown(&self, piece: Piece<'_>) -> Fault {
        let piece = piece.strip_any(&["<", "⟨", "("]).unwrap_or(piece);
        let (mut word, _) = piece.take_while(is_in_a_word);
        if word.is_empty() {
            word = piece.first_char();
        }
        if SKIPPED.contains(&word.text.to_lowercase().as_str()) {
            return word.fault(say!("skipped text yields no token, so leave it out"));
        }
        let names = Line::listed(self.0.iter().map(String::as_str));
        if word.is_empty() {
            return word.fault(say!("a token's name is missing"));
        }
        word.fault(say!(
            "{word} is not a token's name; the rules have {names}",
            word = word.text,
            names
        ))
    }
}

fn is_in_a_word(sign: char) -> bool {
    sign.is_alphanumeric() || sign == '_'
}

fn quoted(text: &str) -> String {
    let escaped = signs::quoted(text);
    escaped
        .replace('\n', "\\n")
        .replace('\t', "\\t")
        .replace('\r', "\\r")
}

/// The text in the quotes that open a piece, and what follows them.
fn unquoted(piece: Piece<'_>) -> Option<(String, Piece<'_>)> {
    let mut characters = piece.text.char_indices();
    let (_, quote) = characters
        .next()
        .filter(|&(_, sign)| "'\"".contains(sign))?;
    let mut text = String::new();
    while let Some((offset, sign)) = characters.next() {
        if sign == quote {
            return Some((text, piece.after(offset + 1)));
        }
        if sign != '\\' {
            text.push(sign);
            continue;
        }
        text.push(match characters.next()?.1 {
            'n' => '\n',
            't' => '\t',
            'r' => '\r',
            other => other,
        });
    }
    None
}
