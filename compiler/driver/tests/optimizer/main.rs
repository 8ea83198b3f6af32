//! Random programs print the same at `-O0` and at `-O2`, exceptions included.
//!
//! `ADAC_SEEDS=100..500` chooses the programs. With `ADAC_PEER=gnatmake`, each is also compared
//! with what that compiler makes of it at `-O0`.

mod generator;

use std::path::Path;
use std::process::Command;
use std::{env, fs};

fn output_of(command: &mut Command, seed: u64) -> String {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "seed {seed}: {command:?}: {}\n{errors}", output.status);
    String::from_utf8(output.stdout).unwrap()
}

fn run_with_adac(folder: &Path, level: &str, seed: u64) -> String {
    let mut adac = Command::new(env::var_os("ADAC").unwrap_or(env!("CARGO_BIN_EXE_adac").into()));
    output_of(adac.args(["run", level, "--allow", "all", "random.adb"]).current_dir(folder), seed)
}

fn run_with_peer(folder: &Path, peer: &str, seed: u64) -> String {
    output_of(Command::new(peer).args(["-q", "-gnatws", "random.adb"]).current_dir(folder), seed);
    output_of(&mut Command::new(folder.join("random")), seed)
}

#[test]
fn optimisation_changes_no_result() {
    let seeds = env::var("ADAC_SEEDS").unwrap_or_else(|_| "0..12".into());
    let (first, end) = seeds.split_once("..").expect("ADAC_SEEDS is a range");
    let (mut raised, mut completed) = (0, 0);
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        let folder = tempfile::tempdir().unwrap().keep();
        fs::write(folder.join("random.adb"), generator::program(seed)).unwrap();
        let expected = run_with_adac(&folder, "-O0", seed);
        let peer = env::var("ADAC_PEER").ok().map(|peer| run_with_peer(&folder, &peer, seed));
        for other in peer.into_iter().chain([run_with_adac(&folder, "-O2", seed)]) {
            let difference = expected.lines().zip(other.lines()).find(|(a, b)| a != b);
            assert!(other == expected, "seed {seed}, kept in {folder:?}: {difference:?}");
        }
        raised += expected.matches("raised").count();
        completed += expected.matches("completed").count();
        fs::remove_dir_all(folder).unwrap();
    }
    assert!(raised > 0 && completed > 0, "{raised} raised and {completed} completed");
}
