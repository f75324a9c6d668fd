//! Finding the braces that hold rules.

use super::labels::Labels;
use super::tokens::{Kind, Token};
use crate::notation::Piece;
use crate::notation::grammar::content_lines;
use crate::notation::signs::{ARROWS, is_name_char};
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(super) struct Block<'a> {
    /// With its braces.
    pub whole: Piece<'a>,
    pub inside: Piece<'a>,
}

#[derive(Debug, Default)]
pub(super) struct Blocks<'a> {
    pub all: Vec<Block<'a>>,
    /// The brace of the last block, if nothing closes it.
    pub unclosed: Option<Piece<'a>>,
    /// Whether some brace without quotes opens no rules.
    pub has_other_braces: bool,
}

impl<'a> Block<'a> {
    pub fn tokens(self) -> impl Iterator<Item = Token<'a>> {
        let tokens =
            std::iter::successors(Some(Token::first(self.inside)), |token| Some(token.next()));
        tokens.take_while(|token| token.kind != Kind::End)
    }

    /// Whether no grammar is likely to have this for a row of terminals.
    pub fn is_surely_rules(self, labels: &Labels) -> bool {
        let first = Token::first(self.inside);
        if let Kind::Reference { owner, .. } = first.kind {
            return first.next().is_assignment() && labels.is_of_nonterminal(owner.text);
        }
        let is_value = |token: Token<'_>| {
            matches!(
                token.kind,
                Kind::Text | Kind::Numeral | Kind::Reference { .. }
            )
        };
        first.is(&["print"]) && first.opens_call() && self.tokens().any(is_value)
    }
}

impl<'a> Blocks<'a> {
    pub fn of(text: &'a str) -> Self {
        let mut blocks = Self::default();
        if !text.contains('{') {
            return blocks;
        }
        let mut done = 0;
        for line in content_lines(text) {
            for (offset, _) in line.text.match_indices('{') {
                let at = line.at + offset;
                if at < done || is_quoted(text, at) {
                    continue;
                }
                let from_brace = Piece::whole(text).after(at);
                if !opens_rules(from_brace.after(1), line.after(offset + 1)) {
                    blocks.has_other_braces = true;
                    continue;
                }
                let Some(block) = closed(from_brace) else {
                    blocks.unclosed = Some(from_brace.first_char());
                    blocks.all.push(Block {
                        whole: from_brace,
                        inside: from_brace.after(1),
                    });
                    return blocks;
                };
                done = block.whole.span().end;
                blocks.all.push(block);
            }
        }
        blocks
    }

    /// The text with spaces in place of the blocks.
    pub fn blanked(&self, text: &str) -> String {
        let mut bytes = text.as_bytes().to_vec();
        for block in &self.all {
            let span = block.whole.span();
            if let Some(gap) = gap_within_body(text, &span) {
                bytes[gap].fill(b' ');
                continue;
            }
            // The line ends stay, so that notes count the lines rightly.
            for byte in bytes[span].iter_mut().filter(|byte| **byte != b'\n') {
                *byte = b' ';
            }
        }
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

fn is_quoted(text: &str, brace: usize) -> bool {
    let is_within =
        |quote: char| text[..brace].ends_with(quote) && text[brace + 1..].starts_with(quote);
    is_within('\'') || is_within('"')
}

/// Whether what follows a brace looks more like rules than like symbols.
fn opens_rules(after_brace: Piece<'_>, rest_of_line: Piece<'_>) -> bool {
    let (mut stretch, after) = rest_of_line.take_while(|sign| !matches!(sign, '{' | '}'));
    if after.is_empty() && Token::first(stretch).kind == Kind::End {
        // The rules start on a later line.
        (stretch, _) = after_brace.take_while(|sign| !matches!(sign, '{' | '}'));
    }
    let first = Token::first(stretch);
    if first.opens_call() || (first.kind == Kind::Name && first.next().is_assignment()) {
        return true;
    }
    // This goes by the characters, since a stray quote would hide the tokens after it.
    stretch.text.match_indices('.').any(|(dot, _)| {
        stretch.text[..dot].ends_with(|sign| is_name_char(sign) || sign == '\'')
            && stretch.text[dot + 1..].starts_with(char::is_alphabetic)
    })
}

/// The block that opens a text. None if another opens before it closes.
fn closed(from_brace: Piece<'_>) -> Option<Block<'_>> {
    let mut token = Token::first(from_brace.after(1));
    while token.kind != Kind::End && !token.is(&["{"]) {
        // A stray quote has taken the rest of its line. It is the fault to tell of, not the brace.
        let may_close = matches!(token.kind, Kind::Sign | Kind::StrayQuote);
        if may_close && let Some(offset) = token.piece.text.find('}') {
            let close = token.piece.at + offset - from_brace.at;
            return Some(Block {
                whole: from_brace.before(close + 1),
                inside: from_brace.before(close).after(1),
            });
        }
        token = token.next();
    }
    None
}

/// If the body goes on after a block: all between the symbols around it, so that they come to share a line.
fn gap_within_body(text: &str, block: &Range<usize>) -> Option<Range<usize>> {
    let (space, next) = Piece::whole(text)
        .after(block.end)
        .take_while(char::is_whitespace);
    if next.is_empty() || next.text.starts_with('|') {
        return None;
    }
    if space.text.contains('\n') {
        let (symbols, _) = next.take_while(|sign| !matches!(sign, '\n' | '{'));
        let is_indented = !space.text.ends_with('\n');
        let is_aside = symbols.text.starts_with(['#', '/', '%', '`']);
        let is_production =
            symbols.split_once(ARROWS).is_some() || symbols.text.contains([':', '=']);
        if !is_indented || is_aside || is_production || symbols.is_empty() {
            return None;
        }
    }
    Some(text[..block.start].trim_end().len()..next.at)
}
