--  Exception identities and occurrences (RM 11.4.1).

with Ada.Streams;

package Ada.Exceptions is
   pragma Preelaborate;

   type Exception_Id is private;
   pragma Preelaborable_Initialization (Exception_Id);
   Null_Id : constant Exception_Id;

   function Exception_Name (Id : Exception_Id) return String;
   function Wide_Exception_Name (Id : Exception_Id) return Wide_String;
   function Wide_Wide_Exception_Name (Id : Exception_Id) return Wide_Wide_String;

   type Exception_Occurrence is limited private;
   pragma Preelaborable_Initialization (Exception_Occurrence);
   type Exception_Occurrence_Access is access all Exception_Occurrence;
   Null_Occurrence : constant Exception_Occurrence;

   procedure Raise_Exception (E : Exception_Id; Message : String := "")
     with No_Return;
   function Exception_Message (X : Exception_Occurrence) return String;
   procedure Reraise_Occurrence (X : Exception_Occurrence);

   function Exception_Identity (X : Exception_Occurrence) return Exception_Id;
   function Exception_Name (X : Exception_Occurrence) return String;
   function Wide_Exception_Name (X : Exception_Occurrence) return Wide_String;
   function Wide_Wide_Exception_Name (X : Exception_Occurrence) return Wide_Wide_String;
   function Exception_Information (X : Exception_Occurrence) return String;

   procedure Save_Occurrence (Target : out Exception_Occurrence; Source : Exception_Occurrence);
   function Save_Occurrence (Source : Exception_Occurrence) return Exception_Occurrence_Access;

   procedure Read_Exception_Occurrence
     (Stream : not null access Ada.Streams.Root_Stream_Type'Class;
      Item   : out Exception_Occurrence);
   procedure Write_Exception_Occurrence
     (Stream : not null access Ada.Streams.Root_Stream_Type'Class;
      Item   : Exception_Occurrence);

   for Exception_Occurrence'Read use Read_Exception_Occurrence;
   for Exception_Occurrence'Write use Write_Exception_Occurrence;

private

   --  The layouts are those of runtime/src/exception.rs.

   type Identity is null record;
   type Exception_Id is access constant Identity;
   Null_Id : constant Exception_Id := null;

   type Words is array (1 .. 31) of Long_Long_Integer;

   type Exception_Occurrence is limited record
      Id      : Exception_Id;
      Details : Words;
   end record;

   Null_Occurrence : constant Exception_Occurrence := (Id => null, Details => (others => 0));

end Ada.Exceptions;
