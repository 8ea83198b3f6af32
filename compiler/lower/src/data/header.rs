//! The bounds that lie before an array whose access type is unconstrained.
//!
//! GNAT's `'Unrestricted_Access` may designate a slice or a parameter, which has no header. So if
//! the program applies it to some array type, that type's headers also hold the address of the
//! elements, and such an access value points just past a header of its own.

use super::*;

impl Lowerer<'_> {
    /// Whether the headers of an array type hold the address of the elements.
    fn has_detached_headers(&mut self, array: SubtypeId) -> bool {
        let root = self.types.root(self.program[array].ty);
        self.survey().unrestricted.contains(&root)
    }

    /// What a header holds, from its end backwards.
    fn header_scalars(&mut self, array: SubtypeId) -> Vec<Scalar> {
        let elements = self.has_detached_headers(array).then_some(Scalar::ADDRESS);
        self.bound_scalars(array).into_iter().chain(elements).collect()
    }

    pub(super) fn header_size(&mut self, array: SubtypeId) -> u64 {
        let scalars = self.header_scalars(array).into_iter();
        let bytes = scalars.map(|it| u64::from(it.bytes()).max(8)).sum::<u64>();
        bytes.next_multiple_of(self.alignment(array))
    }

    /// The parts of the header that ends at that address.
    fn header_places(&mut self, end: Operand, array: SubtypeId) -> Vec<(Place, Scalar)> {
        let mut offset = 0;
        let place = |scalar: Scalar| {
            offset -= i128::from(scalar.bytes()).max(8);
            (Place::at(end).then(Step::Hidden { offset: int(offset, Scalar::I64) }), scalar)
        };
        self.header_scalars(array).into_iter().map(place).collect()
    }

    pub(super) fn write_header(&mut self, end: Operand, array: &View) {
        let bounds = array.bounds.iter().flat_map(|&(low, high)| [low, high]);
        let values = bounds.chain([self.address(array)]);
        for ((place, _), value) in self.header_places(end, array.subtype).into_iter().zip(values) {
            self.implicitly(|this| this.store(place, value));
        }
    }

    pub(super) fn read_header(&mut self, end: Operand, array: SubtypeId) -> View {
        let places = self.header_places(end, array).into_iter();
        let mut parts: Vec<_> = places
            .map(|(place, scalar)| self.implicitly(|this| this.load(place, scalar)))
            .collect();
        let elements = parts.pop_if(|_| self.has_detached_headers(array));
        parts.insert(0, elements.unwrap_or(end));
        result::view_of_parts(array, &parts)
    }

    /// An access value for an array, whose type is unconstrained.
    pub(super) fn access_to_array(&mut self, name: &Expr, array: View) -> Operand {
        let address = self.address_of(array.place.clone());
        let object = match name.kind {
            ExprKind::Object(entity) => self.program[entity].object(),
            _ => None,
        };
        let has_header = object.is_some_and(|it| {
            it.kind == ObjectKind::Declared && it.is_aliased && self.is_open_array(it.subtype)
        });
        if has_header || !self.has_detached_headers(array.subtype) {
            return address;
        }
        let bytes = self.header_size(array.subtype);
        let header = self.buffer(bytes, 16);
        let start = self.implicitly(|this| this.address_of(header));
        let end = self.offset(start, size(bytes));
        self.write_header(end, &array);
        end
    }
}
