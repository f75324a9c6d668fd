//! From extended rules as written to a grammar. Every format that has `*`, `+` or `?` ends here.

use crate::notation::fault::Notes;
use crate::notation::grammar::{GrammarToken, Written, context_free};
use crate::notation::{Fault, Reading};
use crate::theory::grammar::Precedence;
use crate::theory::grammar::extended::{
    Expansion, ExtendedGrammar, ExtendedRule, Limit, MAX_COUNT, MAX_NESTING, Named, Term, TooLarge,
    expand,
};
use crate::wording::say;
use std::ops::Range;
use std::sync::Arc;

pub(crate) struct WrittenAlternative {
    pub body: Term,
    /// It is also the place of the productions that its operators need.
    pub span: Range<usize>,
}

pub(crate) struct WrittenRule {
    pub head: String,
    pub alternatives: Vec<WrittenAlternative>,
}

pub(crate) struct WrittenGrammar {
    pub start: String,
    pub rules: Vec<WrittenRule>,
    pub levels: Vec<Precedence>,
}

/// The expanded grammar, with the extended one in its annex if it has an operator. The caller adds the markup.
pub(crate) fn expanded(
    written: WrittenGrammar,
    text: &str,
    mut notes: Notes,
) -> Result<Reading, Fault> {
    let mut spans = Vec::new();
    let mut rules = Vec::new();
    for rule in written.rules {
        let mut alternatives = Vec::new();
        let mut rule_spans = Vec::new();
        for alternative in rule.alternatives {
            alternatives.push(alternative.body);
            rule_spans.push(alternative.span);
        }
        spans.push(rule_spans);
        rules.push(ExtendedRule {
            head: rule.head,
            alternatives,
        });
    }
    let extended = ExtendedGrammar {
        start: written.start,
        rules,
    };

    let expansion = expand(&extended).map_err(|TooLarge { limit, origin }| Fault {
        message: limit_passed(limit),
        span: spans[origin.rule][origin.alternative].clone(),
    })?;
    let has_operators = !expansion.replacements.is_empty();
    if has_operators {
        notes.add(say!(
            "The EBNF was expanded. The method expand-ebnf shows how."
        ));
    }
    let productions = productions(&extended, expansion, &spans);
    let mut reading = context_free(&extended.start, &productions, written.levels, text, notes)?;
    if has_operators {
        reading.annex.extended = Some(Arc::new(extended));
    }
    Ok(reading)
}

pub(super) fn limit_passed(limit: Limit) -> String {
    let message = match limit {
        Limit::Nesting => say!(
            "brackets and operators are nested too deeply: the limit is {limit} levels",
            limit = MAX_NESTING
        ),
        Limit::Count => say!(
            "this repeats something too often: the limit is {limit} times",
            limit = MAX_COUNT
        ),
        Limit::EmptyRange => say!("this repetition has its upper bound below its lower bound"),
        Limit::Size => say!("the counted repetitions are too large to be written out"),
    };
    message.into()
}

/// Each rule's own productions, and then those of the nonterminals that were made for it.
fn productions(
    extended: &ExtendedGrammar,
    expansion: Expansion<'_>,
    spans: &[Vec<Range<usize>>],
) -> Vec<Written> {
    let mut written = Vec::new();
    let mut expanded = expansion.productions.into_iter().peekable();
    let mut helpers = expansion.helpers.into_iter().peekable();
    for (index, rule) in extended.rules.iter().enumerate() {
        while let Some(next) = expanded.next_if(|next| next.origin.rule == index) {
            let span = &spans[index][next.origin.alternative];
            written.push(production(&rule.head, next.body, span));
        }
        while let Some(helper) = helpers.next_if(|helper| helper.origin.rule == index) {
            let span = &spans[index][helper.origin.alternative];
            for body in helper.bodies {
                written.push(production(&helper.name, body, span));
            }
        }
    }
    written
}

fn production(head: &str, body: Vec<Named>, span: &Range<usize>) -> Written {
    let token = |symbol| match symbol {
        Named::Terminal(name) => GrammarToken::Terminal(name),
        Named::Nonterminal(name) => GrammarToken::Nonterminal(name),
    };
    Written {
        head: vec![GrammarToken::Nonterminal(head.to_owned())],
        body: body.into_iter().map(token).collect(),
        span: span.clone(),
        ranked_as: None,
    }
}
