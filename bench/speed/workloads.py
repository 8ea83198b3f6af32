"""Writes the large programs that the speed comparison builds. All of their code is reachable."""

import random
from pathlib import Path

SPEC = """\
{context}package Unit_{n} is
   type Colour is (Red, Green, Blue, Cyan, Amber);
   type Reading is record
      Level : Integer range -10_000 .. 10_000 := 0;
      Scale : Float := 1.0;
      Shade : Colour := Red;
   end record;
   type Readings is array (Positive range <>) of Reading;
   type Account is private;
   Overdrawn : exception;
   function Run (Seed : Natural) return Natural;
private
   type Account is record
      Balance : Integer := {k};
      History : Readings (1 .. 4);
   end record;
end Unit_{n};
"""

# Each takes Seed and returns a Natural. {f} is its name; {a}, {b} and {c} are small numbers.
FUNCTIONS = [
    """\
   function {f} (Seed : Natural) return Natural is
      Items : array (1 .. {a} + 8) of Integer;
      Held  : Integer;
      Slot  : Natural;
   begin
      for Index in Items'Range loop
         Items (Index) := (Seed + Index * {b}) mod 97;
      end loop;
      for Index in 2 .. Items'Last loop
         Held := Items (Index);
         Slot := Index - 1;
         while Slot >= 1 and then Items (Slot) > Held loop
            Items (Slot + 1) := Items (Slot);
            Slot := Slot - 1;
         end loop;
         Items (Slot + 1) := Held;
      end loop;
      return Items (1) + Items (Items'Last) * {c};
   end {f};
""",
    """\
   function {f} (Seed : Natural) return Natural is
      Text  : constant String := "item" & Natural'Image (Seed) & " of {f}";
      Count : Natural := 0;
   begin
      for Letter of Text loop
         case Letter is
            when 'a' | 'e' | 'i' | 'o' | 'u' =>
               Count := Count + {a};
            when '0' .. '9' =>
               Count := Count + Character'Pos (Letter) - Character'Pos ('0');
            when ' ' =>
               Count := Count * {b} mod 1_009;
            when others =>
               null;
         end case;
      end loop;
      return Count + Text'Length;
   end {f};
""",
    """\
   function {f} (Seed : Natural) return Natural is
      Own : Account;
      procedure Withdraw (Amount : Positive) is
      begin
         if Amount > Own.Balance then
            raise Overdrawn with "short of funds";
         end if;
         Own.Balance := Own.Balance - Amount;
         Own.History (Amount mod 4 + 1).Level := Amount;
      end Withdraw;
   begin
      Withdraw (Seed mod {a} + 1);
      Withdraw (Seed mod 90 + {b});
      return Own.Balance + Own.History (2).Level;
   exception
      when Overdrawn =>
         return {c};
   end {f};
""",
    """\
   function {f} (Seed : Natural) return Natural is
      Series : Readings (1 .. Seed mod {a} + 2);
      Sum    : Float := 0.0;
   begin
      for Index in Series'Range loop
         Series (Index) :=
           (Level => (Seed + Index) mod 500,
            Scale => Float (Index) * 0.25,
            Shade => Colour'Val ((Seed + Index * {b}) mod 5));
      end loop;
      for Item of Series loop
         if Item.Shade in Red .. Green then
            Sum := Sum + Float (Item.Level) * Item.Scale;
         elsif Item.Level > {c} then
            Sum := Sum + 1.0;
         end if;
      end loop;
      return Natural (Float'Floor (Sum));
   end {f};
""",
    """\
   function {f} (Seed : Natural) return Natural is
      type Node;
      type Link is access Node;
      type Node is record
         Value : Natural;
         Next  : Link;
      end record;
      Head  : Link;
      Total : Natural := 0;
   begin
      for Value in 1 .. {a} loop
         Head := new Node'(Seed mod (Value + {b}), Head);
      end loop;
      while Head /= null loop
         Total := Total + Head.Value;
         Head := Head.Next;
      end loop;
      return Total;
   end {f};
""",
    """\
   function {f} (Seed : Natural) return Natural is
      type Word is mod 2**32;
      State : Word := Word (Seed) + {a};
      Steps : Natural := 0;
   begin
      loop
         State := State xor (State * 2**13);
         State := State xor (State / 2**17);
         Steps := Steps + 1;
         exit when State mod {b} = 0 or else Steps > 20;
      end loop;
      if Steps > {c} then
         return Natural (State and 16#FFF#);
      else
         return Steps;
      end if;
   end {f};
""",
]

# The packages that the functions of LAYERED use.
SHARED = {
    "figures.ads": """\
package Figures is
   type Figure is abstract tagged record
      Scale : Positive := 1;
   end record;
   function Area (Item : Figure) return Natural is abstract;
   function Name (Item : Figure) return String is ("figure");
end Figures;
""",
    "stacks.ads": """\
generic
   type Element is private;
   Capacity : Positive;
package Stacks is
   type Stack is limited private;
   Full : exception;
   procedure Push (Onto : in out Stack; Item : Element);
   procedure Pop (From : in out Stack; Item : out Element);
   function Depth (Of_Stack : Stack) return Natural;
private
   type Elements is array (1 .. Capacity) of Element;
   type Stack is limited record
      Items : Elements;
      Top   : Natural := 0;
   end record;
end Stacks;
""",
    "stacks.adb": """\
package body Stacks is
   procedure Push (Onto : in out Stack; Item : Element) is
   begin
      if Onto.Top = Capacity then
         raise Full;
      end if;
      Onto.Top := Onto.Top + 1;
      Onto.Items (Onto.Top) := Item;
   end Push;
   procedure Pop (From : in out Stack; Item : out Element) is
   begin
      Item := From.Items (From.Top);
      From.Top := From.Top - 1;
   end Pop;
   function Depth (Of_Stack : Stack) return Natural is (Of_Stack.Top);
end Stacks;
""",
}

LAYERED_CONTEXT = "with Ada.Strings.Unbounded, Figures, Stacks;\n"

# Like FUNCTIONS, with generics, tagged types, variants and the predefined library.
LAYERED = [
    """\
   package {f}_Figures is
      type Tile is new Figures.Figure with record
         Width, Height : Positive := {a};
      end record;
      overriding function Area (Item : Tile) return Natural;
      type Frame is new Tile with record
         Border : Natural := 1;
      end record;
      overriding function Area (Item : Frame) return Natural;
      overriding function Name (Item : Frame) return String is ("frame");
   end {f}_Figures;
   package body {f}_Figures is
      function Area (Item : Tile) return Natural is
        (Item.Width * Item.Height * Item.Scale);
      function Area (Item : Frame) return Natural is
        (Area (Tile (Item)) + Item.Border * {b});
   end {f}_Figures;
   function {f} (Seed : Natural) return Natural is
      use {f}_Figures;
      function Measure (Item : Figures.Figure'Class) return Natural is
        (Item.Area + Item.Name'Length);
      Plain  : constant Tile := (Scale => Seed mod 5 + 1, others => <>);
      Framed : constant Frame := (Plain with Border => {c});
   begin
      return Measure (Plain) + Measure (Framed);
   end {f};
""",
    """\
   function {f} (Seed : Natural) return Natural is
      package Pending is new Stacks (Reading, Capacity => {a} + 4);
      Work  : Pending.Stack;
      Item  : Reading;
      Total : Natural := 0;
   begin
      for Step in 1 .. {a} loop
         Pending.Push (Work, (Level => (Seed + Step) mod 100, others => <>));
      end loop;
      while Pending.Depth (Work) > 0 loop
         Pending.Pop (Work, Item);
         Total := Total + Item.Level * {b};
      end loop;
      return Total;
   end {f};
""",
    """\
   function {f} (Seed : Natural) return Natural is
      use Ada.Strings.Unbounded;
      Line : Unbounded_String := To_Unbounded_String ("{f}:");
   begin
      for Shade in Colour loop
         if (Seed + Colour'Pos (Shade)) mod {a} /= 0 then
            Append (Line, ' ' & Colour'Image (Shade));
         end if;
      end loop;
      return Length (Line) * {b} + Index (Line, "E");
   end {f};
""",
    """\
   function {f} (Seed : Natural) return Natural is
      type Kind is (Number, Letter, Nothing);
      type Token (Of_Kind : Kind := Nothing) is record
         case Of_Kind is
            when Number  => Value : Natural;
            when Letter  => Sign  : Character;
            when Nothing => null;
         end case;
      end record;
      procedure Scan (Code : Natural; Found : out Token; Good : out Boolean) is
      begin
         Good := Code mod {a} /= 0;
         Found :=
           (if not Good then (Of_Kind => Nothing)
            elsif Code mod 2 = 0 then (Number, Code mod 1_000)
            else (Letter, Character'Val (65 + Code mod 26)));
      end Scan;
      Next : Token;
      Good : Boolean;
   begin
      Scan (Seed + {b}, Next, Good);
      return
        (case Next.Of_Kind is
            when Number  => Next.Value,
            when Letter  => Character'Pos (Next.Sign),
            when Nothing => Boolean'Pos (Good) + {c});
   end {f};
""",
]

CONTAINER_CONTEXT = "with Ada.Containers.Vectors;\n"

CONTAINER = """\
   package Series is new Ada.Containers.Vectors (Positive, Reading);
   function {f} (Seed : Natural) return Natural is
      Items : Series.Vector;
      Total : Natural := 0;
   begin
      for Step in 1 .. {a} loop
         Items.Append (Reading'(Level => (Seed + Step) mod 50, others => <>));
      end loop;
      for Item of Items loop
         Total := Total + Item.Level * {b};
      end loop;
      return Total;
   end {f};
"""


def write_units(folder: Path, count: int, layered: bool = False) -> Path:
    """A main program `large.adb` and `count` packages of about 500 lines each.

    If `layered`, a quarter of the functions come from LAYERED, and every tenth package has a container.
    """
    choose = random.Random(count)
    for name, text in SHARED.items() if layered else []:
        (folder / name).write_text(text)
    for n in range(count):
        context = f"with Unit_{(n - 1) // 2};\n" if n else ""
        (folder / f"unit_{n}.ads").write_text(SPEC.format(n=n, k=60 + n % 40, context=context))
        names = [f"Part_{index}" for index in range(24)]
        parts: list[str] = []
        body_context = LAYERED_CONTEXT if layered else ""
        for name in names:
            template = choose.choice(FUNCTIONS * 2 + LAYERED if layered else FUNCTIONS)
            if layered and n % 10 == 0 and not parts:
                template, body_context = CONTAINER, body_context + CONTAINER_CONTEXT
            parts.append(template.format(f=name, **{key: choose.randint(2, 12) for key in "abc"}))
        calls = "".join(f"      Total := (Total + {name} (Total)) mod 100_003;\n" for name in names)
        (folder / f"unit_{n}.adb").write_text(
            f"{body_context}package body Unit_{n} is\n{''.join(parts)}"
            "   function Run (Seed : Natural) return Natural is\n      Total : Natural := Seed;\n"
            f"   begin\n{calls}      return Total;\n   end Run;\nend Unit_{n};\n"
        )
    context = "".join(f"with Unit_{n};\n" for n in range(count))
    calls = "".join(f"   Total := Unit_{n}.Run (Total);\n" for n in range(count))
    return _write_main(folder, context, "   Total : Natural := 1;\n", calls)


def write_body(folder: Path, blocks: int) -> Path:
    """A main program `large.adb` of about that many blocks, with a variable for every ten."""
    choose = random.Random(blocks)
    count = blocks // 10
    declarations = "   Total : Natural := 1;\n" + "".join(f"   V{n} : Natural;\n" for n in range(count))
    statements = "".join(f"   V{n} := Total + {n % 7};\n" for n in range(count))
    for step in range(blocks // 3):
        a, b = choose.randrange(count), choose.randrange(count)
        statements += (
            f"   if V{a} > Total then\n      V{b} := (V{a} + {step % 9}) mod 1_000;\n"
            f"   else\n      Total := (Total + V{b}) mod 997;\n   end if;\n"
        )
    return _write_main(folder, "", declarations, statements)


def _write_main(folder: Path, context: str, declarations: str, statements: str) -> Path:
    main = folder / "large.adb"
    main.write_text(
        f"with Ada.Text_IO;\n{context}procedure Large is\n{declarations}begin\n{statements}"
        "   Ada.Text_IO.Put_Line (Natural'Image (Total));\nend Large;\n"
    )
    return main
