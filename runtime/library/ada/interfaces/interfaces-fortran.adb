package body Interfaces.Fortran is

   function To_Fortran (Item : Character) return Character_Set is (Character_Set (Item));

   procedure To_Fortran (Item : String; Target : out Fortran_Character; Last : out Natural) is
   begin
      if Item'Length > Target'Length then
         raise Constraint_Error with "the target is too short";
      end if;
      Last := (if Item'Length = 0 then 0 else Target'First + (Item'Length - 1));
      for Index in Item'Range loop
         Target (Target'First + (Index - Item'First)) := Character_Set (Item (Index));
      end loop;
   end To_Fortran;

   function To_Fortran (Item : String) return Fortran_Character is
      Result : Fortran_Character (1 .. Item'Length);
      Last   : Natural;
   begin
      To_Fortran (Item, Result, Last);
      return Result;
   end To_Fortran;

   function To_Ada (Item : Character_Set) return Character is (Character (Item));

   procedure To_Ada (Item : Fortran_Character; Target : out String; Last : out Natural) is
   begin
      if Item'Length > Target'Length then
         raise Constraint_Error with "the target is too short";
      end if;
      Last := (if Item'Length = 0 then 0 else Target'First + (Item'Length - 1));
      for Index in Item'Range loop
         Target (Target'First + (Index - Item'First)) := Character (Item (Index));
      end loop;
   end To_Ada;

   function To_Ada (Item : Fortran_Character) return String is
      Result : String (1 .. Item'Length);
      Last   : Natural;
   begin
      To_Ada (Item, Result, Last);
      return Result;
   end To_Ada;

end Interfaces.Fortran;
