--  RM J.1.

with Ada.Unchecked_Deallocation;

generic procedure Unchecked_Deallocation renames Ada.Unchecked_Deallocation;
