with System.Files.Texts;

package body GNAT.IO is
   use System.Files;

   Current : File_Type := Output;

   function Handle_Of (File : File_Type) return Handle is
     (Texts.Standard_File (File_Type'Pos (File) + 1));

   function Input return Handle is (Texts.Standard_File (0));
   function Standard_Output return File_Type is (Output);
   function Standard_Error return File_Type is (Errors);

   procedure Set_Output (File : File_Type) is
   begin
      Current := File;
   end Set_Output;

   procedure Get (X : out Integer) is
   begin
      Check (Texts.Scan_File (Input, Texts.Signed_Syntax, 0, 8));
      X := Integer'Value (Reply);
   end Get;

   procedure Get (C : out Character) is
   begin
      C := Character'Val (Checked (Texts.Get_Immediate (Input, 8)));
   end Get;

   procedure Get_Line (Item : out String; Last : out Natural) is
   begin
      Check (Texts.Get_Line (Input, Item'Length, 8));
      Copy_Reply (Item'Address, 8);
      Last := Item'First - 1 + Reply_Length;
   end Get_Line;

   procedure Put (File : File_Type; S : String) is
   begin
      Check (Texts.Put (Handle_Of (File), S'Address, S'Length, 8, Lines => 0));
   end Put;

   procedure Put (File : File_Type; C : Character) is
   begin
      Put (File, String'(1 => C));
   end Put;

   procedure Put (File : File_Type; X : Integer) is
      Text : constant String := Integer'Image (X);
   begin
      Put (File, Text ((if X < 0 then 1 else 2) .. Text'Last));
   end Put;

   procedure Put_Line (File : File_Type; S : String) is
   begin
      Put (File, S);
      New_Line (File);
   end Put_Line;

   procedure New_Line (File : File_Type; Spacing : Positive := 1) is
   begin
      Check (Texts.New_Line (Handle_Of (File), Spacing));
   end New_Line;

   procedure Put (S : String) is
   begin
      Put (Current, S);
   end Put;

   procedure Put (C : Character) is
   begin
      Put (Current, C);
   end Put;

   procedure Put (X : Integer) is
   begin
      Put (Current, X);
   end Put;

   procedure Put_Line (S : String) is
   begin
      Put_Line (Current, S);
   end Put_Line;

   procedure New_Line (Spacing : Positive := 1) is
   begin
      New_Line (Current, Spacing);
   end New_Line;

end GNAT.IO;
