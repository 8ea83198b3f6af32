--  Tagged and controlled types, generics, containers and the library.
with Ada.Containers.Vectors;
with Ada.Finalization;
with Ada.Integer_Text_IO;
with Ada.Strings.Fixed;
with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
with Ada.Text_IO;           use Ada.Text_IO;

procedure Objects is
   package Vectors is new Ada.Containers.Vectors (Positive, Integer);

   procedure Show (N : Integer) is
   begin
      Put_Line (N'Image);
   end Show;

   package Counters is
      type Counter is new Ada.Finalization.Controlled with record
         Count : Integer;
      end record;
      overriding procedure Initialize (Item : in out Counter);

      type Shape is tagged record
         Size, Colour : Integer;
      end record;
      procedure Reset (Item : in out Shape);
   end Counters;

   package body Counters is
      overriding procedure Initialize (Item : in out Counter) is
      begin
         Item.Count := 0;
      end Initialize;

      procedure Reset (Item : in out Shape) is
      begin
         Item.Size := 0;
      end Reset;
   end Counters;

   procedure Controlled is
      type Person is record
         Name        : Unbounded_String;
         Age, Height : Natural;
      end record;
      function Nobody return Person is (Null_Unbounded_String, 0, 0);
      C    : Counters.Counter;
      P, Q : Person;
   begin
      Show (C.Count);
      P := Nobody;
      Q.Name := P.Name;
      Q.Age := P.Age;
      Show (P.Height + Q.Age);
      Show (Q.Height);  -- WARNING undefined-read
   end Controlled;

   procedure Dispatching is
      procedure Prepare (Item : in out Counters.Shape'Class) is
      begin
         Item.Reset;
      end Prepare;
      S : Counters.Shape;
   begin
      Prepare (S);
      Show (S.Size);
      Show (S.Colour);  -- WARNING undefined-read
   end Dispatching;

   procedure Containers (V : Vectors.Vector) is
      Last, Seen, First : Integer;
      procedure Visit (Position : Vectors.Cursor) is
      begin
         Seen := Vectors.Element (Position);
      end Visit;
   begin
      for E of V loop
         Last := E;
      end loop;
      Show (Last);  -- WARNING maybe-undefined-read
      V.Iterate (Visit'Access);
      Show (Seen);
      if not V.Is_Empty then
         First := V.First_Element;
      end if;
      if V.Is_Empty then
         return;
      end if;
      Show (First);
   end Containers;

   procedure Library is
      Line, Padded, Blank : String (1 .. 20);
      Last, N             : Natural;
   begin
      Get_Line (Line, Last);
      Ada.Strings.Fixed.Move (Line (1 .. Last), Padded);
      Put_Line (Padded);
      Put_Line (Line);  -- WARNING maybe-undefined-read
      Show (Ada.Strings.Fixed.Index (Blank, "x"));  -- WARNING undefined-read
      Ada.Integer_Text_IO.Get (N);
   exception
      when Data_Error =>
         Show (N);  -- WARNING undefined-read
   end Library;

   generic
      type Element is private;
      type Row is array (Positive range <>) of Element;
      with function "<" (A, B : Element) return Boolean is <>;
   function Position_Of_Least (Items : Row) return Positive;

   function Position_Of_Least (Items : Row) return Positive is
      Best : Positive;
   begin
      for I in Items'Range loop
         if Items (I) < Items (Best) then  -- WARNING maybe-undefined-read
            Best := I;
         end if;
      end loop;
      return Best;
   end Position_Of_Least;

   function In_String is new Position_Of_Least (Character, String);

   function Partly (N : Natural) return String is
      Result : String (1 .. N + 1);
   begin
      Result (1 .. N) := (others => '*');
      return Result;  -- WARNING maybe-undefined-read
   end Partly;
begin
   Put_Line (Partly (In_String ("abc")));
end Objects;
