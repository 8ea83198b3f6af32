//! Reduction expressions, spelled out as an accumulator and a loop (RM 4.5.10).

use super::*;
use crate::expr::call::actuals_of;
use crate::expr::meaning::{applied, prefix_of};

/// The sequence, the reducer and the initial value.
fn parts(expr: &ast::Expr) -> (&ast::Expr, ast::Expr, &ast::Expr) {
    let actuals = actuals_of(expr);
    let reducer = actuals[0].value;
    let symbol = reducer
        .as_operator_symbol()
        .map(|it| ast::Expr::new(reducer.span, ast::ExprKind::Name(it)));
    (prefix_of(prefix_of(expr)), symbol.unwrap_or_else(|| reducer.clone()), actuals[1].value)
}

impl Analyzer<'_> {
    pub(super) fn reduction_meanings(
        &mut self,
        expr: &ast::Expr,
        reference: AttributeUse,
    ) -> Candidates {
        let (_, reducer, initial) = parts(expr);
        if self.is_meaningless(&reducer) || self.is_meaningless(initial) {
            return Candidates::new();
        }
        let mut meanings = smallvec![Meaning::open(Form::Attribute(Rc::new(reference.clone())))];
        if let Some(ty) = self.likely_accumulator(expr) {
            let subject = self.program[ty].base;
            meanings.push(
                self.typed(
                    subject,
                    Form::Attribute(Rc::new(AttributeUse { subject, ..reference })),
                ),
            );
        }
        meanings
    }

    /// The type of a reduction whose context gives none.
    fn likely_accumulator(&mut self, expr: &ast::Expr) -> Option<TypeId> {
        let (sequence, reducer, initial) = parts(expr);
        let reducer = &reducer;
        let mut candidates = self.own_types(initial);
        candidates.extend(self.element_type(sequence));
        candidates.extend(self.meanings(reducer).iter().filter_map(|it| match &it.form {
            Form::Callable(callable) if self.operator_name(reducer).is_none() => {
                Some(self.ty(self.program.subtype_of(*self.callable_profile(callable).0.first()?)))
            }
            Form::Attribute(reference) => Some(self.ty(reference.subject)),
            _ => None,
        }));
        let standard = self.program.standard;
        candidates.extend([standard.integer, standard.float].map(|it| self.ty(it)));
        candidates.into_iter().find(|&ty| self.reduction_fits(expr, ty))
    }

    /// The type of the elements of an array or a container; none for a value sequence.
    fn element_type(&mut self, sequence: &ast::Expr) -> Option<TypeId> {
        let types = self.own_types(sequence);
        let lens = self.lens();
        let element = types.into_iter().find_map(|ty| {
            lens.array(ty).map(|it| it.element).or(lens.aspect(ty, |it| it.iterator_element))
        });
        element.map(|it| self.ty(it))
    }

    /// Whether the accumulator can have this type.
    pub(super) fn reduction_fits(&mut self, expr: &ast::Expr, ty: TypeId) -> bool {
        let (sequence, reducer, initial) = parts(expr);
        if self.is_universal(ty) || !self.fits(initial, ty) {
            return false;
        }
        let element = self.element_type(sequence);
        let takes = |this: &Self, left: TypeId, right: TypeId| {
            left == ty && element.is_none_or(|it| this.type_fits(it, right))
        };
        let operator = self
            .operator_name(&reducer)
            .and_then(|(name, _)| predefined::Operator::named(name.name.as_str(), 2));
        self.meanings(&reducer).iter().any(|meaning| match &meaning.form {
            Form::Callable(callable) => match self.callable_profile(callable).0 {
                &[left, right] => takes(
                    self,
                    self.ty(self.program.subtype_of(left)),
                    self.ty(self.program.subtype_of(right)),
                ),
                _ => false,
            },
            Form::Attribute(reference) => self.ty(reference.subject) == ty,
            _ => operator.is_some_and(|it| {
                self.signatures(it, ty)
                    .iter()
                    .any(|it| takes(self, it.left, it.right.unwrap_or(ty)))
            }),
        })
    }

    pub(super) fn build_reduction(&mut self, expr: &ast::Expr, ty: TypeId) -> Expr {
        let (sequence, reducer, initial) = parts(expr);
        let (iteration, value) = match &sequence.kind {
            ast::ExprKind::Aggregate(aggregate) => match &aggregate.components[..] {
                [
                    ast::ComponentAssociation {
                        choices: ast::ComponentChoices::Iterated { iteration, key: None },
                        value,
                        ..
                    },
                ] => (ast::Iteration::clone(iteration), value.clone()),
                _ => {
                    return self.illegal(
                        &INVALID_ITERATION,
                        sequence.span,
                        "expected `[for ... => value]`",
                        "4.5.10(3)",
                    );
                }
            },
            _ => {
                let element = Ident::new("an element", sequence.span);
                let iteration =
                    iteration::scheme(element, ast::IterationKind::Of, sequence.clone());
                (iteration, ast::Expr::new(sequence.span, ast::ExprKind::Name(element)))
            }
        };
        let subtype = if self.lens().class(ty).is_scalar() {
            self.program[ty].base
        } else {
            self.program[ty].first
        };
        let (accumulator, declarations) = self.collect(|this| {
            let initial = this.resolve(initial, subtype);
            let accumulator = this.hidden_object(ObjectKind::Declared, subtype, initial);
            this.emit_loop(&iteration, |this| {
                let step = applied(reducer, vec![this.stand_in(accumulator.clone()), value]);
                match this.meanings(&step).iter().any(Meaning::is_value) {
                    true => StmtKind::Assign {
                        target: accumulator.clone(),
                        value: this.resolve(&step, subtype),
                    },
                    false => this.resolve_procedure_call(&step),
                }
            });
            accumulator
        });
        Expr { span: expr.span, ..after(declarations, accumulator) }
    }
}
