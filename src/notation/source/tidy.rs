//! Line ends, and characters that only look like others.

use crate::notation::fault::is_control;
use crate::notation::{Fault, Piece};
use crate::wording::say;
use unicode_normalization::UnicodeNormalization;

/// What `tidy` turns into quotes.
const QUOTE_LIKE: &[char] = &['’', '‘', '′', '´', 'ʹ', 'ʼ', '″', '“', '”'];

/// One spelling for what looks the same. It is NFC, since NFKC would turn q₀ into q0.
pub(crate) fn tidy(text: &str) -> String {
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n");
    // Composing first turns some characters into look-alikes, and composing last joins what stood apart.
    let text = if text.is_ascii() {
        text
    } else {
        text.nfc().collect()
    };
    let mut plain = String::with_capacity(text.len());
    for sign in text.chars() {
        match sign {
            '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => plain.push('\n'),
            '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' => {
                plain.push(' ')
            }
            '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' => {}
            '’' | '‘' | '′' | '´' | 'ʹ' | 'ʼ' => plain.push('\''),
            '″' => plain.push_str("''"),
            '“' | '”' => plain.push('"'),
            '∣' | '│' | '｜' | '¦' | '⏐' => plain.push('|'),
            '∗' | '＊' | '⋆' => plain.push('*'),
            '−' => plain.push('-'),
            // Slides set in the Symbol and Wingdings fonts paste as private-use characters.
            '\u{f0ae}' | '\u{f0e0}' => plain.push('→'),
            '\u{f065}' | 'ϵ' | 'ɛ' | '𝜀' | '𝜖' | '𝛆' | '𝜺' => plain.push('ε'),
            '\u{f06c}' | '𝜆' => plain.push('λ'),
            _ => plain.push(upright(sign)),
        }
    }
    if plain.is_ascii() {
        plain
    } else {
        plain.nfc().collect()
    }
}

/// The tidy text with its curly quotes left as they are. None if it has none.
pub(super) fn tidy_but_for_quotes(text: &str) -> Option<String> {
    if !text.contains(QUOTE_LIKE) {
        return None;
    }
    let mut tidied = String::with_capacity(text.len());
    for stretch in text.split_inclusive(QUOTE_LIKE) {
        let before = stretch.trim_end_matches(QUOTE_LIKE);
        tidied += &tidy(before);
        tidied += &stretch[before.len()..];
    }
    Some(tidied)
}

/// Equation editors paste letters and digits from the mathematical alphabets.
fn upright(sign: char) -> char {
    match sign {
        'ℎ' | '\u{1d400}'..='\u{1d7ff}' => std::iter::once(sign).nfkc().next().unwrap_or(sign),
        _ => sign,
    }
}

pub(crate) fn refuse_controls(text: &str) -> Result<(), Fault> {
    let Some((at, sign)) = text.char_indices().find(|&(_, sign)| is_control(sign)) else {
        return Ok(());
    };
    let place = Piece::whole(text).after(at).first_char();
    Err(place.fault(say!(
        "this is the control character U+{code}, not text; delete it",
        code = format!("{:04X}", u32::from(sign))
    )))
}
