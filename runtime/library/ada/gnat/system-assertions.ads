with Ada.Assertions;

package System.Assertions with Pure is

   Assert_Failure : exception renames Ada.Assertions.Assertion_Error;

   procedure Raise_Assert_Failure (Msg : String) with No_Return;

end System.Assertions;
