-- OUTPUT: 8 bits 0
-- OUTPUT: lopsided 0
-- OUTPUT: 32 bits 0
-- OUTPUT: 64 bits 0
-- OUTPUT: prime 0
-- OUTPUT: odd 0
-- OUTPUT: 13 bits 0
-- OUTPUT: 63 bits 0
--  Each operator of each type must agree with the same operator in 128 bits, or raise when that
--  result is out of range. The operands are seeded random numbers, drawn towards the bounds.
with Ada.Text_IO; use Ada.Text_IO;
procedure Random_Arithmetic is
   type Wide is range -2**127 .. 2**127 - 1;
   type Word is mod 2**64;
   type Operator is (Add, Subtract, Multiply, Divide, Remainder, Modulus, Power);
   Rounds : constant := 2_000;
   State  : Word := 1;

   function Draw (First, Last : Wide) return Wide is
      function Next return Wide is
      begin
         State := State * 6364136223846793005 + 1442695040888963407;
         return Wide (State / 2**7);
      end Next;
   begin
      return Wide'Max (First, Wide'Min (Last,
        (case Next mod 4 is
            when 0      => First + Next mod 3,
            when 1      => Last - Next mod 3,
            when 2      => Next mod 9 - 4,
            when others => First + Next * 251 mod (Last - First + 1))));
   end Draw;

   generic
      type T is private;
      with function "+" (L, R : T) return T is <>;
      with function "-" (L, R : T) return T is <>;
      with function "*" (L, R : T) return T is <>;
      with function "/" (L, R : T) return T is <>;
      with function "rem" (L, R : T) return T is <>;
      with function "mod" (L, R : T) return T is <>;
      with function "**" (L : T; R : Natural) return T is <>;
   function Apply (Op : Operator; L, R : T) return T;

   function Apply (Op : Operator; L, R : T) return T is
     (case Op is
         when Add => L + R, when Subtract => L - R, when Multiply => L * R, when Divide => L / R,
         when Remainder => L rem R, when Modulus => L mod R, when Power => L**2);

   function Exact is new Apply (Wide);

   generic
      type T is range <>;
   procedure Signed (Name : String);

   procedure Signed (Name : String) is
      function Own is new Apply (T);
      Wrong : Natural := 0;
   begin
      for Round in 1 .. Rounds loop
         for Op in Operator loop
            declare
               L : constant Wide := Draw (Wide (T'First), Wide (T'Last));
               R : constant Wide := Draw (Wide (T'First), Wide (T'Last));
               Is_Defined : constant Boolean :=
                 (R /= 0 or Op not in Divide .. Modulus)
                 and then Exact (Op, L, R) in Wide (T'First) .. Wide (T'Last);
            begin
               if Wide (Own (Op, T (L), T (R))) /= Exact (Op, L, R) or not Is_Defined
                 or T'Value (T (L)'Image) /= T (L)
               then
                  Wrong := Wrong + 1;
               end if;
            exception
               when Constraint_Error => Wrong := Wrong + Boolean'Pos (Is_Defined);
            end;
         end loop;
      end loop;
      Put_Line (Name & Wrong'Image);
   end Signed;

   generic
      type T is mod <>;
   procedure Modular (Name : String);

   procedure Modular (Name : String) is
      function Own is new Apply (T);
      Wrong : Natural := 0;
   begin
      for Round in 1 .. Rounds loop
         for Op in Operator loop
            declare
               L : constant Wide := Draw (0, Wide (T'Last));
               R : constant Wide := Draw (1, Wide (T'Last));
            begin
               if Wide (Own (Op, T (L), T (R))) /= Exact (Op, L, R) mod T'Modulus then
                  Wrong := Wrong + 1;
               end if;
            end;
         end loop;
      end loop;
      Put_Line (Name & Wrong'Image);
   end Modular;

   type Lopsided is range -3 .. 200;
   type Prime is mod 4_294_967_291;
   type Odd is mod 255;
   type Bits is mod 2**13;
   type Long_Bits is mod 2**63;

   procedure A is new Signed (Short_Short_Integer);
   procedure B is new Signed (Lopsided);
   procedure C is new Signed (Integer);
   procedure D is new Signed (Long_Integer);
   procedure E is new Modular (Prime);
   procedure F is new Modular (Odd);
   procedure G is new Modular (Bits);
   procedure H is new Modular (Long_Bits);
begin
   A ("8 bits");
   B ("lopsided");
   C ("32 bits");
   D ("64 bits");
   E ("prime");
   F ("odd");
   G ("13 bits");
   H ("63 bits");
end Random_Arithmetic;
