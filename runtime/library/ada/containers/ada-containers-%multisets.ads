#forms Ordered_ Indefinite_Ordered_
--  GNAT's ordered sets that may hold equivalent elements, in the order of their insertion.

with Ada.Iterator_Interfaces;
private with Ada.Containers.Search_Trees;
private with Ada.Containers.Tampering;
private with Ada.Finalization;
private with Ada.Streams;
private with Ada.Strings.Text_Buffers;

generic
   type Element_Type{Indefinite:  (<>)} is private;
   with function "<" (Left, Right : Element_Type) return Boolean is <>;
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.%Multisets with Preelaborate is

   function Equivalent_Elements (Left, Right : Element_Type) return Boolean;

   type Set is tagged private
     with Constant_Indexing => Constant_Reference,
          Default_Iterator  => Iterate,
          Iterator_Element  => Element_Type,
          Preelaborable_Initialization;

   type Cursor is private with Preelaborable_Initialization;

   Empty_Set  : constant Set;
   No_Element : constant Cursor;

   function Has_Element (Position : Cursor) return Boolean;

   package Set_Iterator_Interfaces is new Ada.Iterator_Interfaces (Cursor, Has_Element);

   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;

   function "=" (Left, Right : Set) return Boolean;
   function Equivalent_Sets (Left, Right : Set) return Boolean;
#include parts/keyed_whole_spec Set
   function To_Set (New_Item : Element_Type) return Set;

   function Element (Position : Cursor) return Element_Type;
   function First_Element (Container : Set) return Element_Type;
   function Last_Element (Container : Set) return Element_Type;
   procedure Replace_Element (Container : in out Set; Position : Cursor; New_Item : Element_Type);
   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type));
   function Constant_Reference
     (Container : aliased Set; Position : Cursor) return Constant_Reference_Type;

   procedure Insert (Container : in out Set; New_Item : Element_Type; Position : out Cursor);
   procedure Insert (Container : in out Set; New_Item : Element_Type);

   --  These two remove all that are equivalent to Item.
   procedure Exclude (Container : in out Set; Item : Element_Type);
   procedure Delete (Container : in out Set; Item : Element_Type);

   procedure Delete (Container : in out Set; Position : in out Cursor);
   procedure Delete_First (Container : in out Set);
   procedure Delete_Last (Container : in out Set);

   --  Of equivalent elements, Find and Ceiling give the first, and Floor the last.
   function Find (Container : Set; Item : Element_Type) return Cursor;
   function Floor (Container : Set; Item : Element_Type) return Cursor;
   function Ceiling (Container : Set; Item : Element_Type) return Cursor;
   function Contains (Container : Set; Item : Element_Type) return Boolean;

   function First (Container : Set) return Cursor;
   function Last (Container : Set) return Cursor;
   function Next (Position : Cursor) return Cursor;
   function Previous (Position : Cursor) return Cursor;
   procedure Next (Position : in out Cursor);
   procedure Previous (Position : in out Cursor);

   function "<" (Left, Right : Cursor) return Boolean;
   function "<" (Left : Cursor; Right : Element_Type) return Boolean;
   function "<" (Left : Element_Type; Right : Cursor) return Boolean;
   function ">" (Left, Right : Cursor) return Boolean;
   function ">" (Left : Cursor; Right : Element_Type) return Boolean;
   function ">" (Left : Element_Type; Right : Cursor) return Boolean;

   function Iterate (Container : Set) return Set_Iterator_Interfaces.Reversible_Iterator'Class;
   function Iterate
     (Container : Set; Start : Cursor) return Set_Iterator_Interfaces.Reversible_Iterator'Class;
   procedure Iterate (Container : Set; Process : not null access procedure (Position : Cursor));
   procedure Reverse_Iterate
     (Container : Set; Process : not null access procedure (Position : Cursor));

   --  Over those that are equivalent to Item.
   procedure Iterate
     (Container : Set; Item : Element_Type; Process : not null access procedure (Position : Cursor));
   procedure Reverse_Iterate
     (Container : Set; Item : Element_Type; Process : not null access procedure (Position : Cursor));

   --  A union has all the elements of both. The others pair off equivalent elements.

   procedure Union (Target : in out Set; Source : Set);
   function Union (Left, Right : Set) return Set;
   function "or" (Left, Right : Set) return Set renames Union;

   procedure Intersection (Target : in out Set; Source : Set);
   function Intersection (Left, Right : Set) return Set;
   function "and" (Left, Right : Set) return Set renames Intersection;

   procedure Difference (Target : in out Set; Source : Set);
   function Difference (Left, Right : Set) return Set;
   function "-" (Left, Right : Set) return Set renames Difference;

   procedure Symmetric_Difference (Target : in out Set; Source : Set);
   function Symmetric_Difference (Left, Right : Set) return Set;
   function "xor" (Left, Right : Set) return Set renames Symmetric_Difference;

   function Overlap (Left, Right : Set) return Boolean;
   function Is_Subset (Subset : Set; Of_Set : Set) return Boolean;

   generic
      type Key_Type (<>) is private;
      with function Key (Element : Element_Type) return Key_Type;
      with function "<" (Left, Right : Key_Type) return Boolean is <>;
   package Generic_Keys is
      function Equivalent_Keys (Left, Right : Key_Type) return Boolean;
      function Key (Position : Cursor) return Key_Type;
      function Element (Container : Set; Key : Key_Type) return Element_Type;
      function Find (Container : Set; Key : Key_Type) return Cursor;
      function Floor (Container : Set; Key : Key_Type) return Cursor;
      function Ceiling (Container : Set; Key : Key_Type) return Cursor;
      function Contains (Container : Set; Key : Key_Type) return Boolean;
      procedure Exclude (Container : in out Set; Key : Key_Type);
      procedure Delete (Container : in out Set; Key : Key_Type);
      procedure Iterate
        (Container : Set; Key : Key_Type; Process : not null access procedure (Position : Cursor));
      procedure Reverse_Iterate
        (Container : Set; Key : Key_Type; Process : not null access procedure (Position : Cursor));

      --  The element moves if its key changes.
      procedure Update_Element
        (Container : in out Set;
         Position  : Cursor;
         Process   : not null access procedure (Element : in out Element_Type));
   end Generic_Keys;

private
#if Indefinite
   type Slot is access Element_Type;
#else
   subtype Slot is Element_Type;
#end

   package Tables is new Search_Trees (Slot);
   subtype Node_Access is Tables.Node_Access;

   type Set is new Finalization.Controlled with record
      Table : Tables.Table;
      Lock  : aliased Tampering.Lock := 0;
   end record
     with Read => Read, Write => Write, Put_Image => Put_Image;

   overriding procedure Adjust (Container : in out Set);
   overriding procedure Finalize (Container : in out Set);

   procedure Put_Image (Buffer : in out Strings.Text_Buffers.Root_Buffer_Type'Class; Item : Set);
   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Set);
   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : Set);

   type Set_Access is access constant Set;

   type Cursor is record
      Container : Set_Access;
      Node      : Node_Access;
   end record;

   type Constant_Reference_Type (Element : not null access constant Element_Type) is record
      Guard : Tampering.Guard;
      Made  : Boolean := raise Program_Error with "a reference must come from a container";
   end record;

   Empty_Set  : constant Set := (Finalization.Controlled with others => <>);
   No_Element : constant Cursor := (others => <>);
end Ada.Containers.%Multisets;
