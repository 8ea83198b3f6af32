-- A task from an anonymous allocator outlives the subprogram that makes it (RM 3.10.2(14), 9.3(2)).
-- OUTPUT: result
-- OUTPUT: coextension
-- OUTPUT: coextension on the heap
-- OUTPUT: component
-- OUTPUT: variable
with Ada.Text_IO; use Ada.Text_IO;
procedure Anonymous_Allocators is
   task type Speaker is
      entry Say (Text : String);
   end Speaker;

   task body Speaker is
   begin
      select
         accept Say (Text : String) do
            Put_Line (Text);
         end Say;
      or
         terminate;
      end select;
   end Speaker;

   type Owner (Inside : access Speaker) is limited null record;
   type Owner_Access is access Owner;
   type Box is record
      Inside : access Speaker;
   end record;

   function Make return access Speaker is (new Speaker);
   function Own return Owner is (Inside => new Speaker);

   Far      : Owner_Access;
   Boxed    : Box;
   Variable : access Speaker;

   procedure Fill is
   begin
      Far := new Owner (new Speaker);
      Boxed.Inside := new Speaker;
      Variable := new Speaker;
   end Fill;

   Result : constant access Speaker := Make;
   Near   : constant Owner := Own;
begin
   Fill;
   Result.Say ("result");
   Near.Inside.Say ("coextension");
   Far.Inside.Say ("coextension on the heap");
   Boxed.Inside.Say ("component");
   Variable.Say ("variable");
end Anonymous_Allocators;
