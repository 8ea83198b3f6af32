#forms - Indefinite_ Bounded_
--  RM A.18.3, A.18.12, A.18.20.

with Ada.Iterator_Interfaces;
#if Held
private with Ada.Containers.Node_Stores;
#end
private with Ada.Containers.Tampering;
private with Ada.Finalization;
private with Ada.Streams;
private with Ada.Strings.Text_Buffers;

generic
   type Element_Type{Indefinite:  (<>)} is private;
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.%Doubly_Linked_Lists with {not Bounded: Preelaborate}{Bounded: Pure} is

   type List{Bounded:  (Capacity : Count_Type)} is tagged private
     with Constant_Indexing => Constant_Reference,
          Variable_Indexing => Reference,
          Default_Iterator  => Iterate,
          Iterator_Element  => Element_Type,
          Aggregate         => (Empty => Empty, Add_Unnamed => Append),
          Preelaborable_Initialization;

   type Cursor is private with Preelaborable_Initialization;

   Empty_List : constant List;
   No_Element : constant Cursor;

   function Has_Element (Position : Cursor) return Boolean;

   package List_Iterator_Interfaces is new Ada.Iterator_Interfaces (Cursor, Has_Element);

   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;
   type Reference_Type (Element : not null access Element_Type) is private
     with Implicit_Dereference => Element;

   function Has_Element (Container : List; Position : Cursor) return Boolean;
   function "=" (Left, Right : List) return Boolean;
   function Tampering_With_Cursors_Prohibited (Container : List) return Boolean;
   function Tampering_With_Elements_Prohibited (Container : List) return Boolean;

   --  Whole lists

#if Bounded
   function Empty (Capacity : Count_Type := 10) return List;
   function Copy (Source : List; Capacity : Count_Type := 0) return List;
#else
   function Empty return List;
   function Copy (Source : List) return List;
#end
   function Length (Container : List) return Count_Type;
   function Is_Empty (Container : List) return Boolean;
   procedure Clear (Container : in out List);
   procedure Assign (Target : in out List; Source : List);
   procedure Move (Target : in out List; Source : in out List);

   --  Elements

   function Element (Position : Cursor) return Element_Type;
   function Element (Container : List; Position : Cursor) return Element_Type;
   procedure Replace_Element (Container : in out List; Position : Cursor; New_Item : Element_Type);
   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type));
   procedure Query_Element
     (Container : List;
      Position  : Cursor;
      Process   : not null access procedure (Element : Element_Type));
   procedure Update_Element
     (Container : in out List;
      Position  : Cursor;
      Process   : not null access procedure (Element : in out Element_Type));
   function Constant_Reference
     (Container : aliased List; Position : Cursor) return Constant_Reference_Type;
   function Reference (Container : aliased in out List; Position : Cursor) return Reference_Type;

   --  Insertion and deletion

   procedure Insert
     (Container : in out List; Before : Cursor; New_Item : Element_Type; Count : Count_Type := 1);
   procedure Insert
     (Container : in out List;
      Before    : Cursor;
      New_Item  : Element_Type;
      Position  : out Cursor;
      Count     : Count_Type := 1);
#if not Indefinite
   procedure Insert
     (Container : in out List; Before : Cursor; Position : out Cursor; Count : Count_Type := 1);
#end
   procedure Prepend (Container : in out List; New_Item : Element_Type; Count : Count_Type := 1);
   procedure Append (Container : in out List; New_Item : Element_Type; Count : Count_Type);
   procedure Append (Container : in out List; New_Item : Element_Type);

   procedure Delete (Container : in out List; Position : in out Cursor; Count : Count_Type := 1);
   procedure Delete_First (Container : in out List; Count : Count_Type := 1);
   procedure Delete_Last (Container : in out List; Count : Count_Type := 1);

   --  Rearrangement

   procedure Reverse_Elements (Container : in out List);
   procedure Swap (Container : in out List; I, J : Cursor);
   procedure Swap_Links (Container : in out List; I, J : Cursor);
   procedure Splice (Target : in out List; Before : Cursor; Source : in out List);
   procedure Splice
     (Target : in out List; Before : Cursor; Source : in out List; Position : in out Cursor);
   procedure Splice (Container : in out List; Before : Cursor; Position : Cursor);

   --  Positions and searching

   function First (Container : List) return Cursor;
   function First_Element (Container : List) return Element_Type;
   function Next (Position : Cursor) return Cursor;
   function Next (Container : List; Position : Cursor) return Cursor;
   procedure Next (Position : in out Cursor);
   procedure Next (Container : List; Position : in out Cursor);
   function Find
     (Container : List; Item : Element_Type; Position : Cursor := No_Element) return Cursor;

   function Last (Container : List) return Cursor;
   function Last_Element (Container : List) return Element_Type;
   function Previous (Position : Cursor) return Cursor;
   function Previous (Container : List; Position : Cursor) return Cursor;
   procedure Previous (Position : in out Cursor);
   procedure Previous (Container : List; Position : in out Cursor);
   function Reverse_Find
     (Container : List; Item : Element_Type; Position : Cursor := No_Element) return Cursor;

   function Contains (Container : List; Item : Element_Type) return Boolean;

   --  Iteration

   function Iterate (Container : List) return List_Iterator_Interfaces.Reversible_Iterator'Class;
   procedure Iterate (Container : List; Process : not null access procedure (Position : Cursor));
   function Iterate
     (Container : List; Start : Cursor) return List_Iterator_Interfaces.Reversible_Iterator'Class;
   procedure Reverse_Iterate
     (Container : List; Process : not null access procedure (Position : Cursor));

   generic
      with function "<" (Left, Right : Element_Type) return Boolean is <>;
   package Generic_Sorting is
      function Is_Sorted (Container : List) return Boolean;
      procedure Sort (Container : in out List);
      procedure Merge (Target : in out List; Source : in out List);
   end Generic_Sorting;

private
#if Indefinite
   type Slot is access Element_Type;
#else
   subtype Slot is Element_Type;
#end

#include parts/node_links

   type Node is record
      Item           : aliased Slot;
      Next, Previous : Node_Link;
   end record;

#if Held
   package Stores is new Node_Stores (Node, Node_Access);

#end
   type List{Bounded:  (Capacity : Count_Type)} is new Finalization.Controlled with record
      First, Last : Node_Link;
      Length : Count_Type := 0;
      Lock : aliased Tampering.Lock := 0;
#if Held
      Nodes : Stores.Store (Capacity);
#end
   end record
     with Read => Read, Write => Write, Put_Image => Put_Image;

   overriding procedure Adjust (Container : in out List);
   overriding procedure Finalize (Container : in out List);

   procedure Put_Image (Buffer : in out Strings.Text_Buffers.Root_Buffer_Type'Class; Item : List);
   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out List);
   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : List);

   type List_Access is access constant List;

   type Cursor is record
      Container : List_Access;
      Node      : Node_Access;
   end record;

#include parts/references

   Empty_List : constant List :=
     (Finalization.Controlled with {Bounded: Capacity => 0, }others => <>);
   No_Element : constant Cursor := (others => <>);
end Ada.Containers.%Doubly_Linked_Lists;
