-- OUTPUT: b FALSE TRUE
with Ada.Containers.Indefinite_Ordered_Maps, Ada.Text_IO;
procedure Tolerated_Formals is
   package Falling is new Ada.Containers.Indefinite_Ordered_Maps (String, Integer, ">");
   package Likewise is new Ada.Containers.Indefinite_Ordered_Maps
     (String, Integer, Falling."<");  -- WARNING nonstandard
   package Rising is new Ada.Containers.Indefinite_Ordered_Maps (String, Integer);
   function Falls (Left, Right : String) return Boolean renames Falling."<";  -- WARNING nonstandard
   function Rises (Left, Right : String) return Boolean renames Rising."<";  -- WARNING nonstandard
   Map : Likewise.Map;
begin
   Map.Insert ("a", 1);
   Map.Insert ("b", 2);
   Ada.Text_IO.Put_Line
     (Map.First_Key & " " & Boolean'Image (Falls ("a", "b")) & " " & Boolean'Image (Rises ("a", "b")));
end Tolerated_Formals;
