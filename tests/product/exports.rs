//! Exports, fed to the real programs. These need graphviz, bison and TeX Live, so they run only with `--ignored`.

use crate::{POINTERS, dotto, json, listed_in_help, printed};
use assert_cmd::Command;
use tempfile::TempDir;

/// Symbols that mean something in one format or another.
const AWKWARD: [&str; 11] = ["<b>", "&", "%", "_", "\\", "\"", "|", "$x", "#", "{", "^~"];

const SCANNER: &str = "token IF = if\ntoken ID = [a-z][a-z0-9_]*\ntoken SIGN = [&%]\nskip = ' '+";
const RULES: &str = "E -> E1 '&' num { E.v = E1.v - num.lexval }\nE -> num { E.v = num.lexval }";

fn quoted(symbol: &str) -> String {
    format!("'{}'", symbol.replace('\\', "\\\\"))
}

/// It is regular, so that every method takes it.
fn awkward_grammar() -> String {
    format!(
        "S -> {} | a",
        AWKWARD.map(|symbol| quoted(symbol) + " S").join(" | ")
    )
}

fn lesson(method: &str, input: &str, word: &str, format: &str) -> Command {
    let mut command = dotto(&[
        "solve",
        method,
        "-e",
        input,
        "--steps",
        "--explain",
        "--word",
        word,
        "--format",
        format,
    ]);
    command.args(["-e", "a*"].into_iter().filter(|_| method == "equivalent"));
    command
}

/// Each method with each input that it takes, and a word.
fn lessons() -> Vec<(String, String, &'static str)> {
    let items = printed(&mut dotto(&["convert", "--to", "text", "-e", ITEMS]));
    let inputs = [
        (awkward_grammar(), "& % a"),
        (POINTERS.to_owned(), "id=id"),
        (items, "a"),
        (SCANNER.to_owned(), "if x_1 & %"),
        (RULES.to_owned(), "8 & 4"),
    ];
    let methods = listed_in_help("solve");
    assert!(methods.len() >= 30);
    let taken = |method: &String| {
        let all = inputs
            .iter()
            .filter(|(input, word)| lesson(method, input, word, "json").ok().is_ok());
        let all: Vec<_> = all
            .take(if method.starts_with("lalr") { 2 } else { 1 })
            .map(|(input, word)| (method.clone(), input.clone(), *word))
            .collect();
        assert!(!all.is_empty(), "{method}");
        all
    };
    methods.iter().flat_map(taken).collect()
}

const ITEMS: &str = "start: 0\naccept: 0 1 2 3\n0 -S-> 1\n0 -eps-> 2\n2 -a-> 3";

/// The text of the PDF, which must have no line that runs off the page.
fn typeset(latex: &str, name: &str) -> String {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("export.tex"), latex).unwrap();
    let run = Command::new("pdflatex")
        .args(["-interaction=nonstopmode", "-halt-on-error", "export.tex"])
        .current_dir(&folder)
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&run.stdout);
    let excess = |line: &str| {
        line.strip_prefix("Overfull \\hbox (")?
            .split("pt")
            .next()?
            .parse::<f64>()
            .ok()
    };
    assert!(
        run.status.success() && log.lines().filter_map(excess).all(|points| points < 30.0),
        "{name}: {log}"
    );
    printed(
        Command::new("pdftotext")
            .args(["-layout", "export.pdf", "-"])
            .current_dir(&folder),
    )
}

fn texts_of_svg(svg: &str) -> String {
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    let drawing = roxmltree::Document::parse_with_options(svg, options).unwrap();
    drawing
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect()
}

#[test]
#[ignore = "needs TeX Live and poppler"]
fn pdflatex_compiles_every_lesson_and_sheet() {
    for (method, input, word) in lessons() {
        let text = typeset(
            &printed(&mut lesson(&method, &input, word, "latex")),
            &method,
        );
        assert!(
            input != awkward_grammar()
                || ["<b>", "&", "%", "$x", "#"]
                    .iter()
                    .all(|symbol| text.contains(symbol)),
            "{method}: {text}"
        );
    }
    for exercise in ["E1", "T1", "L4"] {
        assert!(
            typeset(
                &printed(&mut dotto(&["sheet", exercise, "--format", "latex"])),
                exercise
            )
            .contains("point")
        );
        typeset(
            &printed(&mut dotto(&[
                "sheet",
                exercise,
                "--format",
                "latex",
                "--solutions",
            ])),
            exercise,
        );
    }
    let tikz = printed(&mut dotto(&[
        "convert",
        "-e",
        &awkward_grammar(),
        "--to",
        "tikz",
    ]));
    typeset(
        &format!(
            "\\documentclass{{article}}\\usepackage[paperwidth=60cm]{{geometry}}\\usepackage{{tikz}}\\begin{{document}}\n{tikz}\\end{{document}}"
        ),
        "tikz",
    );
}

/// What is left of a line in every format.
fn letters(line: &str) -> String {
    line.chars().filter(char::is_ascii_alphanumeric).collect()
}

/// The lines of each page that a command prints as LaTeX, without the page's number. No page may end with a heading.
fn pages(arguments: &[&str]) -> Vec<Vec<String>> {
    let in_format = |format| printed(dotto(arguments).args(["--format", format]));
    let markdown = in_format("markdown");
    let headings: Vec<String> = markdown
        .lines()
        .filter(|line| line.starts_with('#'))
        .map(letters)
        .collect();

    let mut pages = Vec::new();
    for page in typeset(&in_format("latex"), arguments[1]).split_terminator('\u{c}') {
        let mut lines: Vec<String> = page.lines().map(|line| line.trim().to_owned()).collect();
        lines.retain(|line| !line.is_empty());
        lines.pop_if(|last| *last == (pages.len() + 1).to_string());
        assert!(
            !headings.contains(&letters(lines.last().unwrap())),
            "{arguments:?}: {page}"
        );
        pages.push(lines);
    }
    pages
}

#[test]
#[ignore = "needs TeX Live and poppler"]
fn a_page_of_a_sheet_ends_only_between_questions() {
    let mut later_pages = 0;
    let mut check = |exercise: &str| {
        pages(&["sheet", exercise, "--solutions"]);
        for page in &pages(&["sheet", exercise])[1..] {
            assert!(
                page[0].ends_with("points)") || page[0].ends_with("point)"),
                "{exercise}: {page:?}"
            );
            later_pages += 1;
        }
    };
    let listed = json(&mut dotto(&["list", "--format", "json"]));
    for exercise in listed["exercises"].as_array().unwrap() {
        check(exercise["id"].as_str().unwrap());
    }
    let folder = TempDir::new().unwrap();
    for seed in ["1", "2", "3"] {
        let path = folder.path().join("exam.toml");
        std::fs::write(
            &path,
            printed(&mut dotto(&["generate", "exam", "--seed", seed])),
        )
        .unwrap();
        check(path.to_str().unwrap());
    }
    assert!(later_pages > 0);
}

const STATEMENTS: &str =
    "S -> if E then S | while E do S | id = E\nE -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

#[test]
#[ignore = "needs TeX Live and poppler"]
fn long_lessons_keep_headings_with_what_follows_and_repeat_those_of_tables() {
    for method in ["slr", "lalr", "ll1"] {
        assert!(pages(&["solve", method, "-e", STATEMENTS, "--steps"]).len() > 1);
    }

    // The table of this automaton is longer than a page.
    let lines = pages(&["solve", "lr1", "-e", STATEMENTS]).concat();
    let is_table_heading = |line: &&String| {
        let cells: Vec<&str> = line.split_whitespace().collect();
        ["if", "then", "while", "do"]
            .iter()
            .all(|terminal| cells.contains(terminal))
            && !line.contains('→')
    };
    assert!(
        lines.iter().filter(is_table_heading).count() >= 2,
        "{lines:#?}"
    );
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_draws_every_picture_with_the_labels_of_our_own_svg() {
    let mut drawn = 0;
    for (method, input, word) in lessons() {
        let Ok(dot) = lesson(&method, &input, word, "dot").ok() else {
            continue;
        };
        let theirs = texts_of_svg(&printed(
            Command::new("dot").arg("-Tsvg").write_stdin(dot.stdout),
        ));
        let ours = texts_of_svg(&printed(&mut lesson(&method, &input, word, "svg")));
        let signs = |text: &str| {
            let mut signs: Vec<_> = text.chars().filter(|sign| !sign.is_whitespace()).collect();
            signs.sort_unstable();
            signs
        };
        assert_eq!(signs(&theirs), signs(&ours), "{method}");
        drawn += 1;
    }
    assert!(drawn >= 20, "{drawn}");
}

#[test]
#[ignore = "needs bison"]
fn bison_takes_an_exported_grammar_and_finds_one_state_more() {
    let precedence = "%left +\n%right ^\n%nonassoc U\nE -> E + E | E ^ E | - E %prec U | error | E' n\nE' -> é | eps";
    for grammar in [&awkward_grammar(), POINTERS, precedence] {
        let (folder, yacc) = (
            TempDir::new().unwrap(),
            printed(&mut dotto(&["convert", "-e", grammar, "--to", "yacc"])),
        );
        std::fs::write(folder.path().join("export.y"), &yacc).unwrap();
        Command::new("bison")
            .args(["--report=state", "export.y"])
            .env("LC_ALL", "C")
            .current_dir(&folder)
            .assert()
            .success();
        let report = std::fs::read(folder.path().join("export.output")).unwrap();
        let states = String::from_utf8_lossy(&report)
            .lines()
            .filter(|line| {
                line.strip_prefix("State ")
                    .is_some_and(|rest| rest.parse::<usize>().is_ok())
            })
            .count();
        for text in [grammar, &yacc] {
            assert_eq!(
                json(&mut dotto(&[
                    "solve",
                    "lalr",
                    "-e",
                    text,
                    "--summary",
                    "--format",
                    "json"
                ]))["states"],
                states - 1,
                "{text}"
            );
        }
    }
}

#[test]
fn awkward_symbols_stay_text_in_svg_markdown_and_jflap() {
    let svg = texts_of_svg(&printed(&mut dotto(&[
        "convert",
        "-e",
        &awkward_grammar(),
        "--to",
        "svg",
    ])));
    assert!(AWKWARD.iter().all(|symbol| svg.contains(symbol)), "{svg}");
    let markdown = printed(&mut lesson("ll1", &awkward_grammar(), "a", "markdown"));
    let bars = |line: &str| {
        line.replace("\\\\", "")
            .replace("\\|", "")
            .matches('|')
            .count()
    };
    let tables: Vec<_> = markdown
        .split("\n\n")
        .filter(|block| block.starts_with('|'))
        .collect();
    assert!(!tables.is_empty(), "{markdown}");
    for table in tables {
        assert!(
            table.lines().all(|row| bars(row) == bars(table.lines().next().unwrap()) && !row.contains("<b>")),
            "{table}"
        );
    }
    let automaton = "start: p\naccept: q\np -'<'-> q\nq -'&'-> p\nq -'\"'-> q";
    let jflap = printed(&mut dotto(&["convert", "-e", automaton, "--to", "jff"]));
    assert_eq!(
        json(&mut dotto(&[
            "solve",
            "equivalent",
            "-e",
            automaton,
            "-e",
            &jflap,
            "--format",
            "json"
        ]))["equivalent"],
        true
    );
}
