package body System.C_Library is

   function Await (Files : in out Interests; Milliseconds : Integer) return Boolean is
      function Nanoseconds return Long_Integer
        with Import, Convention => C, External_Name => "adac_monotonic_clock";

      Start : constant Long_Integer := Nanoseconds;
      Left  : Integer := Milliseconds;
      Count : Integer;
   begin
      Flush_Standard_Output;
      loop
         Count := Poll (Files, Files'Length, Left);
         exit when Count >= 0 or else Errno /= Interrupted;
         if Left > 0 then
            Left := Integer'Max (0, Milliseconds - Integer ((Nanoseconds - Start) / 1_000_000));
         end if;
      end loop;
      return Count > 0;
   end Await;

end System.C_Library;
