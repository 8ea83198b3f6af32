#forms Hashed_ Indefinite_Hashed_ Bounded_Hashed_ Ordered_ Indefinite_Ordered_ Bounded_Ordered_
with System; use type System.Address;
with Ada.Unchecked_Deallocation;

package body Ada.Containers.%Sets is
   use Tampering;

   use type Tables.Node_Access;

#if Ordered
   function Equivalent_Elements (Left, Right : Element_Type) return Boolean is
     (not (Left < Right or else Right < Left));

#end
#if Hashed
   function Matches (Sought : Element_Type; Item : Item_Type) return Boolean is
     (Equivalent_Elements (Sought, Item{Indefinite: .all}));

   package Keys is new Tables.Keys (Element_Type, Hash, Matches);
#else
   function Precedes (Sought : Element_Type; Item : Item_Type) return Boolean is
     (Sought < Item{Indefinite: .all});

   function Follows (Sought : Element_Type; Item : Item_Type) return Boolean is
     (Item{Indefinite: .all} < Sought);

   package Keys is new Tables.Keys (Element_Type, Precedes, Follows);
#end

#include parts/store
#if Held
#include parts/held_disposal Set
#else
   procedure Dispose (Item : in out Node_Access) is
      procedure Free is new Unchecked_Deallocation (Tables.Node, Node_Access);
   begin
#if Indefinite
      Release (Item.Item);
#end
      Free (Item);
   end Dispose;
#end

   function Found (Item : Node_Access) return Node_Access is
   begin
      if Item = null then
         raise Constraint_Error with "the set has no such element";
      end if;
      return Item;
   end Found;

#include parts/cursors Set

   function "=" (Left, Right : Set) return Boolean is
      Item  : Node_Access := Left.Table.First;
      Other : Node_Access;
   begin
      if Length (Left) /= Length (Right) then
         return False;
      end if;
      while Item /= null loop
         Other := Keys.Find (Right.Table, Item.Item{Indefinite: .all});
         exit when Other = null
           or else not (Item = Other
           or else Item.Item{Indefinite: .all} = Other.Item{Indefinite: .all});
         Item := Tables.Next (Item);
      end loop;
      return Item = null;
   end "=";

   function Equivalent_Sets (Left, Right : Set) return Boolean is
     (Length (Left) = Length (Right) and then Is_Subset (Left, Right));

   procedure Append_All (Container : in out Set; From : Node_Access) is
      Item : Node_Access := From;
   begin
      while Item /= null loop
#if Indefinite
         Tables.Append (Container.Table, new Tables.Node'
           (new Element_Type'(Item.Item.all), Item.Place));
#else
         Tables.Append
           (Container.Table, {Held: Stores.Take (Container.Nodes, }{not Held: new Tables.Node'(}Item.all));
#end
         Item := Tables.Next (Item);
      end loop;
   end Append_All;

#include parts/keyed_upkeep Set

   function Tampering_With_Cursors_Prohibited (Container : Set) return Boolean is
     (Cursors_Held (Container.Lock));

   --  Whole sets

#include parts/keyed_whole Set

   function To_Set (New_Item : Element_Type) return Set is
   begin
      return Result : Set{Bounded:  := Empty (1)} do
         Insert (Result, New_Item);
      end return;
   end To_Set;

   --  Elements

   function Element (Position : Cursor) return Element_Type is
     (Node_Of (Position).Item{Indefinite: .all});

   function Element (Container : Set; Position : Cursor) return Element_Type is
     (Node_Of (Container, Position).Item{Indefinite: .all});

   procedure Replace_Node (Container : in out Set; Item : Node_Access; New_Item : Element_Type) is
      Twin : constant Node_Access := Keys.Find (Container.Table, New_Item);
   begin
      Check_Elements (Container.Lock);
      if Twin = null then
         Check_Cursors (Container.Lock);
         Keys.Relocate (Container.Table, Item, New_Item);
      elsif Twin /= Item then
         raise Program_Error with "the set already has such an element";
      end if;
      Store (Item.Item, New_Item);
   end Replace_Node;

   procedure Replace_Element (Container : in out Set; Position : Cursor; New_Item : Element_Type) is
   begin
      Replace_Node (Container, Node_Of (Container, Position), New_Item);
   end Replace_Element;

   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type))
   is
      Node : constant Node_Access := Node_Of (Position);
      Busy : Guard;
   begin
      Hold (Busy, Position.Container.Lock'Address, Elements);
      Process (Node.Item{Indefinite: .all});
   end Query_Element;

   procedure Query_Element
     (Container : Set;
      Position  : Cursor;
      Process   : not null access procedure (Element : Element_Type)) is
   begin
      Check (Container, Position);
      Query_Element (Position, Process);
   end Query_Element;

   function Constant_Reference
     (Container : aliased Set; Position : Cursor) return Constant_Reference_Type is
   begin
      return Result : Constant_Reference_Type :=
        (Element => Node_Of (Container, Position).Item{not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, References);
      end return;
   end Constant_Reference;

   --  Insertion and deletion

   procedure Insert
     (Container : in out Set;
      New_Item  : Element_Type;
      Position  : out Cursor;
      Inserted  : out Boolean)
   is
      Where : Tables.Gap;
      Item  : Node_Access := Keys.Locate (Container.Table, New_Item, Where);
   begin
      Inserted := Item = null;
      if Inserted then
         Check_Growth (Container);
         Item := {Held: Stores.Take (Container.Nodes, }{not Held: new }Tables.Node'(Item => {Indefinite: new Element_Type'(}New_Item{Indefinite: )},
           Place => <>){Held: )};
         Tables.Link (Container.Table, Item, Where);
      end if;
      Position := (Container'Unchecked_Access, Item);
   end Insert;

   procedure Insert (Container : in out Set; New_Item : Element_Type) is
      Position : Cursor;
      Inserted : Boolean;
   begin
      Insert (Container, New_Item, Position, Inserted);
      if not Inserted then
         raise Constraint_Error with "the element is already in the set";
      end if;
   end Insert;

   procedure Include (Container : in out Set; New_Item : Element_Type) is
      Position : Cursor;
      Inserted : Boolean;
   begin
      Insert (Container, New_Item, Position, Inserted);
      if not Inserted then
         Check_Elements (Container.Lock);
         Store (Position.Node.Item, New_Item);
      end if;
   end Include;

   procedure Replace (Container : in out Set; New_Item : Element_Type) is
   begin
      Check_Elements (Container.Lock);
      Store (Found (Keys.Find (Container.Table, New_Item)).Item, New_Item);
   end Replace;

   procedure Exclude (Container : in out Set; Item : Element_Type) is
   begin
      Remove (Container, Keys.Find (Container.Table, Item));
   end Exclude;

   procedure Delete (Container : in out Set; Item : Element_Type) is
   begin
      Check_Cursors (Container.Lock);
      Remove (Container, Found (Keys.Find (Container.Table, Item)));
   end Delete;

   procedure Delete (Container : in out Set; Position : in out Cursor) is
   begin
      Remove (Container, Node_Of (Container, Position));
      Position := No_Element;
   end Delete;

#if Ordered
   procedure Delete_First (Container : in out Set) is
   begin
      Remove (Container, Container.Table.First);
   end Delete_First;

   procedure Delete_Last (Container : in out Set) is
   begin
      Remove (Container, Container.Table.Last);
   end Delete_Last;

#end
   --  Positions and searching

   function Find (Container : Set; Item : Element_Type) return Cursor is
     (To_Cursor (Container, Keys.Find (Container.Table, Item)));

   function Contains (Container : Set; Item : Element_Type) return Boolean is
     (Keys.Find (Container.Table, Item) /= null);

#include parts/keyed_steps Set

#if Hashed
   function Equivalent_Elements (Left, Right : Cursor) return Boolean is
     (Equivalent_Elements (Node_Of (Left).Item{Indefinite: .all},
      Node_Of (Right).Item{Indefinite: .all}));

   function Equivalent_Elements (Left : Cursor; Right : Element_Type) return Boolean is
     (Equivalent_Elements (Node_Of (Left).Item{Indefinite: .all}, Right));

   function Equivalent_Elements (Left : Element_Type; Right : Cursor) return Boolean is
     (Equivalent_Elements (Left, Node_Of (Right).Item{Indefinite: .all}));

#else
#include parts/keyed_steps_back Set

   function First_Element (Container : Set) return Element_Type is
   begin
      if Is_Empty (Container) then
         Fail_Empty;
      end if;
      return Container.Table.First.Item{Indefinite: .all};
   end First_Element;

   function Last_Element (Container : Set) return Element_Type is
   begin
      if Is_Empty (Container) then
         Fail_Empty;
      end if;
      return Container.Table.Last.Item{Indefinite: .all};
   end Last_Element;

   function Floor (Container : Set; Item : Element_Type) return Cursor is
     (To_Cursor (Container, Keys.Floor (Container.Table, Item)));

   function Ceiling (Container : Set; Item : Element_Type) return Cursor is
     (To_Cursor (Container, Keys.Ceiling (Container.Table, Item)));

   function "<" (Left, Right : Cursor) return Boolean is
     (Node_Of (Left).Item{Indefinite: .all} < Node_Of (Right).Item{Indefinite: .all});

   function "<" (Left : Cursor; Right : Element_Type) return Boolean is
     (Node_Of (Left).Item{Indefinite: .all} < Right);

   function "<" (Left : Element_Type; Right : Cursor) return Boolean is
     (Left < Node_Of (Right).Item{Indefinite: .all});

   function ">" (Left, Right : Cursor) return Boolean is
     (Node_Of (Right).Item{Indefinite: .all} < Node_Of (Left).Item{Indefinite: .all});

   function ">" (Left : Cursor; Right : Element_Type) return Boolean is
     (Right < Node_Of (Left).Item{Indefinite: .all});

   function ">" (Left : Element_Type; Right : Cursor) return Boolean is
     (Node_Of (Right).Item{Indefinite: .all} < Left);

#end
   --  Iteration

   function View_In_Place (Position : Cursor) return Element_View is
     (Position.Node.Item{Indefinite: .all}'Unchecked_Access);

#include parts/iteration Set
   --  Set algebra

   procedure Union (Target : in out Set; Source : Set) is
      Item     : Node_Access := Source.Table.First;
      Position : Cursor;
      Inserted : Boolean;
   begin
      while Item /= null loop
         Insert (Target, Item.Item{Indefinite: .all}, Position, Inserted);
         Item := Tables.Next (Item);
      end loop;
   end Union;

   function Union (Left, Right : Set) return Set is
   begin
      return Result : Set{Bounded:  := Empty (Length (Left) + Length (Right))} do
         Append_All (Result, Left.Table.First);
         Union (Result, Right);
      end return;
   end Union;

   procedure Intersection (Target : in out Set; Source : Set) is
      Item : Node_Access := Target.Table.First;
      Done : Node_Access;
   begin
      while Item /= null loop
         Done := Item;
         Item := Tables.Next (Item);
         if not Contains (Source, Done.Item{Indefinite: .all}) then
            Remove (Target, Done);
         end if;
      end loop;
   end Intersection;

   function Intersection (Left, Right : Set) return Set is
   begin
      return Result : Set{Bounded:  := Empty (Length (Left))} do
         Append_All (Result, Left.Table.First);
         Intersection (Result, Right);
      end return;
   end Intersection;

   procedure Difference (Target : in out Set; Source : Set) is
      Item : Node_Access := Source.Table.First;
      Done : Node_Access;
   begin
      while Item /= null loop
         Done := Item;
         Item := Tables.Next (Item);
         Exclude (Target, Done.Item{Indefinite: .all});
      end loop;
   end Difference;

   function Difference (Left, Right : Set) return Set is
   begin
      return Result : Set{Bounded:  := Empty (Length (Left))} do
         Append_All (Result, Left.Table.First);
         Difference (Result, Right);
      end return;
   end Difference;

   procedure Symmetric_Difference (Target : in out Set; Source : Set) is
      Added : constant Set := Source - Target;
   begin
#if Bounded
      Check_Capacity (Length (Target) - Length (Source) + 2 * Length (Added), Target.Capacity);
#end
      Difference (Target, Source);
      Union (Target, Added);
   end Symmetric_Difference;

   function Symmetric_Difference (Left, Right : Set) return Set is
   begin
      return Result : Set{Bounded:  := Empty (Length (Left) + Length (Right))} do
         Append_All (Result, Left.Table.First);
         Symmetric_Difference (Result, Right);
      end return;
   end Symmetric_Difference;

   function Overlap (Left, Right : Set) return Boolean is
      Item : Node_Access := Left.Table.First;
   begin
      while Item /= null and then not Contains (Right, Item.Item{Indefinite: .all}) loop
         Item := Tables.Next (Item);
      end loop;
      return Item /= null;
   end Overlap;

   function Is_Subset (Subset : Set; Of_Set : Set) return Boolean is
      Item : Node_Access := Subset.Table.First;
   begin
      while Item /= null and then Contains (Of_Set, Item.Item{Indefinite: .all}) loop
         Item := Tables.Next (Item);
      end loop;
      return Item = null;
   end Is_Subset;

   package body Generic_Keys is
#if Hashed
      function Matches (Sought : Key_Type; Item : Item_Type) return Boolean is
        (Equivalent_Keys (Sought, Key (Item{Indefinite: .all})));

      package By_Key is new Tables.Keys (Key_Type, Hash, Matches);
#else
      function Precedes (Sought : Key_Type; Item : Item_Type) return Boolean is
        (Sought < Key (Item{Indefinite: .all}));

      function Follows (Sought : Key_Type; Item : Item_Type) return Boolean is
        (Key (Item{Indefinite: .all}) < Sought);

      package By_Key is new Tables.Keys (Key_Type, Precedes, Follows);
#end

#if Ordered
      function Equivalent_Keys (Left, Right : Key_Type) return Boolean is
        (not (Left < Right or else Right < Left));

      function Floor (Container : Set; Key : Key_Type) return Cursor is
        (To_Cursor (Container, By_Key.Floor (Container.Table, Key)));

      function Ceiling (Container : Set; Key : Key_Type) return Cursor is
        (To_Cursor (Container, By_Key.Ceiling (Container.Table, Key)));

#end
      function Key (Position : Cursor) return Key_Type is
        (Key (Node_Of (Position).Item{Indefinite: .all}));

      function Key (Container : Set; Position : Cursor) return Key_Type is
        (Key (Node_Of (Container, Position).Item{Indefinite: .all}));

      function Element (Container : Set; Key : Key_Type) return Element_Type is
        (Found (By_Key.Find (Container.Table, Key)).Item{Indefinite: .all});

      function Find (Container : Set; Key : Key_Type) return Cursor is
        (To_Cursor (Container, By_Key.Find (Container.Table, Key)));

      function Contains (Container : Set; Key : Key_Type) return Boolean is
        (By_Key.Find (Container.Table, Key) /= null);

      procedure Replace (Container : in out Set; Key : Key_Type; New_Item : Element_Type) is
      begin
         Replace_Node (Container, Found (By_Key.Find (Container.Table, Key)), New_Item);
      end Replace;

      procedure Exclude (Container : in out Set; Key : Key_Type) is
      begin
         Remove (Container, By_Key.Find (Container.Table, Key));
      end Exclude;

      procedure Delete (Container : in out Set; Key : Key_Type) is
      begin
         Check_Cursors (Container.Lock);
         Remove (Container, Found (By_Key.Find (Container.Table, Key)));
      end Delete;

      type Key_Access is access Key_Type;

      type Watch is record
         Container : access Set;
         Item      : Node_Access;
         Old_Key   : Key_Access;
         Users     : Natural;
      end record;

      overriding procedure Adjust (Object : in out Key_Guard) is
      begin
         if Object.Shared /= null then
            Object.Shared.Users := Object.Shared.Users + 1;
         end if;
      end Adjust;

      --  RM A.18.7(96.14): an element whose key has changed leaves the set.
      overriding procedure Finalize (Object : in out Key_Guard) is
         procedure Free is new Unchecked_Deallocation (Key_Type, Key_Access);
         procedure Free is new Unchecked_Deallocation (Watch, Watch_Access);

         Shared : Watch_Access := Object.Shared;
#if Held
         Owner  : constant access Set := (if Shared = null then null else Shared.Container);
#end
         Item   : Node_Access;
      begin
         Object.Shared := null;
         if Shared = null then
            return;
         end if;
         Shared.Users := Shared.Users - 1;
         if Shared.Users = 0 then
            if not Equivalent_Keys (Shared.Old_Key.all, Key (Shared.Item.Item{Indefinite: .all}))
            then
               Item := Shared.Item;
               Tables.Unlink (Shared.Container.Table, Item);
            end if;
            Free (Shared.Old_Key);
            Free (Shared);
            if Item /= null then
               Dispose ({Held: Owner.all, }Item);
               raise Program_Error with "the key of an element has changed";
            end if;
         end if;
      end Finalize;

      function Reference_Preserving_Key
        (Container : aliased in out Set; Position : Cursor) return Reference_Type is
         Item : constant Node_Access := Node_Of (Container, Position);
      begin
         return Result : Reference_Type :=
           (Element => Item.Item{not Indefinite: 'Unchecked_Access}, Made => True, others => <>)
         do
            Hold (Result.Guard, Container.Lock'Address, References);
            Result.Key.Shared :=
              new Watch'(Container'Unchecked_Access, Item, new Key_Type'(Key (Position)), 1);
         end return;
      end Reference_Preserving_Key;

      function Reference_Preserving_Key
        (Container : aliased in out Set; Key : Key_Type) return Reference_Type is
        (Reference_Preserving_Key (Container,
         To_Cursor (Container, Found (By_Key.Find (Container.Table, Key)))));

      function Constant_Reference
        (Container : aliased Set; Key : Key_Type) return Constant_Reference_Type is
        (Constant_Reference (Container,
         To_Cursor (Container, Found (By_Key.Find (Container.Table, Key)))));

      procedure Update_Element_Preserving_Key
        (Container : in out Set;
         Position  : Cursor;
         Process   : not null access procedure (Element : in out Element_Type)) is
         Old_Key : constant Key_Type := Key (Container, Position);
         Item    : Node_Access := Position.Node;
      begin
         declare
            Busy : Guard;
         begin
            Hold (Busy, Container.Lock'Address, Elements);
            Process (Item.Item{Indefinite: .all});
         end;
         if not Equivalent_Keys (Old_Key, Key (Position)) then
            Tables.Unlink (Container.Table, Item);
            Dispose ({Held: Container, }Item);
            raise Program_Error with "the key of an element has changed";
         end if;
      end Update_Element_Preserving_Key;
   end Generic_Keys;

#include parts/set_streams

#include parts/image Set

end Ada.Containers.%Sets;
