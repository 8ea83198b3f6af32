with Ada.Text_IO;     use Ada.Text_IO;
with GNAT.Expect.TTY; use GNAT.Expect;
with GNAT.OS_Lib;     use GNAT.OS_Lib;
with GNAT.Regpat;     use GNAT.Regpat;
with System;
procedure GNAT_Expect is
   function Script (Text : String) return Argument_List is (new String'("-c"), new String'(Text));

   procedure Note (Child : Process_Descriptor'Class; Text : String; Data : System.Address) is
   begin
      Put (Text);
   end Note;

   Child   : Process_Descriptor;
   Person  : TTY.TTY_Process_Descriptor;
   Result  : Expect_Match;
   Matched : Match_Array (0 .. 1);
   Status  : aliased Integer;
   Pair    : Multiprocess_Regexp_Array (1 .. 2);
begin
   Put_Line (Get_Command_Output ("sh", Script ("read x; echo $x; echo e >&2; exit 3"), "in",
                                 Status'Access, Err_To_Out => True));
   Put_Line (Status'Image & Get_Command_Output ("seq", (1 => new String'("20000")), "",
                                                Status'Access)'Length'Image);

   Non_Blocking_Spawn (Child, "sh", Script ("while read x; do [ $x = end ] && exit 4; echo \<$x\>;"
                                            & " done"));
   Add_Filter (Child, Note'Unrestricted_Access, Filter_On => Input);
   Send (Child, "one");
   Remove_Filter (Child, Note'Unrestricted_Access);
   Send (Child, "22");
   Expect (Child, Result, "<([0-9]+)>", Matched, Timeout => -1);
   Put_Line (Result'Image & " " & Expect_Out (Child) & "," & Expect_Out_Match (Child) & ","
             & Expect_Out (Child) (Matched (1).First .. Matched (1).Last));
   Expect (Child, Result, "never", Timeout => 10);
   Put (Boolean'Image (Result = Expect_Timeout));
   Send (Child, "b");
   Expect (Child, Result, Regexp_Array'(+"<a>", +"<b>"), Timeout => -1);
   Put_Line (Result'Image);
   Send (Child, "end");
   begin
      Expect (Child, Result, "never", Timeout => -1);
   exception
      when Process_Died =>
         Close (Child, Status);
         Put_Line ("died" & Status'Image);
   end;

   for Index in Pair'Range loop
      Pair (Index) := (new Process_Descriptor, +Compile ("ready"));
      Non_Blocking_Spawn (Pair (Index).Descriptor.all, "cat", (1 .. 0 => null));
   end loop;
   Send (Pair (2).Descriptor.all, "ready");
   Expect (Result, Pair, Timeout => -1);
   Put_Line (Result'Image & First_Dead_Process (Pair)'Image);
   for Each of Pair loop
      Close (Each.Descriptor.all);
      Free (Each);
   end loop;

   Non_Blocking_Spawn (Person, "sh", Script ("[ -t 0 ] && echo terminal; read x"));
   TTY.Expect (Person, Result, "term.*l", Timeout => -1);
   Put_Line (TTY.Expect_Out (Person) & " " & TTY.Is_Process_Running (Person)'Image);
   TTY.Close (Person);

   Non_Blocking_Spawn (Child, "no such program", (1 .. 0 => null));
exception
   when Invalid_Process => Put_Line ("no process");
end GNAT_Expect;
