//! Nullable, FIRST and FOLLOW.

use super::{Kind, kind};
use crate::lesson::Refusal;
use crate::lesson::grammar::sets::SetsChapter;
use crate::lesson::voice::Voice;
use crate::notation::answers::short::{labelled_sets, says_none};
use crate::notation::signs::{braced, shown};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::tutor::shapes::cells::{self, Cell, Difference, Members, members};
use crate::tutor::shapes::short;
use crate::tutor::{Mark, Mistake, Setting, Task};

pub(super) static KINDS: &[Kind] = &[
    kind("nullable", "Nullable symbols", "first-follow", 1, nullable)
        .rule("A is nullable if it has a production whose body is empty, or holds only nullable symbols. Repeat until none is new."),
    kind("first", "FIRST", "first-follow", 2, |setting| sets(setting, true))
        .rule("FIRST(A) takes FIRST of each body's first symbol, and of the next while those before are nullable. It holds ε if a whole body is."),
    kind("follow", "FOLLOW", "first-follow", 2, |setting| sets(setting, false))
        .rule("FOLLOW(start) holds $. In A → α B β, FOLLOW(B) takes FIRST(β) without ε, and also FOLLOW(A) if β is empty or nullable."),
];

const EPSILON: &str = "ε";

fn nullable(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let (grammar, reasons) = (voice.grammar.clone(), SetsChapter::new(&voice));
    let key = grammar.spell(
        Sets::of(&grammar)
            .nullable
            .found
            .iter()
            .map(|found| found.1),
    );
    let texts = (
        "Which nonterminals are nullable?",
        "{X, Y}, or none",
        braced(&key),
    );
    Ok(Task::new(setting, "first-follow", texts, move |answer| {
        let given = if says_none(answer.text) {
            Vec::new()
        } else {
            Alphabet::new(grammar.spell(grammar.nonterminals())).set(answer)?
        };
        let why = |name: &str, _| {
            grammar
                .symbol(name)
                .and_then(Symbol::nonterminal)
                .and_then(|symbol| reasons.why_nullable(symbol))
        };
        Ok(short::set(&given, &key, "the set", |name, belongs| {
            why(name, belongs).map_or_else(
                || "Each of its bodies has a symbol that cannot vanish.".to_owned(),
                |line| line.to_string(),
            )
        }))
    }))
}

/// The student's sets, by nonterminal.
pub(super) fn typed_sets(
    answer: Piece<'_>,
    grammar: &Grammar,
) -> Result<Vec<Option<(Members, usize)>>, Fault> {
    let names = grammar.spell(grammar.nonterminals());
    let added_start = grammar.name(grammar.head(crate::theory::grammar::ProductionId::AUGMENTED));
    let labels = Alphabet::new(names.iter().map(String::as_str).chain([added_start]));
    let mut given: Vec<Option<(Members, usize)>> = vec![None; names.len()];
    for set in labelled_sets(answer, &labels, &Alphabet::lookaheads(grammar))? {
        if let Some(index) = names.iter().position(|name| *name == set.label) {
            given[index]
                .get_or_insert((Members::new(), set.line.at))
                .0
                .extend(set.members);
        }
    }
    Ok(given)
}

/// The rules on sets of names, so that they can be applied to a student's own sets, and applied wrongly.
#[derive(Clone, Copy)]
struct Rules<'a> {
    grammar: &'a Grammar,
    past_nullables: bool,
    with_end: bool,
}

impl Rules<'_> {
    fn first_of(self, symbols: &[Symbol], first: &[Members]) -> Members {
        let mut set = Members::new();
        for (position, &symbol) in symbols.iter().enumerate() {
            let own = symbol.nonterminal().map_or_else(
                || members([self.grammar.name(symbol)]),
                |own| first[own.index()].clone(),
            );
            set.extend(
                own.iter()
                    .filter(|name| *name != EPSILON && (self.past_nullables || position == 0))
                    .cloned(),
            );
            if !own.contains(EPSILON) {
                return set;
            }
        }
        set.insert(EPSILON.to_owned());
        set
    }

    fn first(self, index: usize, first: &[Members]) -> Members {
        self.grammar
            .alternatives(NonterminalId::new(index))
            .iter()
            .flat_map(|&id| self.first_of(self.grammar.body(id), first))
            .collect()
    }

    fn follow(self, index: usize, follow: &[Members], first: &[Members]) -> Members {
        let mut set =
            members((index == 0 && self.with_end).then(|| self.grammar.name(self.grammar.end())));
        for (_, production) in self.grammar.productions() {
            for position in (0..production.body.len())
                .filter(|&position| production.body[position] == NonterminalId::new(index).into())
            {
                let mut rest = self.first_of(&production.body[position + 1..], first);
                if rest.remove(EPSILON) {
                    set.extend(follow[production.head.index()].iter().cloned());
                }
                set.extend(rest);
            }
        }
        set
    }
}

struct SetsKey {
    voice: Voice,
    reasons: SetsChapter,
    first: Vec<Members>,
    follow: Vec<Members>,
    asks_first: bool,
}

fn sets(setting: &Setting<'_>, asks_first: bool) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let (grammar, sets) = (&voice.grammar, Sets::of(&voice.grammar));
    let epsilon = |of| sets.nullable.contains(of).then(|| EPSILON.to_owned());
    let first = grammar
        .nonterminals()
        .map(|of| {
            members(
                grammar
                    .spell(sets.first(of).iter())
                    .into_iter()
                    .chain(epsilon(of)),
            )
        })
        .collect();
    let follow = grammar
        .nonterminals()
        .map(|of| members(grammar.spell(sets.follow(of).iter())))
        .collect();
    let key = SetsKey {
        voice: voice.clone(),
        reasons: SetsChapter::new(&voice),
        first,
        follow,
        asks_first,
    };
    let own_first = setting
        .own("first", |_| true)
        .filter(|_| !asks_first)
        .and_then(|(part, text)| {
            let given = typed_sets(Piece::whole(&text), grammar)
                .ok()?
                .into_iter()
                .map(|set| set.map(|(members, _)| members));
            Some((given.collect::<Option<Vec<_>>>()?, part))
        });
    let model: String = grammar
        .nonterminals()
        .map(|of| key.line(of.index(), key.keys()) + "\n")
        .collect();
    let (name, example) = if asks_first {
        ("FIRST", "X = {x, y, eps}")
    } else {
        ("FOLLOW", "X = {x, y, $}")
    };
    let texts = (
        format!("Give {name} of every nonterminal."),
        format!("a line for each, such as {example}"),
        model,
    );
    Ok(Task::new(setting, "first-follow", texts, move |answer| {
        let mark = key.compare(answer, key.keys(), &key.first)?;
        Ok(mark.or_following(|| {
            let (first, part) = own_first.as_ref()?;
            let follow = cells::solve(first.len(), |index, follow| {
                key.rules().follow(index, follow, first)
            });
            Some((
                key.compare(answer, &follow, first).ok()?,
                format!("your own FIRST sets of part {part}"),
            ))
        }))
    }))
}

impl SetsKey {
    fn keys(&self) -> &[Members] {
        if self.asks_first {
            &self.first
        } else {
            &self.follow
        }
    }

    fn rules(&self) -> Rules<'_> {
        Rules {
            grammar: &self.voice.grammar,
            past_nullables: true,
            with_end: true,
        }
    }

    fn label(&self, index: usize) -> String {
        let of = NonterminalId::new(index);
        if self.asks_first {
            self.voice.first(&self.voice.symbol(of))
        } else {
            self.voice.follow(of)
        }
    }

    fn line(&self, index: usize, keys: &[Members]) -> String {
        let (grammar, set) = (&self.voice.grammar, &keys[index]);
        let terminals = grammar
            .lookaheads()
            .filter(|&terminal| set.contains(grammar.name(terminal)))
            .map(|terminal| self.voice.member(terminal));
        format!(
            "{} = {}",
            self.label(index),
            crate::lesson::voice::set(
                terminals.chain(set.contains(EPSILON).then(|| EPSILON.to_owned()))
            )
        )
    }

    fn compare(
        &self,
        answer: Piece<'_>,
        keys: &[Members],
        first: &[Members],
    ) -> Result<Mark, Fault> {
        let given = typed_sets(answer, &self.voice.grammar)?;
        let sheet: Vec<_> = given
            .into_iter()
            .enumerate()
            .map(|(index, given)| Cell {
                place: self.label(index),
                key: keys[index].clone(),
                given,
            })
            .collect();
        let derive = |rules: Rules<'_>, index, values: &[Members]| {
            if self.asks_first {
                rules.first(index, values)
            } else {
                rules.follow(index, values, first)
            }
        };
        let tell = |difference: &Difference<'_>| {
            (
                self.fault(difference),
                format!("{}.", self.line(difference.cell, keys)),
            )
        };
        let mut mark = cells::compare(
            &sheet,
            |index, values| derive(self.rules(), index, values),
            tell,
        );
        if sheet.iter().all(|cell| cell.given.is_some()) {
            let produced =
                |rules| cells::solve(sheet.len(), |index, values| derive(rules, index, values));
            cells::recognise(
                &mut mark,
                &sheet,
                Mistake::FirstNotCarried,
                &produced(Rules {
                    past_nullables: false,
                    ..self.rules()
                }),
            );
            cells::recognise(
                &mut mark,
                &sheet,
                Mistake::EndMissing,
                &produced(Rules {
                    with_end: false,
                    ..self.rules()
                }),
            );
        }
        mark.name(
            Mistake::EpsilonInFollow,
            !self.asks_first
                && sheet
                    .iter()
                    .flat_map(|cell| &cell.given)
                    .any(|(set, _)| set.contains(EPSILON)),
        );
        Ok(mark)
    }

    fn fault(&self, difference: &Difference<'_>) -> String {
        let of = NonterminalId::new(difference.cell);
        let name = self.voice.symbol(of);
        let why =
            |member: &String| match self.voice.grammar.symbol(member).and_then(Symbol::terminal) {
                Some(terminal) => self.reasons.why_member(of, terminal, self.asks_first),
                None => self.reasons.why_nullable(of),
            };
        match (
            difference.missing.first(),
            difference.extra.first().map(|extra| extra.as_str()),
        ) {
            _ if difference.left_out => "it is not given.".to_owned(),
            (_, Some(EPSILON)) if self.asks_first => {
                format!("ε does not belong: each body of {name} has a symbol that cannot vanish.")
            }
            (_, Some(EPSILON)) => "ε does not belong.".to_owned(),
            (_, Some(extra)) if self.asks_first => {
                format!(
                    "{} does not belong: nothing that {name} derives begins with it.",
                    shown(extra)
                )
            }
            (_, Some(extra)) => format!(
                "{} does not belong: it never comes right after {name}, nor after a head whose body {name} can end.",
                shown(extra)
            ),
            (missing, None) => {
                format!(
                    "a member is missing. {}",
                    missing.and_then(|member| why(member)).unwrap_or_default()
                )
            }
        }
    }
}
