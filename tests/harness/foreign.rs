//! Programs that are part Ada and part C, with `cc` as the judge of the calling convention.

use std::process::Command;

use libtest_mimic::Trial;

use crate::process::Sandbox;

pub fn trials() -> Vec<Trial> {
    trials!["foreign": values_travel_both_ways, exported_objects_have_their_names]
}

/// Types named T, each with a value: in Ada, and then in C. `@` stands for the type's own name.
const SHAPES: [[&str; 4]; 15] = [
    ["range -2**127 .. 2**127 - 1", "2**100 + 5", "__int128", "((__int128) 1 << 100) + 5"],
    ["digits 18", "1.0 / 3.0", "long double", "1.0L / 3"],
    ["digits 6", "0.5", "float", "0.5f"],
    ["(Low, High) with Convention => C; for @ use (7, 300)", "High", "int", "300"],
    [
        "record A : Long_Long_Float; end record",
        "(A => 0.25)",
        "struct { long double a; }",
        "{0.25}",
    ],
    [
        "record A : Integer; B : Long_Long_Float; end record",
        "(1, 0.25)",
        "struct { int a; long double b; }",
        "{1, 0.25}",
    ],
    [
        "record A : Long_Long_Long_Integer; end record",
        "(A => -9)",
        "struct { __int128 a; }",
        "{-9}",
    ],
    [
        "record A : Character; B : Integer; end record; pragma Pack (@)",
        "('x', 42)",
        "struct __attribute__((packed)) { char a; int b; }",
        "{'x', 42}",
    ],
    [
        "record A : Integer; B : Character; end record; pragma Pack (@)",
        "(42, 'x')",
        "struct __attribute__((packed)) { int a; char b; }",
        "{42, 'x'}",
    ],
    [
        "record A, B, C : Float; end record",
        "(1.0, 2.0, 3.0)",
        "struct { float a, b, c; }",
        "{1, 2, 3}",
    ],
    [
        "record A : Long_Float; B : Integer; end record",
        "(1.5, 2)",
        "struct { double a; int b; }",
        "{1.5, 2}",
    ],
    [
        "record A : Float; B : Integer; C : Long_Float; end record",
        "(1.5, 2, 3.5)",
        "struct { float a; int b; double c; }",
        "{1.5, 2, 3.5}",
    ],
    ["record A, B : Long_Integer; end record", "(1, 2)", "struct { long a, b; }", "{1, 2}"],
    [
        "record A, B, C : Long_Integer; end record",
        "(1, 2, 3)",
        "struct { long a, b, c; }",
        "{1, 2, 3}",
    ],
    [
        "record A : Integer; end record; for @'Alignment use 16",
        "(A => 4)",
        "struct __attribute__((aligned(16))) { int a; }",
        "{4}",
    ],
];

/// How many integers and doubles come before the value: none, all but the last register, and more
/// than there are registers.
const LEADING: [(usize, usize); 3] = [(0, 0), (5, 7), (7, 8)];

/// Ada calls C, which calls Ada back. Each side tests every argument and the result.
fn values_travel_both_ways(sandbox: &Sandbox) {
    let (mut types, mut bodies, mut calls, mut c) = <(String, String, String, String)>::default();
    for (shape, [definition, value, c_type, c_value]) in SHAPES.into_iter().enumerate() {
        let ty = format!("T{shape}");
        let is_record = definition.starts_with("record");
        types += &format!("type {ty} is {};\n", definition.replace('@', &ty));
        if is_record {
            types += &format!("pragma Convention (C_Pass_By_Copy, {ty});\n");
        }
        c += &format!("typedef {c_type} {ty};\nstatic const {ty} v{shape} = {c_value};\n");
        let is_right = |it: &str| match c_type.split_once('{') {
            None => format!("{it} == v{shape}"),
            Some((_, fields)) => {
                let names = ["a", "b", "c"]
                    .into_iter()
                    .filter(|name| fields.split([' ', ',', ';']).any(|word| word == *name));
                names
                    .map(|name| format!("{it}.{name} == v{shape}.{name}"))
                    .collect::<Vec<_>>()
                    .join(" && ")
            }
        };
        for (longs, doubles) in LEADING {
            // The name, type and value of each parameter in Ada, and its type in C.
            let long =
                |n: usize| [format!("i{n}"), "Long_Integer".into(), n.to_string(), "long".into()];
            let double = |n: usize| {
                [format!("d{n}"), "Long_Float".into(), format!("{n}.5"), "double".into()]
            };
            let own = ["v".into(), ty.clone(), value.into(), ty.clone()];
            let all: Vec<_> = (0..longs)
                .map(long)
                .chain((0..doubles).map(double))
                .chain([own, long(20), double(21)])
                .collect();
            let list = |separator, item: &dyn Fn(&[String; 4]) -> String| {
                all.iter().map(item).collect::<Vec<_>>().join(separator)
            };
            let name = format!("{shape}_{longs}");
            let profile =
                format!("({}) return {ty}", list("; ", &|it| format!("{} : {}", it[0], it[1])));
            types += &format!(
                "function To_{name} {profile} with Import, Convention => C;\n\
                 function Back_{name} {profile} with Export, Convention => C;\n"
            );
            bodies += &format!(
                "function Back_{name} {profile} is begin\n\
                 if not ({}) then Put_Line (\"wrong in Ada: {name}\"); end if; return v; end;\n",
                list(" and ", &|it| format!("{} = {}", it[0], it[2]))
            );
            calls += &format!(
                "if To_{name} ({}) /= {value} then Put_Line (\"wrong result: {name}\"); end if;\n",
                list(", ", &|it| it[2].clone())
            );
            let formals = list(", ", &|it| format!("{} {}", it[3], it[0]));
            let tests = list(" && ", &|it| {
                if it[0] == "v" { is_right("v") } else { format!("{} == {}", it[0], it[2]) }
            });
            c += &format!(
                "{ty} back_{name}({formals});\n{ty} to_{name}({formals}) {{\n\
                 {ty} r = back_{name}({});\nif (!({tests} && {})) puts(\"wrong in C: {name}\");\nreturn r; }}\n",
                list(", ", &|it| it[0].clone()),
                is_right("r")
            );
        }
    }
    sandbox.write("side.c", format!("#include <stdio.h>\n{c}"));
    sandbox.write(
        "main.adb",
        format!(
            "package Sides is\n{types}end Sides;\n\
             with Ada.Text_IO; use Ada.Text_IO;\npackage body Sides is\n{bodies}end Sides;\n\
             with Ada.Text_IO, Sides; use Ada.Text_IO, Sides;\n\
             procedure Main is\nbegin\n{calls}Put_Line (\"done\");\nend Main;\n"
        ),
    );
    expect(sandbox, "done\n");
}

fn exported_objects_have_their_names(sandbox: &Sandbox) {
    sandbox.write(
        "side.c",
        "extern int level, local; extern const short primes[3]; extern struct { int x, y; } the_point;
         int total(void) { return level++ + local + primes[2] + the_point.y; }",
    );
    sandbox.write(
        "main.adb",
        "package Shared is
            type Shorts is array (Positive range <>) of Short_Integer;
            type Point is record X, Y : Integer; end record with Convention => C;
            Level  : Integer := 1000 with Export, Convention => C;
            Primes : constant Shorts := (2, 3, 5) with Export, Convention => C;
            Origin : Point := (if Level > 0 then (0, 20) else (0, 0));
            pragma Export (C, Origin, \"the_point\");
         end Shared;
         with Ada.Text_IO, Shared;
         procedure Main is
            Local : Integer := 300 with Export, Convention => C;
            function Total return Integer with Import, Convention => C;
         begin
            Ada.Text_IO.Put (Total'Image);
            Ada.Text_IO.Put_Line (Shared.Level'Image);
         end Main;",
    );
    expect(sandbox, " 1325 1001\n");
}

/// Runs main.adb with side.c at both levels.
fn expect(sandbox: &Sandbox, output: &str) {
    sandbox.run(Command::new("cc").args(["-c", "side.c"]), "").success();
    for level in ["-O0", "-O2"] {
        assert_eq!(sandbox.adac(["run", level, "main.adb", "side.o"]).success(), output, "{level}");
    }
}
