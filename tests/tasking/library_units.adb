--  Real_Time, Task_Identification, Task_Attributes and Synchronous_Task_Control.
-- OUTPUT: TRUE
-- OUTPUT:  1 2 TRUE
-- OUTPUT:  1.500000000 3
with Ada.Real_Time;                use Ada.Real_Time;
with Ada.Synchronous_Task_Control; use Ada.Synchronous_Task_Control;
with Ada.Task_Attributes;
with Ada.Task_Identification;      use Ada.Task_Identification;
with Ada.Text_IO;                  use Ada.Text_IO;
procedure Library_Units is
   package Numbers is new Ada.Task_Attributes (Integer, 1);
   Ready, Done : Suspension_Object;
   Wake        : constant Time := Clock + Milliseconds (5);

   task Other;
   task body Other is
   begin
      Numbers.Set_Value (2);
      Set_True (Ready);
      Suspend_Until_True (Done);
   end Other;
begin
   delay until Wake;
   Put_Line (Boolean'Image (Clock >= Wake));
   Suspend_Until_True (Ready);
   Put_Line (Numbers.Value'Image & Numbers.Value (Other'Identity)'Image & " "
             & Boolean'Image (Current_Task = Environment_Task and Current_Task /= Other'Identity));
   Set_True (Done);
   Put_Line (To_Duration (Milliseconds (500) * 3)'Image & Integer'Image (Seconds (7) / Seconds (2)));
end Library_Units;
