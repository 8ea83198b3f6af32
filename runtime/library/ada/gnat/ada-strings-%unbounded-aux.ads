#forms - Wide_ Wide_Wide_
--  The characters of an unbounded string, without a copy.

package Ada.Strings.%Unbounded.Aux with Preelaborate is

   subtype Big_%String is %String (1 .. Positive'Last);
   type Big_%String_Access is access all Big_%String;

   --  S (1 .. L) is the value, until U changes. It must not be changed through S.
   procedure Get_%String (U : Unbounded_%String; S : out Big_%String_Access; L : out Natural);

   --  Frees S.
   procedure Set_%String (UP : in out Unbounded_%String; S : %String_Access);

   procedure Set_String
     (U : out Unbounded_%String; Length : Positive; Set : not null access procedure (S : out %String));

end Ada.Strings.%Unbounded.Aux;
