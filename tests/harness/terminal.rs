//! What depends on where adac's output goes: a terminal, a file, or a pipe that closes.

use std::fs::{self, File};
use std::io::Read;
use std::process::{Child, Command, Stdio};

use libtest_mimic::Trial;
use rustix::pty::{self, OpenptFlags};

use crate::command::UNSURE;
use crate::process::{Sandbox, adac};

pub fn trials() -> Vec<Trial> {
    trials![
        "terminal":
        colour_is_only_for_a_terminal_that_wants_it,
        a_long_run_shows_progress_and_takes_it_away,
        a_closed_pipe_is_no_error,
    ]
}

/// Starts a command whose standard error is a new terminal, and gives the screen's side of that.
fn on_terminal(sandbox: &Sandbox, mut command: Command) -> (Child, File) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = pty::openpt(flags).expect("a pseudo-terminal");
    pty::unlockpt(&screen).expect("a pseudo-terminal");
    let terminal = pty::ioctl_tiocgptpeer(&screen, flags).expect("a pseudo-terminal");
    let child = command.current_dir(sandbox.path("")).stderr(terminal).spawn();
    (child.expect("a program that starts"), screen.into())
}

fn check_unsure(variables: &[(&str, &str)]) -> Command {
    let mut command = adac();
    command.args(["check", "unsure.adb"]).env("TERM", "xterm").env_remove("NO_COLOR");
    command.envs(variables.iter().copied());
    command
}

/// All that is still to appear on the screen.
fn rest_of((mut child, mut screen): (Child, File)) -> String {
    let mut text = Vec::new();
    // Reading ends with an error once nothing has the terminal open.
    screen.read_to_end(&mut text).ok();
    assert!(child.wait().is_ok_and(|status| status.success()));
    String::from_utf8_lossy(&text).into_owned()
}

fn colour_is_only_for_a_terminal_that_wants_it(sandbox: &Sandbox) {
    const RESET: &str = "\x1b[0m";
    sandbox.write("unsure.adb", UNSURE);
    let cases = [(None, true), (Some(("NO_COLOR", "1")), false), (Some(("TERM", "dumb")), false)];
    for (variable, has_colour) in cases {
        let shown = rest_of(on_terminal(sandbox, check_unsure(variable.as_slice())));
        assert!(shown.contains("maybe-undefined-read"), "{shown}");
        assert_eq!(shown.contains(RESET), has_colour, "{variable:?}");
    }
    assert!(!sandbox.run(&mut check_unsure(&[]), "").stderr.contains('\x1b'));
}

/// The source is a named pipe, so the run lasts until the test has seen the line.
fn a_long_run_shows_progress_and_takes_it_away(sandbox: &Sandbox) {
    let source = sandbox.path("unsure.adb");
    rustix::fs::mkfifoat(rustix::fs::CWD, &source, 0o600.into()).expect("a named pipe");
    let (child, mut screen) = on_terminal(sandbox, check_unsure(&[("NO_COLOR", "1")]));
    let mut line = [0; 14];
    screen.read_exact(&mut line).expect("a line of progress");
    assert_eq!(&line, b"\r\x1b[Kadac: read");
    fs::write(source, UNSURE).expect("a reader");
    assert!(rest_of((child, screen)).contains("\r\x1b[Kwarning[maybe-undefined-read]"));
}

fn a_closed_pipe_is_no_error(sandbox: &Sandbox) {
    sandbox.write("unsure.adb", UNSURE);
    let commands: [&[&str]; 6] = [
        &["--help"],
        &["explain"],
        &["man"],
        &["check", "unsure.adb", "--format", "sarif"],
        &["check", "unsure.adb", "--allow", "all", "--emit", "cfg"],
        &["compare", "unsure.adb"],
    ];
    let closed = || Stdio::from(std::io::pipe().expect("a pipe").1);
    for arguments in commands {
        let output = adac().args(arguments).current_dir(sandbox.path("")).stdout(closed()).output();
        let output = output.expect("a program that starts");
        assert!(output.status.success() && output.stderr.is_empty(), "{arguments:?}: {output:?}");
    }
    let status = check_unsure(&[]).current_dir(sandbox.path("")).stderr(closed()).status();
    assert!(status.is_ok_and(|it| it.success()));
}
