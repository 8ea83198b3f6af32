with Ada.Text_IO; use Ada.Text_IO;
with GNAT.Dynamic_HTables;
with GNAT.Dynamic_Tables;
with GNAT.OS_Lib; use GNAT.OS_Lib;
with GNAT.Task_Lock;

procedure GNAT_Tables is
   type Slot is range 0 .. 6;
   function Hash (N : Integer) return Slot is (Slot (N mod 7));

   package Tables is new GNAT.Dynamic_Tables (Integer, Integer, 1, 2, 50);
   package Maps is new GNAT.Dynamic_HTables.Simple_HTable (Slot, Integer, -1, Integer, Hash, "=");

   Table  : Tables.Instance;
   Map    : Maps.Instance;
   Done   : Boolean;
   Status : Integer;
   File   : File_Type;
begin
   GNAT.Task_Lock.Lock;
   GNAT.Task_Lock.Lock;
   for N in 1 .. 40 loop
      Tables.Append (Table, N * N);
      Maps.Set (Map, N, Table.Table (N));
   end loop;
   GNAT.Task_Lock.Unlock;
   GNAT.Task_Lock.Unlock;
   Maps.Remove (Map, 9);
   Put_Line (Tables.Last (Table)'Image & Maps.Get (Map, 16)'Image & Maps.Get (Map, 9)'Image);

   Spawn ("/bin/sh", (new String'("-c"), new String'("echo spawned")), "first.txt", Done, Status);
   Copy_File ("first.txt", "second.txt", Done, Mode => Overwrite);
   Open (File, In_File, "second.txt");
   Put_Line (Get_Line (File) & Status'Image & " " & Done'Image);
end GNAT_Tables;
