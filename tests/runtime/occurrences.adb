--  Ada.Exceptions: names, messages, saving and raising again.
-- OUTPUT: OCCURRENCES.FAULT: first
-- OUTPUT: occurrences.adb:27
-- OUTPUT:  232
with Ada.Exceptions; use Ada.Exceptions;
with Ada.Text_IO;    use Ada.Text_IO;
procedure Occurrences is
   Fault : exception;
   Saved : Exception_Occurrence;
begin
   Reraise_Occurrence (Saved);
   begin
      Raise_Exception (Fault'Identity, "first");
   exception
      when Caught : Fault => Save_Occurrence (Saved, Caught);
   end;
   begin
      Reraise_Occurrence (Saved);
   exception
      when Caught : others =>
         Put_Line (Exception_Name (Caught) & ": " & Exception_Message (Caught));
   end;
   begin
      if Exception_Identity (Saved) /= Fault'Identity then
         return;
      end if;
      raise Fault;
   exception
      when Caught : Fault => Put_Line (Exception_Message (Caught));
   end;
   raise Fault with (1 .. 500 => 'x');
exception
   when Caught : Fault => Put_Line (Exception_Message (Caught)'Length'Image);
end Occurrences;
