--  Components at any depth, defaults, variants, boxes, copies and function results.
with Ada.Text_IO; use Ada.Text_IO;

procedure Records is
   type Point is record
      X, Y : Integer;
   end record;
   type Segment is record
      From, To : Point;
      Width    : Natural := 1;
   end record;
   type Kind is (Empty, Circle, Square);
   type Figure (Form : Kind := Empty) is record
      case Form is
         when Empty  => null;
         when Circle => Radius : Natural;
         when Square => Side : Natural;
      end case;
   end record;
   type Option is record
      Valid : Boolean := False;
      Value : Integer;
   end record;
   type Level is range 0 .. 9 with Default_Value => 0;

   procedure Show (N : Integer) is
   begin
      Put_Line (N'Image);
   end Show;

   procedure Nested is
      S : Segment;
      L : Level;
   begin
      S.From := (1, 2);
      S.To.X := 3;
      Show (S.From.Y + S.To.X + S.Width + Integer (L));
      Show (S.To.Y);  -- WARNING undefined-read: `S.To.Y`
   end Nested;

   procedure Copies is
      A, B, C : Point;
   begin
      A.X := 1;
      B := A;
      C := B;
      B.Y := 2;
      Show (B.X + B.Y + C.X);
      Show (C.Y);  -- WARNING maybe-undefined-read: `C.Y`
   end Copies;

   function On_Axis (X : Integer) return Point is
      P : Point;
   begin
      P.X := X;
      return P;
   end On_Axis;

   function Raised (Y : Integer) return Point is
   begin
      return P : Point do
         P.Y := Y;
      end return;
   end Raised;

   function Moved (P : Point) return Point is
      Result : Point := P;
   begin
      Result.X := 0;
      return Result;
   end Moved;

   procedure Results is
      P : constant Point := On_Axis (1);
      Q : constant Point := Moved (Raised (1));
   begin
      Show (P.X + Q.X + Q.Y);
      Show (P.Y);  -- WARNING maybe-undefined-read
      Show (Raised (2).X);  -- WARNING maybe-undefined-read
   end Results;

   procedure Variants (N : Natural) is
      F : Figure;
      G : Figure (Circle);
      H : Figure (Square);
   begin
      if N > 5 then
         F := (Circle, N);
      elsif N > 0 then
         F := (Square, N);
      end if;
      case F.Form is
         when Empty  => null;
         when Circle => Show (F.Radius);
         when Square => Show (F.Side);
      end case;
      H.Side := 1;
      F := H;
      Show (F.Side);
      Show (G.Radius);  -- WARNING undefined-read
   end Variants;

   function Parse (C : Character) return Option is
   begin
      if C in '0' .. '9' then
         return (True, Character'Pos (C));
      end if;
      return (others => <>);
   end Parse;

   procedure Optional (C : Character) is
      O : Option := Parse (C);
   begin
      if O.Valid then
         Show (O.Value);
      end if;
      O := Parse (Character'Succ (C));
      Show (O.Value);  -- WARNING maybe-undefined-read
   end Optional;

   procedure Compared is
      A, B : Point;
   begin
      A := (0, 0);
      B.X := 0;
      if A = B then  -- WARNING undefined-read: `B.Y`
         Show (0);
      end if;
   end Compared;

   procedure Set_X (P : in out Point) is
   begin
      P.X := 1;
   end Set_X;

   procedure Swap (A, B : in out Point) is
      T : constant Point := A;
   begin
      A := B;
      B := T;
   end Swap;

   procedure Through_Calls is
      A, B : Point;
   begin
      Set_X (A);
      B := (1, 2);
      Swap (A, B);
      Show (A.X + A.Y + B.X);
      Show (B.Y);  -- WARNING maybe-undefined-read
   end Through_Calls;

   procedure In_Array is
      Points : array (1 .. 9) of Point;
   begin
      for P of Points loop
         P.X := 0;
      end loop;
      Show (Points (3).X);
      Show (Points (3).Y);  -- WARNING undefined-read
   end In_Array;

   procedure Overwritten is
      P : Point := (1, 2);
   begin
      Show (P.Y);
      P := (X => 3, Y => <>);
      Show (P.Y);  -- WARNING maybe-undefined-read
   end Overwritten;

   procedure Delta_Aggregate is
      P, Q : Point;
   begin
      P.X := 1;
      Q := (P with delta Y => 2);
      Show (Q.X + Q.Y);
   end Delta_Aggregate;

   procedure Extension is
      type Base is tagged record
         Id : Integer;
      end record;
      type Derived is new Base with record
         Size : Integer;
      end record;
      procedure Name (B : out Base) is
      begin
         B := (Id => 1);
      end Name;
      D : Derived;
   begin
      Name (Base (D));
      Show (D.Id);
      Show (D.Size);  -- WARNING maybe-undefined-read
   end Extension;
begin
   null;
end Records;
