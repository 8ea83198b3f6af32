with GNAT.Secure_Hashes;
with System.Digests;

package GNAT.SHA384 is new Secure_Hashes.H (System.Digests.SHA384, Size => 48) with Pure;
