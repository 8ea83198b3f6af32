-- OUTPUT:  1 1 1 1 TRUE
with Ada.Text_IO;
procedure Tolerated_Access is
   package Items is
      type Item is tagged limited record
         Self  : access Item;
         Value : Integer := 1;
      end record;
      type View is access all Item'Class;
      function As_View (It : access Item'Class) return View is (View (It));
      function Read (It : access Item'Class) return Integer is (It.Value);
      function Read (It : access Item'Class) return Boolean is (It.Value > 0);

      type Handle (Target : not null access Item) is limited private;
   private
      type Handle (Target : access Item) is limited null record;  -- WARNING nonstandard
   end Items;
   use Items;

   function Made return Item is
   begin
      return It : Item do
         It.Self := It'Unchecked_Access;
      end return;
   end Made;

   function Peek (It : Item) return Integer is (It.Read);  -- WARNING nonstandard
   function Target_Of (It : Handle) return View is (It.Target);  -- WARNING nonstandard

   function Same (It : access Item) return View is
   begin
      return It;  -- WARNING nonstandard
   end Same;

   type Holder is record
      Items : access Items.Item;
   end record;

   One  : aliased Item := Made;
   Any  : constant View := As_View (One'Access);
   Grip : Handle (Any.all'Unchecked_Access);  -- WARNING nonstandard
begin
   Ada.Text_IO.Put_Line (Any.Value'Image & Peek (One)'Image & Target_Of (Grip).Value'Image
     & One'Unchecked_Access.Value'Image  -- WARNING nonstandard
     & " " & Boolean'Image (One.Self = One'Access));
end Tolerated_Access;
