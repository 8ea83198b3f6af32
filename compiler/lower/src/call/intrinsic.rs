//! Subprograms of the intrinsic convention, which are written out at each call.

use super::Outcome;
use crate::Lowerer;
use crate::build::int;
use adac_ir::{self as ir, Comparison, Operand, Scalar};
use adac_sema::model::{BinaryOp, Expr, Profile, SubtypeId, UnaryOp};

fn binary_operator(symbol: &str) -> Option<BinaryOp> {
    use BinaryOp::*;
    let all = [
        ("and", And),
        ("or", Or),
        ("xor", Xor),
        ("=", Eq),
        ("/=", Ne),
        ("<", Lt),
        ("<=", Le),
        (">", Gt),
        (">=", Ge),
        ("+", Add),
        ("-", Sub),
        ("*", Mul),
        ("/", Div),
        ("mod", Mod),
        ("rem", Rem),
        ("**", Pow),
    ];
    all.into_iter().find(|it| it.0 == symbol).map(|it| it.1)
}

fn unary_operator(symbol: &str) -> Option<UnaryOp> {
    use UnaryOp::*;
    [("+", Plus), ("-", Minus), ("abs", Abs), ("not", Not)]
        .into_iter()
        .find(|it| it.0 == symbol)
        .map(|it| it.1)
}

/// Whether the external name of an intrinsic subprogram is that of a C function, as GNAT allows.
pub(super) fn is_foreign(name: &str) -> bool {
    let own = ["unchecked_", "shift_", "rotate_"];
    name.contains('_') && !own.iter().any(|it| name.contains(it))
}

/// The date or time of the build in UTC, which SOURCE_DATE_EPOCH may fix.
fn compilation_moment(form: &str) -> String {
    const MONTHS: [&str; 12] =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    let fixed = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|it| it.parse().ok());
    let now = || std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let seconds: u64 = fixed.unwrap_or_else(now);
    // Cycles of four years from March 1968 hold until 2100, and end with their leap day.
    let days = seconds / 86_400 + 671;
    let years = (4 * days + 3) / 1461;
    let days = days - 1461 * years / 4;
    let months = (5 * days + 2) / 153;
    let (day, month) = (days - (153 * months + 2) / 5 + 1, (months + 2) % 12);
    let year = 1968 + years + (months + 2) / 12;
    match form {
        "compilation_iso_date" => format!("{year}-{:02}-{day:02}", month + 1),
        "compilation_date" => format!("{} {day:02} {year}", MONTHS[month as usize]),
        _ => format!("{:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60),
    }
}

impl Lowerer<'_> {
    pub(super) fn intrinsic(
        &mut self,
        name: &str,
        profile: &Profile,
        arguments: &[Expr],
    ) -> Outcome {
        let formal = |index: usize| self.program.subtype_of(profile.parameters[index]);
        let name = name.rsplit('.').next().unwrap_or(name).trim_matches('"');
        match (name, arguments, profile.result) {
            ("unchecked_deallocation", [pointer], None) => {
                let pointer = self.view(pointer);
                self.free(&pointer);
                Outcome::Nothing
            }
            ("unchecked_conversion", [source], Some(target)) => {
                let subtype = formal(0);
                let source = if self.is_elementary(subtype) {
                    let value = self.value_in(source, subtype);
                    self.temporary_view(value, subtype)
                } else {
                    self.pass_composite(profile.parameters[0], source).view
                };
                Outcome::Object(self.unchecked_convert(&source, target).into())
            }
            ("line", [], Some(result)) => {
                let line = self.sources.location(self.body.site.span).line;
                Outcome::Value(int(line.into(), self.scalar(self.program[result].ty)), result)
            }
            (_, [], Some(result)) if let Some(text) = self.source_information(name) => {
                let (address, length) = self.constant_text(&text);
                Outcome::Object(self.text_view(address, length, result).into())
            }
            (_, [operand], Some(result)) if let Some(op) = unary_operator(name) => {
                let subtype = formal(0);
                let value = self.value_in(operand, subtype);
                let ty = self.program[subtype].ty;
                let value = self.apply_unary(op, self.known_of(value, subtype), ty);
                Outcome::Value(self.convert_value(value, self.program[ty].base, result), result)
            }
            (_, [left, right], Some(result)) if self.is_elementary(formal(0)) => {
                let subtypes = (formal(0), formal(1));
                let operands = (self.value_in(left, subtypes.0), self.value_in(right, subtypes.1));
                Outcome::Value(self.binary_intrinsic(name, operands, subtypes, result), result)
            }
            _ => {
                self.unsupported(&format!("the intrinsic subprogram `{name}`"));
                Outcome::Nothing
            }
        }
    }

    /// What a function of GNAT.Source_Info says of the place of its call.
    fn source_information(&self, name: &str) -> Option<String> {
        let (position, frame) = (self.position(self.body.site.span), &self.body.frame);
        match name {
            "file" => Some(position.rsplit_once(':')?.0.into()),
            "version" => Some(concat!("adac ", env!("CARGO_PKG_VERSION")).into()),
            "source_location" => Some(position),
            "compilation_iso_date" | "compilation_date" | "compilation_time" => {
                Some(compilation_moment(name))
            }
            "enclosing_entity" => {
                Some(self.program.expanded_name(frame.package.or(frame.subprogram.map(|it| it.0))?))
            }
            _ => None,
        }
    }

    fn binary_intrinsic(
        &mut self,
        name: &str,
        (left, right): (Operand, Operand),
        subtypes: (SubtypeId, SubtypeId),
        result: SubtypeId,
    ) -> Operand {
        let ty = self.program[result].ty;
        if let Some(op) = binary_operator(name) {
            let (left, right) = (self.known_of(left, subtypes.0), self.known_of(right, subtypes.1));
            let value = self.apply_binary(op, left, right, ty);
            return self.convert_value(value, self.program[ty].base, result);
        }
        let scalar = self.scalar_of(left);
        let value = self.shift(name, left, right).unwrap_or_else(|| {
            self.unsupported(&format!("the intrinsic subprogram `{name}`"));
            left
        });
        self.convert(value, scalar)
    }

    /// RM B.2(9). An amount may exceed the width.
    fn shift(&mut self, name: &str, value: Operand, amount: Operand) -> Option<Operand> {
        let bits = self.scalar_of(value).bits();
        let last = self.like(amount, (bits - 1).into());
        let op = match name {
            "shift_left" => ir::BinaryOp::ShiftLeft,
            "shift_right" => ir::BinaryOp::ShiftRight,
            "rotate_left" => ir::BinaryOp::RotateLeft,
            "rotate_right" => ir::BinaryOp::RotateRight,
            "shift_right_arithmetic" => {
                let value = self.convert(value, Scalar::integer(bits, true));
                let count = self.binary(ir::BinaryOp::Min, amount, last);
                return Some(self.binary(ir::BinaryOp::ShiftRight, value, count));
            }
            _ => return None,
        };
        let unsigned = Scalar::integer(bits, false);
        let (value, count) =
            (self.convert(value, unsigned), self.binary(ir::BinaryOp::And, amount, last));
        let moved = self.binary(op, value, count);
        if name.starts_with("rotate") {
            return Some(moved);
        }
        let is_short = self.compare(Comparison::Le, amount, last);
        Some(self.select(is_short, moved, int(0, unsigned)))
    }
}
