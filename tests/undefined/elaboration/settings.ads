package Settings is
   Width, Depth, Height : Positive;
   procedure Load;
   function Volume return Positive;
   function Next_Id return Natural;
end Settings;
