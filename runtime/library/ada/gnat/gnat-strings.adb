package body GNAT.Strings is

   procedure Free (Arg : in out String_List_Access) is
      procedure Deallocate is new Ada.Unchecked_Deallocation (String_List, String_List_Access);
   begin
      if Arg /= null then
         for Each of Arg.all loop
            Free (Each);
         end loop;
      end if;
      Deallocate (Arg);
   end Free;

end GNAT.Strings;
