-- Each task has a clock of its own, which others can read until it terminates.
-- OUTPUT: worked: TRUE
-- OUTPUT: environment seen: TRUE
-- OUTPUT: terminated
-- OUTPUT:  3 0.250000000
with Ada.Execution_Time; use Ada.Execution_Time;
with Ada.Real_Time;      use Ada.Real_Time;
with Ada.Task_Identification;
with Ada.Text_IO; use Ada.Text_IO;
procedure Execution_Time is
   Zero : constant CPU_Time := Time_Of (0);

   task Worker is
      entry Worked;
      entry Stop;
   end Worker;

   task body Worker is
   begin
      while Clock < Zero + Milliseconds (5) loop
         null;
      end loop;
      accept Worked;
      accept Stop do
         Put_Line ("environment seen: "
                   & Boolean'Image (Clock (Ada.Task_Identification.Environment_Task) > Zero));
      end Stop;
   end Worker;

   Whole : Seconds_Count;
   Part  : Time_Span;
begin
   Worker.Worked;
   Put_Line ("worked: " & Boolean'Image (Clock (Worker'Identity) - Zero >= Milliseconds (5)));
   Worker.Stop;
   while not Worker'Terminated loop
      delay 0.001;
   end loop;
   begin
      Put_Line (Boolean'Image (Clock (Worker'Identity) > Zero));
   exception
      when Tasking_Error => Put_Line ("terminated");
   end;
   Split (Time_Of (2) + Milliseconds (1_250), Whole, Part);
   Put_Line (Whole'Image & To_Duration (Part)'Image);
end Execution_Time;
