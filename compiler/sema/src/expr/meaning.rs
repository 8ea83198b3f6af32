//! The upward pass: what a node can mean, whatever its context (RM 8.6(10-15)).

use super::attribute::AttributeUse;
use super::predefined::Signature;
use super::*;
use std::rc::Rc;

/// Nearly every node has just one meaning.
pub(super) type Candidates = SmallVec<[Meaning; 1]>;
pub(super) type Meanings = Rc<Candidates>;

#[derive(Clone)]
pub(super) struct Meaning {
    pub typing: Typing,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Typing {
    /// Not a value.
    None,
    /// A value of this type. One of a universal type converts implicitly.
    Of(TypeId),
    /// The result of an operator of root_integer or root_real, which does not convert implicitly.
    Root(TypeId),
    /// A value of whichever type the context gives, if it fits.
    Open,
    /// A range attribute.
    Range(TypeId),
}

/// An inner meaning is that of the node's prefix, unless the variant says otherwise.
#[derive(Clone)]
pub(super) enum Form {
    Error,
    /// The syntax says all there is to say.
    Syntax,
    /// A direct or expanded name of anything but a subtype or a subprogram.
    Entity(EntityId),
    Subtype(SubtypeId),
    CurrentInstance(SubtypeId),
    /// A character literal; in an expanded name, with its package.
    Character(char, Option<EntityId>),
    /// The name of whichever predefined operators apply; in an expanded name, with its package.
    OperatorName(Option<EntityId>),
    /// A predefined operator. That of an open meaning is found when the type is known.
    Operator(Option<Signature>),
    Component(Rc<Meaning>, EntityId),
    Index(Rc<Meaning>),
    Slice(Rc<Meaning>),
    /// A call of an indexing function (RM 4.1.6).
    Indexing(Rc<Meaning>, EntityId),
    Dereference(Rc<Meaning>),
    /// What another meaning of the same node designates.
    ImplicitDereference(Rc<Meaning>),
    /// What the reference discriminant of another meaning of the same node designates (RM 4.1.5).
    Reference(Rc<Meaning>),
    Callable(Callable),
    /// Without arguments, the callable is a meaning of the same node.
    Call {
        callable: Callable,
        has_arguments: bool,
    },
    Conversion(SubtypeId),
    Qualified(SubtypeId),
    /// With the type of the object that it creates.
    Allocator(TypeId),
    Attribute(Rc<AttributeUse>),
    StandIn(Rc<Expr>),
}

/// Something that can be called.
#[derive(Clone)]
pub(super) enum Callable {
    Direct(EntityId),
    /// What an access value designates. The value is the prefix of an explicit dereference, or else
    /// the same node.
    Indirect {
        access: Rc<Meaning>,
        is_explicit: bool,
    },
    /// A prefixed view (RM 4.1.3(9.2)).
    Prefixed(Rc<Meaning>, EntityId),
    /// An operation of a task or protected object.
    Member(Rc<Meaning>, EntityId),
    /// One entry of a family.
    Family(Rc<Callable>),
}

impl Meaning {
    pub const ERROR: Meaning = Meaning { typing: Typing::Open, form: Form::Error };

    pub fn open(form: Form) -> Meaning {
        Meaning { typing: Typing::Open, form }
    }

    pub fn untyped(form: Form) -> Meaning {
        Meaning { typing: Typing::None, form }
    }

    pub fn shared(&self) -> Rc<Meaning> {
        Rc::new(self.clone())
    }

    pub fn is_error(&self) -> bool {
        matches!(self.form, Form::Error)
    }

    pub fn is_value(&self) -> bool {
        !matches!(self.typing, Typing::None | Typing::Range(_))
    }

    /// The type of a value, unless it is open.
    pub fn ty(&self) -> Option<TypeId> {
        match self.typing {
            Typing::Of(ty) | Typing::Root(ty) => Some(ty),
            _ => None,
        }
    }
}

impl Callable {
    /// The subprogram or entry, if it is known.
    pub fn entity(&self) -> Option<EntityId> {
        match self {
            Callable::Direct(it) | Callable::Prefixed(_, it) | Callable::Member(_, it) => Some(*it),
            Callable::Family(family) => family.entity(),
            Callable::Indirect { .. } => None,
        }
    }
}

/// The prefix of a name; any other node itself.
pub(super) fn prefix_of(expr: &ast::Expr) -> &ast::Expr {
    match &expr.kind {
        ast::ExprKind::Selected { prefix, .. }
        | ast::ExprKind::Deref(prefix)
        | ast::ExprKind::Attribute { prefix, .. }
        | ast::ExprKind::Apply { prefix, .. } => prefix,
        _ => expr,
    }
}

impl Analyzer<'_> {
    /// Every meaning of a node; there is at least one.
    pub(super) fn meanings(&mut self, expr: &ast::Expr) -> Meanings {
        match self.exprs.memo.meanings.get(&expr.id) {
            Some(known) => known.clone(),
            None => self.first_meanings(expr),
        }
    }

    #[inline(never)]
    fn first_meanings(&mut self, expr: &ast::Expr) -> Meanings {
        let meanings = match &expr.kind {
            ast::ExprKind::Paren(inner) => return self.meanings(inner),
            ast::ExprKind::Error if self.exprs.stand_ins.contains_key(&expr.id) => {
                return self.exprs.stand_ins[&expr.id].clone();
            }
            _ => self.find_meanings(expr),
        };
        let is_wrong = meanings.is_empty() || meanings.iter().any(Meaning::is_error);
        let meanings = Rc::new(if is_wrong { smallvec![Meaning::ERROR] } else { meanings });
        self.exprs.memo.meanings.insert(expr.id, meanings.clone());
        meanings
    }

    /// Finds no meaning only after reporting why.
    fn find_meanings(&mut self, expr: &ast::Expr) -> Candidates {
        use ast::ExprKind as Syntax;
        let standard = self.program.standard;
        let mut meanings = match &expr.kind {
            Syntax::Name(name) => self.direct_name_meanings(*name),
            Syntax::Selected { prefix, selector } => self.selection_meanings(prefix, *selector),
            Syntax::Deref(prefix) => self.dereference_meanings(prefix),
            Syntax::Attribute { prefix, name } => self.attribute_meanings(prefix, *name),
            Syntax::Apply { prefix, args } => self.application_meanings(expr, prefix, args),
            Syntax::Qualified { mark, .. } => {
                let subtype = self.subtype_mark(mark);
                smallvec![self.typed(subtype, Form::Qualified(subtype))]
            }
            Syntax::TargetName => self.target_name_meanings(expr.span),
            Syntax::Integer(_) => {
                return smallvec![self.typed(standard.universal_integer, Form::Syntax)];
            }
            Syntax::Real(_) => return smallvec![self.typed(standard.universal_real, Form::Syntax)],
            Syntax::Membership { .. } => {
                return smallvec![self.typed(standard.boolean, Form::Syntax)];
            }
            Syntax::Unary { .. } | Syntax::Binary { .. } => return self.operator_meanings(expr),
            Syntax::Allocator { subject, .. } => return self.allocator_meanings(subject),
            Syntax::Aggregate(aggregate) => return self.aggregate_meanings(aggregate),
            Syntax::If { .. } | Syntax::Case { .. } | Syntax::ShortCircuit { .. } => {
                return self.conditional_meanings(expr);
            }
            Syntax::Declare { decls, value } => return self.declare_meanings(expr, decls, value),
            Syntax::Quantified { .. } => {
                return smallvec![
                    self.typed(standard.boolean, Form::Syntax),
                    Meaning::open(Form::Syntax),
                ];
            }
            Syntax::String(_) | Syntax::Null | Syntax::Raise { .. } => {
                return smallvec![Meaning::open(Form::Syntax)];
            }
            Syntax::Range { .. } | Syntax::Subtype(_) | Syntax::Box | Syntax::Others => {
                return smallvec![Meaning::untyped(Form::Syntax)];
            }
            Syntax::Paren(_) | Syntax::Error => return Candidates::new(),
        };
        for index in 0..meanings.len() {
            meanings.extend(self.reference_meaning(&meanings[index]));
        }
        meanings
    }

    /// A value of the type of `subtype`.
    pub(super) fn typed(&self, subtype: SubtypeId, form: Form) -> Meaning {
        match self.is_error(subtype) {
            true => Meaning::ERROR,
            false => Meaning { typing: Typing::Of(self.ty(subtype)), form },
        }
    }

    /// Whether a mistake in the node has been reported.
    pub(super) fn is_meaningless(&mut self, expr: &ast::Expr) -> bool {
        self.meanings(expr)[0].is_error()
    }

    /// The types that a node can have of its own accord.
    pub(super) fn own_types(&mut self, expr: &ast::Expr) -> Vec<TypeId> {
        let mut types = Vec::new();
        for ty in self.meanings(expr).iter().filter_map(Meaning::ty) {
            if !types.contains(&ty) {
                types.push(ty);
            }
        }
        types
    }

    /// Syntax that means a tree already built, so that a construct which is defined by an
    /// equivalence can be resolved as that equivalent.
    pub(super) fn stand_in(&mut self, value: Expr) -> ast::Expr {
        let syntax = ast::Expr::new(value.span, ast::ExprKind::Error);
        let meaning = self.typed(value.subtype, Form::StandIn(Rc::new(value)));
        self.exprs.stand_ins.insert(syntax.id, Rc::new(smallvec![meaning]));
        syntax
    }

    fn target_name_meanings(&mut self, span: Span) -> Candidates {
        let Some(subtype) = self.exprs.target else {
            let message = "`@` can stand only on the right of an assignment";
            self.illegal(&WRONG_KIND_OF_NAME, span, message, "5.2.1(4)");
            return Candidates::new();
        };
        let target = Expr::new(ExprKind::Target, subtype, span);
        smallvec![self.typed(subtype, Form::StandIn(Rc::new(target)))]
    }
}

/// The syntax `prefix (arguments)`.
pub(super) fn applied(prefix: ast::Expr, arguments: Vec<ast::Expr>) -> ast::Expr {
    let positional =
        |value: ast::Expr| ast::Association { span: value.span, choices: vec![], value };
    let args = arguments.into_iter().map(positional).collect();
    ast::Expr::new(prefix.span, ast::ExprKind::Apply { prefix: Box::new(prefix), args })
}
