//! Aggregates (RM 4.3).

mod array;
mod container;
mod delta;
mod record;

use super::*;

impl Analyzer<'_> {
    pub(super) fn aggregate_meanings(&mut self, aggregate: &ast::Aggregate) -> Candidates {
        let mut meanings = smallvec![Meaning::open(Form::Syntax)];
        if let ast::AggregateBase::Delta(base) = &aggregate.base {
            let own = self.own_types(base).into_iter();
            meanings.extend(own.map(|ty| Meaning { typing: Typing::Of(ty), form: Form::Syntax }));
        }
        meanings
    }

    /// Only the form of an aggregate counts, not what is in it (RM 4.3(3)).
    pub(super) fn aggregate_fits(&mut self, aggregate: &ast::Aggregate, ty: TypeId) -> bool {
        let (lens, class) = (self.lens(), self.lens().class(ty));
        match &aggregate.base {
            ast::AggregateBase::Delta(base) => {
                matches!(class, Class::Array | Class::Record) && self.fits(base, ty)
            }
            _ if lens.is_class_wide(ty) => false,
            ast::AggregateBase::Extension(_) => class == Class::Record,
            ast::AggregateBase::None if aggregate.brackets => {
                class == Class::Array || self.container_operations(ty).is_some()
            }
            ast::AggregateBase::None => matches!(class, Class::Array | Class::Record),
        }
    }

    pub(super) fn build_aggregate(
        &mut self,
        aggregate: &ast::Aggregate,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let ty = self.ty(expected.subtype);
        let reported = self.diagnostics.len();
        let value = match (&aggregate.base, self.lens().array(ty).cloned()) {
            (ast::AggregateBase::Delta(base), _) => {
                self.build_delta(base, &aggregate.components, expected, span)
            }
            (_, Some(array)) => self.build_array(aggregate, &array, 0, expected, span),
            _ if aggregate.brackets => self.build_container(aggregate, ty, span),
            _ => self.build_record(aggregate, ty, span),
        };
        if self.diagnostics[reported..].iter().any(Diagnostic::is_error) {
            self.error_expr(span)
        } else {
            value
        }
    }

    /// The value of a component; none for `<>`.
    fn component_value(&mut self, value: &ast::Expr, subtype: SubtypeId) -> Option<Expr> {
        if matches!(value.kind, ast::ExprKind::Box) {
            return None;
        }
        let value = self.resolve(value, subtype);
        self.check_limited_initial_value(&value);
        Some(value)
    }

    fn invalid_aggregate(
        &mut self,
        span: Span,
        message: impl Into<String>,
        rm: &'static str,
    ) -> Expr {
        self.illegal(&INVALID_AGGREGATE, span, message, rm)
    }
}
