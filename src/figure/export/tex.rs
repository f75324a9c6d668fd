//! A user's text as TeX, in which it stays text.

use crate::wording::{Line, Tone};

/// The signs that are set in math mode.
const MATH: &[(char, &str)] = &[
    ('→', "\\rightarrow"),
    ('⇒', "\\Rightarrow"),
    ('•', "\\bullet"),
    ('·', "\\cdot"),
    ('⋅', "\\cdot"),
    ('ε', "\\varepsilon"),
    ('∅', "\\emptyset"),
    ('∪', "\\cup"),
    ('␣', "\\sqcup"),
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

pub(super) fn escaped(text: &str) -> String {
    text.chars().map(spelt).collect()
}

/// A character that pdflatex has no glyph for is given by its code, such as [U+8A9E].
fn spelt(sign: char) -> String {
    if let Some((_, math)) = MATH.iter().find(|(known, _)| *known == sign) {
        return format!("${{{math}}}$");
    }
    let code = u32::from(sign);
    match sign {
        '&' | '%' | '$' | '#' | '_' => format!("\\{sign}"),
        // Only the typewriter font has these at their ASCII places.
        '"' | '^' | '~' => format!("\\texttt{{\\char{code}}}"),
        // These would form ligatures, or be read as an optional argument.
        '-' | '[' | ']' | '`' | '\'' => format!("{{{sign}}}{{}}"),
        '₀'..='₉' => format!("$_{}$", code - u32::from('₀')),
        ' '..='~' | 'À'..='ÿ' if !"ÐÞðþ".contains(sign) => sign.to_string(),
        _ => format!("\\texttt{{[U+{code:04X}]}}"),
    }
}

const LONGEST_UNBROKEN: usize = 16;

/// Paper has no colours, so what stands out is bold.
pub(super) fn typeset(line: &Line) -> String {
    let mut tex = String::new();
    let mut unbroken = 0;
    for span in &line.0 {
        // A long expression has no spaces, so its line may end after a bar.
        let mut text = String::new();
        for sign in span.text.chars() {
            text += &spelt(sign);
            unbroken = if sign == ' ' { 0 } else { unbroken + 1 };
            if sign == '|' && unbroken > LONGEST_UNBROKEN {
                text += "\\allowbreak{}";
            }
        }
        match span.tone {
            Tone::Strong | Tone::Conflict | Tone::Good => {
                tex.push_str(&format!("\\textbf{{{text}}}"))
            }
            Tone::Plain | Tone::Dim | Tone::New | Tone::Cause | Tone::Chosen => tex.push_str(&text),
        }
    }
    tex
}
