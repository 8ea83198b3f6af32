package Literals is
   A : constant := 1__000;  -- ERROR invalid-literal: underscore
   B : constant := 2#102#;  -- ERROR invalid-literal: base 2
   C : constant := 1.;  -- ERROR invalid-literal: each side
   D : constant := 1E-1;  -- ERROR invalid-literal: negative exponent
   E : constant String := 'text';  -- ERROR invalid-literal: one character
   F_ : constant := 0;  -- ERROR invalid-identifier
   G : constant := 17#1#;  -- ERROR invalid-literal: 2 to 16
end Literals;
