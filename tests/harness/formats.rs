//! The data files of compiled programs. `formats/archive.adb` wrote those in `formats/format_1`
//! when built by adac 0.1.0 (commit 6eede58), and those in `formats/gnat` when built by GNAT 12.

use std::fs;
use std::path::{Path, PathBuf};

use libtest_mimic::Trial;

use crate::entries;
use crate::process::Sandbox;

const CONTENTS: &str = "a name 2 30.5 r 40000 TRUE 2-2 TRUE + 5
 2 6 g - 2 g - 3 FALSE TRUE
 40000 ON 30.5 9 ok yellow line 3 TRUE
";

pub fn trials() -> Vec<Trial> {
    trials!["formats": files_of_format_1_still_open, files_are_those_of_gnat]
}

fn files_of_format_1_still_open(sandbox: &Sandbox) {
    reads_and_writes(sandbox, "format_1", &["--data-format", "1"]);
}

fn files_are_those_of_gnat(sandbox: &Sandbox) {
    reads_and_writes(sandbox, "gnat", &[]);
}

/// The program reads the files of a folder, and writes the like. Only a stream has no padding,
/// whose bytes mean nothing.
fn reads_and_writes(sandbox: &Sandbox, folder: &str, options: &[&str]) {
    let formats = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/harness/formats");
    let read = |path: PathBuf| fs::read(path).expect("a file");
    let named = |path: PathBuf| {
        (path.file_name().expect("a name").to_string_lossy().into_owned(), read(path))
    };
    let files: Vec<_> = entries(&formats.join(folder)).into_iter().map(named).collect();
    sandbox.write("archive.adb", read(formats.join("archive.adb")));
    for level in ["-O0", "-O2"] {
        files.iter().for_each(|(name, bytes)| sandbox.write(name, bytes));
        sandbox.adac([&["archive.adb", level], options].concat()).success();
        let mut archive = std::process::Command::new(sandbox.path("archive"));
        assert_eq!(sandbox.run(&mut archive, "").success(), CONTENTS);
        assert_eq!(sandbox.run(archive.arg("write"), "").success(), CONTENTS);
        for (name, bytes) in &files {
            let written = read(sandbox.path(name));
            assert_eq!(written.len(), bytes.len(), "{name}");
            assert!(name != "stream.dat" || written == *bytes);
        }
    }
}
