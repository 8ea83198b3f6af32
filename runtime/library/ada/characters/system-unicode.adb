with System.Unicode_Tables; use System.Unicode_Tables;

package body System.Unicode is

   --  The value of the run that holds Code.
   function Look_Up (Runs : Table; Code : Natural) return Integer is
      Low  : Natural := 0;
      High : Natural := Runs'Length / 2 - 1;
   begin
      while Low < High loop
         declare
            Middle : constant Natural := (Low + High + 1) / 2;
         begin
            if Runs (2 * Middle) <= Code then
               Low := Middle;
            else
               High := Middle - 1;
            end if;
         end;
      end loop;
      return Runs (2 * Low + 1);
   end Look_Up;

   function Version return String is (Unicode_Tables.Version);

   function Category_Of (Code : Natural) return Category is
     (Category'Val (Look_Up (Categories, Code)));

   function General_Category (Code : Natural) return Natural is
     (Look_Up (General_Categories, Code));

   function In_NFKC (Code : Natural) return Boolean is (Look_Up (NFKC, Code) = 1);
   function Lower (Code : Natural) return Natural is (Code + Look_Up (Lower_Offsets, Code));
   function Upper (Code : Natural) return Natural is (Code + Look_Up (Upper_Offsets, Code));

   function Basic (Code : Natural) return Natural is
      Base : constant Natural := Look_Up (Bases, Code);
   begin
      return (if Base = 0 then Code else Base);
   end Basic;

end System.Unicode;
