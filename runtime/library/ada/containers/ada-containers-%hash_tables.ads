#forms - Held_
--  The structure under hashed maps and sets. Its interface is that of Search_Trees.
--
--  Nodes are chained by bucket, and also listed in the order of their insertion, which is the
--  order of iteration. The client allocates and frees them. The Held_ form is for the containers
--  that hold their nodes, and has its buckets inside too.

private generic
   type Item_Type is private;
package Ada.Containers.%Hash_Tables with Preelaborate is

#include parts/node_links

   type Links is record
      Chain, Next, Previous : Node_Link;
      Hash                  : Hash_Type := 0;
   end record;

   type Node is record
      Item  : aliased Item_Type;
      Place : Links;
   end record;

   type Bucket_Array is array (Hash_Type range <>) of Node_Link;
#if not Held

   --  The length is a power of two.
   type Bucket_Access is access Bucket_Array;
#end

   type Table{Held:  (Modulus : Hash_Type)} is record
      Buckets     : {Held: Bucket_Array (0 .. Modulus)}{not Held: Bucket_Access};
      First, Last : Node_Link;
      Length      : Count_Type := 0;
   end record;

   --  Where a node with some key belongs.
   subtype Gap is Hash_Type;

   function Next (Item : Node_Access) return Node_Access;
#if not Held
   function Capacity (Container : Table) return Count_Type;
   procedure Reserve (Container : in out Table; Length : Count_Type);
#end

   procedure Link (Container : in out Table; Item : Node_Access; Where : Gap);

   --  Adds a copy of a node of another table. The nodes must come in that table's order.
   procedure Append (Container : in out Table; Item : Node_Access);

   procedure Unlink (Container : in out Table; Item : Node_Access);
#if Held
   procedure Clear (Container : in out Table);
#else
   procedure Clear
     (Container : in out Table; Dispose : not null access procedure (Item : in out Node_Access));
#end

   generic
      type Key_Type (<>) is limited private;
      with function Hash (Key : Key_Type) return Hash_Type;
      with function Matches (Key : Key_Type; Item : Item_Type) return Boolean;
   package Keys is
      --  The node with that key, or else null and the gap for it.
      function Locate (Container : Table; Key : Key_Type; Where : out Gap) return Node_Access;
      function Find (Container : Table; Key : Key_Type) return Node_Access;

      --  Moves a node to where it belongs once it has that key, which no other has.
      procedure Relocate (Container : in out Table; Item : Node_Access; Key : Key_Type);
   end Keys;

end Ada.Containers.%Hash_Tables;
