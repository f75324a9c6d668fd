//! Pasted LaTeX, turned into plain text of the same length, so that a fault still points at the right place.

const ARROW_COMMANDS: &[&str] = &[
    "to",
    "rightarrow",
    "longrightarrow",
    "Rightarrow",
    "Longrightarrow",
    "mapsto",
    "Coloneqq",
];
const TYPEFACES: &[&str] = &[
    "text", "texttt", "textbf", "textit", "textrm", "mathtt", "mathbf", "mathit", "mathrm",
    "mathsf",
];
/// Each command with its plain text.
const SIGNS: &[(&str, &str)] = &[
    ("mid", "|"),
    ("vert", "|"),
    ("varepsilon", "ε"),
    ("epsilon", "ε"),
    ("lambda", "λ"),
    ("emptyset", "∅"),
    ("cdot", "·"),
    ("times", "×"),
    ("ast", "*"),
    ("land", "∧"),
    ("wedge", "∧"),
    ("lor", "∨"),
    ("vee", "∨"),
    ("neg", "¬"),
    ("rangle", ">"),
    ("quad", ""),
    ("qquad", ""),
    ("left", ""),
    ("right", ""),
    ("item", ""),
];
const PRIMES: [&str; 2] = ["^\\prime", "^{\\prime}"];
/// After a backslash these make a space, a line break, or the start or end of a formula.
const LAYOUT_SIGNS: &str = "\\,;:! []()";
/// How far a closing brace is looked for, in characters.
const LONGEST_GROUP: usize = 80;

/// What stands for the bytes at the front of a text. It is never longer than they are.
struct Replacement {
    length: usize,
    plain: String,
}

impl Replacement {
    fn new(length: usize, plain: impl Into<String>) -> Self {
        Self {
            length,
            plain: plain.into(),
        }
    }
}

/// None if the text has no arrow command, and so is not LaTeX.
pub(super) fn plain(text: &str) -> Option<String> {
    let without_breaks = text.replace("\\\\", "");
    let mut commands = without_breaks.split('\\').skip(1).map(command_name);
    if !commands.any(|name| ARROW_COMMANDS.contains(&name)) {
        return None;
    }
    let lines: Vec<String> = text.split('\n').map(plain_line).collect();
    Some(lines.join("\n"))
}

fn command_name(after_backslash: &str) -> &str {
    let rest = after_backslash.trim_start_matches(|sign: char| sign.is_ascii_alphabetic());
    &after_backslash[..after_backslash.len() - rest.len()]
}

fn plain_line(line: &str) -> String {
    let mut plain = String::with_capacity(line.len());
    let mut rest = line;
    while let Some(sign) = rest.chars().next() {
        let replacement = replace(rest, sign);
        plain.push_str(&replacement.plain);
        rest = &rest[replacement.length..];
        // Filling up only before a space keeps `X_{1}b` and `\#a` glued as they were.
        if rest.is_empty() || rest.starts_with(' ') || replacement.plain.is_empty() {
            let read = line.len() - rest.len();
            plain.push_str(&" ".repeat(read.saturating_sub(plain.len())));
        }
    }
    plain
}

/// `sign` is the first of the text.
fn replace(text: &str, sign: char) -> Replacement {
    if let Some(prime) = PRIMES.iter().find(|prime| text.starts_with(**prime)) {
        return Replacement::new(prime.len(), "'");
    }
    if let Some(index) = text.strip_prefix('_').and_then(group) {
        return Replacement::new("_{}".len() + index.len(), format!("_{index}"));
    }
    match sign {
        '\\' => replace_command(text),
        '$' | '&' | '~' => Replacement::new(1, ""),
        _ => Replacement::new(sign.len_utf8(), sign),
    }
}

/// The text opens with a backslash.
fn replace_command(text: &str) -> Replacement {
    let name = command_name(&text[1..]);
    let (command, after) = text.split_at(1 + name.len());
    if name.is_empty() {
        return match after.chars().next() {
            Some(sign) if LAYOUT_SIGNS.contains(sign) => Replacement::new(2, ""),
            Some(sign) if sign.is_ascii() => Replacement::new(2, sign),
            _ => Replacement::new(1, command),
        };
    }

    if let Some(argument) = group(after) {
        let length = command.len() + "{}".len() + argument.len();
        if matches!(name, "begin" | "end") {
            return Replacement::new(length, "");
        }
        if TYPEFACES.contains(&name) {
            return Replacement::new(length, format!(" {argument} "));
        }
    }
    if name == "langle" {
        // The space only ends the command.
        return Replacement::new(command.len() + usize::from(after.starts_with(' ')), "<");
    }
    if ARROW_COMMANDS.contains(&name) {
        return Replacement::new(command.len(), "→");
    }
    match SIGNS.iter().find(|(listed, _)| *listed == name) {
        Some(&(_, sign)) => Replacement::new(command.len(), sign),
        None => Replacement::new(command.len(), command),
    }
}

/// What stands in the braces that open a text.
fn group(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let mut signs = inside.char_indices().take(LONGEST_GROUP);
    let (close, _) = signs.find(|&(_, sign)| sign == '}')?;
    Some(&inside[..close])
}
