with GNAT.Sockets.Native; use GNAT.Sockets.Native;
with System.C_Strings;    use System.C_Strings;

package body GNAT.Sockets.Names is
   use System;

   function "+" (Text : Address) return ASU.Unbounded_String is
     (ASU.To_Unbounded_String (Value (Text)));

   function Own_Name return String is
      function Get_Name (Name : out String; Size : Long_Integer) return Integer
        with Import, Convention => C, External_Name => "gethostname";

      Name : String (1 .. 256);
   begin
      Check (Get_Name (Name, Name'Length));
      return Value (Name'Address);
   end Own_Name;

   --  Where the C library puts the strings and lists of an entry.
   subtype Workspace is String (1 .. 2**14);

   --  The addresses of a list that ends with a null one.
   type Addresses is array (Positive range <>) of Address;

   function Members (List : Address) return Addresses is
      Items : constant Addresses (1 .. Workspace'Length / 8) with Import, Address => List;
      Count : Natural := 0;
   begin
      while Items (Count + 1) /= Null_Address loop
         Count := Count + 1;
      end loop;
      return Items (1 .. Count);
   end Members;

   function Names_In (Official, Aliases : Address) return Name_List is
      Texts : constant Addresses := Members (Aliases);
   begin
      return (for Place in 0 .. Texts'Length => +(if Place = 0 then Official else Texts (Place)));
   end Names_In;

   --  Hosts

   --  C's struct hostent.
   type Host is record
      Name, Aliases  : Address;
      Family, Length : Integer;
      Places         : Address;
   end record with Convention => C;

   function Entry_Of (Item : Host; Found : Address; Error : Integer; Sought : String)
     return Host_Entry_Type
   is
      function Error_Text (Number : Integer) return Address
        with Import, Convention => C, External_Name => "hstrerror";

      function Address_At (Place : Address) return Inet_Addr_Type is
         Bytes : constant Inet_Addr_Bytes (1 .. Item.Length) with Import, Address => Place;
      begin
         return Address_Of (Bytes);
      end Address_At;
   begin
      if Found = Null_Address then
         Fail (Host_Error'Identity, Error, Value (Error_Text (Error)) & ": " & Sought);
      end if;
      declare
         Names  : constant Name_List := Names_In (Item.Name, Item.Aliases);
         Places : constant Addresses := Members (Item.Places);
      begin
         return (Names'Last, Places'Length, Names,
                 (for Each in Places'Range => Address_At (Places (Each))));
      end;
   end Entry_Of;

   function Host_By_Name (Name : String) return Host_Entry_Type is
      procedure Look_Up
        (Name  : String; Item : out Host; Room : out Workspace; Size : Long_Integer;
         Found : out Address; Error : out Integer)
        with Import, Convention => C, External_Name => "gethostbyname_r";

      Item  : Host;
      Room  : Workspace;
      Found : Address;
      Error : Integer;
   begin
      Look_Up (Terminated (Name), Item, Room, Room'Length, Found, Error);
      return Entry_Of (Item, Found, Error, Name);
   end Host_By_Name;

   function Host_By_Address (Address : Inet_Addr_Type; Family : Family_Type) return Host_Entry_Type
   is
      procedure Look_Up
        (Bytes : Inet_Addr_Bytes; Length, Family : Integer; Item : out Host; Room : out Workspace;
         Size  : Long_Integer; Found : out System.Address; Error : out Integer)
        with Import, Convention => C, External_Name => "gethostbyaddr_r";

      Item  : Host;
      Room  : Workspace;
      Found : System.Address;
      Error : Integer;
   begin
      Look_Up (Bytes_Of (Address), Inet_Addr_Bytes_Length (Address.Family),
               Families (Address.Family), Item, Room, Room'Length, Found, Error);
      return Entry_Of (Item, Found, Error, Image (Address));
   end Host_By_Address;

   --  Services

   --  C's struct servent. The high byte of its port comes first.
   type Service is record
      Name, Aliases : Address;
      Port          : Integer;
      Protocol      : Address;
   end record with Convention => C;

   function Swapped (Port : Integer) return Integer is (Port mod 256 * 256 + Port / 256 mod 256);

   function Entry_Of (Item : Service; Found : Address) return Service_Entry_Type is
      Names : constant Name_List :=
        (if Found = Null_Address then raise Service_Error with "Service not found"
         else Names_In (Item.Name, Item.Aliases));
   begin
      return (Names'Last, Names, Port_Type (Swapped (Item.Port)), +Item.Protocol);
   end Entry_Of;

   function Service_By_Name (Name, Protocol : String) return Service_Entry_Type is
      procedure Look_Up
        (Name, Protocol : String; Item : out Service; Room : out Workspace; Size : Long_Integer;
         Found          : out Address)
        with Import, Convention => C, External_Name => "getservbyname_r";

      Item  : Service;
      Room  : Workspace;
      Found : Address;
   begin
      Look_Up (Terminated (Name), Terminated (Protocol), Item, Room, Room'Length, Found);
      return Entry_Of (Item, Found);
   end Service_By_Name;

   function Service_By_Port (Port : Port_Type; Protocol : String) return Service_Entry_Type is
      procedure Look_Up
        (Port : Integer; Protocol : String; Item : out Service; Room : out Workspace;
         Size : Long_Integer; Found : out Address)
        with Import, Convention => C, External_Name => "getservbyport_r";

      Item  : Service;
      Room  : Workspace;
      Found : Address;
   begin
      Look_Up (Swapped (Integer (Port)), Terminated (Protocol), Item, Room, Room'Length, Found);
      return Entry_Of (Item, Found);
   end Service_By_Port;

   --  Both together

   procedure Check_Lookup (Result : Integer; Sought : String) is
      function Error_Text (Number : Integer) return Address
        with Import, Convention => C, External_Name => "gai_strerror";
   begin
      if Result /= 0 then
         Fail (Host_Error'Identity, Result, Value (Error_Text (Result)) & ": " & Sought);
      end if;
   end Check_Lookup;

   --  C's struct addrinfo.
   type Answer;
   type Answer_Access is access all Answer with Convention => C;
   type Answer is record
      Flags, Family, Mode, Protocol, Length : Integer := 0;
      Place, Name                           : Address := Null_Address;
      Next                                  : Answer_Access;
   end record with Convention => C;

   function Addresses_Of
     (Host, Service         : String;
      Family                : Family_Type;
      Mode                  : Mode_Type;
      Level                 : Level_Type;
      Numeric_Host, Passive : Boolean;
      Unknown               : access procedure (Family, Socket, Protocol, Length : Integer))
      return Address_Info_Array
   is
      function Look_Up (Host, Service : Address; Hints : Answer; First : out Answer_Access)
        return Integer
        with Import, Convention => C, External_Name => "getaddrinfo";
      procedure Release (First : Answer_Access)
        with Import, Convention => C, External_Name => "freeaddrinfo";

      function Converted (Item : Answer) return Address_Info_Array is
         Bytes : constant Inet_Addr_Bytes (1 .. Item.Length) with Import, Address => Item.Place;
         Place : Socket_Address := (Length => Item.Length, Bytes => <>);
      begin
         Place.Bytes (0 .. Item.Length - 1) := Bytes;
         for Mode in Mode_Type when Modes (Mode) = Item.Mode loop
            for Level in reverse Level_Type when Protocols (Level) = Item.Protocol loop
               return (1 => (From_Native (Place), Mode, Level));
            end loop;
         end loop;
         if Unknown /= null then
            Unknown (Item.Family, Item.Mode, Item.Protocol, Item.Length);
         end if;
         return (1 .. 0 => <>);
      end Converted;

      function From (Item : Answer_Access) return Address_Info_Array is
        (if Item = null then (1 .. 0 => <>) else Converted (Item.all) & From (Item.Next));

      C_Host    : constant String := Terminated (Host);
      C_Service : constant String := Terminated (Service);
      First     : Answer_Access;
   begin
      Check_Lookup
        (Look_Up ((if Host = "" then Null_Address else C_Host'Address),
                  (if Service = "" then Null_Address else C_Service'Address),
                  (Boolean'Pos (Passive) + 4 * Boolean'Pos (Numeric_Host), Families (Family),
                   Modes (Mode), Protocols (Level), others => <>), First),
         Host & ':' & Service);
      return Result : constant Address_Info_Array := From (First) do
         Release (First);
      end return;
   end Addresses_Of;

   function Names_Of (Addr : Sock_Addr_Type; Numeric_Host, Numeric_Serv : Boolean)
     return Host_Service
   is
      function Look_Up
        (Place   : Socket_Address; Length : Integer; Host : out String; Host_Size : Integer;
         Service : out String; Service_Size, Flags : Integer) return Integer
        with Import, Convention => C, External_Name => "getnameinfo";

      Place         : constant Socket_Address := To_Native (Addr);
      Host, Service : String (1 .. 1025);
   begin
      Check_Lookup (Look_Up (Place, Place.Length, Host, Host'Length, Service, Service'Length,
                             Boolean'Pos (Numeric_Host) + 2 * Boolean'Pos (Numeric_Serv)),
                    Image (Addr));
      declare
         Host_Name    : constant String := Value (Host'Address);
         Service_Name : constant String := Value (Service'Address);
      begin
         return (Host_Name'Length, Service_Name'Length, Host_Name, Service_Name);
      end;
   end Names_Of;

end GNAT.Sockets.Names;
