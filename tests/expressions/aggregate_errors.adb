procedure Aggregate_Errors (N : Integer; Flag : Boolean) is
   type Row is array (Integer range <>) of Integer;
   type Shape (Round : Boolean) is record
      case Round is
         when True  => Radius : Float;
         when False => Width, Height : Integer;
      end case;
   end record;
   subtype Weekday is Integer range 1 .. 7 with Static_Predicate => Weekday not in 6 | 7;
   Day : Weekday := 1;

   A : Row := (others => 0);  -- ERROR invalid-aggregate: needs bounds
   B : Row := (1 => 0, 3 => 0);  -- ERROR invalid-aggregate: no component for `2`
   C : Row := (1 .. 2 => 0, 2 => 0);  -- ERROR invalid-choices: twice
   D : Row := (N => 0, 2 => 0);  -- ERROR invalid-aggregate: only choice
   E : Shape := (False, Width => 1);  -- ERROR invalid-aggregate: `Height`
   F : Shape := (True, Width => 1);  -- ERROR invalid-aggregate: another variant
   G : Shape := (Flag, 1.0);  -- ERROR not-static
begin
   case Day is  -- ERROR invalid-choices: `4 .. 5`
      when 1 .. 3 => null;
   end case;
   case Day is
      when Weekday => null;
      when 6 => null;  -- ERROR invalid-choices: not in `Weekday`
   end case;
end Aggregate_Errors;
