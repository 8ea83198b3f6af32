package body System.Random_Bits is

   function Mixed (Value : Bits) return Bits is
      Z : Bits := Value;
   begin
      Z := (Z xor Z / 2**30) * 16#BF58_476D_1CE4_E5B9#;
      Z := (Z xor Z / 2**27) * 16#94D0_49BB_1331_11EB#;
      return Z xor Z / 2**31;
   end Mixed;

   function Next (Source : Generator) return Bits is
   begin
      Source.Self.Value := Source.Value + 16#9E37_79B9_7F4A_7C15#;
      return Mixed (Source.Self.Value);
   end Next;

   function Next (Source : Generator; Last : Bits) return Bits is
      Result : Bits := Next (Source);
   begin
      if Last = Bits'Last then
         return Result;
      end if;
      while Result < (-(Last + 1)) mod (Last + 1) loop
         Result := Next (Source);
      end loop;
      return Result mod (Last + 1);
   end Next;

   function Next (Source : Generator; Last : Wide_Bits) return Wide_Bits is
      Result : Wide_Bits;
   begin
      if Last < 2**64 then
         return Wide_Bits (Next (Source, Bits (Last)));
      end if;
      loop
         Result := Wide_Bits (Next (Source, Bits (Last / 2**64))) * 2**64;
         Result := Result + Wide_Bits (Next (Source));
         exit when Result <= Last;
      end loop;
      return Result;
   end Next;

   procedure Reset (Source : Generator; Value : Bits) is
   begin
      Source.Self.Value := Value;
   end Reset;

   function Seed (Initiator : Integer) return Bits is (Mixed (Bits'Mod (Initiator)));

   function Entropy return Bits is
      procedure Fill (Target : Address; Size : Long_Integer)
        with Import, Convention => C, External_Name => "getentropy";

      Result : aliased Bits := 0;
   begin
      Fill (Result'Address, 8);
      return Result;
   end Entropy;

end System.Random_Bits;
