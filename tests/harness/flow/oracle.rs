//! `--check-undefined` as the oracle: a fault that a random program shows when it runs must have
//! had a warning.
//!
//! A program holds many cases. Each has one variable without an initial value, and is run on every
//! combination of its inputs.

use std::process::Command;

use libtest_mimic::Trial;

use super::{Dice, json, members, number, seeds, trial};
use crate::process::Sandbox;

const CASES: usize = 40;

pub fn trials() -> Vec<Trial> {
    seeds(3).map(|seed| trial(format!("oracle/{seed}"), move |it| check(it, seed))).collect()
}

fn check(sandbox: &Sandbox, seed: u64) {
    let mut dice = Dice(seed);
    let cases: Vec<String> = (0..CASES).map(|number| Case::write(&mut dice, number)).collect();
    let calls: String = (0..CASES).map(|n| format!("when {n} => Case_{n} (A, B, C);\n")).collect();
    let program = format!("{PRELUDE}{}{}", cases.concat(), MAIN.replace("CALLS", &calls));
    sandbox.write("oracle.adb", program);
    let report = json(sandbox, "build oracle.adb --check-undefined");
    let warned: Vec<usize> =
        members(&report["diagnostics"]).iter().map(|it| number(&it["line"])).collect();

    let (mut first_line, mut faults, mut silent) = (PRELUDE.lines().count() + 1, 0, 0);
    for (number, case) in cases.iter().enumerate() {
        let lines = first_line..first_line + case.lines().count();
        first_line = lines.end;
        let run = sandbox.run(Command::new(sandbox.path("oracle")).arg(number.to_string()), "");
        let is_warned = warned.iter().any(|line| lines.contains(line));
        if run.stderr.contains("undefined") {
            assert!(
                is_warned,
                "no warning for {}in, from line {}:\n{case}",
                run.stderr, lines.start
            );
            faults += 1;
        } else {
            run.success();
            silent += usize::from(!is_warned);
        }
    }
    assert!(faults >= CASES / 8, "only {faults} cases are faulty");
    assert!(silent * 2 >= CASES - faults, "only {silent} of the correct cases are silent");
}

const PRELUDE: &str = "with Ada.Command_Line;
procedure Oracle is
subtype Small is Integer range 0 .. 3;
type Pair is record P, Q : Integer; end record;
First, Second : exception;
Sink : Integer := 0;
";

const MAIN: &str = "begin
for A in Small loop for B in Small loop for C in Small loop
begin
case Integer'Value (Ada.Command_Line.Argument (1)) is
CALLS
when others => null;
end case;
exception when First | Second | Constraint_Error => null;
end;
end loop; end loop; end loop;
end Oracle;
";

/// The body that statements are being written for.
#[derive(Clone, Copy)]
struct Scope {
    /// The names of the scalars that may lack a value.
    suspects: &'static [&'static str],
    /// How many of the helpers may be called.
    helpers: usize,
    depth: usize,
    in_loop: bool,
}

struct Case<'a> {
    dice: &'a mut Dice,
    is_record: bool,
    /// Earlier conditions, which later ones repeat or negate.
    conditions: Vec<String>,
}

impl Case<'_> {
    fn write(dice: &mut Dice, number: usize) -> String {
        let is_record = dice.below(3) == 0;
        let mut case = Case { dice, is_record, conditions: Vec::new() };
        let (declaration, suspects): (_, &[_]) = if is_record {
            ("X : Pair; Y : Pair := (0, 0);", &["X.P", "X.Q"])
        } else {
            ("X : Integer;", &["X"])
        };
        let mode = case.dice.pick(&["out", "in out"]);
        let scope = Scope { suspects, helpers: 0, depth: 1, in_loop: false };
        let lender = case.statements(Scope { suspects: &["V"], ..scope });
        let neighbour = case.statements(Scope { helpers: 1, ..scope });
        let main = Scope { helpers: 2, depth: 3, ..scope };
        let (start, middle, end) = (case.assignment(main), case.statements(main), case.read(main));
        let (before, after) = (case.condition(), case.condition());
        format!(
            "procedure Case_{number} (A, B, C : Small) is\n{declaration}\n\
             Flag : Boolean := False; Count : Integer := 0; Narrow : Small := 0;\n\
             procedure Lend (V : {mode} Integer; Done : out Boolean) is begin\n\
             Done := False;\n{lender}end Lend;\n\
             procedure Neighbour is begin\n{neighbour}end Neighbour;\n\
             begin\nif {before} then {start} end if;\n{middle}if {after} then {end} end if;\n\
             end Case_{number};\n"
        )
    }

    fn value(&mut self) -> &'static str {
        self.dice.pick(&["A", "B", "C", "Count", "0", "1", "2", "A + 1", "B - C", "Count mod 2"])
    }

    fn condition(&mut self) -> String {
        let condition = match self.dice.below(10) {
            0..=3 if !self.conditions.is_empty() => {
                let earlier = self.dice.below(self.conditions.len());
                return format!(
                    "{}({})",
                    self.dice.pick(&["", "", "not "]),
                    self.conditions[earlier]
                );
            }
            4 | 5 => self.dice.pick(&["Flag", "not Flag", "Count > 0", "Count = 0"]).to_owned(),
            6 => {
                let operator = self.dice.pick(&["and", "or", "xor", "and then", "or else"]);
                format!("({}) {operator} ({})", self.condition(), self.condition())
            }
            _ => {
                let (left, test) = (
                    self.dice.pick(&["A", "B", "C", "Count"]),
                    self.dice.pick(&["<", "<=", "=", "/=", ">", ">="]),
                );
                format!("{left} {test} {}", self.value())
            }
        };
        self.conditions.push(condition.clone());
        condition
    }

    fn assignment(&mut self, scope: Scope) -> String {
        let target = self.dice.pick(scope.suspects);
        let mark = match target {
            "V" => "Done := True;",
            _ => self.dice.pick(&["", "Flag := True;", "Count := Count + 1;"]),
        };
        format!("{target} := {}; {mark}\n", self.value())
    }

    fn read(&mut self, scope: Scope) -> String {
        format!("Sink := {};\n", self.dice.pick(scope.suspects))
    }

    fn statements(&mut self, scope: Scope) -> String {
        (0..1 + self.dice.below(3)).map(|_| self.statement(scope)).collect()
    }

    fn statement(&mut self, scope: Scope) -> String {
        if scope.depth > 0 && self.dice.below(5) < 2 {
            return self.compound(Scope { depth: scope.depth - 1, ..scope });
        }
        match self.dice.below(16) {
            0 => format!("if {} then {} end if;\n", self.condition(), self.read(scope)),
            1 => format!("Flag := {};\n", self.condition()),
            2 => format!("Count := ({}) mod 5;\n", self.value()),
            3 => format!("Narrow := ({}) * Count;\n", self.value()),
            4 => format!(
                "if {} then raise {}; end if;\n",
                self.condition(),
                self.dice.pick(&["First", "Second"])
            ),
            5 => format!(
                "if {} then {}; end if;\n",
                self.condition(),
                if scope.in_loop { "exit" } else { "return" }
            ),
            6 | 7 if scope.helpers > 0 => {
                format!("Lend ({}, Flag);\n", self.dice.pick(scope.suspects))
            }
            8 | 9 if scope.helpers > 1 => "Neighbour;\n".to_owned(),
            10..=12 if self.is_record && scope.helpers > 0 => self
                .dice
                .pick(&["X := (1, 2);\n", "X := (P => 1, Q => <>);\n", "Y := X;\n", "X := Y;\n"])
                .to_owned(),
            _ => self.assignment(scope),
        }
    }

    fn compound(&mut self, scope: Scope) -> String {
        let looping = Scope { in_loop: true, ..scope };
        match self.dice.below(7) {
            0 => format!(
                "for I in {} .. {} loop\n{}end loop;\n",
                self.value(),
                self.value(),
                self.statements(looping)
            ),
            1 => format!(
                "declare Fuel : Integer := 3; begin while Fuel > 0 and ({}) loop\nFuel := Fuel - 1;\n{}end loop; end;\n",
                self.condition(),
                self.statements(looping)
            ),
            2 => format!(
                "case {} is when 0 =>\n{}when 1 | 3 =>\n{}when 2 => null; end case;\n",
                self.dice.pick(&["A", "B"]),
                self.statements(scope),
                self.statements(scope)
            ),
            3 => {
                let choice = self.dice.pick(&["First", "Second", "Constraint_Error", "others"]);
                format!(
                    "begin\n{}exception when {choice} =>\n{}end;\n",
                    self.statements(scope),
                    self.statements(scope)
                )
            }
            4 => format!("if {} then\n{}end if;\n", self.condition(), self.statements(scope)),
            _ => format!(
                "if {} then\n{}else\n{}end if;\n",
                self.condition(),
                self.statements(scope),
                self.statements(scope)
            ),
        }
    }
}
