//! Declarations, loads, stores and copies.

use super::Instrumenter;
use super::flags::Tracking;
use super::writer::{FALSE, TRUE};
use adac_ir::*;
use adac_runtime::abi::POISON;
use adac_syntax::Span;

const ALL_POISON: i128 = i128::from_le_bytes([POISON; 16]);

fn bits_of(scalar: Scalar) -> Scalar {
    if scalar.is_float() { Scalar::integer(scalar.bits(), false) } else { scalar }
}

impl Instrumenter<'_, '_> {
    pub(super) fn tracking(&self, place: &Place) -> Tracking {
        self.flags.tracking(self.w.program, place)
    }

    fn address(&mut self, place: &Place) -> Operand {
        self.w.compute(Scalar::ADDRESS, Rvalue::AddressOf(place.clone()))
    }

    /// The same bytes, or bits, of the shadow.
    fn shadow(&mut self, place: &Place) -> Place {
        let address = self.address(&Place { bits: None, ..place.clone() });
        let [mask, base] = self.layout;
        let offset = self.w.binary(BinaryOp::And, address, mask);
        Place { bits: place.bits, ..Place::at(self.w.binary(BinaryOp::Add, base, offset)) }
    }

    pub(super) fn declare(&mut self, place: &Place, size: Operand) {
        match self.tracking(place) {
            Tracking::None => {}
            Tracking::Flag(flag) => self.w.assign(flag, TRUE),
            // Its neighbours share its bytes, and keep their values.
            Tracking::Shadow if place.bits.is_some() => {
                let shadow = self.shadow(place);
                self.w.emit(Action::Store(shadow, Operand::int(-1, Scalar::I64)));
            }
            Tracking::Shadow => {
                for (place, byte) in [(self.shadow(place), u8::MAX), (place.clone(), POISON)] {
                    self.w.emit(Action::Fill {
                        place,
                        byte: Operand::int(byte.into(), Scalar::U8),
                        size,
                    });
                }
            }
        }
    }

    pub(super) fn define(&mut self, place: &Place, size: Operand) {
        if let Tracking::Shadow = self.tracking(place) {
            let place = self.shadow(place);
            self.w.emit(Action::Fill { place, byte: FALSE, size });
        }
    }

    pub(super) fn copy(&mut self, to: &Place, from: &Place, size: Operand) {
        if let Tracking::None = self.tracking(from) {
            return self.define(to, size);
        }
        let (to, from) = (self.shadow(to), self.shadow(from));
        self.w.emit(Action::Copy { to, from: from.into(), size });
    }

    pub(super) fn inspect(&mut self, place: &Place, size: Operand, span: Span) {
        if let Tracking::Shadow = self.tracking(place) {
            let arguments = [self.address(place), self.w.convert(size, Scalar::I64)];
            let has_gap = self.w.test("adac_shadow_has_gap", &arguments);
            self.stop_if(has_gap, place, span);
        }
    }

    /// Stores a value, which is undefined if `flag` holds.
    pub(super) fn store(&mut self, place: &Place, value: Operand, flag: Option<Operand>) {
        self.w.emit(Action::Store(place.clone(), value));
        match self.tracking(place) {
            Tracking::None => {}
            Tracking::Flag(own) => self.w.assign(own, flag.unwrap_or(FALSE)),
            Tracking::Shadow => {
                let (shadow, bits) = (self.shadow(place), bits_of(self.w.program.scalar_of(value)));
                self.w.emit(Action::Store(shadow.clone(), Operand::int(0, bits)));
                let Some(flag) = flag else { return };
                let done = self.w.skip_unless(flag);
                if place.bits.is_none() {
                    let bytes = place.clone().then(Step::Hidden { offset: Operand::bytes(0) });
                    self.w.emit(Action::Store(bytes, Operand::int(bits.wrap(ALL_POISON), bits)));
                }
                self.w.emit(Action::Store(shadow, Operand::int(bits.wrap(-1), bits)));
                self.w.join(done);
            }
        }
    }

    pub(super) fn load(&mut self, target: Var, place: &Place) {
        self.w.emit(Action::Assign(target, Rvalue::Load(place.clone())));
        let carried = self.carried.get(&target).copied();
        if self.is_users_read() {
            self.if_undefined(place, Operand::Var(target), |this, is_undefined| {
                this.stop_if(is_undefined, place, this.w.site.span);
            });
            carried.into_iter().for_each(|flag| self.w.assign(flag, FALSE));
        } else if let Some(flag) = carried {
            self.load_flag(flag, place, target);
        }
    }

    /// Sets `flag` to whether what `target` was loaded with is undefined. If so, `target` becomes
    /// zero, which passes more checks on its way than poison does.
    pub(super) fn load_flag(&mut self, flag: Var, place: &Place, target: Var) {
        self.w.assign(flag, FALSE);
        let is_in_memory = matches!(self.tracking(place), Tracking::Shadow);
        self.if_undefined(place, Operand::Var(target), |this, is_undefined| {
            this.w.assign(flag, is_undefined);
            let scalar = this.w.program.scalar_of(Operand::Var(target));
            if is_in_memory && this.w.site.role == Role::ParameterCopy && !scalar.is_float() {
                let value =
                    Rvalue::Select(is_undefined, Operand::int(0, scalar), Operand::Var(target));
                this.w.emit(Action::Assign(target, value));
            }
        });
    }

    /// Runs `then` where the `value` just loaded may be undefined, with whether it is.
    fn if_undefined(
        &mut self,
        place: &Place,
        value: Operand,
        then: impl FnOnce(&mut Self, Operand),
    ) {
        match self.tracking(place) {
            Tracking::None => return,
            Tracking::Flag(flag) => return then(self, Operand::Var(flag)),
            Tracking::Shadow => {}
        }
        let scalar = self.w.program.scalar_of(value);
        let load_shadow = |this: &mut Self, bits| {
            let shadow = this.shadow(place);
            let shadow = this.w.compute(bits, Rvalue::Load(shadow));
            this.w.compare(Comparison::Eq, shadow, -1)
        };
        let done;
        let is_undefined = if place.bits.is_some() {
            let is_marked = load_shadow(self, Scalar::I64);
            done = self.w.skip_unless(is_marked);
            let byte = self.address(place);
            self.w.test("adac_shadow_is_untouched", &[byte])
        } else {
            // Most values are not poison, and then the shadow need not be read.
            let bits = match scalar.is_float() {
                true => self.w.compute(bits_of(scalar), Rvalue::Reinterpret(value)),
                false => value,
            };
            let is_poison = self.w.compare(Comparison::Eq, bits, ALL_POISON);
            done = self.w.skip_unless(is_poison);
            load_shadow(self, bits_of(scalar))
        };
        then(self, is_undefined);
        self.w.join(done);
    }
}
