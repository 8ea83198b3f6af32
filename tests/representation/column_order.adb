-- An array with convention Fortran lies, and is visited, column by column.
-- OUTPUT: adbecf adbecf fcebda
-- OUTPUT: abcdef f TRUE
-- OUTPUT: adxecf
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Conversion;
procedure Column_Order is
   type Rows is array (1 .. 2, 1 .. 3) of Character;
   type Columns is array (1 .. 2, 1 .. 3) of Character with Convention => Fortran;
   subtype Memory is String (1 .. 6);
   function Bytes is new Ada.Unchecked_Conversion (Columns, Memory);
   function Bytes is new Ada.Unchecked_Conversion (Rows, Memory);
   Table : Columns := ("abc", "def");
   Plain : Rows := Rows (Table);

   procedure Mark (Item : in out Rows) is
   begin
      Item (1, 2) := 'x';
   end Mark;
begin
   Put (Bytes (Table) & ' ');
   for Item of Table loop
      Put (Item);
   end loop;
   Put (' ');
   for Item of reverse Table loop
      Put (Item);
   end loop;
   New_Line;
   Put_Line (Bytes (Plain) & ' ' & Table (2, 3) & ' ' & Boolean'Image (Columns (Plain) = Table));
   Mark (Rows (Table));
   Put_Line (Bytes (Table));
end Column_Order;
