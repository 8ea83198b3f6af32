//! The file system and the environment, for `Ada.Directories` and `Ada.Environment_Variables`.

use std::ffi::{CString, OsStr, OsString, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Component, Path, PathBuf};
use std::{env, fs, io};

use super::error::{Answer, Error};
use super::{Outcome, handle, reply};

/// An operation on a name, and perhaps on another.
type Operation = fn(&Path, &Path) -> io::Result<u64>;

/// In the order of `System.Files.Paths.Operation`.
const OPERATIONS: [Operation; 14] = [
    |_, _| Ok(reply_with(&env::current_dir()?)),
    |name, _| env::set_current_dir(name).map(|()| 0),
    |name, _| fs::create_dir(name).map(|()| 0),
    |name, _| fs::create_dir_all(name).map(|()| 0),
    |name, _| fs::remove_dir(name).map(|()| 0),
    |name, _| fs::remove_dir_all(name).map(|()| 0),
    |name, _| fs::remove_file(name).map(|()| 0).map_err(not_a_file),
    rename,
    copy,
    |name, _| Ok(reply_with(&full_name(name)?)),
    |name, _| {
        fs::metadata(name).map(|data| if data.is_dir() { 0 } else { 2 - u64::from(data.is_file()) })
    },
    |name, _| Ok(fs::metadata(name)?.len()),
    |name, _| Ok(fs::metadata(name)?.mtime().max(0) as u64),
    list,
];

unsafe extern "C" {
    fn fnmatch(pattern: *const c_char, name: *const c_char, flags: c_int) -> c_int;
}

fn reply_with(path: &Path) -> u64 {
    reply::set_bytes(path.as_os_str().as_bytes());
    0
}

fn reply_with_list(items: impl IntoIterator<Item = OsString>) {
    let bytes: Vec<u8> =
        items.into_iter().flat_map(|item| [item.as_bytes(), &[0]].concat()).collect();
    reply::set_bytes(&bytes);
}

/// A directory where a file is wanted is a Name_Error (RM A.16(51)).
fn not_a_file(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::IsADirectory => {
            io::Error::new(io::ErrorKind::InvalidInput, "is a directory")
        }
        _ => error,
    }
}

fn rename(old: &Path, new: &Path) -> io::Result<u64> {
    fs::symlink_metadata(old)?;
    if fs::symlink_metadata(new).is_ok() {
        return Err(io::Error::other(format!("{} already exists", new.display())));
    }
    fs::rename(old, new).map(|()| 0)
}

fn copy(source: &Path, target: &Path) -> io::Result<u64> {
    let identity = |data: fs::Metadata| (data.dev(), data.ino());
    if fs::metadata(target).map(identity).ok() == Some(fs::metadata(source).map(identity)?) {
        return Err(io::Error::other("a file cannot be copied to itself"));
    }
    fs::copy(source, target)
}

fn full_name(name: &Path) -> io::Result<PathBuf> {
    if let Ok(path) = fs::canonicalize(name) {
        return Ok(path);
    }
    let mut path = PathBuf::new();
    for part in std::path::absolute(name)?.components() {
        if part == Component::ParentDir {
            path.pop();
        } else {
            path.push(part);
        }
    }
    Ok(path)
}

/// The pattern is a shell's. The names are sorted, so that a search is repeatable.
fn list(directory: &Path, pattern: &Path) -> io::Result<u64> {
    let pattern = CString::new(pattern.as_os_str().as_bytes())?;
    let mut names = vec![OsString::from("."), OsString::from("..")];
    for entry in fs::read_dir(directory)? {
        names.push(entry?.file_name());
    }
    names.retain(|name| {
        // SAFETY: both are C strings.
        let matches = |name: CString| unsafe { fnmatch(pattern.as_ptr(), name.as_ptr(), 0) } == 0;
        pattern.is_empty() || CString::new(name.as_bytes()).is_ok_and(matches)
    });
    names.sort();
    reply_with_list(names);
    Ok(0)
}

/// # Safety
/// Each address and length must be an Ada string's.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_path_operation(
    operation: u32,
    name: *const u8,
    length: u32,
    other: *const u8,
    other_length: u32,
) -> Outcome {
    // SAFETY: the caller's promise.
    let names =
        unsafe { [reply::bytes(name, length as _), reply::bytes(other, other_length as _)] };
    let [name, other] = names.map(|name| Path::new(OsStr::from_bytes(name)));
    handle::flush_files();
    let result = if length == 0 || names[0].contains(&0) {
        Err(io::ErrorKind::InvalidFilename.into())
    } else {
        OPERATIONS[operation as usize](name, other)
    };
    result.map_err(|error| Error::naming(name, &error)).outcome()
}

#[unsafe(no_mangle)]
extern "C" fn adac_environment() {
    reply_with_list(env::vars_os().flat_map(|(name, value)| [name, value]));
}
