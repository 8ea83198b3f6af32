--  A scientific calculator. Each line of input is an expression, an assignment
--  such as "r = 2.5", or one of the commands "degrees", "radians" and "list".
--
--     sum     = product {("+" | "-") product}
--     product = signed {("*" | "/" | "%") signed}
--     signed  = ("+" | "-") signed | primary {"!"} ["^" signed]
--     primary = number | name | name "(" sum ")" | "(" sum ")"

with Ada.Exceptions;
with Ada.Long_Float_Text_IO;
with Ada.Numerics.Long_Elementary_Functions; use Ada.Numerics.Long_Elementary_Functions;
with Ada.Text_IO;                            use Ada.Text_IO;

procedure Calculator is
   subtype Real is Long_Float;

   Bad_Input : exception;

   type Angle_Unit is (Radians, Degrees);
   Unit : Angle_Unit := Radians;

   package Memory is
      procedure Store (Name : String; Value : Real);
      function Recall (Name : String) return Real;
      procedure List;
   end Memory;

   function Image (Value : Real) return String is
      Text  : String (1 .. 40);
      First : Positive := Text'First;
      Last  : Positive := Text'Last;
   begin
      if Value /= 0.0 and then abs Value not in 1.0E-4 .. 1.0E12 then
         Ada.Long_Float_Text_IO.Put (Text, Value, Aft => 8, Exp => 2);
      else
         Ada.Long_Float_Text_IO.Put (Text, Value, Aft => 8, Exp => 0);
         while Text (Last) = '0' loop
            Last := Last - 1;
         end loop;
         if Text (Last) = '.' then
            Last := Last - 1;
         end if;
      end if;
      while Text (First) = ' ' loop
         First := First + 1;
      end loop;
      return Text (First .. Last);
   end Image;

   package body Memory is
      type Cell;
      type Link is access Cell;
      type Cell (Length : Natural) is record
         Name  : String (1 .. Length);
         Value : Real;
         Next  : Link;
      end record;

      Cells : Link;

      function Find (Name : String) return Link is
         Here : Link := Cells;
      begin
         while Here /= null and then Here.Name /= Name loop
            Here := Here.Next;
         end loop;
         return Here;
      end Find;

      procedure Store (Name : String; Value : Real) is
         Known : constant Link := Find (Name);
      begin
         if Known = null then
            Cells := new Cell'(Name'Length, Name, Value, Next => Cells);
         else
            Known.Value := Value;
         end if;
      end Store;

      function Recall (Name : String) return Real is
         Known : constant Link := Find (Name);
      begin
         if Known = null then
            raise Bad_Input with "nothing is called " & Name;
         end if;
         return Known.Value;
      end Recall;

      procedure List is
         Here : Link := Cells;
      begin
         while Here /= null loop
            Put_Line ("  " & Here.Name & " = " & Image (Here.Value));
            Here := Here.Next;
         end loop;
      end List;
   end Memory;

   function Factorial (N : Real) return Real is
      Result : Real := 1.0;
   begin
      if N not in 0.0 .. 170.0 or else N /= Real'Floor (N) then
         raise Bad_Input with "a factorial needs a whole number from 0 to 170";
      end if;
      for Factor in 2 .. Integer (N) loop
         Result := Result * Real (Factor);
      end loop;
      return Result;
   end Factorial;

   function Call (Name : String; X : Real) return Real is
      type Known is (Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Sqrt, Exp, Ln, Log, Round);
      Cycle  : constant Real := (if Unit = Degrees then 360.0 else 2.0 * Ada.Numerics.Pi);
      Chosen : Known;
   begin
      begin
         Chosen := Known'Value (Name);
      exception
         when Constraint_Error =>
            raise Bad_Input with Name & " is not a function";
      end;
      case Chosen is
         when Sin   => return Sin (X, Cycle);
         when Cos   => return Cos (X, Cycle);
         when Tan   => return Tan (X, Cycle);
         when Asin  => return Arcsin (X, Cycle);
         when Acos  => return Arccos (X, Cycle);
         when Atan  => return Arctan (X, Cycle => Cycle);
         when Sinh  => return Sinh (X);
         when Cosh  => return Cosh (X);
         when Tanh  => return Tanh (X);
         when Sqrt  => return Sqrt (X);
         when Exp   => return Exp (X);
         when Ln    => return Log (X);
         when Log   => return Log (X, Base => 10.0);
         when Round => return Real'Rounding (X);
      end case;
   end Call;

   procedure Execute (Line : String) is
      End_Mark : constant Character := ASCII.NUL;
      Position : Positive := Line'First;

      function Current return Character is
        (if Position <= Line'Last then Line (Position) else End_Mark);

      function Next return Character is
      begin
         while Current = ' ' loop
            Position := Position + 1;
         end loop;
         return Current;
      end Next;

      function Take (Symbol : Character) return Boolean is
         Found : constant Boolean := Next = Symbol;
      begin
         if Found then
            Position := Position + 1;
         end if;
         return Found;
      end Take;

      function Name return String is
         First : constant Positive := Position;
      begin
         while Current in 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' loop
            Position := Position + 1;
         end loop;
         return Line (First .. Position - 1);
      end Name;

      function Sum return Real;

      function Enclosed return Real is
         Value : constant Real := Sum;
      begin
         if not Take (')') then
            raise Bad_Input with "expected ) in column" & Position'Image;
         end if;
         return Value;
      end Enclosed;

      function Primary return Real is
         Value : Real;
         Last  : Positive;
      begin
         if Take ('(') then
            Value := Enclosed;
         elsif Next in '0' .. '9' then
            Ada.Long_Float_Text_IO.Get (Line (Position .. Line'Last), Value, Last);
            Position := Last + 1;
         elsif Next in 'a' .. 'z' | 'A' .. 'Z' then
            declare
               Word : constant String := Name;
            begin
               Value := (if Take ('(') then Call (Word, Enclosed) else Memory.Recall (Word));
            end;
         else
            raise Bad_Input with "expected a value in column" & Position'Image;
         end if;
         return Value;
      end Primary;

      function Signed return Real is
         Value : Real;
      begin
         if Take ('-') then
            return -Signed;
         elsif Take ('+') then
            return Signed;
         end if;
         Value := Primary;
         while Take ('!') loop
            Value := Factorial (Value);
         end loop;
         return (if Take ('^') then Value ** Signed else Value);
      end Signed;

      function Product return Real is
         Value    : Real := Signed;
         Operator : Character;
         Right    : Real;
      begin
         while Next in '*' | '/' | '%' loop
            Operator := Current;
            Position := Position + 1;
            Right := Signed;
            if Operator = '*' then
               Value := Value * Right;
            elsif Right = 0.0 then
               raise Bad_Input with "division by zero";
            elsif Operator = '/' then
               Value := Value / Right;
            else
               Value := Value - Right * Real'Floor (Value / Right);
            end if;
         end loop;
         return Value;
      end Product;

      function Sum return Real is
         Value : Real := Product;
      begin
         loop
            if Take ('+') then
               Value := Value + Product;
            elsif Take ('-') then
               Value := Value - Product;
            else
               return Value;
            end if;
         end loop;
      end Sum;

      Target      : constant String := Name;
      Is_Assigned : constant Boolean := Target /= "" and then Take ('=');
      Result      : Real;
   begin
      if not Is_Assigned then
         Position := Line'First;
      end if;
      Result := Sum;
      if Next /= End_Mark then
         raise Bad_Input with "unexpected " & Current & " in column" & Position'Image;
      elsif not Result'Valid then
         raise Bad_Input with "the result is too large";
      end if;
      Memory.Store ((if Is_Assigned then Target else "ans"), Result);
      Put_Line ("  " & Image (Result));
   exception
      when Problem : Bad_Input =>
         Put_Line ("  error: " & Ada.Exceptions.Exception_Message (Problem));
      when Ada.Numerics.Argument_Error | Constraint_Error | Data_Error =>
         Put_Line ("  error: that has no real value");
   end Execute;

begin
   Memory.Store ("pi", Ada.Numerics.Pi);
   Memory.Store ("e", Ada.Numerics.e);
   while not End_Of_File loop
      declare
         Line : constant String := Get_Line;
      begin
         Put_Line ("> " & Line);
         if Line = "degrees" or Line = "radians" then
            Unit := Angle_Unit'Value (Line);
         elsif Line = "list" then
            Memory.List;
         elsif Line /= "" then
            Execute (Line);
         end if;
      end;
   end loop;
end Calculator;
