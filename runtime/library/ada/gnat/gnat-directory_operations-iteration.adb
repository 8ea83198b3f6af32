with Ada.Strings.Fixed;
with GNAT.OS_Lib; use GNAT.OS_Lib;
with GNAT.Regexp; use GNAT.Regexp;

package body GNAT.Directory_Operations.Iteration is

   --  Folder is "" or ends with a separator.
   procedure Each_Name
     (Folder : String;
      Quit   : not null access constant Boolean;
      Visit  : not null access procedure (Name : String))
   is
      Listing : Dir_Type;
      Name    : String (1 .. 256);
      Last    : Natural;
   begin
      Open (Listing, (if Folder = "" then "." else Folder));
      loop
         Read (Listing, Name, Last);
         exit when Last = 0 or Quit.all;
         if Name (1 .. Last) not in "." | ".." then
            Visit (Name (1 .. Last));
         end if;
      end loop;
      Close (Listing);
   end Each_Name;

   procedure Find (Root_Directory : Dir_Name_Str; File_Pattern : String) is
      Wanted : constant Regexp.Regexp := Compile (File_Pattern);
      Index  : Natural := 0;
      Quit   : aliased Boolean := False;

      procedure Search (Folder : String) is
         procedure Visit (Name : String) is
         begin
            if Match (Name, Wanted) then
               Index := Index + 1;
               Action (Folder & Name, Index, Quit);
            end if;
            if Is_Directory (Folder & Name) and not Is_Symbolic_Link (Folder & Name) then
               Search (Folder & Name & '/');
            end if;
         end Visit;
      begin
         Each_Name (Folder, Quit'Access, Visit'Access);
      end Search;
   begin
      Search (Format_Pathname (Root_Directory & '/'));
   end Find;

   procedure Wildcard_Iterator (Path : Path_Name) is
      Index : Natural := 0;
      Quit  : aliased Boolean := False;

      procedure Search (Folder, Rest : String) is
         Slash  : constant Natural := Ada.Strings.Fixed.Index (Rest, "/");
         Part   : String renames Rest (Rest'First .. (if Slash = 0 then Rest'Last else Slash - 1));
         Wanted : constant Regexp.Regexp := Compile (Part, Glob => True);

         procedure Visit (Name : String) is
         begin
            if not Match (Name, Wanted) then
               null;
            elsif Slash = 0 then
               Index := Index + 1;
               Action (Folder & Name, Index, Quit);
            elsif Is_Directory (Folder & Name) then
               Search (Folder & Name & '/', Rest (Slash + 1 .. Rest'Last));
            end if;
         end Visit;
      begin
         if Slash /= 0 and Part in "" | "." | ".." then
            Search (Folder & Part & '/', Rest (Slash + 1 .. Rest'Last));
         else
            Each_Name (Folder, Quit'Access, Visit'Access);
         end if;
      end Search;
   begin
      Search ((if Is_Absolute_Path (Path) or else Ada.Strings.Fixed.Head (Path, 2) = "./"
                 or else Ada.Strings.Fixed.Head (Path, 3) = "../" then "" else "./"), Path);
   end Wildcard_Iterator;

end GNAT.Directory_Operations.Iteration;
