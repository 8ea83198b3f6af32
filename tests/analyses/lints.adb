--  Each lint, beside a case that looks like it and is fine.
-- FLAGS: --warn all
with Ada.Text_IO; use Ada.Text_IO;

procedure Lints is
   Debug : constant Boolean := False;
   Count : Natural := 0;

   function Area (Width, Height : Natural) return Natural is  -- WARNING ineffective-input: `Height`
   begin
      return Width * Width;
   end Area;

   function Size (Text : String) return Natural is (Text'Length);

   procedure Dead_Store (N : Integer; Result : out Integer) is
      Probe : Positive;
   begin
      Result := 0;  -- WARNING ineffective-statement
      Result := N;
      Probe := N;
   exception
      when Constraint_Error =>
         Result := 1;
   end Dead_Store;

   procedure Spins (Limit : Natural; Total : in out Natural) is
      Next : Natural := 0;
   begin
      while Next < Limit loop  -- WARNING stable-loop-condition: first turn
         Total := Total + 1;
         Next := Limit / 2;  -- WARNING loop-invariant-expression
      end loop;
      while not End_Of_File loop
         Skip_Line;
         exit when Limit = 0;
      end loop;
   end Spins;

   procedure Stops (N : in out Integer) is
   begin
      if Debug then
         Put_Line ("stopping");
      end if;
      if N > 0 then
         return;
         N := 0;  -- WARNING unreachable-code
         N := 1;
      end if;
      loop
         Put_Line ("for ever");
      end loop;
      N := 2;  -- WARNING unreachable-code
   end Stops;

   procedure Peek (N : out Natural) with Global => null is  -- WARNING global-mismatch: reads `Count`
   begin
      N := Count;
   end Peek;

   procedure Bump (By : Natural) with Global => (In_Out => Count), Depends => (Count =>+ By) is
   begin
      Count := Count + By;
   end Bump;

   procedure Choose (Flag : Boolean; A, B : Integer; Result : out Integer)
     with Depends => (Result => (A, B), null => Flag)  -- WARNING depends-mismatch: depends on `Flag`
   is
   begin
      Result := (if Flag then A else B);
   end Choose;
begin
   Put_Line (Count'Image);
end Lints;
