//! Holds every page of `adac explain` to its word: the example draws the code, and the fixed one does not.

use libtest_mimic::{Failed, Trial};

use crate::process::Sandbox;

pub fn trials() -> Vec<Trial> {
    let list = Sandbox::new().adac(["explain"]).stdout;
    let codes: Vec<String> =
        list.lines().filter_map(|line| line.split(' ').next()).map(String::from).collect();
    assert!(codes.iter().any(|code| code == "syntax-error"), "`adac explain` lists the codes");
    let repeated = codes.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0].clone());
    let unique = Trial::test("explain/each code is declared once", move || {
        repeated.map_or(Ok(()), |code| Err(code.into()))
    });
    codes
        .into_iter()
        .map(|code| Trial::test(format!("explain/{code}"), move || check(&code)))
        .chain([unique])
        .collect()
}

fn check(code: &str) -> Result<(), Failed> {
    let sandbox = Sandbox::new();
    let page = sandbox.adac(["explain", code]).stdout;
    assert!(page.starts_with(&format!("{code}: ")), "{page}");
    let Some((wrong, fixed)) =
        page.split_once("\nExample:\n").and_then(|(_, examples)| examples.split_once("\nFixed:\n"))
    else {
        return Ok(());
    };
    let diagnose = |text: &str| {
        sandbox.write("example.ada", text);
        let model = if code == "unproved-read" { "strict" } else { "precise" };
        let options = ["--format", "short", "--uv-model", model, "--allow", "all", "--warn", code];
        sandbox.adac(["check", "example.ada"].into_iter().chain(options)).stderr
    };
    let report = diagnose(wrong);
    if !report.contains(&format!("[{code}]")) {
        return Err(format!("the example does not draw the code:{wrong}{report}").into());
    }
    let report = diagnose(fixed);
    if report.is_empty() {
        Ok(())
    } else {
        Err(format!("the fixed example is not clean:{fixed}{report}").into())
    }
}
