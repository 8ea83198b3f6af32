//! Literals, user-defined ones too (RM 4.2).

use super::*;
use num_traits::{Signed, ToPrimitive};

/// A literal that has this value, which must be a finite decimal or is cut to 80 places.
fn decimal_image(value: &BigRational) -> String {
    const MOST_PLACES: usize = 80;
    let sign = if value.is_negative() { "-" } else { "" };
    let mut image = format!("{sign}{}.", value.abs().to_integer());
    let mut rest = value.abs().fract();
    for _ in 0..MOST_PLACES.max(value.denom().bits() as usize) {
        rest *= BigInt::from(10);
        image += &rest.to_integer().to_string();
        rest = rest.fract();
        if rest.is_integer() {
            break;
        }
    }
    image
}

impl Analyzer<'_> {
    pub(super) fn build_number(&self, expr: &ast::Expr) -> Expr {
        let standard = self.program.standard;
        let (value, subtype) = match &expr.kind {
            ast::ExprKind::Integer(value) => {
                (Value::Int(value.clone()), standard.universal_integer)
            }
            ast::ExprKind::Real(value) => (Value::real((**value).clone()), standard.universal_real),
            _ => return self.error_expr(expr.span),
        };
        Expr::new(ExprKind::Static(value), subtype, expr.span)
    }

    /// Whether a character literal fits a type. In an expanded name it is one that is no entity.
    pub(super) fn has_character(&self, ty: TypeId, region: Option<EntityId>) -> bool {
        match region {
            None => self.lens().is_character(ty),
            Some(region) => {
                self.program.region_of(ty) == region
                    && matches!(self.lens().definition(ty), Definition::Character { .. })
            }
        }
    }

    fn character_position(&self, character: char, ty: TypeId) -> Option<u32> {
        match self.lens().definition(ty) {
            Definition::Character { last } => Some(u32::from(character)).filter(|it| it <= last),
            Definition::Enumeration(literals) => {
                let name = format!("'{character}'");
                literals.iter().position(|&it| self.program[it].name.is(&name))?.to_u32()
            }
            _ => None,
        }
    }

    fn foreign_character(&mut self, character: char, ty: TypeId, span: Span) -> Expr {
        let message = format!("'{character}' is not a character of `{}`", self.type_name(ty));
        self.illegal(&TYPE_MISMATCH, span, message, "4.2(5)")
    }

    pub(super) fn build_character(&mut self, character: char, ty: TypeId, span: Span) -> Expr {
        match self.character_position(character, ty) {
            Some(position) => Expr::new(
                ExprKind::Static(Value::Int(position.into())),
                self.program[ty].base,
                span,
            ),
            None => self.foreign_character(character, ty, span),
        }
    }

    pub(super) fn build_string(
        &mut self,
        text: &ast::StringLiteral,
        ty: TypeId,
        span: Span,
    ) -> Expr {
        if let Some(function) = self.lens().aspect(ty, |aspects| aspects.string_literal)
            && !self.lens().is_string(ty)
        {
            let function = self.corresponding_operation(function, ty);
            return self.call_on_text(function, text, span);
        }
        let Some(array) = self.lens().array(ty) else { return self.error_expr(span) };
        let element = self.ty(array.element);
        let is_narrow = self.lens().root(element) == self.ty(self.program.standard.character);
        let text = if is_narrow { text.narrow() } else { text.to_string() };
        match text.chars().map(|it| self.character_position(it, element).ok_or(it)).collect() {
            Ok(positions) => Expr::new(ExprKind::String(positions), self.program[ty].base, span),
            Err(character) => self.foreign_character(character, element, span),
        }
    }

    /// The function that makes a numeric literal or a named number a value of `ty` (RM 4.2.1).
    pub(super) fn literal_function(
        &self,
        expr: &ast::Expr,
        meaning: &Meaning,
        ty: TypeId,
    ) -> Option<EntityId> {
        use ast::ExprKind::{Integer, Real};
        let own = meaning.ty().filter(|&it| it != ty && self.is_universal(it))?;
        let is_literal = matches!(expr.unparenthesized().kind, Integer(_) | Real(_));
        if !is_literal && !matches!(meaning.form, Form::Entity(_)) {
            return None;
        }
        let is_integer = self.lens().class(own).is_integer();
        let function = self
            .lens()
            .aspect(ty, |it| if is_integer { it.integer_literal } else { it.real_literal });
        Some(self.corresponding_operation(function?, ty))
    }

    /// The function is given a literal as it is written, and a named number as its image
    /// (RM 4.2.1(7, 8)).
    pub(super) fn user_defined_number(
        &mut self,
        function: EntityId,
        syntax: &ast::Expr,
        number: &Expr,
    ) -> Expr {
        let is_literal = matches!(syntax.kind, ast::ExprKind::Integer(_) | ast::ExprKind::Real(_));
        let image = match number.static_value() {
            _ if is_literal => self.source.text(syntax.span).to_owned(),
            Some(Value::Int(value)) => value.to_string(),
            Some(Value::Real(value)) => decimal_image(value),
            None => return self.error_expr(number.span),
        };
        self.call_on_text(function, &image, number.span)
    }

    fn call_on_text(&mut self, function: EntityId, text: &str, span: Span) -> Expr {
        let Some(&formal) = self.entity_profile(function).parameters.first() else {
            return self.error_expr(span);
        };
        let characters = ExprKind::String(text.chars().map(u32::from).collect());
        let text = self.stand_in(Expr::new(
            characters,
            self.base_of(self.program.subtype_of(formal)),
            span,
        ));
        let call = self.call_with(function, &[&text], span);
        self.function_result(call, span)
    }
}
