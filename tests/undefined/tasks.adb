--  Task bodies, accept bodies, entry parameters and protected state.
with Ada.Text_IO; use Ada.Text_IO;

procedure Tasks is
   protected Store is
      procedure Put (N : Integer);
      entry Take (N : out Integer);
      procedure Peek (N : out Integer);
   private
      Value : Integer;
      Full  : Boolean := False;
   end Store;

   protected body Store is
      procedure Put (N : Integer) is
      begin
         Value := N;
         Full := True;
      end Put;

      entry Take (N : out Integer) when Full is
      begin
         N := Value;
         Full := False;
      end Take;

      procedure Peek (N : out Integer) is
         Copy : Integer;
      begin
         if Full then
            Copy := Value;
         end if;
         N := Copy;  -- WARNING maybe-undefined-read
      end Peek;
   end Store;

   Shared : Integer;

   task Server is
      entry Start (N : Integer);
      entry Result (N : out Integer);
      entry Double (N : out Integer);
   end Server;

   task body Server is
      Seed, Late : Integer;
   begin
      accept Start (N : Integer) do
         Seed := N;
      end Start;
      Shared := Seed;
      select
         accept Result (N : out Integer) do
            N := Seed;
         end Result;
         Late := 1;
      or
         accept Double (N : out Integer) do
            N := N * 2;  -- WARNING undefined-read
         end Double;
      or
         delay 1.0;
      end select;
      Put_Line (Late'Image);  -- WARNING maybe-undefined-read
   end Server;

   A, B, C, Never : Integer;
begin
   Server.Start (1);
   Server.Result (A);
   Store.Put (A);
   Store.Take (B);
   Put_Line (Integer'Image (A + B + Shared));
   select
      Store.Take (C);
      Put_Line (C'Image);
   else
      Put_Line ("empty");
   end select;
   Server.Start (Never);  -- WARNING undefined-read
end Tasks;
