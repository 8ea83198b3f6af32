#forms Hashed_ Indefinite_Hashed_ Bounded_Hashed_ Ordered_ Indefinite_Ordered_ Bounded_Ordered_
--  RM A.18.7 to A.18.9, A.18.15, A.18.16, A.18.23, A.18.24.

with Ada.Iterator_Interfaces;
#if Held
private with Ada.Containers.Node_Stores;
#end
private with Ada.Containers.Tampering;
private with Ada.Containers.{Held: Held_}{Hashed: Hash_Tables}{Ordered: Search_Trees};
private with Ada.Finalization;
private with Ada.Streams;
private with Ada.Strings.Text_Buffers;

generic
   type Element_Type{Indefinite:  (<>)} is private;
#if Hashed
   with function Hash (Element : Element_Type) return Hash_Type;
   with function Equivalent_Elements (Left, Right : Element_Type) return Boolean;
#else
   with function "<" (Left, Right : Element_Type) return Boolean is <>;
#end
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.%Sets with {not Bounded: Preelaborate}{Bounded: Pure} is

#if Ordered
   function Equivalent_Elements (Left, Right : Element_Type) return Boolean;

#end
   type Set{Bounded:  (Capacity : Count_Type}{Bounded_Hashed: ; Modulus : Hash_Type}{Bounded: )} is
     tagged private
     with Constant_Indexing => Constant_Reference,
          Default_Iterator  => Iterate,
          Iterator_Element  => Element_Type,
          Aggregate         => (Empty => Empty, Add_Unnamed => Include),
          Preelaborable_Initialization;

   type Cursor is private with Preelaborable_Initialization;

   Empty_Set : constant Set;
   No_Element : constant Cursor;

   function Has_Element (Position : Cursor) return Boolean;

   package Set_Iterator_Interfaces is new Ada.Iterator_Interfaces (Cursor, Has_Element);

   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;

   function Has_Element (Container : Set; Position : Cursor) return Boolean;
   function "=" (Left, Right : Set) return Boolean;
   function Equivalent_Sets (Left, Right : Set) return Boolean;
   function Tampering_With_Cursors_Prohibited (Container : Set) return Boolean;

   --  Whole sets

#include parts/keyed_whole_spec Set
   function To_Set (New_Item : Element_Type) return Set;

   --  Elements

   function Element (Position : Cursor) return Element_Type;
   function Element (Container : Set; Position : Cursor) return Element_Type;
   procedure Replace_Element (Container : in out Set; Position : Cursor; New_Item : Element_Type);
   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type));
   procedure Query_Element
     (Container : Set;
      Position  : Cursor;
      Process   : not null access procedure (Element : Element_Type));
   function Constant_Reference
     (Container : aliased Set; Position : Cursor) return Constant_Reference_Type;

   --  Insertion and deletion

   procedure Insert
     (Container : in out Set;
      New_Item  : Element_Type;
      Position  : out Cursor;
      Inserted  : out Boolean);
   procedure Insert (Container : in out Set; New_Item : Element_Type);
   procedure Include (Container : in out Set; New_Item : Element_Type);
   procedure Replace (Container : in out Set; New_Item : Element_Type);
   procedure Exclude (Container : in out Set; Item : Element_Type);
   procedure Delete (Container : in out Set; Item : Element_Type);
   procedure Delete (Container : in out Set; Position : in out Cursor);
#if Ordered
   procedure Delete_First (Container : in out Set);
   procedure Delete_Last (Container : in out Set);
#end

   --  Positions and searching

   function Find (Container : Set; Item : Element_Type) return Cursor;
   function Contains (Container : Set; Item : Element_Type) return Boolean;
   function First (Container : Set) return Cursor;
   function Next (Position : Cursor) return Cursor;
   function Next (Container : Set; Position : Cursor) return Cursor;
   procedure Next (Position : in out Cursor);
   procedure Next (Container : Set; Position : in out Cursor);
#if Hashed
   function Equivalent_Elements (Left, Right : Cursor) return Boolean;
   function Equivalent_Elements (Left : Cursor; Right : Element_Type) return Boolean;
   function Equivalent_Elements (Left : Element_Type; Right : Cursor) return Boolean;
#else
   function Last (Container : Set) return Cursor;
   function Previous (Position : Cursor) return Cursor;
   function Previous (Container : Set; Position : Cursor) return Cursor;
   procedure Previous (Position : in out Cursor);
   procedure Previous (Container : Set; Position : in out Cursor);
   function First_Element (Container : Set) return Element_Type;
   function Last_Element (Container : Set) return Element_Type;
   function Floor (Container : Set; Item : Element_Type) return Cursor;
   function Ceiling (Container : Set; Item : Element_Type) return Cursor;
   function "<" (Left, Right : Cursor) return Boolean;
   function "<" (Left : Cursor; Right : Element_Type) return Boolean;
   function "<" (Left : Element_Type; Right : Cursor) return Boolean;
   function ">" (Left, Right : Cursor) return Boolean;
   function ">" (Left : Cursor; Right : Element_Type) return Boolean;
   function ">" (Left : Element_Type; Right : Cursor) return Boolean;
#end

   --  Iteration

   function Iterate
     (Container : Set)
      return Set_Iterator_Interfaces.{Hashed: Forward}{Ordered: Reversible}_Iterator'Class;
   procedure Iterate (Container : Set; Process : not null access procedure (Position : Cursor));
#if Ordered
   function Iterate
     (Container : Set; Start : Cursor) return Set_Iterator_Interfaces.Reversible_Iterator'Class;
   procedure Reverse_Iterate
     (Container : Set; Process : not null access procedure (Position : Cursor));
#end

   --  Set algebra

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
#if Hashed
      with function Hash (Key : Key_Type) return Hash_Type;
      with function Equivalent_Keys (Left, Right : Key_Type) return Boolean;
#else
      with function "<" (Left, Right : Key_Type) return Boolean is <>;
#end
   package Generic_Keys is
#if Ordered
      function Equivalent_Keys (Left, Right : Key_Type) return Boolean;
      function Floor (Container : Set; Key : Key_Type) return Cursor;
      function Ceiling (Container : Set; Key : Key_Type) return Cursor;
#end
      function Key (Position : Cursor) return Key_Type;
      function Key (Container : Set; Position : Cursor) return Key_Type;
      function Element (Container : Set; Key : Key_Type) return Element_Type;
      function Find (Container : Set; Key : Key_Type) return Cursor;
      function Contains (Container : Set; Key : Key_Type) return Boolean;
      procedure Replace (Container : in out Set; Key : Key_Type; New_Item : Element_Type);
      procedure Exclude (Container : in out Set; Key : Key_Type);
      procedure Delete (Container : in out Set; Key : Key_Type);

      type Reference_Type (Element : not null access Element_Type) is private
        with Implicit_Dereference => Element;

      function Reference_Preserving_Key
        (Container : aliased in out Set; Position : Cursor) return Reference_Type;
      function Reference_Preserving_Key
        (Container : aliased in out Set; Key : Key_Type) return Reference_Type;
      function Constant_Reference
        (Container : aliased Set; Key : Key_Type) return Constant_Reference_Type;
      procedure Update_Element_Preserving_Key
        (Container : in out Set;
         Position  : Cursor;
         Process   : not null access procedure (Element : in out Element_Type));
   private
      type Watch;
      type Watch_Access is access Watch;

      --  When the last copy of a reference goes, the key is checked.
      type Key_Guard is new Ada.Finalization.Controlled with record
         Shared : Watch_Access;
      end record;

      overriding procedure Adjust (Object : in out Key_Guard);
      overriding procedure Finalize (Object : in out Key_Guard);

      type Reference_Type (Element : not null access Element_Type) is record
         Guard : Tampering.Guard;
         Key   : Key_Guard;
         Made  : Boolean := raise Program_Error with "a reference must come from a container";
      end record;
   end Generic_Keys;

private
#if Indefinite
   type Slot is access Element_Type;
#else
   subtype Slot is Element_Type;
#end

   subtype Item_Type is Slot;

   package Tables is new {Held: Held_}{Hashed: Hash_Tables}{Ordered: Search_Trees} (Item_Type);
   subtype Node_Access is Tables.Node_Access;

#if Held
   package Stores is new Node_Stores (Tables.Node, Node_Access);

#end
   type Set{Bounded:  (Capacity : Count_Type}{Bounded_Hashed: ; Modulus : Hash_Type}{Bounded: )} is
     new Finalization.Controlled with record
      Table : Tables.Table{Held_Bounded_Hashed:  (Modulus)};
      Lock : aliased Tampering.Lock := 0;
#if Held
      Nodes : Stores.Store (Capacity);
#end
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

   type Element_View is access constant Element_Type;

   --  The compiler calls this for the parameter of a "for ... of" loop, which needs no reference.
   function View_In_Place (Position : Cursor) return Element_View;

   type Constant_Reference_Type (Element : not null access constant Element_Type) is record
      Guard : Tampering.Guard;
      Made  : Boolean := raise Program_Error with "a reference must come from a container";
   end record;

   Empty_Set : constant Set :=
     (Finalization.Controlled
       with {Bounded: Capacity => 0, }{Bounded_Hashed: Modulus => 0, }others => <>);
   No_Element : constant Cursor := (others => <>);
end Ada.Containers.%Sets;
