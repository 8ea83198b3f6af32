--  Addresses, numbers and errors as Linux has them.

private package GNAT.Sockets.Native is

   Families  : constant array (Family_Type) of Integer := (2, 10, 1, 0);
   Modes     : constant array (Mode_Type) of Integer := (1, 2, 3);
   Protocols : constant array (Level_Type) of Integer := (1, 0, 41, 17, 6, 1, 2, 255);

   function Bytes_Of (Address : Inet_Addr_Type) return Inet_Addr_Bytes is
     (if Address.Family = Family_Inet then Address.Sin_V4 else Address.Sin_V6);
   function Address_Of (Bytes : Inet_Addr_Bytes) return Inet_Addr_Type is
     (if Bytes'Length = 4 then (Family_Inet, Bytes) else (Family_Inet6, Bytes));

   --  The address of that family that Text spells, or no bytes.
   function Parsed (Text : String; Family : Family_Inet_4_6) return Inet_Addr_Bytes;
   function Spelled (Address : Inet_Addr_Type) return String;

   --  C's struct sockaddr_storage, and then how much of it is in use.
   type Socket_Address is record
      Bytes  : Inet_Addr_Bytes (0 .. 127) := (others => 0);
      Length : Integer := 128;
   end record with Convention => C;

   function To_Native (Address : Sock_Addr_Type) return Socket_Address;
   function From_Native (Address : Socket_Address) return Sock_Addr_Type;

   --  Raises that exception with a message from which Resolve_Exception can tell the number.
   procedure Fail (Kind : Ada.Exceptions.Exception_Id; Number : Integer; Text : String)
     with No_Return;

   --  Socket_Error, for a value of errno.
   procedure Fail (Number : Integer) with No_Return;

   --  The same if the result of a C function is negative.
   procedure Check (Result : Integer);

   function Error_Of (Number : Integer) return Error_Type;
   function Error_Of (Occurrence : Ada.Exceptions.Exception_Occurrence) return Error_Type;

end GNAT.Sockets.Native;
