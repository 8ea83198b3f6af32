with GNAT.Secure_Hashes;
with System.Digests;

package GNAT.SHA224 is new Secure_Hashes.H (System.Digests.SHA224, Size => 28) with Pure;
