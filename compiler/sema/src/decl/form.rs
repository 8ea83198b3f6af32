//! How expressions are written, for full conformance (RM 6.3.1(19-22)).

use adac_syntax::ast;

/// The way an expression is written, leaving out the prefixes of expanded names, the spelling of
/// numbers, and whether an operator is infix.
pub(super) fn form(expr: &ast::Expr) -> String {
    use ast::ExprKind as Kind;
    let list = |items: &mut dyn Iterator<Item = String>| items.collect::<Vec<_>>().join(",");
    let named = |choices: &[ast::Expr], value: &ast::Expr| {
        format!("{}>{}", list(&mut choices.iter().map(form)), form(value))
    };
    match &expr.kind {
        Kind::Name(name) | Kind::Selected { selector: name, .. } => name.name.to_string(),
        Kind::Integer(value) => value.to_string(),
        Kind::Real(value) => value.to_string(),
        Kind::String(text) => format!("{text:?}"),
        Kind::Paren(inner) => format!("({})", form(inner)),
        Kind::Deref(prefix) => format!("{}.all", form(prefix)),
        Kind::Attribute { prefix, name } => format!("{}'{}", form(prefix), name.name),
        Kind::Qualified { mark, operand } => format!("{}'({})", form(mark), form(operand)),
        Kind::Range { low, high } => format!("{}..{}", form(low), form(high)),
        Kind::Unary { op, operand, .. } => format!("{}(>{})", op.designator(), form(operand)),
        Kind::Binary { op, left, right, .. } => {
            format!("{}(>{},>{})", op.designator(), form(left), form(right))
        }
        Kind::ShortCircuit { op, left, right } => format!("{op:?}({},{})", form(left), form(right)),
        Kind::Membership { operand, negated, choices } => {
            format!("in {negated} {}", named(choices, operand))
        }
        Kind::Apply { prefix, args } => {
            format!(
                "{}({})",
                form(prefix),
                list(&mut args.iter().map(|it| named(&it.choices, &it.value)))
            )
        }
        Kind::Aggregate(aggregate) => {
            let association = |it: &ast::ComponentAssociation| match &it.choices {
                ast::ComponentChoices::Named(choices) => named(choices, &it.value),
                ast::ComponentChoices::Iterated { iteration, key } => {
                    format!(
                        "{}{}>{}",
                        iteration_form(iteration),
                        optional(key.as_ref()),
                        form(&it.value)
                    )
                }
                ast::ComponentChoices::Positional => form(&it.value),
            };
            let base = match &aggregate.base {
                ast::AggregateBase::None => String::new(),
                ast::AggregateBase::Extension(ancestor) => format!("{} with ", form(ancestor)),
                ast::AggregateBase::Delta(base) => format!("{} with delta ", form(base)),
            };
            format!("[{base}{}]", list(&mut aggregate.components.iter().map(association)))
        }
        Kind::If { branches, otherwise } => {
            let arms =
                &mut branches.iter().map(|(test, value)| named(std::slice::from_ref(test), value));
            format!("if {}{}", list(arms), optional(otherwise.as_deref()))
        }
        Kind::Case { selector, alternatives } => {
            let arms = &mut alternatives.iter().map(|it| named(&it.choices, &it.value));
            format!("case {} is {}", form(selector), list(arms))
        }
        Kind::Quantified { quantifier, iteration, predicate } => {
            format!("{quantifier:?} {}>{}", iteration_form(iteration), form(predicate))
        }
        Kind::Declare { decls, value } => {
            format!(
                "declare {} begin {}",
                list(&mut decls.iter().map(declaration_form)),
                form(value)
            )
        }
        Kind::Raise { exception, message } => {
            format!("raise {}{}", form(exception), optional(message.as_deref()))
        }
        Kind::Allocator { subpool, subject } => {
            let subject = match &**subject {
                ast::Allocated::Subtype(indication) => indication_form(indication),
                ast::Allocated::Value(value) => form(value),
            };
            format!("new{} {subject}", optional(subpool.as_deref()))
        }
        Kind::Subtype(indication) => indication_form(indication),
        other @ (Kind::TargetName | Kind::Null | Kind::Box | Kind::Others | Kind::Error) => {
            format!("{other:?}")
        }
    }
}

fn optional(expr: Option<&ast::Expr>) -> String {
    format!("<{}>", expr.map(form).unwrap_or_default())
}

fn iteration_form(iteration: &ast::Iteration) -> String {
    let ast::Iteration { parameter, kind, reverse, domain, more_choices, filter, .. } = iteration;
    let choices: Vec<_> = [domain].into_iter().chain(more_choices).map(form).collect();
    format!(
        "for {} {kind:?} {reverse} {}{}",
        parameter.name,
        choices.join("|"),
        optional(filter.as_ref())
    )
}

fn indication_form(indication: &ast::SubtypeIndication) -> String {
    use ast::ConstraintKind as Kind;
    let constraint = match indication.constraint.as_ref().map(|it| &it.kind) {
        None => String::new(),
        Some(Kind::Range(range)) => form(range),
        Some(Kind::Digits { digits: accuracy, range } | Kind::Delta { delta: accuracy, range }) => {
            form(accuracy) + &optional(range.as_ref())
        }
        Some(Kind::Composite(items)) => {
            let parts = items.iter().flat_map(|it| it.choices.iter().chain([&it.value]));
            parts.map(|it| optional(Some(it))).collect()
        }
    };
    format!("{} {}({constraint})", indication.not_null, form(&indication.mark))
}

/// An item of a declare expression.
fn declaration_form(declaration: &ast::Decl) -> String {
    match &declaration.kind {
        ast::DeclKind::Object(object) => {
            let names: Vec<_> = object.names.iter().map(|it| it.name.as_str()).collect();
            let subtype = match &object.ty {
                ast::TypeExpr::Subtype(indication) => indication_form(indication),
                _ => String::new(),
            };
            format!("{}:{subtype}{}", names.join(","), optional(object.init.as_ref()))
        }
        ast::DeclKind::Renaming(it) => format!("{} renames {}", it.name.name, form(&it.renamed)),
        _ => String::new(),
    }
}
