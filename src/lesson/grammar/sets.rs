//! Nullable, FIRST and FOLLOW, pass by pass.

use crate::figure::{Panel, Table};
use crate::lesson::json::Json;
use crate::lesson::voice::{GrammarFact, Voice, set};
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::notation::Alphabet;
use crate::theory::grammar::sets::{Growth, Occurrence, SetRule, Sets};
use crate::theory::grammar::{NonterminalId, Symbol, TerminalId};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use serde_json::Value;
use std::sync::OnceLock;

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let voice = request.voice()?;
    let mut lesson = Lesson::new("FIRST and FOLLOW", Given::one(request.input()?));
    let chapter = SetsChapter {
        is_subject: true,
        ..SetsChapter::new(&voice)
    };
    let nullable: Vec<_> = chapter
        .run()
        .sets
        .nullable
        .found
        .iter()
        .map(|found| found.1.into())
        .collect();
    lesson.conclude(if nullable.is_empty() {
        "No nonterminal is nullable.".into()
    } else {
        voice.nullable(&nullable).and(".")
    });
    lesson.add(chapter);
    Ok(lesson)
}

pub(crate) struct SetsChapter {
    voice: Voice,
    run: OnceLock<Run>,
    is_subject: bool,
}

struct Run {
    sets: Sets,
    growths: Vec<Growth>,
    /// For each nonterminal, the growths of its two sets.
    by_nonterminal: Vec<Vec<usize>>,
}

fn is_first(rule: SetRule) -> bool {
    matches!(rule, SetRule::Opens(_))
}

impl SetsChapter {
    pub fn new(voice: &Voice) -> Self {
        Self {
            voice: voice.clone(),
            run: OnceLock::new(),
            is_subject: false,
        }
    }

    fn run(&self) -> &Run {
        self.run.get_or_init(|| {
            let mut growths = Vec::new();
            let sets = Sets::observed(&self.voice.grammar, &mut growths);
            let mut by_nonterminal = self.voice.grammar.per_nonterminal(Vec::new());
            growths
                .iter()
                .enumerate()
                .for_each(|(index, growth)| by_nonterminal[growth.of.index()].push(index));
            Run {
                sets,
                growths,
                by_nonterminal,
            }
        })
    }

    fn growths(&self, of: NonterminalId, first: bool) -> impl Iterator<Item = (usize, &Growth)> {
        let run = self.run();
        let own = run.by_nonterminal[of.index()]
            .iter()
            .map(|&index| (run.sets.nullable.found.len() + index, &run.growths[index]));
        own.filter(move |(_, growth)| is_first(growth.rule) == first)
    }

    fn label(&self, of: NonterminalId, first: bool) -> String {
        if first {
            self.voice.first(&self.voice.symbol(of))
        } else {
            self.voice.follow(of)
        }
    }

    fn cell(&self, of: NonterminalId, first: bool, done: usize) -> Line {
        let tone = |step: usize| {
            if step + 1 == done {
                Tone::New
            } else {
                Tone::Plain
            }
        };
        let shown = self.growths(of, first).filter(|&(step, _)| step < done);
        let mut members: Vec<_> = shown
            .flat_map(|(step, growth)| growth.gained.iter().map(move |member| (member, step)))
            .collect();
        members.sort_unstable();
        let fact = |member| {
            if first {
                GrammarFact::First(of, member)
            } else {
                GrammarFact::Follow(of, member)
            }
        };
        let terminals = members.into_iter().map(|(member, step)| {
            Span::fact(self.voice.member(member), fact(member)).toned(tone(step))
        });
        let nullable = &self.run().sets.nullable;
        let step = (first && nullable.contains(of))
            .then(|| nullable.found.iter().position(|found| found.1 == of))
            .flatten();
        let epsilon = step
            .filter(|&step| step < done)
            .map(|step| Span::fact("ε", GrammarFact::Nullable(of)).toned(tone(step)));
        set(terminals.chain(epsilon))
    }

    pub fn why_nullable(&self, symbol: NonterminalId) -> Option<Line> {
        let production = self.run().sets.nullable.witness(symbol)?;
        let body = self.voice.grammar.body(production);
        let rest = (!body.is_empty()).then(|| text![", where ", self.voice.nullable(body)]);
        Some(text![
            self.voice.symbol(symbol),
            " derives ε by ",
            self.voice.production(production),
            rest,
            "."
        ])
    }

    /// Why a terminal is in FIRST or in FOLLOW of a nonterminal.
    pub fn why_member(&self, of: NonterminalId, member: TerminalId, first: bool) -> Option<Line> {
        let (_, growth) = self
            .growths(of, first)
            .find(|(_, growth)| growth.gained.contains(member))?;
        let opening = format!(
            "{} is in {} because ",
            self.voice.symbol(member),
            self.label(of, first)
        );
        Some(text![opening, self.reason(growth, Some(member)), "."])
    }

    /// The rule as it applied, for one member or for all that it brought.
    fn reason(&self, growth: &Growth, member: Option<TerminalId>) -> Line {
        let (voice, sets, name) = (&self.voice, &self.run().sets, self.voice.symbol(growth.of));
        let (SetRule::Opens(at) | SetRule::Precedes(at) | SetRule::Closes(at)) = growth.rule else {
            return format!(
                "{name} is the start symbol, and the end of the input follows a whole word"
            )
            .into();
        };
        let Occurrence {
            production,
            position,
        } = at;
        let (body, shown) = (voice.grammar.body(production), voice.production(production));
        let since = |skipped: &[Symbol]| {
            (!skipped.is_empty()).then(|| text![" (", voice.nullable(skipped), ")"])
        };
        let through = |symbol: Symbol| {
            Some(text![
                ", and ",
                voice.in_first(symbol.nonterminal()?, member?)
            ])
        };
        match growth.rule {
            SetRule::Opens(_) => {
                text![
                    shown,
                    " can begin with ",
                    voice.symbol(body[position]),
                    since(&body[..position]),
                    through(body[position])
                ]
            }
            SetRule::Precedes(_) => {
                let rest = &body[position + 1..];
                let brings = |&symbol: &Symbol| {
                    member.is_some_and(|member| sets.first_of(&[symbol]).contains(member))
                };
                match rest.iter().position(brings) {
                    Some(at) => text![
                        voice.symbol(rest[at]),
                        format!(" comes after {name} in "),
                        shown,
                        since(&rest[..at]),
                        through(rest[at])
                    ],
                    None => text![
                        voice.string(rest),
                        format!(" comes after {name} in "),
                        shown
                    ],
                }
            }
            _ => {
                let head = voice.grammar.head(production);
                let inherited = member.map_or_else(
                    || format!(", so what follows {} follows {name}", voice.symbol(head)).into(),
                    |member| text![", and ", voice.in_follow(head, member)],
                );
                text![
                    format!("{name} can end "),
                    shown,
                    since(&body[position + 1..]),
                    inherited
                ]
            }
        }
    }
}

impl Chapter for SetsChapter {
    fn name(&self) -> Phrase {
        phrase!("Sets")
    }

    fn len(&self) -> usize {
        self.run().sets.nullable.found.len() + self.run().growths.len()
    }

    fn step(&self, index: usize) -> Step {
        let (run, voice) = (self.run(), &self.voice);
        if let Some(&(pass, symbol, _)) = run.sets.nullable.found.get(index) {
            let among = Alphabet::new(voice.grammar.spell(voice.grammar.nonterminals()));
            let sentence = text![
                format!("Nullable, pass {pass}: "),
                self.why_nullable(symbol),
                format!(" So ε is in {}.", self.label(symbol, true))
            ];
            let question =
                "Going down the productions, which nonterminal is the next to turn out nullable?";
            return Step::told(sentence).asking(
                question,
                Expected::Set {
                    members: voice.grammar.spell([symbol]),
                    among,
                },
            );
        }
        let growth = &run.growths[index - run.sets.nullable.found.len()];
        let (label, reason) = (
            self.label(growth.of, is_first(growth.rule)),
            self.reason(growth, None),
        );
        let opening = text![format!("Pass {}: ", growth.pass), reason, ". "];
        let expected = Expected::Set {
            members: voice.grammar.spell(growth.gained.iter()),
            among: Alphabet::lookaheads(&voice.grammar),
        };
        Step::told(text![
            opening.clone(),
            format!("{label} gains "),
            voice.set(&growth.gained),
            "."
        ])
        .asking(text![opening, format!("What is new in {label}?")], expected)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let (run, voice) = (self.run(), &self.voice);
        let row = move |index| {
            let of = NonterminalId::new(index);
            vec![
                voice.symbol(of).into(),
                self.cell(of, true, done),
                self.cell(of, false, done),
            ]
        };
        let ij = voice.conventions.has(crate::lesson::Convention::SetsIj);
        let headings = if ij {
            ["", "I", "J"]
        } else {
            ["", "FIRST", "FOLLOW"]
        };
        let touched = run
            .sets
            .nullable
            .found
            .iter()
            .map(|found| found.1)
            .chain(run.growths.iter().map(|growth| growth.of));
        let focus = done
            .checked_sub(1)
            .and_then(|last| touched.into_iter().nth(last))
            .map(NonterminalId::index);
        let locate = |fact: &Link| match *fact.fact()? {
            GrammarFact::Nullable(of) | GrammarFact::First(of, _) | GrammarFact::Follow(of, _) => {
                Some(of.index())
            }
            GrammarFact::Production(_) => None,
        };
        let table = Table::titled(&headings, voice.grammar.nonterminals().len(), row);
        vec![
            Panel::new(format!("{} and {}", headings[1], headings[2]), table)
                .focus(focus)
                .locating(locate),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        Some(vec![match *fact.fact()? {
            GrammarFact::Nullable(symbol) => self.why_nullable(symbol)?,
            GrammarFact::First(of, member) => self.why_member(of, member, true)?,
            GrammarFact::Follow(of, member) => self.why_member(of, member, false)?,
            GrammarFact::Production(_) => return None,
        }])
    }

    fn is_preliminary(&self) -> bool {
        !self.is_subject
    }

    fn json(&self, json: &mut Json) {
        if !self.is_subject {
            return;
        }
        let (grammar, sets) = (&self.voice.grammar, &self.run().sets);
        let each = |members: &dyn Fn(NonterminalId) -> Vec<String>| {
            grammar
                .nonterminals()
                .map(|of| (grammar.name(of), members(of)))
                .collect::<Value>()
        };
        let epsilon = |of| sets.nullable.contains(of).then(|| "ε".to_owned());
        json.insert(
            "first".to_owned(),
            each(&|of| {
                grammar
                    .spell(sets.first(of).iter())
                    .into_iter()
                    .chain(epsilon(of))
                    .collect()
            }),
        );
        json.insert(
            "follow".to_owned(),
            each(&|of| grammar.spell(sets.follow(of).iter())),
        );
    }
}
