with GNAT.Secure_Hashes;
with System.Digests;

package GNAT.MD5 is new Secure_Hashes.H (System.Digests.MD5, Size => 16) with Pure;
