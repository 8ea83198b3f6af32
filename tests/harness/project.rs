//! Tests of GNAT project files.

use std::process::Command;

use libtest_mimic::Trial;

use crate::command::{UNSURE, printing};
use crate::process::{Sandbox, adac};

pub fn trials() -> Vec<Trial> {
    trials![
        "project":
        every_construct_is_read,
        scenarios_choose_sources,
        imports_and_naming_schemes,
        extension_replaces_sources,
        mistakes_are_located,
        a_check_goes_on_without_a_missing_project,
    ]
}

fn every_construct_is_read(sandbox: &Sandbox) {
    sandbox.write("every_construct.gpr", include_str!("every_construct.gpr"));
    sandbox.write("deep/hello.2.ada", printing("Hello", "hello"));
    sandbox.adac(["build", "-P", "every_construct", "-XBUILD=release", "hello.2.ada"]).success();
    assert!(sandbox.path("obj/release/every/hello.2").is_file());
}

fn scenarios_choose_sources(sandbox: &Sandbox) {
    sandbox.write(
        "app.gpr",
        r#"project App is
              type Tongue is ("english", "french");
              Language : Tongue := external ("TONGUE", "english");
              Folders := ("src/**");
              case Language is
                 when "french" => Folders := Folders & ("words/" & "fr");
                 when others   => Folders := Folders & "words/en";
              end case;
              for Source_Dirs use Folders;
              for Exec_Dir use "bin";
              for Main use ("main.adb");
              package Builder is
                 for Executable ("main.adb") use project'Name;
              end Builder;
           end App;"#,
    );
    sandbox.write("src/deep/down/main.adb", "with Greet; procedure Main is begin Greet; end;");
    sandbox.write("words/en/greet.adb", printing("Greet", "hello"));
    sandbox.write("words/fr/greet.adb", printing("Greet", "bonjour"));
    sandbox.adac(["build"]).success();
    assert_eq!(sandbox.run(&mut Command::new(sandbox.path("bin/app")), "").success(), "hello\n");
    assert_eq!(
        sandbox.adac(["run", "-P", "app", "-XTONGUE=french", "main.adb"]).success(),
        "bonjour\n"
    );
    assert!(sandbox.adac(["check", "-XTONGUE=latin"]).stderr.contains("\"latin\" is not one of"));
}

fn imports_and_naming_schemes(sandbox: &Sandbox) {
    sandbox.write("app.gpr", r#"with "tools"; project App is for Main use ("main"); package Compiler renames Tools.Compiler; end App;"#);
    sandbox.write(
        "main.adb",
        "with Kit.Say; procedure Main is begin Kit.Say; pragma Assert (False); end;",
    );
    sandbox.write(
        "elsewhere/tools.gpr",
        r#"library project Tools is
              package Naming is
                 for Body_Suffix ("Ada") use ".2.ada";
                 for Dot_Replacement use "__";
                 for Spec ("Kit") use "root.txt";
              end Naming;
              package Compiler is
                 for Default_Switches ("Ada") use ("-gnata", "-gnatyg");
              end Compiler;
           end Tools;"#,
    );
    sandbox.write("elsewhere/root.txt", "package Kit is end;");
    sandbox.write("elsewhere/kit__say.2.ada", printing("Kit.Say", "said"));
    let finished = sandbox.run(adac().arg("run").env("GPR_PROJECT_PATH", "elsewhere"), "");
    assert_eq!((finished.status, finished.stdout.as_str()), (Some(1), "said\n"), "{finished:?}");
}

fn extension_replaces_sources(sandbox: &Sandbox) {
    sandbox.write("base/base.gpr", r#"project Base is for Main use ("main.adb"); for Excluded_Source_Files use ("old.adb"); end Base;"#);
    sandbox.write("base/main.adb", "with Greet; procedure Main is begin Greet; end;");
    sandbox.write("base/greet.adb", printing("Greet", "base"));
    sandbox.write("base/old.adb", "not Ada");
    sandbox.write("patched.gpr", r#"project Patched extends "base/base.gpr" is end Patched;"#);
    sandbox.write("greet.adb", printing("Greet", "patched"));
    sandbox.adac(["check"]).success();
    assert_eq!(sandbox.adac(["run"]).success(), "patched\n");
}

fn mistakes_are_located(sandbox: &Sandbox) {
    let mistakes = [
        ("project P is\n for Main use (\"a.adb\")\nend P;", "p.gpr:3:1: error: expected `;`"),
        ("with \"p\";\nproject P is end P;", "p.gpr:1:6: error: the project `p` depends on itself"),
        (
            "with \"absent\";\nproject P is end P;",
            "p.gpr:1:6: error: cannot find the project `absent`",
        ),
        ("project P is\n A := B;\nend P;", "p.gpr:2:7: error: the variable `b` is not declared"),
        (
            "project P is\n for Source_Dirs use (\"nowhere\");\nend P;",
            "p.gpr:2:6: error: the source folder",
        ),
    ];
    for (text, report) in mistakes {
        sandbox.write("p.gpr", text);
        let finished = sandbox.adac(["check", "--format", "short"]);
        assert!(finished.status == Some(1) && finished.stderr.starts_with(report), "{finished:?}");
    }
}

fn a_check_goes_on_without_a_missing_project(sandbox: &Sandbox) {
    sandbox.write("alire.toml", "");
    sandbox.write(
        "app.gpr",
        r#"with "config/app_config.gpr";
           project App is
              Mode : App_Config.Kind := "debug";
              for Source_Dirs use ("src", "config");
              for Object_Dir use "obj/" & App_Config.Build_Profile;
              package Compiler renames App_Config.Compiler;
           end App;"#,
    );
    sandbox.write("src/unsure.adb", UNSURE);
    for (command, goes_on) in [("check", true), ("build", false)] {
        let finished = sandbox.adac([command]);
        assert!(
            finished.status == Some(1) && finished.stderr.contains("alr build"),
            "{finished:?}"
        );
        assert_eq!(finished.stderr.contains("maybe-undefined-read"), goes_on, "{finished:?}");
    }
}
