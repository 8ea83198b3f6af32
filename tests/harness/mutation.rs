//! Damages programs and project files at random, and holds that adac answers with diagnostics and
//! never with a crash or a hang. The runs are seeded. tests/README.md tells how to make a long one.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs};

use adac_syntax::{SourceMap, Tok};
use libtest_mimic::{Failed, Trial};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::process::{Sandbox, adac};

/// How many mutants each sample gives in the quick run.
const MUTANTS: usize = 20;

/// The mutants of Ada files take turns among these.
const COMMANDS: [&[&str]; 4] = [
    &["build", "-g"],
    &["build", "-O2", "--assertions"],
    &["check", "--warn", "all"],
    &["build", "-O2", "--check-undefined"],
];

const EXTREME_NUMBERS: [&str; 8] =
    ["0", "(-1)", "255", "2147483647", "(2**63)", "(2**128)", "0.0", "1.0E300"];

#[derive(Clone, Debug)]
enum Mutation {
    DeleteToken(Index),
    ReplaceToken(Index, Index),
    SwapTokens(Index),
    /// By one that stands near, so that the result often gets past the front end.
    ReplaceName(Index, Index),
    ReplaceNumber(Index, Index),
    DeleteLine(Index),
    CopyLine(Index, Index),
    SwapLines(Index, Index),
    Truncate(Index),
}

pub fn trials(root: &Path) -> Vec<Trial> {
    let mut samples = Vec::new();
    gather(&root.join("samples"), &mut samples);
    gather(&root.join("tests/harness/every_construct.gpr"), &mut samples);
    let trial = |path: PathBuf| {
        let name = format!("mutation/{}", path.file_name().unwrap_or_default().display());
        Trial::test(name, move || quick_run(&path))
    };
    let long = env::var_os("ADAC_CORPUS").map(|folders| {
        Trial::test("mutation/corpus", move || {
            long_run(&Vec::from_iter(env::split_paths(&folders)))
        })
    });
    samples.into_iter().map(trial).chain(long).collect()
}

fn is_project(path: &Path) -> bool {
    path.extension().is_some_and(|it| it == "gpr")
}

fn gather(path: &Path, files: &mut Vec<PathBuf>) {
    if path.is_dir() {
        crate::entries(path).iter().for_each(|entry| gather(entry, files));
    } else if crate::case::is_ada(path) || is_project(path) {
        files.push(path.to_owned());
    }
}

fn quick_run(path: &Path) -> Result<(), Failed> {
    let mut runner = TestRunner::deterministic();
    let count = if is_project(path) { 10 * MUTANTS } else { MUTANTS };
    for turn in 0..count {
        let mutant = Mutant::of(path, turn, &mut runner)?;
        if let Err(fault) = mutant.compile(&[]) {
            return Err(format!("{}\n{fault}", mutant.text).into());
        }
    }
    Ok(())
}

/// Goes on after a fault, and keeps the mutant.
fn long_run(folders: &[PathBuf]) -> Result<(), Failed> {
    let number = |name, default| env::var(name).map_or(Ok(default), |it| it.parse::<u64>());
    let (minutes, seed) = (number("ADAC_MINUTES", 60)?, number("ADAC_SEED", 0)?);
    let mut runner =
        TestRunner::new(Config { rng_seed: RngSeed::Fixed(seed), ..Config::default() });
    let mut corpora = vec![Vec::new(); folders.len()];
    folders.iter().zip(&mut corpora).for_each(|(folder, files)| gather(folder, files));
    let (start, mut turns, mut accepted, mut faults) = (Instant::now(), 0, 0, 0);
    while start.elapsed() < Duration::from_secs(60 * minutes) {
        let (corpus, file) = any::<(Index, Index)>().new_tree(&mut runner)?.current();
        let mutant =
            Mutant::of(file.get::<PathBuf>(&corpus.get(&corpora)[..]), turns, &mut runner)?;
        match mutant.compile(folders) {
            Ok(is_accepted) => accepted += usize::from(is_accepted),
            Err(fault) => {
                let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{seed}-{turns}"));
                fs::create_dir_all(&folder)?;
                fs::write(folder.join(mutant.name()), &mutant.text)?;
                eprintln!("{}: {fault}", folder.display());
                faults += 1;
            }
        }
        turns += 1;
    }
    let summary = format!("{turns} mutants, {accepted} without errors, {faults} faults");
    eprintln!("{summary}");
    if faults == 0 { Ok(()) } else { Err(summary.into()) }
}

struct Mutant<'a> {
    original: &'a Path,
    text: String,
    command: &'static [&'static str],
}

impl<'a> Mutant<'a> {
    fn of(original: &'a Path, turn: usize, runner: &mut TestRunner) -> Result<Self, Failed> {
        let (text, _) = adac_syntax::decode(&fs::read(original)?);
        let is_built = original.extension().is_some_and(|it| it != "gpr" && it != "ads");
        Ok(Mutant {
            original,
            text: Mutation::any().new_tree(runner)?.current().apply(&text),
            command: if is_built { COMMANDS[turn % COMMANDS.len()] } else { &["check"] },
        })
    }

    fn name(&self) -> &str {
        self.original.file_name().and_then(|it| it.to_str()).unwrap_or("mutant.adb")
    }

    /// Whether adac found no error; or else how it crashed.
    fn compile(&self, include: &[PathBuf]) -> Result<bool, String> {
        let sandbox = Sandbox::new();
        sandbox.write(self.name(), &self.text);
        let mut command = adac();
        command.args(self.command).arg(self.name());
        let home = self.original.parent().expect("a file lies in a folder");
        for folder in std::iter::once(home).chain(include.iter().map(PathBuf::as_path)) {
            command.arg("-I").arg(folder);
        }
        match sandbox.try_run(command.env("GPR_PROJECT_PATH", home), "") {
            Some(finished) if matches!(finished.status, Some(0..=2)) => {
                Ok(finished.status == Some(0))
            }
            Some(finished) => {
                let report = finished.stderr.rsplit("adac: ").next().unwrap_or_default();
                Err(format!("{command:?} ended with {:?}: {report}", finished.status))
            }
            None => Err(format!("{command:?} did not end")),
        }
    }
}

impl Mutation {
    fn any() -> impl Strategy<Value = Mutation> {
        let (one, two) = (any::<Index>, any::<(Index, Index)>);
        prop_oneof![
            2 => one().prop_map(Mutation::DeleteToken),
            2 => two().prop_map(|(place, other)| Mutation::ReplaceToken(place, other)),
            2 => one().prop_map(Mutation::SwapTokens),
            6 => two().prop_map(|(place, other)| Mutation::ReplaceName(place, other)),
            3 => two().prop_map(|(place, other)| Mutation::ReplaceNumber(place, other)),
            4 => one().prop_map(Mutation::DeleteLine),
            2 => two().prop_map(|(line, place)| Mutation::CopyLine(line, place)),
            3 => two().prop_map(|(one, other)| Mutation::SwapLines(one, other)),
            1 => one().prop_map(Mutation::Truncate),
        ]
    }

    fn apply(&self, text: &str) -> String {
        let (tokens, _) = adac_syntax::tokenize(SourceMap::new().add("", text, false), text);
        // Comments are left out, so that every mutation hits code.
        let mut pieces: Vec<String> = Vec::new();
        let by_lines = matches!(
            self,
            Mutation::DeleteLine(_) | Mutation::CopyLine(..) | Mutation::SwapLines(..)
        );
        for token in &tokens {
            let word = &text[token.start as usize..token.end as usize];
            let line_start = text[..token.start as usize].rfind('\n').unwrap_or(0);
            let before =
                if token.starts_line { &text[line_start..token.start as usize] } else { " " };
            match pieces.last_mut() {
                Some(line) if by_lines && !token.starts_line => *line += &format!("{before}{word}"),
                _ => pieces.push(format!("{before}{word}")),
            }
        }
        let count = pieces.len();
        let all = |kind| Vec::from_iter((0..tokens.len()).filter(|&it| tokens[it].kind == kind));
        match self {
            Mutation::DeleteToken(place) | Mutation::DeleteLine(place) => {
                drop(pieces.remove(place.index(count)))
            }
            Mutation::ReplaceToken(place, other) => {
                pieces[place.index(count)] = other.get(&pieces).clone()
            }
            Mutation::SwapTokens(place) => {
                pieces.swap(place.index(count), (place.index(count) + 1) % count)
            }
            Mutation::ReplaceName(place, other)
                if let names @ [_, ..] = &all(Tok::Identifier)[..] =>
            {
                let at = place.index(names.len());
                pieces[names[at]] = pieces[names[near(at, *other, names.len())]].clone();
            }
            Mutation::ReplaceNumber(place, other)
                if let numbers @ [_, ..] = &all(Tok::Number)[..] =>
            {
                pieces[*place.get(numbers)] = format!(" {}", other.get(&EXTREME_NUMBERS));
            }
            Mutation::CopyLine(line, place) => {
                let at = line.index(count);
                pieces.insert(near(at, *place, count), pieces[at].clone());
            }
            Mutation::SwapLines(one, other) => {
                pieces.swap(one.index(count), near(one.index(count), *other, count))
            }
            Mutation::Truncate(place)
            | Mutation::ReplaceName(place, _)
            | Mutation::ReplaceNumber(place, _) => pieces.truncate(place.index(count)),
        }
        pieces.concat()
    }
}

/// A position among `count` that is not far from `at`.
fn near(at: usize, choice: Index, count: usize) -> usize {
    const REACH: usize = 20;
    let first = at.saturating_sub(REACH);
    first + choice.index((at + REACH).min(count) - first)
}
