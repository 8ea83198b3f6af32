with System.C_Strings;

package body Ada.Command_Line is

   function Count return Integer
     with Import, Convention => C, External_Name => "adac_argument_count";
   function Text (Number : Integer) return System.Address
     with Import, Convention => C, External_Name => "adac_argument";
   procedure Set_Status (Code : Integer)
     with Import, Convention => C, External_Name => "adac_set_exit_status";

   function Argument_Count return Natural is (Count);

   function Argument (Number : Positive) return String is
   begin
      if Number > Argument_Count then
         raise Constraint_Error with "there is no command-line argument" & Positive'Image (Number);
      end if;
      return System.C_Strings.Value (Text (Number));
   end Argument;

   function Command_Name return String is (System.C_Strings.Value (Text (0)));

   procedure Set_Exit_Status (Code : Exit_Status) is
   begin
      Set_Status (Integer (Code));
   end Set_Exit_Status;

end Ada.Command_Line;
