--  The nodes of a bounded container, which lie inside it. They link to one another by
--  self-relative pointers, so the bytes of the container are whole at any address, or in a file.

private generic
   type Node is private;
   type Node_Access is access all Node;
package Ada.Containers.Node_Stores with Pure is

   type Node_Array is array (Count_Type range <>) of aliased Node;
   type Position_Array is array (Count_Type range <>) of Count_Type;

   type Store (Capacity : Count_Type) is record
      --  How many nodes have ever been taken, and how many of those have come back.
      Taken, Returned : Count_Type := 0;
      Nodes           : Node_Array (1 .. Capacity);
      --  The positions of those that have come back.
      Spare           : Position_Array (1 .. Capacity);
   end record;

   --  A node with that value. The client has seen to it that one is left.
   function Take (From : in out Store; Value : Node) return Node_Access;

   --  The same with the default value.
   function Take (From : in out Store) return Node_Access;

   procedure Give_Back (To : in out Store; Item : in out Node_Access);
   procedure Clear (Whole : in out Store);

end Ada.Containers.Node_Stores;
