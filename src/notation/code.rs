//! Skipping the code, strings and comments of a programming language inside a grammar's file.

use super::Piece;

/// Past spaces and comments in the style of C. It stops at a `/*` that is never closed.
pub(super) fn after_blanks(text: Piece<'_>) -> Piece<'_> {
    let mut rest = text.trim_start_by(char::is_whitespace);
    while let Some(length) = comment_length(rest.text.as_bytes()) {
        rest = rest.after(length).trim_start_by(char::is_whitespace);
    }
    rest
}

fn comment_length(bytes: &[u8]) -> Option<usize> {
    if bytes.starts_with(b"//") {
        let line_end = bytes.iter().position(|&byte| byte == b'\n');
        return Some(line_end.unwrap_or(bytes.len()));
    }
    let inside = bytes.strip_prefix(b"/*")?;
    let inside_length = inside.windows(2).position(|pair| pair == b"*/")?;
    Some(inside_length + "/**/".len())
}

/// From the sign that opens `bytes` through the first `closer` on its line that no backslash escapes.
pub(super) fn quoted_length(bytes: &[u8], closer: u8) -> Option<usize> {
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == closer => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// From the bracket that opens `bytes` through its partner. Brackets in strings and comments do not count.
pub(super) fn nested_length(bytes: &[u8], closer: u8) -> Option<usize> {
    let opener = *bytes.first()?;
    let mut depth = 0_usize;
    let mut at = 0;
    loop {
        let rest = bytes.get(at..)?;
        let byte = *rest.first()?;
        if byte == opener {
            depth += 1;
        } else if byte == closer {
            depth -= 1;
            if depth == 0 {
                return Some(at + 1);
            }
        }
        at += match rest {
            [b'\\', ..] => 2,
            [b'/', b'/' | b'*', ..] => comment_length(rest)?,
            // A lone quote is an apostrophe, as in a comment of Python.
            [b'"' | b'\'', ..] => quoted_length(rest, byte).unwrap_or(1),
            _ => 1,
        };
    }
}

/// What follows the first `call` in a Python program that is not in a comment.
pub(super) fn after_python_call<'a>(text: Piece<'a>, call: &str) -> Option<Piece<'a>> {
    if !text.text.contains(call) {
        return None;
    }
    for line in text.lines() {
        if let Some(at) = line.text.find(call)
            && !line.text[..at].contains('#')
        {
            return Some(text.after(line.at - text.at + at + call.len()));
        }
    }
    None
}

/// The insides of a Python program's strings in triple quotes.
pub(super) fn python_long_strings(text: Piece<'_>) -> Vec<Piece<'_>> {
    let mut strings = Vec::new();
    let mut rest = text;
    while let Some(at) = rest.text.find(['"', '\'', '#']) {
        rest = rest.after(at);
        let quotes = ["\"\"\"", "'''"];
        if let Some(quote) = quotes.iter().find(|quote| rest.text.starts_with(**quote)) {
            let inside = rest.after(quote.len());
            let Some(length) = inside.text.find(quote) else {
                strings.push(inside);
                break;
            };
            strings.push(inside.before(length));
            rest = inside.after(length + quote.len());
            continue;
        }

        // A comment, or a short string that is left open, ends with its line.
        let bytes = rest.text.as_bytes();
        let string_length = match bytes[0] {
            b'#' => None,
            quote => quoted_length(bytes, quote),
        };
        let length = string_length.or_else(|| rest.text.find('\n'));
        rest = rest.after(length.unwrap_or(bytes.len()));
    }
    strings
}
