//! Array aggregates and string literals (RM 4.2, 4.3.3).
//!
//! All the choices are evaluated first, into a plan that knows the bounds. Then the object gets its
//! room, and the components are evaluated into it.

use super::size::Pitch;
use super::*;

type Span = (Operand, Operand);

/// One subaggregate, with its choices evaluated.
struct Plan<'e> {
    bounds: Span,
    positional: Vec<Item<'e>>,
    named: Vec<Association<'e>>,
    others: Option<Item<'e>>,
    /// The index parameter of `for I in others`.
    others_parameter: Option<EntityId>,
}

enum Association<'e> {
    Choices {
        ranges: Vec<Span>,
        parameter: Option<EntityId>,
        item: Item<'e>,
    },
    /// Any choices of a subaggregate may name the parameter, so they wait.
    Iterated(&'e Iteration, Item<'e>),
}

enum Item<'e> {
    Value(&'e Expr),
    Character(u32),
    Default,
    Row(Box<Plan<'e>>),
}

/// What the plans of one aggregate share.
struct Planner<'p> {
    indices: &'p [SubtypeId],
    applicable: &'p Bounds,
    /// The bounds of the first subaggregate of each dimension.
    found: Vec<Option<Span>>,
}

impl Lowerer<'_> {
    pub(super) fn array_aggregate(&mut self, expr: &Expr, to: Destination) -> View {
        let ty = self.program.type_of(expr);
        let indices = self.constrained_subtypes(expr.subtype);
        let applicable = self.applicable_constraint(expr, &to);
        let mut planner = Planner {
            indices: &indices,
            applicable: &applicable,
            found: vec![None; indices.len()],
        };
        let plan = self.plan(expr, 0, &mut planner);
        let mut bounds = Bounds::new();
        for (dimension, found) in planner.found.into_iter().enumerate() {
            let given = found.or(applicable.get(dimension).copied());
            bounds.push(
                given.unwrap_or_else(|| self.positional_bounds(None, size(0), indices[dimension])),
            );
        }
        let array = self.reserve(to, self.program[ty].base, bounds);
        self.mark_defined(&array);
        if !self.fill_bytes(&array, &plan) {
            self.fill(&array, &plan, &mut Vec::new());
        }
        self.disown_parts(&array);
        array
    }

    pub(super) fn applicable_constraint(&mut self, expr: &Expr, to: &Destination) -> Bounds {
        match (to, &expr.kind) {
            (Destination::Fresh(target), _) => target.bounds.clone(),
            (_, ExprKind::Array(aggregate)) if aggregate.others.is_some() => {
                self.subtype_bounds(expr.subtype)
            }
            _ => Bounds::new(),
        }
    }

    fn plan<'e>(&mut self, expr: &'e Expr, dimension: usize, planner: &mut Planner) -> Plan<'e> {
        let index = planner.indices[dimension];
        let applicable = planner.applicable.get(dimension).copied();
        let mut plan = Plan {
            bounds: (NULL, NULL),
            positional: Vec::new(),
            named: Vec::new(),
            others: None,
            others_parameter: None,
        };
        match &expr.kind {
            ExprKind::String(text) => {
                plan.positional.extend(text.iter().map(|&it| Item::Character(it)))
            }
            ExprKind::Array(aggregate) => {
                let mut item = |this: &mut Self, value: Option<&'e Expr>| match value {
                    None => Item::Default,
                    Some(value) if dimension + 1 == planner.indices.len() => Item::Value(value),
                    Some(row) => Item::Row(Box::new(this.plan(row, dimension + 1, planner))),
                };
                plan.positional.extend(aggregate.positional.iter().map(|it| item(self, Some(it))));
                for association in &aggregate.named {
                    if let ArrayAssociation::Choices { choices, parameter, value } = association
                        && matches!(choices[..], [Choice::Others])
                    {
                        (plan.others, plan.others_parameter) =
                            (Some(item(self, value.as_ref())), *parameter);
                        continue;
                    }
                    plan.named.push(match association {
                        ArrayAssociation::Choices { choices, parameter, value } => {
                            let ranges =
                                choices.iter().map(|it| self.choice_range(it, index)).collect();
                            Association::Choices {
                                ranges,
                                parameter: *parameter,
                                item: item(self, value.as_ref()),
                            }
                        }
                        ArrayAssociation::Iterated(iteration, value) => {
                            Association::Iterated(iteration, item(self, Some(value)))
                        }
                    });
                }
                if let Some(value) = &aggregate.others {
                    plan.others = Some(item(self, value.as_ref()));
                }
            }
            ExprKind::Parenthesized(inner) => return self.plan(inner, dimension, planner),
            _ => self.unsupported("this subaggregate"),
        }
        plan.bounds = self.plan_bounds(&plan, index, applicable);
        if let Some(first) = planner.found[dimension].replace(plan.bounds) {
            self.check(Cmp::Eq, plan.bounds.0, first.0, Failure::Index);
            self.check(Cmp::Eq, plan.bounds.1, first.1, Failure::Index);
            planner.found[dimension] = Some(first);
        }
        plan
    }

    pub(super) fn choice_range(&mut self, choice: &Choice, index: SubtypeId) -> Span {
        let ty = self.program[index].ty;
        match choice {
            Choice::Value(value) => {
                let value = self.value_in(value, self.program[ty].base);
                (value, value)
            }
            Choice::Range(range) => self.range(range, ty),
            Choice::Others => self.bounds(index),
        }
    }

    /// RM 4.3.3(24-29).
    fn plan_bounds(&mut self, plan: &Plan, index: SubtypeId, applicable: Option<Span>) -> Span {
        let (mut count, mut ranges) = (size(plan.positional.len() as u64), Vec::new());
        for association in &plan.named {
            match association {
                Association::Choices { ranges: own, .. } => ranges.extend(own.iter().copied()),
                Association::Iterated(iteration, _) => {
                    let counter = self.mutable(count);
                    self.scoped(|this| {
                        this.iterate(iteration, &mut |this| this.increment(counter))
                    });
                    count = Operand::Var(counter);
                }
            }
        }
        if plan.others.is_some() {
            let bounds = applicable.unwrap_or_else(|| self.bounds(index));
            ranges.into_iter().for_each(|it| self.check_subrange(it, bounds, Failure::Index));
            if count != size(0) {
                let length = self.length(bounds);
                self.check(Cmp::Le, count, length, Failure::Length);
            }
            return bounds;
        }
        let widen = |all: Span, it: Span| {
            (self.binary(Op::Min, all.0, it.0), self.binary(Op::Max, all.1, it.1))
        };
        match ranges.into_iter().reduce(widen) {
            Some(bounds) => {
                self.check_range_in(bounds, index);
                bounds
            }
            None => self.positional_bounds(applicable, count, index),
        }
    }

    fn increment(&mut self, counter: Var) {
        let next = self.plus(Operand::Var(counter), 1);
        self.assign(counter, next);
    }

    /// The bounds of so many values, given by position.
    pub(super) fn positional_bounds(
        &mut self,
        applicable: Option<Span>,
        count: Operand,
        index: SubtypeId,
    ) -> Span {
        if let Some(bounds) = applicable {
            let length = self.length(bounds);
            self.check(Cmp::Eq, count, length, Failure::Length);
            return bounds;
        }
        let low = self.bounds(index).0;
        let least = self.bounds(self.program[self.program[index].ty].base).0;
        if known(count).is_none_or(|it| it == 0) {
            // A null range has an upper bound before its lower one (RM 4.2(11)).
            let is_null = self.compare(Cmp::Eq, count, size(0));
            self.if_then(is_null, |this| this.check(Cmp::Gt, low, least, Failure::Range));
        }
        (low, self.upper_bound(low, count, index))
    }

    /// The last of `count` values from `low`. If there are any, all must be in the index subtype.
    pub(super) fn upper_bound(
        &mut self,
        low: Operand,
        count: Operand,
        index: SubtypeId,
    ) -> Operand {
        let (last, scalar) = (self.bounds(index).1, self.scalar_of(low));
        let more = self.plus(count, -1);
        if scalar.bits() < 64 || known(low).and(known(last)).is_some() {
            let room = self.length((low, last));
            self.check(Cmp::Le, count, room, Failure::Range);
        } else {
            let has_values = self.compare(Cmp::Gt, count, size(0));
            self.if_then(has_values, |this| {
                this.check(Cmp::Le, low, last, Failure::Range);
                let unsigned = Scalar::integer(scalar.bits(), false);
                let room = this.sub(last, low);
                let (more, room) = (this.convert(more, unsigned), this.convert(room, unsigned));
                this.check(Cmp::Le, more, room, Failure::Range);
            });
        }
        let more = self.convert(more, scalar);
        self.add(low, more)
    }

    /// Sets every byte at once, if the aggregate makes them all the same.
    fn fill_bytes(&mut self, array: &View, mut plan: &Plan) -> bool {
        let value = loop {
            let item = match (&plan.positional[..], &plan.named[..], &plan.others) {
                ([], [], Some(item))
                | ([], [Association::Choices { item, parameter: None, .. }], None) => item,
                _ => return false,
            };
            match item {
                Item::Row(row) => plan = row,
                Item::Value(value) => break value,
                _ => return false,
            }
        };
        let ty = self.type_of(array);
        let Some(bytes) = self.constant_bytes_of(value, self.element_subtype(ty)) else {
            return false;
        };
        let byte = match (self.pitch(ty), &bytes[..]) {
            (Pitch::Bits(1), [1]) => u8::MAX,
            (Pitch::Bits(_), [0, ..]) | (Pitch::Bytes(_), [_, ..]) => bytes[0],
            _ => return false,
        };
        let is_uniform = array.place.bits.is_none() && bytes.iter().all(|&it| it == bytes[0]);
        if is_uniform {
            let size = self.value_size(array);
            self.emit(Action::Fill {
                place: array.place.clone(),
                byte: int(byte.into(), Scalar::U8),
                size,
            });
        }
        is_uniform
    }

    /// Evaluates the components of the subaggregate at the `outer` indices.
    fn fill(&mut self, array: &View, plan: &Plan, outer: &mut Vec<Operand>) {
        let (low, high) = array.bounds[outer.len()];
        let index_at = |this: &mut Self, position: Operand| {
            let position = this.convert(position, this.scalar_of(low));
            this.add(low, position)
        };
        for (position, item) in plan.positional.iter().enumerate() {
            let index = index_at(self, size(position as u64));
            self.fill_item(array, item, index, outer);
        }
        let (mut given, mut next) = (Vec::new(), None);
        for association in &plan.named {
            match association {
                Association::Choices { ranges, parameter, item } => {
                    for &range in ranges {
                        given.push(range);
                        self.for_each_in(range, |this, index| {
                            parameter.inspect(|&it| this.bind_scalar(it, index));
                            this.fill_item(array, item, index, outer);
                        });
                    }
                }
                Association::Iterated(iteration, item) => {
                    let counter = *next.get_or_insert_with(|| self.mutable(size(0)));
                    self.fill_iterated(array, iteration, item, counter, outer);
                }
            }
        }
        let Some(item) = &plan.others else { return };
        let length = self.length((low, high));
        let last = self.plus(length, -1);
        self.for_range((size(plan.positional.len() as u64), last), false, |this, position| {
            let (index, skip, other) =
                (index_at(this, position), this.new_block(), this.new_block());
            let cases =
                given.iter().filter_map(|&(low, high)| Some((known(low)?, known(high)?, skip)));
            match cases.collect::<Vec<_>>() {
                cases if cases.is_empty() => this.goto(other),
                cases => this.switch(index, cases, other),
            }
            this.switch_to(other);
            plan.others_parameter.inspect(|&it| this.bind_scalar(it, index));
            this.fill_item(array, item, index, outer);
            this.fall_into(skip);
        });
    }

    /// Fills the rows from position `counter` on, one for each turn of an iteration. The turns are
    /// masters, so what is finished can be owned only after the last of them.
    fn fill_iterated(
        &mut self,
        array: &View,
        iteration: &Iteration,
        item: &Item,
        counter: Var,
        outer: &mut Vec<Operand>,
    ) {
        let (low, high) = array.bounds[outer.len()];
        let (length, start) =
            (self.length((low, high)), Operand::Var(self.mutable(Operand::Var(counter))));
        let is_owned = self.needs(self.type_of(array), Need::Finalize);
        let (whole, row) = (array.clone(), outer.clone());
        let own_finished = move |this: &mut Self| {
            let last = this.plus(Operand::Var(counter), -1);
            this.for_range((start, last), false, |this, position| {
                let position = this.convert(position, this.scalar_of(low));
                let mut indices = row.clone();
                indices.push(this.add(low, position));
                this.own_row(&whole, &mut indices);
            });
        };
        let on_failure = own_finished.clone();
        let cleanup = move |this: &mut Self, exit| {
            if is_owned && exit == Exit::Exceptional {
                this.scoped(&on_failure);
            }
        };
        let kind = if is_owned { ScopeKind::Cleanup(Rc::new(cleanup)) } else { ScopeKind::Plain };
        self.in_scope(kind, |this| {
            this.iterate(iteration, &mut |this| {
                this.check(Cmp::Lt, Operand::Var(counter), length, Failure::Length);
                let position = this.convert(Operand::Var(counter), this.scalar_of(low));
                let index = this.add(low, position);
                this.fill_item(array, item, index, outer);
                this.disown_parts(array);
                this.increment(counter);
            })
        });
        if is_owned {
            self.implicitly(own_finished);
        }
    }

    /// Has the innermost master finalize the elements at the `outer` indices.
    fn own_row(&mut self, array: &View, outer: &mut Vec<Operand>) {
        let Some(&range) = array.bounds.get(outer.len()) else {
            let element = self.element(array, outer);
            self.own(&element);
            return;
        };
        self.for_range(range, false, |this, index| {
            outer.push(index);
            this.own_row(array, outer);
            outer.pop();
        });
    }

    fn for_each_in(&mut self, range: Span, body: impl FnOnce(&mut Self, Operand)) {
        if range.0 == range.1 { body(self, range.0) } else { self.for_range(range, false, body) }
    }

    fn fill_item(&mut self, array: &View, item: &Item, index: Operand, outer: &mut Vec<Operand>) {
        outer.push(index);
        match item {
            Item::Row(row) => self.fill(array, row, outer),
            Item::Default if outer.len() < array.bounds.len() => {
                self.for_range(array.bounds[outer.len()], false, |this, index| {
                    this.fill_item(array, item, index, outer);
                });
            }
            _ => {
                let element = self.element(array, outer);
                self.scoped(|this| this.fill_element(this.type_of(array), &element, item));
                self.own(&element);
            }
        }
        outer.pop();
    }

    fn fill_element(&mut self, array: TypeId, element: &View, item: &Item) {
        match item {
            Item::Value(value) => self.initialize(element, value),
            Item::Character(position) => {
                let ty = self.type_of(element);
                let value = int((*position).into(), self.scalar(ty));
                let value = self.convert_value(value, self.program[ty].base, element.subtype);
                self.write(element, value);
            }
            Item::Default | Item::Row(_) => {
                self.mark_undefined(element);
                self.default_element(array, element);
            }
        }
    }
}
