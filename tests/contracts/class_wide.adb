-- OUTPUT: tank refused
-- OUTPUT: barrel 50
-- OUTPUT: pump, as a tank refused
-- OUTPUT: pump 1
pragma Assertion_Policy (Check);
with Ada.Assertions;
with Ada.Text_IO; use Ada.Text_IO;
procedure Class_Wide is
   package Tanks is
      type Tank is tagged record
         Level : Integer := 0;
      end record;
      function Capacity (T : Tank) return Integer is (10);
      procedure Fill (T : in out Tank; By : Integer)
        with Pre'Class => By > 0, Post'Class => T.Level <= Capacity (T) and T.Level > T'Old.Level;

      --  Inherits Fill, whose postcondition then calls this Capacity.
      type Barrel is new Tank with null record;
      overriding function Capacity (T : Barrel) return Integer is (100);

      type Pump is new Tank with null record;
      overriding procedure Fill (T : in out Pump; By : Integer) with Pre'Class => By = 0;
   end Tanks;
   package body Tanks is
      procedure Fill (T : in out Tank; By : Integer) is
      begin
         T.Level := T.Level + By;
      end Fill;
      overriding procedure Fill (T : in out Pump; By : Integer) is
      begin
         T.Level := T.Level + 1;
      end Fill;
   end Tanks;
   use Tanks;

   procedure Try (Name : String; T : in out Tank'Class; By : Integer) is
   begin
      T.Fill (By);
      Put_Line (Name & T.Level'Image);
   exception
      when Ada.Assertions.Assertion_Error => Put_Line (Name & " refused");
   end Try;

   T : Tank;
   B : Barrel;
   P : Pump;
begin
   Try ("tank", T, 50);
   Try ("barrel", B, 50);
   Try ("pump, as a tank", P, 0);
   P.Fill (0);
   Put_Line ("pump" & P.Level'Image);
end Class_Wide;
