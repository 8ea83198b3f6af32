//! Loop parameters and iterators, for loops, quantified expressions and aggregates (RM 5.5).

use crate::Lowerer;
use crate::data::View;
use adac_ir::{BinaryOp, Comparison, DeclaredKind, Operand, Root, Storage};
use adac_sema::model::{Decl, Domain, EntityId, Expr, Iteration, ObjectKind};

type Step<'s, 'a> = &'s mut dyn FnMut(&mut Lowerer<'a>);

impl<'a> Lowerer<'a> {
    /// Runs `body` once for each value of the parameter that passes the filter.
    pub fn iterate(&mut self, iteration: &Iteration, body: Step<'_, 'a>) {
        let filtered = &mut |this: &mut Self| match &iteration.filter {
            None => body(this),
            Some(filter) => {
                let skip = this.enter_if(filter);
                body(this);
                let next = this.new_block();
                this.goto(next);
                this.switch_to(skip);
                this.fall_into(next);
            }
        };
        self.scoped(|this| match &iteration.domain {
            Domain::Range(declarations) => {
                this.declarations(declarations);
                this.counting_loop(iteration, filtered);
            }
            Domain::Elements(array) => {
                let array = this.view(array);
                this.each_element(&array, iteration.is_reverse, &mut |this, element| {
                    this.bind_view(iteration.parameter, element);
                    filtered(this);
                });
            }
            Domain::Cursor { setup, cursor, more, each, next } => {
                this.declarations(setup);
                this.follow_cursor(*cursor, more, each, next, filtered);
            }
        });
    }

    fn loop_variable(&mut self, parameter: EntityId, bounds: Option<(Operand, Operand)>) -> View {
        let subtype = self.program.subtype_of(parameter);
        let storage = Storage::Scalar(self.scalar(self.program[subtype].ty));
        let mut variable = self.declared(parameter, DeclaredKind::LoopParameter, storage);
        variable.bounds.extend(bounds);
        let view = View::value(self.local(variable).into(), subtype);
        self.bind_view(parameter, view.clone());
        view
    }

    /// The range that an object runs over, if it is the parameter of a counting loop.
    pub fn loop_bounds(&mut self, entity: EntityId) -> Option<(Operand, Operand)> {
        self.program[entity].object().filter(|it| it.kind == ObjectKind::LoopParameter)?;
        let place = self.object_view(entity).place;
        match place.root {
            Root::Var(var) if place.path.is_empty() => {
                self.out.variable(var).bounds.first().copied()
            }
            _ => None,
        }
    }

    /// Gives the index parameter of an aggregate its value.
    pub fn bind_scalar(&mut self, parameter: EntityId, value: Operand) {
        let view = self.loop_variable(parameter, None);
        self.write(&view, value);
    }

    /// The parameter is its own counter, and is tested before it is stepped, so it cannot overflow.
    fn counting_loop(&mut self, iteration: &Iteration, body: Step<'_, 'a>) {
        let subtype = self.program.subtype_of(iteration.parameter);
        let (low, high) = self.bounds(subtype);
        let (low, high) = self.within_static_predicates(subtype, (low, high));
        let (first, last, step) = match iteration.is_reverse {
            true => (high, low, BinaryOp::Sub),
            false => (low, high, BinaryOp::Add),
        };
        let parameter = self.loop_variable(iteration.parameter, Some((low, high)));
        let (top, done) = (self.new_block(), self.new_block());
        let is_empty = self.compare(Comparison::Gt, low, high);
        self.goto_if(is_empty, done);
        self.write(&parameter, first);
        self.fall_into(top);
        let is_member = self.satisfies_predicates(&parameter, subtype);
        self.if_then(is_member, |this| body(this));
        let current = self.read(&parameter);
        let is_last = self.compare(Comparison::Eq, current, last);
        self.goto_if(is_last, done);
        let next = self.binary(step, current, self.like(current, 1));
        self.write(&parameter, next);
        self.goto(top);
        self.switch_to(done);
    }

    fn follow_cursor(
        &mut self,
        cursor: EntityId,
        more: &Expr,
        each: &[Decl],
        next: &Expr,
        body: Step<'_, 'a>,
    ) {
        let top = self.new_block();
        self.fall_into(top);
        let over = self.enter_if(more);
        self.scoped(|this| {
            this.declarations(each);
            body(this);
        });
        let cursor = self.object_view(cursor);
        self.scoped(|this| this.assign_view(&cursor, next));
        self.goto(top);
        self.switch_to(over);
    }
}
