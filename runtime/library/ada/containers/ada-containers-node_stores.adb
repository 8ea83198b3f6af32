with System.Storage_Elements; use System.Storage_Elements;

package body Ada.Containers.Node_Stores is

   function Take (From : in out Store; Value : Node) return Node_Access is
      Position : constant Count_Type :=
        (if From.Returned > 0 then From.Spare (From.Returned) else From.Taken + 1);
   begin
      From.Nodes (Position) := Value;
      if From.Returned > 0 then
         From.Returned := From.Returned - 1;
      else
         From.Taken := Position;
      end if;
      return From.Nodes (Position)'Unchecked_Access;
   end Take;

   function Take (From : in out Store) return Node_Access is
      Fresh : Node;
   begin
      return Take (From, Fresh);
   end Take;

   procedure Give_Back (To : in out Store; Item : in out Node_Access) is
      Stride : constant Storage_Offset := Node_Array'Component_Size / System.Storage_Unit;
   begin
      To.Returned := To.Returned + 1;
      To.Spare (To.Returned) := Count_Type ((Item.all'Address - To.Nodes'Address) / Stride) + 1;
      Item := null;
   end Give_Back;

   procedure Clear (Whole : in out Store) is
   begin
      Whole.Taken := 0;
      Whole.Returned := 0;
   end Clear;

end Ada.Containers.Node_Stores;
