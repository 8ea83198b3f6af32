package body System.Files.Paths is

   function Try (What : Operation; Name : String; Other : String := "") return Outcome is
      function Call
        (What : Integer; Name : Address; Length : Natural; Other : Address; Other_Length : Natural)
         return Outcome
        with Import, Convention => C, External_Name => "adac_path_operation";
   begin
      return Call (Operation'Pos (What), Name'Address, Name'Length, Other'Address, Other'Length);
   end Try;

   procedure Perform (What : Operation; Name : String; Other : String := "") is
   begin
      Check (Try (What, Name, Other));
   end Perform;

   function Ask (What : Operation; Name : String; Other : String := "") return String is
   begin
      Perform (What, Name, Other);
      return Reply;
   end Ask;

end System.Files.Paths;
