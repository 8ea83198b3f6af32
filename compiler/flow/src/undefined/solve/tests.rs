//! Holds both solvers to a plain search for a path.

use adac_ir::Dominators;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const BLOCKS: usize = 9;
const VARIABLES: u32 = 3;

fn graph(count: usize, edges: &[(usize, usize)]) -> Graph {
    let edges: Vec<_> = edges.iter().map(|&(n, m)| (BlockId::new(n), BlockId::new(m))).collect();
    let reachable = Graph::new(count, &edges).reverse_postorder();
    let live: Vec<_> = edges.into_iter().filter(|edge| reachable.contains(&edge.0)).collect();
    Graph::new(count, &live)
}

fn event(block: usize, effect: Effect, variable: u32) -> Event {
    Event { block: BlockId::new(block), effect, variables: variable..variable + 1 }
}

/// Walks forward from every dummy, and stops at definitions.
fn by_path_search(problem: Problem) -> Vec<Reached> {
    let mut reached = Vec::new();
    for (start, dummy) in problem.events.iter().enumerate() {
        if !matches!(dummy.effect, Effect::Declare | Effect::Undefine) {
            continue;
        }
        let variable = dummy.variables.start;
        let (mut work, mut seen) = (vec![(dummy.block, start + 1)], Vec::new());
        'blocks: while let Some((block, from)) = work.pop() {
            for (event, found) in problem.events.iter().enumerate().skip(from) {
                match found.effect {
                    _ if found.block != block || found.variables != dummy.variables => {}
                    Effect::Read => reached.push(Reached { event, variable }),
                    _ => continue 'blocks,
                }
            }
            for &next in problem.graph.successors(block) {
                if !seen.contains(&next) {
                    seen.push(next);
                    work.push((next, 0));
                }
            }
        }
    }
    reached.sort();
    reached.dedup();
    reached
}

/// Declares each variable at the start of its home block, and keeps the events within its scope.
fn in_scope(graph: &Graph, homes: [usize; 3], others: Vec<(usize, Effect, u32)>) -> Vec<Event> {
    let dominators = Dominators::new(graph);
    let declarations = (0..).zip(homes).map(|(variable, home)| (home, Effect::Declare, variable));
    let mut events: Vec<Event> = declarations
        .chain(others)
        .filter(|&(block, _, v)| dominators.dominates(homes[v as usize].into(), block.into()))
        .map(|(block, effect, variable)| event(block, effect, variable))
        .collect();
    events.sort_by_key(|event| event.block);
    events
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        ..Default::default()
    })]

    #[test]
    fn both_solvers_find_what_a_path_search_finds(
        edges in prop::collection::vec((0..BLOCKS, 1..BLOCKS), 0..14),
        homes in (Just(0), 0..BLOCKS, 0..BLOCKS),
        others in prop::collection::vec(
            (
                0..BLOCKS,
                prop_oneof![
                    12 => Just(Effect::Read),
                    6 => Just(Effect::Define),
                    1 => Just(Effect::Undefine)
                ],
                0..VARIABLES,
            ),
            0..24,
        ),
    ) {
        let spine = [(0, 1), (1, 2), (1, 3), (3, 4), (4, 5)];
        let graph = graph(BLOCKS, &[&spine[..], &edges].concat());
        let events = in_scope(&graph, homes.into(), others);
        let problem = Problem { graph: &graph, variable_count: VARIABLES, events: &events };
        let expected = by_path_search(problem);
        let as_numbered: Vec<_> = (0..BLOCKS).map(BlockId::new).collect();
        for solver in [Solver::Czech, Solver::AhoUllman(None), Solver::AhoUllman(Some(&as_numbered))] {
            for universe in [Universe::AllDefinitions, Universe::Dummies] {
                for bits in [2, STRIP_BITS] {
                    let found = problem.solve_strips(solver, universe, bits, false).reached;
                    prop_assert_eq!(&found, &expected, "{:?} on {:?}", solver, universe);
                }
            }
        }

        let (dag, dominators) = (czech::Dag::new(&graph), Dominators::new(&graph));
        let reducible = dag.dropped.iter().all(|&(n, m)| dominators.dominates(m, n));
        prop_assert_eq!(dag.is_reducible(&graph), reducible);
    }
}

#[test]
fn one_pass_takes_the_published_number_of_operations() {
    let graph = graph(6, &[(0, 1), (0, 2), (1, 5), (2, 3), (2, 4), (3, 5), (4, 5)]);
    let events =
        [event(0, Effect::Declare, 0), event(1, Effect::Define, 0), event(4, Effect::Read, 0)];
    let problem = Problem { graph: &graph, variable_count: 1, events: &events };
    let solution = problem.solve(Solver::Czech, Universe::AllDefinitions);
    assert_eq!(solution.reached, [Reached { event: 2, variable: 0 }]);
    assert_eq!((solution.sweeps, solution.set_operations), (1, 7 + 6 - 1));
}

#[test]
fn a_dummy_may_arrive_over_a_dropped_edge_of_an_irreducible_graph() {
    // The loop of blocks 2 and 3 is entered at 2 with a value, and at 3 without one.
    for first in [[(0, 1), (0, 3)], [(0, 3), (0, 1)]] {
        let graph = graph(4, &[&first[..], &[(1, 2), (2, 3), (3, 2)]].concat());
        let events =
            [event(0, Effect::Declare, 0), event(1, Effect::Define, 0), event(2, Effect::Read, 0)];
        let problem = Problem { graph: &graph, variable_count: 1, events: &events };
        assert_eq!(problem.solve(Solver::Czech, Universe::Dummies).reached.len(), 1);
    }
}

#[test]
fn sets_may_span_several_words_and_strips() {
    let graph = graph(3, &[(0, 1), (0, 2), (1, 2)]);
    let every = |block: usize, effect, variables| Event { block: block.into(), effect, variables };
    let mut events = vec![every(0, Effect::Declare, 0..1500), every(0, Effect::Define, 0..1499)];
    events.extend(vec![every(1, Effect::Define, 1499..1500); 100]);
    events.push(every(2, Effect::Read, 0..1500));
    let problem = Problem { graph: &graph, variable_count: 1500, events: &events };
    for solver in [Solver::Czech, Solver::AhoUllman(None)] {
        let reached = problem.solve(solver, Universe::AllDefinitions).reached;
        assert_eq!(reached, [Reached { event: 102, variable: 1499 }]);
    }
}
