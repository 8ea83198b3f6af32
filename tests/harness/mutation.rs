//! Damages the samples at random, and holds that adac answers with diagnostics and never with a crash.
//!
//! The runs are seeded. `ADAC_MUTANTS=n` tries more of them for each sample.

use std::fs;
use std::path::Path;

use adac_syntax::SourceMap;
use libtest_mimic::{Failed, Trial};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::process::Sandbox;

const MUTANTS: usize = 25;

#[derive(Clone, Debug)]
enum Mutation {
    DeleteToken(Index),
    ReplaceToken(Index, Index),
    SwapTokens(Index),
    DeleteLine(Index),
    SwapLines(Index, Index),
}

pub fn trials(root: &Path) -> Vec<Trial> {
    let samples =
        crate::entries(&root.join("samples")).into_iter().filter(|path| crate::case::is_ada(path));
    samples
        .map(|path| {
            Trial::test(
                format!("mutation/{}", path.file_name().unwrap_or_default().display()),
                move || run(&path),
            )
        })
        .collect()
}

fn run(path: &Path) -> Result<(), Failed> {
    let text = fs::read_to_string(path)?;
    let mutation = prop_oneof![
        any::<Index>().prop_map(Mutation::DeleteToken),
        any::<(Index, Index)>().prop_map(|(place, other)| Mutation::ReplaceToken(place, other)),
        any::<Index>().prop_map(Mutation::SwapTokens),
        any::<Index>().prop_map(Mutation::DeleteLine),
        any::<(Index, Index)>().prop_map(|(one, other)| Mutation::SwapLines(one, other)),
    ];
    let (sandbox, mut runner) = (Sandbox::new(), TestRunner::deterministic());
    for _ in 0..std::env::var("ADAC_MUTANTS").map_or(Ok(MUTANTS), |count| count.parse())? {
        let mutant = mutation.new_tree(&mut runner)?.current().apply(&text);
        sandbox.write("mutant.adb", &mutant);
        let finished = sandbox.adac(["mutant.adb", "--format", "short"]);
        if !matches!(finished.status, Some(0 | 1)) {
            return Err(format!("{mutant}\n{finished:?}").into());
        }
    }
    Ok(())
}

impl Mutation {
    fn apply(&self, text: &str) -> String {
        let (tokens, _) = adac_syntax::tokenize(SourceMap::new().add("", text, false), text);
        let ends = tokens.iter().map(|token| token.end as usize);
        // Each token keeps the spaces and comments before it.
        let mut pieces: Vec<String> = std::iter::once(0)
            .chain(ends.clone())
            .zip(ends)
            .map(|(start, end)| format!("{} ", &text[start..end]))
            .collect();
        if let Mutation::DeleteLine(_) | Mutation::SwapLines(..) = self {
            pieces = text.split_inclusive('\n').map(String::from).collect();
        }
        let count = pieces.len();
        match self {
            Mutation::DeleteToken(place) | Mutation::DeleteLine(place) => {
                drop(pieces.remove(place.index(count)))
            }
            Mutation::ReplaceToken(place, other) => {
                pieces[place.index(count)] = pieces[other.index(count)].clone()
            }
            Mutation::SwapTokens(place) => {
                pieces.swap(place.index(count - 1), place.index(count - 1) + 1)
            }
            Mutation::SwapLines(one, other) => pieces.swap(one.index(count), other.index(count)),
        }
        pieces.concat()
    }
}
