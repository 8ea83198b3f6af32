#forms - Wide_ Wide_Wide_
package body Ada.%Text_IO.%Bounded_IO is

   procedure Put (File : File_Type; Item : %Bounded.Bounded_%String) is
   begin
      Put (File, %Bounded.To_%String (Item));
   end Put;

   procedure Put (Item : %Bounded.Bounded_%String) is
   begin
      Put (Current_Output, Item);
   end Put;

   procedure Put_Line (File : File_Type; Item : %Bounded.Bounded_%String) is
   begin
      Put_Line (File, %Bounded.To_%String (Item));
   end Put_Line;

   procedure Put_Line (Item : %Bounded.Bounded_%String) is
   begin
      Put_Line (Current_Output, Item);
   end Put_Line;

   function Get_Line (File : File_Type) return %Bounded.Bounded_%String is
     (%Bounded.To_Bounded_%String (%Text_IO.Get_Line (File)));

   function Get_Line return %Bounded.Bounded_%String is (Get_Line (Current_Input));

   procedure Get_Line (File : File_Type; Item : out %Bounded.Bounded_%String) is
   begin
      Item := Get_Line (File);
   end Get_Line;

   procedure Get_Line (Item : out %Bounded.Bounded_%String) is
   begin
      Item := Get_Line (Current_Input);
   end Get_Line;

end Ada.%Text_IO.%Bounded_IO;
