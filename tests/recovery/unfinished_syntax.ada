--  Unfinished text costs at most the body that holds it.
package Unfinished_Syntax is
   procedure Without_Begin;
   procedure Without_End;
   procedure Half_A_Statement;
   procedure Whole;
end Unfinished_Syntax;

package body Unfinished_Syntax is
   procedure Show (Value : Integer) is null;

   procedure Without_Begin is  -- WARNING not-analysed: `Without_Begin`
      Count : Integer;

   procedure Half_A_Statement is  -- ERROR syntax-error: `begin`
      Given, Forgotten : Integer;
   begin
      Given := 1 + ;  -- ERROR syntax-error
      Show (Given);
      Show (Forgotten);  -- WARNING undefined-read
   end Half_A_Statement;

   procedure Without_End is  -- WARNING not-analysed: `Without_End`
   begin
      Show (1);

   procedure Half_A_Profile (Value : out ) is  -- ERROR mismatched-end -- ERROR syntax-error -- WARNING not-analysed
   begin
      Value := 1;
   end Half_A_Profile;

   procedure Whole is
      Given, Forgotten : Integer;
   begin
      Without_Begin;
      Without_End;
      Half_A_Profile (Given);
      Show (Given);
      Show (Forgotten);  -- WARNING undefined-read
   end Whole;
end Unfinished_Syntax;
