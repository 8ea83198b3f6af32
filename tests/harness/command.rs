//! Tests of the command line itself: usage, exit statuses, formats and files.

use std::fs;
use std::process::Command;

use libtest_mimic::Trial;
use serde_json::Value;

use crate::process::Sandbox;

pub fn trials() -> Vec<Trial> {
    trials![
        "command":
        bad_usage_is_status_2,
        build_is_the_default_command,
        run_passes_on_arguments_and_status,
        a_failed_build_leaves_nothing_behind,
        output_never_replaces_a_source,
        units_are_found_by_their_file_names,
        the_main_is_the_unit_that_nothing_needs,
        warnings_can_be_allowed_and_denied,
        reports_for_machines_carry_places_and_paths,
        a_folder_is_checked_despite_errors_and_equal_names,
        every_way_of_saving_a_file_gives_the_same_result,
        input_beyond_the_limits_is_an_error,
        gnatmake_switches_are_understood,
        help_comes_in_every_form,
    ]
}

/// A main procedure that prints a text.
pub fn printing(name: &str, text: &str) -> String {
    format!(
        "with Ada.Text_IO;\nprocedure {name} is\nbegin\n   Ada.Text_IO.Put_Line (\"{text}\");\nend {name};\n"
    )
}

pub const UNSURE: &str = "function Unsure (B : Boolean) return Integer is
   X : Integer;
begin
   if B then
      X := 1;
   end if;
   return X;
end Unsure;
";

fn bad_usage_is_status_2(sandbox: &Sandbox) {
    sandbox.write("a.adb", printing("A", "a"));
    let mistakes: [&[&str]; 7] = [
        &[],
        &["check"],
        &["check", "absent.adb"],
        &["a.adb", "--no-such-option"],
        &["a.adb", "--allow", "no-such-code"],
        &["a.adb", "--main", "Absent"],
        &["explain", "no-such-code"],
    ];
    for arguments in mistakes {
        let finished = sandbox.adac(arguments);
        assert_eq!(finished.status, Some(2), "{arguments:?}");
        assert!(!finished.stderr.is_empty());
    }
}

fn build_is_the_default_command(sandbox: &Sandbox) {
    sandbox.write("some folder/first.adb", printing("First", "one"));
    sandbox.adac(["-O", "some folder/first.adb"]).success();
    sandbox.adac(["-o", "build", "--format", "short", "build", "some folder/first.adb"]).success();
    for executable in ["first", "build"] {
        assert_eq!(sandbox.run(&mut Command::new(sandbox.path(executable)), "").success(), "one\n");
    }
}

fn run_passes_on_arguments_and_status(sandbox: &Sandbox) {
    sandbox.write(
        "echo.adb",
        "with Ada.Command_Line, Ada.Text_IO; use Ada.Command_Line;
         procedure Echo is begin Ada.Text_IO.Put_Line (Argument (2)); Set_Exit_Status (7); end;",
    );
    let finished = sandbox.adac(["run", "echo.adb", "--", "first", "-gnata"]);
    assert_eq!((finished.status, finished.stdout.as_str()), (Some(7), "-gnata\n"));
    assert_eq!(crate::entries(&sandbox.path("")).len(), 1);
}

fn a_failed_build_leaves_nothing_behind(sandbox: &Sandbox) {
    sandbox.write("wrong.adb", "procedure Wrong is begin Missing; end;");
    sandbox.write("lonely.ads", "package Lonely is end;");
    assert_eq!(sandbox.adac(["wrong.adb"]).status, Some(1));
    assert!(sandbox.adac(["lonely.ads"]).stderr.contains("no-main-subprogram"));
    assert_eq!(crate::entries(&sandbox.path("")).len(), 2);
}

fn output_never_replaces_a_source(sandbox: &Sandbox) {
    let text = printing("Plain", "x");
    sandbox.write("plain", &text);
    assert_eq!(sandbox.adac(["plain"]).status, Some(2));
    assert_eq!(sandbox.adac(["plain", "-o", "other.adb"]).status, Some(2));
    assert_eq!(fs::read_to_string(sandbox.path("plain")).ok(), Some(text));
}

fn units_are_found_by_their_file_names(sandbox: &Sandbox) {
    sandbox.write(
        "app/main.adb",
        "with Near, Far.Child; procedure Main is begin Near; Far.Child; end;",
    );
    sandbox.write("app/NEAR.ADB", printing("Near", "near"));
    sandbox.write("lib/far.ads", "package Far is end;");
    sandbox.write("lib/far-child.adb", printing("Far.Child", "far"));
    assert_eq!(sandbox.adac(["run", "app/main.adb", "-Ilib"]).success(), "near\nfar\n");
    let report = sandbox.adac(["run", "app/main.adb"]).stderr;
    assert!(report.contains("unit-not-found") && report.contains("`app`"), "{report}");
}

fn the_main_is_the_unit_that_nothing_needs(sandbox: &Sandbox) {
    sandbox.write(
        "all.ada",
        "with Helper; procedure Top is begin Helper; Helper; end;\n".to_owned()
            + &printing("Helper", "help"),
    );
    assert_eq!(sandbox.adac(["run", "all.ada"]).success(), "help\nhelp\n");
    assert_eq!(sandbox.adac(["run", "all.ada", "--main", "HELPER"]).success(), "help\n");
}

fn warnings_can_be_allowed_and_denied(sandbox: &Sandbox) {
    sandbox.write("unsure.adb", UNSURE);
    let check = |options: &[&str]| {
        sandbox.adac([&["check", "unsure.adb", "--format", "short"], options].concat())
    };
    let plain = check(&[]);
    assert_eq!(plain.status, Some(0));
    assert!(
        plain.stderr.starts_with("unsure.adb:7:11: warning: ")
            && plain.stderr.ends_with(" [maybe-undefined-read]\n")
    );
    assert_eq!(check(&["--deny-warnings"]).status, Some(1));
    let allowed = check(&["--deny-warnings", "--allow", "maybe-undefined-read"]);
    assert_eq!((allowed.status, allowed.stderr.as_str()), (Some(0), ""));
}

fn reports_for_machines_carry_places_and_paths(sandbox: &Sandbox) {
    sandbox.write("my unsure.adb", UNSURE);
    let report = |format| -> Value {
        serde_json::from_str(
            &sandbox
                .adac(["check", "my unsure.adb", "--time-passes", "--format", format])
                .success(),
        )
        .expect("JSON")
    };
    let json = report("json");
    let warning = &json["diagnostics"][0];
    assert_eq!(
        (&warning["code"], &warning["line"], &warning["column"]),
        (&"maybe-undefined-read".into(), &7.into(), &11.into())
    );
    assert_eq!(warning["path"][1]["line"], 4);
    assert!(
        json["passes"]
            .as_array()
            .is_some_and(|passes| passes.iter().any(|pass| pass["name"] == "parse"))
    );

    let result = &report("sarif")["runs"][0]["results"][0];
    assert_eq!(
        result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"],
        "my%20unsure.adb"
    );
    assert_eq!(
        result["codeFlows"][0]["threadFlows"][0]["locations"][1]["location"]["physicalLocation"]["region"]
            ["startLine"],
        4
    );
}

fn a_folder_is_checked_despite_errors_and_equal_names(sandbox: &Sandbox) {
    sandbox.write("src/a/unsure.adb", UNSURE);
    sandbox.write("src/a/wrong.adb", "with Absent; procedure Wrong is begin null; end;");
    sandbox.write("src/b/unsure.adb", UNSURE);
    let finished = sandbox.adac(["check", "src", "--format", "short"]);
    let files: Vec<&str> =
        finished.stderr.lines().filter_map(|line| line.split(':').next()).collect();
    assert_eq!(files, ["src/a/unsure.adb", "src/a/wrong.adb", "src/b/unsure.adb"]);
    assert_eq!(finished.status, Some(1));
}

fn every_way_of_saving_a_file_gives_the_same_result(sandbox: &Sandbox) {
    let text = "with Ada.Text_IO;\nprocedure Saved is\n\tX : Integer;\x0c\nbegin\n   Ada.Text_IO.Put_Line (\"héllo\"); X := X * 0;\nend;\n";
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(order).collect()
    };
    let saved: [Vec<u8>; 7] = [
        text.into(),
        format!("\u{feff}{text}").into(),
        (text.replace('\n', "\r\n") + "\x1a").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|c| c as u8).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for (index, bytes) in saved.iter().enumerate() {
        sandbox.write("saved.adb", bytes);
        let finished = sandbox.adac(["run", "saved.adb", "--format", "short"]);
        assert!(finished.stderr.starts_with("saved.adb:5:41: warning"), "{index}: {finished:?}");
        // A Latin-1 literal is written as it is, which is not UTF-8.
        let is_latin_1 = bytes.len() == text.chars().count();
        let expected = if is_latin_1 { "h\u{fffd}llo\n" } else { "héllo\n" };
        assert_eq!(finished.success(), expected, "{index}");
    }
}

fn input_beyond_the_limits_is_an_error(sandbox: &Sandbox) {
    let with_value = |value: String| {
        format!("procedure Big is X : Integer := {value}; begin null; end;").into_bytes()
    };
    // Each declaration uses the one before it twice.
    let doubling = |first: &str, next: &str, last: &str| {
        let step = |n: usize| next.replace('#', &n.to_string()).replace('$', &(n - 1).to_string());
        let steps: String = (1..=50).map(step).collect();
        format!("procedure Big is {first} {steps} {last} begin null; end;").into_bytes()
    };
    let inputs = [
        (with_value("10 ** (10 ** 9)".into()), "static-check-fails"),
        (
            doubling(
                "function F0 return Integer is (1);",
                "function F# (X : Integer := F$ + F$) return Integer is (X);\n",
                "",
            ),
            "limit-exceeded",
        ),
        (
            doubling(
                "function F0 (X : Integer) return Integer is (X) with Static;",
                "function F# (X : Integer) return Integer is (F$ (X) - F$ (X)) with Static;\n",
                "N : constant := F50 (1);",
            ),
            "not-static",
        ),
        (
            doubling(
                "subtype S0 is Integer with Predicate => S0 > 0;",
                "subtype S# is Integer with Dynamic_Predicate => S# in S$ and -S# in S$;\n",
                "N : Integer := 1; B : Boolean := N in S50;",
            ),
            "limit-exceeded",
        ),
        (with_value("(".repeat(200_000) + "1" + &")".repeat(200_000)), "limit-exceeded"),
        (with_value("1 + ".repeat(200_000) + "1"), "limit-exceeded"),
        (
            with_value("(".repeat(300) + "1" + &("+1".repeat(3_000) + ")").repeat(300)),
            "limit-exceeded",
        ),
        (with_value("1E999999999".into()), "invalid-literal"),
        (format!("procedure Big is {}", "begin ".repeat(200_000)).into(), "limit-exceeded"),
        (
            (0..100_000u32).map(|index| (index.wrapping_mul(2_654_435_761) >> 24) as u8).collect(),
            "invalid-",
        ),
    ];
    for (input, code) in inputs {
        sandbox.write("big.adb", input);
        let finished = sandbox.adac(["big.adb"]);
        assert_eq!(finished.status, Some(1));
        assert!(finished.stderr.contains(code) && finished.stderr.len() < 2_000, "{finished:?}");
    }
}

fn gnatmake_switches_are_understood(sandbox: &Sandbox) {
    sandbox.write("sure.adb", "procedure Sure is begin pragma Assert (False); end;");
    let ignored =
        sandbox.adac(["run", "sure", "-gnat2022", "-j2", "-g", "-gnatyg", "-ffunction-sections"]);
    assert_eq!(
        ignored.stderr,
        "adac: note: these switches of GNAT's are ignored: -gnatyg -ffunction-sections\n"
    );
    ignored.success();
    assert!(
        sandbox
            .adac(["run", "-q", "-gnata", "sure.adb"])
            .stderr
            .to_uppercase()
            .contains("ASSERTION_ERROR")
    );
}

fn help_comes_in_every_form(sandbox: &Sandbox) {
    for arguments in [&["--help"][..], &["build", "-h"], &["completions", "bash"], &["man"]] {
        assert!(sandbox.adac(arguments).success().contains("algorithm"), "{arguments:?}");
    }
}
