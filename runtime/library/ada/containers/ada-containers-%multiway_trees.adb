#forms - Indefinite_ Bounded_
with System; use type System.Address;
with Ada.Unchecked_Deallocation;

package body Ada.Containers.%Multiway_Trees is
   use Tampering;

#include parts/store
#if Held
#include parts/held_disposal Tree
#else
   procedure Dispose (Item : in out Node_Access) is
      procedure Free is new Unchecked_Deallocation (Node, Node_Access);
   begin
#if Indefinite
      Release (Item.Item);
#end
      Free (Item);
   end Dispose;
#end

#include parts/cursors Tree

   procedure Check_Node (Position : Cursor) is
   begin
      if Position.Container = null then
         Fail_No_Element;
      end if;
   end Check_Node;

   function Children (Container : Tree; Parent : Node_Access) return Family is
     (if Parent = null then Container.Top else Parent.Children);

   function Children (Parent : Cursor) return Family is
   begin
      Check_Node (Parent);
      return Children (Parent.Container.all, Parent.Node);
   end Children;

   --  Makes Right follow Left among the children of Parent. Null stands for an end of the row.
   procedure Join (Container : in out Tree; Parent, Left, Right : Node_Access) is
      Row : Family := Children (Container, Parent);
   begin
      if Left = null then
         Row.First := Right;
      else
         Left.Next := Right;
      end if;
      if Right = null then
         Row.Last := Left;
      else
         Right.Previous := Left;
      end if;
      if Parent = null then
         Container.Top := Row;
      else
         Parent.Children := Row;
      end if;
   end Join;

   procedure Link (Container : in out Tree; Parent, Before, Item : Node_Access) is
   begin
      Item.Parent := Parent;
      Join (Container, Parent, (if Before = null then Children (Container, Parent).Last
        else Before.Previous), Item);
      Join (Container, Parent, Item, Before);
   end Link;

   procedure Unlink (Container : in out Tree; Item : Node_Access) is
   begin
      Join (Container, Item.Parent, Item.Previous, Item.Next);
   end Unlink;

   --  The node after Item in depth-first order, within the subtree of Top.
   function Successor (Item, Top : Node_Access) return Node_Access is
      Here : Node_Access := Item;
   begin
      if Item.Children.First /= null then
         return Item.Children.First;
      end if;
      while Here /= Top and then Here.Next = null loop
         Here := Here.Parent;
      end loop;
      return (if Here = Top then null else Here.Next);
   end Successor;

   --  The first node with an element in the subtree at Position.
   function Start (Position : Cursor) return Node_Access is
     (if Position.Node = null then Children (Position).First else Position.Node);

   function Size (Top : Node_Access) return Count_Type is
      Here  : Node_Access := Top;
      Total : Count_Type := 0;
   begin
      while Here /= null loop
         Total := Total + 1;
         Here := Successor (Here, Top);
      end loop;
      return Total;
   end Size;

   function Within (Item, Top : Node_Access) return Boolean is
      Here : Node_Access := Item;
   begin
      while Here /= null and then Here /= Top loop
         Here := Here.Parent;
      end loop;
      return Here = Top;
   end Within;

   procedure Remove (Container : in out Tree; Top : Node_Access) is
      Here : Node_Access := Top;
      Leaf : Node_Access;
      Done : Boolean := False;
   begin
      Check_Cursors (Container.Lock);
      while not Done loop
         while Here.Children.First /= null loop
            Here := Here.Children.First;
         end loop;
         Leaf := Here;
         Here := Leaf.Parent;
         Done := Leaf = Top;
         Unlink (Container, Leaf);
         Container.Count := Container.Count - 1;
         Dispose ({Held: Container, }Leaf);
      end loop;
   end Remove;

   --  A copy of a subtree, for Container but not yet linked into it.
   function Duplicate (Container : in out Tree; Source : Node_Access) return Node_Access is
      Result : constant Node_Access :=
#if Held
        Stores.Take (Container.Nodes, (Item => Source.Item, others => <>));
#else
        new Node'(Item =>
        {Indefinite: new Element_Type'(}Source.Item{Indefinite: .all}{Indefinite: )}, others => <>);
#end
      Child  : Node_Access := Source.Children.First;
   begin
      Container.Count := Container.Count + 1;
      while Child /= null loop
         Link (Container, Result, null, Duplicate (Container, Child));
         Child := Child.Next;
      end loop;
      return Result;
   end Duplicate;

   procedure Copy_All (Container : in out Tree; From : Node_Access) is
      Item : Node_Access := From;
   begin
      while Item /= null loop
         Link (Container, null, null, Duplicate (Container, Item));
         Item := Item.Next;
      end loop;
   end Copy_All;

   procedure Check_Gap (Container : Tree; Parent : Cursor; Before : Cursor; Count : Count_Type) is
   begin
      Check_Node (Parent);
      Check_Owner (Container, Parent);
      Check_Owner (Container, Before);
      if Before /= No_Element
        and then (Before.Node = null or else Before.Node.Parent /= Parent.Node) then
         raise Constraint_Error with "Before is not a child of Parent";
      end if;
#if Bounded
      Check_Capacity (Container.Count + Count, Container.Capacity);
#end
      Check_Cursors (Container.Lock);
   end Check_Gap;

#if Held
#include parts/held_upkeep Tree
#else
   overriding procedure Adjust (Container : in out Tree) is
      Source : constant Node_Access := Container.Top.First;
   begin
      Container.Top := (null, null);
      Container.Count := 0;
      Container.Lock := 0;
      Copy_All (Container, Source);
   end Adjust;

   overriding procedure Finalize (Container : in out Tree) is
   begin
      Clear (Container);
   end Finalize;
#end

   --  Compares two rows of siblings with their subtrees.
   function Equal_Rows (Left, Right : Node_Access) return Boolean is
      L : Node_Access := Left;
      R : Node_Access := Right;
   begin
      while L /= null and then R /= null
        and then L.Item{Indefinite: .all} = R.Item{Indefinite: .all}
        and then Equal_Rows (L.Children.First, R.Children.First) loop
         L := L.Next;
         R := R.Next;
      end loop;
      return L = null and then R = null;
   end Equal_Rows;

   function Equal_Subtree (Left_Position : Cursor; Right_Position : Cursor) return Boolean is
      Left  : constant Family := Children (Left_Position);
      Right : constant Family := Children (Right_Position);
   begin
      if Is_Root (Left_Position) /= Is_Root (Right_Position) then
         return False;
      end if;
      return (Is_Root (Left_Position) or else Element (Left_Position) = Element (Right_Position))
        and then Equal_Rows (Left.First, Right.First);
   end Equal_Subtree;

   function "=" (Left, Right : Tree) return Boolean is
     (Left'Address = Right'Address or else Equal_Rows (Left.Top.First, Right.Top.First));

   function Tampering_With_Cursors_Prohibited (Container : Tree) return Boolean is
     (Cursors_Held (Container.Lock));

   function Tampering_With_Elements_Prohibited (Container : Tree) return Boolean is
     ({Indefinite: Elements_Held (Container.Lock)}{not Indefinite: False});

   --  Whole trees

#if Bounded
   function Empty (Capacity : Count_Type := 10) return Tree is
   begin
      return Result : Tree (Capacity) do
         null;
      end return;
   end Empty;

   function Copy (Source : Tree; Capacity : Count_Type := 0) return Tree is
   begin
      return Result : Tree ((if Capacity = 0 then Source.Count else Capacity)) do
         Assign (Result, Source);
      end return;
   end Copy;

#else
   function Empty return Tree is (Empty_Tree);
   function Copy (Source : Tree) return Tree is (Source);

#end
   function Is_Empty (Container : Tree) return Boolean is (Container.Count = 0);
   function Node_Count (Container : Tree) return Count_Type is (Container.Count + 1);
   function Root (Container : Tree) return Cursor is (Container'Unchecked_Access, null);

   procedure Clear (Container : in out Tree) is
   begin
      Delete_Children (Container, Root (Container));
   end Clear;

   procedure Assign (Target : in out Tree; Source : Tree) is
   begin
      if Target'Address = Source'Address then
         return;
      end if;
#if Bounded
      Check_Capacity (Source.Count, Target.Capacity);
#end
      Clear (Target);
      Copy_All (Target, Source.Top.First);
   end Assign;

   procedure Move (Target : in out Tree; Source : in out Tree) is
   begin
      if Target'Address = Source'Address then
         return;
      end if;
#if Bounded
      Check_Capacity (Source.Count, Target.Capacity);
#end
      Check_Cursors (Source.Lock);
#if Held
      Assign (Target, Source);
      Clear (Source);
#else
      Clear (Target);
      Target.Top := Source.Top;
      Target.Count := Source.Count;
      Source.Top := (null, null);
      Source.Count := 0;
#end
   end Move;

   --  Elements

#include parts/node_elements Tree

   procedure Swap (Container : in out Tree; I, J : Cursor) is
      Saved : constant Slot := Node_Of (Container, I).Item;
   begin
      Check (Container, J);
#if Indefinite
      Check_Elements (Container.Lock);
#end
      I.Node.Item := J.Node.Item;
      J.Node.Item := Saved;
   end Swap;

   --  Shape and searching

   function Subtree_Node_Count (Position : Cursor) return Count_Type is
     (if Is_Root (Position) then Node_Count (Position.Container.all) else Size (Position.Node));

   function Subtree_Node_Count (Container : Tree; Position : Cursor) return Count_Type is
   begin
      Check_Owner (Container, Position);
      return Subtree_Node_Count (Position);
   end Subtree_Node_Count;

   function Depth (Position : Cursor) return Count_Type is
     (if Position = No_Element then 0
      else Child_Depth (Root (Position.Container.all), Position) + 1);

   function Depth (Container : Tree; Position : Cursor) return Count_Type is
   begin
      Check_Owner (Container, Position);
      return Depth (Position);
   end Depth;

   function Is_Root (Position : Cursor) return Boolean is
     (Position.Container /= null and then Position.Node = null);

   function Is_Root (Container : Tree; Position : Cursor) return Boolean is
   begin
      Check_Owner (Container, Position);
      return Is_Root (Position);
   end Is_Root;

   function Is_Leaf (Position : Cursor) return Boolean is
     (Position.Container /= null and then Children (Position).First = null);

   function Is_Leaf (Container : Tree; Position : Cursor) return Boolean is
   begin
      Check_Owner (Container, Position);
      return Is_Leaf (Position);
   end Is_Leaf;

   function Child_Count (Parent : Cursor) return Count_Type is
      Child : Node_Access := (if Parent = No_Element then null else Children (Parent).First);
      Total : Count_Type := 0;
   begin
      while Child /= null loop
         Total := Total + 1;
         Child := Child.Next;
      end loop;
      return Total;
   end Child_Count;

   function Child_Count (Container : Tree; Parent : Cursor) return Count_Type is
   begin
      Check_Owner (Container, Parent);
      return Child_Count (Parent);
   end Child_Count;

   function Child_Depth (Parent, Child : Cursor) return Count_Type is
      Here  : Node_Access := Child.Node;
      Total : Count_Type := 0;
   begin
      Check_Node (Parent);
      Check_Node (Child);
      if Parent.Container /= Child.Container or else not Within (Child.Node, Parent.Node) then
         raise Program_Error with "Parent is not an ancestor of Child";
      end if;
      while Here /= Parent.Node loop
         Total := Total + 1;
         Here := Here.Parent;
      end loop;
      return Total;
   end Child_Depth;

   function Child_Depth (Container : Tree; Parent, Child : Cursor) return Count_Type is
   begin
      Check_Owner (Container, Parent);
      return Child_Depth (Parent, Child);
   end Child_Depth;

   function Is_Ancestor_Of (Container : Tree; Parent : Cursor; Position : Cursor) return Boolean is
   begin
      Check_Owner (Container, Parent);
      Check_Owner (Container, Position);
      return Parent /= No_Element and then Position.Node /= null
        and then Within (Position.Node.Parent, Parent.Node);
   end Is_Ancestor_Of;

   function Meaningful_For (Container : Tree; Position : Cursor) return Boolean is
     (Position.Container = null or else Position.Container = Container'Unchecked_Access);

   function Parent (Position : Cursor) return Cursor is
     (if Position.Node = null then No_Element else (Position.Container, Position.Node.Parent));

   function Parent (Container : Tree; Position : Cursor) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Parent (Position);
   end Parent;

   function First_Child (Parent : Cursor) return Cursor is
     (To_Cursor (Parent.Container, Children (Parent).First));

   function First_Child (Container : Tree; Parent : Cursor) return Cursor is
   begin
      Check_Owner (Container, Parent);
      return First_Child (Parent);
   end First_Child;

   function First_Child_Element (Parent : Cursor) return Element_Type is
     (Element (First_Child (Parent)));

   function First_Child_Element (Container : Tree; Parent : Cursor) return Element_Type is
   begin
      Check_Owner (Container, Parent);
      return First_Child_Element (Parent);
   end First_Child_Element;

   function Next_Sibling (Position : Cursor) return Cursor is
     (if Position.Node = null then No_Element
      else To_Cursor (Position.Container, Position.Node.Next));

   function Next_Sibling (Container : Tree; Position : Cursor) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Next_Sibling (Position);
   end Next_Sibling;

   procedure Next_Sibling (Position : in out Cursor) is
   begin
      Position := Next_Sibling (Position);
   end Next_Sibling;

   procedure Next_Sibling (Container : Tree; Position : in out Cursor) is
   begin
      Position := Next_Sibling (Container, Position);
   end Next_Sibling;

   function Last_Child (Parent : Cursor) return Cursor is
     (To_Cursor (Parent.Container, Children (Parent).Last));

   function Last_Child (Container : Tree; Parent : Cursor) return Cursor is
   begin
      Check_Owner (Container, Parent);
      return Last_Child (Parent);
   end Last_Child;

   function Last_Child_Element (Parent : Cursor) return Element_Type is
     (Element (Last_Child (Parent)));

   function Last_Child_Element (Container : Tree; Parent : Cursor) return Element_Type is
   begin
      Check_Owner (Container, Parent);
      return Last_Child_Element (Parent);
   end Last_Child_Element;

   function Previous_Sibling (Position : Cursor) return Cursor is
     (if Position.Node = null then No_Element
      else To_Cursor (Position.Container, Position.Node.Previous));

   function Previous_Sibling (Container : Tree; Position : Cursor) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Previous_Sibling (Position);
   end Previous_Sibling;

   procedure Previous_Sibling (Position : in out Cursor) is
   begin
      Position := Previous_Sibling (Position);
   end Previous_Sibling;

   procedure Previous_Sibling (Container : Tree; Position : in out Cursor) is
   begin
      Position := Previous_Sibling (Container, Position);
   end Previous_Sibling;

   function Find_In_Subtree (Position : Cursor; Item : Element_Type) return Cursor is
      Here : Node_Access := Start (Position);
   begin
      while Here /= null and then not (Here.Item{Indefinite: .all} = Item) loop
         Here := Successor (Here, Position.Node);
      end loop;
      return To_Cursor (Position.Container, Here);
   end Find_In_Subtree;

   function Find_In_Subtree
     (Container : Tree; Position : Cursor; Item : Element_Type) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Find_In_Subtree (Position, Item);
   end Find_In_Subtree;

   function Ancestor_Find (Position : Cursor; Item : Element_Type) return Cursor is
      Here : Node_Access := Position.Node;
   begin
      Check_Node (Position);
      while Here /= null and then not (Here.Item{Indefinite: .all} = Item) loop
         Here := Here.Parent;
      end loop;
      return To_Cursor (Position.Container, Here);
   end Ancestor_Find;

   function Ancestor_Find
     (Container : Tree; Position : Cursor; Item : Element_Type) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Ancestor_Find (Position, Item);
   end Ancestor_Find;

   function Find (Container : Tree; Item : Element_Type) return Cursor is
     (Find_In_Subtree (Root (Container), Item));

   function Contains (Container : Tree; Item : Element_Type) return Boolean is
     (Find (Container, Item) /= No_Element);

   --  Insertion and deletion

   procedure Add
     (Container : in out Tree;
      Parent    : Cursor;
      Before    : Cursor;
      Item      : Node_Access;
      Position  : in out Cursor) is
   begin
      Link (Container, Parent.Node, Before.Node, Item);
      Container.Count := Container.Count + 1;
      if Position = Before then
         Position := To_Cursor (Container, Item);
      end if;
   end Add;

   procedure Insert_Child
     (Container : in out Tree;
      Parent    : Cursor;
      Before    : Cursor;
      New_Item  : Element_Type;
      Position  : out Cursor;
      Count     : Count_Type := 1)
   is
      First : Cursor := Before;
   begin
      Check_Gap (Container, Parent, Before, Count);
      for Each in 1 .. Count loop
         Add (Container, Parent, Before,
#if Held
           Stores.Take (Container.Nodes, (Item => New_Item, others => <>)),
#else
           new Node'(Item => {Indefinite: new Element_Type'(}New_Item{Indefinite: )}, others => <>),
#end
           First);
      end loop;
      Position := First;
   end Insert_Child;

   procedure Insert_Child
     (Container : in out Tree;
      Parent    : Cursor;
      Before    : Cursor;
      New_Item  : Element_Type;
      Count     : Count_Type := 1)
   is
      Position : Cursor;
   begin
      Insert_Child (Container, Parent, Before, New_Item, Position, Count);
   end Insert_Child;

#if not Indefinite
   procedure Insert_Child
     (Container : in out Tree;
      Parent    : Cursor;
      Before    : Cursor;
      Position  : out Cursor;
      Count     : Count_Type := 1)
   is
      First : Cursor := Before;
   begin
      Check_Gap (Container, Parent, Before, Count);
      for Each in 1 .. Count loop
         Add (Container, Parent, Before, {Held: Stores.Take (Container.Nodes)}{not Held: new Node}, First);
      end loop;
      Position := First;
   end Insert_Child;

#end
   procedure Prepend_Child
     (Container : in out Tree; Parent : Cursor; New_Item : Element_Type; Count : Count_Type := 1) is
   begin
      Insert_Child (Container, Parent, First_Child (Parent), New_Item, Count);
   end Prepend_Child;

   procedure Append_Child
     (Container : in out Tree; Parent : Cursor; New_Item : Element_Type; Count : Count_Type := 1) is
   begin
      Insert_Child (Container, Parent, No_Element, New_Item, Count);
   end Append_Child;

   procedure Delete_Subtree (Container : in out Tree; Position : in out Cursor) is
   begin
      Remove (Container, Node_Of (Container, Position));
      Position := No_Element;
   end Delete_Subtree;

   procedure Delete_Leaf (Container : in out Tree; Position : in out Cursor) is
   begin
      if Node_Of (Container, Position).Children.First /= null then
         raise Constraint_Error with "the node has children";
      end if;
      Delete_Subtree (Container, Position);
   end Delete_Leaf;

   procedure Delete_Children (Container : in out Tree; Parent : Cursor) is
   begin
      Check_Gap (Container, Parent, No_Element, 0);
      while Children (Parent).First /= null loop
         Remove (Container, Children (Parent).First);
      end loop;
   end Delete_Children;

   procedure Copy_Subtree
     (Target : in out Tree; Parent : Cursor; Before : Cursor; Source : Cursor) is
   begin
      if Is_Root (Source) then
         raise Constraint_Error with "the root cannot be copied";
      end if;
      Check_Gap (Target, Parent, Before, Size (Source.Node));
      if Source.Node /= null then
         Link (Target, Parent.Node, Before.Node, Duplicate (Target, Source.Node));
      end if;
   end Copy_Subtree;

   procedure Copy_Subtree
     (Target : in out Tree; Parent : Cursor; Before : Cursor; Source : Tree; Subtree : Cursor) is
   begin
      Check_Owner (Source, Subtree);
      Copy_Subtree (Target, Parent, Before, Subtree);
   end Copy_Subtree;

   procedure Copy_Local_Subtree
     (Target : in out Tree; Parent : Cursor; Before : Cursor; Source : Cursor) is
   begin
      Check_Owner (Target, Source);
      Copy_Subtree (Target, Parent, Before, Source);
   end Copy_Local_Subtree;

   procedure Splice_Subtree
     (Target   : in out Tree;
      Parent   : Cursor;
      Before   : Cursor;
      Source   : in out Tree;
      Position : in out Cursor)
   is
      Item  : constant Node_Access := Node_Of (Source, Position);
      Moved : constant Count_Type := (if Target'Address = Source'Address then 0 else Size (Item));
   begin
      Check_Gap (Target, Parent, Before, Moved);
      Check_Cursors (Source.Lock);
      if Within (Parent.Node, Item) then
         raise Constraint_Error with "a subtree cannot be moved into itself";
      end if;
#if Held
      if Target'Address /= Source'Address then
         Position := To_Cursor (Target, Duplicate (Target, Item));
         Link (Target, Parent.Node, Before.Node, Position.Node);
         Remove (Source, Item);
         return;
      end if;
#end
      if Item /= Before.Node then
         Unlink (Source, Item);
         Link (Target, Parent.Node, Before.Node, Item);
         Source.Count := Source.Count - Moved;
         Target.Count := Target.Count + Moved;
      end if;
      Position := To_Cursor (Target, Item);
   end Splice_Subtree;

   procedure Splice_Subtree
     (Container : in out Tree; Parent : Cursor; Before : Cursor; Position : Cursor)
   is
      Moved : Cursor := Position;
   begin
      Splice_Subtree (Container, Parent, Before, Container, Moved);
   end Splice_Subtree;

   procedure Splice_Children
     (Target        : in out Tree;
      Target_Parent : Cursor;
      Before        : Cursor;
      Source        : in out Tree;
      Source_Parent : Cursor)
   is
      Same  : constant Boolean := Target'Address = Source'Address;
      Child : Cursor;
   begin
      Check_Gap (Source, Source_Parent, No_Element, 0);
      Check_Gap (Target, Target_Parent, Before, (if Same then 0
        else Subtree_Node_Count (Source_Parent) - 1));
      if Target_Parent = Source_Parent then
         return;
      end if;
      if Same and then Within (Target_Parent.Node, Source_Parent.Node) then
         raise Constraint_Error with "a subtree cannot be moved into itself";
      end if;
      while not Is_Leaf (Source_Parent) loop
         Child := First_Child (Source_Parent);
         Splice_Subtree (Target, Target_Parent, Before, Source, Child);
      end loop;
   end Splice_Children;

   procedure Splice_Children
     (Container : in out Tree; Target_Parent : Cursor; Before : Cursor; Source_Parent : Cursor) is
   begin
      Splice_Children (Container, Target_Parent, Before, Container, Source_Parent);
   end Splice_Children;

   --  Iteration

   function View_In_Place (Position : Cursor) return Element_View is
     (Element_View (In_Place (Position)));

   function In_Place (Position : Cursor) return Element_Access is
     (Position.Node.Item{Indefinite: .all}'Unchecked_Access);

   type Subtree_Iterator is limited new Tree_Iterator_Interfaces.Forward_Iterator with record
      Top  : Cursor;
      Busy : Guard;
   end record;

   overriding function First (Object : Subtree_Iterator) return Cursor is
     (To_Cursor (Object.Top.Container, Start (Object.Top)));
   overriding function Next (Object : Subtree_Iterator; Position : Cursor) return Cursor is
     (if Position.Node = null then No_Element
      else To_Cursor (Position.Container,
                      Successor (Node_Of (Object.Top.Container.all, Position), Object.Top.Node)));

   type Child_Iterator is limited new Tree_Iterator_Interfaces.Reversible_Iterator with record
      Top  : Cursor;
      Busy : Guard;
   end record;

   overriding function First (Object : Child_Iterator) return Cursor is (First_Child (Object.Top));
   overriding function Last (Object : Child_Iterator) return Cursor is (Last_Child (Object.Top));
   overriding function Next (Object : Child_Iterator; Position : Cursor) return Cursor is
     (Next_Sibling (Object.Top.Container.all, Position));
   overriding function Previous (Object : Child_Iterator; Position : Cursor) return Cursor is
     (Previous_Sibling (Object.Top.Container.all, Position));

   function Iterate_Subtree
     (Position : Cursor) return Tree_Iterator_Interfaces.Forward_Iterator'Class is
   begin
      Check_Node (Position);
      return Result : Subtree_Iterator do
         Result.Top := Position;
         Hold (Result.Busy, Position.Container.Lock'Address, Cursors);
      end return;
   end Iterate_Subtree;

   function Iterate_Subtree
     (Container : Tree; Position : Cursor) return Tree_Iterator_Interfaces.Forward_Iterator'Class is
   begin
      Check_Owner (Container, Position);
      return Iterate_Subtree (Position);
   end Iterate_Subtree;

   function Iterate (Container : Tree) return Tree_Iterator_Interfaces.Forward_Iterator'Class is
     (Iterate_Subtree (Root (Container)));

   function Iterate_Children
     (Container : Tree;
      Parent    : Cursor) return Tree_Iterator_Interfaces.Reversible_Iterator'Class is
   begin
      Check_Node (Parent);
      Check_Owner (Container, Parent);
      return Result : Child_Iterator do
         Result.Top := Parent;
         Hold (Result.Busy, Container.Lock'Address, Cursors);
      end return;
   end Iterate_Children;

   procedure Iterate (Container : Tree; Process : not null access procedure (Position : Cursor)) is
   begin
      Iterate_Subtree (Root (Container), Process);
   end Iterate;

   procedure Iterate_Subtree
     (Position : Cursor; Process : not null access procedure (Position : Cursor))
   is
      Here : Node_Access := Start (Position);
      Busy : Guard;
   begin
      Hold (Busy, Position.Container.Lock'Address, Cursors);
      while Here /= null loop
         Process ((Position.Container, Here));
         Here := Successor (Here, Position.Node);
      end loop;
   end Iterate_Subtree;

   procedure Iterate_Subtree
     (Container : Tree;
      Position  : Cursor;
      Process   : not null access procedure (Position : Cursor)) is
   begin
      Check_Owner (Container, Position);
      Iterate_Subtree (Position, Process);
   end Iterate_Subtree;

   procedure Iterate_Children
     (Parent : Cursor; Process : not null access procedure (Position : Cursor))
   is
      Child : Cursor := First_Child (Parent);
      Busy  : Guard;
   begin
      Hold (Busy, Parent.Container.Lock'Address, Cursors);
      while Child /= No_Element loop
         Process (Child);
         Next_Sibling (Child);
      end loop;
   end Iterate_Children;

   procedure Iterate_Children
     (Container : Tree; Parent : Cursor; Process : not null access procedure (Position : Cursor)) is
   begin
      Check_Owner (Container, Parent);
      Iterate_Children (Parent, Process);
   end Iterate_Children;

   procedure Reverse_Iterate_Children
     (Parent : Cursor; Process : not null access procedure (Position : Cursor))
   is
      Child : Cursor := Last_Child (Parent);
      Busy  : Guard;
   begin
      Hold (Busy, Parent.Container.Lock'Address, Cursors);
      while Child /= No_Element loop
         Process (Child);
         Previous_Sibling (Child);
      end loop;
   end Reverse_Iterate_Children;

   procedure Reverse_Iterate_Children
     (Container : Tree; Parent : Cursor; Process : not null access procedure (Position : Cursor)) is
   begin
      Check_Owner (Container, Parent);
      Reverse_Iterate_Children (Parent, Process);
   end Reverse_Iterate_Children;

   --  Each node is streamed as the number of its children, and then each child's element and node.
#if not Format_1
   --  The number of elements comes first, and is all that there is of an empty tree.
#end

   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Tree) is
      procedure Read_Children (Parent : Cursor) is
      begin
         for Each in 1 .. Count_Type'Input (Stream) loop
            declare
               Value : Element_Type{Indefinite:  := Element_Type'Input (Stream)};
            begin
#if not Indefinite
               Element_Type'Read (Stream, Value);
#end
               Append_Child (Item, Parent, Value);
               Read_Children (Last_Child (Parent));
            end;
         end loop;
      end Read_Children;
   begin
      Clear (Item);
#if Format_1
      Read_Children (Root (Item));
#else
      if Count_Type'Input (Stream) > 0 then
         Read_Children (Root (Item));
      end if;
#end
   end Read;

   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : Tree) is
      procedure Write_Node (Position : Cursor) is
      begin
         Element_Type'{not Indefinite: Write}{Indefinite: Output} (Stream,
           Position.Node.Item{Indefinite: .all});
         Count_Type'Write (Stream, Child_Count (Position));
      end Write_Node;

   begin
#if not Format_1
      Count_Type'Write (Stream, Item.Count);
      if Item.Count = 0 then
         return;
      end if;
#end
      Count_Type'Write (Stream, Child_Count (Root (Item)));
      Iterate (Item, Write_Node'Access);
   end Write;

end Ada.Containers.%Multiway_Trees;
