with Ada.Containers.Ordered_Maps;
with Ada.Containers.Vectors;
with Ada.Exceptions;       use Ada.Exceptions;
with Ada.Finalization;
with GNAT.Debug_Utilities; use GNAT.Debug_Utilities;
with GNAT.IO;
with GNAT.Task_Lock;

package body GNAT.Debug_Pools is
   use System;

   function Obtain (Size, Alignment : Storage_Count) return Address
     with Import, Convention => C, External_Name => "adac_allocate";
   procedure Release (Block : Address) with Import, Convention => C, External_Name => "adac_free";

   type Block is record
      Start, Pool : Address;
      Size        : Storage_Count;
      Period      : Natural;
      Is_Freed    : Boolean := False;
      Next_Freed  : Address := Null_Address;
   end record;

   package Block_Maps is new Ada.Containers.Ordered_Maps (Address, Block);
   package Block_Lists is new Ada.Containers.Vectors (Positive, Block);

   Blocks : Block_Maps.Map;

   --  How often Reset has been called.
   Period : Natural := 0;

   Ignores_Foreign_Blocks : Boolean := False;

   type Locked is new Ada.Finalization.Limited_Controlled with null record;

   overriding procedure Initialize (Lock : in out Locked) is
   begin
      Task_Lock.Lock;
   end Initialize;

   overriding procedure Finalize (Lock : in out Locked) is
   begin
      Task_Lock.Unlock;
   end Finalize;

   procedure Configure
     (Pool                           : in out Debug_Pool;
      Stack_Trace_Depth              : Natural := Default_Stack_Trace_Depth;
      Maximum_Logically_Freed_Memory : SSC := Default_Max_Freed;
      Minimum_To_Free                : SSC := Default_Min_Freed;
      Reset_Content_On_Free          : Boolean := Default_Reset_Content;
      Raise_Exceptions               : Boolean := Default_Raise_Exceptions;
      Advanced_Scanning              : Boolean := Default_Advanced_Scanning;
      Errors_To_Stdout               : Boolean := Default_Errors_To_Stdout;
      Low_Level_Traces               : Boolean := Default_Low_Level_Traces) is
   begin
      Pool.Most_Kept := Maximum_Logically_Freed_Memory;
      Pool.Least_Release := Minimum_To_Free;
      Pool.Fills := Reset_Content_On_Free;
      Pool.Raises := Raise_Exceptions;
      Pool.Uses_Stdout := Errors_To_Stdout;
      Pool.Traces := Low_Level_Traces;
   end Configure;

   procedure Say (Pool : Debug_Pool; Text : String) is
   begin
      if Pool.Uses_Stdout then
         IO.Put_Line (IO.Standard_Output, Text);
      else
         IO.Put_Line (IO.Standard_Error, Text);
      end if;
   end Say;

   procedure Refuse (Pool : Debug_Pool; Error : Exception_Id; What : String; Start : Address) is
   begin
      if Pool.Raises then
         Raise_Exception (Error, What & " at " & Image_C (Start));
      end if;
      Say (Pool, "error: " & What & " at " & Image_C (Start));
   end Refuse;

   function Current_Water_Mark (Pool : Debug_Pool) return Byte_Count is
     (Pool.Allocated.Bytes - Pool.Freed.Bytes);
   function High_Water_Mark (Pool : Debug_Pool) return Byte_Count is (Pool.Highest);

   procedure Add (To : in out Tally; Size : Storage_Count) is
   begin
      To := (To.Bytes + Byte_Count (Size), To.Blocks + 1);
   end Add;

   overriding procedure Allocate
     (Pool                     : in out Debug_Pool;
      Storage_Address          : out Address;
      Size_In_Storage_Elements : Storage_Count;
      Alignment                : Storage_Count)
   is
      Size : Storage_Count renames Size_In_Storage_Elements;
      Lock : Locked;
   begin
      Storage_Address := Obtain (Size, Alignment);
      Blocks.Insert (Storage_Address, (Storage_Address, Pool'Address, Size, Period, others => <>));
      Add (Pool.Allocated, Size);
      Pool.Highest := Byte_Count'Max (@, Current_Water_Mark (Pool));
      if Pool.Traces then
         Say (Pool, "info: Allocated" & Size'Image & " bytes at " & Image_C (Storage_Address));
      end if;
   end Allocate;

   procedure Release_Oldest (Pool : in out Debug_Pool) is
      Goal : constant Byte_Count := Byte_Count'Max
        (Pool.Freed.Bytes - Byte_Count (Pool.Most_Kept),
         Pool.Released + Byte_Count (Pool.Least_Release));
   begin
      while Pool.Released < Goal and Pool.Oldest /= Null_Address loop
         declare
            Oldest : constant Block := Blocks.Element (Pool.Oldest);
         begin
            Blocks.Delete (Oldest.Start);
            Release (Oldest.Start);
            Pool.Released := @ + Byte_Count (Oldest.Size);
            Pool.Oldest := Oldest.Next_Freed;
         end;
      end loop;
   end Release_Oldest;

   procedure Retire (Pool : in out Debug_Pool; Start : Address) is
      Size    : constant Storage_Count := Blocks.Element (Start).Size;
      Pattern : constant Storage_Array (0 .. 3) := (16#EF#, 16#BE#, 16#AD#, 16#DE#);
      Bytes   : Storage_Array (0 .. Size - 1) with Import, Address => Start;
   begin
      if Pool.Fills then
         for Place in Bytes'Range loop
            Bytes (Place) := Pattern (Place mod 4);
         end loop;
      end if;
      if Pool.Traces then
         Say (Pool, "info: Deallocated" & Size'Image & " bytes at " & Image_C (Start));
      end if;
      Blocks.Reference (Start).Is_Freed := True;
      if Pool.Oldest = Null_Address then
         Pool.Oldest := Start;
      else
         Blocks.Reference (Pool.Newest).Next_Freed := Start;
      end if;
      Pool.Newest := Start;
      Add (Pool.Freed, Size);
      if Pool.Freed.Bytes - Pool.Released > Byte_Count (Pool.Most_Kept) then
         Release_Oldest (Pool);
      end if;
   end Retire;

   function Owns (Pool : Debug_Pool; Start : Address) return Boolean is
     (Blocks.Contains (Start) and then Blocks.Element (Start).Pool = Pool'Address);

   overriding procedure Deallocate
     (Pool                     : in out Debug_Pool;
      Storage_Address          : Address;
      Size_In_Storage_Elements : Storage_Count;
      Alignment                : Storage_Count)
   is
      Lock : Locked;
   begin
      if not Owns (Pool, Storage_Address) then
         if not Ignores_Foreign_Blocks then
            Refuse (Pool, Freeing_Not_Allocated_Storage'Identity, "Freeing not allocated storage",
                    Storage_Address);
         end if;
      elsif Blocks.Element (Storage_Address).Is_Freed then
         Refuse (Pool, Freeing_Deallocated_Storage'Identity, "Freeing already deallocated storage",
                 Storage_Address);
      else
         Retire (Pool, Storage_Address);
      end if;
   end Deallocate;

   procedure Dereference
     (Pool                     : in out Debug_Pool;
      Storage_Address          : Address;
      Size_In_Storage_Elements : Storage_Count;
      Alignment                : Storage_Count)
   is
      Lock : Locked;
   begin
      if not Owns (Pool, Storage_Address) then
         Refuse (Pool, Accessing_Not_Allocated_Storage'Identity, "Accessing not allocated storage",
                 Storage_Address);
      elsif Blocks.Element (Storage_Address).Is_Freed then
         Refuse (Pool, Accessing_Deallocated_Storage'Identity, "Accessing deallocated storage",
                 Storage_Address);
      end if;
   end Dereference;

   procedure Get_Size
     (Storage_Address          : Address;
      Size_In_Storage_Elements : out Storage_Count;
      Valid                    : out Boolean)
   is
      Lock : Locked;
   begin
      Valid := Blocks.Contains (Storage_Address)
        and then not Blocks.Element (Storage_Address).Is_Freed;
      Size_In_Storage_Elements := (if Valid then Blocks.Element (Storage_Address).Size else 0);
   end Get_Size;

   procedure Print_Pool (A : Address) is
      Lock : Locked;
   begin
      IO.Put_Line (if not Blocks.Contains (A) then "Memory not under control of the storage pool"
                   elsif Blocks.Element (A).Is_Freed then Image_C (A) & " is logically freed"
                   else Image_C (A) & " is allocated");
   end Print_Pool;

   --  The largest first.
   function In_Use (Pool : Debug_Pool; Since : Natural) return Block_Lists.Vector is
      function Is_Larger (Left, Right : Block) return Boolean is (Left.Size > Right.Size);
      package Sorting is new Block_Lists.Generic_Sorting (Is_Larger);
      Lock : Locked;
   begin
      return Result : Block_Lists.Vector do
         for Each of Blocks loop
            if Each.Pool = Pool'Address and not Each.Is_Freed and Each.Period >= Since then
               Result.Append (Each);
            end if;
         end loop;
         Sorting.Sort (Result);
      end return;
   end In_Use;

   function Image (Item : Block) return String is
     ("Size: " & Item.Size'Image & " at: " & Image_C (Item.Start));

   procedure Print_Info
     (Pool : Debug_Pool; Cumulate, Display_Slots, Display_Leaks : Boolean := False) is
   begin
      Put_Line ("Total allocated bytes : " & Pool.Allocated.Bytes'Image);
      Put_Line ("Total logically deallocated bytes : "
                & Byte_Count'Image (Pool.Freed.Bytes - Pool.Released));
      Put_Line ("Total physically deallocated bytes : " & Pool.Released'Image);
      Put_Line ("Current Water Mark: " & Current_Water_Mark (Pool)'Image);
      Put_Line ("High Water Mark: " & Pool.Highest'Image);
      Put_Line ("");
      if Display_Leaks then
         Put_Line ("");
         Put_Line ("List of not deallocated blocks:");
         for Each of In_Use (Pool, Since => 0) loop
            Put_Line (Image (Each));
         end loop;
      end if;
   end Print_Info;

   procedure Print_Info_Stdout
     (Pool : Debug_Pool; Cumulate, Display_Slots, Display_Leaks : Boolean := False)
   is
      procedure Print is new Print_Info (IO.Put_Line, IO.Put);
   begin
      Print (Pool, Cumulate, Display_Slots, Display_Leaks);
   end Print_Info_Stdout;

   procedure Dump (Pool : Debug_Pool; Size : Positive; Report : Report_Type := All_Reports) is
      function Image (Total : Tally) return String is
        (Total.Bytes'Image & " bytes in" & Total.Blocks'Image & " chunks");

      Largest : constant Block_Lists.Vector := In_Use (Pool, Since => Period);
   begin
      Put_Line ("Ada Allocs:" & Image (Pool.Allocated));
      Put_Line ("Ada Free:" & Image (Pool.Freed));
      Put_Line ("Ada Current watermark: " & Current_Water_Mark (Pool)'Image & " in"
                & Byte_Count'Image (Pool.Allocated.Blocks - Pool.Freed.Blocks) & " chunks");
      Put_Line ("Ada High watermark: " & Pool.Highest'Image);
      if Report in All_Reports | Memory_Usage then
         for Place in 1 .. Natural'Min (Size, Largest.Last_Index) loop
            Put_Line (Image (Largest.Element (Place)));
         end loop;
      end if;
   end Dump;

   procedure Dump_Stdout (Pool : Debug_Pool; Size : Positive; Report : Report_Type := All_Reports)
   is
      procedure Print is new Dump (IO.Put_Line, IO.Put);
   begin
      Print (Pool, Size, Report);
   end Dump_Stdout;

   procedure Reset is
      Lock : Locked;
   begin
      Period := Period + 1;
   end Reset;

   procedure System_Memory_Debug_Pool (Has_Unhandled_Memory : Boolean := True) is
   begin
      Ignores_Foreign_Blocks := Has_Unhandled_Memory;
   end System_Memory_Debug_Pool;

end GNAT.Debug_Pools;
