//! Which encoding a file's bytes are in.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub certainty: Certainty,
}

pub(super) enum Certainty {
    Known,
    Guessed,
    /// The file is in this encoding, but some of its bytes are not.
    Damaged(&'static Encoding),
}

/// Detectors misread short grammars, so this goes by the byte-order mark, then by alternating NULs, then tries UTF-8,
/// and only then guesses.
pub(super) fn decode(bytes: &[u8]) -> Decoded<'_> {
    if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
        return decode_as(encoding, &bytes[mark_length..]);
    }
    if let Some(encoding) = unmarked_utf16(bytes) {
        return decode_as(encoding, bytes);
    }
    if let Ok(text) = std::str::from_utf8(bytes) {
        return Decoded {
            text: text.into(),
            certainty: Certainty::Known,
        };
    }
    Decoded {
        certainty: Certainty::Guessed,
        ..decode_as(WINDOWS_1252, bytes)
    }
}

fn decode_as<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Decoded<'a> {
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    let certainty = if is_damaged {
        Certainty::Damaged(encoding)
    } else {
        Certainty::Known
    };
    Decoded { text, certainty }
}

/// In UTF-16 one byte of each Latin letter is 0, and it is always the same one of the two.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    if !bytes.len().is_multiple_of(2) {
        return None;
    }
    let mut first_is_zero = 0;
    let mut second_is_zero = 0;
    for pair in bytes.chunks(2) {
        first_is_zero += usize::from(pair[0] == 0);
        second_is_zero += usize::from(pair[1] == 0);
    }
    let many = bytes.len() / 6;
    if second_is_zero > many && second_is_zero > 4 * first_is_zero {
        return Some(UTF_16LE);
    }
    if first_is_zero > many && first_is_zero > 4 * second_is_zero {
        return Some(UTF_16BE);
    }
    None
}
