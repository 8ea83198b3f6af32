-- OUTPUT:  513 28 3 7 TRUE 1 3.00000E+00
with Ada.Text_IO;
with Interfaces; use Interfaces;
with System;
procedure Builtins is
   function Swap (X : Unsigned_16) return Unsigned_16
     with Import, Convention => Intrinsic, External_Name => "__builtin_bswap16";
   function Zeros (X : Unsigned_32) return Integer
     with Import, Convention => Intrinsic, External_Name => "__builtin_clz";
   function Ones (X : Unsigned_64) return Integer
     with Import, Convention => Intrinsic, External_Name => "__builtin_popcountll";
   function Add (X : access Unsigned_32; By : Unsigned_32) return Unsigned_32
     with Import, Convention => Intrinsic, External_Name => "__sync_add_and_fetch_4";
   function Trade (X : System.Address; Old, Next : Unsigned_32) return Boolean
     with Import, Convention => Intrinsic, External_Name => "__sync_bool_compare_and_swap_4";
   function Root (X : Float) return Float
     with Import, Convention => Intrinsic, External_Name => "__builtin_sqrtf";

   Cell   : aliased Unsigned_32 := 5;
   Sum    : constant Unsigned_32 := Add (Cell'Access, 2);
   Traded : constant Boolean := Trade (Cell'Address, 7, 1);
begin
   Ada.Text_IO.Put_Line (Swap (16#0102#)'Image & Zeros (8)'Image & Ones (2**40 + 3)'Image
                         & Sum'Image & " " & Traded'Image & Cell'Image & Root (9.0)'Image);
end Builtins;
