-- OUTPUT:  4 2 2.0
package Jobs is
   type Job is interface;
   function Cost (It : Job) return Integer is abstract;
   type Plain_Job is abstract new Job with private;

   type Queue;
   type Ticket is tagged null record;
   function Queue_Of (It : Ticket) return Queue;  -- WARNING nonstandard
   type Queue is tagged record
      Length : Integer := 2;
   end record;
private
   type Plain_Job is abstract new Job with null record;
   overriding function Cost (It : Plain_Job) return Integer is (4);
   function Queue_Of (It : Ticket) return Queue is (others => <>);
end Jobs;

with Ada.Numerics.Generic_Elementary_Functions;
generic
   type Real is digits <>;
package Roots is
   function Root (X : Real) return Real;
private
   package Math is new Ada.Numerics.Generic_Elementary_Functions (Real);
   function Root (X : Real) return Real renames Math.Sqrt;
end Roots;

with Ada.Float_Text_IO, Ada.Text_IO, Jobs, Roots;
procedure Tolerated_Derivations is
   type Mine is new Jobs.Plain_Job with null record;  -- WARNING nonstandard
   package Float_Roots is new Roots (Float);
   It     : Mine;
   Ticket : Jobs.Ticket;
begin
   Ada.Text_IO.Put (It.Cost'Image & Ticket.Queue_Of.Length'Image);
   Ada.Float_Text_IO.Put (Float_Roots.Root (4.0), Fore => 2, Aft => 1, Exp => 0);
end Tolerated_Derivations;
