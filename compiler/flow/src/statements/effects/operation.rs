//! What an operation depends on, and which expression of the source it computes.

use std::rc::Rc;

use adac_ir::{Operand, Role, Rvalue, Scalar, Site, SourceKind, Var};

use super::{Finder, Pointee, Uses, Value};
use crate::code;
use crate::statements::expression::is_arithmetic;
use crate::statements::{ExpressionId, Formula};

impl Finder<'_> {
    pub(super) fn rvalue(&mut self, target: Var, rvalue: &Rvalue, site: Site) -> Value {
        let scalar = self.program.variable(target).scalar().unwrap_or(Scalar::ADDRESS);
        let mut operands = Vec::new();
        match rvalue {
            Rvalue::Load(place) => {
                self.pointees
                    .extend((scalar == Scalar::ADDRESS).then_some((target, Pointee::Heap)));
                return self.load(place);
            }
            Rvalue::AddressOf(place) => {
                let home = self.locate(place).0;
                self.pointees.extend(home.map(|home| (target, home)));
                let is_declaration = self
                    .function
                    .sources
                    .get(site.source)
                    .is_some_and(|it| it.kind == SourceKind::Declaration);
                if is_declaration && site.role == Role::Implicit && self.summaries.has_finalizers {
                    self.finalized.extend(code::root(place));
                }
                return Value { uses: self.load(place).uses, ..Value::default() };
            }
            _ => rvalue.visit(&mut |part| {
                operands.extend(if let adac_ir::Part::Operand(it) = part {
                    Some(*it)
                } else {
                    None
                })
            }),
        }
        if let Some(&Operand::Var(pointer)) = operands
            .iter()
            .find(|it| it.as_var().is_some() && self.program.scalar_of(**it) == Scalar::ADDRESS)
            && scalar == Scalar::ADDRESS
        {
            self.pointees.insert(target, self.pointee(pointer));
        }
        let values: Vec<Value> = operands.iter().map(|&operand| self.operand(operand)).collect();
        let formula = |position: usize| values[position].formula.clone();
        let pair = || Some(Rc::new([formula(0)?, formula(1)?]));
        let formula = match *rvalue {
            Rvalue::Use(_) => formula(0),
            _ if scalar.is_float()
                || operands.iter().any(|&it| self.program.scalar_of(it).is_float()) =>
            {
                None
            }
            Rvalue::Convert(_) => formula(0),
            Rvalue::Unary(op, _) => formula(0).map(|a| Formula::Unary(op, scalar, Rc::new(a))),
            Rvalue::Binary(op, ..) | Rvalue::Checked(op, ..) => {
                pair().map(|it| Formula::Binary(op, scalar, it))
            }
            Rvalue::Compare(test, a, _) => {
                pair().map(|it| Formula::Compare(test, self.program.scalar_of(a), it))
            }
            _ => None,
        };
        let is_plain = !values.is_empty() && values.iter().all(|value| value.is_plain);
        let uses: Uses = values.into_iter().flat_map(|value| value.uses).collect();
        if is_plain
            && !uses.is_empty()
            && matches!(rvalue, Rvalue::Unary(..) | Rvalue::Binary(..) | Rvalue::Checked(..))
        {
            self.note_expression(site, &uses);
        }
        Value { uses, formula, is_plain }
    }

    fn note_expression(&mut self, site: Site, uses: &Uses) {
        let text = self.summaries.sources.snippet(site.span);
        if site.role != Role::Source || !is_arithmetic(text) {
            return;
        }
        let spelling = text.split_whitespace().collect::<String>().to_lowercase();
        let entry = self.expressions.entry((spelling, uses.clone()));
        let id = ExpressionId::new(entry.index());
        entry.or_insert(site.span);
        self.current.expressions.retain(|earlier| earlier.1 != site.span);
        self.current.expressions.push((id, site.span, self.current.is_sure));
    }
}
