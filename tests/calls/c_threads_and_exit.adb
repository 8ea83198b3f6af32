-- OUTPUT: FALSE shared by all
-- OUTPUT: goodbye 3
with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
with System;
package Workers is
   Name  : constant Unbounded_String := To_Unbounded_String ("shared by all");
   Wrong : Boolean := False with Atomic;
   function Work (Unused : System.Address) return System.Address with Convention => C;
   procedure Say with Convention => C;
end Workers;

with Ada.Text_IO;
package body Workers is
   function Work (Unused : System.Address) return System.Address is
   begin
      for Turn in 1 .. 300_000 loop
         declare
            Copy : constant Unbounded_String := Name;
         begin
            if Copy /= "shared by all" then
               Wrong := True;
            end if;
         end;
      end loop;
      return Unused;
   end Work;

   function Numbered (Word : String; N : Natural) return String is
     (if N = 0 then Word else Numbered (Word, 0) & N'Image);

   procedure Say is
   begin
      Ada.Text_IO.Put_Line (Numbered ("goodbye", 3));
   end Say;
end Workers;

with Ada.Strings.Unbounded;
with Ada.Text_IO;
with Interfaces.C; use Interfaces.C;
with System;       use System;
with Workers;
procedure C_Threads_And_Exit is
   procedure Create (Thread : out unsigned_long; Attributes, Start, Argument : Address)
   with Import, Convention => C, External_Name => "pthread_create";
   procedure Join (Thread : unsigned_long; Result : Address)
   with Import, Convention => C, External_Name => "pthread_join";
   procedure Atexit (Action : access procedure) with Import, Convention => C;
   Threads : array (1 .. 3) of unsigned_long;
   Unused  : Address;
begin
   Atexit (Workers.Say'Access);
   for Thread of Threads loop
      Create (Thread, Null_Address, Workers.Work'Address, Null_Address);
   end loop;
   Unused := Workers.Work (Null_Address);
   for Thread of Threads loop
      Join (Thread, Null_Address);
   end loop;
   Ada.Text_IO.Put_Line (Workers.Wrong'Image & " " & Ada.Strings.Unbounded.To_String (Workers.Name));
end C_Threads_And_Exit;
