with System.Storage_Elements;

package body System.Aux_DEC is
   package Elements renames Storage_Elements;

   function "+" (Left : Address; Right : Integer) return Address is
     (Elements."+" (Left, Elements.Storage_Offset (Right)));
   function "+" (Left : Integer; Right : Address) return Address is (Aux_DEC."+" (Right, Left));
   function "-" (Left : Address; Right : Integer) return Address is
     (Elements."-" (Left, Elements.Storage_Offset (Right)));
   function "-" (Left : Address; Right : Address) return Integer is
     (Integer (Elements.Storage_Offset'(Elements."-" (Left, Right))));

   function Fetch_From_Address (A : Address) return Target is
      Object : constant Target with Import, Address => A;
   begin
      return Object;
   end Fetch_From_Address;

   procedure Assign_To_Address (A : Address; T : Target) is
      Object : Target with Import, Address => A;
   begin
      Object := T;
   end Assign_To_Address;

end System.Aux_DEC;
