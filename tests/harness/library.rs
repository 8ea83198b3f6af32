//! Checks every predefined unit, since a build looks only at those that it needs.

use libtest_mimic::Trial;

use crate::process::Sandbox;

pub fn trials() -> Vec<Trial> {
    trials!("library": every_predefined_unit_is_legal)
}

fn every_predefined_unit_is_legal(sandbox: &Sandbox) {
    let is_private = |text: &str| {
        text.lines().any(|line| line == "private generic" || line.starts_with("private package"))
    };
    let clauses: String = adac_library::files()
        .filter(|(_, text)| !is_private(text))
        .filter_map(|(name, _)| name.strip_suffix(".ads"))
        .map(|name| format!("with {};\n", name.replace('-', ".")))
        .collect();
    assert!(clauses.contains("with ada.containers.vectors;"));
    sandbox.write("everything.ads", clauses + "package Everything is end Everything;\n");
    let finished = sandbox.adac(["check", "everything.ads", "--format", "short"]);
    assert_eq!(finished.stderr, "");
    finished.success();
}
