//! In spaced text a run between spaces is one symbol, unless a head is glued into it.

use super::Splitter;
use crate::notation::Piece;
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::is_name_char;

impl Splitter<'_> {
    /// `(Expr)` in a spaced grammar is three symbols, since no terminal is likely to hold a head's name.
    pub(super) fn unglued<'t>(&self, run: Piece<'t>, notes: &mut Notes) -> Vec<&'t str> {
        let (mut parts, mut rest) = (Vec::new(), run);
        while !rest.is_empty() {
            let in_name = |sign| is_name_char(sign) || sign == '\'';
            let head = self.known.openings(rest).find(|(name, after)| {
                self.heads.contains(*name) && !after.text.starts_with(in_name)
            });
            let name = head.map_or_else(
                || rest.take_while(in_name).0,
                |(_, after)| rest.before(after.at - rest.at),
            );
            let part = if name.is_empty() {
                rest.first_char()
            } else {
                name
            };
            parts.push(part.text);
            rest = rest.after(part.text.len());
        }
        if parts.len() == 1
            || !parts
                .iter()
                .any(|part| self.heads.contains(*part) && !self.angled.contains(*part))
        {
            return vec![run.text];
        }
        notes.add(format!(
            "{} was read as {}. If it is one terminal, put it in quotes.",
            cited(run.text),
            cited(&parts.join(" "))
        ));
        parts
    }
}
