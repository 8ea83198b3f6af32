--  A handler sees the state at each point that can raise what it handles.
with Ada.Text_IO; use Ada.Text_IO;

procedure Handlers is
   Too_Big, Too_Small : exception;

   procedure Show (N : Integer) is
   begin
      Put_Line (N'Image);
   end Show;

   procedure Limit (N : Integer) is
   begin
      if N > 99 then
         raise Too_Big;
      end if;
   end Limit;

   procedure Which_Exception (Text : String) is
      X, Y : Integer;
   begin
      X := Integer'Value (Text);
      Limit (X);
      Y := X;
      if Y < 0 then
         raise Too_Small;
      end if;
   exception
      when Too_Small =>
         Show (X + Y);
      when Too_Big =>
         Show (X);
         Show (Y);  -- WARNING maybe-undefined-read
   end Which_Exception;

   procedure No_Copy_Back (N : Integer) is
      procedure Produce (Value : out Integer) is
      begin
         Value := N;
         Limit (N);
      end Produce;
      X : Integer;
   begin
      Produce (X);
      Show (X);
   exception
      when Too_Big =>
         Show (X);  -- WARNING maybe-undefined-read
   end No_Copy_Back;

   procedure Up_Level (N : Integer) is
      Early, Late : Integer;
      procedure Produce is
      begin
         Early := N;
         Limit (N);
         Late := N;
      end Produce;
   begin
      Produce;
   exception
      when Too_Big =>
         Show (Early);
         Show (Late);  -- WARNING maybe-undefined-read
   end Up_Level;

   procedure Flagged (Text : String) is
      Valid : Boolean := False;
      X     : Integer;
   begin
      begin
         X := Integer'Value (Text);
         Valid := True;
      exception
         when Constraint_Error =>
            Put_Line ("not a number");
      end;
      if Valid then
         Show (X);
      end if;
   end Flagged;

   procedure Staged (Text : String) is
      Stage : Natural := 0;
      X, Y  : Integer;
   begin
      X := Integer'Value (Text);
      Stage := 1;
      Y := 100 / X;
      Stage := 2;
      Limit (Y);
   exception
      when others =>
         if Stage >= 1 then
            Show (X);
            Show (Y);  -- WARNING maybe-undefined-read
         end if;
   end Staged;

   procedure Cannot_Raise (N : Natural) is
      X : Natural;
   begin
      Put_Line ("starting with" & N'Image);
      X := N / 2;
      Limit (X);
   exception
      when others =>
         Show (X);
   end Cannot_Raise;

   procedure Checked (N : Integer) is
      X, Y : Positive;
   begin
      if N > 0 then
         begin
            X := N;
            Y := N - 5;
         exception
            when Constraint_Error =>
               Show (X);
               Show (Y);  -- WARNING undefined-read
         end;
      end if;
   end Checked;

   procedure Raised_Again (Text : String) is
      X : Integer;
   begin
      begin
         X := Integer'Value (Text);
         Limit (X);
      exception
         when others =>
            Put_Line ("failed");
            raise;
      end;
   exception
      when Too_Big =>
         Show (X);
   end Raised_Again;

   procedure Translated (Text : String) is
      X : Integer;
   begin
      begin
         X := Integer'Value (Text);
      exception
         when Constraint_Error =>
            raise Too_Small;
      end;
      Show (X);
   exception
      when Too_Small =>
         Show (X);  -- WARNING undefined-read
   end Translated;

   procedure Swallows (Text : String; Value : out Integer) is
   begin
      Value := Integer'Value (Text);
   exception
      when Constraint_Error =>
         null;
   end Swallows;  -- WARNING undefined-out-parameter

   procedure Safe_Callee (Text : String) is
      function Number return Integer is
      begin
         return Integer'Value (Text);
      exception
         when Constraint_Error =>
            return 0;
      end Number;
      X : Integer;
   begin
      X := Number;
      Show (100 / X);
   exception
      when Constraint_Error =>
         Show (X);
   end Safe_Callee;
begin
   null;
end Handlers;
