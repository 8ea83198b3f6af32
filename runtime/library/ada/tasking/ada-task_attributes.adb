with Ada.Finalization;
with Ada.Unchecked_Deallocation;

package body Ada.Task_Attributes is

   type Node;
   type Link is access Node;
   type Node is record
      Owner : Task_Id;
      Item  : aliased Attribute;
      Next  : Link;
   end record;

   procedure Free is new Unchecked_Deallocation (Node, Link);

   protected Table is
      procedure Find (T : Task_Id; Handle : out Attribute_Handle);
      procedure Get (T : Task_Id; Val : out Link);
      procedure Set (T : Task_Id; Val : Attribute);
      --  Drops the values of T, and of the tasks that have terminated; with no T, all values.
      procedure Drop (T : Task_Id);
   private
      First : Link;
   end Table;

   protected body Table is
      procedure Get (T : Task_Id; Val : out Link) is
      begin
         Val := First;
         while Val /= null and then Val.Owner /= T loop
            Val := Val.Next;
         end loop;
      end Get;

      procedure Find (T : Task_Id; Handle : out Attribute_Handle) is
         Found : Link;
      begin
         Get (T, Found);
         if Found = null then
            Drop (T);
            First := new Node'(T, Initial_Value, First);
            Found := First;
         end if;
         Handle := Found.Item'Unchecked_Access;
      end Find;

      procedure Set (T : Task_Id; Val : Attribute) is
         Handle : Attribute_Handle;
      begin
         Find (T, Handle);
         Handle.all := Val;
      end Set;

      procedure Drop (T : Task_Id) is
         Rest : Link := First;
         This : Link;
      begin
         First := null;
         while Rest /= null loop
            This := Rest;
            Rest := This.Next;
            if T = Null_Task_Id or else This.Owner = T or else Is_Terminated (This.Owner) then
               Free (This);
            else
               This.Next := First;
               First := This;
            end if;
         end loop;
      end Drop;
   end Table;

   type Keeper is new Finalization.Limited_Controlled with null record;
   overriding procedure Finalize (Object : in out Keeper);

   overriding procedure Finalize (Object : in out Keeper) is
   begin
      Table.Drop (Null_Task_Id);
   end Finalize;

   Values : Keeper;

   function Alive (T : Task_Id) return Task_Id is
     (if Is_Terminated (T) then raise Tasking_Error with "the task has terminated" else T);

   function Value (T : Task_Id := Current_Task) return Attribute is
      Found : Link;
   begin
      Table.Get (Alive (T), Found);
      return (if Found = null then Initial_Value else Found.Item);
   end Value;

   function Reference (T : Task_Id := Current_Task) return Attribute_Handle is
      Handle : Attribute_Handle;
   begin
      Table.Find (Alive (T), Handle);
      return Handle;
   end Reference;

   procedure Set_Value (Val : Attribute; T : Task_Id := Current_Task) is
   begin
      Table.Set (Alive (T), Val);
   end Set_Value;

   procedure Reinitialize (T : Task_Id := Current_Task) is
   begin
      Table.Drop (Alive (T));
   end Reinitialize;

end Ada.Task_Attributes;
