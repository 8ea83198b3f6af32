--  RM G.3.1.

generic
   type Real is digits <>;
package Ada.Numerics.Generic_Real_Arrays with Pure is

   type Real_Vector is array (Integer range <>) of Real'Base;
   type Real_Matrix is array (Integer range <>, Integer range <>) of Real'Base;

   function "+" (Right : Real_Vector) return Real_Vector;
   function "-" (Right : Real_Vector) return Real_Vector;
   function "abs" (Right : Real_Vector) return Real_Vector;
   function "+" (Left, Right : Real_Vector) return Real_Vector;
   function "-" (Left, Right : Real_Vector) return Real_Vector;
   function "*" (Left : Real'Base; Right : Real_Vector) return Real_Vector;
   function "*" (Left : Real_Vector; Right : Real'Base) return Real_Vector;
   function "/" (Left : Real_Vector; Right : Real'Base) return Real_Vector;

   function "+" (Right : Real_Matrix) return Real_Matrix;
   function "-" (Right : Real_Matrix) return Real_Matrix;
   function "abs" (Right : Real_Matrix) return Real_Matrix;
   function "+" (Left, Right : Real_Matrix) return Real_Matrix;
   function "-" (Left, Right : Real_Matrix) return Real_Matrix;
   function "*" (Left : Real'Base; Right : Real_Matrix) return Real_Matrix;
   function "*" (Left : Real_Matrix; Right : Real'Base) return Real_Matrix;
   function "/" (Left : Real_Matrix; Right : Real'Base) return Real_Matrix;

   function "*" (Left, Right : Real_Vector) return Real'Base;
   function "*" (Left, Right : Real_Vector) return Real_Matrix;
   function "*" (Left : Real_Vector; Right : Real_Matrix) return Real_Vector;
   function "*" (Left : Real_Matrix; Right : Real_Vector) return Real_Vector;
   function "*" (Left, Right : Real_Matrix) return Real_Matrix;
   function "abs" (Right : Real_Vector) return Real'Base;

   function Transpose (X : Real_Matrix) return Real_Matrix;
   function Solve (A : Real_Matrix; X : Real_Vector) return Real_Vector;
   function Solve (A, X : Real_Matrix) return Real_Matrix;
   function Inverse (A : Real_Matrix) return Real_Matrix;
   function Determinant (A : Real_Matrix) return Real'Base;
   function Unit_Vector
     (Index : Integer; Order : Positive; First : Integer := 1) return Real_Vector;
   function Unit_Matrix (Order : Positive; First_1, First_2 : Integer := 1) return Real_Matrix;
   function Eigenvalues (A : Real_Matrix) return Real_Vector;
   procedure Eigensystem (A : Real_Matrix; Values : out Real_Vector; Vectors : out Real_Matrix);

end Ada.Numerics.Generic_Real_Arrays;
