-- OUTPUT:  3
-- OUTPUT:  5 8 5 4 5
with Ada.Text_IO; use Ada.Text_IO;
procedure Discriminants_In_Use is
   task type Counter (Limit : Positive) is
      entry Ask (Into : out Natural; Amount : Natural := Limit);
   end Counter;
   task body Counter is
      type Step is new Integer range 1 .. Limit;
      type Log is record
         Last : Integer range 0 .. Limit := 0;
      end record;
   begin
      accept Ask (Into : out Natural; Amount : Natural := Limit) do
         Into := Natural'Min (Amount, Natural (Step'Last));
      end Ask;
   end Counter;

   protected type Tank (Capacity : Natural) is
      function Room (Amount : Natural := Capacity) return Natural;
      function Compare (Other : Tank) return Natural;
      entry Fetch (Into : not null access Integer; Amount : Natural := Capacity);
   end Tank;
   protected body Tank is
      function Room (Amount : Natural := Capacity) return Natural is (Amount);
      function Compare (Other : Tank) return Natural is (Other.Room - Other.Room (Capacity) + Room);
      entry Fetch (Into : not null access Integer; Amount : Natural := Capacity) when True is
      begin
         Into.all := Amount;
      end Fetch;
   end Tank;

   Three       : Counter (3);
   Small       : Tank (5);
   Large       : Tank (8);
   Seen        : Natural;
   Four, Whole : aliased Integer := 0;
begin
   Three.Ask (Seen);
   Put_Line (Seen'Image);
   Small.Fetch (Four'Access, 4);
   Small.Fetch (Whole'Access);
   Put_Line (Small.Room'Image & Small.Compare (Large)'Image & Large.Compare (Small)'Image & Four'Image & Whole'Image);
end Discriminants_In_Use;
