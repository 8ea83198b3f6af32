//! Random structured programs: the relations equal Bergeretti and Carré's formulas, and a printed
//! slice computes what the whole program does.

use std::collections::BTreeSet;

use libtest_mimic::Trial;
use serde_json::Value;

use super::{Dice, json, members, number, seeds, trial};
use crate::process::Sandbox;

const VARIABLES: usize = 5;

pub fn trials() -> Vec<Trial> {
    let relations =
        seeds(2).map(|seed| trial(format!("relations/{seed}"), move |it| relations(it, seed)));
    relations
        .chain(seeds(4).map(|seed| trial(format!("slices/{seed}"), move |it| slices(it, seed))))
        .collect()
}

/// An expression: its label, and its variables.
type Expression = (usize, Vec<usize>);

enum Statement {
    Assign(usize, Expression),
    If(Expression, Vec<Statement>, Vec<Statement>),
    While(Expression, Vec<Statement>),
}

fn generate(dice: &mut Dice, labels: &mut usize, depth: usize, count: usize) -> Vec<Statement> {
    let statement = |_| {
        *labels += 1;
        let expression = (*labels, (0..1 + dice.below(2)).map(|_| dice.below(VARIABLES)).collect());
        let (choice, target, counts) =
            (dice.below(6), dice.below(VARIABLES), [dice.below(4), dice.below(3)]);
        let mut inner = |count| generate(dice, labels, depth - 1, count);
        match choice {
            0 if depth > 0 => Statement::While(expression, inner(counts[0])),
            1 | 2 if depth > 0 => Statement::If(expression, inner(counts[0]), inner(counts[1])),
            _ => Statement::Assign(target, expression),
        }
    };
    (0..count).map(statement).collect()
}

fn ada(statements: &[Statement]) -> String {
    let sum = |(label, variables): &Expression| {
        variables.iter().map(|v| format!("V{v} + ")).collect::<String>() + &label.to_string()
    };
    let text = |statement: &Statement| match statement {
        Statement::Assign(target, value) => format!("V{target} := {};\n", sum(value)),
        Statement::If(test, yes, no) => {
            format!("if {} > 9 then\n{}else\n{}end if;\n", sum(test), ada(yes), ada(no))
        }
        Statement::While(test, body) => {
            format!("while {} > 9 loop\n{}end loop;\n", sum(test), ada(body))
        }
    };
    if statements.is_empty() { "null;\n".to_owned() } else { statements.iter().map(text).collect() }
}

type Set = BTreeSet<usize>;
type Relation = BTreeSet<(usize, usize)>;

fn product<'a>(left: impl IntoIterator<Item = &'a usize>, right: &Set) -> Relation {
    left.into_iter().flat_map(|&a| right.iter().map(move |&b| (a, b))).collect()
}

fn compose(left: &Relation, right: &Relation) -> Relation {
    left.iter()
        .flat_map(|&(a, b)| right.iter().filter(move |it| it.0 == b).map(move |it| (a, it.1)))
        .collect()
}

fn from(relation: &Relation, test: impl Fn(&usize) -> bool) -> Relation {
    relation.iter().copied().filter(|pair| test(&pair.0)).collect()
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Relations {
    defined: Set,
    preserved: Set,
    lambda: Relation,
    mu: Relation,
    rho: Relation,
    theta: Relation,
    theta_tilde: Relation,
}

impl Relations {
    fn null() -> Relations {
        let (preserved, rho) = ((0..VARIABLES).collect(), (0..VARIABLES).map(|v| (v, v)).collect());
        Relations { preserved, rho, ..Relations::default() }
    }

    fn of_all(statements: &[Statement]) -> Relations {
        statements.iter().map(Relations::of).fold(Relations::null(), |a, b| Relations {
            defined: &a.defined | &b.defined,
            preserved: &a.preserved & &b.preserved,
            lambda: &a.lambda | &compose(&a.rho, &b.lambda),
            mu: &compose(&a.mu, &b.rho) | &b.mu,
            rho: compose(&a.rho, &b.rho),
            theta: &a.theta | &from(&b.theta, |v| a.preserved.contains(v)),
            theta_tilde: &a.theta_tilde | &from(&b.theta_tilde, |v| !a.defined.contains(v)),
        })
    }

    fn of(statement: &Statement) -> Relations {
        let (Statement::Assign(_, (e, uses))
        | Statement::If((e, uses), ..)
        | Statement::While((e, uses), _)) = statement;
        let (own, null) = (product(uses, &Set::from([*e])), Relations::null());
        match statement {
            Statement::Assign(target, _) => {
                let defined = Set::from([*target]);
                Relations {
                    preserved: &null.preserved - &defined,
                    mu: product([e], &defined),
                    rho: &product(uses, &defined) | &from(&null.rho, |v| v != target),
                    defined,
                    lambda: own.clone(),
                    theta: own.clone(),
                    theta_tilde: own,
                }
            }
            Statement::If(_, yes, no) => {
                let (a, b) = (Relations::of_all(yes), Relations::of_all(no));
                let defined = &a.defined | &b.defined;
                Relations {
                    preserved: &a.preserved | &b.preserved,
                    lambda: &own | &(&a.lambda | &b.lambda),
                    mu: &product([e], &defined) | &(&a.mu | &b.mu),
                    rho: &product(uses, &defined) | &(&a.rho | &b.rho),
                    theta: &own | &(&a.theta | &b.theta),
                    theta_tilde: &own | &(&a.theta_tilde | &b.theta_tilde),
                    defined,
                }
            }
            Statement::While(_, body) => {
                let a = Relations::of_all(body);
                let star =
                    (0..VARIABLES).fold(null.rho.clone(), |all, _| &all | &compose(&all, &a.rho));
                let rho = compose(&star, &(&product(uses, &a.defined) | &null.rho));
                Relations {
                    preserved: null.preserved,
                    lambda: compose(&star, &(&own | &a.lambda)),
                    mu: &product([e], &a.defined) | &compose(&a.mu, &rho),
                    rho,
                    theta: &own | &a.theta,
                    theta_tilde: from(&(&own | &a.theta_tilde), |v| !a.defined.contains(v)),
                    defined: a.defined,
                }
            }
        }
    }

    fn reported(report: &Value) -> Relations {
        let member = |it: &Value| {
            it.as_str()
                .map_or_else(|| number(it), |name| name[1..].parse().expect("V and a number"))
        };
        let set = |array: &Value| -> Set { members(array).iter().map(member).collect() };
        let relation = |name: &str| -> Relation {
            (0..VARIABLES)
                .flat_map(|v| product([&v], &set(&report[name][format!("V{v}")])))
                .collect()
        };
        Relations {
            defined: set(&report["defined"]),
            preserved: set(&report["preserved"]),
            lambda: relation("lambda"),
            mu: relation("mu").into_iter().map(|(v, e)| (e, v)).collect(),
            rho: relation("rho"),
            theta: relation("theta"),
            theta_tilde: relation("theta_tilde"),
        }
    }
}

fn relations(sandbox: &Sandbox, seed: u64) {
    let mut dice = Dice(seed);
    let bodies: Vec<_> = (0..100).map(|n| generate(&mut dice, &mut 0, 3, 1 + n % 5)).collect();
    let procedure = |(n, body): (usize, &Vec<Statement>)| {
        format!(
            "procedure P{n} (V0, V1, V2, V3, V4 : in out Integer) is begin\n{}end;\n",
            ada(body)
        )
    };
    sandbox.write("p.ada", bodies.iter().enumerate().map(procedure).collect::<String>());
    let report = json(sandbox, "analyze relations p.ada");
    assert_eq!(members(&report["subprograms"]).len(), bodies.len());
    for (body, reported) in bodies.iter().zip(members(&report["subprograms"])) {
        assert_eq!(Relations::reported(reported), Relations::of_all(body), "\n{}", ada(body));
    }
}

/// Statements that always end, with jumps and handlers among them. Loop `n` is named `Ln`.
fn runnable(dice: &mut Dice, names: &mut usize, depth: usize, loops: &[usize]) -> String {
    let mut text = String::new();
    for _ in 0..1 + dice.below(3) + depth / 3 * 5 {
        *names += 1;
        let ([a, b, c], name, choice) =
            ([(); 3].map(|()| dice.below(VARIABLES)), *names, dice.below(20));
        let test = format!("V{a} mod 3 {} {}", dice.pick(&["=", "/="]), dice.below(3));
        let innermost = loops.get(dice.below(loops.len().max(1))).map(|it| format!("L{it}"));
        let mut inner = |more: &[usize]| runnable(dice, names, depth - 1, &[loops, more].concat());
        text += &match (choice, innermost) {
            (0, _) if depth > 0 => format!(
                "L{name} : for I in 1 .. V{a} mod 4 loop\n{}end loop L{name};\n",
                inner(&[name])
            ),
            (1, _) if depth > 0 => format!(
                "declare\nFuel{name} : Natural := 3;\nbegin\nL{name} : loop\nexit when Fuel{name} = 0;\n\
                 Fuel{name} := Fuel{name} - 1;\n{}end loop L{name};\nend;\n",
                inner(&[name])
            ),
            (2 | 3, _) if depth > 0 => format!(
                "if {test} then\n{}elsif V{b} > 40 then\n{}else\n{}end if;\n",
                inner(&[]),
                inner(&[]),
                inner(&[])
            ),
            (4, _) if depth > 0 => format!(
                "case V{a} is\nwhen 0 .. 30 =>\n{}when others =>\n{}end case;\n",
                inner(&[]),
                inner(&[])
            ),
            (5, _) if depth > 0 => format!(
                "begin\nV{a} := V{b} / (V{c} mod 3);\nif {test} then raise Stop; end if;\n{}exception\n\
                 when Constraint_Error | Stop =>\n{}end;\n",
                inner(&[]),
                inner(&[])
            ),
            (6, _) if depth > 0 => {
                format!("if {test} then goto G{name}; end if;\n{}<<G{name}>> null;\n", inner(&[]))
            }
            (7, Some(name)) => format!("exit {name} when {test};\n"),
            (8, Some(name)) => format!("if {test} then\nV{b} := 1;\nexit {name};\nend if;\n"),
            (9, _) if depth < 2 => format!("if {test} then return; end if;\n"),
            _ => {
                format!("V{a} := (V{} * 3 + {name}) mod 97;\n", if choice % 2 == 0 { a } else { b })
            }
        };
    }
    text
}

fn slices(sandbox: &Sandbox, seed: u64) {
    let body = runnable(&mut Dice(seed), &mut 0, 3, &[]);
    let whole = format!(
        "procedure Work (V0, V1, V2, V3, V4 : in out Natural) is\nStop : exception;\nbegin\n{body}end Work;\n"
    );
    sandbox.write("work.adb", &whole);
    let (mut units, mut uses, mut checks) = (String::new(), String::new(), String::new());
    for v in 0..VARIABLES {
        let slice = sandbox
            .adac(["analyze", "slice", "work.adb", "--variable", &format!("V{v}")])
            .success();
        units += &slice.replace("Work", &format!("Slice{v}"));
        uses += &format!(", Slice{v}");
        checks += &format!(
            "Part := Start; Slice{v} (Part (0), Part (1), Part (2), Part (3), Part (4));\n\
             if Part ({v}) /= Whole ({v}) then raise Program_Error with \"V{v}\"; end if;\n"
        );
    }
    assert!(units.len() < VARIABLES * whole.len(), "no slice leaves anything out");
    let main = format!(
        "with Work{uses};\nprocedure Main is\ntype Row is array (0 .. 4) of Natural;\n\
         Start, Whole, Part : Row;\nbegin\n\
         for N in 1 .. 300 loop\nfor V in Start'Range loop Start (V) := (N * N * (V + 3) + N / (V + 1)) mod 89; end loop;\n\
         Whole := Start; Work (Whole (0), Whole (1), Whole (2), Whole (3), Whole (4));\n{checks}end loop;\nend Main;\n"
    );
    sandbox.write("main.ada", units.clone() + &main);
    let run = sandbox.adac(["run", "main.ada", "work.adb", "--main", "Main"]);
    assert_eq!(run.status, Some(0), "{}\n{whole}\n{units}", run.stderr);
}
