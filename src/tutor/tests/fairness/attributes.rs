use super::{Sample, Trial, hold};
use crate::tutor::blanks::Blank;
use crate::tutor::kinds::attributes;

pub(super) static TRIALS: &[Trial] = &[
    Trial {
        kind: &attributes::ATTRIBUTE_VALUE,
        no_work: |sample| {
            let word = sample.task.request.text.clone().unwrap();
            vec!["0".to_owned(), "1".to_owned(), "''".to_owned(), word]
        },
        slips: None,
    },
    Trial {
        kind: &attributes::ATTRIBUTE_CLASS,
        no_work: |_| vec!["S-attributed, L-attributed, neither".to_owned()],
        slips: None,
    },
    Trial {
        kind: &attributes::ATTRIBUTE_RULES,
        no_work: outline_and_constants,
        slips: Some(one_rule_off),
    },
];

fn outline_and_constants(sample: &Sample) -> Vec<String> {
    let Blank::Outline(outline) = &sample.task.blank else {
        panic!("the answer starts from an outline");
    };
    let attribute = sample.task.model.split_once('.').unwrap().1;
    let name = attribute.split(' ').next().unwrap();
    let mut constants = String::new();
    for line in outline.lines() {
        let head = line.split(' ').next().unwrap();
        constants += &line.replace("{  }", &format!("{{ {head}.{name} = 0 }}\n"));
    }
    vec![outline.clone(), constants]
}

/// The last rule of one production gets something added. The first and the last production each take a turn.
fn one_rule_off(sample: &Sample) -> Vec<String> {
    let model = &sample.task.model;
    let added = if model.contains("||") {
        " || 'q' "
    } else {
        " + 100 "
    };
    let mut slips = Vec::new();
    for brace in [model.find('}').unwrap(), model.rfind('}').unwrap()] {
        slips.push(format!("{}{added}{}", &model[..brace], &model[brace..]));
    }
    slips
}

#[test]
fn questions_on_attributes_are_marked_fairly() {
    hold(TRIALS);
}
