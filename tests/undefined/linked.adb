--  Components are followed through access values, containers and class-wide views.
with Ada.Containers.Vectors;
with Ada.Text_IO; use Ada.Text_IO;

procedure Linked (Count : Natural) is
   procedure List is
      type Node;
      type Link is access Node;
      type Node is record
         Key, Weight : Integer;
         Next        : Link;
      end record;
      Head : Link;

      procedure Push (Key : Integer) is
         Fresh : constant Link := new Node;
      begin
         Fresh.Key := Key;
         Fresh.Next := Head;
         Head := Fresh;
      end Push;
   begin
      for I in 1 .. Count loop
         Push (I);
      end loop;
      while Head /= null loop
         Put (Head.Key'Image);
         Put (Head.Weight'Image);  -- WARNING maybe-undefined-read: `Head.Weight`
         Head := Head.Next;
      end loop;
   end List;

   procedure Container is
      type Order is record
         Price, Discount : Natural;
      end record;
      package Orders is new Ada.Containers.Vectors (Positive, Order);
      Book : Orders.Vector;
      Item : Order;
   begin
      Item.Price := Count;
      Book.Append (Item);
      for Each of Book loop
         Put (Each.Price'Image);
         Put (Each.Discount'Image);  -- WARNING maybe-undefined-read: Discount
      end loop;
   end Container;

   procedure Access_Parameters is
      procedure Set (Target : access Integer) is
      begin
         Target.all := 1;
      end Set;
      procedure Show (Source : access Integer) is
      begin
         Put (Source.all'Image);  -- WARNING maybe-undefined-read
      end Show;
      Given, Forgotten : aliased Integer;
   begin
      Set (Given'Access);
      Put (Given'Image);
      Show (Forgotten'Access);
   end Access_Parameters;
begin
   List;
   Container;
   Access_Parameters;
end Linked;
