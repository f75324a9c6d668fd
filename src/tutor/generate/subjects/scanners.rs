//! Scanners as examiners set them, each with a text: a piece of a programming language, or a few rules over a, b and c.

use crate::notation;
use crate::tutor::Mistake;
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::tutor::kinds::Parameter;

/// The lines of a scanner, and pieces that a text for it is put together from.
#[derive(Default)]
struct Sketch {
    rules: Vec<String>,
    pieces: Vec<String>,
}

impl Sketch {
    fn rule(&mut self, name: &str, pattern: &str) {
        self.rules.push(format!("token {name} = {pattern}"));
    }

    /// A rule for exactly these signs.
    fn operator(&mut self, name: &str, signs: &str) {
        let quoted: Vec<String> = signs.chars().map(|sign| format!("'{sign}'")).collect();
        self.rule(name, &quoted.join(" "));
        self.pieces.push(signs.to_owned());
    }
}

/// In each group, some operator begins another.
const OPERATORS: [[(&str, &str); 3]; 6] = [
    [("LT", "<"), ("LE", "<="), ("SHL", "<<")],
    [("GT", ">"), ("ASSIGN", "="), ("GE", ">=")],
    [("ASSIGN", "="), ("EQ", "=="), ("NE", "!=")],
    [("PLUS", "+"), ("INC", "++"), ("ADDTO", "+=")],
    [("MINUS", "-"), ("DEC", "--"), ("ARROW", "->")],
    [("COLON", ":"), ("EQ", "="), ("ASSIGN", ":=")],
];
const KEYWORDS: [&str; 10] = [
    "if", "do", "for", "in", "int", "end", "let", "or", "not", "var",
];

/// Patterns over x, y and z, which stand for a, b and c in some order. Each has words that it matches, or nearly does.
const PATTERNS: [(&str, [&str; 2]); 14] = [
    ("x", ["x", "x"]),
    ("x+", ["x", "xx"]),
    ("xy", ["xy", "xy"]),
    ("xy*", ["x", "xyy"]),
    ("x*y", ["y", "xxy"]),
    ("x+y", ["xy", "xx"]),
    ("xyz", ["xyz", "xy"]),
    ("xyy", ["xyy", "xy"]),
    ("(xy)+", ["xyxy", "xyx"]),
    ("x(yx)*", ["xyx", "xy"]),
    ("xy*z", ["xyyz", "xyy"]),
    ("(x|y)z", ["xz", "yz"]),
    ("x(y|z)", ["xy", "xz"]),
    ("(x|y)+", ["xy", "yyx"]),
];

pub(in crate::tutor) fn scanner_and_text(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    // A programming language is made so that going back into a token would not help.
    let is_abstract = aim.family.is_none() || aim.mistake == Some(Mistake::Backtracked);
    let sketch = if is_abstract {
        over_three_letters(dice)
    } else {
        of_a_language(aim, dice)
    };

    let mut text = String::new();
    for _ in 0..dice.between(4, 6) {
        let piece = dice.pick(&sketch.pieces)?;
        let would_join =
            text.ends_with(char::is_alphanumeric) && piece.starts_with(char::is_alphanumeric);
        if !is_abstract && would_join && dice.percent(80) {
            text.push(' ');
        }
        text += &piece;
    }
    let scanner = notation::read(&sketch.rules.join("\n")).ok()?.document;
    Some(Drawn::new(scanner).with(Parameter::Word, &text))
}

fn of_a_language(aim: &Aim, dice: &mut Dice) -> Sketch {
    let mut sketch = Sketch::default();
    let backs_up = aim.level == 3 || aim.mistake == Some(Mistake::NoBackingUp);

    // Names, and the keywords that tie with them.
    let mut keywords = KEYWORDS;
    dice.shuffle(&mut keywords);
    let count = if aim.level == 2 { 2 } else { 1 };
    for keyword in &keywords[..count] {
        sketch.rule(&keyword.to_uppercase(), keyword);
        let ending = dice.one_of(["s", "1", "x", "2"]);
        sketch.pieces.push(format!("{keyword}{ending}"));
        sketch.pieces.push((*keyword).to_owned());
    }
    sketch.rule("ID", dice.one_of(["[a-z]+", "[a-z][a-z0-9]*"]));
    sketch
        .pieces
        .push(dice.one_of(["x", "n", "y1", "ab"]).to_owned());
    if aim.level > 1 && dice.percent(35) {
        // The last keyword comes too late.
        sketch.rules.swap(count - 1, count);
    }

    // Numerals. One with a point or an exponent makes the scanner read ahead.
    let number = dice.between(1, 42);
    let digit = dice.between(1, 9);
    sketch.rule("NUM", "[0-9]+");
    sketch.pieces.push(number.to_string());
    if backs_up && dice.percent(60) {
        sketch.rule("REAL", "[0-9]+ '.' [0-9]+");
        let (name, signs) = dice.one_of([("RANGE", ".."), ("DOT", ".")]);
        sketch.operator(name, signs);
        sketch.pieces.push(format!("{number}.{digit}"));
        sketch.pieces.push(format!("{digit}{signs}"));
    } else if backs_up {
        sketch.rule("REAL", "[0-9]+ e '-'? [0-9]+");
        sketch.pieces.push(format!("{number}e{digit}"));
        sketch.pieces.push(format!("{digit}e"));
        sketch.pieces.push(format!("{digit}e-"));
    }

    // Fewer operators leave room for the other rules.
    let operators = dice.one_of(OPERATORS);
    let count = if aim.level == 1 { 3 } else { 2 };
    for (name, signs) in &operators[..count] {
        sketch.operator(name, signs);
    }
    sketch.rules.push("skip = ' '+".to_owned());
    sketch
}

fn over_three_letters(dice: &mut Dice) -> Sketch {
    let mut sketch = Sketch::default();
    let mut patterns = PATTERNS;
    dice.shuffle(&mut patterns);
    for (index, (pattern, words)) in patterns[..4].iter().enumerate() {
        let mut letters = ["a", "b", "c"];
        dice.shuffle(&mut letters);
        let [x, y, z] = letters;
        let lettered = |text: &str| text.replace('x', x).replace('y', y).replace('z', z);
        sketch.rule(&format!("T{}", index + 1), &lettered(pattern));
        sketch.pieces.extend(words.map(lettered));
    }
    sketch
}
