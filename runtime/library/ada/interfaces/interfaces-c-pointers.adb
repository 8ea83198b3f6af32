with Ada.Unchecked_Conversion;
with Interfaces.C.Strings;

package body Interfaces.C.Pointers is

   function To_Number is new Ada.Unchecked_Conversion (Pointer, ptrdiff_t);
   function To_Pointer is new Ada.Unchecked_Conversion (ptrdiff_t, Pointer);

   function Stride return ptrdiff_t is ((Element_Array'Component_Size + 7) / 8);

   function Number (Item : Pointer) return ptrdiff_t is
   begin
      if Item = null then
         raise Pointer_Error with "the pointer is null";
      end if;
      return To_Number (Item);
   end Number;

   procedure Check (Item : Pointer) is
   begin
      if Item = null then
         raise Strings.Dereference_Error with "the pointer is null";
      end if;
   end Check;

   function "+" (Left : Pointer; Right : ptrdiff_t) return Pointer is
     (To_Pointer (Number (Left) + Right * Stride));

   function "+" (Left : ptrdiff_t; Right : Pointer) return Pointer is (Right + Left);
   function "-" (Left : Pointer; Right : ptrdiff_t) return Pointer is (Left + (-Right));

   function "-" (Left : Pointer; Right : Pointer) return ptrdiff_t is
     ((Number (Left) - Number (Right)) / Stride);

   procedure Increment (Ref : in out Pointer) is
   begin
      Ref := Ref + 1;
   end Increment;

   procedure Decrement (Ref : in out Pointer) is
   begin
      Ref := Ref - 1;
   end Decrement;

   function Value
     (Ref : Pointer; Terminator : Element := Default_Terminator) return Element_Array is
     (Value (Ref, Length => Virtual_Length (Ref, Terminator) + 1));

   function Value (Ref : Pointer; Length : ptrdiff_t) return Element_Array is
      Source : Pointer := Ref;
   begin
      Check (Ref);
      if Length <= 0 then
         return Result : Element_Array (Index'Succ (Index'First) .. Index'First);
      end if;
      return Result : Element_Array (Index'First .. Index'Val (Index'Pos (Index'First) + Length
        - 1)) do
         for Each of Result loop
            Each := Source.all;
            Increment (Source);
         end loop;
      end return;
   end Value;

   function Virtual_Length
     (Ref : Pointer; Terminator : Element := Default_Terminator) return ptrdiff_t
   is
      Here : Pointer := Ref;
   begin
      Check (Ref);
      while Here.all /= Terminator loop
         Increment (Here);
      end loop;
      return Here - Ref;
   end Virtual_Length;

   procedure Copy_Terminated_Array
     (Source     : Pointer;
      Target     : Pointer;
      Limit      : ptrdiff_t := ptrdiff_t'Last;
      Terminator : Element := Default_Terminator)
   is
      Length : ptrdiff_t := 0;
   begin
      Check (Source);
      Check (Target);
      while Length < Limit loop
         Length := Length + 1;
         exit when Pointer'(Source + (Length - 1)).all = Terminator;
      end loop;
      Copy_Array (Source, Target, Length);
   end Copy_Terminated_Array;

   procedure Copy_Array (Source : Pointer; Target : Pointer; Length : ptrdiff_t) is
      Offset : ptrdiff_t;
   begin
      Check (Source);
      Check (Target);
      for Step in 1 .. Length loop
         Offset := (if To_Number (Target) < To_Number (Source) then Step - 1 else Length - Step);
         Pointer'(Target + Offset).all := Pointer'(Source + Offset).all;
      end loop;
   end Copy_Array;

end Interfaces.C.Pointers;
