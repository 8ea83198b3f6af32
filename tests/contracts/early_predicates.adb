-- FLAGS: --assertions
-- OUTPUT:  4 4 steady
package Shapes is
   pragma Preelaborate;
   function Is_Even (N : Integer) return Boolean;
   subtype Even is Integer with Dynamic_Predicate => Is_Even (Even);
   Sides : constant Even := 4;
end Shapes;

package body Shapes is
   function Is_Even (N : Integer) return Boolean is
   begin
      return N mod 2 = 0;
   end Is_Even;
end Shapes;

with Ada.Text_IO, Shapes;
procedure Early_Predicates is
   type Light is (Red, Amber, Green);
   subtype Steady is Light with Predicate => Steady in Red | Green;
   type State (L : Light) is record
      case L is
         when Steady => Seconds : Integer := 30;
         when Amber  => Blinks  : Integer := 4;
      end case;
   end record;
   Now   : State (Amber);
   Names : constant array (Light) of String (1 .. 6) := (Steady => "steady", Amber => "blinks");
begin
   Ada.Text_IO.Put_Line (Shapes.Sides'Image & Now.Blinks'Image & " " & Names (Green));
end Early_Predicates;
