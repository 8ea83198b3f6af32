#forms - Wide_ Wide_Wide_
--  The run-time system keeps the columns, lines and pages, and scans and formats items, so that
--  a program has little of this package to compile.

with Ada.Unchecked_Conversion;
with System.Files.Texts;

package body Ada.%Text_IO is
   package Files renames System.Files;
   package Texts renames System.Files.Texts;

   subtype Handle is Files.Handle;
   use type Files.Outcome;

   Size : constant := {not Wide: 8}{Wide: 16}{Wide_Wide:  * 2};

   Input  : constant := 0;
   Output : constant := 1;
   Errors : constant := 2;

   procedure Check (Result : Files.Outcome) renames Files.Check;
   function Checked (Result : Files.Outcome) return Files.Outcome renames Files.Checked;

   function Reply return %String is
      Result : %String (1 .. Files.Reply_Length);
   begin
      Files.Copy_Reply (Result'Address, Size);
      return Result;
   end Reply;

   --  File management

   function Convert (Mode : File_Mode) return Files.File_Mode is
     (case Mode is
         when In_File     => Files.Reading,
         when Out_File    => Files.Writing,
         when Append_File => Files.Appending);

   procedure Create
     (File : in out File_Type;
      Mode : File_Mode := Out_File;
      Name : String := "";
      Form : String := "") is
   begin
      Files.Open (Handle (File), Files.Fresh, Files.Text, Convert (Mode), Name, Form);
   end Create;

   procedure Open (File : in out File_Type; Mode : File_Mode; Name : String; Form : String := "") is
   begin
      Files.Open (Handle (File), Files.Existing, Files.Text, Convert (Mode), Name, Form);
   end Open;

   procedure Close (File : in out File_Type) is
   begin
      Files.Close (Handle (File));
   end Close;

   procedure Delete (File : in out File_Type) is
   begin
      Files.Delete (Handle (File));
   end Delete;

   procedure Reset (File : in out File_Type; Mode : File_Mode) is
   begin
      Files.Reset (Handle (File), Convert (Mode));
   end Reset;

   procedure Reset (File : in out File_Type) is
   begin
      Files.Reset (Handle (File), Files.Mode (Handle (File)));
   end Reset;

   function Mode (File : File_Type) return File_Mode is
     (case Files.Mode (Handle (File)) is
         when Files.Reading   => In_File,
         when Files.Appending => Append_File,
         when others          => Out_File);

   function Name (File : File_Type) return String is (Files.Name (Handle (File)));
   function Form (File : File_Type) return String is (Files.Form (Handle (File)));
   function Is_Open (File : File_Type) return Boolean is (Files.Is_Open (Handle (File)));

   --  Default files

   procedure Set_Input (File : File_Type) is
   begin
      Check (Texts.Set_Current (Handle (File), Input, Size));
   end Set_Input;

   procedure Set_Output (File : File_Type) is
   begin
      Check (Texts.Set_Current (Handle (File), Output, Size));
   end Set_Output;

   procedure Set_Error (File : File_Type) is
   begin
      Check (Texts.Set_Current (Handle (File), Errors, Size));
   end Set_Error;

   function Standard_Input return File_Type is (File_Type (Texts.Standard_File (Input)));
   function Standard_Output return File_Type is (File_Type (Texts.Standard_File (Output)));
   function Standard_Error return File_Type is (File_Type (Texts.Standard_File (Errors)));
   function Current_Input return File_Type is (File_Type (Texts.Current_File (Input, Size)));
   function Current_Output return File_Type is (File_Type (Texts.Current_File (Output, Size)));
   function Current_Error return File_Type is (File_Type (Texts.Current_File (Errors, Size)));

   function Lasting is new Unchecked_Conversion (Handle, File_Access);

   function Standard_Input return File_Access is (Lasting (Texts.Standard_File (Input)));
   function Standard_Output return File_Access is (Lasting (Texts.Standard_File (Output)));
   function Standard_Error return File_Access is (Lasting (Texts.Standard_File (Errors)));
   function Current_Input return File_Access is (Lasting (Texts.Current_File (Input, Size)));
   function Current_Output return File_Access is (Lasting (Texts.Current_File (Output, Size)));
   function Current_Error return File_Access is (Lasting (Texts.Current_File (Errors, Size)));

   procedure Flush (File : File_Type) is
   begin
      Check (Files.Flush (Handle (File)));
   end Flush;

   procedure Flush is
   begin
      Flush (Current_Output);
   end Flush;

   --  Line and page lengths

   procedure Set_Line_Length (File : File_Type; To : Count) is
   begin
      Check (Texts.Set_Line_Length (Handle (File), Natural (To)));
   end Set_Line_Length;

   procedure Set_Line_Length (To : Count) is
   begin
      Set_Line_Length (Current_Output, To);
   end Set_Line_Length;

   procedure Set_Page_Length (File : File_Type; To : Count) is
   begin
      Check (Texts.Set_Page_Length (Handle (File), Natural (To)));
   end Set_Page_Length;

   procedure Set_Page_Length (To : Count) is
   begin
      Set_Page_Length (Current_Output, To);
   end Set_Page_Length;

   function Line_Length (File : File_Type) return Count is
     (Count (Checked (Texts.Line_Length (Handle (File)))));
   function Page_Length (File : File_Type) return Count is
     (Count (Checked (Texts.Page_Length (Handle (File)))));

   function Line_Length return Count is (Line_Length (Current_Output));
   function Page_Length return Count is (Page_Length (Current_Output));

   --  Columns, lines and pages

   procedure New_Line (File : File_Type; Spacing : Positive_Count := 1) is
   begin
      Check (Texts.New_Line (Handle (File), Natural (Spacing)));
   end New_Line;

   procedure New_Line (Spacing : Positive_Count := 1) is
   begin
      New_Line (Current_Output, Spacing);
   end New_Line;

   procedure Skip_Line (File : File_Type; Spacing : Positive_Count := 1) is
   begin
      Check (Texts.Skip_Line (Handle (File), Natural (Spacing)));
   end Skip_Line;

   procedure Skip_Line (Spacing : Positive_Count := 1) is
   begin
      Skip_Line (Current_Input, Spacing);
   end Skip_Line;

   procedure New_Page (File : File_Type) is
   begin
      Check (Texts.New_Page (Handle (File)));
   end New_Page;

   procedure New_Page is
   begin
      New_Page (Current_Output);
   end New_Page;

   procedure Skip_Page (File : File_Type) is
   begin
      Check (Texts.Skip_Page (Handle (File)));
   end Skip_Page;

   procedure Skip_Page is
   begin
      Skip_Page (Current_Input);
   end Skip_Page;

   function End_Of_Line (File : File_Type) return Boolean is
     (Checked (Texts.End_Of_Line (Handle (File))) /= 0);
   function End_Of_Page (File : File_Type) return Boolean is
     (Checked (Texts.End_Of_Page (Handle (File))) /= 0);
   function End_Of_File (File : File_Type) return Boolean is
     (Checked (Texts.End_Of_File (Handle (File))) /= 0);

   function End_Of_Line return Boolean is (End_Of_Line (Current_Input));
   function End_Of_Page return Boolean is (End_Of_Page (Current_Input));
   function End_Of_File return Boolean is (End_Of_File (Current_Input));

   procedure Set_Col (File : File_Type; To : Positive_Count) is
   begin
      Check (Texts.Set_Col (Handle (File), Natural (To), Size));
   end Set_Col;

   procedure Set_Col (To : Positive_Count) is
   begin
      Set_Col (Current_Output, To);
   end Set_Col;

   procedure Set_Line (File : File_Type; To : Positive_Count) is
   begin
      Check (Texts.Set_Line (Handle (File), Natural (To)));
   end Set_Line;

   procedure Set_Line (To : Positive_Count) is
   begin
      Set_Line (Current_Output, To);
   end Set_Line;

   function Col (File : File_Type) return Positive_Count is
     (Count (Checked (Texts.Col (Handle (File)))));
   function Line (File : File_Type) return Positive_Count is
     (Count (Checked (Texts.Line (Handle (File)))));
   function Page (File : File_Type) return Positive_Count is
     (Count (Checked (Texts.Page (Handle (File)))));

   function Col return Positive_Count is (Col (Current_Output));
   function Line return Positive_Count is (Line (Current_Output));
   function Page return Positive_Count is (Page (Current_Output));

   --  Characters and strings

   procedure Get (File : File_Type; Item : out %Character) is
   begin
      Item := %Character'Val (Checked (Texts.Get (Handle (File), Size)));
   end Get;

   procedure Get (Item : out %Character) is
   begin
      Get (Current_Input, Item);
   end Get;

   procedure Put (File : File_Type; Item : %Character) is
      Text : constant %String (1 .. 1) := (1 => Item);
   begin
      Put (File, Text);
   end Put;

   procedure Put (Item : %Character) is
   begin
      Put (Current_Output, Item);
   end Put;

   procedure Look_Ahead (File : File_Type; Item : out %Character; End_Of_Line : out Boolean) is
      Code : constant Files.Outcome := Checked (Texts.Look_Ahead (Handle (File), Size));
   begin
      End_Of_Line := Code = Texts.None;
      Item := %Character'Val (Code mod Texts.None);
   end Look_Ahead;

   procedure Look_Ahead (Item : out %Character; End_Of_Line : out Boolean) is
   begin
      Look_Ahead (Current_Input, Item, End_Of_Line);
   end Look_Ahead;

   procedure Get_Immediate (File : File_Type; Item : out %Character) is
   begin
      Item := %Character'Val (Checked (Texts.Get_Immediate (Handle (File), Size)));
   end Get_Immediate;

   procedure Get_Immediate (Item : out %Character) is
   begin
      Get_Immediate (Current_Input, Item);
   end Get_Immediate;

   procedure Get_Immediate (File : File_Type; Item : out %Character; Available : out Boolean) is
      Code : constant Files.Outcome := Checked (Texts.Get_Available (Handle (File), Size));
   begin
      Available := Code /= Texts.None;
      Item := %Character'Val (Code mod Texts.None);
   end Get_Immediate;

   procedure Get_Immediate (Item : out %Character; Available : out Boolean) is
   begin
      Get_Immediate (Current_Input, Item, Available);
   end Get_Immediate;

   procedure Get (File : File_Type; Item : out %String) is
   begin
      Check (Texts.Skip_Line (Handle (File), Spacing => 0));
      for Index in Item'Range loop
         Get (File, Item (Index));
      end loop;
   end Get;

   procedure Get (Item : out %String) is
   begin
      Get (Current_Input, Item);
   end Get;

   procedure Put (File : File_Type; Item : %String) is
   begin
      Check (Texts.Put (Handle (File), Item'Address, Item'Length, Size, Lines => 0));
   end Put;

   procedure Put (Item : %String) is
   begin
      Put (Current_Output, Item);
   end Put;

   procedure Get_Line (File : File_Type; Item : out %String; Last : out Natural) is
   begin
      Check (Texts.Get_Line (Handle (File), Item'Length, Size));
      Files.Copy_Reply (Item'Address, Size);
      Last := Item'First - 1 + Files.Reply_Length;
   end Get_Line;

   procedure Get_Line (Item : out %String; Last : out Natural) is
   begin
      Get_Line (Current_Input, Item, Last);
   end Get_Line;

   function Get_Line (File : File_Type) return %String is
   begin
      Check (Texts.Get_Line (Handle (File), Natural'Last, Size));
      return Reply;
   end Get_Line;

   function Get_Line return %String is (Get_Line (Current_Input));

   procedure Put_Line (File : File_Type; Item : %String) is
   begin
      Check (Texts.Put (Handle (File), Item'Address, Item'Length, Size, Lines => 1));
   end Put_Line;

   procedure Put_Line (Item : %String) is
   begin
      Put_Line (Current_Output, Item);
   end Put_Line;

   --  What the generic packages share

   procedure Reject with No_Return is
   begin
      raise Data_Error with "the input is not a value of the subtype";
   end Reject;

   function Scan (File : File_Type; Syntax, Width : Natural) return %String is
   begin
      Check (Texts.Scan_File (Handle (File), Syntax, Width, Size));
      return Reply;
   end Scan;

   function Scan (From : %String; Syntax : Natural; Last : out Positive) return %String is
      Length : constant Files.Outcome :=
        Checked (Texts.Scan_String (From'Address, From'Length, Size, Syntax));
   begin
      if Length = 0 then
         Reject;
      end if;
      Last := From'First - 1 + Natural (Length);
      return Reply;
   end Scan;

   procedure Put_Reply (File : File_Type) is
   begin
      Check (Texts.Put_Reply (Handle (File), Size));
   end Put_Reply;

   procedure Store_Reply (To : out %String) is
   begin
      Check (Texts.Store_Reply (To'Address, To'Length, Size));
   end Store_Reply;

   procedure Format_Integer (Image : String; Width, Base : Natural) is
   begin
      Texts.Format_Integer (Image'Address, Image'Length, Width, Base);
   end Format_Integer;

   procedure Format_Decimal (Image : String; Fore, Aft, Exp : Natural) is
   begin
      Texts.Format_Decimal (Image'Address, Image'Length, Fore, Aft, Exp);
   end Format_Decimal;

   procedure Format_Enumeration (Image : %String; Width : Natural; Set : Type_Set) is
   begin
      Texts.Format_Enumeration (Image'Address, Image'Length, Size, Width, Type_Set'Pos (Set));
   end Format_Enumeration;

   package body Integer_IO is
#include parts/get_number Signed_Syntax

#include parts/put_integer
   end Integer_IO;

   package body Modular_IO is
#include parts/get_number Modular_Syntax

#include parts/put_integer
   end Modular_IO;

   package body Float_IO is
#include parts/get_number Real_Syntax

      procedure Format (Item : Num; Fore, Aft, Exp : Field) is
      begin
         if Num'Base'Digits > Long_Float'Digits then
            Texts.Format_Extended (Long_Long_Float (Item), Fore, Aft, Exp);
         else
            Texts.Format_Float (Long_Float (Item), Fore, Aft, Exp);
         end if;
      end Format;

      procedure Put
        (File : File_Type;
         Item : Num;
         Fore : Field := Default_Fore;
         Aft  : Field := Default_Aft;
         Exp  : Field := Default_Exp) is
      begin
         Format (Item, Fore, Aft, Exp);
         Put_Reply (File);
      end Put;

      procedure Put
        (Item : Num;
         Fore : Field := Default_Fore;
         Aft  : Field := Default_Aft;
         Exp  : Field := Default_Exp) is
      begin
         Put (Current_Output, Item, Fore, Aft, Exp);
      end Put;

      procedure Put
        (To : out %String; Item : Num; Aft : Field := Default_Aft; Exp : Field := Default_Exp) is
      begin
         Format (Item, 0, Aft, Exp);
         Store_Reply (To);
      end Put;
   end Float_IO;

   package body Fixed_IO is
      function Smalls (Item : Num) return Long_Long_Integer is
        (Long_Long_Integer (Item / Num'Base'(Num'Small)));

#include parts/get_number Real_Syntax

      procedure Put
        (File : File_Type;
         Item : Num;
         Fore : Field := Default_Fore;
         Aft  : Field := Default_Aft;
         Exp  : Field := Default_Exp) is
      begin
         Texts.Format_Fixed (Smalls (Item), Num'Small, Fore, Aft, Exp);
         Put_Reply (File);
      end Put;

      procedure Put
        (Item : Num;
         Fore : Field := Default_Fore;
         Aft  : Field := Default_Aft;
         Exp  : Field := Default_Exp) is
      begin
         Put (Current_Output, Item, Fore, Aft, Exp);
      end Put;

      procedure Put
        (To : out %String; Item : Num; Aft : Field := Default_Aft; Exp : Field := Default_Exp) is
      begin
         Texts.Format_Fixed (Smalls (Item), Num'Small, 0, Aft, Exp);
         Store_Reply (To);
      end Put;
   end Fixed_IO;

   package body Decimal_IO is
#include parts/get_number Real_Syntax

      procedure Put
        (File : File_Type;
         Item : Num;
         Fore : Field := Default_Fore;
         Aft  : Field := Default_Aft;
         Exp  : Field := Default_Exp) is
      begin
         Format_Decimal (Num'Image (Item), Fore, Aft, Exp);
         Put_Reply (File);
      end Put;

      procedure Put
        (Item : Num;
         Fore : Field := Default_Fore;
         Aft  : Field := Default_Aft;
         Exp  : Field := Default_Exp) is
      begin
         Put (Current_Output, Item, Fore, Aft, Exp);
      end Put;

      procedure Put
        (To : out %String; Item : Num; Aft : Field := Default_Aft; Exp : Field := Default_Exp) is
      begin
         Format_Decimal (Num'Image (Item), 0, Aft, Exp);
         Store_Reply (To);
      end Put;
   end Decimal_IO;

   package body Enumeration_IO is
      function Value (Text : %String) return Enum is
      begin
         return Enum'%Value (Text);
      exception
         when Constraint_Error => Reject;
      end Value;

      procedure Get (File : File_Type; Item : out Enum) is
      begin
         Item := Value (Scan (File, Texts.Enumeration_Syntax, Width => 0));
      end Get;

      procedure Get (Item : out Enum) is
      begin
         Get (Current_Input, Item);
      end Get;

      procedure Get (From : %String; Item : out Enum; Last : out Positive) is
      begin
         Item := Value (Scan (From, Texts.Enumeration_Syntax, Last));
      end Get;

      procedure Put
        (File  : File_Type;
         Item  : Enum;
         Width : Field := Default_Width;
         Set   : Type_Set := Default_Setting) is
      begin
         Format_Enumeration (Enum'%Image (Item), Width, Set);
         Put_Reply (File);
      end Put;

      procedure Put
        (Item : Enum; Width : Field := Default_Width; Set : Type_Set := Default_Setting) is
      begin
         Put (Current_Output, Item, Width, Set);
      end Put;

      procedure Put (To : out %String; Item : Enum; Set : Type_Set := Default_Setting) is
      begin
         Format_Enumeration (Enum'%Image (Item), To'Length, Set);
         Store_Reply (To);
      end Put;
   end Enumeration_IO;

end Ada.%Text_IO;
