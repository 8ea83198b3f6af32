package body System.WCh_Con is

   function Get_WC_Encoding_Method (C : Character) return WC_Encoding_Method is
   begin
      for Method in WC_Encoding_Method loop
         if WC_Encoding_Letters (Method) = C then
            return Method;
         end if;
      end loop;
      raise Constraint_Error with "no encoding has the letter " & C;
   end Get_WC_Encoding_Method;

   function Get_WC_Encoding_Method (S : String) return WC_Encoding_Method is
     (if S = "utf8" then WCEM_UTF8
      elsif S in "hex" | "upper" | "shift_jis" | "euc" | "brackets"
      then Get_WC_Encoding_Method (S (S'First))
      else raise Constraint_Error with "no encoding has the name " & S);

end System.WCh_Con;
