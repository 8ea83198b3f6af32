-- OUTPUT:  3 2 3
-- OUTPUT:  5-2
-- OUTPUT:  9 4 2
with Ada.Text_IO;  use Ada.Text_IO;
with Interfaces.C; use Interfaces.C;
with System;
procedure C_Values is
   type Quotient is record
      Quot, Rest : int;
   end record with Convention => C_Pass_By_Copy;
   type Long_Quotient is record
      Quot, Rest : long;
   end record with Convention => C_Pass_By_Copy;
   type Complex is record
      Re, Im : double;
   end record with Convention => C_Pass_By_Copy;
   type Short_Complex is record
      Re, Im : C_float;
   end record with Convention => C_Pass_By_Copy;
   function div (N, D : int) return Quotient with Import, Convention => C;
   function ldiv (N, D : long) return Long_Quotient with Import, Convention => C;
   function cabs (Z : Complex) return double with Import, Convention => C;
   function conjf (Z : Short_Complex) return Short_Complex with Import, Convention => C;

   type Comparison is access function (Left, Right : access int) return int with Convention => C;
   procedure qsort (Base : System.Address; Count, Size : size_t; Compare : Comparison)
     with Import, Convention => C;

   Direction : int := -1;
   function Compare (Left, Right : access int) return int with Convention => C;
   function Compare (Left, Right : access int) return int is (Direction * (Left.all - Right.all));
   Items : array (1 .. 3) of int := (2, 9, 4);
   Q     : constant Quotient := div (17, 5);
begin
   Put_Line (Q.Quot'Image & Q.Rest'Image & ldiv (2**40 + 3, 2**20).Rest'Image);
   Put_Line (Integer (cabs ((3.0, 4.0)))'Image & Integer (conjf ((1.0, 2.0)).Im)'Image);
   qsort (Items'Address, 3, 4, Compare'Access);
   Put_Line (Items (1)'Image & Items (2)'Image & Items (3)'Image);
end C_Values;
