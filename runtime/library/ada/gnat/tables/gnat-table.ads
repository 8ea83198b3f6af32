--  One array that grows. An element is read and written as Table (Index).

with GNAT.Dynamic_Tables;

generic
   type Table_Component_Type is private;
   type Table_Index_Type is range <>;
   Table_Low_Bound   : Table_Index_Type := Table_Index_Type'First;
   Table_Initial     : Positive := 8;
   Table_Increment   : Natural := 100;  --  in per cent
   Table_Name        : String := "";
   Release_Threshold : Natural := 0;
package GNAT.Table with Preelaborate is

   package Tab is new Dynamic_Tables
     (Table_Component_Type, Table_Index_Type, Table_Low_Bound, Table_Initial, Table_Increment,
      Release_Threshold);

   subtype Valid_Table_Index_Type is Tab.Valid_Table_Index_Type;
   subtype Table_Last_Type is Tab.Table_Last_Type;
   subtype Table_Type is Tab.Table_Type;
   subtype Big_Table_Type is Tab.Big_Table_Type;
   subtype Table_Ptr is Tab.Table_Ptr;

   function "=" (X, Y : Table_Type) return Boolean renames Tab."=";

   The_Instance : Tab.Instance;
   Table        : Table_Ptr renames The_Instance.Table;
   Locked       : Boolean renames The_Instance.Locked;

   First : constant Table_Index_Type := Table_Low_Bound;

   function Last return Table_Last_Type is (Tab.Last (The_Instance));
   function Is_Empty return Boolean is (Tab.Is_Empty (The_Instance));

   procedure Init;
   procedure Free;
   procedure Release;
   procedure Set_Last (New_Val : Table_Last_Type);
   procedure Increment_Last;
   procedure Decrement_Last;
   procedure Append (New_Val : Table_Component_Type);
   procedure Append_All (New_Vals : Table_Type);
   procedure Set_Item (Index : Valid_Table_Index_Type; Item : Table_Component_Type);

   --  Adds Num elements. The function gives the index of the first.
   procedure Allocate (Num : Integer := 1);
   function Allocate (Num : Integer := 1) return Valid_Table_Index_Type;

   --  Save leaves the table empty, and Restore leaves T so.
   subtype Saved_Table is Tab.Instance;

   function Save return Saved_Table;
   procedure Restore (T : in out Saved_Table);

   generic
      with procedure Action
        (Index : Valid_Table_Index_Type; Item : Table_Component_Type; Quit : in out Boolean) is <>;
   procedure For_Each;

   generic
      with function Lt (Comp1, Comp2 : Table_Component_Type) return Boolean;
   procedure Sort_Table;

end GNAT.Table;
