//! Equality, ordering and membership of composite values (RM 4.5.2).

use super::dispatch::Selector;
use super::size::Pitch;
use super::*;

impl Lowerer<'_> {
    /// A predefined relational operator.
    pub fn compare_composite(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> Operand {
        let (left, right) = self.compared_operands(left, right);
        let test = match op {
            BinaryOp::Eq => return self.predefined_equal(&left, &right),
            BinaryOp::Lt => Cmp::Lt,
            BinaryOp::Le => Cmp::Le,
            BinaryOp::Gt => Cmp::Gt,
            BinaryOp::Ge => Cmp::Ge,
            _ => {
                let equal = self.predefined_equal(&left, &right);
                return self.not(equal);
            }
        };
        let order = self.implicitly(|this| this.order(&left, &right));
        self.compare(test, order, size(0))
    }

    /// Evaluates both sides. One that is tag-indeterminate takes the other's tag (RM 3.9.2(18)).
    fn compared_operands(&mut self, left: &Expr, right: &Expr) -> (View, View) {
        let is_dynamic = |it: &Expr| self.types.is_class_wide(self.program.type_of(it));
        let is_open =
            |it: &Expr| matches!(&it.kind, ExprKind::Call(it) if it.dispatch == Dispatch::Context);
        let is_swapped = is_dynamic(right) && is_open(left);
        let (first, second) = if is_swapped { (right, left) } else { (left, right) };
        let has_tag = is_dynamic(first);
        let read = |this: &mut Self, expr: &Expr| {
            let view = this.view(expr);
            let view = this.read_whole(view);
            // A tagged view may be a part of its object, so only its components are inspected.
            let ty = this.type_of(&view);
            if !this.types.is_class_wide(ty) && !this.has_tag(ty) {
                this.at(expr.span, |this| this.inspect(&view));
            }
            view
        };
        let first = read(self, first);
        let tag = has_tag.then(|| self.tag_of(&first));
        let outer = std::mem::replace(&mut self.names.controlling_tag, tag);
        let second = read(self, second);
        self.names.controlling_tag = outer;
        if is_swapped { (second, first) } else { (first, second) }
    }

    /// Equality as a component or a membership choice has it: a record uses its primitive `=`.
    pub fn equal_views(&mut self, left: &View, right: &View) -> Operand {
        self.truth(|this, yes, no| {
            this.require_equal(left, right, no);
            this.goto(yes);
        })
    }

    pub(super) fn predefined_equal(&mut self, left: &View, right: &View) -> Operand {
        self.implicitly(|this| {
            this.truth(|this, yes, no| {
                this.require_same_parts(left, right, no);
                this.goto(yes);
            })
        })
    }

    /// Whether a subprogram is an `=` that can stand for the predefined one of its type.
    pub fn is_equality_of(&self, entity: EntityId, ty: TypeId) -> bool {
        let Some(Subprogram { profile, .. }) = self.program[entity].subprogram() else {
            return false;
        };
        let has_type = |subtype: SubtypeId, ty| self.program[subtype].ty == ty;
        self.program[entity].name.name == "\"=\""
            && profile.parameters.len() == 2
            && profile.parameters.iter().all(|&it| has_type(self.program.subtype_of(it), ty))
            && profile
                .result
                .is_some_and(|it| has_type(it, self.program[self.program.standard.boolean].ty))
    }

    /// The `=` that replaces the predefined one of a record type. An extension inherits none: its
    /// predefined one calls its parent's (RM 3.4(17), 4.5.2(14)).
    pub fn primitive_equality(&self, ty: TypeId) -> Option<EntityId> {
        if self.types.class(ty) != Class::Record || self.types.is_class_wide(ty) {
            return None;
        }
        let is_declared = |&it: &EntityId| {
            self.is_equality_of(it, ty)
                && !matches!(self.subprogram(it).implementation, Implementation::Inherited(_))
        };
        let own = self.program[ty].primitives.iter().copied().rfind(is_declared);
        let inherits = self.types.extension(ty).is_none();
        own.or_else(|| self.primitive_equality(self.types.parent(ty).filter(|_| inherits)?))
    }

    /// Jumps to `no` unless the two are equal.
    fn require_equal(&mut self, left: &View, right: &View, no: BlockId) {
        let Some(equality) = self.primitive_equality(self.type_of(left)) else {
            return self.require_same_parts(left, right, no);
        };
        if self.subprogram(equality).implementation == Implementation::Abstract
            && self.has_tag(self.type_of(left))
        {
            return self.require_same_parts(left, right, no);
        }
        if let Some(result) = self.call_with_views(equality, &[left.clone(), right.clone()]) {
            let equal = self.read(&result);
            self.goto_unless(equal, no);
        }
    }

    fn require_operands_equal(&mut self, left: Operand, right: Operand, no: BlockId) {
        if left != right {
            let equal = self.compare(Cmp::Eq, left, right);
            self.goto_unless(equal, no);
        }
    }

    fn require_same_parts(&mut self, left: &View, right: &View, no: BlockId) {
        let ty = self.type_of(left);
        if self.is_by_copy(ty) {
            let (left, right) = (self.read(left), self.read(right));
            self.require_operands_equal(left, right, no);
        } else if self.types.is_class_wide(ty) {
            let (tag, other) = (self.tag_of(left), self.tag_of(right));
            self.require_operands_equal(tag, other, no);
            let closure = self.slot(tag, Selector::Support(Support::Equal), ty);
            let arguments = [self.address(left), self.address(right)];
            let equal =
                self.invoke(ir::Callee::Closure(closure), by_value(&arguments), &[Scalar::BOOLEAN]);
            self.goto_unless(equal[0], no);
        } else if self.types.array(ty).is_some() {
            self.require_same_elements(left, right, no);
        } else {
            self.require_inferable(left);
            self.require_inferable(right);
            if self.compares_open_union(ty) {
                self.check_that(FALSE, Failure::Program);
            }
            let part = self.layout_owner(ty);
            if let Some(parent) = self.layout(part).parent {
                let (left, right) =
                    (self.as_ancestor(left, parent), self.as_ancestor(right, parent));
                self.require_equal(&left, &right, no);
            }
            let mut compare = |this: &mut Self, component| {
                let (left, right) = (this.field(left, component), this.field(right, component));
                if this.has_only_elements(this.type_of(&left)) {
                    this.implicitly(|this| [&left, &right].map(|side| this.inspect(side)));
                }
                this.require_equal(&left, &right, no);
            };
            for &discriminant in self.own_discriminants(part) {
                let (left, right) =
                    (self.discriminant(left, discriminant), self.discriminant(right, discriminant));
                self.require_operands_equal(left, right, no);
            }
            if let Some(components) = self.own_components(part) {
                self.for_components(left, components, false, &mut compare);
            }
        }
    }

    /// Whether the predefined `=` of a type reaches an unconstrained union, with no primitive `=`
    /// on the way (RM B.3.3(23.1)).
    fn compares_open_union(&self, ty: TypeId) -> bool {
        let is_predefined = |ty| self.primitive_equality(ty).is_none();
        let parent = self.types.parent(ty).filter(|&it| self.has_tag(ty) && is_predefined(it));
        let mut own = Vec::new();
        self.own_components(self.layout_owner(ty)).inspect(|it| it.flatten_into(&mut own));
        parent.is_some_and(|it| self.compares_open_union(it))
            || own.into_iter().any(|it| {
                let subtype = self.component(it).subtype;
                let ty = self.program[subtype].ty;
                let is_open = self.is_union(ty) && !self.types.is_constrained(subtype);
                is_predefined(ty) && (is_open || self.compares_open_union(ty))
            })
    }

    fn require_same_elements(&mut self, left: &View, right: &View, no: BlockId) {
        let done = self.new_block();
        if left.bounds.len() > 1 {
            // Two null arrays are equal, whatever their other lengths (RM 4.5.2(22)).
            let (left, right) =
                (self.element_count(&left.bounds), self.element_count(&right.bounds));
            let either = self.binary(Op::Or, left, right);
            let are_null = self.compare(Cmp::Eq, either, size(0));
            self.goto_if(are_null, done);
        }
        for (&left, &right) in left.bounds.iter().zip(&right.bounds) {
            let (left, right) = (self.length(left), self.length(right));
            self.require_operands_equal(left, right, no);
        }
        if self.plain_element(left, right).is_some() {
            let sizes = (self.value_size(left), self.value_size(right));
            let order = self.compare_bytes(
                left,
                right,
                if known(sizes.1).is_some() { sizes.1 } else { sizes.0 },
            );
            self.require_operands_equal(order, size(0), no);
        } else {
            self.for_positions(&left.bounds, &mut Vec::new(), &mut |this, positions| {
                let (left, right) =
                    (this.element_at(left, positions), this.element_at(right, positions));
                this.require_equal(&left, &right, no);
            });
        }
        self.fall_into(done);
    }

    /// The machine type of the elements, if two arrays are equal just when their bytes are.
    fn plain_element(&mut self, left: &View, right: &View) -> Option<Scalar> {
        let ty = self.type_of(left);
        let element = self.element_subtype(ty);
        let scalar = self.is_elementary(element).then(|| self.stored(element))?;
        let is_whole = left.place.bits.is_none() && right.place.bits.is_none();
        let is_dense = self.pitch(ty) == Pitch::Bytes(size(scalar.bytes().into()));
        (is_whole && is_dense && !scalar.is_real()).then_some(scalar)
    }

    fn compare_bytes(&mut self, left: &View, right: &View, count: Operand) -> Operand {
        let arguments = [self.address(left), self.address(right), count];
        let order = self.runtime_pure("memcmp", &arguments, Scalar::I32);
        self.convert(order, Scalar::I64)
    }

    /// Negative, zero or positive, by the lexicographic order (RM 4.5.2(26)).
    fn order(&mut self, left: &View, right: &View) -> Operand {
        let lengths = (self.length(left.bounds[0]), self.length(right.bounds[0]));
        let (common, by_length) =
            (self.binary(Op::Min, lengths.0, lengths.1), self.sub(lengths.0, lengths.1));
        if self.plain_element(left, right) == Some(Scalar::U8) {
            let order = self.compare_bytes(left, right, common);
            let is_prefix = self.compare(Cmp::Eq, order, size(0));
            return self.select(is_prefix, by_length, order);
        }
        let (order, done) = (self.mutable(by_length), self.new_block());
        self.repeat(common, |this, position| {
            let [left, right] = [left, right].map(|array| {
                let element = this.element_at(array, &[position]);
                this.read(&element)
            });
            let differs = this.compare(Cmp::Ne, left, right);
            this.if_then(differs, |this| {
                let is_less = this.compare(Cmp::Lt, left, right);
                let sign = this.select(is_less, int(-1, Scalar::I64), size(1));
                this.assign(order, sign);
                this.goto(done);
            });
        });
        self.fall_into(done);
        Operand::Var(order)
    }

    /// `X in S` for a composite or access value, predicates aside (RM 4.5.2(29-30)).
    pub fn belongs(&mut self, view: &View, subtype: SubtypeId) -> Operand {
        self.truth(|this, yes, no| {
            let (ty, required) = (this.program[subtype].ty, this.subtype_bounds(subtype));
            let mut object = view.clone();
            if this.is_by_copy(ty) {
                let is_constant = |it| {
                    matches!(
                        this.types.access(it),
                        Some(Access::Object { kind: AccessKind::Constant, .. })
                    )
                };
                if is_constant(this.type_of(view)) && !is_constant(ty) {
                    // The value is not convertible to the type (RM 4.5.2(30.3)).
                    return this.goto(no);
                }
                let pointer = this.read(view);
                let is_null = this.compare(Cmp::Eq, pointer, NULL);
                this.goto_if(is_null, if this.program.excludes_null(subtype) { no } else { yes });
                let Some(designated) = this.types.designated(ty) else { return this.goto(yes) };
                object = this.designated_view(pointer, this.type_of(view));
                this.require_belonging(&mut object, designated, no);
            } else {
                this.require_belonging(&mut object, subtype, no);
            }
            if !required.is_empty() {
                this.require_inferable(&object);
            }
            let actual = this.actual_constraint(&object);
            let same = this.same_constraint(&actual, &required);
            this.branch(same, yes, no);
        })
    }

    /// Jumps to `no` unless the object is of the subtype's type, as which it is then seen.
    fn require_belonging(&mut self, object: &mut View, subtype: SubtypeId, no: BlockId) {
        let (from, to) = (self.type_of(object), self.program[subtype].ty);
        if from == to || !self.has_tag(to) {
            return;
        }
        if self.types.is_class_wide(from) || self.types.is_class_wide(to) {
            let tag = self.tag_of(object);
            let holds = match self.types.is_class_wide(to) {
                true if self.types.descends(from, to) => TRUE,
                true => self.tag_descends(object, to),
                false => {
                    let own = self.type_tag(to);
                    self.compare(Cmp::Eq, tag, own)
                }
            };
            self.goto_unless(holds, no);
        }
        let address = self.address(object);
        *object = View::stored(self.object_at(address, subtype), subtype, Bounds::new());
    }
}
