//! Building the typed tree for a chosen meaning.

use super::meaning::prefix_of;
use super::*;

impl Analyzer<'_> {
    /// Builds a meaning that may need to know the expected type.
    pub(super) fn build_value(
        &mut self,
        expr: &ast::Expr,
        meaning: &Meaning,
        expected: Expected,
        usage: Usage,
    ) -> Expr {
        let ty = self.ty(expected.subtype);
        if let ast::ExprKind::Paren(inner) = &expr.kind {
            let value = self.build_value(inner, meaning, expected, Usage::Value);
            return self.parenthesized(value, expr.span);
        }
        if let Some(function) = self.literal_function(expr, meaning, ty) {
            let number = self.build_name(expr, meaning, Usage::Value);
            return self.user_defined_number(function, expr, &number);
        }
        match (&meaning.form, meaning.typing) {
            (Form::Syntax, _) => self.build_construct(expr, expected),
            (Form::Character(character, _), _) => self.build_character(*character, ty, expr.span),
            (Form::Operator(signature), _) => self.build_operator(expr, *signature, expected),
            (Form::Allocator(_), _) => self.build_allocator(expr, expected.subtype),
            (Form::Attribute(reference), Typing::Open) => {
                self.build_open_attribute(expr, reference, ty)
            }
            _ => self.build_name(expr, meaning, usage),
        }
    }

    fn build_construct(&mut self, expr: &ast::Expr, expected: Expected) -> Expr {
        use ast::ExprKind as Syntax;
        let (base, span) = (self.base_of(expected.subtype), expr.span);
        match &expr.kind {
            Syntax::Null => Expr::new(ExprKind::Null, base, span),
            Syntax::String(text) => {
                let string = self.build_string(text, self.ty(base), span);
                if expected.has_bounds { string } else { self.checked_string(string) }
            }
            Syntax::Aggregate(aggregate) => self.build_aggregate(aggregate, expected, span),
            Syntax::ShortCircuit { op, left, right } => {
                self.build_short_circuit(*op, left, right, base)
            }
            Syntax::Membership { operand, negated, choices } => {
                self.build_membership(operand, *negated, choices, span)
            }
            Syntax::Quantified { quantifier, iteration, predicate } => {
                self.build_quantified(*quantifier, iteration, predicate, base, span)
            }
            Syntax::Raise { exception, message } => {
                self.build_raise(exception, message.as_deref(), base, span)
            }
            Syntax::Integer(_) | Syntax::Real(_) => self.build_number(expr),
            _ => self.build_conditional(expr, expected),
        }
    }

    /// Builds a meaning that has a type of its own.
    pub(super) fn build_name(&mut self, expr: &ast::Expr, meaning: &Meaning, usage: Usage) -> Expr {
        let (prefix, span) = (prefix_of(expr), expr.span);
        match &meaning.form {
            Form::Entity(entity) => self.build_entity_name(*entity, span, usage),
            Form::CurrentInstance(subtype) => {
                Expr::new(ExprKind::CurrentInstance(self.ty(*subtype)), *subtype, span)
            }
            Form::Component(record, component) => {
                let record = self.build_prefix(prefix, record, usage);
                let subtype = self.program.subtype_of(*component);
                Expr::new(ExprKind::Component(Box::new(record), *component), subtype, span)
            }
            Form::Index(array) | Form::Slice(array) => {
                let array = self.build_prefix(prefix, array, usage);
                self.build_array_part(expr, array, matches!(meaning.form, Form::Slice(_)))
            }
            Form::Indexing(container, function) => {
                self.build_indexing(expr, container, *function, usage)
            }
            Form::Dereference(access) => {
                let access = self.build_prefix(prefix, access, Usage::Value);
                self.dereferenced(access, span)
            }
            Form::ImplicitDereference(access) => {
                let access = self.build_prefix(expr, access, Usage::Value);
                self.dereferenced(access, span)
            }
            Form::Reference(reference) => {
                let reference = self.build_name(expr, reference, usage);
                self.build_reference(reference)
            }
            Form::Call { callable, has_arguments } => {
                let call = self.build_call(expr, callable, *has_arguments);
                self.function_result(call, span)
            }
            Form::Conversion(subtype) => self.build_conversion(expr, *subtype, usage),
            Form::Qualified(subtype) => self.build_qualified(expr, *subtype, usage),
            Form::Attribute(reference) => self.build_attribute(expr, reference),
            Form::StandIn(value) => Expr::clone(value),
            Form::Operator(_) | Form::Syntax => match meaning.ty() {
                Some(ty) => self.build_value(expr, meaning, self.expect_type(ty), usage),
                None => self.error_expr(span),
            },
            _ => self.error_expr(span),
        }
    }

    pub(super) fn build_prefix(
        &mut self,
        prefix: &ast::Expr,
        meaning: &Meaning,
        usage: Usage,
    ) -> Expr {
        let value = self.build_name(prefix, meaning, usage);
        self.check_not_abstract(&value);
        value
    }

    pub(super) fn dereferenced(&mut self, access: Expr, span: Span) -> Expr {
        let Some(designated) = self.lens().designated(self.program.type_of(&access)) else {
            return self.error_expr(span);
        };
        Expr::new(ExprKind::Deref(Box::new(access)), designated, span)
    }

    /// Parentheses matter only around a name, which they make a value.
    pub(super) fn parenthesized(&mut self, value: Expr, span: Span) -> Expr {
        let base = self.base_of(value.subtype);
        match value.kind {
            ExprKind::Static(_) => Expr { subtype: base, span, ..value },
            ExprKind::Object(_)
            | ExprKind::CurrentInstance(_)
            | ExprKind::Target
            | ExprKind::Component(..)
            | ExprKind::Index(..)
            | ExprKind::Slice(..)
            | ExprKind::Deref(_)
            | ExprKind::Convert(_) => {
                Expr::new(ExprKind::Parenthesized(Box::new(value)), base, span)
            }
            ExprKind::Call(_) | ExprKind::Qualify(_) if self.class_of(base).is_discrete() => {
                Expr::new(ExprKind::Parenthesized(Box::new(value)), base, span)
            }
            _ => value,
        }
    }
}
