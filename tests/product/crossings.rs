//! Our diagrams of the course's automata beside Graphviz's. `--ignored --nocapture` prints the table.

use crate::{POINTERS, dotto, printed};
use assert_cmd::Command;

const E1: &str = "a b\n->s s 1\n*1 2 3\n*2 2 3\n3 3 3";
const E2: &str = "a b\n->s {s,q} q\n*q - {s,q}";
const E4: &str = "a b\n->0 0 1\n1 {2,3} 3\n*2 2 1\n3 3 3";
const T6: &str = "S a b ε\n->*0 1 - - {2,6}\n*1 - - - -\n*2 - 3 - -\n*3 4 - - {2,6}\n*4 - - 5 -\n*5 - - - -\n*6 - - - -";
const SUMS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const L1: &str = "S -> a S b | eps";
const L2: &str = "E -> E + T | T\nT -> T * id | id";
const L3: &str = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";

const OF_AUTOMATA: &[&str] = &["run", "subset", "minimize"];
const OF_EXPRESSIONS: &[&str] = &["thompson", "positions", "subset", "minimize"];
const OF_GRAMMARS: &[&str] = &["lr0", "lr1", "item-nfa"];

/// A name, an input, and the methods whose automata are drawn.
const CASES: [(&str, &str, &[&str]); 13] = [
    ("E1", E1, OF_AUTOMATA),
    ("E2", E2, OF_AUTOMATA),
    ("E4", E4, OF_AUTOMATA),
    ("T6", T6, OF_AUTOMATA),
    ("(a|b)*abb", "(a|b)*abb", OF_EXPRESSIONS),
    ("e(fe)*", "e(fe)*", OF_EXPRESSIONS),
    ("(ef*)*", "(ef*)*", OF_EXPRESSIONS),
    ("sums", SUMS, OF_GRAMMARS),
    ("L1", L1, OF_GRAMMARS),
    ("L2", L2, OF_GRAMMARS),
    ("L3", L3, OF_GRAMMARS),
    ("L4", POINTERS, OF_GRAMMARS),
    ("brackets", "S -> ( S ) | x", OF_GRAMMARS),
];

type Point = [f64; 2];

fn picture(method: &str, input: &str, format: &str) -> String {
    let mut command = dotto(&["solve", method, "-e", input, "--format", format]);
    if method == "run" {
        command.args(["--word", "a"]);
    }
    printed(&mut command)
}

/// Points along the Bézier curves that these coordinates control.
fn flattened<'a>(coordinates: impl Iterator<Item = &'a str>) -> Vec<Point> {
    let numbers: Vec<f64> = coordinates.map(|text| text.parse().unwrap()).collect();
    let mut points = vec![[numbers[0], numbers[1]]];
    for controls in numbers.windows(8).step_by(6) {
        for step in 1..=23 {
            let t = f64::from(step) / 23.0;
            let s = 1.0 - t;
            let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
            let blend = |axis: usize| (0..4).map(|i| weights[i] * controls[2 * i + axis]).sum();
            points.push([blend(0), blend(1)]);
        }
    }
    points
}

fn arrows_of_svg(svg: &str) -> Vec<Vec<Point>> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let mut arrows = Vec::new();
    for element in document.descendants() {
        if element.has_attribute("marker-end") {
            let pieces = element.attribute("d").unwrap().split(['M', 'C', ' ', ',']);
            arrows.push(flattened(pieces.filter(|piece| !piece.is_empty())));
        }
    }
    arrows
}

/// An edge is a line of "edge", its two nodes, the number of its points, and the points.
fn arrows_of_graphviz(dot: String) -> Vec<Vec<Point>> {
    let plain = printed(Command::new("dot").arg("-Tplain").write_stdin(dot));
    let mut arrows = Vec::new();
    for line in plain.lines().filter(|line| line.starts_with("edge ")) {
        let mut words = line.split(' ').skip(3);
        let count: usize = words.next().unwrap().parse().unwrap();
        arrows.push(flattened(words.take(2 * count)));
    }
    arrows
}

/// Whether the ends of one segment lie on different sides of another's line.
fn straddles(segment: &[Point], line: &[Point]) -> bool {
    let [x, y] = line[0];
    let is_left =
        |point: Point| (line[1][0] - x) * (point[1] - y) > (line[1][1] - y) * (point[0] - x);
    is_left(segment[0]) != is_left(segment[1])
}

fn crossings(arrows: &[Vec<Point>]) -> usize {
    let mut count = 0;
    for (index, arrow) in arrows.iter().enumerate() {
        for one in arrow.windows(2) {
            for other in arrows[..index]
                .iter()
                .flat_map(|earlier| earlier.windows(2))
            {
                count += usize::from(straddles(one, other) && straddles(other, one));
            }
        }
    }
    count
}

#[test]
fn a_crossing_is_counted_once() {
    let level = flattened("0 0 3 0 6 0 9 0".split(' '));
    let arch = flattened("1 -1 2 5 7 5 8 -1".split(' '));
    assert_eq!(crossings(&[level, arch]), 2);
}

#[test]
fn thompsons_automaton_runs_from_left_to_right_without_a_crossing() {
    for expression in ["(a|b)*abb", "(ef*)*", "((a|bc)*|d+)?e", "(a*|b*|c)**"] {
        let arrows = arrows_of_svg(&picture("thompson", expression, "svg"));
        assert_eq!(crossings(&arrows), 0, "{expression}");

        // Only the moves that repeat a body run backwards, and they arch over it.
        let mut backward = 0;
        for arrow in &arrows {
            if arrow[arrow.len() - 1][0] < arrow[0][0] {
                backward += 1;
                assert!(arrow[arrow.len() / 2][1] < arrow[0][1], "{expression}");
            }
        }
        assert_eq!(
            backward,
            expression.matches(['*', '+']).count(),
            "{expression}"
        );
    }
}

#[test]
#[ignore = "needs graphviz"]
fn no_diagram_has_more_crossings_than_graphviz_makes() {
    let mut worse = Vec::new();
    for (name, input, methods) in CASES {
        for method in methods {
            let ours = arrows_of_svg(&picture(method, input, "svg"));
            let theirs = arrows_of_graphviz(picture(method, input, "dot"));
            assert_eq!(ours.len(), theirs.len(), "{name} {method}");

            let ours = crossings(&ours);
            let theirs = crossings(&theirs);
            println!("{name:10} {method:10} {ours:3} {theirs:3}");
            if ours > theirs {
                worse.push((name, method));
            }
        }
    }
    assert!(worse.is_empty(), "{worse:?}");
}

#[test]
#[ignore = "needs TeX Live and poppler"]
fn a_large_lr_automaton_is_typeset_in_at_least_seven_points() {
    for method in ["lr0", "lr1"] {
        let folder = tempfile::tempdir().unwrap();
        let source = picture(method, SUMS, "latex");
        assert!(source.contains("tikzpicture"), "{method}");
        std::fs::write(folder.path().join("page.tex"), source).unwrap();
        let run = |program: &str, arguments: &[&str]| {
            printed(Command::new(program).args(arguments).current_dir(&folder))
        };
        run("pdflatex", &["-interaction=batchmode", "page.tex"]);

        // A state's items are set in CMR10. With a zoom of 3, its sizes are given in thirds of a point.
        let xml = run("pdftohtml", &["-xml", "-stdout", "-zoom", "3", "page.pdf"]);
        let mut sizes = Vec::new();
        for font in xml.lines().filter(|line| line.contains("+CMR10")) {
            let size = font.split('"').nth(3).unwrap();
            sizes.push(size.parse::<usize>().unwrap());
        }
        let least = sizes.into_iter().min().unwrap();
        assert!(least >= 21, "{method}: {least}");
    }
}
