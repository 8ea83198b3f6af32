//! GEN, KILL, IN and OUT as bit vectors, and the two equations that relate them.
//!
//! The definitions of one variable are adjacent bits, its dummy first. Variables do not affect
//! each other, so a large problem is cut into strips of whole variables, solved one by one.

use std::ops::Range;

use adac_ir::{BlockId, Graph};
use smallvec::SmallVec;

use super::{Effect, Problem, Reached, Snapshot, Universe};

/// A definition: its bit in the sets.
pub type Definition = u32;

#[derive(Default)]
pub struct Strip {
    first_variable: u32,
    /// The dummy of each variable, then the number of bits.
    dummies: Vec<Definition>,
    /// The positions of the events that concern these variables.
    events: Vec<usize>,
}

impl Strip {
    fn definitions(&self, variable: u32) -> Range<Definition> {
        let position = (variable - self.first_variable) as usize;
        self.dummies[position]..self.dummies[position + 1]
    }

    fn variables(&self) -> Range<u32> {
        self.first_variable..self.first_variable + self.dummies.len() as u32 - 1
    }

    fn clip(&self, variables: &Range<u32>) -> Range<u32> {
        variables.start.max(self.first_variable)..variables.end.min(self.variables().end)
    }
}

/// Cuts a problem into strips of about `bits` definitions. There is at least one.
pub fn strips(problem: Problem, universe: Universe, bits: u32) -> Vec<Strip> {
    let mut counts = vec![1; problem.variable_count as usize];
    if universe == Universe::AllDefinitions {
        let definitions = problem.events.iter().filter(|event| event.effect == Effect::Define);
        definitions.flat_map(|event| event.variables.clone()).for_each(|v| counts[v as usize] += 1);
    }
    let starting_at = |first_variable| Strip { first_variable, dummies: vec![0], events: vec![] };
    let (mut strips, mut current, mut used) = (Vec::new(), starting_at(0), 0);
    let mut strip_of = Vec::with_capacity(counts.len());
    for (variable, count) in (0..).zip(counts) {
        if used > 0 && used + count > bits {
            strips.push(std::mem::replace(&mut current, starting_at(variable)));
            used = 0;
        }
        used += count;
        current.dummies.push(used);
        strip_of.push(strips.len());
    }
    strips.push(current);
    for (position, event) in problem.events.iter().enumerate() {
        let Range { start, end } = event.variables;
        if start < end && event.effect != Effect::Pass {
            let concerned = &mut strips[strip_of[start as usize]..=strip_of[end as usize - 1]];
            concerned.iter_mut().for_each(|strip| strip.events.push(position));
        }
    }
    strips
}

/// Sets of one size, end to end.
#[derive(Default)]
struct Sets {
    width: usize,
    words: Vec<u64>,
}

impl Sets {
    fn reset(&mut self, count: usize, bits: u32) {
        self.width = bits.div_ceil(64) as usize;
        self.words.clear();
        self.words.resize(count * self.width, 0);
    }

    fn push_empty(&mut self) {
        self.words.resize(self.words.len() + self.width, 0);
    }

    fn set(&self, index: usize) -> &[u64] {
        &self.words[index * self.width..][..self.width]
    }

    fn set_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.words[index * self.width..][..self.width]
    }
}

/// The words that a range of bits touches, each with its mask.
fn masks(bits: Range<u32>) -> impl Iterator<Item = (usize, u64)> {
    (bits.start / 64..bits.end.div_ceil(64)).map(move |word| {
        let low = bits.start.saturating_sub(word * 64);
        let high = (bits.end - word * 64).min(64);
        (word as usize, (u64::MAX << low) & (u64::MAX >> (64 - high)))
    })
}

fn contains(set: &[u64], bit: Definition) -> bool {
    set[bit as usize / 64] >> (bit % 64) & 1 == 1
}

/// A read, with what its own block says about it.
pub struct Read {
    pub at: Reached,
    pub block: BlockId,
    /// The variable's last definition before the read, within the block.
    pub preceding: Option<Definition>,
}

pub struct Equations<'a> {
    problem: Problem<'a>,
    strip: Strip,
    /// Each block's row in `generated` and `killed`. Blocks with no event share row 0.
    rows: Vec<usize>,
    generated: Sets,
    killed: Sets,
    entering: Sets,
    leaving: Sets,
    pub reads: Vec<Read>,
    pub sweeps: usize,
    pub operations: usize,
    pub snapshots: Option<Vec<Snapshot>>,
}

impl<'a> Equations<'a> {
    pub fn new(problem: Problem<'a>, trace: bool) -> Equations<'a> {
        Equations {
            problem,
            strip: Strip::default(),
            rows: vec![0; problem.graph.block_count()],
            generated: Sets::default(),
            killed: Sets::default(),
            entering: Sets::default(),
            leaving: Sets::default(),
            reads: Vec::new(),
            sweeps: 0,
            operations: 0,
            snapshots: trace.then(Vec::new),
        }
    }

    pub fn graph(&self) -> &'a Graph {
        self.problem.graph
    }

    /// Computes GEN and KILL for a strip, and empties IN and OUT.
    pub fn load(&mut self, strip: Strip) {
        let bits = strip.dummies[strip.dummies.len() - 1];
        self.generated.reset(1, bits);
        self.killed.reset(1, bits);
        self.entering.reset(self.rows.len(), bits);
        self.leaving.reset(self.rows.len(), bits);
        self.rows.fill(0);
        self.reads.clear();
        (self.sweeps, self.operations) = (0, 0);

        let events = self.problem.events;
        // For each variable: its newest real definition, and its last one with that one's row.
        let mut latest: Vec<_> = strip.dummies.iter().map(|&dummy| (dummy, 0, dummy)).collect();
        let blocks = strip.events.chunk_by(|&a, &b| events[a].block == events[b].block);
        for (row, positions) in (1..).zip(blocks) {
            let block = events[positions[0]].block;
            self.rows[block.index()] = row;
            self.generated.push_empty();
            self.killed.push_empty();
            for &event in positions {
                for variable in strip.clip(&events[event].variables) {
                    let all = strip.definitions(variable);
                    let (newest, last_row, last) =
                        &mut latest[(variable - strip.first_variable) as usize];
                    match events[event].effect {
                        Effect::Read => {
                            let preceding = (*last_row == row).then_some(*last);
                            let at = Reached { event, variable };
                            self.reads.push(Read { at, block, preceding });
                            continue;
                        }
                        Effect::Pass => continue,
                        Effect::Declare | Effect::Undefine => *last = all.start,
                        Effect::Define => {
                            *newest += 1;
                            *last = *newest;
                        }
                    }
                    *last_row = row;
                    self.replace(row, all, *last);
                }
            }
        }
        self.strip = strip;
    }

    /// Makes `definition` the last of `all` in a row. One outside `all` is not in the universe.
    fn replace(&mut self, row: usize, all: Range<Definition>, definition: Definition) {
        let (generated, killed) = (self.generated.set_mut(row), self.killed.set_mut(row));
        for (word, mask) in masks(all.clone()) {
            generated[word] &= !mask;
            killed[word] |= mask;
        }
        if all.contains(&definition) {
            let (word, mask) = (definition as usize / 64, 1 << (definition % 64));
            generated[word] |= mask;
            killed[word] &= !mask;
        }
    }

    /// `OUT[n] := GEN[n]`
    pub fn start(&mut self, n: BlockId) {
        self.leaving.set_mut(n.index()).copy_from_slice(self.generated.set(self.rows[n.index()]));
    }

    /// `IN[n] := IN[n] + OUT[p]`. Returns whether `IN[n]` changed.
    pub fn join(&mut self, n: BlockId, p: BlockId) -> bool {
        self.operations += 1;
        let mut added = 0;
        for (into, from) in
            self.entering.set_mut(n.index()).iter_mut().zip(self.leaving.set(p.index()))
        {
            added |= from & !*into;
            *into |= from;
        }
        added != 0
    }

    /// `OUT[n] := (IN[n] - KILL[n]) + GEN[n]`
    pub fn transfer(&mut self, n: BlockId) {
        self.operations += 1;
        let row = self.rows[n.index()];
        let block = self.killed.set(row).iter().zip(self.generated.set(row));
        let sets = self.leaving.set_mut(n.index()).iter_mut().zip(self.entering.set(n.index()));
        for ((leaving, entering), (killed, generated)) in sets.zip(block) {
            *leaving = entering & !killed | generated;
        }
    }

    pub fn end_sweep(&mut self) {
        self.sweeps += 1;
        if let Some(mut snapshots) = self.snapshots.take() {
            let dummies_in = |n| {
                let variables = self.strip.variables();
                variables.filter(|&v| self.enters(self.dummy(v), BlockId::new(n))).collect()
            };
            snapshots.push((0..self.rows.len()).map(dummies_in).collect());
            self.snapshots = Some(snapshots);
        }
    }

    pub fn dummy(&self, variable: u32) -> Definition {
        self.strip.definitions(variable).start
    }

    /// Whether the definition is in `IN[n]`.
    pub fn enters(&self, definition: Definition, n: BlockId) -> bool {
        contains(self.entering.set(n.index()), definition)
    }

    /// The definitions of a variable that are in `IN[n]`.
    pub fn entering(&self, variable: u32, n: BlockId) -> SmallVec<[Definition; 8]> {
        let mut found = SmallVec::new();
        for (word, mask) in masks(self.strip.definitions(variable)) {
            let mut rest = self.entering.set(n.index())[word] & mask;
            while rest != 0 {
                found.push(word as u32 * 64 + rest.trailing_zeros());
                rest &= rest - 1;
            }
        }
        found
    }
}
