with Ada.Characters.Handling;

package body GNAT.Case_Util is
   package Handling renames Ada.Characters.Handling;

   function To_Upper (A : Character) return Character is (Handling.To_Upper (A));
   function To_Lower (A : Character) return Character is (Handling.To_Lower (A));
   function To_Upper (A : String) return String is (Handling.To_Upper (A));
   function To_Lower (A : String) return String is (Handling.To_Lower (A));

   procedure To_Upper (A : in out String) is
   begin
      A := Handling.To_Upper (A);
   end To_Upper;

   procedure To_Lower (A : in out String) is
   begin
      A := Handling.To_Lower (A);
   end To_Lower;

   procedure To_Mixed (A : in out String) is
   begin
      for Index in A'Range loop
         A (Index) := (if Index = A'First or else A (Index - 1) = '_' then To_Upper (A (Index))
           else To_Lower (A (Index)));
      end loop;
   end To_Mixed;

   function To_Mixed (A : String) return String is
      Result : String := A;
   begin
      To_Mixed (Result);
      return Result;
   end To_Mixed;

end GNAT.Case_Util;
