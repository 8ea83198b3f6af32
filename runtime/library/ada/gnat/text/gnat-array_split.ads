--  Cuts an array into slices at its separators.

private with Ada.Containers.Indefinite_Holders;
private with Ada.Containers.Vectors;

generic
   type Element is (<>);
   type Element_Sequence is array (Positive range <>) of Element;
   type Element_Set is private;
   with function To_Set (Sequence : Element_Sequence) return Element_Set;
   with function Is_In (Item : Element; Set : Element_Set) return Boolean;
package GNAT.Array_Split with Preelaborate is

   Index_Error : exception;

   --  With Multiple, a run of separators counts as one.
   type Separator_Mode is (Single, Multiple);

   type Slice_Set is private
     with Iterable =>
       (First => First_Cursor, Next => Advance, Has_Element => Has_Element, Element => Slice);

   procedure Create
     (S : out Slice_Set; From, Separators : Element_Sequence; Mode : Separator_Mode := Single);
   procedure Create
     (S          : out Slice_Set;
      From       : Element_Sequence;
      Separators : Element_Set;
      Mode       : Separator_Mode := Single);
   function Create
     (From, Separators : Element_Sequence; Mode : Separator_Mode := Single) return Slice_Set;
   function Create
     (From : Element_Sequence; Separators : Element_Set; Mode : Separator_Mode := Single)
      return Slice_Set;

   --  Cuts the same array anew.
   procedure Set
     (S : in out Slice_Set; Separators : Element_Sequence; Mode : Separator_Mode := Single);
   procedure Set (S : in out Slice_Set; Separators : Element_Set; Mode : Separator_Mode := Single);

   type Slice_Number is new Natural;

   function Slice_Count (S : Slice_Set) return Slice_Number;

   --  Number zero is the whole array.
   function Slice (S : Slice_Set; Index : Slice_Number) return Element_Sequence;

   function First_Cursor (Cont : Slice_Set) return Slice_Number is (1);
   function Advance (Cont : Slice_Set; Position : Slice_Number) return Slice_Number is
     (Position + 1);
   function Has_Element (Cont : Slice_Set; Position : Slice_Number) return Boolean is
     (Position <= Slice_Count (Cont));

   type Position is (Before, After);
   type Slice_Separators is array (Position) of Element;

   Array_End : constant Element := Element'First;

   function Separators (S : Slice_Set; Index : Slice_Number) return Slice_Separators;

private
   type Span is record
      First : Positive;
      Last  : Natural;
   end record;

   package Holders is new Ada.Containers.Indefinite_Holders (Element_Sequence);
   package Spans is new Ada.Containers.Vectors (Positive, Span);

   type Slice_Set is record
      Source : Holders.Holder;
      Slices : Spans.Vector;
   end record;
end GNAT.Array_Split;
