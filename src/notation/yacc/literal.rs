//! Characters and strings in quotes, with the escapes of C.

/// The letter after the backslash, and the character that it stands for.
const ESCAPES: [(char, char); 7] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0c'),
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\x0b'),
];

/// The byte that this text stands for between single quotes, if Bison takes it for one.
pub(super) fn character(inside: &str) -> Option<u8> {
    let code = match inside.strip_prefix('\\') {
        Some(escape) => escaped_code(escape)?,
        None if inside.len() == 1 => u32::from(inside.chars().next()?),
        None => return None,
    };
    // The code 0 is the end of the input.
    u8::try_from(code).ok().filter(|&byte| byte != 0)
}

fn escaped_code(escape: &str) -> Option<u32> {
    let mut signs = escape.chars();
    let first = signs.next()?;
    let rest = signs.as_str();
    let is_hexadecimal = rest.chars().all(|digit| digit.is_ascii_hexdigit());
    match (first, rest.len()) {
        ('0'..='7', 0..=2) => u32::from_str_radix(escape, 8).ok(),
        ('x', _) | ('u', 4) | ('U', 8) if is_hexadecimal => u32::from_str_radix(rest, 16).ok(),
        ('\\' | '\'' | '"' | '?', 0) => Some(first.into()),
        (_, 0) => {
            let (_, meant) = ESCAPES.iter().find(|(letter, _)| *letter == first)?;
            Some(u32::from(*meant))
        }
        _ => None,
    }
}

/// The name of a character's terminal: the character itself, or its escape if it cannot be seen.
pub(super) fn character_name(byte: u8) -> String {
    let sign = char::from(byte);
    if sign.is_ascii_graphic() || sign == ' ' {
        return sign.to_string();
    }
    match ESCAPES.iter().find(|(_, meant)| *meant == sign) {
        Some((letter, _)) => format!("\\{letter}"),
        None => format!("\\x{byte:02x}"),
    }
}

/// The character in single quotes.
pub(super) fn character_literal(byte: u8) -> String {
    match byte {
        b'\'' | b'\\' => format!("'\\{}'", char::from(byte)),
        _ => format!("'{}'", character_name(byte)),
    }
}

/// The name of a string's terminal. Only an escaped quote or backslash loses its backslash.
pub(super) fn string_name(inside: &str) -> String {
    let mut name = String::new();
    let mut signs = inside.chars().peekable();
    while let Some(sign) = signs.next() {
        if sign == '\\'
            && let Some(escaped) = signs.next_if(|next| matches!(next, '\\' | '\'' | '"'))
        {
            name.push(escaped);
        } else {
            name.push(sign);
        }
    }
    name
}

/// The name in double quotes.
pub(super) fn string_literal(name: &str) -> String {
    let escaped = name.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n"))
}

/// Whether Bison knows every escape in this text between double quotes.
pub(super) fn has_valid_escapes(inside: &str) -> bool {
    let mut rest = inside;
    while let Some((_, escape)) = rest.split_once('\\') {
        let digits = |radix, most| {
            let signs = escape.chars().skip(1).take(most);
            signs.take_while(|sign| sign.is_digit(radix)).count()
        };
        let length = match escape.chars().next() {
            Some('0'..='7') => 1 + digits(8, 2),
            Some('x') => 1 + digits(16, usize::MAX),
            Some('u') => 1 + digits(16, 4),
            Some('U') => 1 + digits(16, 8),
            Some(sign) => sign.len_utf8(),
            None => return false,
        };
        if !matches!(escaped_code(&escape[..length]), Some(1..=255)) {
            return false;
        }
        rest = &escape[length..];
    }
    true
}
