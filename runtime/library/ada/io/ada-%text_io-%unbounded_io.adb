#forms - Wide_ Wide_Wide_
package body Ada.%Text_IO.%Unbounded_IO is

   procedure Put (File : File_Type; Item : Strings.%Unbounded.Unbounded_%String) is
   begin
      Put (File, Strings.%Unbounded.To_%String (Item));
   end Put;

   procedure Put (Item : Strings.%Unbounded.Unbounded_%String) is
   begin
      Put (Current_Output, Item);
   end Put;

   procedure Put_Line (File : File_Type; Item : Strings.%Unbounded.Unbounded_%String) is
   begin
      Put_Line (File, Strings.%Unbounded.To_%String (Item));
   end Put_Line;

   procedure Put_Line (Item : Strings.%Unbounded.Unbounded_%String) is
   begin
      Put_Line (Current_Output, Item);
   end Put_Line;

   function Get_Line (File : File_Type) return Strings.%Unbounded.Unbounded_%String is
     (Strings.%Unbounded.To_Unbounded_%String (%Text_IO.Get_Line (File)));

   function Get_Line return Strings.%Unbounded.Unbounded_%String is (Get_Line (Current_Input));

   procedure Get_Line (File : File_Type; Item : out Strings.%Unbounded.Unbounded_%String) is
   begin
      Item := Get_Line (File);
   end Get_Line;

   procedure Get_Line (Item : out Strings.%Unbounded.Unbounded_%String) is
   begin
      Item := Get_Line (Current_Input);
   end Get_Line;

end Ada.%Text_IO.%Unbounded_IO;
