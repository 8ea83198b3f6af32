#forms - Wide_ Wide_Wide_
--  RM A.10.12.

with Ada.Strings.%Unbounded;

package Ada.%Text_IO.%Unbounded_IO is

   procedure Put (File : File_Type; Item : Strings.%Unbounded.Unbounded_%String);
   procedure Put (Item : Strings.%Unbounded.Unbounded_%String);
   procedure Put_Line (File : File_Type; Item : Strings.%Unbounded.Unbounded_%String);
   procedure Put_Line (Item : Strings.%Unbounded.Unbounded_%String);

   function Get_Line (File : File_Type) return Strings.%Unbounded.Unbounded_%String;
   function Get_Line return Strings.%Unbounded.Unbounded_%String;
   procedure Get_Line (File : File_Type; Item : out Strings.%Unbounded.Unbounded_%String);
   procedure Get_Line (Item : out Strings.%Unbounded.Unbounded_%String);

end Ada.%Text_IO.%Unbounded_IO;
