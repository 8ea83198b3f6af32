--  Conditional, timed and asynchronous selects, through an interface too, and requeue.
-- OUTPUT: closed
-- OUTPUT: timed out with 0
-- OUTPUT: delay ended the part
-- OUTPUT: part ended first
-- OUTPUT: triggered with 7
-- OUTPUT: requeued 8
with Ada.Text_IO; use Ada.Text_IO;
procedure Selects is
   package Sources is
      type Source is synchronized interface;
      procedure Take (From : in out Source; Value : out Integer) is abstract;
   end Sources;

   protected Gate is new Sources.Source with
      entry Take (Value : out Integer);
      procedure Open (Value : Integer);
   private
      Held : Integer := 0;
   end Gate;

   protected body Gate is
      entry Take (Value : out Integer) when Held /= 0 is
      begin
         Value := Held;
         Held := 0;
      end Take;

      procedure Open (Value : Integer) is
      begin
         Held := Value;
      end Open;
   end Gate;

   task Relay is
      entry Ask (Value : out Integer);
   end Relay;

   task body Relay is
   begin
      accept Ask (Value : out Integer) do
         requeue Gate.Take;
      end Ask;
      Gate.Open (8);
   end Relay;

   Any   : Sources.Source'Class renames Sources.Source'Class (Gate);
   Value : Integer := 0;
begin
   select
      Gate.Take (Value);
   else
      Put_Line ("closed");
   end select;
   select
      Any.Take (Value);
   or
      delay 0.01;
      Put_Line ("timed out with" & Value'Image);
   end select;
   select
      delay 0.01;
      Put_Line ("delay ended the part");
   then abort
      begin
         Gate.Take (Value);
      exception
         when others => Put_Line ("an abort is not an exception");
      end;
   end select;
   select
      Gate.Take (Value);
   then abort
      Put_Line ("part ended first");
   end select;
   select
      Any.Take (Value);
      Put_Line ("triggered with" & Value'Image);
   then abort
      Gate.Open (7);
      delay 100.0;
   end select;
   Relay.Ask (Value);
   Put_Line ("requeued" & Value'Image);
end Selects;
