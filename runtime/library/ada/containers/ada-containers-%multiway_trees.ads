#forms - Indefinite_ Bounded_
--  RM A.18.10, A.18.17, A.18.25.

with Ada.Iterator_Interfaces;
#if Held
private with Ada.Containers.Node_Stores;
#end
private with Ada.Containers.Tampering;
private with Ada.Finalization;
private with Ada.Streams;

generic
   type Element_Type{Indefinite:  (<>)} is private;
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.%Multiway_Trees with {not Bounded: Preelaborate}{Bounded: Pure} is

   type Tree{Bounded:  (Capacity : Count_Type)} is tagged private
     with Constant_Indexing => Constant_Reference,
          Variable_Indexing => Reference,
          Default_Iterator  => Iterate,
          Iterator_Element  => Element_Type,
          Preelaborable_Initialization;

   type Cursor is private with Preelaborable_Initialization;

   Empty_Tree : constant Tree;
   No_Element : constant Cursor;

   function Has_Element (Position : Cursor) return Boolean;

   package Tree_Iterator_Interfaces is new Ada.Iterator_Interfaces (Cursor, Has_Element);

   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;
   type Reference_Type (Element : not null access Element_Type) is private
     with Implicit_Dereference => Element;

   function Has_Element (Container : Tree; Position : Cursor) return Boolean;
   function Equal_Subtree (Left_Position : Cursor; Right_Position : Cursor) return Boolean;
   function "=" (Left, Right : Tree) return Boolean;
   function Tampering_With_Cursors_Prohibited (Container : Tree) return Boolean;
   function Tampering_With_Elements_Prohibited (Container : Tree) return Boolean;

   --  Whole trees

#if Bounded
   function Empty (Capacity : Count_Type := 10) return Tree;
   function Copy (Source : Tree; Capacity : Count_Type := 0) return Tree;
#else
   function Empty return Tree;
   function Copy (Source : Tree) return Tree;
#end
   function Is_Empty (Container : Tree) return Boolean;
   function Node_Count (Container : Tree) return Count_Type;
   function Root (Container : Tree) return Cursor;
   procedure Clear (Container : in out Tree);
   procedure Assign (Target : in out Tree; Source : Tree);
   procedure Move (Target : in out Tree; Source : in out Tree);

   --  Elements

   function Element (Position : Cursor) return Element_Type;
   function Element (Container : Tree; Position : Cursor) return Element_Type;
   procedure Replace_Element (Container : in out Tree; Position : Cursor; New_Item : Element_Type);
   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type));
   procedure Query_Element
     (Container : Tree;
      Position  : Cursor;
      Process   : not null access procedure (Element : Element_Type));
   procedure Update_Element
     (Container : in out Tree;
      Position  : Cursor;
      Process   : not null access procedure (Element : in out Element_Type));
   function Constant_Reference
     (Container : aliased Tree; Position : Cursor) return Constant_Reference_Type;
   function Reference (Container : aliased in out Tree; Position : Cursor) return Reference_Type;
   procedure Swap (Container : in out Tree; I, J : Cursor);

   --  Shape and searching

   function Subtree_Node_Count (Position : Cursor) return Count_Type;
   function Subtree_Node_Count (Container : Tree; Position : Cursor) return Count_Type;
   function Depth (Position : Cursor) return Count_Type;
   function Depth (Container : Tree; Position : Cursor) return Count_Type;
   function Is_Root (Position : Cursor) return Boolean;
   function Is_Root (Container : Tree; Position : Cursor) return Boolean;
   function Is_Leaf (Position : Cursor) return Boolean;
   function Is_Leaf (Container : Tree; Position : Cursor) return Boolean;
   function Child_Count (Parent : Cursor) return Count_Type;
   function Child_Count (Container : Tree; Parent : Cursor) return Count_Type;
   function Child_Depth (Parent, Child : Cursor) return Count_Type;
   function Child_Depth (Container : Tree; Parent, Child : Cursor) return Count_Type;
   function Is_Ancestor_Of (Container : Tree; Parent : Cursor; Position : Cursor) return Boolean;
   function Meaningful_For (Container : Tree; Position : Cursor) return Boolean;
   function Parent (Position : Cursor) return Cursor;
   function Parent (Container : Tree; Position : Cursor) return Cursor;
   function First_Child (Parent : Cursor) return Cursor;
   function First_Child (Container : Tree; Parent : Cursor) return Cursor;
   function First_Child_Element (Parent : Cursor) return Element_Type;
   function First_Child_Element (Container : Tree; Parent : Cursor) return Element_Type;
   function Next_Sibling (Position : Cursor) return Cursor;
   function Next_Sibling (Container : Tree; Position : Cursor) return Cursor;
   procedure Next_Sibling (Position : in out Cursor);
   procedure Next_Sibling (Container : Tree; Position : in out Cursor);
   function Last_Child (Parent : Cursor) return Cursor;
   function Last_Child (Container : Tree; Parent : Cursor) return Cursor;
   function Last_Child_Element (Parent : Cursor) return Element_Type;
   function Last_Child_Element (Container : Tree; Parent : Cursor) return Element_Type;
   function Previous_Sibling (Position : Cursor) return Cursor;
   function Previous_Sibling (Container : Tree; Position : Cursor) return Cursor;
   procedure Previous_Sibling (Position : in out Cursor);
   procedure Previous_Sibling (Container : Tree; Position : in out Cursor);
   function Find_In_Subtree (Position : Cursor; Item : Element_Type) return Cursor;
   function Find_In_Subtree
     (Container : Tree; Position : Cursor; Item : Element_Type) return Cursor;
   function Ancestor_Find (Position : Cursor; Item : Element_Type) return Cursor;
   function Ancestor_Find (Container : Tree; Position : Cursor; Item : Element_Type) return Cursor;
   function Find (Container : Tree; Item : Element_Type) return Cursor;
   function Contains (Container : Tree; Item : Element_Type) return Boolean;

   --  Insertion and deletion

   procedure Insert_Child
     (Container : in out Tree;
      Parent    : Cursor;
      Before    : Cursor;
      New_Item  : Element_Type;
      Position  : out Cursor;
      Count     : Count_Type := 1);
   procedure Insert_Child
     (Container : in out Tree;
      Parent    : Cursor;
      Before    : Cursor;
      New_Item  : Element_Type;
      Count     : Count_Type := 1);
#if not Indefinite
   procedure Insert_Child
     (Container : in out Tree;
      Parent    : Cursor;
      Before    : Cursor;
      Position  : out Cursor;
      Count     : Count_Type := 1);
#end
   procedure Prepend_Child
     (Container : in out Tree; Parent : Cursor; New_Item : Element_Type; Count : Count_Type := 1);
   procedure Append_Child
     (Container : in out Tree; Parent : Cursor; New_Item : Element_Type; Count : Count_Type := 1);

   procedure Delete_Subtree (Container : in out Tree; Position : in out Cursor);
   procedure Delete_Leaf (Container : in out Tree; Position : in out Cursor);
   procedure Delete_Children (Container : in out Tree; Parent : Cursor);

   procedure Copy_Subtree (Target : in out Tree; Parent : Cursor; Before : Cursor; Source : Cursor);
   procedure Copy_Subtree
     (Target : in out Tree; Parent : Cursor; Before : Cursor; Source : Tree; Subtree : Cursor);
   procedure Copy_Local_Subtree
     (Target : in out Tree; Parent : Cursor; Before : Cursor; Source : Cursor);

   procedure Splice_Subtree
     (Target   : in out Tree;
      Parent   : Cursor;
      Before   : Cursor;
      Source   : in out Tree;
      Position : in out Cursor);
   procedure Splice_Subtree
     (Container : in out Tree; Parent : Cursor; Before : Cursor; Position : Cursor);
   procedure Splice_Children
     (Target        : in out Tree;
      Target_Parent : Cursor;
      Before        : Cursor;
      Source        : in out Tree;
      Source_Parent : Cursor);
   procedure Splice_Children
     (Container : in out Tree; Target_Parent : Cursor; Before : Cursor; Source_Parent : Cursor);

   --  Iteration

   function Iterate_Subtree
     (Position : Cursor) return Tree_Iterator_Interfaces.Forward_Iterator'Class;
   function Iterate_Subtree
     (Container : Tree; Position : Cursor) return Tree_Iterator_Interfaces.Forward_Iterator'Class;
   function Iterate (Container : Tree) return Tree_Iterator_Interfaces.Forward_Iterator'Class;
   function Iterate_Children
     (Container : Tree; Parent : Cursor) return Tree_Iterator_Interfaces.Reversible_Iterator'Class;
   procedure Iterate (Container : Tree; Process : not null access procedure (Position : Cursor));
   procedure Iterate_Subtree
     (Position : Cursor; Process : not null access procedure (Position : Cursor));
   procedure Iterate_Subtree
     (Container : Tree; Position : Cursor; Process : not null access procedure (Position : Cursor));
   procedure Iterate_Children
     (Parent : Cursor; Process : not null access procedure (Position : Cursor));
   procedure Iterate_Children
     (Container : Tree; Parent : Cursor; Process : not null access procedure (Position : Cursor));
   procedure Reverse_Iterate_Children
     (Parent : Cursor; Process : not null access procedure (Position : Cursor));
   procedure Reverse_Iterate_Children
     (Container : Tree; Parent : Cursor; Process : not null access procedure (Position : Cursor));

private
#if Indefinite
   type Slot is access Element_Type;
#else
   subtype Slot is Element_Type;
#end

#include parts/node_links

   type Family is record
      First, Last : Node_Link;
   end record;

   --  The root is no Node: null stands for it, both in Parent and in a cursor that has a container.
   type Node is record
      Item                   : aliased Slot;
      Parent, Next, Previous : Node_Link;
      Children               : Family;
   end record;

#if Held
   package Stores is new Node_Stores (Node, Node_Access);

#end
   type Tree{Bounded:  (Capacity : Count_Type)} is new Finalization.Controlled with record
      Top : Family;
      Count : Count_Type := 0;
      Lock : aliased Tampering.Lock := 0;
#if Held
      Nodes : Stores.Store (Capacity);
#end
   end record
     with Read => Read, Write => Write;

   overriding procedure Adjust (Container : in out Tree);
   overriding procedure Finalize (Container : in out Tree);

   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Tree);
   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : Tree);

   type Tree_Access is access constant Tree;

   type Cursor is record
      Container : Tree_Access;
      Node      : Node_Access;
   end record;

#include parts/references

   Empty_Tree : constant Tree :=
     (Finalization.Controlled with {Bounded: Capacity => 0, }others => <>);
   No_Element : constant Cursor := (others => <>);
end Ada.Containers.%Multiway_Trees;
