//! The order of elaboration (RM 10.2).
//!
//! An item follows all that it must, and beyond that every body of a unit that it names, unless
//! that makes a cycle. So a call during elaboration finds its body ready whenever it can.

use super::*;
use crate::Analyzer;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Waiting,
    Active,
    Placed,
}

/// Items are named by their position in the order of analysis.
struct Ordering<'a> {
    items: &'a [Item],
    /// The declaration and the body of each unit; a body that is its own declaration is both.
    parts: FxHashMap<Symbol, (usize, Option<usize>)>,
    required: Vec<Vec<(usize, Span)>>,
    progress: Vec<Progress>,
    /// Bodies that were wanted early, but had to wait for an active item.
    postponed: Vec<usize>,
    order: Vec<usize>,
    cycle: Option<Span>,
}

impl Analyzer<'_> {
    /// Under Elaborate_Body the body follows at once, so the declaration waits for all that the body
    /// needs (RM 10.2.1(26)).
    fn bind_bodies(&self, items: &mut [Item]) {
        for body in 0..items.len() {
            let (earlier, [item, ..]) = items.split_at_mut(body) else { continue };
            if self.units.elaborate_body.contains(&item.unit.entity)
                && let Some(declaration) = earlier.iter_mut().find(|it| it.key == item.key)
            {
                declaration.dependences.extend(&item.dependences);
            }
        }
    }

    pub(super) fn order_units(&mut self) {
        let mut items = std::mem::take(&mut self.units.items);
        self.check_categories(&items);
        self.bind_bodies(&mut items);
        let mut ordering = Ordering::new(&items);
        (0..items.len()).for_each(|item| ordering.place(item));
        let Ordering { order, cycle, .. } = ordering;
        if let Some(span) = cycle {
            let message = "no order of elaboration can satisfy this together with the other units";
            self.violation(&CIRCULAR_DEPENDENCY, span, "10.2(18)", message);
        }
        let mut items: Vec<_> = items.into_iter().map(Some).collect();
        for Item { unit, dependences, .. } in order.into_iter().filter_map(|it| items[it].take()) {
            let needs = dependences
                .iter()
                .filter_map(|it| self.units.library.get(&it.key)?.entity)
                .collect();
            self.program.units.push(Unit { needs, ..unit });
        }
    }
}

impl<'a> Ordering<'a> {
    fn new(items: &'a [Item]) -> Self {
        let mut parts = FxHashMap::default();
        for (position, item) in items.iter().enumerate() {
            let (_, body) = parts.entry(item.key).or_insert((position, None));
            *body = item.unit.is_body.then_some(position);
        }
        let mut ordering = Ordering {
            items,
            parts,
            required: Vec::new(),
            progress: vec![Progress::Waiting; items.len()],
            postponed: Vec::new(),
            order: Vec::new(),
            cycle: None,
        };
        ordering.required = (0..items.len()).map(|item| ordering.requirements(item)).collect();
        ordering
    }

    /// What must be elaborated before an item, and the clause that says so.
    fn requirements(&self, item: usize) -> Vec<(usize, Span)> {
        let Item { key, unit, dependences } = &self.items[item];
        let mut required = vec![(self.parts[key].0, unit.span)];
        required.retain(|&(declaration, _)| declaration != item);
        for &Dependence { key, kind, span } in dependences {
            let Some(&(declaration, body)) = self.parts.get(&key) else { continue };
            let before = match kind {
                DependenceKind::Limited => Vec::new(),
                DependenceKind::With => vec![declaration],
                DependenceKind::Elaborate => vec![body.unwrap_or(declaration)],
                DependenceKind::ElaborateAll => self.needed_by(key),
            };
            required.extend(before.into_iter().map(|it| (it, span)));
        }
        required
    }

    /// The items of a unit and of all that it needs.
    fn needed_by(&self, key: Symbol) -> Vec<usize> {
        let mut keys = indexmap::IndexSet::from([key]);
        let (mut items, mut next) = (Vec::new(), 0);
        while let Some(key) = keys.get_index(next) {
            next += 1;
            let Some(&(declaration, body)) = self.parts.get(key) else { continue };
            for item in std::iter::once(declaration).chain(body) {
                items.push(item);
                keys.extend(self.named_by(item));
            }
        }
        items
    }

    fn named_by(&self, item: usize) -> impl Iterator<Item = Symbol> + use<'a> {
        let dependences = self.items[item].dependences.iter();
        dependences.filter(|it| it.kind != DependenceKind::Limited).map(|it| it.key)
    }

    fn place(&mut self, item: usize) {
        if self.progress[item] != Progress::Waiting {
            return;
        }
        self.progress[item] = Progress::Active;
        for (required, span) in self.required[item].clone() {
            if self.progress[required] == Progress::Active {
                self.cycle.get_or_insert(span);
            }
            self.place(required);
        }
        for key in self.named_by(item) {
            self.postponed.extend(self.parts.get(&key).and_then(|&(_, body)| body));
        }
        self.place_postponed();
        self.progress[item] = Progress::Placed;
        self.order.push(item);
        self.postponed.extend(self.parts[&self.items[item].key].1);
        self.place_postponed();
    }

    fn place_postponed(&mut self) {
        loop {
            self.postponed.retain(|&it| self.progress[it] == Progress::Waiting);
            match self.postponed.iter().rev().copied().find(|&it| self.can_start(it)) {
                Some(body) => self.place(body),
                None => return,
            }
        }
    }

    /// Whether nothing that the item requires, however indirectly, is itself being placed.
    fn can_start(&self, item: usize) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![item]);
        while let Some(item) = pending.pop() {
            match self.progress[item] {
                Progress::Active => return false,
                Progress::Waiting if seen.insert(item) => {
                    pending.extend(self.required[item].iter().map(|&(required, _)| required));
                }
                _ => {}
            }
        }
        true
    }
}
