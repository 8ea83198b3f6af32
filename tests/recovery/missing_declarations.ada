--  A body is analysed without its specification, and a child without its parent.
package body Generated is  -- ERROR invalid-completion
   function Doubled (Item : Element) return Integer is
      Factor : Integer;
   begin
      return Factor * Generated.Weight (Item);  -- WARNING undefined-read
   end Doubled;

   --  The specification may have a `with` clause for it.
   procedure Greet renames Ada.Text_IO.Flush;
end Generated;

procedure Idle is
   task body Worker is  -- ERROR invalid-completion -- WARNING not-analysed: `Worker`
   begin
      null;
   end Worker;
begin
   null;
end Idle;

procedure Absent.Child (Item : Element; Count : out Integer) is  -- ERROR unit-not-found
begin
   if Is_Full (Item) then
      Count := 1;
   end if;
end Absent.Child;  -- WARNING undefined-out-parameter
