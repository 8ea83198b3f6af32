--  RM A.15.

package Ada.Command_Line with Preelaborate is

   function Argument_Count return Natural;
   function Argument (Number : Positive) return String;
   function Command_Name return String;

   type Exit_Status is new Integer;
   Success : constant Exit_Status;
   Failure : constant Exit_Status;

   procedure Set_Exit_Status (Code : Exit_Status);

private
   Success : constant Exit_Status := 0;
   Failure : constant Exit_Status := 1;
end Ada.Command_Line;
