--  `known.txt` was written from this file by the first adac with baselines. Neither may change.
package body Tariff is
   function Price (Weight : Integer) return Integer is
      Cents : Integer;
   begin
      if Weight < 2 then
         Cents := 450;
      end if;
      return Cents;
   end Price;

   function Price (Is_Letter : Boolean) return Integer is
      Cents : Integer;
   begin
      if Is_Letter then
         Cents := 90;
      end if;
      return Cents;
   end Price;

   function Zone (Code : Integer) return Integer is
   begin
      if Code > 0 then
         declare
            function Région return Integer is
               Last : Integer;
            begin
               return Last + Code;
            end Région;
         begin
            return Région;
         end;
      end if;
      return 0;
   end Zone;
end Tariff;
