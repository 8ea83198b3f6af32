//! Exact evaluation of static expressions (RM 4.9).
//!
//! Evaluation looks at one node, whose children have been folded already. It needs no viewpoint,
//! so instances and lowering use it too.

mod attribute;
mod float;
mod function;
mod operator;
mod string;
mod subtype;
mod value_set;

pub(crate) use float::Format;
pub(crate) use value_set::ValueSet;

use crate::model::*;
use num_bigint::BigInt;
use num_traits::Zero;

/// Why an expression has no static value.
pub(crate) enum Fault {
    NotStatic,
    /// It is static, but fails the check that the text describes.
    Check(String),
    TooLarge,
}

pub(crate) type Evaluation<T = Value> = Result<T, Fault>;

/// Whether it is integer arithmetic that [`Program::fold`] left alone, as outside its base range.
/// Within a larger static expression it still has its exact value (RM 4.9(33)).
fn is_excessive(expr: &Expr) -> bool {
    let is_known =
        |it: &Expr| matches!(it.kind, ExprKind::Static(Value::Int(_))) || is_excessive(it);
    match &expr.kind {
        ExprKind::Binary(_, left, right) => is_known(right) && is_known(left),
        ExprKind::Unary(_, operand) | ExprKind::Parenthesized(operand) => is_known(operand),
        _ => false,
    }
}

fn int(value: impl Into<BigInt>) -> Value {
    Value::Int(value.into())
}

pub(crate) fn truth(value: bool) -> Value {
    int(u8::from(value))
}

pub(crate) fn is_true(value: &Value) -> bool {
    value.as_int().is_some_and(|it| !it.is_zero())
}

impl Program {
    /// The value of a folded expression or of a static constant.
    pub fn static_value(&self, expr: &Expr) -> Option<Value> {
        match &expr.kind {
            ExprKind::Static(value) => Some(value.clone()),
            ExprKind::Unary(..) if self.is_negative_zero(expr) => Some(Value::real(Zero::zero())),
            ExprKind::Object(entity) => {
                let (subtype, value) = self.constant_definition(*entity)?;
                self.constant_value(subtype, value)
            }
            _ => None,
        }
    }

    /// The value of a scalar constant with this subtype and initial value, if it is static.
    pub(crate) fn constant_value(&self, subtype: SubtypeId, initial: &Expr) -> Option<Value> {
        let value = self.static_value(initial)?;
        let (low, high) = self.static_range(subtype)?;
        (low <= value && value <= high && !self.has_dynamic_predicate(subtype)).then_some(value)
    }

    /// The subtype and initial value of a constant that may be static (RM 4.9(24)).
    fn constant_definition(&self, entity: EntityId) -> Option<(SubtypeId, &Expr)> {
        let object = self[entity].object()?;
        let may_be_static = match object.kind {
            ObjectKind::Declared => object.is_constant && !object.is_volatile,
            kind => kind == ObjectKind::Renaming,
        };
        object.value.as_ref().filter(|_| may_be_static).map(|value| (object.subtype, value))
    }

    /// Folds a node of an instance, whose children are folded. What would fail a check stays, to
    /// raise its exception at run time.
    pub fn fold(&self, expr: &mut Expr) {
        if matches!(expr.kind, ExprKind::Object(_)) || self.is_negative_zero(expr) {
            return;
        }
        self.inline_renamed_operation(expr);
        let Ok(value) = self.evaluate(expr) else { return };
        let ty = self.type_of(expr);
        if self.is_in_base_range(&value, ty) {
            expr.kind = ExprKind::Static(self.machine_value(value, ty));
        } else if expr.static_value().is_some() {
            let universal = match value {
                Value::Int(_) => self.standard.universal_integer,
                Value::Real(_) => self.standard.universal_real,
            };
            let literal = Expr::new(ExprKind::Static(value), universal, expr.span);
            expr.kind = ExprKind::Convert(Box::new(literal));
        }
    }

    /// Replaces a call of a renamed operator, literal or attribute by that operation, which may be
    /// static, and that of a static function by its result (RM 4.9(19-22)).
    pub(crate) fn inline_renamed_operation(&self, expr: &mut Expr) {
        let ExprKind::Call(call) = &mut expr.kind else { return };
        if let Some(value) = self.static_result(call) {
            expr.kind = ExprKind::Static(value);
            return;
        }
        let (Callee::Direct(mut callee), Dispatch::Static) = (call.callee.clone(), call.dispatch)
        else {
            return;
        };
        while let Some(Implementation::Renames(next)) =
            self[callee].subprogram().map(|it| it.implementation)
        {
            callee = next;
        }
        let subprogram = self[callee].subprogram().filter(|it| it.contracts.is_empty());
        let Some(subprogram) = subprogram else { return };
        let (Implementation::Body(body), Convention::Intrinsic) =
            (subprogram.implementation, subprogram.convention)
        else {
            return;
        };
        let [Stmt { kind: StmtKind::Return(Some(operation)), .. }] =
            &self[body].code.statements[..]
        else {
            return;
        };
        let mut operation = operation.clone();
        let operands: Vec<&mut Expr> = match &mut operation.kind {
            ExprKind::Static(_) => Vec::new(),
            ExprKind::Unary(_, operand) => vec![operand],
            ExprKind::Binary(_, left, right) => vec![left, right],
            ExprKind::Attribute(attribute) => attribute.arguments.iter_mut().collect(),
            _ => return,
        };
        let is_scalar = |it: &&mut Expr| self.full().class(self.type_of(it)).is_scalar();
        if operands.len() == call.arguments.len() && operands.iter().all(is_scalar) {
            for (operand, argument) in operands.into_iter().zip(call.arguments.drain(..)) {
                *operand = argument;
            }
            (expr.kind, expr.subtype) = (operation.kind, operation.subtype);
        }
    }

    fn operand_value(&self, expr: &Expr) -> Evaluation {
        let exact = || is_excessive(expr).then(|| self.evaluate(expr).ok())?;
        self.static_value(expr).or_else(exact).ok_or(Fault::NotStatic)
    }

    pub(crate) fn evaluate(&self, expr: &Expr) -> Evaluation {
        match &expr.kind {
            ExprKind::Static(_) | ExprKind::Object(_) => self.operand_value(expr),
            ExprKind::Parenthesized(inner) => self.operand_value(inner),
            ExprKind::Unary(op, operand) => {
                self.evaluate_unary(*op, self.operand_value(operand)?, self.type_of(expr))
            }
            ExprKind::Binary(op @ (BinaryOp::Eq | BinaryOp::Ne), left, right)
                if self.full().array(self.type_of(left)).is_some() =>
            {
                let [left, right] =
                    [left, right].map(|it| self.string_value(it).ok_or(Fault::NotStatic));
                Ok(truth((left?.characters == right?.characters) == (*op == BinaryOp::Eq)))
            }
            ExprKind::Membership(operand, choices)
                if self.full().array(self.type_of(operand)).is_some() =>
            {
                self.is_string_among(operand, choices).map(truth).ok_or(Fault::NotStatic)
            }
            ExprKind::Binary(op, left, right) => {
                let operands = (self.operand_value(left)?, self.operand_value(right)?);
                if self.is_generic_scalar(self.type_of(left)) {
                    return Err(Fault::NotStatic);
                }
                self.evaluate_binary(*op, operands, self.type_of(expr))
            }
            ExprKind::AndThen(left, right) | ExprKind::OrElse(left, right) => {
                let (left, right) = (self.operand_value(left)?, self.operand_value(right)?);
                let decides = is_true(&left) == matches!(expr.kind, ExprKind::OrElse(..));
                Ok(if decides { left } else { right })
            }
            ExprKind::Membership(operand, choices) => {
                Ok(truth(self.is_among(&self.operand_value(operand)?, choices)?))
            }
            ExprKind::Convert(operand) | ExprKind::Qualify(operand) => {
                let value = self.operand_value(operand)?;
                if !self.is_static_subtype(expr.subtype) {
                    return Err(Fault::NotStatic);
                }
                let is_conversion = matches!(expr.kind, ExprKind::Convert(_));
                let ty = self.type_of(expr);
                let value = if is_conversion { self.convert_value(value, ty) } else { value };
                self.require_in_subtype(value, expr.subtype)
            }
            ExprKind::Attribute(reference) => self.evaluate_attribute(reference),
            // One with no declarations marks a value that is known, but not static.
            ExprKind::Declare(declarations, value)
                if !declarations.is_empty()
                    && declarations.iter().all(|it| self.is_static_declaration(it)) =>
            {
                self.operand_value(value)
            }
            ExprKind::If(arms, otherwise) => {
                let mut result = self.operand_value(otherwise)?;
                for (condition, value) in arms.iter().rev() {
                    let value = self.operand_value(value)?;
                    if is_true(&self.operand_value(condition)?) {
                        result = value;
                    }
                }
                Ok(result)
            }
            ExprKind::Case(selector, arms) => {
                let selector = self.operand_value(selector)?;
                let mut result = Err(Fault::NotStatic);
                for (choices, value) in arms.iter().rev() {
                    let value = self.operand_value(value)?;
                    if self.is_among(&selector, choices)? {
                        result = Ok(value);
                    }
                }
                result
            }
            _ => Err(Fault::NotStatic),
        }
    }

    /// Whether a declare expression with this declaration can be static (RM 4.9(12.2)).
    fn is_static_declaration(&self, declaration: &Decl) -> bool {
        match declaration.kind {
            DeclKind::Subtype(subtype) => self.is_static_subtype(subtype),
            DeclKind::Object(it) => {
                let name = Expr::new(ExprKind::Object(it), self.subtype_of(it), declaration.span);
                self.static_value(&name).is_some() || self.string_value(&name).is_some()
            }
            _ => false,
        }
    }

    /// Whether one of the choices, which must all be static, covers the value.
    pub(crate) fn is_among(&self, value: &Value, choices: &[Choice]) -> Evaluation<bool> {
        let mut found = false;
        for choice in choices {
            found |= match choice {
                Choice::Others => true,
                Choice::Value(expr) => self.operand_value(expr)? == *value,
                Choice::Range(Range::Subtype(subtype)) if self.is_static_subtype(*subtype) => {
                    self.require_in_subtype(value.clone(), *subtype).is_ok()
                }
                Choice::Range(range) => {
                    let (low, high) = self.static_bounds(range).ok_or(Fault::NotStatic)?;
                    low <= *value && *value <= high
                }
            };
        }
        Ok(found)
    }

    /// RM 4.6(29-33).
    fn convert_value(&self, value: Value, ty: TypeId) -> Value {
        match (self.full().class(ty).is_real(), value) {
            (false, Value::Real(real)) => Value::Int(real.round().to_integer()),
            (false, value) => value,
            (true, value) => match self.full().fixed(ty) {
                Some(_) => self.machine_value(Value::real(value.to_rational()), ty),
                None => Value::real(value.to_rational()),
            },
        }
    }

    fn require_in_subtype(&self, value: Value, subtype: SubtypeId) -> Evaluation {
        let ty = self[subtype].ty;
        let is_bounded =
            self.range_constraint(subtype).is_some() || self.full().class(ty) == Class::Modular;
        if is_bounded
            && let Some((low, high)) = self.static_range(subtype)
            && !(low <= value && value <= high)
        {
            let [value, low, high] = [value, low, high].map(|it| self.value_image(&it, ty));
            return Err(Fault::Check(format!("{value} is not in the range {low} .. {high}")));
        }
        if let Value::Int(position) = &value
            && self.has_predicate(subtype)
            && self.static_values(subtype).is_some_and(|set| !set.contains(position))
        {
            let image = self.value_image(&value, ty);
            return Err(Fault::Check(format!("{image} does not satisfy the subtype's predicate")));
        }
        Ok(value)
    }

    /// How a message writes a value.
    pub(crate) fn value_image(&self, value: &Value, ty: TypeId) -> String {
        use num_traits::ToPrimitive;
        let position = match value {
            Value::Real(real) => return format!("{:?}", real.to_f64().unwrap_or(f64::NAN)),
            Value::Int(position) if position.bits() > 256 => return "a huge number".to_owned(),
            Value::Int(position) => position,
        };
        let named = match self.full().definition(ty) {
            Definition::Enumeration(literals) => {
                let literal = position.to_usize().and_then(|it| literals.get(it));
                literal.map(|&it| self[it].name.to_string())
            }
            Definition::Character { .. } => {
                Some(match position.to_u32().and_then(char::from_u32) {
                    Some(character) if !character.is_control() => format!("'{character}'"),
                    _ => format!("{}'Val ({position})", self[self[ty].entity].name),
                })
            }
            _ => None,
        };
        named.unwrap_or_else(|| position.to_string())
    }

    /// `-0.0` of a floating point type stays unfolded, so that it has its sign at run time.
    pub(crate) fn is_negative_zero(&self, expr: &Expr) -> bool {
        if let ExprKind::Object(entity) = expr.kind {
            return self
                .constant_definition(entity)
                .is_some_and(|(_, it)| self.is_negative_zero(it));
        }
        let ExprKind::Unary(UnaryOp::Minus, operand) = &expr.kind else { return false };
        matches!(operand.static_value(), Some(Value::Real(value)) if value.is_zero())
            && self.full().class(self.type_of(expr)) == Class::Float
    }
}
