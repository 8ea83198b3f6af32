function Ada.Exceptions.Is_Null_Occurrence (X : Exception_Occurrence) return Boolean is
begin
   return Exception_Identity (X) = Null_Id;
end Ada.Exceptions.Is_Null_Occurrence;
