with Ada.Numerics.Generic_Elementary_Functions;
with System.Generic_Extras;
with System.Linear_Algebra; use System.Linear_Algebra;

package body Ada.Numerics.Generic_Real_Arrays is

   function Zero return Real'Base is (0.0);
   function One return Real'Base is (1.0);
   package Math is new Generic_Elementary_Functions (Real'Base);
   package Extras is new System.Generic_Extras (Real'Base);

   function Size (X : Real'Base) return Long_Float is (Long_Float (abs X));

   function Hypot (X, Y : Real'Base) return Real'Base is
     (Extras.Hypot (X, Y));

   package R is new Space (Real'Base, Real_Vector, Real_Matrix);
   package Negation is new Unary (R, R, "-");
   package Magnitude is new Unary (R, R, "abs");
   package Sum is new Binary (R, R, R, "+");
   package Difference is new Binary (R, R, R, "-");
   package Scaling is new Binary (R, R, R, "*");
   package Quotient is new Binary (R, R, R, "/");
   package Product is new Products (R, R, R, Zero);
   package Algebra is new Matrices (R, Zero, One, Size);

   function "+" (Right : Real_Vector) return Real_Vector is (Right);
   function "-" (Right : Real_Vector) return Real_Vector is (Negation.Map (Right));
   function "abs" (Right : Real_Vector) return Real_Vector is (Magnitude.Map (Right));
   function "+" (Left, Right : Real_Vector) return Real_Vector is (Sum.Map (Left, Right));
   function "-" (Left, Right : Real_Vector) return Real_Vector is (Difference.Map (Left, Right));

   function "*" (Left : Real'Base; Right : Real_Vector) return Real_Vector is
     (Scaling.Map (Left, Right));

   function "*" (Left : Real_Vector; Right : Real'Base) return Real_Vector is
     (Scaling.Map (Left, Right));

   function "/" (Left : Real_Vector; Right : Real'Base) return Real_Vector is
     (Quotient.Map (Left, Right));

   function "+" (Right : Real_Matrix) return Real_Matrix is (Right);
   function "-" (Right : Real_Matrix) return Real_Matrix is (Negation.Map (Right));
   function "abs" (Right : Real_Matrix) return Real_Matrix is (Magnitude.Map (Right));
   function "+" (Left, Right : Real_Matrix) return Real_Matrix is (Sum.Map (Left, Right));
   function "-" (Left, Right : Real_Matrix) return Real_Matrix is (Difference.Map (Left, Right));

   function "*" (Left : Real'Base; Right : Real_Matrix) return Real_Matrix is
     (Scaling.Map (Left, Right));

   function "*" (Left : Real_Matrix; Right : Real'Base) return Real_Matrix is
     (Scaling.Map (Left, Right));

   function "/" (Left : Real_Matrix; Right : Real'Base) return Real_Matrix is
     (Quotient.Map (Left, Right));

   function "*" (Left, Right : Real_Vector) return Real'Base is (Product.Times (Left, Right));
   function "*" (Left, Right : Real_Vector) return Real_Matrix is (Product.Times (Left, Right));

   function "*" (Left : Real_Vector; Right : Real_Matrix) return Real_Vector is
     (Product.Times (Left, Right));

   function "*" (Left : Real_Matrix; Right : Real_Vector) return Real_Vector is
     (Product.Times (Left, Right));

   function "*" (Left, Right : Real_Matrix) return Real_Matrix is (Product.Times (Left, Right));

   function "abs" (Right : Real_Vector) return Real'Base is
     (Math.Sqrt (Right * Right));

   function Transpose (X : Real_Matrix) return Real_Matrix is (Algebra.Transpose (X));
   function Solve (A : Real_Matrix; X : Real_Vector) return Real_Vector is (Algebra.Solve (A, X));
   function Solve (A, X : Real_Matrix) return Real_Matrix is (Algebra.Solve (A, X));
   function Inverse (A : Real_Matrix) return Real_Matrix is (Algebra.Inverse (A));
   function Determinant (A : Real_Matrix) return Real'Base is (Algebra.Determinant (A));

   function Unit_Vector
     (Index : Integer; Order : Positive; First : Integer := 1) return Real_Vector is
     (Algebra.Unit_Vector (Index, Order, First));

   function Unit_Matrix (Order : Positive; First_1, First_2 : Integer := 1) return Real_Matrix is
     (Algebra.Unit_Matrix (Order, First_1, First_2));

   function Eigenvalues (A : Real_Matrix) return Real_Vector is
      Values  : Real_Vector (A'Range (1));
      Vectors : Real_Matrix (A'Range (1), A'Range (2));
   begin
      Eigensystem (A, Values, Vectors);
      return Values;
   end Eigenvalues;

   --  One step of Jacobi's method: the rotation that makes A (P, Q) zero.
   procedure Rotate (A, Vectors : in out Real_Matrix; P, Q : Integer) is
      Theta : constant Real'Base := (A (Q, Q) - A (P, P)) / (2.0 * A (P, Q));
      T     : constant Real'Base :=
        Real'Base'Copy_Sign (1.0, Theta) / (abs Theta + Hypot (Theta, 1.0));
      C     : constant Real'Base := 1.0 / Hypot (T, 1.0);

      procedure Turn (X, Y : in out Real'Base) is
         Old : constant Real'Base := X;
      begin
         X := C * (Old - T * Y);
         Y := C * (Y + T * Old);
      end Turn;

   begin
      for K in A'Range (1) loop
         Turn (A (K, P), A (K, Q));
         Turn (Vectors (K, P), Vectors (K, Q));
      end loop;
      for K in A'Range (1) loop
         Turn (A (P, K), A (Q, K));
      end loop;
      A (P, Q) := 0.0;
      A (Q, P) := 0.0;
   end Rotate;

   procedure Eigensystem (A : Real_Matrix; Values : out Real_Vector; Vectors : out Real_Matrix) is
      Work    : Real_Matrix (A'Range (1), A'Range (1)) := A;
      Columns : Real_Matrix := Algebra.Unit_Matrix (A'Length (1), A'First (1), A'First (1));
      Taken   : array (Work'Range (1)) of Boolean := (others => False);
      Largest : Integer;
      Done    : Boolean;
   begin
      if Values'First /= A'First (1) or else Values'Last /= A'Last (1)
        or else Vectors'First (1) /= A'First (1) or else Vectors'Last (1) /= A'Last (1)
        or else Vectors'First (2) /= A'First (2) or else Vectors'Last (2) /= A'Last (2)
      then
         raise Constraint_Error with "the results must have the bounds of the matrix";
      elsif Work /= Transpose (Work) then
         raise Argument_Error with "the matrix is not symmetric";
      end if;
      for Sweep in 1 .. 100 loop
         Done := True;
         for P in Work'Range (1) loop
            for Q in P + 1 .. Work'Last (1) loop
               if Work (P, Q) /= 0.0 then
                  Rotate (Work, Columns, P, Q);
                  Done := False;
               end if;
            end loop;
         end loop;
         exit when Done;
      end loop;
      for Rank in Values'Range loop
         Largest := Values'First;
         for K in Values'Range loop
            if not Taken (K)
              and then (Taken (Largest) or else Work (K, K) > Work (Largest, Largest)) then
               Largest := K;
            end if;
         end loop;
         Taken (Largest) := True;
         Values (Rank) := Work (Largest, Largest);
         for K in Values'Range loop
            Vectors (K, Rank - Values'First + Vectors'First (2)) := Columns (K, Largest);
         end loop;
      end loop;
   end Eigensystem;

end Ada.Numerics.Generic_Real_Arrays;
