//! One text for several forms of a unit.
//!
//! The RM defines the wide packages and the indefinite and bounded containers as "the same as"
//! another unit with names replaced and a few changes (A.4.7, A.11, A.18.11). A template says the
//! same, and costs the compiled program nothing. The prefix of each form replaces a `%` in its
//! file name.
//!
//! | text | meaning |
//! |---|---|
//! | `#forms - Wide_ Wide_Wide_` | the first line: the prefix of each form, `-` for none |
//! | `%String` | the form's prefix, before a letter |
//! | `#if Wide`, `#else`, `#end` | lines for the forms whose prefix holds that word, or lacks it |
//! | `{Wide: text}`, `{not Wide: text}` | the same within a line |
//! | `#include parts/cursors List` | the text of `parts/cursors.part`, with `List` for each `$1` |
//! | `#note text` | a comment on the template itself |
//!
//! Two more words can be tested. `Format_1` holds in the text for `--data-format 1`. In any other,
//! `Held_` comes before the prefix of a bounded container, which then holds its elements.

use std::fs;
use std::path::Path;

/// The version of the layouts in which programs store their data.
#[derive(Clone, Copy)]
pub enum Format {
    First,
    Current,
}

/// The name and text of each file that the file `name` in `folder` stands for.
pub fn expand(
    folder: &Path,
    name: &str,
    text: &str,
    format: Format,
) -> Result<Vec<(String, String)>, String> {
    if !name.contains('%') && !text.starts_with("#forms ") {
        return Ok(vec![(name.to_owned(), text.to_owned())]);
    }
    let (header, body) = text.split_once('\n').unwrap_or((text, ""));
    let forms = header.strip_prefix("#forms ").ok_or("a template starts with #forms")?;
    let body = body.lines().map(|line| include(folder, line)).collect::<Result<String, _>>()?;
    forms
        .split_whitespace()
        .map(|form| form.trim_start_matches('-'))
        .map(|prefix| Ok((name.replace('%', &prefix.to_lowercase()), form(prefix, format, &body)?)))
        .collect()
}

/// The text that a line stands for, with its line end.
fn include(folder: &Path, line: &str) -> Result<String, String> {
    let Some(request) = line.strip_prefix("#include ") else { return Ok(format!("{line}\n")) };
    let (part, argument) = request.split_once(' ').unwrap_or((request, ""));
    let text = fs::read_to_string(folder.join(part).with_extension("part"));
    let text = text.map_err(|error| format!("{part}: {error}"))?.replace("$1", argument);
    text.lines().map(|line| include(folder, line)).collect()
}

fn form(prefix: &str, format: Format, body: &str) -> Result<String, String> {
    let words = &match format {
        Format::First => format!("Format_1 {prefix}"),
        Format::Current => prefix.replace("Bounded_", "Held_Bounded_"),
    };
    let mut text = String::new();
    let mut conditions = Vec::new();
    for line in body.lines() {
        if let Some(condition) = line.strip_prefix("#if ") {
            conditions.push(holds(condition, words));
        } else if line == "#else" {
            *conditions.last_mut().ok_or("#else without #if")? ^= true;
        } else if line == "#end" {
            conditions.pop().ok_or("#end without #if")?;
        } else if !line.starts_with("#note ") && conditions.iter().all(|&holds| holds) {
            text += &substitute(&select(line, words)?, prefix);
            text.push('\n');
        }
    }
    if conditions.is_empty() { Ok(text) } else { Err("#if without #end".into()) }
}

fn holds(condition: &str, words: &str) -> bool {
    match condition.strip_prefix("not ") {
        Some(word) => !words.contains(word),
        None => words.contains(condition),
    }
}

/// Keeps or drops each `{condition: text}` of a line.
fn select(mut line: &str, words: &str) -> Result<String, String> {
    let mut kept = String::new();
    while let Some((before, rest)) = line.split_once('{') {
        let (choice, after) = rest.split_once('}').ok_or("{ without }")?;
        let (condition, text) = choice.split_once(": ").ok_or("{ without a condition")?;
        kept += before;
        if holds(condition, words) {
            kept += text;
        }
        line = after;
    }
    Ok(kept + line)
}

fn substitute(line: &str, prefix: &str) -> String {
    let mut pieces = line.split('%');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        text += if piece.starts_with(|c: char| c.is_ascii_alphabetic()) { prefix } else { "%" };
        text += piece;
    }
    text
}
