--  Runs a program, writes to it, and waits for patterns in what it writes.

with GNAT.OS_Lib;
with GNAT.Regpat;
with System;

package GNAT.Expect is
   use GNAT.Regpat;

   Invalid_Process, Process_Died : exception;

   type Process_Id is new Integer;

   Invalid_Pid : constant Process_Id := -1;
   Null_Pid    : constant Process_Id := 0;

   type Process_Descriptor is tagged private;
   type Process_Descriptor_Access is access Process_Descriptor'Class;

   --  Command is looked for on the path. At most Buffer_Size characters of its output are kept for
   --  matching, or all of them if that is zero.
   procedure Non_Blocking_Spawn
     (Descriptor  : out Process_Descriptor'Class;
      Command     : String;
      Args        : OS_Lib.Argument_List;
      Buffer_Size : Natural := 4096;
      Err_To_Out  : Boolean := False);

   --  Kills it if it still runs. Status is its exit status, or the signal that ended it.
   procedure Close (Descriptor : in out Process_Descriptor);
   procedure Close (Descriptor : in out Process_Descriptor; Status : out Integer);

   procedure Send_Signal (Descriptor : Process_Descriptor; Signal : Integer);
   procedure Interrupt (Descriptor : in out Process_Descriptor);

   function Get_Input_Fd (Descriptor : Process_Descriptor) return OS_Lib.File_Descriptor;
   function Get_Output_Fd (Descriptor : Process_Descriptor) return OS_Lib.File_Descriptor;
   function Get_Error_Fd (Descriptor : Process_Descriptor) return OS_Lib.File_Descriptor;
   function Get_Pid (Descriptor : Process_Descriptor) return Process_Id;

   --  All that it writes, but for a last line feed.
   function Get_Command_Output
     (Command    : String;
      Arguments  : OS_Lib.Argument_List;
      Input      : String;
      Status     : not null access Integer;
      Err_To_Out : Boolean := False) return String;

   --  A filter sees what the process writes, what is sent to it, or its end.
   type Filter_Type is (Output, Input, Died);
   type Filter_Function is access procedure
     (Descriptor : Process_Descriptor'Class;
      Str        : String;
      User_Data  : System.Address := System.Null_Address);

   procedure Add_Filter
     (Descriptor : in out Process_Descriptor;
      Filter     : Filter_Function;
      Filter_On  : Filter_Type := Output;
      User_Data  : System.Address := System.Null_Address;
      After      : Boolean := False);
   procedure Remove_Filter (Descriptor : in out Process_Descriptor; Filter : Filter_Function);
   procedure Lock_Filters (Descriptor : in out Process_Descriptor);
   procedure Unlock_Filters (Descriptor : in out Process_Descriptor);

   --  Prints Str.
   procedure Trace_Filter
     (Descriptor : Process_Descriptor'Class;
      Str        : String;
      User_Data  : System.Address := System.Null_Address);

   procedure Send
     (Descriptor   : in out Process_Descriptor;
      Str          : String;
      Add_LF       : Boolean := True;
      Empty_Buffer : Boolean := False);

   type Expect_Match is new Integer;

   Expect_Full_Buffer : constant Expect_Match := -1;
   Expect_Timeout     : constant Expect_Match := -2;

   type Pattern_Matcher_Access is access all Pattern_Matcher;
   type Regexp_Array is array (Positive range <>) of OS_Lib.String_Access;
   type Compiled_Regexp_Array is array (Positive range <>) of Pattern_Matcher_Access;

   function "+" (S : String) return OS_Lib.String_Access is (new String'(S));
   function "+" (P : Pattern_Matcher) return Pattern_Matcher_Access is (new Pattern_Matcher'(P));

   type Multiprocess_Regexp is record
      Descriptor : Process_Descriptor_Access;
      Regexp     : Pattern_Matcher_Access;
   end record;

   type Multiprocess_Regexp_Array is array (Positive range <>) of Multiprocess_Regexp;

   procedure Free (Regexp : in out Multiprocess_Regexp);
   function Has_Process (Regexp : Multiprocess_Regexp_Array) return Boolean;

   --  The first whose output has been seen to end, or zero.
   function First_Dead_Process (Regexp : Multiprocess_Regexp_Array) return Natural;

   --  Result is the index of the first pattern that the output after the last match holds. Timeout
   --  is in milliseconds, and -1 for none. A full buffer loses its oldest characters, unless
   --  Full_Buffer asks to be told. The end of the output raises Process_Died.
   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexp      : String;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False);
   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexp      : String;
      Matched     : out Match_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False);
   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexp      : Pattern_Matcher;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False);
   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexp      : Pattern_Matcher;
      Matched     : out Match_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False);
   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexps     : Regexp_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False);
   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexps     : Regexp_Array;
      Matched     : out Match_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False);
   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexps     : Compiled_Regexp_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False);
   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexps     : Compiled_Regexp_Array;
      Matched     : out Match_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False);
   procedure Expect
     (Result      : out Expect_Match;
      Regexps     : Multiprocess_Regexp_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False);
   procedure Expect
     (Result      : out Expect_Match;
      Regexps     : Multiprocess_Regexp_Array;
      Matched     : out Match_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False);

   --  Discards the output, until none comes for that many milliseconds.
   procedure Flush (Descriptor : in out Process_Descriptor; Timeout : Integer := 0);

   --  The output up to the end of the last match, and that match alone.
   function Expect_Out (Descriptor : Process_Descriptor) return String;
   function Expect_Out_Match (Descriptor : Process_Descriptor) return String;

private
   type Filter_Node;
   type Filter_List is access Filter_Node;
   type Filter_Node is record
      Filter    : Filter_Function;
      Filter_On : Filter_Type;
      User_Data : System.Address;
      Next      : Filter_List;
   end record;

   type Process_Descriptor is tagged record
      Pid                           : Process_Id := Invalid_Pid;
      Input_Fd, Output_Fd, Error_Fd : OS_Lib.File_Descriptor := OS_Lib.Invalid_FD;
      Has_Ended, Is_Collected       : Boolean := False;
      Status                        : Integer := -1;
      Filters                       : Filter_List;
      Filter_Locks                  : Natural := 0;
      Buffer                        : OS_Lib.String_Access;
      Buffer_Size, Last             : Natural := 0;
      Match                         : Match_Location := No_Match;
   end record;

   --  Sets the process and its files.
   procedure Start
     (Descriptor : in out Process_Descriptor;
      Program    : String;
      Args       : OS_Lib.Argument_List;
      Err_To_Out : Boolean);

   --  Takes its status, if it has exited or once it has.
   procedure Collect (Descriptor : in out Process_Descriptor; Blocks : Boolean);
end GNAT.Expect;
