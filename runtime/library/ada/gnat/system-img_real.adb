with System.Files.Texts;

package body System.Img_Real is

   procedure Set_Image_Real
     (V : Long_Long_Float; S : in out String; P : in out Natural; Fore, Aft, Exp : Natural) is
   begin
      Files.Texts.Format_Extended (V, Fore, Aft, Exp);
      S (P + 1 .. P + Files.Reply_Length) := Files.Reply;
      P := P + Files.Reply_Length;
   end Set_Image_Real;

end System.Img_Real;
