-- OUTPUT: TRUE
--  Two library packages offer one type.
with Ada.Text_IO;
with GNAT.Traceback;           use GNAT.Traceback;
with System.Traceback_Entries; use System.Traceback_Entries;
procedure GNAT_Shared_Types is
   Calls : Tracebacks_Array (1 .. 5);
   Count : Natural;
begin
   Call_Chain (Calls, Count);
   Ada.Text_IO.Put_Line (Boolean'Image (Count in Calls'Range and then Calls (1 .. 1) = Calls (1 .. 1)));
end GNAT_Shared_Types;
