//! What the screens' tests do not reach: the mouse, and the list of productions.

use super::{ProductionPicker, TapeCutter};
use crate::figure::Glyphs;
use crate::lesson::Conventions;
use crate::lesson::voice::Voice;
use crate::notation::answers::tokens::TokenNames;
use crate::theory::testing::grammar;
use crate::tui::answers::{Marking, Outcome, Widget, widget_for};
use crate::tui::paint::{Look, Painter};
use crate::tutor::blanks::picking::{DerivationBlank, PickedProductions, Tape, Wanted};
use crossterm::event::{KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

fn voice(rules: &str) -> Voice {
    Voice::new(&grammar(rules), Conventions::default())
}

fn type_in(widget: &mut dyn Widget, keys: &str) {
    for sign in keys.chars() {
        widget.press(KeyCode::Char(sign).into());
    }
}

/// Clicks the last cell that shows this sign.
fn click(widget: &mut dyn Widget, sign: &str) {
    let area = Rect::new(3, 2, 50, 12);
    let mut buffer = Buffer::empty(area);
    let mut painter = Painter {
        buffer: &mut buffer,
        look: Look {
            glyphs: Glyphs::Unicode,
            colour: false,
        },
        cursor: None,
    };
    widget.draw(area, &mut painter, true, Marking::default());
    let cells = area.positions().filter(|&at| buffer[at].symbol() == sign);
    let cell = cells.last().unwrap();
    widget.mouse(MouseEvent {
        kind: MouseEventKind::Down(MouseButton::Left),
        column: cell.x,
        row: cell.y,
        modifiers: KeyModifiers::NONE,
    });
}

#[test]
fn a_leaf_of_the_drawn_tree_is_picked_by_a_click() {
    let voice = voice("S -> A B; A -> a; B -> b");
    let blank = DerivationBlank::blank(voice, Wanted::TreesOfAnyWord);
    let mut widget = widget_for(&blank).unwrap();
    type_in(widget.as_mut(), "1");
    click(widget.as_mut(), "B");
    type_in(widget.as_mut(), "3");
    assert_eq!(widget.text(), "S(A B(b))");
}

#[test]
fn productions_are_ticked_by_number_or_by_a_click() {
    let productions = PickedProductions::new(voice("S -> a | b | c"));
    let mut widget = ProductionPicker::new(productions);
    assert_eq!(widget.press(KeyCode::Enter.into()), Outcome::Idle);
    type_in(&mut widget, "1217");
    assert_eq!(widget.guide().to_string(), "There is no production 7.");
    click(&mut widget, "c");
    assert_eq!(widget.text(), "S → b\nS → c");
    assert_eq!(widget.press(KeyCode::Enter.into()), Outcome::Finished);
}

#[test]
fn a_tape_is_cut_by_keys_or_by_clicks() {
    let names = TokenNames(vec!["ID".to_owned(), "LE".to_owned()]);
    let mut widget = TapeCutter::new(Tape::new("ab  <=b?", names));
    widget.press(KeyCode::Right.into());
    type_in(&mut widget, "1  ");
    click(&mut widget, "=");
    click(&mut widget, "L");
    type_in(&mut widget, "2");
    widget.press(KeyCode::Backspace.into());
    type_in(&mut widget, "13");
    assert_eq!(widget.text(), "ID(ab) LE(<=) ID(b) error");
    assert_eq!(widget.press(KeyCode::Enter.into()), Outcome::Finished);

    // Names alone do not say where the cuts are.
    assert!(!widget.load("ID LE"));
    assert!(!widget.load("LE(<=) ID(ab)"));
    assert!(widget.load("ID:a <LE, =>"));
    assert_eq!(widget.text(), "ID(a) LE(=)");
}
