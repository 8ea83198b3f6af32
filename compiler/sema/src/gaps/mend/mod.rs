//! Makes a gap of whatever looks into an opaque type or names an unusable entity.
//!
//! It works from the leaves up. A gap stays small where its context says what subtype it has, as for
//! an actual, a condition or an initial value. Elsewhere it takes in the construct around it.

mod declaration;
mod statement;

use super::blame::Blame;
use super::opaque::{Opaque, are_static};
use crate::model::walk::{Node, Rewriter, Visitor, Walk};
use crate::model::*;
use adac_syntax::Span;

pub(super) fn mend(program: &mut Program, opaque: &Opaque, blame: &Blame) {
    for id in program.subtypes.indices() {
        let mut mender = Mender { program, opaque, blame, result: None };
        if mender.touches(&program[id]) {
            program[id] = mender.subtype_of(program[id].clone());
        }
    }
    for id in program.types.indices() {
        let mender = Mender { program, opaque, blame, result: None };
        if mender.touches(&program[id].aspects) {
            let default_value = program[id].aspects.default_value.clone();
            let default_value = default_value.map(|it| mender.unknown_default(id, it.span));
            program[id].aspects = TypeAspects { default_value, ..TypeAspects::default() };
        }
    }
    for id in program.entities.indices() {
        let mut mender = Mender { program, opaque, blame, result: None };
        if !opaque.has_entity(id) && mender.needs_mending(&program[id]) {
            program[id] = mender.entity_of(program[id].clone());
        }
    }
    for id in program.bodies.indices() {
        let body = &mut program[id];
        let (declarations, code) =
            (std::mem::take(&mut body.declarations), std::mem::take(&mut body.code));
        let body = Body { declarations, code, entry: body.entry.take(), ..*body };
        let result = program[body.owner].subprogram().and_then(|it| it.profile.result);
        program[id] = Mender { program, opaque, blame, result }.body_of(body);
    }
    let mut units = std::mem::take(&mut program.units);
    let mut mender = Mender { program, opaque, blame, result: None };
    units.iter_mut().for_each(|unit| unit.declarations.rewrite(&mut mender));
    program.units = units;
}

struct Mender<'a> {
    program: &'a Program,
    opaque: &'a Opaque,
    blame: &'a Blame,
    /// The result subtype, in the body of a function.
    result: Option<SubtypeId>,
}

/// Looks for something opaque or unusable.
struct Search<'a> {
    mender: &'a Mender<'a>,
    /// Whether to look inside the expressions and statements that it meets, and for any gap.
    is_deep: bool,
    is_found: bool,
}

impl Visitor for Search<'_> {
    fn entity(&mut self, entity: EntityId) {
        self.is_found |= self.mender.opaque.has_entity(entity);
    }

    fn ty(&mut self, ty: TypeId) {
        self.is_found |= self.mender.opaque.has_type(ty);
    }

    fn subtype(&mut self, subtype: SubtypeId) {
        self.is_found |= self.mender.is_opaque(subtype);
    }

    fn expr(&mut self, expr: &Expr) -> bool {
        self.subtype(expr.subtype);
        self.is_found |= self.is_deep && matches!(expr.kind, ExprKind::Error(_));
        self.is_deep && !self.is_found
    }

    fn stmt(&mut self, _: &Stmt) -> bool {
        self.is_deep
    }

    fn decl(&mut self, _: &Decl) -> bool {
        self.is_deep
    }
}

impl Mender<'_> {
    fn is_opaque(&self, subtype: SubtypeId) -> bool {
        self.opaque.has_subtype(self.program, subtype)
    }

    /// Whether a tree has a gap, or anything opaque or unusable, at any depth.
    fn touches(&self, tree: &impl Walk) -> bool {
        let mut search = Search { mender: self, is_deep: true, is_found: false };
        tree.walk(&mut search);
        search.is_found
    }

    /// Whether a piece of a node, whose children are mended, is opaque or unusable.
    fn rests_on_unknown(&self, piece: &impl Walk) -> bool {
        let mut search = Search { mender: self, is_deep: false, is_found: false };
        piece.walk(&mut search);
        search.is_found
    }

    /// Gives a gap the type that its context expects.
    fn fit(&self, expr: &mut Expr, expected: SubtypeId) {
        let ty = self.program[expected].ty;
        if self.is_opaque(expr.subtype) != self.opaque.has_type(ty) {
            self.make_gap(expr);
        }
        if matches!(expr.kind, ExprKind::Error(_)) {
            expr.subtype = self.program[ty].base;
        }
    }

    fn fit_condition(&self, condition: &mut Expr) {
        if self.is_opaque(condition.subtype) {
            self.fit(condition, self.program.standard.boolean);
        }
    }

    fn unknown(&self, subtype: SubtypeId, span: Span) -> Expr {
        let mut value = self.program.unknown_value(Gap::default(), span);
        self.fit(&mut value, subtype);
        value
    }

    fn unknown_default(&self, ty: TypeId, span: Span) -> Expr {
        let element = self.program.full().array(ty).map(|it| it.element);
        self.unknown(element.unwrap_or(self.program[ty].base), span)
    }

    fn gap_for(&self, tree: &impl Walk) -> Box<Gap> {
        let mut gap = Box::default();
        self.program.add_effects(tree, &mut gap);
        self.tidy(&mut gap);
        gap
    }

    fn make_gap(&self, expr: &mut Expr) {
        if matches!(expr.kind, ExprKind::Error(_)) {
            return;
        }
        let mut gap = self.gap_for(expr);
        // It may be the name of a variable that is assigned or passed.
        if let ExprKind::Index(array, _) | ExprKind::Slice(array, _) = &expr.kind
            && !self.is_opaque(expr.subtype)
            && matches!(array.kind, ExprKind::Object(_) | ExprKind::Component(..))
        {
            gap.assigned.push((**array).clone());
        }
        expr.kind = ExprKind::Error(gap);
    }

    /// Takes out of a gap what cannot be lowered, and what is there twice.
    fn tidy(&self, gap: &mut Gap) {
        for inner in std::mem::take(&mut gap.assigned) {
            match inner.kind {
                ExprKind::Error(inner) => {
                    gap.assigned.extend(inner.assigned);
                    gap.subprograms.extend(inner.subprograms);
                }
                _ if self.is_opaque(inner.subtype) => {}
                _ if gap.assigned.iter().any(|it| it.span == inner.span) => {}
                _ => gap.assigned.push(inner),
            }
        }
        gap.subprograms.retain(|&it| !self.opaque.has_entity(it));
        gap.subprograms.sort();
        gap.subprograms.dedup();
    }

    /// Fits the arguments of a call, and says whether it can be made.
    fn mend_call(&self, call: &mut Call) -> bool {
        if self.rests_on_unknown(&call.callee) {
            return false;
        }
        let controlling = match call.callee {
            Callee::Direct(it) => self.program[it].subprogram().and_then(|it| it.controlling),
            _ => None,
        };
        let mut is_sound = controlling.is_none_or(|it| !self.opaque.has_type(it));
        let types = self.program.full();
        for (&formal, actual) in
            self.program.formals_of(&call.callee).iter().zip(&mut call.arguments)
        {
            let subtype = self.program.subtype_of(formal);
            // Without its controlling operand, nothing says which body a call runs.
            let operand = types.designated(self.program[subtype].ty).unwrap_or(subtype);
            is_sound &=
                !self.is_opaque(actual.subtype) || Some(self.program[operand].ty) != controlling;
            self.fit(actual, subtype);
        }
        is_sound
    }

    /// Fits the operands of an expression, and says whether it can be evaluated.
    fn mend_operands(&self, expr: &mut Expr) -> bool {
        let (program, subtype) = (self.program, expr.subtype);
        match &mut expr.kind {
            ExprKind::Call(call) => return self.mend_call(call),
            ExprKind::Record(aggregate) => {
                let mut is_sound = !self.rests_on_unknown(&aggregate.ancestor);
                for (component, value) in &mut aggregate.components {
                    is_sound &= !self.opaque.has_entity(*component);
                    value.iter_mut().for_each(|it| self.fit(it, program.subtype_of(*component)));
                }
                return is_sound;
            }
            ExprKind::AndThen(left, right) | ExprKind::OrElse(left, right) => {
                self.fit_condition(left);
                self.fit_condition(right);
            }
            ExprKind::If(arms, otherwise) => {
                for (condition, value) in arms {
                    self.fit_condition(condition);
                    self.fit(value, subtype);
                }
                self.fit(otherwise, subtype);
            }
            ExprKind::Case(_, arms) if arms.iter().any(|it| !are_static(program, &it.0)) => {
                return false;
            }
            ExprKind::Quantified { iteration, .. } if !self.can_iterate(iteration) => return false,
            _ => {}
        }
        let mut search = Search { mender: self, is_deep: false, is_found: false };
        expr.walk_children(&mut search);
        !search.is_found
    }

    fn can_iterate(&self, iteration: &Iteration) -> bool {
        match &iteration.domain {
            Domain::Range(_) => !self.is_opaque(self.program.subtype_of(iteration.parameter)),
            domain => !self.rests_on_unknown(domain),
        }
    }
}

impl Rewriter for Mender<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprKind::Error(gap) = &mut expr.kind {
            self.tidy(gap);
        } else if !self.mend_operands(expr) || self.is_opaque(expr.subtype) && !is_call(expr) {
            self.make_gap(expr);
        }
    }

    fn stmt(&mut self, statement: &mut Stmt) {
        if !self.mend_parts(statement) {
            statement.kind = StmtKind::Error(self.gap_for(statement));
        }
    }

    fn decl(&mut self, decl: &mut Decl) {
        use DeclKind::*;
        let is_lost = match decl.kind {
            AwaitBody(it) | Body(it) | RequireBody(it) | Package(it) | PackageBody(it) => {
                self.opaque.has_entity(it)
                    || matches!(self.program[it].kind, EntityKind::Subtype(it) if self.is_opaque(it))
            }
            _ => false,
        };
        if is_lost {
            let gap = Stmt { kind: StmtKind::Error(Box::default()), span: decl.span };
            decl.kind = Statement(Box::new(gap));
        }
    }
}

/// A call keeps its effects, though its result be opaque.
fn is_call(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Call(_))
}
