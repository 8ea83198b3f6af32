package body System.Wide_Text is
   procedure Encode_Narrow
     with Import, Convention => C, External_Name => "adac_text_encode_narrow";
begin
   Encode_Narrow;
end System.Wide_Text;
