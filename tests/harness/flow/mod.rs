//! Tests of the flow analyses that take more than one Ada file and its comments.

mod bound;
mod commands;
mod corpus;
mod limited;
mod oracle;
mod random;
mod structured;

use std::path::Path;

use libtest_mimic::Trial;
use serde_json::Value;

use crate::process::Sandbox;

pub fn trials(root: &Path) -> Vec<Trial> {
    [
        bound::trials(),
        commands::trials(),
        corpus::trials(root),
        limited::trials(),
        oracle::trials(),
        random::trials(),
        structured::trials(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// A test that fails by panicking.
fn trial(name: String, test: impl FnOnce(&Sandbox) + Send + 'static) -> Trial {
    Trial::test(format!("flow/{name}"), move || {
        test(&Sandbox::new());
        Ok(())
    })
}

/// The JSON that a command prints.
fn json(sandbox: &Sandbox, command: &str) -> Value {
    let output = sandbox.adac(command.split(' ').chain(["--format", "json"])).success();
    serde_json::from_str(&output).expect("one JSON document")
}

fn members(array: &Value) -> &[Value] {
    array.as_array().expect("an array")
}

fn number(value: &Value) -> usize {
    value.as_u64().expect("a number") as usize
}

/// The seeds that the random tests try: `quick` of them from 0, unless `ADAC_FLOW_SEEDS` gives
/// another number or `ADAC_SEED` another start.
fn seeds(quick: u64) -> std::ops::Range<u64> {
    let given = |name| std::env::var(name).ok().and_then(|number| number.parse().ok());
    let first = given("ADAC_SEED").unwrap_or(0);
    first..first + given("ADAC_FLOW_SEEDS").unwrap_or(quick)
}

/// SplitMix64, so that a seed gives the same programs on every machine.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
