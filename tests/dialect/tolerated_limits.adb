--  What stays an error, next to what is tolerated.
with Ada.Text_IO, Ada.Wide_Text_IO, GNAT.Traceback;
procedure Tolerated_Limits is
   package Own is
      subtype Tracebacks_Array is GNAT.Traceback.Tracebacks_Array;
   end Own;
   use Own, GNAT.Traceback, Ada.Text_IO, Ada.Wide_Text_IO;
   Calls : Tracebacks_Array (1 .. 5);  -- ERROR unknown-name
   Width : Field := 1;  -- ERROR unknown-name

   package Early is
      type Flags is private;
      pragma Pack (Flags);  -- ERROR invalid-aspect
      type Holder is record
         Item : Flags;
      end record;
      for Holder'Size use 64;  -- ERROR invalid-aspect
   private
      type Flags is array (1 .. 3) of Boolean;
   end Early;

   generic
      with function Next (N : Integer) return Integer;
   package Stepper is
   end Stepper;
   package Up is new Stepper (Integer'Succ);
   function Next (N : Integer) return Integer renames Up.Next;  -- ERROR unknown-name
begin
   null;
end Tolerated_Limits;
