//! Replacing each `%inline` nonterminal by its productions.
//!
//! The result has the terminals of both, so `expr op expr` becomes `expr PLUS expr` and ranks as `PLUS`. That is why
//! inlining lets precedence settle the conflicts of operators.

use super::budget::Budget;
use super::instances::{InstanceId, Instances, Production, fault};
use super::syntax::MAX_DEPTH;
use crate::notation::Fault;
use crate::notation::fault::cited;
use crate::wording::say;
use std::rc::Rc;

/// The productions of the nonterminals that stay, in their order.
pub(super) fn inline<'a>(
    instances: &Instances<'a>,
    budget: &mut Budget,
) -> Result<Vec<Production<'a>>, Fault> {
    let mut written = vec![Vec::new(); instances.count()];
    for production in &instances.productions {
        written[production.head.0].push(production);
    }
    let mut inliner = Inliner {
        instances,
        budget,
        written,
        finished: vec![None; instances.count()],
        open: Vec::new(),
    };
    let mut productions = Vec::new();
    for production in &instances.productions {
        if !instances.get(production.head).is_inline {
            productions.extend(inliner.expand(production)?);
        }
    }
    Ok(productions)
}

struct Inliner<'i, 'a> {
    instances: &'i Instances<'a>,
    budget: &'i mut Budget,
    /// For each instance, its productions before inlining.
    written: Vec<Vec<&'i Production<'a>>>,
    /// For each inline instance that has been met, its productions after inlining.
    finished: Vec<Option<Rc<[Production<'a>]>>>,
    /// The inline instances that are being expanded, the outermost first.
    open: Vec<InstanceId>,
}

impl<'a> Inliner<'_, 'a> {
    /// One production for each way to choose a production of each inline symbol.
    fn expand(&mut self, caller: &Production<'a>) -> Result<Vec<Production<'a>>, Fault> {
        let mut results = vec![Production {
            body: Vec::new(),
            ..caller.clone()
        }];
        for (position, &symbol) in caller.body.iter().enumerate() {
            if !self.instances.get(symbol).is_inline {
                for result in &mut results {
                    self.append(result, &[symbol])?;
                }
                continue;
            }
            let callees = self.productions_of(symbol, caller)?;
            for callee in callees.iter() {
                self.check_rank(caller, position, callee)?;
            }
            let mut longer = Vec::new();
            for result in results {
                self.choose(result, &callees, &mut longer)?;
            }
            results = longer;
        }
        Ok(results)
    }

    /// Adds the ways to continue a production with one of the callees.
    fn choose(
        &mut self,
        mut prefix: Production<'a>,
        callees: &[Production<'a>],
        results: &mut Vec<Production<'a>>,
    ) -> Result<(), Fault> {
        let Some((last, others)) = callees.split_last() else {
            return Ok(());
        };
        for callee in others {
            let mut copy = Production {
                head: prefix.head,
                body: Vec::new(),
                rank: prefix.rank.or(callee.rank),
                place: prefix.place.clone(),
            };
            self.append(&mut copy, &prefix.body)?;
            self.append(&mut copy, &callee.body)?;
            self.budget
                .spend(&self.instances.get(copy.head).name, &copy.place)?;
            results.push(copy);
        }
        // The last needs no copy, which keeps a long body with no choices linear.
        self.budget.spend("", &prefix.place)?;
        self.append(&mut prefix, &last.body)?;
        prefix.rank = prefix.rank.or(last.rank);
        results.push(prefix);
        Ok(())
    }

    fn append(
        &mut self,
        production: &mut Production<'a>,
        symbols: &[InstanceId],
    ) -> Result<(), Fault> {
        for &symbol in symbols {
            self.budget
                .spend(&self.instances.get(symbol).name, &production.place)?;
            production.body.push(symbol);
        }
        Ok(())
    }

    /// A `%prec` passes to the caller, but only from its last symbol, and only if the caller has none.
    fn check_rank(
        &self,
        caller: &Production<'a>,
        position: usize,
        callee: &Production<'a>,
    ) -> Result<(), Fault> {
        // Menhir has dropped the unreachable rules by now, so it finds no fault in them.
        if callee.rank.is_none() || !self.instances.get(caller.head).is_reached {
            return Ok(());
        }
        let name = cited(&self.instances.get(callee.head).name);
        if position + 1 < caller.body.len() {
            let message = say!(
                "{name} is inlined and has a %prec, so Menhir allows it only at the end of a production",
                name
            );
            return Err(fault(&caller.place, message));
        }
        if caller.rank.is_some() {
            let message = say!(
                "{name} is inlined and has a %prec, so Menhir allows it only in a production that has none",
                name
            );
            return Err(fault(&caller.place, message));
        }
        Ok(())
    }

    fn productions_of(
        &mut self,
        symbol: InstanceId,
        caller: &Production<'a>,
    ) -> Result<Rc<[Production<'a>]>, Fault> {
        if let Some(productions) = &self.finished[symbol.0] {
            return Ok(Rc::clone(productions));
        }
        if self.open.contains(&symbol) {
            let name = cited(&self.instances.get(symbol).name);
            let message = say!(
                "{name} cannot be inlined, since it would contain itself",
                name
            );
            return Err(fault(&caller.place, message));
        }
        if self.open.len() == MAX_DEPTH {
            let message = say!(
                "%inline rules are nested too deeply: the limit is {limit} levels",
                limit = MAX_DEPTH
            );
            return Err(fault(&caller.place, message));
        }

        self.open.push(symbol);
        let mut productions = Vec::new();
        for production in self.written[symbol.0].clone() {
            productions.extend(self.expand(production)?);
        }
        self.open.pop();

        let productions: Rc<[Production<'a>]> = productions.into();
        self.finished[symbol.0] = Some(Rc::clone(&productions));
        Ok(productions)
    }
}
