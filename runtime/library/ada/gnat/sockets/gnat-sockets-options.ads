private package GNAT.Sockets.Options is

   function Get
     (Socket : Socket_Type; Level : Level_Type; Name : Option_Name; Optname : Interfaces.C.int)
      return Option_Type;
   procedure Set (Socket : Socket_Type; Level : Level_Type; Option : Option_Type);

end GNAT.Sockets.Options;
