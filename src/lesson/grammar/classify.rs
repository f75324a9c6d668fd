//! Which classes a grammar belongs to, each with its reason.

use crate::figure::{Panel, Table};
use crate::lesson::json::Json;
use crate::lesson::lr::{class_key, class_name, conflict_kind};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::notation::Document;
use crate::notation::grammar::production;
use crate::theory::grammar::rewrite::cleaned;
use crate::theory::grammar::{Grammar, NonterminalId, shape};
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::{Class, Classes};
use crate::theory::regular::linear::{self, Side};
use crate::wording::{Line, Phrase, Span, Tone, phrase, text};
use serde_json::Value;

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Classes", Given::one(request.input()?));
    let (kind, reason_for_kind) = chomsky_type(request.input()?)?;
    lesson.report("chomsky_type", kind);
    lesson.conclude(&reason_for_kind);
    let Document::Grammar(grammar) = request.input()? else {
        lesson.report(
            "classes",
            Class::ALL
                .iter()
                .map(|&class| (class_key(class), false))
                .collect::<Value>(),
        );
        let finding = |name: &str, holds, reason: &str| Finding {
            name: name.to_owned(),
            holds,
            reason: reason.into(),
        };
        let rows = vec![
            finding(
                "context-free",
                false,
                "A left side has several symbols, so no LL or LR parser applies.",
            ),
            finding("of type 1", kind == 1, &reason_for_kind),
        ];
        lesson.add(Findings {
            name: phrase!("Shape"),
            rows,
        });
        return Ok(lesson);
    };
    let voice = request.voice()?;
    let rows = shape_findings(
        grammar,
        &request.limits,
        (kind == 3, reason_for_kind),
        &mut lesson.summary,
    )?;
    lesson.add(Findings {
        name: phrase!("Shape"),
        rows,
    });
    let classes = Classes::of(&voice.grammar, &request.limits)?;
    lesson.report(
        "classes",
        Class::ALL
            .iter()
            .map(|&class| (class_key(class), classes.holds(class)))
            .collect::<Value>(),
    );
    let names = |holds: bool| {
        Class::ALL
            .into_iter()
            .filter(|&class| classes.holds(class) == holds)
            .map(class_name)
            .collect::<Vec<_>>()
    };
    lesson.conclude(match (names(true), names(false)) {
        (held, _) if held.is_empty() => "The grammar is in none of these classes.".into(),
        (held, failed) if failed.is_empty() => text!["The grammar is ", Line::listed(held), "."],
        (held, failed) => text![
            "The grammar is ",
            Line::listed(held),
            "; it is not ",
            failed.join(", not "),
            "."
        ],
    });
    lesson
        .verdict
        .extend(naming_remark(&classes).map(Line::from));
    let finding = |class| Finding {
        name: class_name(class).to_owned(),
        holds: classes.holds(class),
        reason: reason(&voice, &classes, class),
    };
    lesson.add(Findings {
        name: phrase!("Parsers"),
        rows: Class::ALL.map(finding).into(),
    });
    Ok(lesson)
}

/// The highest type that the productions have, and why.
pub(crate) fn chomsky_type(document: &Document) -> Result<(usize, String), Refusal> {
    Ok(match document {
        Document::Grammar(grammar) => match (
            linear::side(grammar),
            [Side::Right, Side::Left]
                .map(|side| linear::offender(grammar, side).map(|id| production(grammar, id)).unwrap_or_default()),
        ) {
            (Some(side), _) => (
                3,
                format!(
                    "It is of type 3, regular: a nonterminal stands only at the {} end of a body.",
                    if side == Side::Right { "right" } else { "left" }
                ),
            ),
            (None, [right, left]) if right == left => (
                2,
                format!(
                    "It is of type 2, context-free: each left side is one nonterminal, but {right} is neither right- nor left-linear."
                ),
            ),
            (None, [right, left]) => (
                2,
                format!(
                    "It is of type 2, context-free: each left side is one nonterminal, but {right} is not right-linear and {left} is not left-linear."
                ),
            ),
        },
        Document::Unrestricted(grammar) => match grammar.shrinking() {
            None => (
                1,
                "It is of type 1, context-sensitive: a left side has several symbols, and no production shrinks."
                    .to_owned(),
            ),
            Some(id) => (0, format!("It is of type 0: a left side has several symbols, and production {id} shrinks.")),
        },
        other => {
            return Err(Refusal::Unsuited(format!(
                "this method needs a grammar, with productions such as S -> a S b, but this is {}",
                other.kind()
            )));
        }
    })
}

fn shape_findings(
    grammar: &Grammar,
    limits: &Limits,
    (is_regular, reason): (bool, String),
    json: &mut Json,
) -> Result<Vec<Finding>, Refusal> {
    let clean = cleaned(grammar, limits)?;
    let is_useless = |&symbol: &NonterminalId| {
        clean.production_count() == 0 || clean.symbol(grammar.name(symbol)).is_none()
    };
    let useless = grammar.spell(grammar.nonterminals().filter(is_useless));
    let (cyclic, recursive) = (
        grammar.spell(shape::cycles(grammar).concat()),
        grammar.spell(shape::left_recursive(grammar).concat()),
    );
    let embedding = clean.spell(shape::self_embedding(&clean));
    json.extend(
        [
            ("useless", &useless),
            ("cycles", &cyclic),
            ("left_recursive", &recursive),
        ]
        .map(|(key, names)| (key.to_owned(), names.clone().into())),
    );
    json.insert("self_embedding".to_owned(), (!embedding.is_empty()).into());
    let finding =
        |name: &str, names: &[String], holds_if_any: bool, any: &str, none: &str| Finding {
            name: name.to_owned(),
            holds: names.is_empty() != holds_if_any,
            reason: if names.is_empty() {
                none.into()
            } else {
                text![any, Line::listed(names), "."]
            },
        };
    Ok(vec![
        Finding {
            name: "regular".to_owned(),
            holds: is_regular,
            reason: reason.into(),
        },
        finding(
            "self-embedding",
            &embedding,
            true,
            "With terminals on both sides, this derives itself: ",
            "No nonterminal derives itself with terminals on both sides, so the language is regular.",
        ),
        finding(
            "clean",
            &useless,
            false,
            "In no derivation of a word: ",
            "Every nonterminal is in the derivation of some word.",
        ),
        finding(
            "cyclic",
            &cyclic,
            true,
            "Each of these derives just itself: ",
            "No nonterminal derives just itself.",
        ),
        finding(
            "left-recursive",
            &recursive,
            true,
            "Each of these derives a string that opens with itself: ",
            "No nonterminal derives a string that opens with itself.",
        ),
    ])
}

/// Said wherever the name that one course uses would change a verdict.
pub(crate) fn naming_remark(classes: &Classes) -> Option<&'static str> {
    (classes.holds(Class::Lr(LrMethod::Lr1)) && !classes.holds(Class::Lr(LrMethod::Slr))).then_some(
        "Some courses say LR(1) for what is SLR(1) here. In their sense this grammar is not LR(1).",
    )
}

pub(crate) fn reason(voice: &Voice, classes: &Classes, class: Class) -> Line {
    let Class::Lr(method) = class else {
        return match classes.ll1.conflicts.first() {
            Some(&(head, terminal)) => format!(
                "{} predicts more than one production of {}.",
                voice.symbol(terminal),
                voice.symbol(head)
            )
            .into(),
            None => "One terminal always tells which production to use.".into(),
        };
    };
    let table = classes.deciding(method);
    let name = class_name(Class::Lr(table.method));
    let Some((state, terminal)) = table.clashes().min() else {
        return match table.method == method {
            true => "Its table has no conflict.".into(),
            false => format!("Every {name} grammar is.").into(),
        };
    };
    let place = match table.automaton.path_to(state) {
        path if path.is_empty() => "the first state".to_owned(),
        path => format!("state {state}, reached along {},", voice.string(&path)),
    };
    let kind = conflict_kind(&table.candidates(state, terminal.into()));
    let stays = if table.method == method {
        ""
    } else {
        " Merging never makes one of those, so LR(1) has it too."
    };
    format!(
        "In the {name} table {place} has {kind} conflict on {}.{stays}",
        voice.symbol(terminal)
    )
    .into()
}

struct Finding {
    name: String,
    holds: bool,
    reason: Line,
}

/// Yes-or-no questions about a grammar, answered one by one.
struct Findings {
    name: Phrase,
    rows: Vec<Finding>,
}

impl Chapter for Findings {
    fn name(&self) -> Phrase {
        self.name
    }

    fn len(&self) -> usize {
        self.rows.len()
    }

    fn step(&self, index: usize) -> Step {
        let Finding {
            name,
            holds,
            reason,
        } = &self.rows[index];
        Step::told(text![
            format!(
                "The grammar is {}{name}. ",
                if *holds { "" } else { "not " }
            ),
            reason.clone()
        ])
        .asking(format!("Is the grammar {name}?"), Expected::YesNo(*holds))
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let row = move |index: usize| {
            let Finding {
                name,
                holds,
                reason,
            } = &self.rows[index];
            let verdict = if *holds {
                Span::new("yes", Tone::Good)
            } else {
                Span::new("no", Tone::Conflict)
            };
            if index < done {
                vec![name.into(), verdict.into(), reason.clone()]
            } else {
                vec![name.into(), "?".into()]
            }
        };
        let table = Table::titled(&["Is it", "", "Why"], self.rows.len(), row);
        vec![
            Panel::new(self.name, table)
                .focus(done.checked_sub(1).filter(|&last| last < self.len())),
        ]
    }
}
