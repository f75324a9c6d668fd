//! The lines of a Lark grammar: definitions and directives.

use super::file::{Definition, LarkFile};
use super::scan::{is_terminal_name, scan};
use crate::notation::fault::cited;
use crate::notation::lexemes::{LexemeKind, Lexemes};
use crate::notation::markup::Role;
use crate::notation::{Fault, Piece};
use crate::wording::{phrase, say};

/// A name is looked up among the parameters one by one, so their number must be bounded.
const MAX_PARAMETERS: usize = 64;

/// What a definition does to an earlier one of the same name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Defining {
    Anew,
    Overriding,
    Extending,
}

pub(super) struct LarkParser<'a> {
    pub lexemes: Lexemes<'a>,
    pub file: LarkFile<'a>,
    /// False in the definition of a terminal, whose body is no part of the grammar.
    pub is_in_rule: bool,
    /// Those of the template at hand.
    pub parameters: Vec<&'a str>,
}

pub(super) fn parse(grammar: Piece<'_>) -> Result<LarkFile<'_>, Fault> {
    let mut parser = LarkParser {
        lexemes: Lexemes::new(grammar, scan),
        file: LarkFile::default(),
        is_in_rule: false,
        parameters: Vec::new(),
    };
    parser.lexemes.take_kind(LexemeKind::LineEnd);
    while !parser.lexemes.is_at_kind(LexemeKind::End) {
        parser.line()?;
    }
    Ok(parser.file)
}

impl<'a> LarkParser<'a> {
    fn line(&mut self) -> Result<(), Fault> {
        if self.lexemes.take("%").is_some() {
            self.directive()?;
        } else {
            self.definition(Defining::Anew)?;
        }
        if self.lexemes.take_kind(LexemeKind::LineEnd).is_none()
            && !self.lexemes.is_at_kind(LexemeKind::End)
        {
            return Err(self.stray_sign());
        }
        Ok(())
    }

    pub fn name(&mut self) -> Result<Piece<'a>, Fault> {
        let Some(name) = self.lexemes.take_kind(LexemeKind::Name) else {
            return Err(self.lexemes.fault(say!("Lark needs a name here")));
        };
        if name.text.contains(char::is_uppercase) && name.text.contains(char::is_lowercase) {
            return Err(name.fault(say!(
                "{name} mixes the cases: in Lark a rule's name is in small letters, and a terminal's in capitals",
                name = cited(name.text)
            )));
        }
        Ok(name)
    }

    pub fn require(&mut self, sign: &str) -> Result<Piece<'a>, Fault> {
        let taken = self.lexemes.take(sign);
        taken.ok_or_else(|| {
            let message = say!("Lark needs {sign} here", sign = cited(sign));
            self.lexemes.fault(message)
        })
    }

    fn directive(&mut self) -> Result<(), Fault> {
        let directive = self.lexemes.advance();
        match directive.text {
            "import" => self.import(),
            "override" => self.definition(Defining::Overriding),
            "extend" => self.definition(Defining::Extending),
            "ignore" => {
                self.file.skipped.add(phrase!("%ignore"));
                self.is_in_rule = false;
                self.alternatives(directive, 0)?;
                Ok(())
            }
            "declare" => {
                while self.lexemes.is_at_kind(LexemeKind::Name) {
                    let name = self.name()?;
                    self.define_external(name)?;
                }
                Ok(())
            }
            _ => Err(directive.fault(say!(
                "Lark's directives are %import, %ignore, %declare, %override and %extend"
            ))),
        }
    }

    /// `%import common.INT`, `%import .local.INT -> NUMBER` or `%import common (INT, WS)`.
    fn import(&mut self) -> Result<(), Fault> {
        self.lexemes.take(".");
        let mut name = self.name()?;
        while self.lexemes.take(".").is_some() {
            name = self.name()?;
        }
        if self.lexemes.take("(").is_some() {
            for name in self.names()? {
                self.define_external(name)?;
            }
            self.require(")")?;
            return Ok(());
        }
        if self.lexemes.take("->").is_some() {
            name = self.name()?;
        }
        self.define_external(name)
    }

    fn names(&mut self) -> Result<Vec<Piece<'a>>, Fault> {
        let mut names = vec![self.name()?];
        while self.lexemes.take(",").is_some() {
            names.push(self.name()?);
        }
        Ok(names)
    }

    fn define_external(&mut self, name: Piece<'a>) -> Result<(), Fault> {
        // A name may be imported twice.
        let earlier = self.file.definitions.get(name.text);
        if earlier.is_some_and(|earlier| earlier.is_external) {
            return Ok(());
        }
        let definition = Definition {
            is_external: true,
            ..Definition::default()
        };
        self.define(name, definition, Defining::Anew)
    }

    fn definition(&mut self, defining: Defining) -> Result<(), Fault> {
        while self.lexemes.is_at_any(&["?", "!"]) {
            self.file.skipped.add(phrase!("marks that shape the tree"));
            self.lexemes.advance();
        }
        if !self.lexemes.is_at_kind(LexemeKind::Name) {
            return Err(self.lexemes.fault(say!(
                "a line of a Lark grammar starts with a name and a colon, or with | to go on with the rule above"
            )));
        }
        let name = self.name()?;
        self.is_in_rule = !is_terminal_name(name.text);
        if self.is_in_rule {
            self.file.markup.cast(name.span(), Role::Nonterminal);
        } else {
            self.file.skipped.add(phrase!("definitions of terminals"));
            self.file.markup.cast(name.span(), Role::Terminal);
        }
        self.parameters = self.parameter_list()?;
        self.priority()?;

        let colon = self.require(":")?;
        let definition = Definition {
            alternatives: self.alternatives(colon, 0)?,
            parameters: std::mem::take(&mut self.parameters),
            is_external: false,
        };
        self.define(name, definition, defining)
    }

    fn parameter_list(&mut self) -> Result<Vec<&'a str>, Fault> {
        let Some(opener) = self.lexemes.take("{") else {
            return Ok(Vec::new());
        };
        let names = self.names()?;
        self.require("}")?;
        if names.len() > MAX_PARAMETERS {
            return Err(opener.fault(say!(
                "this template has too many parameters: the limit is {limit}",
                limit = MAX_PARAMETERS
            )));
        }
        Ok(names.iter().map(|name| name.text).collect())
    }

    fn priority(&mut self) -> Result<(), Fault> {
        if self.lexemes.take(".").is_none() {
            return Ok(());
        }
        if self.lexemes.is_at_any(&["-", "+"]) {
            self.lexemes.advance();
        }
        self.number()?;
        self.file.is_more_than_bnf = true;
        if self.is_in_rule {
            self.file.notes.add(say!(
                "The priorities of rules were skipped. Lark settles ambiguities and conflicts by them, and dotto does not."
            ));
        }
        Ok(())
    }

    /// One that is too large to hold counts as the largest.
    pub fn number(&mut self) -> Result<usize, Fault> {
        let Some(number) = self.lexemes.take_kind(LexemeKind::Number) else {
            return Err(self.lexemes.fault(say!("Lark needs a number here")));
        };
        Ok(number.text.parse().unwrap_or(usize::MAX))
    }

    fn define(
        &mut self,
        name: Piece<'a>,
        definition: Definition<'a>,
        defining: Defining,
    ) -> Result<(), Fault> {
        match (self.file.definitions.get_mut(name.text), defining) {
            (None, Defining::Anew) => {
                self.file.definitions.insert(name.text, definition);
            }
            (Some(earlier), Defining::Overriding) => *earlier = definition,
            (Some(earlier), Defining::Extending) => {
                if earlier.parameters != definition.parameters {
                    return Err(name.fault(say!(
                        "%extend must give {name} the parameters that it has in this Lark grammar",
                        name = cited(name.text)
                    )));
                }
                earlier.alternatives.extend(definition.alternatives);
            }
            (Some(_), Defining::Anew) => {
                return Err(name.fault(say!(
                    "{name} is already defined, and Lark allows that only once: join the two with |",
                    name = cited(name.text)
                )));
            }
            (None, Defining::Overriding | Defining::Extending) => {
                return Err(name.fault(say!(
                    "Lark can override or extend {name} only after it is defined or imported",
                    name = cited(name.text)
                )));
            }
        }
        Ok(())
    }
}
