-- OUTPUT:  3 one two
-- OUTPUT:  0
with Ada.Containers.Indefinite_Ordered_Maps;
with Ada.Streams.Storage.Unbounded;
with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
with Ada.Text_IO; use Ada.Text_IO;

procedure Storage_Streams is
   package Maps is new Ada.Containers.Indefinite_Ordered_Maps (String, Unbounded_String);

   Stream     : aliased Ada.Streams.Storage.Unbounded.Stream_Type;
   Sent, Read : Maps.Map;
begin
   Sent.Insert ("b", To_Unbounded_String ("two"));
   Sent.Insert ("a", To_Unbounded_String ("one"));
   Sent.Insert ("", Null_Unbounded_String);
   Maps.Map'Write (Stream'Access, Sent);
   Maps.Map'Read (Stream'Access, Read);
   Put_Line (Read.Length'Image & " " & To_String (Read ("a") & " " & Read ("b")));
   Put_Line (Stream.Element_Count'Image);
end Storage_Streams;
