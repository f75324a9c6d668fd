//! A user's text as TeX, in which it stays text.

use crate::wording::{Line, Tone};

const MATH: &[(char, &str)] = &[
    ('→', "\\rightarrow"),
    ('⇒', "\\Rightarrow"),
    ('•', "\\bullet"),
    ('·', "\\cdot"),
    ('⋅', "\\cdot"),
    ('ε', "\\varepsilon"),
    ('∅', "\\emptyset"),
    ('∪', "\\cup"),
    ('τ', "\\tau"),
    ('δ', "\\delta"),
    ('λ', "\\lambda"),
    ('α', "\\alpha"),
    ('β', "\\beta"),
    ('γ', "\\gamma"),
    ('Δ', "\\Delta"),
    ('Σ', "\\Sigma"),
    ('✓', "\\checkmark"),
    ('✗', "\\times"),
    ('×', "\\times"),
    ('÷', "\\div"),
    ('∧', "\\wedge"),
    ('∨', "\\vee"),
    ('¬', "\\neg"),
    ('…', "\\ldots"),
    ('≤', "\\leq"),
    ('≥', "\\geq"),
    ('≠', "\\neq"),
    ('<', "<"),
    ('>', ">"),
    ('|', "|"),
    ('*', "\\ast"),
    ('\\', "\\backslash"),
    ('{', "\\{"),
    ('}', "\\}"),
];

/// A character that pdflatex has no glyph for is given by its code, such as [U+8A9E].
pub(super) fn escaped(text: &str) -> String {
    let spell = |sign: char| match (sign, MATH.iter().find(|(own, _)| *own == sign)) {
        (_, Some((_, math))) => format!("${{{math}}}$"),
        ('&' | '%' | '$' | '#' | '_', _) => format!("\\{sign}"),
        ('"' | '^' | '~', _) => format!("\\texttt{{\\char{}}}", u32::from(sign)),
        ('-' | '[' | ']' | '`' | '\'', _) => format!("{{{sign}}}{{}}"),
        ('₀'..='₉', _) => format!("$_{}$", u32::from(sign) - u32::from('₀')),
        (' '..='~' | 'À'..='ÿ', _) if !"ÐÞðþ".contains(sign) => sign.to_string(),
        _ => format!("\\texttt{{[U+{:04X}]}}", u32::from(sign)),
    };
    text.chars().map(spell).collect()
}

pub(super) fn typeset(line: &Line) -> String {
    let span = |span: &crate::wording::Span| {
        if matches!(span.tone, Tone::Strong | Tone::Conflict | Tone::Good) {
            format!("\\textbf{{{}}}", escaped(&span.text))
        } else {
            escaped(&span.text)
        }
    };
    line.0.iter().map(span).collect()
}
