--  Faults in package variables that need no path through the rest of the program.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;

function Package_State return Integer is
   package Settings is
      Verbose  : Boolean;
      Is_Ready : Boolean;
      Depth    : Natural;
   end Settings;
   use Settings;

   --  Each assignment comes after a read, so none can give the first value.
   procedure Prepare is
   begin
      if not Is_Ready then  -- WARNING maybe-undefined-read: `Is_Ready`
         Put_Line ("preparing");
      end if;
      Is_Ready := Depth > 0;
   end Prepare;
begin
   Depth := 0;
   for I in 1 .. Argument_Count loop
      if Argument (I) = "-v" then
         Verbose := True;
      end if;
      Prepare;
   end loop;
   return (if Verbose then 1 else 0);  -- WARNING maybe-undefined-read: `Verbose`
end Package_State;
