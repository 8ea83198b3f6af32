//! Static attributes (RM 4.9(7-8, 22)).

use super::float::{Format, two_to};
use super::{Evaluation, Fault, int, truth};
use crate::model::*;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

fn decimal_length(value: &BigInt) -> usize {
    value.magnitude().to_string().len()
}

/// The least N for which `10 ** N * delta` is at least 1.
fn decimal_scale(delta: &BigRational) -> i64 {
    let (ten, one) = (BigRational::from_integer(10.into()), BigRational::one());
    let (mut scale, mut scaled) = (0, delta.abs());
    while scaled >= ten {
        (scale, scaled) = (scale - 1, scaled / &ten);
    }
    while scaled < one && scaled.is_positive() {
        (scale, scaled) = (scale + 1, scaled * &ten);
    }
    scale
}

impl Program {
    pub(super) fn evaluate_attribute(&self, reference: &AttributeRef) -> Evaluation {
        let attribute = reference.attribute;
        if let Attribute::First(dimension)
        | Attribute::Last(dimension)
        | Attribute::Length(dimension) = attribute
        {
            return self.evaluate_bound(reference, dimension).ok_or(Fault::NotStatic);
        }
        let Prefix::Subtype(subtype) = reference.prefix else { return Err(Fault::NotStatic) };
        let ty = self[subtype].ty;
        if attribute == Attribute::Constrained && !self.is_generic_scalar(ty) {
            // RM J.4(2).
            let hides_all = self.has_constrained_partial_view(ty);
            return Ok(truth(hides_all || self.full().is_constrained(subtype)));
        }
        if self.is_generic_scalar(ty) || !self.full().class(ty).is_scalar() {
            return Err(Fault::NotStatic);
        }
        if reference.arguments.is_empty() {
            return self.scalar_property(attribute, subtype).ok_or(Fault::NotStatic);
        }
        let arguments = reference.arguments.iter().map(|it| self.operand_value(it));
        let arguments = arguments.collect::<Evaluation<Vec<_>>>()?;
        if !self.is_static_subtype(subtype) {
            return Err(Fault::NotStatic);
        }
        self.scalar_function(attribute, ty, &arguments)
    }

    fn evaluate_bound(&self, reference: &AttributeRef, dimension: u8) -> Option<Value> {
        let (low, high) = match &reference.prefix {
            Prefix::Value(array) => self.static_object_bounds(array, dimension),
            Prefix::Subtype(subtype) if self.full().array(self[*subtype].ty).is_some() => {
                self.static_index_bounds(*subtype, dimension)
            }
            Prefix::Subtype(subtype) => self.static_range(*subtype),
            Prefix::Entity(_) | Prefix::Member(..) => None,
        }?;
        Some(match reference.attribute {
            Attribute::First(_) => low,
            Attribute::Last(_) => high,
            _ => Value::Int((high.as_int()? - low.as_int()? + 1i32).max(BigInt::ZERO)),
        })
    }

    /// `S'Digits`, of a floating or decimal fixed point subtype.
    pub fn digits(&self, subtype: SubtypeId) -> Option<u32> {
        let ty = self[subtype].ty;
        let constrained = self.lineage(subtype).find_map(|it| match self[it].constraint {
            Some(Constraint::Accuracy { digits, .. }) => digits,
            _ => None,
        });
        let is_base = self.lineage(subtype).last().is_some_and(|it| self[self[it].ty].base == it);
        constrained.or(match self.full().definition(ty) {
            Definition::Float { bits: 32, .. } if is_base => Some(f32::DIGITS),
            Definition::Float { bits: 64, .. } if is_base => Some(f64::DIGITS),
            Definition::Float { .. } if is_base => Some(18),
            Definition::Float { digits, .. } => Some(*digits),
            Definition::Fixed(fixed) => fixed.digits,
            _ => None,
        })
    }

    /// `S'Delta`, of a fixed point subtype.
    pub fn delta(&self, subtype: SubtypeId) -> Option<&BigRational> {
        let constrained = self.lineage(subtype).find_map(|it| match &self[it].constraint {
            Some(Constraint::Accuracy { delta, .. }) => delta.as_ref(),
            _ => None,
        });
        constrained.or(self.full().fixed(self[subtype].ty).map(|fixed| &fixed.delta))
    }

    /// `S'Aft`, of a fixed point subtype.
    pub fn aft(&self, subtype: SubtypeId) -> Option<u32> {
        decimal_scale(self.delta(subtype)?).max(1).to_u32()
    }

    fn fore(&self, subtype: SubtypeId) -> Option<usize> {
        let (low, high) = self.static_range(subtype)?;
        let largest = low.to_rational().abs().max(high.to_rational().abs());
        Some(1 + decimal_length(&largest.to_integer()))
    }

    fn width(&self, subtype: SubtypeId) -> Option<usize> {
        let (low, high) = self.static_range(subtype)?;
        if low > high {
            return Some(0);
        }
        match self.full().definition(self[subtype].ty) {
            Definition::Enumeration(literals) => {
                let named = literals.get(low.as_int()?.to_usize()?..=high.as_int()?.to_usize()?)?;
                named.iter().map(|&it| self[it].name.name.as_str().chars().count()).max()
            }
            Definition::Signed { .. } | Definition::Modular { .. } => {
                Some(1 + decimal_length(low.as_int()?).max(decimal_length(high.as_int()?)))
            }
            Definition::Fixed(_) => Some(self.fore(subtype)? + 1 + self.aft(subtype)? as usize),
            Definition::Float { bits, .. } => {
                let exponent = match bits {
                    32 => "E+99",
                    64 => "E+999",
                    _ => "E+9999",
                };
                Some("-.".len() + self.digits(subtype)?.max(2) as usize + exponent.len())
            }
            _ => None,
        }
    }

    fn scalar_property(&self, attribute: Attribute, subtype: SubtypeId) -> Option<Value> {
        let ty = self[subtype].ty;
        let fixed = self.full().fixed(ty);
        Some(match attribute {
            Attribute::Size => int(self.scalar_size(subtype)?),
            Attribute::ObjectSize => int(self.stored_bits(subtype)?),
            Attribute::MaxSizeInStorageElements => int(self.stored_bits(subtype)? / 8),
            Attribute::Alignment => match self.full().aspect(ty, |it| it.alignment) {
                Some(bytes) => int(bytes.max(1)),
                None => int(self.stored_bits(subtype)? / 8),
            },
            Attribute::StreamSize => int(self.stream_bits(ty)?),
            Attribute::Emax | Attribute::Epsilon | Attribute::Large | Attribute::Mantissa => {
                self.ada_83_property(attribute, subtype)?
            }
            Attribute::Width(_) => int(self.width(subtype)?),
            Attribute::Modulus => int(self.modulus(ty)?),
            Attribute::FirstValid => int(self.static_values(subtype)?.ranges().first()?.0.clone()),
            Attribute::LastValid => int(self.static_values(subtype)?.ranges().last()?.1.clone()),
            Attribute::Digits => int(self.digits(subtype)?),
            Attribute::Delta => Value::real(self.delta(subtype)?.clone()),
            Attribute::Small => match fixed {
                Some(fixed) => Value::real(fixed.small.clone()),
                None => self.ada_83_property(attribute, subtype)?,
            },
            Attribute::SafeEmax => {
                int(-self.scalar_property(Attribute::MachineEmin, subtype)?.as_int()?)
            }
            Attribute::Aft => int(self.aft(subtype)?),
            Attribute::Fore => int(self.fore(subtype)?),
            Attribute::Scale => int(decimal_scale(self.delta(subtype)?)),
            Attribute::MachineRadix if fixed.is_some() => {
                int(self.full().aspect(ty, |it| it.machine_radix).unwrap_or(2))
            }
            Attribute::MachineRounds if fixed.is_some() => truth(false),
            Attribute::MachineOverflows if fixed.is_some() => truth(true),
            _ => match self.full().definition(ty) {
                Definition::Float { bits, .. } => Format::of(*bits).property(attribute)?,
                _ => return None,
            },
        })
    }

    fn scalar_function(&self, attribute: Attribute, ty: TypeId, arguments: &[Value]) -> Evaluation {
        let step = if attribute == Attribute::Succ { 1 } else { -1 };
        let existing = |value: Value| match self.is_in_base_range(&value, ty) {
            true => Ok(value),
            false => {
                Err(Fault::Check(format!("`{}` has no such value", self[self[ty].entity].name)))
            }
        };
        match (attribute, arguments, self.full().definition(ty)) {
            (Attribute::Min, [left, right], _) => Ok(left.min(right).clone()),
            (Attribute::Max, [left, right], _) => Ok(left.max(right).clone()),
            (_, _, Definition::Float { bits, .. }) => {
                Format::of(*bits).function(attribute, arguments)
            }
            (Attribute::Pos, [value], _) => Ok(value.clone()),
            (Attribute::Val, [value], _) => existing(value.clone()),
            (Attribute::Mod, [Value::Int(value)], _) => Ok(self.wrapped(value.clone(), ty)),
            (Attribute::Succ | Attribute::Pred, [Value::Int(value)], definition) => {
                let next = self.wrapped(value + step, ty);
                if matches!(definition, Definition::Signed { .. }) {
                    Ok(next)
                } else {
                    existing(next)
                }
            }
            (Attribute::Succ | Attribute::Pred | Attribute::Round, [Value::Real(value)], _) => {
                let small = &self.full().fixed(ty).ok_or(Fault::NotStatic)?.small;
                Ok(Value::real(match attribute {
                    Attribute::Round => (&**value / small).round() * small,
                    _ => &**value + small * BigInt::from(step),
                }))
            }
            (Attribute::EnumRep, [Value::Int(value)], _) => Ok(int(self.representation(value, ty))),
            (Attribute::EnumVal, [Value::Int(code)], _) => {
                match self.full().aspect(ty, |aspects| aspects.codes.as_ref()) {
                    Some(codes) => {
                        let position = codes.iter().position(|&it| Some(it) == code.to_i128());
                        existing(int(position.unwrap_or(codes.len())))
                    }
                    None => existing(int(code.clone())),
                }
            }
            _ => Err(Fault::NotStatic),
        }
    }

    /// The model numbers of Ada 83 (RM 83 3.5.7-3.5.10).
    fn ada_83_property(&self, attribute: Attribute, subtype: SubtypeId) -> Option<Value> {
        let ty = self[subtype].ty;
        let (mantissa, unit) = match self.full().fixed(ty) {
            Some(fixed) => {
                let (low, high) =
                    self.static_range(subtype).or_else(|| self.static_range(self[ty].first))?;
                let largest = low.to_rational().abs().max(high.to_rational().abs()) / &fixed.small;
                ((largest.ceil().to_integer() - 1i32).bits() as i64, fixed.small.clone())
            }
            None => {
                let mantissa = BigInt::from(10).pow(self.digits(subtype)?).bits() as i64 + 1;
                (mantissa, two_to(3 * mantissa))
            }
        };
        Some(match attribute {
            Attribute::Mantissa => int(mantissa),
            Attribute::Emax => int(4 * mantissa),
            Attribute::Small => Value::real(two_to(-4 * mantissa - 1)),
            Attribute::Epsilon => Value::real(two_to(1 - mantissa)),
            _ => Value::real((two_to(mantissa) - BigRational::one()) * unit),
        })
    }
}
