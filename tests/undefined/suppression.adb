--  Pragmas silence a warning, and objects that others can set draw none.
with Ada.Text_IO; use Ada.Text_IO;

procedure Suppression is
   Named, Ranged, Loud : Integer;
   pragma Warnings (Off, Named);
   Aspect   : Integer with Warnings => Off;
   Port     : Integer with Volatile;
   Outside  : Integer with Import, Convention => C, External_Name => "opterr";
   Bytes    : String (1 .. 4) := "abcd";
   Overlay  : Integer with Address => Bytes'Address;
   Under    : Integer;
   Over     : Integer with Address => Under'Address;
   Target   : aliased Integer;
   Pointer  : constant access Integer := Target'Access;
   Shared   : Integer;
   Tested   : Integer;
begin
   declare
      task Worker;
      task body Worker is
      begin
         Shared := 1;
      end Worker;
   begin
      null;
   end;
   Over := 1;
   Pointer.all := 1;
   Put_Line (Integer'Image (Named + Aspect + Port + Outside + Overlay + Under + Target + Shared));
   Put_Line (Boolean'Image (Tested'Valid) & Integer'Image (Tested'Size));
   pragma Warnings (Off);
   Put_Line (Ranged'Image);
   pragma Warnings (On);
   Put_Line (Loud'Image);  -- WARNING undefined-read: `Loud` is undefined
   Put_Line (Loud'Image);
end Suppression;
