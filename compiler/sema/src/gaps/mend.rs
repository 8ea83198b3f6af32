//! Makes a gap of whatever looks into an opaque type or names an unusable entity.
//!
//! It works from the leaves up. A gap stays small where its context says what subtype it has, as for
//! an actual, a condition or an initial value. Elsewhere it takes in the construct around it.

use super::blame::{Blame, Construct};
use super::holds_gap;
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

    /// A choice among sequences of statements that nothing decides.
    fn any_of(&self, first: Box<Gap>, mut sequences: Vec<Vec<Stmt>>, span: Span) -> StmtKind {
        let boolean = self.program.standard.boolean;
        let otherwise = if sequences.len() > 1 { sequences.pop() } else { None };
        let mut gaps = std::iter::once(first).chain(std::iter::repeat_with(Box::default));
        let mut test =
            || Expr::new(ExprKind::Error(gaps.next().unwrap_or_default()), boolean, span);
        let arms = sequences.into_iter().map(|it| (test(), it)).collect();
        StmtKind::If { arms, otherwise: otherwise.unwrap_or_default() }
    }

    /// Fits the expressions of a statement, and says whether it can be executed.
    fn mend_parts(&self, statement: &mut Stmt) -> bool {
        let (span, is_spoiled) = (statement.span, self.blame.spoils_statement(statement));
        let standard = &self.program.standard;
        match &mut statement.kind {
            StmtKind::Null | StmtKind::Label(_) | StmtKind::Goto(_) | StmtKind::Reraise => {}
            StmtKind::Block { code, .. } => self.mend_handlers(code),
            StmtKind::Error(gap) => self.tidy(gap),
            StmtKind::Assign { target, value } => {
                if is_spoiled {
                    self.make_gap(value);
                }
                self.fit(value, target.subtype);
                if let ExprKind::Error(gap) = &mut target.kind {
                    let mut gap = std::mem::take(gap);
                    gap.operands.push(value.clone());
                    statement.kind = StmtKind::Error(gap);
                }
            }
            StmtKind::Call(call) => return self.mend_call(call) && !is_spoiled,
            StmtKind::If { arms, .. } => {
                arms.iter_mut().for_each(|it| self.fit_condition(&mut it.0))
            }
            StmtKind::Case { selector, arms } => {
                let is_known = arms.iter().all(|it| are_static(self.program, &it.0));
                if is_spoiled || !is_known || self.is_opaque(selector.subtype) {
                    let gap = Gap { operands: vec![selector.clone()], ..Gap::default() };
                    let sequences = arms.drain(..).map(|it| it.1).collect();
                    statement.kind = self.any_of(Box::new(gap), sequences, selector.span);
                }
            }
            StmtKind::Loop { scheme, .. } => self.mend_scheme(scheme, is_spoiled),
            StmtKind::Exit { condition, .. } => {
                condition.iter_mut().for_each(|it| self.fit_condition(it))
            }
            StmtKind::Return(value) => match (value, self.result) {
                (Some(value), Some(result)) => {
                    if is_spoiled {
                        self.make_gap(value);
                    }
                    self.fit(value, result);
                }
                (value, _) => *value = None,
            },
            StmtKind::ExtendedReturn { object, code, .. } => {
                self.mend_handlers(code);
                let is_opaque = self.is_opaque(self.program.subtype_of(*object));
                if is_spoiled || self.result.is_none_or(|it| self.is_opaque(it) != is_opaque) {
                    let gap = self.gap_for(&statement.kind);
                    let mut value = self.program.unknown_value(*gap, span);
                    let result = self.result.inspect(|&it| self.fit(&mut value, it));
                    statement.kind = StmtKind::Return(result.map(|_| value));
                }
            }
            StmtKind::Raise { message, .. } => {
                message.iter_mut().for_each(|it| self.fit(it, standard.string))
            }
            StmtKind::Assert { condition, message } => {
                self.fit_condition(condition);
                message.iter_mut().for_each(|it| self.fit(it, standard.string));
                return !is_spoiled;
            }
            StmtKind::Attribute(_) | StmtKind::Abort(_) | StmtKind::Requeue { .. } => {
                return !is_spoiled && !self.touches(&statement.kind);
            }
            _ => return self.mend_tasking(statement, is_spoiled),
        }
        true
    }

    fn mend_scheme(&self, scheme: &mut Scheme, is_spoiled: bool) {
        match scheme {
            Scheme::Forever => {}
            Scheme::While(condition) => self.fit_condition(condition),
            Scheme::For(iteration) if is_spoiled || !self.can_iterate(iteration) => {
                let (gap, boolean) = (self.gap_for(iteration), self.program.standard.boolean);
                *scheme = Scheme::While(Expr::new(ExprKind::Error(gap), boolean, iteration.span));
            }
            Scheme::For(iteration) => {
                iteration.filter.iter_mut().for_each(|it| self.fit_condition(it))
            }
        }
    }

    /// A tasking statement that cannot be lowered still runs one of its sequences.
    fn mend_tasking(&self, statement: &mut Stmt, is_spoiled: bool) -> bool {
        let span = statement.span;
        let is_awaitable = |it: &Stmt| matches!(it.kind, StmtKind::Call(_) | StmtKind::Delay(_));
        let after = |first: &Stmt, rest: &[Stmt]| [std::slice::from_ref(first), rest].concat();
        let mut is_sound = !is_spoiled;
        let sequences = match &mut statement.kind {
            StmtKind::Accept(accept) => {
                return is_sound && !self.rests_on_unknown(accept);
            }
            StmtKind::TimedCall { call, then, delay, otherwise } => {
                is_sound &= is_awaitable(call) && !self.rests_on_unknown(delay);
                vec![after(call, then), otherwise.clone()]
            }
            StmtKind::AsynchronousSelect { trigger, then, abortable } => {
                is_sound &= is_awaitable(trigger);
                vec![after(trigger, then), abortable.clone()]
            }
            StmtKind::SelectiveAccept { alternatives, otherwise } => {
                let guards = alternatives.iter_mut().flat_map(|it| &mut it.guard);
                guards.for_each(|it| self.fit_condition(it));
                is_sound &= !alternatives.is_empty() && !self.rests_on_unknown(alternatives);
                let sequence = |it: &Alternative| {
                    let event = Stmt { kind: StmtKind::Error(self.gap_for(&it.event)), span };
                    after(&event, &it.statements)
                };
                alternatives.iter().map(sequence).chain(otherwise.clone()).collect()
            }
            kind => return is_sound && !self.rests_on_unknown(kind),
        };
        if !is_sound {
            statement.kind = self.any_of(Box::default(), sequences, span);
        }
        true
    }

    fn mend_handlers(&self, code: &mut Handled) {
        for handler in &mut code.handlers {
            let is_known = |&it: &EntityId| !self.is_opaque(self.program.subtype_of(it));
            handler.occurrence = handler.occurrence.filter(is_known);
        }
    }

    fn body_of(&mut self, mut body: Body) -> Body {
        body.rewrite(self);
        self.mend_handlers(&mut body.code);
        body.entry.iter_mut().for_each(|it| self.fit_condition(&mut it.barrier));
        // A function with an error may lack its return statement only because it is unfinished.
        if let Some(result) = self.result
            && self.blame.spoils(Construct::Subprogram, body.end)
        {
            let kind = StmtKind::Return(Some(self.unknown(result, body.end)));
            body.code.statements.push(Stmt { kind, span: body.end });
        }
        body
    }

    fn needs_mending(&self, entity: &Entity) -> bool {
        match &entity.kind {
            EntityKind::Object(_) if self.blame.spoils(Construct::Object, entity.span()) => true,
            EntityKind::Subprogram(it) if self.is_failed_renaming(it, entity.span()) => true,
            // Its declarations may hold statements that are spoiled.
            EntityKind::Package(_) => true,
            kind => self.touches(kind),
        }
    }

    fn is_failed_renaming(&self, subprogram: &Subprogram, name: Span) -> bool {
        match subprogram.implementation {
            Implementation::Imported => subprogram.linkage.is_none(),
            Implementation::Renames(_) => self.blame.spoils(Construct::Subprogram, name),
            _ => false,
        }
    }

    fn entity_of(&mut self, mut entity: Entity) -> Entity {
        let span = entity.span();
        if let EntityKind::Subprogram(subprogram) = &mut entity.kind {
            subprogram.contracts.retain(|it| !self.touches(it));
        }
        entity.kind.rewrite(self);
        match &mut entity.kind {
            EntityKind::Object(object) => self.mend_object(object, span),
            EntityKind::Component(it) => {
                it.default.iter_mut().for_each(|value| self.fit(value, it.subtype))
            }
            EntityKind::Subprogram(it) if self.is_failed_renaming(it, span) => {
                it.implementation = Implementation::Pending;
            }
            _ => {}
        }
        entity
    }

    fn mend_object(&self, object: &mut Object, span: Span) {
        let is_parameter = matches!(object.kind, ObjectKind::Parameter(_));
        if self.blame.spoils(Construct::Object, span) && !is_parameter {
            let class = self.program.full().class(self.program[object.subtype].ty);
            match &mut object.value {
                Some(value) => self.make_gap(value),
                None if class.is_elementary() => {}
                None => object.value = Some(self.unknown(object.subtype, span)),
            }
        }
        object.value.iter_mut().for_each(|it| self.fit(it, object.subtype));
        if object.address.as_ref().is_some_and(|it| holds_gap(it) && self.is_opaque(it.subtype)) {
            // It lies somewhere else, as an imported object does.
            object.address = None;
            object.linkage = Some(Linkage::Import(adac_syntax::Symbol::intern("unknown")));
        }
    }

    fn subtype_of(&mut self, mut subtype: Subtype) -> Subtype {
        subtype.predicates.retain(|it| !self.touches(it));
        subtype.constraint.rewrite(self);
        let (program, types) = (self.program, self.program.full());
        let span = program[subtype.name.unwrap_or(subtype.region)].span();
        let target = types.designated(subtype.ty).map_or(subtype.ty, |it| program[it].ty);
        match &mut subtype.constraint {
            _ if self.opaque.has_type(target) => subtype.constraint = None,
            Some(Constraint::Range(range) | Constraint::Accuracy { range: Some(range), .. }) => {
                self.mend_range(range, program[subtype.ty].base, span);
            }
            Some(Constraint::Index(ranges)) => {
                let indices = types.array(target).map_or(&[][..], |it| &it.indices);
                ranges.iter_mut().zip(indices).for_each(|(it, &of)| self.mend_range(it, of, span));
            }
            Some(Constraint::Discriminants(values)) => {
                for (value, &discriminant) in values.iter_mut().zip(types.discriminants(target)) {
                    self.fit(value, program.subtype_of(discriminant));
                }
            }
            _ => {}
        }
        subtype
    }

    fn mend_range(&self, range: &mut Range, of: SubtypeId, span: Span) {
        match range {
            Range::Bounds(low, high) => [low, high].into_iter().for_each(|it| self.fit(it, of)),
            _ if self.rests_on_unknown(range) => {
                let bound = || Box::new(self.unknown(of, span));
                *range = Range::Bounds(bound(), bound());
            }
            _ => {}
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
