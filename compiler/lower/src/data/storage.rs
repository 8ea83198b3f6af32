//! Elementary objects in memory: their sizes, enumeration codes and bit fields (RM 13.3, 13.4).

use super::*;

/// The fewest bits that hold every value of a range.
fn bits_for((low, high): (i128, i128)) -> u32 {
    let magnitude = |value: i128| 128 - value.max(!value).leading_zeros();
    match low {
        _ if low > high => 0,
        ..0 => magnitude(low).max(magnitude(high)) + 1,
        _ => magnitude(high),
    }
}

/// Whether enumeration codes are better compared one by one than looked up in a table of words.
fn is_few_or_wide(codes: &[i128]) -> bool {
    codes.len() <= 4 || codes.iter().any(|&it| it.unsigned_abs() >= i64::MAX as u128)
}

impl<'a> Lowerer<'a> {
    /// The codes of an enumeration type, unless they are its positions.
    fn codes(&self, ty: TypeId) -> Option<&'a [i128]> {
        let codes = self.types.aspect(ty, |it| it.codes.as_deref())?;
        (!codes.iter().copied().eq(0..codes.len() as i128)).then_some(codes)
    }

    /// A static range that covers the representations of a discrete or fixed point subtype.
    fn stored_range(&mut self, subtype: SubtypeId) -> Option<(i128, i128)> {
        let ty = self.program[subtype].ty;
        if matches!(self.types.class(ty), Class::Float | Class::Access | Class::UniversalReal) {
            return None;
        }
        let program = self.program;
        let (low, high) = program.lineage(subtype).find_map(|it| self.static_bounds(it))?;
        let code = |codes: &[i128], position| codes.get(usize::try_from(position).ok()?).copied();
        match self.codes(ty) {
            Some(codes) if low <= high => code(codes, low).zip(code(codes, high)),
            _ => Some((low, high)),
        }
    }

    pub(super) fn has_negative_values(&mut self, subtype: SubtypeId) -> bool {
        match self.stored_range(subtype) {
            Some((low, _)) => low < 0,
            None => self.scalar(self.program[subtype].ty).is_signed(),
        }
    }

    /// The machine type of an elementary object in memory.
    pub fn stored(&mut self, subtype: SubtypeId) -> Scalar {
        if let Some(scalar) = self.data.scalars.known(subtype) {
            return scalar;
        }
        let (program, ty) = (self.program, self.program[subtype].ty);
        let (natural, class) = (self.scalar(ty), self.types.class(ty));
        let has_codes = self.codes(ty).is_some();
        // The base range may be wider than the Size of the first subtype.
        let is_sized = class == Class::Enumeration
            || class == Class::Modular
            || matches!(class, Class::Signed | Class::Fixed)
                && program.range_constraint(subtype).is_some();
        let scalar = match is_sized.then(|| program.stored_bits(subtype)).flatten() {
            Some(bits) if has_codes || bits < natural.bits().into() => {
                let first = if has_codes { program[ty].base } else { program[ty].first };
                Scalar::integer(bits as u32, self.has_negative_values(first))
            }
            Some(bits) => Scalar::integer(bits as u32, natural.is_signed()),
            None => natural,
        };
        self.data.scalars.record(subtype, || scalar)
    }

    /// The Size specified for a first subtype whose constraint this one shares (RM 13.1(14)).
    pub(super) fn specified_size(&self, subtype: SubtypeId) -> Option<u64> {
        for it in self.program.lineage(subtype) {
            let ty = &self.program[self.program[it].ty];
            if ty.first == it && ty.aspects.size.is_some() {
                return ty.aspects.size;
            }
            if self.program[it].constraint.is_some() {
                break;
            }
        }
        None
    }

    /// `S'Size` of an elementary subtype (RM 13.3(55)).
    pub fn scalar_size(&mut self, subtype: SubtypeId) -> u64 {
        self.specified_size(subtype).unwrap_or_else(|| match self.stored_range(subtype) {
            Some(range) if self.stored(subtype) != Scalar::U128 => bits_for(range).into(),
            _ => self.stored(subtype).bits().into(),
        })
    }

    /// The codes as a table, followed by one that is not valid.
    fn code_table(&mut self, codes: &[i128]) -> Operand {
        let invalid = codes[codes.len() - 1] + 1;
        let words = codes.iter().chain([&invalid]).flat_map(|&code| (code as i64).to_le_bytes());
        self.constant_bytes(words.collect(), 8)
    }

    /// The second of the pair whose first is the value.
    fn translate(
        &mut self,
        value: Operand,
        pairs: impl Iterator<Item = (i128, i128)>,
        otherwise: Operand,
    ) -> Operand {
        pairs.fold(otherwise, |found, (from, to)| {
            let is_it = self.compare(Cmp::Eq, value, self.like(value, from));
            self.select(is_it, self.like(otherwise, to), found)
        })
    }

    /// The representation of a value.
    pub fn stored_form(&mut self, subtype: SubtypeId, value: Operand) -> Operand {
        let scalar = self.stored(subtype);
        let Some(codes) = self.codes(self.program[subtype].ty) else {
            return self.convert(value, scalar);
        };
        if let Some(&code) = known(value).and_then(|position| codes.get(position as usize)) {
            return int(code, scalar);
        }
        if is_few_or_wide(codes) {
            let invalid = int(codes[codes.len() - 1].wrapping_add(1), scalar);
            let pairs = codes.iter().enumerate().map(|(position, &code)| (position as i128, code));
            return self.translate(value, pairs, invalid);
        }
        let position = self.convert(value, Scalar::U64);
        let index = self.binary(Op::Min, position, int(codes.len() as i128, Scalar::U64));
        let step = Step::Index { index, low: NULL, stride: size(8) };
        let place = Place::at(self.code_table(codes)).then(step);
        let code = self.implicitly(|this| this.load(place, Scalar::I64));
        self.convert(code, scalar)
    }

    /// The value that is so represented. A code that is not valid gives a position past the last.
    pub fn value_of_stored(&mut self, subtype: SubtypeId, mut stored: Operand) -> Operand {
        let ty = self.program[subtype].ty;
        if let Some(codes) = self.codes(ty).filter(|it| is_few_or_wide(it)) {
            let pairs = codes.iter().enumerate().map(|(position, &code)| (code, position as i128));
            stored = self.translate(stored, pairs, size(codes.len() as u64));
        } else if let Some(codes) = self.codes(ty) {
            let (table, code) = (self.code_table(codes), self.convert(stored, Scalar::I64));
            let arguments = [table, size(codes.len() as u64), code];
            stored = self.runtime_pure("adac_code_position", &arguments, Scalar::U64);
        }
        let scalar = self.scalar(ty);
        self.convert(stored, scalar)
    }

    pub(super) fn is_volatile_type(&self, ty: TypeId) -> bool {
        self.types.aspect(ty, |it| it.is_volatile.then_some(())).is_some()
    }

    /// RM C.6(8).
    pub(super) fn is_volatile(&self, view: &View) -> bool {
        view.is_inside_volatile || self.is_volatile_type(self.type_of(view))
    }

    /// Whether it is a volatile composite that fills a machine word, and so may be atomic. The
    /// whole of it is then read or written by one instruction.
    pub(super) fn is_indivisible(&mut self, view: &View) -> bool {
        let ty = self.type_of(view);
        (self.is_volatile(view) || self.is_in_volatile_variable(view))
            && view.place.bits.is_none()
            && !self.is_by_copy(ty)
            && !self.has_tag(ty)
            && !self.types.is_limited(ty)
            && matches!(self.static_size(view.subtype), Some(1 | 2 | 4 | 8))
    }

    pub(super) fn is_in_volatile_variable(&self, view: &View) -> bool {
        matches!(view.place.root, ir::Root::Var(it) if self.out.variable(it).sharing == ir::Sharing::Volatile)
    }

    /// The place through which to read or write an object in one piece. Only a variable can be
    /// volatile in the graph, so a volatile object that is reached some other way is given one.
    pub(super) fn accessed_place(&mut self, view: &View) -> Place {
        if view.form == Form::Value || self.is_in_volatile_variable(view) || !self.is_volatile(view)
        {
            return view.place.clone();
        }
        let variable = ir::Variable {
            sharing: ir::Sharing::Volatile,
            shape: self.shape(view.subtype),
            ..self.anonymous(ir::Storage::Indirect)
        };
        let (var, address) =
            (self.local(variable), self.address_of(Place { bits: None, ..view.place.clone() }));
        self.emit(Action::Bind { var, address });
        Place { bits: view.place.bits, ..var.into() }
    }

    /// The representation that an elementary object holds.
    pub(super) fn read_stored(&mut self, view: &View) -> Operand {
        if view.form == Form::Value {
            let value = self.read(view);
            return self.stored_form(view.subtype, value);
        }
        if view.form == Form::Reversed {
            return self.read_reversed(view);
        }
        let (place, scalar) = (self.accessed_place(view), self.stored(view.subtype));
        if place.bits.is_none() {
            let stored = self.load(place, scalar);
            return if self.is_self_relative(view) { self.absolute(view, stored) } else { stored };
        }
        let is_signed = self.has_negative_values(view.subtype);
        let word = self.load(place, Scalar::integer(64, is_signed));
        self.reinterpret(word, scalar)
    }

    /// The low bits of an operand, as another machine type.
    pub(super) fn reinterpret(&mut self, mut value: Operand, to: Scalar) -> Operand {
        let from = self.scalar_of(value);
        if from == Scalar::F80 && from != to {
            value = self.compute(Scalar::U128, Rvalue::Convert(value));
        }
        if from.is_float() && from != to {
            value = self.compute(Scalar::integer(from.bits(), false), Rvalue::Reinterpret(value));
        }
        if to == Scalar::F80 && from != to {
            let bits = self.convert(value, Scalar::U128);
            return self.compute(to, Rvalue::Convert(bits));
        }
        if to.is_float() && from != to {
            let bits = self.convert(value, Scalar::integer(to.bits(), false));
            return self.compute(to, Rvalue::Reinterpret(bits));
        }
        self.convert(value, to)
    }

    /// An integer whose bits past the first `count` are replaced by its sign, or by zeros.
    pub(super) fn extend_low_bits(
        &mut self,
        value: Operand,
        count: Operand,
        is_signed: bool,
    ) -> Operand {
        let scalar = self.scalar_of(value);
        let count = self.binary(Op::Max, count, size(1));
        let spare = self.sub(size(scalar.bits().into()), count);
        let spare = self.binary(Op::Max, spare, size(0));
        let value = self.convert(value, Scalar::integer(scalar.bits(), is_signed));
        let high = self.binary(Op::ShiftLeft, value, spare);
        let value = self.binary(Op::ShiftRight, high, spare);
        self.convert(value, scalar)
    }

    /// The value of an elementary object.
    pub fn read(&mut self, view: &View) -> Operand {
        if view.form == Form::Value {
            let scalar = self.scalar(self.type_of(view));
            return self.load(view.place.clone(), scalar);
        }
        let stored = self.read_stored(view);
        self.value_of_stored(view.subtype, stored)
    }

    /// Sets an elementary object, with no check.
    pub fn write(&mut self, view: &View, mut value: Operand) {
        if view.form != Form::Value {
            value = self.stored_form(view.subtype, value);
        }
        if self.is_self_relative(view) {
            value = self.relative(view, value);
        }
        if view.form == Form::Reversed {
            return self.write_reversed(view, value);
        }
        if view.place.bits.is_some() {
            value = self.reinterpret(value, Scalar::U64);
        }
        let place = self.accessed_place(view);
        self.store(place, value);
    }
}
