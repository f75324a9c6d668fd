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
    ("quad", ""),
    ("qquad", ""),
    ("left", ""),
    ("right", ""),
    ("item", ""),
];

/// None if the text has no arrow command, and so is not LaTeX.
pub(super) fn plain(text: &str) -> Option<String> {
    let names = |command: &str| ARROW_COMMANDS.contains(&command_name(command));
    let unquoted = text.replace("\\\\", "");
    unquoted.split('\\').skip(1).any(names).then(|| {
        text.split('\n')
            .map(plain_line)
            .collect::<Vec<_>>()
            .join("\n")
    })
}

fn command_name(after_backslash: &str) -> &str {
    &after_backslash[..after_backslash
        .find(|sign: char| !sign.is_ascii_alphabetic())
        .unwrap_or(after_backslash.len())]
}

fn plain_line(line: &str) -> String {
    let mut plain = String::with_capacity(line.len());
    let mut rest = line;
    while !rest.is_empty() {
        let (length, replacement) = replace(rest);
        plain.push_str(&replacement);
        rest = &rest[length..];
        // Filling up only before a space keeps `X_{1}b` and `\#a` glued as they were.
        if rest.is_empty() || rest.starts_with(' ') || replacement.is_empty() {
            plain.push_str(&" ".repeat((line.len() - rest.len()).saturating_sub(plain.len())));
        }
    }
    plain
}

/// How many bytes to take from the front, and what stands for them, which is never longer.
fn replace(rest: &str) -> (usize, String) {
    let group = |text: &str| {
        let inside = text.strip_prefix('{')?;
        Some(
            inside[..inside
                .char_indices()
                .take(80)
                .find(|&(_, sign)| sign == '}')?
                .0]
                .to_owned(),
        )
    };
    if let Some(prime) = ["^\\prime", "^{\\prime}"]
        .iter()
        .find(|prime| rest.starts_with(**prime))
    {
        return (prime.len(), "'".to_owned());
    }
    if let Some(index) = rest.strip_prefix('_').and_then(group) {
        return (index.len() + 3, format!("_{index}"));
    }
    let Some(command) = rest.strip_prefix('\\') else {
        let sign = rest.chars().next().unwrap_or(' ');
        return (
            sign.len_utf8(),
            if matches!(sign, '$' | '&' | '~') {
                String::new()
            } else {
                sign.to_string()
            },
        );
    };
    let name = command_name(command);
    let (length, after) = (name.len() + 1, &command[name.len()..]);
    match (name, group(after), after.chars().next()) {
        ("", _, Some('\\' | ',' | ';' | ':' | '!' | ' ' | '[' | ']' | '(' | ')')) => {
            (2, String::new())
        }
        ("", _, Some(sign)) if sign.is_ascii() => (2, sign.to_string()),
        ("begin" | "end", Some(inside), _) => (length + inside.len() + 2, String::new()),
        ("langle", ..) => (length + usize::from(after.starts_with(' ')), "<".to_owned()),
        ("rangle", ..) => (length, ">".to_owned()),
        (_, Some(inside), _) if TYPEFACES.contains(&name) => {
            (length + inside.len() + 2, format!(" {inside} "))
        }
        _ if ARROW_COMMANDS.contains(&name) => (length, "→".to_owned()),
        _ => match SIGNS.iter().find(|(own, _)| *own == name) {
            Some((_, sign)) => (length, (*sign).to_owned()),
            None => (length, rest[..length].to_owned()),
        },
    }
}
