//! The bounds that lie before an array whose access type is unconstrained.
//!
//! They lie as GNAT puts them for an access type of one word, since libraries make such headers
//! themselves: in order, and padded to the alignment of the elements.
//!
//! GNAT's `'Unrestricted_Access` may designate a slice or a parameter, which has no header. Such an
//! access value is marked by its top bit, and points just past a detached header, which starts with
//! the address of the elements. Only the types that the program applies it to look for the mark.

use super::*;

const DETACHED: i128 = 1 << 63;
const WORD: u64 = 8;

fn hidden(end: Operand, before: u64) -> Place {
    Place::at(end).then(Step::Hidden { offset: int(-i128::from(before), Scalar::I64) })
}

impl Lowerer<'_> {
    fn has_detached_headers(&mut self, array: SubtypeId) -> bool {
        let root = self.types.root(self.program[array].ty);
        self.survey().unrestricted.contains(&root)
    }

    /// The machine type of each bound, and how far before the elements it starts.
    fn header_fields(&mut self, array: SubtypeId) -> Vec<(Scalar, u64)> {
        let mut end = 0u64;
        let place = |scalar: Scalar| {
            let start = end.next_multiple_of(scalar.bytes().into());
            end = start + u64::from(scalar.bytes());
            (scalar, start)
        };
        let fields: Vec<_> = self.bound_scalars(array).into_iter().map(place).collect();
        let end = end.next_multiple_of(self.alignment(array));
        fields.into_iter().map(|(scalar, start)| (scalar, end - start)).collect()
    }

    pub(super) fn header_size(&mut self, array: SubtypeId) -> u64 {
        self.header_fields(array).first().map_or(0, |it| it.1.next_multiple_of(WORD))
    }

    pub(super) fn write_header(&mut self, end: Operand, array: &View) {
        let bounds = array.bounds.iter().flat_map(|&(low, high)| [low, high]);
        for ((_, before), value) in self.header_fields(array.subtype).into_iter().zip(bounds) {
            self.implicitly(|this| this.store(hidden(end, before), value));
        }
    }

    pub(super) fn read_header(&mut self, pointer: Operand, array: SubtypeId) -> View {
        let (mut end, mut elements) = (pointer, pointer);
        if self.has_detached_headers(array) {
            end = self.binary(Op::And, pointer, int(!DETACHED, Scalar::ADDRESS));
            let (found, before) = (self.mutable(end), self.header_size(array) + WORD);
            let is_detached = self.compare(Cmp::Ne, end, pointer);
            self.if_then(is_detached, |this| {
                let address =
                    this.implicitly(|this| this.load(hidden(end, before), Scalar::ADDRESS));
                this.assign(found, address);
            });
            elements = Operand::Var(found);
        }
        let fields = self.header_fields(array).into_iter();
        let load =
            |(scalar, before)| self.implicitly(|this| this.load(hidden(end, before), scalar));
        let parts: Vec<_> = std::iter::once(elements).chain(fields.map(load)).collect();
        self.view_of_parts(array, &parts)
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
        let bytes = self.header_size(array.subtype) + WORD;
        let header = self.buffer(bytes, 16);
        let start = self.implicitly(|this| this.address_of(header));
        let end = self.offset(start, size(bytes));
        self.write_header(end, &array);
        self.implicitly(|this| this.store(hidden(end, bytes), address));
        self.binary(Op::Or, end, int(DETACHED, Scalar::ADDRESS))
    }
}
