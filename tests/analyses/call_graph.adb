--  An indirect call has only the targets that can flow to it.
-- COMMAND: analyze calls
procedure Call_Graph is
   Count, Step : Integer := 1;
   procedure G is begin Count := 0; end G;
   procedure H is begin Count := Count + Step; end H;
   procedure Third is begin Step := 2; end Third;
   procedure F (P : access procedure) is begin P.all; end F;
   Other : constant access procedure := Third'Access;

   package Shapes is
      type Shape is tagged null record;
      procedure Draw (S : Shape) is null;
      type Ring is new Shape with null record;
      overriding procedure Draw (S : Ring);
   end Shapes;
   package body Shapes is
      overriding procedure Draw (S : Ring) is begin G; end Draw;
   end Shapes;
   Circle : Shapes.Ring;
   procedure Show (S : Shapes.Shape'Class) is begin S.Draw; end Show;
begin
   F (G'Access);
   F (H'Access);
   Other.all;
   Show (Circle);
end Call_Graph;

-- OUTPUT: Call_Graph (line 3)
-- OUTPUT:   calls: Call_Graph.F, Call_Graph.Show
-- OUTPUT:   indirect call at line 25: Call_Graph.Third
-- OUTPUT:   may call: Call_Graph.F, Call_Graph.G, Call_Graph.H, Call_Graph.Shapes.Draw:13, Call_Graph.Shapes.Draw:18, Call_Graph.Show, Call_Graph.Third
-- OUTPUT:   may read: -
-- OUTPUT:   may read before writing: -
-- OUTPUT:   may write: -
-- OUTPUT:   always writes: -
-- OUTPUT:
-- OUTPUT: Call_Graph.G (line 5)
-- OUTPUT:   calls: -
-- OUTPUT:   may call: -
-- OUTPUT:   may read: -
-- OUTPUT:   may read before writing: -
-- OUTPUT:   may write: Count
-- OUTPUT:   always writes: Count
-- OUTPUT:
-- OUTPUT: Call_Graph.H (line 6)
-- OUTPUT:   calls: -
-- OUTPUT:   may call: -
-- OUTPUT:   may read: Count, Step
-- OUTPUT:   may read before writing: Count, Step
-- OUTPUT:   may write: Count
-- OUTPUT:   always writes: Count
-- OUTPUT:
-- OUTPUT: Call_Graph.Third (line 7)
-- OUTPUT:   calls: -
-- OUTPUT:   may call: -
-- OUTPUT:   may read: -
-- OUTPUT:   may read before writing: -
-- OUTPUT:   may write: Step
-- OUTPUT:   always writes: Step
-- OUTPUT:
-- OUTPUT: Call_Graph.F (line 8)
-- OUTPUT:   calls: -
-- OUTPUT:   indirect call at line 8: Call_Graph.G, Call_Graph.H
-- OUTPUT:   may call: Call_Graph.G, Call_Graph.H
-- OUTPUT:   may read: Count, P, Step
-- OUTPUT:   may read before writing: Count, P, Step
-- OUTPUT:   may write: Count
-- OUTPUT:   always writes: Count
-- OUTPUT:
-- OUTPUT: Call_Graph.Shapes.Draw (line 13)
-- OUTPUT:   calls: -
-- OUTPUT:   may call: -
-- OUTPUT:   may read: -
-- OUTPUT:   may read before writing: -
-- OUTPUT:   may write: -
-- OUTPUT:   always writes: -
-- OUTPUT:
-- OUTPUT: Call_Graph.Shapes.Draw (line 18)
-- OUTPUT:   calls: Call_Graph.G
-- OUTPUT:   may call: Call_Graph.G
-- OUTPUT:   may read: -
-- OUTPUT:   may read before writing: -
-- OUTPUT:   may write: Count
-- OUTPUT:   always writes: Count
-- OUTPUT:
-- OUTPUT: Call_Graph.Show (line 21)
-- OUTPUT:   calls: -
-- OUTPUT:   dispatching call at line 21: Call_Graph.Shapes.Draw:13, Call_Graph.Shapes.Draw:18
-- OUTPUT:   may call: Call_Graph.G, Call_Graph.Shapes.Draw:13, Call_Graph.Shapes.Draw:18
-- OUTPUT:   may read: S
-- OUTPUT:   may read before writing: S
-- OUTPUT:   may write: Count
-- OUTPUT:   always writes: -
