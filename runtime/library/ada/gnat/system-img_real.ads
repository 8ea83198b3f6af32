package System.Img_Real with Preelaborate is

   --  Stores the text that Float_IO.Put would write after S (P), and moves P to its end.
   procedure Set_Image_Real
     (V : Long_Long_Float; S : in out String; P : in out Natural; Fore, Aft, Exp : Natural);

end System.Img_Real;
