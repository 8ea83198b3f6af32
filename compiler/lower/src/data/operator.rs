//! The operators that yield arrays: concatenation and the logical ones (RM 4.5.1, 4.5.3, 4.5.6).

use super::*;

/// An operand of a concatenation.
enum Piece {
    Array(View),
    Component(View),
    Value(Operand),
}

impl Lowerer<'_> {
    /// Joins a whole chain of `&`s at once.
    pub(super) fn concatenate(&mut self, expr: &Expr, to: Destination) -> View {
        let ty = self.program.type_of(expr);
        let pieces: Vec<_> = self.operands(expr).into_iter().map(|it| self.piece(it, ty)).collect();
        let lengths: Vec<_> = pieces
            .iter()
            .map(|it| match it {
                Piece::Array(view) => self.length(view.bounds[0]),
                _ => size(1),
            })
            .collect();
        let bounds = self.joined_bounds(ty, &pieces, &lengths);
        let result = self.reserve(to, self.program[ty].base, smallvec![bounds]);
        self.mark_defined(&result);
        let mut position = size(0);
        for (piece, length) in pieces.iter().zip(lengths) {
            let part = match piece {
                Piece::Array(_) => self.window(&result, position, length),
                _ => self.element_at(&result, &[position]),
            };
            match piece {
                Piece::Value(value) => self.write(&part, *value),
                Piece::Array(view) => self.transfer(&part, view),
                Piece::Component(view) => {
                    self.transfer(&part, view);
                    if self.has_tag(self.type_of(&part)) {
                        self.set_tag(&part);
                    }
                }
            }
            position = self.add(position, length);
        }
        self.adjust_new(&result);
        result
    }

    /// The operands of a tree of concatenations, from left to right.
    fn operands<'e>(&self, expr: &'e Expr) -> Vec<&'e Expr> {
        let ty = self.program.type_of(expr);
        let (mut operands, mut pending) = (Vec::new(), vec![expr]);
        while let Some(next) = pending.pop() {
            match &next.kind {
                ExprKind::Binary(BinaryOp::Concat, left, right)
                    if self.program.type_of(next) == ty =>
                {
                    pending.extend([&**right, &**left]);
                }
                _ => operands.push(next),
            }
        }
        operands
    }

    fn piece(&mut self, operand: &Expr, ty: TypeId) -> Piece {
        let element = self.element_subtype(ty);
        if self.program.type_of(operand) == ty {
            let view = self.view(operand);
            if self.is_elementary(element) {
                self.at(operand.span, |this| this.inspect(&view));
            }
            Piece::Array(view)
        } else if self.is_elementary(element) {
            Piece::Value(self.value_in(operand, element))
        } else {
            let constraint = self.subtype_bounds(element);
            let view = self.view_under(operand, element, &constraint);
            Piece::Component(self.convert_view(view, element))
        }
    }

    /// RM 4.5.3(5-8): the lower bound is that of the first operand that is not null.
    fn joined_bounds(
        &mut self,
        ty: TypeId,
        pieces: &[Piece],
        lengths: &[Operand],
    ) -> (Operand, Operand) {
        let index = self.constrained_subtypes(self.program[ty].base)[0];
        let first = self.bounds(index).0;
        let restarts = self.types.is_constrained(self.program[self.types.root(ty)].first);
        let own = |piece: &Piece| match piece {
            Piece::Array(view) => view.bounds[0],
            _ => (first, first),
        };
        let last = own(&pieces[pieces.len() - 1]);
        let (mut low, mut total) = (last.0, lengths[pieces.len() - 1]);
        for (piece, &length) in pieces.iter().zip(lengths).rev().skip(1) {
            let start = if restarts { first } else { own(piece).0 };
            if start != low {
                let is_null = self.compare(Cmp::Eq, length, size(0));
                low = self.select(is_null, low, start);
            }
            total = self.add(total, length);
        }
        let high = self.upper_bound(low, total, index);
        if lengths.iter().any(|&it| known(it).is_some_and(|it| it > 0)) {
            return (low, high);
        }
        let is_null = self.compare(Cmp::Eq, total, size(0));
        (low, self.select(is_null, last.1, high))
    }

    /// `and`, `or` or `xor` of two arrays; with no operator, `not` of the left one.
    pub(super) fn logical(
        &mut self,
        op: Option<BinaryOp>,
        left: &Expr,
        right: &Expr,
        to: Destination,
    ) -> View {
        let base = self.program[self.program.type_of(left)].base;
        let left = self.view(left);
        let right = op.map(|_| self.view(right));
        for operand in [Some(&left), right.as_ref()].into_iter().flatten() {
            self.check_lengths(&operand.bounds, &left.bounds);
            self.inspect(operand);
        }
        let op = match op {
            Some(BinaryOp::And) => Op::And,
            Some(BinaryOp::Or) => Op::Or,
            _ => Op::Xor,
        };
        let result = self.reserve(to, base, left.bounds.clone());
        self.mark_defined(&result);
        self.implicitly(|this| {
            if !this.logical_bytes(op, &result, &left, right.as_ref()) {
                this.logical_elements(op, &result, &left, right.as_ref());
            }
        });
        result
    }

    fn logical_elements(&mut self, op: Op, result: &View, left: &View, right: Option<&View>) {
        let length = self.length(left.bounds[0]);
        self.repeat(length, |this, position| {
            let mut read = |array: &View| {
                let element = this.element_at(array, &[position]);
                this.read(&element)
            };
            let (left, right) = (read(left), right.map_or(TRUE, read));
            let (value, element) =
                (this.binary(op, left, right), this.element_at(result, &[position]));
            let value = this.convert_value(
                value,
                this.program[this.type_of(&element)].base,
                element.subtype,
            );
            this.write(&element, value);
        });
    }

    /// Works on eight elements at a time, if they are packed into whole bytes.
    fn logical_bytes(&mut self, op: Op, result: &View, left: &View, right: Option<&View>) -> bool {
        let (ty, boolean) = (self.type_of(left), self.program.standard.boolean);
        let mut views = [Some(result), Some(left), right].into_iter().flatten();
        let applies = self.element_subtype(ty) == boolean
            && self.pitch(ty) == size::Pitch::Bits(1)
            && views.all(|it| it.place.bits.is_none());
        if applies {
            let count = self.value_size(left);
            self.repeat(count, |this, offset| {
                let byte = |view: &View| view.place.clone().then(Step::Hidden { offset });
                let left = this.load(byte(left), Scalar::U8);
                let right = right.map_or(int(-1, Scalar::U8), |it| this.load(byte(it), Scalar::U8));
                let value = this.binary(op, left, right);
                this.store(byte(result), value);
            });
        }
        applies
    }
}
