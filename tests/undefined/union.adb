--  Setting one variant of an unchecked union sets the others.
function Union (Word : Integer) return Character is
   type Bytes is array (1 .. 4) of Character;
   type Overlay (As_Bytes : Boolean := False) is record
      case As_Bytes is
         when False => Value : Integer;
         when True  => Parts : Bytes;
      end case;
   end record with Unchecked_Union;
   Both  : Overlay;
   Unset : Integer;
begin
   Both.Value := Word;
   return Both.Parts (Unset);  -- WARNING undefined-read: `Unset`
end Union;
