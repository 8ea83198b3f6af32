-- FLAGS: --assertions
-- OUTPUT:  9 CIRCLE 2 3 5 8
with Ada.Containers.Vectors, Ada.Finalization, Ada.Text_IO;
procedure As_Applications_Write_Them is
   package Lists is new Ada.Containers.Vectors (Positive, Integer);
   List : Lists.Vector := [1];

   --  One variant covers the whole subtype of the discriminant's value (RM 4.3.1(17)).
   type Kind is (Square, Circle, Disc);
   subtype Round is Kind range Circle .. Disc;
   type Shape (Of_Kind : Kind) is record
      case Of_Kind is
         when Square => Side : Integer;
         when Round  => Radius : Integer;
      end case;
   end record;
   function Made (K : Round) return Shape is (Of_Kind => K, Radius => 1);

   package Servers is
      type Server (Size : Positive) is limited private;
      function Size_Of (It : aliased Server) return Positive is (It.Size);

      type Tree is record
         Leaves : Natural := 0;
      end record with Aggregate => (Empty => Seed, Add_Unnamed => Graft);
      function Seed return Tree;
      procedure Graft (Onto : in out Tree; Branch : Tree);

      --  Completed before it is frozen, so only the modes must agree (RM 8.5.4(5)).
      function Same (N : Positive) return Positive;
   private
      type Server (Size : Positive) is new Ada.Finalization.Limited_Controlled with null record;
      function Identity (N : Integer) return Integer is (N);
      function Same (N : Positive) return Positive renames Identity;
   end Servers;

   package body Servers is
      function Seed return Tree is (Leaves => 1);
      procedure Graft (Onto : in out Tree; Branch : Tree) is
      begin
         Onto.Leaves := Onto.Leaves + Branch.Leaves;
      end Graft;
   end Servers;

   type Numbers is array (Positive range <>) of Integer;
   subtype Pair is Numbers (1 .. 2) with Object_Size => 64;
   type Stack (Size : Positive) is record
      Items : Numbers (1 .. Size);
   end record;
   procedure Double (S : in out Stack) with Post => S.Size = 0 or else S.Items (1) = 2 * S.Items'Old (1);
   procedure Double (S : in out Stack) is
   begin
      S.Items (1) := 2 * S.Items (1);
   end Double;

   First  : Lists.Reference_Type renames List (1);
   Server : aliased Servers.Server (2);
   Bush   : constant Servers.Tree := [Servers.Seed, Servers.Seed];
   Pile   : Stack := (2, Pair'(4, 0));
begin
   First := 9;
   Double (Pile);
   Ada.Text_IO.Put_Line (List.Element (1)'Image & " " & Made (Circle).Of_Kind'Image
     & Servers.Size_Of (Server)'Image & Bush.Leaves'Image & Servers.Same (5)'Image
     & Pile.Items (1)'Image);
end As_Applications_Write_Them;
