--  The paper model takes every path as feasible, and any write as a definition of the whole.
-- FLAGS: --uv-model paper
with Ada.Integer_Text_IO; use Ada.Integer_Text_IO;

procedure Paper_Model is
   procedure Infeasible (A, B : Integer) is
      D : Integer;
   begin
      if A < B then
         D := 1;
      elsif A >= B then
         D := 2;
      else
         Put (D);  -- WARNING undefined-read
      end if;
   end Infeasible;

   procedure One_Element is
      A : array (1 .. 10) of Integer;
      I : Integer;
   begin
      A (5) := 0;
      Get (I);
      Put (A (I));
   end One_Element;

   procedure Over_The_Back_Edge (C : Boolean) is
      X : Integer;
   begin
      loop
         if C then
            Put (X);  -- WARNING maybe-undefined-read: may be
         end if;
         X := 1;
      end loop;
   end Over_The_Back_Edge;

   procedure Afresh (C : Boolean) is
   begin
      loop
         declare
            X : Integer;
         begin
            Put (X);  -- WARNING undefined-read: is undefined
            Put (X);
            X := 1;
         end;
         exit when C;
      end loop;
   end Afresh;

   procedure Irreducible (C : Boolean) is
      X : Integer;
   begin
      if C then
         goto Middle;
      end if;
      X := 1;
      <<Top>>
      Put (X);  -- WARNING maybe-undefined-read
      <<Middle>>
      Put (0);
      goto Top;
   end Irreducible;

   procedure Unset (C : Boolean; Result : out Integer) is
   begin
      if C then
         Result := 1;
      end if;
   end Unset;  -- WARNING undefined-out-parameter

   Seen, Actual : Integer;
   Pointer      : access Integer;

   procedure Sees is
   begin
      null;
   end Sees;

   Unseen : Integer;
begin
   Sees;
   Unset (Pointer = null, Actual);
   Put (Seen + Actual);
   Put (Unseen);  -- WARNING undefined-read
end Paper_Model;
