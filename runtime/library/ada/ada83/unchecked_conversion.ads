--  RM J.1.

with Ada.Unchecked_Conversion;

generic function Unchecked_Conversion renames Ada.Unchecked_Conversion;
