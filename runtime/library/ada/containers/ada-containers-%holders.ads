#forms Indefinite_ Bounded_Indefinite_
--  RM A.18.18, A.18.32.

#if Bounded
with System.Storage_Elements; use System.Storage_Elements;
#end
private with Ada.Containers.Tampering;
private with Ada.Finalization;
private with Ada.Streams;

generic
   type Element_Type (<>) is private;
#if Bounded
   Max_Element_Size_In_Storage_Elements : Storage_Count;
#end
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.%Holders with Preelaborate is

   type Holder is tagged private with Preelaborable_Initialization;

   Empty_Holder : constant Holder;

   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;
   type Reference_Type (Element : not null access Element_Type) is private
     with Implicit_Dereference => Element;

   function "=" (Left, Right : Holder) return Boolean;
   function Tampering_With_The_Element_Prohibited (Container : Holder) return Boolean;
   function Empty return Holder;
   function To_Holder (New_Item : Element_Type) return Holder;
   function Is_Empty (Container : Holder) return Boolean;
   procedure Clear (Container : in out Holder);
   function Element (Container : Holder) return Element_Type;
   procedure Replace_Element (Container : in out Holder; New_Item : Element_Type);
   procedure Query_Element
     (Container : Holder; Process : not null access procedure (Element : Element_Type));
   procedure Update_Element
     (Container : in out Holder;
      Process   : not null access procedure (Element : in out Element_Type));
   function Constant_Reference (Container : aliased Holder) return Constant_Reference_Type;
   function Reference (Container : aliased in out Holder) return Reference_Type;
   procedure Assign (Target : in out Holder; Source : Holder);
   function Copy (Source : Holder) return Holder;
   procedure Move (Target : in out Holder; Source : in out Holder);
   procedure Swap (Left, Right : in out Holder);

private
   type Slot is access Element_Type;

   type Holder is new Finalization.Controlled with record
      Item : Slot;
      Lock : aliased Tampering.Lock := 0;
   end record
     with Read => Read, Write => Write;

   overriding procedure Adjust (Container : in out Holder);
   overriding procedure Finalize (Container : in out Holder);

   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Holder);
   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : Holder);

   type Constant_Reference_Type (Element : not null access constant Element_Type) is record
      Guard : Tampering.Guard;
      Made  : Boolean := raise Program_Error with "a reference must come from a container";
   end record;

   type Reference_Type (Element : not null access Element_Type) is record
      Guard : Tampering.Guard;
      Made  : Boolean := raise Program_Error with "a reference must come from a container";
   end record;

   Empty_Holder : constant Holder := (Finalization.Controlled with others => <>);
end Ada.Containers.%Holders;
