//! Which predefined operators a type has, and where they are visible (RM 4.5, 8.3).

use super::*;
use crate::scope::{Entities, Lookup};
use adac_syntax::Symbol;
use std::sync::LazyLock;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Unary(UnaryOp),
    Binary(BinaryOp),
}

/// The profile of a predefined operator.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Signature {
    pub left: TypeId,
    pub right: Option<TypeId>,
    pub result: TypeId,
}

impl Signature {
    pub fn operands(self) -> impl Iterator<Item = TypeId> {
        std::iter::once(self.left).chain(self.right)
    }
}

impl Operator {
    /// The operator that a symbol, with its quotation marks, names for so many operands.
    pub fn named(symbol: &str, operands: usize) -> Option<Operator> {
        let unary = UnaryOp::ALL.iter().filter(|it| operands == 1 && it.designator() == symbol);
        let binary = BinaryOp::ALL.iter().filter(|it| operands == 2 && it.designator() == symbol);
        unary.copied().map(Operator::Unary).chain(binary.copied().map(Operator::Binary)).next()
    }

    pub fn symbol(self) -> Symbol {
        static UNARY: LazyLock<[Symbol; UnaryOp::ALL.len()]> =
            LazyLock::new(|| UnaryOp::ALL.map(|it| Symbol::intern(it.designator())));
        static BINARY: LazyLock<[Symbol; BinaryOp::ALL.len()]> =
            LazyLock::new(|| BinaryOp::ALL.map(|it| Symbol::intern(it.designator())));
        match self {
            Operator::Unary(op) => UNARY[op as usize],
            Operator::Binary(op) => BINARY[op as usize],
        }
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Operator::Binary(BinaryOp::Eq | BinaryOp::Ne))
    }

    pub fn is_relational(self) -> bool {
        use BinaryOp::{Ge, Gt, Le, Lt};
        self.is_equality() || matches!(self, Operator::Binary(Lt | Le | Gt | Ge))
    }

    pub fn is_multiplying(self) -> bool {
        matches!(self, Operator::Binary(BinaryOp::Mul | BinaryOp::Div))
    }
}

impl Analyzer<'_> {
    /// The predefined operators with this symbol that come with a type, as it is seen from here.
    pub(super) fn signatures(&self, operator: Operator, owner: TypeId) -> SmallVec<[Signature; 4]> {
        use BinaryOp::*;
        let lens = self.lens();
        let class = lens.class(owner);
        let standard = self.program.standard;
        let integer = self.ty(standard.integer);
        let element =
            || lens.array(owner).filter(|it| it.indices.len() == 1).map(|it| self.ty(it.element));
        let binary = |left, right| Signature { left, right: Some(right), result: owner };
        let is_number = class.is_numeric() && class != Class::UniversalFixed;
        let is_logical = || {
            class == Class::Modular
                || lens.is_boolean(owner)
                || element().is_some_and(|it| lens.is_boolean(it))
        };
        let (exists, signature) = match operator {
            Operator::Unary(op) => {
                let exists = if op == UnaryOp::Not { is_logical() } else { is_number };
                (exists, Signature { left: owner, right: None, result: owner })
            }
            Operator::Binary(And | Or | Xor) => (is_logical(), binary(owner, owner)),
            Operator::Binary(Eq | Ne | Lt | Le | Gt | Ge) => {
                let exists = match class {
                    Class::UniversalFixed | Class::Incomplete => false,
                    _ if class.is_scalar() => true,
                    _ if operator.is_equality() => {
                        !lens.is_limited(owner) && !lens.is_anonymous_access(owner)
                    }
                    _ => element().is_some_and(|it| lens.class(it).is_discrete()),
                };
                (exists, Signature { result: self.ty(standard.boolean), ..binary(owner, owner) })
            }
            Operator::Binary(Add | Sub) => (is_number, binary(owner, owner)),
            Operator::Binary(Mod | Rem) => (class.is_integer(), binary(owner, owner)),
            Operator::Binary(Pow) => (is_number && class != Class::Fixed, binary(owner, integer)),
            Operator::Binary(op @ (Mul | Div))
                if matches!(class, Class::Fixed | Class::UniversalReal) =>
            {
                let is_fixed = class == Class::Fixed;
                let factor = if is_fixed { integer } else { self.ty(standard.universal_integer) };
                let mut all = smallvec![binary(owner, factor)];
                all.extend((op == Mul).then(|| binary(factor, owner)));
                all.extend((!is_fixed).then(|| binary(owner, owner)));
                return all;
            }
            Operator::Binary(Mul | Div) => (class.is_numeric(), binary(owner, owner)),
            Operator::Binary(Concat) => {
                let Some(item) = element().filter(|_| !lens.is_limited(owner)) else {
                    return smallvec![];
                };
                return smallvec![
                    binary(owner, owner),
                    binary(owner, item),
                    binary(item, owner),
                    binary(item, item)
                ];
            }
        };
        if exists { smallvec![signature] } else { smallvec![] }
    }

    pub(super) fn is_root_operator(&self, signature: Signature) -> bool {
        let definition = self.lens().definition(signature.left);
        matches!(definition, Definition::UniversalInteger | Definition::UniversalReal)
    }

    /// The profile of a function, if an operator could have it.
    pub(super) fn signature_of(&self, function: EntityId) -> Option<Signature> {
        let profile = self.entity_profile(function);
        let ty = |&formal: &EntityId| self.ty(self.program.subtype_of(formal));
        let (left, right) = match &profile.parameters[..] {
            [only] => (ty(only), None),
            [left, right] => (ty(left), Some(ty(right))),
            _ => return None,
        };
        Some(Signature { left, right, result: self.ty(profile.result?) })
    }

    /// The type whose predefined operator has this symbol and profile.
    pub(super) fn signature_owner(&self, symbol: Symbol, signature: Signature) -> Option<TypeId> {
        let operator = Operator::named(symbol.as_str(), signature.operands().count())?;
        let owner = if operator.is_relational() { signature.left } else { signature.result };
        let is_specific = !self.lens().is_class_wide(owner);
        (is_specific && self.signatures(operator, owner).contains(&signature)).then_some(owner)
    }

    /// The declared operators that a direct name, or an expanded name in `region`, denotes.
    pub(super) fn operator_functions(&self, symbol: Symbol, region: Option<EntityId>) -> Entities {
        if !self.regions.has_operator(symbol) {
            return Entities::new();
        }
        if let Some(region) = region {
            return self.select_in_unit(region, symbol).into();
        }
        let Lookup::Found { mut entities, direct } = self.lookup(symbol) else {
            return Entities::new();
        };
        // A use clause does not make visible the homograph of a predefined operator (RM 8.4(10)).
        let mut position = 0;
        entities.retain(|&mut function| {
            position += 1;
            let owner = || self.signature_owner(symbol, self.signature_of(function)?);
            position <= direct
                || !owner().is_some_and(|it| self.is_open(self.program.region_of(it)))
        });
        entities
    }

    /// Whether a direct name, or an expanded name in `region`, reaches the operators of a type.
    pub(super) fn reaches_operators(&self, owner: TypeId, region: Option<EntityId>) -> bool {
        let home = self.program.region_of(owner);
        match region {
            None => self.operators_are_visible(owner),
            Some(region) => home == region || self.program.generic_of(region) == Some(home),
        }
    }

    /// Whether one of the functions hides or overrides the predefined operator.
    pub(super) fn is_hidden_by(&self, signature: Signature, functions: &[EntityId]) -> bool {
        functions.iter().any(|&it| self.signature_of(it) == Some(signature))
    }
}
