#forms - Wide_ Wide_Wide_
--  Text input-output (RM A.10.1, A.11).

with Ada.IO_Exceptions;
with System.Files;

package Ada.%Text_IO is

   type File_Type is limited private;
   type File_Mode is (In_File, Out_File, Append_File);

   type Count is range 0 .. Integer'Last;
   subtype Positive_Count is Count range 1 .. Count'Last;
   Unbounded : constant Count := 0;

   subtype Field is Integer range 0 .. 255;
   subtype Number_Base is Integer range 2 .. 16;

   type Type_Set is (Lower_Case, Upper_Case);

   --  File management (RM A.10.2)

   procedure Create
     (File : in out File_Type;
      Mode : File_Mode := Out_File;
      Name : String := "";
      Form : String := "");
   procedure Open (File : in out File_Type; Mode : File_Mode; Name : String; Form : String := "");
   procedure Close (File : in out File_Type);
   procedure Delete (File : in out File_Type);
   procedure Reset (File : in out File_Type; Mode : File_Mode);
   procedure Reset (File : in out File_Type);

   function Mode (File : File_Type) return File_Mode;
   function Name (File : File_Type) return String;
   function Form (File : File_Type) return String;
   function Is_Open (File : File_Type) return Boolean;

   --  Default files (RM A.10.3)

   procedure Set_Input (File : File_Type);
   procedure Set_Output (File : File_Type);
   procedure Set_Error (File : File_Type);

   function Standard_Input return File_Type;
   function Standard_Output return File_Type;
   function Standard_Error return File_Type;
   function Current_Input return File_Type;
   function Current_Output return File_Type;
   function Current_Error return File_Type;

   type File_Access is access constant File_Type;

   function Standard_Input return File_Access;
   function Standard_Output return File_Access;
   function Standard_Error return File_Access;
   function Current_Input return File_Access;
   function Current_Output return File_Access;
   function Current_Error return File_Access;

   procedure Flush (File : File_Type);
   procedure Flush;

   --  Line and page lengths (RM A.10.4)

   procedure Set_Line_Length (File : File_Type; To : Count);
   procedure Set_Line_Length (To : Count);
   procedure Set_Page_Length (File : File_Type; To : Count);
   procedure Set_Page_Length (To : Count);
   function Line_Length (File : File_Type) return Count;
   function Line_Length return Count;
   function Page_Length (File : File_Type) return Count;
   function Page_Length return Count;

   --  Columns, lines and pages (RM A.10.5)

   procedure New_Line (File : File_Type; Spacing : Positive_Count := 1);
   procedure New_Line (Spacing : Positive_Count := 1);
   procedure Skip_Line (File : File_Type; Spacing : Positive_Count := 1);
   procedure Skip_Line (Spacing : Positive_Count := 1);
   function End_Of_Line (File : File_Type) return Boolean;
   function End_Of_Line return Boolean;

   procedure New_Page (File : File_Type);
   procedure New_Page;
   procedure Skip_Page (File : File_Type);
   procedure Skip_Page;
   function End_Of_Page (File : File_Type) return Boolean;
   function End_Of_Page return Boolean;

   function End_Of_File (File : File_Type) return Boolean;
   function End_Of_File return Boolean;

   procedure Set_Col (File : File_Type; To : Positive_Count);
   procedure Set_Col (To : Positive_Count);
   procedure Set_Line (File : File_Type; To : Positive_Count);
   procedure Set_Line (To : Positive_Count);

   function Col (File : File_Type) return Positive_Count;
   function Col return Positive_Count;
   function Line (File : File_Type) return Positive_Count;
   function Line return Positive_Count;
   function Page (File : File_Type) return Positive_Count;
   function Page return Positive_Count;

   --  Characters and strings (RM A.10.7)

   procedure Get (File : File_Type; Item : out %Character);
   procedure Get (Item : out %Character);
   procedure Put (File : File_Type; Item : %Character);
   procedure Put (Item : %Character);

   procedure Look_Ahead (File : File_Type; Item : out %Character; End_Of_Line : out Boolean);
   procedure Look_Ahead (Item : out %Character; End_Of_Line : out Boolean);

   procedure Get_Immediate (File : File_Type; Item : out %Character);
   procedure Get_Immediate (Item : out %Character);
   procedure Get_Immediate (File : File_Type; Item : out %Character; Available : out Boolean);
   procedure Get_Immediate (Item : out %Character; Available : out Boolean);

   procedure Get (File : File_Type; Item : out %String);
   procedure Get (Item : out %String);
   procedure Put (File : File_Type; Item : %String);
   procedure Put (Item : %String);

   procedure Get_Line (File : File_Type; Item : out %String; Last : out Natural);
   procedure Get_Line (Item : out %String; Last : out Natural);
   function Get_Line (File : File_Type) return %String;
   function Get_Line return %String;
   procedure Put_Line (File : File_Type; Item : %String);
   procedure Put_Line (Item : %String);

   --  Integer types (RM A.10.8)

   generic
      type Num is range <>;
   package Integer_IO is
#include parts/integer_spec
   end Integer_IO;

   generic
      type Num is mod <>;
   package Modular_IO is
#include parts/integer_spec
   end Modular_IO;

   --  Real types (RM A.10.9)

   generic
      type Num is digits <>;
   package Float_IO is
      Default_Fore : Field := 2;
      Default_Aft  : Field := Num'Digits - 1;
      Default_Exp  : Field := 3;

#include parts/real_spec
   end Float_IO;

   generic
      type Num is delta <>;
   package Fixed_IO is
      Default_Fore : Field := Num'Fore;
      Default_Aft  : Field := Num'Aft;
      Default_Exp  : Field := 0;

#include parts/real_spec
   end Fixed_IO;

   generic
      type Num is delta <> digits <>;
   package Decimal_IO is
      Default_Fore : Field := Num'Fore;
      Default_Aft  : Field := Num'Aft;
      Default_Exp  : Field := 0;

#include parts/real_spec
   end Decimal_IO;

   --  Enumeration types (RM A.10.10)

   generic
      type Enum is (<>);
   package Enumeration_IO is
      Default_Width   : Field := 0;
      Default_Setting : Type_Set := Upper_Case;

      procedure Get (File : File_Type; Item : out Enum);
      procedure Get (Item : out Enum);
      procedure Get (From : %String; Item : out Enum; Last : out Positive);
      procedure Put
        (File  : File_Type;
         Item  : Enum;
         Width : Field := Default_Width;
         Set   : Type_Set := Default_Setting);
      procedure Put
        (Item : Enum; Width : Field := Default_Width; Set : Type_Set := Default_Setting);
      procedure Put (To : out %String; Item : Enum; Set : Type_Set := Default_Setting);
   end Enumeration_IO;

   Status_Error : exception renames IO_Exceptions.Status_Error;
   Mode_Error   : exception renames IO_Exceptions.Mode_Error;
   Name_Error   : exception renames IO_Exceptions.Name_Error;
   Use_Error    : exception renames IO_Exceptions.Use_Error;
   Device_Error : exception renames IO_Exceptions.Device_Error;
   End_Error    : exception renames IO_Exceptions.End_Error;
   Data_Error   : exception renames IO_Exceptions.Data_Error;
   Layout_Error : exception renames IO_Exceptions.Layout_Error;

private
   type File_Type is new System.Files.Handle;
end Ada.%Text_IO;
