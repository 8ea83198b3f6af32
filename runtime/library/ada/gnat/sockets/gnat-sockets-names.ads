--  Looking up hosts and services.

private package GNAT.Sockets.Names is

   function Own_Name return String;
   function Host_By_Name (Name : String) return Host_Entry_Type;
   function Host_By_Address (Address : Inet_Addr_Type; Family : Family_Type) return Host_Entry_Type;
   function Service_By_Name (Name, Protocol : String) return Service_Entry_Type;
   function Service_By_Port (Port : Port_Type; Protocol : String) return Service_Entry_Type;

   function Addresses_Of
     (Host, Service         : String;
      Family                : Family_Type;
      Mode                  : Mode_Type;
      Level                 : Level_Type;
      Numeric_Host, Passive : Boolean;
      Unknown               : access procedure (Family, Socket, Protocol, Length : Integer))
      return Address_Info_Array;
   function Names_Of (Addr : Sock_Addr_Type; Numeric_Host, Numeric_Serv : Boolean)
     return Host_Service;

end GNAT.Sockets.Names;
