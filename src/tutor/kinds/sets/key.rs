//! The key to a question on FIRST or FOLLOW, and the marking of an answer against it.

use super::rules::{EPSILON, Rules};
use super::typed::{self, TypedSet};
use crate::lesson::Refusal;
use crate::lesson::grammar::sets::SetsChapter;
use crate::lesson::voice::{self, Voice};
use crate::notation::signs::shown;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::sets::{SetKind, Sets};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::tutor::kinds::only;
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::cells::{self, Cell, Difference, Members, members};
use crate::tutor::{Flaw, Mark, Mistake, Setting};
use crate::wording::{Line, say};

/// The set of each nonterminal.
pub(super) fn true_sets(grammar: &Grammar, kind: SetKind) -> Vec<Members> {
    let sets = Sets::of(grammar);
    let mut named = Vec::new();
    for nonterminal in grammar.nonterminals() {
        let mut set = match kind {
            SetKind::First => members(grammar.spell(sets.first(nonterminal).iter())),
            SetKind::Follow => members(grammar.spell(sets.follow(nonterminal).iter())),
        };
        if kind == SetKind::First && sets.nullable.contains(nonterminal) {
            set.insert(EPSILON.to_owned());
        }
        named.push(set);
    }
    named
}

pub(super) struct SetsKey {
    kind: SetKind,
    pub asked: Vec<NonterminalId>,
    pub voice: Voice,
    reasons: SetsChapter,
    pub first: Vec<Members>,
    pub follow: Vec<Members>,
}

impl SetsKey {
    pub fn of(setting: &Setting<'_>, kind: SetKind) -> Result<Self, Refusal> {
        let voice = setting.voice()?;
        Ok(Self {
            kind,
            asked: only::asked(setting.question, &voice.grammar)?,
            reasons: SetsChapter::new(&voice),
            first: true_sets(&voice.grammar, SetKind::First),
            follow: true_sets(&voice.grammar, SetKind::Follow),
            voice,
        })
    }

    fn label(&self, kind: SetKind, nonterminal: NonterminalId) -> String {
        match kind {
            SetKind::First => self.voice.first(self.voice.symbol(nonterminal)).text,
            SetKind::Follow => self.voice.follow(nonterminal).text,
        }
    }

    fn line(&self, nonterminal: NonterminalId, sets: &[Members]) -> String {
        let grammar = &self.voice.grammar;
        let set = &sets[nonterminal.index()];
        let mut listed = Vec::new();
        for terminal in grammar.lookaheads() {
            if set.contains(grammar.name(terminal)) {
                listed.push(self.voice.member(terminal));
            }
        }
        if set.contains(EPSILON) {
            listed.push(EPSILON.into());
        }
        format!(
            "{} = {}",
            self.label(self.kind, nonterminal),
            voice::set(listed)
        )
    }

    pub fn print(&self, sets: &[Members]) -> String {
        self.asked
            .iter()
            .map(|&nonterminal| self.line(nonterminal, sets) + "\n")
            .collect()
    }

    /// One of the sets asked for, by applying the rules once to all of them.
    fn derive(
        &self,
        mistake: Option<Mistake>,
        index: usize,
        sets: &[Members],
        first: &[Members],
    ) -> Members {
        let rules = Rules {
            grammar: &self.voice.grammar,
            mistake,
        };
        match self.kind {
            SetKind::First => rules.first(NonterminalId::new(index), sets),
            SetKind::Follow => rules.follow(NonterminalId::new(index), sets, first),
        }
    }

    pub fn solve(&self, mistake: Option<Mistake>, first: &[Members]) -> Vec<Members> {
        cells::solve(first.len(), |index, sets| {
            self.derive(mistake, index, sets, first)
        })
    }

    /// `first` has the FIRST sets that FOLLOW is computed from.
    pub fn compare(
        &self,
        answer: Piece<'_>,
        wanted: &[Members],
        first: &[Members],
    ) -> Result<Mark, Fault> {
        let typed = typed::read(answer, &self.voice.grammar, self.kind, &self.asked)?;
        let mut sheet = Vec::new();
        for &nonterminal in &self.asked {
            let given = typed
                .iter()
                .find(|set| set.kind == self.kind && set.of == nonterminal);
            sheet.push(Cell {
                place: Spot::Set(self.label(self.kind, nonterminal)),
                key: wanted[nonterminal.index()].clone(),
                given: given.map(|set| (set.members.clone(), set.at)),
            });
        }

        // The sets that are not asked for are taken as they should be.
        let derive = |row: usize, rows: &[Members]| {
            let mut sets = wanted.to_vec();
            for (nonterminal, set) in self.asked.iter().zip(rows) {
                sets[nonterminal.index()] = set.clone();
            }
            self.derive(None, self.asked[row].index(), &sets, first)
        };
        let mut mark = cells::compare(&sheet, derive, |difference| self.flaw(difference, wanted));
        self.weigh(&mut mark, &sheet);
        self.name_mistakes(&mut mark, &sheet, first);
        self.check_unasked(&mut mark, &typed, wanted, first);
        Ok(mark)
    }

    fn weigh(&self, mark: &mut Mark, sheet: &[Cell]) {
        let grammar = &self.voice.grammar;
        let given: Vec<&Members> = sheet
            .iter()
            .flat_map(|cell| &cell.given)
            .map(|(set, _)| set)
            .collect();
        // A single set is weighed by its members.
        if let ([cell], [set]) = (sheet, &given[..]) {
            mark.weigh(
                set.intersection(&cell.key).count(),
                set.symmetric_difference(&cell.key).count(),
            );
        }
        // It takes no work to write $ or ε everywhere, or every terminal.
        let end = grammar.name(grammar.end());
        let has_no_terminal =
            |set: &&Members| set.iter().all(|member| member == end || member == EPSILON);
        let has_all = |set: &&Members| {
            grammar
                .terminals()
                .all(|terminal| set.contains(grammar.name(terminal)))
        };
        let are_alike = given.windows(2).all(|pair| pair[0] == pair[1]);
        if are_alike && (given.iter().all(has_no_terminal) || given.iter().all(has_all)) {
            mark.credit = 0.0;
        }
    }

    fn name_mistakes(&self, mark: &mut Mark, sheet: &[Cell], first: &[Members]) {
        if sheet.iter().all(|cell| cell.given.is_some()) {
            for mistake in [Mistake::FirstNotCarried, Mistake::EndMissing] {
                let sets = self.solve(Some(mistake), first);
                let produced: Vec<_> = self
                    .asked
                    .iter()
                    .map(|head| sets[head.index()].clone())
                    .collect();
                cells::recognise(mark, sheet, mistake, &produced);
            }
        }
        let has_epsilon = sheet
            .iter()
            .flat_map(|cell| &cell.given)
            .any(|(set, _)| set.contains(EPSILON));
        if self.kind == SetKind::Follow && has_epsilon {
            mark.name(Mistake::EpsilonInFollow);
        }
    }

    /// A set that was not asked for earns nothing, but it has to be true.
    fn check_unasked(
        &self,
        mark: &mut Mark,
        typed: &[TypedSet],
        wanted: &[Members],
        first: &[Members],
    ) {
        if !typed.is_empty() && typed.iter().all(|set| set.kind != self.kind) {
            let fault = match self.kind {
                SetKind::First => say!("You give FOLLOW, but the question asks for FIRST."),
                SetKind::Follow => say!("You give FIRST, but the question asks for FOLLOW."),
            };
            let flaw = Flaw::of_whole(Aspect::Beginning, fault.clone(), fault);
            mark.flaws.insert(0, flaw.told_at_once());
            return;
        }

        let grammar = &self.voice.grammar;
        let was_right = mark.is_right();
        let mut untrue = 0;
        for set in typed {
            if set.kind == self.kind && self.asked.contains(&set.of) {
                continue;
            }
            // The added start symbol has the FIRST of the start symbol, and only $ follows it.
            let truth = match (set.kind, self.kind) {
                (SetKind::First, _) => first
                    .get(set.of.index())
                    .unwrap_or(&first[grammar.start().index()])
                    .clone(),
                (SetKind::Follow, _) if set.of.index() >= wanted.len() => {
                    members([grammar.name(grammar.end())])
                }
                (SetKind::Follow, SetKind::Follow) => wanted[set.of.index()].clone(),
                (SetKind::Follow, SetKind::First) => self.follow[set.of.index()].clone(),
            };
            if set.members != truth {
                untrue += 1;
                let fault = say!("It is not asked for, and it is not right.");
                let flaw = Flaw::new(
                    Spot::Set(self.label(set.kind, set.of)),
                    fault,
                    say!("Take it out."),
                );
                mark.check(set.at, Some(flaw.told_at_once()));
            }
        }
        // Together they are one slip.
        if was_right && untrue > 0 {
            mark.weigh(self.asked.len(), 1);
        }
    }

    fn flaw(&self, difference: &Difference<'_>, wanted: &[Members]) -> Flaw {
        let nonterminal = self.asked[difference.cell];
        let fix = say!("Write {line}.", line = self.line(nonterminal, wanted));
        if difference.left_out {
            return difference
                .flaw(say!("You do not give it."), fix)
                .told_at_once();
        }
        if let Some(extra) = difference.extra.first() {
            let flaw = difference.flaw(self.why_not(nonterminal, extra), fix);
            return flaw.nudging(say!("One of its members does not belong."));
        }
        let nudge = say!("A member is missing.");
        let why = difference
            .missing
            .first()
            .and_then(|missing| self.why(nonterminal, missing));
        difference.flaw(nudge.clone().then(why), fix).nudging(nudge)
    }

    fn why(&self, nonterminal: NonterminalId, member: &str) -> Option<Line> {
        match self.voice.grammar.symbol(member).and_then(Symbol::terminal) {
            Some(terminal) => self.reasons.why_in_set(terminal, self.kind, nonterminal),
            None => self.reasons.why_nullable(nonterminal),
        }
    }

    fn why_not(&self, nonterminal: NonterminalId, member: &str) -> Line {
        let name = self.voice.symbol(nonterminal);
        let terminal = shown(member);
        match (self.kind, member) {
            (SetKind::First, EPSILON) => say!(
                "ε does not belong: each body of {name} has a symbol that cannot vanish.",
                name
            ),
            (SetKind::Follow, EPSILON) => say!("ε does not belong."),
            (SetKind::First, _) => say!(
                "{terminal} does not belong: nothing that {name} derives begins with it.",
                terminal,
                name
            ),
            (SetKind::Follow, _) => say!(
                "{terminal} does not belong: it never comes right after {name}, nor after a head whose body {name} can end.",
                terminal,
                name,
            ),
        }
    }
}
