"""Writes the large programs that the speed comparison builds. All of their code is reachable."""

import random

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
FUNCTIONS = ["""\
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
""", """\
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
""", """\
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
""", """\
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
""", """\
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
""", """\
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
"""]


def write_units(folder, count):
    """A main program `large.adb` and `count` packages of about 500 lines each."""
    choose = random.Random(count)
    for n in range(count):
        context = f"with Unit_{(n - 1) // 2};\n" if n else ""
        (folder / f"unit_{n}.ads").write_text(SPEC.format(n=n, k=60 + n % 40, context=context))
        names = [f"Part_{index}" for index in range(24)]
        parts = [
            choose.choice(FUNCTIONS).format(f=name, **{key: choose.randint(2, 12) for key in "abc"})
            for name in names
        ]
        calls = "".join(f"      Total := (Total + {name} (Total)) mod 100_003;\n" for name in names)
        (folder / f"unit_{n}.adb").write_text(
            f"package body Unit_{n} is\n{''.join(parts)}"
            "   function Run (Seed : Natural) return Natural is\n      Total : Natural := Seed;\n"
            f"   begin\n{calls}      return Total;\n   end Run;\nend Unit_{n};\n"
        )
    context = "".join(f"with Unit_{n};\n" for n in range(count))
    calls = "".join(f"   Total := Unit_{n}.Run (Total);\n" for n in range(count))
    return _write_main(folder, context, "   Total : Natural := 1;\n", calls)


def write_body(folder, blocks):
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


def _write_main(folder, context, declarations, statements):
    main = folder / "large.adb"
    main.write_text(
        f"with Ada.Text_IO;\n{context}procedure Large is\n{declarations}begin\n{statements}"
        "   Ada.Text_IO.Put_Line (Natural'Image (Total));\nend Large;\n"
    )
    return main
