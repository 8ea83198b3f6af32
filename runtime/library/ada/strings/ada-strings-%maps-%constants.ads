#forms - Wide_ Wide_Wide_
--  RM A.4.6.

#if Wide
private with Ada.Finalization;

#end
package Ada.Strings.%Maps.%Constants with {not Wide: Pure}{Wide: Preelaborate} is

   Control_Set           : constant %Character_Set;
   Graphic_Set           : constant %Character_Set;
   Letter_Set            : constant %Character_Set;
   Lower_Set             : constant %Character_Set;
   Upper_Set             : constant %Character_Set;
   Basic_Set             : constant %Character_Set;
   Decimal_Digit_Set     : constant %Character_Set;
   Hexadecimal_Digit_Set : constant %Character_Set;
   Alphanumeric_Set      : constant %Character_Set;
   Special_Set           : constant %Character_Set;
   ISO_646_Set           : constant %Character_Set;
#if Wide
   Character_Set         : constant %Character_Set;
#end

   Lower_Case_Map : constant %Character_Mapping;
   Upper_Case_Map : constant %Character_Mapping;
   Basic_Map      : constant %Character_Mapping;

private
#if Wide
   Control_Edges : aliased constant Codes :=
     (0, 32, 127, 160);
   Control_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Control_Edges'Access, null));

   Graphic_Edges : aliased constant Codes :=
     (32, 127, 160, 256);
   Graphic_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Graphic_Edges'Access, null));

   Letter_Edges : aliased constant Codes :=
     (65, 91, 97, 123, 192, 215, 216, 247, 248, 256);
   Letter_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Letter_Edges'Access, null));

   Lower_Edges : aliased constant Codes :=
     (97, 123, 223, 247, 248, 256);
   Lower_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Lower_Edges'Access, null));

   Upper_Edges : aliased constant Codes :=
     (65, 91, 192, 215, 216, 223);
   Upper_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Upper_Edges'Access, null));

   Basic_Edges : aliased constant Codes :=
     (65, 91, 97, 123, 198, 199, 208, 209, 222, 224, 230, 231, 240, 241, 254, 255);
   Basic_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Basic_Edges'Access, null));

   Decimal_Digit_Edges : aliased constant Codes :=
     (48, 58);
   Decimal_Digit_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Decimal_Digit_Edges'Access, null));

   Hexadecimal_Digit_Edges : aliased constant Codes :=
     (48, 58, 65, 71, 97, 103);
   Hexadecimal_Digit_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Hexadecimal_Digit_Edges'Access, null));

   Alphanumeric_Edges : aliased constant Codes :=
     (48, 58, 65, 91, 97, 123, 192, 215, 216, 247, 248, 256);
   Alphanumeric_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Alphanumeric_Edges'Access, null));

   Special_Edges : aliased constant Codes :=
     (32, 48, 58, 65, 91, 97, 123, 127, 160, 192, 215, 216, 247, 248);
   Special_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Special_Edges'Access, null));

   ISO_646_Edges : aliased constant Codes :=
     (0, 128);
   ISO_646_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with ISO_646_Edges'Access, null));

   Character_Edges : aliased constant Codes :=
     (0, 256);
   Character_Set : constant %Character_Set :=
     (Edges => (Ada.Finalization.Controlled with Character_Edges'Access, null));

   Lower_Case_Runs : aliased constant Codes :=
     (65, 90, 97, 192, 214, 224, 216, 222, 248);
   Lower_Case_Map : constant %Character_Mapping :=
     (Runs => (Ada.Finalization.Controlled with Lower_Case_Runs'Access, null));

   Upper_Case_Runs : aliased constant Codes :=
     (97, 122, 65, 224, 246, 192, 248, 254, 216);
   Upper_Case_Map : constant %Character_Mapping :=
     (Runs => (Ada.Finalization.Controlled with Upper_Case_Runs'Access, null));

   Basic_Runs : aliased constant Codes :=
     (192, 192, 65, 193, 193, 65, 194, 194, 65, 195, 195, 65, 196, 196, 65, 197, 197, 65,
      199, 199, 67, 200, 200, 69, 201, 201, 69, 202, 202, 69, 203, 203, 69, 204, 204, 73,
      205, 205, 73, 206, 206, 73, 207, 207, 73, 209, 209, 78, 210, 210, 79, 211, 211, 79,
      212, 212, 79, 213, 213, 79, 214, 214, 79, 216, 216, 79, 217, 217, 85, 218, 218, 85,
      219, 219, 85, 220, 220, 85, 221, 221, 89, 224, 224, 97, 225, 225, 97, 226, 226, 97,
      227, 227, 97, 228, 228, 97, 229, 229, 97, 231, 231, 99, 232, 232, 101, 233, 233, 101,
      234, 234, 101, 235, 235, 101, 236, 236, 105, 237, 237, 105, 238, 238, 105, 239, 239, 105,
      241, 241, 110, 242, 242, 111, 243, 243, 111, 244, 244, 111, 245, 245, 111, 246, 246, 111,
      248, 248, 111, 249, 249, 117, 250, 250, 117, 251, 251, 117, 252, 252, 117, 253, 253, 121,
      255, 255, 121);
   Basic_Map : constant %Character_Mapping :=
     (Runs => (Ada.Finalization.Controlled with Basic_Runs'Access, null));

#else
   Control_Set : constant Character_Set :=
     (0 .. 31 | 127 .. 159 => True, others => False);
   Graphic_Set : constant Character_Set :=
     (32 .. 126 | 160 .. 255 => True, others => False);
   Letter_Set : constant Character_Set :=
     (65 .. 90 | 97 .. 122 | 192 .. 214 | 216 .. 246 | 248 .. 255 => True, others => False);
   Lower_Set : constant Character_Set :=
     (97 .. 122 | 223 .. 246 | 248 .. 255 => True, others => False);
   Upper_Set : constant Character_Set :=
     (65 .. 90 | 192 .. 214 | 216 .. 222 => True, others => False);
   Basic_Set : constant Character_Set :=
     (65 .. 90 | 97 .. 122 | 198 | 208 | 222 .. 223 | 230 | 240 | 254 => True, others => False);
   Decimal_Digit_Set : constant Character_Set :=
     (48 .. 57 => True, others => False);
   Hexadecimal_Digit_Set : constant Character_Set :=
     (48 .. 57 | 65 .. 70 | 97 .. 102 => True, others => False);
   Alphanumeric_Set : constant Character_Set :=
     (48 .. 57 | 65 .. 90 | 97 .. 122 | 192 .. 214 | 216 .. 246 | 248 .. 255 => True,
      others => False);
   Special_Set : constant Character_Set :=
     (32 .. 47 | 58 .. 64 | 91 .. 96 | 123 .. 126 | 160 .. 191 | 215 | 247 => True,
      others => False);
   ISO_646_Set : constant Character_Set :=
     (0 .. 127 => True, others => False);
   Lower_Case_Map : constant Character_Mapping :=
     (65 .. 90 => 32, 192 .. 214 => 32, 216 .. 222 => 32, others => 0);
   Upper_Case_Map : constant Character_Mapping :=
     (97 .. 122 => 224, 224 .. 246 => 224, 248 .. 254 => 224, others => 0);
   Basic_Map : constant Character_Mapping :=
     (192 => 129, 193 => 128, 194 => 127, 195 => 126, 196 => 125, 197 => 124, 199 => 124,
      200 => 125, 201 => 124, 202 => 123, 203 => 122, 204 => 125, 205 => 124, 206 => 123,
      207 => 122, 209 => 125, 210 => 125, 211 => 124, 212 => 123, 213 => 122, 214 => 121,
      216 => 119, 217 => 124, 218 => 123, 219 => 122, 220 => 121, 221 => 124, 224 => 129,
      225 => 128, 226 => 127, 227 => 126, 228 => 125, 229 => 124, 231 => 124, 232 => 125,
      233 => 124, 234 => 123, 235 => 122, 236 => 125, 237 => 124, 238 => 123, 239 => 122,
      241 => 125, 242 => 125, 243 => 124, 244 => 123, 245 => 122, 246 => 121, 248 => 119,
      249 => 124, 250 => 123, 251 => 122, 252 => 121, 253 => 124, 255 => 122, others => 0);
#end
end Ada.Strings.%Maps.%Constants;
