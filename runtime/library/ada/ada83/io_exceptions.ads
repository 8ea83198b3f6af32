--  RM J.1.

with Ada.IO_Exceptions;

package IO_Exceptions renames Ada.IO_Exceptions;
