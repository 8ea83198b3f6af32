#forms - Held_
package body Ada.Containers.%Search_Trees is

   function Neighbour (Item : Node_Access; Side : Boolean) return Node_Access is
      Here : Node_Access := Item.Place.Child (Side);
   begin
      if Here /= null then
         while Here.Place.Child (not Side) /= null loop
            Here := Here.Place.Child (not Side);
         end loop;
         return Here;
      end if;
      Here := Item;
      while Here.Place.Parent /= null and then Here.Place.Parent.Place.Child (Side) = Here loop
         Here := Here.Place.Parent;
      end loop;
      return Here.Place.Parent;
   end Neighbour;

   function Next (Item : Node_Access) return Node_Access is (Neighbour (Item, True));
   function Previous (Item : Node_Access) return Node_Access is (Neighbour (Item, False));

   function Height (Item : Node_Access) return Natural is
     (if Item = null then 0 else Item.Place.Height);

   procedure Measure (Item : Node_Access) is
      Child : Pair renames Item.Place.Child;
   begin
      Item.Place.Height := 1 + Natural'Max (Height (Child (False)), Height (Child (True)));
   end Measure;

   procedure Adopt (Parent : Node_Access; Side : Boolean; Child : Node_Access) is
   begin
      Parent.Place.Child (Side) := Child;
      if Child /= null then
         Child.Place.Parent := Parent;
      end if;
   end Adopt;

   --  Makes Old's parent, or the table, hold By instead.
   procedure Replace (Container : in out Table; Old, By : Node_Access) is
      Parent : constant Node_Access := Old.Place.Parent;
   begin
      if By /= null then
         By.Place.Parent := Parent;
      end if;
      if Parent = null then
         Container.Root := By;
      else
         Parent.Place.Child (Parent.Place.Child (True) = Old) := By;
      end if;
   end Replace;

   --  Lifts the child on that side above Top.
   procedure Rotate (Container : in out Table; Top : Node_Access; Side : Boolean) is
      Lifted : constant Node_Access := Top.Place.Child (Side);
   begin
      Replace (Container, Top, Lifted);
      Adopt (Top, Side, Lifted.Place.Child (not Side));
      Adopt (Lifted, not Side, Top);
      Measure (Top);
      Measure (Lifted);
   end Rotate;

   --  Goes up from a node whose subtree has changed, until a height stays the same.
   procedure Rebalance (Container : in out Table; From : Node_Access) is
      Here : Node_Access := From;
   begin
      while Here /= null loop
         declare
            Before : constant Natural := Here.Place.Height;
            Lean   : constant Integer :=
              Height (Here.Place.Child (True)) - Height (Here.Place.Child (False));
            Side   : constant Boolean := Lean > 0;
            Tall   : constant Node_Access := Here.Place.Child (Side);
         begin
            if abs Lean > 1 then
               if Height (Tall.Place.Child (not Side)) > Height (Tall.Place.Child (Side)) then
                  Rotate (Container, Tall, not Side);
               end if;
               Rotate (Container, Here, Side);
               Here := Here.Place.Parent;
            else
               Measure (Here);
            end if;
            exit when Here.Place.Height = Before;
            Here := Here.Place.Parent;
         end;
      end loop;
   end Rebalance;

   procedure Link (Container : in out Table; Item : Node_Access; Where : Gap) is
   begin
      Item.Place := (Child => (null, null), Parent => null, Height => 1);
      if Where.Parent = null then
         Container.Root := Item;
      else
         Adopt (Where.Parent, Where.Side, Item);
      end if;
      if Where.Parent = Container.First and then not Where.Side then
         Container.First := Item;
      end if;
      if Where.Parent = Container.Last and then (Where.Side or else Where.Parent = null) then
         Container.Last := Item;
      end if;
      Container.Length := Container.Length + 1;
      Rebalance (Container, Where.Parent);
   end Link;

   procedure Append (Container : in out Table; Item : Node_Access) is
   begin
      Link (Container, Item, (Container.Last, Side => Container.Last /= null));
   end Append;

   procedure Unlink (Container : in out Table; Item : Node_Access) is
      Child   : Pair renames Item.Place.Child;
      Changed : Node_Access := Item.Place.Parent;
      Heir    : Node_Access;
   begin
      if Item = Container.First then
         Container.First := Next (Item);
      end if;
      if Item = Container.Last then
         Container.Last := Previous (Item);
      end if;
      if Child (False) = null or else Child (True) = null then
         Replace (Container, Item, Child (Child (False) = null));
      else
         Heir := Next (Item);
         Changed := (if Heir.Place.Parent = Item then Heir else Heir.Place.Parent);
         Replace (Container, Heir, Heir.Place.Child (True));
         Replace (Container, Item, Heir);
         Adopt (Heir, False, Child (False));
         Adopt (Heir, True, Child (True));
         Heir.Place.Height := Item.Place.Height;
      end if;
      Container.Length := Container.Length - 1;
      Rebalance (Container, Changed);
   end Unlink;

#if Held
   procedure Clear (Container : in out Table) is
   begin
      Container := (others => <>);
   end Clear;
#else
   procedure Clear
     (Container : in out Table; Dispose : not null access procedure (Item : in out Node_Access)) is
      procedure Visit (Item : in out Node_Access) is
      begin
         if Item /= null then
            Visit (Item.Place.Child (False));
            Visit (Item.Place.Child (True));
            Dispose (Item);
         end if;
      end Visit;

      Root : Node_Access := Container.Root;
   begin
      Container := (others => <>);
      Visit (Root);
   end Clear;
#end

   package body Keys is
      --  The greatest node that is not after the key, and the gap just after the key.
      function Descend (Container : Table; Key : Key_Type; Where : out Gap) return Node_Access is
         Here  : Node_Access := Container.Root;
         Found : Node_Access;
      begin
         Where := (null, False);
         while Here /= null loop
            Where := (Here, not Precedes (Key, Here.Item));
            if Where.Side then
               Found := Here;
            end if;
            Here := Here.Place.Child (Where.Side);
         end loop;
         return Found;
      end Descend;

      function Locate (Container : Table; Key : Key_Type; Where : out Gap) return Node_Access is
         Item : constant Node_Access := Descend (Container, Key, Where);
      begin
         return (if Item = null or else Follows (Key, Item.Item) then null else Item);
      end Locate;

      function Find (Container : Table; Key : Key_Type) return Node_Access is
         Where : Gap;
      begin
         return Locate (Container, Key, Where);
      end Find;

      function Floor (Container : Table; Key : Key_Type) return Node_Access is
         Where : Gap;
      begin
         return Descend (Container, Key, Where);
      end Floor;

      function Ceiling (Container : Table; Key : Key_Type) return Node_Access is
         Item : constant Node_Access := Floor (Container, Key);
      begin
         return (if Item = null then Container.First elsif Follows (Key, Item.Item) then Next (Item)
           else Item);
      end Ceiling;

      procedure Relocate (Container : in out Table; Item : Node_Access; Key : Key_Type) is
         Where  : Gap;
         Before : Node_Access;
      begin
         Unlink (Container, Item);
         Before := Descend (Container, Key, Where);
         Link (Container, Item, Where);
      end Relocate;
   end Keys;

end Ada.Containers.%Search_Trees;
