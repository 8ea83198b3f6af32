--  An error costs only the expression or statement that holds it.
procedure Other_Bodies is
   procedure Unfinished is
   begin
      Not_Written_Yet;  -- ERROR unknown-name
   end Unfinished;

   function Reading return Integer is (Sensor_Value);  -- ERROR unknown-name

   function Without_Return return Integer is
   begin
      null;
   end Without_Return;  -- ERROR missing-return

   procedure Show (Value : Integer) is null;

   Limit, Rate, Mistyped, Passed, Operand : Integer;
begin
   Unfinished;
   if Reading > Without_Return then
      Limit := 5;
   end if;
   Show (Limit);  -- WARNING maybe-undefined-read
   Rate := Missing (Passed);  -- ERROR unknown-name
   Mistyped := "text";  -- ERROR type-mismatch
   Show (Rate + Mistyped + Passed);
   Show (Operand + Absent);  -- ERROR unknown-name -- WARNING undefined-read
end Other_Bodies;
