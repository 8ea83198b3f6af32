//! How a run ends: which diagnostics are shown, what is recorded, and the exit status.

use adac_flow::undefined::UNPROVED_READ;
use adac_syntax::Diagnostic;

use super::{BAD_USAGE, Failure, INTERNAL_ERROR, Outcome, SOURCE_ERRORS, Session};
use crate::baseline::{self, Baseline, Stale};
use crate::cli::{Command, Format, UvModel};
use crate::fingerprint::{self, Fingerprint};
use crate::progress;
use crate::report::{self, Stream};
use crate::summary::counted;

/// The diagnostics that the baseline, if there is one, lets through.
#[derive(Default)]
struct Sifted {
    shown: Vec<Diagnostic>,
    /// Theirs, if the options have any use for them.
    fingerprints: Vec<Fingerprint>,
    stale: Option<Stale>,
}

impl Session {
    /// Fails if there is an error so far, or under `--deny-warnings` a warning that no baseline holds.
    pub fn stop_on_denied_warnings(&mut self) -> Outcome {
        let is_recording = self.options.write_baseline.is_some() && self.baseline.is_none();
        if self.options.deny_warnings && !is_recording && !self.sift().shown.is_empty() {
            Err(Failure::Errors)
        } else {
            self.stop_on_errors()
        }
    }

    /// Reads the baseline, and makes sure that the one to write harms no other file.
    pub fn open_baselines(&mut self, command: &Command) -> Outcome {
        self.baseline = self.options.baseline.as_deref().map(Baseline::load).transpose()?;
        match &self.options.write_baseline {
            Some(_) if !command.gives_warnings() => {
                Err(Failure::Usage("--write-baseline goes with `check`, `build` or `run`".into()))
            }
            Some(path) => baseline::check_destination(path),
            None => Ok(()),
        }
    }

    /// Sorts the diagnostics by place, and drops those that repeat.
    fn put_in_order(&mut self) {
        let sources = &self.sources;
        self.diagnostics.sort_by_key(|diagnostic| {
            (sources.name(diagnostic.span.file), diagnostic.span.start, diagnostic.code.name)
        });
        self.diagnostics.dedup_by(|a, b| {
            a.message == b.message && sources.location(a.span) == sources.location(b.span)
        });
    }

    fn sift(&mut self) -> Sifted {
        self.put_in_order();
        let mut sifted = Sifted { shown: self.diagnostics.clone(), ..Sifted::default() };
        if self.baseline.is_none() && self.options.format != Format::Sarif {
            return sifted;
        }
        let descriptions = fingerprint::describe(&self.diagnostics, &self.sources);
        sifted.fingerprints = descriptions.iter().map(|it| it.fingerprint).collect();
        if let Some(baseline) = &self.baseline {
            let comparison = baseline.compare(&self.diagnostics, &descriptions, &self.sources);
            let pairs = sifted.shown.into_iter().zip(sifted.fingerprints).zip(&comparison.is_known);
            (sifted.shown, sifted.fingerprints) = pairs.filter(|it| !it.1).map(|it| it.0).unzip();
            // Only a check looks at all of a file.
            sifted.stale = (self.is_check)
                .then(|| baseline.stale(&comparison, &self.sources, |code| self.is_enabled(code)));
        }
        sifted
    }

    /// Whether this run looks for the warnings that have this code.
    fn is_enabled(&self, code: &str) -> bool {
        if code == UNPROVED_READ.name && self.options.uv_model != UvModel::Strict {
            return false;
        }
        match adac_flow::lints().iter().any(|lint| lint.name == code) {
            true => self.is_requested(code),
            false => !self.is_allowed(code),
        }
    }

    /// Carries out `--write-baseline`, unless errors kept the run from looking for warnings.
    fn write_baseline(&mut self) -> Outcome {
        let Some(path) = self.options.write_baseline.clone() else { return Ok(()) };
        if self.has_errors() && !(self.is_check && self.tally.files > 0) {
            self.notes.push(format!("`{}` is not written, because of the errors", path.display()));
            return Ok(());
        }
        self.put_in_order();
        let descriptions = fingerprint::describe(&self.diagnostics, &self.sources);
        let count = baseline::write(&path, &self.diagnostics, &descriptions, &self.sources)?;
        let count = counted(count, "warning is", "warnings are");
        self.notes.push(format!("{count} recorded in `{}`", path.display()));
        Ok(())
    }

    /// Ends the compilation: writes the baseline, if one is asked for, and then the report.
    pub fn conclude(&mut self) -> Outcome {
        if self.has_reported {
            return Ok(());
        }
        let written = self.write_baseline();
        self.report();
        written
    }

    /// Writes the diagnostics and the timings, once.
    fn report(&mut self) {
        if std::mem::replace(&mut self.has_reported, true) {
            return;
        }
        progress::end();
        let Sifted { shown, fingerprints, stale } = self.sift();
        let mut summary = self.is_check.then(|| self.tally.summary(&shown));
        if let (Some(summary), Some(stale)) = (&mut summary, stale) {
            summary.baselined = Some(self.diagnostics.len() - shown.len());
            summary.stale = Some(stale.count());
            self.notes.extend(stale.note().filter(|_| self.options.write_baseline.is_none()));
        }
        let report = report::Report {
            sources: &self.sources,
            diagnostics: &shown,
            fingerprints: &fingerprints,
            notes: &self.notes,
            summary,
            timings: self.options.time_passes.then_some(&self.timings),
        };
        report::write(&report, &self.options, self.data_stream);
    }

    /// Reports, and gives the exit status.
    pub fn finish(&mut self, mut outcome: Outcome) -> u8 {
        progress::end();
        if let Ok(()) | Err(Failure::Errors) = outcome {
            outcome = self.conclude().and(outcome);
        } else if !matches!(outcome, Err(Failure::Usage(_))) || !self.diagnostics.is_empty() {
            // A run that was cut short has nothing to sum up or to record.
            self.is_check = false;
            self.report();
        }
        match outcome {
            Ok(()) => 0,
            Err(Failure::Errors) => SOURCE_ERRORS,
            Err(Failure::Program(status)) => status,
            Err(Failure::Usage(message)) => {
                Stream::Stderr.write(format!("adac: {message}\n").as_bytes());
                BAD_USAGE
            }
            Err(Failure::Internal(message)) => {
                Stream::Stderr.write(format!("adac: internal error: {message}\n").as_bytes());
                INTERNAL_ERROR
            }
        }
    }
}
