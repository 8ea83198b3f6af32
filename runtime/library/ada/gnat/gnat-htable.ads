package GNAT.HTable with Preelaborate is

   --  Each instance is one map.
   generic
      type Header_Num is range <>;
      type Element is private;
      No_Element : Element;
      type Key is private;
      with function Hash (F : Key) return Header_Num;
      with function Equal (F1, F2 : Key) return Boolean;
   package Simple_HTable is
      procedure Set (K : Key; E : Element);
      function Get (K : Key) return Element;
      procedure Remove (K : Key);
      procedure Reset;

      function Get_First return Element;
      function Get_Next return Element;
      procedure Get_First (K : in out Key; E : out Element);
      procedure Get_Next (K : in out Key; E : out Element);
   end Simple_HTable;

   generic
      type Header_Num is range <>;
   function Hash (Key : String) return Header_Num;

end GNAT.HTable;
