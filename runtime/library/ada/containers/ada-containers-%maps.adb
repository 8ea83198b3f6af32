#forms Hashed_ Indefinite_Hashed_ Bounded_Hashed_ Ordered_ Indefinite_Ordered_ Bounded_Ordered_
with System; use type System.Address;
with Ada.Unchecked_Deallocation;

package body Ada.Containers.%Maps is
   use Tampering;

   use type Tables.Node_Access;

#if Ordered
   function Equivalent_Keys (Left, Right : Key_Type) return Boolean is
     (not (Left < Right or else Right < Left));

#end
#if Hashed
   function Matches (Sought : Key_Type; Item : Item_Type) return Boolean is
     (Equivalent_Keys (Sought, Item.Key{Indefinite: .all}));

   package Keys is new Tables.Keys (Key_Type, Hash, Matches);
#else
   function Precedes (Sought : Key_Type; Item : Item_Type) return Boolean is
     (Sought < Item.Key{Indefinite: .all});

   function Follows (Sought : Key_Type; Item : Item_Type) return Boolean is
     (Item.Key{Indefinite: .all} < Sought);

   package Keys is new Tables.Keys (Key_Type, Precedes, Follows);
#end

#include parts/store
#if Indefinite
   procedure Release is new Unchecked_Deallocation (Key_Type, Key_Slot);

#end
   procedure Store (Target : in out Item_Type; Key : Key_Type; New_Item : Element_Type) is
#if Indefinite
      Old : Key_Slot := Target.Key;
#end
   begin
      Target.Key := {Indefinite: new Key_Type'(}Key{Indefinite: )};
#if Indefinite
      Release (Old);
#end
      Store (Target.Element, New_Item);
   end Store;

#if Held
#include parts/held_disposal Map
#else
   procedure Dispose (Item : in out Node_Access) is
      procedure Free is new Unchecked_Deallocation (Tables.Node, Node_Access);
   begin
#if Indefinite
      Release (Item.Item.Key);
      Release (Item.Item.Element);
#end
      Free (Item);
   end Dispose;
#end

   function Found (Item : Node_Access) return Node_Access is
   begin
      if Item = null then
         raise Constraint_Error with "the key is not in the map";
      end if;
      return Item;
   end Found;

#include parts/cursors Map

   function "=" (Left, Right : Map) return Boolean is
      Item  : Node_Access := Left.Table.First;
      Other : Node_Access;
   begin
      if Length (Left) /= Length (Right) then
         return False;
      end if;
      while Item /= null loop
         Other := Keys.Find (Right.Table, Item.Item.Key{Indefinite: .all});
         exit when Other = null
           or else not (Item = Other
           or else Item.Item.Element{Indefinite: .all} = Other.Item.Element{Indefinite: .all});
         Item := Tables.Next (Item);
      end loop;
      return Item = null;
   end "=";

   procedure Append_All (Container : in out Map; From : Node_Access) is
      Item : Node_Access := From;
   begin
      while Item /= null loop
#if Indefinite
         Tables.Append (Container.Table, new Tables.Node'
           ((new Key_Type'(Item.Item.Key.all), new Element_Type'(Item.Item.Element.all)),
            Item.Place));
#else
         Tables.Append
           (Container.Table, {Held: Stores.Take (Container.Nodes, }{not Held: new Tables.Node'(}Item.all));
#end
         Item := Tables.Next (Item);
      end loop;
   end Append_All;

#include parts/keyed_upkeep Map

   function Tampering_With_Cursors_Prohibited (Container : Map) return Boolean is
     (Cursors_Held (Container.Lock));

   function Tampering_With_Elements_Prohibited (Container : Map) return Boolean is
     ({Indefinite: Elements_Held (Container.Lock)}{not Indefinite: False});

   --  Whole maps

#include parts/keyed_whole Map

   --  Keys and elements

   function Key (Position : Cursor) return Key_Type is
     (Node_Of (Position).Item.Key{Indefinite: .all});

   function Key (Container : Map; Position : Cursor) return Key_Type is
     (Node_Of (Container, Position).Item.Key{Indefinite: .all});

   function Element (Position : Cursor) return Element_Type is
     (Node_Of (Position).Item.Element{Indefinite: .all});

   function Element (Container : Map; Position : Cursor) return Element_Type is
     (Node_Of (Container, Position).Item.Element{Indefinite: .all});

   function Element (Container : Map; Key : Key_Type) return Element_Type is
     (Found (Keys.Find (Container.Table, Key)).Item.Element{Indefinite: .all});

   procedure Replace_Element (Container : in out Map; Position : Cursor; New_Item : Element_Type) is
   begin
#if Indefinite
      Check_Elements (Container.Lock);
#end
      Store (Node_Of (Container, Position).Item.Element, New_Item);
   end Replace_Element;

   procedure Query_Element
     (Position : Cursor;
      Process  : not null access procedure (Key : Key_Type; Element : Element_Type))
   is
      Item : Item_Type renames Node_Of (Position).Item;
      Busy : Guard;
   begin
      Hold (Busy, Position.Container.Lock'Address, Elements);
      Process (Item.Key{Indefinite: .all}, Item.Element{Indefinite: .all});
   end Query_Element;

   procedure Query_Element
     (Container : Map;
      Position  : Cursor;
      Process   : not null access procedure (Key : Key_Type; Element : Element_Type)) is
   begin
      Check (Container, Position);
      Query_Element (Position, Process);
   end Query_Element;

   procedure Update_Element
     (Container : in out Map;
      Position  : Cursor;
      Process   : not null access procedure (Key : Key_Type; Element : in out Element_Type))
   is
      Item : Item_Type renames Node_Of (Container, Position).Item;
      Busy : Guard;
   begin
      Hold (Busy, Container.Lock'Address, Elements);
      Process (Item.Key{Indefinite: .all}, Item.Element{Indefinite: .all});
   end Update_Element;

   function Constant_Reference
     (Container : aliased Map; Position : Cursor) return Constant_Reference_Type is
   begin
      return Result : Constant_Reference_Type :=
        (Element => Node_Of (Container, Position).Item.Element{not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, References);
      end return;
   end Constant_Reference;

   function Reference (Container : aliased in out Map; Position : Cursor) return Reference_Type is
   begin
      return Result : Reference_Type :=
        (Element => Node_Of (Container, Position).Item.Element{not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, References);
      end return;
   end Reference;

   function Constant_Reference
     (Container : aliased Map; Key : Key_Type) return Constant_Reference_Type is
   begin
      return Result : Constant_Reference_Type :=
        (Element =>
          Found (Keys.Find (Container.Table, Key)).Item.Element{not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, References);
      end return;
   end Constant_Reference;

   function Reference (Container : aliased in out Map; Key : Key_Type) return Reference_Type is
   begin
      return Result : Reference_Type :=
        (Element =>
          Found (Keys.Find (Container.Table, Key)).Item.Element{not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, References);
      end return;
   end Reference;

   --  Insertion and deletion

   procedure Insert
     (Container : in out Map;
      Key       : Key_Type;
      New_Item  : Element_Type;
      Position  : out Cursor;
      Inserted  : out Boolean)
   is
      Where : Tables.Gap;
      Item  : Node_Access := Keys.Locate (Container.Table, Key, Where);
   begin
      Inserted := Item = null;
      if Inserted then
         Check_Growth (Container);
         Item := {Held: Stores.Take (Container.Nodes, }{not Held: new }Tables.Node'(Item =>
           ({Indefinite: new Key_Type'(}Key{Indefinite: )},
           {Indefinite: new Element_Type'(}New_Item{Indefinite: )}), Place => <>){Held: )};
         Tables.Link (Container.Table, Item, Where);
      end if;
      Position := (Container'Unchecked_Access, Item);
   end Insert;

#if not Indefinite
   procedure Insert
     (Container : in out Map; Key : Key_Type; Position : out Cursor; Inserted : out Boolean)
   is
      Fresh : Item_Type;
   begin
      Insert (Container, Key, Fresh.Element, Position, Inserted);
   end Insert;

#end
   procedure Insert (Container : in out Map; Key : Key_Type; New_Item : Element_Type) is
      Position : Cursor;
      Inserted : Boolean;
   begin
      Insert (Container, Key, New_Item, Position, Inserted);
      if not Inserted then
         raise Constraint_Error with "the key is already in the map";
      end if;
   end Insert;

   procedure Include (Container : in out Map; Key : Key_Type; New_Item : Element_Type) is
      Position : Cursor;
      Inserted : Boolean;
   begin
      Insert (Container, Key, New_Item, Position, Inserted);
      if not Inserted then
#if Indefinite
         Check_Elements (Container.Lock);
#end
         Store (Position.Node.Item, Key, New_Item);
      end if;
   end Include;

   procedure Replace (Container : in out Map; Key : Key_Type; New_Item : Element_Type) is
   begin
#if Indefinite
      Check_Elements (Container.Lock);
#end
      Store (Found (Keys.Find (Container.Table, Key)).Item, Key, New_Item);
   end Replace;

   procedure Exclude (Container : in out Map; Key : Key_Type) is
   begin
      Remove (Container, Keys.Find (Container.Table, Key));
   end Exclude;

   procedure Delete (Container : in out Map; Key : Key_Type) is
   begin
      Check_Cursors (Container.Lock);
      Remove (Container, Found (Keys.Find (Container.Table, Key)));
   end Delete;

   procedure Delete (Container : in out Map; Position : in out Cursor) is
   begin
      Remove (Container, Node_Of (Container, Position));
      Position := No_Element;
   end Delete;

#if Ordered
   procedure Delete_First (Container : in out Map) is
   begin
      Remove (Container, Container.Table.First);
   end Delete_First;

   procedure Delete_Last (Container : in out Map) is
   begin
      Remove (Container, Container.Table.Last);
   end Delete_Last;

#end
   --  Positions and searching

   function Find (Container : Map; Key : Key_Type) return Cursor is
     (To_Cursor (Container, Keys.Find (Container.Table, Key)));

   function Contains (Container : Map; Key : Key_Type) return Boolean is
     (Keys.Find (Container.Table, Key) /= null);

#include parts/keyed_steps Map

#if Hashed
   function Equivalent_Keys (Left, Right : Cursor) return Boolean is
     (Equivalent_Keys (Node_Of (Left).Item.Key{Indefinite: .all},
      Node_Of (Right).Item.Key{Indefinite: .all}));

   function Equivalent_Keys (Left : Cursor; Right : Key_Type) return Boolean is
     (Equivalent_Keys (Node_Of (Left).Item.Key{Indefinite: .all}, Right));

   function Equivalent_Keys (Left : Key_Type; Right : Cursor) return Boolean is
     (Equivalent_Keys (Left, Node_Of (Right).Item.Key{Indefinite: .all}));

#else
#include parts/keyed_steps_back Map

   function First_Element (Container : Map) return Element_Type is
   begin
      if Is_Empty (Container) then
         Fail_Empty;
      end if;
      return Container.Table.First.Item.Element{Indefinite: .all};
   end First_Element;

   function First_Key (Container : Map) return Key_Type is
   begin
      if Is_Empty (Container) then
         Fail_Empty;
      end if;
      return Container.Table.First.Item.Key{Indefinite: .all};
   end First_Key;

   function Last_Element (Container : Map) return Element_Type is
   begin
      if Is_Empty (Container) then
         Fail_Empty;
      end if;
      return Container.Table.Last.Item.Element{Indefinite: .all};
   end Last_Element;

   function Last_Key (Container : Map) return Key_Type is
   begin
      if Is_Empty (Container) then
         Fail_Empty;
      end if;
      return Container.Table.Last.Item.Key{Indefinite: .all};
   end Last_Key;

   function Floor (Container : Map; Key : Key_Type) return Cursor is
     (To_Cursor (Container, Keys.Floor (Container.Table, Key)));

   function Ceiling (Container : Map; Key : Key_Type) return Cursor is
     (To_Cursor (Container, Keys.Ceiling (Container.Table, Key)));

   function "<" (Left, Right : Cursor) return Boolean is
     (Node_Of (Left).Item.Key{Indefinite: .all} < Node_Of (Right).Item.Key{Indefinite: .all});

   function "<" (Left : Cursor; Right : Key_Type) return Boolean is
     (Node_Of (Left).Item.Key{Indefinite: .all} < Right);

   function "<" (Left : Key_Type; Right : Cursor) return Boolean is
     (Left < Node_Of (Right).Item.Key{Indefinite: .all});

   function ">" (Left, Right : Cursor) return Boolean is
     (Node_Of (Right).Item.Key{Indefinite: .all} < Node_Of (Left).Item.Key{Indefinite: .all});

   function ">" (Left : Cursor; Right : Key_Type) return Boolean is
     (Right < Node_Of (Left).Item.Key{Indefinite: .all});

   function ">" (Left : Key_Type; Right : Cursor) return Boolean is
     (Node_Of (Right).Item.Key{Indefinite: .all} < Left);

#end
   --  Iteration

   function View_In_Place (Position : Cursor) return Element_View is
     (Element_View (In_Place (Position)));

   function In_Place (Position : Cursor) return Element_Access is
     (Position.Node.Item.Element{Indefinite: .all}'Unchecked_Access);

#include parts/iteration Map
   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Map) is
   begin
      Clear (Item);
      for Each in 1 .. Count_Type'Input (Stream) loop
         declare
            Key   : Key_Type{Indefinite:  := Key_Type'Input (Stream)};
            Value : Element_Type{Indefinite:  := Element_Type'Input (Stream)};
         begin
#if not Indefinite
            Key_Type'Read (Stream, Key);
            Element_Type'Read (Stream, Value);
#end
            Insert (Item, Key, Value);
         end;
      end loop;
   end Read;

   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : Map) is
      Here : Node_Access := Item.Table.First;
   begin
      Count_Type'Write (Stream, Length (Item));
      while Here /= null loop
         Key_Type'{not Indefinite: Write}{Indefinite: Output} (Stream,
           Here.Item.Key{Indefinite: .all});
         Element_Type'{not Indefinite: Write}{Indefinite: Output} (Stream,
           Here.Item.Element{Indefinite: .all});
         Here := Tables.Next (Here);
      end loop;
   end Write;

   procedure Put_Image (Buffer : in out Strings.Text_Buffers.Root_Buffer_Type'Class; Item : Map) is
      Position : Cursor := First (Item);
   begin
      Buffer.Put ("[");
      while Position /= No_Element loop
         Buffer.Wide_Wide_Put (Key_Type'Wide_Wide_Image (Key (Position)) & " => ");
         Buffer.Wide_Wide_Put (Element_Type'Wide_Wide_Image (Element (Position)));
         Next (Position);
         Buffer.Put (if Position = No_Element then "" else ", ");
      end loop;
      Buffer.Put ("]");
   end Put_Image;

end Ada.Containers.%Maps;
