#forms Unbounded Bounded
--  RM 13.13.1.

#if Unbounded
private with Ada.Finalization;

#end
package Ada.Streams.Storage.{Unbounded: Unbounded with Preelaborate}{Bounded: Bounded with Pure} is

   type Stream_Type{Bounded:  (Max_Elements : Stream_Element_Count)} is
     new Storage_Stream_Type with private;

   overriding procedure Read
     (Stream : in out Stream_Type;
      Item   : out Stream_Element_Array;
      Last   : out Stream_Element_Offset);
   overriding procedure Write (Stream : in out Stream_Type; Item : Stream_Element_Array);
   overriding function Element_Count (Stream : Stream_Type) return Stream_Element_Count;
   overriding procedure Clear (Stream : in out Stream_Type);

private
#if Unbounded
   type Array_Access is access Stream_Element_Array;

   type Store is new Finalization.Limited_Controlled with record
      Data : Array_Access;
   end record;

   overriding procedure Finalize (Object : in out Store);

   type Stream_Type is new Storage_Stream_Type with record
      Room : Store;
   end record;
#else
   type Stream_Type (Max_Elements : Stream_Element_Count) is new Storage_Stream_Type with record
      Data : Stream_Element_Array (1 .. Max_Elements);
   end record;
#end
end Ada.Streams.Storage.{Unbounded: Unbounded}{Bounded: Bounded};
