-- A private Finalize checks the invariant only if clients can see that the type is controlled.
-- FLAGS: --assertions
-- OUTPUT: hidden is finalized
-- OUTPUT: open fails its invariant
with Ada.Finalization, Ada.Text_IO;
procedure Private_Finalize is
   package P is
      type Hidden is private;
      type Open is new Ada.Finalization.Controlled with private;
   private
      type Hidden is new Ada.Finalization.Controlled with record
         Is_Sound : Boolean := True;
      end record with Type_Invariant => Hidden.Is_Sound;
      overriding procedure Finalize (Item : in out Hidden);
      type Open is new Ada.Finalization.Controlled with record
         Is_Sound : Boolean := True;
      end record with Type_Invariant => Open.Is_Sound;
      overriding procedure Finalize (Item : in out Open);
   end P;

   package body P is
      procedure Finalize (Item : in out Hidden) is
      begin
         Item.Is_Sound := False;
      end Finalize;

      procedure Finalize (Item : in out Open) is
      begin
         Item.Is_Sound := False;
      end Finalize;
   end P;
begin
   declare
      Item : P.Hidden;
   begin
      null;
   end;
   Ada.Text_IO.Put_Line ("hidden is finalized");
   declare
      Item : P.Open;
   begin
      null;
   end;
exception
   when Program_Error =>
      Ada.Text_IO.Put_Line ("open fails its invariant");
end Private_Finalize;
