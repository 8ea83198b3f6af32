--  Only sockets that this program makes, on the loopback interface. No name is looked up.
with Ada.Streams;  use Ada.Streams;
with Ada.Text_IO;  use Ada.Text_IO;
with GNAT.Sockets; use GNAT.Sockets;
procedure GNAT_Sockets is
   Anywhere : constant Sock_Addr_Type := (Family_Inet, Loopback_Inet_Addr, Any_Port);

   procedure Addresses is
      Info : constant Address_Info_Array :=
        Get_Address_Info (Host => "127.0.0.1", Service => "80", Numeric_Host => True);
      Both : constant Host_Service :=
        Get_Name_Info (Info (1).Addr, Numeric_Host => True, Numeric_Serv => True);
   begin
      Put_Line (Image (Inet_Addr ("10.1.2.3") and Mask (Family_Inet, 12)) & " "
                & Image (Inet_Addr ("10.0.0.0") or Mask (Family_Inet, 24, Host => True)) & " "
                & Image (Network_Socket_Address (Loopback_Inet6_Addr, 8080)) & " "
                & Is_IPv4_Address ("1.2.3.4")'Image & " " & Is_IPv6_Address ("host")'Image);
      Put_Line (Info'Length'Image & " " & Image (Info (1).Addr) & " " & Info (1).Level'Image & " "
                & Both.Host & " " & Both.Service & " " & Boolean'Image (Host_Name /= ""));
      Put_Line (Image (Inet_Addr ("1.2.3.999")));
   exception
      when E : Socket_Error => Put_Line (Resolve_Exception (E)'Image);
   end Addresses;

   procedure Connections is
      Server, Client, Served : Socket_Type;
      Peer                   : Sock_Addr_Type;
      Status                 : Selector_Status;
      Selector               : Selector_Type;
      Readers, Writers       : Socket_Set_Type;
      Waiting                : Request_Type (N_Bytes_To_Read);
      Bytes                  : Stream_Element_Array (5 .. 9);
      Last                   : Stream_Element_Offset;
   begin
      Create_Socket (Server);
      Set_Socket_Option (Server, Socket_Level, (Reuse_Address, Enabled => True));
      Bind_Socket (Server, Anywhere);
      Create_Socket (Client);
      begin
         Connect_Socket (Client, Get_Socket_Name (Server));
      exception
         when E : Socket_Error => Put_Line (Resolve_Exception (E)'Image);
      end;
      Close_Socket (Client);
      Listen_Socket (Server);
      Accept_Socket (Server, Served, Peer, Timeout => 0.01, Status => Status);
      Put (Status'Image);
      Create_Socket (Client);
      Connect_Socket (Client, Get_Socket_Name (Server), Timeout => 30.0, Status => Status);
      Accept_Socket (Server, Served, Peer);
      Put_Line (" " & Status'Image & " " & Boolean'Image (Peer = Get_Socket_Name (Client)));

      Set_Socket_Option (Client, IP_Protocol_For_TCP_Level, (No_Delay, True));
      Set_Socket_Option (Client, Socket_Level, (Receive_Timeout, Timeout => 42.5));
      Set_Socket_Option (Client, Socket_Level, (Linger, True, Seconds => 3));
      Put_Line (Get_Socket_Option (Client, IP_Protocol_For_TCP_Level, No_Delay).Enabled'Image
                & Get_Socket_Option (Client, Socket_Level, Receive_Timeout).Timeout'Image
                & Get_Socket_Option (Client, Socket_Level, Linger).Seconds'Image & " "
                & Get_Socket_Option (Client, Socket_Level, Error).Error'Image);

      String'Output (Stream (Client), "over a stream");
      Put_Line (String'Input (Stream (Served)) & " "
                & Boolean'Image (Get_Address (Stream (Served)) = Peer));

      Create_Selector (Selector);
      Send_Socket (Served, (1, 2, 3), Last);
      Set (Readers, Client);
      Set (Readers, Served);
      Check_Selector (Selector, Readers, Writers, Status);
      Control_Socket (Client, Waiting);
      Put (Status'Image & " " & Is_Set (Readers, Client)'Image & " "
           & Is_Set (Readers, Served)'Image & Waiting.Size'Image);
      Receive_Socket (Client, Bytes, Last, Peek_At_Incoming_Data + No_Request_Flag);
      Receive_Socket (Client, Bytes, Last);
      Put_Line (Last'Image & Bytes (Last)'Image);
      Abort_Selector (Selector);
      Check_Selector (Selector, Readers, Writers, Status);
      Close_Selector (Selector);
      Shutdown_Socket (Served, Shut_Write);
      Receive_Socket (Client, Bytes, Last);
      Put_Line (Status'Image & " " & Is_Empty (Readers)'Image & Last'Image);
   end Connections;

   procedure Datagrams is
      One, Other : Socket_Type;
      From       : Sock_Addr_Type;
      Bytes      : Stream_Element_Array (1 .. 9) := (others => 0);
      Last       : Stream_Element_Offset;
   begin
      Create_Socket (One, Mode => Socket_Datagram);
      Create_Socket (Other, Family_Inet, Socket_Datagram);
      Bind_Socket (One, Anywhere);
      Bind_Socket (Other, Anywhere);
      Send_Socket (One, (7, 8), Last, To => Get_Socket_Name (Other));
      Receive_Socket (Other, Bytes, Last, From);
      Integer'Write (Stream (Other, Send_To => From), 99);
      Put_Line (Last'Image & Bytes (2)'Image & Integer'Input (Stream (One, From))'Image);
   end Datagrams;

   procedure Local is
      Named, Left, Right : Socket_Type;
      A, B               : aliased Stream_Element := 1;
      Count              : Stream_Element_Count;
   begin
      Create_Socket (Named, Family_Unix);
      Bind_Socket (Named, Unix_Socket_Address ("socket"));
      Create_Socket_Pair (Left, Right);
      B := 2;
      Send_Vector (Left, ((A'Unchecked_Access, 1), (B'Unchecked_Access, 1)), Count);
      Receive_Vector (Right, ((B'Unchecked_Access, 1), (A'Unchecked_Access, 1)), Count);
      Put_Line (Image (Get_Socket_Name (Named)) & Count'Image & A'Image & B'Image);
      Close_Socket (Right);
      Send_Socket (Left, (1 => 0), Count);
   exception
      when E : Socket_Error => Put_Line (Resolve_Exception (E)'Image);
   end Local;
begin
   Addresses;
   Connections;
   Datagrams;
   Local;
end GNAT_Sockets;
