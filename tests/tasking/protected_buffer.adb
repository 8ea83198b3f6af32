--  Producers and consumers lose no update, and a block waits for its tasks.
-- OUTPUT:  2002000 4000
with Ada.Text_IO;
procedure Protected_Buffer is
   type Slots is array (Positive range <>) of Integer;

   protected type Buffer (Size : Positive) is
      entry Put (Item : Integer);
      entry Get (Item : out Integer);
   private
      Items : Slots (1 .. Size) := (others => 0);
      Count : Natural := 0;
   end Buffer;

   protected Total is
      procedure Add (Item : Integer);
      function Image return String;
   private
      Sum, Calls : Natural := 0;
   end Total;

   protected body Buffer is
      entry Put (Item : Integer) when Count < Size is
      begin
         Count := Count + 1;
         Items (Count) := Item;
      end Put;

      entry Get (Item : out Integer) when Count > 0 is
      begin
         Item := Items (Count);
         Count := Count - 1;
      end Get;
   end Buffer;

   protected body Total is
      procedure Add (Item : Integer) is
      begin
         Sum := Sum + Item;
         Calls := Calls + 1;
      end Add;

      function Image return String is (Sum'Image & Calls'Image);
   end Total;

   Shared : Buffer (3);
   Add    : constant access protected procedure (Item : Integer) := Total.Add'Access;

   task type Producer;
   task type Consumer;

   task body Producer is
   begin
      for Item in 1 .. 1_000 loop
         Shared.Put (Item);
      end loop;
   end Producer;

   task body Consumer is
      Item : Integer;
   begin
      for Turn in 1 .. 2_000 loop
         Shared.Get (Item);
         Add (Item);
      end loop;
   end Consumer;
begin
   declare
      type Link is access Consumer;
      Producers : array (1 .. 4) of Producer;
      Consumers : constant array (1 .. 2) of Link := (others => new Consumer);
   begin
      null;
   end;
   Ada.Text_IO.Put_Line (Total.Image);
end Protected_Buffer;
