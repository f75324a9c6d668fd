//! Top-down search over (stack, position) pairs, with its dead ends and repeats.

use super::trees::{TreesChapter, derivation};
use crate::figure::{Panel, Table};
use crate::lesson::json::numbers;
use crate::lesson::voice::{LONGEST_STRING, Voice, counted};
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step, Switch};
use crate::theory::grammar::TerminalId;
use crate::theory::grammar::shortest::NEVER;
use crate::theory::grammar::tree::Order;
use crate::theory::parsing::earley;
use crate::theory::parsing::top_down::{Exploration, Fate, Strategy};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, voice, limits) = (
        Lesson::new("Top-down search", Given::one(request.input()?)),
        request.voice()?,
        &request.limits,
    );
    let word = request.terminals(&voice.grammar)?.unwrap_or_default();
    let strategy = Strategy {
        depth_first: request.has(Switch::DepthFirst),
        prunes: !request.has(Switch::NoPruning),
    };
    let search = Exploration::of(&voice.grammar, &word, strategy, limits)?;
    let (mut leftmost, taken) = (search.leftmost(), counted(search.taken.len(), "pair"));
    let gave_up = leftmost.is_none() && search.gave_up;
    if gave_up {
        lesson.notes.push(format!(
            "The search ran away, and was stopped after {taken}. The verdict is a general parser's."
        ));
        leftmost = earley::parse(&voice.grammar, &word, limits)?
            .trees(1, limits)?
            .pop();
    }
    lesson.report("accepted", leftmost.is_some());
    lesson.report("leftmost", leftmost.as_deref().map(numbers));
    lesson.report("pairs", search.taken.len());
    let effort = (!gave_up).then(|| {
        format!(
            " The search took {taken}, {} first.",
            if strategy.depth_first {
                "depth"
            } else {
                "breadth"
            }
        )
    });
    lesson.conclude(match &leftmost {
        Some(leftmost) => text![
            Span::new(format!("{} is accepted: ", voice.string(&word)), Tone::Good),
            derivation(&voice, Order::Leftmost, leftmost),
            ".",
            effort
        ],
        None => text![
            Span::new(
                format!("{} is rejected.", voice.string(&word)),
                Tone::Conflict
            ),
            effort
        ],
    });
    let mut turns = vec![usize::MAX; search.pairs.len()];
    search
        .taken
        .iter()
        .enumerate()
        .for_each(|(step, &(pair, _))| turns[pair] = step);
    lesson.add(SearchChapter {
        voice: voice.clone(),
        word,
        search,
        turns,
    });
    if let Some(leftmost) = leftmost {
        lesson.add(TreesChapter {
            voice,
            leftmost: vec![leftmost],
            count: "the search".to_owned(),
            given: None,
        });
    }
    Ok(lesson)
}

struct SearchChapter {
    voice: Voice,
    word: Vec<TerminalId>,
    search: Exploration,
    /// For each pair, the step that takes it.
    turns: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct PairFact(usize);

impl SearchChapter {
    fn number(&self, pair: usize) -> Span {
        Span::fact(format!("#{}", pair + 1), PairFact(pair))
    }

    fn stack(&self, pair: usize) -> String {
        let symbols: Vec<_> = self
            .search
            .stack(pair)
            .take(LONGEST_STRING / 2 + 1)
            .collect();
        if symbols.len() > LONGEST_STRING / 2 {
            self.voice.string(&symbols) + " …"
        } else {
            self.voice.string(&symbols)
        }
    }

    fn rest(&self, pair: usize) -> String {
        self.voice
            .string(&self.word[self.search.pairs[pair].position..])
    }

    fn opening(&self, pair: usize) -> Line {
        text![
            "Take ",
            self.number(pair),
            format!(
                ", with the stack {} and {} left to read.",
                self.stack(pair),
                self.rest(pair)
            )
        ]
    }

    fn origin(&self, pair: usize) -> Line {
        self.search.pairs[pair]
            .origin
            .map(|(from, by)| {
                text![
                    self.number(from),
                    " ",
                    by.map_or_else(
                        || "match".into(),
                        |id| Line::from(self.voice.production(id))
                    )
                ]
            })
            .into()
    }
}

impl Chapter for SearchChapter {
    fn name(&self) -> Phrase {
        phrase!("Search")
    }

    fn len(&self) -> usize {
        self.search.taken.len()
    }

    fn step(&self, index: usize) -> Step {
        let (pair, after) = self.search.taken[index];
        let (own, made) = (
            &self.search.pairs[pair],
            index
                .checked_sub(1)
                .map_or(1, |before| self.search.taken[before].1)..after,
        );
        let new = Line::listed(made.clone().map(|pair| self.number(pair)));
        let fate = match own.fate {
            Fate::Predicted if !made.is_empty() => {
                text![
                    " A nonterminal is on top, so predict each of its productions: ",
                    new,
                    "."
                ]
            }
            Fate::Matched => text![
                " The terminal on top is the next of the word, so match it: ",
                new,
                "."
            ],
            Fate::Pruned(NEVER) => " That stack derives no word at all, so prune it.".into(),
            Fate::Pruned(needs) => format!(
                " That stack needs at least {}, and there are {} left, so prune it.",
                counted(needs, "symbol"),
                self.word.len() - own.position
            )
            .into(),
            Fate::Repeat(first) => text![" That was ", self.number(first), " already, so drop it."],
            Fate::Accepted => " Both are used up: accept.".into(),
            _ => " The stack cannot go on with what is left: a dead end.".into(),
        };
        Step::told(text![self.opening(pair), fate]).asking(
            self.opening(pair).and(" How many new pairs does it give?"),
            Expected::Number(made.len()),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let made = |steps: usize| {
            steps
                .min(self.len())
                .checked_sub(1)
                .map_or(1, |last| self.search.taken[last].1)
        };
        let row = move |pair: usize| {
            let fate = match self.search.pairs[pair].fate {
                _ if self.turns[pair] >= done => Span::new("waiting", Tone::Dim),
                Fate::Predicted => Span::new("predict", Tone::Plain),
                Fate::Matched => Span::new("match", Tone::Plain),
                Fate::Pruned(_) => Span::new("pruned", Tone::Conflict),
                Fate::Repeat(first) => {
                    Span::fact(format!("repeats #{}", first + 1), PairFact(first))
                }
                Fate::Accepted => Span::new("accept", Tone::Good),
                Fate::Mismatch | Fate::Waiting => Span::new("dead end", Tone::Conflict),
            };
            let tone = if Some(self.turns[pair]) == done.checked_sub(1) {
                Tone::Cause
            } else if done > 0 && pair >= made(done - 1) {
                Tone::New
            } else {
                Tone::Plain
            };
            vec![
                self.number(pair).into(),
                Span::new(self.stack(pair), tone).into(),
                self.rest(pair).into(),
                self.origin(pair),
                fate.into(),
            ]
        };
        let table = Table::titled(
            &["", "stack, top first", "left to read", "from", "then"],
            made(done),
            row,
        );
        let focus = done
            .checked_sub(1)
            .and_then(|last| self.search.taken.get(last))
            .map(|&(pair, after)| {
                if after > made(done - 1) {
                    after - 1
                } else {
                    pair
                }
            });
        vec![
            Panel::new("Pairs of stack and position", table)
                .focus(focus)
                .locating(|fact| Some(fact.fact::<PairFact>()?.0)),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &PairFact(pair) = fact.fact()?;
        let Some((from, by)) = self.search.pairs[pair].origin else {
            return Some(vec![
                "The search starts with the start symbol on the stack, and nothing read.".into(),
            ]);
        };
        Some(vec![text![
            "It came from ",
            self.number(from),
            by.map_or_else(
                || " by matching a terminal".into(),
                |id| text![" by predicting ", self.voice.production(id)]
            ),
            "."
        ]])
    }
}
