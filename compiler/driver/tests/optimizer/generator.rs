//! Writes programs that end, and whose output the language defines: functions have no effects,
//! every variable has a value, and each check that can fail raises Constraint_Error.

const DECLARATIONS: &str = "
with Ada.Text_IO;
procedure Random is
   type Word is mod 2**32;
   type Vector is array (Integer range <>) of Integer;
   type Matrix is array (Integer range <>, Integer range <>) of Integer;
   type Bits is array (0 .. 15) of Boolean with Pack;
   type Pair is record X, Y : Integer; end record;
   type Pairs is array (0 .. 9) of Pair;
   type Either (Wide : Boolean := False) is record
      case Wide is
         when True => Long : Long_Integer;
         when False => Short : Short_Short_Integer; Other : Integer;
      end case;
   end record;
   type Vector_Access is access all Vector;
   type Pair_Access is access all Pair;
   type Words is array (-8 .. 50) of Word;
   Left, Right : Words := (1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, others => 7);
   G1, G2 : Integer := 3;
   Hash   : Word := 1;
   Fixed  : aliased Vector := (-1 .. 10 => 2);
   Table  : Pairs := (others => (1, 4));
   Flags  : Bits := (others => False);
   Shared : aliased Pair := (2, 5);
   Link   : Pair_Access := Shared'Access;
   Heap   : Vector_Access := new Vector'(0 .. 8 => 1);
   Grid   : Matrix (0 .. G1 + 4, 1 .. G2 + 5) := (others => (others => 3));
   procedure Mix (Value : Integer) is
   begin
      Hash := Hash * 31 + Word'Mod (Value);
   end Mix;
   function Swapped (P : Pair) return Pair is (P.Y, P.X);
   function Make (N : Integer) return Either is
     (if N mod 3 = 0 then (True, Long_Integer (N) * 5) else (False, Short_Short_Integer (N mod 9), N));
   function Weight (E : Either) return Integer is
     (if E.Wide then Integer (E.Long) else Integer (E.Short) - E.Other);
   function Is_Between (N, Low, High : Integer) return Boolean is (N >= Low and then N <= High);
   procedure Step (N : in out Integer; Limit : Integer) is
   begin
      N := N + 1;
      if N > Limit then
         N := Limit / 2;
      end if;
   end Step;
";

const PROCEDURES: usize = 6;
const VARIABLES: [&str; 10] = ["A", "B", "C", "A", "B", "G1", "G2", "Result", "P.X", "P.Y"];
const VECTORS: [&str; 5] = ["V", "V", "Fixed", "Heap", "Own"];

struct Generator {
    state: u64,
    /// The parameters of the enclosing `for` loops.
    counters: Vec<String>,
    /// How many procedures have been written, and so may be called.
    callable: usize,
    names: usize,
}

pub fn program(seed: u64) -> String {
    let mut generator = Generator { state: seed, counters: Vec::new(), callable: 0, names: 0 };
    let procedures: String = (0..PROCEDURES).map(|_| generator.procedure()).collect();
    let calls: String = (0..PROCEDURES * 4).map(|n| generator.trial(n % PROCEDURES)).collect();
    format!("{DECLARATIONS}{procedures}begin\n{calls}end Random;\n")
}

impl Generator {
    /// SplitMix64.
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) as usize % limit
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// Mostly a loop parameter, if there is one.
    fn simple(&mut self) -> String {
        let index = self.below(self.counters.len() * 2 + 1) / 2;
        self.counters.get(index).cloned().unwrap_or_else(|| self.pick(&VARIABLES).into())
    }

    fn index(&mut self) -> String {
        let (value, other) = (self.simple(), self.simple());
        match self.below(12) {
            0 => format!("{value} + 1"),
            1 => format!("{value} - 1"),
            2 => format!("{value} + {other}"),
            3 => format!("2 * {value} - {other}"),
            4..=7 => format!("{value} mod 5 + 1"),
            8 => self.pick(&["1", "2", "5"]).into(),
            _ => value,
        }
    }

    fn variable(&mut self) -> String {
        match self.below(12) {
            0..=3 => format!("{} ({})", self.pick(&VECTORS), self.index()),
            4 => format!("M ({}, {})", self.index(), self.index()),
            5 => format!("Table ({}).{}", self.index(), self.pick(&["X", "Y"])),
            6 => self.pick(&["Link.X", "Link.Y", "Shared.X", "Q.X"]).into(),
            _ => self.pick(&VARIABLES).into(),
        }
    }

    fn expression(&mut self, depth: usize) -> String {
        if depth == 0 {
            return if self.below(3) == 0 { self.simple() } else { self.variable() };
        }
        let (a, b) = (self.expression(depth - 1), self.expression(depth / 2));
        let constant = self.pick(&["1", "2", "3", "4", "7", "8", "(-3)", "1000"]);
        match self.below(18) {
            0..=2 => format!("({a} {} {b})", self.pick(&["+", "-"])),
            3..=5 => format!("({a} {} {constant})", self.pick(&["+", "-", "*", "/"])),
            // A compiler may skip the checks of an operand whose value is not needed (RM 11.6(5)).
            6..=9 if constant == "1" => a,
            6..=9 => format!("({a} {} {constant})", self.pick(&["mod", "rem"])),
            10 => format!("({a} {} ({b} + 9))", self.pick(&["*", "/", "mod", "rem"])),
            11 => format!("Integer'{} ({a}, {b})", self.pick(&["Min", "Max"])),
            12 => format!("(abs {a})"),
            13 => format!("(if {} then {a} else {b})", self.condition(0)),
            14 => format!("Integer ((Word'Mod ({a}) xor Hash) / 8 and 15)"),
            15 => format!("Weight ({})", self.pick(&["E", "Make (A)", "Make (N)"])),
            16 => format!("Integer (Long_Float ({a}) * 0.75)"),
            _ => format!("{}'{}", self.pick(&VECTORS), self.pick(&["First", "Last", "Length"])),
        }
    }

    fn condition(&mut self, depth: usize) -> String {
        let (a, b) = (self.simple(), self.expression(depth));
        match self.below(6 + 3 * depth) {
            0 => format!("{b} in {}'Range", self.pick(&VECTORS)),
            1 => format!("Is_Between ({a}, 1, {b})"),
            2 => format!("Flags ({a} mod 16)"),
            3..=6 => format!("{a} {} {b}", self.pick(&["<", "<=", "=", "/=", ">", ">="])),
            _ => {
                let (left, right) = (self.condition(0), self.condition(depth - 1));
                format!("(({left}) {} ({right}))", self.pick(&["and then", "or else", "xor"]))
            }
        }
    }

    fn statements(&mut self, depth: usize) -> String {
        (0..=self.below(3)).map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        if depth == 0 || self.below(3) == 0 {
            return self.simple_statement() + "\n";
        }
        if self.below(5) < 2 {
            return self.for_loop(depth);
        }
        let (first, second) = (self.statements(depth - 1), self.statements(depth - 1));
        match self.below(7) {
            0 => format!("if {} then\n{first}end if;\n", self.condition(1)),
            1 => format!("if {} then\n{first}else\n{second}end if;\n", self.condition(2)),
            2 => format!(
                "case Integer'({}) is\nwhen 0 | 2 =>\n{first}when 3 .. 6 =>\n{second}when others => null;\nend case;\n",
                self.simple()
            ),
            3 => {
                let (fuel, test) = (self.name("Fuel"), self.condition(1));
                let head = format!(
                    "declare {fuel} : Integer := N mod 4;\nbegin\nwhile {fuel} < 7 and then {test} loop"
                );
                format!(
                    "{head}\n{fuel} := {fuel} + 1;\nMix (Own ({fuel}));\n{first}end loop;\nend;\n"
                )
            }
            _ => format!(
                "begin\n{first}exception\nwhen Constraint_Error =>\nMix (A);\n{second}end;\n"
            ),
        }
    }

    fn for_loop(&mut self, depth: usize) -> String {
        let range = match self.below(7) {
            0..=2 => format!("{}'Range", self.pick(&VECTORS)),
            3 => {
                self.pick(&["M'Range (1)", "M'Range (2)", "V'First + 1 .. V'Last", "1 .. 5"]).into()
            }
            4 => "Integer'Last - N mod 3 .. Integer'Last".into(),
            _ => format!("{} mod 3 .. {} mod 9", self.simple(), self.simple()),
        };
        let (counter, order) = (self.name("I"), self.pick(&["", "", "reverse "]));
        self.counters.push(counter.clone());
        let mut body = self.statements(depth / 2);
        if self.below(4) == 0 {
            body += &format!("exit when {};\n{}", self.condition(0), self.statement(0));
        }
        self.counters.pop();
        format!("for {counter} in {order}{range} loop\n{body}end loop;\n")
    }

    /// A loop of the kind that may run in vectors, with operands that may overlap.
    fn vector_loop(&mut self) -> String {
        let (last, mut body) = (self.simple(), String::new());
        for _ in 0..=self.below(2) {
            let [target, a, b] = [(); 3].map(|()| {
                let offset = self.pick(&["", "", " + 1", " - 4", " + 8", " + G1 mod 9"]);
                format!("{} (K{offset})", self.pick(&["Left", "Right"]))
            });
            let (op, other) = (self.pick(&["+", "-", "*", "xor"]), self.pick(&["3", "Left (9)"]));
            body += &match self.below(3) {
                0 => format!("Sum := Sum {op} {a};"),
                _ => format!("{target} := ({a} {op} {b}) + {other};"),
            };
        }
        let head = format!("declare Sum : Word := Hash; begin for K in 0 .. {last} mod 7 * 5 loop");
        format!("{head} {body} end loop; Hash := Sum; end;")
    }

    fn simple_statement(&mut self) -> String {
        let value = self.expression(2);
        match self.below(22) {
            20.. => self.vector_loop(),
            0..=2 => format!("Mix ({value});"),
            3 => format!("Step ({}, {});", self.variable(), self.pick(&["5", "9", "N"])),
            4 => format!("P := {};", self.pick(&["Swapped (P)", "Link.all", "(P.Y, A)", "Q.all"])),
            5 => format!("Table ({}) := Swapped (P);", self.index()),
            6 => format!("E := Make ({value});"),
            7 => format!("Flags ({} mod 16) := {};", self.simple(), self.condition(0)),
            8 => self
                .pick(&[
                    "Link := Q;",
                    "Link := Shared'Access;",
                    "Heap := Fixed'Access;",
                    "Bump;",
                    "Link.all := P;",
                ])
                .into(),
            9 => format!("Own (1 .. 4) := {} (2 .. 5);", self.pick(&VECTORS)),
            10 if self.callable > 0 && self.counters.len() < 2 => {
                let (callee, vector) =
                    (self.below(self.callable), self.pick(&["Own", "V", "Fixed (0 .. 6)"]));
                format!("Work{callee} ({vector}, M, Q, {value} mod 11, C);")
            }
            _ => format!("{} := {value};", self.variable()),
        }
    }

    fn procedure(&mut self) -> String {
        let body: String = (0..3).map(|_| self.statement(3)).collect();
        let (number, bumped) = (self.callable, self.pick(&VARIABLES));
        self.callable += 1;
        format!(
            "procedure Work{number} (V : in out Vector; M : in out Matrix; Q : Pair_Access; N : Integer;
                Result : in out Integer) is
             A : Integer := N; B : Integer := 2; C : Integer := V'Length;
             P : Pair := (N, 3); E : Either := Make (N); Own : Vector (0 .. 8) := (others => N);
             procedure Bump is begin {bumped} := {bumped} mod 7 + 1; end Bump;
             begin\n{body}Mix (A); Mix (B); Mix (C); Mix (P.X); Mix (Own (1));\nend Work{number};\n"
        )
    }

    /// A call, and a report of all that it may have changed.
    fn trial(&mut self, procedure: usize) -> String {
        let (first, last) = (self.pick(&["0", "1", "1", "-2"]), self.pick(&["7", "9", "5", "-4"]));
        let pointer = self.pick(&["Link", "Shared'Access", "new Pair'(1, 2)", "Link", "null"]);
        let number = self.pick(&["0", "1", "2", "3", "4", "5", "-1", "Integer'Last - 2"]);
        format!(
            "declare V : Vector ({first} .. {last}) := (others => 4); R : Integer := 1;
             begin
                begin Work{procedure} (V, Grid, {pointer}, {number}, R); Ada.Text_IO.Put (\"completed\");
                exception when Constraint_Error => Ada.Text_IO.Put (\"raised\");
                end;
                for X of V loop Mix (X); end loop;
                for X of Fixed loop Mix (X); X := X mod 6; end loop;
                for X of Grid loop Mix (X); X := X mod 6; end loop;
                for X of Left loop Hash := Hash * 3 + X; end loop;
                for X of Right loop Hash := Hash * 3 + X; end loop;
                for X of Table loop Mix (X.X); Mix (X.Y); end loop;
                Ada.Text_IO.Put_Line (Hash'Image & R'Image & G1'Image & G2'Image & Shared.X'Image);
                G1 := G1 mod 6; G2 := G2 mod 5; Link := Shared'Access;
             end;\n"
        )
    }
}
