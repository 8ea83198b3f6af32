with System.C_Strings; use System.C_Strings;
with System.Files;

package body Ada.Environment_Variables is
   use type System.Address;

   function Is_Name (Name : String) return Boolean is
     (Name /= "" and then (for all Each of Name => Each not in '=' | ASCII.NUL));

   function Find (Name : String) return System.Address is
      function Getenv (Name : System.Address) return System.Address
        with Import, Convention => C, External_Name => "getenv";

      Key : constant String := Terminated (Name);
   begin
      return (if Is_Name (Name) then Getenv (Key'Address) else System.Null_Address);
   end Find;

   function Value (Name : String) return String is
   begin
      if not Exists (Name) then
         raise Constraint_Error with "there is no environment variable " & Name;
      end if;
      return Value (Find (Name));
   end Value;

   function Value (Name : String; Default : String) return String is
     (if Exists (Name) then Value (Name) else Default);

   function Exists (Name : String) return Boolean is (Find (Name) /= System.Null_Address);

   procedure Set (Name : String; Value : String) is
      function Setenv (Name, Value : System.Address; Overwrite : Integer) return Integer
        with Import, Convention => C, External_Name => "setenv";

      Key  : constant String := Terminated (Name);
      Text : constant String := Terminated (Value);
   begin
      if not Is_Name (Name) or else (for some Each of Value => Each = ASCII.NUL)
        or else Setenv (Key'Address, Text'Address, 1) /= 0
      then
         raise Constraint_Error with "the environment cannot hold that variable";
      end if;
   end Set;

   procedure Clear (Name : String) is
      procedure Unsetenv (Name : System.Address)
        with Import, Convention => C, External_Name => "unsetenv";

      Key : constant String := Terminated (Name);
   begin
      if Is_Name (Name) then
         Unsetenv (Key'Address);
      end if;
   end Clear;

   procedure Clear is
      procedure Clearenv with Import, Convention => C, External_Name => "clearenv";
   begin
      Clearenv;
   end Clear;

   procedure Iterate (Process : not null access procedure (Name, Value : String)) is
      --  Replies with each name and each value, followed by a NUL.
      procedure List with Import, Convention => C, External_Name => "adac_environment";

      function After (Pairs : String; Start : Positive) return Positive is
        (Start + Value (Pairs (Start)'Address)'Length + 1);

      procedure Visit (Pairs : String) is
         Here : Positive := 1;
      begin
         while Here <= Pairs'Last loop
            Process (Value (Pairs (Here)'Address), Value (Pairs (After (Pairs, Here))'Address));
            Here := After (Pairs, After (Pairs, Here));
         end loop;
      end Visit;

   begin
      List;
      Visit (System.Files.Reply);
   end Iterate;

end Ada.Environment_Variables;
