#forms - Wide_ Wide_Wide_
--  GNAT's name for the package of RM A.10.12.

with Ada.%Text_IO.%Unbounded_IO;

package Ada.Strings.%Unbounded.%Text_IO renames Ada.%Text_IO.%Unbounded_IO;
