--  The specification of Backend is missing. A call that passes one of its types still sets its outputs.
with Backend; use Backend;

function A_Client return Boolean is
   procedure Find (Place : out Backend_Node; Is_Found : out Boolean) is
   begin
      Is_Found := True;
   end Find;

   Place           : Backend_Node;
   Is_Found, Other : Boolean;
begin
   Find (Place, Is_Found);
   return Is_Found
     and Other;  -- WARNING undefined-read: `Other`
end A_Client;
