package System.Traceback_Entries with Preelaborate is

   subtype Traceback_Entry is Address;
   type Tracebacks_Array is array (Positive range <>) of Traceback_Entry;

   Null_TB_Entry : constant Traceback_Entry := Null_Address;

   function PC_For (TB_Entry : Traceback_Entry) return Address is (TB_Entry);
   function TB_Entry_For (PC : Address) return Traceback_Entry is (PC);

end System.Traceback_Entries;
