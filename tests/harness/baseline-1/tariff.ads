package Tariff is
   function Price (Weight : Integer) return Integer;
   function Price (Is_Letter : Boolean) return Integer;
   function Zone (Code : Integer) return Integer;
end Tariff;
