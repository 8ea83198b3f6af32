package GNAT.Dynamic_HTables with Preelaborate is

   --  A map with one chain for each Header_Num.
   generic
      type Header_Num is range <>;
      type Element is private;
      No_Element : Element;
      type Key is private;
      with function Hash (F : Key) return Header_Num;
      with function Equal (F1, F2 : Key) return Boolean;
   package Simple_HTable is
      type Instance is private;

      Nil : constant Instance;

      type Key_Option (Present : Boolean := False) is record
         case Present is
            when True  => K : Key;
            when False => null;
         end case;
      end record;

      procedure Set (T : in out Instance; K : Key; E : Element);
      function Get (T : Instance; K : Key) return Element;
      procedure Remove (T : Instance; K : Key);
      procedure Reset (T : in out Instance);

      function Get_First (T : Instance) return Element;
      function Get_Next (T : Instance) return Element;
      function Get_First_Key (T : Instance) return Key_Option;
      function Get_Next_Key (T : Instance) return Key_Option;
   private
      type Node;
      type Link is access Node;
      type Node is record
         K    : Key;
         E    : Element;
         Next : Link;
      end record;

      type Links is array (Header_Num) of Link;
      type Table is record
         Chains : Links;
         Place  : Header_Num := Header_Num'Last;
         Ahead  : Link;
      end record;

      type Instance is access Table;

      Nil : constant Instance := null;
   end Simple_HTable;

end GNAT.Dynamic_HTables;
