#forms Ordered_ Indefinite_Ordered_
with System; use type System.Address;
with Ada.Unchecked_Deallocation;

package body Ada.Containers.%Multisets is
   use Tampering;
   use type Tables.Node_Access;

   function Equivalent_Elements (Left, Right : Element_Type) return Boolean is
     (not (Left < Right or else Right < Left));

#include parts/store
   procedure Dispose (Item : in out Node_Access) is
      procedure Free is new Unchecked_Deallocation (Tables.Node, Node_Access);
   begin
#if Indefinite
      Release (Item.Item);
#end
      Free (Item);
   end Dispose;

   function New_Node (Item : Element_Type) return Node_Access is
     (new Tables.Node'(Item => {Indefinite: new Element_Type'(}Item{Indefinite: )}, Place => <>));

   procedure Append_All (Container : in out Set; From : Node_Access) is
      Item : Node_Access := From;
   begin
      while Item /= null loop
         Tables.Append (Container.Table, New_Node (Item.Item{Indefinite: .all}));
         Item := Tables.Next (Item);
      end loop;
   end Append_All;

#include parts/cursors Set

#include parts/keyed_upkeep Set

#include parts/keyed_whole Set

#include parts/keyed_steps Set

#include parts/keyed_steps_back Set

#include parts/iteration Set
   --  The runs of elements that are equivalent to a key.
   generic
      type Key_Type (<>) is private;
      with function Precedes (Key : Key_Type; Item : Slot) return Boolean;
      with function Follows (Key : Key_Type; Item : Slot) return Boolean;
   package Runs is
      function Floor (Container : Set; Key : Key_Type) return Cursor;
      function Ceiling (Container : Set; Key : Key_Type) return Cursor;
      function Find (Container : Set; Key : Key_Type) return Cursor;
      procedure Exclude (Container : in out Set; Key : Key_Type);
      procedure Delete (Container : in out Set; Key : Key_Type);
      procedure Iterate
        (Container : Set; Key : Key_Type; Process : not null access procedure (Position : Cursor));
      procedure Reverse_Iterate
        (Container : Set; Key : Key_Type; Process : not null access procedure (Position : Cursor));

      --  At the end of the run of Key.
      function Gap_For (Container : Set; Key : Key_Type) return Tables.Gap;
   end Runs;

   package body Runs is
      function Is_Not_After (Key : Key_Type; Item : Slot) return Boolean is
        (not Follows (Key, Item));

      package To_End is new Tables.Keys (Key_Type, Precedes, Follows);
      package To_Start is new Tables.Keys (Key_Type, Is_Not_After, Follows);

      function Is_In_Run (Position : Cursor; Key : Key_Type) return Boolean is
        (Position.Node /= null and then not Precedes (Key, Position.Node.Item)
         and then not Follows (Key, Position.Node.Item));

      function Floor (Container : Set; Key : Key_Type) return Cursor is
        (To_Cursor (Container, To_End.Floor (Container.Table, Key)));

      function Ceiling (Container : Set; Key : Key_Type) return Cursor is
         Before : constant Node_Access := To_Start.Floor (Container.Table, Key);
      begin
         return (if Before = null then First (Container) else Next (To_Cursor (Container, Before)));
      end Ceiling;

      function Find (Container : Set; Key : Key_Type) return Cursor is
         Position : constant Cursor := Ceiling (Container, Key);
      begin
         return (if Is_In_Run (Position, Key) then Position else No_Element);
      end Find;

      procedure Exclude (Container : in out Set; Key : Key_Type) is
         Own      : constant Key_Type := Key;  --  Key may be one of the elements
         Position : Cursor := Ceiling (Container, Own);
         Doomed   : Node_Access;
      begin
         while Is_In_Run (Position, Own) loop
            Doomed := Position.Node;
            Next (Position);
            Remove (Container, Doomed);
         end loop;
      end Exclude;

      procedure Delete (Container : in out Set; Key : Key_Type) is
      begin
         if Find (Container, Key) = No_Element then
            raise Constraint_Error with "the set has no such element";
         end if;
         Runs.Exclude (Container, Key);
      end Delete;

      procedure Walk
        (Container : Set;
         Key       : Key_Type;
         Forward   : Boolean;
         Process   : not null access procedure (Position : Cursor))
      is
         Position : Cursor := (if Forward then Ceiling (Container, Key) else Floor (Container, Key));
         Busy     : Guard;
      begin
         Hold (Busy, Container.Lock'Address, Cursors);
         while Is_In_Run (Position, Key) loop
            Process (Position);
            Position := (if Forward then Next (Position) else Previous (Position));
         end loop;
      end Walk;

      procedure Iterate
        (Container : Set; Key : Key_Type; Process : not null access procedure (Position : Cursor)) is
      begin
         Walk (Container, Key, Forward => True, Process => Process);
      end Iterate;

      procedure Reverse_Iterate
        (Container : Set; Key : Key_Type; Process : not null access procedure (Position : Cursor)) is
      begin
         Walk (Container, Key, Forward => False, Process => Process);
      end Reverse_Iterate;

      function Gap_For (Container : Set; Key : Key_Type) return Tables.Gap is
         Ignored : Node_Access;
      begin
         return Where : Tables.Gap do
            Ignored := To_End.Locate (Container.Table, Key, Where);
         end return;
      end Gap_For;
   end Runs;

   function Precedes (Sought : Element_Type; Item : Slot) return Boolean is
     (Sought < Item{Indefinite: .all});
   function Follows (Sought : Element_Type; Item : Slot) return Boolean is
     (Item{Indefinite: .all} < Sought);

   package By_Element is new Runs (Element_Type, Precedes, Follows);

   function Find (Container : Set; Item : Element_Type) return Cursor renames By_Element.Find;
   function Floor (Container : Set; Item : Element_Type) return Cursor renames By_Element.Floor;
   function Ceiling (Container : Set; Item : Element_Type) return Cursor renames By_Element.Ceiling;
   function Contains (Container : Set; Item : Element_Type) return Boolean is
     (Find (Container, Item) /= No_Element);
   procedure Exclude (Container : in out Set; Item : Element_Type) renames By_Element.Exclude;
   procedure Delete (Container : in out Set; Item : Element_Type) renames By_Element.Delete;
   procedure Iterate
     (Container : Set; Item : Element_Type; Process : not null access procedure (Position : Cursor))
     renames By_Element.Iterate;
   procedure Reverse_Iterate
     (Container : Set; Item : Element_Type; Process : not null access procedure (Position : Cursor))
     renames By_Element.Reverse_Iterate;

   --  Elements

   function Element (Position : Cursor) return Element_Type is
     (Node_Of (Position).Item{Indefinite: .all});
   function First_Element (Container : Set) return Element_Type is (Element (First (Container)));
   function Last_Element (Container : Set) return Element_Type is (Element (Last (Container)));

   function "<" (Left, Right : Cursor) return Boolean is
     (Element (Left) < Element (Right));
   function "<" (Left : Cursor; Right : Element_Type) return Boolean is
     (Element (Left) < Right);
   function "<" (Left : Element_Type; Right : Cursor) return Boolean is
     (Left < Element (Right));
   function ">" (Left, Right : Cursor) return Boolean is
     (Element (Right) < Element (Left));
   function ">" (Left : Cursor; Right : Element_Type) return Boolean is
     (Right < Element (Left));
   function ">" (Left : Element_Type; Right : Cursor) return Boolean is
     (Element (Right) < Left);

   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type))
   is
      Node : constant Node_Access := Node_Of (Position);
      Busy : Guard;
   begin
      Hold (Busy, Position.Container.Lock'Address, Elements);
      Process (Node.Item{Indefinite: .all});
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

   --  Moves a node to the end of the run of its element.
   procedure Relocate (Container : in out Set; Node : Node_Access) is
   begin
      Tables.Unlink (Container.Table, Node);
      Tables.Link
        (Container.Table, Node, By_Element.Gap_For (Container, Node.Item{Indefinite: .all}));
   end Relocate;

   procedure Replace_Element (Container : in out Set; Position : Cursor; New_Item : Element_Type) is
      Node  : constant Node_Access := Node_Of (Container, Position);
      Moves : constant Boolean := not Equivalent_Elements (Node.Item{Indefinite: .all}, New_Item);
   begin
      Check_Elements (Container.Lock);
      if Moves then
         Check_Cursors (Container.Lock);
      end if;
      Store (Node.Item, New_Item);
      if Moves then
         Relocate (Container, Node);
      end if;
   end Replace_Element;

   procedure Insert (Container : in out Set; New_Item : Element_Type; Position : out Cursor) is
      Where : constant Tables.Gap := By_Element.Gap_For (Container, New_Item);
   begin
      Check_Growth (Container);
      Position := To_Cursor (Container, New_Node (New_Item));
      Tables.Link (Container.Table, Position.Node, Where);
   end Insert;

   procedure Insert (Container : in out Set; New_Item : Element_Type) is
      Ignored : Cursor;
   begin
      Insert (Container, New_Item, Ignored);
   end Insert;

   function To_Set (New_Item : Element_Type) return Set is
   begin
      return Result : Set do
         Insert (Result, New_Item);
      end return;
   end To_Set;

   procedure Delete (Container : in out Set; Position : in out Cursor) is
   begin
      Remove (Container, Node_Of (Container, Position));
      Position := No_Element;
   end Delete;

   procedure Delete_First (Container : in out Set) is
   begin
      Remove (Container, Container.Table.First);
   end Delete_First;

   procedure Delete_Last (Container : in out Set) is
   begin
      Remove (Container, Container.Table.Last);
   end Delete_Last;

   --  Set algebra

   function "=" (Left, Right : Set) return Boolean is
      Here  : Cursor := First (Left);
      There : Cursor := First (Right);
   begin
      while Here /= No_Element and then There /= No_Element
        and then Element (Here) = Element (There)
      loop
         Next (Here);
         Next (There);
      end loop;
      return Here = No_Element and There = No_Element;
   end "=";

   type Standing is (Only_Left, Only_Right, Paired);
   type Selection is array (Standing) of Boolean;

   --  Leaves in Target the elements of the kinds that are Kept. Of a pair, that is its own.
   procedure Merge (Target : in out Set; Source : Set; Kept : Selection) is
      Here  : Cursor := First (Target);
      There : Cursor := First (Source);
      Own   : Node_Access;
      Kind  : Standing;
   begin
      while Here /= No_Element or There /= No_Element loop
         Own := Here.Node;
         Kind := (if There = No_Element then Only_Left
                  elsif Here = No_Element or else There < Here then Only_Right
                  elsif Here < There then Only_Left
                  else Paired);
         if Kind = Only_Right and Kept (Kind) then
            Insert (Target, Element (There));
         end if;
         Here := (if Kind = Only_Right then Here else Next (Here));
         There := (if Kind = Only_Left then There else Next (There));
         if Kind /= Only_Right and not Kept (Kind) then
            Remove (Target, Own);
         end if;
      end loop;
   end Merge;

   function Merged (Left, Right : Set; Kept : Selection) return Set is
   begin
      return Result : Set := Left do
         Merge (Result, Right, Kept);
      end return;
   end Merged;

   function Intersection (Left, Right : Set) return Set is
     (Merged (Left, Right, (Paired => True, others => False)));

   procedure Intersection (Target : in out Set; Source : Set) is
   begin
      Merge (Target, Source, (Paired => True, others => False));
   end Intersection;

   function Difference (Left, Right : Set) return Set is
     (Merged (Left, Right, (Only_Left => True, others => False)));

   procedure Difference (Target : in out Set; Source : Set) is
   begin
      Merge (Target, Source, (Only_Left => True, others => False));
   end Difference;

   function Symmetric_Difference (Left, Right : Set) return Set is
     (Merged (Left, Right, (Only_Left | Only_Right => True, others => False)));

   procedure Symmetric_Difference (Target : in out Set; Source : Set) is
   begin
      Merge (Target, Source, (Only_Left | Only_Right => True, others => False));
   end Symmetric_Difference;

   procedure Union (Target : in out Set; Source : Set) is
   begin
      if Target'Address /= Source'Address then
         for Each of Source loop
            Insert (Target, Each);
         end loop;
      end if;
   end Union;

   function Union (Left, Right : Set) return Set is
   begin
      return Result : Set := Left do
         if Left'Address /= Right'Address then
            Union (Result, Right);
         end if;
      end return;
   end Union;

   function Overlap (Left, Right : Set) return Boolean is
     (for some Each of Left => Contains (Right, Each));
   function Is_Subset (Subset : Set; Of_Set : Set) return Boolean is (Is_Empty (Subset - Of_Set));
   function Equivalent_Sets (Left, Right : Set) return Boolean is
     (Length (Left) = Length (Right) and then Is_Subset (Left, Right));

   package body Generic_Keys is
      function Precedes (Sought : Key_Type; Item : Slot) return Boolean is
        (Sought < Key (Item{Indefinite: .all}));
      function Follows (Sought : Key_Type; Item : Slot) return Boolean is
        (Key (Item{Indefinite: .all}) < Sought);

      package By_Key is new Runs (Key_Type, Precedes, Follows);

      function Equivalent_Keys (Left, Right : Key_Type) return Boolean is
        (not (Left < Right or else Right < Left));
      function Key (Position : Cursor) return Key_Type is (Key (Element (Position)));
      function Find (Container : Set; Key : Key_Type) return Cursor renames By_Key.Find;
      function Floor (Container : Set; Key : Key_Type) return Cursor renames By_Key.Floor;
      function Ceiling (Container : Set; Key : Key_Type) return Cursor renames By_Key.Ceiling;
      function Element (Container : Set; Key : Key_Type) return Element_Type is
        (Element (By_Key.Find (Container, Key)));
      function Contains (Container : Set; Key : Key_Type) return Boolean is
        (By_Key.Find (Container, Key) /= No_Element);
      procedure Exclude (Container : in out Set; Key : Key_Type) renames By_Key.Exclude;
      procedure Delete (Container : in out Set; Key : Key_Type) renames By_Key.Delete;
      procedure Iterate
        (Container : Set; Key : Key_Type; Process : not null access procedure (Position : Cursor))
        renames By_Key.Iterate;
      procedure Reverse_Iterate
        (Container : Set; Key : Key_Type; Process : not null access procedure (Position : Cursor))
        renames By_Key.Reverse_Iterate;

      procedure Update_Element
        (Container : in out Set;
         Position  : Cursor;
         Process   : not null access procedure (Element : in out Element_Type))
      is
         Node : constant Node_Access := Node_Of (Container, Position);
         Old  : constant Key_Type := Key (Node.Item{Indefinite: .all});
      begin
         declare
            Busy : Guard;
         begin
            Hold (Busy, Container.Lock'Address, Elements);
            Process (Node.Item{Indefinite: .all});
         end;
         if not Equivalent_Keys (Old, Key (Node.Item{Indefinite: .all})) then
            Relocate (Container, Node);
         end if;
      end Update_Element;
   end Generic_Keys;

#include parts/set_streams

#include parts/image Set

end Ada.Containers.%Multisets;
