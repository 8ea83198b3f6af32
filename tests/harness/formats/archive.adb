--  Writes its files when given an argument, and then prints what they hold.
with Ada.Command_Line, Ada.Direct_IO, Ada.Sequential_IO, Ada.Strings.Bounded;
with Ada.Containers.Indefinite_Vectors, Ada.Containers.Multiway_Trees;
with Ada.Streams.Stream_IO;
with Ada.Text_IO; use Ada.Text_IO;
procedure Archive is
   package Names is new Ada.Strings.Bounded.Generic_Bounded_Length (6);
   package Lines is new Ada.Containers.Indefinite_Vectors (Positive, String);
   package Trees is new Ada.Containers.Multiway_Trees (Character);
   use Names;

   type Port is range 0 .. 65_535;
   type Mode is (Off, On) with Convention => C;
   type Volts is delta 0.125 range 0.0 .. 31.0;
   type Row is array (1 .. 3) of Integer;
   type Bits is array (1 .. 20) of Boolean with Pack;
   type Ports is array (1 .. 3) of Port with Pack;
   type Flags is array (1 .. 3) of Boolean with Pack, Independent_Components;
   type Peer is record
      Host : Integer;
      Port : Short_Integer;
   end record with Object_Size => 48;
   type Packet is record
      Urgent : Boolean;
      Length : Integer;
      Mask   : Bits;
   end record with Pack;
   type Reading (Exact : Boolean := False) is record
      case Exact is
         when True  => Sign : Character; Value : Long_Float; Error : Long_Float;
         when False => Grade : Character;
      end case;
   end record;
   type Person is record
      Initial : Character;
      Name    : Bounded_String;
      Supply  : Volts;
      Rank    : Character;
      Open    : Ports;
      Marks   : Flags;
      Home    : Peer;
      Last    : Packet;
      Level   : Reading;
   end record;
   type Sized (Length : Natural) is record
      Text : String (1 .. Length);
   end record;
   type Pair is new Sized (2);

   package People_IO is new Ada.Direct_IO (Person);
   package Row_IO is new Ada.Direct_IO (Row);
   package Reading_IO is new Ada.Sequential_IO (Reading);
   package Bits_IO is new Ada.Sequential_IO (Bits);
   package Stream_IO renames Ada.Streams.Stream_IO;

   People   : People_IO.File_Type;
   Rows     : Row_IO.File_Type;
   Readings : Reading_IO.File_Type;
   Masks    : Bits_IO.File_Type;
   Mixed    : Stream_IO.File_Type;

   function Image (R : Reading) return String is
     (if R.Exact then R.Sign & Integer (R.Value + R.Error)'Image else (1 => R.Grade));

   procedure Write is
      Tree : Trees.Tree;
   begin
      People_IO.Create (People, Name => "people.dat");
      Row_IO.Create (Rows, Name => "rows.dat");
      Reading_IO.Create (Readings, Name => "readings.dat");
      Bits_IO.Create (Masks, Name => "masks.dat");
      for N in 1 .. 2 loop
         People_IO.Write
           (People,
            ('a', To_Bounded_String ("name" & N'Image), 30.5, 'r', (1, 2, 40_000), (False, False, True), (N, 80),
             (True, -N, (20 => True, others => False)), (True, '+', 4.0, 1.0)));
         Row_IO.Write (Rows, (N, 2 * N, 3 * N));
         Reading_IO.Write (Readings, (False, 'g'));
         Reading_IO.Write (Readings, (True, '-', Long_Float (N), 1.0));
         Bits_IO.Write (Masks, (20 => N = 2, others => N = 1));
      end loop;
      People_IO.Close (People);
      Row_IO.Close (Rows);
      Reading_IO.Close (Readings);
      Bits_IO.Close (Masks);

      Tree.Append_Child (Tree.Root, 'p');
      Tree.Append_Child (Trees.First_Child (Tree.Root), 'q');
      Stream_IO.Create (Mixed, Name => "stream.dat");
      declare
         To : constant Stream_IO.Stream_Access := Stream_IO.Stream (Mixed);
      begin
         Port'Write (To, 40_000);
         Mode'Write (To, On);
         Volts'Write (To, 30.5);
         Row'Output (To, (7, 8, 9));
         Pair'Output (To, (2, "ok"));
         Bounded_String'Output (To, To_Bounded_String ("yellow"));
         Lines.Vector'Write (To, Lines.To_Vector ("line", 2));
         Trees.Tree'Write (To, Tree);
      end;
      Stream_IO.Close (Mixed);
   end Write;

   P : Person;
   R : Row;
   G : Reading;
   B : Bits;
begin
   if Ada.Command_Line.Argument_Count > 0 then
      Write;
   end if;
   People_IO.Open (People, People_IO.In_File, "people.dat");
   People_IO.Read (People, P, 2);
   Put_Line
     (P.Initial & " " & To_String (P.Name) & P.Supply'Image & " " & P.Rank & P.Open (3)'Image & " " & P.Marks (3)'Image
      & P.Home.Host'Image & P.Last.Length'Image & " " & P.Last.Mask (20)'Image & " " & Image (P.Level));
   Row_IO.Open (Rows, Row_IO.In_File, "rows.dat");
   Row_IO.Read (Rows, R, 2);
   Put (Row_IO.Size (Rows)'Image & R (3)'Image);
   Reading_IO.Open (Readings, Reading_IO.In_File, "readings.dat");
   while not Reading_IO.End_Of_File (Readings) loop
      Reading_IO.Read (Readings, G);
      Put (" " & Image (G));
   end loop;
   Bits_IO.Open (Masks, Bits_IO.In_File, "masks.dat");
   while not Bits_IO.End_Of_File (Masks) loop
      Bits_IO.Read (Masks, B);
      Put (" " & B (20)'Image);
   end loop;
   New_Line;
   Stream_IO.Open (Mixed, Stream_IO.In_File, "stream.dat");
   declare
      From : constant Stream_IO.Stream_Access := Stream_IO.Stream (Mixed);
   begin
      Put (Port'Input (From)'Image);
      Put (" " & Mode'Input (From)'Image);
      Put (Volts'Input (From)'Image);
      Put (Row'Input (From) (3)'Image);
      Put (" " & Pair'Input (From).Text);
      Put (" " & To_String (Bounded_String'Input (From)));
      Put (" " & Lines.Vector'Input (From).Last_Element);
      Put (Trees.Tree'Input (From).Node_Count'Image);
      Put_Line (" " & Stream_IO.End_Of_File (Mixed)'Image);
   end;
end Archive;
