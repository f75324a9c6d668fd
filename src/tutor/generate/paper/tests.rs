use super::{paper, topics};
use crate::theory::limits::Limits;
use crate::tutor::Exercise;

const DESIGNS: [&str; 4] = ["dfa", "regex", "grammar", "attribute-rules"];
const ARGUMENTS: [&str; 4] = [
    "equivalent",
    "ambiguous",
    "conflict-cause",
    "attribute-class",
];

fn assert_is_fair(paper: &Exercise, level: usize) {
    let source = &paper.source;
    let asks = |kinds: [&str; 4]| {
        paper
            .questions
            .iter()
            .any(|question| kinds.contains(&question.kind.ask))
    };
    assert!(asks(DESIGNS) && asks(ARGUMENTS), "{source}");

    let points = paper.points();
    assert_eq!(
        (paper.minutes, paper.level),
        (Some(2 * points), Some(level))
    );
    let comments: Vec<&str> = source
        .lines()
        .filter(|line| line.starts_with("# "))
        .collect();
    assert_eq!(
        comments,
        [format!(
            "# Time: {} minutes. Total: {points} points.",
            2 * points
        )]
    );

    for (index, question) in paper.questions.iter().enumerate() {
        for other in &paper.questions[..index] {
            if question.id[..1] != other.id[..1] {
                assert_ne!(question.typed, other.typed, "{source}");
            }
            let are_short = question.id.len() == 1 && other.id.len() == 1;
            assert!(!are_short || question.kind != other.kind, "{source}");
        }
    }
}

#[test]
fn every_paper_has_a_design_an_argument_its_time_and_no_question_twice() {
    let mut choices: Vec<Vec<String>> = topics().map(|topic| vec![topic.to_owned()]).collect();
    choices.push(vec!["automata".to_owned(), "expressions".to_owned()]);
    choices.push(Vec::new());
    for (seed, chosen) in choices.iter().enumerate() {
        for level in 1..=3 {
            let drawn = paper(chosen, level, seed as u64, &Limits::default()).unwrap();
            assert_is_fair(&drawn.expect("a paper"), level);
        }
    }
}
