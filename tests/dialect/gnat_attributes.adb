-- FLAGS: --assertions
-- OUTPUT: TYPE_CLASS_ENUMERATION TYPE_CLASS_FLOATING_POINT TYPE_CLASS_ARRAY TYPE_CLASS_ADDRESS
-- OUTPUT: TRUE FALSE TRUE FALSE TRUE
-- OUTPUT:  2.58494E-26 1.17549E-38 125 3
-- OUTPUT: TRUE FALSE FALSE
-- OUTPUT: TRUE FALSE
-- OUTPUT:  16
-- OUTPUT: TRUE 8
with Ada.Text_IO; use Ada.Text_IO;
with System.Aux_DEC;
procedure GNAT_Attributes is
   type Colour is (Red, Green, Blue);
   subtype Warm is Colour range Red .. Green;
   type Link (Size : Natural := 0) is record
      Next : access Integer;
   end record;
   type Digit_Array is array (1 .. 2) of Integer range 0 .. 9;

   generic
      type T (<>) is private;
   function Class return String;
   function Class return String is (System.Aux_DEC.Type_Class'Image (T'Type_Class));
   function A is new Class (Colour);
   function B is new Class (Float);
   function C is new Class (String);
   function D is new Class (System.Address);

   Pair    : Digit_Array := (1, 2);
   Overlay : Integer with Import, Volatile, Address => Pair (2)'Address;
   Total   : Integer := 10;
begin
   Put_Line (A & " " & B & " " & C & " " & D);
   Put_Line (Link'Has_Discriminants'Image & " " & Link'Has_Tagged_Values'Image & " "
             & Link'Has_Access_Values'Image & " " & Digit_Array'Unconstrained_Array'Image & " "
             & String'Unconstrained_Array'Image);
   Put_Line (Float'Image (Float'Small) & Float'Image (Float'Safe_Small)
             & Integer'Image (Float'Safe_Emax) & Integer'Image (Colour'Range_Length));
   Put_Line (Warm'Valid_Value (" green")'Image & " " & Warm'Valid_Value ("Blue")'Image & " "
             & Integer'Valid_Value ("x")'Image);
   Put (Pair'Initialized'Image & " ");
   Overlay := 10;
   Put_Line (Pair'Valid_Scalars'Image);
   for I in 1 .. 3 loop
      Total := Total + I;
      pragma Loop_Invariant (Total = Total'Loop_Entry + I * (I + 1) / 2);
   end loop;
   Put_Line (Total'Image);
   Put_Line (Boolean'Image (GNAT_Attributes'Version = GNAT_Attributes'Body_Version)
             & Integer'Image (String'(GNAT_Attributes'Version)'Length));
end GNAT_Attributes;
