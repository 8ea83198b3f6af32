--  A short tour of Ada, with one fault for adac to find: a parcel of more than
--  30 kg gets no price. This run never meets one, so testing would miss it.

with Ada.Text_IO; use Ada.Text_IO;

procedure Tour is
   type Kilograms is range 1 .. 50;
   type Service is (Standard_Post, Express);

   type Parcel is record
      Weight : Kilograms;
      Speed  : Service := Standard_Post;
   end record;

   function Postage (Item : Parcel) return Natural is
      Cents : Natural;
   begin
      if Item.Weight <= 2 then
         Cents := 450;
      elsif Item.Weight <= 30 then
         Cents := 890;
      end if;
      return Cents * (if Item.Speed = Express then 2 else 1);  --  WARNING maybe-undefined-read
   end Postage;

   Parcels : constant array (1 .. 3) of Parcel :=
     ((2, Express), (Weight => 12, others => <>), (30, Express));
   Total   : Natural := 0;
begin
   for Item of Parcels loop
      Put_Line (Item.Speed'Image & "," & Item.Weight'Image & " kg:" & Postage (Item)'Image);
      Total := Total + Postage (Item);
   end loop;
   Put_Line ("Total:" & Total'Image & " cents");

   Put_Line (Kilograms (Total)'Image);
exception
   when Constraint_Error =>
      Put_Line ("A range check says that this is no weight.");
end Tour;
