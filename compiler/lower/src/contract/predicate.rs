//! Subtype predicates (RM 3.2.4).

use crate::Lowerer;
use crate::build::TRUE;
use crate::data::View;
use adac_ir::Operand;
use adac_sema::model::{Predicate, SubtypeId};

/// The predicates that one check may lead to, since each is written out in line.
const MAX_PREDICATES: usize = 10_000;

impl<'a> Lowerer<'a> {
    /// Runs `test` on each predicate of a subtype, with the object as its current instance.
    fn each_predicate(
        &mut self,
        view: &View,
        subtype: SubtypeId,
        mut test: impl FnMut(&mut Self, &'a Predicate),
    ) {
        let predicates = self.program.predicates(subtype);
        // A predicate that passes its object on as this very subtype would never end.
        if predicates.is_empty() || self.names.predicates.contains(&subtype) {
            return;
        }
        if self.names.predicates.is_empty() {
            self.names.predicates_written = 0;
        }
        self.names.predicates_written += 1;
        if self.names.predicates_written > MAX_PREDICATES {
            return self.exceeded("predicates inside a predicate", MAX_PREDICATES);
        }
        self.names.predicates.push(subtype);
        self.with_instance(view.clone(), |this| {
            predicates.into_iter().for_each(|it| test(this, it))
        });
        self.names.predicates.pop();
    }

    /// RM 3.2.4(31).
    pub fn check_predicates(&mut self, view: &View, subtype: SubtypeId) {
        let span = self.body.site.span;
        self.each_predicate(view, subtype, |this, predicate| {
            if !predicate.is_checked {
                return;
            }
            this.insist(&predicate.condition, |this| match &predicate.failure {
                Some(failure) => {
                    let message = this.text(failure);
                    this.raise_assertion(message);
                }
                None if predicate.is_static => {
                    this.fail_assertion("Static_Predicate failed at ", span)
                }
                None => this.fail_assertion("Dynamic_Predicate failed at ", span),
            });
        });
    }

    pub fn check_value_predicates(&mut self, value: Operand, from: SubtypeId, to: SubtypeId) {
        let predicates = self.program.predicates(to);
        if predicates.iter().any(|it| it.is_checked && !(it.is_static && from == to)) {
            let view = self.temporary_view(value, self.program[self.program[to].ty].base);
            self.check_predicates(&view, to);
        }
    }

    pub fn satisfies_predicates(&mut self, view: &View, subtype: SubtypeId) -> Operand {
        if self.program.predicates(subtype).is_empty() {
            return TRUE;
        }
        self.truth(|this, yes, no| {
            this.each_predicate(view, subtype, |this, predicate| {
                let next = this.new_block();
                this.condition(&predicate.condition, next, no);
                this.switch_to(next);
            });
            this.goto(yes);
        })
    }

    /// The value lies in the range of the subtype.
    pub fn value_satisfies_predicates(&mut self, value: Operand, subtype: SubtypeId) -> Operand {
        if self.program.predicates(subtype).is_empty() {
            return TRUE;
        }
        let ty = self.program[subtype].ty;
        let value = self.as_type(value, ty);
        let view = self.temporary_view(value, self.program[ty].base);
        self.satisfies_predicates(&view, subtype)
    }
}
