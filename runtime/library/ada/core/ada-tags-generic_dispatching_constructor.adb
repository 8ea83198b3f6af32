function Ada.Tags.Generic_Dispatching_Constructor
  (The_Tag : Tag; Params : not null access Parameters) return T'Class
is
   function Descends (Descendant, Ancestor : Tag) return Boolean
     with Import, Convention => C, External_Name => "adac_tag_descends";

   --  Evaluates a tag-indeterminate expression with the given controlling tag.
   function With_Tag (The_Tag : Tag; Value : T'Class) return T'Class
     with Import, Convention => Intrinsic;

   --  A type that is no deeper than the instance outlives the result.
   type Local is tagged null record;
   Local_Tag : constant Tag := Local'Tag;
begin
   if Is_Abstract (The_Tag)
     or else not Descends (The_Tag, T'Tag)
     or else The_Tag.Facts.Level >= Local_Tag.Facts.Level
   then
      raise Tag_Error with "cannot construct an object of type " & Expanded_Name (The_Tag);
   end if;
   return With_Tag (The_Tag, Constructor (Params));
end Ada.Tags.Generic_Dispatching_Constructor;
