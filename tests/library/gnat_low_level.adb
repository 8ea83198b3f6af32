--  GNAT's views of C, of addresses and of the stack.
with Ada.Exceptions.Is_Null_Occurrence, Ada.Unchecked_Deallocation;
with Ada.Text_IO;             use Ada.Text_IO;
with GNAT.Debug_Pools;        use GNAT.Debug_Pools;
with GNAT.Debug_Utilities;    use GNAT.Debug_Utilities;
with GNAT.Traceback;
with Interfaces.C.Extensions; use Interfaces.C.Extensions;
with Interfaces.C_Streams;    use Interfaces.C_Streams;
with System.Aux_DEC, System.CRTL, System.Parameters, System.Storage_Elements;
procedure GNAT_Low_Level is
   use System.Aux_DEC;
   use type System.Address;

   Pool : Debug_Pool;
   type Cell is access Long_Integer with Storage_Pool => Pool;
   procedure Free is new Ada.Unchecked_Deallocation (Long_Integer, Cell);
   function Fetch is new Fetch_From_Address (Character);

   function Depth (More : Natural) return Natural with No_Inline;
   function Depth (More : Natural) return Natural is
      Calls  : GNAT.Traceback.Tracebacks_Array (1 .. 50);
      Length : Natural;
   begin
      if More > 0 then
         Length := Depth (More - 1);
         Put ("");
      else
         GNAT.Traceback.Call_Chain (Calls, Length);
      end if;
      return Length;
   end Depth;

   Root   : constant String := "/" & ASCII.NUL;
   Name   : constant String := "/no/such" & ASCII.NUL;
   Full   : String (1 .. max_path_len);
   Kept   : constant Cell := new Long_Integer'(1);
   Item   : Cell := new Long_Integer'(2);
   Size   : System.Storage_Elements.Storage_Count;
   In_Use : Boolean;
   Start  : constant System.Address := Item.all'Address;
begin
   Put_Line (Image ("say ""hi""") & " " & Image (Value ("0xFF")) & " " & Image_C (Value ("10")));
   full_name (Name'Address, Full'Address);
   Put_Line (file_exists (Root'Address)'Image & file_exists (Name'Address)'Image & " "
             & Full (1 .. Integer (System.CRTL.strlen (Full'Address))) & " "
             & Fetch (Name'Address + 1) & Integer'Image (Name (4)'Address - Name'Address));
   Put_Line (Signed_5'First'Image & Unsigned_40'Last'Image & System.Parameters.long_bits'Image
             & To_Unsigned_Byte ((0 | 2 => True, others => False))'Image);
   Put_Line (Integer'Image (Depth (5) - Depth (2)) & " "
             & Ada.Exceptions.Is_Null_Occurrence (Ada.Exceptions.Null_Occurrence)'Image);

   Configure (Pool, Stack_Trace_Depth => 0, Reset_Content_On_Free => True);
   Get_Size (Start, Size, In_Use);
   Put (Size'Image & " " & In_Use'Image);
   Free (Item);
   Get_Size (Start, Size, In_Use);
   Put_Line (" " & In_Use'Image & Character'Pos (Fetch (Start))'Image);
   Print_Info_Stdout (Pool);
end GNAT_Low_Level;
