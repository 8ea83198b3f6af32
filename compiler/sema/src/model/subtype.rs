//! Subtypes: a type, with a constraint, a null exclusion and predicates.

use super::walk::Walk;
use super::{EntityId, Expr, Program, Range, SubtypeId, TypeId};
use num_rational::BigRational;

#[derive(Clone, Debug, Walk)]
pub struct Subtype {
    pub ty: TypeId,
    /// The subtype that this one narrows, and takes its constraint from if it has none of its own.
    /// For the first subtype of a derived type it is the parent subtype, of another type.
    pub parent: Option<SubtypeId>,
    /// The entity that declares it, unless it is anonymous.
    pub name: Option<EntityId>,
    /// The region in which it is elaborated.
    pub region: EntityId,
    /// Evaluated once, by [`super::Decl::Subtype`]; except that an expression which names
    /// [`super::ExprKind::CurrentInstance`] is evaluated for each object (RM 3.8(18)).
    pub constraint: Option<Constraint>,
    pub excludes_null: bool,
    /// Whether an object of this very subtype holds its access value as a distance from itself. Only
    /// the predefined library can ask for that.
    pub is_self_relative: bool,
    pub predicates: Vec<Predicate>,
}

#[derive(Clone, Debug, Walk)]
pub enum Constraint {
    Range(Range),
    /// A digits or delta constraint (RM 3.5.9, J.3).
    Accuracy {
        digits: Option<u32>,
        delta: Option<BigRational>,
        range: Option<Range>,
    },
    /// Of an array, or of the array that an access type designates.
    Index(Vec<Range>),
    /// One value for each discriminant, in their order; also through an access type.
    Discriminants(Vec<Expr>),
}

#[derive(Clone, Debug, Walk)]
pub struct Predicate {
    /// Over [`super::ExprKind::CurrentInstance`].
    pub condition: Expr,
    pub failure: Option<Expr>,
    pub is_static: bool,
    /// Whether the assertion policy enables its checks. Membership tests use it regardless.
    pub is_checked: bool,
}

impl Subtype {
    pub fn new(ty: TypeId, parent: Option<SubtypeId>, region: EntityId) -> Subtype {
        let predicates = Vec::new();
        Subtype {
            ty,
            parent,
            name: None,
            region,
            constraint: None,
            excludes_null: false,
            is_self_relative: false,
            predicates,
        }
    }
}

impl Program {
    /// The subtype itself, then those that it narrows.
    pub fn lineage(&self, subtype: SubtypeId) -> impl Iterator<Item = SubtypeId> {
        std::iter::successors(Some(subtype), |&it| self[it].parent)
    }

    /// The constraint of a subtype, with the subtype whose elaboration evaluates it.
    pub fn constraint(&self, subtype: SubtypeId) -> Option<(SubtypeId, &Constraint)> {
        self.full().constraint(subtype)
    }

    /// The range of a scalar subtype, with the subtype whose elaboration evaluates it. `None`
    /// stands for the base range.
    pub fn range_constraint(&self, subtype: SubtypeId) -> Option<(SubtypeId, &Range)> {
        self.lineage(subtype).find_map(|it| match &self[it].constraint {
            Some(Constraint::Range(range) | Constraint::Accuracy { range: Some(range), .. }) => {
                Some((it, range))
            }
            _ => None,
        })
    }

    pub fn excludes_null(&self, subtype: SubtypeId) -> bool {
        self.lineage(subtype).any(|it| self[it].excludes_null)
    }

    /// The predicates that apply to a subtype, in the order in which they are tested.
    pub fn predicates(&self, subtype: SubtypeId) -> Vec<&Predicate> {
        let mut all: Vec<_> =
            self.lineage(subtype).flat_map(|it| self[it].predicates.iter().rev()).collect();
        all.reverse();
        all
    }
}
