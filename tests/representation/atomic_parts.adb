-- OUTPUT: seen
with Ada.Text_IO;
procedure Atomic_Parts is
   type Flag is new Boolean with Atomic;
   type Flags is array (1 .. 2) of Boolean with Atomic_Components;
   type Signals is record
      First : Boolean := False with Atomic;
   end record;
   type Plain is record
      Second : Flag := False;
      Third  : Flags := (others => False);
   end record;
   S : constant access Signals := new Signals;
   P : constant access Plain := new Plain;

   task Setter;
   task body Setter is
   begin
      delay 0.01;
      S.First := True;
      delay 0.01;
      P.Second := True;
      delay 0.01;
      P.Third (2) := True;
   end Setter;
begin
   while not S.First loop
      null;
   end loop;
   while not P.Second loop
      null;
   end loop;
   while not P.Third (2) loop
      null;
   end loop;
   Ada.Text_IO.Put_Line ("seen");
end Atomic_Parts;
