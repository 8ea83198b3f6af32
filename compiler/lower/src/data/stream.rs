//! The stream attributes (RM 13.13.2). A stream is passed around as its address.

use super::dispatch::Selector;
use super::size::Pitch;
use super::*;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Read,
    Write,
}

impl Lowerer<'_> {
    /// The subprogram that the user gave for an attribute. An extension inherits none.
    fn stream_subprogram(&self, ty: TypeId, wanted: StreamAttribute) -> Option<EntityId> {
        use StreamAttribute::*;
        let own = |ty: TypeId, wanted| {
            self.program[ty].aspects.streams.iter().find(|it| it.0 == wanted).map(|it| it.1)
        };
        if self.types.is_class_wide(ty) {
            let class_wide = match wanted {
                Read => ClassRead,
                Write => ClassWrite,
                Input => ClassInput,
                _ => ClassOutput,
            };
            return own(ty, wanted).or(own(self.types.specific(ty), class_wide));
        }
        let inherited = || {
            self.stream_subprogram(
                self.types.parent(ty).filter(|_| self.types.extension(ty).is_none())?,
                wanted,
            )
        };
        own(ty, wanted).or_else(inherited)
    }

    fn call_stream_subprogram(
        &mut self,
        subprogram: EntityId,
        stream: Operand,
        item: Option<&View>,
    ) -> Option<View> {
        let formal = self.subprogram(subprogram).profile.parameters[0];
        let stream = self.temporary_view(stream, self.program.subtype_of(formal));
        let views: Vec<_> = [stream].into_iter().chain(item.cloned()).collect();
        self.call_with_views(subprogram, &views)
    }

    /// The attribute without `Class`, its prefix, and the stream that it is given.
    fn stream_operands(
        &mut self,
        reference: &AttributeRef,
    ) -> (StreamAttribute, SubtypeId, Operand) {
        use StreamAttribute::*;
        let (Attribute::Stream(attribute), Prefix::Subtype(subtype)) =
            (reference.attribute, &reference.prefix)
        else {
            unreachable!("a stream attribute has a subtype for its prefix")
        };
        let stream = self.value(&reference.arguments[0]);
        self.check(Cmp::Ne, stream, NULL, Failure::Access);
        let plain = match attribute {
            Read | ClassRead => Read,
            Write | ClassWrite => Write,
            Input | ClassInput => Input,
            Output | ClassOutput => Output,
        };
        let class =
            self.program[self.program[*subtype].ty].class_wide.filter(|_| plain != attribute);
        (plain, class.map_or(*subtype, |it| self.program[it].first), stream)
    }

    /// A call of `'Read`, `'Write` or `'Output`.
    pub fn stream_statement(&mut self, reference: &AttributeRef) {
        let (attribute, subtype, stream) = self.stream_operands(reference);
        let (ty, item) = (self.program[subtype].ty, &reference.arguments[1]);
        let base = self.program[ty].base;
        if attribute == StreamAttribute::Read && self.is_by_copy(ty) {
            let variable = match &item.kind {
                ExprKind::Convert(variable) => self.view(variable),
                _ => self.view(item),
            };
            let value = self.read_value(stream, base);
            let value = self.convert_value(value, base, variable.subtype);
            return self.write_checked(&variable, value);
        }
        let view = self.view(item);
        let view = self.conform(view, base);
        match attribute {
            StreamAttribute::Read => self.stream_item(Direction::Read, stream, &view),
            StreamAttribute::Write => self.stream_item(Direction::Write, stream, &view),
            _ => self.output(stream, &view),
        }
    }

    pub(super) fn stream_input(&mut self, reference: &AttributeRef, to: Destination) -> View {
        let (_, subtype, stream) = self.stream_operands(reference);
        self.input(stream, self.program[subtype].ty, to)
    }

    /// The body of the slot for an attribute of a tagged type.
    pub(super) fn write_stream_slot(&mut self, ty: TypeId, attribute: Support) {
        if attribute == Support::Input {
            let (stream, request) =
                (self.value_parameter(Scalar::ADDRESS), self.value_parameter(Scalar::ADDRESS));
            let (object, result) = (
                self.input(stream, ty, Destination::Result(request)),
                self.result(Scalar::ADDRESS),
            );
            let address = self.address(&object);
            self.assign(result, address);
            self.leave_to(None, crate::build::Exit::WithResult);
            return self.terminate(ir::Control::Return);
        }
        let (object, stream) = (self.object_parameter(ty), self.value_parameter(Scalar::ADDRESS));
        match attribute {
            Support::Read => self.stream_item(Direction::Read, stream, &object),
            Support::Write => self.stream_item(Direction::Write, stream, &object),
            _ => self.output(stream, &object),
        }
    }

    /// `'Read` or `'Write`.
    fn stream_item(&mut self, direction: Direction, stream: Operand, item: &View) {
        let ty = self.type_of(item);
        let (attribute, purpose) = match direction {
            Direction::Read => (StreamAttribute::Read, Support::Read),
            Direction::Write => (StreamAttribute::Write, Support::Write),
        };
        if let Some(subprogram) = self.stream_subprogram(ty, attribute) {
            self.call_stream_subprogram(subprogram, stream, Some(item));
        } else if self.types.is_class_wide(ty) {
            self.call_slot(item, purpose, &[stream], &[]);
        } else if self.is_by_copy(ty) {
            self.stream_elementary(direction, stream, item);
        } else if self.types.array(ty).is_some() {
            self.stream_array(direction, stream, item);
        } else if self.is_union(ty) {
            self.check_that(FALSE, Failure::Program);
        } else if !self.types.has_default_discriminants(ty) {
            self.stream_components(direction, stream, item);
        } else if direction == Direction::Write {
            self.write_constraint(stream, item);
            self.stream_components(direction, stream, item);
        } else {
            self.read_mutable(stream, item);
        }
    }

    /// The bytes that an elementary type takes in a stream (RM 13.13.2(1.6)).
    pub(super) fn stream_bytes_of(&mut self, ty: TypeId) -> u64 {
        match self.program.stream_bits(ty) {
            Some(bits) => bits / 8,
            None if self.is_format_1() => {
                self.scalar_size(self.program[ty].first).div_ceil(8).next_power_of_two()
            }
            None => self.stored(self.program[ty].first).bytes().into(),
        }
    }

    /// The value goes through the low bytes of a buffer.
    fn stream_elementary(&mut self, direction: Direction, stream: Operand, item: &View) {
        let ty = self.type_of(item);
        let (bytes, is_signed) =
            (self.stream_bytes_of(ty), self.has_negative_values(self.program[ty].first));
        let scalar = match self.stored(item.subtype) {
            float if float.is_real() => float,
            _ => Scalar::integer(bytes as u32 * 8, is_signed),
        };
        let buffer = self.buffer(bytes.max(scalar.bytes().into()), scalar.bytes());
        let extend = |this: &mut Self, value| match scalar.is_real() {
            true => value,
            false => this.extend_low_bits(value, size(bytes * 8), is_signed),
        };
        if direction == Direction::Write {
            let stored = self.read_stored(item);
            let sent = self.convert(stored, scalar);
            if !scalar.is_real() {
                let received = extend(self, sent);
                let received = self.convert(received, self.scalar_of(stored));
                self.check(Cmp::Eq, received, stored, Failure::Range);
            }
            self.store(buffer.clone(), sent);
        }
        let address = self.address_of(buffer.clone());
        self.stream_bytes(direction, stream, address, size(bytes));
        if direction == Direction::Read {
            let stored = self.implicitly(|this| this.load(buffer, scalar));
            let stored = extend(self, stored);
            let value = self.value_of_stored(item.subtype, stored);
            self.write(item, value);
        }
    }

    fn stream_array(&mut self, direction: Direction, stream: Operand, array: &View) {
        let ty = self.type_of(array);
        let element = self.program[self.element_subtype(ty)].ty;
        if direction == Direction::Read {
            self.mark_defined(array);
        }
        let is_block = self.is_by_copy(element)
            && self.types.ancestors(element).all(|it| self.program[it].aspects.streams.is_empty())
            && self.stream_bytes_of(element) == 1
            && array.place.bits.is_none()
            && self.pitch(ty) == Pitch::Bytes(size(1));
        if !is_block {
            return self.for_elements(array, |this, it| {
                this.scoped(|this| this.stream_item(direction, stream, &it))
            });
        }
        let (address, bytes) = (self.address_of(array.place.clone()), self.value_size(array));
        let has_bytes = self.compare(Cmp::Gt, bytes, size(0));
        self.if_then(has_bytes, |this| this.stream_bytes(direction, stream, address, bytes));
    }

    fn stream_components(&mut self, direction: Direction, stream: Operand, record: &View) {
        if direction == Direction::Read {
            self.mark_defined(record);
        }
        let part = self.layout_owner(self.type_of(record));
        if let Some(parent) = self.layout(part).parent {
            let parent = self.as_ancestor(record, parent);
            self.stream_item(direction, stream, &parent);
        }
        if let Some(components) = self.own_components(part) {
            self.for_components(record, components, false, &mut |this, component| {
                let field = this.field(record, component);
                this.stream_item(direction, stream, &field);
                // A component that has a default is checked (RM 13.13.2(35)).
                if direction == Direction::Read
                    && this.component(component).default.is_some()
                    && this.is_elementary(field.subtype)
                {
                    let value = this.read(&field);
                    this.convert_value(
                        value,
                        this.program[this.type_of(&field)].base,
                        field.subtype,
                    );
                }
            });
        }
    }

    /// Reads a record whose discriminants come first, and may differ from those that it has.
    fn read_mutable(&mut self, stream: Operand, record: &View) {
        let ty = self.type_of(record);
        let constraint = self.read_constraint(stream, ty);
        if self.types.is_limited(ty) {
            self.check_constraint(record, &constraint);
            return self.stream_components(Direction::Read, stream, record);
        }
        self.scoped(|this| {
            let value = this.reserve(Destination::Anonymous, this.program[ty].base, constraint);
            this.initialize_by_default(&value);
            this.own(&value);
            this.stream_components(Direction::Read, stream, &value);
            this.assign_from(record, value);
        });
    }

    fn read_value(&mut self, stream: Operand, subtype: SubtypeId) -> Operand {
        let base = self.program[self.program[subtype].ty].base;
        let variable = self.temporary_view(self.zero(self.program[subtype].ty), base);
        self.stream_item(Direction::Read, stream, &variable);
        let value = self.read(&variable);
        self.convert_value(value, base, subtype)
    }

    fn write_constraint(&mut self, stream: Operand, item: &View) {
        let count = if self.types.array(self.type_of(item)).is_some() { 2 } else { 1 };
        for ((low, high), subtype) in
            self.actual_constraint(item).into_iter().zip(self.constrained_subtypes(item.subtype))
        {
            for value in [low, high].into_iter().take(count) {
                let value = self.temporary_view(value, self.program[self.program[subtype].ty].base);
                self.stream_item(Direction::Write, stream, &value);
            }
        }
    }

    fn read_constraint(&mut self, stream: Operand, ty: TypeId) -> Bounds {
        let subtypes = self.constrained_subtypes(self.program[ty].base).into_iter();
        subtypes
            .map(|subtype| {
                if self.types.array(ty).is_none() {
                    let value = self.read_value(stream, subtype);
                    return (value, value);
                }
                let base = self.program[self.program[subtype].ty].base;
                let range = (self.read_value(stream, base), self.read_value(stream, base));
                self.check_range_in(range, subtype);
                range
            })
            .collect()
    }

    /// Whether `'Output` writes the bounds or discriminants before the value (RM 13.13.2(26)).
    /// Format 1 has none for a type whose first subtype is constrained.
    fn has_prologue(&self, ty: TypeId) -> bool {
        let is_constrainable = self.types.array(ty).is_some()
            || !self.types.discriminants(ty).is_empty()
                && !self.types.has_default_discriminants(ty);
        !self.is_by_copy(ty)
            && (!self.types.is_definite(self.program[ty].first)
                || is_constrainable && !self.is_format_1())
    }

    fn output(&mut self, stream: Operand, item: &View) {
        let ty = self.type_of(item);
        if let Some(subprogram) = self.stream_subprogram(ty, StreamAttribute::Output) {
            self.call_stream_subprogram(subprogram, stream, Some(item));
        } else if self.types.is_class_wide(ty) {
            let (tag, root) = (self.tag_of(item), self.type_tag(ty));
            let length = self.runtime_pure("adac_tag_output_length", &[tag, root], Scalar::I64);
            self.require_tag(Cmp::Ge, length);
            let name = self.runtime_pure("adac_tag_external_name", &[tag], Scalar::ADDRESS);
            let name = self.text_view(name, length, self.program.standard.string);
            self.output(stream, &name);
            self.call_slot(item, Support::Output, &[stream], &[]);
        } else {
            if self.has_prologue(ty) {
                self.write_constraint(stream, item);
            }
            self.stream_item(Direction::Write, stream, item);
        }
    }

    /// Raises Tag_Error unless the value compares so with zero.
    fn require_tag(&mut self, test: Cmp, value: Operand) {
        let holds = self.compare(test, value, self.like(value, 0));
        self.raise_unless(holds, "ada.tags", "tag_error");
    }

    fn raise_unless(&mut self, holds: Operand, unit: &str, exception: &str) {
        let exception =
            self.library_entity(unit, exception).unwrap_or(self.program.standard.program_error);
        let fails = self.not(holds);
        self.if_then(fails, |this| this.raise(exception, None));
    }

    fn input(&mut self, stream: Operand, ty: TypeId, to: Destination) -> View {
        let first = self.program[ty].first;
        if let Some(subprogram) = self.stream_subprogram(ty, StreamAttribute::Input) {
            let result = self.call_stream_subprogram(subprogram, stream, None);
            let result = result.unwrap_or_else(|| self.missing_view(first));
            let result = self.conform(result, self.program[ty].base);
            return self.copy_into(&result, to);
        }
        if self.types.is_class_wide(ty) {
            return self.class_wide_input(stream, ty, to);
        }
        if self.is_by_copy(ty) {
            let value = self.read_value(stream, self.program[ty].base);
            return self.temporary_view(value, self.program[ty].base);
        }
        let mut constraint = self.subtype_bounds(first);
        if self.has_prologue(ty) {
            let given = self.read_constraint(stream, ty);
            match self.types.array(ty) {
                _ if constraint.is_empty() => constraint = given,
                Some(_) => self.check_lengths(&given, &constraint),
                None => {
                    let same = self.same_constraint(&given, &constraint);
                    self.check_that(same, Failure::Discriminant);
                }
            }
        }
        let is_mutable = constraint.is_empty() && self.is_mutable(first);
        let place = if is_mutable { Destination::Anonymous } else { to.clone() };
        let object = self.reserve(place, self.program[ty].base, constraint);
        self.initialize_by_default(&object);
        self.own(&object);
        self.stream_item(Direction::Read, stream, &object);
        if is_mutable {
            return self.copy_into(&object, to);
        }
        self.disown_parts(&object);
        object
    }

    fn class_wide_input(&mut self, stream: Operand, ty: TypeId, to: Destination) -> View {
        let name = self.input(
            stream,
            self.program[self.program.standard.string].ty,
            Destination::Anonymous,
        );
        let arguments = [self.address(&name), self.length(name.bounds[0]), self.type_tag(ty)];
        let tag = self.runtime_pure("adac_tag_find", &arguments, Scalar::ADDRESS);
        self.require_tag(Cmp::Ne, tag);
        let closure = self.slot(tag, Selector::Support(Support::Input), ty);
        self.check(Cmp::Ne, closure, NULL, Failure::Tag);
        self.call_for_result(self.program[ty].first, to, |this, request, results| {
            let (callee, arguments) =
                (ir::Callee::Closure(closure), vec![Argument::Value(stream), request]);
            this.emit(Action::Call(Box::new(ir::Call { callee, arguments, results })));
        })
    }

    /// Dispatches to the stream's Read or Write.
    fn stream_bytes(
        &mut self,
        direction: Direction,
        stream: Operand,
        address: Operand,
        count: Operand,
    ) {
        let Some(root) = self.library_entity("ada.streams", "root_stream_type") else { return };
        let root = self.program[self.program.subtype_of(root)].ty;
        let purpose =
            if direction == Direction::Read { Support::ReadBytes } else { Support::WriteBytes };
        let function =
            self.support(root, purpose, move |this| this.write_stream_bytes(root, direction));
        self.invoke(ir::Callee::Direct(function), by_value(&[stream, address, count]), &[]);
    }

    fn write_stream_bytes(&mut self, root: TypeId, direction: Direction) {
        let stream = self.object_parameter(root);
        let (address, count) =
            (self.value_parameter(Scalar::ADDRESS), self.value_parameter(Scalar::I64));
        let name = if direction == Direction::Read { "read" } else { "write" };
        let Some(operation) = self.root_operation(root, name) else { return };
        let formals = &self.subprogram(operation).profile.parameters;
        let tag = self.tag_of(&stream);
        let closure = self.dispatch(tag, operation);
        let bytes = View::stored(
            Place::at(address),
            self.program.subtype_of(formals[1]),
            smallvec![(size(1), count)],
        );
        let last =
            formals.get(2).map(|&it| self.temporary_view(size(0), self.program.subtype_of(it)));
        let views: Vec<_> = [stream, bytes].into_iter().chain(last.clone()).collect();
        self.call_closure_with_views(closure, operation, &views);
        if let Some(last) = last {
            let last = self.read(&last);
            let is_complete = self.compare(Cmp::Ge, last, count);
            self.raise_unless(is_complete, "ada.io_exceptions", "end_error");
        }
    }
}
