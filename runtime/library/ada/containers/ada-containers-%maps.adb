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

#if Indefinite
   procedure Release is new Unchecked_Deallocation (Element_Type, Slot);

   procedure Store (Target : in out Slot; Item : Element_Type) is
      Old : Slot := Target;
   begin
      Target := new Element_Type'(Item);
      Release (Old);
   end Store;

#else
   procedure Store (Target : in out Slot; Item : Element_Type) is
   begin
      Target := Item;
   end Store;

#end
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

   procedure Dispose (Item : in out Node_Access) is
      procedure Free is new Unchecked_Deallocation (Tables.Node, Node_Access);
   begin
#if Indefinite
      Release (Item.Item.Key);
      Release (Item.Item.Element);
#end
      Free (Item);
   end Dispose;

   function Found (Item : Node_Access) return Node_Access is
   begin
      if Item = null then
         raise Constraint_Error with "the key is not in the map";
      end if;
      return Item;
   end Found;

   function To_Cursor (Container : Map_Access; Node : Node_Access) return Cursor is
     (if Node = null then No_Element else (Container, Node));

   function To_Cursor (Container : Map; Node : Node_Access) return Cursor is
     (To_Cursor (Container'Unchecked_Access, Node));

   procedure Check_Owner (Container : Map; Position : Cursor) is
   begin
      if Position.Container /= null and then Position.Container /= Container'Unchecked_Access then
         Fail_Wrong_Container;
      end if;
   end Check_Owner;

   function Node_Of (Position : Cursor) return Node_Access is
   begin
      if Position.Node = null then
         Fail_No_Element;
      end if;
      return Position.Node;
   end Node_Of;

   procedure Check (Container : Map; Position : Cursor) is
   begin
      if Position.Node = null then
         Fail_No_Element;
      end if;
      Check_Owner (Container, Position);
   end Check;

   function Node_Of (Container : Map; Position : Cursor) return Node_Access is
   begin
      Check (Container, Position);
      return Position.Node;
   end Node_Of;

   function Has_Element (Position : Cursor) return Boolean is (Position.Node /= null);

   function Has_Element (Container : Map; Position : Cursor) return Boolean is
     (Position.Node /= null and then Position.Container = Container'Unchecked_Access);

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
         Tables.Append (Container.Table, new Tables.Node'(Item.all));
#end
         Item := Tables.Next (Item);
      end loop;
   end Append_All;

   procedure Check_Growth (Container : Map) is
   begin
      Check_Cursors (Container.Lock);
#if Bounded
      Check_Capacity (Container.Table.Length + 1, Container.Capacity);
#end
   end Check_Growth;

   procedure Remove (Container : in out Map; Item : Node_Access) is
      Doomed : Node_Access := Item;
   begin
      if Item /= null then
         Check_Cursors (Container.Lock);
         Tables.Unlink (Container.Table, Item);
         Dispose (Doomed);
      end if;
   end Remove;

   overriding procedure Adjust (Container : in out Map) is
      Source : constant Node_Access := Container.Table.First;
   begin
      Container.Table := (others => <>);
      Container.Lock := 0;
      Append_All (Container, Source);
   end Adjust;

   overriding procedure Finalize (Container : in out Map) is
   begin
      Clear (Container);
   end Finalize;

   function Tampering_With_Cursors_Prohibited (Container : Map) return Boolean is
     (Cursors_Held (Container.Lock));

   function Tampering_With_Elements_Prohibited (Container : Map) return Boolean is
     (Elements_Held (Container.Lock));

   --  Whole maps

#if Hashed
   function Empty (Capacity : Count_Type := {Bounded: 10}{not Bounded: 0}) return Map is
   begin
      return Result : Map{Bounded:  (Capacity, Default_Modulus (Capacity))} do
         Reserve_Capacity (Result, Capacity);
      end return;
   end Empty;

   function Capacity (Container : Map) return Count_Type is
     ({Bounded: Container.Capacity}{not Bounded: Tables.Capacity (Container.Table)});

   procedure Reserve_Capacity (Container : in out Map; Capacity : Count_Type) is
   begin
#if Bounded
      Check_Capacity (Capacity, Container.Capacity);
#else
      if Capacity > Tables.Capacity (Container.Table) then
         Check_Cursors (Container.Lock);
         Tables.Reserve (Container.Table, Capacity);
      end if;
#end
   end Reserve_Capacity;

#if Bounded
   function Default_Modulus (Capacity : Count_Type) return Hash_Type is (Hash_Type (Capacity) + 1);

   function Copy (Source : Map; Capacity : Count_Type := 0; Modulus : Hash_Type := 0) return Map is
      Size : constant Count_Type := (if Capacity = 0 then Length (Source) else Capacity);
   begin
      return Result : Map (Size, (if Modulus = 0 then Default_Modulus (Size) else Modulus)) do
         Assign (Result, Source);
      end return;
   end Copy;

#else
   function Copy (Source : Map; Capacity : Count_Type := 0) return Map is
   begin
      if Capacity /= 0 then
         Check_Capacity (Length (Source), Capacity);
      end if;
      return Result : Map do
         Reserve_Capacity (Result, Capacity);
         Append_All (Result, Source.Table.First);
      end return;
   end Copy;

#end
#else
#if Bounded
   function Empty (Capacity : Count_Type := 10) return Map is
   begin
      return Result : Map (Capacity) do
         null;
      end return;
   end Empty;

   function Copy (Source : Map; Capacity : Count_Type := 0) return Map is
   begin
      return Result : Map ((if Capacity = 0 then Length (Source) else Capacity)) do
         Assign (Result, Source);
      end return;
   end Copy;

#else
   function Empty return Map is (Empty_Map);
   function Copy (Source : Map) return Map is (Source);

#end
#end
   function Length (Container : Map) return Count_Type is (Container.Table.Length);
   function Is_Empty (Container : Map) return Boolean is (Container.Table.Length = 0);

   procedure Clear (Container : in out Map) is
   begin
      Check_Cursors (Container.Lock);
      Tables.Clear (Container.Table, Dispose'Access);
   end Clear;

   procedure Assign (Target : in out Map; Source : Map) is
   begin
      if Target'Address = Source'Address then
         return;
      end if;
#if Bounded
      Check_Capacity (Length (Source), Target.Capacity);
#end
      Clear (Target);
      Append_All (Target, Source.Table.First);
   end Assign;

   procedure Move (Target : in out Map; Source : in out Map) is
   begin
      if Target'Address = Source'Address then
         return;
      end if;
#if Bounded
      Check_Capacity (Length (Source), Target.Capacity);
#end
      Check_Cursors (Source.Lock);
      Clear (Target);
      Target.Table := Source.Table;
      Source.Table := (others => <>);
   end Move;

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
      Check_Elements (Container.Lock);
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
         Hold (Result.Guard, Container.Lock'Address, Elements);
      end return;
   end Constant_Reference;

   function Reference (Container : aliased in out Map; Position : Cursor) return Reference_Type is
   begin
      return Result : Reference_Type :=
        (Element => Node_Of (Container, Position).Item.Element{not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, Elements);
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
         Hold (Result.Guard, Container.Lock'Address, Elements);
      end return;
   end Constant_Reference;

   function Reference (Container : aliased in out Map; Key : Key_Type) return Reference_Type is
   begin
      return Result : Reference_Type :=
        (Element =>
          Found (Keys.Find (Container.Table, Key)).Item.Element{not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, Elements);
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
         Item := new Tables.Node'(Item =>
           ({Indefinite: new Key_Type'(}Key{Indefinite: )},
           {Indefinite: new Element_Type'(}New_Item{Indefinite: )}), Place => <>);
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
         Check_Elements (Container.Lock);
         Store (Position.Node.Item, Key, New_Item);
      end if;
   end Include;

   procedure Replace (Container : in out Map; Key : Key_Type; New_Item : Element_Type) is
   begin
      Check_Elements (Container.Lock);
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

   function First (Container : Map) return Cursor is (To_Cursor (Container, Container.Table.First));

   function Next (Position : Cursor) return Cursor is
     (if Position.Node = null then No_Element
      else To_Cursor (Position.Container, Tables.Next (Position.Node)));

   function Next (Container : Map; Position : Cursor) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Next (Position);
   end Next;

   procedure Next (Position : in out Cursor) is
   begin
      Position := Next (Position);
   end Next;

   procedure Next (Container : Map; Position : in out Cursor) is
   begin
      Position := Next (Container, Position);
   end Next;

#if Hashed
   function Equivalent_Keys (Left, Right : Cursor) return Boolean is
     (Equivalent_Keys (Node_Of (Left).Item.Key{Indefinite: .all},
      Node_Of (Right).Item.Key{Indefinite: .all}));

   function Equivalent_Keys (Left : Cursor; Right : Key_Type) return Boolean is
     (Equivalent_Keys (Node_Of (Left).Item.Key{Indefinite: .all}, Right));

   function Equivalent_Keys (Left : Key_Type; Right : Cursor) return Boolean is
     (Equivalent_Keys (Left, Node_Of (Right).Item.Key{Indefinite: .all}));

#else
   function Last (Container : Map) return Cursor is (To_Cursor (Container, Container.Table.Last));

   function Previous (Position : Cursor) return Cursor is
     (if Position.Node = null then No_Element
      else To_Cursor (Position.Container, Tables.Previous (Position.Node)));

   function Previous (Container : Map; Position : Cursor) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Previous (Position);
   end Previous;

   procedure Previous (Position : in out Cursor) is
   begin
      Position := Previous (Position);
   end Previous;

   procedure Previous (Container : Map; Position : in out Cursor) is
   begin
      Position := Previous (Container, Position);
   end Previous;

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

   type Iterator is
     limited new Map_Iterator_Interfaces.{Hashed: Forward}{Ordered: Reversible}_Iterator with
   record
      Container : Map_Access;
      Start     : Cursor;
      Busy      : Guard;
   end record;

   overriding function First (Object : Iterator) return Cursor is
     (if Object.Start = No_Element then First (Object.Container.all) else Object.Start);
   overriding function Next (Object : Iterator; Position : Cursor) return Cursor is
     (Next (Object.Container.all, Position));
#if Ordered
   overriding function Last (Object : Iterator) return Cursor is
     (if Object.Start = No_Element then Last (Object.Container.all) else Object.Start);
   overriding function Previous (Object : Iterator; Position : Cursor) return Cursor is
     (Previous (Object.Container.all, Position));
#end

   function Iterate
     (Container : Map)
      return Map_Iterator_Interfaces.{Hashed: Forward}{Ordered: Reversible}_Iterator'Class is
   begin
      return Result : Iterator do
         Result.Container := Container'Unchecked_Access;
         Hold (Result.Busy, Container.Lock'Address, Cursors);
      end return;
   end Iterate;

   procedure Iterate (Container : Map; Process : not null access procedure (Position : Cursor)) is
      Position : Cursor := First (Container);
      Busy     : Guard;
   begin
      Hold (Busy, Container.Lock'Address, Cursors);
      while Position /= No_Element loop
         Process (Position);
         Next (Position);
      end loop;
   end Iterate;

#if Ordered
   function Iterate
     (Container : Map; Start : Cursor) return Map_Iterator_Interfaces.Reversible_Iterator'Class is
   begin
      Check (Container, Start);
      return Result : Iterator do
         Result.Container := Container'Unchecked_Access;
         Result.Start := Start;
         Hold (Result.Busy, Container.Lock'Address, Cursors);
      end return;
   end Iterate;

   procedure Reverse_Iterate
     (Container : Map; Process : not null access procedure (Position : Cursor))
   is
      Position : Cursor := Last (Container);
      Busy     : Guard;
   begin
      Hold (Busy, Container.Lock'Address, Cursors);
      while Position /= No_Element loop
         Process (Position);
         Previous (Position);
      end loop;
   end Reverse_Iterate;

#end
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
