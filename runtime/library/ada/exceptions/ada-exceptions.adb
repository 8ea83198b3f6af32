with System;

package body Ada.Exceptions is

   subtype Word is Long_Long_Integer;

   Nowhere : constant System.Address := System.Null_Address;

   --  Each of these copies as much of its text as fits, and returns the whole length.

   function Name_Of (Id : Exception_Id; Buffer : System.Address; Capacity : Word) return Word
     with Import, Convention => C, External_Name => "adac_exception_name";

   function Message_Of (X, Buffer : System.Address; Capacity : Word) return Word
     with Import, Convention => C, External_Name => "adac_exception_message";

   function Information_Of (X, Buffer : System.Address; Capacity : Word) return Word
     with Import, Convention => C, External_Name => "adac_exception_information";

   procedure Start (Id : Exception_Id; Site : Word; Message : System.Address; Length : Word)
     with Import, Convention => C, External_Name => "adac_raise";

   procedure Reraise (X : System.Address)
     with Import, Convention => C, External_Name => "adac_reraise";

   procedure Require (Id : Exception_Id) is
   begin
      if Id = null then
         raise Constraint_Error with "null exception identity";
      end if;
   end Require;

   function Exception_Name (Id : Exception_Id) return String is
   begin
      Require (Id);
      declare
         Text   : String (1 .. Natural (Name_Of (Id, Nowhere, 0)));
         Length : constant Word := Name_Of (Id, Text'Address, Text'Length);
      begin
         return Text (1 .. Natural (Length));
      end;
   end Exception_Name;

   --  The name is stored in UTF-8.
   function Wide_Wide_Exception_Name (Id : Exception_Id) return Wide_Wide_String is
      Name   : constant String := Exception_Name (Id);
      Result : Wide_Wide_String (Name'Range);
      Last   : Natural := 0;
      Code   : Natural := 0;
   begin
      for Byte of Name loop
         if Character'Pos (Byte) in 16#80# .. 16#BF# and Last > 0 then
            Code := Code * 64 + Character'Pos (Byte) mod 64;
         else
            Last := Last + 1;
            Code := Character'Pos (Byte);
            Code := Code mod (if Code >= 16#F0# then 8 elsif Code >= 16#E0# then 16
                              elsif Code >= 16#C0# then 32 else 256);
         end if;
         Result (Last) := Wide_Wide_Character'Val (Code);
      end loop;
      return Result (1 .. Last);
   end Wide_Wide_Exception_Name;

   function Wide_Exception_Name (Id : Exception_Id) return Wide_String is
      Name   : constant Wide_Wide_String := Wide_Wide_Exception_Name (Id);
      Result : Wide_String (Name'Range);
   begin
      for Index in Name'Range loop
         Result (Index) :=
           Wide_Character'Val (Natural'Min (Wide_Wide_Character'Pos (Name (Index)), 16#FFFD#));
      end loop;
      return Result;
   end Wide_Exception_Name;

   procedure Raise_Exception (E : Exception_Id; Message : String := "") is
   begin
      Require (E);
      Start (E, 0, Message'Address, Message'Length);
      raise Program_Error;
   end Raise_Exception;

   function Exception_Message (X : Exception_Occurrence) return String is
   begin
      Require (X.Id);
      declare
         Text   : String (1 .. Natural (Message_Of (X'Address, Nowhere, 0)));
         Length : constant Word := Message_Of (X'Address, Text'Address, Text'Length);
      begin
         return Text (1 .. Natural (Length));
      end;
   end Exception_Message;

   procedure Reraise_Occurrence (X : Exception_Occurrence) is
   begin
      Reraise (X'Address);
   end Reraise_Occurrence;

   function Exception_Identity (X : Exception_Occurrence) return Exception_Id is (X.Id);

   function Exception_Name (X : Exception_Occurrence) return String is (Exception_Name (X.Id));

   function Wide_Exception_Name (X : Exception_Occurrence) return Wide_String is
     (Wide_Exception_Name (X.Id));

   function Wide_Wide_Exception_Name (X : Exception_Occurrence) return Wide_Wide_String is
     (Wide_Wide_Exception_Name (X.Id));

   function Exception_Information (X : Exception_Occurrence) return String is
   begin
      Require (X.Id);
      declare
         Text   : String (1 .. Natural (Information_Of (X'Address, Nowhere, 0)));
         Length : constant Word := Information_Of (X'Address, Text'Address, Text'Length);
      begin
         return Text (1 .. Natural (Length));
      end;
   end Exception_Information;

   procedure Save_Occurrence (Target : out Exception_Occurrence; Source : Exception_Occurrence) is
   begin
      Target.Id := Source.Id;
      Target.Details := Source.Details;
   end Save_Occurrence;

   function Save_Occurrence (Source : Exception_Occurrence) return Exception_Occurrence_Access is
      Result : constant Exception_Occurrence_Access := new Exception_Occurrence;
   begin
      Save_Occurrence (Result.all, Source);
      return Result;
   end Save_Occurrence;

   --  An identity has the same address in every run of a program, so it can be written as it is.

   procedure Read_Exception_Occurrence
     (Stream : not null access Ada.Streams.Root_Stream_Type'Class;
      Item   : out Exception_Occurrence) is
   begin
      Exception_Id'Read (Stream, Item.Id);
      Words'Read (Stream, Item.Details);
   end Read_Exception_Occurrence;

   procedure Write_Exception_Occurrence
     (Stream : not null access Ada.Streams.Root_Stream_Type'Class;
      Item   : Exception_Occurrence) is
   begin
      Exception_Id'Write (Stream, Item.Id);
      Words'Write (Stream, Item.Details);
   end Write_Exception_Occurrence;

end Ada.Exceptions;
