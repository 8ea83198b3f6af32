--  A formal variable keeps its subtype when its actual is unknown.
procedure Unknown_Actual_Object is
   generic
      Text : in out String;
   procedure Blank;

   procedure Blank is
      Position : Integer;
   begin
      Text (Position) := ' ';  -- WARNING undefined-read
   end Blank;

   procedure Blank_Title is new Blank (Title);  -- ERROR unknown-name
begin
   Blank_Title;
end Unknown_Actual_Object;
