--  1,000 tasks make a million rendezvous with one server, then a million protected calls, then
--  a million protected entry calls. Each count is verified, and each rate printed.

with Ada.Command_Line;
with Ada.Real_Time; use Ada.Real_Time;
with Ada.Text_IO;

procedure Task_Rates is
   Total : constant := 1_000_000;

   task Server is
      entry Add (Amount : Integer);
      entry Take (Sum : out Integer);
   end Server;

   task body Server is
      Count : Integer := 0;
   begin
      loop
         select
            accept Add (Amount : Integer) do
               Count := Count + Amount;
            end Add;
         or
            accept Take (Sum : out Integer) do
               Sum := Count;
               Count := 0;
            end Take;
         or
            terminate;
         end select;
      end loop;
   end Server;

   protected Counter is
      procedure Add (Amount : Integer);
      entry Add_When_Open (Amount : Integer);
      procedure Take (Sum : out Integer);
   private
      Count : Integer := 0;
   end Counter;

   protected body Counter is
      procedure Add (Amount : Integer) is
      begin
         Count := Count + Amount;
      end Add;

      entry Add_When_Open (Amount : Integer) when Count >= 0 is
      begin
         Count := Count + Amount;
      end Add_When_Open;

      procedure Take (Sum : out Integer) is
      begin
         Sum := Count;
         Count := 0;
      end Take;
   end Counter;

   type Operation is (Rendezvous, Protected_Procedure, Protected_Entry);

   procedure Measure (Kind : Operation; Clients : Positive) is
      Start : constant Time := Clock;
      Sum   : Integer;
   begin
      declare
         task type Client with Storage_Size => 64 * 1024;

         task body Client is
         begin
            for Call in 1 .. Total / Clients loop
               case Kind is
                  when Rendezvous          => Server.Add (1);
                  when Protected_Procedure => Counter.Add (1);
                  when Protected_Entry     => Counter.Add_When_Open (1);
               end case;
            end loop;
         end Client;

         Crowd : array (1 .. Clients) of Client;
      begin
         null;
      end;
      if Kind = Rendezvous then
         Server.Take (Sum);
      else
         Counter.Take (Sum);
      end if;
      if Sum /= Total then
         Ada.Text_IO.Put_Line ("lost" & Integer'Image (Total - Sum) & " updates");
         Ada.Command_Line.Set_Exit_Status (Ada.Command_Line.Failure);
      end if;
      Ada.Text_IO.Put_Line
        (Kind'Image & Clients'Image
         & Integer'Image (Integer (Float (Total) / Float (To_Duration (Clock - Start)))));
   end Measure;
begin
   for Kind in Operation loop
      Measure (Kind, Clients => 1);
      Measure (Kind, Clients => 1_000);
   end loop;
end Task_Rates;
