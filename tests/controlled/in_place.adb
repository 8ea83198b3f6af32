-- OUTPUT: *bab
-- OUTPUT: *d
-- OUTPUT: *e
with Ada.Text_IO; use Ada.Text_IO;
procedure In_Place is
   type Ring (Size : Natural) is limited record
      Self : access Ring := Ring'Unchecked_Access;
      Data : String (1 .. Size);
   end record;
   function Make (Text : String) return Ring is
   begin
      return Result : Ring (Text'Length) do
         Result.Data := Text;
      end return;
   end Make;
   function Again (Text : String) return Ring is (Make (Text & Text));
   procedure Check (X : in out Ring) is
   begin
      X.Data (1) := '*';
      Put_Line (X.Self.Data);
   end Check;
   type Holder is limited record
      Item : Ring (2);
   end record;
   type Pointer is access Ring;
   A : Ring := Again ("ab");
   B : Holder := (Item => Make ("cd"));
   C : constant Pointer := new Ring'(Again ("e"));
begin
   Check (A);
   Check (B.Item);
   Check (C.all);
end In_Place;
