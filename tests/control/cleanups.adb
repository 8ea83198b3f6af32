-- OUTPUT: while 0
-- OUTPUT: exit 0
-- OUTPUT: quantifier 0
-- OUTPUT: renaming 1
-- OUTPUT: goto 0
-- OUTPUT: handler 1
-- OUTPUT: end 0
--  Each way out of a construct finalizes what it made, so `Live` counts only what is in scope.
with Ada.Finalization;
with Ada.Text_IO; use Ada.Text_IO;
procedure Cleanups is
   Live : Integer := 0;
   package Counted is
      type T is new Ada.Finalization.Controlled with record
         N : Integer := 0;
      end record;
      overriding procedure Initialize (X : in out T);
      overriding procedure Adjust (X : in out T) renames Initialize;
      overriding procedure Finalize (X : in out T);
   end Counted;
   package body Counted is
      overriding procedure Initialize (X : in out T) is
      begin
         Live := Live + 1;
      end Initialize;
      overriding procedure Finalize (X : in out T) is
      begin
         Live := Live - 1;
      end Finalize;
   end Counted;
   use Counted;

   function Make (N : Natural) return T is
   begin
      return Result : T do
         declare
            Inner : T;
         begin
            Result.N := N + Inner.N;
            if N = 7 then
               raise Program_Error;
            end if;
            return;
         end;
      end return;
   end Make;

   procedure Show (Place : String) is
   begin
      Put_Line (Place & Live'Image);
   end Show;
begin
   while Make (1).N = 1 loop
      Show ("while");
      declare
         Local : T;
      begin
         exit when Make (2).N > Local.N;
      end;
   end loop;
   Show ("exit");
   if (for some I in 1 .. 3 => Make (I).N = 2) then
      Show ("quantifier");
   end if;
   declare
      Kept : T renames Make (3);
   begin
      Show ("renaming");
      goto Onward;
   end;
   <<Onward>> Show ("goto");
   declare
      Local : T;
   begin
      Local.N := Make (4).N + Make (7).N;
   exception
      when Program_Error => Show ("handler");
   end;
   Show ("end");
end Cleanups;
