//! The accessibility checks that are left to run time (RM 3.10.2).
//!
//! A level is twice a static nesting depth. An access parameter carries the level of its actual, cut
//! down to that of the callee: whatever a caller has outlives all that the callee declares. The odd
//! level just outside a function stands for what its caller has that also outlives its result.

use super::master::Master;
use super::*;

/// The level of the innermost master, as its own calls and allocators see it.
pub(super) const INNERMOST: Operand = Operand::int(i16::MAX as i128, Scalar::I32);

pub(super) fn level(depth: u32) -> Operand {
    int(2 * i128::from(depth), Scalar::I32)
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

    fn declared_level(&self, entity: EntityId) -> Operand {
        level(self.program.level_within(self.program[entity].parent))
    }

    pub(super) fn note_level(&mut self, formal: EntityId, passed: Operand) {
        self.data.levels.insert(formal, passed);
    }

    /// Brings the level of the master of a call into the function's own terms, and keeps its order
    /// with the levels of the parameters.
    pub(super) fn note_result_level(
        &mut self,
        function: EntityId,
        formals: &[EntityId],
        passed: Operand,
    ) -> Operand {
        let outside = self.plus(level(self.program.level_within(function)), -1);
        let result = self.binary(Op::Min, passed, outside);
        for &formal in formals {
            if self.is_aliased(formal) {
                self.note_level(formal, result);
            } else if let Some(&own) = self.data.levels.get(&formal) {
                let outlives = self.compare(Cmp::Le, own, passed);
                let cut = self.binary(Op::Min, own, outside);
                let own = self.select(outlives, cut, own);
                self.note_level(formal, own);
            }
        }
        result
    }

    /// Gives a stand-alone object of an anonymous access type a level of its own, which follows its
    /// value (RM 3.10.2(13.1)).
    pub(super) fn declare_level(&mut self, subtype: SubtypeId) {
        let ty = self.program[subtype].ty;
        if self.is_anonymous_pointer(ty) {
            self.open_collection(ty);
            let variable = self.anonymous(ir::Storage::Scalar(Scalar::I32));
            let cell = self.lasting(variable);
            self.implicitly(|this| this.store(cell.into(), level(0)));
            self.data.level_cells.insert(ty, cell);
        }
    }

    /// Evaluates what is given to an elementary object or component, and checks its level if the
    /// type is an anonymous access type.
    pub(super) fn stored_value(&mut self, value: &Expr, subtype: SubtypeId) -> Operand {
        let ty = self.program[subtype].ty;
        if !self.is_anonymous_pointer(ty) {
            return self.value_in(value, subtype);
        }
        let (pointer, own) = self.value_under(value, subtype, self.type_master(ty));
        self.store_level(ty, own);
        pointer
    }

    /// The same for the initial value of a stand-alone object, which all that it can name outlives.
    pub(super) fn initial_value(&mut self, value: &Expr, subtype: SubtypeId) -> Operand {
        let ty = self.program[subtype].ty;
        if !self.is_anonymous_pointer(ty) || self.data.return_masters.contains_key(&ty) {
            return self.stored_value(value, subtype);
        }
        let master = self.type_master(ty);
        let (pointer, own) =
            self.value_under(value, subtype, Master { level: INNERMOST, ..master });
        let own = self.binary(Op::Min, own, master.level);
        self.store_level(ty, own);
        pointer
    }

    fn store_level(&mut self, ty: TypeId, own: Operand) {
        if let Some(&cell) = self.data.level_cells.get(&ty) {
            self.implicitly(|this| this.store(cell.into(), own));
        }
    }

    /// Evaluates the expression of a return statement (RM 3.10.2(14.5)).
    pub fn returned_value(&mut self, value: &Expr, subtype: SubtypeId) -> Operand {
        match self.result_master() {
            Some(master) => self.value_under(value, subtype, master).0,
            None => self.value_in(value, subtype),
        }
    }

    /// Evaluates a discriminant of the object being built, whose type is `owner`
    /// (RM 4.8(10.1), 6.5(21)).
    pub(super) fn discriminant_value(
        &mut self,
        value: &Expr,
        subtype: SubtypeId,
        owner: TypeId,
    ) -> Operand {
        if !self.is_anonymous_pointer(self.program[subtype].ty) {
            return self.value_in(value, subtype);
        }
        let Some(master) = self.object_master() else {
            self.tie(value, None);
            return self.value_in(value, subtype);
        };
        let level = self.discriminant_limit(master, owner);
        self.value_under(value, subtype, Master { level, ..master }).0
    }

    /// No object outlives its type, even if a caller cannot see that type.
    fn discriminant_limit(&mut self, master: Master, owner: TypeId) -> Operand {
        self.binary(Op::Max, master.level, level(self.type_level(owner)))
    }

    /// An access value that has to outlive a master, and its level.
    fn value_under(
        &mut self,
        value: &Expr,
        subtype: SubtypeId,
        master: Master,
    ) -> (Operand, Operand) {
        self.tie(value, Some(master));
        let pointer = self.value_in(value, subtype);
        let own = self.accessibility(value);
        self.at(value.span, |this| this.check_designated_level(pointer, own, master.level));
        (pointer, own)
    }

    /// The level of a conditional expression is that of the arm that is evaluated
    /// (RM 3.10.2(9.1)). Gives the variable to keep it in.
    pub fn declare_chosen_level(&mut self, conditional: &Expr) -> Option<Var> {
        self.is_anonymous_pointer(self.program.type_of(conditional)).then(|| {
            let var = self.implicitly(|this| this.mutable(level(0)));
            self.body.frame.masters.chosen_levels.insert(conditional, var);
            var
        })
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
                    (Some(&passed), _) => {
                        self.binary(Op::Min, passed, self.declared_level(*entity))
                    }
                    (_, Some(Object { kind: ObjectKind::Renaming, value: Some(name), .. })) => {
                        let own = self.accessibility(name);
                        self.binary(Op::Min, own, self.declared_level(*entity))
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
                self.discriminants_level(record)
            }
            ExprKind::Component(..) | ExprKind::Index(..) => level(self.type_level(ty)),
            ExprKind::Allocator { .. } | ExprKind::Call(_) => self.discriminants_level(pointer),
            ExprKind::If(..) | ExprKind::Case(..) => {
                let chosen =
                    self.body.frame.masters.chosen_levels.get(&std::ptr::from_ref(pointer));
                chosen.map_or(INNERMOST, |&var| Operand::Var(var))
            }
            _ => level(0),
        }
    }

    /// The level of what an object's access discriminants designate, or a new access value does.
    fn discriminants_level(&mut self, expr: &Expr) -> Operand {
        match &expr.kind {
            ExprKind::Allocator { .. } | ExprKind::Call(_) => {
                self.tied_master(expr).map_or(INNERMOST, |it| it.level)
            }
            ExprKind::Object(entity)
                if let Some(Object { kind: ObjectKind::Return, .. }) =
                    self.program[*entity].object() =>
            {
                self.result_master().map_or(level(0), |it| it.level)
            }
            _ => self.object_level(expr),
        }
    }

    /// The level of the object that a name denotes.
    pub(super) fn object_level(&mut self, name: &Expr) -> Operand {
        match &name.kind {
            ExprKind::Object(entity) => match self.program[*entity].object() {
                Some(Object { kind: ObjectKind::Renaming, value: Some(name), .. }) => {
                    let own = self.object_level(name);
                    self.binary(Op::Min, own, self.declared_level(*entity))
                }
                Some(Object { kind: ObjectKind::Return, .. }) => level(0),
                // An explicitly aliased parameter lasts as long as the result (RM 6.4.1(15.1)).
                Some(Object { is_aliased: true, .. })
                    if let Some(&own) = self.data.levels.get(entity) =>
                {
                    own
                }
                _ => self.declared_level(*entity),
            },
            ExprKind::Component(whole, _)
            | ExprKind::Index(whole, _)
            | ExprKind::Slice(whole, _)
            | ExprKind::Convert(whole)
            | ExprKind::Parenthesized(whole)
            | ExprKind::Qualify(whole) => self.object_level(whole),
            ExprKind::Deref(pointer) => self.accessibility(pointer),
            _ => level(0),
        }
    }

    /// The level of an operand that is converted to an access type, if it may be too deep.
    pub(super) fn level_to_check(&mut self, operand: &Expr, to: TypeId) -> Option<Operand> {
        if self.types.is_anonymous_access(to) {
            return None;
        }
        let own = self.accessibility(operand);
        let is_deeper = known(own) > known(level(self.type_level(to)));
        // Of what is too deep and passes all the same, analysis has warned.
        let is_tolerated = self.program.has_unchecked_level(operand);
        (known(own).is_none() || is_deeper && !is_tolerated).then_some(own)
    }

    /// Whether what an access value designates outlives an access type.
    pub fn outlives(&mut self, pointer: &Expr, access: TypeId) -> Operand {
        let own = self.accessibility(pointer);
        self.compare(Cmp::Le, own, level(self.type_level(access)))
    }

    /// Checks that something of that level outlives an access type.
    pub(super) fn check_level(&mut self, own: Operand, access: TypeId) {
        self.check_outlives(own, level(self.type_level(access)));
    }

    pub(super) fn check_outlives(&mut self, own: Operand, limit: Operand) {
        if !is_surely_within(own, limit) {
            self.check(Cmp::Le, own, limit, Failure::Accessibility);
        }
    }

    /// The same for what an access value designates, if anything.
    fn check_designated_level(&mut self, pointer: Operand, own: Operand, limit: Operand) {
        if !is_surely_within(own, limit) {
            let is_object = self.compare(Cmp::Ne, pointer, NULL);
            self.if_then(is_object, |this| this.check_outlives(own, limit));
        }
    }

    /// Checks the access discriminants that the object being built gets from a copy of another
    /// (RM 3.10.2(12.4)).
    pub(super) fn check_copied_discriminants(&mut self, name: &Expr, source: &View) {
        let Some(master) = self.object_master().filter(|it| it.level != INNERMOST) else { return };
        let ty = self.type_of(source);
        let owners = match self.types.is_class_wide(ty) {
            true => self.descendants(ty),
            false => vec![ty],
        };
        for owner in owners {
            if !self.has_access_discriminants(owner)
                || self.types.is_constrained(self.program[owner].first)
            {
                continue;
            }
            let (own, limit) = (self.origin_level(name), self.discriminant_limit(master, owner));
            if !is_surely_within(own, limit) {
                let applies = if owner == ty { TRUE } else { self.tag_is(source, owner) };
                self.if_then(applies, |this| this.check_outlives(own, limit));
            }
        }
    }

    fn tag_is(&mut self, object: &View, ty: TypeId) -> Operand {
        let (own, other) = (self.tag_of(object), self.type_tag(ty));
        self.compare(Cmp::Eq, own, other)
    }

    /// The level of what the access discriminants of a value designate. They never change, so for a
    /// declared object it is that of whatever gave them, which may well outlive the object.
    fn origin_level(&mut self, value: &Expr) -> Operand {
        let given = match &value.kind {
            ExprKind::Convert(inner)
            | ExprKind::Qualify(inner)
            | ExprKind::Parenthesized(inner) => {
                return self.origin_level(inner);
            }
            ExprKind::Call(call) => return self.level_of_inputs(call),
            ExprKind::Record(aggregate) => {
                let all = aggregate.components.iter();
                let all = all.filter(|it| self.component(it.0).is_discriminant);
                let given = self.deepest(all.filter_map(|it| it.1.as_ref()).collect());
                return match (given, &aggregate.ancestor) {
                    (None, Some(Ancestor::Value(ancestor))) => self.origin_level(ancestor),
                    _ => given.unwrap_or(level(0)),
                };
            }
            ExprKind::Object(entity) if let Some(object) = self.program[*entity].object() => {
                match (self.types.constraint(object.subtype), object.kind, &object.value) {
                    (Some((_, Constraint::Discriminants(values))), ..) => {
                        self.deepest(values.iter().collect())
                    }
                    (_, ObjectKind::Declared | ObjectKind::Renaming, Some(value)) => {
                        Some(self.origin_level(value))
                    }
                    _ => None,
                }
            }
            ExprKind::If(..) | ExprKind::Case(..) | ExprKind::Declare(..) => return INNERMOST,
            _ => None,
        };
        let own = self.object_level(value);
        given.map_or(own, |given| self.binary(Op::Min, own, given))
    }

    /// The deepest that a function's result can designate: what the function can name, or what it
    /// is given through an access parameter or an explicitly aliased one.
    fn level_of_inputs(&mut self, call: &Call) -> Operand {
        let Callee::Direct(function) = call.callee else { return INNERMOST };
        let mut deepest = self.declared_level(function);
        let formals = &self.subprogram(function).profile.parameters;
        for (&formal, actual) in formals.iter().zip(&call.arguments) {
            let ty = self.program[self.program.subtype_of(formal)].ty;
            let own = match () {
                _ if self.is_aliased(formal) => self.object_level(actual),
                _ if self.is_anonymous_pointer(ty) => self.accessibility(actual),
                _ => continue,
            };
            deepest = self.binary(Op::Max, deepest, own);
        }
        deepest
    }

    /// The deepest level among those of the discriminants' values that are access values.
    fn deepest(&mut self, mut values: Vec<&Expr>) -> Option<Operand> {
        values.retain(|it| self.is_anonymous_pointer(self.program.type_of(it)));
        let levels: Vec<_> = values.into_iter().map(|it| self.accessibility(it)).collect();
        levels.into_iter().reduce(|a, b| self.binary(Op::Max, a, b))
    }

    /// Checks the access discriminants that the object being built gets from a subtype that was
    /// elaborated for something else (RM 3.10.2(12.1)).
    pub(super) fn check_constraint_levels(&mut self, subtype: SubtypeId) {
        if let Some(master) = self.object_master().filter(|it| it.level != INNERMOST)
            && let Some((holder, Constraint::Discriminants(values))) =
                self.types.constraint(subtype)
            && !self.is_tied(holder)
            && let Some(own) = self.deepest(values.iter().collect())
        {
            let declared = level(self.program.level_within(self.program[holder].region));
            let own = self.binary(Op::Min, own, declared);
            let limit = self.discriminant_limit(master, self.program[subtype].ty);
            self.check_outlives(own, limit);
        }
    }

    /// Checks that the type of a class-wide object lasts as long as what a region declares.
    pub(super) fn check_tag_depth(&mut self, object: &View, region: EntityId) {
        let (own, depth) = (self.tag_level(object), self.program.level_within(region));
        let own = self.depth_seen_from(object, own, region);
        self.check(Cmp::Le, own, int(depth.into(), Scalar::I32), Failure::Accessibility);
    }

    /// Checks that the type of a class-wide result outlives the call (RM 6.5(8)).
    pub(super) fn check_result_level(&mut self, result: &View, subtype: SubtypeId) {
        let Some((function, _)) = self.body.frame.subprogram else { return };
        if self.types.is_class_wide(self.program[subtype].ty) {
            self.check_tag_depth(result, self.program[function].parent);
        }
    }
}

fn is_surely_within(own: Operand, limit: Operand) -> bool {
    let is_static = known(own).zip(known(limit)).is_some_and(|(own, limit)| own <= limit);
    is_static || own == limit || own == level(0) || limit == INNERMOST
}
