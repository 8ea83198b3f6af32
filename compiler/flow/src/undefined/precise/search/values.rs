//! Going backward over a write: what it does to the values in a condition.

use adac_ir::{ComponentId, Origin, Var};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::super::logic::{
    ANYTHING, Base, Change, Footprint, Interval, Operator, Selector, Term, Terms, Value,
};
use super::changes::Changes;
use super::location::Location;
use super::state::State;
use super::{Manner, Search};

/// What a write puts in its target.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Value(Value),
    /// The elements of an array keep their indices if it `is_aligned`.
    Copy {
        from: &'a Location,
        is_aligned: bool,
    },
    Zeros,
    Unknown,
}

/// How a value lies with respect to a location.
enum Overlap {
    None,
    /// It is the location or a part of it, if each of these pairs is equal.
    When(SmallVec<[(Value, Value); 1]>),
    Possible,
}

/// The component that a scalar is, or is an element of.
pub fn component(path: &[Selector]) -> Option<ComponentId> {
    path.iter().rev().find_map(|step| match *step {
        Selector::Field(component) => Some(component),
        _ => None,
    })
}

/// Whether a value is a tag or a bound, which stays as it is while its object lives.
pub fn is_fixed(path: &[Selector]) -> bool {
    matches!(path.last(), Some(Selector::Hidden(_)))
}

/// The locations that a write can change.
struct Target<'t> {
    location: &'t Location,
    /// The components in it, and the one that it is.
    components: FxHashSet<ComponentId>,
    has_records: bool,
    /// Whether pointers other than its own may lead to it.
    is_aliased: bool,
}

impl<'a> Search<'a> {
    /// Whether a write through some pointer may change a value. A formal may stand for any object.
    pub(super) fn is_reachable(&self) -> impl Fn(Base, &[Selector]) -> bool + use<'a> {
        let facts = self.facts;
        move |base, path| match base {
            Base::Pointer(_) => true,
            Base::Var(var) => {
                facts.is_aliased(var)
                    || component(path).is_some() && crate::code::mode(facts.program, var).is_some()
            }
        }
    }

    /// Replaces, in the conditions, the values that a write changes.
    pub(super) fn overwrite(&mut self, states: &mut Vec<State>, to: &Location, source: Source) {
        let is_aliased = match to.base {
            Base::Var(var) => self.facts.is_aliased(var),
            Base::Pointer(_) => !is_fixed(&to.path),
        };
        self.replace_values(states, to, source, is_aliased);
    }

    /// The same, for an object that nothing else can lead to yet.
    pub(super) fn overwrite_new(&mut self, states: &mut Vec<State>, to: &Location, source: Source) {
        self.replace_values(states, to, source, false);
    }

    fn replace_values(
        &mut self,
        states: &mut Vec<State>,
        to: &Location,
        source: Source,
        is_aliased: bool,
    ) {
        let filter = match to.base {
            _ if is_aliased => Footprint::MEMORY,
            Base::Var(var) => Footprint::of(var),
            Base::Pointer(_) => Footprint::HEAP,
        };
        if !states.iter().any(|state| state.footprint(&self.terms).meets(filter)) {
            return;
        }
        let shapes = &self.facts.memory.shapes;
        let has_records = to.shape.is_some_and(|shape| shapes.has_records(shape));
        let mut target =
            Target { location: to, components: FxHashSet::default(), has_records, is_aliased };
        if is_aliased {
            target.components.extend(component(&to.path));
            to.shape.inspect(|&shape| shapes.add_components(shape, &mut target.components));
        }
        let is_fresh = to
            .var
            .is_some_and(|it| matches!(self.program.variable(it).origin, Origin::Allocated(_)));
        let (splits, is_reachable) =
            (self.manner == Manner::Unrolling || is_fresh, self.is_reachable());
        let layouts = std::mem::take(&mut self.layouts);
        self.rewrite(states, filter, &mut |terms: &mut Terms, id| {
            let Term::Cell(base, path) = terms.get(id) else { return Change::Keep };
            let is_header =
                matches!(base, Base::Pointer(_)) && is_fixed(path) && !is_fixed(&to.path);
            if is_header || *base != to.base && !(target.is_aliased && is_reachable(*base, path)) {
                return Change::Keep;
            }
            let (base, path, range) = (*base, path.clone(), terms.range(id));
            let tests = match target.overlap(terms, base, &path) {
                Overlap::None => return Change::Keep,
                Overlap::Possible => return Change::Forget,
                Overlap::When(tests) => tests,
            };
            let new = part_of(terms, source, &path[to.path.len()..], range, &layouts);
            let is_ghost =
                |it: Value| it.term.is_some_and(|id| matches!(terms.get(id), Term::Ghost(_)));
            match tests[..] {
                [] => new.map_or(Change::Forget, Change::Replace),
                [(own, other)] if splits || is_ghost(other) => {
                    let new = new.unwrap_or_else(|| terms.unknown(range).into());
                    let distance = terms.difference(own, other);
                    let is_same = terms.apply(Operator::IsZero, &[distance], (0, 1));
                    Change::Replace(terms.apply(
                        Operator::Select,
                        &[is_same, new, id.into()],
                        ANYTHING,
                    ))
                }
                _ => Change::Forget,
            }
        });
        self.layouts = layouts;
    }

    /// Forgets the values that some code may change.
    pub(super) fn forget(&mut self, states: &mut Vec<State>, changes: &Changes) {
        self.forget_unless(states, changes, |_| false);
    }

    pub(super) fn forget_unless(
        &mut self,
        states: &mut Vec<State>,
        changes: &Changes,
        is_kept: impl Fn(Var) -> bool,
    ) {
        let (facts, is_reachable) = (self.facts, self.is_reachable());
        self.rewrite(states, Footprint::MEMORY, &mut |terms, id| match terms.get(id) {
            Term::Cell(Base::Var(var), path) if path.is_empty() && is_kept(*var) => Change::Keep,
            Term::Cell(base, path) if changes.changes(facts, *base, path, &is_reachable) => {
                Change::Forget
            }
            _ => Change::Keep,
        });
    }

    /// Forgets the values and the addresses of the variables that pass a test.
    pub(super) fn forget_vars(&mut self, states: &mut Vec<State>, test: impl Fn(Var) -> bool) {
        self.rewrite(states, Footprint::VARIABLES, &mut |terms, id| match *terms.get(id) {
            Term::Cell(Base::Var(var), _) | Term::Address(Base::Var(var), _) if test(var) => {
                Change::Forget
            }
            _ => Change::Keep,
        });
    }
}

type Layouts = rustc_hash::FxHashMap<ComponentId, (Option<i128>, Option<adac_ir::Scalar>)>;

/// The value that a write puts at a path below its target.
pub fn part_of(
    terms: &mut Terms,
    source: Source,
    rest: &[Selector],
    range: Interval,
    layouts: &Layouts,
) -> Option<Value> {
    let is_scalar = rest.last() != Some(&Selector::Whole);
    match source {
        Source::Value(value) if rest.is_empty() => Some(value),
        Source::Zeros if is_scalar => Some(Value::constant(0)),
        Source::Copy { from, .. }
            if let Base::Pointer(address) = from.base
                && let Some(data) = terms.data_at(address).filter(|_| is_scalar) =>
        {
            if terms.is_zero(data) {
                return Some(Value::constant(0));
            }
            let layout = |step: &Selector| match step {
                Selector::Field(component) => layouts.get(component).copied(),
                _ => None,
            };
            let offsets = rest.iter().map(|step| layout(step)?.0);
            let offset = offsets.sum::<Option<i128>>().filter(|_| from.path.is_empty())?;
            terms.integer_at(data, offset, layout(rest.last()?)?.1?)
        }
        Source::Copy { from, is_aligned } => {
            let is_moved = match rest.first() {
                Some(Selector::Index(_)) => !is_aligned,
                Some(Selector::Whole | Selector::Hidden(_)) => from.window.is_some(),
                _ => false,
            };
            (!is_moved).then(|| terms.contents(from.base, [&from.path[..], rest].concat(), range))
        }
        Source::Value(_) | Source::Zeros | Source::Unknown => None,
    }
}

impl Target<'_> {
    fn overlap(&self, terms: &mut Terms, base: Base, path: &[Selector]) -> Overlap {
        let (to, mut tests) = (self.location, SmallVec::new());
        let is_whole = path.last() == Some(&Selector::Whole);
        if base != to.base {
            // Types tell which objects cannot be the same.
            let is_alike = match component(path) {
                _ if is_whole => return Overlap::Possible,
                _ if is_fixed(path) => false,
                Some(component) => self.components.contains(&component),
                None => !self.has_records && component(&to.path).is_none(),
            };
            if !is_alike {
                return Overlap::None;
            }
            let [own, other] = [to.base, base].map(|base| terms.address_of(base, Vec::new()));
            tests.push((own, other));
        }
        for (&own, &other) in to.path.iter().zip(path) {
            match (own, other) {
                _ if own == other => {}
                (_, Selector::Whole) => return Overlap::Possible,
                (_, Selector::Hidden(_)) if is_whole => return Overlap::Possible,
                (Selector::Index(a), Selector::Index(b))
                | (Selector::Hidden(a), Selector::Hidden(b)) => {
                    if a.term == b.term {
                        return Overlap::None;
                    }
                    tests.push((a, b));
                }
                _ if base == to.base => return Overlap::None,
                _ => return Overlap::Possible,
            }
        }
        let may_lie_deeper =
            base != to.base && to.path.is_empty() && !self.has_records && !path.is_empty();
        match to.window.is_some() || path.len() < to.path.len() || may_lie_deeper {
            true => Overlap::Possible,
            false => Overlap::When(tests),
        }
    }
}
