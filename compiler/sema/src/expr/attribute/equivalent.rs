//! GNAT's attributes that are spelled out as other constructs.

use super::*;

impl Analyzer<'_> {
    /// `X'Loop_Entry`: a constant that is declared just before the innermost loop.
    pub(super) fn loop_entry(&mut self, value: Expr, span: Span) -> Expr {
        let subtype = value.subtype;
        if self.lens().is_limited(self.ty(subtype)) {
            let message = "`Loop_Entry` cannot copy a value of a limited type";
            return self.illegal(&INVALID_ATTRIBUTE, span, message, "7.5(2.1)");
        }
        let (copy, steps) =
            self.collect(|this| this.hidden_object(ObjectKind::Declared, subtype, value));
        if !self.elaborate_before_loop(steps) {
            let message = "`Loop_Entry` can be used only in an assertion inside a loop";
            return self.illegal(&INVALID_ATTRIBUTE, span, message, "4.1.4(12)");
        }
        Expr { span, ..copy }
    }

    /// `S'Valid_Value (Text)`: whether `S'Value (Text)` raises nothing and is a value of S.
    pub(super) fn valid_value(&mut self, subtype: SubtypeId, text: Expr, span: Span) -> Expr {
        let Standard { boolean, constraint_error, .. } = self.program.standard;
        let reference = AttributeRef {
            attribute: Attribute::Value(Text::Narrow),
            prefix: Prefix::Subtype(subtype),
            arguments: vec![text],
        };
        let value = Expr::new(ExprKind::Attribute(reference.into()), self.base_of(subtype), span);
        let test = ExprKind::Membership(value.into(), vec![Choice::Range(Range::Subtype(subtype))]);
        let (result, steps) = self.collect(|this| {
            let no = Expr::new(ExprKind::Static(Value::Int(0.into())), boolean, span);
            let result = this.hidden_object(ObjectKind::Declared, boolean, no);
            let assign =
                StmtKind::Assign { target: result.clone(), value: Expr::new(test, boolean, span) };
            let exceptions = vec![constraint_error];
            let code = Handled {
                statements: vec![Stmt { kind: assign, span }],
                handlers: vec![Handler { occurrence: None, exceptions, statements: vec![], span }],
                suppressed: Vec::new(),
            };
            let region = this.unnamed_region("a block", RegionKind::Block, span);
            this.emit_statement(StmtKind::Block { region, declarations: Vec::new(), code }, span);
            result
        });
        after(steps, result)
    }
}
