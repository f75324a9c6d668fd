//! A derivation as an answer. Each step is checked against the form before it, so any right one is right.

use crate::lesson::voice::Voice;
use crate::notation::answers::derivation::Forms;
use crate::theory::grammar::tree::Order;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::tutor::{Flaw, Mark, Tick};

pub(crate) fn order_name(order: Order) -> &'static str {
    if order == Order::Leftmost {
        "leftmost"
    } else {
        "rightmost"
    }
}

pub(crate) fn print(voice: &Voice, order: Order, productions: &[ProductionId]) -> String {
    order
        .forms(&voice.grammar, productions)
        .map(|form| crate::notation::signs::spelt(voice.grammar.spell(form)))
        .collect::<Vec<_>>()
        .join(" ⇒ ")
}

fn rewrites_at(grammar: &Grammar, before: &[Symbol], after: &[Symbol], at: usize) -> bool {
    let body = after
        .strip_prefix(&before[..at])
        .and_then(|rest| rest.strip_suffix(&before[at + 1..]));
    before[at].nonterminal().is_some_and(|head| {
        grammar
            .alternatives(head)
            .iter()
            .any(|&id| Some(grammar.body(id)) == body)
    })
}

/// Without an order any nonterminal may be rewritten, and without a word any word may come out.
pub(crate) fn compare(
    voice: &Voice,
    typed: &Forms,
    order: Option<Order>,
    word: Option<&[TerminalId]>,
) -> Mark {
    let (grammar, mut mark) = (&voice.grammar, Mark::default());
    let start = [(
        vec![Symbol::from(grammar.start())],
        typed.first().map_or(0, |first| first.1),
    )];
    let forms = if typed.first().is_some_and(|first| first.0 == start[0].0) {
        typed.clone()
    } else {
        [&start[..], typed].concat()
    };
    for (index, pair) in forms.windows(2).enumerate() {
        let ((before, _), (after, at)) = (&pair[0], &pair[1]);
        let (anywhere, wanted) = (
            (0..before.len()).any(|at| rewrites_at(grammar, before, after, at)),
            order.and_then(|order| order.position(before)),
        );
        let is_right = wanted.map_or(anywhere, |at| rewrites_at(grammar, before, after, at));
        mark.ticks
            .push((*at, if is_right { Tick::Right } else { Tick::Wrong }));
        let fault = match order.filter(|_| anywhere) {
            Some(order) => {
                format!(
                    "it does not rewrite the {} nonterminal of {}.",
                    order_name(order),
                    voice.string(before)
                )
            }
            None => format!(
                "no one production turns {} into what follows it.",
                voice.string(before)
            ),
        };
        let bodies = wanted
            .or(Order::Leftmost.position(before))
            .and_then(|at| before[at].nonterminal())
            .map(|head| {
                grammar
                    .alternatives(head)
                    .iter()
                    .map(|&id| voice.production(id).text)
                    .collect::<Vec<_>>()
            });
        let fix = bodies.map_or_else(
            || "Stop there: no nonterminal is left.".to_owned(),
            |bodies| format!("In {}, use {}.", voice.string(before), bodies.join(" or ")),
        );
        mark.flaws
            .extend((!is_right).then(|| Flaw::new(format!("step {}", index + 1), fault, fix)));
    }
    let last = &forms[forms.len() - 1].0;
    let is_word = word.map_or_else(
        || last.iter().all(|symbol| symbol.terminal().is_some()),
        |word| {
            last.iter()
                .copied()
                .eq(word.iter().map(|&terminal| terminal.into()))
        },
    );
    let right_steps = mark.ticks.len() - mark.flaws.len();
    if !is_word {
        let wanted = word.map_or_else(
            || "a word of terminals".to_owned(),
            |word| voice.string(word),
        );
        mark.flaws.push(Flaw::new(
            "the last form",
            format!("it is {}, and should be {wanted}.", voice.string(last)),
            format!("Go on, or back, until the form is {wanted}."),
        ));
    }
    mark.tally(right_steps, mark.ticks.len() * if is_word { 1 } else { 2 });
    mark
}
