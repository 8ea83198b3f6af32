with Ada.Real_Time;
with Ada.Unchecked_Deallocation;
with GNAT.IO;
with System.C_Library; use System.C_Library;
with System.Processes;

package body GNAT.Expect is
   package Processes renames System.Processes;
   use type OS_Lib.File_Descriptor, OS_Lib.String_Access;

   subtype File is OS_Lib.File_Descriptor;

   procedure Release is new Ada.Unchecked_Deallocation (Pattern_Matcher, Pattern_Matcher_Access);
   procedure Release is new Ada.Unchecked_Deallocation (Filter_Node, Filter_List);

   --  A pipe takes this much at once whenever it has room.
   Chunk : constant := 4096;

   --  Processes

   procedure Start
     (Descriptor : in out Process_Descriptor;
      Program    : String;
      Args       : OS_Lib.Argument_List;
      Err_To_Out : Boolean)
   is
      To, From, Errors : Descriptor_Pair := (-1, -1);
   begin
      if Open_Pipe (To, Close_On_Exec) = 0 and then Open_Pipe (From, Close_On_Exec) = 0
        and then (Err_To_Out or else Open_Pipe (Errors, Close_On_Exec) = 0)
      then
         Descriptor.Pid := Process_Id (Processes.Start
           (Program, Args, To.Reader, From.Writer,
            (if Err_To_Out then From.Writer else Errors.Writer)));
      end if;
      OS_Lib.Close (File (To.Reader));
      OS_Lib.Close (File (From.Writer));
      OS_Lib.Close (File (Errors.Writer));
      Descriptor.Input_Fd := File (To.Writer);
      Descriptor.Output_Fd := File (From.Reader);
      Descriptor.Error_Fd := File (if Err_To_Out then From.Reader else Errors.Reader);
   end Start;

   procedure Close_Files (Descriptor : in out Process_Descriptor) is
   begin
      if Descriptor.Input_Fd /= Descriptor.Output_Fd then
         OS_Lib.Close (Descriptor.Input_Fd);
      end if;
      if Descriptor.Error_Fd /= Descriptor.Output_Fd then
         OS_Lib.Close (Descriptor.Error_Fd);
      end if;
      OS_Lib.Close (Descriptor.Output_Fd);
      Descriptor.Input_Fd := OS_Lib.Invalid_FD;
      Descriptor.Output_Fd := OS_Lib.Invalid_FD;
      Descriptor.Error_Fd := OS_Lib.Invalid_FD;
   end Close_Files;

   procedure Non_Blocking_Spawn
     (Descriptor  : out Process_Descriptor'Class;
      Command     : String;
      Args        : OS_Lib.Argument_List;
      Buffer_Size : Natural := 4096;
      Err_To_Out  : Boolean := False)
   is
      Program : OS_Lib.String_Access := OS_Lib.Locate_Exec_On_Path (Command);
   begin
      Process_Descriptor (Descriptor) :=
        (Filters => Descriptor.Filters, Buffer_Size => Buffer_Size, others => <>);
      if Program /= null then
         Start (Descriptor, Program.all, Args, Err_To_Out);
         OS_Lib.Free (Program);
      end if;
      if Descriptor.Pid = Invalid_Pid then
         Close_Files (Process_Descriptor (Descriptor));
         raise Invalid_Process with "cannot start " & Command;
      end if;
      Descriptor.Buffer := new String (1 .. (if Buffer_Size = 0 then Chunk else Buffer_Size));
   end Non_Blocking_Spawn;

   procedure Collect (Descriptor : in out Process_Descriptor; Blocks : Boolean) is
      Ended : Processes.Ending;
   begin
      if Descriptor.Pid > 0 and not Descriptor.Is_Collected then
         Ended := Processes.Wait (Integer (Descriptor.Pid), Blocks);
         Descriptor.Is_Collected := Blocks or Ended.Child /= Processes.None;
         Descriptor.Status := (if Ended.Signal = 0 then Ended.Status else Ended.Signal);
      end if;
   end Collect;

   procedure Close (Descriptor : in out Process_Descriptor; Status : out Integer) is
      Filter : Filter_List;
   begin
      Close_Files (Descriptor);
      if Descriptor.Pid <= 0 then
         raise Invalid_Process with "there is no process";
      end if;

      --  A program often closes its output just before it exits, and should keep its own status.
      for Patience in 1 .. (if Descriptor.Has_Ended then 100 else 0) loop
         Collect (Descriptor, Blocks => False);
         exit when Descriptor.Is_Collected;
         delay 0.001;
      end loop;
      Send_Signal (Descriptor, Processes.Kill_Signal);
      Collect (Descriptor, Blocks => True);
      Status := Descriptor.Status;
      OS_Lib.Free (Descriptor.Buffer);
      Descriptor.Last := 0;
      Descriptor.Match := No_Match;
      while Descriptor.Filters /= null loop
         Filter := Descriptor.Filters;
         Descriptor.Filters := Filter.Next;
         Release (Filter);
      end loop;
   end Close;

   procedure Close (Descriptor : in out Process_Descriptor) is
      Ignored : Integer;
   begin
      Close (Process_Descriptor'Class (Descriptor), Ignored);
   end Close;

   procedure Send_Signal (Descriptor : Process_Descriptor; Signal : Integer) is
   begin
      if Descriptor.Pid <= 0 then
         raise Invalid_Process with "there is no process";
      elsif not Descriptor.Is_Collected then
         Processes.Send (Integer (Descriptor.Pid), Signal);
      end if;
   end Send_Signal;

   procedure Interrupt (Descriptor : in out Process_Descriptor) is
   begin
      Send_Signal (Descriptor, Processes.Interrupt_Signal);
   end Interrupt;

   function Get_Input_Fd (Descriptor : Process_Descriptor) return File is (Descriptor.Input_Fd);
   function Get_Output_Fd (Descriptor : Process_Descriptor) return File is (Descriptor.Output_Fd);
   function Get_Error_Fd (Descriptor : Process_Descriptor) return File is (Descriptor.Error_Fd);
   function Get_Pid (Descriptor : Process_Descriptor) return Process_Id is (Descriptor.Pid);

   --  Filters

   procedure Add_Filter
     (Descriptor : in out Process_Descriptor;
      Filter     : Filter_Function;
      Filter_On  : Filter_Type := Output;
      User_Data  : System.Address := System.Null_Address;
      After      : Boolean := False)
   is
      procedure Add (List : in out Filter_List) is
      begin
         if After and List /= null then
            Add (List.Next);
         else
            List := new Filter_Node'(Filter, Filter_On, User_Data, Next => List);
         end if;
      end Add;
   begin
      Add (Descriptor.Filters);
   end Add_Filter;

   procedure Remove_Filter (Descriptor : in out Process_Descriptor; Filter : Filter_Function) is
      procedure Remove (List : in out Filter_List) is
         First : Filter_List := List;
      begin
         if First /= null then
            Remove (First.Next);
            if First.Filter = Filter then
               List := First.Next;
               Release (First);
            end if;
         end if;
      end Remove;
   begin
      Remove (Descriptor.Filters);
   end Remove_Filter;

   procedure Lock_Filters (Descriptor : in out Process_Descriptor) is
   begin
      Descriptor.Filter_Locks := @ + 1;
   end Lock_Filters;

   procedure Unlock_Filters (Descriptor : in out Process_Descriptor) is
   begin
      Descriptor.Filter_Locks := Integer'Max (@ - 1, 0);
   end Unlock_Filters;

   procedure Trace_Filter
     (Descriptor : Process_Descriptor'Class;
      Str        : String;
      User_Data  : System.Address := System.Null_Address) is
   begin
      IO.Put (Str);
   end Trace_Filter;

   procedure Notify (Descriptor : Process_Descriptor'Class; Event : Filter_Type; Text : String) is
      List : Filter_List := (if Descriptor.Filter_Locks = 0 then Descriptor.Filters else null);
      Each : Filter_Node;
   begin
      while List /= null loop
         Each := List.all;
         if Each.Filter_On = Event then
            Each.Filter (Descriptor, Text, Each.User_Data);
         end if;
         List := Each.Next;
      end loop;
   end Notify;

   --  Input and output

   procedure Drop (Descriptor : in out Process_Descriptor'Class; Count : Natural) is
   begin
      Descriptor.Buffer (1 .. Descriptor.Last - Count) :=
        Descriptor.Buffer (Count + 1 .. Descriptor.Last);
      Descriptor.Last := @ - Count;
      Descriptor.Match := No_Match;
   end Drop;

   procedure Drop_Matched (Descriptor : in out Process_Descriptor'Class) is
   begin
      if Descriptor.Buffer = null then
         raise Process_Died with "the process is not running";
      end if;
      Drop (Descriptor, Descriptor.Match.Last);
   end Drop_Matched;

   function Is_Full (Descriptor : Process_Descriptor'Class) return Boolean is
     (Descriptor.Buffer_Size > 0 and Descriptor.Last = Descriptor.Buffer_Size);

   --  Reads once. False at the end of the output.
   function Read_Output (Descriptor : in out Process_Descriptor'Class) return Boolean is
      Old   : OS_Lib.String_Access := Descriptor.Buffer;
      Count : Integer;
   begin
      if Is_Full (Descriptor) then
         Drop (Descriptor, (Descriptor.Last + 1) / 2);
      elsif Descriptor.Last = Old'Last then
         Descriptor.Buffer := new String (1 .. 2 * Old'Last);
         Descriptor.Buffer (Old'Range) := Old.all;
         OS_Lib.Free (Old);
      end if;
      declare
         Room : String renames Descriptor.Buffer (Descriptor.Last + 1 .. Descriptor.Buffer'Last);
      begin
         Count := OS_Lib.Read (Descriptor.Output_Fd, Room'Address, Room'Length);
         Descriptor.Has_Ended := Count <= 0;
         if Count > 0 then
            Descriptor.Last := @ + Count;
            Notify (Descriptor, Output, Room (Room'First .. Descriptor.Last));
         end if;
      end;
      return Count > 0;
   end Read_Output;

   procedure Take_Output (Descriptor : in out Process_Descriptor'Class) is
   begin
      if not Read_Output (Descriptor) then
         Notify (Descriptor, Died, "");
         raise Process_Died;
      end if;
   end Take_Output;

   --  Whether all of Text could be written. A process that has gone must not end this one.
   function Deliver (Descriptor : Process_Descriptor; Text : String) return Boolean is
      function Write_All (File : Integer; From : System.Address; Size : Long_Integer) return Boolean
        with Import, Convention => C, External_Name => "adac_write_to_pipe";
   begin
      return Write_All (Integer (Descriptor.Input_Fd), Text'Address, Text'Length);
   end Deliver;

   procedure Flush (Descriptor : in out Process_Descriptor; Timeout : Integer := 0) is
      Files : Interests := (1 => (Integer (Descriptor.Output_Fd), Readable, 0));
   begin
      Drop_Matched (Descriptor);
      loop
         Drop (Descriptor, Descriptor.Last);
         exit when not Await (Files, Timeout);
         Take_Output (Descriptor);
      end loop;
   end Flush;

   procedure Send
     (Descriptor   : in out Process_Descriptor;
      Str          : String;
      Add_LF       : Boolean := True;
      Empty_Buffer : Boolean := False)
   is
      Text : constant String := Str & (if Add_LF then (1 => ASCII.LF) else "");
   begin
      if Empty_Buffer then
         Flush (Descriptor);
      end if;
      Notify (Descriptor, Input, Text);
      if not Deliver (Descriptor, Text) then
         raise Process_Died;
      end if;
   end Send;

   function Get_Command_Output
     (Command    : String;
      Arguments  : OS_Lib.Argument_List;
      Input      : String;
      Status     : not null access Integer;
      Err_To_Out : Boolean := False) return String
   is
      Text  : constant String := (if Input = "" then "" else Input & ASCII.LF);
      Next  : Integer := Text'First;
      Child : Process_Descriptor;
      Lost  : String (1 .. Chunk);
   begin
      Non_Blocking_Spawn (Child, Command, Arguments, Buffer_Size => 0, Err_To_Out => Err_To_Out);

      --  All three pipes are served together, so that the process never waits on a full one.
      declare
         Files  : Interests :=
           ((Integer (Child.Input_Fd), Writable, 0), (Integer (Child.Output_Fd), Readable, 0),
            ((if Err_To_Out then -1 else Integer (Child.Error_Fd)), Readable, 0));
         To     : Interest renames Files (1);
         From   : Interest renames Files (2);
         Errors : Interest renames Files (3);
      begin
         while Await (Files, Milliseconds => -1) loop
            if To.Happened /= 0 then
               Next := (if Deliver (Child, Text (Next .. Integer'Min (Next + Chunk - 1, Text'Last)))
                        then Next + Chunk else Text'Last + 1);
               if Next > Text'Last then
                  OS_Lib.Close (Child.Input_Fd);
                  Child.Input_Fd := OS_Lib.Invalid_FD;
                  To.File := -1;
               end if;
            end if;
            if Errors.Happened /= 0 and then Read (Errors.File, Lost'Address, Chunk) <= 0 then
               Errors.File := -1;
            end if;
            if From.Happened /= 0 and then not Read_Output (Child) then
               From.File := -1;
            end if;
            exit when From.File < 0;
         end loop;
      end;
      Collect (Child, Blocks => True);
      if Child.Last > 0 and then Child.Buffer (Child.Last) = ASCII.LF then
         Child.Last := @ - 1;
      end if;
      return Result : constant String := Child.Buffer (1 .. Child.Last) do
         Close (Child, Status.all);
      end return;
   end Get_Command_Output;

   --  Matching

   function Finds
     (Descriptor : in out Process_Descriptor'Class;
      Pattern    : Pattern_Matcher;
      Matched    : out Match_Array) return Boolean
   is
      Found : Match_Array (0 .. Integer'Max (Matched'Last, 0));
   begin
      if Descriptor.Last > 0 then
         Match (Pattern, Descriptor.Buffer (1 .. Descriptor.Last), Found);
      end if;
      Matched := Found (Matched'Range);
      Descriptor.Match := Found (0);
      return Found (0) /= No_Match;
   end Finds;

   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexp      : String;
      Matched     : out Match_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False) is
   begin
      Expect (Descriptor, Result, (if Regexp = "" then Never_Match else Compile (Regexp)), Matched,
              Timeout, Full_Buffer);
   end Expect;

   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexp      : String;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False)
   is
      Matched : Match_Array (0 .. 0);
   begin
      Expect (Descriptor, Result, Regexp, Matched, Timeout, Full_Buffer);
   end Expect;

   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexp      : Pattern_Matcher;
      Matched     : out Match_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False) is
   begin
      Expect (Descriptor, Result, Compiled_Regexp_Array'(1 => Regexp'Unrestricted_Access), Matched,
              Timeout, Full_Buffer);
   end Expect;

   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexp      : Pattern_Matcher;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False)
   is
      Matched : Match_Array (0 .. 0);
   begin
      Expect (Descriptor, Result, Regexp, Matched, Timeout, Full_Buffer);
   end Expect;

   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexps     : Regexp_Array;
      Matched     : out Match_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False)
   is
      Compiled : Compiled_Regexp_Array (Regexps'Range);

      procedure Free_All is
      begin
         for Each of Compiled loop
            Release (Each);
         end loop;
      end Free_All;
   begin
      for Index in Regexps'Range loop
         Compiled (Index) := +Compile (Regexps (Index).all);
      end loop;
      Expect (Descriptor, Result, Compiled, Matched, Timeout, Full_Buffer);
      Free_All;
   exception
      when others =>
         Free_All;
         raise;
   end Expect;

   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexps     : Regexp_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False)
   is
      Matched : Match_Array (0 .. 0);
   begin
      Expect (Descriptor, Result, Regexps, Matched, Timeout, Full_Buffer);
   end Expect;

   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexps     : Compiled_Regexp_Array;
      Matched     : out Match_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False) is
   begin
      Expect (Result,
              Multiprocess_Regexp_Array'
                (for Index in Regexps'Range => (Descriptor'Unrestricted_Access, Regexps (Index))),
              Matched, Timeout, Full_Buffer);
   end Expect;

   procedure Expect
     (Descriptor  : in out Process_Descriptor;
      Result      : out Expect_Match;
      Regexps     : Compiled_Regexp_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False)
   is
      Matched : Match_Array (0 .. 0);
   begin
      Expect (Descriptor, Result, Regexps, Matched, Timeout, Full_Buffer);
   end Expect;

   procedure Expect
     (Result      : out Expect_Match;
      Regexps     : Multiprocess_Regexp_Array;
      Matched     : out Match_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False)
   is
      use Ada.Real_Time;

      Deadline : constant Ada.Real_Time.Time := Clock + Milliseconds (Timeout);
      Files    : Interests (Regexps'Range);

      function Is_Live (Each : Multiprocess_Regexp) return Boolean is
        (Each.Descriptor /= null and Each.Regexp /= null);

      function Time_Left return Integer is
        (if Timeout < 0 then -1 else Integer'Max (0, (Deadline - Clock) / Milliseconds (1)));

      Has_Time : Boolean := True;
   begin
      for Index in Regexps'Range loop
         Files (Index) := (File => -1, Wanted => Readable, others => <>);
         if Is_Live (Regexps (Index)) then
            Drop_Matched (Regexps (Index).Descriptor.all);
            if (for all Earlier of Regexps (Regexps'First .. Index - 1) =>
                  Earlier.Descriptor /= Regexps (Index).Descriptor or not Is_Live (Earlier))
            then
               Files (Index).File := Integer (Regexps (Index).Descriptor.Output_Fd);
            end if;
         end if;
      end loop;
      loop
         for Index in Regexps'Range when Is_Live (Regexps (Index)) loop
            if Finds (Regexps (Index).Descriptor.all, Regexps (Index).Regexp.all, Matched) then
               Result := Expect_Match (Index);
               return;
            end if;
         end loop;
         if Full_Buffer and (for some Each of Regexps =>
                               Is_Live (Each) and then Is_Full (Each.Descriptor.all))
         then
            Result := Expect_Full_Buffer;
            return;
         end if;
         exit when not Has_Time or else not Await (Files, Time_Left);
         Has_Time := Time_Left /= 0;
         for Index in Regexps'Range when Files (Index).Happened /= 0 loop
            Take_Output (Regexps (Index).Descriptor.all);
         end loop;
      end loop;
      Result := Expect_Timeout;
   end Expect;

   procedure Expect
     (Result      : out Expect_Match;
      Regexps     : Multiprocess_Regexp_Array;
      Timeout     : Integer := 10_000;
      Full_Buffer : Boolean := False)
   is
      Matched : Match_Array (0 .. 0);
   begin
      Expect (Result, Regexps, Matched, Timeout, Full_Buffer);
   end Expect;

   function Expect_Out (Descriptor : Process_Descriptor) return String is
     (if Descriptor.Match = No_Match then "" else Descriptor.Buffer (1 .. Descriptor.Match.Last));

   function Expect_Out_Match (Descriptor : Process_Descriptor) return String is
     (if Descriptor.Match = No_Match then ""
      else Descriptor.Buffer (Descriptor.Match.First .. Descriptor.Match.Last));

   procedure Free (Regexp : in out Multiprocess_Regexp) is
      procedure Release is
        new Ada.Unchecked_Deallocation (Process_Descriptor'Class, Process_Descriptor_Access);
   begin
      Release (Regexp.Descriptor);
      Release (Regexp.Regexp);
   end Free;

   function Has_Process (Regexp : Multiprocess_Regexp_Array) return Boolean is
     (for some Each of Regexp => Each /= (null, null));

   function First_Dead_Process (Regexp : Multiprocess_Regexp_Array) return Natural is
   begin
      for Index in Regexp'Range loop
         if Regexp (Index).Descriptor /= null and then Regexp (Index).Descriptor.Has_Ended then
            return Index;
         end if;
      end loop;
      return 0;
   end First_Dead_Process;

end GNAT.Expect;
