with System.C_Library;
with System.C_Strings; use System.C_Strings;

package body GNAT.Sockets.Native is
   use Ada.Exceptions;

   function Parsed (Text : String; Family : Family_Inet_4_6) return Inet_Addr_Bytes is
      function Parse (Family : Integer; Text : String; Bytes : out Inet_Addr_Bytes) return Integer
        with Import, Convention => C, External_Name => "inet_pton";

      Bytes   : Inet_Addr_Bytes (1 .. Inet_Addr_Bytes_Length (Family));
      Is_Good : constant Boolean := Parse (Families (Family), Terminated (Text), Bytes) = 1;
   begin
      return Bytes (1 .. (if Is_Good then Bytes'Last else 0));
   end Parsed;

   function Spelled (Address : Inet_Addr_Type) return String is
      procedure Spell (Family : Integer; Bytes : Inet_Addr_Bytes; Text : out String; Size : Integer)
        with Import, Convention => C, External_Name => "inet_ntop";

      Text : String (1 .. 48);
   begin
      Spell (Families (Address.Family), Bytes_Of (Address), Text, Text'Length);
      return Value (Text'Address);
   end Spelled;

   --  Where the parts lie. Each starts with its family; then comes a port, or a name.
   Starts       : constant array (Family_Inet_4_6) of Natural := (4, 8);
   Lengths      : constant array (Family_Inet_4_6) of Natural := (16, 28);
   Longest_Name : constant := 108;

   function To_Native (Address : Sock_Addr_Type) return Socket_Address is
      Name_Too_Long : constant := 36;

      Result : Socket_Address;
      Bytes  : Inet_Addr_Bytes renames Result.Bytes;
   begin
      Bytes (0) := Inet_Addr_Comp_Type (Families (Address.Family));
      case Address.Family is
         when Family_Inet_4_6 =>
            Bytes (2) := Inet_Addr_Comp_Type (Address.Port / 256);
            Bytes (3) := Inet_Addr_Comp_Type (Address.Port mod 256);
            Bytes (Starts (Address.Family) ..
                     Starts (Address.Family) + Inet_Addr_Bytes_Length (Address.Family) - 1) :=
              Bytes_Of (Address.Addr);
            Result.Length := Lengths (Address.Family);
         when Family_Unix =>
            if ASU.Length (Address.Name) > Longest_Name then
               Fail (Name_Too_Long);
            end if;
            for Place in 1 .. ASU.Length (Address.Name) loop
               Bytes (1 + Place) := Character'Pos (ASU.Element (Address.Name, Place));
            end loop;
            Result.Length := 2 + ASU.Length (Address.Name);
         when Family_Unspec =>
            Result.Length := 2;
      end case;
      return Result;
   end To_Native;

   function From_Native (Address : Socket_Address) return Sock_Addr_Type is
      Bytes : Inet_Addr_Bytes renames Address.Bytes;
      Last  : Integer := Integer'Min (Address.Length, Bytes'Length) - 1;
   begin
      for Family in Family_Inet_4_6 loop
         if Integer (Bytes (0)) = Families (Family) then
            return Network_Socket_Address
              (Address_Of (Bytes (Starts (Family) ..
                                    Starts (Family) + Inet_Addr_Bytes_Length (Family) - 1)),
               256 * Port_Type (Bytes (2)) + Port_Type (Bytes (3)));
         end if;
      end loop;
      if Integer (Bytes (0)) /= Families (Family_Unix) then
         return (Family => Family_Unspec);
      end if;

      --  A file's name ends with a NUL, and an abstract name starts with one.
      if Last > 2 and then Bytes (2) /= 0 and then Bytes (Last) = 0 then
         Last := Last - 1;
      end if;
      return Unix_Socket_Address ((for Place in 2 .. Last => Character'Val (Bytes (Place))));
   end From_Native;

   procedure Fail (Kind : Exception_Id; Number : Integer; Text : String) is
      Figures : constant String := Number'Image;
   begin
      Raise_Exception
        (Kind, "[" & Figures ((if Number < 0 then 1 else 2) .. Figures'Last) & "] " & Text);
   end Fail;

   procedure Fail (Number : Integer) is
   begin
      Fail (Socket_Error'Identity, Number, Value (System.C_Library.Error_Text (Number)));
   end Fail;

   procedure Check (Result : Integer) is
   begin
      if Result < 0 then
         Fail (System.C_Library.Errno);
      end if;
   end Check;

   function Error_Of (Number : Integer) return Error_Type is
     (case Number is
         when 0      => Success,
         when 4      => Interrupted_System_Call,
         when 5      => Input_Output_Error,
         when 9      => Bad_File_Descriptor,
         when 11     => Resource_Temporarily_Unavailable,
         when 13     => Permission_Denied,
         when 14     => Bad_Address,
         when 22     => Invalid_Argument,
         when 24     => Too_Many_Open_Files,
         when 32     => Broken_Pipe,
         when 36     => File_Name_Too_Long,
         when 40     => Too_Many_Symbolic_Links,
         when 88     => Socket_Operation_On_Non_Socket,
         when 89     => Destination_Address_Required,
         when 90     => Message_Too_Long,
         when 91     => Protocol_Wrong_Type_For_Socket,
         when 92     => Protocol_Not_Available,
         when 93     => Protocol_Not_Supported,
         when 94     => Socket_Type_Not_Supported,
         when 95     => Operation_Not_Supported,
         when 96     => Protocol_Family_Not_Supported,
         when 97     => Address_Family_Not_Supported_By_Protocol,
         when 98     => Address_Already_In_Use,
         when 99     => Cannot_Assign_Requested_Address,
         when 100    => Network_Is_Down,
         when 101    => Network_Is_Unreachable,
         when 102    => Network_Dropped_Connection_Because_Of_Reset,
         when 103    => Software_Caused_Connection_Abort,
         when 104    => Connection_Reset_By_Peer,
         when 105    => No_Buffer_Space_Available,
         when 106    => Transport_Endpoint_Already_Connected,
         when 107    => Transport_Endpoint_Not_Connected,
         when 108    => Cannot_Send_After_Transport_Endpoint_Shutdown,
         when 109    => Too_Many_References,
         when 110    => Connection_Timed_Out,
         when 111    => Connection_Refused,
         when 112    => Host_Is_Down,
         when 113    => No_Route_To_Host,
         when 114    => Operation_Already_In_Progress,
         when 115    => Operation_Now_In_Progress,
         when others => Cannot_Resolve_Error);

   --  The positive numbers are those of h_errno, and the negative ones those of getaddrinfo.
   function Host_Error_Of (Number : Integer) return Error_Type is
     (case Number is
         when 1 | -2 => Unknown_Host,
         when 2 | -3 => Host_Name_Lookup_Failure,
         when 3 | -4 => Non_Recoverable_Error,
         when 4 | -5 => Unknown_Server_Error,
         when others => Cannot_Resolve_Error);

   function Error_Of (Occurrence : Exception_Occurrence) return Error_Type is
      Kind    : constant Exception_Id := Exception_Identity (Occurrence);
      Message : constant String := Exception_Message (Occurrence);
   begin
      for Stop in Message'Range loop
         if Message (Stop) = ']' and then Message (Message'First) = '[' then
            declare
               Figures : String renames Message (Message'First + 1 .. Stop - 1);
            begin
               exit when not Integer'Valid_Value (Figures);
               return (if Kind = Socket_Error'Identity then Error_Of (Integer'Value (Figures))
                       elsif Kind = Host_Error'Identity then Host_Error_Of (Integer'Value (Figures))
                       else Cannot_Resolve_Error);
            end;
         end if;
      end loop;
      return Cannot_Resolve_Error;
   end Error_Of;

end GNAT.Sockets.Native;
