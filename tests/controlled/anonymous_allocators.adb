-- An anonymous allocator's object has the master that its use gives it (RM 3.10.2(14)).
-- OUTPUT: parameter: [a]a.
-- OUTPUT: stand-alone object: -cb.
-- OUTPUT: constraint: -Dd.
-- OUTPUT: aggregate: -Ee.
-- OUTPUT: returned coextension: -Ff-Gg.
-- OUTPUT: default: -Zz.
-- OUTPUT: shared: I-Hh.
-- OUTPUT: freed: -Jj-Kk.
-- OUTPUT: result: [l]l-m.
-- OUTPUT: component: -n.
with Ada.Finalization, Ada.Unchecked_Deallocation;
with Ada.Text_IO; use Ada.Text_IO;
procedure Anonymous_Allocators is
   package Things is
      type Part (Name : Character) is new Ada.Finalization.Limited_Controlled with null record;
      overriding procedure Finalize (Self : in out Part);
      type Whole (Name : Character; Inside : access Part) is limited record
         Own : Part (Name);
      end record;
      type Defaulted (Inside : access Part := new Part ('z')) is limited record
         Own : Part ('Z');
      end record;
   end Things;
   package body Things is
      overriding procedure Finalize (Self : in out Part) is
      begin
         Put (Self.Name);
      end Finalize;
   end Things;
   use Things;

   procedure Show (Item : access Part) is
   begin
      Put ("[" & Item.Name & "]");
   end Show;

   function Fresh (Name : Character) return access Part is (new Part (Name));
   function Built return Whole is ('F', new Part ('f'), Own => <>);
   function Extended return Whole is
   begin
      return Result : Whole ('G', new Part ('g'));
   end Extended;

   procedure Next (Title : String) is
   begin
      Put_Line (".");
      Put (Title & ": ");
   end Next;
begin
   Put ("parameter: ");
   Show (new Part ('a'));
   Next ("stand-alone object");
   declare
      Item : access Part := new Part ('b');
   begin
      Item := new Part ('c');
      Put ('-');
   end;
   Next ("constraint");
   declare
      Item : Whole ('D', new Part ('d'));
   begin
      Put ('-');
   end;
   Next ("aggregate");
   declare
      Item : Whole := ('E', new Part ('e'), Own => <>);
   begin
      Put ('-');
   end;
   Next ("returned coextension");
   declare
      Item : Whole := Built;
   begin
      Put ('-');
   end;
   declare
      Item : Whole := Extended;
   begin
      Put ('-');
   end;
   Next ("default");
   declare
      Item : Defaulted;
   begin
      Put ('-');
   end;
   Next ("shared");
   declare
      Owner : Whole ('H', new Part ('h'));
   begin
      declare
         Borrower : Whole ('I', Owner.Inside);
      begin
         null;
      end;
      Put ('-');
   end;
   Next ("freed");
   declare
      type Pointer is access Whole;
      procedure Free is new Ada.Unchecked_Deallocation (Whole, Pointer);
      Freed : Pointer := new Whole ('J', new Part ('j'));
      Left  : Pointer := new Whole'('K', new Part ('k'), Own => <>);
   begin
      Put ('-');
      Free (Freed);
      Put ('-');
   end;
   Next ("result");
   Show (Fresh ('l'));
   declare
      type Pointer is access all Part;
      Item : Pointer;
   begin
      Item := Pointer (Fresh ('m'));
      Put ('-');
   end;
   Next ("component");
   declare
      type Box is record
         Item : access Part;
      end record;
   begin
      declare
         Local : Box := (Item => new Part ('n'));
      begin
         null;
      end;
      Put ('-');
   end;
   Put_Line (".");
end Anonymous_Allocators;
