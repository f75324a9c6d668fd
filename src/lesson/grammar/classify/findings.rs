//! Yes-or-no questions about a grammar, answered one by one.

use crate::figure::{Panel, Table};
use crate::lesson::lr::class_name;
use crate::lesson::{Chapter, Expected, Step};
use crate::theory::lr::classes::Class;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say};

/// Something that a grammar is or is not. As a fact, it is the finding on that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Property {
    Regular,
    ContextFree,
    ContextSensitive,
    SelfEmbedding,
    Clean,
    Cyclic,
    LeftRecursive,
    InClass(Class),
}

/// All that is said about one property.
struct PropertyWording {
    /// For the table's first column.
    label: Line,
    question: Line,
    yes: Line,
    no: Line,
}

impl Property {
    fn wording(self) -> PropertyWording {
        match self {
            Self::Regular => PropertyWording {
                label: say!("regular"),
                question: say!("Is the grammar regular?"),
                yes: say!("The grammar is regular."),
                no: say!("The grammar is not regular."),
            },
            Self::ContextFree => PropertyWording {
                label: say!("context-free"),
                question: say!("Is the grammar context-free?"),
                yes: say!("The grammar is context-free."),
                no: say!("The grammar is not context-free."),
            },
            Self::ContextSensitive => PropertyWording {
                label: say!("of type 1"),
                question: say!("Is the grammar of type 1?"),
                yes: say!("The grammar is of type 1."),
                no: say!("The grammar is not of type 1."),
            },
            Self::SelfEmbedding => PropertyWording {
                label: say!("self-embedding"),
                question: say!("Is the grammar self-embedding?"),
                yes: say!("The grammar is self-embedding."),
                no: say!("The grammar is not self-embedding."),
            },
            Self::Clean => PropertyWording {
                label: say!("clean"),
                question: say!("Is the grammar clean?"),
                yes: say!("The grammar is clean."),
                no: say!("The grammar is not clean."),
            },
            Self::Cyclic => PropertyWording {
                label: say!("cyclic"),
                question: say!("Is the grammar cyclic?"),
                yes: say!("The grammar is cyclic."),
                no: say!("The grammar is not cyclic."),
            },
            Self::LeftRecursive => PropertyWording {
                label: say!("left-recursive"),
                question: say!("Is the grammar left-recursive?"),
                yes: say!("The grammar is left-recursive."),
                no: say!("The grammar is not left-recursive."),
            },
            Self::InClass(class) => {
                let class = class_name(class);
                PropertyWording {
                    label: class.into(),
                    question: say!("Is the grammar {class}?", class),
                    yes: say!("The grammar is {class}.", class),
                    no: say!("The grammar is not {class}.", class),
                }
            }
        }
    }
}

pub(super) struct Finding {
    pub property: Property,
    pub holds: bool,
    pub reason: Line,
}

impl Finding {
    fn answer(&self) -> Line {
        let wording = self.property.wording();
        if self.holds { wording.yes } else { wording.no }
    }
}

/// A chapter with a step for each finding.
pub(super) struct Findings {
    name: Phrase,
    findings: Vec<Finding>,
}

impl Findings {
    pub fn new(name: Phrase, findings: Vec<Finding>) -> Self {
        Self { name, findings }
    }

    /// A row gives its answer only once its step is done.
    fn row(&self, index: usize, done: usize) -> Vec<Line> {
        let finding = &self.findings[index];
        let label = Span::fact(finding.property.wording().label, finding.property).into();
        if index >= done {
            return vec![label, "?".into()];
        }
        let answer = if finding.holds {
            Span::new(phrase!("yes"), Tone::Good)
        } else {
            Span::new(phrase!("no"), Tone::Conflict)
        };
        vec![label, answer.into(), finding.reason.clone()]
    }
}

impl Chapter for Findings {
    fn name(&self) -> Phrase {
        self.name
    }

    fn len(&self) -> usize {
        self.findings.len()
    }

    fn step(&self, index: usize) -> Step {
        let finding = &self.findings[index];
        let answer = Line::from(Span::fact(finding.answer(), finding.property));
        let question = finding.property.wording().question;
        Step::told(answer.then(finding.reason.clone()))
            .asking(question, Expected::YesNo(finding.holds))
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &property: &Property = fact.fact()?;
        let finding = self
            .findings
            .iter()
            .find(|finding| finding.property == property)?;
        Some(vec![finding.answer().then(finding.reason.clone())])
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let headings = [say!("Is it"), Line::default(), say!("Why")];
        let table = Table::titled(&headings, self.len(), move |index| self.row(index, done));

        let mut focus = None;
        if (1..=self.len()).contains(&done) {
            focus = Some(done - 1);
        }
        vec![Panel::new(self.name, table).focus(focus)]
    }
}
