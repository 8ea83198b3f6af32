//! What needs a process of its own to show: when output appears, crashes, and `ulimit`.

use std::process::Command;

use libtest_mimic::Trial;

use crate::process::{Finished, Sandbox, adac};

pub fn trials() -> Vec<Trial> {
    trials![
        "runtime":
        output_appears_while_the_program_computes,
        output_survives_a_crash,
        thousands_of_tasks_fit_in_a_gigabyte,
        the_compiler_keeps_its_limits_in_a_gigabyte,
    ]
}

/// Builds `./main`, which writes enough for its output to be held back, and then runs `last`.
fn build_chatty(sandbox: &Sandbox, declarations: &str, last: &str) {
    let text = format!(
        "with Ada.Text_IO, System.Storage_Elements; use Ada.Text_IO;
         procedure Main is
            Log : File_Type;
            {declarations}
         begin
            for Line in 1 .. 500 loop Put_Line (Line'Image); end loop;
            Create (Log, Name => \"log\");
            Put_Line (Log, \"logged\");
            Put_Line (\"last\");
            {last}
         end Main;"
    );
    sandbox.write("main.adb", text);
    sandbox.adac(["build", "main.adb"]).success();
}

fn shell(sandbox: &Sandbox, script: &str) -> Finished {
    sandbox.run(Command::new("sh").args(["-c", script]).arg(adac().get_program()), "")
}

fn output_appears_while_the_program_computes(sandbox: &Sandbox) {
    build_chatty(
        sandbox,
        "Done : Boolean := False with Atomic;",
        "while not Done loop null; end loop;",
    );
    let script = "mkfifo pipe; ./main > pipe & timeout 50 grep -m 1 last pipe; kill $!";
    assert_eq!(shell(sandbox, script).success(), "last\n");
}

fn output_survives_a_crash(sandbox: &Sandbox) {
    let wild =
        "X : String (1 .. 9) with Import, Address => System.Storage_Elements.To_Address (64);";
    let stop = "procedure Stop with Import, Convention => C, External_Name => \"abort\";";
    for (declarations, last, status, report) in [
        (wild, "Put_Line (X);", Some(1), "raised STORAGE_ERROR : invalid memory access at 16#4"),
        (stop, "Stop;", None, ""),
    ] {
        build_chatty(sandbox, declarations, last);
        let finished = shell(sandbox, "ulimit -c 0; exec ./main");
        assert!(finished.stdout.ends_with(" 500\nlast\n"), "{finished:?}");
        assert!(finished.status == status && finished.stderr.contains(report), "{finished:?}");
        assert_eq!(shell(sandbox, "cat log").success(), "logged\n");
    }
}

const CROWD: &str = "with Ada.Text_IO; use Ada.Text_IO;
procedure Crowd is
   protected Gate is
      entry Pass (Name : String);
      procedure Open;
      function Letters return Natural;
   private
      Is_Open : Boolean := False;
      Total   : Natural := 0;
   end Gate;
   protected body Gate is
      entry Pass (Name : String) when Is_Open is begin Total := Total + Name'Length; end;
      procedure Open is begin Is_Open := True; end;
      function Letters return Natural is (Total);
   end Gate;
   function Depth (N : Natural) return Natural is (Depth (N + 1) - 1);
   task type Member (Overflows : Boolean := False);
   task body Member is
   begin
      Gate.Pass (Overflows'Image);
      if Overflows then Put_Line (Depth (0)'Image); end if;
   exception
      when Storage_Error => Put_Line (\"overflow\");
   end Member;
begin
   declare
      type Member_Access is access Member;
      Together : array (1 .. 1500) of Member;
      Single   : Member_Access;
      Heap     : constant access String := new String (1 .. 100_000_000);
   begin
      for Turn in 1 .. 1500 loop Single := new Member (Turn = 1500); end loop;
      Gate.Open;
   exception
      when others => Gate.Open; raise;
   end;
   Put_Line (Gate.Letters'Image);
end Crowd;";

fn thousands_of_tasks_fit_in_a_gigabyte(sandbox: &Sandbox) {
    sandbox.write("crowd.adb", CROWD);
    for limit in ["-v", "-d"] {
        let script = format!("ulimit {limit} 1000000; \"$0\" run crowd.adb");
        assert_eq!(shell(sandbox, &script).success(), "overflow\n 14999\n");
    }
}

fn the_compiler_keeps_its_limits_in_a_gigabyte(sandbox: &Sandbox) {
    for (limit, terms, status) in [(1_000_000, 9_900, 0), (1_000_000, 20_000, 1), (1_200_000, 1, 0)]
    {
        let sum = "X + ".repeat(terms);
        let text = format!("procedure Sum is X : Integer := 0; begin X := {sum} X; end;");
        sandbox.write("sum.adb", text);
        let finished = shell(sandbox, &format!("ulimit -v {limit}; \"$0\" run -j 64 sum.adb"));
        assert_eq!(finished.status, Some(status), "{finished:?}");
        assert_eq!(finished.stderr.contains("limit-exceeded"), status == 1, "{finished:?}");
    }
}
