#forms - Indefinite_ Bounded_
--  RM A.18.2, A.18.11, A.18.19.

with Ada.Iterator_Interfaces;
private with Ada.Containers.Tampering;
private with Ada.Finalization;
private with Ada.Streams;
private with Ada.Strings.Text_Buffers;

generic
   type Index_Type is range <>;
   type Element_Type{Indefinite:  (<>)} is private;
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.%Vectors with {not Bounded: Preelaborate}{Bounded: Pure} is

   subtype Extended_Index is Index_Type'Base
     range Index_Type'First - 1 .. Index_Type'Min (Index_Type'Base'Last - 1, Index_Type'Last) + 1;

   No_Index : constant Extended_Index := Extended_Index'First;

   type Vector{Bounded:  (Capacity : Count_Type)} is tagged private
     with Constant_Indexing => Constant_Reference,
          Variable_Indexing => Reference,
          Default_Iterator  => Iterate,
          Iterator_Element  => Element_Type,
          Aggregate         => (Empty => Empty, Add_Unnamed => Append,
                                New_Indexed => New_Vector, Assign_Indexed => Replace_Element),
          Preelaborable_Initialization;

   type Cursor is private with Preelaborable_Initialization;

   Empty_Vector : constant Vector;
   No_Element : constant Cursor;

   function Has_Element (Position : Cursor) return Boolean;

   package Vector_Iterator_Interfaces is new Ada.Iterator_Interfaces (Cursor, Has_Element);

   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;
   type Reference_Type (Element : not null access Element_Type) is private
     with Implicit_Dereference => Element;

   function Has_Element (Container : Vector; Position : Cursor) return Boolean;
   function "=" (Left, Right : Vector) return Boolean;
   function Tampering_With_Cursors_Prohibited (Container : Vector) return Boolean;
   function Tampering_With_Elements_Prohibited (Container : Vector) return Boolean;
   function Maximum_Length return Count_Type;

   --  Whole vectors

   function Empty (Capacity : Count_Type := 10) return Vector;
   function To_Vector (Length : Count_Type) return Vector;
   function To_Vector (New_Item : Element_Type; Length : Count_Type) return Vector;
   function New_Vector (First, Last : Index_Type) return Vector;
   function "&" (Left, Right : Vector) return Vector;
   function "&" (Left : Vector; Right : Element_Type) return Vector;
   function "&" (Left : Element_Type; Right : Vector) return Vector;
   function "&" (Left, Right : Element_Type) return Vector;

   function Capacity (Container : Vector) return Count_Type;
   procedure Reserve_Capacity (Container : in out Vector; Capacity : Count_Type);
   function Length (Container : Vector) return Count_Type;
   procedure Set_Length (Container : in out Vector; Length : Count_Type);
   function Is_Empty (Container : Vector) return Boolean;
   procedure Clear (Container : in out Vector);
   procedure Assign (Target : in out Vector; Source : Vector);
   function Copy (Source : Vector; Capacity : Count_Type := 0) return Vector;
   procedure Move (Target : in out Vector; Source : in out Vector);

   --  Elements

   function To_Cursor (Container : Vector; Index : Extended_Index) return Cursor;
   function To_Index (Position : Cursor) return Extended_Index;
   function To_Index (Container : Vector; Position : Cursor) return Extended_Index;
   function Element (Container : Vector; Index : Index_Type) return Element_Type;
   function Element (Position : Cursor) return Element_Type;
   function Element (Container : Vector; Position : Cursor) return Element_Type;
   procedure Replace_Element
     (Container : in out Vector; Index : Index_Type; New_Item : Element_Type);
   procedure Replace_Element
     (Container : in out Vector; Position : Cursor; New_Item : Element_Type);
   procedure Query_Element
     (Container : Vector;
      Index     : Index_Type;
      Process   : not null access procedure (Element : Element_Type));
   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type));
   procedure Query_Element
     (Container : Vector;
      Position  : Cursor;
      Process   : not null access procedure (Element : Element_Type));
   procedure Update_Element
     (Container : in out Vector;
      Index     : Index_Type;
      Process   : not null access procedure (Element : in out Element_Type));
   procedure Update_Element
     (Container : in out Vector;
      Position  : Cursor;
      Process   : not null access procedure (Element : in out Element_Type));
   function Constant_Reference
     (Container : aliased Vector; Index : Index_Type) return Constant_Reference_Type;
   function Reference (Container : aliased in out Vector; Index : Index_Type) return Reference_Type;
   function Constant_Reference
     (Container : aliased Vector; Position : Cursor) return Constant_Reference_Type;
   function Reference (Container : aliased in out Vector; Position : Cursor) return Reference_Type;

   --  Insertion and deletion

   procedure Insert_Space
     (Container : in out Vector; Before : Extended_Index; Count : Count_Type := 1);
   procedure Insert_Space
     (Container : in out Vector; Before : Cursor; Position : out Cursor; Count : Count_Type := 1);
   procedure Insert_Vector (Container : in out Vector; Before : Extended_Index; New_Item : Vector);
   procedure Insert_Vector (Container : in out Vector; Before : Cursor; New_Item : Vector);
   procedure Insert_Vector
     (Container : in out Vector; Before : Cursor; New_Item : Vector; Position : out Cursor);
   procedure Prepend_Vector (Container : in out Vector; New_Item : Vector);
   procedure Append_Vector (Container : in out Vector; New_Item : Vector);

   --  The same under their Ada 2012 names

   procedure Insert (Container : in out Vector; Before : Extended_Index; New_Item : Vector);
   procedure Insert (Container : in out Vector; Before : Cursor; New_Item : Vector);
   procedure Insert
     (Container : in out Vector; Before : Cursor; New_Item : Vector; Position : out Cursor);
   procedure Prepend (Container : in out Vector; New_Item : Vector);
   procedure Append (Container : in out Vector; New_Item : Vector);

   procedure Insert
     (Container : in out Vector;
      Before    : Extended_Index;
      New_Item  : Element_Type;
      Count     : Count_Type := 1);
   procedure Insert
     (Container : in out Vector; Before : Cursor; New_Item : Element_Type; Count : Count_Type := 1);
   procedure Insert
     (Container : in out Vector;
      Before    : Cursor;
      New_Item  : Element_Type;
      Position  : out Cursor;
      Count     : Count_Type := 1);
#if not Indefinite
   procedure Insert (Container : in out Vector; Before : Extended_Index; Count : Count_Type := 1);
   procedure Insert
     (Container : in out Vector; Before : Cursor; Position : out Cursor; Count : Count_Type := 1);
#end
   procedure Prepend (Container : in out Vector; New_Item : Element_Type; Count : Count_Type := 1);
   procedure Append (Container : in out Vector; New_Item : Element_Type; Count : Count_Type);
   procedure Append (Container : in out Vector; New_Item : Element_Type);

   procedure Delete (Container : in out Vector; Index : Extended_Index; Count : Count_Type := 1);
   procedure Delete (Container : in out Vector; Position : in out Cursor; Count : Count_Type := 1);
   procedure Delete_First (Container : in out Vector; Count : Count_Type := 1);
   procedure Delete_Last (Container : in out Vector; Count : Count_Type := 1);

   procedure Swap (Container : in out Vector; I, J : Index_Type);
   procedure Swap (Container : in out Vector; I, J : Cursor);
   procedure Reverse_Elements (Container : in out Vector);

   --  Positions and searching

   function First_Index (Container : Vector) return Index_Type;
   function First (Container : Vector) return Cursor;
   function First_Element (Container : Vector) return Element_Type;
   function Last_Index (Container : Vector) return Extended_Index;
   function Last (Container : Vector) return Cursor;
   function Last_Element (Container : Vector) return Element_Type;
   function Next (Position : Cursor) return Cursor;
   function Next (Container : Vector; Position : Cursor) return Cursor;
   procedure Next (Position : in out Cursor);
   procedure Next (Container : Vector; Position : in out Cursor);
   function Previous (Position : Cursor) return Cursor;
   function Previous (Container : Vector; Position : Cursor) return Cursor;
   procedure Previous (Position : in out Cursor);
   procedure Previous (Container : Vector; Position : in out Cursor);

   function Find_Index
     (Container : Vector;
      Item      : Element_Type;
      Index     : Index_Type := Index_Type'First) return Extended_Index;
   function Find
     (Container : Vector; Item : Element_Type; Position : Cursor := No_Element) return Cursor;
   function Reverse_Find_Index
     (Container : Vector;
      Item      : Element_Type;
      Index     : Index_Type := Index_Type'Last) return Extended_Index;
   function Reverse_Find
     (Container : Vector; Item : Element_Type; Position : Cursor := No_Element) return Cursor;
   function Contains (Container : Vector; Item : Element_Type) return Boolean;

   --  Iteration

   function Iterate
     (Container : Vector) return Vector_Iterator_Interfaces.Reversible_Iterator'Class;
   procedure Iterate (Container : Vector; Process : not null access procedure (Position : Cursor));
   function Iterate
     (Container : Vector;
      Start     : Cursor) return Vector_Iterator_Interfaces.Reversible_Iterator'Class;
   procedure Reverse_Iterate
     (Container : Vector; Process : not null access procedure (Position : Cursor));

   generic
      with function "<" (Left, Right : Element_Type) return Boolean is <>;
   package Generic_Sorting is
      function Is_Sorted (Container : Vector) return Boolean;
      procedure Sort (Container : in out Vector);
      procedure Merge (Target : in out Vector; Source : in out Vector);
   end Generic_Sorting;

private
#if Indefinite
   type Slot is access Element_Type;
#else
   subtype Slot is Element_Type;
#end

   type Slots is array (Index_Type range <>) of aliased Slot;
#if Held
   type Held_Slots is array (Count_Type range <>) of aliased Slot;

   --  Sees held slots under the indices of the vector.
   subtype All_Slots is Slots (Index_Type);
   type Slots_Access is access all All_Slots;
#else
   type Slots_Access is access Slots;
#end

   type Vector{Bounded:  (Capacity : Count_Type)} is new Finalization.Controlled with record
      {Held: Held : Held_Slots (1 .. Capacity)}{not Held: Data : Slots_Access};
      Last : Extended_Index := No_Index;
      Lock : aliased Tampering.Lock := 0;
   end record
     with Read => Read, Write => Write, Put_Image => Put_Image;

   overriding procedure Adjust (Container : in out Vector);
   overriding procedure Finalize (Container : in out Vector);

   procedure Put_Image (Buffer : in out Strings.Text_Buffers.Root_Buffer_Type'Class; Item : Vector);
   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Vector);
   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : Vector);

   type Vector_Access is access constant Vector;

   type Cursor is record
      Container : Vector_Access;
      Index     : Extended_Index := No_Index;
   end record;

#include parts/references

   Empty_Vector : constant Vector :=
     (Finalization.Controlled with {Bounded: Capacity => 0, }others => <>);
   No_Element : constant Cursor := (others => <>);
end Ada.Containers.%Vectors;
