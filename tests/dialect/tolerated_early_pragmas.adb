-- OUTPUT:  8 TRUE FALSE TRUE
with Ada.Text_IO;
procedure Tolerated_Early_Pragmas is
   package Switches is
      type Switch is private;
      On, Off : constant Switch;
      type Pair is record
         Left, Right : Switch;
      end record;
      pragma Pack (Pair);  -- WARNING nonstandard
      type Row is array (1 .. 8) of Switch;
      pragma Pack (Row);  -- WARNING nonstandard
   private
      type Switch is new Boolean;
      On  : constant Switch := True;
      Off : constant Switch := False;
   end Switches;
   use Switches;
   Both : constant Pair := (On, Off);
   Many : constant Row := (3 => On, others => Off);
begin
   Ada.Text_IO.Put_Line
     (Integer'Image (Row'Size) & " " & Boolean'Image (Both.Left = On) & " "
      & Boolean'Image (Both.Right = On) & " " & Boolean'Image (Many (3) = On));
end Tolerated_Early_Pragmas;
