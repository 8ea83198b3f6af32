//! Actual parameters, on their way in and back (RM 6.4.1).

use crate::Lowerer;
use crate::build::{NULL, int};
use crate::data::{Passed, View};
use adac_ir::{Argument, Comparison, Failure, Operand, Role, Scalar, Var};
use adac_sema::model::{EntityId, Expr, ExprKind, Mode, SubtypeId, TypeId};
use adac_syntax::Span;

pub(crate) enum Actual<'e> {
    Written(&'e Expr),
    /// An elementary expression that has been evaluated.
    Value(&'e Expr, Operand),
    Object(Box<View>),
}

impl<'e> Actual<'e> {
    fn expr(&self) -> Option<&'e Expr> {
        match *self {
            Actual::Written(expr) | Actual::Value(expr, _) => Some(expr),
            Actual::Object(_) => None,
        }
    }
}

/// The evaluated parameters of a call.
#[derive(Default)]
pub(crate) struct Actuals {
    pub arguments: Vec<Argument>,
    returning: Vec<Back>,
    /// A foreign subprogram takes representations, and no hidden parameters.
    is_foreign: bool,
}

enum Back {
    Composite(Box<Passed>),
    /// A variable whose invariants may have been broken, as its name and the formal's type.
    Changed(Box<View>, Box<Expr>, TypeId),
    /// `conversions` are the subtypes that the value passed through, the formal's last.
    Elementary {
        temporary: Var,
        variable: Box<View>,
        conversions: Vec<SubtypeId>,
        span: Span,
    },
}

impl Lowerer<'_> {
    fn passed_scalar(&mut self, subtype: SubtypeId, is_foreign: bool) -> Scalar {
        if is_foreign { self.stored(subtype) } else { self.scalar(self.program[subtype].ty) }
    }

    fn sent(&mut self, subtype: SubtypeId, value: Operand, is_foreign: bool) -> Operand {
        if is_foreign { self.stored_form(subtype, value) } else { value }
    }

    fn received(&mut self, subtype: SubtypeId, passed: Operand, is_foreign: bool) -> Operand {
        if is_foreign { self.value_of_stored(subtype, passed) } else { passed }
    }

    pub fn evaluate_actuals(
        &mut self,
        formals: &[EntityId],
        actuals: Vec<Actual<'_>>,
        is_foreign: bool,
    ) -> Actuals {
        let mut evaluated = Actuals { is_foreign, ..Actuals::default() };
        for (&formal, actual) in formals.iter().zip(actuals) {
            self.evaluate_actual(formal, actual, &mut evaluated);
        }
        evaluated
    }

    pub fn evaluate_actual(&mut self, formal: EntityId, actual: Actual<'_>, into: &mut Actuals) {
        let expr = actual.expr();
        let span = expr.map_or(self.body.site.span, |it| it.span);
        if let Actual::Written(expr) = actual {
            self.tie_actual(formal, expr);
        }
        let hidden = self.at(span, |this| {
            if !this.is_passed_by_copy(formal) {
                let hidden = this.pass_by_reference(formal, actual, into);
                expr.inspect(|it| this.check_aliased_actual(formal, it));
                return hidden;
            }
            match this.mode_of(formal) {
                Mode::In => this.pass_value(formal, actual, into),
                mode => this.pass_variable(formal, mode, actual, into),
            }
            let level =
                |this: &mut Self| expr.map_or(int(0, Scalar::I32), |it| this.accessibility(it));
            this.hidden_parameters(formal).iter().map(|_| level(this)).collect()
        });
        if !into.is_foreign && !self.is_bare(formal) {
            into.arguments.extend(hidden.into_iter().map(Argument::Value));
        }
    }

    /// Returns the hidden parameters.
    fn pass_by_reference(
        &mut self,
        formal: EntityId,
        actual: Actual<'_>,
        into: &mut Actuals,
    ) -> Vec<Operand> {
        let span = self.body.site.span;
        let name = actual.expr();
        let mut passed = match actual {
            Actual::Written(expr) | Actual::Value(expr, _) => self.pass_composite(formal, expr),
            Actual::Object(view) => self.pass_view(formal, *view, span),
        };
        let (place, mode) = (passed.view.place.clone(), self.passing_mode(formal));
        into.arguments.push(Argument::Reference { place, mode, span });
        let hidden = std::mem::take(&mut passed.hidden);
        let changed = name.filter(|_| self.has_invariants() && mode != adac_ir::Mode::In);
        let ty = self.program[self.program.subtype_of(formal)].ty;
        let changed =
            changed.map(|it| Back::Changed(passed.view.clone().into(), it.clone().into(), ty));
        into.returning.extend([Back::Composite(passed.into())].into_iter().chain(changed));
        hidden
    }

    fn pass_value(&mut self, formal: EntityId, actual: Actual<'_>, into: &mut Actuals) {
        let subtype = self.program.subtype_of(formal);
        let value = match actual {
            Actual::Written(expr) => self.value_in(expr, subtype),
            Actual::Value(expr, value) => self.convert_value(value, expr.subtype, subtype),
            Actual::Object(view) => {
                let value = self.read(&view);
                self.convert_value(value, view.subtype, subtype)
            }
        };
        if self.is_controlling_access(formal) {
            self.check(Comparison::Ne, value, NULL, Failure::Access);
        }
        into.arguments.push(Argument::Value(self.sent(subtype, value, into.is_foreign)));
    }

    fn pass_variable(
        &mut self,
        formal: EntityId,
        mode: Mode,
        actual: Actual<'_>,
        into: &mut Actuals,
    ) {
        let subtype = self.program.subtype_of(formal);
        let mut conversions = vec![subtype];
        let variable = match actual {
            Actual::Object(view) => view,
            Actual::Written(mut expr) | Actual::Value(mut expr, _) => {
                while let ExprKind::Convert(operand) = &expr.kind {
                    conversions.insert(0, expr.subtype);
                    expr = operand;
                }
                self.view(expr).into()
            }
        };
        let scalar = self.passed_scalar(subtype, into.is_foreign);
        let temporary = self.temporary(scalar);
        self.in_role(Role::ParameterCopy, |this| {
            let value = this.incoming(&variable, &conversions, mode);
            let value = this.sent(subtype, value, into.is_foreign);
            this.assign(temporary, value);
        });
        let (actual, span) = (variable.place.clone(), self.body.site.span);
        into.arguments.push(Argument::Copy {
            temporary,
            actual,
            mode: self.passing_mode(formal),
            span,
        });
        into.returning.push(Back::Elementary { temporary, variable, conversions, span });
    }

    /// The value that a formal starts with. For mode `out` nothing is checked (RM 6.4.1(13-15)).
    fn incoming(&mut self, variable: &View, conversions: &[SubtypeId], mode: Mode) -> Operand {
        let value = self.read(variable);
        if mode == Mode::InOut {
            return self.convert_through(value, variable.subtype, conversions.iter().copied());
        }
        let formal = conversions.last().map_or(variable.subtype, |&it| it);
        let (from, to) = (self.program[variable.subtype].ty, self.program[formal].ty);
        if self.types.root(from) == self.types.root(to) || self.types.access(to).is_some() {
            self.convert(value, self.scalar(to))
        } else {
            self.zero(to)
        }
    }

    fn convert_through(
        &mut self,
        value: Operand,
        from: SubtypeId,
        steps: impl Iterator<Item = SubtypeId>,
    ) -> Operand {
        steps.fold((value, from), |(value, from), to| (self.convert_value(value, from, to), to)).0
    }

    /// After a normal return (RM 6.4.1(17)).
    pub fn copy_actuals_back(&mut self, actuals: Actuals) {
        for back in actuals.returning {
            match back {
                Back::Composite(passed) => self.copy_back(*passed),
                Back::Changed(view, name, ty) => self.check_changed(&view, &name, ty),
                Back::Elementary { temporary, variable, mut conversions, span } => {
                    let formal = conversions.pop().unwrap_or(variable.subtype);
                    let steps = conversions.into_iter().rev().chain([variable.subtype]);
                    self.at(span, |this| {
                        this.in_role(Role::ParameterCopy, |this| {
                            let value =
                                this.received(formal, Operand::Var(temporary), actuals.is_foreign);
                            let value = this.convert_through(value, formal, steps);
                            this.write(&variable, value);
                        });
                    });
                }
            }
        }
    }
}
