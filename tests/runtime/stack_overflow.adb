--  Direct recursion, recursion through a pointer and recursion in a task all raise Storage_Error.
-- OUTPUT: direct
-- OUTPUT: indirect
-- OUTPUT: task
with Ada.Text_IO; use Ada.Text_IO;
procedure Stack_Overflow is
   Again : access function (Depth : Natural) return Natural;

   function Direct (Depth : Natural) return Natural is
      Room : array (0 .. 4_000) of Natural;
   begin
      Room (Depth mod 7) := Depth;
      return Direct (Depth + 1) + Room (Depth mod 7);
   end Direct;

   function Indirect (Depth : Natural) return Natural is (Again (Depth + 1) + 1);

   procedure Try (Name : String; Start : access function (Depth : Natural) return Natural) is
   begin
      Put_Line (Start (0)'Image);
   exception
      when Storage_Error => Put_Line (Name);
   end Try;
begin
   Again := Indirect'Access;
   Try ("direct", Direct'Access);
   Try ("indirect", Again);
   declare
      task Deep;
      task body Deep is
      begin
         Try ("task", Direct'Access);
      end Deep;
   begin
      null;
   end;
end Stack_Overflow;
