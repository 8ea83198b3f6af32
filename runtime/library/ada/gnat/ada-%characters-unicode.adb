#forms Wide_ Wide_Wide_
with System.Unicode;

package body Ada.%Characters.Unicode is

   function Get_Category (U : %Character) return Category is
     (if %Character'Pos (U) mod 2**16 >= 16#FFFE# then Fe
      elsif %Character'Pos (U) in 16#D800# .. 16#DFFF# then Cs
      else Category'Val (System.Unicode.General_Category (%Character'Pos (U))));

   function Is_Non_Graphic (U : %Character) return Boolean is (not Handling.Is_Graphic (U));

end Ada.%Characters.Unicode;
