#forms - Held_
#if not Held
with Ada.Unchecked_Deallocation;

#end
package body Ada.Containers.%Hash_Tables is

#if not Held
   procedure Free is new Unchecked_Deallocation (Bucket_Array, Bucket_Access);

#end
   --  The bits are mixed first, since a client's hash function may vary only the high ones.
   function Bucket (Container : Table; Hash : Hash_Type) return Hash_Type is
      Mixed : constant Hash_Type := (Hash xor Hash / 2**16) * 16#9E37_79B1#;
   begin
      return (Mixed xor Mixed / 2**16) {Held: mod Container.Buckets'Length}{not Held: and Container.Buckets'Last};
   end Bucket;

   procedure Chain (Container : in out Table; Item : Node_Access) is
      Head : Node_Access renames Container.Buckets (Bucket (Container, Item.Place.Hash));
   begin
      Item.Place.Chain := Head;
      Head := Item;
   end Chain;

   function Next (Item : Node_Access) return Node_Access is (Item.Place.Next);

#if not Held
   function Capacity (Container : Table) return Count_Type is
     (if Container.Buckets = null then 0 else Container.Buckets'Length);

   procedure Reserve (Container : in out Table; Length : Count_Type) is
      Size : Hash_Type := 8;
      Item : Node_Access := Container.First;
      Old  : Bucket_Access := Container.Buckets;
   begin
      while Size < 2**30 and then Count_Type (Size) < Length loop
         Size := Size * 2;
      end loop;
      if Count_Type (Size) > Capacity (Container) then
         Container.Buckets := new Bucket_Array (0 .. Size - 1);
         Free (Old);
         while Item /= null loop
            Chain (Container, Item);
            Item := Item.Place.Next;
         end loop;
      end if;
   end Reserve;

#end
   procedure Link (Container : in out Table; Item : Node_Access; Where : Gap) is
   begin
#if not Held
      if Container.Length = Capacity (Container) then
         Reserve (Container, Container.Length + 1);
      end if;
#end
      Item.Place := (Chain | Next => null, Previous => Container.Last, Hash => Where);
      Chain (Container, Item);
      if Container.Last = null then
         Container.First := Item;
      else
         Container.Last.Place.Next := Item;
      end if;
      Container.Last := Item;
      Container.Length := Container.Length + 1;
   end Link;

   procedure Append (Container : in out Table; Item : Node_Access) is
   begin
      Link (Container, Item, Item.Place.Hash);
   end Append;

   procedure Unchain (Container : in out Table; Item : Node_Access) is
      Head   : Node_Access renames Container.Buckets (Bucket (Container, Item.Place.Hash));
      Before : Node_Access := Head;
   begin
      if Head = Item then
         Head := Item.Place.Chain;
      else
         while Before.Place.Chain /= Item loop
            Before := Before.Place.Chain;
         end loop;
         Before.Place.Chain := Item.Place.Chain;
      end if;
   end Unchain;

   procedure Unlink (Container : in out Table; Item : Node_Access) is
      Place : constant Links := Item.Place;
   begin
      Unchain (Container, Item);
      if Place.Previous = null then
         Container.First := Place.Next;
      else
         Place.Previous.Place.Next := Place.Next;
      end if;
      if Place.Next = null then
         Container.Last := Place.Previous;
      else
         Place.Next.Place.Previous := Place.Previous;
      end if;
      Container.Length := Container.Length - 1;
   end Unlink;

#if Held
   procedure Clear (Container : in out Table) is
   begin
      while Container.First /= null loop
         Container.Buckets (Bucket (Container, Container.First.Place.Hash)) := null;
         Container.First := Container.First.Place.Next;
      end loop;
      Container.Last := null;
      Container.Length := 0;
   end Clear;
#else
   procedure Clear
     (Container : in out Table; Dispose : not null access procedure (Item : in out Node_Access))
   is
      Item : Node_Access := Container.First;
      Done : Node_Access;
   begin
      Free (Container.Buckets);
      Container := (others => <>);
      while Item /= null loop
         Done := Item;
         Item := Item.Place.Next;
         Dispose (Done);
      end loop;
   end Clear;
#end

   package body Keys is
      function Locate (Container : Table; Key : Key_Type; Where : out Gap) return Node_Access is
         Item : Node_Access;
      begin
         Where := Hash (Key);
         if Container.Length /= 0 then
            Item := Container.Buckets (Bucket (Container, Where));
         end if;
         while Item /= null
           and then not (Item.Place.Hash = Where and then Matches (Key, Item.Item)) loop
            Item := Item.Place.Chain;
         end loop;
         return Item;
      end Locate;

      function Find (Container : Table; Key : Key_Type) return Node_Access is
         Where : Gap;
      begin
         return Locate (Container, Key, Where);
      end Find;

      procedure Relocate (Container : in out Table; Item : Node_Access; Key : Key_Type) is
         Where : constant Gap := Hash (Key);
      begin
         Unchain (Container, Item);
         Item.Place.Hash := Where;
         Chain (Container, Item);
      end Relocate;
   end Keys;

end Ada.Containers.%Hash_Tables;
