package GNAT.Dynamic_HTables with Preelaborate is

   type Factor_Type is range 2 .. 100;
   type Threshold_Type is digits 15 range 0.0 .. 10.0;

   function Hash_Two_Keys (Left, Right : Bucket_Range_Type) return Bucket_Range_Type is
     (Left * 2**16 or Right mod 2**16);

   --  A table of elements that hold their own keys and links. Set does not look for the key.
   generic
      type Header_Num is range <>;
      type Element (<>) is limited private;
      type Elmt_Ptr is private;
      Null_Ptr : Elmt_Ptr;
      with procedure Set_Next (E : Elmt_Ptr; Next : Elmt_Ptr);
      with function Next (E : Elmt_Ptr) return Elmt_Ptr;
      type Key is limited private;
      with function Get_Key (E : Elmt_Ptr) return Key;
      with function Hash (F : Key) return Header_Num;
      with function Equal (F1, F2 : Key) return Boolean;
   package Static_HTable is
      type Instance is private;

      Nil : constant Instance;

      procedure Set (T : in out Instance; E : Elmt_Ptr);
      function Get (T : Instance; K : Key) return Elmt_Ptr;
      procedure Remove (T : Instance; K : Key);
      procedure Reset (T : in out Instance);

      function Get_First (T : Instance) return Elmt_Ptr;
      function Get_Next (T : Instance) return Elmt_Ptr;
   private
      type Links is array (Header_Num) of Elmt_Ptr;
      type Table is record
         Chains : Links := (others => Null_Ptr);
         Place  : Header_Num := Header_Num'Last;
         Ahead  : Elmt_Ptr := Null_Ptr;
      end record;

      type Instance is access Table;

      Nil : constant Instance := null;
   end Static_HTable;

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

   --  A map that grows and shrinks by those factors when its pairs for each bucket pass those
   --  thresholds. It cannot change while an iteration has keys left to give. Only Reset and Destroy
   --  call Destroy_Value.
   generic
      type Key_Type is private;
      type Value_Type is private;
      No_Value              : Value_Type;
      Expansion_Threshold   : Threshold_Type;
      Expansion_Factor      : Factor_Type;
      Compression_Threshold : Threshold_Type;
      Compression_Factor    : Factor_Type;
      with function "=" (Left : Key_Type; Right : Key_Type) return Boolean;
      with procedure Destroy_Value (Val : in out Value_Type);
      with function Hash (Key : Key_Type) return Bucket_Range_Type;
   package Dynamic_Hash_Tables is
      type Dynamic_Hash_Table is private;

      Nil : constant Dynamic_Hash_Table;

      function Create (Initial_Size : Positive) return Dynamic_Hash_Table;
      procedure Destroy (T : in out Dynamic_Hash_Table);
      function Present (T : Dynamic_Hash_Table) return Boolean;

      procedure Put (T : Dynamic_Hash_Table; Key : Key_Type; Value : Value_Type);
      function Get (T : Dynamic_Hash_Table; Key : Key_Type) return Value_Type;
      function Contains (T : Dynamic_Hash_Table; Key : Key_Type) return Boolean;
      procedure Delete (T : Dynamic_Hash_Table; Key : Key_Type);
      procedure Reset (T : Dynamic_Hash_Table);
      function Size (T : Dynamic_Hash_Table) return Natural;
      function Is_Empty (T : Dynamic_Hash_Table) return Boolean is (Size (T) = 0);

      type Iterator is private;

      function Iterate (T : Dynamic_Hash_Table) return Iterator;
      function Has_Next (Iter : Iterator) return Boolean;
      procedure Next (Iter : in out Iterator; Key : out Key_Type);
   private
      type Node;
      type Link is access Node;
      type Node is record
         Key   : Key_Type;
         Value : Value_Type;
         Next  : Link;
      end record;

      type Links is array (Bucket_Range_Type range <>) of Link;
      type Links_Access is access Links;
      type Table is record
         Buckets          : Links_Access;
         Least            : Bucket_Range_Type;
         Pairs, Iterators : Natural := 0;
      end record;

      type Dynamic_Hash_Table is access Table;

      Nil : constant Dynamic_Hash_Table := null;

      type Iterator is record
         Owner  : Dynamic_Hash_Table;
         Bucket : Bucket_Range_Type := 0;
         Ahead  : Link;
      end record;
   end Dynamic_Hash_Tables;

end GNAT.Dynamic_HTables;
