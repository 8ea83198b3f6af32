//! Tests of the command line itself: usage, exit statuses, formats and files.

use libtest_mimic::Trial;

use crate::process::Sandbox;

macro_rules! trials {
    ($($test:ident),* $(,)?) => {
        vec![$(Trial::test(concat!("command/", stringify!($test)), || {
            $test(&Sandbox::new());
            Ok(())
        })),*]
    };
}

pub fn trials() -> Vec<Trial> {
    trials![bad_usage_is_status_2]
}

fn bad_usage_is_status_2(sandbox: &Sandbox) {
    for arguments in
        [&["check", "absent.adb"][..], &["--no-such-option"], &["explain", "no-such-code"], &[]]
    {
        let finished = sandbox.adac(arguments);
        assert_eq!(finished.status, Some(2), "{arguments:?}");
        assert!(!finished.stderr.is_empty());
    }
}
