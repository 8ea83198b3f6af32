#forms Unbounded Bounded
with Ada.Characters.Conversions; use Ada.Characters.Conversions;
with Ada.Strings.UTF_Encoding.Wide_Wide_Strings; use Ada.Strings.UTF_Encoding.Wide_Wide_Strings;
#if Unbounded
with Ada.Unchecked_Deallocation;
#end

package body Ada.Strings.Text_Buffers.{Unbounded: Unbounded}{Bounded: Bounded} is

#if Unbounded
   procedure Free is new Unchecked_Deallocation (Text, Text_Access);

   overriding procedure Finalize (Object : in out Store) is
   begin
      Free (Object.Data);
   end Finalize;

   procedure Add (Buffer : in out Buffer_Type; Item : Wide_Wide_Character) is
      Old : Text_Access := Buffer.Room.Data;
   begin
      if Old = null or else Buffer.Last = Old'Last then
         Buffer.Room.Data := new Text (1 .. 2 * Buffer.Last + 64);
         if Old /= null then
            Buffer.Room.Data (Old'Range) := Old.all;
            Free (Old);
         end if;
      end if;
      Buffer.Last := Buffer.Last + 1;
      Buffer.Room.Data (Buffer.Last) := Item;
   end Add;

#else
   procedure Add (Buffer : in out Buffer_Type; Item : Wide_Wide_Character) is
   begin
      Buffer.Truncated := Buffer.Last = Buffer.Max_Characters;
      if not Buffer.Truncated then
         Buffer.Last := Buffer.Last + 1;
         Buffer.Data (Buffer.Last) := Item;
      end if;
   end Add;

#end
#if Bounded
   function Text_Truncated (Buffer : Buffer_Type) return Boolean is (Buffer.Truncated);

#end
   overriding procedure Put (Buffer : in out Buffer_Type; Item : String) is
   begin
      Wide_Wide_Put (Buffer, To_Wide_Wide_String (Item));
   end Put;

   overriding procedure Wide_Put (Buffer : in out Buffer_Type; Item : Wide_String) is
   begin
      Wide_Wide_Put (Buffer, To_Wide_Wide_String (Item));
   end Wide_Put;

   overriding procedure Wide_Wide_Put (Buffer : in out Buffer_Type; Item : Wide_Wide_String) is
   begin
      if Buffer.Line_Start and then Item /= "" then
         Buffer.Line_Start := False;
         for Column in 1 .. Current_Indent (Buffer) loop
            Add (Buffer, ' ');
         end loop;
      end if;
      for Each of Item loop
         Add (Buffer, Each);
      end loop;
   end Wide_Wide_Put;

   overriding procedure Put_UTF_8 (Buffer : in out Buffer_Type; Item : UTF_Encoding.UTF_8_String) is
   begin
      Wide_Wide_Put (Buffer, Decode (Item));
   end Put_UTF_8;

   overriding procedure Wide_Put_UTF_16
     (Buffer : in out Buffer_Type; Item : UTF_Encoding.UTF_16_Wide_String) is
   begin
      Wide_Wide_Put (Buffer, Decode (Item));
   end Wide_Put_UTF_16;

   overriding procedure New_Line (Buffer : in out Buffer_Type) is
   begin
      Add (Buffer, Wide_Wide_Character'Val (10));
      Buffer.Line_Start := True;
   end New_Line;

   function Get (Buffer : in out Buffer_Type) return String is
     (To_String (Wide_Wide_Get (Buffer), '?'));

   function Wide_Get (Buffer : in out Buffer_Type) return Wide_String is
     (To_Wide_String (Wide_Wide_Get (Buffer), '?'));

   function Wide_Wide_Get (Buffer : in out Buffer_Type) return Wide_Wide_String is
      Result : Wide_Wide_String (1 .. Natural (Buffer.Last));
   begin
      for Index in Result'Range loop
         Result (Index) := Buffer.{Unbounded: Room.}Data (Text_Buffer_Count (Index));
      end loop;
      Buffer.Last := 0;
      Buffer.Line_Start := True;
#if Bounded
      Buffer.Truncated := False;
#end
      return Result;
   end Wide_Wide_Get;

   function Get_UTF_8 (Buffer : in out Buffer_Type) return UTF_Encoding.UTF_8_String is
     (Encode (Wide_Wide_Get (Buffer)));

   function Wide_Get_UTF_16 (Buffer : in out Buffer_Type) return UTF_Encoding.UTF_16_Wide_String is
     (Encode (Wide_Wide_Get (Buffer)));

end Ada.Strings.Text_Buffers.{Unbounded: Unbounded}{Bounded: Bounded};
