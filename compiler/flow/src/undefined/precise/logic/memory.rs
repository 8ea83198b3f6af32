//! Terms for addresses and for what lies at them. Constant data is read, not guessed.

use adac_ir::{Address, DataId, Program, Scalar, Storage, Var};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Base, Interval, Path, Selector, Term, Terms, Value};

/// Addresses that are known to differ get numbers that are this far apart.
const SPACING: u32 = 32;
const ANY_ADDRESS: Interval = (1, u64::MAX as i128);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Known {
    Fixed(Address),
    Var(Var),
}

#[derive(Default)]
pub struct Memory<'a> {
    program: Option<&'a Program>,
    known: IndexSet<Known, FxBuildHasher>,
    ranges: FxHashMap<(DataId, Scalar), Option<Interval>>,
}

impl<'a> Memory<'a> {
    pub fn of(program: &'a Program) -> Memory<'a> {
        Memory { program: Some(program), ..Memory::default() }
    }

    /// A number of its own for each address; none is null.
    fn number(&mut self, address: Known) -> i128 {
        (self.known.insert_full(address).0 as i128 + 1) << SPACING
    }

    fn data_at(&self, number: i128) -> Option<DataId> {
        let position = usize::try_from((number >> SPACING) - 1).ok()?;
        match self.known.get_index(position).filter(|_| number.trailing_zeros() >= SPACING)? {
            &Known::Fixed(Address::Data(data)) => Some(data),
            _ => None,
        }
    }

    pub fn integer_at(&mut self, data: DataId, offset: i128, scalar: Scalar) -> Option<i128> {
        let (data, start) = (&self.program?.data[data], usize::try_from(offset).ok()?);
        if let Some(&(_, address)) = data.addresses.iter().find(|it| it.0 as usize == start) {
            return Some(self.number(Known::Fixed(address)));
        }
        let bytes = data.bytes.get(start..start.checked_add(scalar.bytes() as usize)?)?;
        let bits = bytes.iter().rev().fold(0i128, |all, &byte| all << 8 | i128::from(byte));
        (!scalar.is_real() && scalar.bytes() <= 8).then(|| scalar.wrap(bits))
    }
}

impl Terms<'_> {
    pub fn address(&mut self, address: Address) -> Value {
        Value::constant(self.memory.number(Known::Fixed(address)))
    }

    /// The constant data that an address leads to.
    pub fn data_at(&self, address: Value) -> Option<DataId> {
        self.memory.data_at(address.as_constant()?)
    }

    pub fn integer_at(&mut self, data: DataId, offset: i128, scalar: Scalar) -> Option<Value> {
        self.memory.integer_at(data, offset, scalar).map(Value::constant)
    }

    /// The least and the greatest integer of a type in some constant data.
    pub fn table_range(&mut self, data: DataId, scalar: Scalar) -> Option<Interval> {
        if let Some(&known) = self.memory.ranges.get(&(data, scalar)) {
            return known;
        }
        let length = self.memory.program?.data[data].bytes.len();
        let mut range = Some((i128::MAX, i128::MIN)).filter(|_| length > 0);
        for offset in (0..length).step_by(scalar.bytes() as usize) {
            let value = self.memory.integer_at(data, offset as i128, scalar);
            range = range.zip(value).map(|((low, high), it)| (low.min(it), high.max(it)));
        }
        *self.memory.ranges.entry((data, scalar)).or_insert(range)
    }

    /// Whether some constant data is all zeros.
    pub fn is_zero(&mut self, data: DataId) -> bool {
        self.table_range(data, Scalar::U8) == Some((0, 0))
    }

    /// The same place, without a pointer that is the address of another.
    pub fn direct(&self, base: Base, path: Path) -> (Base, Path) {
        if let Base::Pointer(Value { term: Some(pointer), offset: 0 }) = base
            && let Term::Address(inner, prefix) = self.get(pointer)
        {
            return (*inner, [&prefix[..], &path].concat());
        }
        (base, path)
    }

    /// What lies in a place, which has values in `range`.
    pub fn contents(&mut self, base: Base, path: Path, range: Interval) -> Value {
        let (base, path) = self.direct(base, path);
        if let (Base::Pointer(address), &[Selector::Hidden(offset)]) = (base, &path[..])
            && range.1 >= ANY_ADDRESS.1
            && let Some((data, offset)) = self.data_at(address).zip(offset.as_constant())
            && let Some(word) = self.integer_at(data, offset, Scalar::ADDRESS)
        {
            return word;
        }
        self.intern(Term::Cell(base, path), range).into()
    }

    /// A variable with storage of its own has an address that differs from all others.
    pub fn address_of(&mut self, base: Base, path: Path) -> Value {
        let (base, path) = self.direct(base, path);
        let has_storage = |var| {
            self.memory.program.is_some_and(|it| it.variable(var).storage != Storage::Indirect)
        };
        let range = match base {
            Base::Pointer(address) if path.is_empty() => return address,
            Base::Var(var) if path.is_empty() && has_storage(var) => {
                let number = self.memory.number(Known::Var(var));
                (number, number)
            }
            _ => ANY_ADDRESS,
        };
        self.intern(Term::Address(base, path), range).into()
    }
}
