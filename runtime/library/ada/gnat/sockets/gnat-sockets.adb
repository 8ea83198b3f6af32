with GNAT.Sockets.Names;
with GNAT.Sockets.Native; use GNAT.Sockets.Native;
with GNAT.Sockets.Options;
with System.C_Library;    use System.C_Library;

package body GNAT.Sockets is

   --  Addresses

   function Is_IPv4_Address (Name : String) return Boolean is
     (Parsed (Name, Family_Inet)'Length > 0);
   function Is_IPv6_Address (Name : String) return Boolean is
     (Parsed (Name, Family_Inet6)'Length > 0);

   function Inet_Addr (Image : String) return Inet_Addr_Type is
      Invalid : constant := 22;

      Bytes : constant Inet_Addr_Bytes :=
        Parsed (Image, Family_Inet) & Parsed (Image, Family_Inet6);
   begin
      if Bytes'Length = 0 then
         Fail (Invalid);
      end if;
      return Address_Of (Bytes);
   end Inet_Addr;

   function Image (Value : Inet_Addr_Type) return String renames Spelled;

   function Mask (Family : Family_Inet_4_6; Length : Natural; Host : Boolean := False)
     return Inet_Addr_Type
   is
      Bytes : Inet_Addr_Bytes (0 .. Inet_Addr_Bytes_Length (Family) - 1) := (others => 0);
   begin
      for Bit in 0 .. Length - 1 loop
         Bytes (Bit / 8) := @ + 2**(7 - Bit mod 8);
      end loop;
      return (if Host then not Address_Of (Bytes) else Address_Of (Bytes));
   end Mask;

   function "and" (Addr, Mask : Inet_Addr_Type) return Inet_Addr_Type is
      Left  : constant Inet_Addr_Bytes := Bytes_Of (Addr);
      Right : constant Inet_Addr_Bytes (Left'Range) := Bytes_Of (Mask);
   begin
      return Address_Of ((for Place in Left'Range => Left (Place) and Right (Place)));
   end "and";

   function "not" (Mask : Inet_Addr_Type) return Inet_Addr_Type is
      Bytes : constant Inet_Addr_Bytes := Bytes_Of (Mask);
   begin
      return Address_Of ((for Place in Bytes'Range => not Bytes (Place)));
   end "not";

   function "or" (Net, Host : Inet_Addr_Type) return Inet_Addr_Type is (not (not Net and not Host));

   function Network_Socket_Address (Addr : Inet_Addr_Type; Port : Port_Type) return Sock_Addr_Type
   is (if Addr.Family = Family_Inet then (Family_Inet, Addr, Port) else (Family_Inet6, Addr, Port));

   function Image (Value : Sock_Addr_Type) return String is
      function Port return String is (':' & Value.Port'Image (2 .. Value.Port'Image'Last));
   begin
      return (case Value.Family is
                 when Family_Inet   => Image (Value.Addr) & Port,
                 when Family_Inet6  => '[' & Image (Value.Addr) & ']' & Port,
                 when Family_Unix   => ASU.To_String (Value.Name),
                 when Family_Unspec => "");
   end Image;

   --  Names of hosts and services

   function Host_Name return String renames Names.Own_Name;
   function Get_Host_By_Name (Name : String) return Host_Entry_Type renames Names.Host_By_Name;
   function Get_Host_By_Address (Address : Inet_Addr_Type; Family : Family_Type := Family_Inet)
     return Host_Entry_Type renames Names.Host_By_Address;
   function Official_Name (E : Host_Entry_Type) return String is (ASU.To_String (E.Names (0)));
   function Aliases (E : Host_Entry_Type; N : Positive := 1) return String is
     (ASU.To_String (E.Names (N)));
   function Addresses (E : Host_Entry_Type; N : Positive := 1) return Inet_Addr_Type is
     (E.Addresses (N));

   function Get_Service_By_Name (Name : String; Protocol : String) return Service_Entry_Type
     renames Names.Service_By_Name;
   function Get_Service_By_Port (Port : Port_Type; Protocol : String) return Service_Entry_Type
     renames Names.Service_By_Port;
   function Official_Name (S : Service_Entry_Type) return String is (ASU.To_String (S.Names (0)));
   function Port_Number (S : Service_Entry_Type) return Port_Type is (S.Port);
   function Protocol_Name (S : Service_Entry_Type) return String is (ASU.To_String (S.Protocol));
   function Aliases (S : Service_Entry_Type; N : Positive := 1) return String is
     (ASU.To_String (S.Names (N)));

   function Get_Address_Info
     (Host         : String;
      Service      : String;
      Family       : Family_Type := Family_Unspec;
      Mode         : Mode_Type := Socket_Stream;
      Level        : Level_Type := IP_Protocol_For_IP_Level;
      Numeric_Host : Boolean := False;
      Passive      : Boolean := False;
      Unknown      : access procedure (Family, Socket, Protocol, Length : Integer) := null)
      return Address_Info_Array renames Names.Addresses_Of;

   function Get_Name_Info
     (Addr : Sock_Addr_Type; Numeric_Host : Boolean := False; Numeric_Serv : Boolean := False)
      return Host_Service renames Names.Names_Of;

   --  Equal ones stay in the order that the resolver preferred.
   procedure Sort
     (Addr_Info : in out Address_Info_Array;
      Compare   : access function (Left, Right : Address_Info) return Boolean) is
   begin
      for Next in Addr_Info'Range loop
         for Place in reverse Addr_Info'First + 1 .. Next loop
            exit when not Compare (Addr_Info (Place), Addr_Info (Place - 1));
            Addr_Info (Place - 1 .. Place) := (Addr_Info (Place), Addr_Info (Place - 1));
         end loop;
      end loop;
   end Sort;

   function IPv6_TCP_Preferred (Left, Right : Address_Info) return Boolean is
      function Rank (Item : Address_Info) return Natural is
        (2 * Boolean'Pos (Item.Addr.Family /= Family_Inet6)
         + Boolean'Pos (Item.Mode /= Socket_Stream));
   begin
      return Rank (Left) < Rank (Right);
   end IPv6_TCP_Preferred;

   function Resolve_Exception (Occurrence : Ada.Exceptions.Exception_Occurrence) return Error_Type
     renames Error_Of;

   --  Sockets

   function Image (Socket : Socket_Type) return String is (Socket'Image);
   function To_Ada (Fd : Integer) return Socket_Type is (Socket_Type (Fd));
   function To_C (Socket : Socket_Type) return Integer is (Integer (Socket));

   function Is_Interrupted (Result : Long_Integer) return Boolean is
     (Result < 0 and then Errno = Interrupted);

   procedure Create_Socket
     (Socket : out Socket_Type;
      Family : Family_Type := Family_Inet;
      Mode   : Mode_Type := Socket_Stream;
      Level  : Level_Type := IP_Protocol_For_IP_Level)
   is
      function Make (Family, Mode, Protocol : Integer) return Socket_Type
        with Import, Convention => C, External_Name => "socket";
   begin
      Socket := Make (Families (Family), Modes (Mode), Protocols (Level));
      Check (To_C (Socket));
   end Create_Socket;

   procedure Create_Socket_Pair
     (Left, Right : out Socket_Type;
      Family      : Family_Type := Family_Unspec;
      Mode        : Mode_Type := Socket_Stream;
      Level       : Level_Type := IP_Protocol_For_IP_Level)
   is
      function Make (Family, Mode, Protocol : Integer; Ends : out Descriptor_Pair) return Integer
        with Import, Convention => C, External_Name => "socketpair";

      Ends : Descriptor_Pair;
   begin
      Check (Make (Families (if Family = Family_Unspec then Family_Unix else Family), Modes (Mode),
                   Protocols (Level), Ends));
      Left := To_Ada (Ends.Reader);
      Right := To_Ada (Ends.Writer);
   end Create_Socket_Pair;

   procedure Bind_Socket (Socket : Socket_Type; Address : Sock_Addr_Type) is
      function Bind (Socket : Socket_Type; Place : Socket_Address; Length : Integer) return Integer
        with Import, Convention => C, External_Name => "bind";

      Place : constant Socket_Address := To_Native (Address);
   begin
      Check (Bind (Socket, Place, Place.Length));
   end Bind_Socket;

   procedure Listen_Socket (Socket : Socket_Type; Length : Natural := 15) is
      function Listen (Socket : Socket_Type; Length : Integer) return Integer
        with Import, Convention => C, External_Name => "listen";
   begin
      Check (Listen (Socket, Length));
   end Listen_Socket;

   --  The first of Files is left for the selector.
   function Wait (Files : in out Interests; Selector : Selector_Type; Timeout : Selector_Duration)
     return Selector_Status
   is
      Longest : constant Duration := Duration (Integer'Last / 1000);
      Alarm   : Interest renames Files (Files'First);
      Byte    : Stream_Element_Array (1 .. 1);
      Last    : Stream_Element_Offset;
   begin
      if Selector.Reader = No_Socket and not Selector.Is_Null then
         raise Program_Error with "closed selector";
      end if;
      Alarm := (To_C (Selector.Reader), Readable, 0);
      if not Await (Files, (if Timeout > Longest then -1 else Integer (Timeout * 1000 + 0.499)))
      then
         return Expired;
      elsif Alarm.Happened = 0 then
         return Completed;
      end if;
      Receive_Socket (Selector.Reader, Byte, Last);
      return Aborted;
   end Wait;

   function Wait
     (Socket   : Socket_Type;
      Event    : Events;
      Selector : access Selector_Type;
      Timeout  : Selector_Duration) return Selector_Status
   is
      Files : Interests (1 .. 2) := (others => (To_C (Socket), Event, 0));
   begin
      if Selector = null then
         return Wait (Files, Null_Selector, Timeout);
      end if;
      return Wait (Files, Selector.all, Timeout);
   end Wait;

   procedure Accept_Socket
     (Server : Socket_Type; Socket : out Socket_Type; Address : out Sock_Addr_Type)
   is
      function Take (Server : Socket_Type; Place : System.Address; Length : in out Integer)
        return Socket_Type
        with Import, Convention => C, External_Name => "accept";

      Place : Socket_Address;
   begin
      Flush_Standard_Output;
      loop
         Socket := Take (Server, Place'Address, Place.Length);
         exit when not Is_Interrupted (Long_Integer (Socket));
      end loop;
      Check (To_C (Socket));
      Address := From_Native (Place);
   end Accept_Socket;

   procedure Accept_Socket
     (Server   : Socket_Type;
      Socket   : out Socket_Type;
      Address  : out Sock_Addr_Type;
      Timeout  : Selector_Duration;
      Selector : access Selector_Type := null;
      Status   : out Selector_Status) is
   begin
      Socket := No_Socket;
      Status := Wait (Server, Readable, Selector, Timeout);
      if Status = Completed then
         Accept_Socket (Server, Socket, Address);
      elsif not Address'Constrained then
         Address := No_Sock_Addr;
      end if;
   end Accept_Socket;

   --  Zero, or else the value of errno.
   function Connect (Socket : Socket_Type; Server : Sock_Addr_Type) return Integer is
      function Call (Socket : Socket_Type; Place : Socket_Address; Length : Integer) return Integer
        with Import, Convention => C, External_Name => "connect";

      Place : constant Socket_Address := To_Native (Server);
   begin
      Flush_Standard_Output;
      return (if Call (Socket, Place, Place.Length) = 0 then 0 else Errno);
   end Connect;

   procedure Connect_Socket (Socket : Socket_Type; Server : Sock_Addr_Type) is
      Failure : constant Integer := Connect (Socket, Server);
   begin
      if Failure /= 0 then
         Fail (Failure);
      end if;
   end Connect_Socket;

   procedure Connect_Socket
     (Socket   : Socket_Type;
      Server   : Sock_Addr_Type;
      Timeout  : Selector_Duration;
      Selector : access Selector_Type := null;
      Status   : out Selector_Status)
   is
      Pending_Error : constant := 4;

      Request : Request_Type := (Non_Blocking_IO, Enabled => True);
      Failure : Integer;
   begin
      Control_Socket (Socket, Request);
      Failure := Connect (Socket, Server);
      Status := Completed;
      if Error_Of (Failure) = Operation_Now_In_Progress then
         Status := Wait (Socket, Writable, Selector, Timeout);
         Failure :=
           Integer (Get_Socket_Option (Socket, Socket_Level, Generic_Option, Pending_Error).Optval);
      end if;
      Request.Enabled := False;
      Control_Socket (Socket, Request);
      if Failure /= 0 then
         Fail (Failure);
      end if;
   end Connect_Socket;

   procedure Shutdown_Socket (Socket : Socket_Type; How : Shutmode_Type := Shut_Read_Write) is
      function Shut (Socket : Socket_Type; How : Integer) return Integer
        with Import, Convention => C, External_Name => "shutdown";
   begin
      Check (Shut (Socket, Shutmode_Type'Pos (How)));
   end Shutdown_Socket;

   procedure Close_Socket (Socket : Socket_Type) is
   begin
      Check (Close (To_C (Socket)));
   end Close_Socket;

   function Get_Socket_Name (Socket : Socket_Type) return Sock_Addr_Type is
      function Name (Socket : Socket_Type; Place : System.Address; Length : in out Integer)
        return Integer
        with Import, Convention => C, External_Name => "getsockname";

      Place : Socket_Address;
   begin
      return (if Name (Socket, Place'Address, Place.Length) = 0 then From_Native (Place)
              else No_Sock_Addr);
   end Get_Socket_Name;

   function Get_Peer_Name (Socket : Socket_Type) return Sock_Addr_Type is
      function Name (Socket : Socket_Type; Place : System.Address; Length : in out Integer)
        return Integer
        with Import, Convention => C, External_Name => "getpeername";

      Place : Socket_Address;
   begin
      Check (Name (Socket, Place'Address, Place.Length));
      return From_Native (Place);
   end Get_Peer_Name;

   procedure Set_Close_On_Exec
     (Socket : Socket_Type; Close_On_Exec : Boolean; Status : out Boolean) is
   begin
      Status := Control (To_C (Socket), Set_Descriptor_Flags, Boolean'Pos (Close_On_Exec)) = 0;
   end Set_Close_On_Exec;

   function Get_Socket_Option
     (Socket  : Socket_Type;
      Level   : Level_Type := Socket_Level;
      Name    : Option_Name;
      Optname : Interfaces.C.int := Interfaces.C."-" (1)) return Option_Type renames Options.Get;

   procedure Set_Socket_Option
     (Socket : Socket_Type; Level : Level_Type := Socket_Level; Option : Option_Type)
     renames Options.Set;

   procedure Control_Socket (Socket : Socket_Type; Request : in out Request_Type) is
      Numbers : constant array (Request_Name) of Long_Integer := (16#5421#, 16#541B#);
      Value   : aliased Integer := Boolean'Pos (Request = (Non_Blocking_IO, Enabled => True));
   begin
      Check (Device_Control (To_C (Socket), Numbers (Request.Name), Value'Address));
      if Request.Name = N_Bytes_To_Read then
         Request.Size := Value;
      end if;
   end Control_Socket;

   --  Sending and receiving

   function "+" (L, R : Request_Flag_Type) return Request_Flag_Type is (L or R);

   --  C's struct msghdr.
   type Message is record
      Peer        : System.Address := System.Null_Address;
      Peer_Length : Integer := 0;
      Pieces      : System.Address;
      Piece_Count : Long_Integer;
      Rest        : Words (1 .. 3) := (others => 0);
   end record with Convention => C;

   function Receive (Socket : Socket_Type; Item : in out Message; Flags : Request_Flag_Type)
     return Stream_Element_Count
   is
      function Call (Socket : Socket_Type; Item : in out Message; Flags : Integer)
        return Long_Integer
        with Import, Convention => C, External_Name => "recvmsg";

      Count : Long_Integer;
   begin
      Flush_Standard_Output;
      loop
         Count := Call (Socket, Item, Integer (Flags));
         exit when not Is_Interrupted (Count);
      end loop;
      Check (Integer (Count));
      return Stream_Element_Count (Count);
   end Receive;

   function Send (Socket : Socket_Type; Item : Message; Flags : Request_Flag_Type)
     return Stream_Element_Count
   is
      function Call (Socket : Socket_Type; Item : Message; Flags : Integer) return Long_Integer
        with Import, Convention => C, External_Name => "sendmsg";

      No_Signal : constant := 16#4000#;
      Count     : Long_Integer;
   begin
      loop
         Count := Call (Socket, Item, Integer (Flags or No_Signal));
         exit when not Is_Interrupted (Count);
      end loop;
      Check (Integer (Count));
      return Stream_Element_Count (Count);
   end Send;

   --  C's struct iovec.
   type Piece is record
      Start  : System.Address;
      Length : Long_Integer;
   end record with Convention => C;

   procedure Receive_Socket
     (Socket : Socket_Type;
      Item   : out Stream_Element_Array;
      Last   : out Stream_Element_Offset;
      Flags  : Request_Flag_Type := No_Request_Flag)
   is
      Whole  : aliased constant Piece := (Item'Address, Item'Length);
      Header : Message := (Pieces => Whole'Address, Piece_Count => 1, others => <>);
   begin
      Last := Item'First + (Receive (Socket, Header, Flags) - 1);
   end Receive_Socket;

   procedure Receive_Socket
     (Socket : Socket_Type;
      Item   : out Stream_Element_Array;
      Last   : out Stream_Element_Offset;
      From   : out Sock_Addr_Type;
      Flags  : Request_Flag_Type := No_Request_Flag)
   is
      Whole  : aliased constant Piece := (Item'Address, Item'Length);
      Place  : aliased Socket_Address;
      Header : Message := (Place'Address, Place.Length, Whole'Address, 1, others => <>);
   begin
      Last := Item'First + (Receive (Socket, Header, Flags) - 1);
      Place.Length := Header.Peer_Length;
      From := From_Native (Place);
   end Receive_Socket;

   procedure Send_Socket
     (Socket : Socket_Type;
      Item   : Stream_Element_Array;
      Last   : out Stream_Element_Offset;
      Flags  : Request_Flag_Type := No_Request_Flag)
   is
      Whole : aliased constant Piece := (Item'Address, Item'Length);
   begin
      Last := Item'First
        + (Send (Socket, (Pieces => Whole'Address, Piece_Count => 1, others => <>), Flags) - 1);
   end Send_Socket;

   procedure Send_Socket
     (Socket : Socket_Type;
      Item   : Stream_Element_Array;
      Last   : out Stream_Element_Offset;
      To     : Sock_Addr_Type;
      Flags  : Request_Flag_Type := No_Request_Flag)
   is
      Whole : aliased constant Piece := (Item'Address, Item'Length);
      Place : aliased constant Socket_Address := To_Native (To);
   begin
      Last := Item'First
        + (Send (Socket, (Place'Address, Place.Length, Whole'Address, 1, others => <>), Flags) - 1);
   end Send_Socket;

   procedure Send_Socket
     (Socket : Socket_Type;
      Item   : Stream_Element_Array;
      Last   : out Stream_Element_Offset;
      To     : access Sock_Addr_Type;
      Flags  : Request_Flag_Type := No_Request_Flag) is
   begin
      if To = null then
         Send_Socket (Socket, Item, Last, Flags);
      else
         Send_Socket (Socket, Item, Last, To.all, Flags);
      end if;
   end Send_Socket;

   function Message_Of (Vector : Vector_Type) return Message is
     (Pieces => Vector'Address, Piece_Count => Vector'Length, others => <>);

   procedure Receive_Vector
     (Socket : Socket_Type;
      Vector : Vector_Type;
      Count  : out Stream_Element_Count;
      Flags  : Request_Flag_Type := No_Request_Flag)
   is
      Header : Message := Message_Of (Vector);
   begin
      Count := Receive (Socket, Header, Flags);
   end Receive_Vector;

   procedure Send_Vector
     (Socket : Socket_Type;
      Vector : Vector_Type;
      Count  : out Stream_Element_Count;
      Flags  : Request_Flag_Type := No_Request_Flag) is
   begin
      Count := Send (Socket, Message_Of (Vector), Flags);
   end Send_Vector;

   --  Streams

   type Socket_Stream_Type (Has_Datagrams : Boolean) is new Root_Stream_Type with record
      Socket   : Socket_Type;
      To, From : Sock_Addr_Type := No_Sock_Addr;
   end record;

   overriding procedure Read
     (Stream : in out Socket_Stream_Type;
      Item   : out Stream_Element_Array;
      Last   : out Stream_Element_Offset);
   overriding procedure Write (Stream : in out Socket_Stream_Type; Item : Stream_Element_Array);

   overriding procedure Read
     (Stream : in out Socket_Stream_Type;
      Item   : out Stream_Element_Array;
      Last   : out Stream_Element_Offset)
   is
      Before : Stream_Element_Offset;
   begin
      if Stream.Has_Datagrams then
         Receive_Socket (Stream.Socket, Item, Last, Stream.From);
         return;
      end if;
      Last := Item'First - 1;
      while Last < Item'Last loop
         Before := Last;
         Receive_Socket (Stream.Socket, Item (Before + 1 .. Item'Last), Last);
         exit when Last = Before;
      end loop;
   end Read;

   overriding procedure Write (Stream : in out Socket_Stream_Type; Item : Stream_Element_Array) is
      Last : Stream_Element_Offset := Item'First - 1;
   begin
      if Stream.Has_Datagrams then
         Send_Socket (Stream.Socket, Item, Last, Stream.To);
         return;
      end if;
      while Last < Item'Last loop
         Send_Socket (Stream.Socket, Item (Last + 1 .. Item'Last), Last);
      end loop;
   end Write;

   function Stream (Socket : Socket_Type) return Stream_Access is
     (new Socket_Stream_Type'(Root_Stream_Type with False, Socket, others => <>));

   function Stream (Socket : Socket_Type; Send_To : Sock_Addr_Type) return Stream_Access is
     (new Socket_Stream_Type'
        (Root_Stream_Type with True, Socket, Send_To, Get_Socket_Name (Socket)));

   function Get_Address (Stream : not null Stream_Access) return Sock_Addr_Type is
      Own : Socket_Stream_Type renames Socket_Stream_Type (Stream.all);
   begin
      return (if Own.Has_Datagrams then Own.From else Get_Peer_Name (Own.Socket));
   end Get_Address;

   --  Waiting for several sockets

   --  Where it is, or belongs.
   function Place_Of (Item : Socket_Set_Type; Socket : Socket_Type) return Positive is
      Place : Positive := Item.Count + 1;
   begin
      while Place > 1 and then Item.Members (Place - 1) >= Socket loop
         Place := Place - 1;
      end loop;
      return Place;
   end Place_Of;

   function Is_Set (Item : Socket_Set_Type; Socket : Socket_Type) return Boolean is
     (for some Place in 1 .. Item.Count => Item.Members (Place) = Socket);

   function Is_Empty (Item : Socket_Set_Type) return Boolean is (Item.Count = 0);

   procedure Empty (Item : out Socket_Set_Type) is
   begin
      Item.Count := 0;
   end Empty;

   procedure Set (Item : in out Socket_Set_Type; Socket : Socket_Type) is
      Place : constant Positive := Place_Of (Item, Socket);
   begin
      if Socket < 0 then
         raise Constraint_Error with "invalid value for socket set:" & Image (Socket);
      elsif not Is_Set (Item, Socket) then
         Item.Members (Place + 1 .. Item.Count + 1) := Item.Members (Place .. Item.Count);
         Item.Members (Place) := Socket;
         Item.Count := @ + 1;
      end if;
   end Set;

   procedure Clear (Item : in out Socket_Set_Type; Socket : Socket_Type) is
      Place : constant Positive := Place_Of (Item, Socket);
   begin
      if Is_Set (Item, Socket) then
         Item.Members (Place .. Item.Count - 1) := Item.Members (Place + 1 .. Item.Count);
         Item.Count := @ - 1;
      end if;
   end Clear;

   procedure Copy (Source : Socket_Set_Type; Target : out Socket_Set_Type) is
   begin
      Target := Source;
   end Copy;

   procedure Get (Item : in out Socket_Set_Type; Socket : out Socket_Type) is
   begin
      Socket := (if Item.Count = 0 then No_Socket else Item.Members (Item.Count));
      Item.Count := Integer'Max (@ - 1, 0);
   end Get;

   function Image (Item : Socket_Set_Type) return String is
      function Down_From (Place : Natural) return String is
        (if Place = 0 then "" else Image (Item.Members (Place)) & Down_From (Place - 1));
   begin
      return "[" & Down_From (Item.Count) & "]";
   end Image;

   procedure Create_Selector (Selector : out Selector_Type) is
   begin
      if Selector.Reader /= No_Socket then
         raise Program_Error with "selector already open";
      end if;
      Create_Socket_Pair (Selector.Reader, Selector.Writer);
   end Create_Selector;

   procedure Close_Selector (Selector : in out Selector_Type) is
   begin
      if Selector.Reader /= No_Socket then
         Close_Socket (Selector.Reader);
         Close_Socket (Selector.Writer);
         Selector.Reader := No_Socket;
         Selector.Writer := No_Socket;
      end if;
   end Close_Selector;

   procedure Abort_Selector (Selector : Selector_Type) is
      Last : Stream_Element_Offset;
   begin
      if Selector.Writer = No_Socket then
         raise Program_Error with (if Selector.Is_Null then "null selector" else "closed selector");
      end if;
      Send_Socket (Selector.Writer, (1 => 0), Last);
   end Abort_Selector;

   procedure Check_Selector
     (Selector     : Selector_Type;
      R_Socket_Set : in out Socket_Set_Type;
      W_Socket_Set : in out Socket_Set_Type;
      E_Socket_Set : in out Socket_Set_Type;
      Status       : out Selector_Status;
      Timeout      : Selector_Duration := Forever)
   is
      function Interests_Of (Item : Socket_Set_Type; Event : Events) return Interests is
        (for Place in 1 .. Item.Count => (To_C (Item.Members (Place)), Event, 0));

      Files : Interests := Interest'(-1, 0, 0) & Interests_Of (R_Socket_Set, Readable)
        & Interests_Of (W_Socket_Set, Writable) & Interests_Of (E_Socket_Set, Urgent);

      procedure Keep (Item : out Socket_Set_Type; Wanted, Counted : Events) is
      begin
         Empty (Item);
         for Each of Files (Files'First + 1 .. Files'Last) loop
            if Each.Wanted = Wanted and (Each.Happened and Counted) /= 0 then
               Set (Item, To_Ada (Each.File));
            end if;
         end loop;
      end Keep;

      Not_Open       : constant Events := 16#20#;
      Bad_Descriptor : constant := 9;
   begin
      Status := Wait (Files, Selector, Timeout);
      if (for some Each of Files => (Each.Happened and Not_Open) /= 0) then
         Fail (Bad_Descriptor);
      end if;
      Keep (R_Socket_Set, Readable, Counted => Readable or Broken);
      Keep (W_Socket_Set, Writable, Counted => Writable or Broken);
      Keep (E_Socket_Set, Urgent, Counted => Urgent);
   end Check_Selector;

   procedure Check_Selector
     (Selector     : Selector_Type;
      R_Socket_Set : in out Socket_Set_Type;
      W_Socket_Set : in out Socket_Set_Type;
      Status       : out Selector_Status;
      Timeout      : Selector_Duration := Forever)
   is
      None : Socket_Set_Type;
   begin
      Check_Selector (Selector, R_Socket_Set, W_Socket_Set, None, Status, Timeout);
   end Check_Selector;

end GNAT.Sockets;
