#forms Unbounded Bounded
#if Unbounded
with Ada.Unchecked_Deallocation;

#end
package body Ada.Streams.Storage.{Unbounded: Unbounded}{Bounded: Bounded} is

#if Unbounded
   procedure Free is new Unchecked_Deallocation (Stream_Element_Array, Array_Access);

   overriding procedure Finalize (Object : in out Store) is
   begin
      Free (Object.Data);
   end Finalize;

   procedure Make_Room (Stream : in out Stream_Type; Needed : Stream_Element_Count) is
      Old  : Array_Access := Stream.Room.Data;
      Kept : constant Stream_Element_Count := Element_Count (Stream);
   begin
      if Old /= null and then Needed <= Old'Last - Stream.Last then
         return;
      end if;
      Stream.Room.Data := new Stream_Element_Array (1 .. 2 * (Kept + Needed) + 64);
      if Old /= null then
         Stream.Room.Data (1 .. Kept) := Old (Stream.Taken + 1 .. Stream.Last);
      end if;
      Free (Old);
      Stream.Taken := 0;
      Stream.Last := Kept;
   end Make_Room;

#else
   procedure Make_Room (Stream : in out Stream_Type; Needed : Stream_Element_Count) is
      Kept : constant Stream_Element_Count := Element_Count (Stream);
   begin
      if Needed > Stream.Max_Elements - Kept then
         raise Constraint_Error with "the stream is full";
      end if;
      if Needed > Stream.Max_Elements - Stream.Last then
         Stream.Data (1 .. Kept) := Stream.Data (Stream.Taken + 1 .. Stream.Last);
         Stream.Taken := 0;
         Stream.Last := Kept;
      end if;
   end Make_Room;

#end
   overriding procedure Read
     (Stream : in out Stream_Type;
      Item   : out Stream_Element_Array;
      Last   : out Stream_Element_Offset)
   is
      Count : constant Stream_Element_Count :=
        Stream_Element_Count'Min (Element_Count (Stream), Item'Length);
   begin
      Last := Item'First + (Count - 1);
      if Count > 0 then
         Item (Item'First .. Last) :=
           Stream.{Unbounded: Room.}Data (Stream.Taken + 1 .. Stream.Taken + Count);
         Stream.Taken := Stream.Taken + Count;
      end if;
   end Read;

   overriding procedure Write (Stream : in out Stream_Type; Item : Stream_Element_Array) is
   begin
      Make_Room (Stream, Item'Length);
      Stream.{Unbounded: Room.}Data (Stream.Last + 1 .. Stream.Last + Item'Length) := Item;
      Stream.Last := Stream.Last + Item'Length;
   end Write;

   overriding function Element_Count (Stream : Stream_Type) return Stream_Element_Count is
     (Stream.Last - Stream.Taken);

   overriding procedure Clear (Stream : in out Stream_Type) is
   begin
      Stream.Taken := 0;
      Stream.Last := 0;
   end Clear;

end Ada.Streams.Storage.{Unbounded: Unbounded}{Bounded: Bounded};
