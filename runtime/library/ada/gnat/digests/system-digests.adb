package body System.Digests is

   --  The first 32 bits of the sines of 1 to 64.
   Sines : constant array (0 .. 63) of Unsigned_32 :=
     (16#D76A_A478#, 16#E8C7_B756#, 16#2420_70DB#, 16#C1BD_CEEE#, 16#F57C_0FAF#, 16#4787_C62A#,
      16#A830_4613#, 16#FD46_9501#, 16#6980_98D8#, 16#8B44_F7AF#, 16#FFFF_5BB1#, 16#895C_D7BE#,
      16#6B90_1122#, 16#FD98_7193#, 16#A679_438E#, 16#49B4_0821#, 16#F61E_2562#, 16#C040_B340#,
      16#265E_5A51#, 16#E9B6_C7AA#, 16#D62F_105D#, 16#0244_1453#, 16#D8A1_E681#, 16#E7D3_FBC8#,
      16#21E1_CDE6#, 16#C337_07D6#, 16#F4D5_0D87#, 16#455A_14ED#, 16#A9E3_E905#, 16#FCEF_A3F8#,
      16#676F_02D9#, 16#8D2A_4C8A#, 16#FFFA_3942#, 16#8771_F681#, 16#6D9D_6122#, 16#FDE5_380C#,
      16#A4BE_EA44#, 16#4BDE_CFA9#, 16#F6BB_4B60#, 16#BEBF_BC70#, 16#289B_7EC6#, 16#EAA1_27FA#,
      16#D4EF_3085#, 16#0488_1D05#, 16#D9D4_D039#, 16#E6DB_99E5#, 16#1FA2_7CF8#, 16#C4AC_5665#,
      16#F429_2244#, 16#432A_FF97#, 16#AB94_23A7#, 16#FC93_A039#, 16#655B_59C3#, 16#8F0C_CC92#,
      16#FFEF_F47D#, 16#8584_5DD1#, 16#6FA8_7E4F#, 16#FE2C_E6E0#, 16#A301_4314#, 16#4E08_11A1#,
      16#F753_7E82#, 16#BD3A_F235#, 16#2AD7_D2BB#, 16#EB86_D391#);

   --  The fractions of the cube roots, and of the square roots, of the first primes.
   Cube_Roots   : constant Words (0 .. 79) :=
     (16#428A_2F98_D728_AE22#, 16#7137_4491_23EF_65CD#, 16#B5C0_FBCF_EC4D_3B2F#,
      16#E9B5_DBA5_8189_DBBC#, 16#3956_C25B_F348_B538#, 16#59F1_11F1_B605_D019#,
      16#923F_82A4_AF19_4F9B#, 16#AB1C_5ED5_DA6D_8118#, 16#D807_AA98_A303_0242#,
      16#1283_5B01_4570_6FBE#, 16#2431_85BE_4EE4_B28C#, 16#550C_7DC3_D5FF_B4E2#,
      16#72BE_5D74_F27B_896F#, 16#80DE_B1FE_3B16_96B1#, 16#9BDC_06A7_25C7_1235#,
      16#C19B_F174_CF69_2694#, 16#E49B_69C1_9EF1_4AD2#, 16#EFBE_4786_384F_25E3#,
      16#0FC1_9DC6_8B8C_D5B5#, 16#240C_A1CC_77AC_9C65#, 16#2DE9_2C6F_592B_0275#,
      16#4A74_84AA_6EA6_E483#, 16#5CB0_A9DC_BD41_FBD4#, 16#76F9_88DA_8311_53B5#,
      16#983E_5152_EE66_DFAB#, 16#A831_C66D_2DB4_3210#, 16#B003_27C8_98FB_213F#,
      16#BF59_7FC7_BEEF_0EE4#, 16#C6E0_0BF3_3DA8_8FC2#, 16#D5A7_9147_930A_A725#,
      16#06CA_6351_E003_826F#, 16#1429_2967_0A0E_6E70#, 16#27B7_0A85_46D2_2FFC#,
      16#2E1B_2138_5C26_C926#, 16#4D2C_6DFC_5AC4_2AED#, 16#5338_0D13_9D95_B3DF#,
      16#650A_7354_8BAF_63DE#, 16#766A_0ABB_3C77_B2A8#, 16#81C2_C92E_47ED_AEE6#,
      16#9272_2C85_1482_353B#, 16#A2BF_E8A1_4CF1_0364#, 16#A81A_664B_BC42_3001#,
      16#C24B_8B70_D0F8_9791#, 16#C76C_51A3_0654_BE30#, 16#D192_E819_D6EF_5218#,
      16#D699_0624_5565_A910#, 16#F40E_3585_5771_202A#, 16#106A_A070_32BB_D1B8#,
      16#19A4_C116_B8D2_D0C8#, 16#1E37_6C08_5141_AB53#, 16#2748_774C_DF8E_EB99#,
      16#34B0_BCB5_E19B_48A8#, 16#391C_0CB3_C5C9_5A63#, 16#4ED8_AA4A_E341_8ACB#,
      16#5B9C_CA4F_7763_E373#, 16#682E_6FF3_D6B2_B8A3#, 16#748F_82EE_5DEF_B2FC#,
      16#78A5_636F_4317_2F60#, 16#84C8_7814_A1F0_AB72#, 16#8CC7_0208_1A64_39EC#,
      16#90BE_FFFA_2363_1E28#, 16#A450_6CEB_DE82_BDE9#, 16#BEF9_A3F7_B2C6_7915#,
      16#C671_78F2_E372_532B#, 16#CA27_3ECE_EA26_619C#, 16#D186_B8C7_21C0_C207#,
      16#EADA_7DD6_CDE0_EB1E#, 16#F57D_4F7F_EE6E_D178#, 16#06F0_67AA_7217_6FBA#,
      16#0A63_7DC5_A2C8_98A6#, 16#113F_9804_BEF9_0DAE#, 16#1B71_0B35_131C_471B#,
      16#28DB_77F5_2304_7D84#, 16#32CA_AB7B_40C7_2493#, 16#3C9E_BE0A_15C9_BEBC#,
      16#431D_67C4_9C10_0D4C#, 16#4CC5_D4BE_CB3E_42B6#, 16#597F_299C_FC65_7E2A#,
      16#5FCB_6FAB_3AD6_FAEC#, 16#6C44_198C_4A47_5817#);
   Square_Roots : constant Words (0 .. 15) :=
     (16#6A09_E667_F3BC_C908#, 16#BB67_AE85_84CA_A73B#, 16#3C6E_F372_FE94_F82B#,
      16#A54F_F53A_5F1D_36F1#, 16#510E_527F_ADE6_82D1#, 16#9B05_688C_2B3E_6C1F#,
      16#1F83_D9AB_FB41_BD6B#, 16#5BE0_CD19_137E_2179#, 16#CBBB_9D5D_C105_9ED8#,
      16#629A_292A_367C_D507#, 16#9159_015A_3070_DD17#, 16#152F_ECD8_F70E_5939#,
      16#6733_2667_FFC0_0B31#, 16#8EB4_4A87_6858_1511#, 16#DB0C_2E0D_64F9_8FA7#,
      16#47B5_481D_BEFA_4FA4#);

   function Start (Kind : Algorithm) return State is
     (Kind, Block => (others => 0), Length => 0,
      Sums =>
        (case Kind is
            when MD5 | SHA1 =>
              (16#6745_2301#, 16#EFCD_AB89#, 16#98BA_DCFE#, 16#1032_5476#, 16#C3D2_E1F0#, 0, 0, 0),
            when SHA224 => (for I in 0 .. 7 => Square_Roots (8 + I) mod 2**32),
            when SHA256 => (for I in 0 .. 7 => Square_Roots (I) / 2**32),
            when SHA384 => Square_Roots (8 .. 15),
            when SHA512 => Square_Roots (0 .. 7)));

   --  The shift of a word's byte of that number.
   function Place (Kind : Algorithm; Byte : Stream_Element_Count) return Natural is
     (8 * Natural (case Kind is
                      when MD5             => Byte mod 4,
                      when SHA1 .. SHA256  => 3 - Byte mod 4,
                      when SHA384 | SHA512 => 7 - Byte mod 8));

   function Word_Of (Kind : Algorithm; Byte : Stream_Element_Count) return Natural is
     (Natural (Byte / (Block_Size (Kind) / 16)));

   type Short_Words is array (Natural range <>) of Unsigned_32;

   procedure Accumulate (Sums : in out Words; Parts : Short_Words) is
   begin
      for I in Parts'Range loop
         Sums (I) := Unsigned_64 (Unsigned_32 (Sums (I)) + Parts (I));
      end loop;
   end Accumulate;

   procedure Mix_MD5 (Sums : in out Words; Message : Words) is
      Turns : constant array (0 .. 3, 0 .. 3) of Natural :=
        ((7, 12, 17, 22), (5, 9, 14, 20), (4, 11, 16, 23), (6, 10, 15, 21));
      V     : Short_Words (0 .. 3) := (for I in 0 .. 3 => Unsigned_32 (Sums (I)));
      Sum   : Unsigned_32;
   begin
      for I in Sines'Range loop
         Sum := V (0) + Sines (I)
           + (case I / 16 is
                 when 0      => (V (1) and V (2)) or (not V (1) and V (3)),
                 when 1      => (V (3) and V (1)) or (not V (3) and V (2)),
                 when 2      => V (1) xor V (2) xor V (3),
                 when others => V (2) xor (V (1) or not V (3)))
           + Unsigned_32 (Message ((case I / 16 is
                                       when 0 => I, when 1 => 5 * I + 1, when 2 => 3 * I + 5,
                                       when others => 7 * I) mod 16));
         V := (V (3), V (1) + Rotate_Left (Sum, Turns (I / 16, I mod 4)), V (1), V (2));
      end loop;
      Accumulate (Sums, V);
   end Mix_MD5;

   procedure Mix_SHA1 (Sums : in out Words; Message : Words) is
      V   : Short_Words (0 .. 4) := (for I in 0 .. 4 => Unsigned_32 (Sums (I)));
      W   : Short_Words (0 .. 79);
      Sum : Unsigned_32;
   begin
      for I in W'Range loop
         W (I) := (if I < 16 then Unsigned_32 (Message (I))
                   else Rotate_Left (W (I - 3) xor W (I - 8) xor W (I - 14) xor W (I - 16), 1));
         Sum := Rotate_Left (V (0), 5) + V (4) + W (I)
           + (case I / 20 is
                 when 0      => 16#5A82_7999# + ((V (1) and V (2)) or (not V (1) and V (3))),
                 when 1      => 16#6ED9_EBA1# + (V (1) xor V (2) xor V (3)),
                 when 2      => 16#8F1B_BCDC# + ((V (1) and V (2)) or (V (3) and (V (1) or V (2)))),
                 when others => 16#CA62_C1D6# + (V (1) xor V (2) xor V (3)));
         V := (Sum, V (0), Rotate_Left (V (1), 30), V (2), V (3));
      end loop;
      Accumulate (Sums, V);
   end Mix_SHA1;

   --  The rotations and shifts of the four sigma functions of FIPS 180-4, 4.1.
   type Amounts is array (1 .. 4, 1 .. 3) of Natural;

   generic
      type Word is mod <>;
      Rounds : Positive;
      Turns  : Amounts;
      with function Rotate_Right (Value : Word; Amount : Natural) return Word is <>;
      with function Shift_Right (Value : Word; Amount : Natural) return Word is <>;
   procedure Mix_SHA2 (Sums : in out Words; Message : Words);

   procedure Mix_SHA2 (Sums : in out Words; Message : Words) is
      function Sigma (Which : Positive; X : Word) return Word is
        (Rotate_Right (X, Turns (Which, 1)) xor Rotate_Right (X, Turns (Which, 2))
         xor (if Which <= 2 then Rotate_Right (X, Turns (Which, 3))
              else Shift_Right (X, Turns (Which, 3))));

      V      : array (0 .. 7) of Word := (for I in 0 .. 7 => Word (Sums (I)));
      W      : array (0 .. Rounds - 1) of Word;
      T1, T2 : Word;
   begin
      for I in W'Range loop
         W (I) := (if I < 16 then Word (Message (I))
                   else Sigma (4, W (I - 2)) + W (I - 7) + Sigma (3, W (I - 15)) + W (I - 16));
         T1 := V (7) + Sigma (2, V (4)) + ((V (4) and V (5)) xor (not V (4) and V (6))) + W (I)
           + Word (Shift_Right (Cube_Roots (I), 64 - Word'Size));
         T2 := Sigma (1, V (0)) + ((V (0) and V (1)) or (V (2) and (V (0) or V (1))));
         V := (T1 + T2, V (0), V (1), V (2), V (3) + T1, V (4), V (5), V (6));
      end loop;
      for I in V'Range loop
         Sums (I) := Unsigned_64 (Word (Sums (I)) + V (I));
      end loop;
   end Mix_SHA2;

   procedure Mix_256 is
     new Mix_SHA2 (Unsigned_32, 64, ((2, 13, 22), (6, 11, 25), (7, 18, 3), (17, 19, 10)));
   procedure Mix_512 is
     new Mix_SHA2 (Unsigned_64, 80, ((28, 34, 39), (14, 18, 41), (1, 8, 7), (19, 61, 6)));

   procedure Mix (It : in out State) is
      Message : Words (0 .. 15) := (others => 0);
   begin
      for Byte in 0 .. Block_Size (It.Kind) - 1 loop
         Message (Word_Of (It.Kind, Byte)) :=
           @ or Shift_Left (Unsigned_64 (It.Block (Byte)), Place (It.Kind, Byte));
      end loop;
      case It.Kind is
         when MD5             => Mix_MD5 (It.Sums, Message);
         when SHA1            => Mix_SHA1 (It.Sums, Message);
         when SHA224 | SHA256 => Mix_256 (It.Sums, Message);
         when SHA384 | SHA512 => Mix_512 (It.Sums, Message);
      end case;
   end Mix;

   procedure Add (To : in out State; Data : Stream_Element_Array) is
      Size : constant Stream_Element_Count := Block_Size (To.Kind);
      Used : Stream_Element_Count := To.Length mod Size;
   begin
      for Each of Data loop
         To.Block (Used) := Each;
         Used := Used + 1;
         if Used = Size then
            Mix (To);
            Used := 0;
         end if;
      end loop;
      To.Length := To.Length + Data'Length;
   end Add;

   function Result (From : State; Size : Stream_Element_Count) return Stream_Element_Array is
      function Byte_Of (Word : Unsigned_64; Shift : Natural) return Stream_Element is
        (Stream_Element'Mod (Shift_Right (Word, Shift)));

      Kind  : constant Algorithm := From.Kind;
      Bits  : constant Unsigned_64 := 8 * Unsigned_64 (From.Length);
      Field : constant Stream_Element_Count := Block_Size (Kind) / 8;
      Zeros : constant Stream_Element_Count :=
        (-From.Length - 1 - Field) mod Block_Size (Kind) + Field - 8;
      Last  : State := From;
   begin
      Add (Last, (0 => 16#80#));
      Add (Last, (1 .. Zeros => 0));
      Add (Last,
           (for I in 0 .. 7 => Byte_Of (Bits, 8 * Natural (if Kind = MD5 then I else 7 - I))));
      return (for I in 1 .. Size =>
                Byte_Of (Last.Sums (Word_Of (Kind, I - 1)), Place (Kind, I - 1)));
   end Result;

end System.Digests;
