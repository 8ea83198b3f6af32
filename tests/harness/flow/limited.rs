//! `--check-undefined` where there is no room for a shadow of the whole address space.

use std::process::Command;

use libtest_mimic::Trial;

use super::trial;
use crate::process::Sandbox;

const PROGRAM: &str = "with Ada.Text_IO;
procedure Limit is
   type Vector is array (1 .. 100_000) of Integer;
   Heap  : constant access Vector := new Vector;
   Local : Vector;
begin
   Heap (1 .. 99_999) := (others => 7);
   Local := Heap.all;
   Ada.Text_IO.Put_Line (Local (99_999)'Image);
   Ada.Text_IO.Put_Line (Local (100_000)'Image);
end Limit;";

pub fn trials() -> Vec<Trial> {
    vec![trial("limited-address-space".to_owned(), check)]
}

fn check(sandbox: &Sandbox) {
    sandbox.write("limit.adb", PROGRAM);
    sandbox.adac(["build", "limit.adb", "--check-undefined"]).success();
    let run = sandbox.run(Command::new("sh").args(["-c", "ulimit -v 2000000; ./limit"]), "");
    assert_eq!(run.stdout, " 7\n", "{run:?}");
    assert!(run.stderr.starts_with("limit.adb:10:26: error: read of undefined value"), "{run:?}");
}
