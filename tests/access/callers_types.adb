-- OUTPUT: copied
-- OUTPUT: too deep
with Ada.Containers.Indefinite_Vectors;
with Ada.Text_IO; use Ada.Text_IO;
procedure Callers_Types is
   type Shape is tagged null record;

   procedure Work_On_Copy (S : Shape'Class) is
      type Local is access Shape'Class;
      package Lists is new Ada.Containers.Indefinite_Vectors (Positive, Shape'Class);
      Copy  : Local := new Shape'Class'(S);
      Other : access Shape'Class;
      List  : Lists.Vector;
   begin
      Other := new Shape'Class'(S);
      List.Append (Other.all);
      Copy := new Shape'Class'(List.First_Element);
      Put_Line ("copied");
      declare
         type Own is new Shape with null record;
      begin
         Copy := new Shape'Class'(Shape'Class (Own'(null record)));
      end;
   exception
      when Program_Error => Put_Line ("too deep");
   end Work_On_Copy;

   procedure Outer is
      procedure Inner is
         type Dot is new Shape with null record;
      begin
         Work_On_Copy (Dot'(null record));
      end Inner;
   begin
      Inner;
   end Outer;
begin
   Outer;
end Callers_Types;
