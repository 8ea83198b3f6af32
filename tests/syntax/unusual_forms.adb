--  Lexical forms that are rare, and legal.
-- OUTPUT: 255 5 100% '(' "
-- OUTPUT: héllo ✓ 6
with Ada.Text_IO; use Ada.Text_IO;
procedure Unusual_Forms is
   Größe    : constant := 16:FF:;
   Parallel : constant Integer := 2#1_01#E0;
begin
   case Parallel is
      when 4 ! 5 =>
         Put ("255" & Integer'Image (GRÖßE - 250) & % 100%% % & Character'(''') & Character'('(') & ''');
      when others =>
         null;
   end case;
   <<Again>> <<And_Again>>
   Put_Line (" """);
   Put_Line ("héllo ✓" & Float'Digits'Image);
   <<Last>>
end Unusual_Forms;
