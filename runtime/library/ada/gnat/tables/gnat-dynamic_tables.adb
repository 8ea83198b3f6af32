with Ada.Containers.Generic_Array_Sort;
with Ada.Unchecked_Deallocation;

package body GNAT.Dynamic_Tables is
   subtype Wide is Long_Long_Integer;

   procedure Deallocate (Table : in out Table_Ptr) is
      procedure Free is new Ada.Unchecked_Deallocation (Table_Type, Table_Ptr);
   begin
      if Table /= Empty_Table_Ptr then
         Free (Table);
      end if;
      Table := Empty_Table_Ptr;
   end Deallocate;

   procedure Resize (T : in out Instance; Room : Table_Last_Type) is
      Old : Table_Ptr := T.Table;
   begin
      T.Table := new Table_Type (First .. Room);
      T.Table (First .. Last (T)) := Old (First .. Last (T));
      Deallocate (Old);
   end Resize;

   procedure Init (T : in out Instance) is
   begin
      Free (T);
   end Init;

   procedure Free (T : in out Instance) is
   begin
      Deallocate (T.Table);
      T.P.Length := 0;
   end Free;

   function Is_Empty (T : Instance) return Boolean is (T.P.Length = 0);

   function Last (T : Instance) return Table_Last_Type is
     (Table_Last_Type (Wide (First) - 1 + T.P.Length));

   procedure Set_Last (T : in out Instance; New_Val : Table_Last_Type) is
      Length : constant Wide := Wide (New_Val) - Wide (First) + 1;
      Spare  : constant Wide :=
        Wide'Max (Length * Wide (Natural'Max (Table_Increment, 25)) / 100,
        Wide (Table_Initial) - Length);
   begin
      if New_Val > T.Table'Last then
         Resize (T,
           Table_Last_Type (Wide'Min (Wide (New_Val) + Spare, Wide (Table_Last_Type'Last))));
      end if;
      T.P.Length := Length;
   end Set_Last;

   procedure Increment_Last (T : in out Instance) is
   begin
      Set_Last (T, Last (T) + 1);
   end Increment_Last;

   procedure Decrement_Last (T : in out Instance) is
   begin
      Set_Last (T, Last (T) - 1);
   end Decrement_Last;

   procedure Allocate (T : in out Instance; Num : Integer := 1) is
   begin
      Set_Last (T, Table_Last_Type (Wide (Last (T)) + Wide (Num)));
   end Allocate;

   procedure Release (T : in out Instance) is
   begin
      Resize (T, Last (T));
   end Release;

   procedure Set_Item
     (T : in out Instance; Index : Valid_Table_Index_Type; Item : Table_Component_Type)
   is
      Saved : constant Table_Component_Type := Item;
   begin
      if Index > Last (T) then
         Set_Last (T, Index);
      end if;
      T.Table (Index) := Saved;
   end Set_Item;

   procedure Append (T : in out Instance; New_Val : Table_Component_Type) is
   begin
      Set_Item (T, Last (T) + 1, New_Val);
   end Append;

   procedure Append_All (T : in out Instance; New_Vals : Table_Type) is
      Saved : constant Table_Type := New_Vals;
   begin
      for Each of Saved loop
         Append (T, Each);
      end loop;
   end Append_All;

   procedure Move (From, To : in out Instance) is
   begin
      To := From;
      From := (others => <>);
   end Move;

   procedure For_Each (Table : Instance) is
      Quit : Boolean := False;
   begin
      for Index in First .. Last (Table) loop
         Action (Index, Table.Table (Index), Quit);
         exit when Quit;
      end loop;
   end For_Each;

   procedure Sort_Table (Table : in out Instance) is
      procedure Sort is new Ada.Containers.Generic_Array_Sort (Valid_Table_Index_Type,
        Table_Component_Type, Table_Type, Lt);
   begin
      if not Is_Empty (Table) then
         Sort (Table.Table (First .. Last (Table)));
      end if;
   end Sort_Table;

end GNAT.Dynamic_Tables;
