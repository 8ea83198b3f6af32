--  Arrays that grow. An element is read and written as T.Table (Index).

generic
   type Table_Component_Type is private;
   type Table_Index_Type is range <>;
   Table_Low_Bound   : Table_Index_Type := Table_Index_Type'First;
   Table_Initial     : Positive := 8;
   Table_Increment   : Natural := 100;  --  in per cent
   Release_Threshold : Natural := 0;
package GNAT.Dynamic_Tables with Preelaborate is

   subtype Valid_Table_Index_Type is Table_Index_Type'Base
     range Table_Low_Bound .. Table_Index_Type'Base'Last;
   subtype Table_Last_Type is Table_Index_Type'Base
     range Table_Low_Bound - 1 .. Table_Index_Type'Base'Last;

   type Table_Type is array (Valid_Table_Index_Type range <>) of Table_Component_Type;
   subtype Big_Table_Type is Table_Type (Table_Low_Bound .. Valid_Table_Index_Type'Last);
   type Table_Ptr is access all Table_Type;

   --  So that T.Table (First .. Last (T)) is right for an empty table too.
   Empty_Table_Array : aliased Table_Type := (Table_Low_Bound .. Table_Low_Bound - 1 => <>);
   Empty_Table_Ptr   : constant Table_Ptr := Empty_Table_Array'Access;

   type Table_Private is private;

   type Instance is record
      Table  : Table_Ptr := Empty_Table_Ptr;
      Locked : Boolean := False;
      P      : Table_Private;
   end record;

   First : constant Table_Index_Type := Table_Low_Bound;

   procedure Init (T : in out Instance);
   procedure Free (T : in out Instance);
   function Is_Empty (T : Instance) return Boolean;
   function Last (T : Instance) return Table_Last_Type;
   function Last_Allocated (T : Instance) return Table_Last_Type is (T.Table'Last);
   procedure Set_Last (T : in out Instance; New_Val : Table_Last_Type);
   procedure Increment_Last (T : in out Instance);
   procedure Decrement_Last (T : in out Instance);
   procedure Allocate (T : in out Instance; Num : Integer := 1);
   procedure Release (T : in out Instance);
   procedure Set_Item
     (T : in out Instance; Index : Valid_Table_Index_Type; Item : Table_Component_Type);
   procedure Append (T : in out Instance; New_Val : Table_Component_Type);
   procedure Append_All (T : in out Instance; New_Vals : Table_Type);
   procedure Move (From, To : in out Instance);

   generic
      with procedure Action
        (Index : Valid_Table_Index_Type; Item : Table_Component_Type; Quit : in out Boolean) is <>;
   procedure For_Each (Table : Instance);

   generic
      with function Lt (Comp1, Comp2 : Table_Component_Type) return Boolean;
   procedure Sort_Table (Table : in out Instance);

private
   type Table_Private is record
      Length : Long_Long_Integer := 0;
   end record;
end GNAT.Dynamic_Tables;
