//! The algorithms, each at a usual size and at ten times that.

#![allow(clippy::unwrap_used)]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use dotto::{Limits, LrMethod, LrTable, read_automaton, read_grammar};

/// A language with this many kinds of statement, over one grammar of expressions.
fn statements(kinds: usize) -> String {
    let statements: String = (0..kinds)
        .map(|kind| format!("stm -> open{kind} expr close{kind} stm\n"))
        .collect();
    statements
        + "stm -> id = expr\nexpr -> expr + term | term\nterm -> term * atom | atom\natom -> id | ( expr )\n"
}

fn tables(criterion: &mut Criterion) {
    for kinds in [20, 200] {
        let text = statements(kinds);
        criterion.bench_function(&format!("read/{kinds}"), |bencher| {
            bencher.iter(|| read_grammar(&text).unwrap())
        });
        let grammar = read_grammar(&text).unwrap().value;
        for (name, method) in [("lalr", LrMethod::Lalr), ("lr1", LrMethod::Lr1)] {
            criterion.bench_with_input(
                BenchmarkId::new(name, kinds),
                &grammar,
                |bencher, grammar| {
                    bencher.iter(|| LrTable::new(grammar, method, &Limits::default()).unwrap());
                },
            );
        }
    }
}

fn minimising(criterion: &mut Criterion) {
    for states in [1_000, 10_000] {
        let row = |state: usize| {
            format!(
                "{state} -a-> {}\n{state} -b-> {}\n",
                (state + 1) % states,
                state * 7 % states
            )
        };
        let text = "start: 0\naccept: 0\n".to_owned() + &(0..states).map(row).collect::<String>();
        let automaton = read_automaton(&text).unwrap().value;
        criterion.bench_with_input(
            BenchmarkId::new("minimize", states),
            &automaton,
            |bencher, automaton| {
                bencher.iter(|| automaton.minimal(&Limits::default()).unwrap());
            },
        );
    }
}

criterion_group!(benches, tables, minimising);
criterion_main!(benches);
