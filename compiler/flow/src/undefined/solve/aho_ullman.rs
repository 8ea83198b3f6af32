//! Aho and Ullman's iteration, with use-definition chains (algorithm 2 in Czech's paper).
//!
//! ```text
//! for each block n:  IN[n] := {};  OUT[n] := GEN[n]
//! repeat
//!     for each block n:
//!         IN[n]  := union of OUT[p] over the predecessors p of n
//!         OUT[n] := (IN[n] - KILL[n]) + GEN[n]
//! until no IN changed
//! for each read of X in a block n:
//!     chain := the preceding definition of X in n, else the definitions of X in IN[n]
//!     warn if the chain holds X's dummy definition
//! ```

use adac_ir::BlockId;
use smallvec::smallvec;

use super::Reached;
use super::equations::Equations;

pub fn detect(equations: &mut Equations, order: &[BlockId]) -> Vec<Reached> {
    for &n in order {
        equations.start(n);
    }
    iterate(equations, order);

    let mut reached = Vec::new();
    for read in &equations.reads {
        let chain = match read.preceding {
            Some(definition) => smallvec![definition],
            None => equations.entering(read.at.variable, read.block),
        };
        if chain.contains(&equations.dummy(read.at.variable)) {
            reached.push(read.at);
        }
    }
    reached
}

/// Sweeps the blocks until no IN set changes.
pub fn iterate(equations: &mut Equations, order: &[BlockId]) {
    let mut changed = true;
    while changed {
        changed = false;
        for &n in order {
            for &p in equations.graph().predecessors(n) {
                changed |= equations.join(n, p);
            }
            equations.transfer(n);
        }
        equations.end_sweep();
    }
}
