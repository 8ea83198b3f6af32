#forms Hashed_ Indefinite_Hashed_ Bounded_Hashed_ Ordered_ Indefinite_Ordered_ Bounded_Ordered_
--  RM A.18.4 to A.18.6, A.18.13, A.18.14, A.18.21, A.18.22.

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
   type Key_Type{Indefinite:  (<>)} is private;
   type Element_Type{Indefinite:  (<>)} is private;
#if Hashed
   with function Hash (Key : Key_Type) return Hash_Type;
   with function Equivalent_Keys (Left, Right : Key_Type) return Boolean;
#else
   with function "<" (Left, Right : Key_Type) return Boolean is <>;
#end
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.%Maps with {not Bounded: Preelaborate}{Bounded: Pure} is

#if Ordered
   function Equivalent_Keys (Left, Right : Key_Type) return Boolean;

#end
   type Map{Bounded:  (Capacity : Count_Type}{Bounded_Hashed: ; Modulus : Hash_Type}{Bounded: )} is
     tagged private
     with Constant_Indexing => Constant_Reference,
          Variable_Indexing => Reference,
          Default_Iterator  => Iterate,
          Iterator_Element  => Element_Type,
          Aggregate         => (Empty => Empty, Add_Named => Insert),
          Preelaborable_Initialization;

   type Cursor is private with Preelaborable_Initialization;

   Empty_Map : constant Map;
   No_Element : constant Cursor;

   function Has_Element (Position : Cursor) return Boolean;

   package Map_Iterator_Interfaces is new Ada.Iterator_Interfaces (Cursor, Has_Element);

   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;
   type Reference_Type (Element : not null access Element_Type) is private
     with Implicit_Dereference => Element;

   function Has_Element (Container : Map; Position : Cursor) return Boolean;
   function "=" (Left, Right : Map) return Boolean;
   function Tampering_With_Cursors_Prohibited (Container : Map) return Boolean;
   function Tampering_With_Elements_Prohibited (Container : Map) return Boolean;

   --  Whole maps

#include parts/keyed_whole_spec Map

   --  Keys and elements

   function Key (Position : Cursor) return Key_Type;
   function Key (Container : Map; Position : Cursor) return Key_Type;
   function Element (Position : Cursor) return Element_Type;
   function Element (Container : Map; Position : Cursor) return Element_Type;
   function Element (Container : Map; Key : Key_Type) return Element_Type;
   procedure Replace_Element (Container : in out Map; Position : Cursor; New_Item : Element_Type);
   procedure Query_Element
     (Position : Cursor;
      Process  : not null access procedure (Key : Key_Type; Element : Element_Type));
   procedure Query_Element
     (Container : Map;
      Position  : Cursor;
      Process   : not null access procedure (Key : Key_Type; Element : Element_Type));
   procedure Update_Element
     (Container : in out Map;
      Position  : Cursor;
      Process   : not null access procedure (Key : Key_Type; Element : in out Element_Type));
   function Constant_Reference
     (Container : aliased Map; Position : Cursor) return Constant_Reference_Type;
   function Reference (Container : aliased in out Map; Position : Cursor) return Reference_Type;
   function Constant_Reference
     (Container : aliased Map; Key : Key_Type) return Constant_Reference_Type;
   function Reference (Container : aliased in out Map; Key : Key_Type) return Reference_Type;

   --  Insertion and deletion

   procedure Insert
     (Container : in out Map;
      Key       : Key_Type;
      New_Item  : Element_Type;
      Position  : out Cursor;
      Inserted  : out Boolean);
#if not Indefinite
   procedure Insert
     (Container : in out Map; Key : Key_Type; Position : out Cursor; Inserted : out Boolean);
#end
   procedure Insert (Container : in out Map; Key : Key_Type; New_Item : Element_Type);
   procedure Include (Container : in out Map; Key : Key_Type; New_Item : Element_Type);
   procedure Replace (Container : in out Map; Key : Key_Type; New_Item : Element_Type);
   procedure Exclude (Container : in out Map; Key : Key_Type);
   procedure Delete (Container : in out Map; Key : Key_Type);
   procedure Delete (Container : in out Map; Position : in out Cursor);
#if Ordered
   procedure Delete_First (Container : in out Map);
   procedure Delete_Last (Container : in out Map);
#end

   --  Positions and searching

   function Find (Container : Map; Key : Key_Type) return Cursor;
   function Contains (Container : Map; Key : Key_Type) return Boolean;
   function First (Container : Map) return Cursor;
   function Next (Position : Cursor) return Cursor;
   function Next (Container : Map; Position : Cursor) return Cursor;
   procedure Next (Position : in out Cursor);
   procedure Next (Container : Map; Position : in out Cursor);
#if Hashed
   function Equivalent_Keys (Left, Right : Cursor) return Boolean;
   function Equivalent_Keys (Left : Cursor; Right : Key_Type) return Boolean;
   function Equivalent_Keys (Left : Key_Type; Right : Cursor) return Boolean;
#else
   function Last (Container : Map) return Cursor;
   function Previous (Position : Cursor) return Cursor;
   function Previous (Container : Map; Position : Cursor) return Cursor;
   procedure Previous (Position : in out Cursor);
   procedure Previous (Container : Map; Position : in out Cursor);
   function First_Element (Container : Map) return Element_Type;
   function First_Key (Container : Map) return Key_Type;
   function Last_Element (Container : Map) return Element_Type;
   function Last_Key (Container : Map) return Key_Type;
   function Floor (Container : Map; Key : Key_Type) return Cursor;
   function Ceiling (Container : Map; Key : Key_Type) return Cursor;
   function "<" (Left, Right : Cursor) return Boolean;
   function "<" (Left : Cursor; Right : Key_Type) return Boolean;
   function "<" (Left : Key_Type; Right : Cursor) return Boolean;
   function ">" (Left, Right : Cursor) return Boolean;
   function ">" (Left : Cursor; Right : Key_Type) return Boolean;
   function ">" (Left : Key_Type; Right : Cursor) return Boolean;
#end

   --  Iteration

   function Iterate
     (Container : Map)
      return Map_Iterator_Interfaces.{Hashed: Forward}{Ordered: Reversible}_Iterator'Class;
   procedure Iterate (Container : Map; Process : not null access procedure (Position : Cursor));
#if Ordered
   function Iterate
     (Container : Map; Start : Cursor) return Map_Iterator_Interfaces.Reversible_Iterator'Class;
   procedure Reverse_Iterate
     (Container : Map; Process : not null access procedure (Position : Cursor));
#end

private
#if Indefinite
   type Key_Slot is access Key_Type;
   type Slot is access Element_Type;
#else
   subtype Key_Slot is Key_Type;
   subtype Slot is Element_Type;
#end

   type Item_Type is record
      Key     : Key_Slot;
      Element : aliased Slot;
   end record;

   package Tables is new {Held: Held_}{Hashed: Hash_Tables}{Ordered: Search_Trees} (Item_Type);
   subtype Node_Access is Tables.Node_Access;

#if Held
   package Stores is new Node_Stores (Tables.Node, Node_Access);

#end
   type Map{Bounded:  (Capacity : Count_Type}{Bounded_Hashed: ; Modulus : Hash_Type}{Bounded: )} is
     new Finalization.Controlled with record
      Table : Tables.Table{Held_Bounded_Hashed:  (Modulus)};
      Lock : aliased Tampering.Lock := 0;
#if Held
      Nodes : Stores.Store (Capacity);
#end
   end record
     with Read => Read, Write => Write, Put_Image => Put_Image;

   overriding procedure Adjust (Container : in out Map);
   overriding procedure Finalize (Container : in out Map);

   procedure Put_Image (Buffer : in out Strings.Text_Buffers.Root_Buffer_Type'Class; Item : Map);
   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Map);
   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : Map);

   type Map_Access is access constant Map;

   type Cursor is record
      Container : Map_Access;
      Node      : Node_Access;
   end record;

#include parts/references

   Empty_Map : constant Map :=
     (Finalization.Controlled
       with {Bounded: Capacity => 0, }{Bounded_Hashed: Modulus => 0, }others => <>);
   No_Element : constant Cursor := (others => <>);
end Ada.Containers.%Maps;
