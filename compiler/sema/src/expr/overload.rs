//! The downward pass: choosing the meaning that a context asks for (RM 8.6).

use super::*;
use crate::decl::Conformance;

impl Wanted {
    pub(super) fn description(self) -> &'static str {
        match self {
            Wanted::Any => "a value",
            Wanted::Boolean => "a Boolean value",
            Wanted::Integer => "an integer",
            Wanted::Real => "a real number",
            Wanted::Fixed => "a fixed point value",
            Wanted::Numeric => "a number",
            Wanted::Discrete => "an integer or enumeration value",
            Wanted::Task => "a task",
        }
    }
}

impl Analyzer<'_> {
    pub(super) fn is_universal(&self, ty: TypeId) -> bool {
        use Definition::{UniversalFixed, UniversalInteger, UniversalReal};
        matches!(
            self.program[ty].views[0].definition,
            UniversalInteger | UniversalReal | UniversalFixed
        )
    }

    /// Whether some meaning of the node is acceptable where `ty` is expected.
    pub(super) fn fits(&mut self, expr: &ast::Expr, ty: TypeId) -> bool {
        self.meanings(expr).iter().any(|meaning| self.meaning_fits(expr, meaning, ty))
    }

    pub(super) fn meaning_fits(&mut self, expr: &ast::Expr, meaning: &Meaning, ty: TypeId) -> bool {
        match meaning.typing {
            Typing::Of(actual) | Typing::Root(actual) if actual == ty => {
                ty != self.ty(self.program.standard.universal_fixed)
            }
            Typing::None | Typing::Range(_) => false,
            _ if meaning.is_error() || self.lens().class(ty) == Class::Error => true,
            Typing::Root(actual) => {
                let lens = self.lens();
                (lens.class(actual), lens.class(ty))
                    == (Class::UniversalReal, Class::UniversalFixed)
            }
            Typing::Of(actual) => {
                self.type_fits(actual, ty)
                    || self.exprs.is_lenient && self.fits_leniently(actual, ty)
                    || self.literal_function(expr, meaning, ty).is_some()
            }
            Typing::Open => {
                let expr = expr.unparenthesized();
                if let Some(&known) = self.exprs.memo.open_fits.get(&(expr.id, ty)) {
                    return known;
                }
                let fits = self.open_meaning_fits(expr, &meaning.form, ty);
                self.exprs.memo.open_fits.insert((expr.id, ty), fits);
                fits
            }
        }
    }

    /// Whether a construct of type `actual` resolves where `expected` is (RM 8.6(20-25)).
    pub(super) fn type_fits(&self, actual: TypeId, expected: TypeId) -> bool {
        let lens = self.lens();
        if self.object_type_fits(actual, expected) {
            return true;
        }
        match (lens.class(actual), lens.class(expected)) {
            (Class::Error, _) | (_, Class::Error) => true,
            (Class::UniversalInteger, class) => class.is_integer(),
            (Class::UniversalReal, class) => class.is_real(),
            (Class::UniversalFixed, Class::Fixed) | (Class::Fixed, Class::UniversalFixed) => true,
            (Class::Access, Class::Access) => self.access_type_fits(actual, expected),
            _ => false,
        }
    }

    /// GNAT converts any access-to-subprogram value to a named type of its profile, unless both
    /// types are named. That is tried only when nothing else fits.
    pub(super) fn fits_leniently(&self, actual: TypeId, expected: TypeId) -> bool {
        match (self.lens().access(actual), self.lens().access(expected)) {
            (
                Some(Access::Subprogram { profile: own, is_protected: first }),
                Some(Access::Subprogram { profile, is_protected }),
            ) => {
                self.lens().is_anonymous_access(actual)
                    && first == is_protected
                    && self.profiles_conform(own, profile, Conformance::Type)
            }
            _ => false,
        }
    }

    pub(super) fn leniently<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.exprs.is_lenient, true);
        let result = resolve(self);
        self.exprs.is_lenient = outer;
        result
    }

    /// The same type, or the two sides of a class-wide relation.
    pub(super) fn object_type_fits(&self, actual: TypeId, expected: TypeId) -> bool {
        self.lens().covers(expected, actual) || self.lens().specific(actual) == expected
    }

    fn access_type_fits(&self, actual: TypeId, expected: TypeId) -> bool {
        let lens = self.lens();
        let to_anonymous = lens.is_anonymous_access(expected);
        match (lens.access(actual), lens.access(expected)) {
            (
                Some(Access::Object { designated: from, .. }),
                Some(Access::Object { designated, kind }),
            ) => {
                let to_general =
                    lens.is_anonymous_access(actual) && *kind != AccessKind::PoolSpecific;
                (to_anonymous || to_general)
                    && self.designated_fits(self.ty(*from), self.ty(*designated))
            }
            (
                Some(Access::Subprogram { profile: from, .. }),
                Some(Access::Subprogram { profile, .. }),
            ) => to_anonymous && self.profiles_conform(from, profile, Conformance::Type),
            _ => false,
        }
    }

    /// Whether an access value can designate an `actual` where its type designates `expected`.
    pub(super) fn designated_fits(&self, actual: TypeId, expected: TypeId) -> bool {
        self.object_type_fits(actual, expected)
            || [actual, expected].iter().any(|&it| self.lens().class(it) == Class::Error)
    }

    fn open_meaning_fits(&mut self, expr: &ast::Expr, form: &Form, ty: TypeId) -> bool {
        let lens = self.lens();
        match (form, &expr.kind) {
            (Form::Character(_, region), _) => self.has_character(ty, *region),
            (Form::Operator(_), _) => !self.signatures_yielding(expr, ty).is_empty(),
            (Form::Allocator(created), _) => {
                lens.designated(ty).is_some_and(|it| self.designated_fits(*created, self.ty(it)))
            }
            (Form::Attribute(reference), _) => self.open_attribute_fits(expr, reference, ty),
            (_, ast::ExprKind::Null) => lens.access(ty).is_some(),
            (_, ast::ExprKind::String(_)) => {
                lens.is_string(ty) || lens.aspect(ty, |aspects| aspects.string_literal).is_some()
            }
            (_, ast::ExprKind::Aggregate(aggregate)) => self.aggregate_fits(aggregate, ty),
            (_, ast::ExprKind::Quantified { .. }) => lens.is_boolean(ty),
            (_, ast::ExprKind::Raise { .. }) => true,
            (_, ast::ExprKind::Declare { .. }) => !self.is_universal(ty),
            _ => self.conditional_fits(expr, ty),
        }
    }

    pub(super) fn is_wanted(&self, ty: TypeId, wanted: Wanted) -> bool {
        let (lens, class) = (self.lens(), self.lens().class(ty));
        match wanted {
            Wanted::Any => true,
            Wanted::Boolean => lens.is_boolean(ty),
            Wanted::Integer => class.is_integer(),
            Wanted::Real => class.is_real(),
            Wanted::Fixed => matches!(class, Class::Fixed | Class::UniversalReal),
            Wanted::Numeric => class.is_numeric(),
            Wanted::Discrete => class.is_discrete(),
            Wanted::Task => {
                let is_interface = |&it: &TypeId| lens.interface(it) == Some(InterfaceKind::Task);
                class == Class::Task || self.all_ancestors(ty).iter().any(is_interface)
            }
        }
    }

    /// Resolves an operand, which may be part of a larger static expression.
    pub(super) fn resolve_operand(&mut self, expr: &ast::Expr, expected: Expected) -> Expr {
        let value = self.interpret(expr, expected, Usage::Value);
        self.coerce(value, expected.subtype)
    }

    /// Resolves an expression without converting it to the expected type.
    pub(super) fn interpret(&mut self, expr: &ast::Expr, expected: Expected, usage: Usage) -> Expr {
        use ast::ExprKind as Syntax;
        if self.is_error(expected.subtype) {
            self.meanings(expr);
            return self.error_expr(expr.span);
        }
        match &expr.kind {
            Syntax::Paren(inner) => {
                let value = self.interpret(inner, expected, Usage::Value);
                return self.parenthesized(value, expr.span);
            }
            // A mistake is best reported at the dependent expression that has it.
            Syntax::If { .. } | Syntax::Case { .. } | Syntax::Declare { .. } => {
                return self.build_conditional(expr, expected);
            }
            _ => {}
        }
        let ty = self.ty(expected.subtype);
        let meanings = self.meanings(expr);
        if let [only] = &meanings[..]
            && self.meaning_fits(expr, only, ty)
        {
            return self.build_value(expr, only, expected, usage);
        }
        let find = |this: &mut Self| -> Vec<_> {
            meanings.iter().filter(|it| this.meaning_fits(expr, it, ty)).collect()
        };
        let mut fitting = find(self);
        if fitting.is_empty() {
            fitting = self.leniently(find);
        }
        if fitting.is_empty() {
            if self.may_be_lacking(expr) {
                return self.error_expr(expr.span);
            }
            if let Some(error) = self.mismatch(expr, expected.subtype) {
                self.report(error);
            }
            return self.error_expr(expr.span);
        }
        match self.preferred(expr, fitting) {
            Some(meaning) => self.build_value(expr, meaning, expected, usage),
            None => self.error_expr(expr.span),
        }
    }

    /// Resolves an expression of any type in a class.
    pub(super) fn interpret_any(&mut self, expr: &ast::Expr, wanted: Wanted, usage: Usage) -> Expr {
        let meanings = self.meanings(expr);
        let is_wanted = |it: &&Meaning| it.ty().is_some_and(|ty| self.is_wanted(ty, wanted));
        let fitting: Vec<_> = meanings.iter().filter(is_wanted).collect();
        if fitting.is_empty() {
            return match self.context_type(expr, wanted) {
                Some(ty) => self.interpret(expr, self.expect_type(ty), usage),
                None => self.error_expr(expr.span),
            };
        }
        let value = match self.preferred(expr, fitting).and_then(|it| Some((it, it.ty()?))) {
            Some((meaning, ty)) => self.build_value(expr, meaning, self.expect_type(ty), usage),
            None => self.error_expr(expr.span),
        };
        self.check_not_abstract(&value);
        value
    }

    /// The one type for an expression that has none of its own; or else reports why there is none.
    fn context_type(&mut self, expr: &ast::Expr, wanted: Wanted) -> Option<TypeId> {
        let boolean = self.ty(self.program.standard.boolean);
        let meanings = self.meanings(expr);
        let open = meanings.iter().find(|it| it.typing == Typing::Open);
        match open.map(|it| &it.form) {
            Some(Form::Error) => return None,
            Some(_) if wanted == Wanted::Boolean => return Some(boolean),
            Some(Form::Operator(_) | Form::Character(..)) if meanings.len() == 1 => {
                let mut types = self.types_fitting(expr);
                types.retain(|&ty| self.is_wanted(ty, wanted));
                if let [only] = types[..] {
                    return Some(only);
                }
            }
            _ => {}
        }
        self.report_unwanted(expr, wanted);
        None
    }

    /// Every type with visible operators that the node fits. It is slow, and seldom needed.
    pub(super) fn types_fitting(&mut self, expr: &ast::Expr) -> Vec<TypeId> {
        let region = self.operation(expr).and_then(|it| it.region);
        let mut types = self.types_with_operators(region);
        types.retain(|&ty| self.fits(expr, ty));
        types
    }

    pub(super) fn types_with_operators(&self, region: Option<EntityId>) -> Vec<TypeId> {
        let is_proper = |&ty: &TypeId| {
            let lens = self.lens();
            !(self.is_universal(ty) || lens.is_class_wide(ty) || lens.is_anonymous_access(ty))
                && lens.class(ty) != Class::Error
                && self.reaches_operators(ty, region)
        };
        self.program.types.indices().filter(is_proper).collect()
    }

    /// The one of several acceptable meanings that is preferred (RM 8.6(29)); or else reports them.
    pub(super) fn preferred<'m>(
        &mut self,
        expr: &ast::Expr,
        mut fitting: Vec<&'m Meaning>,
    ) -> Option<&'m Meaning> {
        if let [only] = fitting[..] {
            return Some(only);
        }
        let mut prefer = |is_better: &dyn Fn(&Meaning) -> bool| {
            if fitting.iter().any(|it| is_better(it)) {
                fitting.retain(|it| is_better(it));
            }
        };
        prefer(&|it| match it.form {
            Form::Operator(Some(signature)) => self.is_root_operator(signature),
            _ => matches!(it.typing, Typing::Root(_)),
        });
        // An open meaning repeats the one that the operands gave for the same type.
        let is_built_in =
            |it: &Meaning| matches!(it.form, Form::Operator(_) | Form::Syntax | Form::Attribute(_));
        if fitting.iter().any(|it| it.typing != Typing::Open && is_built_in(it)) {
            fitting.retain(|it| it.typing != Typing::Open);
        }
        let is_reference = |it: &Meaning| match it.form {
            Form::Operator(Some(signature)) => self.is_reference_type(signature.left),
            _ => it.ty().is_some_and(|ty| self.is_reference_type(ty)),
        };
        if !fitting.iter().all(|it| is_reference(it)) {
            fitting.retain(|it| !is_reference(it));
        }
        if let [only] = fitting[..] {
            return Some(only);
        }
        let direct = most_direct_call(&fitting);
        match direct {
            Some(_) => self.tolerate(expr.span, "8.6(31)", "this also has a less direct meaning"),
            None => self.report_ambiguous(expr, &fitting),
        }
        direct
    }

    /// Whether the subprogram that a name means may be in a unit that could not be loaded.
    pub(super) fn may_be_lacking(&mut self, name: &ast::Expr) -> bool {
        let is_applied = matches!(name.kind, ast::ExprKind::Apply { .. });
        let name = if is_applied { meaning::prefix_of(name) } else { name };
        self.units.is_context_damaged
            && name.as_ident().is_some()
            && match self.meanings(name)[0].form {
                Form::Callable(_) => true,
                Form::Entity(it) => is_applied && self.program[it].is_overloadable(),
                _ => false,
            }
    }
}

/// The prefixed call that GNAT chooses: the one that goes through the fewest implicit steps.
fn most_direct_call<'m>(meanings: &[&'m Meaning]) -> Option<&'m Meaning> {
    fn steps(meaning: &Meaning) -> usize {
        match &meaning.form {
            Form::ImplicitDereference(it) | Form::Reference(it) | Form::Indexing(it, _) => {
                1 + steps(it)
            }
            Form::Component(it, _)
            | Form::Index(it)
            | Form::Call { callable: Callable::Prefixed(it, _), .. } => steps(it),
            _ => 0,
        }
    }
    let best = *meanings.iter().min_by_key(|it| steps(it))?;
    let is_alone = meanings.iter().filter(|it| steps(it) == steps(best)).count() == 1;
    let is_call = matches!(best.form, Form::Call { callable: Callable::Prefixed(..), .. });
    (is_alone && is_call).then_some(best)
}
