//! Splits small records and arrays into registers. Not in SSA form.
//!
//! A variable qualifies if it is reached only at constant offsets. Its copies and fills become
//! loads and stores, cut the way that its components are used. Accesses that overlap, such as
//! those of different variants, then share one integer register.

use crate::bit_fields;
use crate::body::{Body, zero};
use crate::place::{fixed_offset, shifted};
use adac_ir::*;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

const LARGEST: u64 = 96;
/// How often the ways of cutting are passed on through copies.
const ROUNDS: usize = 3;

/// A scalar at an offset.
type Cell = (i64, Scalar);
type Candidates = IndexMap<Var, Vec<Cell>, FxBuildHasher>;

fn end((offset, scalar): Cell) -> i64 {
    offset + i64::from(scalar.bytes())
}

fn locate(place: &Place) -> Option<(Var, i64)> {
    let Root::Var(var) = place.root else { return None };
    Some((var, fixed_offset(place)?))
}

pub fn run(body: &mut Body<'_>) {
    body.classify();
    rewrite(body, |body, statement, code| {
        if !bit_fields::expand(body, &statement, code) {
            code.push(statement);
        }
    });
    let mut candidates = candidates(body);
    for _ in 0..ROUNDS {
        share_cells(body, &mut candidates);
    }
    if !candidates.is_empty() {
        rewrite(body, |body, statement, code| expand(body, &candidates, statement, code));
    }
    let candidates = self::candidates(body);
    let pieces: IndexMap<Var, Vec<(Cell, Var)>, FxBuildHasher> = (candidates.into_iter())
        .filter_map(|(var, cells)| {
            let register = |cell: Cell| {
                let local = body.temporary(cell.1);
                (cell, body.var(local))
            };
            Some((var, merge(cells)?.into_iter().map(register).collect()))
        })
        .collect();
    rewrite(body, |body, statement, code| {
        let of = |place: &Place| {
            locate(place).and_then(|(var, offset)| Some((pieces.get(&var)?, offset)))
        };
        let mut writer = Writer { body, code, site: statement.site };
        match &statement.action {
            Action::Declare { place, .. } => {
                for &((_, scalar), piece) in of(place).into_iter().flat_map(|it| it.0) {
                    writer.assign(piece, zero(scalar));
                }
            }
            Action::Assign(to, Rvalue::Load(place)) if let Some((pieces, at)) = of(place) => {
                writer.extract(*to, pieces, at)
            }
            Action::Store(place, value) if let Some((pieces, at)) = of(place) => {
                writer.insert(*value, pieces, at)
            }
            _ => code.push(statement),
        }
    });
}

fn rewrite(
    body: &mut Body<'_>,
    mut each: impl FnMut(&mut Body<'_>, Statement, &mut Vec<Statement>),
) {
    for id in body.function.blocks.indices() {
        let mut code = Vec::new();
        for statement in std::mem::take(&mut body.function.blocks[id].statements) {
            each(body, statement, &mut code);
        }
        code.iter_mut().for_each(|statement| body.mark_overlay(&mut statement.action));
        body.function.blocks[id].statements = code;
    }
}

/// The variables that qualify, with their loads and stores.
fn candidates(body: &Body<'_>) -> Candidates {
    let size = |variable: &Variable| match variable.storage {
        Storage::Memory { size, .. } if size <= LARGEST => Some(size),
        Storage::Scalar(scalar) => Some(scalar.bytes().into()),
        _ => None,
    };
    let is_passed = |local| {
        body.function.parameters.iter().any(|it| it.local == local)
            || body.function.outputs().any(|it| it == local)
    };
    let mut found: IndexMap<Var, Option<Vec<Cell>>, FxBuildHasher> = IndexMap::default();
    let mut note = |place: &Place, bytes: Option<i128>, scalar: Option<Scalar>| {
        let Root::Var(var @ Var::Local(_, local)) = place.root else { return };
        if body.class(place) < crate::sharing::FIRST_PRIVATE || is_passed(local) {
            return;
        }
        let cells = found.entry(var).or_insert(Some(Vec::new()));
        let range = fixed_offset(place).zip(bytes).zip(size(&body.function.locals[local]));
        match (range, cells.as_mut()) {
            (Some(((offset @ 0.., bytes @ 0..), size)), Some(cells))
                if i128::from(offset) + bytes <= size.into() =>
            {
                cells.extend(scalar.map(|it| (offset, it)).filter(|cell| !cells.contains(cell)));
            }
            _ => *cells = None,
        }
    };
    for (action, _) in body.function.blocks.iter().flat_map(Block::actions) {
        let mut scalar = |place, value| {
            note(place, Some(body.scalar(value).bytes().into()), Some(body.scalar(value)))
        };
        match action {
            Action::Assign(to, Rvalue::Load(place)) => scalar(place, Operand::Var(*to)),
            Action::Store(place, value) => scalar(place, *value),
            Action::Copy { to, from, size } => {
                let is_plain = !body.is_volatile(to) && !body.is_volatile(from);
                [to, &**from]
                    .into_iter()
                    .for_each(|place| note(place, size.as_int().filter(|_| is_plain), None));
            }
            Action::Fill { place, byte, size } => {
                note(place, byte.as_int().and(size.as_int()), None)
            }
            _ => {}
        }
    }
    found.into_iter().filter_map(|(var, cells)| Some((var, cells?))).collect()
}

/// The cells of a candidate that lie in `size` bytes at a place, relative to that place.
fn cells_within(candidates: &Candidates, place: &Place, size: i64) -> Option<Vec<Cell>> {
    let (var, start) = locate(place)?;
    let cells = candidates.get(&var)?.iter().map(|&(offset, scalar)| (offset - start, scalar));
    Some(cells.filter(|&cell| cell.0 >= 0 && end(cell) <= size).collect())
}

fn share_cells(body: &Body<'_>, candidates: &mut Candidates) {
    for (action, _) in body.function.blocks.iter().flat_map(Block::actions) {
        let Action::Copy { to, from, size: Operand::Int(size, _) } = action else { continue };
        for (source, other) in [(to, &**from), (from, to)] {
            if let Some(cells) = cells_within(candidates, source, size.get() as i64)
                && let Some((var, start)) = locate(other)
                && let Some(own) = candidates.get_mut(&var)
            {
                let new = cells.into_iter().map(|(offset, scalar)| (offset + start, scalar));
                own.extend(Vec::from_iter(new.filter(|cell| !own.contains(cell))));
            }
        }
    }
}

/// Cuts `size` bytes into cells: each word into the known ones if they fill it, or else not at all.
fn tile(known: &[Cell], size: i64) -> Vec<Cell> {
    let mut tiles: Vec<Cell> = Vec::new();
    let mut start = 0;
    while start < size {
        let word = (start, Scalar::integer(8 << (size - start).min(8).ilog2(), false));
        let widest_at =
            |at: i64| known.iter().copied().filter(|it| it.0 == at).max_by_key(|it| it.1.bytes());
        let next = |&cell: &Cell| widest_at(end(cell)).filter(|_| end(cell) < end(word));
        let run: Vec<Cell> = std::iter::successors(widest_at(start), next).collect();
        if run.last().is_some_and(|&last| end(last) >= end(word)) {
            tiles.extend(run)
        } else {
            tiles.push(word)
        }
        start = tiles.last().map_or(size, |&last| end(last));
    }
    tiles
}

fn expand(
    body: &mut Body<'_>,
    candidates: &Candidates,
    statement: Statement,
    code: &mut Vec<Statement>,
) {
    let site = statement.site;
    let store = |place: &Place, offset, value| Statement {
        action: Action::Store(shifted(place, offset), value),
        site,
    };
    let known = |place, size: i128| cells_within(candidates, place, size as i64);
    match &statement.action {
        Action::Copy { to, from, size: Operand::Int(size, _) }
            if let Some(cells) = known(to, size.get()).or(known(from, size.get())) =>
        {
            let load = |(offset, scalar)| {
                (offset, body.compute(code, site, scalar, Rvalue::Load(shifted(from, offset))))
            };
            let values: Vec<_> = tile(&cells, size.get() as i64).into_iter().map(load).collect();
            code.extend(values.into_iter().map(|(offset, value)| store(to, offset, value)));
        }
        Action::Fill { place, byte: Operand::Int(byte, _), size: Operand::Int(size, _) }
            if let Some(cells) = known(place, size.get()) =>
        {
            for (offset, scalar) in tile(&cells, size.get() as i64) {
                let bits = Scalar::integer(scalar.bits(), false);
                code.push(store(
                    place,
                    offset,
                    Operand::int(bits.wrap(i128::from_le_bytes([byte.get() as u8; 16])), bits),
                ));
            }
        }
        _ => code.push(statement),
    }
}

/// The registers' cells: each access lies within one. None if two accesses only partly overlap.
fn merge(mut cells: Vec<Cell>) -> Option<Vec<Cell>> {
    cells.sort_by_key(|&(offset, scalar)| (offset, u32::MAX - scalar.bytes(), !scalar.is_float()));
    let mut pieces: Vec<Cell> = Vec::new();
    for cell in cells {
        match pieces.last() {
            Some(&last) if end(cell) <= end(last) => {}
            Some(&last) if cell.0 < end(last) => return None,
            _ => pieces.push(cell),
        }
    }
    Some(pieces)
}

struct Writer<'w, 'a> {
    body: &'w mut Body<'a>,
    code: &'w mut Vec<Statement>,
    site: Site,
}

impl Writer<'_, '_> {
    fn assign(&mut self, to: Var, value: Operand) {
        self.code
            .push(Statement { action: Action::Assign(to, Rvalue::Use(value)), site: self.site });
    }

    fn compute(&mut self, scalar: Scalar, value: Rvalue) -> Operand {
        self.body.compute(self.code, self.site, scalar, value)
    }

    /// The low bits of a value, filled up with zeros, as another type.
    fn cast(&mut self, mut value: Operand, to: Scalar) -> Operand {
        let from = self.body.scalar(value);
        if from == to {
            return value;
        }
        let unsigned = |scalar: Scalar| Scalar::integer(scalar.bits(), false);
        if from.is_float() {
            value = self.compute(unsigned(from), Rvalue::Reinterpret(value));
        } else if from.bits() < to.bits() {
            value = self.compute(unsigned(from), Rvalue::Convert(value));
        }
        if !to.is_float() {
            return self.compute(to, Rvalue::Convert(value));
        }
        let bits = self.compute(unsigned(to), Rvalue::Convert(value));
        self.compute(to, Rvalue::Reinterpret(bits))
    }

    /// The piece that holds an offset, its type as an integer, and the shift to that offset.
    fn find(pieces: &[(Cell, Var)], at: i64) -> (Var, Scalar, i128) {
        let &(cell, piece) =
            pieces.iter().rfind(|it| it.0.0 <= at).expect("each access has a piece");
        (piece, Scalar::integer(cell.1.bits(), false), i128::from(at - cell.0) * 8)
    }

    fn extract(&mut self, to: Var, pieces: &[(Cell, Var)], at: i64) {
        let (piece, bits, shift) = Self::find(pieces, at);
        let mut value = Operand::Var(piece);
        if shift > 0 {
            let word = self.cast(value, bits);
            value = self.compute(
                bits,
                Rvalue::Binary(BinaryOp::ShiftRight, word, Operand::int(shift, bits)),
            );
        }
        let value = self.cast(value, self.body.scalar(Operand::Var(to)));
        self.assign(to, value);
    }

    fn insert(&mut self, mut value: Operand, pieces: &[(Cell, Var)], at: i64) {
        let ((piece, bits, shift), width) =
            (Self::find(pieces, at), self.body.scalar(value).bits());
        if width < bits.bits() {
            let (old, part) = (self.cast(Operand::Var(piece), bits), self.cast(value, bits));
            let mask = Operand::int(bits.wrap(!(((1 << width) - 1) << shift)), bits);
            let kept = self.compute(bits, Rvalue::Binary(BinaryOp::And, old, mask));
            let part = self.compute(
                bits,
                Rvalue::Binary(BinaryOp::ShiftLeft, part, Operand::int(shift, bits)),
            );
            value = self.compute(bits, Rvalue::Binary(BinaryOp::Or, kept, part));
        }
        let value = self.cast(value, self.body.scalar(Operand::Var(piece)));
        self.assign(piece, value);
    }
}
