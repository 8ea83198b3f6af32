//! Writes the table of embedded Ada files, sorted by file name.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=ada");
    let mut files = Vec::new();
    collect(&directory("CARGO_MANIFEST_DIR").join("ada"), &mut files)?;
    files.sort();
    if let Some(pair) = files.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(io::Error::other(format!("two files are named {}", pair[0].0)));
    }
    let mut table = String::from("&[\n");
    for (name, path) in &files {
        writeln!(table, "({name:?}, include_str!({path:?})),").map_err(io::Error::other)?;
    }
    table.push(']');
    fs::write(directory("OUT_DIR").join("files.rs"), table)
}

fn directory(variable: &str) -> PathBuf {
    env::var_os(variable).expect("cargo sets this for build scripts").into()
}

/// Adds the name and path of each Ada file below `folder`.
fn collect(folder: &Path, files: &mut Vec<(String, PathBuf)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        if path.is_dir() {
            collect(&path, files)?;
        } else if name.ends_with(".ads") || name.ends_with(".adb") {
            files.push((name, path));
        }
    }
    Ok(())
}
