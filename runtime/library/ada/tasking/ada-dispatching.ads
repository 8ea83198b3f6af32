--  Task dispatching (RM D.2.1).

package Ada.Dispatching is
   pragma Preelaborate;

   procedure Yield;

   Dispatching_Policy_Error : exception;

end Ada.Dispatching;
