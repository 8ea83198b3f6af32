--  RM A.5.2.

private with System.Random_Bits;

package Ada.Numerics.Float_Random is

   type Generator is limited private;

   subtype Uniformly_Distributed is Float range 0.0 .. 1.0;

   function Random (Gen : Generator) return Uniformly_Distributed;

   procedure Reset (Gen : Generator);
   procedure Reset (Gen : Generator; Initiator : Integer);

   type State is private;

   procedure Save (Gen : Generator; To_State : out State);
   procedure Reset (Gen : Generator; From_State : State);

   Max_Image_Width : constant := 21;

   function Image (Of_State : State) return String;
   function Value (Coded_State : String) return State;

private
   type Generator is limited record
      Source : System.Random_Bits.Generator;
   end record;

   type State is record
      Value : System.Random_Bits.Bits := 0;
   end record;
end Ada.Numerics.Float_Random;
