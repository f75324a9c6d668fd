//! The examples that an empty workbench offers.

use crate::lesson::Method;
use serde::Deserialize;
use std::sync::OnceLock;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Starter {
    pub title: String,
    /// The names of the methods that it shows well, the best first.
    methods: Vec<String>,
    pub input: String,
    pub word: Option<String>,
}

#[derive(Default, Deserialize)]
struct ExampleFile {
    example: Vec<Starter>,
}

impl Starter {
    pub fn first_method(&self) -> Option<&'static Method> {
        Method::named(self.methods.first()?)
    }

    /// Those that suit a method, or all of them.
    pub fn suiting(method: Option<&Method>) -> Vec<&'static Self> {
        static FILE: OnceLock<ExampleFile> = OnceLock::new();
        // A test holds that the file reads.
        let text = include_str!("../../exercises/examples.toml");
        let file = FILE.get_or_init(|| toml::from_str(text).unwrap_or_default());

        let mut starters: Vec<_> = file.example.iter().collect();
        if let Some(method) = method {
            starters.retain(|starter| starter.methods.iter().any(|name| name == method.name));
        }
        starters
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lesson::{METHODS, Request, WordUse};
    use crate::notation::{Document, read};

    #[test]
    fn every_method_has_two_examples_that_teach() {
        for method in METHODS {
            let starters = Starter::suiting(Some(method));
            assert!(starters.len() >= 2, "{}", method.name);
            for starter in starters {
                let case = format!("{} on {}", method.name, starter.title);
                let mut request = Request::default();
                let mut own = starter.input.as_str();
                if let Some((grammar, rules)) = own.split_once("\nwith\n") {
                    let Document::Scanner(scanner) = read(rules).expect(&case).document else {
                        panic!("{case}");
                    };
                    request.scanner = Some(scanner);
                    own = grammar;
                }
                for text in own.split("\nvs\n") {
                    let reading = read(text).expect(&case);
                    request.annex = reading.annex;
                    request.inputs.push(reading.document);
                }
                assert!(method.suits(&request.inputs[0]), "{case}");
                if method.word != WordUse::None {
                    let word = starter.word.as_ref().expect(&case);
                    request.take_word(word).expect(&case);
                }
                let lesson = method.teach(&request).expect(&case);
                let mut chapters = lesson.chapters.iter();
                assert!(chapters.any(|chapter| chapter.len() > 0), "{case}");
            }
        }
    }
}
