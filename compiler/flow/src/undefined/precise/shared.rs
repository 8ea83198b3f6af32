//! Variables whose values a task may take away.
//!
//! A summary tells what a call does while it runs. A task runs on, so it may undo an assignment that
//! comes later. No read of such a variable is proved.

use rustc_hash::FxHashSet;

use super::Context;
use super::memory::{CellId, Object};
use super::operation::Use;
use super::reads::Read;
use super::verdict::{Docket, Doubt};
use crate::code;
use crate::undefined::finding::Reason;

pub fn docket(context: &Context) -> Docket {
    let (facts, mut cells) = (context.facts, FxHashSet::<CellId>::default());
    for &id in &facts.calls.concurrent {
        let summary = context.summary(id);
        let copied = summary.carries.iter().map(|carry| &carry.0);
        let is_shared = |&&cell: &&CellId| matches!(facts.cells[cell].object, object @ Object::Var(_) if !object.is_local_to(id));
        cells.extend(summary.spoils.iter().chain(copied).filter(is_shared));
    }
    let mut cells = Vec::from_iter(cells);
    cells.sort_unstable();
    let mut docket = Docket::default();
    let functions = facts.program.functions.iter_enumerated();
    for (function, body) in
        functions.filter(|it| !cells.is_empty() && facts.calls.is_analysed(it.0))
    {
        for (point, action, site) in code::all_actions(body) {
            let mut reads = Vec::new();
            for &cell in &cells {
                let direct = context.direct_reads(action, site, cell, Use::Value).into_iter();
                reads.extend(direct.map(|(_, span)| Read { function, point, span, cell }));
                if let adac_ir::Action::Call(call) = action
                    && context.lends(call, cell)
                {
                    let seen = &mut FxHashSet::default();
                    context.add_reads((function, point, cell), Use::Value, seen, &mut reads);
                }
            }
            let doubt =
                |read: Read| Doubt { read, reason: Reason::Task, cell: read.cell, culprit: None };
            docket.doubts.extend(reads.into_iter().map(doubt));
        }
    }
    docket
}

impl Context<'_> {
    fn lends(&self, call: &adac_ir::Call, cell: CellId) -> bool {
        let mut actuals = call.arguments.iter().filter_map(super::operation::actual);
        actuals.any(|it| code::root(it.0) == self.facts.cells[cell].object.var())
    }
}
