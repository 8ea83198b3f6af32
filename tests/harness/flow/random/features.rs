//! What random programs are made of: kinds of data, and ways of running statements.
//!
//! Each text is a template, which [`super::program`] expands.
//!
//! | in a template | becomes |
//! |---|---|
//! | `{a\|b}` | one of the choices |
//! | `[text]` | an initialisation, which is sometimes left out |
//! | `$k`, `$i` | a value in `0 .. 3`; one in `1 .. 4` |
//! | `$c` | a condition |
//! | `$s` | statements |
//! | `$f` | a place for unrelated components. Aggregates end in `others => <>`, for their sake |

/// A kind of data. No two use the same names, so that a program can mix them.
pub struct Feature {
    pub declarations: &'static str,
    /// These are either a subprogram's or the package's.
    pub variables: &'static str,
    /// What a correct program would do first.
    pub start: &'static str,
    pub steps: &'static [&'static str],
    pub reads: &'static [&'static str],
}

/// Each is deterministic: a task runs only while its master waits for it.
pub const COMPOUNDS: &[&str] = &[
    "if $c then $s end if;",
    "if $c then $s end if;",
    "if $c then $s else $s end if;",
    "case Small'($k) is when 0 => $s when 1 .. 2 => $s when 3 => null; end case;",
    "for Turn in $k .. $k loop $s {|exit when $c;} end loop;",
    "declare Fuel : Natural := $k; begin while Fuel > 0 loop Fuel := Fuel - 1; $s end loop; end;",
    "begin $s if $c then raise Trouble; end if; $s exception when Trouble => $s end;",
    "begin Risk ($k); $s exception when {Trouble|others} => $s end;",
    "declare procedure Again (Left : Natural) is begin \
        if Left > 0 then Again (Left - 1); $s else $s end if; end Again; \
     begin Again ($k); end;",
    "declare procedure Visit is begin $s end Visit; begin Times ($k, Visit'Access); end;",
    "declare procedure One is begin $s end One; procedure Two is begin $s end Two; \
        type Action is access procedure; Hook : Action := One'Access; \
     begin if $c then Hook := Two'Access; end if; Hook.all; end;",
    "declare procedure Visit is begin $s end Visit; procedure Try is new Maybe (Visit); \
     begin Try ($c); end;",
    "declare task Worker; task body Worker is begin $s end Worker; begin null; end;",
    "declare task Server is entry Go; entry Done; end Server; \
        task body Server is begin select accept Go do $s end Go; or terminate; end select; \
        $s accept Done; end Server; \
     begin $s if $c then Server.Go; Server.Done; end if; $s end;",
    "declare type Guard is new Ada.Finalization.Limited_Controlled with null record; \
        overriding procedure Finalize (It : in out Guard) is begin $s end Finalize; Last : Guard; \
     begin $s end;",
];

pub const FEATURES: &[Feature] = &[
    SCALARS, STATE, LIST, POINTERS, ARRAYS, GRID, STACK, BUFFER, VARIANTS, FLAGS, TAGGED,
    CONTAINERS, SHARED,
];

const SCALARS: Feature = Feature {
    declarations: "procedure Set (V : {out|in out} Integer; Ok : out Boolean; K : Small) is \
        begin Ok := {True|K > 0|K /= 1}; if {Ok|K > 0} then [V := K;] null; end if; end Set; \
        procedure Bump (V : in out Integer; K : Small) is begin if K > 1 then V := V mod 7; end if; end Bump;",
    variables: "X : Integer; Y : Integer[ := 1]; Ready : Boolean := False;",
    start: "[X := 0;]",
    steps: &[
        "X := $k;",
        "X := $k; Ready := True;",
        "Set ({X|Y}, Ready, $k);",
        "Bump ({X|Y}, $k);",
        "Ready := $c;",
        "Y := X;",
    ],
    reads: &["Sink := {X|Y};", "if Ready then Sink := X; end if;"],
};

const STATE: Feature = Feature {
    declarations: "package Meter is Scale : Integer[ := 1]; procedure Open (K : Small); procedure Tick; \
        procedure Close; function Value return Integer; end Meter; \
        package body Meter is Total : Integer; Is_Open : Boolean[ := False]; \
        procedure Open (K : Small) is begin Is_Open := True; {if K > 0 then|if True then} [Total := K;] null; end if; end Open; \
        procedure Tick is begin if {Is_Open|Scale > 0} then Total := Total mod 7 + 1; end if; end Tick; \
        procedure Close is begin Is_Open := False; end Close; \
        function Value return Integer is begin if {Is_Open|True} then return Total; end if; return 0; end Value; \
        begin {null|Total := 0|Open (1)}; end Meter;",
    variables: "",
    start: "[Meter.Open ($k);]",
    steps: &["Meter.Open ($k);", "Meter.Tick;", "Meter.Close;", "Meter.Scale := $k;"],
    reads: &["Sink := Meter.Value;", "Sink := Meter.Scale;"],
};

const LIST: Feature = Feature {
    declarations: "type Node; type Link is access Node; \
        type Node is record Key : Integer{| := 0}; Weight : Integer[ := 0]; Next : Link; $f end record; \
        function Make (K : Small; Next : Link) return Link is Made : constant Link := new Node; \
        begin Made.Next := Next; if {True|True|K > 0} then [Made.Key := K;] null; end if; return Made; end Make; \
        procedure Weigh (It : {Link|access Node}; K : Small) is begin It.Weight := K; end Weigh;",
    variables: "Head : Link := {new Node|Make (1, null)|Make (1, null)}; Other : Link := {Head|Make (2, Head)};",
    start: "[Head.Key := 1;]",
    steps: &[
        "Head := Make ($k, Head);",
        "Head := new Node'([Key => 1,] Next => Head, others => <>);",
        "Other := new Node; [Other.Key := 2;]",
        "{Other := Head|Head := Other};",
        "if Head.Next /= null then Other := Head.Next; end if;",
        "{Head|Other}.{Key|Weight} := $k;",
        "Head.Next := Other;",
        "Other.all := Head.all;",
        "Other := new Node'(Head.all);",
        "Weigh ({Head|Other}, $k);",
    ],
    reads: &[
        "Sink := {Head|Other}.{Key|Weight};",
        "declare Here : Link := Head; begin for Hop in 1 .. 4 loop exit when Here = null; \
         Sink := Here.{Key|Weight}; Here := Here.Next; end loop; end;",
    ],
};

const POINTERS: Feature = Feature {
    declarations: "type Ref is access all Integer; type Holder is record Cell : aliased Integer; To : Ref; $f end record; \
        procedure Put (To : access Integer; K : Small) is begin if {True|K > 0} then To.all := K; end if; end Put; \
        function Get (From : access constant Integer) return Integer is begin return From.all; end Get; \
        procedure Aim (It : in out Holder; To : access Integer) is begin It.To := To.all'Unchecked_Access; end Aim;",
    variables: "P : aliased Integer; Q : aliased Integer[ := 2]; Held : Holder; \
        Pointer : Ref := {P|Q}'Unchecked_Access;",
    start: "[{P := 1|Put (P'Access, 1)};] [Held.Cell := 1;] Held.To := Pointer;",
    steps: &[
        "Pointer := {P|Q|Held.Cell}'Unchecked_Access;",
        "Pointer := new Integer['(3)];",
        "{Pointer.all|Held.To.all|P|Q} := $k;",
        "Put ({P'Access|Q'Access|Held.Cell'Access|Pointer}, $k);",
        "Aim (Held, {P'Access|Q'Access|Pointer});",
        "declare Same : Integer renames Pointer.all; begin Pointer := Held.To; Same := 1; end;",
    ],
    reads: &[
        "Sink := {P|Q|Held.Cell|Pointer.all|Held.To.all};",
        "Sink := Get ({P'Access|Pointer});",
    ],
};

const ARRAYS: Feature = Feature {
    declarations: "type Row is array (Integer range <>) of Integer; type Row_Link is access Row; \
        procedure Fill (It : {out|in out} Row) is begin \
        for I in {It'Range|It'Range|It'First + 1 .. It'Last|It'First .. It'Last - 1} loop It (I) := I; end loop; end Fill; \
        function Sum (It : Row) return Integer is Total : Integer := 0; \
        begin for I in It'Range loop Total := Total + It (I); end loop; return Total mod 7; end Sum; \
        function Built (Last : Small) return Row is Result : Row (1 .. 4); \
        begin Fill (Result (1 .. {4|Last})); return Result; end Built;",
    variables: "Cells : Row (1 .. 4); Spare : {Row (1 .. 4)[ := (others => 0)]|Row_Link := new Row (1 .. 4)};",
    start: "[{Fill (Cells)|for I in 1 .. {4|4|3|$i} loop Cells (I) := 0; end loop|Cells (1 .. 2) := (1, 2); [Cells (3 .. 4) := (3, 4);] null};] \
        [Fill (Spare (1 .. 4));]",
    steps: &[
        "{Cells|Spare} ($i) := $k;",
        "Fill ({Cells|Spare} ($i .. $i));",
        "for I in {|reverse} $i .. $i {||when I /= $i} loop Cells (I) := I; end loop;",
        "for I in 1 .. 2 loop Cells (2 * I) := I; [Cells (2 * I - 1) := I;] end loop;",
        "declare I : Integer := $i; begin while I <= 4 loop Cells (I) := I; I := I + {1|2}; end loop; end;",
        "for I in Cells'Range loop exit when I > $k; Cells (I) := I; end loop;",
        "for I in 2 .. 4 loop Cells (I) := Cells (I - 1); end loop;",
        "for Each of Cells loop if $c then Each := 0; end if; end loop;",
        "{Cells|Spare} ({1 .. 2|2 .. 3|3 .. 4}) := {Cells|Spare} ({1 .. 2|2 .. 3|3 .. 4});",
        "Cells := {Built ($k)|Spare (3 .. 4) & Cells (1 .. 2)};",
    ],
    reads: &[
        "Sink := {Cells|Spare} ($i);",
        "Sink := Sum (Cells ($i .. $i));",
        "for Each of Cells loop Sink := Each; end loop;",
        "if Cells (1 .. 2) = (1, 2) then Sink := 1; end if;",
    ],
};

const GRID: Feature = Feature {
    declarations: "type Spot is record U, W : Integer; $f end record; type Matrix is array (1 .. 4, 1 .. 4) of Spot;",
    variables: "Grid : Matrix;",
    start: "for I in 1 .. 4 loop for J in {1 .. 4|1 .. 4|1 .. I|I .. 4} loop \
        [Grid (I, J).U := 0;] [Grid ({I, J|J, I}).W := 0;] null; end loop; end loop;",
    steps: &[
        "Grid ($i, $i).{U|W} := $k;",
        "Grid ($i, $i) := {Grid ($i, $i)|([U => 1,] W => 2, others => <>)};",
        "for I in 1 .. 4 loop Grid ({I, I|I, $i|$i, I}).{U|W} := I; end loop;",
    ],
    reads: &[
        "Sink := Grid ($i, $i).{U|W};",
        "for I in 1 .. 4 loop Sink := Grid (I, {I|5 - I}).{U|W}; end loop;",
    ],
};

const STACK: Feature = Feature {
    declarations: "type Slots is array (1 .. 4) of Integer; \
        type Stack is record Items : Slots; Count : Integer range 0 .. 4[ := 0]; $f end record; \
        procedure Push (It : in out Stack; K : Small) is begin if It.Count < 4 then \
        It.Count := It.Count + 1; if {True|True|K > 0} then [It.Items (It.Count) := K;] null; end if; end if; end Push; \
        procedure Pop (It : in out Stack) is begin if It.Count > 0 then It.Count := It.Count - 1; end if; end Pop;",
    variables: "Pile, Saved : Stack;",
    start: "[Pile.Count := 0;] [Saved.Count := 0;]",
    steps: &[
        "Push ({Pile|Saved}, $k);",
        "Push (Pile, $k);",
        "Pop (Pile);",
        "{Saved := Pile|Pile := Saved};",
        "Pile.Count := {0|0|$k|Saved.Count};",
    ],
    reads: &[
        "if Pile.Count > 0 then Sink := Pile.Items ({Pile.Count|1}); end if;",
        "for I in 1 .. {Pile.Count|Pile.Count|Saved.Count|Integer'Min (4, Pile.Count + 1)} loop Sink := Pile.Items (I); end loop;",
    ],
};

const BUFFER: Feature = Feature {
    declarations: "procedure Fetch (Into : out String; Last : out Natural; K : Small) is begin \
        Last := Into'First - 1; while Last < Into'Last and Last < K loop Last := Last + 1; [Into (Last) := 'x';] end loop; end Fetch;",
    variables: "Text : String (1 .. 4); Length : Natural[ := 0];",
    start: "[Fetch (Text, Length, $k);]",
    steps: &[
        "Fetch (Text {|($i .. 4)}, Length, $k);",
        "if Length < 4 then Length := Length + 1; [Text (Length) := 'y';] end if;",
        "Text (1 .. 2) := \"ab\"; [Length := 2;]",
    ],
    reads: &[
        "Sink := Ada.Strings.Fixed.Count (Text {(1 .. Length)|(1 .. Length)|}, \"x\");",
        "if Length {>|>=} {0|1} then Sink := Character'Pos (Text ({1|2})); end if;",
        "if Text (1 .. Length) = \"xx\" then Sink := 1; end if;",
    ],
};

const VARIANTS: Feature = Feature {
    declarations: "type Form is (Empty, Single, Double); \
        type Token (Kind : Form := Empty) is record Line : Integer[ := 0]; $f case Kind is when Empty => null; \
        when Single => Only : Integer{| := 0}; when Double => Left, Right : Integer; end case; end record; \
        function Scan (K : Small) return Token is begin \
        if K = 0 then return (Kind => Empty, others => <>); end if; \
        if K = 1 then return It : Token (Single) do [It.Only := 1;] null; end return; end if; \
        return (Kind => Double, Left => 1, [Right => 2,] others => <>); end Scan;",
    variables: "This, That : Token;",
    start: "[This := Scan ($k);]",
    steps: &[
        "{This|That} := Scan ($k);",
        "{This := That|That := This};",
        "This := (Kind => Single, [Only => 1,] [Line => 1,] others => <>);",
        "if This.Kind = Double then This.{Left|Right} := $k; end if;",
        "This.Line := $k;",
    ],
    reads: &[
        "Sink := {This|That}.Line;",
        "case This.Kind is when Empty => null; when Single => Sink := This.Only; \
         when Double => Sink := This.{Left|Right}; end case;",
        "if This = That then Sink := 1; end if;",
    ],
};

const FLAGS: Feature = Feature {
    declarations: "type Option is record Is_Set : Boolean[ := False]; Amount : Integer; $f end record; \
        type Options is array (1 .. 4) of Option; \
        procedure Give (It : in out Option; K : Small) is begin It.Is_Set := {True|K > 0}; \
        if {It.Is_Set|It.Is_Set|K > 1} then [It.Amount := K;] null; end if; end Give;",
    variables: "Choice : Option; Choices : Options;",
    start: "[Choice.Is_Set := False;]",
    steps: &[
        "Give ({Choice|Choices ($i)}, $k);",
        "Choice.Is_Set := {False|$c|Choices ($i).Is_Set};",
        "Choice := (Is_Set => True, [Amount => 1,] others => <>);",
        "{Choices ($i) := Choice|Choice := Choices ($i)};",
    ],
    reads: &[
        "if Choice.Is_Set then Sink := Choice.Amount; end if;",
        "for I in 1 .. 4 loop if Choices (I).Is_Set then Sink := Choices ({I|I|5 - I}).Amount; end if; end loop;",
    ],
};

const TAGGED: Feature = Feature {
    declarations: "package Shapes is type Base is tagged record Size : Integer{| := 0}; $f end record; \
        procedure Reset (It : in out Base); function Area (It : Base) return Integer; \
        type Wide is new Base with record Width : Integer{| := 0}; end record; \
        overriding procedure Reset (It : in out Wide); overriding function Area (It : Wide) return Integer; end Shapes; \
        package body Shapes is procedure Reset (It : in out Base) is begin [It.Size := 1;] null; end Reset; \
        function Area (It : Base) return Integer is begin return It.Size; end Area; \
        overriding procedure Reset (It : in out Wide) is begin [Reset (Base (It));] [It.Width := 2;] null; end Reset; \
        overriding function Area (It : Wide) return Integer is begin return It.{Width|Size}; end Area; end Shapes; \
        use Shapes; type Any is access all Base'Class; \
        procedure Prepare (It : in out Base'Class; K : Small) is begin if {True|K > 0} then It.Reset; end if; end Prepare;",
    variables: "Plain : aliased Base; Broad : aliased Wide; \
        Figure : Any := {Plain'Unchecked_Access|Broad'Unchecked_Access|new Wide};",
    start: "[Plain.Reset;] [Prepare (Broad, 1);] [Figure.Reset;]",
    steps: &[
        "Figure := {Plain|Broad}'Unchecked_Access;",
        "Figure := new {Base|Wide}; [Figure.Reset;]",
        "Figure := new Base'Class'({Figure.all|Base'Class (Broad)});",
        "Prepare ({Plain|Broad|Figure.all|Base (Broad)}, $k);",
        "{Base (Broad) := Plain|Plain := Base (Figure.all)|Base (Figure.all) := Plain};",
        "Broad := (Plain with [Width => 1,] others => <>);",
        "if Figure.all in Wide then Wide (Figure.all).Width := $k; end if;",
    ],
    reads: &[
        "Sink := {Plain|Broad|Figure}.{Area|Size};",
        "declare Copy : constant Base'Class := Figure.all; begin Sink := Copy.Area; end;",
        "if Base (Broad) = Plain then Sink := 1; end if;",
    ],
};

const CONTAINERS: Feature = Feature {
    declarations: "type Item is record Code : Integer; Cost : Integer[ := 0]; $f end record; \
        {package Lists is new Ada.Containers.Vectors (Positive, Item); subtype Bag is Lists.Vector\
        |package Lists is new Ada.Containers.Doubly_Linked_Lists (Item); subtype Bag is Lists.List}; \
        procedure Mark (It : in out Item) is begin It.Code := 1; end Mark; \
        procedure Look (At_It : Lists.Cursor) is begin Sink := Lists.Element (At_It).{Code|Cost}; end Look;",
    variables: "Stock, Store : Bag; Loose : Item; Where : Lists.Cursor;",
    start: "[Loose.Code := 1;] Stock.Append (Loose);",
    steps: &[
        "Stock.Append ({Loose|Item'([Code => 1,] others => <>)});",
        "Stock.Insert (Stock.First, Count => 1, Position => Where);",
        "Stock (Stock.{First|Last}).{Code|Cost} := $k;",
        "Stock.Update_Element (Stock.{First|Last}, Mark'Access);",
        "Stock.Replace_Element (Stock.First, Loose);",
        "for Each of Stock loop Each.Code := 2; end loop;",
        "Loose := Stock.{First|Last}_Element;",
        "Store := Stock;",
    ],
    reads: &[
        "Sink := {Loose|Stock.First_Element|Stock (Stock.Last)}.{Code|Cost};",
        "for Each of {Stock|Store} loop Sink := Each.{Code|Cost}; end loop;",
        "Stock.Iterate (Look'Access);",
    ],
};

const SHARED: Feature = Feature {
    declarations: "protected type Box is procedure Keep (K : Small); entry Take (V : out Integer); \
        function Peek return Integer; private Is_Full : Boolean[ := False]; Kept : Integer{| := 0}; end Box; \
        protected body Box is procedure Keep (K : Small) is begin Is_Full := True; \
        if {True|K > 0} then [Kept := K;] null; end if; end Keep; \
        entry Take (V : out Integer) when True is begin if Is_Full then V := Kept; else [V := 0;] null; end if; end Take; \
        function Peek return Integer is begin if {Is_Full|True} then return Kept; end if; return 0; end Peek; end Box; \
        task type Oracle is entry Tell (K : Small); entry Ask (V : out Integer); end Oracle; \
        task body Oracle is Told : Integer[ := 0]; begin loop select accept Tell (K : Small) do Told := K; end Tell; \
        or accept Ask (V : out Integer) do [V := Told;] null; end Ask; or terminate; end select; end loop; end Oracle;",
    variables: "Safe : Box; Answer : Integer[ := 0];",
    start: "[Safe.Keep ($k);]",
    steps: &[
        "Safe.Keep ($k);",
        "Safe.Take (Answer);",
        "declare Sage : Oracle; begin [Sage.Tell ($k);] Sage.Ask (Answer); end;",
    ],
    reads: &["Sink := {Answer|Safe.Peek};"],
};
