package body Settings is
   Ready : Boolean := False;
   Id    : Natural;

   procedure Load is
   begin
      Depth := 2;
   end Load;

   function Volume return Positive is
     (Width * Depth * Height);  -- WARNING maybe-undefined-read: `Height`

   function Next_Id return Natural is
   begin
      Id := (if Ready then Id + 1 else 0);
      Ready := True;
      return Id;
   end Next_Id;
begin
   Width := 80;
end Settings;
