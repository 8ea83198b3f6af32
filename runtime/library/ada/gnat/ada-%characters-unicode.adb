#forms Wide_ Wide_Wide_
package body Ada.%Characters.Unicode is

   function Is_Non_Graphic (U : %Character) return Boolean is (not Handling.Is_Graphic (U));

end Ada.%Characters.Unicode;
