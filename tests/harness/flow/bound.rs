//! A read is never taken as proved because the search runs out of steps.
//!
//! Each program has a real fault, behind a maze of branches whose paths are too many to follow.

use libtest_mimic::Trial;

use super::{json, members, trial};
use crate::process::Sandbox;

const BRANCHES: usize = 300;

/// A name, the declarations and the statements. `MAZE` stands for the branches, and `CHAIN` for
/// procedures `P1` to `P40`, each of which calls the one before.
const CASES: [(&str, &str, &str); 6] = [
    (
        "scalar",
        "X : Integer;",
        "if Sum /= 3 then X := 1; end if; MAZE if Sum = 777 then return X; end if; return 0;",
    ),
    (
        "partly-filled-array",
        "X : Vector;",
        "for I in 1 .. 8 loop X (I) := I; end loop; MAZE
         if Sum = 777 then return X (Odd); end if; return 0;",
    ),
    (
        "set-in-callee",
        "X : Integer; procedure P is begin MAZE if Sum /= 777 then X := 1; end if; end P;",
        "P; return X;",
    ),
    (
        "read-in-callee",
        "X : Integer;
         function F return Integer is begin MAZE return (if Sum = 777 then X else 0); end F;",
        "if Sum /= 3 then X := 1; end if; return F;",
    ),
    (
        "filled-in-callee",
        "X : Vector;
         procedure P (V : out Vector) is begin
            for I in 1 .. 8 loop V (I) := I; end loop; MAZE if Sum /= 777 then V (9) := 1; end if;
         end P;",
        "P (X); return X (9);",
    ),
    (
        "deep-calls",
        "X : Integer; procedure P0 is begin if Sum > 0 then X := 1; end if; end P0; CHAIN",
        "P40; return X;",
    ),
];

pub fn trials() -> Vec<Trial> {
    let case = |(name, declarations, statements)| {
        trial(format!("bound/{name}"), move |it| check(it, declarations, statements))
    };
    CASES.into_iter().map(case).collect()
}

fn check(sandbox: &Sandbox, declarations: &str, statements: &str) {
    let branch = |n| {
        let (step, limit) = (2 * n + 1, 7 * n);
        format!(
            "if Flags ({n}) = '1' then Sum := Sum + {step}; Odd := Odd + 1;
             elsif Sum > {limit} then Sum := Sum - Odd; end if;\n"
        )
    };
    let maze: String = (1..=BRANCHES).map(branch).collect();
    let link = |n| format!("procedure P{n} is begin P{}; end P{n};\n", n - 1);
    let chain: String = (1..=40).map(link).collect();
    let text = format!(
        "function Bound (Flags : String; Start : Integer) return Integer is
            type Vector is array (1 .. 9) of Integer;
            Sum, Odd : Integer := Start;
            {declarations}
         begin {statements} end Bound;"
    );
    sandbox.write("bound.adb", text.replace("MAZE", &maze).replace("CHAIN", &chain));
    let report = json(sandbox, "check bound.adb --uv-model strict");
    let [warning] = members(&report["diagnostics"]) else { panic!("not one warning: {report}") };
    assert!(matches!(warning["code"].as_str(), Some("maybe-undefined-read" | "unproved-read")));
    assert!(warning["message"].as_str().is_some_and(|it| it.starts_with("`X")), "{warning}");
}
