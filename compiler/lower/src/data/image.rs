//! The images of composite and access values (RM 4.10). The runtime gathers the text.

use super::*;

impl Lowerer<'_> {
    /// `'Image`, or a wide form of it, of a value that is not a scalar.
    pub fn composite_image(&mut self, reference: &AttributeRef) -> View {
        let value = self.view(&reference.arguments[0]);
        let standard = self.program.standard;
        let (subtype, width) = match reference.attribute {
            Attribute::Image(Text::Wide) => (standard.wide_string, 2),
            Attribute::Image(Text::WideWide) => (standard.wide_wide_string, 4),
            _ => (standard.string, 1),
        };
        let mark = self.runtime_pure("adac_image_mark", &[], Scalar::I64);
        self.put_image(&value);
        let end = self.runtime_pure("adac_image_mark", &[], Scalar::I64);
        let length = self.sub(end, mark);
        let bytes = self.mul(length, size(width));
        let address = self.stack_allocate(bytes);
        self.runtime_plain("adac_image_take", &[mark, address, size(width)]);
        self.text_view(address, length, subtype)
    }

    fn put_text(&mut self, text: &str) {
        let (address, length) = self.constant_text(text);
        self.runtime_plain("adac_image_put", &[address, length]);
    }

    fn put_scalar(&mut self, value: Operand, subtype: SubtypeId) {
        self.scoped(|this| {
            let image = this.scalar_image(value, subtype, Text::Narrow);
            let arguments = [this.address(&image), this.length(image.bounds[0])];
            this.runtime_plain("adac_image_put", &arguments);
        });
    }

    pub(super) fn put_image(&mut self, value: &View) {
        let ty = self.type_of(value);
        if self.types.is_class_wide(ty) {
            let tag = self.tag_of(value);
            self.runtime_plain("adac_image_put_tag", &[tag]);
            self.call_slot(value, Support::Image, &[], &[]);
            return;
        }
        if let Some(procedure) = self.types.aspect(ty, |it| it.put_image) {
            let formal = self.subprogram(procedure).profile.parameters[1];
            let inherited = self.types.components(self.program[self.program.subtype_of(formal)].ty);
            if !self.has_tag(ty) || self.types.components(ty) == inherited {
                return self.call_put_image(procedure, value);
            }
            // RM 4.10(16).
            self.put_text("(");
            self.call_put_image(procedure, value);
            let mut before = " WITH ";
            self.for_parts(value, false, &mut |_, it| !inherited.contains(&it), &mut |this, it| {
                this.put_component(value, it, std::mem::replace(&mut before, ", "));
            });
            return self.put_text(")");
        }
        match self.types.class(ty) {
            Class::Access => {
                let address = self.read(value);
                self.runtime_plain("adac_image_put_access", &[address]);
            }
            Class::Array
                if self.types.is_string(ty)
                    && matches!(
                        self.types.definition(self.program[self.element_subtype(ty)].ty),
                        Definition::Character { .. }
                    ) =>
            {
                self.put_text("\"");
                self.for_elements(value, |this, element| {
                    let character = this.read(&element);
                    let character = this.convert(character, Scalar::U32);
                    this.runtime_plain("adac_image_put_quoted", &[character]);
                });
                self.put_text("\"");
            }
            Class::Array => self.put_array(value, &mut Vec::new()),
            Class::Task => self.put_text("(TASK)"),
            Class::Protected => self.put_text("(PROTECTED OBJECT)"),
            class if class.is_scalar() => {
                let scalar = self.read(value);
                self.put_scalar(scalar, value.subtype);
            }
            _ => self.put_record(value),
        }
    }

    fn call_put_image(&mut self, procedure: EntityId, value: &View) {
        let Some(buffer) = self.library_entity("ada.strings.text_buffers", "image_buffer") else {
            return self.unsupported("the aspect Put_Image");
        };
        let buffer =
            self.create(self.program.subtype_of(buffer), Destination::Anonymous, None, true);
        self.scoped(|this| this.call_with_views(procedure, &[buffer, value.clone()]));
    }

    fn put_component(&mut self, record: &View, component: EntityId, before: &str) {
        let name = self.program[component].name.spelling.as_str().to_uppercase();
        self.put_text(&format!("{before}{name} => "));
        let field = self.field(record, component);
        self.put_image(&field);
    }

    fn put_array(&mut self, array: &View, outer: &mut Vec<Operand>) {
        let Some(&range) = array.bounds.get(outer.len()) else {
            let element = self.element(array, outer);
            return self.put_image(&element);
        };
        self.put_text("[");
        self.for_range(range, false, |this, index| {
            let is_later = this.compare(Cmp::Ne, index, range.0);
            this.if_then(is_later, |this| this.put_text(", "));
            outer.push(index);
            this.put_array(array, outer);
            outer.pop();
        });
        self.put_text("]");
    }

    fn put_record(&mut self, record: &View) {
        let ty = self.type_of(record);
        if self.types.components(ty).is_empty() {
            return self.put_text("(NULL RECORD)");
        }
        // Only discriminants select variants, so which component comes first is static.
        let mut before = "(";
        let mut put = |this: &mut Self, component: EntityId| {
            this.put_component(record, component, std::mem::replace(&mut before, ", "));
        };
        self.types.discriminants(ty).iter().for_each(|&it| put(self, it));
        self.for_parts(record, false, &mut |_, _| true, &mut put);
        self.put_text(")");
    }
}
