//! Flags that are only ever set one way.
//!
//! If all that a program does to `Verbose` is `Verbose := True`, then a test of it has a point only
//! if it starts as `False`. So a path on which it has no value is a fault, whatever that path needs.

use adac_ir::{ComponentId, Shape, Var};
use rustc_hash::FxHashMap;

use super::memory::{Area, Object, Part, component_of};
use super::operation::Reader;

/// A variable or a component, with all the elements that it has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Holder {
    Var(Var),
    Component(ComponentId),
}

impl Holder {
    pub fn of(object: Object, path: &[Part]) -> Option<Holder> {
        component_of(path).map(Holder::Component).or(object.var().map(Holder::Var))
    }
}

/// For each holder of enumeration values that is set, the one literal that it gets, if there is one.
#[derive(Default)]
pub struct Settings(FxHashMap<Holder, Option<i128>>);

impl Settings {
    /// Notes that an area gets a constant, or else any value.
    pub fn note(&mut self, reader: &Reader, area: &Area, value: Option<i128>) {
        let element = &reader.program.shapes[reader.memory.shapes.innermost(area.shape).0];
        if matches!(element, Shape::Scalar { literals, .. } if !literals.is_empty())
            && let Some(holder) = Holder::of(area.object, &area.path)
        {
            self.add(holder, value);
        }
    }

    fn add(&mut self, holder: Holder, value: Option<i128>) {
        self.0.entry(holder).and_modify(|it| *it = value.filter(|_| *it == value)).or_insert(value);
    }

    pub fn absorb(&mut self, other: &Settings) {
        other.0.iter().for_each(|(&holder, &value)| self.add(holder, value));
    }

    pub fn vary(&mut self, components: impl IntoIterator<Item = ComponentId>) {
        components.into_iter().for_each(|it| self.add(Holder::Component(it), None));
    }

    pub fn is_one_way(&self, holder: Holder) -> bool {
        self.0.get(&holder).is_some_and(Option::is_some)
    }
}
