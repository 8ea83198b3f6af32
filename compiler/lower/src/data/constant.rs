//! Aggregates and strings that are worked out at compile time, and become constant data.
//!
//! Nothing here emits code. Whatever is not static, or would fail a check, is left to run time.

use super::size::Pitch;
use super::*;
use adac_ir::Packed;

type Interval = (i128, i128);

/// Larger objects are made by loops, which are shorter than their data.
const LARGEST: u64 = 1 << 16;

/// What an array aggregate gives one position.
#[derive(Clone, Copy)]
enum Cell<'e> {
    Value(&'e Expr),
    Character(u32),
}

fn intervals(bounds: &Bounds) -> Option<Vec<Interval>> {
    bounds.iter().map(|&(low, high)| known(low).zip(known(high))).collect()
}

fn interval_length((low, high): Interval) -> Option<usize> {
    usize::try_from(high.checked_sub(low)?.checked_add(1)?.max(0))
        .ok()
        .filter(|&it| it as u64 <= LARGEST)
}

/// Whether an aggregate spells out several values, rather than repeating one.
fn is_listed(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::String(_) => true,
        ExprKind::Array(it) => {
            it.positional.len() + it.named.len() > 1 || it.positional.iter().any(is_listed)
        }
        _ => false,
    }
}

impl Lowerer<'_> {
    /// The constant data for an array literal that is worth having as such.
    pub(super) fn literal_view(&mut self, expr: &Expr, to: &Destination) -> Option<View> {
        if !is_listed(expr) {
            return None;
        }
        let applicable = self.applicable_constraint(expr, to);
        let is_dynamic_string =
            matches!(expr.kind, ExprKind::String(_)) && intervals(&applicable).is_none();
        let given = if is_dynamic_string { Bounds::new() } else { applicable.clone() };
        let mut view = self.constant_object(expr, expr.subtype, &given)?;
        if is_dynamic_string {
            self.check_lengths(&view.bounds, &applicable);
            view.bounds = applicable;
        }
        Some(view)
    }

    /// An array as constant data, under an applicable index constraint if there is one.
    pub(super) fn constant_object(
        &mut self,
        expr: &Expr,
        subtype: SubtypeId,
        applicable: &Bounds,
    ) -> Option<View> {
        if !is_listed(expr) || !self.program.predicates(subtype).is_empty() {
            return None;
        }
        let ty = self.program[subtype].ty;
        let (mut bytes, mut bounds) = (Vec::new(), Bounds::new());
        let own = self.paint_array(expr, ty, &intervals(applicable)?, &mut bytes)?;
        for ((low, high), index) in own.into_iter().zip(self.constrained_subtypes(subtype)) {
            let scalar = self.scalar(self.program[index].ty);
            bounds.push((int(low, scalar), int(high, scalar)));
        }
        let align = self.alignment(subtype) as u32;
        Some(View::stored(
            Place::at(self.constant_bytes(bytes, align)),
            self.program[ty].base,
            bounds,
        ))
    }

    /// The representation of a static value of a definite subtype.
    pub(super) fn constant_bytes_of(&mut self, expr: &Expr, subtype: SubtypeId) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        self.paint(expr, subtype, &mut bytes).map(|()| bytes)
    }

    /// Appends the representation of a value.
    fn paint(&mut self, expr: &Expr, subtype: SubtypeId, bytes: &mut Vec<u8>) -> Option<()> {
        let ty = self.program[subtype].ty;
        let total = self.static_size(subtype).filter(|&it| it <= LARGEST)? as usize;
        if !self.program.predicates(subtype).is_empty() || self.is_per_object(subtype) {
            return None;
        }
        let start = bytes.len();
        match &expr.kind {
            _ if self.is_by_copy(ty) => {
                let value = self.constant(expr).filter(|_| self.program.type_of(expr) == ty)?;
                self.paint_scalar(value, subtype, bytes)?;
            }
            ExprKind::Array(_) | ExprKind::String(_) => {
                let applicable = intervals(&self.subtype_bounds(subtype))?;
                self.paint_array(expr, ty, &applicable, bytes)?;
            }
            ExprKind::Record(aggregate)
                if !self.has_tag(ty)
                    && !self.is_reversed(ty)
                    && self.types.discriminants(ty).is_empty() =>
            {
                bytes.resize(start + total, 0);
                for (component, value) in &aggregate.components {
                    let slot =
                        *self.layout(ty).slots.get(component).filter(|it| !it.is_bit_field)?;
                    let own = self
                        .constant_bytes_of(value.as_ref()?, self.component(*component).subtype)?;
                    let at = start + slot.offset as usize / 8;
                    bytes.get_mut(at..at + own.len())?.copy_from_slice(&own);
                }
            }
            _ => return None,
        }
        bytes.resize(start + total, 0);
        Some(())
    }

    fn paint_scalar(
        &mut self,
        value: Operand,
        subtype: SubtypeId,
        bytes: &mut Vec<u8>,
    ) -> Option<()> {
        let is_constrained = self.program.range_constraint(subtype).is_some();
        let fits = match value {
            _ if self.types.class(self.program[subtype].ty) == Class::Access => {
                !self.program.excludes_null(subtype)
            }
            Operand::Int(Packed(value), _) => {
                self.static_bounds(subtype).is_some_and(|it| it.0 <= value && value <= it.1)
            }
            _ => !is_constrained,
        };
        let (bits, scalar) = match fits.then(|| self.stored_form(subtype, value))? {
            Operand::Int(Packed(value), scalar) => (value, scalar),
            Operand::Float(Packed(bits), Scalar::F32) => {
                ((f64::from_bits(bits) as f32).to_bits().into(), Scalar::F32)
            }
            Operand::Float(Packed(bits), scalar) => (bits.into(), scalar),
            _ => return None,
        };
        bytes.extend(&bits.to_le_bytes()[..scalar.bytes() as usize]);
        Some(())
    }

    /// Appends the elements of an array, and returns its own bounds.
    fn paint_array(
        &mut self,
        expr: &Expr,
        ty: TypeId,
        applicable: &[Interval],
        bytes: &mut Vec<u8>,
    ) -> Option<Vec<Interval>> {
        let array = self.types.array(ty)?;
        let each = self.static_size(array.element)?;
        if self.pitch(ty) != Pitch::Bytes(size(each))
            || self.is_column_major(ty)
            || self.is_reversed(ty)
            || !self.program.predicates(array.element).is_empty()
        {
            return None;
        }
        let mut cells = vec![Cell::Value(expr)];
        let mut bounds = Vec::new();
        for (dimension, &index) in array.indices.iter().enumerate() {
            for row in std::mem::take(&mut cells) {
                let Cell::Value(row) = row else { return None };
                let own =
                    self.spread(row, index, applicable.get(dimension).copied(), &mut cells)?;
                bounds.resize(dimension + 1, own);
                let is_small =
                    cells.len() as u64 * each <= LARGEST || matches!(row.kind, ExprKind::String(_));
                (bounds[dimension] == own && is_small).then_some(())?;
            }
        }
        let scalar = self.scalar(self.program[array.element].ty);
        for cell in cells {
            match cell {
                Cell::Value(value) => self.paint(value, array.element, bytes)?,
                Cell::Character(it) => {
                    self.paint_scalar(int(it.into(), scalar), array.element, bytes)?
                }
            }
        }
        (bounds.len() == array.indices.len()).then_some(bounds)
    }

    /// Appends what one subaggregate gives each of its positions, and returns its bounds.
    fn spread<'e>(
        &mut self,
        row: &'e Expr,
        index: SubtypeId,
        applicable: Option<Interval>,
        cells: &mut Vec<Cell<'e>>,
    ) -> Option<Interval> {
        let (first, last) = self.static_bounds(index)?;
        let low = i128::from(i64::try_from(applicable.map_or(first, |it| it.0)).ok()?);
        let (mut given, mut others) = (Vec::new(), None);
        let mut add_next =
            |cell| given.push(((low + given.len() as i128, low + given.len() as i128), cell));
        match &row.kind {
            ExprKind::String(text) => text.iter().for_each(|&it| add_next(Cell::Character(it))),
            ExprKind::Array(aggregate) => {
                aggregate.positional.iter().for_each(|it| add_next(Cell::Value(it)));
                for association in &aggregate.named {
                    let ArrayAssociation::Choices { choices, parameter: None, value } = association
                    else {
                        return None;
                    };
                    let (ranges, cell) = (self.choice_cases(choices), Cell::Value(value.as_ref()?));
                    (ranges.len() == choices.len() && ranges.iter().all(|it| it.0 <= it.1))
                        .then_some(())?;
                    given.extend(ranges.into_iter().map(|range| (range, cell)));
                }
                if let Some(value) = &aggregate.others {
                    others = Some(Cell::Value(value.as_ref()?));
                }
            }
            _ => return None,
        }
        let covered = given.iter().map(|it| it.0).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let bounds = match (others, covered) {
            (Some(_), _) => applicable?,
            (None, Some(covered)) => covered,
            (None, None) => {
                let least = self.static_bounds(self.program[self.program[index].ty].base)?.0;
                applicable.filter(|it| it.0 > it.1).or((low > least).then(|| (low, low - 1)))?
            }
        };
        let length = interval_length(bounds)?;
        let is_inside =
            |outer: Interval, it: Interval| it.0 > it.1 || (outer.0 <= it.0 && it.1 <= outer.1);
        let is_valid = is_inside((first, last), bounds)
            && covered.is_none_or(|it| is_inside(bounds, it))
            && applicable.is_none_or(|it| interval_length(it) == Some(length));
        let mut own = is_valid.then(|| vec![others; length])?;
        for ((from, to), cell) in given {
            own[(from - bounds.0) as usize..=(to - bounds.0) as usize].fill(Some(cell));
        }
        cells.extend(own.into_iter().collect::<Option<Vec<_>>>()?);
        Some(bounds)
    }
}
