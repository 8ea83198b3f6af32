//! The Ada files that folders hold.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::session::{Failure, Outcome};

pub fn has_ada_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        ["ads", "adb", "ada"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    })
}

pub fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::Usage(format!("cannot read `{}`: {error}", path.display()))
}

/// The given files, with each folder replaced by the Ada files in and below it.
pub fn expand_folders(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        let before = files.len();
        if path.is_dir() {
            walk(path, &mut files).map_err(|error| unreadable(path, &error))?;
        } else {
            files.push(path.clone());
        }
        if files.len() == before {
            return Err(Failure::Usage(format!(
                "`{}` holds no Ada file (.ads, .adb or .ada)",
                path.display()
            )));
        }
    }
    Ok(files)
}

/// Hidden folders and links to folders are left out.
fn walk(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in
        entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
    {
        let path = entry.path();
        if entry.file_type()?.is_dir() {
            walk(&path, files)?;
        } else if has_ada_extension(&path) && path.is_file() {
            files.push(path);
        }
    }
    Ok(())
}

/// The Ada files of each folder that was searched, by name in lower case.
#[derive(Default)]
pub struct Listings(RefCell<HashMap<PathBuf, HashMap<String, PathBuf>>>);

impl Listings {
    /// The path of the file in `folder` that has this lower-case name, in any letter case.
    pub fn find(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let mut listings = self.0.borrow_mut();
        let listing = listings.entry(folder.to_owned()).or_insert_with(|| {
            let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
            let mut names: Vec<_> = entries
                .map(|entry| entry.file_name())
                .filter(|name| has_ada_extension(name.as_ref()))
                .collect();
            // Lower case sorts last, and so wins where spellings compete.
            names.sort();
            names
                .iter()
                .map(|name| (name.to_string_lossy().to_lowercase(), folder.join(name)))
                .collect()
        });
        listing.get(name).cloned()
    }
}
