#forms - Wide_ Wide_Wide_
with Ada.Strings.%Maps;
with GNAT.Array_Split;

package GNAT.%String_Split is new GNAT.Array_Split
  (Element          => %Character,
   Element_Sequence => %String,
   Element_Set      => Ada.Strings.%Maps.%Character_Set,
   To_Set           => Ada.Strings.%Maps.To_Set,
   Is_In            => Ada.Strings.%Maps.Is_In);
