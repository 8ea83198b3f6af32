--  In a program that has this unit, Ada.Text_IO reads and writes each Character in UTF-8.

package System.Wide_Text with Elaborate_Body is
end System.Wide_Text;
