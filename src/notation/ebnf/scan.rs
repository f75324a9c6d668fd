//! From text to tokens. Scanning never fails, so that it can also serve to recognise a text.

use super::classes::is_made_of_ranges;
use super::outline::{Definer, Outline, ahead, label_length};
use super::token::{Bracket, Kind, Token};
use crate::notation::Piece;
use crate::notation::signs::{is_name_char, unquote};
use crate::theory::grammar::extended::Times;

struct Scanner<'a, 'o> {
    outline: &'o Outline<'a>,
    tokens: Vec<Token<'a>>,
    /// Past these places `(*` and `/*` open no comment, since none could end.
    last_round_end: usize,
    last_slash_end: usize,
    /// Square brackets hold characters here, and not an option.
    is_w3c: bool,
    /// ISO's `(/ /)` and `(: :)` are in use.
    has_digraphs: bool,
    has_quotes: bool,
}

pub(super) fn scan<'a>(text: &'a str, outline: &Outline<'a>) -> Vec<Token<'a>> {
    let has_pair = |open, close| text.contains(open) && text.contains(close);
    let mut scanner = Scanner {
        outline,
        tokens: Vec::new(),
        last_round_end: text.rfind("*)").unwrap_or(0),
        last_slash_end: text.rfind("*/").unwrap_or(0),
        is_w3c: outline.definer == Definer::Backus
            && !outline.has_angled_heads
            && has_sign_of_w3c(text),
        has_digraphs: outline.definer == Definer::Equals
            && (has_pair("(/", "/)") || has_pair("(:", ":)")),
        has_quotes: false,
    };
    let mut rest = Piece::whole(text);
    let mut opens_line = true;
    loop {
        let (space, after) = rest.take_while(char::is_whitespace);
        opens_line |= space.text.contains('\n');
        rest = after;
        if rest.is_empty() {
            return scanner.tokens;
        }
        let skipped = scanner.skipped(rest, opens_line);
        if skipped > 0 {
            rest = rest.after(skipped);
            continue;
        }
        let (kind, length) = scanner.token(rest, opens_line);
        scanner.has_quotes |= matches!(kind, Kind::Quoted(_));
        scanner.tokens.push(Token {
            kind,
            piece: rest.before(length),
            opens_line,
        });
        rest = rest.after(length);
        opens_line = false;
    }
}

/// A character's code, a range of characters, or quotes and an operator right after its operand.
fn has_sign_of_w3c(text: &str) -> bool {
    let is_postfix = |pair: &[u8]| {
        (pair[0].is_ascii_alphanumeric() || b")]".contains(&pair[0])) && b"*+?".contains(&pair[1])
    };
    ["#x", "[^", "a-z", "A-Z", "0-9"]
        .iter()
        .any(|sign| text.contains(sign))
        || (text.contains(['\'', '"']) && text.as_bytes().windows(2).any(is_postfix))
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// The length of `#x1F` at the start of a text.
pub(super) fn code_length(text: &str) -> Option<usize> {
    let digits = text.strip_prefix("#x")?;
    let count = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    (count > 0).then_some(2 + count)
}

impl<'a> Scanner<'a, '_> {
    /// The length of the comment or the rule's number that starts here; 0 if there is none.
    fn skipped(&self, rest: Piece<'a>, opens_line: bool) -> usize {
        let text = rest.text;
        let is_hash = text.starts_with('#') && code_length(text).is_none();
        let is_line_comment = if opens_line {
            is_hash
                || ["//", "% ", "```"]
                    .iter()
                    .any(|sign| text.starts_with(sign))
        } else {
            self.has_quotes && (text.starts_with("//") || text.starts_with("# "))
        };
        if is_line_comment {
            return line_length(text);
        }
        if text.starts_with("/*") && rest.at + 2 <= self.last_slash_end {
            return text[2..].find("*/").map_or(0, |end| end + 4);
        }
        if self.opens_round_comment(rest) {
            return round_comment_length(text).unwrap_or(0);
        }
        // W3C names a rule's side conditions in brackets.
        if let Some(inside) = rest.strip_prefix("[")
            && inside
                .trim_start_by(|sign| sign == ' ')
                .strip_any(&["WFC:", "VC:", "NSC:"])
                .is_some()
        {
            return ahead(text).find(']').map_or(0, |end| end + 1);
        }
        if opens_line { label_length(text) } else { 0 }
    }

    /// `(*|/)` is a choice of two signs.
    fn opens_round_comment(&self, rest: Piece<'a>) -> bool {
        let Some(inside) = rest.text.strip_prefix("(*") else {
            return false;
        };
        rest.at + 2 <= self.last_round_end && !inside.trim_start().starts_with(['|', ')'])
    }

    fn token(&self, rest: Piece<'a>, opens_line: bool) -> (Kind, usize) {
        let text = rest.text;
        let previous = self.tokens.last();
        let follows_operand =
            previous.is_some_and(|last| last.ends_operand() && last.piece.span().end == rest.at);

        if self.opens_round_comment(rest) {
            return (Kind::Unclosed, text.len());
        }
        if opens_line
            && let Some(name) = text.strip_prefix('%')
            && name.starts_with(char::is_alphabetic)
            && !name.starts_with("empty")
        {
            return (Kind::Directive, line_length(text));
        }
        if previous.is_some_and(Token::is_name)
            && let Some((definer, length)) = Definer::opening(text)
            && self.defines(definer)
        {
            return (Kind::Definer, length);
        }
        if text.starts_with(is_name_char) {
            return (Kind::Word, self.word_length(text));
        }
        if text.starts_with("%empty") {
            return (Kind::Word, "%empty".len());
        }
        if let Some(quoted) = quoted_opening(rest, self.outline.definer) {
            return quoted;
        }
        if let Some(length) = self.angled_length(text) {
            return (Kind::Angled, length);
        }
        // `id[i-j]` has an index, and no class.
        let follows_name = follows_operand && previous.is_some_and(Token::is_name);
        if !follows_name && let Some(length) = code_length(text).or_else(|| self.class_length(text))
        {
            return (Kind::Class, length);
        }
        if let Some(length) = self.special_length(text) {
            return (Kind::Special, length);
        }
        if follows_operand && let Some(count) = count_opening(text) {
            return count;
        }
        if let Some(bracket) = self.bracket_opening(text) {
            return bracket;
        }
        if text.starts_with("||") && !self.has_quotes {
            return (Kind::Sign, 2);
        }
        if text.starts_with('|') {
            return (Kind::Bar, 1);
        }
        (Kind::Sign, self.sign_length(text))
    }

    /// A text may mix `->` and `::=`, but `=`, `:=` and `:` beside them are terminals.
    fn defines(&self, definer: Definer) -> bool {
        definer == self.outline.definer || definer.min(self.outline.definer) >= Definer::Arrow
    }

    fn word_length(&self, text: &str) -> usize {
        let end_of = |text: &str| text.find(|sign| !is_name_char(sign)).unwrap_or(text.len());
        let mut length = end_of(text);

        // `if-stmt` is one name, but `E-T` is three symbols.
        let near = ahead(text);
        let hyphenated = near.split(|sign| !is_name_char(sign) && sign != '-').next();
        let hyphenated = hyphenated.unwrap_or(near).trim_end_matches('-');
        if hyphenated.len() > length {
            let heads = &self.outline.heads;
            let is_made_of_heads = hyphenated.split('-').all(|word| heads.contains(word));
            let has_long_words = hyphenated.split('-').all(|word| word.len() > 1);
            if heads.contains(hyphenated) || (has_long_words && !is_made_of_heads) {
                length = hyphenated.len();
            }
        }
        if self.outline.has_primed_heads {
            length = text.len() - text[length..].trim_start_matches('\'').len();
        }
        length
    }

    fn angled_length(&self, text: &str) -> Option<usize> {
        let (name, _) = ahead(text.strip_prefix('<')?).split_once('>')?;
        let length = name.len() + 2;
        let is_in_name = |sign| {
            is_name_char(sign)
                || "-'".contains(sign)
                || (sign == ' ' && self.outline.has_angled_heads)
        };
        let is_name = name.starts_with(char::is_alphabetic) && name.chars().all(is_in_name);
        (is_name || self.outline.heads.contains(&text[..length])).then_some(length)
    }

    fn class_length(&self, text: &str) -> Option<usize> {
        let (inside, _) = ahead(text.strip_prefix('[')?).split_once(']')?;
        if inside.is_empty() || self.outline.heads.contains(inside) {
            return None;
        }
        let is_quoted = inside.len() > 2 && unquote(Piece::whole(inside)).is_some();
        let is_choice = inside.contains('|') && inside.contains(char::is_alphabetic);
        let is_unspaced = !inside.contains([' ', '[']) && !is_quoted && !is_choice;
        let is_negated = inside.starts_with('^') && (self.is_w3c || is_unspaced);
        let is_class = is_made_of_ranges(inside) || is_negated || (self.is_w3c && is_unspaced);
        is_class.then_some(inside.len() + 2)
    }

    fn special_length(&self, text: &str) -> Option<usize> {
        let (inside, _) = ahead(text.strip_prefix('?')?).split_once('?')?;
        let previous = self.tokens.last()?;
        let is_special = self.outline.definer == Definer::Equals
            && !previous.ends_operand()
            && inside.contains(char::is_alphanumeric);
        is_special.then_some(inside.len() + 2)
    }

    fn bracket_opening(&self, text: &str) -> Option<(Kind, usize)> {
        let digraph = match text.get(..2) {
            Some("(/") => Some(Kind::Open(Bracket::Square)),
            Some("/)") => Some(Kind::Close(Bracket::Square)),
            Some("(:") => Some(Kind::Open(Bracket::Curly)),
            Some(":)") => Some(Kind::Close(Bracket::Curly)),
            _ => None,
        };
        if self.has_digraphs
            && let Some(kind) = digraph
        {
            return Some((kind, 2));
        }
        let kind = match text.chars().next()? {
            '(' => Kind::Open(Bracket::Round),
            ')' => Kind::Close(Bracket::Round),
            '[' => Kind::Open(Bracket::Square),
            ']' => Kind::Close(Bracket::Square),
            '{' => Kind::Open(Bracket::Curly),
            '}' => Kind::Close(Bracket::Curly),
            _ => return None,
        };
        Some((kind, 1))
    }

    /// Signs that stand together are one terminal only if they make a usual operator, such as `<=` or `++`.
    fn sign_length(&self, text: &str) -> usize {
        const OPERATORS: &[&str] = &[
            "...", "::=", "===", "!==", "<<=", ">>=", "<=>", "<->", "..", ":=", "==", "!=", "<>",
            "<=", ">=", "<<", ">>", "->", "<-", "=>", "&&", "++", "--", "**", "//", "::", "+=",
            "-=", "*=", "/=", "%=", "&=", "^=", "~=",
        ];
        for operator in OPERATORS {
            // In `<<name>` the second sign opens the name.
            if text.starts_with(operator) && self.angled_length(&text[1..]).is_none() {
                return operator.len();
            }
        }
        text.chars().next().map_or(1, char::len_utf8)
    }
}

/// ISO's comments nest.
fn round_comment_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut depth = 0;
    let mut at = 0;
    while let Some(pair) = bytes.get(at..at + 2) {
        match pair {
            b"(*" => depth += 1,
            b"*)" if depth == 1 => return Some(at + 2),
            b"*)" => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
    None
}

fn quoted_opening(rest: Piece<'_>, definer: Definer) -> Option<(Kind, usize)> {
    let text = rest.text;
    if let Some(inside) = text.strip_prefix('`') {
        let (name, _) = ahead(inside).split_once('`')?;
        return Some((Kind::Quoted(name.to_owned()), name.len() + 2));
    }
    if !text.starts_with(['\'', '"']) {
        return None;
    }
    // Wirth doubles a quote inside quotes, and others just write it.
    for spelling in ["\"\"\"\"", "\"\"\"", "''''", "'''"] {
        if text.starts_with(spelling) {
            return Some((Kind::Quoted(text[..1].to_owned()), spelling.len()));
        }
    }
    // ISO and W3C have no escapes, so '\' is a backslash. What dotto prints has arrows, and escapes.
    if let Some(after) = text.strip_prefix("'\\'").or(text.strip_prefix("\"\\\""))
        && definer != Definer::Arrow
        && !after.starts_with(&text[..1])
    {
        return Some((Kind::Quoted("\\".to_owned()), 3));
    }
    Some(match unquote(rest) {
        Some((name, after)) => (Kind::Quoted(name), after.at - rest.at),
        None => (Kind::Unclosed, line_length(text)),
    })
}

/// `{3}`, `{2,}` or `{2,5}`.
fn count_opening(text: &str) -> Option<(Kind, usize)> {
    let (inside, _) = ahead(text.strip_prefix('{')?).split_once('}')?;
    let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
    let times = Times::Counted {
        least: number(least)?,
        most: if most.is_empty() {
            None
        } else {
            Some(number(most.trim())?)
        },
    };
    Some((Kind::Postfix(times), inside.len() + 2))
}

/// A number that is too large for the machine is past every limit too.
pub(super) fn number(digits: &str) -> Option<usize> {
    if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    Some(digits.parse().unwrap_or(usize::MAX))
}
