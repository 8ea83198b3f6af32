//! Variables and places: their addresses, loads and stores.

use super::Translator;
use super::homes::Home;
use crate::emitter::{ADDRESS, MEMORY, machine_type};
use crate::piece::Target;
use adac_ir::{Operand, Place, Root, Scalar, Sharing, Step, Storage, Var};
use cranelift_codegen::ir::{InstBuilder, Type, Value};

/// An address whose constant part is kept apart, for the instruction's displacement.
#[derive(Clone, Copy)]
pub struct Location {
    pub base: Value,
    pub offset: i64,
}

impl Location {
    pub fn plus(self, bytes: i64) -> Location {
        Location { offset: self.offset.wrapping_add(bytes), ..self }
    }
}

impl Translator<'_, '_> {
    /// Where the variable's own storage is, unless that has no address.
    fn cell(&mut self, var: Var) -> Option<Location> {
        let (base, offset) = match var {
            Var::Global(id) => (self.e.address_of(Target::Global(id)), 0),
            Var::Local(owner, local) if owner != self.id => {
                let offset = self.e.plan.frames[owner].offsets[local];
                (self.frame_of(owner), offset.expect("the plan put it in the frame"))
            }
            Var::Local(_, local) => match self.homes[local] {
                Home::Frame(offset) => (self.frame_of(self.id), offset),
                Home::Slot(slot) => (self.e.ins().stack_addr(ADDRESS, slot, 0), 0),
                Home::Latest(_) | Home::Ssa(_) => return None,
            },
        };
        Some(Location { base, offset: offset as i64 })
    }

    /// The value of a scalar variable, or the address of an indirect one.
    pub(super) fn read(&mut self, var: Var) -> Value {
        let ty = self.program.variable(var).scalar().map_or(ADDRESS, machine_type);
        match (self.cell(var), var) {
            (Some(cell), _) => self.load_at(cell, ty),
            (None, Var::Local(_, local)) => match self.homes[local] {
                Home::Latest(Some(value)) => value,
                Home::Ssa(variable) => self.e.use_var(variable),
                _ => unreachable!("a definition comes before each use"),
            },
            (None, Var::Global(_)) => unreachable!("a global has an address"),
        }
    }

    pub(super) fn write(&mut self, var: Var, value: Value) {
        match (self.cell(var), var) {
            (Some(cell), _) => self.store_at(cell, value),
            (None, Var::Local(_, local)) => match &mut self.homes[local] {
                Home::Ssa(variable) => self.e.def_var(*variable, value),
                home => *home = Home::Latest(Some(value)),
            },
            (None, Var::Global(_)) => unreachable!("a global has an address"),
        }
    }

    /// The variable, if the place is the whole of a scalar that needs no special access.
    fn plain_scalar(&self, place: &Place) -> Option<Var> {
        let is_scalar = |&var: &Var| self.program.variable(var).scalar().is_some();
        place.as_var().filter(is_scalar).filter(|_| !self.is_volatile(place))
    }

    pub(super) fn is_volatile(&self, place: &Place) -> bool {
        matches!(place.root, Root::Var(var) if self.program.variable(var).sharing == Sharing::Volatile)
    }

    pub(super) fn load(&mut self, place: &Place, scalar: Scalar) -> Value {
        if let Some(var) = self.plain_scalar(place) {
            return self.read(var);
        }
        let Some(bits) = place.bits else { return self.load_memory(place, machine_type(scalar)) };
        let location = self.locate(place);
        self.load_bits(location, bits, scalar)
    }

    /// Atomic accesses are the only ones that Cranelift never merges or drops (RM C.6).
    pub(super) fn load_memory(&mut self, place: &Place, ty: Type) -> Value {
        let location = self.locate(place);
        if !self.is_volatile(place) || ty.bits() > 64 {
            return self.load_at(location, ty);
        }
        let address = self.materialize(location);
        let bits = self.e.ins().atomic_load(ty.as_int(), MEMORY, address);
        self.e.reinterpret(bits, ty)
    }

    pub(super) fn store(&mut self, place: &Place, operand: Operand) {
        let value = self.operand(operand);
        if let Some(var) = self.plain_scalar(place) {
            return self.write(var, value);
        }
        let Some(bits) = place.bits else { return self.store_memory(place, value) };
        let location = self.locate(place);
        self.store_bits(location, bits, value, self.scalar_of(operand).is_signed());
    }

    pub(super) fn store_memory(&mut self, place: &Place, value: Value) {
        let (location, ty) = (self.locate(place), self.e.type_of(value));
        if !self.is_volatile(place) || ty.bits() > 64 {
            return self.store_at(location, value);
        }
        let (address, bits) = (self.materialize(location), self.e.reinterpret(value, ty.as_int()));
        self.e.ins().atomic_store(MEMORY, bits, address);
    }

    /// The address of the byte in which the place starts.
    pub(super) fn address(&mut self, place: &Place) -> Value {
        let mut location = self.locate(place);
        if let Some(bits) = place.bits {
            location = self.first_byte(location, bits);
        }
        self.materialize(location)
    }

    /// Follows the path of a place, but not its bit offset.
    pub(super) fn locate(&mut self, place: &Place) -> Location {
        let mut location = match place.root {
            Root::Pointer(address) => Location { base: self.operand(address), offset: 0 },
            Root::Var(var) if self.program.variable(var).storage == Storage::Indirect => {
                Location { base: self.read(var), offset: 0 }
            }
            Root::Var(var) => self.cell(var).expect("the plan put it in memory"),
        };
        for step in &place.path {
            location = match *step {
                Step::Field { offset, .. } | Step::Hidden { offset } => {
                    self.advance(location, offset, 1)
                }
                Step::Index { index, low, stride }
                | Step::Slice { first: index, low, stride, .. } => {
                    self.element(location, index, low, stride)
                }
            };
        }
        location
    }

    fn element(
        &mut self,
        array: Location,
        index: Operand,
        low: Operand,
        stride: Operand,
    ) -> Location {
        if index == low {
            return array;
        }
        if let (Some(low), Some(stride)) = (low.as_int(), stride.as_int()) {
            let origin = array.plus((low as i64).wrapping_mul(stride as i64).wrapping_neg());
            return self.advance(origin, index, stride as i64);
        }
        let (index, low) = (self.word(index), self.word(low));
        let position = self.e.ins().isub(index, low);
        let bytes = match stride.as_int() {
            Some(stride) => self.scale(position, stride as i64),
            None => {
                let stride = self.word(stride);
                self.e.ins().imul(position, stride)
            }
        };
        Location { base: self.e.ins().iadd(array.base, bytes), ..array }
    }

    /// Moves on by `count * size` bytes.
    fn advance(&mut self, location: Location, count: Operand, size: i64) -> Location {
        if let Some(count) = count.as_int() {
            return location.plus((count as i64).wrapping_mul(size));
        }
        let count = self.word(count);
        let bytes = self.scale(count, size);
        Location { base: self.e.ins().iadd(location.base, bytes), ..location }
    }

    fn scale(&mut self, count: Value, size: i64) -> Value {
        match size {
            1 => count,
            2.. if size.count_ones() == 1 => {
                self.e.ins().ishl_imm_u(count, i64::from(size.ilog2()))
            }
            _ => self.e.ins().imul_imm_s(count, size),
        }
    }

    pub(super) fn materialize(&mut self, Location { base, offset }: Location) -> Value {
        if offset == 0 { base } else { self.e.ins().iadd_imm_s(base, offset) }
    }

    fn displaced(&mut self, location: Location) -> (Value, i32) {
        // Leaves room for the frame offset and the second half of a wide value.
        match i32::try_from(location.offset) {
            Ok(offset) if offset.unsigned_abs() < 1 << 30 => (location.base, offset),
            _ => (self.materialize(location), 0),
        }
    }

    pub(super) fn load_at(&mut self, location: Location, ty: Type) -> Value {
        let (base, offset) = self.displaced(location);
        self.e.ins().load(ty, MEMORY, base, offset)
    }

    pub(super) fn store_at(&mut self, location: Location, value: Value) {
        let (base, offset) = self.displaced(location);
        self.e.ins().store(MEMORY, value, base, offset);
    }
}
