//! The accessibility checks that are left to run time (RM 3.10.2).
//!
//! A level is a static nesting depth. An access parameter carries the level of its actual, cut down
//! to that of the callee: whatever a caller has outlives all that the callee declares.

use super::*;

/// The level of an anonymous allocator, which is that of whatever it is given to.
const COEXTENSION: Operand = Operand::Int(i32::MAX as i128, Scalar::I32);

fn level(depth: u32) -> Operand {
    int(depth.into(), Scalar::I32)
}

impl Lowerer<'_> {
    pub fn type_level(&self, ty: TypeId) -> u32 {
        let ty = if self.types.access(ty).is_some() {
            self.types.root(ty)
        } else {
            self.types.specific(ty)
        };
        self.program.level_within(self.program.region_of(ty))
    }

    pub(super) fn note_level(&mut self, formal: EntityId, passed: Operand) {
        let own = level(self.program.level_within(self.program[formal].parent));
        let passed = self.binary(Op::Min, passed, own);
        self.data.levels.insert(formal, passed);
    }

    /// Gives a stand-alone object of an anonymous access type a level of its own, which follows its
    /// value (RM 3.10.2(13.1)).
    pub(super) fn declare_level(&mut self, subtype: SubtypeId) {
        let ty = self.program[subtype].ty;
        if self.types.is_anonymous_access(ty) && self.types.designated(ty).is_some() {
            let variable = self.anonymous(ir::Storage::Scalar(Scalar::I32));
            let cell = self.lasting(variable);
            self.implicitly(|this| this.store(cell.into(), level(0)));
            self.data.level_cells.insert(ty, cell);
        }
    }

    /// Checks a value that is given to an object or a component of an anonymous access type.
    pub(super) fn check_stored_level(&mut self, subtype: SubtypeId, value: &Expr) {
        let ty = self.program[subtype].ty;
        if !self.types.is_anonymous_access(ty) || self.types.designated(ty).is_none() {
            return;
        }
        let limit = level(self.type_level(ty));
        let own = match self.accessibility(value) {
            COEXTENSION => limit,
            own => own,
        };
        self.check(Cmp::Le, own, limit, Failure::Accessibility);
        if let Some(&cell) = self.data.level_cells.get(&ty) {
            self.implicitly(|this| this.store(cell.into(), own));
        }
    }

    /// The level of whatever an access value designates.
    pub fn accessibility(&mut self, pointer: &Expr) -> Operand {
        let ty = self.program.type_of(pointer);
        if !self.types.is_anonymous_access(ty) {
            return level(self.type_level(ty));
        }
        match &pointer.kind {
            ExprKind::Object(_) if let Some(&cell) = self.data.level_cells.get(&ty) => {
                self.implicitly(|this| this.load(cell.into(), Scalar::I32))
            }
            ExprKind::Object(entity) => {
                match (self.data.levels.get(entity), self.program[*entity].object()) {
                    (Some(&level), _) => level,
                    (_, Some(Object { kind: ObjectKind::Renaming, value: Some(name), .. })) => {
                        self.accessibility(name)
                    }
                    _ => level(0),
                }
            }
            ExprKind::Declare(_, operand)
            | ExprKind::Convert(operand)
            | ExprKind::Qualify(operand)
            | ExprKind::Parenthesized(operand) => self.accessibility(operand),
            ExprKind::Attribute(attribute) => match (&attribute.prefix, attribute.attribute) {
                (Prefix::Value(name), Attribute::Access) => self.object_level(name),
                _ => level(0),
            },
            ExprKind::Component(record, it) if self.component(*it).is_discriminant => {
                self.object_level(record)
            }
            ExprKind::Component(..) | ExprKind::Index(..) => level(self.type_level(ty)),
            ExprKind::Allocator { .. } => COEXTENSION,
            _ => level(0),
        }
    }

    /// The level of the object that a name denotes.
    pub(super) fn object_level(&mut self, name: &Expr) -> Operand {
        match &name.kind {
            ExprKind::Object(entity) => match self.program[*entity].object() {
                Some(Object { kind: ObjectKind::Renaming, value: Some(name), .. }) => {
                    self.object_level(name)
                }
                // An explicitly aliased parameter lasts as long as the result (RM 3.10.2(7)).
                Some(
                    Object { kind: ObjectKind::Parameter(_), is_aliased: true, .. }
                    | Object { kind: ObjectKind::Return, .. },
                ) => level(0),
                _ => level(self.program.level_within(self.program[*entity].parent)),
            },
            ExprKind::Component(whole, _)
            | ExprKind::Index(whole, _)
            | ExprKind::Slice(whole, _)
            | ExprKind::Convert(whole)
            | ExprKind::Qualify(whole) => self.object_level(whole),
            ExprKind::Deref(pointer) => self.accessibility(pointer),
            _ => level(0),
        }
    }

    /// The level of an operand that is converted to an access type, if it may be too deep.
    pub(super) fn level_to_check(&mut self, operand: &Expr, to: TypeId) -> Option<Operand> {
        if self.types.is_anonymous_access(to) || matches!(operand.kind, ExprKind::Allocator { .. })
        {
            return None;
        }
        let own = self.accessibility(operand);
        known(own).is_none_or(|it| it > self.type_level(to).into()).then_some(own)
    }

    /// Checks that something of that level outlives an access type.
    pub(super) fn check_level(&mut self, own: Operand, access: TypeId) {
        self.check(Cmp::Le, own, level(self.type_level(access)), Failure::Accessibility);
    }

    /// Checks what the access discriminants of an allocated object designate (RM 4.8(10.1)).
    pub(super) fn check_discriminant_levels(
        &mut self,
        subtype: SubtypeId,
        value: Option<&Expr>,
        access: TypeId,
    ) {
        let mut given: Vec<&Expr> = Vec::new();
        match (value.map(|it| &it.kind), self.types.constraint(subtype)) {
            (Some(ExprKind::Qualify(inner) | ExprKind::Parenthesized(inner)), _) => {
                return self.check_discriminant_levels(subtype, Some(inner), access);
            }
            (Some(ExprKind::Record(aggregate)), _) => {
                let discriminants =
                    aggregate.components.iter().filter(|it| self.component(it.0).is_discriminant);
                given.extend(discriminants.filter_map(|it| it.1.as_ref()));
            }
            (None, Some((_, Constraint::Discriminants(values)))) => given.extend(values),
            _ => {}
        }
        for value in given {
            let is_access = self.types.is_anonymous_access(self.program.type_of(value));
            if let Some(level) =
                self.level_to_check(value, access).filter(|&it| is_access && it != COEXTENSION)
            {
                self.check_level(level, access);
            }
        }
    }

    /// Checks that the type of a class-wide result outlives the call (RM 6.5(8)).
    pub(super) fn check_result_level(&mut self, result: &View, subtype: SubtypeId) {
        let Some((function, _)) = self.body.frame.subprogram else { return };
        if self.types.is_class_wide(self.program[subtype].ty) {
            let outside = level(self.program.level_within(self.program[function].parent));
            let own = self.tag_level(result);
            self.check(Cmp::Le, own, outside, Failure::Accessibility);
        }
    }
}
