package body GNAT.Table is

   procedure Init is
   begin
      Tab.Init (The_Instance);
   end Init;

   procedure Free is
   begin
      Tab.Free (The_Instance);
   end Free;

   procedure Release is
   begin
      Tab.Release (The_Instance);
   end Release;

   procedure Set_Last (New_Val : Table_Last_Type) is
   begin
      Tab.Set_Last (The_Instance, New_Val);
   end Set_Last;

   procedure Increment_Last is
   begin
      Tab.Increment_Last (The_Instance);
   end Increment_Last;

   procedure Decrement_Last is
   begin
      Tab.Decrement_Last (The_Instance);
   end Decrement_Last;

   procedure Append (New_Val : Table_Component_Type) is
   begin
      Tab.Append (The_Instance, New_Val);
   end Append;

   procedure Append_All (New_Vals : Table_Type) is
   begin
      Tab.Append_All (The_Instance, New_Vals);
   end Append_All;

   procedure Set_Item (Index : Valid_Table_Index_Type; Item : Table_Component_Type) is
   begin
      Tab.Set_Item (The_Instance, Index, Item);
   end Set_Item;

   procedure Allocate (Num : Integer := 1) is
   begin
      Tab.Allocate (The_Instance, Num);
   end Allocate;

   function Allocate (Num : Integer := 1) return Valid_Table_Index_Type is
   begin
      return Result : constant Valid_Table_Index_Type := Last + 1 do
         Allocate (Num);
      end return;
   end Allocate;

   function Save return Saved_Table is
   begin
      return Result : Saved_Table do
         Tab.Move (From => The_Instance, To => Result);
      end return;
   end Save;

   procedure Restore (T : in out Saved_Table) is
   begin
      Free;
      Tab.Move (From => T, To => The_Instance);
   end Restore;

   procedure For_Each is
      procedure Visit is new Tab.For_Each (Action);
   begin
      Visit (The_Instance);
   end For_Each;

   procedure Sort_Table is
      procedure Sort is new Tab.Sort_Table (Lt);
   begin
      Sort (The_Instance);
   end Sort_Table;

end GNAT.Table;
