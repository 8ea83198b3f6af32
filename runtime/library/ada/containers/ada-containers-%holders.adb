#forms Indefinite_ Bounded_Indefinite_
with Ada.Unchecked_Deallocation;

package body Ada.Containers.%Holders is
   use Tampering;

   procedure Release is new Unchecked_Deallocation (Element_Type, Slot);

   function Content (Container : Holder) return Slot is
   begin
      if Container.Item = null then
         Fail_Empty;
      end if;
      return Container.Item;
   end Content;

   overriding procedure Adjust (Container : in out Holder) is
      Source : constant Slot := Container.Item;
   begin
      Container.Lock := 0;
      Container.Item := null;
      if Source /= null then
         Container.Item := new Element_Type'(Source.all);
      end if;
   end Adjust;

   overriding procedure Finalize (Container : in out Holder) is
   begin
      Clear (Container);
   end Finalize;

   function "=" (Left, Right : Holder) return Boolean is
     (Left.Item = Right.Item
      or else (Left.Item /= null and then Right.Item /= null
      and then Left.Item.all = Right.Item.all));

   function Tampering_With_The_Element_Prohibited (Container : Holder) return Boolean is
     (Elements_Held (Container.Lock));

   function Empty return Holder is (Empty_Holder);

   function To_Holder (New_Item : Element_Type) return Holder is
   begin
      return Result : Holder do
         Replace_Element (Result, New_Item);
      end return;
   end To_Holder;

   function Is_Empty (Container : Holder) return Boolean is (Container.Item = null);

   procedure Clear (Container : in out Holder) is
   begin
      Check_Elements (Container.Lock);
      Release (Container.Item);
   end Clear;

   function Element (Container : Holder) return Element_Type is (Content (Container).all);

   procedure Replace_Element (Container : in out Holder; New_Item : Element_Type) is
      Old : Slot := Container.Item;
   begin
      Check_Elements (Container.Lock);
#if Bounded
      if New_Item'Size > Max_Element_Size_In_Storage_Elements * System.Storage_Unit then
         raise Program_Error with "the element is too large for the holder";
      end if;
#end
      Container.Item := new Element_Type'(New_Item);
      Release (Old);
   end Replace_Element;

   procedure Query_Element
     (Container : Holder; Process : not null access procedure (Element : Element_Type))
   is
      Busy : Guard;
   begin
      Hold (Busy, Container.Lock'Address, Elements);
      Process (Content (Container).all);
   end Query_Element;

   procedure Update_Element
     (Container : in out Holder;
      Process   : not null access procedure (Element : in out Element_Type))
   is
      Busy : Guard;
   begin
      Hold (Busy, Container.Lock'Address, Elements);
      Process (Content (Container).all);
   end Update_Element;

   function Constant_Reference (Container : aliased Holder) return Constant_Reference_Type is
   begin
      return Result : Constant_Reference_Type :=
        (Element => Content (Container),
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, Elements);
      end return;
   end Constant_Reference;

   function Reference (Container : aliased in out Holder) return Reference_Type is
   begin
      return Result : Reference_Type :=
        (Element => Content (Container),
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, Elements);
      end return;
   end Reference;

   procedure Assign (Target : in out Holder; Source : Holder) is
   begin
      Target := Source;
   end Assign;

   function Copy (Source : Holder) return Holder is (Source);

   procedure Move (Target : in out Holder; Source : in out Holder) is
   begin
      if Target.Item /= Source.Item then
         Swap (Target, Source);
         Clear (Source);
      end if;
   end Move;

   procedure Swap (Left, Right : in out Holder) is
      Saved : constant Slot := Left.Item;
   begin
      Check_Elements (Left.Lock);
      Check_Elements (Right.Lock);
      Left.Item := Right.Item;
      Right.Item := Saved;
   end Swap;

   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Holder) is
   begin
      Clear (Item);
      if not Boolean'Input (Stream) then
         Replace_Element (Item, Element_Type'Input (Stream));
      end if;
   end Read;

   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : Holder) is
   begin
      Boolean'Write (Stream, Is_Empty (Item));
      if not Is_Empty (Item) then
         Element_Type'Output (Stream, Item.Item.all);
      end if;
   end Write;

end Ada.Containers.%Holders;
