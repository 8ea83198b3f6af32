--  A type or an instance with an error is opaque, and overloads of unknown types stay apart.
with Ada.Containers.Vectors;
procedure Wrong_Declarations is
   type Real is digits 40;  -- ERROR invalid-type-definition
   package Wrong is new Ada.Containers.Vectors (Float, Integer);  -- ERROR generic-actual-mismatch
   package Lists is new Ada.Containers.Vectors (Positive, Thing);  -- ERROR unknown-name

   protected type Log (Name : String) is  -- ERROR invalid-discriminant
   end Log;
   protected body Log is
   end Log;

   procedure Show (Value : Integer) is null;
   procedure Take (From : Source; Value : Integer) is null;  -- ERROR unknown-name
   procedure Take (From : Stream; Value : out Integer) is  -- ERROR unknown-name
   begin
      Value := 1;
   end Take;

   Scale        : Real;
   Errors       : Log ("errors");
   Numbers      : Wrong.Vector;
   Things       : Lists.Vector;
   Taken, Unset : Integer;
begin
   Numbers.Append (1);
   Things.Clear;
   Take (Scale, Taken);
   Show (Taken + Integer (Things.Length));
   Show (Unset);  -- WARNING undefined-read
end Wrong_Declarations;
