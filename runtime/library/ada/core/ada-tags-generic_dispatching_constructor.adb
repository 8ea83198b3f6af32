function Ada.Tags.Generic_Dispatching_Constructor
  (The_Tag : Tag; Params : not null access Parameters) return T'Class
is
   function Descends (Descendant, Ancestor : Tag) return Boolean
     with Import, Convention => C, External_Name => "adac_tag_descends";

   --  Evaluates a tag-indeterminate expression with the given controlling tag.
   function With_Tag (The_Tag : Tag; Value : T'Class) return T'Class
     with Import, Convention => Intrinsic;
begin
   if Is_Abstract (The_Tag) or else not Descends (The_Tag, T'Tag) then
      raise Tag_Error with "cannot construct an object of type " & Expanded_Name (The_Tag);
   end if;
   return With_Tag (The_Tag, Constructor (Params));
end Ada.Tags.Generic_Dispatching_Constructor;
