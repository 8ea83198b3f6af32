#forms - Held_
--  The structure under ordered maps and sets: AVL trees. The client allocates and frees the nodes.
--  The Held_ form is for the containers that hold their nodes.

private generic
   type Item_Type is private;
package Ada.Containers.%Search_Trees with Preelaborate is

#include parts/node_links

   --  A node's lesser child is at False, and its greater one at True.
   type Pair is array (Boolean) of Node_Link;

   type Links is record
      Child  : Pair;
      Parent : Node_Link;
      Height : Natural := 1;
   end record;

   type Node is record
      Item  : aliased Item_Type;
      Place : Links;
   end record;

   type Table is record
      Root, First, Last : Node_Link;
      Length            : Count_Type := 0;
   end record;

   --  Where a node with some key belongs.
   type Gap is record
      Parent : Node_Access;
      Side   : Boolean := False;
   end record;

   function Next (Item : Node_Access) return Node_Access;
   function Previous (Item : Node_Access) return Node_Access;

   procedure Link (Container : in out Table; Item : Node_Access; Where : Gap);

   --  Adds a node that is greater than all others.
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
      with function Precedes (Key : Key_Type; Item : Item_Type) return Boolean;
      with function Follows (Key : Key_Type; Item : Item_Type) return Boolean;
   package Keys is
      --  The node with that key, or else null and the gap for it.
      function Locate (Container : Table; Key : Key_Type; Where : out Gap) return Node_Access;
      function Find (Container : Table; Key : Key_Type) return Node_Access;
      function Floor (Container : Table; Key : Key_Type) return Node_Access;
      function Ceiling (Container : Table; Key : Key_Type) return Node_Access;

      --  Moves a node to where it belongs once it has that key, which no other has.
      procedure Relocate (Container : in out Table; Item : Node_Access; Key : Key_Type);
   end Keys;

end Ada.Containers.%Search_Trees;
