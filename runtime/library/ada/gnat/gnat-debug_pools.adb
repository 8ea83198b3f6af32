with GNAT.IO;
with GNAT.Task_Lock;

package body GNAT.Debug_Pools is

   function Obtain (Size, Alignment : Storage_Count) return System.Address
     with Import, Convention => C, External_Name => "adac_allocate";
   procedure Release (Block : System.Address)
     with Import, Convention => C, External_Name => "adac_free";

   function Current_Water_Mark (Pool : Debug_Pool) return Byte_Count is
     (Pool.Allocated - Pool.Freed);
   function High_Water_Mark (Pool : Debug_Pool) return Byte_Count is (Pool.Highest);

   overriding procedure Allocate
     (Pool                     : in out Debug_Pool;
      Storage_Address          : out System.Address;
      Size_In_Storage_Elements : Storage_Count;
      Alignment                : Storage_Count) is
   begin
      Storage_Address := Obtain (Size_In_Storage_Elements, Alignment);
      Task_Lock.Lock;
      Pool.Live.Insert (Storage_Address);
      Pool.Allocated := @ + Byte_Count (Size_In_Storage_Elements);
      Pool.Highest := Byte_Count'Max (@, Current_Water_Mark (Pool));
      Task_Lock.Unlock;
   end Allocate;

   overriding procedure Deallocate
     (Pool                     : in out Debug_Pool;
      Storage_Address          : System.Address;
      Size_In_Storage_Elements : Storage_Count;
      Alignment                : Storage_Count) is
   begin
      Task_Lock.Lock;
      if not Pool.Live.Contains (Storage_Address) then
         Task_Lock.Unlock;
         raise Freeing_Not_Allocated_Storage;
      end if;
      Pool.Live.Delete (Storage_Address);
      Pool.Freed := @ + Byte_Count (Size_In_Storage_Elements);
      Task_Lock.Unlock;
      Release (Storage_Address);
   end Deallocate;

   procedure Print_Info
     (Pool : Debug_Pool; Cumulate, Display_Slots, Display_Leaks : Boolean := False)
   is
   begin
      Put_Line ("Total allocated bytes : " & Pool.Allocated'Image);
      Put_Line ("Total logically deallocated bytes : " & Pool.Freed'Image);
      Put_Line ("Total physically deallocated bytes : " & Pool.Freed'Image);
      Put_Line ("Current Water Mark: " & Current_Water_Mark (Pool)'Image);
      Put_Line ("High Water Mark: " & Pool.Highest'Image);
      Put_Line ("");
   end Print_Info;

   procedure Print_Info_Stdout
     (Pool : Debug_Pool; Cumulate, Display_Slots, Display_Leaks : Boolean := False)
   is
      procedure Print is new Print_Info (IO.Put_Line, IO.Put);
   begin
      Print (Pool);
   end Print_Info_Stdout;

end GNAT.Debug_Pools;
