//! Index and discriminant constraints: their elaboration, their values and their checks.

use super::*;

/// A bound, or the value of a discriminant, as elaboration leaves it (RM 3.8(18)).
#[derive(Clone, Copy, Debug)]
pub(super) enum Limit {
    Value(Operand),
    /// A discriminant of the enclosing object.
    Discriminant(EntityId),
    /// Some other expression that names the enclosing object, such as `T'Access`.
    PerObject,
}

/// Stands for a [`Limit::PerObject`] where the enclosing object is not at hand.
pub(super) const UNKNOWN: Operand = Operand::int(1, Scalar::ADDRESS);

/// What the constraints inside a record type may name.
#[derive(Default)]
pub(super) struct Enclosing {
    /// The least and greatest value of each discriminant, those of ancestors included. The two
    /// differ only when the greatest size of a mutable record is asked for.
    spans: Vec<(EntityId, (Operand, Operand))>,
    /// The object, while it is being initialised.
    object: Option<View>,
}

impl Enclosing {
    pub fn span(&self, discriminant: EntityId) -> (Operand, Operand) {
        let found = self.spans.iter().find(|(it, _)| *it == discriminant);
        found.expect("a constraint names only the discriminants of its own type").1
    }
}

/// The discriminant that an expression of a type's definition names alone.
pub(super) fn named_discriminant(expr: &Expr) -> Option<EntityId> {
    match &expr.kind {
        ExprKind::Component(prefix, it) if matches!(prefix.kind, ExprKind::CurrentInstance(_)) => {
            Some(*it)
        }
        ExprKind::Convert(operand) => named_discriminant(operand),
        _ => None,
    }
}

/// The type whose current instance an expression names, if there is one.
fn instance_in(expr: &Expr) -> Option<TypeId> {
    struct Search(Option<TypeId>);
    impl walk::Visitor for Search {
        fn expr(&mut self, expr: &Expr) -> bool {
            if let ExprKind::CurrentInstance(ty) = expr.kind {
                self.0 = Some(ty);
            }
            true
        }
    }
    let mut search = Search(None);
    walk::Walk::walk(expr, &mut search);
    search.0
}

impl Lowerer<'_> {
    /// The subtypes of the indices or discriminants that a subtype's constraint is for.
    pub(super) fn constrained_subtypes(&self, subtype: SubtypeId) -> Vec<SubtypeId> {
        let own = self.program[subtype].ty;
        let ty = self.types.designated(own).map_or(own, |it| self.program[it].ty);
        match self.types.array(ty) {
            Some(array) => array.indices.clone(),
            None => {
                self.types.discriminants(ty).iter().map(|&it| self.component(it).subtype).collect()
            }
        }
    }

    /// Evaluates a subtype's own index or discriminant constraint (RM 3.6.1(8), 3.7.1(12)).
    /// If any of it depends on the enclosing object, all its checks wait for that (RM 3.8(18)).
    pub fn elaborate_constraint(&mut self, subtype: SubtypeId) {
        let (program, targets) = (self.program, self.constrained_subtypes(subtype));
        let base = |it: SubtypeId| program[program[it].ty].base;
        let limits = match &program[subtype].constraint {
            Some(Constraint::Index(ranges)) => ranges
                .iter()
                .zip(targets)
                .map(|(range, index)| self.range_limits(range, base(index)))
                .collect(),
            Some(Constraint::Discriminants(values)) => values
                .iter()
                .zip(targets)
                .map(|(value, target)| [self.limit(value, base(target), program[subtype].ty); 2])
                .collect(),
            _ => Vec::new(),
        };
        self.data.constraints.insert(subtype, limits);
        if !self.is_per_object(subtype) {
            let constraint = self.subtype_bounds(subtype);
            self.check_values(subtype, &constraint);
        }
    }

    fn limit(&mut self, expr: &Expr, subtype: SubtypeId, owner: TypeId) -> Limit {
        // In a task or protected body, the current instance is one particular object.
        if instance_in(expr).is_some_and(|ty| self.instance_at_hand(ty).is_none()) {
            return named_discriminant(expr).map_or(Limit::PerObject, Limit::Discriminant);
        }
        let value = self.discriminant_value(expr, subtype, owner);
        Limit::Value(self.keep(value))
    }

    fn instance_at_hand(&mut self, ty: TypeId) -> Option<View> {
        let found = self.names.instances.iter().rfind(|(it, _)| *it == ty);
        found.map(|(_, view)| view.clone()).or_else(|| self.enclosing_unit(ty))
    }

    fn range_limits(&mut self, range: &Range, base: SubtypeId) -> [Limit; 2] {
        match range {
            Range::Bounds(low, high) => {
                [low, high].map(|it| self.limit(it, base, self.program[base].ty))
            }
            Range::Within(_, inner) => self.range_limits(inner, base),
            _ => {
                let (low, high) = self.range(range, self.program[base].ty);
                [low, high].map(|it| Limit::Value(self.keep(it)))
            }
        }
    }

    /// The limits of a subtype's constraint; none if it is unconstrained.
    pub(super) fn limits(&mut self, subtype: SubtypeId) -> Vec<[Limit; 2]> {
        let Some((holder, Constraint::Index(_) | Constraint::Discriminants(_))) =
            self.types.constraint(subtype)
        else {
            return Vec::new();
        };
        if !self.data.constraints.contains_key(&holder) {
            self.elaborate_constraint(holder);
        }
        self.data.constraints[&holder].clone()
    }

    /// Whether each object of the enclosing type has its own constraint for this subtype.
    pub(super) fn is_per_object(&mut self, subtype: SubtypeId) -> bool {
        self.limits(subtype).iter().flatten().any(|it| !matches!(it, Limit::Value(_)))
    }

    /// The constraint of a subtype that depends on no discriminant.
    pub fn subtype_bounds(&mut self, subtype: SubtypeId) -> Bounds {
        let inside = self.limits(subtype).iter().flatten().find_map(|it| match it {
            Limit::Discriminant(discriminant) => Some(self.component(*discriminant).owner),
            _ => None,
        });
        let enclosing = match (inside.and_then(|ty| self.instance_at_hand(ty)), inside) {
            (Some(view), _) => self.enclosing(&view),
            (None, Some(_)) => return Bounds::new(),
            (None, None) => Enclosing::default(),
        };
        self.constraint_in(subtype, &enclosing)
    }

    /// The constraint of a component's subtype, or of a parent subtype.
    pub(super) fn constraint_in(&mut self, subtype: SubtypeId, enclosing: &Enclosing) -> Bounds {
        let limits = self.limits(subtype);
        if limits.is_empty() {
            return Bounds::new();
        }
        let mut bounds = Bounds::new();
        for (position, target) in self.constrained_subtypes(subtype).into_iter().enumerate() {
            let scalar = self.scalar(self.program[target].ty);
            let [low, high] = limits[position];
            let mut evaluate = |limit, is_high| match limit {
                Limit::Value(value) => value,
                Limit::Discriminant(it) => {
                    let (least, greatest) = self.clamp(enclosing.span(it), target);
                    self.convert(if is_high { greatest } else { least }, scalar)
                }
                Limit::PerObject => self.per_object_value(subtype, position, is_high, enclosing),
            };
            let first = evaluate(low, false);
            let is_single = match (low, high) {
                (Limit::Discriminant(a), Limit::Discriminant(b)) => {
                    a == b && enclosing.span(a).0 == enclosing.span(a).1
                }
                (Limit::PerObject, Limit::PerObject) => scalar == Scalar::ADDRESS,
                _ => false,
            };
            bounds.push((first, if is_single { first } else { evaluate(high, true) }));
        }
        bounds
    }

    /// The values of a discriminant that a bound or an inner discriminant can take.
    fn clamp(&mut self, span: (Operand, Operand), target: SubtypeId) -> (Operand, Operand) {
        if span.0 == span.1 {
            return span;
        }
        let (low, high) = self.bounds(target);
        let ((least, low), (greatest, high)) = (self.unify(span.0, low), self.unify(span.1, high));
        (self.binary(Op::Max, least, low), self.binary(Op::Min, greatest, high))
    }

    fn per_object_value(
        &mut self,
        subtype: SubtypeId,
        position: usize,
        is_high: bool,
        enclosing: &Enclosing,
    ) -> Operand {
        let target = self.constrained_subtypes(subtype)[position];
        let is_access = self.types.class(self.program[target].ty) == Class::Access;
        match (self.types.constraint(subtype), &enclosing.object) {
            (Some((_, Constraint::Discriminants(values))), Some(object)) => {
                self.with_instance(object.clone(), |this| this.value_in(&values[position], target))
            }
            _ if is_access => UNKNOWN,
            _ => {
                self.unsupported("a bound or discriminant computed from the enclosing object");
                let (low, high) = self.bounds(target);
                if is_high { high } else { low }
            }
        }
    }

    /// The discriminants of a type under a constraint; with none, all that their subtypes allow.
    pub(super) fn enclosing_under(
        &mut self,
        ty: TypeId,
        constraint: &Bounds,
        object: Option<View>,
    ) -> Enclosing {
        let mut enclosing = Enclosing { spans: Vec::new(), object };
        for (position, &discriminant) in self.types.discriminants(ty).iter().enumerate() {
            let subtype = self.component(discriminant).subtype;
            let span = match constraint.get(position) {
                Some(&span) => span,
                None if self.types.class(self.program[subtype].ty) == Class::Access => (NULL, NULL),
                None => self.bounds(subtype),
            };
            enclosing.spans.push((discriminant, span));
        }
        for parent in self.replaced_parents(ty) {
            let values = self.constraint_in(parent, &enclosing);
            let discriminants = self.types.discriminants(self.program[parent].ty);
            enclosing.spans.extend(discriminants.iter().copied().zip(values));
        }
        enclosing
    }

    /// The parent subtypes of those ancestors that declare new discriminants (RM 3.7(18)).
    pub(super) fn replaced_parents(&self, ty: TypeId) -> Vec<SubtypeId> {
        let declares = |&it: &TypeId| self.types.view(it).discriminants != Discriminants::None;
        let ancestors = self.types.ancestors(ty).filter(declares);
        ancestors.filter_map(|it| self.types.parent_subtype(it)).collect()
    }

    /// The discriminants of an existing object.
    pub(super) fn enclosing(&mut self, record: &View) -> Enclosing {
        let constraint = self.discriminant_values(record);
        self.enclosing_under(self.type_of(record), &constraint, None)
    }

    /// The value of each discriminant of an object, as a constraint.
    pub(super) fn discriminant_values(&mut self, record: &View) -> Bounds {
        let all = self.types.discriminants(self.type_of(record)).iter();
        all.map(|&it| self.discriminant(record, it)).map(|value| (value, value)).collect()
    }

    pub(super) fn discriminant(&mut self, record: &View, discriminant: EntityId) -> Operand {
        let all = self.types.discriminants(self.type_of(record));
        let position = all.iter().position(|&it| it == discriminant);
        match position.and_then(|it| record.bounds.get(it)) {
            Some(&(value, _)) if value != UNKNOWN => value,
            _ if self.is_union(self.type_of(record)) => {
                self.bounds(self.component(discriminant).subtype).0
            }
            _ => self.implicitly(|this| {
                let field = this.field(record, discriminant);
                this.read(&field)
            }),
        }
    }

    /// Whether the type has the aspect Unchecked_Union, so that it stores no discriminants.
    pub fn is_union(&self, ty: TypeId) -> bool {
        self.types.aspect(ty, |it| it.is_unchecked_union.then_some(())).is_some()
    }

    /// Raises Program_Error for a union whose discriminants are not known (RM B.3.3(22-27)).
    pub(super) fn require_inferable(&mut self, record: &View) {
        let ty = self.type_of(record);
        if self.is_union(ty) && record.bounds.is_empty() && !self.types.discriminants(ty).is_empty()
        {
            self.check_that(FALSE, Failure::Program);
        }
    }

    /// The bounds of an array, or the discriminants of a record.
    pub(super) fn actual_constraint(&mut self, view: &View) -> Bounds {
        match self.types.array(self.type_of(view)) {
            Some(_) => view.bounds.clone(),
            None => self.discriminant_values(view),
        }
    }

    /// Whether two constraints are the same.
    pub(super) fn same_constraint(&mut self, left: &Bounds, right: &Bounds) -> Operand {
        let mut same = TRUE;
        for (&(a, b), &(c, d)) in left.iter().zip(right) {
            let pairs = if (a, c) == (b, d) { &[(a, c)][..] } else { &[(a, c), (b, d)] };
            for &(left, right) in pairs {
                if left != right && left != UNKNOWN && right != UNKNOWN {
                    let equal = self.compare(Cmp::Eq, left, right);
                    same = self.and(same, equal);
                }
            }
        }
        same
    }

    /// Checks that an object has exactly those bounds or discriminants, if any are given.
    pub(super) fn check_constraint(&mut self, view: &View, required: &Bounds) {
        if !required.is_empty() && !self.is_union(self.type_of(view)) {
            let actual = self.actual_constraint(view);
            let same = self.same_constraint(&actual, required);
            let is_array = self.types.array(self.type_of(view)).is_some();
            self.check_that(same, if is_array { Failure::Range } else { Failure::Discriminant });
        }
    }

    /// Checks the part of a constraint that waited for the enclosing object (RM 3.8(18)).
    pub(super) fn check_compatible(&mut self, subtype: SubtypeId, constraint: &Bounds) {
        if self.is_per_object(subtype) {
            self.check_values(subtype, constraint);
        }
    }

    /// Checks the values of a constraint against the subtypes of the indices or discriminants.
    fn check_values(&mut self, subtype: SubtypeId, constraint: &Bounds) {
        let ranges = match self.types.constraint(subtype) {
            Some((_, Constraint::Index(ranges))) => Some(ranges),
            _ => None,
        };
        let targets = self.constrained_subtypes(subtype);
        for (position, (&span, target)) in constraint.iter().zip(targets).enumerate() {
            match ranges.map(|it| &it[position]) {
                Some(Range::Within(mark, _)) => {
                    self.check_range_in(span, *mark);
                    self.check_range_in(span, target);
                }
                Some(_) => self.check_range_in(span, target),
                None if span.0 == UNKNOWN => {}
                None => {
                    self.convert_value(span.0, self.program[self.program[target].ty].base, target);
                }
            }
        }
    }
}
