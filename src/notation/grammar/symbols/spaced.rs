//! In spaced text a run between spaces is one symbol, unless a head is glued into it.

use super::{GrammarToken, Splitter};
use crate::notation::Piece;
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::is_name_char;
use crate::wording::say;

fn is_in_name(sign: char) -> bool {
    is_name_char(sign) || sign == '\''
}

impl Splitter<'_> {
    pub(super) fn spaced_tokens(
        &self,
        run: Piece<'_>,
        notes: &mut Notes,
    ) -> Vec<Option<GrammarToken>> {
        if self.is_known(run.text) {
            return vec![Some(self.named(run.text))];
        }
        if self.is_epsilon(run) {
            return vec![None];
        }
        if self.knows_all
            && let Ok(names) = self.known.split(run)
        {
            return names.iter().map(|name| Some(self.named(name))).collect();
        }
        let names = self.unglued(run, notes);
        names.iter().map(|name| Some(self.named(name))).collect()
    }

    /// `(Expr)` in a spaced grammar is three symbols, since no terminal is likely to hold a head's name.
    fn unglued<'t>(&self, run: Piece<'t>, notes: &mut Notes) -> Vec<&'t str> {
        let mut parts = Vec::new();
        let mut rest = run;
        while !rest.is_empty() {
            let part = self.first_name_or_sign(rest).text;
            parts.push(part);
            rest = rest.after(part.len());
        }
        let is_bare_head = |part: &&str| self.heads.contains(part) && !self.heads.is_angled(part);
        if parts.len() == 1 || !parts.iter().any(is_bare_head) {
            return vec![run.text];
        }
        notes.add(say!(
            "{run} was read as {symbols}. If it is one terminal, put it in quotes.",
            run = cited(run.text),
            symbols = cited(&parts.join(" "))
        ));
        parts
    }

    fn first_name_or_sign<'t>(&self, text: Piece<'t>) -> Piece<'t> {
        // A head may have a dash or a stop in its name.
        for (name, after) in self.known.openings(text) {
            if self.heads.contains(name) && !after.text.starts_with(is_in_name) {
                return text.before(after.at - text.at);
            }
        }
        let (name, _) = text.take_while(is_in_name);
        if name.is_empty() {
            text.first_char()
        } else {
            name
        }
    }
}
