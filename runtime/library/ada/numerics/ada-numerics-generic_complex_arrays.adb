with System.Linear_Algebra; use System.Linear_Algebra;

package body Ada.Numerics.Generic_Complex_Arrays is
   subtype Part is Real_Arrays.Real'Base;

   function Zero return Complex is (0.0, 0.0);
   function One return Complex is (1.0, 0.0);
   function Size (X : Complex) return Long_Float is (Long_Float (Modulus (X)));

   package R is new Space (Part, Real_Vector, Real_Matrix);
   package C is new Space (Complex, Complex_Vector, Complex_Matrix);
   package Real_Part is new Unary (C, R, Re);
   package Imaginary_Part is new Unary (C, R, Im);
   package Magnitude is new Unary (C, R, Modulus);
   package Angle is new Unary (C, R, Argument);
   package Cycle_Angle is new Binary (C, R, R, Argument);
   package Promotion is new Unary (R, C, Compose_From_Cartesian);
   package Cartesian is new Binary (R, R, C, Compose_From_Cartesian);
   package Polar is new Binary (R, R, C, Compose_From_Polar);
   package Negation is new Unary (C, C, "-");
   package Reflection is new Unary (C, C, Conjugate);
   package Sum_CC is new Binary (C, C, C, "+");
   package Sum_CR is new Binary (C, R, C, "+");
   package Sum_RC is new Binary (R, C, C, "+");
   package Difference_CC is new Binary (C, C, C, "-");
   package Difference_CR is new Binary (C, R, C, "-");
   package Difference_RC is new Binary (R, C, C, "-");
   package Scaling_CC is new Binary (C, C, C, "*");
   package Scaling_CR is new Binary (C, R, C, "*");
   package Scaling_RC is new Binary (R, C, C, "*");
   package Quotient_CC is new Binary (C, C, C, "/");
   package Quotient_CR is new Binary (C, R, C, "/");
   package Product_CC is new Products (C, C, C, Zero);
   package Product_CR is new Products (C, R, C, Zero);
   package Product_RC is new Products (R, C, C, Zero);
   package Algebra is new Matrices (C, Zero, One, Size);

   function Re (X : Complex_Vector) return Real_Vector is (Real_Part.Map (X));
   function Im (X : Complex_Vector) return Real_Vector is (Imaginary_Part.Map (X));

   procedure Set_Re (X : in out Complex_Vector; Re : Real_Vector) is
   begin
      X := Cartesian.Map (Re, Imaginary_Part.Map (X));
   end Set_Re;

   procedure Set_Im (X : in out Complex_Vector; Im : Real_Vector) is
   begin
      X := Cartesian.Map (Real_Part.Map (X), Im);
   end Set_Im;

   function Compose_From_Cartesian (Re : Real_Vector) return Complex_Vector is (Promotion.Map (Re));

   function Compose_From_Cartesian (Re, Im : Real_Vector) return Complex_Vector is
     (Cartesian.Map (Re, Im));

   function Modulus (X : Complex_Vector) return Real_Vector is (Magnitude.Map (X));
   function Argument (X : Complex_Vector) return Real_Vector is (Angle.Map (X));

   function Argument (X : Complex_Vector; Cycle : Real_Arrays.Real'Base) return Real_Vector is
     (Cycle_Angle.Map (X, Cycle));

   function Compose_From_Polar (Modulus, Argument : Real_Vector) return Complex_Vector is
     (Polar.Map (Modulus, Argument));

   function Compose_From_Polar
     (Modulus, Argument : Real_Vector; Cycle : Real_Arrays.Real'Base) return Complex_Vector
   is
      function Each (Radius,
        Turn : Part) return Complex is (Compose_From_Polar (Radius, Turn, Cycle));
      package Cycle_Polar is new Binary (R, R, C, Each);
   begin
      return Cycle_Polar.Map (Modulus, Argument);
   end Compose_From_Polar;

   function "+" (Right : Complex_Vector) return Complex_Vector is (Right);
   function "-" (Right : Complex_Vector) return Complex_Vector is (Negation.Map (Right));
   function Conjugate (X : Complex_Vector) return Complex_Vector is (Reflection.Map (X));
   function "+" (Left, Right : Complex_Vector) return Complex_Vector is (Sum_CC.Map (Left, Right));

   function "+" (Left : Complex_Vector; Right : Real_Vector) return Complex_Vector is
     (Sum_CR.Map (Left, Right));

   function "+" (Left : Real_Vector; Right : Complex_Vector) return Complex_Vector is
     (Sum_RC.Map (Left, Right));

   function "-" (Left, Right : Complex_Vector) return Complex_Vector is
     (Difference_CC.Map (Left, Right));

   function "-" (Left : Complex_Vector; Right : Real_Vector) return Complex_Vector is
     (Difference_CR.Map (Left, Right));

   function "-" (Left : Real_Vector; Right : Complex_Vector) return Complex_Vector is
     (Difference_RC.Map (Left, Right));

   function "*" (Left : Complex; Right : Complex_Vector) return Complex_Vector is
     (Scaling_CC.Map (Left, Right));

   function "*" (Left : Complex_Vector; Right : Complex) return Complex_Vector is
     (Scaling_CC.Map (Left, Right));

   function "/" (Left : Complex_Vector; Right : Complex) return Complex_Vector is
     (Quotient_CC.Map (Left, Right));

   function "*" (Left : Real_Arrays.Real'Base; Right : Complex_Vector) return Complex_Vector is
     (Scaling_RC.Map (Left, Right));

   function "*" (Left : Complex_Vector; Right : Real_Arrays.Real'Base) return Complex_Vector is
     (Scaling_CR.Map (Left, Right));

   function "/" (Left : Complex_Vector; Right : Real_Arrays.Real'Base) return Complex_Vector is
     (Quotient_CR.Map (Left, Right));

   function Re (X : Complex_Matrix) return Real_Matrix is (Real_Part.Map (X));
   function Im (X : Complex_Matrix) return Real_Matrix is (Imaginary_Part.Map (X));

   procedure Set_Re (X : in out Complex_Matrix; Re : Real_Matrix) is
   begin
      X := Cartesian.Map (Re, Imaginary_Part.Map (X));
   end Set_Re;

   procedure Set_Im (X : in out Complex_Matrix; Im : Real_Matrix) is
   begin
      X := Cartesian.Map (Real_Part.Map (X), Im);
   end Set_Im;

   function Compose_From_Cartesian (Re : Real_Matrix) return Complex_Matrix is (Promotion.Map (Re));

   function Compose_From_Cartesian (Re, Im : Real_Matrix) return Complex_Matrix is
     (Cartesian.Map (Re, Im));

   function Modulus (X : Complex_Matrix) return Real_Matrix is (Magnitude.Map (X));
   function Argument (X : Complex_Matrix) return Real_Matrix is (Angle.Map (X));

   function Argument (X : Complex_Matrix; Cycle : Real_Arrays.Real'Base) return Real_Matrix is
     (Cycle_Angle.Map (X, Cycle));

   function Compose_From_Polar (Modulus, Argument : Real_Matrix) return Complex_Matrix is
     (Polar.Map (Modulus, Argument));

   function Compose_From_Polar
     (Modulus, Argument : Real_Matrix; Cycle : Real_Arrays.Real'Base) return Complex_Matrix
   is
      function Each (Radius,
        Turn : Part) return Complex is (Compose_From_Polar (Radius, Turn, Cycle));
      package Cycle_Polar is new Binary (R, R, C, Each);
   begin
      return Cycle_Polar.Map (Modulus, Argument);
   end Compose_From_Polar;

   function "+" (Right : Complex_Matrix) return Complex_Matrix is (Right);
   function "-" (Right : Complex_Matrix) return Complex_Matrix is (Negation.Map (Right));
   function Conjugate (X : Complex_Matrix) return Complex_Matrix is (Reflection.Map (X));
   function "+" (Left, Right : Complex_Matrix) return Complex_Matrix is (Sum_CC.Map (Left, Right));

   function "+" (Left : Complex_Matrix; Right : Real_Matrix) return Complex_Matrix is
     (Sum_CR.Map (Left, Right));

   function "+" (Left : Real_Matrix; Right : Complex_Matrix) return Complex_Matrix is
     (Sum_RC.Map (Left, Right));

   function "-" (Left, Right : Complex_Matrix) return Complex_Matrix is
     (Difference_CC.Map (Left, Right));

   function "-" (Left : Complex_Matrix; Right : Real_Matrix) return Complex_Matrix is
     (Difference_CR.Map (Left, Right));

   function "-" (Left : Real_Matrix; Right : Complex_Matrix) return Complex_Matrix is
     (Difference_RC.Map (Left, Right));

   function "*" (Left : Complex; Right : Complex_Matrix) return Complex_Matrix is
     (Scaling_CC.Map (Left, Right));

   function "*" (Left : Complex_Matrix; Right : Complex) return Complex_Matrix is
     (Scaling_CC.Map (Left, Right));

   function "/" (Left : Complex_Matrix; Right : Complex) return Complex_Matrix is
     (Quotient_CC.Map (Left, Right));

   function "*" (Left : Real_Arrays.Real'Base; Right : Complex_Matrix) return Complex_Matrix is
     (Scaling_RC.Map (Left, Right));

   function "*" (Left : Complex_Matrix; Right : Real_Arrays.Real'Base) return Complex_Matrix is
     (Scaling_CR.Map (Left, Right));

   function "/" (Left : Complex_Matrix; Right : Real_Arrays.Real'Base) return Complex_Matrix is
     (Quotient_CR.Map (Left, Right));

   function "*" (Left, Right : Complex_Vector) return Complex is (Product_CC.Times (Left, Right));

   function "*" (Left, Right : Complex_Vector) return Complex_Matrix is
     (Product_CC.Times (Left, Right));

   function "*" (Left : Complex_Vector; Right : Complex_Matrix) return Complex_Vector is
     (Product_CC.Times (Left, Right));

   function "*" (Left : Complex_Matrix; Right : Complex_Vector) return Complex_Vector is
     (Product_CC.Times (Left, Right));

   function "*" (Left, Right : Complex_Matrix) return Complex_Matrix is
     (Product_CC.Times (Left, Right));

   function "*" (Left : Complex_Vector; Right : Real_Vector) return Complex is
     (Product_CR.Times (Left, Right));

   function "*" (Left : Complex_Vector; Right : Real_Vector) return Complex_Matrix is
     (Product_CR.Times (Left, Right));

   function "*" (Left : Complex_Vector; Right : Real_Matrix) return Complex_Vector is
     (Product_CR.Times (Left, Right));

   function "*" (Left : Complex_Matrix; Right : Real_Vector) return Complex_Vector is
     (Product_CR.Times (Left, Right));

   function "*" (Left : Complex_Matrix; Right : Real_Matrix) return Complex_Matrix is
     (Product_CR.Times (Left, Right));

   function "*" (Left : Real_Vector; Right : Complex_Vector) return Complex is
     (Product_RC.Times (Left, Right));

   function "*" (Left : Real_Vector; Right : Complex_Vector) return Complex_Matrix is
     (Product_RC.Times (Left, Right));

   function "*" (Left : Real_Vector; Right : Complex_Matrix) return Complex_Vector is
     (Product_RC.Times (Left, Right));

   function "*" (Left : Real_Matrix; Right : Complex_Vector) return Complex_Vector is
     (Product_RC.Times (Left, Right));

   function "*" (Left : Real_Matrix; Right : Complex_Matrix) return Complex_Matrix is
     (Product_RC.Times (Left, Right));

   function "abs" (Right : Complex_Vector) return Real_Arrays.Real'Base is
     (abs Real_Vector'(Modulus (Right)));

   function Transpose (X : Complex_Matrix) return Complex_Matrix is (Algebra.Transpose (X));

   function Solve (A : Complex_Matrix; X : Complex_Vector) return Complex_Vector is
     (Algebra.Solve (A, X));

   function Solve (A, X : Complex_Matrix) return Complex_Matrix is (Algebra.Solve (A, X));
   function Inverse (A : Complex_Matrix) return Complex_Matrix is (Algebra.Inverse (A));
   function Determinant (A : Complex_Matrix) return Complex is (Algebra.Determinant (A));

   function Unit_Vector
     (Index : Integer; Order : Positive; First : Integer := 1) return Complex_Vector is
     (Algebra.Unit_Vector (Index, Order, First));

   function Unit_Matrix (Order : Positive; First_1, First_2 : Integer := 1) return Complex_Matrix is
     (Algebra.Unit_Matrix (Order, First_1, First_2));

   function Eigenvalues (A : Complex_Matrix) return Real_Vector is
      Values  : Real_Vector (A'Range (1));
      Vectors : Complex_Matrix (A'Range (1), A'Range (2));
   begin
      Eigensystem (A, Values, Vectors);
      return Values;
   end Eigenvalues;

   --  The real matrix ((Re, -Im), (Im, Re)) has each eigenvalue twice. Of its eigenvectors, those
   --  are kept that are independent of the earlier ones as complex vectors.
   procedure Eigensystem
     (A : Complex_Matrix; Values : out Real_Vector; Vectors : out Complex_Matrix) is
      N       : constant Natural := A'Length (1);
      Square  : constant Complex_Matrix (1 .. N, 1 .. N) := A;
      Doubled : Real_Matrix (1 .. 2 * N, 1 .. 2 * N);
      Columns : Real_Matrix (1 .. 2 * N, 1 .. 2 * N);
      Twice   : Real_Vector (1 .. 2 * N);
      Basis   : array (1 .. N) of Complex_Vector (1 .. N);
      Found   : Natural := 0;
      Next    : Complex_Vector (1 .. N);
   begin
      if Values'First /= A'First (1) or else Values'Last /= A'Last (1)
        or else Vectors'First (1) /= A'First (1) or else Vectors'Last (1) /= A'Last (1)
        or else Vectors'First (2) /= A'First (2) or else Vectors'Last (2) /= A'Last (2)
      then
         raise Constraint_Error with "the results must have the bounds of the matrix";
      end if;
      for I in 1 .. N loop
         for J in 1 .. N loop
            Doubled (I, J) := Square (I, J).Re;
            Doubled (I + N, J + N) := Square (I, J).Re;
            Doubled (I + N, J) := Square (I, J).Im;
            Doubled (I, J + N) := -Square (I, J).Im;
         end loop;
      end loop;
      Eigensystem (Doubled, Twice, Columns);
      for J in Twice'Range loop
         exit when Found = N;
         for I in 1 .. N loop
            Next (I) := (Columns (I, J), Columns (I + N, J));
         end loop;
         for Earlier of Basis (1 .. Found) loop
            Next := Next - Complex'(Conjugate (Earlier) * Next) * Earlier;
         end loop;
         if Part'(abs Next)**2 * Part (4 * N) > 1.0 then
            Basis (Found + 1) := Next / Part'(abs Next);
            Values (Values'First + Found) := Twice (J);
            for I in 1 .. N loop
               Vectors (A'First (1) + I - 1, A'First (2) + Found) := Basis (Found + 1) (I);
            end loop;
            Found := Found + 1;
         end if;
      end loop;
   end Eigensystem;

end Ada.Numerics.Generic_Complex_Arrays;
