//! Passing objects by reference, and the hidden values that follow a parameter (RM 6.2, 6.4.1).

use super::*;
use adac_syntax::Span;

/// An actual parameter that is ready for the call.
pub(crate) struct Passed {
    pub view: View,
    pub hidden: Vec<Operand>,
    /// The variable itself, if the call may change it.
    variable: Option<View>,
    is_copy: bool,
}

/// What a callee has to be told beside the parameter itself.
#[derive(PartialEq)]
enum Hidden {
    Nothing,
    Bounds,
    /// Whether the actual's discriminants are fixed.
    Constrained,
    /// The accessibility level of what it designates.
    Level,
}

impl Lowerer<'_> {
    pub(super) fn is_open_array(&self, subtype: SubtypeId) -> bool {
        self.types.array(self.program[subtype].ty).is_some() && !self.types.is_constrained(subtype)
    }

    /// The machine types of the bounds of an array, two for each dimension.
    pub(super) fn bound_scalars(&self, subtype: SubtypeId) -> Vec<Scalar> {
        let indices = self.types.array(self.program[subtype].ty).map_or(&[][..], |it| &it.indices);
        indices.iter().flat_map(|&it| [self.scalar(self.program[it].ty); 2]).collect()
    }

    fn hidden_kind(&self, formal: EntityId) -> Hidden {
        let subtype = self.program.subtype_of(formal);
        let ty = self.program[subtype].ty;
        match () {
            _ if self.is_open_array(subtype) => Hidden::Bounds,
            _ if self.mode_of(formal) != Mode::In && self.is_mutable(subtype) => {
                Hidden::Constrained
            }
            _ if self.is_anonymous_pointer(ty) => Hidden::Level,
            _ => Hidden::Nothing,
        }
    }

    pub fn hidden_parameters(&mut self, formal: EntityId) -> Vec<Scalar> {
        match self.hidden_kind(formal) {
            Hidden::Nothing => Vec::new(),
            Hidden::Bounds => self.bound_scalars(self.program.subtype_of(formal)),
            Hidden::Constrained => vec![Scalar::BOOLEAN],
            Hidden::Level => vec![Scalar::I32],
        }
    }

    /// A formal parameter, as the body sees it.
    pub fn parameter_view(&mut self, formal: EntityId, var: Var, hidden: &[Operand]) -> View {
        let subtype = self.program.subtype_of(formal);
        let mut view = View::stored(var.into(), subtype, self.subtype_bounds(subtype));
        if self.is_passed_by_copy(formal) {
            view.form = Form::Value;
        }
        match self.hidden_kind(formal) {
            Hidden::Nothing => {}
            Hidden::Bounds => view.bounds = hidden.chunks(2).map(|it| (it[0], it[1])).collect(),
            Hidden::Constrained => view.constrained = hidden[0],
            Hidden::Level => self.note_level(formal, hidden[0]),
        }
        if let (Var::Local(function, local), Some(_)) =
            (var, self.types.array(self.program[subtype].ty))
        {
            self.out.functions[function].locals[local].bounds = view.bounds[..].into();
        }
        view
    }

    /// Evaluates an actual parameter that is passed by reference.
    pub fn pass_composite(&mut self, formal: EntityId, actual: &Expr) -> Passed {
        if self.mode_of(formal) == Mode::In {
            let subtype = self.program.subtype_of(formal);
            let constraint = self.subtype_bounds(subtype);
            let view = self.view_under(actual, subtype, &constraint);
            return self.pass_view(formal, view, actual.span);
        }
        let (variable, converted) = self.converted_variable(actual);
        let is_copy = !self.same_representation(self.type_of(&variable), self.type_of(&converted));
        let passed = self.pass_view(formal, converted, actual.span);
        Passed { variable: Some(variable), is_copy: is_copy || passed.is_copy, ..passed }
    }

    /// The variable inside any view conversions, and its converted view.
    fn converted_variable(&mut self, name: &Expr) -> (View, View) {
        if let ExprKind::Convert(operand) = &name.kind {
            let (variable, view) = self.converted_variable(operand);
            return (variable, self.at(name.span, |this| this.conform(view, name.subtype)));
        }
        let view = self.view(name);
        (view.clone(), view)
    }

    pub fn pass_view(&mut self, formal: EntityId, actual: View, span: Span) -> Passed {
        let (subtype, mode) = (self.program.subtype_of(formal), self.mode_of(formal));
        // A callee that does not know an object to be atomic gets a copy (RM C.6(19)).
        let is_shared = !self.is_volatile_type(self.program[subtype].ty)
            && !self.is_aliased(formal)
            && self.is_indivisible(&actual);
        let is_copy = is_shared
            || actual.place.bits.is_some()
            || !self.same_representation(self.type_of(&actual), self.program[subtype].ty);
        let view = self.at(span, |this| {
            let view = match mode {
                Mode::Out => this.conform(actual.clone(), subtype),
                _ => this.convert_view(actual.clone(), subtype),
            };
            if is_shared { this.read_whole(view) } else { this.aligned(view) }
        });
        let hidden = match self.hidden_kind(formal) {
            Hidden::Nothing => Vec::new(),
            Hidden::Bounds => view.bounds.iter().flat_map(|&(low, high)| [low, high]).collect(),
            Hidden::Constrained => vec![view.constrained],
            Hidden::Level => vec![int(0, Scalar::I32)],
        };
        Passed { view, hidden, variable: (mode != Mode::In).then_some(actual), is_copy }
    }

    /// Finishes with a parameter after a normal return (RM 6.4.1(17), 3.2.4(31)).
    pub fn copy_back(&mut self, passed: Passed) {
        let Some(variable) = passed.variable else { return };
        if passed.is_copy {
            self.transfer(&variable, &passed.view);
        }
        self.check_predicates(&variable, variable.subtype);
    }
}
