-- OUTPUT: constrained: FALSE
-- OUTPUT: constrained: FALSE
-- OUTPUT: constrained: TRUE
-- OUTPUT: cannot grow
-- OUTPUT: ++... 6
-- OUTPUT: ++hi 2
-- OUTPUT: TRUE FALSE
-- OUTPUT: no such component
with Ada.Text_IO; use Ada.Text_IO;
procedure Discriminants is
   subtype Length is Natural range 0 .. 20;
   type Text (Size : Length := 0) is record
      Data : String (1 .. Size) := (others => '.');
      Tail : Integer := Size * 2;
   end record;
   type Kind is (None, Number, Pair);
   type Item (K : Kind := None; N : Length := 1) is record
      case K is
         when None   => null;
         when Number => Value : Integer;
         when Pair   => Left, Right : Text (N);
      end case;
   end record;
   type Short (Width : Length) is new Text (Width);

   procedure Grow (T : in out Text) is
   begin
      Put_Line ("constrained: " & T'Constrained'Image);
      T := (T.Size + 1, T.Data & '+', 0);
   exception
      when Constraint_Error => Put_Line ("cannot grow");
   end Grow;

   Free  : Text;
   Fixed : Text (3);
   I     : Item;
   S     : constant Short := (2, "hi", 1);
begin
   Grow (Free);
   Grow (Free);
   Grow (Fixed);
   Put_Line (Free.Data & Fixed.Data & Fixed.Tail'Image);
   I := (Pair, 2, Free, Text (S));
   Put_Line (I.Left.Data & I.Right.Data & S.Width'Image);
   Put_Line (Boolean'Image (I = (Pair, 2, Free, (2, "hi", 1))) & " " & Boolean'Image (I = (None, 2)));
   Put_Line (I.Value'Image);
exception
   when Constraint_Error => Put_Line ("no such component");
end Discriminants;
