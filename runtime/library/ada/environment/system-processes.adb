with System.C_Strings; use System.C_Strings;
with System.Files.Paths;

package body System.Processes is
   use GNAT.Strings;
   use type Files.Outcome;

   --  C's posix_spawn_file_actions_t.
   subtype Action_List is Words (1 .. 10);

   procedure Prepare (Actions : out Action_List)
     with Import, Convention => C, External_Name => "posix_spawn_file_actions_init";
   procedure Redirect (Actions : in out Action_List; From, To : Descriptor)
     with Import, Convention => C, External_Name => "posix_spawn_file_actions_adddup2";
   procedure Add_Open
     (Actions : in out Action_List; As : Descriptor; Name : String; Flags, Mode : Integer)
     with Import, Convention => C, External_Name => "posix_spawn_file_actions_addopen";
   procedure Discard (Actions : in out Action_List)
     with Import, Convention => C, External_Name => "posix_spawn_file_actions_destroy";
   function Spawn
     (Child : out Process; Program : Address; Actions : Action_List;
      Attributes, Arguments, Variables : Address) return Integer
     with Import, Convention => C, External_Name => "posix_spawn";
   function Symbol (Library : Address; Name : String) return access Address
     with Import, Convention => C, External_Name => "dlsym";

   function Start
     (Program  : String;
      Args     : String_List;
      Input    : Descriptor := 0;
      Output   : Descriptor := 1;
      Errors   : Descriptor := 2;
      Terminal : String := "") return Process
   is
      Texts     : String_List_Access := new String_List (1 .. Args'Length + 1);
      Arguments : array (1 .. Args'Length + 2) of Address := (others => Null_Address);
      Actions   : Action_List;
      Child     : Process;

      --  C's posix_spawnattr_t, which starts with its flags.
      New_Session : constant := 16#80#;
      Attributes  : constant Words (1 .. 42) :=
        ((if Terminal = "" then 0 else New_Session), others => 0);

      procedure Connect (From, To : Descriptor) is
      begin
         if From /= To then
            Redirect (Actions, From, To);
         end if;
      end Connect;
   begin
      for Index in Texts'Range loop
         Texts (Index) := new String'
           (Terminated (if Index = 1 then Program else Args (Args'First + Index - 2).all));
         Arguments (Index) := Texts (Index).all'Address;
      end loop;
      Prepare (Actions);
      if Terminal = "" then
         Connect (Input, 0);
         Connect (Output, 1);
         Connect (Errors, 2);
      else
         Add_Open (Actions, 0, Terminated (Terminal), Read_Write, Mode => 0);
         Connect (0, 1);
         Connect (0, 2);
      end if;
      Flush_Output;
      declare
         Variables : constant Address := Symbol (Null_Address, Terminated ("environ")).all;
         Error     : constant Integer :=
           Spawn (Child, Arguments (1), Actions, Attributes'Address, Arguments'Address, Variables);
      begin
         Discard (Actions);
         Free (Texts);
         if Error /= 0 then
            Errno_Place.all := Error;
            return None;
         end if;
         return Child;
      end;
   end Start;

   function Wait (Child : Process; Blocks : Boolean := True) return Ending is
      function Wait_For (Child : Process; Status : in out Integer; No_Hang : Integer) return Process
        with Import, Convention => C, External_Name => "waitpid";

      Status : Integer := 0;
      Ended  : Process;
   begin
      Flush_Output;
      loop
         Ended := Wait_For (Child, Status, No_Hang => Boolean'Pos (not Blocks));
         exit when Ended /= None or else Errno /= Interrupted;
      end loop;
      return (if Ended <= 0 then (others => <>)
              elsif Status mod 128 = 0 then (Ended, Status / 256 mod 256, Signal => 0)
              else (Ended, Status => -1, Signal => Status mod 128));
   end Wait;

   procedure Send (Target : Process; Signal : Integer) is
      procedure Kill (Target : Process; Signal : Integer)
        with Import, Convention => C, External_Name => "kill";
   begin
      --  Other numbers stand for whole groups of processes.
      if Target > 0 then
         Kill (Target, Signal);
      end if;
   end Send;

   --  Its line in /proc reads "PID (NAME) STATE PARENT ...", and NAME may hold anything.
   function Parent_Of (Folder : String) return Process is
      Name    : constant String := Terminated ("/proc/" & Folder & "/stat");
      File    : constant Descriptor := Open (Name'Address, Read_Only + Close_On_Exec);
      Line    : String (1 .. 128);
      Next    : Integer := Integer (Read (File, Line'Address, Line'Length));
      Last    : constant Integer := Next;
      Ignored : constant Integer := Close (File);
      Parent  : Process := 0;
   begin
      while Next > 0 and then Line (Next) /= ')' loop
         Next := Next - 1;
      end loop;
      for Each of Line (Next + 4 .. Last) loop
         exit when Each not in '0' .. '9';
         Parent := 10 * Parent + Character'Pos (Each) - Character'Pos ('0');
      end loop;
      return Parent;
   end Parent_Of;

   procedure Send_To_Tree (Target : Process; Signal : Integer) is
      Stop_Signal     : constant := 19;
      Continue_Signal : constant := 18;
   begin
      if Target <= 0 then
         return;
      end if;
      --  While it is stopped it starts no more children.
      if Target /= Current then
         Send (Target, Stop_Signal);
      end if;
      if Files.Paths.Try (Files.Paths.List, "/proc", "[1-9]*") >= 0 then
         declare
            Names : constant String := Files.Reply;
            First : Positive := Names'First;
         begin
            for Stop in Names'Range loop
               if Names (Stop) = ASCII.NUL then
                  if Parent_Of (Names (First .. Stop - 1)) = Target then
                     Send_To_Tree (Process'Value (Names (First .. Stop - 1)), Signal);
                  end if;
                  First := Stop + 1;
               end if;
            end loop;
         end;
      end if;
      Send (Target, Signal);
      Send (Target, Continue_Signal);
   end Send_To_Tree;

end System.Processes;
