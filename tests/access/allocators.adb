-- OUTPUT: ord 2FALSE
-- OUTPUT: word 4
-- OUTPUT:  3
-- OUTPUT: kept 7
-- OUTPUT: too deep
-- OUTPUT: wrong bounds
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Deallocation;
procedure Allocators is
   type Name is access all String;
   subtype Three is Name (1 .. 3);
   procedure Free is new Ada.Unchecked_Deallocation (String, Name);
   Left : Natural := 3;
   function More return Boolean is
   begin
      Left := Left - 1;
      return Left > 0;
   end More;
   package Lists is
      type Node is private;
      subtype Same is Node;
      function Length (N : Node) return Positive;
   private
      type Link is access Node;
      type Node is record
         Next : Link := (if More then new Same else null);
      end record;
      function Length (N : Node) return Positive is (if N.Next = null then 1 else 1 + Length (N.Next.all));
   end Lists;

   type Cell is access all Integer;
   Kept  : Cell;
   Outer : aliased Integer := 7;
   procedure Keep (X : access Integer) is
   begin
      Kept := Cell (X);
      Put_Line ("kept" & Kept.all'Image);
   exception
      when Program_Error => Put_Line ("too deep");
   end Keep;

   Word  : aliased String := "word";
   N     : Name := new String'(Word (2 .. 4));
   T     : Three;
   Chain : Lists.Node;
begin
   Put_Line (N.all & N'First'Image & Boolean'Image (N in Three));
   Free (N);
   N := Word'Access;
   Put_Line (N.all & N'Last'Image);
   Put_Line (Lists.Length (Chain)'Image);
   Keep (Outer'Access);
   declare
      Inner : aliased Integer := 8;
   begin
      Keep (Inner'Access);
   end;
   T := N;
   Put_Line (T.all);
exception
   when Constraint_Error => Put_Line ("wrong bounds");
end Allocators;
