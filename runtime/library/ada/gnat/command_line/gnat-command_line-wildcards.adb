with Ada.Strings.Fixed;         use Ada.Strings.Fixed;
with GNAT.Directory_Operations; use GNAT.Directory_Operations;
with GNAT.Regexp;

package body GNAT.Command_Line.Wildcards is

   function Matches (Pattern, Directory : String; Glob : Boolean) return Name_Lists.Vector is
      Wanted : constant Regexp.Regexp := Regexp.Compile (Pattern, Glob);
      Root   : constant String :=
        (if OS_Lib.Is_Absolute_Path (Pattern) then ""
         elsif Directory = "" then "./" else Directory & '/');
      Found  : Name_Lists.Vector;

      procedure Search (Folder : String; Depth : Natural) is
         Listing : Dir_Type;
         Name    : String (1 .. 256);
         Last    : Natural;
      begin
         Open (Listing, Root & Folder);
         loop
            Read (Listing, Name, Last);
            exit when Last = 0;
            if Name (1 .. Last) in "." | ".." then
               null;
            elsif Depth > 0 and then OS_Lib.Is_Directory (Root & Folder & Name (1 .. Last)) then
               Search (Folder & Name (1 .. Last) & '/', Depth - 1);
            elsif Regexp.Match (Folder & Name (1 .. Last), Wanted) then
               Found.Append (+(Folder & Name (1 .. Last)));
            end if;
         end loop;
         Close (Listing);
      exception
         when Directory_Error => null;  --  as in a shell, what cannot be read matches nothing
      end Search;

      --  The end of the leading folders that are named outright.
      Plain : Natural := Pattern'First - 1;
   begin
      for Place in Pattern'Range loop
         exit when Pattern (Place) in '*' | '?' | '[' | '{' | '(' | '|' | '+' | '\'
           or (Pattern (Place) = '.' and not Glob);
         Plain := (if Pattern (Place) = '/' then Place else Plain);
      end loop;
      Search (Pattern (Pattern'First .. Plain), Count (Pattern (Plain + 1 .. Pattern'Last), "/"));
      return Found;
   end Matches;

end GNAT.Command_Line.Wildcards;
