//! From a candidate to the reads that it stands for, which may lie in callees.

use adac_ir::{Action, FuncId, Site};
use adac_syntax::Span;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Context;
use super::callees::{Body, Passing};
use super::link::{Link, Way};
use super::memory::CellId;
use super::operation::{Operation, Region, Use};
use crate::code::Point;

/// A place that needs a value.
#[derive(Clone, Copy, Debug)]
pub struct Read {
    pub function: FuncId,
    pub point: Point,
    pub span: Span,
    pub cell: CellId,
}

impl<'a> Context<'a> {
    /// Where an action itself reads a cell.
    pub fn direct_reads(
        &self,
        action: &'a Action,
        site: Site,
        cell: CellId,
        usage: Use,
    ) -> SmallVec<[(Region<'a>, Span); 1]> {
        let (facts, mut reads) = (self.facts, SmallVec::new());
        let mut note = |operation| match operation {
            Operation::Read(region, own, span)
                if own == usage && facts.is_read_with(cell, &region.area) =>
            {
                reads.push((region, span));
            }
            _ => {}
        };
        facts.operations(action, site, &mut note);
        if let Action::Call(call) = action {
            let callees = facts.calls.of(call);
            callees
                .opaque
                .iter()
                .for_each(|&it| facts.opaque_operations(call, &callees, it, &mut note));
        }
        reads
    }

    /// The names by which a callee may read a cell before it sets it, each with its actual if it has one.
    pub fn sources_in<'l>(
        &self,
        link: &'l Link<'a>,
        cell: CellId,
    ) -> SmallVec<[(CellId, Option<&'l Region<'a>>); 1]> {
        let (facts, summary) = (self.facts, self.summary(link.callee));
        let given = link.pairs.iter().filter(|pair| pair.way != Way::Back);
        let given = given.filter_map(|pair| {
            Some((facts.moved(cell, &pair.actual.area, &pair.formal)?, Some(&pair.actual)))
        });
        let is_seen = !facts.cells[cell].object.is_local_to(link.callee)
            && link.outward(facts, cell).is_some();
        given.chain(is_seen.then_some((cell, None))).filter(|it| summary.may_read(it.0)).collect()
    }

    /// Adds the reads that an action makes of a cell, itself or in callees that are not yet `seen`.
    /// Those that the least can come before are first.
    pub fn add_reads(
        &self,
        start: (FuncId, Point, CellId),
        usage: Use,
        seen: &mut FxHashSet<(FuncId, CellId)>,
        all: &mut Vec<Read>,
    ) {
        let (facts, mut work) = (self.facts, vec![(start, usage)]);
        while let Some(((function, point, cell), usage)) = work.pop() {
            let Some(action) = point.action(facts.function(function)) else { continue };
            let direct =
                self.direct_reads(action, point.site(facts.function(function)), cell, usage);
            all.extend(direct.into_iter().map(|(_, span)| Read { function, point, span, cell }));
            let (Action::Call(call), Use::Value) = (action, usage) else { continue };
            let callees = facts.calls.of(call);
            let others = callees
                .callbacks
                .iter()
                .chain(callees.tasks)
                .map(|&id| Body { id, passing: Passing::Heap });
            for body in callees.bodies.iter().copied().chain(callees.server).chain(others) {
                for (source, _) in self.sources_in(&facts.link(call, body), cell) {
                    if seen.insert((body.id, source)) {
                        let exposed = self.solution(body.id).exposing(source).iter().rev();
                        work.extend(exposed.map(|it| ((body.id, it.point, it.cell), Use::Value)));
                    }
                }
            }
        }
    }
}
