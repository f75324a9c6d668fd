//! Settling shift/reduce conflicts by declared precedence and associativity, as yacc does.
//!
//! Each `%left`, `%right`, `%nonassoc` or `%precedence` line is a level, and a later line binds tighter. A level is
//! known by its index in `Grammar::levels`.

use super::Action;
use crate::theory::grammar::{Associativity, Grammar, ProductionId, TerminalId};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// What precedence tells the parser to do when it could either reduce or shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decision {
    Shift,
    Reduce,
    /// Neither: the word is wrong, as a < b < c is.
    Error,
}

/// One comparison between a production and the terminal that could be shifted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ruling {
    pub production: ProductionId,
    pub production_level: usize,
    pub terminal_level: usize,
    pub decision: Decision,
}

/// What precedence made of one cell.
#[derive(Clone, Debug)]
pub(crate) struct Settlement {
    /// The actions that are left. There may be none, or still several.
    pub actions: Vec<Action>,
    pub rulings: Vec<Ruling>,
}

/// The levels of a grammar's terminals and productions.
pub(super) struct Levels<'a> {
    grammar: &'a Grammar,
    /// By name, since `%prec` may name something that is no terminal of the grammar.
    by_name: FxHashMap<&'a str, usize>,
}

impl<'a> Levels<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let mut by_name = FxHashMap::default();
        for (level, declaration) in grammar.levels().iter().enumerate() {
            for name in &declaration.names {
                by_name.insert(name.as_str(), level);
            }
        }
        Self { grammar, by_name }
    }

    fn of_terminal(&self, terminal: TerminalId) -> Option<usize> {
        self.by_name.get(self.grammar.name(terminal)).copied()
    }

    /// A production has the level of its `%prec`, or else that of its last terminal.
    fn of_production(&self, production: ProductionId) -> Option<usize> {
        if let Some(name) = self.grammar.ranked_as(production) {
            return self.by_name.get(name).copied();
        }
        let body = self.grammar.body(production);
        let last_terminal = body.iter().rev().find_map(|symbol| symbol.terminal())?;
        self.of_terminal(last_terminal)
    }

    /// Whether to reduce by the production or to shift the terminal, if the declarations tell.
    fn compare(&self, production: ProductionId, terminal: TerminalId) -> Option<Ruling> {
        let terminal_level = self.of_terminal(terminal)?;
        let production_level = self.of_production(production)?;

        // The higher level wins. Within one level, its associativity decides.
        let decision = match production_level.cmp(&terminal_level) {
            Ordering::Greater => Decision::Reduce,
            Ordering::Less => Decision::Shift,
            Ordering::Equal => match self.grammar.levels()[terminal_level].associativity {
                Associativity::Left => Decision::Reduce,
                Associativity::Right => Decision::Shift,
                Associativity::Forbidden => Decision::Error,
                Associativity::Unstated => return None,
            },
        };
        Some(Ruling {
            production,
            production_level,
            terminal_level,
            decision,
        })
    }

    /// Strikes the losers out of a cell in this terminal's column. The actions are in the order of preference.
    pub fn settle(&self, terminal: TerminalId, mut actions: Vec<Action>) -> Settlement {
        let mut rulings = Vec::new();

        // The shift stands first. It meets each reduction in turn, for as long as it is in the cell: two
        // reductions are never compared with each other.
        let mut rival = 1;
        while let Some(Action::Shift(_)) = actions.first()
            && let Some(&Action::Reduce(production)) = actions.get(rival)
        {
            let Some(ruling) = self.compare(production, terminal) else {
                rival += 1;
                continue;
            };
            match ruling.decision {
                Decision::Shift => {
                    actions.remove(rival);
                }
                Decision::Reduce => {
                    actions.remove(0);
                }
                Decision::Error => actions.clear(),
            }
            rulings.push(ruling);
        }
        Settlement { actions, rulings }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::grammar::{Draft, Precedence};
    use crate::theory::limits::Limits;
    use crate::theory::lr::LrMethod;
    use crate::theory::lr::classes::{Class, Classes};
    use crate::theory::lr::parser::{Outcome, parse};
    use crate::theory::lr::table::tests::printed;
    use crate::theory::lr::table::{ActionCell, ParseTable};
    use crate::theory::testing::{grammar, word};
    use Associativity::{Forbidden, Left, Right, Unstated};
    use std::sync::Arc;

    const SUMS: &str = "E -> E + E | n";
    const SUMS_AND_PRODUCTS: &str = "E -> E + E | E * E | n";
    const NEGATION: &str = "E -> E - E | E * E | - E | n";
    /// After a, the parser could shift + or reduce by production 4 or 5.
    const TWO_REDUCTIONS: &str = "S -> A + | B + | a + b; A -> a; B -> a";

    /// The LALR(1) table under these levels, the loosest first. `precs` gives productions their `%prec`, by number.
    fn table(text: &str, levels: &[(Associativity, &str)], precs: &[(usize, &str)]) -> ParseTable {
        let plain = grammar(text);
        let mut draft = Draft::with_symbols_of(&plain);
        for (id, production) in plain.productions() {
            let prec = precs.iter().find(|(number, _)| *number == id.index());
            let name = prec.map(|(_, name)| name.to_string());
            draft.add_ranked(production.head, production.body.clone(), name);
        }
        for &(associativity, names) in levels {
            draft.levels.push(Precedence {
                associativity,
                names: word(names),
            });
        }
        let grammar = Arc::new(draft.finish(plain.start()));
        ParseTable::build(&grammar, LrMethod::Lalr, &Limits::default()).unwrap()
    }

    /// The cell that the parser consults with these symbols on its stack and this terminal next.
    fn cell(table: &ParseTable, stack: &str, next: &str) -> ActionCell {
        let symbol = |name| table.grammar().symbol(name).unwrap();
        let path: Vec<_> = stack.split(' ').map(symbol).collect();
        let state = table.automaton.walk(&path).unwrap();
        (state, symbol(next).terminal().unwrap())
    }

    fn actions(table: &ParseTable, stack: &str, next: &str) -> String {
        let (state, terminal) = cell(table, stack, next);
        printed(&table.cell(state, terminal.into()))
    }

    fn decisions(table: &ParseTable, stack: &str, next: &str) -> Vec<Decision> {
        let rulings = &table.settled[&cell(table, stack, next)].rulings;
        rulings.iter().map(|ruling| ruling.decision).collect()
    }

    /// The word with brackets round each handle of several symbols, or nothing if it is rejected.
    fn tree(table: &ParseTable, text: &str) -> Option<String> {
        let grammar = table.grammar();
        let terminals = grammar.terminals_of(&word(text)).unwrap();
        let run = parse(grammar, table, &terminals, |_| None, &Limits::default()).unwrap();
        if run.outcome != Outcome::Accepted {
            return None;
        }
        let mut stack: Vec<String> = Vec::new();
        for parser_move in &run.moves {
            match parser_move.action {
                Some(Action::Shift(_)) => {
                    stack.push(grammar.name(terminals[parser_move.consumed]).to_owned());
                }
                Some(Action::Reduce(production)) if grammar.body(production).len() > 1 => {
                    let handle = stack.split_off(stack.len() - grammar.body(production).len());
                    stack.push(format!("({})", handle.join(" ")));
                }
                _ => {}
            }
        }
        stack.pop()
    }

    #[test]
    fn without_declarations_the_conflict_stays() {
        let table = table(SUMS, &[], &[]);
        assert_eq!(actions(&table, "E + E", "+"), "s3/r1");
        assert_eq!(table.conflicts, [cell(&table, "E + E", "+")]);
        assert!(table.settled.is_empty());
    }

    #[test]
    fn left_reduces() {
        let table = table(SUMS, &[(Left, "+")], &[]);
        assert_eq!(actions(&table, "E + E", "+"), "r1");
        assert_eq!(decisions(&table, "E + E", "+"), [Decision::Reduce]);
        assert_eq!(table.conflicts, []);
        assert_eq!(tree(&table, "n + n + n").unwrap(), "((n + n) + n)");
    }

    #[test]
    fn right_shifts() {
        let table = table(SUMS, &[(Right, "+")], &[]);
        assert_eq!(actions(&table, "E + E", "+"), "s3");
        assert_eq!(decisions(&table, "E + E", "+"), [Decision::Shift]);
        assert_eq!(table.conflicts, []);
        assert_eq!(tree(&table, "n + n + n").unwrap(), "(n + (n + n))");
    }

    #[test]
    fn nonassoc_makes_two_in_a_row_an_error() {
        let table = table(SUMS, &[(Forbidden, "+")], &[]);
        assert_eq!(actions(&table, "E + E", "+"), "");
        assert_eq!(decisions(&table, "E + E", "+"), [Decision::Error]);
        assert_eq!(table.conflicts, []);
        assert_eq!(tree(&table, "n + n").unwrap(), "(n + n)");
        assert_eq!(tree(&table, "n + n + n"), None);
    }

    #[test]
    fn a_level_without_associativity_does_not_decide_within_itself() {
        let table = table(SUMS, &[(Unstated, "+")], &[]);
        assert_eq!(actions(&table, "E + E", "+"), "s3/r1");
        assert_eq!(table.conflicts.len(), 1);
        assert!(table.settled.is_empty());
    }

    #[test]
    fn the_higher_level_wins_whatever_the_associativity() {
        for associativity in [Left, Right, Forbidden, Unstated] {
            let levels = [(associativity, "+"), (associativity, "*")];
            let table = table(SUMS_AND_PRODUCTS, &levels, &[]);
            assert_eq!(actions(&table, "E + E", "*"), "s4");
            assert_eq!(actions(&table, "E * E", "+"), "r2");
            assert_eq!(tree(&table, "n + n * n").unwrap(), "(n + (n * n))");
            assert_eq!(tree(&table, "n * n + n").unwrap(), "((n * n) + n)");
        }
    }

    #[test]
    fn each_level_has_its_associativity() {
        let table = table(SUMS_AND_PRODUCTS, &[(Left, "+"), (Right, "*")], &[]);
        assert_eq!(actions(&table, "E + E", "+"), "r1");
        assert_eq!(actions(&table, "E * E", "*"), "s4");
    }

    #[test]
    fn the_terminals_of_one_line_share_a_level() {
        let table = table(SUMS_AND_PRODUCTS, &[(Left, "+ *")], &[]);
        assert_eq!(tree(&table, "n + n * n").unwrap(), "((n + n) * n)");
        assert_eq!(tree(&table, "n * n + n").unwrap(), "((n * n) + n)");
    }

    #[test]
    fn a_ruling_names_the_production_and_both_levels() {
        let levels = [(Left, "unused"), (Left, "+"), (Left, "*")];
        let table = table(SUMS_AND_PRODUCTS, &levels, &[]);
        let expected = Ruling {
            production: ProductionId::new(1),
            production_level: 1,
            terminal_level: 2,
            decision: Decision::Shift,
        };
        let settlement = &table.settled[&cell(&table, "E + E", "*")];
        assert_eq!(settlement.rulings, [expected]);
    }

    #[test]
    fn a_terminal_or_a_production_without_a_level_is_not_compared() {
        let table = table(SUMS_AND_PRODUCTS, &[(Left, "+")], &[]);
        assert_eq!(actions(&table, "E + E", "*"), "s4/r1");
        assert_eq!(actions(&table, "E * E", "+"), "s3/r2");
        assert_eq!(table.conflicts.len(), 3);
        assert_eq!(table.settled.len(), 1);
    }

    #[test]
    fn a_production_without_a_terminal_has_no_level() {
        let table = table("E -> E E | n", &[(Left, "n")], &[]);
        assert_eq!(actions(&table, "E E", "n"), "s2/r1");
    }

    #[test]
    fn a_production_has_the_level_of_its_last_terminal() {
        let conditional = "E -> E ? E : E | n";
        let ranked = table(conditional, &[(Right, "?"), (Right, ":")], &[]);
        assert_eq!(actions(&ranked, "E ? E : E", "?"), "r1");

        // An earlier terminal does not stand in for a last one that has no level.
        let unranked = table(conditional, &[(Right, "?")], &[]);
        assert_eq!(actions(&unranked, "E ? E : E", "?"), "s3/r1");
    }

    #[test]
    fn prec_gives_a_production_another_level() {
        let levels = [(Left, "-"), (Left, "*"), (Right, "negation")];
        let without = table(NEGATION, &levels, &[]);
        assert_eq!(tree(&without, "- n * n").unwrap(), "(- (n * n))");

        let with = table(NEGATION, &levels, &[(3, "negation")]);
        assert_eq!(tree(&with, "- n * n").unwrap(), "((- n) * n)");
        assert_eq!(tree(&with, "n - n * n").unwrap(), "(n - (n * n))");
    }

    #[test]
    fn prec_of_a_name_without_a_level_leaves_the_production_without_one() {
        let table = table(SUMS, &[(Left, "+")], &[(1, "n")]);
        assert_eq!(actions(&table, "E + E", "+"), "s3/r1");
    }

    #[test]
    fn levels_decide_where_a_dangling_else_goes() {
        let dangling = "S -> i S | i S e S | x";
        let inner = table(dangling, &[(Unstated, "i"), (Unstated, "e")], &[]);
        assert_eq!(tree(&inner, "i i x e x").unwrap(), "(i (i x e x))");

        // A parser that always reduces before the else can never shift it.
        let never = table(dangling, &[(Unstated, "e"), (Unstated, "i")], &[]);
        assert_eq!(tree(&never, "i x e x"), None);
    }

    #[test]
    fn two_reductions_are_never_compared() {
        let levels = [(Left, "low"), (Left, "+"), (Left, "high")];
        let text = "S -> A + | B +; A -> a; B -> a";
        let table = table(text, &levels, &[(3, "high"), (4, "low")]);
        assert_eq!(actions(&table, "a", "+"), "r3/r4");
        assert!(table.settled.is_empty());
    }

    #[test]
    fn a_cell_with_one_action_is_left_alone() {
        let table = table("E -> E + n | n", &[(Forbidden, "+ n")], &[]);
        assert_eq!(tree(&table, "n + n + n").unwrap(), "((n + n) + n)");
        assert!(table.settled.is_empty());
    }

    /// The table of `TWO_REDUCTIONS`, with the productions at, below or above the level of a `%nonassoc +`.
    fn two_reductions(first: &str, second: &str) -> ParseTable {
        let levels = [(Left, "low"), (Forbidden, "+"), (Left, "high")];
        table(TWO_REDUCTIONS, &levels, &[(4, first), (5, second)])
    }

    #[test]
    fn a_shift_meets_each_reduction_in_turn() {
        let both_lose = two_reductions("low", "low");
        assert_eq!(actions(&both_lose, "a", "+"), "s7");
        assert_eq!(decisions(&both_lose, "a", "+"), [Decision::Shift; 2]);

        let second_wins = two_reductions("low", "high");
        assert_eq!(actions(&second_wins, "a", "+"), "r5");
        assert_eq!(
            decisions(&second_wins, "a", "+"),
            [Decision::Shift, Decision::Reduce]
        );
    }

    #[test]
    fn once_the_shift_has_lost_the_other_reductions_stay() {
        let table = two_reductions("high", "low");
        assert_eq!(actions(&table, "a", "+"), "r4/r5");
        assert_eq!(decisions(&table, "a", "+"), [Decision::Reduce]);
        assert_eq!(table.conflicts, [cell(&table, "a", "+")]);
    }

    #[test]
    fn a_reduction_without_a_level_is_passed_over() {
        assert_eq!(actions(&two_reductions("none", "low"), "a", "+"), "s7/r4");
        assert_eq!(actions(&two_reductions("low", "none"), "a", "+"), "s7/r5");
        assert_eq!(actions(&two_reductions("none", "high"), "a", "+"), "r4/r5");
    }

    #[test]
    fn nonassoc_empties_the_whole_cell() {
        assert_eq!(actions(&two_reductions("+", "high"), "a", "+"), "");
        assert_eq!(actions(&two_reductions("none", "+"), "a", "+"), "");
    }

    #[test]
    fn a_settled_cell_keeps_its_candidates_and_is_still_a_clash() {
        let table = table(SUMS, &[(Forbidden, "+")], &[]);
        let (state, plus) = cell(&table, "E + E", "+");
        assert_eq!(printed(&table.candidates(state, plus.into())), "s3/r1");
        assert_eq!(table.cells(state, 0..1), [[]]);
        assert_eq!(table.grammar().spell(table.filled(state)), ["+", "$"]);
        assert_eq!(table.clashes().collect::<Vec<_>>(), [(state, plus)]);

        let classes = Classes::of(table.grammar(), &Limits::default()).unwrap();
        assert!(!classes.holds(Class::Lr(LrMethod::Lr1)));
    }
}
