--  Loops, cases, raises and handlers keep their shape around what is unknown.
with GNAT.Spitbol; use GNAT.Spitbol;  -- WARNING unavailable-unit
procedure Unknown_Control is
   procedure Show (Value : Integer) is null;

   procedure Fail (Reason : String) is
   begin
      raise Table_Error with Reason;
   end Fail;

   procedure Loops is
      Sum, Last : Integer;
   begin
      for Position in 1 .. Longest loop
         Last := Position;
      end loop;
      Show (Last);  -- WARNING maybe-undefined-read
      for Element of Everything loop
         Show (Sum);  -- WARNING undefined-read
      end loop;
   end Loops;

   procedure Cases is
      Always, Sometimes : Integer;
   begin
      case Current_Mode is
         when Anchored => Always := 1; Sometimes := 1;
         when Floating => Always := 2;
         when Broken => Fail (Describe (Current_Mode));
      end case;
      Show (Always);
      Show (Sometimes);  -- WARNING maybe-undefined-read
   end Cases;

   procedure Handlers is
      Value : Integer;
   begin
      if Is_Full then
         raise Table_Error;
      end if;
      Value := 1;
   exception
      when Table_Error => Show (Value);  -- WARNING undefined-read
   end Handlers;

   procedure Not_Removed is
      Spaces : Integer;
   begin
      null;
      pragma Assert (Spaces < 3);
      Show (Spaces);  -- WARNING undefined-read
   end Not_Removed;
begin
   null;
end Unknown_Control;
