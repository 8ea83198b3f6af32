//! One test case: Ada files that carry their own expectations in comments.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::Failed;

use crate::process::{Finished, Sandbox};

/// A diagnostic, expected or reported.
#[derive(Debug)]
struct Mark {
    file: String,
    line: usize,
    /// `error` or `warning`
    severity: String,
    code: String,
    /// In an expectation, a part of the message.
    message: String,
}

#[derive(Default)]
struct Expectations {
    marks: Vec<Mark>,
    flags: Vec<String>,
    /// Replaces `build` or `check`; the expected output is then adac's own.
    command: Vec<String>,
    args: Vec<String>,
    input: String,
    output: Option<String>,
    /// Parts of standard error, in order.
    stderr: Vec<String>,
    status: Option<i32>,
}

pub fn is_ada(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| ["ads", "adb", "ada"].iter().any(|known| extension == *known))
}

pub fn run(path: &Path) -> Result<(), Failed> {
    let files: Vec<PathBuf> = if path.is_dir() {
        crate::entries(path).into_iter().filter(|file| is_ada(file)).collect()
    } else {
        vec![path.into()]
    };
    let mut expected = Expectations::default();
    for file in &files {
        expected.read(file)?;
    }
    let sandbox = Sandbox::new();
    if !expected.command.is_empty() {
        let arguments = expected.command.iter().chain(&expected.flags).map(OsString::from);
        return expected
            .compare_run(&sandbox.adac(arguments.chain(files.iter().map(OsString::from))));
    }
    if expected.output.is_none() && expected.status.is_none() && expected.stderr.is_empty() {
        return expected.compile(&sandbox, &["check"], &files);
    }
    for level in ["-O0", "-O2"] {
        let sandbox = Sandbox::new();
        expected.compile(&sandbox, &["build", level, "-o", "program"], &files)?;
        let finished = sandbox
            .run(Command::new(sandbox.path("program")).args(&expected.args), &expected.input);
        expected
            .compare_run(&finished)
            .map_err(|failure| format!("at {level}: {}", failure.message().unwrap_or("")))?;
    }
    Ok(())
}

impl Expectations {
    fn read(&mut self, file: &Path) -> Result<(), Failed> {
        let (text, _) = adac_syntax::decode(&fs::read(file)?);
        for (index, line) in text.lines().enumerate() {
            match line
                .trim_start()
                .strip_prefix("-- ")
                .and_then(|comment| comment.trim_start().split_once(':'))
            {
                Some((keyword, value))
                    if self.directive(keyword, value.strip_prefix(' ').unwrap_or(value))? => {}
                _ => self.marks.extend(marks(file, index + 1, line)),
            }
        }
        if let Ok(output) = fs::read_to_string(file.with_extension("out")) {
            self.output = Some(output);
        }
        if let Ok(input) = fs::read_to_string(file.with_extension("in")) {
            self.input = input;
        }
        Ok(())
    }

    /// Takes in a directive, and tells whether it is one.
    fn directive(&mut self, keyword: &str, value: &str) -> Result<bool, Failed> {
        let words = value.split_whitespace().map(String::from);
        match keyword {
            "FLAGS" => self.flags.extend(words),
            "COMMAND" => self.command.extend(words),
            "ARGS" => self.args.extend(words),
            "INPUT" => self.input += &format!("{value}\n"),
            "OUTPUT" => *self.output.get_or_insert_default() += &format!("{value}\n"),
            "STDERR" => self.stderr.push(value.to_owned()),
            "STATUS" => self.status = Some(value.trim().parse()?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Compiles, and holds the diagnostics to the marks.
    fn compile(
        &self,
        sandbox: &Sandbox,
        command: &[&str],
        files: &[PathBuf],
    ) -> Result<(), Failed> {
        let options = command
            .iter()
            .copied()
            .chain(self.flags.iter().map(String::as_str))
            .chain(["--format", "short"]);
        let finished =
            sandbox.adac(options.map(OsString::from).chain(files.iter().map(OsString::from)));
        let mut problems = Vec::new();
        let mut awaited: Vec<&Mark> = self.marks.iter().collect();
        let has_errors = self.marks.iter().any(|mark| mark.severity == "error");
        let ignores_flow = has_errors && !self.marks.iter().any(Mark::is_of_flow);
        for line in finished.stderr.lines() {
            if ignores_flow && reported(line).is_some_and(|mark| mark.is_of_flow()) {
                continue;
            }
            match reported(line)
                .and_then(|reported| awaited.iter().position(|mark| mark.is_met_by(&reported)))
            {
                Some(index) => drop(awaited.remove(index)),
                None => problems.push(format!("unexpected: {line}")),
            }
        }
        problems.extend(awaited.iter().map(|mark| {
            format!(
                "missing: {}:{}: {} [{}] {}",
                mark.file, mark.line, mark.severity, mark.code, mark.message
            )
        }));
        let denies_warnings = self.flags.iter().any(|flag| flag == "--deny-warnings");
        let status =
            self.marks.iter().any(|mark| mark.severity == "error" || denies_warnings).into();
        if finished.status != Some(status) {
            problems.push(format!("adac's exit status is {:?}, not {status}", finished.status));
        }
        verdict(&problems)
    }

    fn compare_run(&self, finished: &Finished) -> Result<(), Failed> {
        let mut problems = Vec::new();
        let expected: Vec<&str> =
            self.output.as_deref().unwrap_or("").lines().map(str::trim_end).collect();
        let actual: Vec<&str> = finished.stdout.lines().map(str::trim_end).collect();
        if let Some(index) = (0..expected.len().max(actual.len()))
            .find(|&index| expected.get(index) != actual.get(index))
        {
            problems.push(format!(
                "line {} of the output is {:?}, not {:?}",
                index + 1,
                actual.get(index),
                expected.get(index)
            ));
            problems.push(format!("the output:\n{}", finished.stdout));
        }
        let rest = self.stderr.iter().try_fold(finished.stderr.as_str(), |rest, part| {
            Some(rest.split_once(part.as_str())?.1)
        });
        if rest.is_none() || self.stderr.is_empty() && !finished.stderr.is_empty() {
            problems.push(format!(
                "standard error should hold {:?}, and is:\n{}",
                self.stderr, finished.stderr
            ));
        }
        let status = self.status.unwrap_or(0);
        if finished.status != Some(status) {
            problems.push(format!("the exit status is {:?}, not {status}", finished.status));
        }
        verdict(&problems)
    }
}

fn verdict(problems: &[String]) -> Result<(), Failed> {
    if problems.is_empty() { Ok(()) } else { Err(problems.join("\n").into()) }
}

impl Mark {
    /// Whether it tells what the search for undefined variables found or skipped.
    fn is_of_flow(&self) -> bool {
        self.severity == "warning"
            && (self.code == "not-analysed"
                || adac_flow::codes().iter().any(|code| code.name == self.code))
    }

    fn is_met_by(&self, reported: &Mark) -> bool {
        (&self.file, self.line, &self.severity, &self.code)
            == (&reported.file, reported.line, &reported.severity, &reported.code)
            && reported.message.contains(&self.message)
    }
}

/// The marks on one line of source: each is `-- ERROR code` or `-- WARNING code`, perhaps with `: text`.
fn marks(file: &Path, line: usize, text: &str) -> Vec<Mark> {
    let mark = |comment: &str| {
        let (severity, rest) = comment
            .trim()
            .split_once(' ')
            .filter(|(word, _)| matches!(*word, "ERROR" | "WARNING"))?;
        let (code, message) = rest.split_once(": ").unwrap_or((rest, ""));
        Some(Mark {
            file: file.display().to_string(),
            line,
            severity: severity.to_lowercase(),
            code: code.trim().into(),
            message: message.into(),
        })
    };
    text.split("-- ").skip(1).filter_map(mark).collect()
}

/// Reads `FILE:LINE:COLUMN: SEVERITY: MESSAGE [CODE]`.
fn reported(line: &str) -> Option<Mark> {
    let (place, rest) = line.split_once(": ")?;
    let (severity, rest) = rest.split_once(": ")?;
    let (message, code) = rest.strip_suffix(']')?.rsplit_once(" [")?;
    let (file, number) = place.rsplit_once(':')?.0.rsplit_once(':')?;
    Some(Mark {
        file: file.into(),
        line: number.parse().ok()?,
        severity: severity.into(),
        code: code.into(),
        message: message.into(),
    })
}
