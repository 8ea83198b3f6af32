with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure branch_case_bad is
   N : constant Integer := Integer'Value (Argument (1));
type K is (A,B,C,D); Kind : K := K'Val (N); R : Float;
begin case Kind is when A => R := 1.0; when B|C => R := 2.0; when D => Put_Line ("d"); end case;
Put_Line (R'Image); -- UV

end branch_case_bad;
