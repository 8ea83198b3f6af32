//! Turns the bit fields of a variable that is one machine word into shifts and masks of that word,
//! which can then live in a register. Not in SSA form.

use crate::body::Body;
use crate::place;
use crate::sharing::FIRST_PRIVATE;
use adac_ir::BinaryOp::*;
use adac_ir::*;

/// Writes the code for a statement that loads or stores such a field, and says whether it is one.
pub fn expand(body: &mut Body<'_>, statement: &Statement, code: &mut Vec<Statement>) -> bool {
    let (place, value) = match statement.action {
        Action::Assign(var, Rvalue::Load(ref place)) => (place, Operand::Var(var)),
        Action::Store(ref place, value) => (place, value),
        _ => return false,
    };
    let scalar = body.scalar(value);
    let Some((whole, word, bits)) =
        field(body, place).filter(|_| scalar.bits() == 64 && !scalar.is_float())
    else {
        return false;
    };
    let site = statement.site;
    let mut compute = |scalar, value| body.compute(code, site, scalar, value);
    let int = |value: i128| Operand::int(Scalar::U64.wrap(value), Scalar::U64);
    let binary = |op, a, b| Rvalue::Binary(op, a, b);

    let stored = compute(word, Rvalue::Load(whole.clone()));
    let old = compute(Scalar::U64, Rvalue::Convert(stored));
    let offset = compute(Scalar::U64, Rvalue::Convert(bits.offset));
    let shift = compute(Scalar::U64, binary(Add, offset, int((place::parts(place).1 * 8).into())));
    let ones = int((1 << bits.width) - 1);
    let action = if let Action::Assign(var, _) = statement.action {
        let low = compute(Scalar::U64, binary(ShiftRight, old, shift));
        if scalar.is_signed() {
            let unused = int(64 - i128::from(bits.width));
            let high = compute(Scalar::U64, binary(ShiftLeft, low, unused));
            Action::Assign(var, binary(ShiftRight, compute(scalar, Rvalue::Convert(high)), unused))
        } else {
            Action::Assign(var, binary(And, low, ones))
        }
    } else {
        let value = compute(Scalar::U64, Rvalue::Convert(value));
        let value = compute(Scalar::U64, binary(And, value, ones));
        let [mask, new] =
            [ones, value].map(|it| compute(Scalar::U64, binary(ShiftLeft, it, shift)));
        let others = compute(Scalar::U64, Rvalue::Unary(UnaryOp::Complement, mask));
        let kept = compute(Scalar::U64, binary(And, old, others));
        let merged = compute(Scalar::U64, binary(Or, kept, new));
        Action::Store(whole, compute(word, Rvalue::Convert(merged)))
    };
    code.push(Statement { action, site });
    true
}

/// The function's own variable that holds the field, and the word that it is.
fn field(body: &Body<'_>, place: &Place) -> Option<(Place, Scalar, BitField)> {
    let bits = place.bits.filter(|it| it.width > 0 && place::parts(place).0.is_empty())?;
    let Root::Var(var @ Var::Local(_, local)) = place.root else { return None };
    if body.class(place) < FIRST_PRIVATE {
        return None;
    }
    let Storage::Memory { size: size @ (1 | 2 | 4 | 8), .. } = body.function.locals[local].storage
    else {
        return None;
    };
    Some((var.into(), Scalar::integer(size as u32 * 8, false), bits))
}
