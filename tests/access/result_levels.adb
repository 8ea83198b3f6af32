-- What a result or a new object designates must outlive its master (RM 3.10.2, 4.8, 6.5).
-- OUTPUT: result kept too long: refused
-- OUTPUT: result kept long enough: 2
-- OUTPUT: result used at once: 2
-- OUTPUT: result passed through: refused
-- OUTPUT: local through a call: refused
-- OUTPUT: outer arm: 1
-- OUTPUT: inner arm: refused
-- OUTPUT: return object: refused
-- OUTPUT: dispatching: refused
-- OUTPUT: discriminant of a local object: 2
-- OUTPUT: discriminant of an allocated result: refused
-- OUTPUT: discriminant of an allocated result, outer: 1
-- OUTPUT: constraint of a return object: refused
-- OUTPUT: discriminant behind a class-wide copy: refused
-- OUTPUT: class-wide copy without one: 0
-- OUTPUT: aliased parameter: refused
with Ada.Text_IO; use Ada.Text_IO;
procedure Result_Levels is
   type Pointer is access all Integer;
   Outer : aliased Integer := 1;

   package Shapes is
      type Root is tagged null record;
      function Pick (Self : Root; Item : access Integer) return access Integer is (Item);
      type Holder (Item : access Integer) is new Root with null record;
   end Shapes;
   use Shapes;
   type Any is access Root'Class;
   type Held is access Holder;

   function Same (Item : access Integer) return access Integer is (Item);
   function Again (Item : access Integer) return access Integer is (Same (Item));
   function Either (First : Boolean; A, B : access Integer) return access Integer is
     (if First then A else B);
   function Hold (Item : access Integer) return Holder is (Item => Item);
   function Copy (Item : Root'Class) return Any is (new Root'Class'(Item));
   function Name (Item : aliased in out Integer) return access Integer is (Item'Access);
   function Keep (Item : access Integer) return Pointer is (Pointer (Name (Item.all)));

   function Dangle return access Integer is
      Local : aliased Integer := 3;
   begin
      return Same (Local'Access);
   end Dangle;

   function Extended (Item : access Integer) return access Integer is
   begin
      return Result : access Integer do
         Result := Item;
      end return;
   end Extended;

   function Constrain (Item : access Integer) return Holder is
   begin
      return Result : Holder (Item);
   end Constrain;

   procedure Try (Step : Positive; Title : String) is
      type Near is access all Integer;
      Inner : aliased Integer := 2;
      Shape : constant Root'Class := Root'(null record);
      Value : Integer := 0;
   begin
      case Step is
         when 1 => Value := Pointer (Same (Inner'Access)).all;
         when 2 => Value := Near (Same (Inner'Access)).all;
         when 3 => Value := Again (Inner'Access).all;
         when 4 => Value := Pointer (Again (Inner'Access)).all;
         when 5 => Value := Dangle.all;
         when 6 => Value := Pointer (Either (True, Outer'Access, Inner'Access)).all;
         when 7 => Value := Pointer (Either (False, Outer'Access, Inner'Access)).all;
         when 8 => Value := Pointer (Extended (Inner'Access)).all;
         when 9 => Value := Pointer (Shape.Pick (Inner'Access)).all;
         when 10 =>
            declare
               Object : constant Holder := Hold (Inner'Access);
            begin
               Value := Object.Item.all;
            end;
         when 11 => Value := Held'(new Holder'(Hold (Inner'Access))).Item.all;
         when 12 => Value := Held'(new Holder'(Hold (Outer'Access))).Item.all;
         when 13 => Value := Held'(new Holder'(Constrain (Inner'Access))).Item.all;
         when 14 => Value := Boolean'Pos (Copy (Hold (Inner'Access)) = null);
         when 15 => Value := Boolean'Pos (Copy (Shape) = null);
         when others => Value := Keep (Inner'Access).all;
      end case;
      Put_Line (Title & ":" & Value'Image);
   exception
      when Program_Error => Put_Line (Title & ": refused");
   end Try;
begin
   Try (1, "result kept too long");
   Try (2, "result kept long enough");
   Try (3, "result used at once");
   Try (4, "result passed through");
   Try (5, "local through a call");
   Try (6, "outer arm");
   Try (7, "inner arm");
   Try (8, "return object");
   Try (9, "dispatching");
   Try (10, "discriminant of a local object");
   Try (11, "discriminant of an allocated result");
   Try (12, "discriminant of an allocated result, outer");
   Try (13, "constraint of a return object");
   Try (14, "discriminant behind a class-wide copy");
   Try (15, "class-wide copy without one");
   Try (16, "aliased parameter");
end Result_Levels;
