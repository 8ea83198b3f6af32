"""Seeded generators of one large subprogram."""

import random


def blocks(count: int, seed: int = 1) -> str:
    """A body of about `count` basic blocks, with a variable for every 20. One read is undefined."""
    dice = random.Random(seed)
    variables = max(4, count // 20)
    lines = ["procedure Large (N : in out Integer) is"]
    lines += [f"   V{v} : Integer;" for v in range(variables)] + ["   Unset : Integer;", "begin"]
    made = ready = 0

    def value() -> str:
        return f"V{dice.randrange(max(0, ready - 30), ready)}" if ready else "N"

    def statements(depth: int, indent: str) -> None:
        nonlocal made
        for _ in range(dice.randint(1, 2)):
            choice = dice.random() if depth < 3 else 1
            if choice < 0.3:
                lines.append(f"{indent}if {value()} > {dice.randrange(99)} then")
                statements(depth + 1, indent + "   ")
                lines.append(f"{indent}else")
                statements(depth + 1, indent + "   ")
                lines.append(f"{indent}end if;")
                made += 3
            elif choice < 0.45:
                lines.append(f"{indent}while {value()} < N loop")
                statements(depth + 1, indent + "   ")
                lines.append(f"{indent}end loop;")
                made += 3
            else:
                lines.append(f"{indent}{value()} := {value()} / 2;")

    while made < count:
        if ready < variables and ready * 20 <= made:
            lines.append(f"   if N > {ready} then V{ready} := {value()}; else V{ready} := 0; end if;")
            ready += 1
            made += 3
        statements(0, "   ")
    lines += ["   if N = 0 then Unset := 1; end if;", f"   N := {value()} + Unset;", "end Large;"]
    return "\n".join(lines) + "\n"


def statements(count: int, variables: int, seed: int = 1) -> str:
    """A body of about `count` statements, in which any variable may feed any other."""
    dice = random.Random(seed)
    lines = ["procedure Wide (N : Integer; Result : out Integer) is"]
    lines += [f"   V{v} : Integer := N;" for v in range(variables)] + ["begin"]
    closers: list[str] = []

    def name() -> str:
        return f"V{dice.randrange(variables)}"

    for _ in range(count):
        choice = dice.random()
        if choice < 0.12 and len(closers) < 4:
            is_loop = choice < 0.04
            lines.append(f"while {name()} < {name()} loop" if is_loop else f"if {name()} > {name()} then")
            closers.append("end loop;" if is_loop else "end if;")
            continue
        lines.append(f"{name()} := {name()} + {name()};")
        if choice > 0.84 and closers:
            lines.append(closers.pop())
    lines += ["null;", *reversed(closers), "Result := V0 + V1;", "end Wide;"]
    return "\n".join(lines) + "\n"
