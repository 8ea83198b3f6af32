#forms - Wide_ Wide_Wide_
with Ada.Unchecked_Conversion;
with System;

package body Ada.Strings.%Unbounded.Aux is

   procedure Get_%String (U : Unbounded_%String; S : out Big_%String_Access; L : out Natural) is
      function To_Access is new Unchecked_Conversion (System.Address, Big_%String_Access);
   begin
      S := To_Access (U.Text.Data'Address);
      L := U.Last;
   end Get_%String;

   procedure Set_%String (UP : in out Unbounded_%String; S : %String_Access) is
      Owned : %String_Access := S;
   begin
      Set_Unbounded_%String (UP, Owned.all);
      Free (Owned);
   end Set_%String;

   procedure Set_String
     (U : out Unbounded_%String; Length : Positive; Set : not null access procedure (S : out %String))
   is
   begin
      U := To_Unbounded_%String (Length);
      Set (U.Text.Data (1 .. Length));
   end Set_String;

end Ada.Strings.%Unbounded.Aux;
