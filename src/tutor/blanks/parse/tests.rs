use super::{DrivenParse, Move};
use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::tutor::blanks::Blank;
use crate::tutor::{Answers, Marked, Task, Tick, Verdict, bank};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn task(id: &str, part: usize) -> Task {
    let mut exercises = bank::exercises();
    let exercise = exercises.find(|exercise| exercise.id == id).unwrap();
    let answers = Answers::default();
    let task = exercise.task(part, &answers, Conventions::default(), &Limits::default());
    task.unwrap()
}

fn brackets() -> Task {
    task("brackets-lr0", 2)
}

/// S → a S B | c and B → b, on "acbb", which has one b too many.
fn predictive() -> Task {
    task("first-ll1", 1)
}

fn empty(task: &Task) -> DrivenParse {
    let Blank::Parse(blank) = &task.blank else {
        panic!("this is no parse");
    };
    DrivenParse::new(blank.clone())
}

fn add(parse: &mut DrivenParse, typed: &str) {
    let (action, state) = typed.split_once('/').unwrap_or((typed, "0"));
    let mut parser_move = parse.read_move(action).unwrap();
    if let Move::Reduce { goto, .. } = &mut parser_move {
        *goto = Some(parse.read_state(state).unwrap());
    }
    let end = parse.moves().len();
    parse.splice(end..end, Some(parser_move));
}

/// A slash stands before a reduction's goto.
fn driven(task: &Task, moves: &str) -> DrivenParse {
    let mut parse = empty(task);
    for typed in moves.split(' ') {
        add(&mut parse, typed);
    }
    parse
}

fn marked(task: &Task, moves: &str) -> Marked {
    let parse = driven(task, moves);
    task.mark(parse.text(), &Limits::default()).unwrap()
}

fn ticks(task: &Task, moves: &str) -> String {
    let sign = |&(_, tick): &(usize, Tick)| match tick {
        Tick::Right => '+',
        Tick::Follows => '~',
        Tick::Wrong => 'x',
    };
    marked(task, moves).mark.ticks.iter().map(sign).collect()
}

#[test]
fn the_stack_and_the_buffer_follow_from_wrong_moves_too() {
    let parse = driven(&brackets(), "s2 r2/4 r1/7 s1 s1 s1 s1 s9 error");
    let expected = "\
0                     | ( ( x ) ) $ | s2
0 ( 2                 | ( x ) ) $   | r2, goto 4
0 S 4                 | ( x ) ) $   | r1, goto 7
0 S 7                 | ( x ) ) $   | s1
0 S 7 ( 1             | x ) ) $     | s1
0 S 7 ( 1 x 1         | ) ) $       | s1
0 S 7 ( 1 x 1 ) 1     | ) $         | s1
0 S 7 ( 1 x 1 ) 1 ) 1 | $           | s9
0 S 7 ( 1 x 1 ) 1 ) 1 | $           | error
";
    assert_eq!(parse.text(), expected);

    let parse = driven(&predictive(), "1 3 m m m m m 2 acc");
    let expected = "\
S $     | a c b b $ | S → a S B
a S B $ | a c b b $ | B → b
b S B $ | a c b b $ | match
S B $   | c b b $   | match
B $     | b b $     | match
$       | b $       | match
$       | $         | match
$       | $         | S → c
c $     | $         | accept
";
    assert_eq!(parse.text(), expected);
}

#[test]
fn states_may_have_any_names() {
    for moves in [
        "s2 s2 s3 r2/4 s5 r1/4 s5 r1/1 acc",
        "sq12 s12 sI3 r2/g40 s4&11 r1/40 s4&11 r1/1 r0",
        "sB sB sx r2/H sS r1/H sS r1/E a",
    ] {
        assert_eq!(
            marked(&brackets(), moves).verdict,
            Verdict::Right,
            "{moves}"
        );
    }
}

#[test]
fn a_slip_is_marked_once_and_on_the_line_where_it_was_typed() {
    // The second goto is read in the row of state 0, where the parser then finds an empty cell.
    assert_eq!(ticks(&brackets(), "s2 s2 s3 r2/4 s5 r1/1 error"), "+++++x~");
    // A match with a nonterminal on top, and a prediction for another nonterminal than the one on top.
    assert_eq!(ticks(&predictive(), "1 m m 3 m error"), "++x+++");
    assert_eq!(ticks(&predictive(), "1 m 3 error"), "++x+");
}

#[test]
fn any_moves_can_be_marked_reopened_and_drawn() {
    let lr: &[&str] = &["s2", "s10", "sA", "shift h", "r1/4", "r2/e", "acc", "error"];
    let top_down: &[&str] = &["1", "2", "3", "m", "match", "acc", "error"];
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for (task, choices) in [(brackets(), lr), (predictive(), top_down)] {
        for _ in 0..20 {
            let mut parse = empty(&task);
            for _ in 0..12 {
                add(
                    &mut parse,
                    choices[random.next_u32() as usize % choices.len()],
                );
                let text = parse.text();
                let verdict = task.mark(text, &Limits::default()).unwrap().verdict;
                assert_ne!(verdict, Verdict::Unreadable, "{text}");

                let mut reopened = empty(&task);
                assert!(reopened.load(text), "{text}");
                assert_eq!(reopened.moves(), parse.moves(), "{text}");

                // The stack has a cell for each symbol, over its floor.
                let board = parse.board(parse.moves());
                let symbols = parse.after(parse.moves()).symbols.len();
                assert_eq!(board.stack.cells.len(), symbols + 1, "{text}");
                assert!(board.trees.leaves().len() >= board.head, "{text}");
            }
        }
    }
}

#[test]
fn a_draft_opens_only_if_all_that_it_says_is_kept() {
    let mut parse = empty(&brackets());
    assert!(parse.load("1 | ((x))$ | shift\n1(3 | (x))$ | s3\n1(3(3 | x))$ | r2"));
    assert_eq!(parse.initial_state(), "1");
    assert_eq!(parse.moves().len(), 3);
    assert!(parse.lacks_a_goto());

    let before = parse.text().to_owned();
    for draft in [
        "0 | ((x))$ | s2\n0 ( 2 | ((x))$ | s2",
        "0 | ((x))$ | s2\n0 ( 3 | (x))$ | s2",
        "0 | ((x))$ | s2\n// is this right?",
        "s2 s2 s3 r2 s5",
        "no idea",
    ] {
        assert!(!parse.load(draft), "{draft}");
        assert_eq!(parse.text(), before);
    }

    let mut parse = empty(&predictive());
    assert!(parse.load("$S | acbb$ | S -> aSB\n$BSa | acbb$ | match a\n$BS | cbb$"));
    assert_eq!(parse.moves().len(), 2);
    assert!(!parse.load("S$ | acbb$ | S -> aSB\naSB$ | acbb$ | match b"));
    assert!(!parse.load("S$ | acbb$ | S -> aSB\naS$ | acbb$ | match"));
}

#[test]
fn what_names_no_move_is_turned_down() {
    let parse = empty(&brackets());
    for typed in ["", "s", "r", "r3", "4", "s2/r1", "what"] {
        assert!(parse.read_move(typed).is_err(), "{typed}");
    }
    for typed in ["", "s5", "r1", "acc", "4 5"] {
        assert!(parse.read_state(typed).is_err(), "{typed}");
    }
    let parse = empty(&predictive());
    for typed in ["", "0", "4", "99999999999999999999999", "S -> b", "stop"] {
        assert!(parse.read_move(typed).is_err(), "{typed}");
    }
}
