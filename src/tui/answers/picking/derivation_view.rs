//! How picked derivations look: the forms or the list of trees, with the drawn tree beside or under them.

use super::window::{Resting, wrapped};
use super::{DerivationPicker, Target, sign_or_space};
use crate::figure::{Room, Trees, tree};

use crate::tui::answers::Marking;
use crate::tui::paint::{Painter, cells, columns, rows};
use crate::tutor::blanks::picking::GrownTree;
use crate::wording::{Line, Span, Tone, say, text};
use ratatui::layout::Rect;

/// The columns between the list and the drawing.
const GAP: usize = 3;
/// The list is given this width from the start, so that the tree does not move at every step.
const LEAST_LIST_WIDTH: usize = 18;

impl DerivationPicker {
    pub(super) fn view(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        marking: Marking<'_>,
    ) {
        if self.sheet.denies {
            self.list.hide();
            self.drawing.hide();
            let sign = sign_or_space(marking.sign(0..usize::MAX));
            let denial = say!("The word is not in the language.").toned(Tone::Strong);
            return painter.line(area, 0, text![sign, " ", denial]);
        }
        let list = if self.blank.wanted.is_trees() {
            self.list_of_trees(focused, marking)
        } else {
            self.list_of_forms(focused, marking)
        };
        let list = wrapped(list, painter, area.width);
        let list_width = Room::taken_by(&list).width.max(LEAST_LIST_WIDTH) + GAP;
        let glyphs = painter.look.glyphs;
        let width = usize::from(area.width.saturating_sub(1));

        // All the trees are drawn where they fit side by side, since they are there to be compared.
        let mut drawing = tree::draw(&self.figure(Shown::All, focused), glyphs, usize::MAX);
        if list_width + Room::taken_by(&drawing).width > width {
            drawing = tree::draw(&self.figure(Shown::Current, focused), glyphs, width);
        }

        let (list_area, drawing_area) = if list_width + Room::taken_by(&drawing).width <= width {
            let (left, right) = columns(area, cells(list_width));
            (columns(left, cells(list_width - 1)).0, right)
        } else {
            // The list gets what the tree leaves, and at least a third.
            let spare = area.height.saturating_sub(cells(drawing.len() + 1));
            let list_height = cells(list.len()).min(spare.max(area.height.div_ceil(3)));
            let (above, below) = rows(area, list_height);
            (above, rows(below, 1).1)
        };
        self.list
            .draw(list_area, painter, &list, Resting::AtTheBottom);
        self.drawing
            .draw(drawing_area, painter, &drawing, Resting::AtTheTop);
    }

    /// A line for each form. The nonterminal that the next step rewrote is underlined.
    fn list_of_forms(&self, focused: bool, marking: Marking<'_>) -> Vec<Line> {
        let written = self.sheet.written(&self.blank);
        let derivation = self.derivation();
        let number_width = derivation.positions().len().to_string().len();
        let mut lines = Vec::new();
        for (step, form) in derivation.forms().iter().enumerate() {
            let symbols = match derivation.positions().get(step) {
                Some(&rewritten) => {
                    let mut symbols = self.blank.given.spans(form);
                    symbols[rewritten].tone = Tone::Cause;
                    Line::joined(symbols, " ")
                }
                None => self.last_form(focused),
            };
            let part = written.parts.get(step).cloned();
            let sign = sign_or_space(part.and_then(|part| marking.sign(part)));
            let opening = if step == 0 {
                " ".repeat(number_width + 2)
            } else {
                format!("{step:>number_width$} ⇒")
            };
            lines.push(text![
                sign,
                " ",
                Span::new(opening, Tone::Dim),
                " ",
                symbols
            ]);
        }
        lines
    }

    /// A line for each tree, with its leaves.
    fn list_of_trees(&self, focused: bool, marking: Marking<'_>) -> Vec<Line> {
        let mut parts = self.sheet.written(&self.blank).parts.into_iter();
        let mut lines = Vec::new();
        for (index, derivation) in self.sheet.derivations.iter().enumerate() {
            let mut sign = None;
            if derivation.is_begun() {
                sign = parts.next().and_then(|part| marking.sign(part));
            }
            let name = say!("Tree {number}", number = index + 1);
            let name = Span::fact(name, Target::Tree(index));
            let (name, leaves) = if index != self.current {
                let leaves = self.blank.given.voice.string(derivation.last_form());
                (name.toned(Tone::Dim), leaves.into())
            } else if focused && self.cursor.is_none() {
                (name.toned(Tone::Chosen), self.last_form(focused))
            } else {
                (name.toned(Tone::Strong), self.last_form(focused))
            };
            let pointer = if index == self.current { "▸" } else { " " };
            lines.push(text![sign_or_space(sign), pointer, name, "  ", leaves]);
        }
        lines
    }

    fn last_form(&self, focused: bool) -> Line {
        let form = self.derivation().last_form();
        if form.is_empty() {
            return self.blank.given.voice.string(form).into();
        }
        Line::joined(self.pickable(focused), " ")
    }

    /// The symbols of the last form, which are the leaves of the tree too.
    fn pickable(&self, focused: bool) -> Vec<Span> {
        let names = self.blank.given.spans(self.derivation().last_form());
        let mut symbols = Vec::new();
        for (position, name) in names.into_iter().enumerate() {
            let mut symbol = Span::fact(name, Target::Symbol(position));
            if focused && self.cursor == Some(position) {
                symbol.tone = Tone::Chosen;
            }
            symbols.push(symbol);
        }
        symbols
    }

    fn figure(&self, shown: Shown, focused: bool) -> Trees {
        let voice = &self.blank.given.voice;
        let mut figure = Trees::default();
        for (index, derivation) in self.sheet.derivations.iter().enumerate() {
            if shown == Shown::Current && index != self.current {
                continue;
            }
            let tree = derivation.tree();
            let mut labels = Vec::new();
            for node in &tree.nodes {
                labels.push(Span::fact(voice.symbol(node.symbol), Target::Tree(index)));
            }
            if index == self.current {
                for (&leaf, label) in tree.frontier.iter().zip(self.pickable(focused)) {
                    labels[leaf] = label;
                }
            }
            add_tree(&mut figure, &tree, labels);
        }
        figure
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shown {
    All,
    Current,
}

fn add_tree(figure: &mut Trees, tree: &GrownTree, labels: Vec<Span>) {
    // A parent comes before its children, so it has its place in the figure when they are added.
    let mut parents = vec![None; tree.nodes.len()];
    for (index, label) in labels.into_iter().enumerate() {
        let added = figure.add(label, parents[index]);
        if let Some(children) = &tree.nodes[index].children {
            parents[children.clone()].fill(Some(added));
            if children.is_empty() {
                figure.add("ε", Some(added));
            }
        }
    }
}
