use super::{AutomatonBlank, Sort, Table};
use crate::notation::automaton::read_answer;
use crate::notation::fault::Notes;
use crate::notation::{Alphabet, Piece};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn blank(symbols: &[&str], sort: Sort, given: &[&str]) -> AutomatonBlank {
    let symbols = symbols.iter().map(|&symbol| symbol.to_owned()).collect();
    AutomatonBlank::new(symbols, sort, Alphabet::of_states(given.iter().copied()))
}

/// Many of these names are words or signs of the notation.
fn random_table(blank: &AutomatonBlank, random: &mut ChaCha8Rng) -> Table {
    const NAMES: &str = "p q 0 1 q0 F Q s e a b start final none eps and even p' a-b {p,q} {p} {1,10,2} ∅ (p,q) $ # . _";
    let names: Vec<&str> = NAMES.split(' ').collect();
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let mut table = blank.empty_table();
    for _ in 0..=below(4) {
        let row = table.row_for(names[below(names.len())]);
        table.rows[row].accepts = below(2) == 0;
        table.rows[row].starts = below(3) == 0;
    }
    for _ in 0..below(7) {
        let count = table.rows.len();
        let cell = &mut table.rows[below(count)].cells[below(blank.empty_column() + 1)];
        cell.push(below(count));
        cell.sort_unstable();
        cell.dedup();
    }
    table
}

#[test]
fn any_table_reads_back_as_it_was_written() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let alphabets: [&[&str]; 5] = [
        &["a", "b"],
        &["0", "1"],
        &["id", "-", ",", "|", "#"],
        &["a"],
        &[],
    ];
    for symbols in alphabets {
        for sort in [Sort::Nfa, Sort::DfaOfSets] {
            let blank = blank(symbols, sort, &["p", "q"]);
            for _ in 0..150 {
                let table = random_table(&blank, &mut random);
                let text = blank.write(&table).text;
                assert_eq!(blank.read(&text), Some(table), "{text}");
            }
        }
    }
}

#[test]
fn a_run_agrees_with_the_automaton_that_the_marker_reads() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let blank = blank(&["a", "b"], Sort::Nfa, &[]);
    for _ in 0..200 {
        let table = random_table(&blank, &mut random);
        let text = blank.write(&table).text;
        let read = read_answer(Piece::whole(&text), &blank.alphabet, &mut Notes::default());
        assert_eq!(read.is_ok(), !table.starts().is_empty(), "{text}");
        for typed in ["", "a", "b", "ab", "ba", "aab"] {
            let word: Vec<String> = typed.chars().map(String::from).collect();
            let run = blank.run(&table, typed);
            let accepts = read.as_ref().ok().map(|automaton| automaton.accepts(&word));
            assert_eq!(run.is_accepted, accepts, "{typed} on\n{text}");

            let symbols = run.path.iter().filter_map(|step| blank.symbol(step.column));
            let spelt: String = symbols.collect();
            assert!(typed.starts_with(&spelt) && (accepts != Some(true) || spelt == typed));
            assert!(run.path.windows(2).all(|pair| pair[0].to == pair[1].from));
        }
    }
}

#[test]
fn a_text_that_says_more_than_a_table_is_not_taken() {
    let blank = blank(&["a"], Sort::DfaOfSets, &["p", "q"]);
    assert!(blank.read("a\n->A A").is_some());
    for text in [
        "a\n->A = {p,q} A",
        "A = {p,q}\na\n->A A",
        "// my first try\nstart: A\nA -a-> A",
        "start: A\nA -c-> A",
    ] {
        assert_eq!(blank.read(text), None, "{text}");
    }
}

#[test]
fn a_cell_is_read_as_its_sort_of_automaton_has_it() {
    for (sort, typed, wanted) in [
        (Sort::DfaOfSets, "q p", &["{p,q}"][..]),
        (Sort::DfaOfSets, "qp", &["{p,q}"]),
        (Sort::DfaOfSets, "z", &["{z}"]),
        (Sort::DfaOfSets, "A", &["A"]),
        (Sort::DfaOfSets, "{}", &["∅"]),
        (Sort::DfaOfSets, "-", &[]),
        (Sort::Dfa, "p q", &["p", "q"]),
        (Sort::Dfa, "{q,p}", &["{p,q}"]),
        (Sort::Nfa, "{p,q}", &["p", "q"]),
        (Sort::NfaOfItems, "[S -> . a],r", &["[S→•a]", "r"]),
    ] {
        let blank = blank(&["a"], sort, &["p", "q"]);
        assert_eq!(
            blank.targets_typed(typed, &blank.empty_table()),
            wanted,
            "{typed}"
        );
    }
}
