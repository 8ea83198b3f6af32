--  Parameters of every mode, families, guards, the terminate alternative and 'Count.
-- OUTPUT: got hello
-- OUTPUT:  42 HELLO
-- OUTPUT: member 3
-- OUTPUT: both see Constraint_Error
-- OUTPUT: terminated TRUE
-- OUTPUT: Tasking_Error
with Ada.Text_IO; use Ada.Text_IO;
procedure Rendezvous is
   task type Server (Factor : Integer) is
      entry Work (Text : in out String; Input : Integer; Output : out Integer);
      entry Pick (1 .. 4);
      entry Fail;
   end Server;

   task body Server is
      Worked : Boolean := False;
   begin
      loop
         begin
            select
               accept Work (Text : in out String; Input : Integer; Output : out Integer) do
                  Put_Line ("got " & Text);
                  Text := "HELLO";
                  Output := Input * Factor;
               end Work;
               Worked := True;
            or when Worked =>
               accept Pick (3) do
                  Put_Line ("member" & Integer'Image (3 + Fail'Count));
               end Pick;
            or
               accept Fail do
                  raise Constraint_Error;
               end Fail;
            or
               terminate;
            end select;
         exception
            when Constraint_Error => exit;
         end;
      end loop;
   end Server;

   Idle, Busy : Server (6);
   Text       : String := "hello";
   Result     : Integer;
begin
   Busy.Work (Text, 7, Result);
   Put_Line (Result'Image & " " & Text);
   Busy.Pick (3);
   begin
      Busy.Fail;
   exception
      when Constraint_Error => Put_Line ("both see Constraint_Error");
   end;
   while not Busy'Terminated loop
      delay 0.001;
   end loop;
   Put_Line ("terminated " & Boolean'Image (Busy'Terminated and Idle'Callable));
   Busy.Fail;
exception
   when Tasking_Error => Put_Line ("Tasking_Error");
end Rendezvous;
