with GNAT.Secure_Hashes;
with System.Digests;

package GNAT.SHA1 is new Secure_Hashes.H (System.Digests.SHA1, Size => 20) with Pure;
