--  Properties of code points, from tables that are made when the compiler is built.

package System.Unicode with Pure is

   --  The categories of RM 2.1 that the library tells apart.
   type Category is
     (Upper_Letter, Lower_Letter, Other_Letter, Digit, Mark, Connector, Space, Format, Control,
      Not_Graphic, Other);
   subtype Letter is Category range Upper_Letter .. Other_Letter;

   function Version return String;
   function Category_Of (Code : Natural) return Category;

   --  The position of Unicode's own category, in the order of the two-letter names.
   function General_Category (Code : Natural) return Natural;

   function In_NFKC (Code : Natural) return Boolean;
   function Lower (Code : Natural) return Natural;
   function Upper (Code : Natural) return Natural;
   function Basic (Code : Natural) return Natural;

end System.Unicode;
