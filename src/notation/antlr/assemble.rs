//! From the parser rules of an ANTLR file to extended rules.

use super::file::{AntlrFile, EOF, Element, ParserRule};
use super::start::{Callers, start};
use crate::notation::ebnf::{WrittenAlternative, WrittenGrammar, WrittenRule, expanded};
use crate::notation::fault::{Notes, cited};
use crate::notation::markup::{Markup, Role};
use crate::notation::skipped::some_of;
use crate::notation::spellings::Spellings;
use crate::notation::{Fault, Piece, Reading};
use crate::theory::grammar::extended::Term;
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

/// Each `.` and `~` is written out as a choice of tokens. This bounds the bytes of all those names together.
const MAX_CHOICE_BYTES: usize = 1 << 20;

pub(super) fn reading(file: AntlrFile<'_>, text: &str) -> Result<Reading, Fault> {
    let callers = Callers::of(&file.rules);
    let Some(start) = start(&file.rules, &callers) else {
        return Err(Fault::at_start(say!(
            "this ANTLR grammar has no parser rule, which is one whose name starts with a small letter"
        )));
    };
    let spellings = spellings(&file);
    let mut assembly = Assembly {
        rule_names: rule_names(&file.rules)?,
        vocabulary: vocabulary(&file, &spellings),
        spellings,
        has_imports: !file.imports.is_empty(),
        imported_rules: IndexSet::new(),
        choice_bytes: 0,
        notes: file.notes,
        markup: file.markup,
    };
    file.skipped.tell(&mut assembly.notes);
    note_start(start, &file.rules, &mut assembly.notes);
    note_operator_rules(&file.rules, &mut assembly.notes);

    let mut rules = Vec::new();
    for rule in &file.rules {
        // Only what nothing can follow may leave its EOF to the end marker.
        let is_outermost = callers.is_entry(rule) && !is_followed_in_itself(rule);
        let mut alternatives = Vec::new();
        for alternative in &rule.alternatives {
            let mut elements = &alternative.elements[..];
            if is_outermost
                && let Some((last, before)) = elements.split_last()
                && last.is_eof()
            {
                elements = before;
            }
            alternatives.push(WrittenAlternative {
                body: assembly.sequence(elements)?,
                span: alternative.span.clone(),
            });
        }
        let head = rule.name.text.to_owned();
        rules.push(WrittenRule { head, alternatives });
    }
    assembly.note_imports(&file.imports);

    let grammar = WrittenGrammar {
        start: start.to_owned(),
        rules,
        levels: Vec::new(),
    };
    let mut reading = expanded(grammar, text, assembly.notes)?;
    reading.markup = assembly.markup;
    Ok(reading)
}

/// Whether the rule names itself anywhere but at the very end of an alternative.
fn is_followed_in_itself(rule: &ParserRule<'_>) -> bool {
    let name = rule.name.text;
    let calls = rule.calls.iter().filter(|&&called| called == name).count();
    let lasts = rule
        .alternatives
        .iter()
        .filter_map(|alternative| alternative.elements.last());
    calls > lasts.filter(|last| last.is_rule(name)).count()
}

fn rule_names<'a>(rules: &[ParserRule<'a>]) -> Result<FxHashSet<&'a str>, Fault> {
    let mut names = FxHashSet::default();
    for rule in rules {
        if !names.insert(rule.name.text) {
            return Err(rule.name.fault(say!(
                "the ANTLR rule {name} is already defined: join the two with |",
                name = cited(rule.name.text)
            )));
        }
    }
    Ok(names)
}

fn spellings<'a>(file: &AntlrFile<'a>) -> Spellings<'a> {
    let mut spellings = Spellings::default();
    for token in &file.tokens {
        spellings.define(token.name, token.literal);
    }
    for name in &file.used_tokens {
        spellings.use_name(name);
    }
    spellings
}

/// The terminals that `.` stands for.
fn vocabulary(file: &AntlrFile<'_>, spellings: &Spellings<'_>) -> IndexSet<String> {
    let mut vocabulary = IndexSet::new();
    for literal in &file.used_literals {
        vocabulary.insert(spellings.terminal(literal));
    }
    for &name in &file.used_tokens {
        vocabulary.insert(name.to_owned());
    }
    for token in &file.tokens {
        if token.reaches_parser {
            vocabulary.insert(spellings.terminal_of_token(token.name, token.literal));
        }
    }
    vocabulary.shift_remove(EOF);
    vocabulary
}

fn note_start(start: &str, rules: &[ParserRule<'_>], notes: &mut Notes) {
    if rules.first().is_some_and(|first| first.name.text != start) {
        notes.add(say!(
            "ANTLR has no start symbol. {name} was taken for it, since no other rule uses it.",
            name = cited(start)
        ));
    }
}

/// The order of the alternatives matters where a rule has itself both as a left and as a right operand.
fn note_operator_rules(rules: &[ParserRule<'_>], notes: &mut Notes) {
    let mut names = Vec::new();
    for rule in rules {
        let is_itself = |element: &Element<'_>| element.is_rule(rule.name.text);
        let mut has_left_operand = false;
        let mut has_right_operand = false;
        for alternative in &rule.alternatives {
            has_left_operand |= alternative.elements.first().is_some_and(is_itself);
            has_right_operand |= alternative.elements.last().is_some_and(is_itself);
        }
        if has_left_operand && has_right_operand {
            names.push(rule.name.text);
        }
    }
    if !names.is_empty() {
        notes.add(say!(
            "ANTLR settles the left-recursive alternatives of {names} by their order: an earlier one binds tighter. dotto does not, so it may find ambiguity and conflicts there.",
            names = some_of(names)
        ));
    }
}

struct Assembly<'a> {
    rule_names: FxHashSet<&'a str>,
    spellings: Spellings<'a>,
    vocabulary: IndexSet<String>,
    has_imports: bool,
    /// The rules that are used but not defined, in a file with imports.
    imported_rules: IndexSet<&'a str>,
    choice_bytes: usize,
    notes: Notes,
    markup: Markup,
}

impl<'a> Assembly<'a> {
    fn sequence(&mut self, elements: &[Element<'a>]) -> Result<Term, Fault> {
        let mut parts = Vec::new();
        for element in elements {
            parts.push(self.term(element)?);
        }
        Ok(Term::sequence(parts))
    }

    fn term(&mut self, element: &Element<'a>) -> Result<Term, Fault> {
        match element {
            Element::Rule(name) => self.call(*name),
            Element::Token(name) => {
                if name.text == EOF {
                    self.notes.add(say!(
                        "EOF stands where more could follow, so there it is an ordinary terminal and not the end marker."
                    ));
                }
                Ok(Term::terminal(name.text))
            }
            Element::Literal(literal) => Ok(Term::terminal(self.spellings.terminal(literal.text))),
            Element::AnyToken { sign, excluded } => self.any_token(*sign, excluded),
            Element::Block(alternatives) => {
                let mut choices = Vec::new();
                for alternative in alternatives {
                    choices.push(self.sequence(&alternative.elements)?);
                }
                Ok(Term::choice(choices))
            }
            Element::Repeated(operand, times) => Ok(self.term(operand)?.repeated(*times)),
        }
    }

    fn call(&mut self, name: Piece<'a>) -> Result<Term, Fault> {
        if self.rule_names.contains(name.text) {
            self.markup.cast(name.span(), Role::Nonterminal);
            return Ok(Term::nonterminal(name.text));
        }
        if !self.has_imports {
            return Err(name.fault(say!(
                "no ANTLR rule defines {name}; a token starts with a capital, or goes in single quotes",
                name = cited(name.text)
            )));
        }
        self.imported_rules.insert(name.text);
        self.markup.cast(name.span(), Role::Terminal);
        Ok(Term::terminal(name.text))
    }

    fn any_token(&mut self, sign: Piece<'a>, excluded: &[Element<'a>]) -> Result<Term, Fault> {
        self.notes.add(say!(
            "Each . and ~ in a parser rule was read as a choice among the tokens that this file names."
        ));
        let mut left_out = FxHashSet::default();
        for element in excluded {
            if let Element::Token(name) = element {
                left_out.insert(name.text.to_owned());
            } else if let Element::Literal(literal) = element {
                left_out.insert(self.spellings.terminal(literal.text));
            }
        }

        let mut choices = Vec::new();
        for terminal in &self.vocabulary {
            self.choice_bytes += terminal.len();
            if self.choice_bytes > MAX_CHOICE_BYTES {
                return Err(sign.fault(say!(
                    "the sets of tokens that . and ~ stand for are too large to be written out"
                )));
            }
            if !left_out.contains(terminal) {
                choices.push(Term::terminal(terminal));
            }
        }
        if choices.is_empty() {
            return Err(sign.fault(say!(
                "this {sign} matches none of the tokens that this ANTLR file names",
                sign = cited(sign.text)
            )));
        }
        Ok(Term::choice(choices))
    }

    fn note_imports(&mut self, imports: &[&str]) {
        if !imports.is_empty() {
            self.notes.add(say!(
                "Imports are not followed, so the rules of {grammars} are missing.",
                grammars = some_of(imports.iter().copied())
            ));
        }
        if !self.imported_rules.is_empty() {
            self.notes.add(say!(
                "A rule that is defined in another file was read as a terminal: {names}.",
                names = some_of(self.imported_rules.iter().copied())
            ));
        }
    }
}
