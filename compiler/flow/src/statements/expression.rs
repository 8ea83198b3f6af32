//! The arithmetic of the source, recovered from three-address code.

use std::rc::Rc;

use adac_ir::{BinaryOp, Comparison, Scalar, UnaryOp, fold};

use super::ItemId;

/// An operation on variables, as in `A + B`. Those that are spelled alike are one.
#[derive(Clone, Debug)]
pub struct Expression {
    pub text: String,
    pub operands: Vec<ItemId>,
}

/// A discrete value as a function of whole variables.
#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Constant(i128),
    Item(ItemId),
    Unary(UnaryOp, Scalar, Rc<Formula>),
    Binary(BinaryOp, Scalar, Rc<[Formula; 2]>),
    Compare(Comparison, Scalar, Rc<[Formula; 2]>),
}

impl Formula {
    /// `None` if an operand is not known, or the operation fails.
    pub fn evaluate(&self, known: &impl Fn(ItemId) -> Option<i128>) -> Option<i128> {
        let both = |[a, b]: &[Formula; 2]| a.evaluate(known).zip(b.evaluate(known));
        match self {
            Formula::Constant(value) => Some(*value),
            Formula::Item(item) => known(*item),
            Formula::Unary(op, scalar, a) => fold::unary(*op, a.evaluate(known)?, *scalar),
            Formula::Binary(op, scalar, operands) => {
                let (a, b) = both(operands)?;
                match op {
                    BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul if scalar.is_signed() => {
                        fold::checked(*op, a, b, *scalar)
                    }
                    _ => fold::binary(*op, a, b, *scalar),
                }
            }
            Formula::Compare(test, scalar, operands) => {
                both(operands).map(|(a, b)| fold::compare(*test, a, b, *scalar).into())
            }
        }
    }
}

/// Whether source text has an arithmetic operator outside its parentheses. The compiler's own
/// arithmetic, on lengths and offsets, bears the text of a name or of a concatenation.
pub fn is_arithmetic(text: &str) -> bool {
    let (mut depth, mut outer) = (0, String::new());
    for character in text.chars() {
        depth += i32::from(character == '(');
        outer.extend((depth == 0).then_some(character.to_ascii_lowercase()));
        depth -= i32::from(character == ')');
    }
    if outer.is_empty() {
        return text.get(1..text.len().saturating_sub(1)).is_some_and(is_arithmetic);
    }
    let mut words = crate::code::words(&outer);
    !outer.contains(['&', '"', '=', '<', '>', ';', ':'])
        && !outer.contains("..")
        && (outer.contains(['+', '-', '*', '/'])
            || words.any(|word| matches!(word, "mod" | "rem" | "abs")))
}

/// Whether source text holds a real literal, whose value the CFG has only in units of its type.
pub fn has_real_literal(text: &str) -> bool {
    text.as_bytes()
        .windows(3)
        .any(|it| it[0].is_ascii_digit() && it[1] == b'.' && it[2].is_ascii_digit())
}
