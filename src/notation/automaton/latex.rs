//! An automaton pasted from LaTeX, turned into plain text of the same length, so that a fault keeps its place.

/// With one of these, a text is LaTeX.
const TELLING_COMMANDS: &[&str] = &[
    "delta",
    "Delta",
    "Sigma",
    "xrightarrow",
    "overset",
    "stackrel",
    "hline",
];
/// These only choose how their argument looks.
const TYPEFACES: &[&str] = &[
    "text", "texttt", "textbf", "textit", "textrm", "mathtt", "mathbf", "mathit", "mathrm",
    "mathsf", "mathcal",
];

fn sign_of(command: &str) -> Option<&'static str> {
    Some(match command {
        "delta" => "δ",
        "Delta" => "Δ",
        "Sigma" => "Σ",
        "Gamma" => "Γ",
        "epsilon" | "varepsilon" => "ε",
        "lambda" => "λ",
        "emptyset" | "varnothing" => "∅",
        "to" | "rightarrow" | "longrightarrow" | "mapsto" => "→",
        "langle" => "⟨",
        "rangle" => "⟩",
        "lbrace" => "{",
        "rbrace" => "}",
        "times" => "×",
        "ast" | "star" => "*",
        "sqcup" | "Box" => "□",
        "quad" | "qquad" | "left" | "right" | "item" | "hline" | "toprule" | "midrule"
        | "bottomrule" => "",
        _ => return None,
    })
}

fn command_name(after_backslash: &str) -> &str {
    let rest = after_backslash.trim_start_matches(|sign: char| sign.is_ascii_alphabetic());
    &after_backslash[..after_backslash.len() - rest.len()]
}

/// None if the text is not LaTeX.
pub(super) fn plain(text: &str) -> Option<String> {
    if !text.contains('\\') {
        return None;
    }
    // Two backslashes end a line, or are one backslash in quotes.
    let single = text.replace("\\\\", " ");
    let mut commands = single.split('\\').skip(1).map(command_name);
    if !commands.any(|command| TELLING_COMMANDS.contains(&command)) && !single.contains("= \\{") {
        return None;
    }
    let lines: Vec<String> = text.split('\n').map(plain_line).collect();
    Some(lines.join("\n"))
}

fn plain_line(line: &str) -> String {
    // A dollar with no partner is a symbol.
    let dollars = line.matches('$').count() - line.matches("\\$").count();
    // An ampersand separates a table's cells, but in a move or an equation it only aligns.
    let is_row = !["=", "xrightarrow", "overset", "stackrel"]
        .iter()
        .any(|sign| line.contains(sign));
    let mut plain = String::with_capacity(line.len());
    let mut rest = line;
    while let Some(sign) = rest.chars().next() {
        let after_sign = &rest[sign.len_utf8()..];
        let replaced = match sign {
            '$' if dollars.is_multiple_of(2) => Replaced::by("", after_sign),
            '&' if after_sign.starts_with(')') => Replaced::by("&", after_sign),
            '&' if is_row => Replaced::by("|", after_sign),
            '&' | '~' => Replaced::by("", after_sign),
            '_' if let Some(index) = group(after_sign) => {
                Replaced::by(&format!("_{}", index.inside), index.rest)
            }
            '\\' => command(after_sign),
            _ => Replaced::by(&rest[..sign.len_utf8()], after_sign),
        };
        plain += &replaced.text;
        rest = replaced.rest;
        while plain.len() < line.len() - rest.len() {
            plain.push(' ');
        }
    }
    plain
}

/// What stands for the front of a text, and is never longer than it.
struct Replaced<'a> {
    text: String,
    rest: &'a str,
}

impl<'a> Replaced<'a> {
    fn by(text: &str, rest: &'a str) -> Self {
        let text = text.to_owned();
        Self { text, rest }
    }
}

/// A command's argument.
struct Group<'a> {
    inside: &'a str,
    rest: &'a str,
}

fn group(text: &str) -> Option<Group<'_>> {
    const LONGEST: usize = 80;
    let after_brace = text.strip_prefix('{')?;
    let mut depth = 1;
    for (offset, sign) in after_brace.char_indices().take(LONGEST) {
        match sign {
            '{' => depth += 1,
            '}' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            let inside = &after_brace[..offset];
            let rest = &after_brace[offset + 1..];
            return Some(Group { inside, rest });
        }
    }
    None
}

fn command(after_backslash: &str) -> Replaced<'_> {
    let name = command_name(after_backslash);
    let rest = &after_backslash[name.len()..];
    if name.is_empty() {
        if let Some(after) = rest.strip_prefix(['\\', ',', ';', ':', '!', ' ', '[', ']', '(', ')'])
        {
            return Replaced::by("", after);
        }
        if let Some(after) = rest.strip_prefix(['{', '}', '$', '#', '_', '&', '%']) {
            return Replaced::by(&rest[..1], after);
        }
    }
    if let Some(sign) = sign_of(name) {
        return Replaced::by(sign, rest);
    }
    if let Some(first) = group(rest) {
        // `\overset{a}{\to}` and `\begin{array}{c|cc}` have a second argument.
        let after_both = group(first.rest).map_or(first.rest, |second| second.rest);
        let inside = plain_line(first.inside);
        match name {
            "begin" | "end" => return Replaced::by("", after_both),
            "xrightarrow" | "overset" | "stackrel" => {
                return Replaced::by(&format!(" -{}->", inside.trim()), after_both);
            }
            _ if TYPEFACES.contains(&name) => return Replaced::by(&inside, first.rest),
            _ => {}
        }
    }
    Replaced::by(&format!("\\{name}"), rest)
}
