//! Reads a drawing as a person would, from nothing but its characters.

use super::Move;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// A row and a column, or a step from one cell to the next.
type Point = (isize, isize);

const LEFT: Point = (0, -1);
const RIGHT: Point = (0, 1);
const UP: Point = (-1, 0);
const DOWN: Point = (1, 0);

#[derive(Debug, Default, PartialEq)]
pub(super) struct Reading {
    pub states: BTreeSet<usize>,
    pub accepting: BTreeSet<usize>,
    pub starts: Vec<usize>,
    pub moves: BTreeSet<Move>,
}

#[derive(Debug, PartialEq)]
pub(super) struct State {
    name: usize,
    is_accepting: bool,
    rows: RangeInclusive<isize>,
    columns: RangeInclusive<isize>,
}

pub(super) struct Picture {
    text: String,
    signs: Vec<Vec<char>>,
    pub states: Vec<State>,
}

fn ways_out(sign: char) -> &'static [Point] {
    match sign {
        '─' | ',' | 'a'..='c' => &[LEFT, RIGHT],
        '│' => &[UP, DOWN],
        '┌' => &[RIGHT, DOWN],
        '┐' => &[LEFT, DOWN],
        '└' => &[RIGHT, UP],
        '┘' => &[LEFT, UP],
        '┼' => &[LEFT, RIGHT, UP, DOWN],
        _ => &[],
    }
}

fn step(from: Point, way: Point) -> Point {
    (from.0 + way.0, from.1 + way.1)
}

fn opposite(way: Point) -> Point {
    (-way.0, -way.1)
}

impl Picture {
    pub fn of(text: &str) -> Self {
        let mut picture = Self {
            text: text.to_owned(),
            signs: text.lines().map(|line| line.chars().collect()).collect(),
            states: Vec::new(),
        };
        for cell in picture.cells() {
            if "(╭╔".contains(picture.at(cell)) && picture.state_at(cell).is_none() {
                picture.states.push(picture.state_from(cell));
            }
        }
        picture
    }

    /// Follows each arrowhead back to its tail. Nothing may be drawn that belongs to no state and no edge.
    pub fn read(&self) -> Reading {
        let mut reading = Reading::default();
        for state in &self.states {
            assert!(reading.states.insert(state.name), "\n{}", self.text);
            if state.is_accepting {
                reading.accepting.insert(state.name);
            }
        }
        let mut visited = Vec::new();
        for cell in self.cells() {
            match self.at(cell) {
                '▶' => self.trace(cell, RIGHT, &mut reading, &mut visited),
                '◀' => self.trace(cell, LEFT, &mut reading, &mut visited),
                '▲' => self.trace(cell, UP, &mut reading, &mut visited),
                '▼' => self.trace(cell, DOWN, &mut reading, &mut visited),
                _ => {}
            }
        }
        visited.sort_unstable();
        for cell in self.cells() {
            let expected = match self.at(cell) {
                _ if self.state_at(cell).is_some() => 0,
                ' ' => 0,
                '┼' => 2,
                _ => 1,
            };
            let visits = visited.partition_point(|&other| other <= cell)
                - visited.partition_point(|&other| other < cell);
            assert_eq!(visits, expected, "at {cell:?}\n{}", self.text);
        }
        reading
    }

    fn trace(&self, head: Point, pointing: Point, reading: &mut Reading, visited: &mut Vec<Point>) {
        let to = self.state_at(step(head, pointing)).expect(&self.text);
        visited.push(head);

        // An arrowhead may stand in a corner, but only one wire may lead into it.
        let mut ways = vec![LEFT, RIGHT, UP, DOWN];
        ways.retain(|&way| {
            let next = step(head, way);
            self.state_at(next).is_none() && ways_out(self.at(next)).contains(&opposite(way))
        });
        assert_eq!(ways.len(), 1, "at {head:?}\n{}", self.text);

        let mut way = ways[0];
        let mut cell = step(head, way);
        let mut label = Vec::new();
        while self.state_at(cell).is_none() && self.at(cell) != ' ' {
            let ways = ways_out(self.at(cell));
            assert!(ways.contains(&opposite(way)), "at {cell:?}\n{}", self.text);
            if !ways.contains(&way) {
                way = *ways.iter().find(|&&out| out != opposite(way)).unwrap();
            }
            if self.at(cell).is_alphabetic() {
                label.push(self.at(cell));
            }
            visited.push(cell);
            cell = step(cell, way);
        }
        match self.state_at(cell) {
            Some(from) => reading
                .moves
                .extend(label.into_iter().map(|on| (from, on, to))),
            None => reading.starts.push(to),
        }
    }

    fn cells(&self) -> Vec<Point> {
        let mut cells = Vec::new();
        for (row, signs) in self.signs.iter().enumerate() {
            cells.extend((0..signs.len()).map(|column| (row as isize, column as isize)));
        }
        cells
    }

    fn at(&self, (row, column): Point) -> char {
        let sign = self
            .signs
            .get(row as usize)
            .and_then(|signs| signs.get(column as usize));
        sign.copied().unwrap_or(' ')
    }

    fn state_at(&self, (row, column): Point) -> Option<usize> {
        let covers = |state: &&State| state.rows.contains(&row) && state.columns.contains(&column);
        self.states.iter().find(covers).map(|state| state.name)
    }

    fn state_from(&self, (top, left): Point) -> State {
        let mut right = (left..left + 200)
            .find(|&column| ")╮╗".contains(self.at((top, column))))
            .unwrap();
        let mut bottom = top;
        let mut is_accepting = self.at((top, left)) == '╔';
        if self.at((top, left)) != '(' {
            bottom = (top..top + 200)
                .find(|&row| "╰╚".contains(self.at((row, left))))
                .unwrap();
        } else if self.at((top, left + 1)) == '(' {
            is_accepting = true;
            right += 1;
        }
        let signs = (left..right).map(|column| self.at((top, column)));
        let digits: String = signs.filter(char::is_ascii_digit).collect();
        State {
            name: digits.parse().unwrap(),
            is_accepting,
            rows: top..=bottom,
            columns: left..=right,
        }
    }
}
