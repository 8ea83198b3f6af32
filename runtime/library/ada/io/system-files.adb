with Ada.IO_Exceptions;

package body System.Files is
   use Ada.IO_Exceptions;

   function Reply return String is
      Result : String (1 .. Reply_Length);
   begin
      Copy_Reply (Result'Address, 8);
      return Result;
   end Reply;

   procedure Fail (Result : Outcome) is
      Message : constant String := Reply;
   begin
      case Result is
         when -1 => raise Status_Error with Message;
         when -2 => raise Mode_Error with Message;
         when -3 => raise Name_Error with Message;
         when -4 => raise Use_Error with Message;
         when -5 => raise Device_Error with Message;
         when -6 => raise End_Error with Message;
         when -7 => raise Data_Error with Message;
         when others => raise Layout_Error with Message;
      end case;
   end Fail;

   procedure Check (Result : Outcome) is
   begin
      if Result < 0 then
         Fail (Result);
      end if;
   end Check;

   function Checked (Result : Outcome) return Outcome is
   begin
      Check (Result);
      return Result;
   end Checked;

   procedure Open
     (File : in out Handle; How : Opening; Kind : File_Kind; Mode : File_Mode; Name, Form : String)
   is
      function Attach
        (File            : Address;
         How, Kind, Mode : Integer;
         Name            : Address;
         Name_Length     : Natural;
         Form            : Address;
         Form_Length     : Natural) return Outcome
        with Import, Convention => C, External_Name => "adac_file_open";

      Result : aliased Handle := File;
   begin
      Check (Attach (Result'Address, Opening'Pos (How), File_Kind'Pos (Kind), File_Mode'Pos (Mode),
                     Name'Address, Name'Length, Form'Address, Form'Length));
      File := Result;
   end Open;

   procedure Close (File : in out Handle) is
      function Release (File : Handle) return Outcome
        with Import, Convention => C, External_Name => "adac_file_close";
   begin
      Check (Release (File));
      File := null;
   end Close;

   procedure Delete (File : in out Handle) is
      function Remove (File : Handle) return Outcome
        with Import, Convention => C, External_Name => "adac_file_delete";
   begin
      Check (Remove (File));
      File := null;
   end Delete;

   procedure Reset (File : Handle; Mode : File_Mode) is
      function Restart (File : Handle; Mode : Integer) return Outcome
        with Import, Convention => C, External_Name => "adac_file_reset";
   begin
      Check (Restart (File, File_Mode'Pos (Mode)));
   end Reset;

   function Mode_Of (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_file_mode";

   function Mode (File : Handle) return File_Mode is (File_Mode'Val (Checked (Mode_Of (File))));

   function Is_Open (File : Handle) return Boolean is (Mode_Of (File) >= 0);

   function Name (File : Handle) return String is
      function Ask (File : Handle) return Outcome
        with Import, Convention => C, External_Name => "adac_file_name";
   begin
      Check (Ask (File));
      return Reply;
   end Name;

   function Form (File : Handle) return String is
      function Ask (File : Handle) return Outcome
        with Import, Convention => C, External_Name => "adac_file_form";
   begin
      Check (Ask (File));
      return Reply;
   end Form;

end System.Files;
