--  RM J.1.

with Ada.Calendar;

package Calendar renames Ada.Calendar;
