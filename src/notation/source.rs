//! From bytes to tidy text: the encoding, line ends, and characters that only look like others.

use super::fault::{Fault, ReadError, harmless, is_control};
use super::formats::Ending;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::Read;
use std::path::Path;
use unicode_normalization::UnicodeNormalization;

pub(crate) const MAX_BYTES: usize = 16 << 20;

/// What `tidy` turns into quotes.
const QUOTE_LIKE: &[char] = &['’', '‘', '′', '´', 'ʹ', 'ʼ', '″', '“', '”'];

/// A text and where it came from.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub origin: String,
    pub ending: Ending,
    pub text: String,
    /// The text before it was tidied, where that made straight quotes of curly ones. A format with strings needs it.
    pub with_curly_quotes: Option<String>,
    pub notes: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum LoadError {
    #[error("cannot read {0}: {1}")]
    Io(String, std::io::Error),
    #[error("{0} is too large: the limit is 16 MiB")]
    TooLarge(String),
    #[error(transparent)]
    Unreadable(#[from] ReadError),
}

impl LoadError {
    /// What is wrong, in one line.
    pub fn headline(&self) -> String {
        match self {
            Self::Unreadable(error) => error.headline(),
            Self::Io(..) | Self::TooLarge(_) => self.to_string(),
        }
    }
}

impl Source {
    pub fn typed(origin: &str, text: &str) -> Self {
        Self {
            origin: origin.to_owned(),
            ending: Ending::NONE,
            text: tidy(text),
            with_curly_quotes: text
                .contains(QUOTE_LIKE)
                .then(|| tidy_between(text, QUOTE_LIKE)),
            notes: Vec::new(),
        }
    }

    pub fn open(path: &Path) -> Result<Self, LoadError> {
        let origin = harmless(&path.display().to_string());
        let file =
            std::fs::File::open(path).map_err(|cause| LoadError::Io(origin.clone(), cause))?;
        let mut source = Self::load(&origin, file)?;
        source.ending = Ending::of(path);
        Ok(source)
    }

    pub fn load(origin: &str, input: impl Read) -> Result<Self, LoadError> {
        let mut bytes = Vec::new();
        let read = input.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|cause| LoadError::Io(origin.to_owned(), cause))?;
        if bytes.len() > MAX_BYTES {
            return Err(LoadError::TooLarge(origin.to_owned()));
        }
        Ok(Self::decode(origin, &bytes)?)
    }

    /// Detectors misread short grammars, so this goes by the byte-order mark, then by alternating NULs, then
    /// tries UTF-8, and only then guesses.
    pub fn decode(origin: &str, bytes: &[u8]) -> Result<Self, ReadError> {
        let (text, damaged, guessed) =
            match Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0))) {
                Some((encoding, mark)) => {
                    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
                    (text, damaged.then(|| encoding.name()), false)
                }
                None => match std::str::from_utf8(bytes) {
                    Ok(text) => (text.into(), None, false),
                    Err(_) => (
                        WINDOWS_1252.decode_without_bom_handling(bytes).0,
                        None,
                        true,
                    ),
                },
            };
        let mut source = Self::typed(origin, &text);
        if let Some(encoding) = damaged {
            let at = source.text.find('\u{fffd}').unwrap_or(0);
            let message = format!(
                "these bytes are not {encoding}, as the rest of the file is; save it again as UTF-8"
            );
            return Err(source.locate(&Fault {
                message,
                span: at..at,
            }));
        }
        if guessed {
            source.notes.push(
                "The file is not UTF-8, so it was read as Windows-1252. Check its accents."
                    .to_owned(),
            );
        }
        Ok(source)
    }

    pub fn locate(&self, fault: &Fault) -> ReadError {
        fault.located(&self.origin, &self.text)
    }
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let nuls = |parity: usize| {
        bytes
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (even, odd, many) = (nuls(0), nuls(1), bytes.len() / 6);
    match bytes.len() % 2 {
        0 if odd > many && odd > 4 * even => Some(UTF_16LE),
        0 if even > many && even > 4 * odd => Some(UTF_16BE),
        _ => None,
    }
}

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

/// Tidies all but these signs.
fn tidy_between(text: &str, kept: &[char]) -> String {
    let mut tidied = String::with_capacity(text.len());
    for stretch in text.split_inclusive(kept) {
        let before = stretch.trim_end_matches(kept);
        tidied += &tidy(before);
        tidied += &stretch[before.len()..];
    }
    tidied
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
    let message = format!(
        "this is the control character U+{:04X}, not text; delete it",
        u32::from(sign)
    );
    Err(Fault {
        message,
        span: at..at + sign.len_utf8(),
    })
}
