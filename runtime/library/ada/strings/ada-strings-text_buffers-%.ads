#forms Unbounded Bounded
--  RM A.4.12.

#if Unbounded
private with Ada.Finalization;

#end
package Ada.Strings.Text_Buffers.{Unbounded: Unbounded}{Bounded: Bounded}
  with {Unbounded: Preelaborate}{Bounded: Pure} is

   type Buffer_Type{Bounded:  (Max_Characters : Text_Buffer_Count)} is
     new Root_Buffer_Type with private;

#if Bounded
   function Text_Truncated (Buffer : Buffer_Type) return Boolean;

#end
   overriding procedure Put (Buffer : in out Buffer_Type; Item : String);
   overriding procedure Wide_Put (Buffer : in out Buffer_Type; Item : Wide_String);
   overriding procedure Wide_Wide_Put (Buffer : in out Buffer_Type; Item : Wide_Wide_String);
   overriding procedure Put_UTF_8 (Buffer : in out Buffer_Type; Item : UTF_Encoding.UTF_8_String);
   overriding procedure Wide_Put_UTF_16
     (Buffer : in out Buffer_Type; Item : UTF_Encoding.UTF_16_Wide_String);
   overriding procedure New_Line (Buffer : in out Buffer_Type);

   --  These empty the buffer. A character that the result cannot hold becomes a question mark.
   function Get (Buffer : in out Buffer_Type) return String;
   function Wide_Get (Buffer : in out Buffer_Type) return Wide_String;
   function Wide_Wide_Get (Buffer : in out Buffer_Type) return Wide_Wide_String;
   function Get_UTF_8 (Buffer : in out Buffer_Type) return UTF_Encoding.UTF_8_String;
   function Wide_Get_UTF_16 (Buffer : in out Buffer_Type) return UTF_Encoding.UTF_16_Wide_String;

private
   type Text is array (Text_Buffer_Count range <>) of Wide_Wide_Character;

#if Unbounded
   type Text_Access is access Text;

   type Store is new Finalization.Limited_Controlled with record
      Data : Text_Access;
   end record;

   overriding procedure Finalize (Object : in out Store);

#end
   type Buffer_Type{Bounded:  (Max_Characters : Text_Buffer_Count)} is
     new Root_Buffer_Type with record
      Last       : Text_Buffer_Count := 0;
      Line_Start : Boolean := True;
#if Unbounded
      Room       : Store;
#else
      Truncated  : Boolean := False;
      Data       : Text (1 .. Max_Characters);
#end
   end record;
end Ada.Strings.Text_Buffers.{Unbounded: Unbounded}{Bounded: Bounded};
