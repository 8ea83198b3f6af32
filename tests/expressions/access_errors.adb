procedure Access_Errors is
   type Pointer is access all Integer;
   type Pooled is access Integer;
   type Action is access procedure;
   type Root is tagged null record;
   Plain : Integer := 0;
   Fixed : aliased constant Integer := 0;
   Outer : aliased Integer := 0;
   P : Pointer;
   Q : Pooled;
   A : Action;
   R : Root;

   procedure Nested (Given : access Integer; Any : Root'Class) is
      Inner : aliased Integer := 0;
      procedure Local is null;
   begin
      P := Inner'Access;  -- ERROR dangling-access
      P := Inner'Unchecked_Access;
      A := Local'Access;  -- ERROR dangling-access
      P := Given;  -- ERROR dangling-access: implicitly
      P := Pointer (Given);
      R := Any;  -- ERROR invalid-dispatch
   end Nested;
begin
   P := Plain'Access;  -- ERROR invalid-attribute: aliased
   P := Fixed'Access;  -- ERROR not-a-variable
   Q := Outer'Access;  -- ERROR invalid-attribute: allocators
   Q := Pooled (P);  -- ERROR invalid-conversion
end Access_Errors;
