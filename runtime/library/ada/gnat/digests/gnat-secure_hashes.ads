--  The interface that GNAT.MD5 and the SHA packages share.

with Ada.Streams; use Ada.Streams;
with System.Digests;

package GNAT.Secure_Hashes with Pure is

   generic
      Kind : System.Digests.Algorithm;
      Size : Stream_Element_Count;
   package H is
      type Context is private;

      Initial_Context : constant Context;

      --  For a digest with a key (RFC 2104).
      function HMAC_Initial_Context (Key : String) return Context;

      procedure Update (C : in out Context; Input : String);
      procedure Update (C : in out Context; Input : Stream_Element_Array);
      procedure Wide_Update (C : in out Context; Input : Wide_String);

      Hash_Length : constant Stream_Element_Count := Size;

      subtype Binary_Message_Digest is Stream_Element_Array (1 .. Hash_Length);

      function Digest (C : Context) return Binary_Message_Digest;
      function Digest (S : String) return Binary_Message_Digest;
      function Digest (A : Stream_Element_Array) return Binary_Message_Digest;
      function Wide_Digest (W : Wide_String) return Binary_Message_Digest;

      --  In hexadecimal digits of lower case.
      subtype Message_Digest is String (1 .. 2 * Integer (Hash_Length));

      function Digest (C : Context) return Message_Digest;
      function Digest (S : String) return Message_Digest;
      function Digest (A : Stream_Element_Array) return Message_Digest;
      function Wide_Digest (W : Wide_String) return Message_Digest;

      --  What is written updates C. Reading raises Program_Error.
      type Hash_Stream (C : access Context) is new Root_Stream_Type with null record;

      overriding procedure Read
        (Stream : in out Hash_Stream;
         Item   : out Stream_Element_Array;
         Last   : out Stream_Element_Offset);
      overriding procedure Write (Stream : in out Hash_Stream; Item : Stream_Element_Array);
   private
      type Context is record
         Inner, Outer : System.Digests.State := System.Digests.Start (Kind);
      end record;

      Initial_Context : constant Context := (others => <>);
   end H;

end GNAT.Secure_Hashes;
