//! Writes the tables of embedded Ada files, sorted by file name.

mod template;
mod unicode;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use template::Format;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=ada");
    let sources = directory("CARGO_MANIFEST_DIR").join("ada");
    let mut files = BTreeMap::from([(unicode::FILE_NAME.to_owned(), unicode::package())]);
    collect(&sources, Format::Current, &mut files)?;
    let mut earlier = BTreeMap::new();
    collect(&sources, Format::First, &mut earlier)?;
    earlier.retain(|name, text| files.get(name) != Some(text));
    write_table("files", &files)?;
    write_table("format_1", &earlier)
}

fn write_table(table_name: &str, files: &BTreeMap<String, String>) -> io::Result<()> {
    let out = directory("OUT_DIR").join(table_name);
    fs::create_dir_all(&out)?;
    let mut table = String::from("&[\n");
    for (name, text) in files {
        let path = out.join(name);
        fs::write(&path, text)?;
        table += &format!("({name:?}, include_str!({path:?})),\n");
    }
    fs::write(out.with_extension("rs"), table + "]")
}

fn directory(variable: &str) -> PathBuf {
    env::var_os(variable).expect("cargo sets this for build scripts").into()
}

/// Adds the name and text of each Ada file below `folder`, and of each form of a template.
fn collect(folder: &Path, format: Format, files: &mut BTreeMap<String, String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        if path.is_dir() {
            collect(&path, format, files)?;
        } else if name.ends_with(".ads") || name.ends_with(".adb") {
            let failure = |why| io::Error::other(format!("{}: {why}", path.display()));
            let forms = template::expand(folder, &name, &fs::read_to_string(&path)?, format)
                .map_err(failure)?;
            for (name, text) in forms {
                if files.insert(name.clone(), text).is_some() {
                    return Err(failure(format!("there is already a file named {name}")));
                }
            }
        }
    }
    Ok(())
}
