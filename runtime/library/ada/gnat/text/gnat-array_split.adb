package body GNAT.Array_Split is

   procedure Set (S : in out Slice_Set; Separators : Element_Set; Mode : Separator_Mode := Single)
   is
      Source : constant Element_Sequence := S.Source.Element;
      First  : Positive := Positive'Max (Source'First, 1);
   begin
      S.Slices.Clear;
      for Place in Source'Range loop
         if Is_In (Source (Place), Separators) then
            if Mode = Single or Place > First or Place = Source'First then
               S.Slices.Append (Span'(First, Place - 1));
            end if;
            First := Place + 1;
         end if;
      end loop;
      S.Slices.Append (Span'(First, Natural'Max (Source'Last, 0)));
   end Set;

   procedure Set
     (S : in out Slice_Set; Separators : Element_Sequence; Mode : Separator_Mode := Single) is
   begin
      Set (S, To_Set (Separators), Mode);
   end Set;

   function Create
     (From : Element_Sequence; Separators : Element_Set; Mode : Separator_Mode := Single)
      return Slice_Set is
   begin
      return S : Slice_Set do
         S.Source.Replace_Element (From);
         Set (S, Separators, Mode);
      end return;
   end Create;

   function Create
     (From, Separators : Element_Sequence; Mode : Separator_Mode := Single) return Slice_Set
   is (Create (From, To_Set (Separators), Mode));

   procedure Create
     (S          : out Slice_Set;
      From       : Element_Sequence;
      Separators : Element_Set;
      Mode       : Separator_Mode := Single) is
   begin
      S := Create (From, Separators, Mode);
   end Create;

   procedure Create
     (S : out Slice_Set; From, Separators : Element_Sequence; Mode : Separator_Mode := Single) is
   begin
      S := Create (From, Separators, Mode);
   end Create;

   function Slice_Count (S : Slice_Set) return Slice_Number is (Slice_Number (S.Slices.Length));

   function Span_Of (S : Slice_Set; Index : Slice_Number) return Span is
     (if Index > Slice_Count (S) then raise Index_Error
      elsif Index = 0 then (S.Slices.First_Element.First, S.Slices.Last_Element.Last)
      else S.Slices.Element (Positive (Index)));

   function Slice (S : Slice_Set; Index : Slice_Number) return Element_Sequence is
      Part : constant Span := Span_Of (S, Index);
   begin
      return S.Source.Constant_Reference.Element (Part.First .. Part.Last);
   end Slice;

   function Separators (S : Slice_Set; Index : Slice_Number) return Slice_Separators is
      Part   : constant Span := Span_Of (S, Index);
      Source : Element_Sequence renames S.Source.Constant_Reference.Element.all;

      function Beside (Place : Natural) return Element is
        (if Place in Source'Range then Source (Place) else Array_End);
   begin
      return (Beside (Part.First - 1), Beside (Part.Last + 1));
   end Separators;

end GNAT.Array_Split;
