procedure Conforming_Defaults is
   Wide : Boolean := True;
   procedure Same (N : Integer := (if Wide then 80 else 40));
   procedure Arm (N : Integer := (if Wide then 80 else 40));
   procedure Choice (N : Integer := (case Wide is when True => 1, when False => 2));
   procedure Span (B : Boolean := (for all I in 1 .. 3 => Wide));
   procedure Local (N : Integer := (declare K : constant Integer := 1; begin K + Boolean'Pos (Wide)));
   procedure Heap (P : access Integer := new Integer'(1));

   procedure Same (N : Integer := (if Conforming_Defaults.Wide then 8E1 else 40)) is null;
   procedure Arm (N : Integer := (if Wide then 10 else 20)) is null;  -- ERROR nonconforming-profile
   procedure Choice (N : Integer := (case Wide is when False => 1, when True => 2)) is null;  -- ERROR nonconforming-profile
   procedure Span (B : Boolean := (for some I in 1 .. 3 => Wide)) is null;  -- ERROR nonconforming-profile
   procedure Local (N : Integer := (declare K : constant Integer := 2; begin K + Boolean'Pos (Wide))) is null;  -- ERROR nonconforming-profile
   procedure Heap (P : access Integer := new Integer'(2)) is null;  -- ERROR nonconforming-profile

   type Early is delta 0.1 range 0.0 .. 25.5 with Size => 7, Small => 0.1;  -- ERROR invalid-aspect
   type Never is delta 0.1 range 0.0 .. 25.5 with Size => 8;  -- ERROR invalid-aspect
begin
   null;
end Conforming_Defaults;
