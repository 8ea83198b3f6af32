-- OUTPUT:  1 2 3 4 5 6
-- OUTPUT:  21
with Ada.Text_IO; use Ada.Text_IO;
procedure Volatile_Overlay is
   type Byte is mod 256;
   type Bytes is array (Positive range <>) of Byte;
   type Words is array (Positive range <>) of aliased Integer;
   Sum : Byte := 0;

   procedure Show (Item : Bytes) is
   begin
      for B of Item loop
         Put (B'Image);
      end loop;
   end Show;
   Print : access procedure (Item : Bytes) := Show'Access with Volatile;

   Values : constant Words := (16#030201#, 16#060504#);
   Last   : Positive := 2 with Volatile;
begin
   for N in 1 .. Last loop
      declare
         View : Bytes (1 .. 3) with Address => Values (N)'Address, Import, Volatile;
      begin
         Print (View);
      end;
   end loop;
   New_Line;
   for V of Values loop
      declare
         View : Bytes (1 .. 3) with Address => V'Address, Import, Volatile;
      begin
         Sum := Sum + View (1) + View (2) + View (3);
      end;
   end loop;
   Put_Line (Sum'Image);
end Volatile_Overlay;
