-- Loops that run in vectors give what one turn at a time gives: for every length, and however
-- their operands overlap. The model of each takes its indices from a function, so it is not changed.
-- OUTPUT: bytes agree
-- OUTPUT: halves agree
-- OUTPUT: words agree
-- OUTPUT: doubles agree
-- OUTPUT: floats agree
-- OUTPUT: long floats agree
with Ada.Text_IO, Interfaces;
procedure Vector_Loops is
   Zero : Integer := 0 with Volatile;
   function Slow (Index : Integer) return Integer is (Index + Zero);

   generic
      type Element is private;
      Name : String;
      with function Value (N : Integer) return Element;
      with function "+" (Left, Right : Element) return Element is <>;
      with function "-" (Left, Right : Element) return Element is <>;
      with function "*" (Left, Right : Element) return Element is <>;
   procedure Try;

   procedure Try is
      type Vector is array (Integer range <>) of Element;
      Fast, Model : Vector (-40 .. 100);
      Fast_Total, Model_Total : Element;

      procedure Shifted (A : in out Vector; Last, Shift : Integer) is
      begin
         for I in 1 .. Last loop
            A (I) := A (I + Shift) - A (I);
         end loop;
      end Shifted;

      procedure Scaled (A : in out Vector; Last, Pivot : Integer) is
      begin
         for I in 1 .. Last loop
            A (I) := A (I) + A (Pivot) * Value (3);
         end loop;
      end Scaled;

      procedure Two_Stores (A : in out Vector; Last, Shift : Integer) is
      begin
         for I in 1 .. Last loop
            A (I) := Value (1);
            A (I + Shift) := Value (2);
         end loop;
      end Two_Stores;

      procedure Neighbours (A : in out Vector; Last : Integer) is
      begin
         for I in 1 .. Last loop
            A (I) := A (I - 1) + A (I + 20);
         end loop;
      end Neighbours;

      procedure Summed (A : in out Vector; Last : Integer; Total : out Element) is
      begin
         Total := Value (5);
         for I in 1 .. Last loop
            A (I) := A (I) + A (I + 20);
            Total := Total + A (I);
         end loop;
      end Summed;
   begin
      for Last in 0 .. 50 loop
         for Shift in -18 .. 52 - Last loop
            for I in Fast'Range loop
               Fast (I) := Value (I * I mod 7);
            end loop;
            Model := Fast;
            Shifted (Fast, Last, Shift);
            Scaled (Fast, Last, Last + Shift);
            Summed (Fast, Last, Fast_Total);
            Neighbours (Fast, Last);
            Two_Stores (Fast, Last / 2, Shift);
            for I in 1 .. Last loop
               Model (Slow (I)) := Model (I + Shift) - Model (I);
            end loop;
            for I in 1 .. Last loop
               Model (Slow (I)) := Model (I) + Model (Last + Shift) * Value (3);
            end loop;
            Model_Total := Value (5);
            for I in 1 .. Last loop
               Model (Slow (I)) := Model (I) + Model (I + 20);
               Model_Total := Model_Total + Model (I);
            end loop;
            for I in 1 .. Last loop
               Model (Slow (I)) := Model (I - 1) + Model (I + 20);
            end loop;
            for I in 1 .. Last / 2 loop
               Model (Slow (I)) := Value (1);
               Model (I + Shift) := Value (2);
            end loop;
            if Fast /= Model or Fast_Total /= Model_Total then
               Ada.Text_IO.Put_Line (Name & " differ at" & Last'Image & Shift'Image);
               return;
            end if;
         end loop;
      end loop;
      Ada.Text_IO.Put_Line (Name & " agree");
   end Try;

   use Interfaces;
   function Value (N : Integer) return Unsigned_8 is (Unsigned_8'Mod (N));
   function Value (N : Integer) return Unsigned_16 is (Unsigned_16'Mod (N));
   function Value (N : Integer) return Unsigned_32 is (Unsigned_32'Mod (N));
   function Value (N : Integer) return Unsigned_64 is (Unsigned_64'Mod (N));
   function Value (N : Integer) return Float is (Float (N) * 0.1);
   function Value (N : Integer) return Long_Float is (Long_Float (N) * 0.1);
   procedure Bytes is new Try (Unsigned_8, "bytes", Value);
   procedure Halves is new Try (Unsigned_16, "halves", Value);
   procedure Words is new Try (Unsigned_32, "words", Value);
   procedure Doubles is new Try (Unsigned_64, "doubles", Value);
   procedure Floats is new Try (Float, "floats", Value);
   procedure Long_Floats is new Try (Long_Float, "long floats", Value);
begin
   Bytes;
   Halves;
   Words;
   Doubles;
   Floats;
   Long_Floats;
end Vector_Loops;
