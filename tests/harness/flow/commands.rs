//! `compare`, `--emit dot`, and the kinds of `analyze` whose output a comment cannot hold.

use libtest_mimic::Trial;
use serde_json::{Value, json};

use super::{json, members, number, trial};
use crate::process::Sandbox;

pub fn trials() -> Vec<Trial> {
    type Test = fn(&Sandbox);
    let tests: [(&str, Test); 7] = [
        ("compare", compare_counts_the_work_of_each_algorithm),
        ("deep-graph", a_very_deep_graph_is_analysed),
        ("dot", dot_marks_the_dropped_edges),
        ("slice", a_slice_is_ada_and_has_its_lines),
        ("notes", a_warning_names_the_outputs_that_it_spoils),
        ("report", the_report_keeps_source_text_inert),
        ("mistakes", a_wrong_request_is_bad_usage),
    ];
    tests.into_iter().map(|(name, test)| trial(name.to_owned(), test)).collect()
}

const SUMS: &str = r#"with Ada.Text_IO;
procedure Sums (N : Natural; Total, Product : out Natural) is
   Last, Guarded : Natural;
   Unrelated     : Natural := 0;
begin
   Total := 0;
   Product := 1;
   if N > 5 then
      Guarded := N;
   elsif N = 0 then
      Unrelated := 1;
   end if;
   while Total < N loop
      Last := Total;
      Total := Total + 2;
      Product := Product * 2;
   end loop;
   Ada.Text_IO.Put_Line ("</script><b>\N & ""x""");
   if N > 6 then
      Ada.Text_IO.Put_Line (Guarded'Image);
   end if;
   Total := Total + Last;
   Ada.Text_IO.Put_Line (Total'Image);
end Sums;
"#;

fn compare_counts_the_work_of_each_algorithm(sandbox: &Sandbox) {
    sandbox.write("sums.adb", SUMS);
    let report = json(sandbox, "compare sums.adb");
    let sums = &report["subprograms"][0];
    assert_eq!((&sums["name"], &report["agree"]), (&json!("Sums"), &json!(true)));
    assert_eq!(sums["czech"]["sweeps"], 1);
    assert_eq!(
        sums["czech"]["set_operations"],
        number(&sums["edges"]) - 1 + number(&sums["blocks"]) - 1
    );
    for order in ["aho_ullman_source_order", "aho_ullman_rpostorder"] {
        assert_eq!((&sums[order]["sweeps"], &sums[order]["warnings"]), (&json!(2), &json!(2)));
    }
    assert_eq!(report["models"]["only_paper"][0]["line"], 20);
    assert_eq!(report["models"]["precise_warnings"], 1);
    assert!(sandbox.adac(["compare", "sums.adb"]).success().contains("The algorithms agree."));
}

fn a_very_deep_graph_is_analysed(sandbox: &Sandbox) {
    let tests: String = (0..5000).map(|n| format!("if N = {n} then X := {n}; end if;\n")).collect();
    sandbox.write("f.adb", format!("function F (N : Integer) return Integer is\nX : Integer;\nbegin\n{tests}return X;\nend F;\n"));
    for model in ["paper", "precise"] {
        let report = json(sandbox, &format!("check f.adb --uv-model {model}"));
        let [warning] = members(&report["diagnostics"]) else { panic!("{report}") };
        assert_eq!(warning["line"], 5004);
        assert!(members(&warning["path"]).len() < 20);
    }
}

fn dot_marks_the_dropped_edges(sandbox: &Sandbox) {
    sandbox.write("sums.adb", SUMS);
    let dot = sandbox.adac(["sums.adb", "--emit", "dot"]).success();
    assert!(dot.starts_with("digraph") && dot.contains("rPostorder 1\\l"), "{dot}");
    assert_eq!(dot.matches("dropped").count(), 1, "{dot}");
    let graph = sandbox.adac(["analyze", "pdg", "sums.adb", "--format", "dot"]).success();
    for text in [dot, graph] {
        assert!(text.contains(r#"(\"</script><b>\\N &amp; \"\"x\"\"\")"#), "{text}");
    }
}

fn a_slice_is_ada_and_has_its_lines(sandbox: &Sandbox) {
    sandbox.write("sums.adb", SUMS);
    let slice = json(sandbox, "analyze slice sums.adb --variable product");
    assert_eq!(slice["lines"], json!([6, 7, 13, 15, 16]));
    let expected = "with Ada.Text_IO;
procedure Sums (N : Natural; Total, Product : out Natural) is
begin
   Total := 0;
   Product := 1;
   while Total < N loop
      Total := Total + 2;
      Product := Product * 2;
   end loop;
end Sums;
";
    assert_eq!(slice["source"], expected);
    assert_eq!(
        json(sandbox, "analyze slice sums.adb --variable Total")["lines"],
        json!([6, 13, 14, 15, 22])
    );
    assert_eq!(
        json(sandbox, "analyze slice sums.adb --variable Total --line 18")["lines"],
        json!([6, 13, 15])
    );
}

fn a_warning_names_the_outputs_that_it_spoils(sandbox: &Sandbox) {
    sandbox.write("sums.adb", SUMS);
    let warning = &json(sandbox, "check sums.adb")["diagnostics"][0];
    let steps: Vec<&Value> =
        members(&warning["path"]).iter().map(|step| &step["message"]).collect();
    assert_eq!(
        steps,
        ["`Last` is declared without a value", "`Total < N` is false", "`Last` is read"]
    );
    assert_eq!(
        warning["notes"],
        json!(["the undefined value can reach `Total`, the output at line 23"])
    );
}

fn the_report_keeps_source_text_inert(sandbox: &Sandbox) {
    sandbox.write("sums.adb", SUMS);
    sandbox.adac(["analyze", "report", "sums.adb", "-o", "report.html"]).success();
    let page = std::fs::read_to_string(sandbox.path("report.html")).expect("the page");
    assert!(!page.contains("<b>") && !page.contains("http") && !page.contains(" src="));
    let data = page.split("id=\"data\">").nth(1).and_then(|rest| rest.split("</script>").next());
    let data: Value = serde_json::from_str(data.expect("the data")).expect("JSON");
    assert_eq!(data["files"][0]["text"], SUMS);
    assert_eq!(data["warnings"][0]["place"]["line"], 22);
    let sweeps = &data["subprograms"][0]["sweeps"];
    assert_eq!(members(&sweeps["czech"]), &members(&sweeps["aho_ullman"])[1..]);
}

fn a_wrong_request_is_bad_usage(sandbox: &Sandbox) {
    sandbox.write("sums.adb", SUMS);
    for (request, complaint) in [
        ("slice", "--variable"),
        ("slice --variable Nothing", "no variable `Nothing`"),
        ("impact --variable N --line 99", "line 99"),
        ("live --subprogram Other", "the file has: Sums"),
        ("live --format dot", "only `pdg` and `calls`"),
    ] {
        let run =
            sandbox.adac(["analyze"].into_iter().chain(request.split(' ')).chain(["sums.adb"]));
        assert!(run.status == Some(2) && run.stderr.contains(complaint), "{request}: {run:?}");
    }
}
