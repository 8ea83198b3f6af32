with Ada.Text_IO;         use Ada.Text_IO;
with GNAT.Random_Numbers; use GNAT.Random_Numbers;
with Interfaces;          use Interfaces;
procedure GNAT_Random_Numbers is
   type Money is delta 0.01 digits 6;
   function Die is new Random_Discrete (Integer, Default_Min => 1);
   function Price is new Random_Decimal_Fixed (Money);

   Source, Twin : Generator;
   Word         : Unsigned_32;
   Seen         : array (1 .. 6) of Boolean := (others => False);
   Sum, Squares : Long_Float := 0.0;
begin
   --  The values that the authors of MT19937 publish.
   Reset (Source, Unsigned_32'(5489));
   for Turn in 1 .. 10_000 loop
      Word := Random (Source);
   end loop;
   Put (Word'Image);
   Reset (Source, Initialization_Vector'(16#123#, 16#234#, 16#345#, 16#456#));
   Put_Line (Unsigned_32'Image (Random (Source)));

   Reset (Twin, From_Image => Image (Source));
   Put (Boolean'Image (Unsigned_64'(Random (Source)) = Random (Twin)));
   for Turn in 1 .. 4000 loop
      Seen (Die (Source, Max => 6)) := True;
      declare
         X : constant Long_Float := Random_Gaussian (Source);
      begin
         Sum := Sum + X;
         Squares := Squares + X**2;
      end;
   end loop;
   Put_Line (" " & Boolean'Image (for all Each of Seen => Each) & Integer (Sum / 1000.0)'Image
             & Integer (Squares / 1000.0)'Image & " "
             & Boolean'Image (Price (Source, 1.50, 1.60) in 1.50 .. 1.60
                              and Float'(Random (Source)) in 0.0 .. 1.0));
end GNAT_Random_Numbers;
