//! `--baseline` and `--write-baseline`: the warnings that a code base is known to have.

mod format;

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use adac_syntax::{Diagnostic, SourceMap};
use format::{Entry, Problem};

use crate::fingerprint::Description;
use crate::output;
use crate::session::{Failure, Outcome};
use crate::summary::counted;

/// The note on entries that no longer match lists so many.
const LISTED: usize = 10;

pub struct Baseline {
    name: String,
    entries: Vec<Known>,
}

struct Known {
    line: usize,
    entry: Entry,
    /// None if it is gone. It may have been moved, so the entry then fits any file.
    file: Option<PathBuf>,
}

/// A run's diagnostics, set against a baseline.
pub struct Comparison {
    /// For each diagnostic.
    pub is_known: Vec<bool>,
    /// For each entry.
    is_used: Vec<bool>,
}

/// The one name of a file, from wherever it is reached.
fn real(path: impl AsRef<Path>) -> Option<PathBuf> {
    fs::canonicalize(path).ok()
}

/// The folder from which a baseline's paths start. For a pipe or a device it is the working folder.
fn anchor(baseline: &Path) -> PathBuf {
    let is_stream = fs::metadata(baseline).is_ok_and(|existing| !existing.is_file());
    let file = Path::new(".").join(real(baseline).as_deref().unwrap_or(baseline));
    real(file.parent().filter(|_| !is_stream).unwrap_or(Path::new("."))).unwrap_or_default()
}

fn read(path: &Path) -> Outcome<String> {
    let unreadable =
        |error| Failure::Usage(format!("cannot read the baseline `{}`: {error}", path.display()));
    Ok(adac_syntax::decode(&fs::read(path).map_err(unreadable)?).0)
}

impl Baseline {
    pub fn load(path: &Path) -> Outcome<Baseline> {
        let name = path.display().to_string();
        let entries =
            format::read(&read(path)?).map_err(|problem| Failure::Usage(problem.message(&name)))?;
        let (anchor, mut seen) = (anchor(path), HashSet::new());
        let mut known = Vec::new();
        for (line, entry) in entries {
            // A merge may repeat a line, which still stands for one warning.
            if seen.insert((entry.path.clone(), entry.fingerprint, entry.context)) {
                known.push(Known { line, file: real(anchor.join(&entry.path)), entry });
            }
        }
        Ok(Baseline { name, entries: known })
    }

    /// Pairs warnings with entries of their identity, one to one, the closest likenesses first.
    pub fn compare(
        &self,
        diagnostics: &[Diagnostic],
        descriptions: &[Description],
        sources: &SourceMap,
    ) -> Comparison {
        let mut by_identity: HashMap<u64, Vec<usize>> = HashMap::new();
        for (index, known) in self.entries.iter().enumerate() {
            by_identity.entry(known.entry.fingerprint.identity).or_default().push(index);
        }
        let files: Vec<_> = diagnostics.iter().map(|it| real(sources.name(it.span.file))).collect();
        let mut is_known = vec![false; diagnostics.len()];
        let mut is_used = vec![false; self.entries.len()];
        for (same_file, same_context) in
            [(true, true), (true, false), (false, true), (false, false)]
        {
            for (index, description) in descriptions.iter().enumerate() {
                if is_known[index] || diagnostics[index].is_error() {
                    continue;
                }
                let fits = |&&candidate: &&usize| {
                    let Known { entry, file, .. } = &self.entries[candidate];
                    !is_used[candidate]
                        && if same_file { *file == files[index] } else { file.is_none() }
                        && (!same_context || entry.context == description.context)
                };
                let candidates = by_identity.get(&description.fingerprint.identity);
                if let Some(&found) = candidates.into_iter().flatten().find(fits) {
                    (is_known[index], is_used[found]) = (true, true);
                }
            }
        }
        Comparison { is_known, is_used }
    }

    /// The entries that this run should have matched and did not: their file was read or is gone,
    /// and their code was looked for.
    pub fn stale(
        &self,
        comparison: &Comparison,
        sources: &SourceMap,
        is_enabled: impl Fn(&str) -> bool,
    ) -> Stale {
        let own = sources.files().filter(|file| !file.is_predefined);
        let read: HashSet<PathBuf> = own.filter_map(|file| real(&file.name)).collect();
        let stale = self.entries.iter().zip(&comparison.is_used).filter(|&(known, is_used)| {
            !is_used
                && is_enabled(&known.entry.code)
                && known.file.as_ref().is_none_or(|file| read.contains(file))
        });
        let line = |(Known { line, entry, .. }, _): (&Known, _)| {
            let Entry { path, code, remark, .. } = entry;
            format!("  {}:{line}: {} {code} {remark}", self.name, path.display())
        };
        Stale(stale.map(line).collect())
    }
}

/// A line about each entry that no longer matches.
pub struct Stale(Vec<String>);

impl Stale {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn note(&self) -> Option<String> {
        let count = Some(self.count()).filter(|&count| count > 0)?;
        let subject = counted(count, "baseline entry matches", "baseline entries match");
        let mut lines = vec![format!("{subject} no warning now; --write-baseline drops these:")];
        lines.extend(self.0.iter().take(LISTED).map(|line| line.trim_end().to_owned()));
        lines.extend((count > LISTED).then(|| format!("  and {} more", count - LISTED)));
        Some(lines.join("\n"))
    }
}

/// Refuses to write over anything but a baseline that this release knows, damaged or not.
pub fn check_destination(path: &Path) -> Outcome {
    let name = path.display().to_string();
    if path.is_dir() {
        return Err(Failure::Usage(format!("`{name}` is a folder; --write-baseline takes a file")));
    }
    let text = if path.is_file() { read(path)? } else { String::new() };
    match format::read(&text) {
        Err(problem @ (Problem::NotABaseline | Problem::Newer(_))) if !text.trim().is_empty() => {
            Err(Failure::Usage(format!("{}. It is left as it is", problem.message(&name))))
        }
        _ => Ok(()),
    }
}

/// Records the warnings among the diagnostics, and returns their number.
pub fn write(
    path: &Path,
    diagnostics: &[Diagnostic],
    descriptions: &[Description],
    sources: &SourceMap,
) -> Outcome<usize> {
    let anchor = anchor(path);
    let entry = |(warning, description): (&Diagnostic, &Description)| {
        let name = sources.name(warning.span.file);
        let relative = real(name).and_then(|file| pathdiff::diff_paths(file, &anchor));
        Entry {
            path: relative.unwrap_or_else(|| name.into()),
            remark: description.remark.clone(),
            code: warning.code.name.into(),
            fingerprint: description.fingerprint,
            context: description.context,
        }
    };
    let warnings = diagnostics.iter().zip(descriptions).filter(|pair| !pair.0.is_error());
    let entries: Vec<Entry> = warnings.map(entry).collect();
    let (count, text) = (entries.len(), format::write(entries));
    // Through a link, it is the file behind it that is replaced.
    let file = real(path).filter(|file| file.is_file());
    output::replace(file.as_deref().unwrap_or(path), |temporary| {
        fs::write(temporary, text).map_err(|error| output::unwritable(path, &error))
    })?;
    Ok(count)
}
