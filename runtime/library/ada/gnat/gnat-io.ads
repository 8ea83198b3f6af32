--  Simple text input-output that preelaborated units can use.

package GNAT.IO with Preelaborate is

   type File_Type is limited private;

   function Standard_Output return File_Type;
   function Standard_Error return File_Type;
   procedure Set_Output (File : File_Type);

   procedure Get (X : out Integer);
   procedure Get (C : out Character);
   procedure Get_Line (Item : out String; Last : out Natural);

   procedure Put (File : File_Type; S : String);
   procedure Put (File : File_Type; C : Character);
   procedure Put (File : File_Type; X : Integer);
   procedure Put_Line (File : File_Type; S : String);
   procedure New_Line (File : File_Type; Spacing : Positive := 1);

   procedure Put (S : String);
   procedure Put (C : Character);
   procedure Put (X : Integer);
   procedure Put_Line (S : String);
   procedure New_Line (Spacing : Positive := 1);

private
   type File_Type is (Output, Errors);
end GNAT.IO;
