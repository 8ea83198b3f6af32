#forms - Indefinite_ Bounded_
with Ada.Containers.Generic_Sort;
with System; use type System.Address;
with Ada.Unchecked_{Held: Conversion}{not Held: Deallocation};

package body Ada.Containers.%Vectors is
   use Tampering;

   subtype Whole is Long_Long_Integer;

#if Held
   function To_Slots is new Unchecked_Conversion (System.Address, Slots_Access);
   function Data (Container : Vector) return Slots_Access is (To_Slots (Container.Held'Address));

#else
   procedure Free is new Unchecked_Deallocation (Slots, Slots_Access);
#end
#include parts/store
   function Shifted (Index : Extended_Index; By : Count_Type'Base) return Extended_Index is
     (Extended_Index (Whole (Index) + Whole (By)));

   function Distance (From, To : Extended_Index) return Count_Type'Base is
     (Count_Type'Base (Whole (To) - Whole (From)));

#if not Held
   function Room (Container : Vector) return Count_Type is
     (if Container.Data = null then 0 else Container.Data'Length);

#end
   procedure Fail_Index (Container : Vector; Index : Extended_Index) is
   begin
      raise Constraint_Error
        with "the index" & Extended_Index'Image (Index)
        & " is out of range for a vector whose last index is"
        & Extended_Index'Image (Container.Last);
   end Fail_Index;

   function Checked (Container : Vector; Index : Index_Type) return Index_Type is
   begin
      if Index > Container.Last then
         Fail_Index (Container, Index);
      end if;
      return Index;
   end Checked;

   procedure Check_Owner (Container : Vector; Position : Cursor) is
   begin
      if Position.Container /= null and then Position.Container /= Container'Unchecked_Access then
         Fail_Wrong_Container;
      end if;
   end Check_Owner;

   procedure Check (Container : Vector; Position : Cursor) is
   begin
      if Position.Container = null then
         Fail_No_Element;
      end if;
      Check_Owner (Container, Position);
   end Check;

   function Index_Of (Container : Vector; Position : Cursor) return Index_Type is
   begin
      Check (Container, Position);
      return Position.Index;
   end Index_Of;

   --  The index at which an insertion before the cursor goes.
   function Gap (Container : Vector; Before : Cursor) return Extended_Index is
   begin
      Check_Owner (Container, Before);
      return (if Has_Element (Before) then Before.Index else Container.Last + 1);
   end Gap;

#if not Held
   procedure Reallocate (Container : in out Vector; Capacity : Count_Type) is
      Old  : Slots_Access := Container.Data;
      Last : constant Extended_Index := Container.Last;
      Data : constant Slots_Access := new Slots (Index_Type'First .. Shifted (No_Index, Capacity));
   begin
      if Old /= null then
         Data (Data'First .. Last) := Old (Old'First .. Last);
      end if;
      Container.Data := Data;
      Free (Old);
   end Reallocate;

#end
#if Indefinite
   --  Only the slots up to Last own their elements.
   procedure Release (Container : Vector; First, Last : Extended_Index) is
   begin
      for Index in First .. Last loop
         Release (Container.Data (Index));
      end loop;
   end Release;

#end
#if Held
#include parts/held_upkeep Vector
#else
   overriding procedure Adjust (Container : in out Vector) is
      Source : constant Slots_Access := Container.Data;
      Last   : constant Extended_Index := Container.Last;
   begin
      Container.Lock := 0;
      Container.Data := null;
      Container.Last := No_Index;
      if Last /= No_Index then
#if Indefinite
         Container.Data := new Slots (Source'First .. Last);
#else
         Container.Data := new Slots'(Source (Source'First .. Last));
#end
         Container.Last := Last;
      end if;
#if Indefinite
      for Index in Index_Type'First .. Last loop
         if Source (Index) /= null then
            Store (Container.Data (Index), Source (Index).all);
         end if;
      end loop;
#end
   end Adjust;

   overriding procedure Finalize (Container : in out Vector) is
   begin
      Clear (Container);
      Free (Container.Data);
   end Finalize;
#end

   function Has_Element (Position : Cursor) return Boolean is
     (Position.Container /= null and then Position.Index <= Position.Container.Last);

   function Has_Element (Container : Vector; Position : Cursor) return Boolean is
     (Position.Container = Container'Unchecked_Access and then Position.Index <= Container.Last);

   function "=" (Left, Right : Vector) return Boolean is
     (Left.Last = Right.Last
      and then (Left'Address = Right'Address
      or else (for all Index in Index_Type'First .. Left.Last =>
      Left.Data (Index){Indefinite: .all} = Right.Data (Index){Indefinite: .all})));

   function Tampering_With_Cursors_Prohibited (Container : Vector) return Boolean is
     (Cursors_Held (Container.Lock));

   function Tampering_With_Elements_Prohibited (Container : Vector) return Boolean is
     ({Indefinite: Elements_Held (Container.Lock)}{not Indefinite: False});

   function Maximum_Length return Count_Type is
     (if Whole (Index_Type'Last) / 2 - Whole (No_Index) / 2 > Whole (Count_Type'Last)
      then Count_Type'Last
      else Count_Type (Whole'Min (Whole (Index_Type'Last) - Whole (No_Index),
      Whole (Count_Type'Last))));

   --  Whole vectors

   function Empty (Capacity : Count_Type := 10) return Vector is
   begin
      return Result : Vector{Bounded:  (Capacity)} do
         Reserve_Capacity (Result, Count_Type'Min (Capacity, Maximum_Length));
      end return;
   end Empty;

   function To_Vector (Length : Count_Type) return Vector is
   begin
      return Result : Vector{Bounded:  (Length)} do
         Set_Length (Result, Length);
      end return;
   end To_Vector;

   function To_Vector (New_Item : Element_Type; Length : Count_Type) return Vector is
   begin
      return Result : Vector{Bounded:  (Length)} do
         Append (Result, New_Item, Length);
      end return;
   end To_Vector;

   function New_Vector (First, Last : Index_Type) return Vector is
     (To_Vector (Distance (First, Last) + 1));

   function "&" (Left, Right : Vector) return Vector is
   begin
      return Result : Vector{Bounded:  (Length (Left) + Length (Right))} do
         Append_Vector (Result, Left);
         Append_Vector (Result, Right);
      end return;
   end "&";

   function "&" (Left : Vector; Right : Element_Type) return Vector is
   begin
      return Result : Vector{Bounded:  (Length (Left) + 1)} do
         Append_Vector (Result, Left);
         Append (Result, Right);
      end return;
   end "&";

   function "&" (Left : Element_Type; Right : Vector) return Vector is
   begin
      return Result : Vector{Bounded:  (Length (Right) + 1)} do
         Append (Result, Left);
         Append_Vector (Result, Right);
      end return;
   end "&";

   function "&" (Left, Right : Element_Type) return Vector is
   begin
      return Result : Vector{Bounded:  (2)} do
         Append (Result, Left);
         Append (Result, Right);
      end return;
   end "&";

   function Capacity (Container : Vector) return Count_Type is
     ({Bounded: Container.Capacity}{not Bounded: Room (Container)});

   procedure Reserve_Capacity (Container : in out Vector; Capacity : Count_Type) is
   begin
#if Bounded
      Check_Capacity (Capacity, Container.Capacity);
#else
      if Capacity > Room (Container) then
         Check_Cursors (Container.Lock);
         Reallocate (Container, Capacity);
      end if;
#end
   end Reserve_Capacity;

   function Length (Container : Vector) return Count_Type is (Distance (No_Index, Container.Last));

   procedure Set_Length (Container : in out Vector; Length : Count_Type) is
      Change : constant Count_Type'Base := Length - Distance (No_Index, Container.Last);
   begin
      if Change > 0 then
         Insert_Space (Container, Container.Last + 1, Change);
      else
         Delete_Last (Container, -Change);
      end if;
   end Set_Length;

   function Is_Empty (Container : Vector) return Boolean is (Container.Last = No_Index);

   procedure Clear (Container : in out Vector) is
   begin
      Check_Cursors (Container.Lock);
#if Indefinite
      Release (Container, Index_Type'First, Container.Last);
#end
      Container.Last := No_Index;
   end Clear;

   procedure Assign (Target : in out Vector; Source : Vector) is
   begin
      if Target'Address /= Source'Address then
         Reserve_Capacity (Target, Length (Source));
         Clear (Target);
         Append_Vector (Target, Source);
      end if;
   end Assign;

   function Copy (Source : Vector; Capacity : Count_Type := 0) return Vector is
   begin
      if Capacity /= 0 then
         Check_Capacity (Length (Source), Capacity);
      end if;
      return Result : Vector{Bounded:  (Count_Type'Max (Capacity, Length (Source)))} do
         Reserve_Capacity (Result, Capacity);
         Assign (Result, Source);
      end return;
   end Copy;

   procedure Move (Target : in out Vector; Source : in out Vector) is
#if not Held
      Spare : constant Slots_Access := Target.Data;
#end
   begin
      if Target'Address = Source'Address then
         return;
      end if;
#if Bounded
      Check_Capacity (Length (Source), Target.Capacity);
#end
      Check_Cursors (Source.Lock);
#if Held
      Assign (Target, Source);
      Clear (Source);
#else
      Clear (Target);
      Target.Data := Source.Data;
      Target.Last := Source.Last;
      Source.Data := Spare;
      Source.Last := No_Index;
#end
   end Move;

   --  Elements

   function To_Cursor (Container : Vector; Index : Extended_Index) return Cursor is
     (if Index in Index_Type'First .. Container.Last then (Container'Unchecked_Access, Index)
      else No_Element);

   function To_Index (Position : Cursor) return Extended_Index is
     (if Has_Element (Position) then Position.Index else No_Index);

   function To_Index (Container : Vector; Position : Cursor) return Extended_Index is
   begin
      Check_Owner (Container, Position);
      return To_Index (Position);
   end To_Index;

   function Element (Container : Vector; Index : Index_Type) return Element_Type is
   begin
      if Index > Container.Last then
         Fail_Index (Container, Index);
      end if;
      return Container.Data (Index){Indefinite: .all};
   end Element;

   function Element (Position : Cursor) return Element_Type is
   begin
      if Position.Container = null then
         Fail_No_Element;
      end if;
      return Element (Position.Container.all, Position.Index);
   end Element;

   function Element (Container : Vector; Position : Cursor) return Element_Type is
     (Element (Container, Index_Of (Container, Position)));

   procedure Replace_Element
     (Container : in out Vector; Index : Index_Type; New_Item : Element_Type) is
   begin
      if Index > Container.Last then
         Fail_Index (Container, Index);
      end if;
#if Indefinite
      Check_Elements (Container.Lock);
#end
      Store (Container.Data (Index), New_Item);
   end Replace_Element;

   procedure Replace_Element
     (Container : in out Vector; Position : Cursor; New_Item : Element_Type) is
   begin
      Replace_Element (Container, Index_Of (Container, Position), New_Item);
   end Replace_Element;

   procedure Query_Element
     (Container : Vector;
      Index     : Index_Type;
      Process   : not null access procedure (Element : Element_Type))
   is
      Busy : Guard;
   begin
      Hold (Busy, Container.Lock'Address, Elements);
      Process (Container.Data (Checked (Container, Index)){Indefinite: .all});
   end Query_Element;

   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type)) is
   begin
      if Position.Container = null then
         Fail_No_Element;
      end if;
      Query_Element (Position.Container.all, Position.Index, Process);
   end Query_Element;

   procedure Query_Element
     (Container : Vector;
      Position  : Cursor;
      Process   : not null access procedure (Element : Element_Type)) is
   begin
      Query_Element (Container, Index_Of (Container, Position), Process);
   end Query_Element;

   procedure Update_Element
     (Container : in out Vector;
      Index     : Index_Type;
      Process   : not null access procedure (Element : in out Element_Type))
   is
      Busy : Guard;
   begin
      Hold (Busy, Container.Lock'Address, Elements);
      Process (Container.Data (Checked (Container, Index)){Indefinite: .all});
   end Update_Element;

   procedure Update_Element
     (Container : in out Vector;
      Position  : Cursor;
      Process   : not null access procedure (Element : in out Element_Type)) is
   begin
      Update_Element (Container, Index_Of (Container, Position), Process);
   end Update_Element;

   function Constant_Reference
     (Container : aliased Vector; Index : Index_Type) return Constant_Reference_Type is
   begin
      return Result : Constant_Reference_Type :=
        (Element => Container.Data (Checked (Container, Index)){not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, References);
      end return;
   end Constant_Reference;

   function Reference
     (Container : aliased in out Vector; Index : Index_Type) return Reference_Type is
   begin
      return Result : Reference_Type :=
        (Element => Container.Data (Checked (Container, Index)){not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, References);
      end return;
   end Reference;

   function Constant_Reference
     (Container : aliased Vector; Position : Cursor) return Constant_Reference_Type is
   begin
      return Result : Constant_Reference_Type :=
        (Element =>
          Container.Data (Checked (Container, Index_Of (Container, Position)))
            {not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, References);
      end return;
   end Constant_Reference;

   function Reference
     (Container : aliased in out Vector; Position : Cursor) return Reference_Type is
   begin
      return Result : Reference_Type :=
        (Element =>
          Container.Data (Checked (Container, Index_Of (Container, Position)))
            {not Indefinite: 'Unchecked_Access},
         Guard => <>, Made => True)
      do
         Hold (Result.Guard, Container.Lock'Address, References);
      end return;
   end Reference;

   --  Insertion and deletion

   procedure Insert_Space
     (Container : in out Vector; Before : Extended_Index; Count : Count_Type := 1) is
      Last : constant Extended_Index := Container.Last;
      Used : constant Count_Type := Length (Container);
   begin
      if Before = No_Index or else Before - 1 > Last then
         Fail_Index (Container, Before);
      elsif Count = 0 then
         return;
      elsif Count > Maximum_Length - Used then
         raise Constraint_Error with "the vector would outgrow its index subtype";
      end if;
#if Bounded
      Check_Capacity (Used + Count, Container.Capacity);
#end
      Check_Cursors (Container.Lock);
#if not Held
      if Used + Count > Room (Container) then
#if Bounded
         Reallocate (Container, Count_Type'Min (Container.Capacity, Maximum_Length));
#else
         Reallocate (Container, Used + Count_Type'Max
                       (Count, Count_Type'Min (Used + 4, Maximum_Length - Used)));
#end
      end if;
#end
      Container.Last := Shifted (Last, Count);
      if Before <= Last then
         Container.Data (Shifted (Before, Count) .. Container.Last) :=
           Container.Data (Before .. Last);
      end if;
#if Indefinite
      Container.Data (Before .. Shifted (Before, Count - 1)) := (others => null);
#end
   end Insert_Space;

   procedure Insert_Space
     (Container : in out Vector; Before : Cursor; Position : out Cursor; Count : Count_Type := 1)
   is
      Index : constant Extended_Index := Gap (Container, Before);
   begin
      Insert_Space (Container, Index, Count);
      Position := To_Cursor (Container, Index);
   end Insert_Space;

   procedure Insert_All (Container : in out Vector; Before : Extended_Index; New_Item : Vector) is
      Count : constant Count_Type := Length (New_Item);
      Self  : constant Boolean := Container'Address = New_Item'Address;
      From  : Index_Type;
   begin
      Insert_Space (Container, Before, Count);
      for Offset in 0 .. Count - 1 loop
         From := Shifted (Index_Type'First, Offset);
         if Self and then From >= Before then
            From := Shifted (From, Count);
         end if;
#if Indefinite
         if New_Item.Data (From) /= null then
            Store (Container.Data (Shifted (Before, Offset)), New_Item.Data (From).all);
         end if;
#else
         Container.Data (Shifted (Before, Offset)) := New_Item.Data (From);
#end
      end loop;
   end Insert_All;

   procedure Insert_Vector
     (Container : in out Vector; Before : Extended_Index; New_Item : Vector) is
   begin
      Insert_All (Container, Before, New_Item);
   end Insert_Vector;

   procedure Insert_Vector (Container : in out Vector; Before : Cursor; New_Item : Vector) is
   begin
      Insert_All (Container, Gap (Container, Before), New_Item);
   end Insert_Vector;

   procedure Insert_Vector
     (Container : in out Vector; Before : Cursor; New_Item : Vector; Position : out Cursor)
   is
      Index : constant Extended_Index := Gap (Container, Before);
   begin
      Insert_All (Container, Index, New_Item);
      Position := To_Cursor (Container, Index);
   end Insert_Vector;

   procedure Prepend_Vector (Container : in out Vector; New_Item : Vector) is
   begin
      Insert_All (Container, Index_Type'First, New_Item);
   end Prepend_Vector;

   procedure Append_Vector (Container : in out Vector; New_Item : Vector) is
   begin
      if not Is_Empty (New_Item) then
         Insert_All (Container, Container.Last + 1, New_Item);
      end if;
   end Append_Vector;

   --  The same under their Ada 2012 names

   procedure Insert (Container : in out Vector; Before : Extended_Index; New_Item : Vector) is
   begin
      Insert_All (Container, Before, New_Item);
   end Insert;

   procedure Insert (Container : in out Vector; Before : Cursor; New_Item : Vector) is
   begin
      Insert_All (Container, Gap (Container, Before), New_Item);
   end Insert;

   procedure Insert
     (Container : in out Vector; Before : Cursor; New_Item : Vector; Position : out Cursor)
   is
      Index : constant Extended_Index := Gap (Container, Before);
   begin
      Insert_All (Container, Index, New_Item);
      Position := To_Cursor (Container, Index);
   end Insert;

   procedure Prepend (Container : in out Vector; New_Item : Vector) is
   begin
      Insert_All (Container, Index_Type'First, New_Item);
   end Prepend;

   procedure Append (Container : in out Vector; New_Item : Vector) is
   begin
      if not Is_Empty (New_Item) then
         Insert_All (Container, Container.Last + 1, New_Item);
      end if;
   end Append;

   procedure Insert
     (Container : in out Vector;
      Before    : Extended_Index;
      New_Item  : Element_Type;
      Count     : Count_Type := 1) is
   begin
      Insert_Space (Container, Before, Count);
      for Offset in 0 .. Count - 1 loop
         Store (Container.Data (Shifted (Before, Offset)), New_Item);
      end loop;
   end Insert;

   procedure Insert
     (Container : in out Vector;
      Before    : Cursor;
      New_Item  : Element_Type;
      Count     : Count_Type := 1) is
   begin
      Insert (Container, Gap (Container, Before), New_Item, Count);
   end Insert;

   procedure Insert
     (Container : in out Vector;
      Before    : Cursor;
      New_Item  : Element_Type;
      Position  : out Cursor;
      Count     : Count_Type := 1)
   is
      Index : constant Extended_Index := Gap (Container, Before);
   begin
      Insert (Container, Index, New_Item, Count);
      Position := To_Cursor (Container, Index);
   end Insert;

#if not Indefinite
   procedure Insert (Container : in out Vector; Before : Extended_Index; Count : Count_Type := 1) is
      Fresh : Slots (Index_Type'First .. Shifted (No_Index, Count));
   begin
      Insert_Space (Container, Before, Count);
      if Count > 0 then
         Container.Data (Before .. Shifted (Before, Count - 1)) := Fresh;
      end if;
   end Insert;

   procedure Insert
     (Container : in out Vector; Before : Cursor; Position : out Cursor; Count : Count_Type := 1)
   is
      Index : constant Extended_Index := Gap (Container, Before);
   begin
      Insert (Container, Before => Index, Count => Count);
      Position := To_Cursor (Container, Index);
   end Insert;

#end
   procedure Prepend
     (Container : in out Vector; New_Item : Element_Type; Count : Count_Type := 1) is
   begin
      Insert (Container, Index_Type'First, New_Item, Count);
   end Prepend;

   procedure Append (Container : in out Vector; New_Item : Element_Type; Count : Count_Type) is
   begin
      if Count > 0 then
         Insert (Container, Container.Last + 1, New_Item, Count);
      end if;
   end Append;

   procedure Append (Container : in out Vector; New_Item : Element_Type) is
   begin
#if Held
      if Container.Last = Index_Type'Last
#else
      if Container.Data = null or else Container.Last = Container.Data'Last
#end
#if Bounded
        or else Length (Container) = Container.Capacity
#end
      then
         Insert (Container, Container.Last + 1, New_Item, Count => 1);
      else
         Check_Cursors (Container.Lock);
         Container.Data (Container.Last + 1) :=
           {Indefinite: new Element_Type'(}New_Item{Indefinite: )};
         Container.Last := Container.Last + 1;
      end if;
   end Append;

   procedure Delete (Container : in out Vector; Index : Extended_Index; Count : Count_Type := 1) is
      Last : constant Extended_Index := Container.Last;
      Gone : Count_Type;
   begin
      if Index = No_Index or else Index - 1 > Last then
         Fail_Index (Container, Index);
      elsif Count = 0 or else Index > Last then
         return;
      end if;
      Check_Cursors (Container.Lock);
      Gone := Count_Type'Min (Count, Distance (Index - 1, Last));
#if Indefinite
      Release (Container, Index, Shifted (Index, Gone - 1));
#end
      Container.Last := Shifted (Last, -Gone);
      if Index <= Container.Last then
         Container.Data (Index .. Container.Last) := Container.Data (Shifted (Index, Gone) .. Last);
      end if;
   end Delete;

   procedure Delete
     (Container : in out Vector; Position : in out Cursor; Count : Count_Type := 1) is
   begin
      Delete (Container, Index_Of (Container, Position), Count);
      Position := No_Element;
   end Delete;

   procedure Delete_First (Container : in out Vector; Count : Count_Type := 1) is
   begin
      Delete (Container, Index_Type'First, Count);
   end Delete_First;

   procedure Delete_Last (Container : in out Vector; Count : Count_Type := 1) is
      Gone : constant Count_Type := Count_Type'Min (Count, Length (Container));
   begin
      if Gone > 0 then
         Delete (Container, Shifted (Container.Last, 1 - Gone), Gone);
      end if;
   end Delete_Last;

   procedure Exchange (Data : Slots_Access; I, J : Index_Type) is
      Saved : constant Slot := Data (I);
   begin
      Data (I) := Data (J);
      Data (J) := Saved;
   end Exchange;

   procedure Swap (Container : in out Vector; I, J : Index_Type) is
   begin
#if Indefinite
      Check_Elements (Container.Lock);
#end
      Exchange (Container.Data, Checked (Container, I), Checked (Container, J));
   end Swap;

   procedure Swap (Container : in out Vector; I, J : Cursor) is
   begin
      Swap (Container, Index_Of (Container, I), Index_Of (Container, J));
   end Swap;

   procedure Reverse_Elements (Container : in out Vector) is
   begin
      Check_Cursors (Container.Lock);
      for Offset in 0 .. Length (Container) / 2 - 1 loop
         Exchange (Container.Data, Shifted (Index_Type'First, Offset),
           Shifted (Container.Last, -Offset));
      end loop;
   end Reverse_Elements;

   --  Positions and searching

   function First_Index (Container : Vector) return Index_Type is (Index_Type'First);
   function First (Container : Vector) return Cursor is (To_Cursor (Container, Index_Type'First));

   function First_Element (Container : Vector) return Element_Type is
   begin
      if Is_Empty (Container) then
         Fail_Empty;
      end if;
      return Container.Data (Index_Type'First){Indefinite: .all};
   end First_Element;

   function Last_Index (Container : Vector) return Extended_Index is (Container.Last);
   function Last (Container : Vector) return Cursor is (To_Cursor (Container, Container.Last));

   function Last_Element (Container : Vector) return Element_Type is
   begin
      if Is_Empty (Container) then
         Fail_Empty;
      end if;
      return Container.Data (Container.Last){Indefinite: .all};
   end Last_Element;

   function Next (Position : Cursor) return Cursor is
     (if Position.Container = null or else Position.Index >= Position.Container.Last then No_Element
      else (Position.Container, Position.Index + 1));

   function Next (Container : Vector; Position : Cursor) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Next (Position);
   end Next;

   procedure Next (Position : in out Cursor) is
   begin
      Position := Next (Position);
   end Next;

   procedure Next (Container : Vector; Position : in out Cursor) is
   begin
      Position := Next (Container, Position);
   end Next;

   function Previous (Position : Cursor) return Cursor is
     (if Position.Container = null then No_Element
      else To_Cursor (Position.Container.all, Position.Index - 1));

   function Previous (Container : Vector; Position : Cursor) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Previous (Position);
   end Previous;

   procedure Previous (Position : in out Cursor) is
   begin
      Position := Previous (Position);
   end Previous;

   procedure Previous (Container : Vector; Position : in out Cursor) is
   begin
      Position := Previous (Container, Position);
   end Previous;

   function Find_Index
     (Container : Vector;
      Item      : Element_Type;
      Index     : Index_Type := Index_Type'First) return Extended_Index is
   begin
      for Here in Index .. Container.Last loop
         if Container.Data (Here){Indefinite: .all} = Item then
            return Here;
         end if;
      end loop;
      return No_Index;
   end Find_Index;

   function Find
     (Container : Vector; Item : Element_Type; Position : Cursor := No_Element) return Cursor is
   begin
      Check_Owner (Container, Position);
      return To_Cursor (Container,
        Find_Index (Container, Item, Index_Type'Max (Position.Index, Index_Type'First)));
   end Find;

   function Reverse_Find_Index
     (Container : Vector;
      Item      : Element_Type;
      Index     : Index_Type := Index_Type'Last) return Extended_Index is
   begin
      for Here in reverse Index_Type'First .. Index_Type'Min (Index, Container.Last) loop
         if Container.Data (Here){Indefinite: .all} = Item then
            return Here;
         end if;
      end loop;
      return No_Index;
   end Reverse_Find_Index;

   function Reverse_Find
     (Container : Vector; Item : Element_Type; Position : Cursor := No_Element) return Cursor
   is
      Start : constant Index_Type := (if Position = No_Element then Index_Type'Last
        else Index_Of (Container, Position));
   begin
      return To_Cursor (Container, Reverse_Find_Index (Container, Item, Start));
   end Reverse_Find;

   function Contains (Container : Vector; Item : Element_Type) return Boolean is
     (Find_Index (Container, Item) /= No_Index);

   --  Iteration

   function View_In_Place (Position : Cursor) return Element_View is
     (Element_View (In_Place (Position)));

   function In_Place (Position : Cursor) return Element_Access is
     (Position.Container.Data (Position.Index){Indefinite: .all}'Unchecked_Access);

#include parts/iteration Vector

   package body Generic_Sorting is
      function Is_Sorted (Container : Vector) return Boolean is
        (Is_Empty (Container)
         or else (for all Index in Index_Type'First .. Container.Last - 1 =>
         not (Container.Data (Index
         + 1){Indefinite: .all} < Container.Data (Index){Indefinite: .all})));

      procedure Sort (Container : in out Vector) is
         Data : constant Slots_Access := Container.Data;

         function Before (Left, Right : Index_Type) return Boolean is
           (Data (Left){Indefinite: .all} < Data (Right){Indefinite: .all});

         procedure Swap (Left, Right : Index_Type) is
         begin
            Exchange (Data, Left, Right);
         end Swap;

         procedure Sort_Range is new Generic_Sort (Index_Type, Before, Swap);

         Busy : Guard;
      begin
         Check_Cursors (Container.Lock);
         Hold (Busy, Container.Lock'Address, Elements);
         Sort_Range (Index_Type'First, Container.Last);
      end Sort;

      procedure Merge (Target : in out Vector; Source : in out Vector) is
         Kept : Extended_Index := Target.Last;
      begin
         if Is_Empty (Source) then
            return;
         elsif Target'Address = Source'Address then
            raise Program_Error with "a vector cannot be merged with itself";
         end if;
         Check_Cursors (Source.Lock);
         Insert_Space (Target, Kept + 1, Length (Source));
         for Index in reverse Index_Type'First .. Target.Last loop
            exit when Source.Last = No_Index;
            if Kept /= No_Index
              and then Source.Data (Source.Last){Indefinite: .all}
                < Target.Data (Kept){Indefinite: .all}
            then
               Exchange (Target.Data, Index, Kept);
               Kept := Kept - 1;
            else
               Target.Data (Index) := Source.Data (Source.Last);
               Source.Last := Source.Last - 1;
            end if;
         end loop;
      end Merge;
   end Generic_Sorting;

   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Vector) is
   begin
      Clear (Item);
      for Each in 1 .. Count_Type'Input (Stream) loop
#if Indefinite
         if {Format_1: True}{not Format_1: Boolean'Input (Stream)} then
            Append (Item, Element_Type'Input (Stream));
         else
            Insert_Space (Item, Item.Last + 1);
         end if;
#else
         declare
            Value : Element_Type;
         begin
            Element_Type'Read (Stream, Value);
            Append (Item, Value);
         end;
#end
      end loop;
   end Read;

   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : Vector) is
   begin
      Count_Type'Write (Stream, Length (Item));
      for Index in Index_Type'First .. Item.Last loop
#if Indefinite
#if not Format_1
         Boolean'Write (Stream, Item.Data (Index) /= null);
#end
         if {Format_1: True}{not Format_1: Item.Data (Index) /= null} then
            Element_Type'Output (Stream, Item.Data (Index).all);
         end if;
#else
         Element_Type'Write (Stream, Item.Data (Index));
#end
      end loop;
   end Write;

#include parts/image Vector

end Ada.Containers.%Vectors;
