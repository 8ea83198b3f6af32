//! Places in canonical form: a root, some *terms* (an index times a constant), and one offset.

use adac_ir::{Operand, Packed, Place, Root, Scalar, Step};

const ZERO: Operand = Operand::int(0, Scalar::I64);

pub fn term(index: Operand, scale: i64) -> Step {
    Step::Index { index, low: ZERO, stride: Operand::int(scale.into(), Scalar::I64) }
}

/// The terms and the constant offset of a canonical place.
pub fn parts(place: &Place) -> (&[Step], i64) {
    match place.path.split_last() {
        Some((&Step::Hidden { offset: Operand::Int(Packed(offset), _) }, terms)) => {
            (terms, offset as i64)
        }
        _ => (&place.path, 0),
    }
}

/// The offset of a place that has no terms and no bit field.
pub fn fixed_offset(place: &Place) -> Option<i64> {
    let (terms, offset) = parts(place);
    (terms.is_empty() && place.bits.is_none()).then_some(offset)
}

/// Sums the constant parts of a path whose strides and lower bounds are all constant.
pub fn normalize(place: &mut Place) {
    let mut total = 0i64;
    let word = |operand: Operand| operand.as_int().expect("it is a constant") as i64;
    place.path.retain_mut(|step| match *step {
        Step::Field { offset, .. } | Step::Hidden { offset } => {
            total = total.wrapping_add(word(offset));
            false
        }
        Step::Index { index, low, stride } | Step::Slice { first: index, low, stride, .. } => {
            let position = index.as_int().map_or(0, |it| it as i64).wrapping_sub(word(low));
            total = total.wrapping_add(position.wrapping_mul(word(stride)));
            *step = term(index, word(stride));
            index.as_int().is_none() && word(stride) != 0
        }
    });
    if total != 0 {
        place.path.push(Step::Hidden { offset: Operand::int(total.into(), Scalar::I64) });
    }
}

/// The place `bytes` further on.
pub fn shifted(place: &Place, bytes: i64) -> Place {
    let mut place =
        place.clone().then(Step::Hidden { offset: Operand::int(bytes.into(), Scalar::I64) });
    normalize(&mut place);
    place
}

/// Whether it is a stored bound of an array, which no store changes.
pub fn is_immutable(place: &Place) -> bool {
    matches!(place.root, Root::Pointer(_)) && fixed_offset(place).is_some_and(|offset| offset < 0)
}

/// Whether two accesses of those sizes, at one moment, are sure to touch different bytes.
pub fn are_disjoint(
    (a, a_size): (&Place, Option<i64>),
    (b, b_size): (&Place, Option<i64>),
) -> bool {
    if let (Root::Var(a), Root::Var(b)) = (a.root, b.root)
        && a != b
    {
        return true;
    }
    let ((a_terms, a_offset), (b_terms, b_offset)) = (parts(a), parts(b));
    let (Some(a_size), Some(b_size), None, None) = (a_size, b_size, a.bits, b.bits) else {
        return false;
    };
    if a.root != b.root {
        return false;
    }
    // Different components of any two elements of one array are disjoint too.
    let period = a_terms.iter().chain(b_terms).fold(0, |period, step| match *step {
        Step::Index { stride: Operand::Int(Packed(stride), _), .. } => gcd(period, stride.abs()),
        _ => 1,
    });
    let (distance, a_size, b_size) =
        (i128::from(b_offset) - i128::from(a_offset), a_size.into(), b_size.into());
    if a_terms == b_terms {
        return distance >= a_size || -distance >= b_size;
    }
    (a_size..=period - b_size).contains(&distance.rem_euclid(period.max(1)))
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { gcd(b, a % b) }
}
