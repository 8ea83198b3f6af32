--  Summaries: out parameters, up-level variables, recursion and indirect calls.
with Ada.Text_IO; use Ada.Text_IO;

procedure Calls is
   procedure Show (N : Integer) is
   begin
      Put_Line (N'Image);
   end Show;

   function Try (N : Integer; Root : out Integer) return Boolean is
   begin
      if N < 0 then
         return False;
      end if;
      Root := N / 2;
      return True;
   end Try;

   type Outcome is (Good, Empty, Too_Long);

   procedure Measure (Text : String; Result : out Outcome; Size : out Natural) is
   begin
      if Text'Length = 0 then
         Result := Empty;
      elsif Text'Length > 9 then
         Result := Too_Long;
      else
         Result := Good;
         Size := Text'Length;
      end if;
   end Measure;

   procedure Forward (Text : String; Fine : out Boolean; Size : out Natural) is
      Result : Outcome;
   begin
      Measure (Text, Result, Size);
      Fine := Result = Good;
   end Forward;

   procedure Statuses (N : Integer; Text : String) is
      A, B, C, D : Integer;
      Result     : Outcome;
      Fine       : Boolean;
   begin
      if Try (N, A) then
         Show (A);
      end if;
      Forward (Text, Fine, B);
      if not Fine then
         return;
      end if;
      Show (B);
      Fine := Try (7, C);
      Show (C);
      Measure (Text (2 .. N), Result, D);
      if Result /= Empty then
         Show (D);  -- WARNING maybe-undefined-read: `D`
      end if;
   end Statuses;

   procedure Halve (N : Integer; Half : out Integer) is
   begin
      if N mod 2 = 0 then
         Half := N / 2;
      end if;
   end Halve;  -- WARNING undefined-out-parameter: `Half` may be

   procedure Loses_Its_Value (N : Integer) is
      X, Y : Integer := 0;
   begin
      Halve (N, X);
      Halve (N + 1, Y);
      Show (X + Y);
   end Loses_Its_Value;

   procedure Reads_Its_Output (Total : out Integer) is
   begin
      Total := Total + 1;  -- WARNING undefined-read
   end Reads_Its_Output;

   procedure On_Request (Wanted : Boolean; Value : out Integer) is
   begin
      if Wanted then
         Value := 1;
      end if;
   end On_Request;

   procedure Requests (Wanted : Boolean) is
      X : Integer;
   begin
      On_Request (Wanted, X);
      if Wanted then
         Show (X);
      end if;
   end Requests;

   procedure Recursion (N : Natural) is
      Depth, Odd : Integer;
      procedure Down (K : Natural);
      procedure Across (K : Natural) is
      begin
         Down (K - 1);
      end Across;
      procedure Down (K : Natural) is
      begin
         if K = 0 then
            Depth := 0;
         else
            Across (K);
            Depth := Depth + 1;
            Odd := K;
         end if;
      end Down;
   begin
      Down (N);
      Show (Depth);
      Show (Odd);  -- WARNING maybe-undefined-read
   end Recursion;

   procedure Lazily (N : Integer) is
      Ready : Boolean := False;
      Cache : Integer;
      function Value return Integer is
      begin
         if not Ready then
            Cache := N * N;
            Ready := True;
         end if;
         return Cache;
      end Value;
      procedure Reset is
      begin
         Ready := False;
      end Reset;
   begin
      for I in 1 .. N loop
         Show (Value);
         if I mod 3 = 0 then
            Reset;
         end if;
      end loop;
   end Lazily;

   procedure Traversal (N : Natural) is
      Have     : Boolean := False;
      Previous : Integer;
      procedure Visit (K : Natural) is
      begin
         if K > 0 then
            Visit (K / 2);
            if Have then
               Show (K - Previous);
            end if;
            Previous := K;
            Have := True;
            Visit (K / 3);
         end if;
      end Visit;
   begin
      Visit (N);
      if Have then
         Show (Previous);
      end if;
   end Traversal;

   procedure Callbacks is
      A, B : Integer;
      procedure Run (Step : not null access procedure) is
      begin
         Step.all;
      end Run;
      procedure Set_A is
      begin
         A := 1;
      end Set_A;
      procedure Use_Both is
      begin
         Show (A);
         Show (B);  -- WARNING undefined-read
      end Use_Both;
   begin
      Run (Set_A'Access);
      Run (Use_Both'Access);
   end Callbacks;

   procedure Chosen_Callback (N : Integer) is
      A, B : Integer;
      procedure Set_A is
      begin
         A := 1;
      end Set_A;
      procedure Set_Both is
      begin
         A := 1;
         B := 1;
      end Set_Both;
      Step : access procedure := Set_Both'Access;
   begin
      if N > 0 then
         Step := Set_A'Access;
      end if;
      Step.all;
      Show (A);
      if N <= 0 then
         Show (B);
      end if;
   end Chosen_Callback;

   procedure Stops (N : Integer) is
      procedure Fail is
      begin
         Put_Line ("no");
         raise Program_Error;
      end Fail;
      procedure Require (Condition : Boolean) is
      begin
         if not Condition then
            Fail;
         end if;
      end Require;
      X, Y : Integer;
   begin
      if N > 0 then
         X := 1;
      else
         Fail;
      end if;
      if N > 5 then
         Y := 1;
      end if;
      Require (N > 7);
      Show (X + Y);
   end Stops;

   procedure Imported is
      procedure Outside (Value : out Integer) with Import, Convention => C, External_Name => "srand";
      X : Integer;
   begin
      Outside (X);
      Show (X);
   end Imported;

   procedure Package_State (N : Integer) is
      package Counter is
         procedure Start;
         function Next return Integer;
      end Counter;
      package body Counter is
         Count : Integer;
         procedure Start is
         begin
            Count := 0;
         end Start;
         function Next return Integer is
         begin
            Count := Count + 1;  -- WARNING maybe-undefined-read
            return Count;
         end Next;
      end Counter;
   begin
      if N > 0 then
         Counter.Start;
      end if;
      Show (Counter.Next);
   end Package_State;
begin
   null;
end Calls;
