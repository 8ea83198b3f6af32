-- OUTPUT: ab!cd! 4
-- OUTPUT: cd 3
-- OUTPUT: ab1ab2cd1cd2 6
-- OUTPUT: abcdabcd 6
-- OUTPUT: failed 2
-- OUTPUT: left 0
with Ada.Finalization;
with Ada.Text_IO; use Ada.Text_IO;
procedure Iterated_Aggregate is
   Alive : Integer := 0;
   package Words is
      type Word is new Ada.Finalization.Controlled with record
         Text : String (1 .. 3) := "   ";
      end record;
      overriding procedure Adjust (W : in out Word);
      overriding procedure Finalize (W : in out Word);
      function Make (Text : String) return Word;
   end Words;
   package body Words is
      overriding procedure Adjust (W : in out Word) is
      begin
         Alive := Alive + 1;
      end Adjust;
      overriding procedure Finalize (W : in out Word) is
      begin
         Alive := Alive - 1;
         W.Text := "???";
      end Finalize;
      function Make (Text : String) return Word is
         Whole : constant String (1 .. 3) := Text;
      begin
         Alive := Alive + 1;
         return (Ada.Finalization.Controlled with Whole);
      end Make;
   end Words;
   use Words;
   type List is array (Positive range <>) of Word;
   type Grid is array (Positive range <>, Positive range <>) of Word;
   function Stem (W : Word) return String is (W.Text (1 .. 2));
begin
   declare
      Plain : constant List := [Make ("ab "), Make ("cd ")];
   begin
      declare
         Loud : constant List := [for W of Plain => Make (Stem (W) & "!")];
      begin
         Put_Line (Loud (1).Text & Loud (2).Text & Alive'Image);
      end;
      declare
         Late : constant List := [for W of Plain when Stem (W) = "cd" => W];
      begin
         Put_Line (Stem (Late (1)) & Alive'Image);
      end;
      declare
         Both : constant Grid := [for W of Plain => [Make (Stem (W) & "1"), Make (Stem (W) & "2")]];
      begin
         for W of Both loop
            Put (W.Text);
         end loop;
         Put_Line (Alive'Image);
      end;
      declare
         Twice : constant List := [for W of Plain => W, for W of Plain => W];
      begin
         for W of Twice loop
            Put (Stem (W));
         end loop;
         Put_Line (Alive'Image);
      end;
      begin
         declare
            Broken : constant List :=
              [for W of Plain => Make (if Stem (W) = "ab" then "fit" else "too long")];
         begin
            Put_Line (Broken (1).Text);
         end;
      exception
         when Constraint_Error => Put_Line ("failed" & Alive'Image);
      end;
   end;
   Put_Line ("left" & Alive'Image);
end Iterated_Aggregate;
