-- OUTPUT:  32 1065353216
-- OUTPUT: no discriminant to compare
with Ada.Text_IO; use Ada.Text_IO;
procedure Unions is
   type Word (Is_Real : Boolean := True) is record
      case Is_Real is
         when True  => Real : Float;
         when False => Whole : Integer;
      end case;
   end record with Unchecked_Union;
   A, B : Word := (True, 1.0);
begin
   Put_Line (Word'Size'Image & A.Whole'Image);
   Put_Line (Boolean'Image (A = B));
exception
   when Program_Error => Put_Line ("no discriminant to compare");
end Unions;
