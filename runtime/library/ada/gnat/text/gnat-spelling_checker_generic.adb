package body GNAT.Spelling_Checker_Generic is

   function Is_Bad_Spelling_Of (Found : String_Type; Expect : String_Type) return Boolean is
      function Is_Digit (Item : Char_Type) return Boolean is
        (Char_Type'Pos (Item) in Character'Pos ('0') .. Character'Pos ('9'));

      --  The first places at which they differ.
      F : Integer := Found'First + 1;
      E : Integer := Expect'First + 1;

      function Agree_After (In_Found, In_Expect : Natural) return Boolean is
        (Found (F + In_Found .. Found'Last) = Expect (E + In_Expect .. Expect'Last));
   begin
      if Found'Length = 0 or Expect'Length = 0 then
         return Found'Length = Expect'Length;
      elsif (Found (Found'First) /= Expect (Expect'First)
             and (Char_Type'Pos (Found (Found'First)) /= Character'Pos ('0')
                  or Char_Type'Pos (Expect (Expect'First)) /= Character'Pos ('o')))
        or (Found'Length < 3 and Expect'Length < 3)
      then
         return False;
      end if;
      while F <= Found'Last and then E <= Expect'Last and then Found (F) = Expect (E) loop
         F := F + 1;
         E := E + 1;
      end loop;
      case Integer'(Found'Length - Expect'Length) is
         when 1      => return Agree_After (1, 0);
         when -1     => return Agree_After (0, 1);
         when 0      =>
            return F > Found'Last
              or else (not (Is_Digit (Found (F)) and Is_Digit (Expect (E)))
                       and then (Agree_After (1, 1)
                                 or else (Found (F) = Expect (E + 1) and Found (F + 1) = Expect (E)
                                          and Agree_After (2, 2))));
         when others => return False;
      end case;
   end Is_Bad_Spelling_Of;

end GNAT.Spelling_Checker_Generic;
