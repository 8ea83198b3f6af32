//! Generic traversal of the typed tree, to read it or to rewrite it.
//!
//! A walk follows ownership, not indices: it reports an [`EntityId`] but does not enter the entity.

use super::{BodyId, Decl, EntityId, Expr, Stmt, SubtypeId, TypeId};
pub use adac_derive::{Node, Walk};

pub trait Walk {
    fn walk(&self, visitor: &mut dyn Visitor);
    fn rewrite(&mut self, rewriter: &mut dyn Rewriter);
}

/// A part of the tree with a hook of its own.
pub trait Node {
    fn walk_children(&self, visitor: &mut dyn Visitor);
    fn rewrite_children(&mut self, rewriter: &mut dyn Rewriter);
}

/// The hooks for nodes run before their children, which are skipped on `false`.
pub trait Visitor {
    fn entity(&mut self, _: EntityId) {}
    fn ty(&mut self, _: TypeId) {}
    fn subtype(&mut self, _: SubtypeId) {}
    fn body(&mut self, _: BodyId) {}
    fn expr(&mut self, _: &Expr) -> bool {
        true
    }
    fn stmt(&mut self, _: &Stmt) -> bool {
        true
    }
    fn decl(&mut self, _: &Decl) -> bool {
        true
    }
}

/// The hooks for nodes run after their children have been rewritten.
pub trait Rewriter {
    fn entity(&mut self, _: &mut EntityId) {}
    fn ty(&mut self, _: &mut TypeId) {}
    fn subtype(&mut self, _: &mut SubtypeId) {}
    fn body(&mut self, _: &mut BodyId) {}
    fn expr(&mut self, _: &mut Expr) {}
    fn stmt(&mut self, _: &mut Stmt) {}
    fn decl(&mut self, _: &mut Decl) {}
}

macro_rules! indices {
    ($($id:ty => $hook:ident),*) => {$(
        impl Walk for $id {
            fn walk(&self, visitor: &mut dyn Visitor) {
                visitor.$hook(*self);
            }
            fn rewrite(&mut self, rewriter: &mut dyn Rewriter) {
                rewriter.$hook(self);
            }
        }
    )*};
}
indices!(EntityId => entity, TypeId => ty, SubtypeId => subtype, BodyId => body);

macro_rules! nodes {
    ($($node:ty => $hook:ident),*) => {$(
        impl Walk for $node {
            fn walk(&self, visitor: &mut dyn Visitor) {
                if visitor.$hook(self) {
                    self.walk_children(visitor);
                }
            }
            fn rewrite(&mut self, rewriter: &mut dyn Rewriter) {
                self.rewrite_children(rewriter);
                rewriter.$hook(self);
            }
        }
    )*};
}
nodes!(Expr => expr, Stmt => stmt, Decl => decl);

macro_rules! leaves {
    ($($leaf:ty),*) => {$(
        impl Walk for $leaf {
            fn walk(&self, _: &mut dyn Visitor) {}
            fn rewrite(&mut self, _: &mut dyn Rewriter) {}
        }
    )*};
}
leaves!(bool, u8, u32, u64, usize, i128, u128, String);
leaves!(adac_syntax::Span, adac_syntax::Symbol, adac_syntax::Ident);
leaves!(adac_syntax::ast::BinaryOp, adac_syntax::ast::UnaryOp);
leaves!(num_bigint::BigInt, num_rational::BigRational);

macro_rules! collections {
    ($($collection:ident),*) => {$(
        impl<T: Walk> Walk for $collection<T> {
            fn walk(&self, visitor: &mut dyn Visitor) {
                self.iter().for_each(|item| item.walk(visitor));
            }
            fn rewrite(&mut self, rewriter: &mut dyn Rewriter) {
                self.iter_mut().for_each(|item| item.rewrite(rewriter));
            }
        }
    )*};
}
collections!(Vec, Option);

impl<T: Walk> Walk for Box<T> {
    fn walk(&self, visitor: &mut dyn Visitor) {
        (**self).walk(visitor);
    }
    fn rewrite(&mut self, rewriter: &mut dyn Rewriter) {
        (**self).rewrite(rewriter);
    }
}

impl<A: Walk, B: Walk> Walk for (A, B) {
    fn walk(&self, visitor: &mut dyn Visitor) {
        self.0.walk(visitor);
        self.1.walk(visitor);
    }
    fn rewrite(&mut self, rewriter: &mut dyn Rewriter) {
        self.0.rewrite(rewriter);
        self.1.rewrite(rewriter);
    }
}
