//! The kinds of mistake in names and expressions.

adac_syntax::codes! {
    TYPE_MISMATCH = "type-mismatch" {
        summary: "A value does not have the type that its context needs.",
        explanation: "Ada never changes a value's type silently, even between two numeric types. Write a \
            conversion such as `Float (N)`, or give a literal the right form: `1.0` is real and `1` is an integer.",
        wrong: "procedure P is\n   N : Integer := 1;\n   F : Float := N;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   N : Integer := 1;\n   F : Float := Float (N);\nbegin\n   null;\nend P;",
    }
    NO_MATCHING_CALL = "no-matching-call" {
        summary: "No subprogram of this name takes these arguments.",
        explanation: "A call gives each parameter without a default exactly one value of its type. Named \
            arguments follow the positional ones.",
        wrong: "procedure P is\n   procedure Q (A, B : Integer) is null;\nbegin\n   Q (1);\nend P;",
        fixed: "procedure P is\n   procedure Q (A, B : Integer) is null;\nbegin\n   Q (1, 2);\nend P;",
    }
    NO_MATCHING_OPERATOR = "no-matching-operator" {
        summary: "No visible operator takes these operands.",
        explanation: "Most operators need two operands of one type. The operators of a type from another \
            package are visible only after a `use type` or `use` clause.",
        wrong: "procedure P is\n   F : Float := 1.0;\nbegin\n   F := F * 2;\nend P;",
        fixed: "procedure P is\n   F : Float := 1.0;\nbegin\n   F := F * 2.0;\nend P;",
    }
    AMBIGUOUS_EXPRESSION = "ambiguous-expression" {
        summary: "An expression or a call has more than one possible meaning.",
        explanation: "The context must leave exactly one meaning. Qualify an operand with its type, as in \
            `String'(\"abc\")`, or put the package's name before the subprogram's.",
        wrong: "procedure P is\n   B : Boolean := \"a\" < \"b\";\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   B : Boolean := String'(\"a\") < \"b\";\nbegin\n   null;\nend P;",
    }
    WRONG_KIND_OF_NAME = "wrong-kind-of-name" {
        summary: "A name denotes something that cannot be used in this way.",
        explanation: "For example, a type stands where a value is needed, a function is called as a \
            statement, or something that is no array is indexed.",
        wrong: "procedure P is\n   N : Integer := Integer;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   N : Integer := Integer'First;\nbegin\n   null;\nend P;",
    }
    UNKNOWN_COMPONENT = "unknown-component" {
        summary: "The prefix has no visible component or operation of this name.",
        explanation: "The components of a private type are visible only inside its package. The notation \
            `Object.Operation` needs a tagged, task or protected type.",
        wrong: "procedure P is\n   type R is record\n      Count : Integer := 0;\n   end record;\n   X : R;\nbegin\n   X.Cuont := 1;\nend P;",
        fixed: "procedure P is\n   type R is record\n      Count : Integer := 0;\n   end record;\n   X : R;\nbegin\n   X.Count := 1;\nend P;",
    }
    NOT_A_VARIABLE = "not-a-variable" {
        summary: "Something that is not a variable would be changed.",
        explanation: "The target of an assignment, and an actual for an `out` or `in out` parameter, must be \
            variables. Constants, `in` parameters, loop parameters and discriminants are not.",
        wrong: "procedure P is\n   N : constant Integer := 1;\nbegin\n   N := 2;\nend P;",
        fixed: "procedure P is\n   N : Integer := 1;\nbegin\n   N := 2;\nend P;",
    }
    OVERLAPPING_ACTUALS = "overlapping-actuals" {
        summary: "One variable is passed to two parameters that are both written.",
        explanation: "The values are copied back in an arbitrary order, so the result would be unpredictable.",
        wrong: "procedure P is\n   procedure Q (A, B : in out Integer) is null;\n   X : Integer := 1;\nbegin\n   Q (X, X);\nend P;",
        fixed: "procedure P is\n   procedure Q (A, B : in out Integer) is null;\n   X, Y : Integer := 1;\nbegin\n   Q (X, Y);\nend P;",
    }
    LIMITED_COPY = "limited-copy" {
        summary: "A value of a limited type would be copied.",
        explanation: "Limited objects cannot be assigned. They are initialised in place, by an aggregate or \
            a function call.",
        wrong: "procedure P is\n   type L is limited null record;\n   A : L;\n   B : L := A;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   type L is limited null record;\n   A : L;\n   B : L renames A;\nbegin\n   null;\nend P;",
    }
    INVALID_AGGREGATE = "invalid-aggregate" {
        summary: "An aggregate does not give each component exactly one value.",
        explanation: "A record aggregate names or lists every component. An array aggregate covers a range \
            without gaps, and can use `others` only where the context gives its bounds.",
        wrong: "procedure P is\n   S : String := (others => ' ');\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   S : String (1 .. 8) := (others => ' ');\nbegin\n   null;\nend P;",
    }
    INVALID_CHOICES = "invalid-choices" {
        summary: "Choices leave a value out, or cover one twice.",
        explanation: "The choices of a case or a variant part cover each value of the selector's subtype \
            exactly once. `others` stands alone and last.",
        wrong: "procedure P (B : Boolean) is\nbegin\n   case B is\n      when True => null;\n   end case;\nend P;",
        fixed: "procedure P (B : Boolean) is\nbegin\n   case B is\n      when True => null;\n      when False => null;\n   end case;\nend P;",
    }
    NOT_STATIC = "not-static" {
        summary: "A value must be known at compile time, and is not.",
        explanation: "A static expression is made of literals, named numbers, constants with static values, \
            predefined operators and the attributes of static subtypes.",
        wrong: "procedure P is\n   N : Integer := 9;\n   type T is range 1 .. N;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   N : constant Integer := 9;\n   type T is range 1 .. N;\nbegin\n   null;\nend P;",
    }
    STATIC_CHECK_FAILS = "static-check-fails" {
        summary: "A value computed at compile time is out of range, or fails another check.",
        explanation: "Static expressions are evaluated exactly by the compiler. One that would raise \
            Constraint_Error, or whose result its type cannot hold, is illegal.",
        wrong: "procedure P is\n   N : Integer := 2 ** 31;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   N : Integer := 2 ** 31 - 1;\nbegin\n   null;\nend P;",
    }
    INVALID_ATTRIBUTE = "invalid-attribute" {
        summary: "An attribute does not exist, or does not apply to its prefix.",
        explanation: "Each attribute is defined for certain kinds of prefix, and takes a fixed number of arguments.",
        wrong: "procedure P is\n   N : Integer := 1;\nbegin\n   N := N'Last;\nend P;",
        fixed: "procedure P is\n   N : Integer := 1;\nbegin\n   N := Integer'Last;\nend P;",
    }
    INVALID_CONVERSION = "invalid-conversion" {
        summary: "There is no conversion between these types.",
        explanation: "Conversions exist between numeric types, between types with a common ancestor, and \
            between array or access types of matching structure.",
        wrong: "procedure P is\n   C : Character := 'A';\n   N : Integer := Integer (C);\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   C : Character := 'A';\n   N : Integer := Character'Pos (C);\nbegin\n   null;\nend P;",
    }
    INVALID_ALLOCATOR = "invalid-allocator" {
        summary: "An allocator does not say enough to create its object, or says too much.",
        explanation: "`new` needs a subtype with known bounds and discriminants, or else an initial value.",
        wrong: "procedure P is\n   type A is access String;\n   X : A := new String;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   type A is access String;\n   X : A := new String'(\"abc\");\nbegin\n   null;\nend P;",
    }
    DANGLING_ACCESS = "dangling-access" {
        summary: "An access value could outlive what it designates.",
        explanation: "An object or subprogram must not be more deeply nested than the access type that \
            designates it. Declare the type further in, or the object further out.",
        wrong: "procedure P is\n   type A is access all Integer;\n   X : A;\nbegin\n   declare\n      N : aliased Integer := 1;\n   begin\n      X := N'Access;\n   end;\nend P;",
        fixed: "procedure P is\n   type A is access all Integer;\n   X : A;\n   N : aliased Integer := 1;\nbegin\n   X := N'Access;\nend P;",
    }
    INVALID_DISPATCH = "invalid-dispatch" {
        summary: "A class-wide value is used as a specific one, or a call has no tag to dispatch on.",
        explanation: "A class-wide value stands for a specific type only as the controlling operand of a \
            dispatching call. Such a call cannot mix class-wide and specific operands, and an abstract \
            subprogram can be called in no other way.",
        wrong: "procedure P is\n   type T is tagged null record;\n   X : T;\n   C : T'Class := X;\nbegin\n   X := C;\nend P;",
        fixed: "procedure P is\n   type T is tagged null record;\n   X : T;\n   C : T'Class := X;\nbegin\n   X := T (C);\nend P;",
    }
    INVALID_ITERATION = "invalid-iteration" {
        summary: "A loop cannot go over this.",
        explanation: "`for I in` takes a discrete range or an iterator, and `for E of` an array or a container.",
        wrong: "procedure P (S : String) is\nbegin\n   for C in S loop\n      null;\n   end loop;\nend P;",
        fixed: "procedure P (S : String) is\nbegin\n   for C of S loop\n      null;\n   end loop;\nend P;",
    }
    CANNOT_RENAME = "cannot-rename" {
        summary: "A renaming or a generic actual does not name a fitting object or subprogram.",
        explanation: "An object renaming needs an object that cannot cease to exist. A subprogram renaming \
            needs a subprogram with the same parameter types, modes and result type.",
        wrong: "procedure P is\n   procedure Q (N : Integer) is null;\n   procedure R (N : Float) renames Q;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   procedure Q (N : Integer) is null;\n   procedure R (N : Integer) renames Q;\nbegin\n   null;\nend P;",
    }
}
