--  What real and complex vectors and matrices share (RM G.3).

package System.Linear_Algebra with Pure is

   procedure Check_Lengths (Left, Right : Natural);

   generic
      type Number is private;
      type Row is array (Integer range <>) of Number;
      type Table is array (Integer range <>, Integer range <>) of Number;
   package Space is
   end Space;

   generic
      with package From is new Space (<>);
      with package To is new Space (<>);
      with function Operation (Item : From.Number) return To.Number;
   package Unary is
      function Map (X : From.Row) return To.Row;
      function Map (X : From.Table) return To.Table;
   end Unary;

   generic
      with package A is new Space (<>);
      with package B is new Space (<>);
      with package To is new Space (<>);
      with function Operation (Left : A.Number; Right : B.Number) return To.Number;
   package Binary is
      function Map (Left : A.Row; Right : B.Row) return To.Row;
      function Map (Left : A.Table; Right : B.Table) return To.Table;
      function Map (Left : A.Row; Right : B.Number) return To.Row;
      function Map (Left : A.Number; Right : B.Row) return To.Row;
      function Map (Left : A.Table; Right : B.Number) return To.Table;
      function Map (Left : A.Number; Right : B.Table) return To.Table;
   end Binary;

   generic
      with package A is new Space (<>);
      with package B is new Space (<>);
      with package To is new Space (<>);
      with function Zero return To.Number;
      with function "*" (Left : A.Number; Right : B.Number) return To.Number is <>;
      with function "+" (Left, Right : To.Number) return To.Number is <>;
   package Products is
      function Times (Left : A.Row; Right : B.Row) return To.Number;
      function Times (Left : A.Row; Right : B.Row) return To.Table;
      function Times (Left : A.Row; Right : B.Table) return To.Row;
      function Times (Left : A.Table; Right : B.Row) return To.Row;
      function Times (Left : A.Table; Right : B.Table) return To.Table;
   end Products;

   generic
      with package S is new Space (<>);
      with function Zero return S.Number;
      with function One return S.Number;
      with function Size (X : S.Number) return Long_Float;
      with function "-" (Left, Right : S.Number) return S.Number is <>;
      with function "*" (Left, Right : S.Number) return S.Number is <>;
      with function "/" (Left, Right : S.Number) return S.Number is <>;
   package Matrices is
      function Transpose (X : S.Table) return S.Table;
      function Unit_Vector (Index : Integer; Order : Positive; First : Integer) return S.Row;
      function Unit_Matrix (Order : Natural; First_1, First_2 : Integer) return S.Table;
      function Determinant (A : S.Table) return S.Number;
      function Solve (A, X : S.Table) return S.Table;
      function Solve (A : S.Table; X : S.Row) return S.Row;
      function Inverse (A : S.Table) return S.Table;
   end Matrices;

end System.Linear_Algebra;
