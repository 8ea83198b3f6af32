-- OUTPUT: d41d8cd98f00b204e9800998ecf8427e 1d428f97b365e13cfdd732792dbd7b2a
-- OUTPUT: 901305367c259952f4e7af8323f480d59f81335b
-- OUTPUT: 23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7
-- OUTPUT: d081fd14046d4a496161597b406c3e0fd8cb30ae181f84799ed667a904e8bd6d
-- OUTPUT: cb00753f45a35e8bb5a03d699ac65007272c32ab0eded1631a8b605a43ff5bed8086072ba1e7cc2358baeca134c825a7
-- OUTPUT: ce2d53327e7332da4ff230e35e5d06dfca197644ede87e29c8ff1af6ed2ffff2f30f2bffe929d01fd310cd9979ef7567ba9298ae5d7f5ba07fd1f9882b558810
-- OUTPUT: 8bff1e707406cc6465372242ef85a457462196673fc1ed3ccae4e5fbfd7cd8ca
-- OUTPUT:  3421780262
with Ada.Text_IO; use Ada.Text_IO;
with GNAT.CRC32, GNAT.MD5, GNAT.SHA1, GNAT.SHA224, GNAT.SHA256, GNAT.SHA384, GNAT.SHA512;
procedure GNAT_Digests is
   Long : constant String (1 .. 247) := (others => 'x');
   Sum  : GNAT.CRC32.CRC32;
   Keyed : GNAT.SHA256.Context := GNAT.SHA256.HMAC_Initial_Context (Long);
begin
   Put_Line (GNAT.MD5.Digest ("") & " " & GNAT.MD5.Digest (Long));
   Put_Line (GNAT.SHA1.Digest (Long (1 .. 56)));
   Put_Line (GNAT.SHA224.Digest ("abc"));
   Put_Line (GNAT.SHA256.Digest (Long));
   Put_Line (GNAT.SHA384.Digest ("abc"));
   Put_Line (GNAT.SHA512.Digest (Long));
   GNAT.SHA256.Update (Keyed, "mess");
   GNAT.SHA256.Update (Keyed, "age");
   Put_Line (GNAT.SHA256.Digest (Keyed));
   GNAT.CRC32.Initialize (Sum);
   GNAT.CRC32.Update (Sum, "123456789");
   Put_Line (GNAT.CRC32.Get_Value (Sum)'Image);
end GNAT_Digests;
