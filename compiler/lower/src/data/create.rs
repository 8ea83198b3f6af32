//! Creating objects, and building values in them (RM 3.3.1, 7.6(17)).
//!
//! What [`Lowerer::build`] makes is initialised and adjusted, but not yet anyone's to finalize.

use super::*;
use adac_ir::{Address, DeclaredKind, Origin, Sharing, Storage};

/// Larger objects go on the secondary stack, so that frames stay small.
const LARGEST_IN_FRAME: u64 = 1 << 16;
const LARGEST_GLOBAL: u64 = 1 << 30;

/// Where a value is to be built.
#[derive(Clone, Debug)]
pub(crate) enum Destination {
    /// Anywhere: it will only be read.
    Temporary,
    /// In a new object that has no name.
    Anonymous,
    /// In an object that has its room and its constraint, but no value.
    Fresh(Box<View>),
    /// In a new variable for that declaration.
    Variable(EntityId),
    Heap(access::Heap),
    /// Where the caller of the current function asks (see `result`).
    Result(Operand),
}

/// Whether an expression takes its bounds from an applicable index constraint (RM 4.3.3(10)).
pub(super) fn is_constructed(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Array(_) | ExprKind::Record(_) | ExprKind::String(_) => true,
        ExprKind::Parenthesized(inner) | ExprKind::Declare(_, inner) => is_constructed(inner),
        ExprKind::If(arms, last) => {
            is_constructed(last) || arms.iter().any(|it| is_constructed(&it.1))
        }
        ExprKind::Case(_, arms) => arms.iter().any(|it| is_constructed(&it.1)),
        _ => false,
    }
}

/// Whether an expression makes a new object, rather than naming one.
fn is_new(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Call(_) | ExprKind::Delta(..) => true,
        ExprKind::Parenthesized(inner) | ExprKind::Qualify(inner) => is_new(inner),
        _ => is_constructed(expr),
    }
}

impl<'a> Lowerer<'a> {
    fn object(&self, entity: EntityId) -> &'a Object {
        self.program[entity].object().expect("only objects are created")
    }

    /// Elaborates the declaration of an object.
    pub fn declare_object(&mut self, entity: EntityId) -> View {
        let object = self.object(entity);
        let is_foreign = matches!(object.linkage, Some(Linkage::Import(_)));
        let view = match (object.kind, &object.value) {
            (ObjectKind::Renaming, Some(name)) => self.view(name),
            _ if is_foreign || matches!(object.kind, ObjectKind::Formal(_)) => {
                let constraint = self.greatest_constraint(object.subtype);
                self.place_variable(entity, object.subtype, constraint, None)
            }
            _ => {
                let to = Destination::Variable(entity);
                self.declare_level(object.subtype);
                let ty = self.program[object.subtype].ty;
                let master = (!self.is_by_copy(ty)).then(|| self.local_master(ty));
                let view = self.building_for(master, |this| {
                    this.in_scope(ScopeKind::Initializer, |this| this.create_declared(entity, to))
                });
                self.own(&view);
                self.export(entity, &view);
                view
            }
        };
        self.keep_view(view)
    }

    /// Gives an exported object its symbol (RM B.1(36)).
    fn export(&mut self, entity: EntityId, view: &View) {
        let Some(Linkage::Export(symbol)) = self.object(entity).linkage else { return };
        // No symbol can name one whose size or address is found at run time. That is an error
        // only if something imports it.
        if let Some(var @ Var::Global(id)) = view.place.as_var()
            && self.out.variable(var).storage != Storage::Indirect
            && !self.is_in_template(entity)
        {
            self.out.exported_globals.push((symbol, id));
        }
    }

    pub(super) fn create_declared(&mut self, entity: EntityId, to: Destination) -> View {
        let Object { subtype, is_constant, ref value, .. } = *self.object(entity);
        if let (Destination::Variable(_), Some(value)) = (&to, value)
            && self.can_be_constant_data(entity)
        {
            let constraint = self.subtype_bounds(subtype);
            if let Some(view) = self.constant_object(value, subtype, &constraint) {
                let bounds = if constraint.is_empty() { view.bounds } else { constraint };
                return View::stored(view.place, subtype, bounds);
            }
        }
        let view = self.create(subtype, to, value.as_ref(), !is_constant);
        if is_constant { View { constrained: TRUE, ..view } } else { view }
    }

    fn can_be_constant_data(&self, entity: EntityId) -> bool {
        let object = self.object(entity);
        object.is_constant
            && !object.is_aliased
            && object.address.is_none()
            && object.linkage.is_none()
            && object.alignment.is_none()
            && !self.is_elementary(object.subtype)
    }

    /// Makes an object of a subtype, with a value or by default. If it `may_change`, a mutable
    /// record gets room for any discriminants.
    pub(super) fn create(
        &mut self,
        subtype: SubtypeId,
        to: Destination,
        value: Option<&Expr>,
        may_change: bool,
    ) -> View {
        let ty = self.program[subtype].ty;
        if let Some(expr) = value.filter(|_| self.is_by_copy(ty)) {
            let value = match to {
                Destination::Variable(_) => self.initial_value(expr, subtype),
                _ => self.value_in(expr, subtype),
            };
            let view = self.reserve(to, subtype, Bounds::new());
            self.write(&view, value);
            return view;
        }
        let mut constraint = self.subtype_bounds(subtype);
        self.check_constraint_levels(subtype);
        let is_mutable = may_change && self.is_mutable(subtype);
        let is_sized = is_mutable || self.is_by_copy(ty) || self.types.is_constrained(subtype);
        match value {
            Some(value) if !is_sized => {
                let view = self.build(value, to);
                let view = self.conform(view, subtype);
                self.check_predicates(&view, subtype);
                return View { constrained: TRUE, ..view };
            }
            None if !is_sized => constraint = self.default_discriminants(ty),
            _ => {}
        }
        let view = match to {
            Destination::Fresh(view) => *view,
            to => self.reserve(to, subtype, constraint),
        };
        let view = View { constrained: boolean(!is_mutable), ..view };
        match value {
            Some(value) => self.initialize(&view, value),
            None => self.initialize_object_by_default(&view),
        }
        view
    }

    /// Gives a fresh object its value, converted to its subtype.
    pub fn initialize(&mut self, target: &View, value: &Expr) {
        if self.is_elementary(target.subtype) {
            let operand = self.stored_value(value, target.subtype);
            self.write_checked(target, operand);
        } else {
            self.build(value, Destination::Fresh(target.clone().into()));
            self.check_predicates(target, target.subtype);
        }
    }

    /// Sets an elementary object to a value that has yet to meet a per-object constraint.
    pub(super) fn write_checked(&mut self, target: &View, value: Operand) {
        if !target.bounds.is_empty() && self.is_per_object(target.subtype) {
            self.check_designated(value, self.type_of(target), &target.bounds);
        }
        self.write(target, value);
    }

    /// Evaluates a composite expression into a destination. An array keeps its own bounds.
    pub(super) fn build(&mut self, expr: &Expr, to: Destination) -> View {
        let is_temporary = matches!(to, Destination::Temporary);
        let build = |this: &mut Self| this.at(expr.span, |this| this.build_here(expr, to));
        if !is_temporary {
            return build(self);
        }
        self.building_for(None, |this| this.with_temporary_tasks(expr.subtype, build))
    }

    fn build_here(&mut self, expr: &Expr, to: Destination) -> View {
        if let Some(source) = self.literal_view(expr, &to) {
            return match to {
                Destination::Temporary => source,
                to => self.copy_into(&source, to),
            };
        }
        let to = if matches!(to, Destination::Temporary) { Destination::Anonymous } else { to };
        match &expr.kind {
            ExprKind::Parenthesized(operand) => self.build(operand, to),
            ExprKind::Declare(declarations, value) => {
                self.declarations(declarations);
                self.build(value, to)
            }
            ExprKind::Qualify(operand) if is_new(operand) => {
                self.build_qualified(operand, expr.subtype, to)
            }
            ExprKind::Convert(operand) if is_new(operand) && self.keeps_object(operand, expr) => {
                let view = self.build(operand, to);
                self.convert_view(view, expr.subtype)
            }
            ExprKind::If(..) | ExprKind::Case(..) | ExprKind::Raise { .. } => {
                self.build_chosen(expr, to)
            }
            ExprKind::Call(call) => {
                if let master @ Some(_) = self.object_master() {
                    self.tie_call(call, master);
                }
                self.build_call(call, self.program.type_of(expr), to)
            }
            ExprKind::Record(aggregate) => self.record_aggregate(aggregate, expr.subtype, to),
            ExprKind::Array(_) | ExprKind::String(_) => self.array_aggregate(expr, to),
            ExprKind::Delta(base, changes) => self.delta_aggregate(base, changes, to),
            ExprKind::Binary(BinaryOp::Concat, ..) => self.concatenate(expr, to),
            ExprKind::Binary(op, left, right) => self.logical(Some(*op), left, right, to),
            ExprKind::Unary(_, operand) => self.logical(None, operand, operand, to),
            ExprKind::Attribute(it) if matches!(it.attribute, Attribute::Stream(_)) => {
                self.stream_input(it, to)
            }
            ExprKind::Null | ExprKind::Static(_) => {
                self.unsupported("this expression");
                self.missing_view(expr.subtype)
            }
            _ => {
                let source = self.view(expr);
                self.check_copied_discriminants(expr, &source);
                self.copy_into(&source, to)
            }
        }
    }

    /// Whether a conversion leaves the object as it is: of one type, or to a class-wide type.
    fn keeps_object(&self, operand: &Expr, conversion: &Expr) -> bool {
        let (from, to) = (self.program.type_of(operand), self.program.type_of(conversion));
        self.types.is_class_wide(to) || (from == to && self.types.array(to).is_none())
    }

    /// RM 4.7(4): the subtype gives an aggregate its bounds, and nothing slides.
    fn build_qualified(&mut self, operand: &Expr, subtype: SubtypeId, to: Destination) -> View {
        let required = self.subtype_bounds(subtype);
        let is_array = self.types.array(self.program[subtype].ty).is_some();
        let view = if is_array && !required.is_empty() {
            let target = self.reserve(to, subtype, required);
            self.build(operand, Destination::Fresh(target.into()))
        } else if is_array && matches!(to, Destination::Fresh(_)) && is_constructed(operand) {
            let own = self.build(operand, Destination::Temporary);
            self.move_into(&own, to)
        } else {
            self.build(operand, to)
        };
        self.qualify(view, subtype)
    }

    fn build_chosen(&mut self, expr: &Expr, to: Destination) -> View {
        let (each, place) = match &to {
            Destination::Variable(_) => (Destination::Anonymous, None),
            Destination::Fresh(target) => (to.clone(), Some(target.place.clone())),
            _ => (to.clone(), None),
        };
        let view = self.merge(expr, place, |this, arm| this.build(arm, each.clone()));
        match to {
            Destination::Variable(entity) => self.adopt(entity, view),
            _ => view,
        }
    }

    /// The object that the chosen arm of a conditional expression yields, at `place` if that is
    /// the same for all.
    pub(super) fn merge(
        &mut self,
        expr: &Expr,
        place: Option<Place>,
        mut arm_view: impl FnMut(&mut Self, &Expr) -> View,
    ) -> View {
        let subtype = self.program[self.program.type_of(expr)].base;
        let scalars = self.result_scalars(subtype).into_iter();
        let vars: Vec<_> = scalars.map(|it| self.temporary(it)).collect();
        if place.is_none() {
            self.point_to_value(vars[0], subtype);
        }
        self.conditional(expr, &mut |this, arm| {
            let view = arm_view(this, arm);
            let address = if place.is_some() { NULL } else { this.address(&view) };
            let values = [address].into_iter().chain(view.bounds.iter().flat_map(|&(a, b)| [a, b]));
            for (&var, value) in vars.iter().zip(values) {
                this.assign(var, value);
            }
        });
        let values: Vec<_> = vars.into_iter().map(Operand::Var).collect();
        let view = self.view_of_parts(subtype, &values);
        View { place: place.unwrap_or(view.place), ..view }
    }

    /// Finds the room for an object with that constraint. In a fresh object, checks that it fits.
    pub(super) fn reserve(
        &mut self,
        to: Destination,
        subtype: SubtypeId,
        constraint: Bounds,
    ) -> View {
        let Destination::Fresh(target) = to else {
            let sized = match to {
                // It will be freed as an object of the designated subtype.
                Destination::Heap(heap)
                    if self.is_open_array(self.designated_subtype(heap.access)) =>
                {
                    self.designated_subtype(heap.access)
                }
                _ => subtype,
            };
            let bytes = self.implicitly(|this| this.size_to_allocate(sized, &constraint));
            return self.reserve_bytes(to, subtype, constraint, bytes);
        };
        if self.types.array(self.program[subtype].ty).is_some() {
            self.check_lengths(&constraint, &target.bounds);
        } else if !self.is_union(self.program[subtype].ty) {
            let same = self.same_constraint(&constraint, &target.bounds);
            self.check_that(same, Failure::Discriminant);
        }
        let is_same_type = self.type_of(&target) == self.program[subtype].ty;
        let subtype = if is_same_type { target.subtype } else { subtype };
        View { bounds: constraint, subtype, ..*target }
    }

    pub(super) fn reserve_bytes(
        &mut self,
        to: Destination,
        subtype: SubtypeId,
        constraint: Bounds,
        bytes: Operand,
    ) -> View {
        let view = match to {
            Destination::Fresh(_) => return self.reserve(to, subtype, constraint),
            Destination::Temporary | Destination::Anonymous => {
                let (variable, align) =
                    (self.anonymous(Storage::Indirect), self.alignment(subtype));
                self.new_variable(variable, subtype, constraint, bytes, align)
            }
            Destination::Variable(entity) => {
                self.place_variable(entity, subtype, constraint, Some(bytes))
            }
            Destination::Heap(heap) => {
                let address = self.allocate(heap, bytes);
                let view = View::stored(self.object_at(address, subtype), subtype, constraint);
                self.name_new_object(&view, address);
                self.store_bounds(heap.access, &view);
                view
            }
            Destination::Result(request) => {
                let address = self.result_room(request, subtype, bytes);
                self.bound_variable(self.result_variable(), subtype, constraint, address)
            }
        };
        self.emit(Action::Declare { place: view.place.clone(), size: bytes });
        view
    }

    fn result_variable(&self) -> ir::Variable {
        let variable = ir::Variable::temporary(ir::ShapeId::from_raw(0), Storage::Indirect);
        ir::Variable { origin: Origin::Result, ..variable }
    }

    fn describe_variable(&mut self, entity: EntityId) -> ir::Variable {
        let object = self.object(entity);
        let kind = if object.is_constant { DeclaredKind::Constant } else { DeclaredKind::Variable };
        let ty = self.program[object.subtype].ty;
        let is_external = object.linkage.is_some()
            || object.address.is_some()
            || matches!(object.kind, ObjectKind::Formal(_));
        let sharing = match () {
            _ if object.is_volatile || self.is_volatile_type(ty) => Sharing::Volatile,
            _ if is_external => Sharing::External,
            _ if object.is_aliased => Sharing::Aliased,
            _ => Sharing::Private,
        };
        ir::Variable { sharing, ..self.declared(entity, kind, Storage::Indirect) }
    }

    /// Whether `'Access` of the object must find its bounds before it.
    fn stores_bounds(&self, entity: EntityId) -> bool {
        let object = self.object(entity);
        object.is_aliased && self.is_open_array(object.subtype)
    }

    /// The variable for a declared object. Without a size, its storage is someone else's.
    fn place_variable(
        &mut self,
        entity: EntityId,
        subtype: SubtypeId,
        constraint: Bounds,
        bytes: Option<Operand>,
    ) -> View {
        let (object, variable) = (self.object(entity), self.describe_variable(entity));
        let address = match (&object.address, object.linkage, bytes) {
            (Some(address), ..) => self.value(address),
            (_, Some(Linkage::Import(symbol)), _) => {
                Operand::Address(Address::Foreign(self.imported(symbol.as_str(), false)))
            }
            (.., None) => NULL,
            (.., Some(bytes)) if self.stores_bounds(entity) => {
                let header = self.header_size(subtype);
                let total = self.plus(bytes, header.into());
                let block = self.stack_allocate(total);
                let address = self.offset(block, size(header));
                self.write_header(
                    address,
                    &View::stored(Place::at(address), subtype, constraint.clone()),
                );
                address
            }
            (.., Some(bytes)) => {
                let least = object.size.unwrap_or(0).div_ceil(8);
                let bytes = known(bytes).map_or(bytes, |it| size(least.max(it as u64)));
                let word = known(bytes).filter(|it| object.is_volatile && matches!(it, 2 | 4 | 8));
                let least = object.alignment.or(word.map(|it| it as u64));
                let align = self.alignment(subtype).max(least.unwrap_or(1));
                // A local object that is exported has one place for all calls, as with GNAT.
                let is_named = object.linkage.is_some() && known(bytes).is_some();
                let is_global = self.body.is_library_level || is_named;
                let outer = std::mem::replace(&mut self.body.is_library_level, is_global);
                let view = self.new_variable(variable, subtype, constraint, bytes, align);
                self.body.is_library_level = outer;
                return view;
            }
        };
        self.bound_variable(variable, subtype, constraint, address)
    }

    fn new_variable(
        &mut self,
        mut variable: ir::Variable,
        subtype: SubtypeId,
        constraint: Bounds,
        bytes: Operand,
        align: u64,
    ) -> View {
        let is_global = self.body.is_library_level;
        let largest = if is_global { LARGEST_GLOBAL } else { LARGEST_IN_FRAME };
        let fits = |&bytes: &u64| bytes <= largest && (align <= 16 || is_global);
        let Some(size) = known(bytes).map(|it| it as u64).filter(fits) else {
            let padded = self.plus(bytes, if align > 16 { align.into() } else { 0 });
            let mut address = self.implicitly(|this| this.stack_allocate(padded));
            if align > 16 {
                let above = self.plus(address, i128::from(align) - 1);
                address = self.binary(Op::And, above, int(-i128::from(align), Scalar::ADDRESS));
            }
            return self.bound_variable(variable, subtype, constraint, address);
        };
        variable.storage = Storage::Memory { size, align: align as u32 };
        if self.is_elementary(subtype) {
            let scalar = self.stored(subtype);
            if size == scalar.bytes().into() && align <= size {
                variable.storage = Storage::Scalar(scalar);
            }
        }
        self.add_variable(variable, subtype, constraint)
    }

    fn add_variable(
        &mut self,
        mut variable: ir::Variable,
        subtype: SubtypeId,
        constraint: Bounds,
    ) -> View {
        let view = self.keep_view(self.variable_view(Place::at(NULL), subtype, constraint));
        variable.shape = self.shape_under(subtype, &view.bounds);
        if self.types.array(self.program[subtype].ty).is_some() {
            variable.bounds = view.bounds[..].into();
        }
        View { place: self.lasting(variable).into(), ..view }
    }

    fn bound_variable(
        &mut self,
        variable: ir::Variable,
        subtype: SubtypeId,
        constraint: Bounds,
        address: Operand,
    ) -> View {
        let view = self.add_variable(variable, subtype, constraint);
        if let Some(var) = view.place.as_var() {
            self.emit(Action::Bind { var, address });
        }
        view
    }

    /// Makes an anonymous object the variable of a declaration.
    pub(super) fn adopt(&mut self, entity: EntityId, view: View) -> View {
        let object = self.object(entity);
        if self.stores_bounds(entity) || object.address.is_some() || object.linkage.is_some() {
            return self.move_into(&view, Destination::Variable(entity));
        }
        let (variable, address) = (self.describe_variable(entity), self.address(&view));
        self.bound_variable(variable, view.subtype, view.bounds, address)
    }

    /// A constant that keeps the present value of an expression, for `'Old`.
    pub fn snapshot(&mut self, expr: &Expr) -> View {
        if self.is_elementary(expr.subtype) {
            return self.create(expr.subtype, Destination::Anonymous, Some(expr), false);
        }
        let view = self.build(expr, Destination::Anonymous);
        self.own(&view);
        view
    }
}
