package body Ada.Decimal is

   procedure Divide
     (Dividend  : Dividend_Type;
      Divisor   : Divisor_Type;
      Quotient  : out Quotient_Type;
      Remainder : out Remainder_Type) is
      subtype Wide is Long_Long_Long_Integer;

      --  The remainder is found exactly, as a count of the finest unit that is involved.
      Product_Scale : constant Integer := Divisor_Type'Scale + Quotient_Type'Scale;
      Scale         : constant Integer :=
        Integer'Max (Product_Scale, Integer'Max (Dividend_Type'Scale, Remainder_Type'Scale));
      Units         : Wide;
   begin
      Quotient := Quotient_Type (Dividend / Divisor);
      Units := Wide (Dividend / Dividend_Type'Base'(Dividend_Type'Delta))
        * 10**(Scale - Dividend_Type'Scale)
        - Wide (Divisor / Divisor_Type'Base'(Divisor_Type'Delta))
          * Wide (Quotient / Quotient_Type'Base'(Quotient_Type'Delta))
            * 10**(Scale - Product_Scale);
      Units := Units / 10**(Scale - Remainder_Type'Scale);
      Remainder := Remainder_Type'Base'(Remainder_Type'Delta) * Integer (Units rem 10**9);
      if abs Units >= 10**9 then
         Remainder :=
           Remainder + Remainder_Type'Base'(Remainder_Type'Delta) * Integer (Units / 10**9) * 10**9;
      end if;
   end Divide;

end Ada.Decimal;
