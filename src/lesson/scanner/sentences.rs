//! What is said of a scan: its steps, the reasons for its tokens, and its verdict.

use super::joined::{quoted, visible};
use super::moments::{Deed, Moment};
use super::scanning::{Head, ScanFact, Scanning};
use crate::lesson::inks;
use crate::theory::regular::AutomatonMove;
use crate::wording::{Line, Span, Tone, say, say_counted};

impl Scanning {
    pub fn sentence(&self, moment: Moment) -> Line {
        let Moment { attempt, head, .. } = moment;
        match moment.deed {
            Deed::Read(automaton_move) => self.reading(automaton_move, moment),
            Deed::Halt => self.halting(head).then(say!(
                "The state does not accept, so the scanner must back up."
            )),
            Deed::BackUp { from } => {
                let backing = say_counted!(
                    from - head.at,
                    "Back up over {surplus} to the last accepting place; that character will be read again.",
                    "Back up over {surplus} to the last accepting place; those {count} characters will be read again.",
                    surplus = quoted(&self.text[head.at..from]),
                );
                backing.then(self.taking(attempt, head))
            }
            Deed::Take => self.halting(head).then(self.taking(attempt, head)),
            Deed::Leap => self.taking(attempt, head),
            Deed::Stuck => self.stuck(self.start_of(attempt), head),
        }
    }

    fn reading(&self, automaton_move: AutomatonMove, moment: Moment) -> Line {
        let joined = &self.joined;
        let AutomatonMove { from, to, .. } = automaton_move;
        let at = moment.head.at - 1;
        let start = self.start_of(moment.attempt);
        let character = self.character(at);
        let target = joined.state(to);
        let move_fact = joined.view.move_link(automaton_move);
        let mut sentence = if at == start {
            say!(
                "A token begins in state {from}. Read {character} and [move]({move_fact}) to state {target}.",
                from = joined.state(from),
                character,
                move_fact,
                target,
            )
        } else {
            say!(
                "Read {character} and [move]({move_fact}) to state {target}.",
                character,
                move_fact,
                target,
            )
        };
        sentence.add_sentence(match joined.dfa.winner(to) {
            Some(rule) => say!(
                "It accepts {text} for {rule}, so remember this place.",
                text = quoted(&self.text[start..=at]),
                rule = joined.rule(rule),
            ),
            None => say!("It does not accept."),
        });
        sentence
    }

    /// Why the DFA goes no further.
    fn halting(&self, head: Head) -> Line {
        let state = self.joined.state(head.state);
        if head.at == self.text.len() {
            return say!("The text ends in state {state}.", state);
        }
        say!(
            "State {state} has no move on {character}.",
            state,
            character = self.character(head.at),
        )
    }

    /// What becomes of a longest match. The head stands at its end.
    fn taking(&self, number: usize, head: Head) -> Line {
        let mut sentence = self.outcome(number);
        if self.joined.dfa.holding(head.state).len() > 1 {
            let matched = &self.text[self.start_of(number)..head.at];
            sentence.add_sentence(self.joined.contest(head.state, matched));
        }
        sentence
    }

    fn outcome(&self, number: usize) -> Line {
        let text = self.lexeme(number);
        match self.token_name(number) {
            Some(name) => say!(
                "The longest match is {text}, which gives the token {name}.",
                text,
                name = Span::fact(token(&name), ScanFact::Lexeme(number)),
            ),
            None => say!("The longest match is {text}, which is skipped.", text),
        }
    }

    /// The DFA began at `start`, and got as far as `head` without accepting.
    fn stuck(&self, start: usize, head: Head) -> Line {
        let mut sentence = say!(
            "[The scanner is stuck at character {place}.]({tone})",
            place = start + 1,
            tone = Tone::Conflict,
        );
        if head.at == start {
            sentence.add_sentence(say!(
                "No rule matches a text that begins with {character}.",
                character = self.character(start),
            ));
        } else {
            sentence.add_sentence(say!(
                "The DFA reads {text} without accepting.",
                text = Span::fact(
                    quoted(&self.text[start..head.at]),
                    ScanFact::Character(start)
                ),
            ));
            sentence.add_sentence(self.halting(head));
        }

        // A student often expects another cut to be tried, where the last token could have been shorter.
        if let Some(last) = self.scan.lexemes.len().checked_sub(1)
            && self.can_be_read(start)
            && self.has_shorter_match(last)
        {
            sentence.add_sentence(say!(
                "A scanner never goes back to take less than {text}.",
                text = self.lexeme(last),
            ));
        }
        sentence
    }

    /// Whether a shorter match than this lexeme leaves a text from which the DFA can start.
    fn has_shorter_match(&self, number: usize) -> bool {
        let dfa = &self.joined.dfa;
        let start = dfa.automaton.start;
        let mut state = start;
        for pair in self.text[self.scan.lexemes[number].range.clone()].windows(2) {
            let Some(next) = dfa.next(state, pair[0]) else {
                return false;
            };
            state = next;
            if dfa.winner(state).is_some() && dfa.next(start, pair[1]).is_some() {
                return true;
            }
        }
        false
    }

    /// Whether any rule has the character at this place. If none has, no other cut would help.
    fn can_be_read(&self, at: usize) -> bool {
        self.joined.dfa.class_of(self.text[at]).is_some()
    }

    pub fn why_lexeme(&self, number: usize) -> Vec<Line> {
        let range = self.scan.lexemes[number].range.clone();
        let accepting = self.run_over(range.clone());
        let halted = self.run_over(range.start..self.text.len());

        let arrival = say!(
            "From character {place} on, {text} leads to the accepting state {state}.",
            place = range.start + 1,
            text = quoted(&self.text[range.clone()]),
            state = self.joined.state(accepting.state),
        );
        let contest = self.joined.contest(accepting.state, &self.text[range]);
        let mut nothing_longer = say!("No longer text matches.");
        if halted != accepting {
            nothing_longer.add_sentence(say!(
                "The DFA reads on over {surplus}, but does not accept again.",
                surplus = quoted(&self.text[accepting.at..halted.at]),
            ));
        }
        nothing_longer.add_sentence(self.halting(halted));
        vec![arrival.then(contest), nothing_longer]
    }

    pub fn why_character(&self, at: usize) -> Line {
        let mut reason = say!(
            "Character {place} of the text is {character}.",
            place = at + 1,
            character = quoted(&self.text[at..=at]),
        );
        match self.lexeme_at(at) {
            Some(number) => reason.add_sentence(say!(
                "It belongs to the match {text}.",
                text = self.lexeme(number)
            )),
            None => reason.add_sentence(self.verdict()),
        }
        reason
    }

    pub fn verdict(&self) -> Line {
        if let Some(start) = self.scan.stuck_at {
            return self.stuck(start, self.run_over(start..self.text.len()));
        }
        let mut names = Vec::new();
        for number in 0..self.scan.lexemes.len() {
            names.extend(self.token_name(number));
        }
        if names.is_empty() {
            return say!(
                "[The whole text is scanned,]({tone}) and it has no tokens.",
                tone = Tone::Good
            );
        }
        say_counted!(
            names.len(),
            "[The whole text is scanned,]({tone}) and it has one token: {tokens}.",
            "[The whole text is scanned,]({tone}) and it has {count} tokens: {tokens}.",
            tone = Tone::Good,
            tokens = inks::string(names.len(), |index| token(&names[index])),
        )
    }
}

/// A token may be named by a character that cannot be seen.
pub(super) fn token(name: &str) -> Span {
    let characters: Vec<char> = name.chars().collect();
    visible(&characters)
}
