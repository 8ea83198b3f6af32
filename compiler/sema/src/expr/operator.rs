//! Resolving and building uses of operators, in infix or in call notation (RM 4.5).

use super::call::{Actual, actuals_of};
use super::predefined::{Operator, Signature};
use super::*;
use adac_syntax::Symbol;

/// A node that may apply a predefined operator.
pub(super) struct Operation<'e> {
    pub operator: Operator,
    pub symbol: Symbol,
    /// The place of the symbol.
    pub span: Span,
    /// The package of an expanded name.
    pub region: Option<EntityId>,
    pub operands: SmallVec<[&'e ast::Expr; 2]>,
}

/// The operands in order, given that the formals are Left and Right (RM 4.5(9)).
fn ordered_operands<'e>(actuals: &[Actual<'e>]) -> Option<SmallVec<[&'e ast::Expr; 2]>> {
    let is =
        |actual: &Actual, name| actual.name.and_then(|it| it.name()).is_some_and(|it| it.is(name));
    let may_be = |actual: &Actual, name| actual.name.is_none() || is(actual, name);
    let ordered = match actuals {
        [only] if may_be(only, "right") => vec![only],
        [left, right] if left.name.is_none() && may_be(right, "right") => vec![left, right],
        [left, right] | [right, left] if is(left, "left") && is(right, "right") => {
            vec![left, right]
        }
        _ => return None,
    };
    Some(ordered.into_iter().map(|it| it.value).collect())
}

impl Analyzer<'_> {
    pub(super) fn operation<'e>(&mut self, expr: &'e ast::Expr) -> Option<Operation<'e>> {
        let infix = |operator: Operator, span: Span, operands: &[&'e ast::Expr]| {
            let (symbol, operands) = (operator.symbol(), SmallVec::from_slice(operands));
            Some(Operation { operator, symbol, span, region: None, operands })
        };
        match &expr.kind {
            ast::ExprKind::Unary { op, op_span, operand } => {
                infix(Operator::Unary(*op), *op_span, &[operand])
            }
            ast::ExprKind::Binary { op, op_span, left, right } => {
                infix(Operator::Binary(*op), *op_span, &[left, right])
            }
            ast::ExprKind::Apply { prefix, .. } => {
                let (Ident { name: symbol, span, .. }, region) = self.operator_name(prefix)?;
                let operands = ordered_operands(&actuals_of(expr))?;
                let operator = Operator::named(symbol.as_str(), operands.len())?;
                Some(Operation { operator, symbol, span, region, operands })
            }
            _ => None,
        }
    }

    /// The symbol and the package of a name that can denote a predefined operator.
    pub(super) fn operator_name(&mut self, name: &ast::Expr) -> Option<(Ident, Option<EntityId>)> {
        let (ast::ExprKind::Name(symbol) | ast::ExprKind::Selected { selector: symbol, .. }) =
            name.kind
        else {
            return None;
        };
        match self.meanings(name).last()?.form {
            Form::OperatorName(region) => Some((symbol, region)),
            _ => None,
        }
    }

    pub(super) fn operator_meanings(&mut self, expr: &ast::Expr) -> Candidates {
        let mut meanings = Candidates::new();
        let Some(operation) = self.operation(expr) else { return meanings };
        if operation.operands.iter().fold(false, |any, it| any | self.is_meaningless(it)) {
            return meanings;
        }
        let functions = self.operator_functions(operation.symbol, None);
        for &function in &functions {
            self.push_call(&Callable::Direct(function), &actuals_of(expr), &mut meanings);
        }
        self.push_operation(&operation, &functions, &mut meanings);
        if meanings.is_empty() {
            self.report_no_operator(&operation, None);
        }
        meanings
    }

    /// Adds the predefined meanings of a call whose name is an operator symbol.
    pub(super) fn push_predefined(&mut self, expr: &ast::Expr, meanings: &mut Candidates) {
        if let Some(operation) = self.operation(expr) {
            let functions = self.operator_functions(operation.symbol, operation.region);
            self.push_operation(&operation, &functions, meanings);
        }
    }

    fn push_operation(
        &mut self,
        operation: &Operation,
        functions: &[EntityId],
        meanings: &mut Candidates,
    ) {
        let mut signatures = SmallVec::<[Signature; 4]>::new();
        if operation.operator.is_equality() && meanings.is_empty() {
            signatures.extend(self.universal_access_equality(operation));
        }
        if signatures.is_empty() {
            for owner in self.candidate_owners(operation) {
                signatures
                    .extend_from_slice(&self.applicable_signatures(operation, owner, functions));
            }
        }
        let is_open = self.is_open_operation(operation);
        if is_open && operation.operator.is_relational() && signatures.is_empty() {
            for owner in self.types_with_operators(operation.region) {
                signatures.extend(self.applicable_signatures(operation, owner, functions));
            }
        }
        for signature in signatures {
            let is_root = self.is_root_operator(signature) && !operation.operator.is_relational();
            let typing =
                if is_root { Typing::Root(signature.result) } else { Typing::Of(signature.result) };
            meanings.push(Meaning { typing, form: Form::Operator(Some(signature)) });
        }
        if is_open && !operation.operator.is_relational() {
            meanings.push(Meaning::open(Form::Operator(None)));
        }
    }

    /// The types whose operators the operands suggest.
    pub(super) fn candidate_owners(&mut self, operation: &Operation) -> SmallVec<[TypeId; 4]> {
        let mut owners = SmallVec::new();
        for operand in &operation.operands {
            for ty in self.meanings(operand).iter().filter_map(Meaning::ty) {
                let owner = self.lens().specific(ty);
                if !owners.contains(&owner) {
                    owners.push(owner);
                }
            }
        }
        let universal_fixed = self.ty(self.program.standard.universal_fixed);
        owners.retain(|it| *it != universal_fixed);
        if operation.operator.is_multiplying()
            && owners.iter().any(|&it| self.is_wanted(it, Wanted::Fixed))
            && (operation.region.is_some()
                || !owners.iter().any(|&it| self.has_own_product(it, operation.symbol)))
        {
            owners.push(universal_fixed);
        }
        owners
    }

    /// Whether a fixed point type declares what replaces the universal operator (RM 4.5.5(19.1)).
    fn has_own_product(&self, ty: TypeId, symbol: Symbol) -> bool {
        let is_fixed = |ty| self.lens().class(ty) == Class::Fixed;
        is_fixed(ty)
            && self.program[ty].primitives.iter().any(|&it| {
                self.program[it].name.name == symbol
                    && self
                        .signature_of(it)
                        .is_some_and(|signature| signature.operands().all(is_fixed))
            })
    }

    /// Whether the operator of a type that no operand has of its own accord could apply.
    fn is_open_operation(&mut self, operation: &Operation) -> bool {
        let mut is_flexible = |operand: &ast::Expr| {
            let meanings = self.meanings(operand);
            meanings.iter().any(|it| {
                it.typing == Typing::Open || it.ty().is_some_and(|ty| self.is_universal(ty))
            })
        };
        let flexible = [0, 1].map(|at| operation.operands.get(at).is_none_or(|it| is_flexible(it)));
        match operation.operator {
            Operator::Binary(BinaryOp::Concat) => true,
            Operator::Binary(BinaryOp::Pow) => flexible[0],
            operator if operator.is_multiplying() && flexible[0] != flexible[1] => {
                // A real literal times an Integer, for any fixed point type.
                let (real, factor) = if flexible[0] { (0, 1) } else { (1, 0) };
                let types = self.own_types(operation.operands[real]);
                !types.iter().any(|&it| self.lens().class(it) == Class::UniversalInteger)
                    && self.fits(operation.operands[factor], self.ty(self.program.standard.integer))
            }
            _ => flexible.iter().all(|&it| it),
        }
    }

    /// The operators of a type that take these operands, visible or not.
    pub(super) fn matching_signatures(
        &mut self,
        operation: &Operation,
        owner: TypeId,
    ) -> SmallVec<[Signature; 4]> {
        let mut signatures = self.signatures(operation.operator, owner);
        signatures.retain(|signature| {
            signature
                .operands()
                .zip(&operation.operands)
                .all(|(ty, operand)| self.fits(operand, ty))
        });
        signatures
    }

    fn applicable_signatures(
        &mut self,
        operation: &Operation,
        owner: TypeId,
        functions: &[EntityId],
    ) -> SmallVec<[Signature; 4]> {
        let mut signatures = self.matching_signatures(operation, owner);
        if !signatures.is_empty() && !self.reaches_operators(owner, operation.region) {
            signatures.clear();
        } else if !functions.is_empty() {
            signatures.retain(|it| !self.is_hidden_by(*it, functions));
        }
        signatures
    }

    /// The predefined operators that make the node a value of `ty`.
    pub(super) fn signatures_yielding(
        &mut self,
        expr: &ast::Expr,
        ty: TypeId,
    ) -> SmallVec<[Signature; 4]> {
        match self.operation(expr) {
            Some(operation) if !self.is_universal(ty) => {
                let functions = self.operator_functions(operation.symbol, operation.region);
                self.applicable_signatures(&operation, ty, &functions)
            }
            _ => SmallVec::new(),
        }
    }

    /// The equality of universal_access, when an operand is anonymous (RM 4.5.2(9.1-9.4)).
    fn universal_access_equality(&mut self, operation: &Operation) -> Option<Signature> {
        let [left, right] = operation.operands[..] else { return None };
        let result = self.ty(self.program.standard.boolean);
        if operation.region.is_some_and(|it| it != self.program.standard.package) {
            return None;
        }
        for (one, other, is_mirrored) in [(left, right, false), (right, left, true)] {
            for ty in self.meanings(one).iter().filter_map(Meaning::ty) {
                if !self.lens().is_anonymous_access(ty) {
                    continue;
                }
                let comparable =
                    self.own_types(other).into_iter().find(|&it| self.are_comparable(ty, it));
                if let Some(partner) = comparable.or_else(|| self.fits(other, ty).then_some(ty)) {
                    let (left, right) = if is_mirrored { (partner, ty) } else { (ty, partner) };
                    return Some(Signature { left, right: Some(right), result });
                }
            }
        }
        None
    }

    fn are_comparable(&self, anonymous: TypeId, other: TypeId) -> bool {
        match [anonymous, other].map(|it| self.lens().designated(it).map(|it| self.ty(it))) {
            [Some(a), Some(b)] => self.designated_fits(a, b) || self.designated_fits(b, a),
            _ => self.type_fits(other, anonymous),
        }
    }

    pub(super) fn build_operator(
        &mut self,
        expr: &ast::Expr,
        signature: Option<Signature>,
        expected: Expected,
    ) -> Expr {
        let ty = self.ty(expected.subtype);
        let signatures = match signature {
            Some(signature) => SmallVec::from_slice(&[signature]),
            None => self.signatures_yielding(expr, ty),
        };
        let (Some(operation), &[signature]) = (self.operation(expr), &signatures[..]) else {
            let message = "an operand could be a whole array or a single component";
            return self.illegal(&AMBIGUOUS_EXPRESSION, expr.span, message, "8.6(31)");
        };
        if operation.operator.is_equality() {
            self.check_access_operands(signature, expr.span);
        }
        let is_product = self.lens().class(signature.result) == Class::UniversalFixed;
        let is_tagged = operation.operator.is_equality() && self.lens().is_tagged(signature.left);
        let mut operands = SmallVec::<[Expr; 2]>::new();
        for (ty, operand) in signature.operands().zip(&operation.operands) {
            operands.push(match is_product {
                true => self.interpret_any(operand, Wanted::Fixed, Usage::Value),
                false if is_tagged => self.interpret(operand, self.expect_type(ty), Usage::Value),
                false => self.resolve_operand(operand, self.expect_type(ty)),
            });
        }
        if is_tagged {
            let formals = [self.program[signature.left].base; 2];
            self.pass_operands(&mut operands, &formals, Some(signature.left), expr.span);
            operands.iter().for_each(|it| self.check_not_abstract(it));
        }
        let result = self.program[if is_product { ty } else { signature.result }].base;
        let value = self.operator_expr(operation.operator, operands, result, expr.span);
        let is_literal = matches!(operation.operands[0].kind, ast::ExprKind::Real(_));
        if is_literal && self.program.is_negative_zero(&value) {
            return value;
        }
        let value = self.folded(value);
        if operation.operator != Operator::Binary(BinaryOp::Concat) {
            return value;
        }
        let value = self.checked_string(value);
        if expected.has_bounds { value } else { self.joined_literals(value) }
    }

    pub(super) fn operator_expr(
        &self,
        operator: Operator,
        operands: impl IntoIterator<Item = Expr>,
        result: SubtypeId,
        span: Span,
    ) -> Expr {
        let mut operands = operands.into_iter().map(Box::new);
        let kind = match (operator, operands.next(), operands.next()) {
            (Operator::Unary(op), Some(operand), _) => ExprKind::Unary(op, operand),
            (Operator::Binary(op), Some(left), Some(right)) => ExprKind::Binary(op, left, right),
            _ => ExprKind::Error(Box::default()),
        };
        Expr::new(kind, result, span)
    }

    /// Makes one literal of a static concatenation that has the bounds of a literal.
    fn joined_literals(&self, value: Expr) -> Expr {
        let ExprKind::Binary(BinaryOp::Concat, left, _) = &value.kind else { return value };
        let starts_as_literal = match &left.kind {
            ExprKind::String(characters) => !characters.is_empty(),
            kind => matches!(kind, ExprKind::Static(_)),
        };
        let ty = self.program.type_of(&value);
        let string = starts_as_literal.then(|| self.program.string_value(&value)).flatten();
        match string.and_then(|it| self.program.string_at_start(ty, it.characters)) {
            Some(string) => Expr { kind: ExprKind::String(string.characters), ..value },
            None => value,
        }
    }

    /// A meaning for each type that an operator with an open meaning can yield.
    pub(super) fn closed_operator_meanings(&mut self, expr: &ast::Expr) -> Candidates {
        let types = self.types_fitting(expr).into_iter();
        let signatures = types.flat_map(|ty| self.signatures_yielding(expr, ty));
        signatures
            .map(|it| Meaning { typing: Typing::Of(it.result), form: Form::Operator(Some(it)) })
            .collect()
    }

    /// RM 4.5.2(9.5-9.6).
    fn check_access_operands(&mut self, signature: Signature, span: Span) {
        let lens = self.lens();
        let (Some(right), left) =
            (signature.right.filter(|&it| it != signature.left), signature.left)
        else {
            return;
        };
        let matches = match (lens.access(left), lens.access(right)) {
            (
                Some(Access::Object { designated: a, .. }),
                Some(Access::Object { designated: b, .. }),
            ) => {
                let class = self.class_of(*a);
                !(class.is_elementary() || class == Class::Array) || self.statically_match(*a, *b)
            }
            (
                Some(Access::Subprogram { profile: a, .. }),
                Some(Access::Subprogram { profile: b, .. }),
            ) => self.profiles_conform(a, b, crate::decl::Conformance::Subtype),
            _ => true,
        };
        if !matches {
            self.illegal(
                &NO_MATCHING_OPERATOR,
                span,
                "these access values cannot be compared: what they designate does not match",
                "4.5.2(9.5)",
            );
        }
    }
}
