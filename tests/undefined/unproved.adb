--  What is neither proved nor shown to be a fault is listed by the strict model, with the reason.
-- FLAGS: --uv-model strict
with Ada.Text_IO; use Ada.Text_IO;

procedure Unproved (Key : Natural) is
   procedure Scattered is
      Table : array (0 .. 100) of Natural;
   begin
      for I in Table'Range loop
         Table (I * 3 mod 101) := I;
      end loop;
      Put (Table (Key)'Image);  -- WARNING unproved-read: `Table (Key)`
      Put (Table (Key + 1)'Image);
   end Scattered;

   procedure Shared is
      Answer : Integer;
      task Worker;
      task body Worker is
      begin
         Answer := 42;
      end Worker;
   begin
      delay 0.1;
      Put (Answer'Image);  -- WARNING unproved-read: shared with a task
   end Shared;

   procedure Silenced is
      Table : array (0 .. 100) of Natural;
      pragma Warnings (Off, Table);
   begin
      for I in Table'Range loop
         Table (I * 3 mod 101) := I;
      end loop;
      Put (Table (Key)'Image);
   end Silenced;

   --  The bound wraps round, so the loop runs when Turns is 0 too.
   procedure Wrapping (Turns : Natural) is
      type Byte is mod 256;
      Count : constant Byte := Byte (Turns);
      Seen  : Integer;
   begin
      if Count > 0 then
         Seen := 1;
      end if;
      for I in 0 .. Count - 1 loop
         Put (Seen'Image);  -- WARNING maybe-undefined-read: `Seen`
      end loop;
   end Wrapping;
begin
   Scattered;
   Shared;
   Silenced;
   Wrapping (Key);
end Unproved;
