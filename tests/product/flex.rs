//! The tokens that dotto finds with a flex file, against those that flex's own scanner finds.

use crate::dotto;
use assert_cmd::Command;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::{Value, json};
use std::path::Path;
use tempfile::TempDir;

/// It prints each token's number, place and length, and stops at the first character that flex would only copy.
const PROLOGUE: &str = r#"%{
#include <stdio.h>
#include <stdlib.h>
enum { T0 = 300, T1, T2, T3, T4, T5 };
static int read_so_far = 0;
#define YY_USER_ACTION read_so_far += yyleng;
#define ECHO do { printf("-1 %d 0\n", read_so_far - 1); exit(0); } while (0)
%}
%option noyywrap
"#;

const EPILOGUE: &str = r#"%%
int main(int count, char **arguments) {
    yy_scan_string(arguments[1]);
    for (int token; (token = yylex()) != 0;)
        printf("%d %d %d\n", token, read_so_far - yyleng, (int) yyleng);
    return 0;
}
"#;

struct Dice(ChaCha8Rng);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn pick<'a>(&mut self, options: &[&'a str]) -> &'a str {
        options[self.below(options.len())]
    }
}

fn random_pattern(dice: &mut Dice, depth: usize, definitions: &[&str]) -> String {
    #[rustfmt::skip]
    const LEAVES: &[&str] = &[
        "a", "a", "b", "B", "1", "\"ab\"", "\"+\"", "\" \"", "\\+", "\\n", "\\141", "\\x62", ".", "[ab]", "[^a]",
        "[^B\\n]", "[a-c]", "[A-Z]", "[]+-]", "[ -B]", "[[:lower:]]", "[[:digit:][:space:]]", "[[:^alpha:]]",
    ];
    if depth == 0 {
        return dice.pick(&[LEAVES, definitions].concat()).to_owned();
    }
    let left = random_pattern(dice, depth - 1, definitions);
    let right = random_pattern(dice, depth - 1, definitions);
    let operator = dice.pick(&["*", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}"]);
    match dice.below(6) {
        0 => left,
        1 => format!("{left}|{right}"),
        2 => format!("({left}){operator}{right}"),
        3 => format!("{left}{}{operator}", dice.pick(LEAVES)),
        _ => format!("{left}{right}"),
    }
}

fn random_file(dice: &mut Dice) -> String {
    let mut file = PROLOGUE.to_owned();
    if dice.below(4) == 0 {
        file += "%option case-insensitive\n";
    }
    file += &format!("OUTER {}\n", random_pattern(dice, 1, &["{INNER}"; 6]));
    file += &format!("INNER {}\n%%\n", random_pattern(dice, 1, &[]));

    // On a rule that matches ε flex may loop for ever, so each pattern ends in one character.
    for number in 0..6 {
        let depth = dice.below(3);
        let pattern = random_pattern(dice, depth, &["{OUTER}", "{INNER}", "{OUTER}"]);
        let last = random_pattern(dice, 0, &[]);
        let action = match dice.below(7) {
            0 => "/* return T0; */ ;".to_owned(),
            1 if number < 5 => "|".to_owned(),
            2 => "return '+';".to_owned(),
            3 => format!("{{\n  (void) \"}}\";\n  return (T{number});\n}}"),
            _ => format!("return T{number};"),
        };
        file += &format!("({pattern}){last}  {action}\n");
    }
    file += dice.pick(&["", ". return yytext[0];\n", ".|\\n\n", "[^+] return T0;\n"]);
    file + EPILOGUE
}

fn random_text(dice: &mut Dice) -> String {
    let characters = ["a", "a", "a", "b", "b", "A", "B", "c", "1", "+", " ", "\n"];
    let middle: String = (0..dice.below(24))
        .map(|_| dice.pick(&characters))
        .collect();
    format!("a{middle}b")
}

fn flex_finds(folder: &Path, text: &str) -> Value {
    let printed = crate::printed(Command::new(folder.join("scanner")).arg(text));
    let mut tokens = Vec::new();
    let mut stuck_at = None;
    for line in printed.lines() {
        let numbers: Vec<i32> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        let start = numbers[1] as usize;
        let name = match numbers[0] {
            -1 => {
                stuck_at = Some(start);
                break;
            }
            code @ 300.. => format!("T{}", code - 300),
            code => char::from(code as u8).to_string(),
        };
        let text = &text[start..start + numbers[2] as usize];
        tokens.push(json!({ "name": name, "text": text }));
    }
    json!({ "tokens": tokens, "stuck_at": stuck_at })
}

fn dotto_finds(folder: &Path, text: &str) -> Value {
    let mut command = dotto(&[
        "solve",
        "scan",
        "scanner.l",
        "--format",
        "json",
        "--word",
        text,
    ]);
    let lesson = crate::json(command.current_dir(folder));
    json!({ "tokens": lesson["tokens"], "stuck_at": lesson["stuck_at"] })
}

#[test]
#[ignore = "needs flex and cc"]
fn random_files_give_the_tokens_that_flex_gives() {
    let mut dice = Dice(ChaCha8Rng::seed_from_u64(2026));
    let folder = TempDir::new().unwrap();
    let folder = folder.path();
    let mut token_count = 0;
    let mut stuck_count = 0;
    for _ in 0..40 {
        let file = random_file(&mut dice);
        std::fs::write(folder.join("scanner.l"), &file).unwrap();
        let mut flex = Command::new("flex");
        flex.arg("scanner.l").current_dir(folder).assert().success();
        let mut compiler = Command::new("cc");
        compiler.args(["-w", "-o", "scanner", "lex.yy.c"]);
        compiler.current_dir(folder).assert().success();

        for _ in 0..6 {
            let text = random_text(&mut dice);
            let expected = flex_finds(folder, &text);
            assert_eq!(dotto_finds(folder, &text), expected, "{text:?} by\n{file}");
            token_count += expected["tokens"].as_array().unwrap().len();
            stuck_count += usize::from(!expected["stuck_at"].is_null());
        }
    }
    assert!(token_count > 500, "only {token_count} tokens were compared");
    assert!(stuck_count > 10, "only {stuck_count} texts were stuck");
}
