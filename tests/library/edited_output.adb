with Ada.Text_IO.Editing; use Ada.Text_IO, Ada.Text_IO.Editing;

procedure Edited_Output is
   type Money is delta 0.001 digits 12;
   package Output is new Decimal_Output (Money);

   procedure Show (Item : Money; Pic : String; Currency : String := "$") is
   begin
      Put_Line ("[" & Output.Image (Item, To_Picture (Pic), Currency) & "]");
   exception
      when Layout_Error  => Put_Line ("Layout_Error");
      when Picture_Error => Put_Line ("Picture_Error");
   end Show;
begin
   Show (4_321.5, "$*(3)_**9.99");
   Show (-7.005, "-$$$9.99");
   Show (-12.0, "ZZ9.99BCR");
   Show (950.0, "####_##9", "EUR");
   Show (5.0, "$$_999");
   Show (0.0, "ZZZ.ZZ");
   Show (-1.0, "99");
   Show (1.0, "9Z");
end Edited_Output;
