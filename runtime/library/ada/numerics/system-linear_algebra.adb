package body System.Linear_Algebra is

   procedure Check_Lengths (Left, Right : Natural) is
   begin
      if Left /= Right then
         raise Constraint_Error
           with "the lengths" & Natural'Image (Left) & " and" & Natural'Image (Right)
           & " do not match";
      end if;
   end Check_Lengths;

   package body Unary is
      function Map (X : From.Row) return To.Row is
         Result : To.Row (X'Range);
      begin
         for I in X'Range loop
            Result (I) := Operation (X (I));
         end loop;
         return Result;
      end Map;

      function Map (X : From.Table) return To.Table is
         Result : To.Table (X'Range (1), X'Range (2));
      begin
         for I in X'Range (1) loop
            for J in X'Range (2) loop
               Result (I, J) := Operation (X (I, J));
            end loop;
         end loop;
         return Result;
      end Map;

   end Unary;

   package body Binary is
      function Map (Left : A.Row; Right : B.Row) return To.Row is
         Result : To.Row (Left'Range);
      begin
         Check_Lengths (Left'Length, Right'Length);
         for I in Left'Range loop
            Result (I) := Operation (Left (I), Right (I - Left'First + Right'First));
         end loop;
         return Result;
      end Map;

      function Map (Left : A.Table; Right : B.Table) return To.Table is
         Result : To.Table (Left'Range (1), Left'Range (2));
         Other  : constant B.Table (Left'Range (1), Left'Range (2)) := Right;
      begin
         for I in Left'Range (1) loop
            for J in Left'Range (2) loop
               Result (I, J) := Operation (Left (I, J), Other (I, J));
            end loop;
         end loop;
         return Result;
      end Map;

      function Map (Left : A.Row; Right : B.Number) return To.Row is
        (Map (Left, B.Row'(Left'Range => Right)));

      function Map (Left : A.Number; Right : B.Row) return To.Row is
        (Map (A.Row'(Right'Range => Left), Right));

      function Map (Left : A.Table; Right : B.Number) return To.Table is
        (Map (Left, B.Table'(Left'Range (1) => (Left'Range (2) => Right))));

      function Map (Left : A.Number; Right : B.Table) return To.Table is
        (Map (A.Table'(Right'Range (1) => (Right'Range (2) => Left)), Right));

   end Binary;

   package body Products is
      function Times (Left : A.Row; Right : B.Row) return To.Number is
         Sum : To.Number := Zero;
      begin
         Check_Lengths (Left'Length, Right'Length);
         for I in Left'Range loop
            Sum := Sum + Left (I) * Right (I - Left'First + Right'First);
         end loop;
         return Sum;
      end Times;

      function Times (Left : A.Row; Right : B.Row) return To.Table is
         Result : To.Table (Left'Range, Right'Range);
      begin
         for I in Left'Range loop
            for J in Right'Range loop
               Result (I, J) := Left (I) * Right (J);
            end loop;
         end loop;
         return Result;
      end Times;

      function Times (Left : A.Row; Right : B.Table) return To.Row is
         Result : To.Row (Right'Range (2)) := (others => Zero);
      begin
         Check_Lengths (Left'Length, Right'Length (1));
         for I in Left'Range loop
            for J in Result'Range loop
               Result (J) := Result (J) + Left (I) * Right (I - Left'First + Right'First (1), J);
            end loop;
         end loop;
         return Result;
      end Times;

      function Times (Left : A.Table; Right : B.Row) return To.Row is
         Result : To.Row (Left'Range (1)) := (others => Zero);
      begin
         Check_Lengths (Left'Length (2), Right'Length);
         for I in Result'Range loop
            for J in Right'Range loop
               Result (I) := Result (I) + Left (I, J - Right'First + Left'First (2)) * Right (J);
            end loop;
         end loop;
         return Result;
      end Times;

      function Times (Left : A.Table; Right : B.Table) return To.Table is
         Result : To.Table (Left'Range (1), Right'Range (2)) := (others => (others => Zero));
      begin
         Check_Lengths (Left'Length (2), Right'Length (1));
         for I in Left'Range (1) loop
            for K in Left'Range (2) loop
               for J in Right'Range (2) loop
                  Result (I, J) :=
                    Result (I, J) + Left (I, K) * Right (K - Left'First (2) + Right'First (1), J);
               end loop;
            end loop;
         end loop;
         return Result;
      end Times;

   end Products;

   package body Matrices is
      function Transpose (X : S.Table) return S.Table is
         Result : S.Table (X'Range (2), X'Range (1));
      begin
         for I in X'Range (1) loop
            for J in X'Range (2) loop
               Result (J, I) := X (I, J);
            end loop;
         end loop;
         return Result;
      end Transpose;

      function Unit_Vector (Index : Integer; Order : Positive; First : Integer) return S.Row is
         Result : S.Row (First .. First + (Order - 1)) := (others => Zero);
      begin
         Result (Index) := One;
         return Result;
      end Unit_Vector;

      function Unit_Matrix (Order : Natural; First_1, First_2 : Integer) return S.Table is
         Result : S.Table (First_1 .. First_1 + (Order - 1), First_2 .. First_2 + (Order - 1)) :=
           (others => (others => Zero));
      begin
         for Offset in 0 .. Order - 1 loop
            Result (First_1 + Offset, First_2 + Offset) := One;
         end loop;
         return Result;
      end Unit_Matrix;

      procedure Swap_Rows (M : in out S.Table; I, K : Integer) is
         Saved : S.Number;
      begin
         for J in M'Range (2) loop
            Saved := M (I, J);
            M (I, J) := M (K, J);
            M (K, J) := Saved;
         end loop;
      end Swap_Rows;

      procedure Subtract_Row (M : in out S.Table; Target, Source : Integer; Factor : S.Number) is
      begin
         for J in M'Range (2) loop
            M (Target, J) := M (Target, J) - Factor * M (Source, J);
         end loop;
      end Subtract_Row;

      --  Gauss-Jordan elimination with partial pivoting, which leaves A diagonal unless it is
      --  singular. A is square, and all of its bounds are those of the rows of X.
      procedure Eliminate
        (A, X : in out S.Table; Determinant : out S.Number; Singular : out Boolean) is
         Pivot : Integer;
      begin
         Determinant := One;
         Singular := False;
         for K in A'Range (1) loop
            Pivot := K;
            for I in K .. A'Last (1) loop
               if Size (A (I, K)) > Size (A (Pivot, K)) then
                  Pivot := I;
               end if;
            end loop;
            Swap_Rows (A, K, Pivot);
            Swap_Rows (X, K, Pivot);
            Determinant := (if Pivot = K then Determinant else Zero - Determinant) * A (K, K);
            Singular := Size (A (K, K)) = 0.0;
            exit when Singular;
            for I in A'Range (1) loop
               if I /= K then
                  Subtract_Row (X, I, K, A (I, K) / A (K, K));
                  Subtract_Row (A, I, K, A (I, K) / A (K, K));
               end if;
            end loop;
         end loop;
      end Eliminate;

      function Determinant (A : S.Table) return S.Number is
         Work     : S.Table (A'Range (2), A'Range (2)) := A;
         None     : S.Table (A'Range (2), 1 .. 0);
         Result   : S.Number;
         Singular : Boolean;
      begin
         Eliminate (Work, None, Result, Singular);
         return Result;
      end Determinant;

      function Solve (A, X : S.Table) return S.Table is
         Work     : S.Table (A'Range (2), A'Range (2)) := A;
         Result   : S.Table (A'Range (2), X'Range (2)) := X;
         Volume   : S.Number;
         Singular : Boolean;
      begin
         Eliminate (Work, Result, Volume, Singular);
         if Singular then
            raise Constraint_Error with "the matrix is singular";
         end if;
         for I in Result'Range (1) loop
            for J in Result'Range (2) loop
               Result (I, J) := Result (I, J) / Work (I, I);
            end loop;
         end loop;
         return Result;
      end Solve;

      function Solve (A : S.Table; X : S.Row) return S.Row is
         Column : S.Table (X'Range, 1 .. 1);
         Result : S.Row (A'Range (2));
      begin
         for I in X'Range loop
            Column (I, 1) := X (I);
         end loop;
         Column := Solve (A, Column);
         for I in X'Range loop
            Result (I - X'First + Result'First) := Column (I, 1);
         end loop;
         return Result;
      end Solve;

      function Inverse (A : S.Table) return S.Table is
        (Solve (A, Unit_Matrix (A'Length (1), 1, A'First (1))));

   end Matrices;

end System.Linear_Algebra;
